/* The fresh load that the picture and the hits are compared with.
 *
 * An invalid value keeps its last valid meaning, which a load of the source alone cannot know. So
 * the load says which values are invalid, and before it is drawn the harness has it read the text
 * that was last seen there. */
#include "languages/svg/checks/reference.h"

#include <stdio.h>

#include "languages/svg/checks/sheet_text.h"
#include "languages/svg/checks/style_text.h"

typedef struct listing {
    const lks_snapshot *own_tree;
    const lks_snapshot *live_tree;
    size_t ordinal; /* Values come in document order, so the search need not start again. */
    lks_kept_values values;
} listing;

static void list_value(void *context, const lks_invalid_value *value)
{
    listing *list = context;
    while (list->ordinal < list->own_tree->elements.count &&
           lks_element_id(list->own_tree, list->ordinal) != value->element)
        list->ordinal++;
    lks_kept_value kept = {.element = lks_element_id(list->live_tree, list->ordinal),
                           .ordinal = list->ordinal,
                           .offset_in_text = value->span_in_text.start_byte};
    snprintf(kept.attribute, sizeof kept.attribute, "%s", value->attribute);
    snprintf(kept.property, sizeof kept.property, "%s", value->property ? value->property : "");
    LKS_ADD(&list->values, kept);
}

int lks_compare_kept_values(const void *a, const void *b)
{
    const lks_kept_value *left = a;
    const lks_kept_value *right = b;
    if (left->element != right->element)
        return left->element < right->element ? -1 : 1;
    if (left->offset_in_text != right->offset_in_text)
        return left->offset_in_text < right->offset_in_text ? -1 : 1;
    int order = strcmp(left->attribute, right->attribute);
    return order != 0 ? order : strcmp(left->property, right->property);
}

lks_kept_values lks_list_invalid_values(const lks_checker *checker, lks_editor *editor,
                                        const lks_snapshot *own_tree, const lks_snapshot *live_tree)
{
    listing list = {.own_tree = own_tree, .live_tree = live_tree};
    checker->target->scene->visit_invalid_values(editor, list_value, &list);
    if (list.values.count > 1)
        qsort(list.values.items, list.values.count, sizeof *list.values.items,
              lks_compare_kept_values);
    return list.values;
}

void lks_kept_values_free(lks_kept_values *values)
{
    for (size_t i = 0; i < values->count; i++)
        free(values->items[i].last_valid);
    free(values->items);
    *values = (lks_kept_values){0};
}

static char *last_valid_text(const lks_step_snapshot *before, const lks_step_snapshot *now,
                             const lks_kept_value *value)
{
    const lks_kept_values *earlier = &before->scene->invalid_values;
    const lks_kept_value *same = NULL;
    if (earlier->count > 0)
        same =
            bsearch(value, earlier->items, earlier->count, sizeof *value, lks_compare_kept_values);
    if (same != NULL)
        return lks_xstrdup(same->last_valid);

    size_t node = lks_snapshot_find(&before->live, value->element);
    const char *text = node != LKS_NOWHERE
                           ? lks_snapshot_value_of(&before->expected, node, value->attribute)
                           : NULL;
    if (text == NULL)
        return NULL;
    if (value->property[0] != '\0')
        return lks_declarations_of(text, value->property);
    /* Unchanged text was not valid either, but went unjudged while its element was not SVG. */
    const char *invalid = lks_snapshot_value_of(
        &now->expected, lks_snapshot_find(&now->live, value->element), value->attribute);
    return invalid != NULL && strcmp(text, invalid) == 0 ? NULL : lks_xstrdup(text);
}

