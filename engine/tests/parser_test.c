/* What a load gives. The harness's tests compare the parser with Expat on far more input. */
#include <string.h>

#include "fixtures.h"

static const struct {
    const char *source;
    size_t line;
    size_t column;
    const char *message;
} malformed[] = {
    {"", 1, 1, "there is no root element"},
    {"<a>\n <b>\n</a>", 3, 1, "expected </b>, not </a>"},
    {"<a>", 1, 4, "<a> is never closed"},
    {"<a b=c/>", 1, 5, "expected =\"value\" after attribute b"},
    {"<a b='1' b='2'/>", 1, 10, "attribute b is given twice"},
    {"<a>\xC3\xA9&x;</a>", 1, 5, "entity &x; is not declared"},
    {"<a/><b/>", 1, 5, "a document has only one root element"},
    {"<a>\x01</a>", 1, 4, "XML does not allow the character U+0001"},
    {"<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>", 2, 4, "entity &e; refers to itself"},
};

START_TEST(malformed_source_opens_with_a_diagnostic)
{
    lks_document *document = open_text(malformed[_i].source);
    lks_dirty_region region;
    ck_assert(lks_document_dirty_region(document, 0, &region));
    lks_position position = lks_text_position(lks_document_text(document), region.error_byte);
    ck_assert_str_eq(region.message, malformed[_i].message);
    ck_assert_uint_eq(position.line, malformed[_i].line);
    ck_assert_uint_eq(position.column, malformed[_i].column);
    ck_assert_str_eq(source_of(document), malformed[_i].source);

    lks_change change;
    ASSERT_OK(try_edit(document, (lks_span){0, strlen(malformed[_i].source)}, "<a/>", &change));
    assert_equals_fresh_parse(document);
    lks_document_destroy(document);
}
END_TEST

START_TEST(values_are_decoded_and_spans_are_exact)
{
    lks_document *document = open_text(
        "<!DOCTYPE a [<!ENTITY t 'T'><!ENTITY m '<m/>'>]><a v='x&#10;&t;\r\ny'>1&t;\r\n2&m;</a>");
    lks_node_id root = node_of(document, "<a ");
    ck_assert_str_eq(attribute_of(document, root, "v"), "x\nT y");

    lks_node node;
    ck_assert(lks_document_node(document, node_of(document, "1&t;"), &node));
    ck_assert_str_eq(node.value, "1T\n2");
    ck_assert(lks_document_node(document, node.next_sibling, &node));
    ck_assert_int_eq(node.kind, LKS_NODE_ENTITY);
    lks_node_spans spans;
    ck_assert(!lks_document_spans(document, node.first_child, &spans));
    ck_assert(lks_document_spans(document, root, &spans));
    ck_assert_uint_eq(spans.closing.start_byte, span_of(document, "</a>").start_byte);

    lks_node_id element;
    size_t index;
    ck_assert(lks_document_attribute_at(document, span_of(document, "&#10").start_byte, &element,
                                        &index));
    ck_assert(element == root && index == 0);
    ck_assert(!lks_document_attribute_at(document, spans.whole.start_byte, &element, &index));
    lks_document_destroy(document);
}
END_TEST

START_TEST(namespaces_resolve_through_ancestors)
{
    lks_document *document =
        open_text("<a xmlns='urn:d' xmlns:p='urn:p'><b xmlns=''><c xmlns:p='urn:q'/></b></a>");
    ck_assert_str_eq(lks_document_namespace(document, node_of(document, "<a"), "a"), "urn:d");
    ck_assert_ptr_null(lks_document_namespace(document, node_of(document, "<c"), "c"));
    ck_assert_str_eq(lks_document_namespace(document, node_of(document, "<b"), "p:x"), "urn:p");
    ck_assert_str_eq(lks_document_namespace(document, node_of(document, "<c"), "p:x"), "urn:q");
    ck_assert_ptr_null(lks_document_namespace(document, node_of(document, "<c"), "z:x"));
    lks_document_destroy(document);
}
END_TEST

START_TEST(external_entities_are_never_loaded)
{
    lks_document *document =
        open_text("<!DOCTYPE a [<!ENTITY e SYSTEM '" __FILE__ "'>]><a>&e;</a>");
    lks_node node;
    ck_assert(lks_document_node(document, node_of(document, "&e;"), &node));
    ck_assert_str_eq(node.value, "");
    lks_document_destroy(document);
}
END_TEST

