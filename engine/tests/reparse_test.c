#include <string.h>

#include "base/span.h"
#include "fixtures.h"
#include "generate/pcg32.h"

static const char drawing[] = "<?xml version='1.0'?><svg><g id='one'><rect fill='red'/>text</g>"
                              "<g id='two'><!--note--><![CDATA[raw]]><?pi data?></g><line/></svg>";

/* Mutations are one letter each, in the order of lks_mutation_kind. */
static const char mutation_letters[] = "SRVIXTD";

static void assert_mutations(const lks_change *change, const char *expected)
{
    lks_buffer letters = {0};
    for (size_t i = 0; i < change->mutation_count; i++)
        lks_buffer_append_byte(&letters, mutation_letters[change->mutations[i].kind]);
    ck_assert_str_eq(lks_buffer_string(&letters), expected);
    lks_buffer_free(&letters);
}

static const struct {
    const char *marked;
    const char *text;
    lks_scope scope;
    const char *mutations;
} sound_edits[] = {
    {"'re[d]'", "x", LKS_SCOPE_ATTRIBUTE_VALUE, "S"},
    {"'re[d]'", "&#100;", LKS_SCOPE_ATTRIBUTE_VALUE, ""},
    {"'red'[]/>", " x='1'", LKS_SCOPE_OPENING_TAG, "S"},
    {"<rect[ fill='red']", "", LKS_SCOPE_OPENING_TAG, "R"},
    {"red[]'", "' x='1", LKS_SCOPE_OPENING_TAG, "S"},
    {"te[x]t", "s", LKS_SCOPE_TEXT_NODE, "V"},
    {"no[]te", "!", LKS_SCOPE_TEXT_NODE, "V"},
    {"r[a]w", "<", LKS_SCOPE_TEXT_NODE, "V"},
    {"da[t]a", "d", LKS_SCOPE_TEXT_NODE, "V"},
    {"te[]xt", "<b k='v'/>", LKS_SCOPE_ELEMENT_SUBTREE, "VISIT"},
    {"[<rect fill='red'/>]", "", LKS_SCOPE_ELEMENT_SUBTREE, "XT"},
    {"<[rect] ", "path", LKS_SCOPE_ELEMENT_SUBTREE, "XIST"},
    {"/>[]text", "</g><g>", LKS_SCOPE_ELEMENT_SUBTREE, "XIIT"},
    {"'1.[0]'", "1", LKS_SCOPE_DOCUMENT, "VT"},
};

START_TEST(an_edit_reparses_its_own_scope_and_keeps_other_ids)
{
    lks_document *document = open_text(drawing);
    lks_node_id first = node_of(document, "<g id='one'");
    lks_node_id last = node_of(document, "<line");
    lks_change change = edit(document, sound_edits[_i].marked, sound_edits[_i].text);
    ck_assert_int_eq(change.scope, sound_edits[_i].scope);
    assert_mutations(&change, sound_edits[_i].mutations);
    assert_equals_fresh_parse(document);
    ck_assert(node_of(document, "<g id='one'") == first && node_of(document, "<line") == last);
    lks_document_destroy(document);
}
END_TEST

static const struct {
    const char *marked;
    const char *text;
    lks_scope scope;
    const char *last_good;
} breaking_edits[] = {
    {"red[']", "", LKS_SCOPE_OPENING_TAG, "<rect fill='red'/>"},
    {"'red'/[>]", "", LKS_SCOPE_OPENING_TAG, "<rect fill='red'/>"},
    {"re[]d", "&am", LKS_SCOPE_ATTRIBUTE_VALUE, "red"},
    {"te[]xt", "&", LKS_SCOPE_TEXT_NODE, "text"},
    {"no[]te", "--", LKS_SCOPE_TEXT_NODE, "<!--note-->"},
    {"</g>[]<line", "<g>", LKS_SCOPE_ELEMENT_SUBTREE, ""},
    {"text</[g]>", "h", LKS_SCOPE_ELEMENT_SUBTREE, "<g id='one'><rect fill='red'/>text</g>"},
};

