/* A recursive-descent parser for a tag's attributes, and their serializers to tag syntax and to
 * JSON. */
#include "formats/markform/attributes.h"
#include "formats/markform/lines.h"
#include "formats/markform/numbers.h"

/* What a backslash escapes in a string, and the letter that stands for each. */
static const char escaped[] = "\"\\\n\r\t";
static const char escape_letters[] = "\"\\nrt";

static lks_status decode_string(lks_form *form, lks_scan *scan, lks_buffer *decoded)
{
    const char *start = scan->at++;
    while (!lks_scan_byte(scan, '"')) {
        if (lks_scan_done(scan) || lks_is_line_end(*scan->at))
            return LKS_FORM_REFUSE(form, start, "the string is not closed on its line");
        char byte = *scan->at++;
        if (byte == '\\') {
            const char *letter =
                memchr(escape_letters, lks_scan_peek(scan), sizeof escape_letters - 1);
            if (letter == NULL)
                return LKS_FORM_REFUSE(form, scan->at - 1, "a backslash must be doubled");
            byte = escaped[letter - escape_letters];
            scan->at++;
        }
        lks_buffer_append_byte(decoded, byte);
    }
    return lks_buffer_status(decoded);
}

static lks_status read_string(lks_form *form, lks_scan *scan, lks_form_datum **datum)
{
    lks_buffer decoded = {.allocator = form->allocator};
    lks_status status = decode_string(form, scan, &decoded);
    if (status == LKS_OK)
        status = lks_form_make_datum(form, LKS_DATUM_STRING, lks_buffer_scan(&decoded), datum);
    lks_buffer_free(&decoded);
    return status;
}

static bool scan_digits(lks_scan *scan)
{
    const char *start = scan->at;
    while (lks_is_digit(lks_scan_peek(scan)))
        scan->at++;
    return scan->at != start;
}

static lks_status read_scalar(lks_form *form, lks_scan *scan, lks_form_datum **datum)
{
    const char *start = scan->at;
    if (lks_scan_literal(scan, "true") || lks_scan_literal(scan, "false") ||
        lks_scan_literal(scan, "null"))
        return lks_form_make_datum(form, LKS_DATUM_WORD, (lks_scan){start, scan->at}, datum);
    lks_scan_byte(scan, '-');
    if (!scan_digits(scan) || (lks_scan_byte(scan, '.') && !scan_digits(scan)))
        return LKS_FORM_REFUSE(form, start,
                               "expected a \"string\", a number, true, false, null, [ or {");
    LKS_TRY(lks_form_make_datum(form, LKS_DATUM_NUMBER, (lks_scan){start, scan->at}, datum));
    if (!lks_form_read_number((*datum)->text, &(double){0}))
        return LKS_FORM_REFUSE(form, start, "the number is too large");
    return LKS_OK;
}

