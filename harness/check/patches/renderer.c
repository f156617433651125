/* mutations, for an outside renderer: given the same patches, it shows what the mirror does. */
#include <inttypes.h>
#include <stdio.h>

#include "check/patches/mutations.h"
#include "patch/wire.h"
#include "support/json.h"

enum {
    SHOWN_BYTES = 40,
    SHOWN_CHILDREN = 12,
    ID_BYTES = 24
};

typedef struct comparison {
    lks_checker *checker;
    lks_patch_cycle cycle;
} comparison;

static const char *id_of(const cJSON *shown)
{
    const char *id = lks_json_string(shown, "id");
    return id != NULL ? id : "?";
}

static bool has_id(const cJSON *shown, const lks_mirror_node *node)
{
    char id[ID_BYTES];
    snprintf(id, sizeof id, "%" PRIu64, node->id);
    return strcmp(id, id_of(shown)) == 0;
}

static void add_quoted(lks_buffer *text, const char *string)
{
    lks_buffer_append_byte(text, '"');
    lks_buffer_append_visible(text, string, strlen(string), SHOWN_BYTES);
    lks_buffer_append_byte(text, '"');
}

/* The cycle's last patch on the node or one of its children is the likeliest to be at fault. */
static lks_verdict fail_in(const comparison *at, const lks_mirror_node *node, const char *cause,
                           const char *what)
{
    char *message = node->id == 0
                        ? lks_xformat("the renderer's root has %s", what)
                        : lks_xformat("the renderer's node %" PRIu64 " has %s", node->id, what);
    size_t last = at->cycle.count;
    while (last > 0 && at->cycle.patches[last - 1].id != node->id &&
           !(lks_patch_places(at->cycle.patches[last - 1].kind) &&
             at->cycle.patches[last - 1].parent == node->id))
        last--;
    lks_violation(at->checker, cause, "%s%s", message, last > 0 ? ", after" : "");
    if (last > 0)
        lks_patch_violation(at->checker, cause, "", &at->cycle.patches[last - 1]);
    free(message);
    return LKS_FAILED;
}

static lks_verdict compare_string(const comparison *at, const lks_mirror_node *node,
                                  const char *name, const char *expected, const cJSON *shown)
{
    const char *actual = cJSON_GetStringValue(shown);
    if (expected != NULL && actual != NULL && strcmp(expected, actual) == 0)
        return LKS_HELD;
    lks_failure *failure = &at->checker->failure;
    const char *values[] = {expected, actual};
    lks_buffer *texts[] = {&failure->expected, &failure->actual};
    for (size_t i = 0; i < LKS_COUNT(texts); i++) {
        add_quoted(texts[i], name);
        lks_buffer_append_string(texts[i], values[i] != NULL ? ": " : ": no string");
        if (values[i] != NULL)
            add_quoted(texts[i], values[i]);
    }
    return fail_in(at, node, "renderer-props", "other contents");
}

static lks_verdict compare_contents(const comparison *at, const lks_mirror_node *node,
                                    const cJSON *shown)
{
    const cJSON *text = lks_json_member(shown, "text");
    if (text != NULL &&
        compare_string(at, node, "text", node->text != NULL ? node->text : "", text) == LKS_FAILED)
        return LKS_FAILED;
    const cJSON *props = lks_json_member(shown, "props");
    if (!cJSON_IsObject(props))
        return LKS_HELD;
    for (const cJSON *prop = props->child; prop != NULL; prop = prop->next) {
        if (compare_string(at, node, prop->string, lks_mirror_prop_of(node, prop->string), prop) ==
            LKS_FAILED)
            return LKS_FAILED;
    }
    for (size_t i = 0; i < node->props.count; i++) {
        const lks_mirror_prop *prop = &node->props.items[i];
        if (lks_json_member(props, prop->name) == NULL)
            return compare_string(at, node, prop->name, prop->value, NULL);
    }
    return LKS_HELD;
}

static bool has_same_children(const lks_mirror_node *parent, const cJSON *first_shown)
{
    size_t count = 0;
    for (const lks_mirror_node *child = parent->first_child; child != NULL; child = child->next) {
        const cJSON *shown = first_shown;
        while (shown != NULL && !has_id(shown, child))
            shown = shown->next;
        if (shown == NULL)
            return false;
        count++;
    }
    for (; first_shown != NULL; first_shown = first_shown->next)
        count--;
    return count == 0;
}

/* `child` and `shown` are where the two lists part. */
static lks_verdict fail_at_children(const comparison *at, const lks_mirror_node *parent,
                                    bool is_only_order, const lks_mirror_node *child,
                                    const cJSON *shown)
{
    lks_failure *failure = &at->checker->failure;
    const char *opening = (child != NULL ? child->previous : parent->last_child) ? "[... " : "[ ";
    lks_buffer_append_string(&failure->expected, opening);
    lks_buffer_append_string(&failure->actual, opening);
    for (size_t i = 0; i < SHOWN_CHILDREN && child != NULL; i++, child = child->next)
        lks_buffer_printf(&failure->expected, "\"%" PRIu64 "\" ", child->id);
    for (size_t i = 0; i < SHOWN_CHILDREN && shown != NULL; i++, shown = shown->next) {
        add_quoted(&failure->actual, id_of(shown));
        lks_buffer_append_byte(&failure->actual, ' ');
    }
    lks_buffer_append_string(&failure->expected, child != NULL ? "...]" : "]");
    lks_buffer_append_string(&failure->actual, shown != NULL ? "...]" : "]");
    return is_only_order ? fail_in(at, parent, "renderer-order", "its children in another order")
                         : fail_in(at, parent, "renderer-children", "other children");
}

static lks_verdict compare_subtree(const comparison *at, const lks_mirror_node *node,
                                   const cJSON *shown)
{
    if (compare_contents(at, node, shown) == LKS_FAILED)
        return LKS_FAILED;
    const cJSON *children = lks_json_member(shown, "children");
    const cJSON *first = cJSON_IsArray(children) ? children->child : NULL;
    const lks_mirror_node *child = node->first_child;
    for (shown = first; child != NULL || shown != NULL; child = child->next, shown = shown->next) {
        if (child == NULL || shown == NULL || !has_id(shown, child))
            return fail_at_children(at, node, has_same_children(node, first), child, shown);
        if (compare_subtree(at, child, shown) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

lks_verdict lks_check_renderer(lks_checker *checker, lks_patch_cycle cycle)
{
    bool is_first = checker->input == NULL;
    if (cycle.count == 0 && !is_first)
        return LKS_HELD;
    cJSON *answer = checker->target->patches->renderer(checker->target, cycle, is_first);
    if (answer == NULL)
        return LKS_SKIPPED;
    lks_verdict verdict = compare_subtree(&(comparison){checker, cycle},
                                          &lks_mutation_state_of(checker)->mirror->root,
                                          lks_json_member(answer, "tree"));
    cJSON_Delete(answer);
    return verdict;
}