/* The place of the element's first, if it has any. */
static size_t first_value_from(const lks_kept_values *values, lks_node_id element)
{
    size_t low = 0;
    for (size_t high = values->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (values->items[middle].element < element)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* One <style> element, on either side of the step. */
typedef struct sheet_versions {
    lks_node_id style;
    lks_sheet_text old;
    lks_sheet_text now;
} sheet_versions;

static void forget_sheets(sheet_versions *sheets)
{
    lks_sheet_text_free(&sheets->old);
    lks_sheet_text_free(&sheets->now);
    *sheets = (sheet_versions){0};
}

static lks_sheet_text read_sheet(const lks_step_snapshot *snapshot, lks_node_id style)
{
    size_t node = lks_snapshot_find(&snapshot->live, style);
    return node != LKS_NOWHERE ? lks_read_sheet(&snapshot->expected, node) : (lks_sheet_text){0};
}

static char *last_valid_in_sheet(const lks_checker *checker, sheet_versions *sheets,
                                 const lks_kept_value *value)
{
    if (sheets->style != value->element) {
        forget_sheets(sheets);
        *sheets = (sheet_versions){value->element, read_sheet(&checker->before, value->element),
                                   read_sheet(&checker->after, value->element)};
    }
    size_t rule = lks_rule_at(&sheets->now, value->offset_in_text);
    if (rule != LKS_NOWHERE)
        rule = lks_earlier_rule(&sheets->old, &sheets->now, rule);
    if (rule >= sheets->old.rules.count)
        return NULL;

    lks_span span = sheets->old.rules.items[rule].declarations;
    const lks_kept_values *earlier = &checker->before.scene->invalid_values;
    for (size_t i = first_value_from(earlier, value->element);
         i < earlier->count && earlier->items[i].element == value->element; i++) {
        const lks_kept_value *same = &earlier->items[i];
        if (lks_span_contains(span, (lks_span){same->offset_in_text, same->offset_in_text}) &&
            strcmp(same->property, value->property) == 0)
            return lks_xstrdup(same->last_valid);
    }
    char *written =
        lks_xformat("%.*s", (int)lks_span_length(span), sheets->old.css.bytes + span.start_byte);
    char *declarations = lks_declarations_of(written, value->property);
    free(written);
    return declarations;
}

static bool is_in_sheet(const lks_kept_value *value)
{
    return value->attribute[0] == '\0';
}

static void find_last_valid_texts(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    sheet_versions sheets = {0};
    for (size_t i = 0; i < now->scene->invalid_values.count; i++) {
        lks_kept_value *value = &now->scene->invalid_values.items[i];
        value->last_valid = is_in_sheet(value) ? last_valid_in_sheet(checker, &sheets, value)
                                               : last_valid_text(&checker->before, now, value);
    }
    forget_sheets(&sheets);
}

void lks_kept_values_copy(lks_kept_values *to, const lks_kept_values *from)
{
    lks_kept_values_free(to);
    LKS_ASSIGN(to, from);
    for (size_t i = 0; i < to->count; i++)
        to->items[i].last_valid = lks_xstrdup(from->items[i].last_valid);
}

bool lks_kept_values_mean_same(const lks_kept_values *a, const lks_kept_values *b)
{
    bool is_same = a->count == b->count;
    for (size_t i = 0; i < a->count && is_same; i++)
        is_same = lks_compare_kept_values(&a->items[i], &b->items[i]) == 0 &&
                  a->items[i].ordinal == b->items[i].ordinal &&
                  lks_are_same_strings(a->items[i].last_valid, b->items[i].last_valid);
    return is_same;
}

char *lks_meant_text(const lks_step_snapshot *snapshot, size_t ordinal, const char *attribute)
{
    const lks_snapshot *tree = &snapshot->expected;
    char *text = lks_xstrdup(lks_snapshot_value_of(tree, tree->elements.items[ordinal], attribute));
    const lks_kept_values *values = &snapshot->scene->invalid_values;
    lks_node_id element = lks_element_id(&snapshot->live, ordinal);
    for (size_t i = first_value_from(values, element);
         text != NULL && i < values->count && values->items[i].element == element; i++) {
        const lks_kept_value *value = &values->items[i];
        if (value->last_valid == NULL || strcmp(value->attribute, attribute) != 0)
            continue;
        /* A valid declaration in front wins over the invalid one behind it. */
        char *meant = lks_xformat("%s%s", value->last_valid, value->property[0] ? text : "");
        free(text);
        text = meant;
    }
    return text;
}

static void put_back_values(const lks_checker *checker, const lks_step_snapshot *snapshot,
                            lks_editor *fresh, const lks_snapshot *elements)
{
    for (size_t i = 0; i < snapshot->scene->invalid_values.count; i++) {
        const lks_kept_value *value = &snapshot->scene->invalid_values.items[i];
        if (value->last_valid == NULL || value->ordinal >= snapshot->expected.elements.count)
            continue;
        if (is_in_sheet(value)) {
            checker->target->scene->reinterpret_rule(fresh,
                                                     lks_element_id(elements, value->ordinal),
                                                     value->offset_in_text, value->last_valid);
            continue;
        }
        char *text = lks_meant_text(snapshot, value->ordinal, value->attribute);
        checker->target->scene->reinterpret(fresh, lks_element_id(elements, value->ordinal),
                                            value->attribute, text);
        free(text);
    }
}

static lks_editor *load_as_written(const lks_checker *checker, const lks_step_snapshot *snapshot,
                                   lks_snapshot *elements)
{
    lks_editor *fresh =
        checker->target->editing->load_fresh(checker->editor, lks_buffer_scan(&snapshot->good));
    if (fresh != NULL)
        checker->target->scene->read_elements(fresh, elements);
    return fresh;
}

lks_editor *lks_load_as_meant(const lks_checker *checker, const lks_step_snapshot *snapshot,
                              lks_snapshot *elements)
{
    lks_editor *fresh = load_as_written(checker, snapshot, elements);
    if (fresh != NULL)
        put_back_values(checker, snapshot, fresh, elements);
    return fresh;
}

static void load_new_text(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    now->fresh = load_as_written(checker, now, &now->fresh_tree);
    if (now->fresh == NULL)
        return;
    now->scene->invalid_values =
        lks_list_invalid_values(checker, now->fresh, &now->fresh_tree, &now->live);
    find_last_valid_texts(checker);
    put_back_values(checker, now, now->fresh, &now->fresh_tree);
}

static lks_verdict track_reference(lks_checker *checker)
{
    const lks_step_snapshot *before = &checker->before;
    lks_step_snapshot *now = &checker->after;
    lks_kept_values_free(&now->scene->invalid_values);
    now->scene->shows_drag = checker->grab.has_moved;

    /* Identical siblings that change places leave the same bytes, but take their kept values with
     * them. */
    if (before->fresh == NULL || !lks_buffer_equals(&before->good, &now->good) ||
        checker->outcome.change.delta_count > 1) {
        load_new_text(checker);
    } else if (before->scene->shows_drag || now->scene->shows_drag) {
        lks_kept_values_copy(&now->scene->invalid_values, &before->scene->invalid_values);
        now->fresh = lks_load_as_meant(checker, now, &now->fresh_tree);
    } else {
        /* A load of the same bytes, which has not been edited since, is as fresh as a new one. */
        lks_kept_values_copy(&now->scene->invalid_values, &before->scene->invalid_values);
        now->fresh = before->fresh;
        lks_snapshot_copy(&now->fresh_tree, &before->fresh_tree);
        return LKS_NOT_APPLICABLE;
    }
    if (now->fresh != NULL)
        checker->target->scene->show_drag(now->fresh);
    return LKS_NOT_APPLICABLE;
}

/* One for each of the checker's snapshots. */
typedef lks_scene_reference reference_pair[2];

static void open_references(lks_checker *checker, void *state)
{
    lks_scene_reference *pair = state;
    checker->before.scene = &pair[0];
    checker->after.scene = &pair[1];
}

static void close_references(lks_checker *checker, void *state)
{
    (void)checker;
    lks_scene_reference *pair = state;
    lks_kept_values_free(&pair[0].invalid_values);
    lks_kept_values_free(&pair[1].invalid_values);
}

/* It comes after `tree`, since the good text counts only once the tree has been found right. */
const lks_check lks_scene_reference_tracker = {
    .invariant = LKS_INVARIANT_ANCHORS,
    .stage = LKS_STAGE_TRACKER,
    .needs = LKS_BIT(HAS_SCENE) | LKS_BIT(PROMISES_DIRTY_REGIONS),
    .state_bytes = sizeof(reference_pair),
    .open = open_references,
    .close = close_references,
    .run = track_reference,
};
