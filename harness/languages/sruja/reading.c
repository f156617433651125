/* From freshly parsed statements to the oracle's tree. */
#include "formats/sruja/words.h"
#include "languages/sruja/oracle.h"

typedef struct reader {
    lks_sruja_oracle *oracle;
    const lks_sruja_source *source;
    size_t file;
} reader;

const char *lks_sruja_keep(lks_sruja_oracle *oracle, char *string)
{
    LKS_ADD(&oracle->owned_strings, string);
    return string;
}

lks_sruja_node *lks_sruja_new_node(lks_sruja_oracle *oracle, lks_sruja_kind kind)
{
    lks_sruja_node *node = lks_xcalloc(1, sizeof *node);
    node->kind = kind;
    LKS_ADD(&oracle->owned_nodes, node);
    return node;
}

bool lks_sruja_is_keyword(const char *word)
{
    lks_scan scan = lks_scan_string(word != NULL ? word : "");
    return lks_sruja_is_kind_keyword(scan) || lks_sruja_is_property(scan) ||
           lks_sruja_is_block_keyword(scan) ||
           lks_sruja_is_among(scan, "step tags title containerInstance include exclude autolayout "
                                    "layout element of extends");
}

/* NULL if it is empty. */
static const char *keep_buffer(const reader *r, lks_buffer *buffer)
{
    return buffer->bytes != NULL ? lks_sruja_keep(r->oracle, buffer->bytes) : NULL;
}

static const char *value_of(const reader *r, size_t token)
{
    if (token == 0)
        return NULL;
    lks_buffer value = LKS_BUFFER;
    lks_buffer_extend(&value, 0);
    lks_sruja_append_value(&value, lks_sruja_spelling(r->source, token));
    return keep_buffer(r, &value);
}

static const char *read_items(const reader *r, const lks_sruja_statement *property)
{
    bool has_brackets = lks_sruja_is(r->source, property->text, "[");
    lks_buffer items = LKS_BUFFER;
    lks_buffer_extend(&items, 0);
    for (size_t i = property->text + has_brackets; i <= property->last - has_brackets; i++) {
        if (!lks_sruja_is(r->source, i, ","))
            lks_json_append_string(&items, lks_scan_string(value_of(r, i)));
    }
    return keep_buffer(r, &items);
}

/* References are left out: patches rewrite them. */
static const char *read_rest(const reader *r, const lks_sruja_node *node, size_t first, size_t last)
{
    lks_buffer rest = LKS_BUFFER;
    for (size_t token = first, link = 0; token <= last; token++) {
        if (link < node->links.count && node->links.items[link].first_token == token) {
            token = node->links.items[link++].last_token;
            lks_buffer_append_byte(&rest, '@');
        } else if (lks_sruja_has_kind(r->source, token, LKS_SRUJA_STRING)) {
            lks_json_append_string(&rest, lks_scan_string(value_of(r, token)));
        } else {
            lks_buffer_add(&rest, lks_sruja_spelling(r->source, token));
        }
        lks_buffer_append_byte(&rest, ' ');
    }
    return keep_buffer(r, &rest);
}

static void read_link(const reader *r, lks_sruja_node *node, const lks_sruja_reference *reference)
{
    lks_buffer written = LKS_BUFFER;
    lks_sruja_append_name(r->source, reference->first, reference->last, &written);
    lks_sruja_link link = {.written = keep_buffer(r, &written),
                           .first_token = reference->first,
                           .last_token = reference->last,
                           .was_read = true,
                           .span = lks_sruja_span(r->source, reference->first, reference->last)};
    LKS_ADD(&node->links, link);
}

static lks_sruja_node *add_node(const reader *r, lks_sruja_node *parent, lks_sruja_kind kind,
                                size_t first, size_t last)
{
    lks_sruja_node *node = lks_sruja_new_node(r->oracle, kind);
    node->file = node->home = r->file;
    node->parent = parent;
    node->span = lks_sruja_span(r->source, first, last);
    if (parent != NULL)
        LKS_ADD(&parent->children, node);
    return node;
}

/* Each selector that is a name becomes a child; the wildcards stay with the statement. */
static void read_selectors(const reader *r, lks_sruja_node *node)
{
    const lks_sruja_statement *statement = node->statement;
    size_t reference = statement->first_reference;
    node->key = value_of(r, statement->first);
    for (size_t token = statement->first + 1; token <= statement->last; token++) {
        if (lks_sruja_is(r->source, token, ","))
            continue;
        size_t first = token;
        const lks_sruja_reference *name = NULL;
        if (lks_sruja_has_kind(r->source, token, LKS_SRUJA_WORD)) {
            name = &r->source->references.items[reference++];
            token = name->last;
            token += token < statement->last && lks_sruja_is(r->source, token + 1, ".") ? 2 : 0;
        }
        lks_sruja_node *selector = add_node(r, node, LKS_SRUJA_OTHER, first, token);
        if (name != NULL)
            read_link(r, selector, name);
        selector->rest = read_rest(r, selector, first, token);
    }
}