static const struct {
    lks_limits limits;
    const char *fits;
    const char *addition; /* Goes before the end tag of the root. */
    const char *message;
} limited[] = {
    {{.nodes = 3}, "<a><b/><b/></a>", "<b/>", "over the limit of 3 nodes (nodes)"},
    {{.depth = 2}, "<a><b/></a>", "<b><c/></b>", "over the limit of 2 nested elements (depth)"},
    {{.attributes = 1},
     "<a b='1'></a>",
     "<b c='' d=''/>",
     "over the limit of 1 attributes on an element (attributes)"},
    {{.source_bytes = 8}, "<a>x</a>", "y", "over the limit of 8 bytes of source (source_bytes)"},
    {{.entity_bytes = 40},
     "<!DOCTYPE a [<!ENTITY x 'xxxxxxxxxx'><!ENTITY y '&x;&x;&x;&x;'>]><a></a>",
     "&y;",
     "over the limit of 40 bytes of entity expansion (entity_bytes)"},
    /* Each use counts once, wherever it is: even in a dirty region. */
    {{.entity_bytes = 8},
     "<!DOCTYPE a [<!ENTITY x 'xxxx'>]><a b='&x;'>&x;<c/></a>",
     "&x;",
     "over the limit of 8 bytes of entity expansion (entity_bytes)"},
    {{.entity_bytes = 8},
     "<!DOCTYPE a [<!ENTITY x '<b/>'>]><a>&x;&x;<c/></a>",
     "&x;<",
     "over the limit of 8 bytes of entity expansion (entity_bytes)"},
};

START_TEST(input_past_a_limit_is_refused)
{
    lks_document_options options = {.limits = limited[_i].limits};
    const char *fits = limited[_i].fits;
    lks_document *document;
    ASSERT_OK(lks_document_open(fits, strlen(fits), &options, &document, NULL));
    size_t end = strlen(fits) - strlen("</a>");
    lks_change change;
    ck_assert_int_eq(try_edit(document, (lks_span){end, end}, limited[_i].addition, &change),
                     LKS_ERROR_LIMIT);
    ck_assert_str_eq(lks_document_error(document)->message, limited[_i].message);
    ck_assert_str_eq(source_of(document), fits);
    lks_document_destroy(document);

    lks_buffer larger = {0};
    lks_buffer_printf(&larger, "%.*s%s</a>", (int)end, fits, limited[_i].addition);
    lks_error error;
    ck_assert_int_eq(lks_document_open(larger.bytes, larger.size, &options, &document, &error),
                     LKS_ERROR_LIMIT);
    ck_assert_str_eq(error.message, limited[_i].message);
    lks_buffer_free(&larger);
}
END_TEST

static const char *const hostile[] = {
    "<a\xE2\x80\x8F></a>", "<a></b\x1B[2J>", "<a>&\xD8\x9C;</a>", "<a b\xC2\x9B='1'/>",
    "<a></aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa>"};

START_TEST(a_diagnostic_is_short_and_safe_to_print)
{
    lks_document *document = open_text(hostile[_i]);
    lks_dirty_region region;
    ck_assert(lks_document_dirty_region(document, 0, &region));
    ck_assert_uint_lt(strlen(region.message), 80);
    for (const char *at = region.message; *at != '\0'; at++)
        ck_assert(*at >= ' ' && *at <= '~');
    lks_document_destroy(document);
}
END_TEST

START_TEST(quoted_text_has_its_direction_marks_spelled_out)
{
    const char *text = "\xD8\x9C\xE2\x80\x8E\xE2\x80\x8F\xC2\x9B\xC3\xA9 and more";
    lks_buffer shown = {0};
    lks_buffer_append_visible(&shown, text, strlen(text), 11);
    ck_assert_str_eq(shown.bytes, "\\u061c\\u200e\\u200f\\u009b\xC3\xA9...");
    lks_buffer_free(&shown);
}
END_TEST

SUITE(parser)
{
    ADD_TABLE_TEST(a_diagnostic_is_short_and_safe_to_print, hostile);
    tcase_add_test(tests, quoted_text_has_its_direction_marks_spelled_out);
    ADD_TABLE_TEST(malformed_source_opens_with_a_diagnostic, malformed);
    tcase_add_test(tests, values_are_decoded_and_spans_are_exact);
    tcase_add_test(tests, namespaces_resolve_through_ancestors);
    tcase_add_test(tests, external_entities_are_never_loaded);
    ADD_TABLE_TEST(input_past_a_limit_is_refused, limited);
}
