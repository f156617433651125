/* Entity expansion and the normalization of line ends and attribute values (XML 1.0, sections 2.11
 * and 3.3.3). A stack of open entities detects recursion, and every expansion counts against
 * `entity_bytes`, which bounds input such as "billion laughs". */
#include "xml/reader.h"

#include <stdio.h>

#include "base/span.h"
#include "base/utf8.h"

lks_status lks_reader_reject(lks_reader *reader, const char *at, const char *format, ...)
{
    const char *place = reader->entity_depth > 0 ? reader->outer_reference : at;
    reader->problem.offset = (size_t)(place - reader->origin);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reader->problem.message, sizeof reader->problem.message, format, arguments);
    va_end(arguments);
    return LKS_ERROR_MALFORMED;
}

lks_status lks_reader_exceed(lks_reader *reader, const char *at, size_t limit, const char *unit)
{
    lks_reader_reject(reader, at, "over the limit of %zu %s", limit, unit);
    return LKS_ERROR_LIMIT;
}

int lks_shown_length(lks_scan name)
{
    enum {
        MOST_SHOWN_BYTES = 40
    };
    return (int)lks_utf8_valid_length(name.at, lks_min(lks_scan_length(name), MOST_SHOWN_BYTES));
}

lks_status lks_reader_require_characters(lks_reader *reader, lks_scan text)
{
    const char *forbidden = lks_xml_find_forbidden(text);
    if (forbidden == NULL)
        return LKS_OK;
    uint32_t character = 0;
    lks_utf8_decode(forbidden, (size_t)(text.end - forbidden), &character);
    return lks_reader_reject(reader, forbidden, "XML does not allow the character U+%04X",
                             character);
}

static lks_status open_entity(lks_reader *reader, const char *at, const lks_entity *entity)
{
    for (size_t i = 0; i < reader->entity_depth; i++) {
        if (reader->open_entities[i] == entity)
            return lks_reader_reject(reader, at, "entity &%.*s; refers to itself",
                                     LKS_SHOWN(entity->entry.key));
    }
    if (reader->entity_depth == LKS_MAX_ENTITY_DEPTH)
        return lks_reader_exceed(reader, at, LKS_MAX_ENTITY_DEPTH, "nested entities");
    reader->expanded_bytes += lks_scan_length(entity->replacement);
    if (reader->expanded_bytes > reader->limits->entity_bytes)
        return lks_reader_exceed(reader, at, reader->limits->entity_bytes,
                                 "bytes of entity expansion (entity_bytes)");
    if (reader->entity_depth == 0)
        reader->outer_reference = at;
    reader->open_entities[reader->entity_depth++] = entity;
    return LKS_OK;
}

lks_status lks_reader_enter(lks_reader *reader, lks_scan name, bool in_attribute,
                            const lks_entity **entity)
{
    const char *at = name.at - 1;
    const lks_entity *found = lks_dtd_entity(reader->dtd, name);
    *entity = NULL;
    if (found == NULL) {
        if (reader->dtd->has_unread_parts && !reader->dtd->is_standalone)
            return LKS_OK;
        return lks_reader_reject(reader, at, "entity &%.*s; is not declared", LKS_SHOWN(name));
    }
    if (found->kind == LKS_ENTITY_EXTERNAL && !in_attribute)
        return LKS_OK;
    if (found->kind != LKS_ENTITY_INTERNAL)
        return lks_reader_reject(reader, at, "external entity &%.*s; cannot be used here",
                                 LKS_SHOWN(name));
    LKS_TRY(open_entity(reader, at, found));
    *entity = found;
    return LKS_OK;
}

void lks_reader_leave(lks_reader *reader)
{
    reader->entity_depth--;
}

