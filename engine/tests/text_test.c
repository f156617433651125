/* The source store against a plain buffer and a plain array of anchors. */
#include <string.h>

#include "base/span.h"
#include "fixtures.h"
#include "generate/pcg32.h"
#include "text/store.h"

enum {
    MOST_ANCHORS = 1500,
    LONGEST_INSERTION = 40000
};

typedef struct plain_anchor {
    lks_anchor *real;
    size_t offset;
    lks_bias bias;
    bool is_orphaned;
} plain_anchor;

typedef struct model {
    lks_text *text;
    lks_buffer bytes;
    plain_anchor anchors[MOST_ANCHORS];
    size_t anchor_count;
} model;

static lks_status splice(lks_text *text, lks_span span, const char *bytes, size_t count)
{
    lks_edit change = {span, bytes, count};
    LKS_TRY(lks_text_prepare(text, &change, 1));
    lks_text_commit(text, &change, 1);
    return LKS_OK;
}

static lks_text *make_text(const char *bytes)
{
    lks_text *text = NULL;
    ASSERT_OK(lks_text_create(NULL, &text));
    ASSERT_OK(splice(text, (lks_span){0, 0}, bytes, strlen(bytes)));
    return text;
}

static void move_plain_anchor(plain_anchor *anchor, lks_span span, size_t count)
{
    size_t at = anchor->offset;
    bool is_inside = at > span.start_byte && at < span.end_byte;
    if (is_inside || (at == span.start_byte && at == span.end_byte))
        anchor->offset = span.start_byte + (anchor->bias == LKS_BIAS_AFTER ? count : 0);
    else if (at >= span.end_byte)
        anchor->offset = at - lks_span_length(span) + count;
    anchor->is_orphaned = anchor->is_orphaned || is_inside;
}

static size_t pick_length(lks_random *random)
{
    static const size_t bounds[] = {1, 2, 4, 4, 40, 40, 1200, 3000, LONGEST_INSERTION};
    return lks_random_below(random, LKS_PICK(random, bounds));
}

/* Often exactly at an anchor, where bias decides. */
static size_t pick_offset(const model *m, lks_random *random)
{
    if (m->anchor_count > 0 && lks_random_percent(random, 50))
        return m->anchors[lks_random_below(random, m->anchor_count)].offset;
    return lks_random_below(random, m->bytes.size + 1);
}

static void edit_both(model *m, lks_random *random)
{
    static char letters[LONGEST_INSERTION];
    size_t start = pick_offset(m, random);
    lks_span span = {start, lks_min(start + pick_length(random), m->bytes.size)};
    size_t count = pick_length(random);
    for (size_t i = 0; i < count; i++)
        letters[i] = (char)('a' + lks_random_below(random, 26));
    ASSERT_OK(splice(m->text, span, letters, count));
    lks_buffer_splice(&m->bytes, (lks_edit){span, letters, count});
    for (size_t i = 0; i < m->anchor_count; i++)
        move_plain_anchor(&m->anchors[i], span, count);
}

static void change_anchors(model *m, lks_random *random)
{
    for (int i = 0; i < 4 && m->anchor_count < MOST_ANCHORS; i++) {
        plain_anchor added = {.offset = pick_offset(m, random)};
        added.bias = lks_random_percent(random, 50) ? LKS_BIAS_AFTER : LKS_BIAS_BEFORE;
        ASSERT_OK(lks_text_add_anchor(m->text, added.offset, added.bias, "test", &added.real));
        m->anchors[m->anchor_count++] = added;
    }
    plain_anchor *removed = &m->anchors[lks_random_below(random, m->anchor_count)];
    lks_text_remove_anchor(m->text, removed->real);
    *removed = m->anchors[--m->anchor_count];
}

