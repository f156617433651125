/* Expat reports where each piece of markup is; whatever lies between two pieces is a text node.
 * Everything that an entity expands to is reported at the place of the outermost reference. */
#include "languages/xml/oracle.h"

#include "languages/xml/expat_parser.h"

typedef struct oracle {
    XML_Parser parser;
    lks_scan source;
    lks_snapshot *tree;
    size_t cursor;   /* The end of the latest piece. */
    lks_buffer text; /* Character data since then. */
    size_t cdata_start;
    bool in_doctype;
    bool has_bad_version;

    lks_span reference;    /* The latest one that gave an event. */
    size_t text_before_it; /* How much of `text` it did not give. */
    bool has_entity_node;  /* It turned out to hold markup. */
} oracle;

static const lks_scan nothing = {"", ""};

static lks_scan part(const oracle *state, lks_span span)
{
    return (lks_scan){state->source.at + span.start_byte, state->source.at + span.end_byte};
}

static lks_snapshot_node *open_node(oracle *state, lks_node_kind kind, lks_scan name,
                                    lks_scan value, lks_span span)
{
    lks_snapshot_node *node = lks_snapshot_open(state->tree, kind, name, value);
    node->has_spans = !state->has_entity_node;
    node->spans = (lks_node_spans){span, span, {span.end_byte, span.end_byte}};
    state->cursor = span.end_byte;
    return node;
}

static void add_leaf(oracle *state, lks_node_kind kind, lks_scan name, lks_scan value,
                     lks_span span)
{
    open_node(state, kind, name, value, span);
    lks_snapshot_close(state->tree);
}

/* For the parts that Expat passes on raw, or not at all. */
static void take_raw_text(oracle *state, lks_span span)
{
    for (lks_scan raw = part(state, span); !lks_scan_done(&raw);) {
        if (lks_scan_literal(&raw, "\r\n") || lks_scan_byte(&raw, '\r'))
            lks_buffer_append_byte(&state->text, '\n');
        else
            lks_buffer_append_byte(&state->text, *raw.at++);
    }
}

static void flush_text(oracle *state, size_t end)
{
    lks_span span = {state->cursor, end};
    if (state->tree->open == 0)
        take_raw_text(state, span);
    if (state->has_entity_node ? state->text.size > 0 : lks_span_length(span) > 0)
        add_leaf(state, LKS_NODE_TEXT, nothing, lks_buffer_scan(&state->text), span);
    lks_buffer_truncate(&state->text, 0);
}

static lks_span begin_event(oracle *state)
{
    size_t start = (size_t)XML_GetCurrentByteIndex(state->parser);
    lks_span span = {start, start + (size_t)XML_GetCurrentByteCount(state->parser)};
    if (lks_span_equals(span, state->reference))
        return span;
    if (state->has_entity_node) {
        flush_text(state, state->cursor);
        lks_snapshot_close(state->tree);
        state->has_entity_node = false;
        state->cursor = state->reference.end_byte;
    }
    if (lks_span_length(span) > 0 && state->source.at[start] == '&') {
        state->reference = span;
        state->text_before_it = state->text.size;
    }
    return span;
}

static void open_entity_node(oracle *state)
{
    lks_span span = state->reference;
    char *inner_text = lks_xstrdup(lks_buffer_string(&state->text) + state->text_before_it);
    lks_buffer_truncate(&state->text, state->text_before_it);
    flush_text(state, span.start_byte);
    open_node(state, LKS_NODE_ENTITY,
              part(state, (lks_span){span.start_byte + 1, span.end_byte - 1}), nothing, span);
    state->has_entity_node = true;
    lks_buffer_append_string(&state->text, inner_text);
    free(inner_text);
}

static lks_span begin_markup(oracle *state)
{
    lks_span span = begin_event(state);
    if (!state->has_entity_node && lks_span_length(span) > 0 &&
        lks_span_equals(span, state->reference))
        open_entity_node(state);
    flush_text(state, span.start_byte);
    return span;
}

