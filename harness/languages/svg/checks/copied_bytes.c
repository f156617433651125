/* Part of `formatting`: a copy is its original, node for node, but for what it needs in order to
 * look the same. That is a suffix on ids and on references to them; the indentation of its new
 * place; and, only where something may have styled or moved the original, properties and wrappers.
 */
#include "languages/svg/checks/gestures.h"
#include "svg/values/registry.h"

typedef struct comparison {
    lks_checker *checker;
    const lks_originals *originals;
    const lks_snapshot *old;
    const lks_snapshot *now;
    bool is_pasted;
    bool may_restyle;
} comparison;

/* The same text, but for numbers such as "-2" that were put in. */
static bool is_renamed(const char *original, const char *copy)
{
    while (*original != '\0' && *original == *copy && *copy != '-') {
        original++;
        copy++;
    }
    if (*copy != '-')
        return *original == *copy;
    size_t digits = strspn(copy + 1, "0123456789");
    bool ends_name = digits > 0 && strchr(" )'\".;", copy[1 + digits]) != NULL;
    if (*original != '-')
        return ends_name && is_renamed(original, copy + 1 + digits);
    return is_renamed(original + 1, copy + 1);
}

/* A paste may change line ends, and the blanks after them. */
static bool is_same_layout(const comparison *both, lks_scan original, lks_scan copy)
{
    while (both->is_pasted && !lks_scan_done(&original) && !lks_scan_done(&copy)) {
        if (strchr("\r\n", *original.at) != NULL && strchr("\r\n", *copy.at) != NULL) {
            lks_scan_spaces(&original);
            lks_scan_spaces(&copy);
        } else if (*original.at++ != *copy.at++) {
            return false;
        }
    }
    return lks_scan_same(original, copy);
}

/* `xml:space` is inherited like a property, and changes how text looks. */
static bool may_be_written(const comparison *both, const char *name)
{
    return both->may_restyle && (strcmp(name, "style") == 0 || strcmp(name, "xml:space") == 0 ||
                                 strncmp(name, "xmlns", strlen("xmlns")) == 0 ||
                                 lks_find_property(lks_scan_string(name)) != LKS_KEY_COUNT);
}

/* Whether each attribute of one element has its counterpart in the other. */
static bool has_attributes_of(const comparison *both, size_t original, size_t copy, bool of_copy,
                              bool *are_equal)
{
    const lks_snapshot *tree = of_copy ? both->now : both->old;
    const lks_snapshot_node *node = &tree->nodes.items[of_copy ? copy : original];
    for (size_t i = 0; i < node->attribute_count; i++) {
        const char *name =
            lks_snapshot_string(tree, tree->attributes.items[node->first_attribute + i].name);
        const char *old = lks_snapshot_value_of(both->old, original, name);
        const char *now = lks_snapshot_value_of(both->now, copy, name);
        *are_equal = *are_equal && lks_are_same_strings(old, now);
        if (!may_be_written(both, name) && (old == NULL || now == NULL || !is_renamed(old, now)))
            return false;
    }
    return true;
}

static bool is_same_node(const comparison *both, size_t original, size_t copy)
{
    const lks_snapshot_node *old = &both->old->nodes.items[original];
    const lks_snapshot_node *now = &both->now->nodes.items[copy];
    bool are_equal = true;
    if (old->kind != now->kind || old->end - original != now->end - copy ||
        strcmp(lks_snapshot_string(both->old, old->name),
               lks_snapshot_string(both->now, now->name)) != 0 ||
        !has_attributes_of(both, original, copy, false, &are_equal) ||
        !has_attributes_of(both, original, copy, true, &are_equal))
        return false;
    if (!old->has_spans || !now->has_spans)
        return true;
    const char *content = lks_snapshot_string(both->old, old->value);
    if (content[strspn(content, " \t\r\n")] != '\0' &&
        strcmp(content, lks_snapshot_string(both->now, now->value)) != 0)
        return false;
    const lks_buffer *from = &both->originals->source;
    const lks_buffer *to = &both->checker->after.source;
    return is_same_layout(both, lks_buffer_part(from, old->spans.closing),
                          lks_buffer_part(to, now->spans.closing)) &&
           (!are_equal || is_same_layout(both, lks_buffer_part(from, old->spans.opening),
                                         lks_buffer_part(to, now->spans.opening)));
}

