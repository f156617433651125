/* Part of `gesture`: commands that must not change how things look.
 *
 * These checks know nothing of the cascade or of coordinate systems. They have two fresh loads
 * drawn and compare the pictures: one that shows only an original with one that shows only its
 * copy; the document before an ungroup with the one after; and a property as it was set with the
 * same declaration made as strong as CSS allows. */
#include "languages/svg/checks/gestures.h"

enum {
    /* Numbers are rounded as they are written, which shifts the coverage of edges. */
    LEVELS_OF_ROUNDING = 12,
    /* A sharp edge, or a filter's grid, may then fall on the other side of a pixel. */
    PERCENT_OF_EDGES = 3,
    MOST_COPIES_DRAWN = 3
};

typedef struct picture {
    uint32_t *pixels; /* NULL if it could not be drawn. */
    lks_box box;
    bool has_notice;
    size_t painted; /* How many pixels belong to what is being judged. */
} picture;

static size_t pixel_count(const lks_checker *checker)
{
    return (size_t)checker->canvas.x * (size_t)checker->canvas.y;
}

static void note_notice(void *has_notice, lks_node_id element, lks_notice_kind kind)
{
    (void)element;
    if (kind != LKS_NOTICE_NO_IMAGE)
        *(bool *)has_notice = true;
}

/* Closes the load, which may be NULL. */
static picture take_picture(const lks_checker *checker, lks_editor *load)
{
    picture taken = {0};
    const uint32_t *pixels = load != NULL ? checker->target->canvas->pixels(load) : NULL;
    if (pixels != NULL) {
        taken.pixels = lks_xcalloc(pixel_count(checker), sizeof *pixels);
        memcpy(taken.pixels, pixels, pixel_count(checker) * sizeof *pixels);
        for (size_t i = 0; i < pixel_count(checker); i++)
            taken.painted += pixels[i] != 0 ? 1 : 0;
    }
    checker->target->editing->close(load);
    return taken;
}

static bool differs(uint32_t a, uint32_t b)
{
    bool is_far = false;
    for (unsigned shift = 0; shift < 32; shift += 8)
        is_far = is_far ||
                 abs((int)(a >> shift & 0xFFU) - (int)(b >> shift & 0xFFU)) > LEVELS_OF_ROUNDING;
    return is_far;
}

/* Frees both. The allowance follows what is painted, so a small element is judged like a large one.
 */
static lks_verdict compare_pictures(lks_checker *checker, picture expected, picture actual,
                                    const char *cause, const char *message)
{
    bool are_drawn = expected.pixels != NULL && actual.pixels != NULL;
    size_t painted = expected.painted;
    size_t wrong = 0;
    size_t example = 0;
    for (size_t i = 0; are_drawn && i < pixel_count(checker); i++) {
        if (expected.pixels[i] != actual.pixels[i] && differs(expected.pixels[i], actual.pixels[i]))
            example = wrong++ == 0 ? i : example;
    }
    lks_verdict verdict = are_drawn ? LKS_HELD : LKS_SKIPPED;
    if (wrong > 2 + painted * PERCENT_OF_EDGES / 100) {
        size_t width = (size_t)checker->canvas.x;
        lks_buffer_printf(&checker->failure.expected, "ARGB %08x at %zu, %zu",
                          expected.pixels[example], example % width, example / width);
        lks_buffer_printf(&checker->failure.actual, "ARGB %08x; %zu of %zu painted pixels differ",
                          actual.pixels[example], wrong, painted);
        verdict = lks_violation(checker, cause, "%s", message);
    }
    free(expected.pixels);
    free(actual.pixels);
    return verdict;
}

/* Copies */

static size_t ordinal_of(const lks_snapshot *tree, size_t node)
{
    return lks_snapshot_ordinal(tree, tree->nodes.items[node].id);
}

