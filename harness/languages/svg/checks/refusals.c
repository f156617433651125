/* Whether a gesture was refused exactly when it had to be. */
#include "languages/svg/checks/gestures.h"
#include "languages/svg/checks/style_text.h"
#include "languages/xml/checks/checks.h"

static const char *obstacle_to_writing(const lks_step_snapshot *snapshot, size_t node)
{
    if (snapshot->expected.nodes.items[node].parent == 0)
        return "it is the root";
    if (!snapshot->expected.nodes.items[node].has_spans)
        return "it comes from an entity";
    return snapshot->live.nodes.items[node].has_spans ? NULL : "its markup is malformed";
}

const char *lks_obstacle_to_dragging(const lks_step_snapshot *snapshot, size_t node)
{
    for (size_t i = 0; i < snapshot->scene->invalid_values.count; i++) {
        const lks_kept_value *value = &snapshot->scene->invalid_values.items[i];
        if (value->element == snapshot->live.nodes.items[node].id &&
            (strcmp(value->attribute, "transform") == 0 ||
             strcmp(value->property, "transform") == 0))
            return "its transform is invalid";
    }
    return obstacle_to_writing(snapshot, node);
}

static lks_verdict wrongly_applied(lks_checker *checker, size_t node, const char *obstacle)
{
    lks_violation(checker, "not-refused", "the gesture was applied although %s: ", obstacle);
    lks_snapshot_describe(&checker->before.live, node, &checker->failure.message);
    return LKS_FAILED;
}

static lks_verdict wrongly_refused(lks_checker *checker)
{
    return lks_violation(checker, "refused", "a gesture on clean markup was refused: %s",
                         lks_refusal_reason(&checker->outcome));
}

static bool is_shown_by(const lks_snapshot *tree, size_t node, size_t use)
{
    const char *id = lks_snapshot_value_of(tree, node, "id");
    for (size_t i = 0; id != NULL && i < tree->nodes.items[use].attribute_count; i++) {
        lks_scan linked;
        if (lks_find_linked_id(tree, use, i, &linked) && lks_scan_equals(linked, id))
            return true;
    }
    return false;
}

static bool is_shown_by_any(const lks_snapshot *tree, size_t node)
{
    bool is_shown = false;
    for (size_t e = 0; e < tree->elements.count && !is_shown; e++)
        is_shown = is_shown_by(tree, node, tree->elements.items[e]);
    return is_shown;
}

/* Moving it ends what it inherits from a `use`, which no translation of that may make up for. */
static bool drags_shown_inheritor(lks_checker *checker, const lks_indices *dragged)
{
    lks_indices inheritors = lks_inheritors_of_transform(checker);
    bool is_found = false;
    for (size_t i = 0, next = 0; i < dragged->count && !is_found; i++) {
        while (next < inheritors.count && inheritors.items[next] < dragged->items[i])
            next++;
        is_found = next < inheritors.count && inheritors.items[next] == dragged->items[i] &&
                   is_shown_by_any(&checker->after.live, dragged->items[i]);
    }
    free(inheritors.items);
    return is_found;
}

lks_verdict lks_check_drag_refusal(lks_checker *checker, const lks_indices *dragged)
{
    lks_status refusal = checker->outcome.refusal;
    bool has_reason = false;
    for (size_t i = 0; i < dragged->count; i++) {
        size_t node = dragged->items[i];
        const char *obstacle = lks_obstacle_to_dragging(&checker->before, node);
        /* What is not drawn may simply be left where it is. */
        lks_box box =
            lks_bounds(checker->target, checker->editor, checker->before.live.nodes.items[node].id);
        if (obstacle != NULL && box.left <= box.right && checker->outcome.change.delta_count > 0)
            return wrongly_applied(checker, node, obstacle);
        has_reason = has_reason || obstacle != NULL;
    }
    if (refusal == LKS_OK || has_reason)
        return LKS_HELD;
    bool only_translates = checker->grab.was_dropped || checker->input->kind == LKS_DO_NUDGE;
    bool may_be_right = refusal == LKS_ERROR_LIMIT ||
                        (refusal == LKS_ERROR_ARGUMENT && only_translates && dragged->count > 1 &&
                         drags_shown_inheritor(checker, dragged));
    return may_be_right ? LKS_SKIPPED : wrongly_refused(checker);
}

