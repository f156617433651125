#include <string.h>

#include "fixtures.h"
#include "generate/pcg32.h"

#define SET LKS_OPERATION_SET_ATTRIBUTE
#define UNSET LKS_OPERATION_REMOVE_ATTRIBUTE
#define TEXT LKS_OPERATION_SET_TEXT
#define INSERT LKS_OPERATION_INSERT
#define MOVE LKS_OPERATION_MOVE
#define REMOVE LKS_OPERATION_REMOVE

/* Nodes are named by the text that they start with. */
typedef struct sample {
    const char *source;
    lks_operation_kind kind;
    lks_status status;
    const char *node;
    const char *parent;
    const char *before;
    const char *name;
    const char *value;
    const char *becomes;
} sample;

// clang-format off
static const sample samples[] = {
    {"<a k = 'v' />", SET, .node = "<a", .name = "k", .value = "it's \"w\"", .becomes = "<a k = 'it&apos;s \"w\"' />"},
    {"<a k='v' />", SET, .node = "<a", .name = "n", .value = "<&\t", .becomes = "<a k='v' n='&lt;&amp;&#9;' />"},
    {"<a j=\"1\"\r\n   k = \"2\">\r\n</a>", SET, .node = "<a", .name = "n", .value = "3", .becomes = "<a j=\"1\"\r\n   k = \"2\"\r\n   n = \"3\">\r\n</a>"},
    {"<a k='v'><b/></a>", SET, .node = "<b", .name = "n", .value = "1", .becomes = "<a k='v'><b n='1'/></a>"},
    {"<a k='&#x41;\n1 &amp;'/>", SET, .node = "<a", .name = "k", .value = "A 2 &", .becomes = "<a k='&#x41;\n2 &amp;'/>"},
    {"<a k='\rx\n'/>", SET, .node = "<a", .name = "k", .value = "  ", .becomes = "<a k='\r '/>"},
    {"<a j='1'\n   k='2' l='3'/>", UNSET, .node = "<a", .name = "k", .becomes = "<a j='1' l='3'/>"},
    {"<a/>", UNSET, .node = "<a", .name = "k", .becomes = "<a/>"},
    {"<a>old</a>", TEXT, .node = "old", .value = "1 < 2 ]]>\r", .becomes = "<a>1 &lt; 2 ]]&gt;&#13;</a>"},
    {"<a k='v' />", TEXT, .node = "<a", .value = "new", .becomes = "<a k='v' >new</a>"},
    {"<a><b/>c</a>", TEXT, .node = "<a", .value = "", .becomes = "<a></a>"},
    {"<a><!--x--></a>", TEXT, .node = "<!--", .value = "<&", .becomes = "<a><!--<&--></a>"},
    {"<a><![CDATA[x]]></a>", TEXT, .node = "<![", .value = "<]", .becomes = "<a><![CDATA[<]]]></a>"},
    {"<a><?p x?></a>", TEXT, .node = "<?", .value = "y", .becomes = "<a><?p y?></a>"},
    {"<a>\n  <b/>\n</a>", INSERT, .parent = "<a", .value = "<c/>", .becomes = "<a>\n  <b/>\n  <c/>\n</a>"},
    {"<a>\r\n\t<b/>\r\n</a>", INSERT, .parent = "<a", .before = "<b", .value = "<c/>", .becomes = "<a>\r\n\t<c/>\r\n\t<b/>\r\n</a>"},
    {"<a>\r\n\t<b/>\r\n</a>", INSERT, .parent = "<a", .value = "<c\n k=''>\n <d/>\n\n</c>", .becomes = "<a>\r\n\t<b/>\r\n\t<c\r\n\t k=''>\r\n\t <d/>\r\n\r\n\t</c>\r\n</a>"},
    {"<a>\n <b/>\n</a>", INSERT, .parent = "<a", .before = "<b", .value = "<c>\n    <d/>\n   </c>", .becomes = "<a>\n <c>\n  <d/>\n </c>\n <b/>\n</a>"},
    {"<a>\n <b/></a>", INSERT, .parent = "<a", .value = "<c k='\n'><d>x\n</d><text>\n</text><e xml:space='preserve'>\n</e>\n</c>", .becomes = "<a>\n <b/>\n <c k='\n'><d>x\n</d><text>\n</text><e xml:space='preserve'>\n</e>\n </c></a>"},
    {"<a><b k='v'/></a>", INSERT, .parent = "<b", .value = "<c/>", .becomes = "<a><b k='v'><c/></b></a>"},
    {"<a>\n <b k = 'v' ><!--c--></b>\n <d/>\n</a>", MOVE, .node = "<b", .parent = "<a", .becomes = "<a>\n <d/>\n <b k = 'v' ><!--c--></b>\n</a>"},
    {"<a><b/><c/></a>", MOVE, .node = "<c", .parent = "<b", .becomes = "<a><b><c/></b></a>"},
    {"<a>\n <b/>\n <c/>\n</a>", MOVE, .node = "<b", .parent = "<a", .before = "<c", .becomes = "<a>\n <b/>\n <c/>\n</a>"},
    {"<a>x <b><c/></b> y</a>", REMOVE, .node = "<b", .becomes = "<a>x  y</a>"},
    {"<a xmlns:p='u'><b/></a>", SET, .node = "<b", .name = "p:k", .value = "1", .becomes = "<a xmlns:p='u'><b p:k='1'/></a>"},
    {"<a k='v'/>", SET, .node = "<a", .name = "xml:lang", .value = "en", .becomes = "<a k='v' xml:lang='en'/>"},
    {"<p:a p:k='v'/>", SET, .node = "<p:a", .name = "n", .value = "1", .becomes = "<p:a p:k='v' n='1'/>"},
    {"<a><p:b/><c/></a>", MOVE, .node = "<p:b", .parent = "<c", .becomes = "<a><c><p:b/></c></a>"},
    {"<a></a>", INSERT, .parent = "<a", .value = "<p:b xmlns:p='u'/>", .becomes = "<a><p:b xmlns:p='u'/></a>"},
    {"<a xmlns:p='u'><p:b xmlns:p='u'/></a>", UNSET, .node = "<a", .name = "xmlns:p", .becomes = "<a><p:b xmlns:p='u'/></a>"},

    {"<a/>", SET, LKS_ERROR_ARGUMENT, .node = "<a", .name = "p:k", .value = "1"},
    {"<a p:j='1'/>", SET, LKS_ERROR_ARGUMENT, .node = "<a", .name = "p:k", .value = "1"},
    {"<a></a>", INSERT, LKS_ERROR_ARGUMENT, .parent = "<a", .value = "<b><c xmlns:p='u'/><p:d/></b>"},
    {"<a><b xmlns:p='u'><c p:k=''/></b></a>", MOVE, LKS_ERROR_ARGUMENT, .node = "<c", .parent = "<a"},
    {"<a xmlns:p='u'><b><p:c/></b></a>", UNSET, LKS_ERROR_ARGUMENT, .node = "<a", .name = "xmlns:p"},
    {"<a xmlns:p='u'><p:b/></a>", SET, LKS_ERROR_ARGUMENT, .node = "<a", .name = "xmlns:p", .value = ""},
    {"<a xmlns:p='u'><b><p:c/></b></a>", SET, LKS_ERROR_ARGUMENT, .node = "<b", .name = "xmlns:p", .value = ""},
    {"<a/>", SET, LKS_ERROR_ENCODING, .node = "<a", .name = "k", .value = "\x01"},
    {"<a/>", SET, LKS_ERROR_ENCODING, .node = "<a", .name = "k", .value = "\xED\xA0\x80"},
    {"<a/>", SET, LKS_ERROR_ENCODING, .node = "<a", .name = "k", .value = "\xEF\xBF\xBE"},
    {"<a/>", SET, LKS_ERROR_ARGUMENT, .node = "<a", .name = "k='1' j", .value = "2"},
    {"<a><!--x--></a>", TEXT, LKS_ERROR_ENCODING, .node = "<!--", .value = "--><b/><!--"},
    {"<a></a>", INSERT, LKS_ERROR_MALFORMED, .parent = "<a", .value = "</a><a>"},
    {"<a><b><c/></b></a>", MOVE, LKS_ERROR_ARGUMENT, .node = "<b", .parent = "<c"},
    {"<a>]]<b/>></a>", REMOVE, LKS_ERROR_MALFORMED, .node = "<b"},
    {"<a/>", REMOVE, LKS_ERROR_READ_ONLY, .node = "<a"},
};
// clang-format on