static void on_start(void *context, const XML_Char *name, const XML_Char **attributes)
{
    oracle *state = context;
    lks_span span = begin_markup(state);
    open_node(state, LKS_NODE_ELEMENT, lks_scan_string(name), nothing, span);

    /* Expat has accepted the tag, so its attributes can be found without care. */
    const char *tag = state->source.at + span.start_byte;
    size_t at = strlen("<") + strlen(name);
    for (int i = 0; i < XML_GetSpecifiedAttributeCount(state->parser); i += 2) {
        lks_snapshot_attribute *attribute =
            lks_snapshot_add_attribute(state->tree, attributes[i], attributes[i + 1]);
        if (state->has_entity_node)
            continue;
        while (lks_is_space(tag[at]))
            at++;
        size_t quote = at;
        while (tag[quote] != '"' && tag[quote] != '\'')
            quote++;
        size_t close = (size_t)((const char *)rawmemchr(tag + quote + 1, tag[quote]) - tag);
        attribute->span = (lks_span){at, close + 1};
        attribute->value_span = (lks_span){quote + 1, close};
        at = close + 1;
    }
}

static void on_end(void *context, const XML_Char *name)
{
    (void)name;
    oracle *state = context;
    lks_span span = begin_markup(state);
    lks_snapshot_node *node = lks_snapshot_close(state->tree);
    node->spans.closing = span;
    node->spans.whole.end_byte = span.end_byte;
    state->cursor = span.end_byte;
}

static void on_text(void *context, const XML_Char *text, int length)
{
    oracle *state = context;
    if (state->cdata_start == LKS_NOWHERE)
        begin_event(state);
    lks_buffer_append(&state->text, text, (size_t)length);
}

static void on_cdata_start(void *context)
{
    oracle *state = context;
    state->cdata_start = begin_markup(state).start_byte;
}

static void on_cdata_end(void *context)
{
    oracle *state = context;
    lks_span span = {state->cdata_start, begin_event(state).end_byte};
    add_leaf(state, LKS_NODE_CDATA, nothing, lks_buffer_scan(&state->text), span);
    lks_buffer_truncate(&state->text, 0);
    state->cdata_start = LKS_NOWHERE;
}

static void on_comment(void *context, const XML_Char *text)
{
    oracle *state = context;
    if (!state->in_doctype)
        add_leaf(state, LKS_NODE_COMMENT, nothing, lks_scan_string(text), begin_markup(state));
}

static void on_instruction(void *context, const XML_Char *target, const XML_Char *data)
{
    oracle *state = context;
    if (!state->in_doctype)
        add_leaf(state, LKS_NODE_INSTRUCTION, lks_scan_string(target), lks_scan_string(data),
                 begin_markup(state));
}

static void add_raw_leaf(oracle *state, lks_node_kind kind, lks_span span)
{
    flush_text(state, span.start_byte);
    take_raw_text(state, span);
    add_leaf(state, kind, nothing, lks_buffer_scan(&state->text), span);
    lks_buffer_truncate(&state->text, 0);
}

/* Expat checks the version itself only from 2.8.5. */
static void on_declaration(void *context, const XML_Char *version, const XML_Char *encoding,
                           int standalone)
{
    (void)encoding, (void)standalone;
    oracle *state = context;
    bool is_version_1 = strncmp(version, "1.", 2) == 0 && version[2] != '\0' &&
                        version[2 + strspn(version + 2, "0123456789")] == '\0';
    state->has_bad_version = !is_version_1;
    if (!is_version_1)
        XML_StopParser(state->parser, XML_FALSE);
    else if (state->tree != NULL)
        add_raw_leaf(state, LKS_NODE_DECLARATION, begin_event(state));
}

static void on_doctype_start(void *context, const XML_Char *name, const XML_Char *system_id,
                             const XML_Char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    ((oracle *)context)->in_doctype = true;
}

