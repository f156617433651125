#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

#include "base/utf8.h"

static const char utf8_byte_order_mark[] = "\xEF\xBB\xBF";

static bool is_encoding_name(lks_scan name)
{
    if (!lks_is_letter(lks_scan_peek(&name)))
        return false;
    for (; !lks_scan_done(&name); name.at++) {
        char byte = *name.at;
        if (!lks_is_letter(byte) && !lks_is_digit(byte) && byte != '-' && byte != '_' &&
            byte != '.')
            return false;
    }
    return true;
}

/* Lenient, since the parser judges the declaration's syntax later. */
static bool find_declared_encoding(lks_scan file, lks_scan *name)
{
    if (!lks_scan_literal(&file, "<?xml") || !lks_scan_spaces(&file))
        return false;
    file.end = lks_scan_find(file, ">");
    file.at = file.end != NULL ? lks_scan_find(file, "encoding") : NULL;
    if (file.at == NULL)
        return false;
    lks_scan_literal(&file, "encoding");
    lks_scan_spaces(&file);
    lks_scan_byte(&file, '=');
    lks_scan_spaces(&file);
    return lks_scan_quoted(&file, name) && is_encoding_name(*name);
}

/* Consumes the byte order mark. */
static lks_encoding detect(lks_scan *file)
{
    if (lks_scan_literal(file, utf8_byte_order_mark))
        return (lks_encoding){"", true};
    if (lks_scan_literal(file, "\xFF\xFE"))
        return (lks_encoding){"UTF-16LE", true};
    if (lks_scan_literal(file, "\xFE\xFF"))
        return (lks_encoding){"UTF-16BE", true};
    if (lks_scan_length(*file) >= 2 && memcmp(file->at, "<\0", 2) == 0)
        return (lks_encoding){"UTF-16LE", false};
    if (lks_scan_length(*file) >= 2 && memcmp(file->at, "\0<", 2) == 0)
        return (lks_encoding){"UTF-16BE", false};

    lks_encoding encoding = {"", false};
    lks_scan name;
    if (find_declared_encoding(*file, &name) && !lks_scan_equals_any_case(name, "UTF-8"))
        snprintf(encoding.name, sizeof encoding.name, "%.*s", (int)lks_scan_length(name), name.at);
    return encoding;
}

/* On LKS_ERROR_ENCODING, `input` is left at what could not be converted. */
static lks_status convert(const char *from, const char *to, lks_scan *input, lks_buffer *output)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return errno == EINVAL ? LKS_ERROR_ARGUMENT : LKS_ERROR_MEMORY;
    lks_status status = LKS_OK;
    while (status == LKS_OK && !lks_scan_done(input)) {
        char chunk[4096];
        char *in = (char *)input->at;
        char *out = chunk;
        size_t in_left = lks_scan_length(*input);
        size_t out_left = sizeof chunk;
        if (iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 && errno != E2BIG)
            status = LKS_ERROR_ENCODING;
        input->at = in;
        lks_buffer_append(output, chunk, sizeof chunk - out_left);
    }
    iconv_close(converter);
    return output->failed ? LKS_ERROR_MEMORY : status;
}

static lks_status fail_after(lks_error *error, lks_scan good_text, const char *problem,
                             const char *encoding_name)
{
    if (error != NULL) {
        lks_set_error(error, "%s %s", problem, encoding_name);
        error->position = lks_utf8_position(good_text.at, lks_scan_length(good_text));
    }
    return LKS_ERROR_ENCODING;
}

lks_status lks_require_utf8(lks_scan text, lks_error *error)
{
    size_t valid = lks_utf8_valid_length(text.at, lks_scan_length(text));
    if (valid == lks_scan_length(text))
        return LKS_OK;
    return fail_after(error, (lks_scan){text.at, text.at + valid}, "these bytes are not valid",
                      "UTF-8");
}

lks_status lks_decode_xml(lks_scan file, lks_encoding *encoding, lks_buffer *text, lks_error *error)
{
    *encoding = detect(&file);
    if (encoding->name[0] == '\0') {
        LKS_TRY(lks_require_utf8(file, error));
        lks_buffer_append(text, file.at, lks_scan_length(file));
        return lks_buffer_status(text);
    }

    bool was_declared = lks_scan_find(file, "<?xml") == file.at;
    lks_status status = convert(encoding->name, "UTF-8", &file, text);
    if (status == LKS_ERROR_MEMORY)
        return status;
    const char *start = lks_buffer_string(text);
    lks_scan decoded = {start, start + text->size};
    lks_scan nothing = {start, start};
    if (status == LKS_ERROR_ARGUMENT)
        return fail_after(error, nothing, "unknown encoding", encoding->name);
    if (was_declared && lks_scan_find(decoded, "<?xml") != start)
        return fail_after(error, nothing, "the file is not in its declared", encoding->name);
    if (status != LKS_OK)
        return fail_after(error, decoded, "these bytes are not valid", encoding->name);
    return LKS_OK;
}

lks_status lks_encode(lks_scan text, const lks_encoding *encoding, lks_buffer *file,
                      lks_error *error)
{
    lks_scan mark = lks_scan_string(encoding->has_byte_order_mark ? utf8_byte_order_mark : "");
    if (encoding->name[0] == '\0') {
        lks_buffer_append(file, mark.at, lks_scan_length(mark));
        lks_buffer_append(file, text.at, lks_scan_length(text));
        return lks_buffer_status(file);
    }
    LKS_TRY(convert("UTF-8", encoding->name, &mark, file));
    lks_scan rest = text;
    lks_status status = convert("UTF-8", encoding->name, &rest, file);
    if (status != LKS_ERROR_ENCODING)
        return status;
    return fail_after(error, (lks_scan){text.at, rest.at}, "this character cannot be saved as",
                      encoding->name);
}
