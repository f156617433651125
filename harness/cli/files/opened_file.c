#include "cli/files/opened_file.h"

#include "xml/document.h"

void lks_begin_line(const lks_opened_file *file, size_t offset, lks_buffer *text)
{
    lks_position position = lks_text_position(lks_document_text(file->document), offset);
    lks_buffer_printf(text, "%s:%zu:%zu: ", lks_shown(file->path).text, position.line,
                      position.column);
}

size_t lks_offset_in_file(const lks_opened_file *file, lks_node_id element, size_t offset_in_tag)
{
    lks_node_spans spans;
    lks_node node = {.parent = element};
    for (; !lks_document_spans(file->document, node.parent, &spans); offset_in_tag = 0)
        lks_document_node(file->document, node.parent, &node);
    return spans.whole.start_byte + offset_in_tag;
}

static void note_notice(void *context, lks_node_id element, lks_notice_kind kind)
{
    lks_opened_file *file = context;
    lks_limits limits = lks_limits_with_defaults(file->limits);
    bool is_refusal = kind == LKS_NOTICE_COPY_LIMIT || kind == LKS_NOTICE_IMAGE_LIMIT;
    if (is_refusal && file->problem.size > 0)
        return;
    lks_buffer *text = is_refusal ? &file->problem : &file->warnings;
    lks_begin_line(file, lks_offset_in_file(file, element, 0), text);
    if (kind == LKS_NOTICE_CYCLE)
        lks_buffer_append_string(text, "warning: a reference from here leads round in a cycle\n");
    else if (kind == LKS_NOTICE_NO_IMAGE)
        lks_buffer_append_string(text, "warning: an image is missing, outside the resource folder, "
                                       "or not PNG, JPEG, GIF or SVG\n");
    else if (kind == LKS_NOTICE_COPY_LIMIT)
        lks_buffer_printf(
            text, "over the limit of %zu copies drawn by reference (copies), or nested too deeply",
            limits.copies);
    else
        lks_buffer_printf(text,
                          "an image is over the limit of %zu pixels (image_pixels), or past "
                          "another limit of its own",
                          limits.image_pixels);
}

static int open_document(lks_opened_file *file)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_document_options options = {.limits = file->limits};
    lks_error error;
    lks_status status = lks_read_input(
        file->path, lks_limits_with_defaults(file->limits).source_bytes, &bytes, &error);
    bool is_too_long = status == LKS_ERROR_LIMIT;
    if (status == LKS_OK)
        status = lks_document_open(bytes.bytes, bytes.size, &options, &file->document, &error);
    lks_buffer_free(&bytes);
    if (status != LKS_OK) {
        /* A file that is not in its encoding is malformed XML. */
        lks_describe_error(&file->problem, file->path, &error);
        lks_buffer_append_string(&file->problem, is_too_long ? " (source_bytes)" : "");
        return status == LKS_ERROR_ENCODING ? LKS_EXIT_FAILED : LKS_EXIT_USAGE;
    }
    lks_dirty_region region;
    if (!lks_document_dirty_region(file->document, 0, &region))
        return LKS_EXIT_HELD;
    lks_begin_line(file, region.error_byte, &file->problem);
    lks_buffer_append_string(&file->problem, region.message);
    return LKS_EXIT_FAILED;
}

int lks_open_file(lks_opened_file *file)
{
    file->problem = LKS_BUFFER;
    file->warnings = LKS_BUFFER;
    int status = open_document(file);
    if (status != LKS_EXIT_HELD)
        return status;

    char *folder = lks_path_beside(file->path, ".");
    lks_asset_options options = {.font_files = (const char *const *)file->fonts.items,
                                 .font_file_count = file->fonts.count,
                                 .document_folder = folder,
                                 .resource_folder =
                                     file->resource_folder ? file->resource_folder : folder};
    if (lks_assets_create(&options, &file->assets) != LKS_OK ||
        lks_scene_create(file->document, file->assets, &file->scene) != LKS_OK ||
        lks_scene_visit_notices(file->scene, note_notice, file) != LKS_OK)
        lks_buffer_printf(&file->problem, "%s: out of memory", file->path);
    free(folder);
    return file->problem.size > 0 ? LKS_EXIT_USAGE : LKS_EXIT_HELD;
}

void lks_close_file(lks_opened_file *file)
{
    lks_scene_destroy(file->scene);
    lks_assets_destroy(file->assets);
    lks_document_destroy(file->document);
    lks_strings_free(&file->fonts);
    lks_buffer_free(&file->problem);
    lks_buffer_free(&file->warnings);
}
