/* Seeded lists of patches. */
#include "languages/markform/markform.h"

const cJSON *lks_draw_form_tag(lks_random *random, const lks_form_reading *form, const char *names)
{
    const cJSON *chosen = NULL;
    size_t seen = 0;
    for (const cJSON *tag = lks_first_tag(form); tag != NULL; tag = tag->next) {
        if (lks_is_one_of(lks_json_string(tag, "tag"), names) &&
            lks_random_below(random, ++seen) == 0)
            chosen = tag;
    }
    return chosen;
}

typedef struct drawing {
    lks_random *random;
    const lks_form_reading *form;
    const cJSON *field; /* NULL if the form has none. */
    cJSON *patch;
} drawing;

static void name_tag(const drawing *d, const char *member, const char *names)
{
    const cJSON *tag = lks_draw_form_tag(d->random, d->form, names);
    cJSON_AddStringToObject(d->patch, member, tag != NULL ? lks_json_string(tag, "id") : "absent");
}

static void start(const drawing *d, const char *op)
{
    cJSON_AddStringToObject(d->patch, "op", op);
    if (strncmp(op, "add_", strlen("add_")) != 0 && strcmp(op, "remove_note") != 0)
        cJSON_AddStringToObject(d->patch, "fieldId",
                                d->field != NULL ? lks_json_string(d->field, "id") : "absent");
}

static cJSON *draw_deletion(const drawing *d)
{
    const cJSON *items = lks_json_member(d->field, "value");
    int last = cJSON_GetArraySize(items) - (lks_random_percent(d->random, 90) ? 1 : 0);
    int index = lks_random_between(d->random, 0, last > 0 ? last : 0);
    if (lks_random_percent(d->random, 50))
        return cJSON_CreateNumber(index);
    cJSON *list = cJSON_CreateIntArray(&index, 1);
    if (items->child != NULL && lks_random_percent(d->random, 60))
        cJSON_AddItemToArray(list, cJSON_IsString(items->child)
                                       ? cJSON_Duplicate(items->child, false)
                                       : cJSON_CreateNumber(0));
    return list;
}

static void draw_answer(const drawing *d)
{
    static const char *const verbs[] = {"set", "set", "append", "append", "delete"};
    const char *kind = cJSON_GetStringValue(lks_tag_attribute(d->field, "kind"));
    const char *verb =
        lks_is_one_of(kind, "string_list url_list table") ? LKS_PICK(d->random, verbs) : "set";
    char *op = lks_xformat("%s_%s", verb, kind);
    start(d, op);
    free(op);
    if (strcmp(verb, "delete") == 0)
        cJSON_AddItemToObject(d->patch, "value", draw_deletion(d));
    else if (lks_random_percent(d->random, 6))
        cJSON_AddNullToObject(d->patch, "value");
    else
        cJSON_AddItemToObject(
            d->patch, "value",
            lks_loosen_form_value(d->random, lks_draw_form_value(d->random, d->field)));
}

static void draw_skip_or_abort(const drawing *d)
{
    start(d, lks_random_percent(d->random, 60) ? "skip_field" : "abort_field");
    if (lks_random_percent(d->random, 60))
        cJSON_AddStringToObject(d->patch, "role", "agent");
    if (lks_random_percent(d->random, 60))
        cJSON_AddItemToObject(d->patch, "reason", lks_draw_form_text(d->random, true));
}

static void draw_place(const drawing *d)
{
    static const char *const ways[] = {"before", "after", "before", "after", "parent", NULL};
    const char *way = LKS_PICK(d->random, ways);
    if (way == NULL)
        return;
    const char *fitting = strcmp(way, "parent") == 0 ? "form group" : "group field";
    name_tag(d, way, lks_random_percent(d->random, 95) ? fitting : "form field");
}

static void draw_addition(const drawing *d)
{
    bool is_field = lks_random_percent(d->random, 85);
    cJSON *added = is_field ? lks_draw_form_field(d->random) : lks_draw_form_group(d->random);
    char *id = lks_xformat("new_%d", lks_random_between(d->random, 1, 60));
    cJSON_AddStringToObject(added, "id", id);
    free(id);
    start(d, is_field ? "add_field" : "add_group");
    cJSON_AddItemToObject(d->patch, is_field ? "field" : "group", added);
    draw_place(d);
}