static picture picture_of_only(lks_checker *checker, const lks_buffer *text, size_t ordinal)
{
    const lks_target *target = checker->target;
    lks_editor *load = target->editing->load_fresh(checker->editor, lks_buffer_scan(text));
    if (load == NULL)
        return (picture){0};
    bool has_notice = false;
    target->scene->read_elements(load, &checker->scratch_tree);
    target->scene->visit_notices(load, note_notice, &has_notice);
    lks_node_id element = lks_element_id(&checker->scratch_tree, ordinal);
    target->scene->show_only(load, element);
    lks_box box = lks_bounds(target, load, element);
    picture taken = take_picture(checker, load);
    taken.box = box;
    taken.has_notice = has_notice;
    return taken;
}

static bool has_reference(const lks_snapshot *tree, size_t node)
{
    const lks_snapshot_node *element = &tree->nodes.items[node];
    for (size_t i = 0; i < element->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &tree->attributes.items[element->first_attribute + i];
        if (lks_has_local_name(tree, attribute->name, "href") ||
            strcasestr(lks_snapshot_string(tree, attribute->value), "url(") != NULL)
            return true;
    }
    return false;
}

static bool may_refer(const lks_snapshot *tree, size_t top)
{
    bool refers = lks_sheets_mention(tree, "url(");
    for (size_t i = top; i < tree->nodes.items[top].end && !refers; i++)
        refers = has_reference(tree, i);
    for (size_t i = top; i != LKS_NOWHERE && !refers; i = tree->nodes.items[i].parent)
        refers = has_reference(tree, i);
    return refers;
}

/* Then what something refers to gains a copy, or loses what was cut. */
static bool is_any_inside_referenced(const lks_originals *originals)
{
    const lks_snapshot *tree = &originals->tree;
    bool is_found = false;
    for (size_t i = 0; i < originals->nodes.count && !is_found; i++) {
        for (size_t above = tree->nodes.items[originals->nodes.items[i]].parent;
             above != 0 && !is_found; above = tree->nodes.items[above].parent) {
            const char *id = lks_snapshot_value_of(tree, above, "id");
            char *link = id != NULL ? lks_xformat("#%s", id) : NULL;
            is_found = link != NULL && strstr(lks_buffer_string(&originals->good), link) != NULL;
            free(link);
        }
    }
    return is_found;
}

static bool holds_sheet_or_entity(const lks_originals *originals)
{
    const lks_snapshot *tree = &originals->tree;
    for (size_t i = 0; i < originals->nodes.count; i++) {
        size_t top = originals->nodes.items[i];
        for (size_t node = top; node < tree->nodes.items[top].end; node++) {
            if (tree->nodes.items[node].kind == LKS_NODE_ENTITY ||
                lks_has_local_name(tree, tree->nodes.items[node].name, "style"))
                return true;
        }
    }
    return false;
}

/* Whether all that the copy depends on, but does not hold, is sure to be as it was. */
static bool has_same_surroundings(const lks_checker *checker, const lks_originals *originals,
                                  size_t original)
{
    const lks_snapshot *tree = &originals->tree;
    bool is_duplicate = checker->input->kind == LKS_DO_DUPLICATE;
    bool counts_siblings = lks_sheets_count_siblings(tree);
    if (originals->has_kept_meanings || lks_has_kept_meanings(&checker->after) ||
        !lks_has_same_root(checker, originals) || !lks_have_same_sheets(tree, &checker->after.live))
        return false;
    if (lks_has_style_sheet(tree) && holds_sheet_or_entity(originals))
        return false;
    size_t parent = tree->nodes.items[original].parent;
    if (is_duplicate && (lks_has_local_name(tree, tree->nodes.items[parent].name, "switch") ||
                         (counts_siblings && originals->nodes.count > 1)))
        return false;
    return !may_refer(tree, original) ||
           (!originals->is_outdated && !counts_siblings && !is_any_inside_referenced(originals));
}