/* The blanks before an offset. False unless they start a line. */
static bool find_margin(const lks_buffer *source, size_t offset, lks_scan *margin)
{
    *margin = (lks_scan){source->bytes + offset, source->bytes + offset};
    while (margin->at > source->bytes && (margin->at[-1] == ' ' || margin->at[-1] == '\t'))
        margin->at--;
    return margin->at > source->bytes && (margin->at[-1] == '\n' || margin->at[-1] == '\r');
}

static bool skip_margin(lks_scan *line, lks_scan margin)
{
    size_t length = lks_scan_length(margin);
    if (lks_scan_length(*line) < length || memcmp(line->at, margin.at, length) != 0)
        return false;
    line->at += length;
    return true;
}

/* Whether the node comes after nothing but blanks since the markup before it. */
static bool follows_layout(const lks_buffer *source, const lks_snapshot_node *nodes, size_t node)
{
    if (nodes[node - 1].kind != LKS_NODE_TEXT || !nodes[node - 1].has_spans)
        return false;
    lks_scan text = lks_scan_trimmed(lks_buffer_part(source, nodes[node - 1].spans.whole));
    const lks_snapshot_node *markup = &nodes[node - 2];
    return lks_scan_done(&text) && markup->has_spans && markup->kind != LKS_NODE_CDATA &&
           markup->kind != LKS_NODE_ENTITY;
}

/* Children that start a line are as far in from the copy's first line as they were from the
 * original's. Only a plain group that ends where it starts is judged. */
static bool keeps_depths(const comparison *both, size_t original, size_t outermost, size_t copy)
{
    const lks_buffer *from = &both->originals->source;
    const lks_buffer *to = &both->checker->after.source;
    const lks_snapshot_node *old = both->old->nodes.items;
    const lks_snapshot_node *now = both->now->nodes.items;
    lks_scan old_margin;
    lks_scan end_margin;
    lks_scan margin;
    if (!lks_has_local_name(both->old, old[original].name, "g") ||
        !both->originals->is_well_formed || both->checker->before.gaps.count > 0 ||
        lks_snapshot_value_of(both->old, original, "xml:space") != NULL ||
        lks_snapshot_value_of(both->now, outermost, "xml:space") != NULL ||
        !find_margin(from, old[original].spans.whole.start_byte, &old_margin) ||
        !find_margin(from, old[original].spans.closing.start_byte, &end_margin) ||
        !lks_scan_same(old_margin, end_margin) ||
        !find_margin(to, now[outermost].spans.whole.start_byte, &margin))
        return true;
    for (size_t i = original + 1; i < old[original].end; i = old[i].end) {
        lks_scan old_line;
        lks_scan line;
        if (old[i].kind != LKS_NODE_ELEMENT || !follows_layout(from, old, i) ||
            !find_margin(from, old[i].spans.whole.start_byte, &old_line) ||
            !skip_margin(&old_line, old_margin))
            continue;
        if (!find_margin(to, now[copy + i - original].spans.whole.start_byte, &line) ||
            !skip_margin(&line, margin) || !lks_scan_same(line, old_line))
            return false;
    }
    return true;
}

static bool is_wrapper(const lks_snapshot *tree, size_t node)
{
    const lks_snapshot_node *nodes = tree->nodes.items;
    return nodes[node].end > node + 1 && nodes[node + 1].end == nodes[node].end &&
           (lks_has_local_name(tree, nodes[node].name, "g") ||
            lks_has_local_name(tree, nodes[node].name, "svg"));
}

static bool may_restyle(const comparison *both, size_t index)
{
    const lks_originals *originals = both->originals;
    if (lks_has_style_sheet(both->old) || lks_has_style_sheet(both->now) ||
        originals->has_kept_meanings || lks_has_kept_meanings(&both->checker->before))
        return true;
    char *markup = lks_xstrdup_scan(lks_original_markup(originals, index));
    bool may_inherit = strcasestr(markup, "inherit") != NULL || strchr(markup, '&') != NULL;
    free(markup);
    size_t parent = both->old->nodes.items[originals->nodes.items[index]].parent;
    return both->is_pasted && (may_inherit || parent != both->old->elements.items[0] ||
                               !lks_has_same_root(both->checker, originals));
}