static lks_node_id node_or_none(const lks_document *document, const char *text)
{
    return text != NULL ? node_of(document, text) : 0;
}

START_TEST(writeback_is_minimal_or_refused)
{
    const sample *row = &samples[_i];
    lks_document *document = open_text(row->source);
    lks_operation operation = {row->kind,
                               node_or_none(document, row->node),
                               node_or_none(document, row->parent),
                               node_or_none(document, row->before),
                               row->name,
                               row->value};
    lks_change change;
    ck_assert_int_eq(lks_document_write(document, &operation, 1, &change), row->status);
    ck_assert_str_eq(source_of(document), row->status == LKS_OK ? row->becomes : row->source);
    assert_equals_fresh_parse(document);
    if (row->kind == MOVE || row->kind == SET)
        ck_assert(node_of(document, row->node) == operation.node);
    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert_str_eq(source_of(document), row->source);
    lks_document_destroy(document);
}
END_TEST

START_TEST(any_value_reads_back_as_it_was_set)
{
    static const char *const pieces[] = {"a",  " ",   "\"",    "'",        "<",
                                         ">",  "&",   "&amp;", "\t",       "\n",
                                         "\r", "]]>", "\x7F",  "\xC2\x85", "\xF0\x9F\x98\x80"};
    lks_random random = lks_random_make(7, 0);
    lks_document *document = open_text("<a d=\"x\" s='x'>x</a>");
    lks_node_id root = node_of(document, "<a");
    for (int round = 0; round < 500; round++) {
        lks_buffer value = {0};
        for (size_t count = 1 + lks_random_below(&random, 6); count > 0; count--)
            lks_buffer_append_string(&value, LKS_PICK(&random, pieces));
        lks_operation operations[] = {{SET, root, .name = "d", .value = value.bytes},
                                      {SET, root, .name = "s", .value = value.bytes},
                                      {TEXT, root, .value = value.bytes}};
        lks_change change;
        ASSERT_OK(lks_document_write(document, operations, LKS_COUNT(operations), &change));
        lks_node node;
        lks_document_node(document, root, &node);
        lks_document_node(document, node.first_child, &node);
        ck_assert_str_eq(node.value, value.bytes);
        ck_assert_str_eq(attribute_of(document, root, "d"), value.bytes);
        ck_assert_str_eq(attribute_of(document, root, "s"), value.bytes);
        assert_equals_fresh_parse(document);
        lks_buffer_free(&value);
    }
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_batch_that_touches_a_dirty_region_is_refused_whole)
{
    lks_document *document = open_text("<a><b k='v'/><c/></a>");
    lks_operation operations[] = {{SET, node_of(document, "<c"), .name = "n", .value = "1"},
                                  {SET, node_of(document, "<b"), .name = "n", .value = "1"},
                                  {.kind = TEXT, node_of(document, "<a"), .value = ""}};
    lks_change change = edit(document, "k=[']", "");
    ck_assert_int_eq(lks_document_write(document, operations, 2, &change), LKS_ERROR_DIRTY);
    ck_assert_int_eq(lks_document_write(document, &operations[2], 1, &change), LKS_ERROR_DIRTY);
    ck_assert_str_eq(source_of(document), "<a><b k=v'/><c/></a>");
    ASSERT_OK(lks_document_write(document, operations, 1, &change));
    ck_assert_str_eq(source_of(document), "<a><b k=v'/><c n=\"1\"/></a>");
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_batch_may_declare_a_prefix_or_drop_it_together_with_its_uses)
{
    lks_document *document = open_text("<a><b></b></a>");
    lks_node_id root = node_of(document, "<a");
    lks_operation adding[] = {{INSERT, .parent = node_of(document, "<b"), .value = "<p:c/>"},
                              {SET, root, .name = "xmlns:p", .value = "u"}};
    lks_change change;
    ck_assert_int_eq(lks_document_write(document, adding, 1, &change), LKS_ERROR_ARGUMENT);
    ck_assert_str_eq(lks_document_error(document)->message,
                     "the namespace prefix of \"p:c\" would be undeclared");
    ASSERT_OK(lks_document_write(document, adding, 2, &change));
    lks_operation dropping[] = {{UNSET, root, .name = "xmlns:p"},
                                {REMOVE, .node = node_of(document, "<p:c")}};
    ASSERT_OK(lks_document_write(document, dropping, 2, &change));
    ck_assert_str_eq(source_of(document), "<a><b></b></a>");
    lks_document_destroy(document);
}
END_TEST

SUITE(writeback)
{
    tcase_add_test(tests, a_batch_may_declare_a_prefix_or_drop_it_together_with_its_uses);
    ADD_TABLE_TEST(writeback_is_minimal_or_refused, samples);
    tcase_add_test(tests, any_value_reads_back_as_it_was_set);
    tcase_add_test(tests, a_batch_that_touches_a_dirty_region_is_refused_whole);
}
