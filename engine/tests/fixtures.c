#include "fixtures.h"

#include <string.h>

#include "base/file.h"

lks_document *open_text(const char *source)
{
    lks_document *document = NULL;
    ASSERT_OK(lks_document_open(source, strlen(source), NULL, &document, NULL));
    return document;
}

lks_document *open_plain_text(const char *source)
{
    lks_document_options options = {.is_plain_text = true};
    lks_document *document = NULL;
    ASSERT_OK(lks_document_open(source, strlen(source), &options, &document, NULL));
    return document;
}

void assert_file_holds(const char *path, const char *expected)
{
    lks_buffer contents = {0};
    ASSERT_OK(lks_file_read(path, 1000, &contents, NULL));
    ck_assert_str_eq(contents.bytes, expected);
    lks_buffer_free(&contents);
}

const char *source_of(const lks_document *document)
{
    static lks_buffer source;
    const lks_text *text = lks_document_text(document);
    size_t size = lks_text_size(text);
    lks_buffer_truncate(&source, 0);
    ASSERT_OK(lks_text_read(text, (lks_span){0, size}, lks_buffer_extend(&source, size)));
    return source.bytes;
}

lks_span span_of(const lks_document *document, const char *text)
{
    const char *source = source_of(document);
    const char *found = strstr(source, text);
    ck_assert_msg(found != NULL, "no %s in %s", text, source);
    return (lks_span){(size_t)(found - source), (size_t)(found - source) + strlen(text)};
}

lks_node_id node_of(const lks_document *document, const char *text)
{
    return lks_document_node_at(document, span_of(document, text).start_byte);
}

lks_status try_edit(lks_document *document, lks_span span, const char *text, lks_change *change)
{
    lks_intent intent = {
        {span, text, strlen(text)}, lks_text_version(lks_document_text(document)), false};
    return lks_document_edit(document, &intent, change);
}

lks_span marked_span(const lks_document *document, const char *marked)
{
    size_t open = (size_t)(strrchr(marked, '[') - marked);
    size_t close = open + strcspn(marked + open, "]");
    lks_buffer plain = {0};
    lks_buffer_printf(&plain, "%.*s%.*s%s", (int)open, marked, (int)(close - open - 1),
                      marked + open + 1, marked + close + 1);
    size_t start = span_of(document, plain.bytes).start_byte;
    lks_buffer_free(&plain);
    return (lks_span){start + open, start + close - 1};
}

lks_change edit(lks_document *document, const char *marked, const char *text)
{
    lks_change change;
    ASSERT_OK(try_edit(document, marked_span(document, marked), text, &change));
    return change;
}

size_t dirty_count(const lks_document *document)
{
    size_t count = 0;
    for (lks_dirty_region region; lks_document_dirty_region(document, count, &region);)
        count++;
    return count;
}

const char *attribute_of(const lks_document *document, lks_node_id element, const char *name)
{
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(document, element, i, &attribute); i++) {
        if (strcmp(attribute.name, name) == 0)
            return attribute.value;
    }
    return NULL;
}

static void dump_node(const lks_document *document, lks_node_id id, bool with_ids, lks_buffer *dump)
{
    lks_node node;
    lks_node_spans spans;
    lks_document_node(document, id, &node);
    lks_buffer_printf(dump, "(%d %s|%s", node.kind, node.name, node.value);
    if (with_ids)
        lks_buffer_printf(dump, " #%llx", (unsigned long long)id);
    if (lks_document_spans(document, id, &spans))
        lks_buffer_printf(dump, " @%zu-%zu-%zu", spans.whole.start_byte, spans.opening.end_byte,
                          spans.whole.end_byte);
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(document, id, i, &attribute); i++)
        lks_buffer_printf(dump, " %s=%s@%zu-%zu", attribute.name, attribute.value,
                          attribute.span_in_tag.start_byte, attribute.span_in_tag.end_byte);
    for (id = node.first_child; lks_document_node(document, id, &node); id = node.next_sibling)
        dump_node(document, id, with_ids, dump);
    lks_buffer_append_byte(dump, ')');
}

void dump_tree(const lks_document *document, bool with_ids, lks_buffer *dump)
{
    dump_node(document, lks_document_top(document), with_ids, dump);
}

void assert_equals_fresh_parse(const lks_document *document)
{
    lks_document *fresh = open_text(source_of(document));
    lks_buffer live_dump = {0};
    lks_buffer fresh_dump = {0};
    dump_tree(document, false, &live_dump);
    dump_tree(fresh, false, &fresh_dump);
    ck_assert_uint_eq(dirty_count(document), 0);
    ck_assert_str_eq(live_dump.bytes, fresh_dump.bytes);
    lks_buffer_free(&live_dump);
    lks_buffer_free(&fresh_dump);
    lks_document_destroy(fresh);
}
