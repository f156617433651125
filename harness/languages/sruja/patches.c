/* Random patches. Most are sound; the rest collide, dangle or repeat, like a stale diagram's. */
#include "languages/sruja/parts.h"
#include "languages/sruja/tree_edits.h"

typedef struct drawer {
    lks_random *random;
    lks_sruja_oracle *oracle;
} drawer;

static bool chance(const drawer *d, unsigned percent)
{
    return lks_random_percent(d->random, percent);
}

static const lks_sruja_node *pick(lks_random *random, const lks_sruja_nodes *nodes)
{
    return nodes->count > 0 ? nodes->items[lks_random_below(random, nodes->count)] : NULL;
}

const char *lks_sruja_draw_spelling(lks_random *random, const lks_sruja_oracle *oracle)
{
    const lks_sruja_node *element = pick(random, &oracle->elements);
    if (element == NULL || lks_random_percent(random, 5))
        return "Gate.Nowhere";
    const char *name = element->name;
    while (strchr(name, '.') != NULL && lks_random_percent(random, 40))
        name = strchr(name, '.') + 1;
    return name;
}

static const char *draw_name(const drawer *d)
{
    const lks_sruja_node *element = pick(d->random, &d->oracle->elements);
    return element == NULL || chance(d, 4) ? lks_sruja_draw_spelling(d->random, d->oracle)
                                           : element->name;
}

/* Sruja's keywords, and words that only look like them. */
static const char *draw_reserved(const drawer *d)
{
    static const char *const words[] = {"policy", "flow",   "scenario",    "story",  "import",
                                        "from",   "layout", "flow-engine", "flow_2", "Policy"};
    return LKS_PICK(d->random, words);
}

/* Ids that are in use make references ambiguous, and longer ones make look-alikes. */
static const char *draw_id(const drawer *d)
{
    static const char *const ids[] = {"Gate", "Edge", "Hub", "store", "_x", "B2", "Ledger", "mail"};
    static const char *const awkward[] = {"web-app", "x-",    "database", "include", "step",
                                          "of",      "title", "view",     "tags",    "9lives"};
    const char *used = lks_sruja_last_segment(draw_name(d));
    size_t way = lks_random_below(d->random, 20);
    if (way < 4)
        return used;
    if (way < 6)
        return chance(d, 30) ? draw_reserved(d) : LKS_PICK(d->random, awkward);
    const char *stem = way < 10 ? used : LKS_PICK(d->random, ids);
    return lks_sruja_keep(d->oracle,
                          lks_xformat("%.20s%zu", stem, lks_random_below(d->random, 30)));
}

static const char *draw_kind(const drawer *d)
{
    static const char *const kinds[] = {"system", "container", "component", "database",
                                        "queue",  "person",    "flow",      "requirement"};
    static const char *const rare[] = {"datastore", "lambda", "kind", "policy", "scenario", "node"};
    if (chance(d, 2))
        return draw_reserved(d);
    return chance(d, 88) ? LKS_PICK(d->random, kinds) : LKS_PICK(d->random, rare);
}

static const char *draw_text(const drawer *d)
{
    static const char *const texts[] = {"Checkout",
                                        "",
                                        "say \"hi\"",
                                        "it's",
                                        "C:\\new\\",
                                        "two\nlines",
                                        "cr\r\nlf\ttab",
                                        "} // /*",
                                        "Caf\u00e9",
                                        "\U0001F6D2 a",
                                        "\\\"",
                                        "a -> b",
                                        "\U0001D538\U0001D539"};
    return chance(d, 15) ? draw_name(d) : LKS_PICK(d->random, texts);
}

static const char *draw_word(const drawer *d)
{
    static const char *const words[] = {"reads", "writes", "calls", "functional", "hot-path"};
    if (chance(d, 4))
        return draw_reserved(d);
    return chance(d, 95) ? LKS_PICK(d->random, words) : draw_kind(d);
}

static void add(cJSON *object, const char *name, const char *value)
{
    if (value != NULL)
        cJSON_AddStringToObject(object, name, value);
}

static void add_sometimes(const drawer *d, unsigned percent, cJSON *object, const char *name,
                          const char *(*draw)(const drawer *))
{
    if (chance(d, percent))
        add(object, name, draw(d));
}