START_TEST(malformed_source_is_a_bounded_region_that_undo_clears)
{
    lks_document *document = open_text(drawing);
    lks_buffer before = {0};
    lks_buffer after = {0};
    dump_tree(document, true, &before);
    lks_change change = edit(document, breaking_edits[_i].marked, breaking_edits[_i].text);
    ck_assert_int_eq(change.scope, breaking_edits[_i].scope);
    assert_mutations(&change, "D");
    lks_dirty_region region;
    ck_assert(lks_document_dirty_region(document, 0, &region));
    ck_assert_str_eq(region.last_good, breaking_edits[_i].last_good);

    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert_int_eq(change.scope, breaking_edits[_i].scope);
    ck_assert_ptr_null(change.mutations[change.mutation_count - 1].value);
    dump_tree(document, true, &after);
    ck_assert_str_eq(after.bytes, before.bytes);
    lks_buffer_free(&before);
    lks_buffer_free(&after);
    lks_document_destroy(document);
}
END_TEST

static const struct {
    const char *opener;
    const char *closer;
} pairs[] = {{"<g>", "</g>"}, {"<?off ", "?>"}, {"<![CDATA[", "]]>"}, {"<!--", "-->"}};

START_TEST(two_malformed_halves_repair_each_other)
{
    lks_document *document = open_text("<svg><a/><b/><c/><d/><e k='v'/></svg>");
    lks_node_id first = node_of(document, "<a");
    edit(document, "k=[']v", "");
    edit(document, "[]<b/>", pairs[_i].opener);
    ck_assert_uint_eq(dirty_count(document), 2);
    ck_assert_int_eq(edit(document, "[]<d/>", pairs[_i].closer).scope, LKS_SCOPE_ELEMENT_SUBTREE);
    ck_assert_uint_eq(dirty_count(document), 1);
    edit(document, "k=[]v", "'");
    assert_equals_fresh_parse(document);
    ck_assert(node_of(document, "<a") == first);
    lks_document_destroy(document);
}
END_TEST

START_TEST(declaring_an_entity_repairs_its_use)
{
    lks_document *document = open_text("<!DOCTYPE a [ ]><a k='v'/>");
    edit(document, "'[v]'", "&e;");
    ck_assert_uint_eq(dirty_count(document), 1);
    edit(document, "[ ]]", "<!ENTITY e 'w'>");
    ck_assert_str_eq(attribute_of(document, node_of(document, "<a "), "k"), "w");
    assert_equals_fresh_parse(document);
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_removed_id_stays_dead_when_its_slot_is_reused)
{
    lks_document *document = open_text(drawing);
    lks_node_id removed = node_of(document, "<line");
    lks_change change = edit(document, "[<line/>]", "");
    ASSERT_OK(lks_document_undo(document, &change));
    lks_node node;
    ck_assert(node_of(document, "<line") != removed);
    ck_assert(!lks_document_node(document, removed, &node));
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_stale_or_oversized_intent_is_refused)
{
    lks_document *document;
    lks_document_options options = {.limits.edit_bytes = 3};
    ASSERT_OK(lks_document_open("<a></a>", 7, &options, &document, NULL));
    lks_intent intent = {{{3, 3}, "four", 1}, 1, false};
    lks_change change;
    ASSERT_OK(lks_document_edit(document, &intent, &change));
    ck_assert_int_eq(lks_document_edit(document, &intent, &change), LKS_ERROR_STALE);
    intent = (lks_intent){{{3, 3}, "four", 4}, 2, false};
    ck_assert_int_eq(lks_document_edit(document, &intent, &change), LKS_ERROR_LIMIT);
    ck_assert_str_eq(source_of(document), "<a>f</a>");
    lks_document_destroy(document);
}
END_TEST

START_TEST(history_joins_typing_and_forgets_its_oldest_steps)
{
    lks_document *document;
    lks_document_options options = {.limits.undo_steps = 2};
    ASSERT_OK(lks_document_open("<a></a>", 7, &options, &document, NULL));
    lks_change change = edit(document, "<a>[]", "1");
    change = edit(document, "1[]", "2");
    const lks_edit keys[] = {{{5, 5}, "x", 1}, {{6, 6}, "y", 1}, {{6, 7}, "", 0}};
    for (size_t i = 0; i < LKS_COUNT(keys); i++)
        ASSERT_OK(
            lks_document_edit(document, &(lks_intent){keys[i], change.version, i > 0}, &change));

    const char *const undone[] = {"<a>12</a>", "<a>1</a>", "<a>1</a>"};
    for (size_t i = 0; i < LKS_COUNT(undone); i++) {
        ASSERT_OK(lks_document_undo(document, &change));
        ck_assert_str_eq(source_of(document), undone[i]);
    }
    ASSERT_OK(lks_document_redo(document, &change));
    ASSERT_OK(lks_document_redo(document, &change));
    ck_assert_str_eq(source_of(document), "<a>12x</a>");
    lks_document_destroy(document);
}
END_TEST