static bool has_gap_near(const lks_step_snapshot *snapshot, lks_span span,
                         bool (*is_near)(lks_span, lks_span))
{
    for (size_t i = 0; i < snapshot->gaps.count; i++) {
        if (is_near(snapshot->gaps.items[i].good, span))
            return true;
    }
    return false;
}

/* Removing an element joins the text on either side. That may be dirty, or may spell "]]>". */
static bool has_reason_to_keep(lks_checker *checker, const lks_indices *removed)
{
    const lks_step_snapshot *before = &checker->before;
    lks_buffer_set(&checker->scratch, lks_buffer_scan(&before->good));
    for (size_t i = removed->count; i-- > 0;) {
        lks_span span = before->expected.nodes.items[removed->items[i]].spans.whole;
        if (obstacle_to_writing(before, removed->items[i]) != NULL ||
            has_gap_near(before, lks_run_around(&before->expected, span), lks_span_overlaps))
            return true;
        lks_buffer_splice(&checker->scratch, (lks_edit){span, "", 0});
    }
    for (size_t i = 1; i < removed->count; i++) {
        /* So may an empty stretch between two that are removed together. */
        size_t end = before->expected.nodes.items[removed->items[i - 1]].spans.whole.end_byte;
        if (has_gap_near(before, (lks_span){end, end}, lks_span_equals))
            return true;
    }
    return !lks_oracle_parse(lks_buffer_scan(&checker->scratch), NULL, NULL);
}

lks_verdict lks_check_delete_refusal(lks_checker *checker)
{
    const lks_step_snapshot *before = &checker->before;
    lks_indices removed = lks_outermost(&before->live, &before->selection);
    lks_verdict verdict = LKS_HELD;
    if (checker->outcome.refusal != LKS_OK && !has_reason_to_keep(checker, &removed))
        verdict = wrongly_refused(checker);
    for (size_t i = 0; i < removed.count && checker->outcome.refusal == LKS_OK; i++) {
        size_t node = removed.items[i];
        const char *obstacle = obstacle_to_writing(before, node);
        if (has_gap_near(before, before->expected.nodes.items[node].spans.whole, lks_span_overlaps))
            obstacle = "it holds malformed markup";
        if (obstacle != NULL) {
            verdict = wrongly_applied(checker, node, obstacle);
            break;
        }
    }
    free(removed.items);
    return verdict;
}

static bool is_in_container(const lks_snapshot *tree, size_t node)
{
    size_t name = tree->nodes.items[tree->nodes.items[node].parent].name;
    return lks_has_local_name(tree, name, "g") || lks_has_local_name(tree, name, "svg");
}

static bool is_held_or_shown_by_child(const lks_snapshot *tree, size_t node, size_t group)
{
    size_t parent = lks_snapshot_parent(tree, node);
    bool is_found = parent != 0 && lks_snapshot_parent(tree, parent) == group;
    for (size_t i = group + 1; !is_found && i < tree->nodes.items[group].end;
         i = tree->nodes.items[i].end)
        is_found = is_shown_by(tree, node, i);
    return is_found;
}

/* Something that would repeat a transform that the group's children were given. */
static bool may_have_inheritor(const lks_step_snapshot *snapshot, size_t group)
{
    const lks_snapshot *tree = &snapshot->live;
    for (size_t e = 0; e < tree->elements.count; e++) {
        if (lks_inherits_transform(snapshot, e) &&
            is_held_or_shown_by_child(tree, tree->elements.items[e], group))
            return true;
    }
    return false;
}