static cJSON *draw_list(const drawer *d, const char *(*draw)(const drawer *))
{
    cJSON *list = cJSON_CreateArray();
    for (size_t left = lks_random_below(d->random, 3); left > 0; left--)
        cJSON_AddItemToArray(list, cJSON_CreateString(draw(d)));
    return list;
}

static cJSON *draw_metadata(const drawer *d)
{
    cJSON *metadata = cJSON_CreateObject();
    add_sometimes(d, 90, metadata, chance(d, 85) ? "team" : draw_reserved(d), draw_text);
    if (chance(d, 30))
        cJSON_AddItemToObject(metadata, "owners", draw_list(d, draw_text));
    return metadata;
}

static cJSON *draw_element(const drawer *d, const char *id, unsigned child_percent)
{
    cJSON *element = cJSON_CreateObject();
    add(element, "id", id);
    add(element, "kind", draw_kind(d));
    add_sometimes(d, 10, element, "subkind", draw_word);
    add_sometimes(d, 75, element, "title", draw_text);
    add_sometimes(d, 25, element, "technology", draw_text);
    add_sometimes(d, 15, element, "description", draw_text);
    if (chance(d, 10))
        cJSON_AddItemToObject(element, "tags", draw_list(d, draw_text));
    if (chance(d, 10))
        cJSON_AddItemToObject(element, "metadata", draw_metadata(d));
    cJSON *children = chance(d, child_percent) ? cJSON_AddArrayToObject(element, "children") : NULL;
    while (children != NULL && chance(d, 60))
        cJSON_AddItemToArray(children, draw_element(d, draw_id(d), child_percent / 3));
    return element;
}

static const char *draw_file(const drawer *d)
{
    return d->oracle->files.items[lks_random_below(d->random, d->oracle->files.count)].name;
}

static void draw_place(const drawer *d, cJSON *patch)
{
    if (chance(d, 25)) {
        const char *sibling = draw_name(d), *parent = lks_sruja_qualifier(d->oracle, sibling);
        add(patch, "after", sibling);
        add(patch, "parent", *parent != '\0' ? parent : NULL);
    } else if (chance(d, 70)) {
        add(patch, "parent", draw_name(d));
        add_sometimes(d, 5, patch, "file", draw_file);
    } else {
        add_sometimes(d, 70, patch, "file", draw_file);
    }
}

static void draw_add(const drawer *d, cJSON *patch)
{
    cJSON_AddItemToObject(patch, "element", draw_element(d, draw_id(d), 25));
    draw_place(d, patch);
}

static void draw_remove(const drawer *d, cJSON *patch)
{
    add(patch, "id", draw_name(d));
    if (chance(d, 70))
        cJSON_AddTrueToObject(patch, "cascade");
}

static void draw_move(const drawer *d, cJSON *patch)
{
    add(patch, "id", draw_name(d));
    draw_place(d, patch);
}

static void draw_rename(const drawer *d, cJSON *patch)
{
    add(patch, "id", draw_name(d));
    add(patch, "to", draw_id(d));
}

static void draw_connect(const drawer *d, cJSON *patch)
{
    add(patch, "from", draw_name(d));
    add(patch, "to", draw_name(d));
    add_sometimes(d, 25, patch, "verb", draw_word);
    add_sometimes(d, 75, patch, "label", draw_text);
    add_sometimes(d, 25, patch, "in", draw_name);
    add_sometimes(d, 15, patch, "file", draw_file);
    if (chance(d, 15))
        cJSON_AddItemToObject(patch, "tags", draw_list(d, draw_word));
}

static const char *name_of_end(const lks_sruja_link *end)
{
    return end->target != NULL ? end->target->name : end->written;
}

/* Name a relation that is there, if one is found soon. */
static void draw_disconnect(const drawer *d, cJSON *patch)
{
    for (int tries = 0; tries < 20; tries++) {
        const lks_sruja_node *node = pick(d->random, &d->oracle->all);
        const lks_sruja_link *ends = node->links.items;
        if (node->kind != LKS_SRUJA_RELATION)
            continue;
        add(patch, "from", name_of_end(&ends[0]));
        add(patch, "to", name_of_end(&ends[1]));
        add(patch, "verb", chance(d, 40) ? node->modifier : NULL);
        add(patch, "label", chance(d, 60) ? node->text : NULL);
        add(patch, "in", chance(d, 70) ? node->parent->name : NULL);
        return;
    }
    add(patch, "from", draw_name(d));
    add(patch, "to", draw_name(d));
}

