/* The same keystroke through tree-sitter-xml, which updates only a syntax tree. */
#include "bench.h"

/* These two are laid out as TSPoint and TSInputEdit are. */
typedef struct point {
    uint32_t row;
    uint32_t column;
} point;

typedef struct input_edit {
    uint32_t start_byte;
    uint32_t old_end_byte;
    uint32_t new_end_byte;
    point start;
    point old_end;
    point new_end;
} input_edit;

typedef struct library {
    void *(*new_parser)(void);
    bool (*set_language)(void *parser, const void *language);
    void *(*parse)(void *parser, const void *old_tree, const char *text, uint32_t length);
    void (*edit)(void *tree, const input_edit *edit);
    void (*delete_tree)(void *tree);
    void (*delete_parser)(void *parser);
} library;

static point point_at(const lks_buffer *text, size_t offset)
{
    point at = {0, 0};
    const char *line = text->bytes;
    const char *end = text->bytes + offset;
    for (const char *next; (next = memchr(line, '\n', (size_t)(end - line))) != NULL;
         line = next + 1)
        at.row++;
    at.column = (uint32_t)(end - line);
    return at;
}

static void *reparse(const library *api, void *parser, void *tree, const lks_buffer *text,
                     input_edit edit)
{
    api->edit(tree, &edit);
    void *next = api->parse(parser, tree, text->bytes, (uint32_t)text->size);
    lks_timing_require(next != NULL, "tree-sitter");
    api->delete_tree(tree);
    return next;
}

static void type(lks_timing *timing, const library *api, void *parser)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer_set(&text, lks_buffer_scan(&timing->specimen->source));
    void *tree = api->parse(parser, NULL, text.bytes, (uint32_t)text.size);
    lks_timing_require(tree != NULL, "tree-sitter");
    while (lks_timing_wants_more(timing)) {
        uint32_t offset = (uint32_t)lks_timing_pick(timing, &timing->specimen->digits);
        point at = point_at(&text, offset);
        point after = {at.row, at.column + 1};
        /* It keeps no text, so changing ours is not counted against it. */
        lks_buffer_splice(&text, (lks_edit){{offset, offset}, "1", 1});
        lks_timing_start(timing);
        tree = reparse(api, parser, tree, &text,
                       (input_edit){offset, offset, offset + 1, at, at, after});
        lks_timing_stop(timing);
        lks_buffer_splice(&text, (lks_edit){{offset, offset + 1}, "", 0});
        tree = reparse(api, parser, tree, &text,
                       (input_edit){offset, offset + 1, offset, at, after, at});
    }
    api->delete_tree(tree);
    lks_buffer_free(&text);
}

void lks_measure_tree_sitter_keystroke(lks_timing *timing)
{
    static const char *const names[] = {"ts_parser_new",          "ts_parser_set_language",
                                        "ts_parser_parse_string", "ts_tree_edit",
                                        "ts_tree_delete",         "ts_parser_delete"};
    static const char *const grammar_name = "tree_sitter_xml";
    library api;
    const void *(*grammar)(void);
    if (timing->grammar_path == NULL)
        return;
    if (!lks_load_peer("libtree-sitter.so.0", names, LKS_COUNT(names), &api) ||
        !lks_load_peer(timing->grammar_path, &grammar_name, 1, &grammar)) {
        timing->missing = "tree-sitter or its grammar";
        return;
    }
    void *parser = api.new_parser();
    lks_timing_require(api.set_language(parser, grammar()), "giving tree-sitter its grammar");
    type(timing, &api, parser);
    api.delete_parser(parser);
}