static bool is_fragile(const reader *r, const lks_sruja_node *node, size_t header_end)
{
    const lks_sruja_statement *statement = node->statement;
    const lks_sruja_token *tokens = r->source->tokens.items;
    size_t first = statement->first;
    if (first > 1 && !tokens[first].starts_line && !lks_sruja_is(r->source, first - 1, "{"))
        return !node->is_in_header;
    for (size_t token = first + 1; token <= header_end; token++) {
        if (tokens[token].starts_line)
            return true;
    }
    if (node->kind == LKS_SRUJA_OTHER || node->kind == LKS_SRUJA_EXTEND)
        return node->type == NULL &&
               (statement->open == 0 || !lks_sruja_is_keyword(value_of(r, first)));
    return lks_sruja_is_keyword(node->modifier) ||
           (node->kind == LKS_SRUJA_ELEMENT && lks_sruja_is_keyword(node->key)) ||
           (node->type != NULL && !lks_sruja_is_kind_keyword(lks_scan_string(node->type)) &&
            lks_sruja_is_keyword(node->type));
}

static void read_parts(const reader *r, lks_sruja_node *node)
{
    const lks_sruja_statement *s = node->statement;
    size_t header_end = s->open != 0 ? s->open - 1 : s->last, known_end = s->first - 1;
    if (&r->source->statements.items[s->end] > s + 1)
        header_end = lks_min(header_end, s[1].first - 1);
    for (size_t i = 0; i < s->reference_count; i++)
        read_link(r, node, &r->source->references.items[s->first_reference + i]);
    node->key = value_of(r, s->key);
    node->type = value_of(r, s->type);
    node->modifier = value_of(r, s->modifier);
    node->is_keyword_first = s->type < s->key;
    node->is_list = node->kind == LKS_SRUJA_PROPERTY && s->text < s->last;
    node->text = node->is_list ? read_items(r, s) : value_of(r, s->text);
    if (node->kind == LKS_SRUJA_RELATION) {
        node->is_step = node->links.items[0].first_token != s->first;
        node->text = node->text != NULL ? node->text : "";
    }

    if (node->kind == LKS_SRUJA_PROPERTY) {
        bool is_short =
            node->parent->kind != LKS_SRUJA_METADATA && lks_sruja_is(r->source, s->key, "tech");
        node->key = s->key == 0 ? "description" : is_short ? "technology" : node->key;
        known_end = s->last;
    } else if (node->kind == LKS_SRUJA_ELEMENT || node->kind == LKS_SRUJA_RELATION) {
        known_end = lks_max(lks_max(s->key, s->type), lks_max(s->modifier, s->text));
        if (node->links.count > 0)
            known_end = lks_max(known_end, node->links.items[node->links.count - 1].last_token);
        /* Tags may follow a description. */
        while (header_end < s->last &&
               lks_sruja_has_kind(r->source, known_end + 1, LKS_SRUJA_STRING))
            header_end = ++known_end;
        while (node->kind == LKS_SRUJA_ELEMENT && header_end < s->last &&
               lks_sruja_has_kind(r->source, header_end + 1, LKS_SRUJA_TAG))
            header_end++;
    }
    node->rest = read_rest(r, node, known_end + 1, header_end);
    node->is_fragile = is_fragile(r, node, header_end);
}

static lks_sruja_node *read_node(const reader *r, lks_sruja_node *parent, size_t index)
{
    const lks_sruja_statement *statement = &r->source->statements.items[index];
    lks_sruja_node *node = add_node(r, parent, statement->kind, statement->first, statement->last);
    node->statement = statement;
    node->is_in_header =
        parent != NULL && parent->kind != LKS_SRUJA_FILE &&
        (parent->statement->open == 0 || statement->first < parent->statement->open);
    if (statement->kind == LKS_SRUJA_SELECTORS)
        read_selectors(r, node);
    else if (parent != NULL)
        read_parts(r, node);
    LKS_SRUJA_EACH_CHILD (child, r->source, index)
        read_node(r, node, child);
    return node;
}

lks_sruja_oracle lks_sruja_oracle_read(const lks_sruja_text *texts, size_t count)
{
    lks_sruja_oracle oracle = {0};
    for (size_t i = 0; i < count; i++) {
        lks_sruja_oracle_file file = {.name = texts[i].name};
        lks_buffer copy = LKS_BUFFER;
        lks_buffer_add(&copy, texts[i].text);
        lks_sruja_parse(&copy, &file.source);
        if (file.source->verdict == LKS_OK)
            file.root = read_node(&(reader){&oracle, file.source, i}, NULL, 0);
        else
            file.root = lks_sruja_new_node(&oracle, LKS_SRUJA_FILE);
        oracle.is_malformed |= file.source->verdict != LKS_OK;
        LKS_ADD(&oracle.files, file);
    }
    lks_sruja_name_all(&oracle);
    lks_sruja_link_all(&oracle);
    return oracle;
}

void lks_sruja_oracle_free(lks_sruja_oracle *oracle)
{
    for (size_t i = 0; i < oracle->files.count; i++) {
        lks_sruja_source_destroy(oracle->files.items[i].source);
        free(oracle->files.items[i].touched.items);
    }
    for (size_t i = 0; i < oracle->owned_nodes.count; i++) {
        free(oracle->owned_nodes.items[i]->children.items);
        free(oracle->owned_nodes.items[i]->links.items);
        free(oracle->owned_nodes.items[i]);
    }
    free(oracle->files.items);
    free(oracle->all.items);
    free(oracle->elements.items);
    free(oracle->owned_nodes.items);
    lks_strings_free(&oracle->owned_strings);
    *oracle = (lks_sruja_oracle){0};
}
