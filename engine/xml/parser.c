/* Builds nodes from tokens, and checks well-formedness on the way. The same code parses a whole
 * document or the content of one element, which is why an incremental reparse and a full parse
 * agree.
 *
 * The stack of open elements is the chain of parents from `open`, so nested elements need no
 * recursion; only entity expansion recurses. Adjacent character data and references accumulate into
 * one text node. Each node records how many source bytes it covers, and these lengths add up to the
 * input, so the tree is lossless. Nodes from inside an entity have length 0. */
#include "xml/parser.h"

#include "xml/prolog.h"
#include "xml/tag_markup.h"

typedef struct parser {
    lks_reader *reader;
    lks_dtd *dtd; /* NULL unless this is a whole document. */
    lks_xml_node *holder;
    lks_xml_node *open; /* Gets the next child. */
    size_t depth;
    size_t node_count;
    size_t charged_bytes; /* Entity expansion already attributed to nodes. */
    bool has_root;
    bool has_doctype;
    const char *start;  /* After any byte order mark. */
    lks_buffer text;    /* Character data that has not become a node yet... */
    size_t text_length; /* ...and the source bytes it came from. */
    lks_buffer scratch;
    lks_tag tag;
} parser;

static lks_status parse_tokens(parser *p, lks_scan input);

static const lks_scan nothing = {"", ""};

static bool at_top_level(const parser *p)
{
    return p->dtd != NULL && p->open == p->holder;
}

/* Text from an entity takes up no source of its own. */
static uint32_t source_length(const parser *p, lks_scan text)
{
    return p->reader->entity_depth == 0 ? (uint32_t)lks_scan_length(text) : 0;
}

/* Attribute the entity expansion since the last call to `node`, so that it can be subtracted when
 * the node is replaced. */
static void charge_expansion(parser *p, lks_xml_node *node)
{
    node->markup->expanded_bytes += p->reader->expanded_bytes - p->charged_bytes;
    p->charged_bytes = p->reader->expanded_bytes;
}

static lks_status add_node(parser *p, lks_node_kind kind, lks_markup *markup, const char *at,
                           size_t length)
{
    lks_xml_node *node = lks_xml_node_create(p->reader->allocator, kind, markup);
    if (node == NULL)
        return LKS_ERROR_MEMORY;
    node->opening.length = (uint32_t)length;
    charge_expansion(p, node);
    lks_xml_node_link(p->open, p->open->last_child, node);
    if (++p->node_count > p->reader->limits->nodes)
        return lks_reader_exceed(p->reader, at, p->reader->limits->nodes, "nodes (nodes)");
    return LKS_OK;
}

static lks_markup *plain_markup(const parser *p, lks_scan name, lks_scan value)
{
    return lks_markup_create(p->reader->allocator, name, value, 0, 0, NULL);
}

static lks_status flush_text(parser *p, const char *at)
{
    if (p->text.size == 0 && p->text_length == 0)
        return LKS_OK;
    LKS_TRY(add_node(p, LKS_NODE_TEXT, plain_markup(p, nothing, lks_buffer_scan(&p->text)), at,
                     p->text_length));
    lks_buffer_truncate(&p->text, 0);
    p->text_length = 0;
    return LKS_OK;
}

static lks_status add_leaf(parser *p, lks_node_kind kind, lks_scan token, lks_scan name,
                           lks_scan raw_value)
{
    LKS_TRY(flush_text(p, token.at));
    lks_buffer_truncate(&p->scratch, 0);
    if (kind == LKS_NODE_CDATA)
        LKS_TRY(lks_reader_decode_text(p->reader, raw_value, &p->scratch));
    else
        LKS_TRY(lks_reader_decode_literal(p->reader, raw_value, &p->scratch));
    return add_node(p, kind, plain_markup(p, name, lks_buffer_scan(&p->scratch)), token.at,
                    source_length(p, token));
}

/* Elements at and above `floor` were opened outside the text being parsed. */
static lks_status parse_tag(parser *p, lks_tokenizer *tokenizer, const lks_token *open,
                            const lks_xml_node *floor)
{
    lks_reader *reader = p->reader;
    lks_tag *tag = &p->tag;
    LKS_TRY(lks_xml_read_tag(reader, tokenizer, open, tag));
    LKS_TRY(flush_text(p, tag->text.at));

    if (tag->kind == LKS_TAG_END) {
        const char *open_name = p->open != floor ? p->open->markup->name : "";
        if (!lks_scan_equals(tag->name, open_name))
            return lks_xml_reject_end_tag(reader, tag, lks_scan_string(open_name));
        p->open->closing.length = source_length(p, tag->text);
        p->open = p->open->parent;
        p->depth--;
        return LKS_OK;
    }

    if (at_top_level(p) && p->has_root)
        return lks_reader_reject(reader, tag->text.at, "a document has only one root element");
    if (p->depth >= reader->limits->depth)
        return lks_reader_exceed(reader, tag->text.at, reader->limits->depth,
                                 "nested elements (depth)");
    p->has_root = true;
    lks_markup *markup;
    LKS_TRY(lks_xml_make_markup(reader, tag, &p->scratch, &markup));
    LKS_TRY(add_node(p, LKS_NODE_ELEMENT, markup, tag->text.at, source_length(p, tag->text)));
    if (tag->kind == LKS_TAG_START) {
        p->open = p->open->last_child;
        p->depth++;
    }
    return LKS_OK;
}

