#include "targets/adapter/replies.h"

#include <stb_image.h>

#include "base/base64.h"

/* Many languages write null for what is not there. */
static const cJSON *optional(const cJSON *object, const char *name)
{
    const cJSON *member = lks_json_member(object, name);
    return cJSON_IsNull(member) ? NULL : member;
}

static const cJSON *first_in(const cJSON *container, cJSON_bool (*is_right_kind)(const cJSON *))
{
    return container != NULL && is_right_kind(container) ? container->child : NULL;
}

bool lks_is_tag_list(const cJSON *tags)
{
    const cJSON *tag = first_in(tags, cJSON_IsArray);
    while (tag != NULL && cJSON_IsString(tag))
        tag = tag->next;
    return cJSON_IsArray(tags) && tag == NULL;
}

/* False if there is none. */
static bool read_span(const cJSON *object, const lks_unit_table *units, lks_answer *answer,
                      lks_span *span)
{
    const cJSON *given = optional(object, "span");
    size_t ends[2];
    if (given == NULL ||
        !lks_answer_require(answer, lks_json_counts(given, ends, 2),
                            "a \"span\" must be [start, end], in whole numbers from 0"))
        return false;
    *span = (lks_span){lks_unit_table_bytes(units, ends[0]), lks_unit_table_bytes(units, ends[1])};
    return true;
}

void lks_read_source_reply(const cJSON *reply, const lks_unit_table *units, lks_answer *answer)
{
    (void)units;
    const char *source = lks_json_string(reply, "source");
    if (lks_answer_require(answer, source != NULL, "it needs the string \"source\""))
        lks_answer_text(answer, source, strlen(source));
}

static void describe_node(const cJSON *node, const lks_unit_table *units, lks_answer *answer)
{
    const cJSON *attributes = optional(node, "attributes");
    const cJSON *box = optional(node, "box");
    lks_answer_require(answer, attributes == NULL || cJSON_IsObject(attributes),
                       "\"attributes\" must be an object");
    for (const cJSON *item = first_in(attributes, cJSON_IsObject); item; item = item->next) {
        if (lks_answer_require(answer, cJSON_IsString(item),
                               "the values in \"attributes\" must be strings"))
            lks_answer_attribute(answer, item->string, item->valuestring);
    }
    lks_span span;
    if (read_span(node, units, answer, &span))
        lks_answer_span(answer, span);
    double sides[4];
    if (box != NULL && lks_answer_require(answer, lks_json_numbers(box, sides, 4),
                                          "a \"box\" must be [left, top, right, bottom]"))
        lks_answer_box(answer, sides[0], sides[1], sides[2], sides[3]);
}

static void read_node(const cJSON *node, const lks_unit_table *units, lks_answer *answer)
{
    const char *name = lks_json_string(node, "name");
    if (!lks_answer_require(answer, name != NULL,
                            "a node must be an object with the string \"name\""))
        return;
    lks_answer_open(answer, name);
    describe_node(node, units, answer);
    const cJSON *children = optional(node, "children");
    lks_answer_require(answer, children == NULL || cJSON_IsArray(children),
                       "\"children\" must be a list");
    for (const cJSON *child = first_in(children, cJSON_IsArray); child; child = child->next) {
        if (cJSON_IsString(child))
            lks_answer_text(answer, child->valuestring, strlen(child->valuestring));
        else
            read_node(child, units, answer);
    }
    lks_answer_close(answer);
}

void lks_read_tree_reply(const cJSON *reply, const lks_unit_table *units, lks_answer *answer)
{
    const cJSON *tree = lks_json_member(reply, "tree");
    if (lks_answer_require(answer, tree != NULL, "it needs \"tree\"") && !cJSON_IsNull(tree))
        read_node(tree, units, answer);
}

void lks_read_diagnostics_reply(const cJSON *reply, const lks_unit_table *units, lks_answer *answer)
{
    const cJSON *list = lks_json_member(reply, "diagnostics");
    if (!lks_answer_require(answer, cJSON_IsArray(list), "it needs the list \"diagnostics\""))
        return;
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        const char *message = lks_json_string(item, "message");
        lks_span span = {0, 0};
        read_span(item, units, answer, &span);
        if (lks_answer_require(answer, message != NULL,
                               "a diagnostic must be an object with the string \"message\""))
            lks_answer_diagnostic(answer, message, span);
    }
}

void lks_read_selection_reply(const cJSON *reply, const lks_unit_table *units, lks_answer *answer)
{
    (void)units;
    const cJSON *list = lks_json_member(reply, "selection");
    if (!lks_answer_require(answer, cJSON_IsArray(list), "it needs the list \"selection\""))
        return;
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        if (lks_answer_require(answer, lks_json_is_count(item) || cJSON_IsNull(item),
                               "\"selection\" must hold node numbers or null"))
            lks_answer_node(answer, lks_json_is_count(item) ? (long)item->valuedouble : -1);
    }
}

void lks_read_hit_reply(const cJSON *reply, const lks_unit_table *units, lks_answer *answer)
{
    (void)units;
    const cJSON *node = lks_json_member(reply, "node");
    if (lks_answer_require(answer, lks_json_is_count(node) || cJSON_IsNull(node),
                           "it needs \"node\", a node number or null") &&
        lks_json_is_count(node))
        lks_answer_node(answer, (long)node->valuedouble);
}

static void read_png(const lks_buffer *file, lks_answer *answer)
{
    const uint8_t *bytes = (const uint8_t *)lks_buffer_string(file);
    int width = 0;
    int height = 0;
    int channels;
    if (!lks_answer_require(
            answer, stbi_info_from_memory(bytes, (int)file->size, &width, &height, &channels) != 0,
            "\"png\" is not a PNG file in base64"))
        return;
    /* A picture of the wrong size is reported without being decoded: it may be huge. */
    uint8_t *rgba = NULL;
    bool fits = width == answer->canvas.x && height == answer->canvas.y;
    if (fits)
        rgba = stbi_load_from_memory(bytes, (int)file->size, &width, &height, &channels, 4);
    if (lks_answer_require(answer, rgba != NULL || !fits, "\"png\" is damaged"))
        lks_answer_pixels(answer, rgba, width, height);
    stbi_image_free(rgba);
}

void lks_read_pixels_reply(const cJSON *reply, const lks_unit_table *units, lks_answer *answer)
{
    (void)units;
    const char *png = lks_json_string(reply, "png");
    const char *rgba = lks_json_string(reply, "rgba");
    if (!lks_answer_require(answer, png != NULL || rgba != NULL,
                            "it needs the string \"png\" or \"rgba\""))
        return;
    lks_buffer bytes = LKS_BUFFER;
    lks_append_base64_decoded(lks_scan_string(png != NULL ? png : rgba), &bytes);
    lks_pixel size = answer->canvas;
    if (png != NULL)
        read_png(&bytes, answer);
    else if (lks_answer_require(answer, bytes.size == (size_t)size.x * (size_t)size.y * 4,
                                "\"rgba\" must have four bytes for each pixel of the canvas"))
        lks_answer_pixels(answer, (const uint8_t *)bytes.bytes, size.x, size.y);
    lks_buffer_free(&bytes);
}