static bool has_unused_id(const lks_snapshot *tree, size_t node)
{
    const char *id = lks_snapshot_value_of(tree, node, "id");
    if (id == NULL)
        return false;
    char *link = lks_xformat("#%s", id);
    bool is_used = lks_scan_find(lks_buffer_scan(&tree->strings), link) != NULL;
    free(link);
    return !is_used;
}

static bool is_plain_child(const lks_snapshot *tree, size_t node, bool gains_attributes)
{
    static const char *const names[] = {"g",    "rect", "circle", "ellipse",
                                        "line", "path", "text",   "use"};
    const lks_snapshot_node *child = &tree->nodes.items[node];
    if (child->kind != LKS_NODE_ELEMENT)
        return child->kind != LKS_NODE_ENTITY;
    for (size_t i = 0; i < child->attribute_count; i++) {
        size_t value = tree->attributes.items[child->first_attribute + i].value;
        if (strcasestr(lks_snapshot_string(tree, value), "inherit") != NULL)
            return false;
    }
    bool is_graphic = false;
    for (size_t i = 0; i < LKS_COUNT(names); i++)
        is_graphic = is_graphic || lks_has_local_name(tree, child->name, names[i]);
    bool may_be_shown =
        lks_snapshot_value_of(tree, node, "id") != NULL && !has_unused_id(tree, node);
    return is_graphic && !(gains_attributes && may_be_shown);
}

/* It has nothing to overlap or to blend with, so it can take its group's opacity. */
static bool holds_one_bare_shape(const lks_snapshot *tree, size_t group)
{
    size_t count = 0;
    for (size_t i = group + 1; i < tree->nodes.items[group].end; i++) {
        if (tree->nodes.items[i].kind != LKS_NODE_ELEMENT)
            continue;
        if (++count > 1 || lks_has_local_name(tree, tree->nodes.items[i].name, "use") ||
            lks_snapshot_value_of(tree, i, "style") != NULL)
            return false;
    }
    return true;
}

/* If the group is foreign, such a child may be hidden by it. */
static bool may_differ_in_namespace(const lks_snapshot *tree, size_t group, size_t child)
{
    if (tree->nodes.items[child].kind != LKS_NODE_ELEMENT)
        return false;
    const char *outer = lks_snapshot_string(tree, tree->nodes.items[group].name);
    const char *inner = lks_snapshot_string(tree, tree->nodes.items[child].name);
    const char *colon = strchr(outer, ':');
    if (colon != NULL)
        return strncmp(outer, inner, (size_t)(colon + 1 - outer)) != 0;
    return strchr(inner, ':') != NULL || lks_snapshot_value_of(tree, child, "xmlns") != NULL;
}

static bool is_plain_group(const lks_step_snapshot *snapshot, size_t node)
{
    const lks_snapshot *tree = &snapshot->live;
    const lks_snapshot_node *group = &tree->nodes.items[node];
    bool has_transform = lks_snapshot_value_of(tree, node, "transform") != NULL;
    bool has_opacity = lks_snapshot_value_of(tree, node, "opacity") != NULL;
    size_t known_count = (size_t)has_transform + (size_t)has_opacity;
    size_t label_count = has_unused_id(tree, node) ? 1 : 0;
    bool is_plain = group->attribute_count == known_count + label_count &&
                    (!has_opacity || holds_one_bare_shape(tree, node)) &&
                    snapshot->scene->invalid_values.count == 0 && is_in_container(tree, node);
    for (size_t i = node + 1; is_plain && i < group->end; i = tree->nodes.items[i].end)
        is_plain =
            is_plain_child(tree, i, known_count > 0) && !may_differ_in_namespace(tree, node, i);
    return is_plain && !lks_has_style_sheet(tree) &&
           !(has_transform && may_have_inheritor(snapshot, node));
}