static void draw_clearing(const drawing *d)
{
    start(d, "clear_field");
}

static void draw_removal(const drawing *d)
{
    start(d, "remove_field");
}

static void draw_move(const drawing *d)
{
    start(d, "move_field");
    draw_place(d);
}

static void draw_note(const drawing *d)
{
    start(d, "add_note");
    const cJSON *option = cJSON_GetArrayItem(lks_json_member(d->field, "options"), 0);
    if (option != NULL && lks_random_percent(d->random, 40)) {
        char *ref =
            lks_xformat("%s.%s", lks_json_string(d->field, "id"), lks_json_string(option, "id"));
        cJSON_AddStringToObject(d->patch, "ref", ref);
        free(ref);
    } else {
        name_tag(d, "ref", "form group field");
    }
    cJSON_AddStringToObject(d->patch, "role", "user");
    cJSON_AddItemToObject(d->patch, "text", lks_draw_form_text(d->random, true));
}

static void draw_note_removal(const drawing *d)
{
    start(d, "remove_note");
    name_tag(d, "noteId", "note");
}

/* Drop a member, at any depth, or put something else in its place. */
static void corrupt(lks_random *random, cJSON *parent)
{
    static const char *const wrong_values[] = {
        "null", "true", "7", "-1", "\"absent\"", "\"\"", "[\"a\"]", "{\"a\":1}", "\"set_url\""};
    int index = lks_random_between(random, 0, cJSON_GetArraySize(parent) - 1);
    cJSON *member = cJSON_GetArrayItem(parent, index);
    if (member->child != NULL && lks_random_percent(random, 70)) {
        corrupt(random, member);
        return;
    }
    cJSON *wrong_value =
        lks_random_percent(random, 70) ? cJSON_Parse(LKS_PICK(random, wrong_values)) : NULL;
    cJSON_DetachItemViaPointer(parent, member);
    if (wrong_value != NULL && cJSON_IsObject(parent))
        cJSON_AddItemToObject(parent, member->string, wrong_value);
    else if (wrong_value != NULL)
        cJSON_AddItemToArray(parent, wrong_value);
    cJSON_Delete(member);
}

static cJSON *draw_patch(drawing d)
{
    static const struct {
        unsigned percent;
        void (*draw)(const drawing *d);
    } operations[] = {{52, draw_answer},  {4, draw_clearing},    {8, draw_skip_or_abort},
                      {9, draw_addition}, {7, draw_removal},     {10, draw_move},
                      {5, draw_note},     {5, draw_note_removal}};
    /* Bare checkboxes refuse most other operations. */
    bool only_answers =
        lks_json_member(d.field, "implicit") != NULL && lks_random_percent(d.random, 60);
    size_t roll = only_answers ? 0 : lks_random_below(d.random, 100), index = 0;
    while (roll >= operations[index].percent)
        roll -= operations[index++].percent;
    d.patch = lks_xnonnull(cJSON_CreateObject());
    (d.field != NULL ? operations[index].draw : draw_addition)(&d);
    if (lks_random_percent(d.random, 7))
        corrupt(d.random, d.patch);
    return d.patch;
}

/* Tables and strings have the most ways to go wrong, so they get a second chance. */
static const cJSON *draw_field(lks_random *random, const lks_form_reading *form)
{
    const cJSON *field = lks_draw_form_tag(random, form, "field");
    return lks_is_one_of(cJSON_GetStringValue(lks_tag_attribute(field, "kind")), "table string")
               ? field
               : lks_draw_form_tag(random, form, "field");
}

cJSON *lks_draw_form_patches(lks_random *random, const lks_form_reading *form)
{
    cJSON *patches = lks_xnonnull(cJSON_CreateArray());
    drawing d = {random, form, NULL, NULL};
    int count = lks_random_percent(random, 65) ? 1 : lks_random_between(random, 0, 5);
    for (; count > 0; count--) {
        /* A second patch to the same field must build on the first. */
        if (d.field == NULL || lks_random_percent(random, 70))
            d.field = draw_field(random, form);
        cJSON_AddItemToArray(patches, draw_patch(d));
    }
    return patches;
}