lks_status lks_reader_decode_literal(lks_reader *reader, lks_scan raw, lks_buffer *value)
{
    LKS_TRY(lks_reader_require_characters(reader, raw));
    for (const char *stop; (stop = memchr(raw.at, '\r', lks_scan_length(raw))) != NULL;) {
        lks_buffer_append(value, raw.at, (size_t)(stop - raw.at));
        lks_buffer_append_byte(value, '\n');
        raw.at = stop + 1;
        lks_scan_byte(&raw, '\n');
    }
    lks_buffer_append(value, raw.at, lks_scan_length(raw));
    return lks_buffer_status(value);
}

lks_status lks_reader_decode_text(lks_reader *reader, lks_scan raw, lks_buffer *value)
{
    if (reader->entity_depth == 0)
        return lks_reader_decode_literal(reader, raw, value);
    /* A CR in an entity came from a character reference, and so is not normalized. */
    lks_buffer_append(value, raw.at, lks_scan_length(raw));
    return lks_buffer_status(value);
}

lks_status lks_reader_decode_character(lks_reader *reader, const lks_reference *reference,
                                       lks_buffer *value)
{
    if (!lks_xml_is_character(reference->character))
        return lks_reader_reject(reader, reference->name.at,
                                 "the reference is to a character that XML does not allow");
    char bytes[LKS_UTF8_MAX_BYTES];
    lks_buffer_append(value, bytes, lks_utf8_encode(reference->character, bytes));
    return lks_buffer_status(value);
}

static lks_status decode_attribute_reference(lks_reader *reader, lks_scan *raw, lks_buffer *value)
{
    lks_reference reference;
    if (!lks_xml_scan_reference(raw, &reference))
        return lks_reader_reject(reader, raw->at, "\"&\" must start a reference such as \"&amp;\"");
    if (reference.is_character)
        return lks_reader_decode_character(reader, &reference, value);

    const lks_entity *entity;
    LKS_TRY(lks_reader_enter(reader, reference.name, true, &entity));
    if (entity == NULL)
        return LKS_OK;
    LKS_TRY(lks_reader_decode_attribute(reader, entity->replacement, value));
    lks_reader_leave(reader);
    return LKS_OK;
}

static bool is_plain_in_attribute(char byte)
{
    return (unsigned char)byte >= ' ' && byte != '&' && byte != '<';
}

lks_status lks_reader_decode_attribute(lks_reader *reader, lks_scan raw, lks_buffer *value)
{
    LKS_TRY(lks_reader_require_characters(reader, raw));
    while (!lks_scan_done(&raw)) {
        const char *plain = raw.at;
        while (raw.at < raw.end && is_plain_in_attribute(*raw.at))
            raw.at++;
        lks_buffer_append(value, plain, (size_t)(raw.at - plain));

        char special = lks_scan_peek(&raw);
        if (special == '<')
            return lks_reader_reject(reader, raw.at, "an attribute value may not contain \"<\"");
        if (special == '&') {
            LKS_TRY(decode_attribute_reference(reader, &raw, value));
        } else if (special != '\0') {
            raw.at++;
            if (special == '\r' && reader->entity_depth == 0)
                lks_scan_byte(&raw, '\n');
            lks_buffer_append_byte(value, ' ');
        }
    }
    return lks_buffer_status(value);
}

static void collapse_spaces(lks_buffer *value, size_t start)
{
    size_t kept = start;
    for (size_t i = start; i < value->size; i++) {
        if (value->bytes[i] != ' ' || (kept > start && value->bytes[kept - 1] != ' '))
            value->bytes[kept++] = value->bytes[i];
    }
    if (kept > start && value->bytes[kept - 1] == ' ')
        kept--;
    lks_buffer_truncate(value, kept);
}

lks_status lks_reader_decode_attribute_of(lks_reader *reader, lks_scan element, lks_scan attribute,
                                          lks_scan raw, lks_buffer *value)
{
    size_t start = value->size;
    bool is_tokenized;
    LKS_TRY(lks_reader_decode_attribute(reader, raw, value));
    LKS_TRY(lks_dtd_is_tokenized(reader->dtd, element, attribute, &is_tokenized));
    if (is_tokenized)
        collapse_spaces(value, start);
    return LKS_OK;
}