static lks_status reject_outside_root(parser *p, const char *at)
{
    return lks_reader_reject(p->reader, at, "text is not allowed outside the root element");
}

static lks_status parse_text(parser *p, lks_scan token)
{
    lks_scan content = lks_scan_trimmed(token);
    if (at_top_level(p) && !lks_scan_done(&content))
        return reject_outside_root(p, content.at);
    const char *forbidden = lks_scan_done(&content) ? NULL : lks_scan_find(content, "]]>");
    if (forbidden != NULL)
        return lks_reader_reject(p->reader, forbidden, "text may not contain \"]]>\"");
    p->text_length += source_length(p, token);
    return lks_reader_decode_text(p->reader, token, &p->text);
}

/* Whether an entity, or one that it uses, expands to anything but text. */
static lks_status entity_has_markup(lks_reader *reader, lks_scan name, bool *has_markup)
{
    const lks_entity *entity;
    LKS_TRY(lks_reader_enter(reader, name, false, &entity));
    if (entity == NULL)
        return LKS_OK;
    for (lks_scan rest = entity->replacement; !lks_scan_done(&rest) && !*has_markup;) {
        lks_reference reference;
        if (!lks_xml_scan_reference(&rest, &reference))
            *has_markup = *rest.at++ == '<';
        else if (!reference.is_character)
            LKS_TRY(entity_has_markup(reader, reference.name, has_markup));
    }
    lks_reader_leave(reader);
    return LKS_OK;
}

static lks_status expand_entity(parser *p, lks_scan name)
{
    const lks_entity *entity;
    LKS_TRY(lks_reader_enter(p->reader, name, false, &entity));
    if (entity == NULL)
        return LKS_OK;
    LKS_TRY(parse_tokens(p, entity->replacement));
    lks_reader_leave(p->reader);
    return LKS_OK;
}

static lks_status add_entity_node(parser *p, lks_scan token, lks_scan name)
{
    LKS_TRY(add_leaf(p, LKS_NODE_ENTITY, token, name, nothing));
    p->open = p->open->last_child;
    LKS_TRY(expand_entity(p, name));
    LKS_TRY(flush_text(p, token.at));
    charge_expansion(p, p->open);
    p->open = p->open->parent;
    return LKS_OK;
}

static lks_status parse_reference(parser *p, lks_scan token)
{
    if (at_top_level(p))
        return reject_outside_root(p, token.at);
    lks_reference reference;
    lks_scan rest = token;
    lks_xml_scan_reference(&rest, &reference);

    /* Only the outermost reference has source of its own, so only it can be a node. */
    bool has_markup = false;
    if (!reference.is_character && p->reader->entity_depth == 0) {
        /* The limit bounds this lookahead too, but only the real expansion counts towards the
         * total. */
        size_t expanded_before = p->reader->expanded_bytes;
        LKS_TRY(entity_has_markup(p->reader, reference.name, &has_markup));
        p->reader->expanded_bytes = expanded_before;
    }
    if (has_markup)
        return add_entity_node(p, token, reference.name);

    p->text_length += source_length(p, token);
    if (reference.is_character)
        return lks_reader_decode_character(p->reader, &reference, &p->text);
    return expand_entity(p, reference.name);
}

static lks_status parse_instruction(parser *p, lks_token_kind kind, lks_scan token)
{
    if (kind == LKS_TOKEN_DECLARATION && p->dtd != NULL && token.at == p->start) {
        LKS_TRY(lks_xml_read_declaration(p->reader, token, &p->dtd->is_standalone));
        return add_leaf(p, LKS_NODE_DECLARATION, token, nothing, token);
    }
    lks_scan target;
    lks_scan data;
    LKS_TRY(lks_xml_read_instruction(p->reader, token, &target, &data));
    return add_leaf(p, LKS_NODE_INSTRUCTION, token, target, data);
}

static lks_status parse_doctype(parser *p, lks_scan token)
{
    if (p->dtd == NULL || p->has_root || p->has_doctype)
        return lks_reader_reject(p->reader, token.at,
                                 "a DOCTYPE may stand only once, before the root element");
    p->has_doctype = true;
    LKS_TRY(lks_xml_read_doctype(p->reader, token, p->dtd));
    return add_leaf(p, LKS_NODE_DOCTYPE, token, nothing, token);
}