static lks_verdict check_copy(lks_checker *checker, const lks_originals *originals, size_t original,
                              size_t copy)
{
    if (!has_same_surroundings(checker, originals, original))
        return LKS_SKIPPED;
    picture old =
        picture_of_only(checker, &originals->good, ordinal_of(&originals->tree, original));
    /* What was not drawn, as in `defs`, may be once it is pasted. */
    if (old.pixels == NULL || old.has_notice || !(old.box.left <= old.box.right)) {
        free(old.pixels);
        return LKS_SKIPPED;
    }
    picture now =
        picture_of_only(checker, &checker->after.good, ordinal_of(&checker->after.live, copy));
    if (now.has_notice) {
        free(now.pixels);
        now.pixels = NULL;
    }
    if (now.pixels != NULL && lks_check_box(checker, copy, old.box) == LKS_FAILED) {
        free(old.pixels);
        free(now.pixels);
        return LKS_FAILED;
    }
    return compare_pictures(checker, old, now, "copy-looks",
                            "a copy does not look as its original did");
}

lks_verdict lks_check_copies_look_same(lks_checker *checker, const lks_originals *originals)
{
    lks_indices copies = lks_new_elements(checker);
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < copies.count && i < MOST_COPIES_DRAWN && verdict != LKS_FAILED; i++) {
        lks_verdict own =
            check_copy(checker, originals, originals->nodes.items[i], copies.items[i]);
        verdict = own > verdict ? own : verdict;
    }
    free(copies.items);
    return verdict;
}

/* Ungrouping */

/* `node` is in the tree before the step. */
static picture picture_of_node(lks_checker *checker, const lks_step_snapshot *snapshot, size_t node)
{
    lks_editor *load = lks_load_as_meant(checker, snapshot, &checker->scratch_tree);
    size_t ordinal =
        lks_snapshot_ordinal(&snapshot->live, checker->before.live.nodes.items[node].id);
    if (load != NULL && ordinal != LKS_NOWHERE)
        checker->target->scene->show_only(load, lks_element_id(&checker->scratch_tree, ordinal));
    return take_picture(checker, load);
}

lks_verdict lks_check_ungrouped_looks_same(lks_checker *checker, const lks_indices *groups)
{
    if (checker->outcome.change.delta_count == 0)
        return LKS_HELD;
    size_t parent = checker->before.live.nodes.items[groups->items[0]].parent;
    picture old = picture_of_node(checker, &checker->before, parent);
    picture now = picture_of_node(checker, &checker->after, parent);
    if (groups->count == 1) {
        picture alone = picture_of_node(checker, &checker->before, groups->items[0]);
        old.painted = alone.painted;
        free(alone.pixels);
    }
    return compare_pictures(checker, old, now, "ungroup-looks", "ungrouping changed the picture");
}

/* Properties */

/* `declaration` goes in front of the element's own. */
static picture picture_with(lks_checker *checker, size_t ordinal, const char *declaration)
{
    lks_editor *load = lks_load_as_meant(checker, &checker->after, &checker->scratch_tree);
    char *meant = lks_meant_text(&checker->after, ordinal, "style");
    char *style = lks_xformat("%s%s", declaration, meant != NULL ? meant : "");
    if (load != NULL) {
        lks_node_id element = lks_element_id(&checker->scratch_tree, ordinal);
        checker->target->scene->reinterpret(load, element, "style", style);
        checker->target->scene->show_only(load, element);
    }
    free(style);
    free(meant);
    return take_picture(checker, load);
}

lks_verdict lks_check_property_shows(lks_checker *checker, size_t node)
{
    const lks_input *input = checker->input;
    if (!lks_sheets_mention(&checker->after.live, "important") || strchr(input->value, '!') != NULL)
        return LKS_HELD;
    size_t ordinal = ordinal_of(&checker->after.live, node);
    char *strongest = lks_xformat("%s:%s !important;", input->property, input->value);
    picture forced = picture_with(checker, ordinal, strongest);
    picture now = picture_with(checker, ordinal, "");
    free(strongest);
    return compare_pictures(checker, forced, now, "property-hidden",
                            "the property that was set does not show");
}
