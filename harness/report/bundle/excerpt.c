#include "report/bundle/excerpt.h"

#include "base/utf8.h"

enum {
    LARGEST_WHOLE_SOURCE = 16384,
    BYTES_AT_EACH_END = 800,
    MOST_DIRTY_REGIONS = 8
};

typedef struct excerpt {
    const lks_checker *checker;
    cJSON *pieces;
    bool is_large;
    size_t line;
    size_t offset; /* In the source after the step. */
} excerpt;

static size_t count_line_ends(lks_scan text)
{
    size_t count = 0;
    for (; !lks_scan_done(&text); text.at++)
        count += *text.at == '\n' ? 1 : 0;
    return count;
}

static void add_piece(excerpt *out, const char *kind, lks_scan text, bool is_dirty)
{
    /* The page lays these out; other controls are spelled out. */
    static const char layout[] = {'\n', '\r', '\t'};
    lks_buffer shown = LKS_BUFFER;
    while (!lks_scan_done(&text)) {
        const char *start = text.at;
        while (!lks_scan_done(&text) && memchr(layout, *text.at, sizeof layout) == NULL)
            text.at++;
        lks_buffer_append_visible(&shown, start, (size_t)(text.at - start), SIZE_MAX);
        if (!lks_scan_done(&text))
            lks_buffer_append_byte(&shown, *text.at++);
    }
    cJSON *piece = cJSON_CreateObject();
    cJSON_AddStringToObject(piece, "kind", kind);
    cJSON_AddStringToObject(piece, "text", lks_buffer_string(&shown));
    lks_json_add_count(piece, "line", out->line);
    if (is_dirty)
        cJSON_AddTrueToObject(piece, "dirty");
    cJSON_AddItemToArray(out->pieces, piece);
    lks_buffer_free(&shown);
}

/* The middle of a long text: whole lines if that is near enough, and else whole characters. */
static lks_scan middle_of(lks_scan text)
{
    lks_scan middle = {text.at + BYTES_AT_EACH_END, text.end - BYTES_AT_EACH_END};
    const char *first = memrchr(middle.at - BYTES_AT_EACH_END / 2, '\n', BYTES_AT_EACH_END / 2);
    const char *last = memchr(middle.end, '\n', BYTES_AT_EACH_END / 2);
    middle.at = first != NULL ? first : middle.at;
    middle.end = last != NULL ? last + 1 : middle.end;
    while (middle.at > text.at && lks_utf8_is_continuation(*middle.at))
        middle.at--;
    while (middle.end < text.end && lks_utf8_is_continuation(*middle.end))
        middle.end++;
    return middle;
}

static void add_run(excerpt *out, const char *kind, lks_scan text, bool is_dirty)
{
    bool is_present = strcmp(kind, "removed") != 0;
    size_t last_line = out->line + (is_present ? count_line_ends(text) : 0);
    if (out->is_large && lks_scan_length(text) > (size_t)3 * BYTES_AT_EACH_END) {
        lks_scan middle = middle_of(text);
        char *note = lks_xformat("%zu %s bytes are left out", lks_scan_length(middle),
                                 strcmp(kind, "kept") == 0 ? "unchanged" : kind);
        add_piece(out, kind, (lks_scan){text.at, middle.at}, is_dirty);
        add_piece(out, "gap", lks_scan_string(note), false);
        free(note);
        text.at = middle.end;
        out->line = last_line - (is_present ? count_line_ends(text) : 0);
    }
    if (!lks_scan_done(&text))
        add_piece(out, kind, text, is_dirty);
    out->line = last_line;
}

/* Up to `end`, in runs that are dirty throughout or not at all. */
static void add_source(excerpt *out, const char *kind, size_t end)
{
    const lks_editor_state *state = &out->checker->state;
    while (out->offset < end) {
        lks_span run = {out->offset, end};
        bool is_dirty = false;
        for (size_t i = 0; i < lks_min(state->dirty_count, MOST_DIRTY_REGIONS); i++) {
            lks_span dirty = state->dirty_regions[i].span;
            if (dirty.start_byte > run.start_byte) {
                run.end_byte = lks_min(run.end_byte, dirty.start_byte);
            } else if (dirty.end_byte > run.start_byte) {
                run.end_byte = lks_min(run.end_byte, dirty.end_byte);
                is_dirty = true;
            }
        }
        add_run(out, kind, lks_buffer_part(&out->checker->after.source, run), is_dirty);
        out->offset = run.end_byte;
    }
}

static excerpt start_excerpt(const lks_checker *checker, size_t byte_count)
{
    return (excerpt){.checker = checker,
                     .pieces = cJSON_CreateArray(),
                     .is_large = byte_count > LARGEST_WHOLE_SOURCE,
                     .line = 1};
}

cJSON *lks_excerpt_document(lks_scan document)
{
    excerpt out = start_excerpt(NULL, lks_scan_length(document));
    add_run(&out, "kept", document, false);
    return out.pieces;
}

cJSON *lks_excerpt_source(const lks_checker *checker, const lks_annotations *annotations)
{
    size_t removed_bytes = 0;
    for (size_t i = 0; i < annotations->change_count; i++)
        removed_bytes += lks_span_length(annotations->changes[i].removed);
    excerpt out = start_excerpt(checker, checker->after.source.size + removed_bytes);
    for (size_t i = 0; i < annotations->change_count; i++) {
        const lks_source_change *change = &annotations->changes[i];
        add_source(&out, "kept", change->inserted.start_byte);
        add_run(&out, "removed", lks_buffer_part(&checker->before.source, change->removed), false);
        add_source(&out, "inserted", change->inserted.end_byte);
    }
    add_source(&out, "kept", checker->after.source.size);
    return out.pieces;
}