static void on_doctype_end(void *context)
{
    oracle *state = context;
    lks_scan rest = {state->source.at + state->cursor, state->source.end};
    lks_span span = {(size_t)(lks_scan_find(rest, "<") - state->source.at),
                     (size_t)XML_GetCurrentByteIndex(state->parser) + strlen(">")};
    add_raw_leaf(state, LKS_NODE_DOCTYPE, span);
    state->in_doctype = false;
}

static void open_document(lks_snapshot *tree, size_t size)
{
    lks_snapshot_clear(tree);
    lks_snapshot_node *top = lks_snapshot_open(tree, LKS_NODE_DOCUMENT, nothing, nothing);
    top->has_spans = true;
    top->spans = (lks_node_spans){{0, size}, {0, 0}, {size, size}};
}

static void listen(oracle *state)
{
    XML_SetElementHandler(state->parser, on_start, on_end);
    XML_SetCharacterDataHandler(state->parser, on_text);
    XML_SetCdataSectionHandler(state->parser, on_cdata_start, on_cdata_end);
    XML_SetCommentHandler(state->parser, on_comment);
    XML_SetProcessingInstructionHandler(state->parser, on_instruction);
    XML_SetDoctypeDeclHandler(state->parser, on_doctype_start, on_doctype_end);
}

static void begin_parse(oracle *state, lks_scan text, size_t entity_bytes)
{
    *state = (oracle){.parser = lks_expat_create(false, entity_bytes),
                      .source = text,
                      .text = LKS_BUFFER,
                      .cdata_start = LKS_NOWHERE,
                      .reference = {LKS_NOWHERE, LKS_NOWHERE}};
    XML_SetUserData(state->parser, state);
    XML_SetXmlDeclHandler(state->parser, on_declaration);
}

lks_xml_verdict lks_oracle_judge(lks_scan text, size_t entity_bytes, lks_snapshot *tree,
                                 lks_error *error)
{
    size_t size = lks_scan_length(text);
    oracle state;
    begin_parse(&state, text, entity_bytes);
    state.tree = tree;
    if (tree != NULL) {
        open_document(tree, size);
        listen(&state);
    }
    bool is_well_formed = XML_Parse(state.parser, text.at, (int)size, true) == XML_STATUS_OK;
    enum XML_Error code =
        state.has_bad_version ? XML_ERROR_XML_DECL : XML_GetErrorCode(state.parser);
    if (is_well_formed && tree != NULL) {
        flush_text(&state, size);
        lks_snapshot_close(tree);
    } else if (!is_well_formed && error != NULL) {
        lks_set_error(error, "%s", XML_ErrorString(code));
        error->position = (lks_position){XML_GetCurrentLineNumber(state.parser),
                                         XML_GetCurrentColumnNumber(state.parser) + 1};
    }
    lks_buffer_free(&state.text);
    XML_ParserFree(state.parser);
    if (is_well_formed)
        return LKS_XML_WELL_FORMED;
    return code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH ? LKS_XML_TOO_LARGE : LKS_XML_MALFORMED;
}

bool lks_oracle_parse(lks_scan text, lks_snapshot *tree, lks_error *error)
{
    return lks_oracle_judge(text, 0, tree, error) == LKS_XML_WELL_FORMED;
}

bool lks_oracle_accepts_start(lks_scan text)
{
    oracle state;
    begin_parse(&state, text, 0);
    bool is_sound =
        XML_Parse(state.parser, text.at, (int)lks_scan_length(text), false) == XML_STATUS_OK;
    XML_ParserFree(state.parser);
    return is_sound;
}

static bool accepts(lks_scan source)
{
    return lks_oracle_parse(source, NULL, NULL);
}

const lks_syntax_oracle lks_xml_oracle = {.accepts = accepts, .malformed_example = "<svg><g></svg"};
