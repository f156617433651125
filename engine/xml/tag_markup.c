#include "xml/tag_markup.h"

static const lks_scan nothing = {"", ""};

static void describe_attribute(lks_markup *markup, const lks_tag *tag, size_t index,
                               const char *name, char *value)
{
    lks_raw_attribute raw = tag->attributes.items[index];
    markup->attributes[index] = (lks_xml_attribute){
        .name = name,
        .start = (uint32_t)(raw.name.at - tag->text.at),
        .value_start = (uint32_t)(raw.value.at - tag->text.at),
        .value_end = (uint32_t)(raw.value.end - tag->text.at),
        .expanded_bytes = raw.expanded_bytes & LKS_MOST_ENTITY_BYTES,
    };
    markup->attributes[index].value = value;
    if (lks_scan_literal(&raw.name, "xmlns"))
        markup->declares_namespaces = true;
}

/* One copy of the attributes' source holds all their names and values, each terminated in place
 * with a NUL. */
static lks_status copy_literally(const lks_reader *reader, const lks_tag *tag, lks_markup **markup)
{
    size_t count = tag->attributes.count;
    const lks_raw_attribute *raw = tag->attributes.items;
    lks_scan bytes = count > 0 ? (lks_scan){raw[0].name.at, raw[count - 1].value.end + 1} : nothing;
    char *copy;
    *markup = lks_markup_create(reader->allocator, tag->name, nothing, count,
                                lks_scan_length(bytes), &copy);
    if (*markup == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(copy, bytes.at, lks_scan_length(bytes));
    for (size_t i = 0; i < count; i++) {
        copy[raw[i].name.end - bytes.at] = '\0';
        copy[raw[i].value.end - bytes.at] = '\0';
        describe_attribute(*markup, tag, i, copy + (raw[i].name.at - bytes.at),
                           copy + (raw[i].value.at - bytes.at));
    }
    return LKS_OK;
}

static lks_status decode(lks_reader *reader, lks_tag *tag, lks_buffer *strings, lks_markup **markup)
{
    lks_buffer_truncate(strings, 0);
    for (size_t i = 0; i < tag->attributes.count; i++) {
        lks_raw_attribute *raw = &tag->attributes.items[i];
        raw->decoded_offset = strings->size;
        lks_buffer_append(strings, raw->name.at, lks_scan_length(raw->name));
        lks_buffer_append_byte(strings, '\0');
        size_t expanded_before = reader->expanded_bytes;
        LKS_TRY(lks_reader_decode_attribute_of(reader, tag->name, raw->name, raw->value, strings));
        raw->expanded_bytes = reader->expanded_bytes - expanded_before;
        lks_buffer_append_byte(strings, '\0');
    }
    LKS_TRY(lks_buffer_status(strings));

    char *copy;
    *markup = lks_markup_create(reader->allocator, tag->name, nothing, tag->attributes.count,
                                strings->size, &copy);
    if (*markup == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(copy, lks_buffer_string(strings), strings->size);
    for (size_t i = 0; i < tag->attributes.count; i++) {
        const lks_raw_attribute *raw = &tag->attributes.items[i];
        char *name = copy + raw->decoded_offset;
        describe_attribute(*markup, tag, i, name, name + lks_scan_length(raw->name) + 1);
    }
    return LKS_OK;
}

lks_status lks_xml_make_markup(lks_reader *reader, lks_tag *tag, lks_buffer *scratch,
                               lks_markup **markup)
{
    /* A declared type may have spaces collapsed. */
    if (tag->is_literal && reader->dtd->attribute_types.count == 0)
        return copy_literally(reader, tag, markup);
    return decode(reader, tag, scratch, markup);
}