/* One that cannot end early or run on, and that XML can hold. */
static bool is_plain_declaration(const char *property, const char *value)
{
    for (const char *at = property; *at != '\0'; at++) {
        if (!lks_is_letter(*at) && !lks_is_digit(*at) && *at != '-' && *at != '_')
            return false;
    }
    for (const char *at = value; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' && !lks_is_space(*at))
            return false;
    }
    return lks_is_one_value(value) && strstr(value, "\xEF\xBF\xBE") == NULL &&
           strstr(value, "\xEF\xBF\xBF") == NULL;
}

/* A copy repeats its original's names, and a new group or shape takes its parent's prefix. */
static bool would_write_undeclared_prefix(const lks_checker *checker, const lks_indices *roots)
{
    const lks_snapshot *tree = &checker->before.live;
    lks_action_kind kind = checker->input->kind;
    for (size_t i = 0; kind == LKS_DO_DUPLICATE && i < roots->count; i++) {
        if (lks_count_undeclared_prefixes(tree, roots->items[i]) > 0)
            return true;
    }
    if (kind == LKS_DO_GROUP && roots->count > 0)
        return lks_name_lacks_declaration(tree, lks_snapshot_parent(tree, roots->items[0]));
    return kind == LKS_DO_INSERT && tree->elements.count > 0 &&
           lks_name_lacks_declaration(tree, tree->elements.items[0]);
}

/* What may be in the way, although the harness cannot tell whether it is. */
static bool may_have_obstacle(const lks_checker *checker, const lks_indices *roots)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_input *input = checker->input;
    if (checker->outcome.refusal == LKS_ERROR_LIMIT || before->gaps.count > 0)
        return true;
    if (input->kind == LKS_DO_STYLE)
        return !is_plain_declaration(input->property, input->value);
    /* Its entities and prefixes may not be declared there. */
    for (size_t i = 0; input->kind == LKS_DO_PASTE && i < lks_clipboard_of(checker)->nodes.count;
         i++) {
        lks_scan markup = lks_original_markup(lks_clipboard_of(checker), i);
        if (lks_scan_find(markup, "&") != NULL || lks_scan_find(markup, ":") != NULL)
            return true;
    }
    for (size_t i = 0; input->kind == LKS_DO_UNGROUP && i < roots->count; i++) {
        if (!is_plain_group(before, roots->items[i]))
            return true;
    }
    if (input->kind == LKS_DO_GROUP && roots->count > 0 &&
        !is_in_container(&before->live, roots->items[0]))
        return true;
    if (input->kind == LKS_DO_INSERT) {
        lks_box page =
            lks_bounds(checker->target, checker->editor, lks_element_id(&before->live, 0));
        return !(page.left <= page.right);
    }
    /* The text that an element stood in may close up to "]]>". */
    return checker->outcome.refusal == LKS_ERROR_MALFORMED &&
           lks_scan_find(lks_buffer_scan(&before->source), "]") != NULL;
}

lks_verdict lks_check_command_refusal(lks_checker *checker, const lks_indices *roots)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_snapshot_node *nodes = before->live.nodes.items;
    lks_action_kind kind = checker->input->kind;
    bool uses_selection = kind != LKS_DO_MARQUEE && kind != LKS_DO_PASTE && kind != LKS_DO_INSERT;
    for (size_t i = 0; uses_selection && i < roots->count; i++) {
        size_t node = roots->items[i];
        const char *obstacle = obstacle_to_writing(before, node);
        if (kind == LKS_DO_GROUP && nodes[node].parent != nodes[roots->items[0]].parent)
            obstacle = "it is no sibling of the others";
        if (obstacle != NULL)
            return checker->outcome.refusal == LKS_OK ? wrongly_applied(checker, node, obstacle)
                                                      : LKS_HELD;
    }
    if (checker->outcome.refusal == LKS_OK || would_write_undeclared_prefix(checker, roots))
        return LKS_HELD;
    return may_have_obstacle(checker, roots) ? LKS_SKIPPED : wrongly_refused(checker);
}