START_TEST(edits_and_a_fresh_load_agree_on_entity_expansion)
{
    static const char *const pieces[] = {"&t;", "&m;", "<c d='&t;'/>", " e='&t;'", "x", ""};
    const char *prolog = "<!DOCTYPE a [<!ENTITY n ''><!ENTITY t 'text&n;'><!ENTITY m '<b/>&t;'>]>";
    lks_document_options options = {.limits.entity_bytes = 40};
    lks_buffer source = {0};
    lks_buffer_printf(&source, "%s<a b='&t;'><g>&m;</g>&t;</a>", prolog);
    lks_document *live;
    ASSERT_OK(lks_document_open(source.bytes, source.size, &options, &live, NULL));

    lks_random random = lks_random_make(1, 0);
    size_t refusals = 0;
    for (int step = 0; step < 5000; step++) {
        lks_buffer_truncate(&source, 0);
        lks_buffer_append_string(&source, source_of(live));
        size_t start = strlen(prolog) + lks_random_below(&random, source.size - strlen(prolog));
        size_t length = step % 2 == 0 ? lks_random_below(&random, 13) : 0;
        lks_span span = {start, lks_min(start + length, source.size)};
        const char *piece = LKS_PICK(&random, pieces);
        lks_buffer_splice(&source, (lks_edit){span, piece, strlen(piece)});

        lks_document *fresh = NULL;
        lks_status loaded = lks_document_open(source.bytes, source.size, &options, &fresh, NULL);
        lks_change change;
        ck_assert_msg(try_edit(live, span, piece, &change) == loaded, "%s", source.bytes);
        refusals += loaded == LKS_ERROR_LIMIT ? 1 : 0;
        if (dirty_count(live) > 0)
            ASSERT_OK(lks_document_undo(live, &change));
        lks_document_destroy(fresh);
    }
    ck_assert_uint_gt(refusals, 0);
    lks_document_destroy(live);
    lks_buffer_free(&source);
}
END_TEST

START_TEST(reparses_fully_gives_every_edit_document_scope)
{
    const char *source = "<a><b c='1'/><d/></a>";
    lks_document_options options = {.reparses_fully = true};
    lks_document *document;
    ASSERT_OK(lks_document_open(source, strlen(source), &options, &document, NULL));
    lks_node_id element = node_of(document, "<b");
    lks_change change = edit(document, "c='[1]", "2");
    ck_assert_int_eq(change.scope, LKS_SCOPE_DOCUMENT);
    ck_assert_uint_eq(change.mutation_count, 2);
    ck_assert_int_eq(change.mutations[0].kind, LKS_MUTATION_ATTRIBUTE_SET);
    ck_assert_uint_eq(change.mutations[0].node, element);
    ck_assert_uint_eq(change.mutations[1].node, lks_document_top(document));

    ck_assert_int_eq(edit(document, "c='[2]", "&").scope, LKS_SCOPE_DOCUMENT);
    lks_dirty_region region;
    ck_assert(lks_document_dirty_region(document, 0, &region));
    ck_assert(lks_span_equals(region.span, span_of(document, "&")));

    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert_int_eq(change.scope, LKS_SCOPE_DOCUMENT);
    ck_assert_str_eq(attribute_of(document, element, "c"), "2");
    assert_equals_fresh_parse(document);
    lks_document_destroy(document);
}
END_TEST

SUITE(reparse)
{
    tcase_add_test(tests, edits_and_a_fresh_load_agree_on_entity_expansion);
    tcase_add_test(tests, reparses_fully_gives_every_edit_document_scope);
    ADD_TABLE_TEST(an_edit_reparses_its_own_scope_and_keeps_other_ids, sound_edits);
    ADD_TABLE_TEST(malformed_source_is_a_bounded_region_that_undo_clears, breaking_edits);
    ADD_TABLE_TEST(two_malformed_halves_repair_each_other, pairs);
    tcase_add_test(tests, declaring_an_entity_repairs_its_use);
    tcase_add_test(tests, a_removed_id_stays_dead_when_its_slot_is_reused);
    tcase_add_test(tests, a_stale_or_oversized_intent_is_refused);
    tcase_add_test(tests, history_joins_typing_and_forgets_its_oldest_steps);
}
