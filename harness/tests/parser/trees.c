#include <expat.h>

#include "parser.h"

enum {
    DEEPEST = 200,
    FIRST_ASTRAL_BYTE = 0xF0
};

static cJSON *make_node(const char *name)
{
    cJSON *node = cJSON_CreateObject();
    cJSON_AddStringToObject(node, "name", name);
    cJSON_AddArrayToObject(node, "children");
    return node;
}

static void add_child(const cJSON *node, cJSON *child)
{
    cJSON_AddItemToArray(cJSON_GetObjectItem(node, "children"), child);
}

static cJSON *node_of_value(const cJSON *value)
{
    cJSON *node = make_node(value->string != NULL ? value->string : "value");
    for (const cJSON *item = value->child; item != NULL; item = item->next)
        add_child(node, node_of_value(item));
    if (value->child == NULL) {
        char *text = lks_xnonnull(cJSON_PrintUnformatted(value));
        add_child(node, cJSON_CreateString(text));
        free(text);
    }
    return node;
}

static cJSON *parse_json(const char *source)
{
    cJSON *value = cJSON_ParseWithOpts(source, NULL, true);
    cJSON *tree = value != NULL ? node_of_value(value) : NULL;
    cJSON_Delete(value);
    return tree;
}

typedef struct open_nodes {
    cJSON *items[DEEPEST];
    size_t depth;
} open_nodes;

static void open_element(void *context, const char *name, const char **attributes)
{
    open_nodes *open = context;
    if (open->depth + 1 == DEEPEST)
        abort();
    cJSON *node = make_node(name);
    cJSON *members = cJSON_AddObjectToObject(node, "attributes");
    for (; attributes[0] != NULL; attributes += 2)
        cJSON_AddStringToObject(members, attributes[0], attributes[1]);
    add_child(open->items[open->depth], node);
    open->items[++open->depth] = node;
}

static void close_element(void *context, const char *name)
{
    (void)name;
    open_nodes *open = context;
    open->depth--;
}

static cJSON *parse_with(XML_Parser parser, const char *source)
{
    open_nodes open = {.items = {make_node("#document")}};
    XML_SetUserData(parser, &open);
    XML_SetElementHandler(parser, open_element, close_element);
    bool is_valid = XML_Parse(parser, source, (int)strlen(source), true) == XML_STATUS_OK;
    XML_ParserFree(parser);
    if (is_valid)
        return open.items[0];
    cJSON_Delete(open.items[0]);
    return NULL;
}

/* A second try, with letters for what this dialect allows and Expat does not. */
static cJSON *parse_respelled(const char *source)
{
    char *copy = lks_xstrdup(source);
    for (char *at = copy; *at != '\0'; at++) {
        if (has_switch("fifth-edition") && (unsigned char)*at >= FIRST_ASTRAL_BYTE)
            memset(at, 'x', 4);
        if (has_switch("lenient") && *at == '&')
            *at = 'x';
    }
    cJSON *tree = parse_with(XML_ParserCreate("UTF-8"), copy);
    free(copy);
    return tree;
}

cJSON *parse_tree(const char *source)
{
    if (has_switch("json"))
        return parse_json(source);
    if (has_switch("strict") && strstr(source, "<!--") != NULL)
        return NULL;
    if (has_switch("namespaces")) {
        cJSON *resolved = parse_with(XML_ParserCreateNS("UTF-8", ' '), source);
        if (resolved == NULL)
            return NULL;
        cJSON_Delete(resolved);
    }
    cJSON *tree = parse_with(XML_ParserCreate("UTF-8"), source);
    return tree != NULL ? tree : parse_respelled(source);
}