static void draw_update(const drawer *d, cJSON *patch)
{
    static const char *const fields[] = {"title", "title",  "description", "technology",
                                         "tech",  "status", "category",    "metadata.team",
                                         "tags",  "kind",   "subkind",     "metadata.tags"};
    const char *field = LKS_PICK(d->random, fields);
    if (chance(d, 30)) {
        draw_disconnect(d, patch);
        field = chance(d, 60) ? "label" : "verb";
    } else {
        add(patch, "id", draw_name(d));
    }
    add(patch, "field", field);
    if (lks_are_same_strings(field, "kind"))
        add(patch, "value", draw_kind(d));
    else if (chance(d, 25))
        cJSON_AddNullToObject(patch, "value");
    else if (strstr(field, "tags") != NULL)
        cJSON_AddItemToObject(patch, "value", draw_list(d, draw_text));
    else
        add(patch, "value",
            lks_sruja_is_among(lks_scan_string(field), "verb subkind") ? draw_word(d)
                                                                       : draw_text(d));
}

static void draw_replace(const drawer *d, cJSON *patch)
{
    const char *name = draw_name(d);
    const char *id = chance(d, 40) ? lks_sruja_last_segment(name) : draw_id(d);
    add(patch, "id", name);
    cJSON *with = cJSON_AddArrayToObject(patch, "with");
    cJSON_AddItemToArray(with, draw_element(d, id, 30));
    while (chance(d, 30))
        cJSON_AddItemToArray(with, draw_element(d, draw_id(d), 10));
    if (chance(d, 65))
        add(patch, "redirect", lks_sruja_join(d->oracle, lks_sruja_qualifier(d->oracle, name), id));
    else
        add_sometimes(d, 40, patch, "redirect", draw_name);
}

static cJSON *draw_patch(const drawer *d);

/* Each part is drawn from the model that those before it leave. */
static void draw_batch(const drawer *d, cJSON *patch)
{
    cJSON *patches = cJSON_AddArrayToObject(patch, "patches");
    for (bool goes_on = true; goes_on; goes_on = goes_on && chance(d, 65)) {
        cJSON *part = draw_patch(d);
        cJSON_AddItemToArray(patches, part);
        goes_on = lks_sruja_check_patch(part, NULL) == LKS_OK &&
                  lks_sruja_play(d->oracle, part) != LKS_SRUJA_IS_REFUSED;
        lks_sruja_name_all(d->oracle);
        lks_sruja_link_all(d->oracle);
    }
}

static cJSON *draw_patch(const drawer *d)
{
    static const struct {
        const char *type;
        unsigned percent;
        void (*draw)(const drawer *d, cJSON *patch);
    } types[] = {{"add", 16, draw_add},
                 {"remove", 7, draw_remove},
                 {"update", 15, draw_update},
                 {"move", 14, draw_move},
                 {"rename", 16, draw_rename},
                 {"connect", 13, draw_connect},
                 {"disconnect", 5, draw_disconnect},
                 {"replace", 5, draw_replace},
                 {"batch", 9, draw_batch}};
    size_t i = 0;
    for (size_t left = lks_random_below(d->random, 100); left >= types[i].percent; i++)
        left -= types[i].percent;
    cJSON *patch = cJSON_CreateObject();
    add(patch, "type", types[i].type);
    types[i].draw(d, patch);
    if (lks_sruja_is_strict_removal(patch) && chance(d, 40))
        cJSON_AddTrueToObject(patch, "if_present");
    return patch;
}

cJSON *lks_sruja_draw_patch(lks_random *random, const lks_sruja_text *texts, size_t count)
{
    lks_sruja_oracle oracle = lks_sruja_oracle_read(texts, count);
    cJSON *patch = draw_patch(&(drawer){random, &oracle});
    lks_sruja_oracle_free(&oracle);
    return patch;
}
