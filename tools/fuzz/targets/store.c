/* The source store against a plain buffer and a plain list of anchors. */
#include "text/store.h"
#include "base/utf8.h"
#include "fuzz.h"
#include "recipe.h"

enum {
    /* Past a second level of blocks over the store's chunks, and a third over its anchors. */
    MOST_BYTES = 48 << 10,
    MOST_ANCHORS = 1200,
    MOST_STEPS = 48,
    MOST_EDITS = 4
};

typedef struct model_anchor {
    lks_anchor *real;
    size_t offset;
    lks_bias bias;
    bool is_orphaned;
} model_anchor;

typedef struct model {
    lks_text *text;
    lks_buffer bytes;
    uint64_t version;
    LKS_VECTOR(model_anchor) anchors;
} model;

static bool is_boundary(const model *m, size_t offset)
{
    return offset <= m->bytes.size &&
           !lks_utf8_is_continuation(lks_buffer_string(&m->bytes)[offset]);
}

static void move_anchor(model_anchor *anchor, const lks_edit *edit)
{
    size_t start = edit->span.start_byte, end = edit->span.end_byte;
    if (anchor->offset < start || (anchor->offset == start && start < end))
        return;
    if (anchor->offset > end || (anchor->offset == end && start < end)) {
        anchor->offset = anchor->offset - (end - start) + edit->byte_count;
        return;
    }
    anchor->is_orphaned = anchor->is_orphaned || start < end;
    anchor->offset = anchor->bias == LKS_BIAS_AFTER ? start + edit->byte_count : start;
}

static lks_status predict(const model *m, const lks_edit *edits, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lks_span span = edits[i].span;
        if (!is_boundary(m, span.start_byte) || !is_boundary(m, span.end_byte) ||
            (i > 0 && span.start_byte < edits[i - 1].span.end_byte))
            return LKS_ERROR_RANGE;
        if (lks_utf8_valid_length(edits[i].bytes, edits[i].byte_count) < edits[i].byte_count)
            return LKS_ERROR_ENCODING;
    }
    return LKS_OK;
}

static void apply(model *m, const lks_edit *edits, size_t count)
{
    lks_status status = lks_text_prepare(m->text, edits, count);
    REQUIRE(status == predict(m, edits, count));
    if (status != LKS_OK)
        return;
    lks_text_commit(m->text, edits, count);
    m->version++;
    for (size_t i = count; i-- > 0;) {
        lks_buffer_splice(&m->bytes, edits[i]);
        for (size_t a = 0; a < m->anchors.count; a++)
            move_anchor(&m->anchors.items[a], &edits[i]);
    }
}

/* Replace `first` bytes with the text, in `count` places that are `second` bytes apart. */
static void edit_in_places(model *m, const recipe_step *step, size_t count)
{
    lks_edit edits[MOST_EDITS];
    for (size_t i = 0; i < count; i++) {
        size_t start = step->place % (m->bytes.size + 2) + i * step->second;
        edits[i] =
            (lks_edit){{start, start + step->first}, step->text.at, lks_scan_length(step->text)};
    }
    apply(m, edits, count);
}

static void edit_in_bulk(model *m, const recipe_step *step)
{
    lks_buffer text = LKS_BUFFER;
    for (size_t i = 0; i < step->second * (size_t)4 && m->bytes.size + text.size < MOST_BYTES; i++)
        lks_buffer_add(&text, step->text);
    size_t start = step->place % (m->bytes.size + 1);
    lks_span span = {start, lks_min(start + (size_t)step->first * step->first, m->bytes.size)};
    apply(m, &(lks_edit){span, lks_buffer_string(&text), text.size}, 1);
    lks_buffer_free(&text);
}