static lks_verdict check_ids(lks_checker *checker, size_t top)
{
    const lks_snapshot *now = &checker->after.live;
    for (size_t i = top; i < now->nodes.items[top].end; i++) {
        const char *id = lks_snapshot_value_of(now, i, "id");
        if (id == NULL || id[0] == '\0' || !now->nodes.items[i].has_spans ||
            lks_snapshot_find_named(&checker->before.live, id) == LKS_NOWHERE)
            continue;
        lks_violation(checker, "copy-id", "a copy has an id that is taken: ");
        lks_snapshot_describe(now, i, &checker->failure.message);
        return LKS_FAILED;
    }
    return LKS_HELD;
}

/* The id in an `href`, or in a value's first url(). NULL if there is none; the caller frees it. */
static char *linked_id(const lks_snapshot *tree, size_t node, size_t index)
{
    lks_scan id;
    if (lks_find_linked_id(tree, node, index, &id))
        return lks_xstrdup_scan(id);
    size_t value = tree->attributes.items[tree->nodes.items[node].first_attribute + index].value;
    const char *url = strstr(lks_snapshot_string(tree, value), "url(#");
    const char *start = url != NULL ? url + strlen("url(#") : "";
    const char *end = start + strcspn(start, "()\"' ");
    return *end == ')' ? lks_xstrdup_scan((lks_scan){start, end}) : NULL;
}

/* A copy that still refers to a part of its original looks right only while that is there. */
static lks_verdict check_references(const comparison *both, size_t original, size_t copy)
{
    const lks_snapshot_node *nodes = both->now->nodes.items;
    for (size_t node = copy; node < nodes[copy].end; node++) {
        for (size_t i = 0; nodes[node].has_spans && i < nodes[node].attribute_count; i++) {
            char *id = linked_id(both->now, node, i);
            size_t old = id != NULL ? lks_snapshot_find_named(both->old, id) : LKS_NOWHERE;
            size_t now = id != NULL ? lks_snapshot_find_named(both->now, id) : LKS_NOWHERE;
            free(id);
            if (old == LKS_NOWHERE || now == LKS_NOWHERE ||
                !both->old->nodes.items[old].has_spans ||
                !lks_snapshot_contains(both->old, original, old) ||
                lks_snapshot_find(&both->checker->before.live, nodes[now].id) == LKS_NOWHERE)
                continue;
            lks_violation(both->checker, "copy-reference", "a copy still refers to its original: ");
            lks_snapshot_describe(both->now, node, &both->checker->failure.message);
            return LKS_FAILED;
        }
    }
    return LKS_HELD;
}

static lks_verdict check_copy(comparison *both, size_t index, size_t outermost)
{
    lks_checker *checker = both->checker;
    size_t original = both->originals->nodes.items[index];
    size_t count = both->old->nodes.items[original].end - original;
    const lks_snapshot_node *whole = &both->now->nodes.items[outermost];
    lks_scan expected = lks_original_markup(both->originals, index);
    lks_scan actual = lks_buffer_part(&checker->after.source, whole->spans.whole);
    /* Its entities may mean something else by now. */
    if (!lks_has_same_prolog(checker, both->originals))
        return check_ids(checker, outermost);

    both->may_restyle = may_restyle(both, index);
    size_t copy = outermost;
    while (both->is_pasted && both->may_restyle && whole->end - copy > count &&
           is_wrapper(both->now, copy))
        copy++;
    for (size_t i = 0; i < count; i++) {
        if (!is_same_node(both, original + i, copy + i))
            return lks_text_violation(checker, "copy-differs", "the copy is not its original",
                                      expected, actual);
    }
    if (!keeps_depths(both, original, outermost, copy))
        return lks_text_violation(checker, "copy-indentation",
                                  "the lines of a copy are not indented for its new place",
                                  expected, actual);
    if (check_ids(checker, outermost) == LKS_FAILED)
        return LKS_FAILED;
    return check_references(both, original, copy);
}

lks_verdict lks_check_copied_bytes(lks_checker *checker, const lks_originals *originals,
                                   const lks_indices *copies)
{
    comparison both = {.checker = checker,
                       .originals = originals,
                       .old = &originals->tree,
                       .now = &checker->after.live,
                       .is_pasted = checker->input->kind == LKS_DO_PASTE};
    lks_verdict verdict = LKS_HELD;
    /* If there are too many or too few, that is for `gesture` to say. */
    for (size_t i = 0;
         copies->count == originals->nodes.count && i < copies->count && verdict == LKS_HELD; i++)
        verdict = check_copy(&both, i, copies->items[i]);
    return verdict;
}
