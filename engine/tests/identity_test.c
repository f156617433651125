/* Elements keep their ids through text edits that restructure the tree, and through history. */
#include <string.h>

#include "fixtures.h"
#include "xml/document.h"

enum {
    MOST_ELEMENTS = 16
};

typedef struct element_ids {
    lks_node_id items[MOST_ELEMENTS];
    size_t count;
} element_ids;

static element_ids list_elements(const lks_document *document)
{
    element_ids ids = {0};
    const lks_xml_node *top = document->tree.top;
    for (const lks_xml_node *node = top; (node = lks_xml_node_following(node, top)) != NULL;) {
        ck_assert_uint_lt(ids.count, MOST_ELEMENTS);
        if (node->kind == LKS_NODE_ELEMENT)
            ids.items[ids.count++] = node->id;
    }
    return ids;
}

/* `expected` has a character for each element: its ordinal in `old`, or "+" if it is new. */
static void assert_origins(const lks_document *document, const element_ids *old,
                           const char *expected)
{
    element_ids now = list_elements(document);
    char origins[MOST_ELEMENTS + 1] = "";
    for (size_t i = 0; i < now.count; i++) {
        origins[i] = '+';
        for (size_t o = 0; o < old->count; o++) {
            if (old->items[o] == now.items[i])
                origins[i] = (char)('0' + o);
        }
    }
    ck_assert_str_eq(origins, expected);
    assert_equals_fresh_parse(document);
}

// clang-format off
static const struct {
    const char *before;
    const char *after;
    const char *origins;
} retypings[] = {
    /* A parent is renamed. */
    {"<s><g id='g'><r id='a'/><c/></g></s>", "<s><a id='g'><r id='a'/><c/></a></s>", "0+23"},
    {"<s><g><r/></g></s>", "<t><g><r/></g></t>", "+12"},
    {"<s><g><r x='1'/><r x='2'/></g></s>", "<s><a><r x='3'/><r x='4'/></a></s>", "0+23"},
    /* Wrapped and unwrapped. */
    {"<s>\n <g>\n  <r/>\n </g>\n</s>", "<s>\n <g>\n  <g>\n   <r/>\n  </g>\n </g>\n</s>", "0+12"},
    {"<s><r/><r/></s>", "<s><g><r/></g><r/></s>", "0+12"},
    {"<s><g/><g/></s>", "<s><g k='v'><g/><g/></g></s>", "0+12"},
    {"<s><r f='1'/></s>", "<s><g f='1'><r/></g></s>", "0+1"},
    {"<s><g><g><r/></g></g></s>", "<s><g><r/></g></s>", "023"},
    {"<s><r/></s>", "<w><s><r/></s></w>", "+01"},
    {"<!DOCTYPE s [<!ENTITY e '<r/>'>]><s>&e;</s>", "<!DOCTYPE s [<!ENTITY e '<r/>'>]><s><g>&e;</g></s>", "0+1"},
    /* Swapped. */
    {"<s><r id='a'/><r id='b'/></s>", "<s><r id='b' x='1'/><r id='a' x='2'/></s>", "021"},
    {"<s><r x='1'/><r x='2'/></s>", "<s><r x='2'/><r x='1'/></s>", "021"},
    {"<s><t>one</t><t>two</t></s>", "<s><t>two</t><t>one</t></s>", "021"},
    {"<s><g id='a'><r/></g><g id='b'><r/></g></s>", "<s><g id='b' k=''><r/></g><g id='a' k=''><r/></g></s>", "03412"},
    {"<s><a><b><r/></b></a></s>", "<s><b><a><r/></a></b></s>", "0213"},
    /* What is not the same element. */
    {"<s><r id='a'/></s>", "<s><g><r id='b'/></g></s>", "0++"},
    {"<s><r id='a'/></s>", "<s><c id='a'/></s>", "0+"},
    {"<s><a><r/></a><b><r/></b></s>", "<s><a></a><b><r/></b></s>", "0134"},
};
// clang-format on

START_TEST(elements_are_recognized_when_everything_is_retyped)
{
    lks_document *document = open_text(retypings[_i].before);
    element_ids old = list_elements(document);
    lks_change change;
    ASSERT_OK(
        try_edit(document, span_of(document, retypings[_i].before), retypings[_i].after, &change));
    assert_origins(document, &old, retypings[_i].origins);
    lks_document_destroy(document);
}
END_TEST