static void add_anchors(model *m, const recipe_step *step)
{
    for (size_t i = 0; i <= step->first && m->anchors.count < MOST_ANCHORS; i++) {
        model_anchor anchor = {.offset = (step->place + i * step->second) % (m->bytes.size + 2),
                               .bias =
                                   (step->first + i) % 3 == 0 ? LKS_BIAS_AFTER : LKS_BIAS_BEFORE};
        lks_status status =
            lks_text_add_anchor(m->text, anchor.offset, anchor.bias, NULL, &anchor.real);
        REQUIRE(status == (is_boundary(m, anchor.offset) ? LKS_OK : LKS_ERROR_RANGE));
        if (status == LKS_OK)
            LKS_ADD(&m->anchors, anchor);
    }
}

static void remove_anchors(model *m, const recipe_step *step)
{
    for (size_t i = 0; i <= step->first && m->anchors.count > 0; i++) {
        size_t index = (step->place + i * step->second) % m->anchors.count;
        lks_text_remove_anchor(m->text, m->anchors.items[index].real);
        m->anchors.items[index] = m->anchors.items[--m->anchors.count];
    }
}

static void check_position(const model *m, size_t offset)
{
    const char *bytes = m->bytes.bytes;
    lks_position expected = {1, 1};
    for (size_t i = 0; i < lks_min(offset, m->bytes.size); i++) {
        if (bytes[i] == '\n' && i > 0 && bytes[i - 1] == '\r')
            continue;
        if (bytes[i] == '\n' || bytes[i] == '\r')
            expected = (lks_position){expected.line + 1, 1};
        else if (!lks_utf8_is_continuation(bytes[i]))
            expected.column++;
    }
    lks_position actual = lks_text_position(m->text, offset);
    REQUIRE(actual.line == expected.line && actual.column == expected.column);
}

static void check_span(const model *m, lks_span span)
{
    char *read = lks_xnonnull(malloc(lks_max(lks_span_length(span), 1)));
    lks_status status = lks_text_read(m->text, span, read);
    REQUIRE(status == (span.end_byte <= m->bytes.size ? LKS_OK : LKS_ERROR_RANGE));
    if (status == LKS_OK) {
        lks_scan actual = {read, read + lks_span_length(span)};
        REQUIRE(lks_scan_same(actual, lks_buffer_part(&m->bytes, span)));
        REQUIRE(lks_text_already_has(m->text, &(lks_edit){span, read, lks_span_length(span)}));
    }
    free(read);
}

static void check_whole(const model *m)
{
    REQUIRE(lks_text_size(m->text) == m->bytes.size && lks_text_version(m->text) == m->version);
    check_span(m, (lks_span){0, m->bytes.size});
    for (size_t i = 0; i < m->anchors.count; i++) {
        const model_anchor *anchor = &m->anchors.items[i];
        REQUIRE(lks_anchor_offset(anchor->real) == anchor->offset);
        REQUIRE(lks_anchor_is_orphaned(anchor->real) == anchor->is_orphaned);
    }
}

static void take_step(model *m, const recipe_step *step)
{
    if (step->kind == LKS_DO_REPLACE) {
        edit_in_places(m, step, 1);
    } else if (step->kind % 5 == 0) {
        edit_in_places(m, step, 1 + step->kind % MOST_EDITS);
    } else if (step->kind % 5 == 1) {
        edit_in_bulk(m, step);
    } else if (step->kind % 5 == 2) {
        add_anchors(m, step);
    } else if (step->kind % 5 == 3) {
        remove_anchors(m, step);
    } else {
        check_position(m, step->place);
        check_span(m, (lks_span){step->place, step->place + (size_t)step->first * step->second});
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan recipe = fuzz_scan(bytes, byte_count);
    model m = {.bytes = LKS_BUFFER};
    REQUIRE(lks_text_create(NULL, &m.text) == LKS_OK);
    recipe_step step = {.kind = LKS_DO_REPLACE, .text = recipe_read_document(&recipe)};
    int steps = 0;
    do {
        take_step(&m, &step);
        check_whole(&m);
    } while (++steps < MOST_STEPS && recipe_read_step(&recipe, &step));
    lks_text_destroy(m.text);
    lks_buffer_free(&m.bytes);
    free(m.anchors.items);
    return 0;
}
