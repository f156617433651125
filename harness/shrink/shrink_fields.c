/* Simpler forms of a format's action, whatever its JSON means: a member or an item less, a string
 * half as long, a smaller number. A number is often an index, which must fall before the document
 * can. */
#include "base/utf8.h"
#include "shrink/shrinker.h"

typedef bool simplifier(cJSON *parent, cJSON *value);

static bool remove_value(cJSON *parent, cJSON *value)
{
    cJSON_Delete(cJSON_DetachItemViaPointer(parent, value));
    return true;
}

static bool keep_first_half(cJSON *parent, cJSON *value)
{
    (void)parent;
    if (!cJSON_IsString(value) || strlen(value->valuestring) < 2)
        return false;
    char *middle = value->valuestring + strlen(value->valuestring) / 2;
    while (lks_utf8_is_continuation(*middle))
        middle--;
    *middle = '\0';
    return true;
}

static bool keep_second_half(cJSON *parent, cJSON *value)
{
    (void)parent;
    if (!cJSON_IsString(value) || strlen(value->valuestring) < 2)
        return false;
    const char *middle = value->valuestring + strlen(value->valuestring) / 2;
    while (lks_utf8_is_continuation(*middle))
        middle++;
    memmove(value->valuestring, middle, strlen(middle) + 1);
    return true;
}

static bool halve_count(cJSON *parent, cJSON *value)
{
    (void)parent;
    if (!lks_json_is_count(value) || value->valueint == 0)
        return false;
    int half = value->valueint / 2;
    cJSON_SetNumberHelper(value, half);
    return true;
}

/* The value that has `*before` others before it, in the order of the text. */
static cJSON *find_value(cJSON *container, size_t *before, cJSON **parent)
{
    for (cJSON *value = container->child; value != NULL; value = value->next) {
        *parent = container;
        cJSON *found = (*before)-- == 0 ? value : find_value(value, before, parent);
        if (found != NULL)
            return found;
    }
    return NULL;
}

static bool has_required_fields(const lks_language *language, const lks_action *action)
{
    const lks_language_field *fields = lks_language_action_named(language, action->verb)->fields;
    for (size_t i = 0; i < LKS_MOST_LANGUAGE_FIELDS; i++) {
        if (fields[i].is_required && lks_json_member(action->fields, fields[i].name) == NULL)
            return false;
    }
    return true;
}

static bool simplify_each_value(lks_shrinker *shrinker, size_t index, simplifier *simplify)
{
    bool has_shrunk = false;
    for (size_t ordinal = 0; index < shrinker->best->actions.count && shrinker->work_left > 0;) {
        lks_script candidate = lks_script_copy(shrinker->best, shrinker->best->actions.count);
        const lks_action *action = &candidate.actions.items[index];
        size_t before = ordinal;
        cJSON *parent = NULL;
        cJSON *value = find_value(action->fields, &before, &parent);
        bool is_past_last = value == NULL;
        if (is_past_last || !simplify(parent, value) ||
            !has_required_fields(candidate.settings.language, action)) {
            lks_script_free(&candidate);
        } else if (lks_shrinker_try(shrinker, candidate)) {
            has_shrunk = true;
            continue;
        }
        if (is_past_last)
            break;
        ordinal++;
    }
    return has_shrunk;
}

bool lks_shrink_fields(lks_shrinker *shrinker)
{
    static simplifier *const simplifiers[] = {remove_value, keep_first_half, keep_second_half,
                                              halve_count};
    bool has_shrunk = false;
    for (size_t i = 0; i < shrinker->best->actions.count; i++) {
        bool has_fields = shrinker->best->actions.items[i].kind == LKS_DO_LANGUAGE;
        for (size_t k = 0; has_fields && k < LKS_COUNT(simplifiers); k++)
            has_shrunk = simplify_each_value(shrinker, i, simplifiers[k]) || has_shrunk;
    }
    return has_shrunk;
}
