/* Detects a file's encoding as appendix F of the XML specification describes (byte order mark, then
 * the byte pattern of the first "<", then the declaration), and converts with iconv. A decoded file
 * is encoded again straight away and compared with the original, so that a file which opens is
 * known to save without a change to any byte that the user did not edit. */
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

/* Lenient, since the parser checks the declaration's syntax later. */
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

static bool scan_utf32_unit(lks_scan *file, const char *unit)
{
    if (lks_scan_length(*file) < sizeof(uint32_t) || memcmp(file->at, unit, sizeof(uint32_t)) != 0)
        return false;
    file->at += sizeof(uint32_t);
    return true;
}

/* Consumes the byte order mark. */
static lks_encoding detect(lks_scan *file)
{
    if (lks_scan_literal(file, utf8_byte_order_mark))
        return (lks_encoding){"", true};
    /* Before UTF-16, whose mark is the start of this one. */
    if (scan_utf32_unit(file, "\xFF\xFE\0\0"))
        return (lks_encoding){"UTF-32LE", true};
    if (scan_utf32_unit(file, "\0\0\xFE\xFF"))
        return (lks_encoding){"UTF-32BE", true};
    if (lks_scan_literal(file, "\xFF\xFE"))
        return (lks_encoding){"UTF-16LE", true};
    if (lks_scan_literal(file, "\xFE\xFF"))
        return (lks_encoding){"UTF-16BE", true};
    lks_scan unmarked = *file;
    if (scan_utf32_unit(&unmarked, "<\0\0\0"))
        return (lks_encoding){"UTF-32LE", false};
    if (scan_utf32_unit(&unmarked, "\0\0\0<"))
        return (lks_encoding){"UTF-32BE", false};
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

/* Some converters buffer a letter in case an accent follows, or still have to write a closing shift
 * sequence. */
static void flush(iconv_t converter, lks_buffer *output)
{
    char tail[64];
    char *out = tail;
    size_t out_left = sizeof tail;
    iconv(converter, NULL, NULL, &out, &out_left);
    lks_buffer_append(output, tail, sizeof tail - out_left);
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
    flush(converter, output);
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

static lks_status fail_to_repeat(lks_scan same_bytes, const lks_encoding *encoding,
                                 const lks_allocator *allocator, lks_error *error)
{
    lks_buffer before = {.allocator = allocator};
    lks_status status = convert(encoding->name, "UTF-8", &same_bytes, &before);
    const char *start = lks_buffer_string(&before);
    if (status != LKS_ERROR_MEMORY)
        status = fail_after(error, (lks_scan){start, start + before.size},
                            "these bytes would change when saved; convert the file to UTF-8 from",
                            encoding->name);
    lks_buffer_free(&before);
    return status;
}

/* Some encodings have two spellings for a character. Saving would silently swap one for the other,
 * in a part of the file that nobody edited. */
static lks_status require_round_trip(lks_scan file, lks_scan text, const lks_encoding *encoding,
                                     const lks_allocator *allocator, lks_error *error)
{
    lks_buffer saved = {.allocator = allocator};
    lks_status status = convert("UTF-8", encoding->name, &text, &saved);
    size_t same = 0;
    while (same < saved.size && same < lks_scan_length(file) && saved.bytes[same] == file.at[same])
        same++;
    bool repeats = status == LKS_OK && same == saved.size && same == lks_scan_length(file);
    lks_buffer_free(&saved);
    if (repeats || status == LKS_ERROR_MEMORY)
        return status;
    return fail_to_repeat((lks_scan){file.at, file.at + same}, encoding, allocator, error);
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
    size_t earlier_size = text->size;
    lks_scan rest = file;
    lks_status status = convert(encoding->name, "UTF-8", &rest, text);
    if (status == LKS_ERROR_MEMORY)
        return status;
    const char *start = lks_buffer_string(text) + earlier_size;
    lks_scan decoded = {start, start + (text->size - earlier_size)};
    lks_scan nothing = {start, start};
    if (status == LKS_ERROR_ARGUMENT)
        return fail_after(error, nothing, "unknown encoding", encoding->name);
    if (was_declared && lks_scan_find(decoded, "<?xml") != start)
        return fail_after(error, nothing, "the file is not in its declared", encoding->name);
    if (status != LKS_OK)
        return fail_after(error, decoded, "these bytes are not valid", encoding->name);
    return require_round_trip(file, decoded, encoding, text->allocator, error);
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