static const struct {
    const char *marked[2];
    const char *text[2];
    const char *origins;
} halves[] = {
    {{"<[g]>", "</[g]>"}, {"a", "a"}, "0+234"},
    {{"</[g]>", "<[g]>"}, {"a", "a"}, "0+234"},
    {{"[<g>]", "[</g>]"}, {"", ""}, "0234"},
    {{"[</g>]", "[<g>]"}, {"", ""}, "0234"},
    {{"[]<g>", "</g>[]"}, {"<g>", "</g>"}, "0+1234"},
    {{"<g><r/>[]", "[]</g>"}, {"<g>", "</g>"}, "012+34"},
};

START_TEST(identical_elements_keep_their_ids_through_two_malformed_halves)
{
    lks_document *document = open_text("<s><g><r/><r/></g><r/></s>");
    element_ids old = list_elements(document);
    edit(document, halves[_i].marked[0], halves[_i].text[0]);
    ck_assert_uint_eq(dirty_count(document), 1);
    edit(document, halves[_i].marked[1], halves[_i].text[1]);
    assert_origins(document, &old, halves[_i].origins);
    lks_document_destroy(document);
}
END_TEST

/* By ordinal. A move with no `before` appends. */
static const struct {
    const char *source;
    struct {
        size_t node, parent, before;
    } moves[2];
    const char *moved;
    const char *undone;
} moves[] = {
    {"<s>\n <r/>\n <c/>\n</s>", {{1, 0, 0}}, "021", "012"},
    {"<s><r/><r/></s>", {{1, 0, 0}}, "021", "012"},
    {"<s><g><r/></g><g><r/></g></s>", {{2, 3, 4}}, "01324", "01234"},
    {"<s><r/><g/></s>", {{1, 2, 0}}, "021", "012"},
    {"<s><r k='1'/><x/><r k='2'/><y/></s>", {{1, 0, 3}, {3, 0, 0}}, "02143", "01234"},
};

START_TEST(undo_and_redo_take_moved_elements_back_and_forth)
{
    lks_document *document = open_text(moves[_i].source);
    element_ids old = list_elements(document);
    lks_operation operations[2];
    size_t count = 0;
    for (; count < LKS_COUNT(operations) && moves[_i].moves[count].node != 0; count++) {
        size_t before = moves[_i].moves[count].before;
        operations[count] = (lks_operation){.kind = LKS_OPERATION_MOVE,
                                            .node = old.items[moves[_i].moves[count].node],
                                            .parent = old.items[moves[_i].moves[count].parent],
                                            .before = before != 0 ? old.items[before] : 0};
    }
    lks_change change;
    ASSERT_OK(lks_document_write(document, operations, count, &change));
    assert_origins(document, &old, moves[_i].moved);
    ASSERT_OK(lks_document_undo(document, &change));
    assert_origins(document, &old, moves[_i].undone);
    ASSERT_OK(lks_document_redo(document, &change));
    assert_origins(document, &old, moves[_i].moved);
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_rotation_of_many_siblings_is_one_move)
{
    lks_buffer siblings = {0};
    for (int i = 0; i < 500; i++)
        lks_buffer_printf(&siblings, "<r x='%d'/>", i);
    lks_buffer text = {0};
    lks_buffer_printf(&text, "<s>%s<r/></s>", siblings.bytes);
    lks_document *document = open_text(text.bytes);
    lks_node_id last = node_of(document, "<r/>");
    lks_span all = {0, text.size};
    lks_buffer_truncate(&text, 0);
    lks_buffer_printf(&text, "<s><r/>%s</s>", siblings.bytes);

    lks_change change;
    ASSERT_OK(try_edit(document, all, text.bytes, &change));
    ck_assert_uint_eq(change.mutation_count, 2);
    ck_assert_int_eq(change.mutations[0].kind, LKS_MUTATION_NODE_INSERTED);
    ck_assert_uint_eq(change.mutations[0].node, last);
    lks_buffer_free(&siblings);
    lks_buffer_free(&text);
    lks_document_destroy(document);
}
END_TEST

SUITE(identity)
{
    ADD_TABLE_TEST(elements_are_recognized_when_everything_is_retyped, retypings);
    ADD_TABLE_TEST(identical_elements_keep_their_ids_through_two_malformed_halves, halves);
    ADD_TABLE_TEST(undo_and_redo_take_moved_elements_back_and_forth, moves);
    tcase_add_test(tests, a_rotation_of_many_siblings_is_one_move);
}
