/* The fresh load that the picture and the hits are compared with.
 *
 * An invalid value keeps its last valid meaning, which a load of the source alone cannot know. So a
 * first load says which values are invalid, the harness puts back the text that it last saw there,
 * and that is loaded. */
#include <stdio.h>

#include "check/invariants.h"
#include "check/style_text.h"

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
    lks_kept_value kept = {.element = lks_element_id(list->live_tree, list->ordinal)};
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
    int order = strcmp(left->attribute, right->attribute);
    return order != 0 ? order : strcmp(left->property, right->property);
}

lks_kept_values lks_list_invalid_values(const lks_checker *checker, lks_editor *editor,
                                        const lks_snapshot *own_tree, const lks_snapshot *live_tree)
{
    listing list = {.own_tree = own_tree, .live_tree = live_tree};
    checker->target->visit_invalid_values(editor, list_value, &list);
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

static char *last_valid_text(const lks_moment *before, const lks_moment *now,
                             const lks_kept_value *value)
{
    const lks_kept_values *earlier = &before->invalid_values;
    const lks_kept_value *same = NULL;
    if (earlier->count > 0)
        same =
            bsearch(value, earlier->items, earlier->count, sizeof *value, lks_compare_kept_values);
    if (same != NULL)
        return lks_sure_string(same->last_valid);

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
    return invalid != NULL && strcmp(text, invalid) == 0 ? NULL : lks_sure_string(text);
}

/* True if the meaning differs from the good text. */
static bool write_meaning(lks_checker *checker)
{
    lks_moment *now = &checker->after;
    lks_snapshot *tree = NULL;
    for (size_t i = 0; i < now->invalid_values.count; i++) {
        lks_kept_value *value = &now->invalid_values.items[i];
        value->last_valid = last_valid_text(&checker->before, now, value);
        if (value->last_valid == NULL)
            continue;
        if (tree == NULL) {
            tree = &checker->scratch_tree;
            lks_snapshot_copy(tree, &now->expected);
        }
        /* A valid declaration in front wins over the invalid one behind it. */
        size_t node = lks_snapshot_find(&now->live, value->element);
        const char *style = value->property[0] ? lks_snapshot_value_of(tree, node, "style") : "";
        char *text = lks_sure_format("%s%s", value->last_valid, style);
        lks_snapshot_set_value(tree, node, value->attribute, text);
        free(text);
    }
    lks_buffer_truncate(&now->meaning, 0);
    if (tree == NULL) {
        lks_buffer_add(&now->meaning, lks_buffer_scan(&now->good));
        return false;
    }
    lks_add_stand_ins(now, tree);
    lks_snapshot_write_xml(tree, &now->meaning);
    return true;
}

static void load(lks_checker *checker, const lks_buffer *text)
{
    lks_moment *now = &checker->after;
    if (now->fresh != NULL)
        checker->target->close(now->fresh);
    now->fresh = checker->target->load_fresh(checker->editor, lks_buffer_scan(text), true);
    if (now->fresh != NULL)
        checker->target->read_elements(now->fresh, &now->fresh_tree);
}

static void carry_over(const lks_moment *before, lks_moment *now)
{
    LKS_ASSIGN(&now->invalid_values, &before->invalid_values);
    for (size_t i = 0; i < now->invalid_values.count; i++)
        now->invalid_values.items[i].last_valid =
            lks_sure_string(before->invalid_values.items[i].last_valid);
    lks_buffer_set(&now->meaning, lks_buffer_scan(&before->meaning));
}

void lks_update_reference(lks_checker *checker)
{
    const lks_moment *before = &checker->before;
    lks_moment *now = &checker->after;
    lks_kept_values_free(&now->invalid_values);
    now->fresh_shows_drag = checker->grab.has_moved;

    /* Twins that change places leave the same bytes, but take their kept values with them. */
    if (before->fresh == NULL || !lks_buffer_equals(&before->good, &now->good) ||
        checker->outcome.change.delta_count > 1) {
        load(checker, &now->good);
        if (now->fresh != NULL)
            now->invalid_values =
                lks_list_invalid_values(checker, now->fresh, &now->fresh_tree, &now->live);
        if (write_meaning(checker))
            load(checker, &now->meaning);
        return;
    }

    /* A load of the same bytes, which has not been edited since, is as fresh as a new one. */
    carry_over(before, now);
    if (before->fresh_shows_drag || now->fresh_shows_drag) {
        load(checker, &now->meaning);
    } else {
        now->fresh = before->fresh;
        lks_snapshot_copy(&now->fresh_tree, &before->fresh_tree);
    }
}

lks_node_id lks_fresh_hit(const lks_checker *checker, const lks_moment *moment, lks_pixel at)
{
    if (moment->fresh == NULL)
        return 0;
    lks_node_id leaf = checker->target->hit_test(moment->fresh, at);
    return lks_element_id(&moment->live, lks_snapshot_ordinal(&moment->fresh_tree, leaf));
}