/* A member's name, bare or quoted, and its colon. */
static lks_status read_key(lks_form *form, lks_scan *scan, const char **key)
{
    lks_scan name;
    lks_form_datum *quoted;
    if (lks_scan_peek(scan) == '"') {
        LKS_TRY(read_string(form, scan, &quoted));
        *key = quoted->text;
    } else if (lks_form_scan_name(scan, &name)) {
        *key = lks_form_copy(form, name);
    } else {
        return LKS_FORM_REFUSE(form, scan->at, "expected a name or }");
    }
    lks_scan_spaces(scan);
    if (!lks_scan_byte(scan, ':'))
        return LKS_FORM_REFUSE(form, scan->at, "expected :");
    lks_scan_spaces(scan);
    return *key != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static lks_status read_datum(lks_form *form, lks_scan *scan, size_t depth, lks_form_datum **datum)
{
    if (depth > LKS_FORM_MOST_DATUM_DEPTH)
        return LKS_FORM_REFUSE(form, scan->at, "the attribute is nested too deeply");
    if (lks_scan_peek(scan) == '"')
        return read_string(form, scan, datum);
    bool is_object = lks_scan_byte(scan, '{');
    if (!is_object && !lks_scan_byte(scan, '['))
        return read_scalar(form, scan, datum);

    char closer = is_object ? '}' : ']';
    LKS_TRY(lks_form_make_datum(form, is_object ? LKS_DATUM_OBJECT : LKS_DATUM_ARRAY,
                                lks_scan_string(""), datum));
    lks_scan_spaces(scan);
    for (lks_form_datum **link = &(*datum)->first; !lks_scan_byte(scan, closer);
         link = &(*link)->next) {
        const char *key = NULL;
        if (is_object)
            LKS_TRY(read_key(form, scan, &key));
        LKS_TRY(read_datum(form, scan, depth + 1, link));
        (*link)->name = key;
        lks_scan_spaces(scan);
        if (!lks_scan_byte(scan, ',') && lks_scan_peek(scan) != closer)
            return LKS_FORM_REFUSE(form, scan->at, "expected , or %c", closer);
        lks_scan_spaces(scan);
    }
    return LKS_OK;
}

/* Leaves `attribute` NULL if none starts here. Markdoc's `#a` is id="a", and its `.a` class="a". */
static lks_status read_attribute(lks_form *form, lks_scan *scan, lks_form_datum **attribute)
{
    lks_scan rest = *scan, name;
    bool is_id = lks_scan_byte(&rest, '#'), is_class = !is_id && lks_scan_byte(&rest, '.');
    if (!lks_form_scan_name(&rest, &name))
        return LKS_OK;
    *scan = rest;
    if (is_id || is_class) {
        LKS_TRY(lks_form_make_datum(form, LKS_DATUM_STRING, name, attribute));
        (*attribute)->name = is_id ? "id" : "class";
        return LKS_OK;
    }
    if (!lks_scan_byte(scan, '='))
        return LKS_FORM_REFUSE(form, scan->at, "expected = after the attribute's name");
    LKS_TRY(read_datum(form, scan, 1, attribute));
    (*attribute)->name = lks_form_copy(form, name);
    return (*attribute)->name != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_form_read_attributes(lks_form *form, lks_scan *scan, lks_form_datum **attributes)
{
    lks_scan_spaces(scan);
    do {
        const char *start = scan->at;
        lks_form_datum *attribute = NULL;
        LKS_TRY(read_attribute(form, scan, &attribute));
        if (attribute == NULL)
            break;
        LKS_TRY(lks_form_add_attribute(form, start, attribute, attributes));
    } while (lks_scan_spaces(scan));
    return LKS_OK;
}

static void write_string(lks_buffer *out, const char *text)
{
    lks_buffer_append_byte(out, '"');
    for (; *text != '\0'; text++) {
        const char *found = strchr(escaped, *text);
        if (found != NULL)
            lks_buffer_printf(out, "\\%c", escape_letters[found - escaped]);
        else
            lks_buffer_append_byte(out, *text);
    }
    lks_buffer_append_byte(out, '"');
}

static void write_datum(lks_buffer *out, const lks_form_datum *datum)
{
    if (datum->kind == LKS_DATUM_STRING) {
        write_string(out, datum->text);
        return;
    }
    if (datum->kind == LKS_DATUM_NUMBER || datum->kind == LKS_DATUM_WORD) {
        lks_buffer_append_string(out, datum->text);
        return;
    }
    bool is_object = datum->kind == LKS_DATUM_OBJECT;
    lks_buffer_append_byte(out, is_object ? '{' : '[');
    for (const lks_form_datum *part = datum->first; part != NULL; part = part->next) {
        if (is_object && lks_form_is_name(part->name))
            lks_buffer_append_string(out, part->name);
        else if (is_object)
            write_string(out, part->name);
        lks_buffer_append_string(out, is_object ? ": " : "");
        write_datum(out, part);
        lks_buffer_append_string(out, part->next != NULL ? ", " : "");
    }
    lks_buffer_append_byte(out, is_object ? '}' : ']');
}

void lks_form_write_attributes(lks_buffer *out, const lks_form_datum *attributes)
{
    for (; attributes != NULL; attributes = attributes->next) {
        lks_buffer_printf(out, " %s=", attributes->name);
        write_datum(out, attributes);
    }
}

static void describe_parts(lks_buffer *json, const lks_form_datum *first, bool is_object)
{
    lks_buffer_append_byte(json, is_object ? '{' : '[');
    for (const lks_form_datum *part = first; part != NULL; part = part->next) {
        double number;
        if (is_object) {
            lks_json_append_string(json, lks_scan_string(part->name));
            lks_buffer_append_byte(json, ':');
        }
        if (part->kind == LKS_DATUM_STRING)
            lks_json_append_string(json, lks_scan_string(part->text));
        else if (part->kind == LKS_DATUM_WORD)
            lks_buffer_append_string(json, part->text);
        else if (lks_form_read_number(part->text, &number))
            lks_form_write_number(json, number);
        else
            describe_parts(json, part->first, part->kind == LKS_DATUM_OBJECT);
        lks_buffer_append_string(json, part->next != NULL ? "," : "");
    }
    lks_buffer_append_byte(json, is_object ? '}' : ']');
}

void lks_form_describe_attributes(lks_buffer *json, const lks_form_datum *attributes)
{
    describe_parts(json, attributes, true);
}
