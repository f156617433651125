/* Splices, and the undo steps that they make or join. */
#include <string.h>

#include "base/span.h"
#include "base/utf8.h"
#include "fixtures.h"
#include "generate/pcg32.h"
#include "xml/document.h"

enum {
    MOST_EDITS = 4,
    ROUNDS = 400,
    ACTIONS = 24
};

/* The source after each undo step, kept whole. */
typedef struct model {
    lks_document *document;
    size_t margin; /* Bytes at each end that are left alone, so that XML stays well-formed. */
    lks_buffer states[ACTIONS + 1];
    size_t latest;
    size_t newest;
    lks_buffer pane; /* Fed by deltas alone. */
} model;

static void follow(model *m, lks_status status, const lks_change *change)
{
    if (status != LKS_OK)
        ck_abort_msg("%s", lks_document_error(m->document)->message);
    for (size_t i = 0; i < change->delta_count; i++)
        lks_buffer_splice(&m->pane, change->deltas[i]);
    const char *expected = m->states[m->latest].bytes;
    const char *source = source_of(m->document);
    if (strcmp(source, expected) != 0 || strcmp(m->pane.bytes, expected) != 0)
        ck_abort_msg("expected %s, but have %s and show %s", expected, source, m->pane.bytes);
}

static size_t step_ahead(const model *m, lks_random *random, size_t offset, size_t bound)
{
    const lks_buffer *text = &m->states[m->latest];
    offset = lks_min(offset + lks_random_below(random, bound), text->size - m->margin);
    while (lks_utf8_is_continuation(text->bytes[offset]))
        offset++;
    return offset;
}

/* The edits are short and close, so that they often touch each other and those of the last step. */
static void splice_at_random(model *m, lks_random *random)
{
    static const char *const pieces[] = {"", "", "x", "yz", "\xC3\xA9", "01234"};
    lks_edit edits[MOST_EDITS];
    size_t count = 1 + lks_random_below(random, MOST_EDITS);
    for (size_t i = 0, end = m->margin; i < count; i++) {
        size_t start = step_ahead(m, random, end, 6);
        end = step_ahead(m, random, start, 4);
        const char *piece = LKS_PICK(random, pieces);
        edits[i] = (lks_edit){{start, end}, piece, strlen(piece)};
    }
    lks_buffer next = {0};
    lks_buffer_append_string(&next, m->states[m->latest].bytes);
    for (size_t i = count; i-- > 0;)
        lks_buffer_splice(&next, edits[i]);

    bool joins = lks_random_percent(random, 70);
    if (!joins || m->latest == 0 || m->latest < m->newest)
        m->latest++;
    m->newest = m->latest;
    lks_buffer_free(&m->states[m->latest]);
    m->states[m->latest] = next;
    lks_change change;
    follow(m, lks_document_splice(m->document, edits, count, joins, &change), &change);
}

static void undo(model *m)
{
    lks_change change;
    m->latest -= m->latest > 0 ? 1 : 0;
    follow(m, lks_document_undo(m->document, &change), &change);
}

static void redo(model *m)
{
    lks_change change;
    m->latest += m->latest < m->newest ? 1 : 0;
    follow(m, lks_document_redo(m->document, &change), &change);
}

static void play_round(lks_random *random, bool is_xml)
{
    const char *source = "<abcd>efghijklmnopqr</abcd>";
    model m = {.document = is_xml ? open_text(source) : open_plain_text(source),
               .margin = is_xml ? strlen("</abcd>") : 0};
    lks_buffer_append_string(&m.states[0], source);
    lks_buffer_append_string(&m.pane, source);
    for (int i = 0; i < ACTIONS; i++) {
        if (lks_random_percent(random, 75))
            splice_at_random(&m, random);
        else if (lks_random_percent(random, 60))
            undo(&m);
        else
            redo(&m);
    }
    /* Past both ends, so that a step too many would show. */
    for (int i = 0; i <= ACTIONS; i++)
        undo(&m);
    for (int i = 0; i <= ACTIONS; i++)
        redo(&m);
    if (is_xml)
        assert_equals_fresh_parse(m.document);

    for (size_t i = 0; i < LKS_COUNT(m.states); i++)
        lks_buffer_free(&m.states[i]);
    lks_buffer_free(&m.pane);
    lks_document_destroy(m.document);
}

START_TEST(joined_steps_undo_and_redo_exactly)
{
    lks_random random = lks_random_make(1, 0);
    for (int round = 0; round < ROUNDS; round++)
        play_round(&random, round % 2 == 0);
}
END_TEST

START_TEST(a_joined_step_leaves_what_lies_between_its_edits)
{
    lks_document *document = open_text("<a><b k='1'/><c/><d k='2'/></a>");
    lks_change change = edit(document, "'[1]'", "one");
    lks_edit far = {span_of(document, "2"), "two", 3};
    ASSERT_OK(lks_document_splice(document, &far, 1, true, &change));
    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert_str_eq(source_of(document), "<a><b k='1'/><c/><d k='2'/></a>");
    ck_assert_uint_eq(change.delta_count, 2);
    ck_assert_int_eq(change.scope, LKS_SCOPE_ATTRIBUTE_VALUE);
    lks_document_destroy(document);
}
END_TEST

static const struct {
    lks_edit edits[2];
    lks_status status;
} refusals[] = {
    {{{{3, 5}, "x", 1}, {{4, 6}, "y", 1}}, LKS_ERROR_RANGE},
    {{{{5, 6}, "x", 1}, {{3, 4}, "y", 1}}, LKS_ERROR_RANGE},
    {{{{3, 4}, "x", 1}, {{5, 6}, "\xC3", 1}}, LKS_ERROR_ENCODING},
    {{{{3, 4}, "x", 1}, {{5, 6}, "<", 1}}, LKS_ERROR_MALFORMED},
    {{{{3, 4}, "xx", 2}, {{5, 6}, "yy", 2}}, LKS_ERROR_LIMIT},
};

START_TEST(a_refused_splice_changes_nothing)
{
    const char *source = "<a>bcd</a>";
    lks_document_options options = {.limits.edit_bytes = 3};
    lks_document *document;
    ASSERT_OK(lks_document_open(source, strlen(source), &options, &document, NULL));
    lks_change change = edit(document, "[c]", "C");
    ck_assert_int_eq(lks_document_splice(document, refusals[_i].edits, 2, true, &change),
                     refusals[_i].status);
    ck_assert_str_ne(lks_document_error(document)->message, "");
    ck_assert_str_eq(source_of(document), "<a>bCd</a>");
    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert_str_eq(source_of(document), source);
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_splice_may_not_touch_a_dirty_region)
{
    lks_document *document = open_text("<a><b k='v'/>text</a>");
    lks_change change = edit(document, "[v]", "&");
    lks_edit inside = {span_of(document, "&"), "w", 1};
    lks_edit beside = {span_of(document, "text"), "w", 1};
    ck_assert_int_eq(lks_document_splice(document, &inside, 1, false, &change), LKS_ERROR_DIRTY);
    ASSERT_OK(lks_document_splice(document, &beside, 1, false, &change));
    ck_assert_str_eq(source_of(document), "<a><b k='&'/>w</a>");
    lks_document_destroy(document);
}
END_TEST

SUITE(history)
{
    tcase_add_test(tests, joined_steps_undo_and_redo_exactly);
    tcase_add_test(tests, a_joined_step_leaves_what_lies_between_its_edits);
    ADD_TABLE_TEST(a_refused_splice_changes_nothing, refusals);
    tcase_add_test(tests, a_splice_may_not_touch_a_dirty_region);
}