static lks_scan between(lks_scan token, const char *opening, const char *closing)
{
    return (lks_scan){token.at + strlen(opening), token.end - strlen(closing)};
}

static lks_status parse_token(parser *p, lks_tokenizer *tokenizer, const lks_token *token,
                              const lks_xml_node *floor)
{
    lks_scan text = lks_token_text(tokenizer, token);
    switch (token->kind) {
    case LKS_TOKEN_TAG_OPEN:
        return parse_tag(p, tokenizer, token, floor);
    case LKS_TOKEN_TEXT:
        return parse_text(p, text);
    case LKS_TOKEN_REFERENCE:
        return parse_reference(p, text);
    case LKS_TOKEN_COMMENT:
        return add_leaf(p, LKS_NODE_COMMENT, text, nothing, between(text, "<!--", "-->"));
    case LKS_TOKEN_CDATA:
        if (at_top_level(p))
            return reject_outside_root(p, text.at);
        return add_leaf(p, LKS_NODE_CDATA, text, nothing, between(text, "<![CDATA[", "]]>"));
    case LKS_TOKEN_INSTRUCTION:
    case LKS_TOKEN_DECLARATION:
        return parse_instruction(p, token->kind, text);
    case LKS_TOKEN_DOCTYPE:
        return parse_doctype(p, text);
    default:
        return lks_reader_reject(p->reader, text.at, "%s", token->problem);
    }
}

static lks_status parse_tokens(parser *p, lks_scan input)
{
    const lks_xml_node *floor = p->open;
    lks_tokenizer tokenizer = lks_tokenizer_start(input.at, lks_scan_length(input));
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);)
        LKS_TRY(parse_token(p, &tokenizer, &token, floor));
    if (p->open == floor)
        return LKS_OK;
    lks_scan name = lks_scan_string(p->open->markup->name);
    return lks_reader_reject(p->reader, input.end, "<%.*s> is never closed", LKS_SHOWN(name));
}

static lks_status parse_all(parser *p, lks_scan text)
{
    /* Decoding has removed a file's own byte order mark, but one can still be typed or pasted. */
    const char *mark = text.at;
    if (p->dtd != NULL && lks_scan_literal(&text, "\xEF\xBB\xBF")) {
        p->text_length = (size_t)(text.at - mark);
        lks_buffer_append(&p->text, mark, p->text_length);
        LKS_TRY(lks_buffer_status(&p->text));
    }
    p->start = text.at;
    LKS_TRY(parse_tokens(p, text));
    if (p->dtd != NULL && !p->has_root)
        return lks_reader_reject(p->reader, text.end, "there is no root element");
    return flush_text(p, text.end);
}

static lks_status parse(parser p, lks_scan text, lks_xml_node **holder)
{
    const lks_allocator *allocator = p.reader->allocator;
    p.text.allocator = allocator;
    p.scratch.allocator = allocator;
    p.holder =
        lks_xml_node_create(allocator, LKS_NODE_DOCUMENT, plain_markup(&p, nothing, nothing));
    p.open = p.holder;
    lks_status status = p.holder != NULL ? parse_all(&p, text) : LKS_ERROR_MEMORY;
    lks_buffer_free(&p.text);
    lks_buffer_free(&p.scratch);
    lks_free(allocator, p.tag.attributes.items);
    if (status == LKS_OK)
        *holder = p.holder;
    else
        lks_xml_node_destroy(allocator, p.holder);
    return status;
}

lks_status lks_xml_parse_document(lks_reader *reader, lks_scan text, lks_dtd *dtd,
                                  lks_xml_node **holder)
{
    return parse((parser){.reader = reader, .dtd = dtd}, text, holder);
}

lks_status lks_xml_parse_content(lks_reader *reader, lks_scan text, size_t depth,
                                 lks_xml_node **holder)
{
    return parse((parser){.reader = reader, .depth = depth}, text, holder);
}

lks_status lks_xml_parse_tag(lks_reader *reader, lks_scan text, lks_tag_kind *kind,
                             lks_markup **markup)
{
    lks_tokenizer tokenizer = lks_tokenizer_start(text.at, lks_scan_length(text));
    lks_token open;
    if (!lks_tokenizer_next(&tokenizer, &open) || open.kind != LKS_TOKEN_TAG_OPEN)
        return lks_reader_reject(reader, text.at, "expected a tag");

    lks_tag tag = {0};
    lks_buffer strings = {.allocator = reader->allocator};
    lks_status status = lks_xml_read_tag(reader, &tokenizer, &open, &tag);
    if (status == LKS_OK && tag.text.end != text.end)
        status = lks_reader_reject(reader, tag.text.end, "expected nothing after the tag");
    if (status == LKS_OK)
        status = lks_xml_make_markup(reader, &tag, &strings, markup);
    *kind = tag.kind;
    lks_buffer_free(&strings);
    lks_free(reader->allocator, tag.attributes.items);
    return status;
}