static bool agrees(const model *m, lks_random *random)
{
    size_t start = lks_random_below(random, m->bytes.size + 1);
    lks_edit all = {{0, m->bytes.size}, lks_buffer_string(&m->bytes), m->bytes.size};
    lks_edit tail = {{start, m->bytes.size}, all.bytes + start, m->bytes.size - start};
    bool is_same = lks_text_size(m->text) == m->bytes.size && lks_text_already_has(m->text, &all) &&
                   lks_text_already_has(m->text, &tail);
    for (const plain_anchor *a = m->anchors; a < m->anchors + m->anchor_count; a++)
        is_same = is_same && lks_anchor_offset(a->real) == a->offset &&
                  lks_anchor_is_orphaned(a->real) == a->is_orphaned;
    return is_same;
}

START_TEST(random_edits_match_a_plain_buffer)
{
    lks_random random = lks_random_make((uint64_t)_i, 0);
    static model m;
    m = (model){.text = make_text("")};
    for (uint64_t step = 0; step < 700; step++) {
        edit_both(&m, &random);
        change_anchors(&m, &random);
        ck_assert_msg(agrees(&m, &random), "step %d", (int)step);
        ck_assert_uint_eq(lks_text_version(m.text), step + 2);
    }
    lks_text_destroy(m.text);
    lks_buffer_free(&m.bytes);
}
END_TEST

static const struct {
    lks_span span;
    const char *bytes;
    lks_status status;
} bad_edits[] = {
    {{2, 1}, "", LKS_ERROR_RANGE},
    {{0, 9}, "", LKS_ERROR_RANGE},
    {{SIZE_MAX, SIZE_MAX}, "", LKS_ERROR_RANGE},
    {{2, 2}, "x", LKS_ERROR_RANGE},
    {{0, 2}, "", LKS_ERROR_RANGE},
    {{0, 0}, "\xC3", LKS_ERROR_ENCODING},
    {{0, 0}, "\xC0\xAF", LKS_ERROR_ENCODING},
    {{0, 0}, "\xED\xA0\x80", LKS_ERROR_ENCODING},
    {{0, 0}, "\xF4\x90\x80\x80", LKS_ERROR_ENCODING},
};

START_TEST(a_bad_edit_changes_nothing)
{
    lks_text *text = make_text("a\xC3\xA9z");
    const char *bytes = bad_edits[_i].bytes;
    ck_assert_int_eq(splice(text, bad_edits[_i].span, bytes, strlen(bytes)), bad_edits[_i].status);
    ck_assert(lks_text_already_has(text, &(lks_edit){{0, 4}, "a\xC3\xA9z", 4}));
    ck_assert_uint_eq(lks_text_version(text), 1);
    lks_text_destroy(text);
}
END_TEST

START_TEST(the_trace_shows_each_anchor_in_its_text)
{
    lks_text *text = make_text("<a>\n</a>");
    lks_anchor *anchor;
    ASSERT_OK(lks_text_add_anchor(text, 3, LKS_BIAS_AFTER, "caret", &anchor));
    ASSERT_OK(lks_text_add_anchor(text, 3, LKS_BIAS_BEFORE, "mark", &anchor));
    ASSERT_OK(splice(text, (lks_span){3, 3}, "hi", 2));
    lks_buffer trace = {0};
    ASSERT_OK(lks_text_trace_anchors(text, lks_buffer_write, &trace));
    ck_assert_str_eq(trace.bytes, "v2 mark @3 sticks before: <a>|hi\\n</a>\n"
                                  "v2 caret @5 sticks after: <a>hi|\\n</a>\n");
    lks_buffer_free(&trace);
    lks_text_destroy(text);
}
END_TEST

START_TEST(positions_count_characters_and_every_line_end)
{
    lks_text *text = make_text("a\r\nb\rc\n\xC3\xA9z");
    lks_position position = lks_text_position(text, 9);
    ck_assert_uint_eq(position.line, 4);
    ck_assert_uint_eq(position.column, 2);
    lks_text_destroy(text);
}
END_TEST

SUITE(text)
{
    tcase_add_loop_test(tests, random_edits_match_a_plain_buffer, 0, 6);
    ADD_TABLE_TEST(a_bad_edit_changes_nothing, bad_edits);
    tcase_add_test(tests, the_trace_shows_each_anchor_in_its_text);
    tcase_add_test(tests, positions_count_characters_and_every_line_end);
}
