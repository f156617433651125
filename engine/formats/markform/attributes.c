/* Lists of attributes: making them, and looking in them. */
#include "formats/markform/attributes.h"

#include <math.h>

#include "formats/markform/numbers.h"

bool lks_form_scan_name(lks_scan *scan, lks_scan *name)
{
    name->at = scan->at;
    for (char byte = lks_scan_peek(scan);
         lks_is_letter(byte) || lks_is_digit(byte) || byte == '_' || byte == '-';
         byte = lks_scan_peek(scan)) {
        lks_scan rest = *scan;
        if (lks_scan_literal(&rest, "-->"))
            break;
        scan->at++;
    }
    name->end = scan->at;
    return !lks_scan_done(name);
}

bool lks_form_is_name(const char *text)
{
    lks_scan scan = lks_scan_string(text), name;
    return lks_form_scan_name(&scan, &name) && lks_scan_done(&scan);
}

lks_status lks_form_make_datum(lks_form *form, lks_form_datum_kind kind, lks_scan text,
                               lks_form_datum **datum)
{
    LKS_TRY(lks_form_count_part(form));
    const char *copy = lks_form_copy(form, text);
    *datum = copy != NULL ? lks_form_allocate(form, sizeof **datum) : NULL;
    if (*datum == NULL)
        return LKS_ERROR_MEMORY;
    **datum = (lks_form_datum){.kind = kind, .text = copy};
    return LKS_OK;
}

static size_t rank_of(const char *name)
{
    static const char *const leading[] = {"kind", "id", "role"};
    size_t rank = 0;
    while (rank < LKS_COUNT(leading) && strcmp(name, leading[rank]) != 0)
        rank++;
    return rank;
}

static bool comes_before(const char *a, const char *b)
{
    return rank_of(a) != rank_of(b) ? rank_of(a) < rank_of(b) : strcmp(a, b) < 0;
}

void lks_form_link_attribute(lks_form_datum *attribute, lks_form_datum **attributes)
{
    while (*attributes != NULL && comes_before((*attributes)->name, attribute->name))
        attributes = &(*attributes)->next;
    attribute->next = *attributes;
    *attributes = attribute;
}

lks_status lks_form_add_attribute(lks_form *form, const char *place, lks_form_datum *attribute,
                                  lks_form_datum **attributes)
{
    size_t count = 1;
    for (const lks_form_datum *other = *attributes; other != NULL; other = other->next, count++) {
        if (strcmp(other->name, attribute->name) == 0)
            return LKS_FORM_REFUSE(form, place, "the attribute %s is given twice", other->name);
    }
    if (count > form->limits.attributes)
        return LKS_FAIL(form->error, LKS_ERROR_LIMIT,
                        "over the limit of %zu attributes on a tag (attributes)",
                        form->limits.attributes);
    lks_form_link_attribute(attribute, attributes);
    return LKS_OK;
}

lks_status lks_form_add_string(lks_form *form, const char *name, const char *text,
                               lks_form_datum **attributes)
{
    lks_form_datum *datum;
    LKS_TRY(lks_form_make_datum(form, LKS_DATUM_STRING, lks_scan_string(text), &datum));
    datum->name = name;
    return lks_form_add_attribute(form, NULL, datum, attributes);
}

static lks_status convert_number(lks_form *form, double number, lks_form_datum **datum)
{
    lks_buffer written = {.allocator = form->allocator};
    const char *text;
    lks_form_write_number(&written, number);
    LKS_TRY(lks_form_keep(form, &written, &text));
    LKS_TRY(lks_form_make_datum(form, LKS_DATUM_NUMBER, lks_scan_string(text), datum));
    if (!isfinite(number) || strchr(text, 'e') != NULL)
        return LKS_FORM_REFUSE(form, NULL, "an attribute cannot hold the number %s", text);
    return LKS_OK;
}

static lks_status convert_scalar(lks_form *form, const cJSON *json, lks_form_datum **datum)
{
    if (cJSON_IsNumber(json))
        return convert_number(form, json->valuedouble, datum);
    if (cJSON_IsString(json))
        return lks_form_make_datum(form, LKS_DATUM_STRING, lks_scan_string(json->valuestring),
                                   datum);
    const char *truth = cJSON_IsTrue(json) ? "true" : "false";
    return lks_form_make_datum(form, LKS_DATUM_WORD,
                               lks_scan_string(cJSON_IsNull(json) ? "null" : truth), datum);
}

static lks_status convert(lks_form *form, const cJSON *json, size_t depth, lks_form_datum **datum)
{
    if (depth > LKS_FORM_MOST_DATUM_DEPTH)
        return LKS_FORM_REFUSE(form, NULL, "an attribute is nested too deeply");
    lks_form_datum_kind kind = cJSON_IsArray(json) ? LKS_DATUM_ARRAY : LKS_DATUM_OBJECT;
    if (cJSON_IsArray(json) || cJSON_IsObject(json))
        LKS_TRY(lks_form_make_datum(form, kind, lks_scan_string(""), datum));
    else
        LKS_TRY(convert_scalar(form, json, datum));
    if (json->string != NULL) {
        (*datum)->name = lks_form_copy(form, lks_scan_string(json->string));
        if ((*datum)->name == NULL)
            return LKS_ERROR_MEMORY;
    }
    lks_form_datum **link = &(*datum)->first;
    for (const cJSON *child = json->child; child != NULL; child = child->next) {
        LKS_TRY(convert(form, child, depth + 1, link));
        link = &(*link)->next;
    }
    return LKS_OK;
}

lks_status lks_form_add_json_attributes(lks_form *form, const cJSON *object, const char *left_out,
                                        lks_form_datum **attributes)
{
    for (const cJSON *member = object->child; member != NULL; member = member->next) {
        if (lks_form_text_is(left_out, member->string))
            continue;
        if (!lks_form_is_name(member->string))
            return LKS_FORM_REFUSE(form, NULL, "\"%s\" cannot name an attribute", member->string);
        lks_form_datum *datum;
        LKS_TRY(convert(form, member, 1, &datum));
        LKS_TRY(lks_form_add_attribute(form, NULL, datum, attributes));
    }
    return LKS_OK;
}

const lks_form_datum *lks_form_take_attribute(lks_form_datum **attributes, const char *name)
{
    while (*attributes != NULL && strcmp((*attributes)->name, name) != 0)
        attributes = &(*attributes)->next;
    const lks_form_datum *taken = *attributes;
    if (taken != NULL)
        *attributes = taken->next;
    return taken;
}

const lks_form_datum *lks_form_attribute(const lks_form_datum *attributes, const char *name)
{
    while (attributes != NULL && !lks_form_text_is(attributes->name, name))
        attributes = attributes->next;
    return attributes;
}

static const char *text_of(const lks_form_datum *attributes, const char *name,
                           lks_form_datum_kind kind)
{
    const lks_form_datum *datum = lks_form_attribute(attributes, name);
    return datum != NULL && datum->kind == kind ? datum->text : NULL;
}

const char *lks_form_string(const lks_form_datum *attributes, const char *name)
{
    return text_of(attributes, name, LKS_DATUM_STRING);
}

bool lks_form_number(const lks_form_datum *attributes, const char *name, double *number)
{
    const char *text = text_of(attributes, name, LKS_DATUM_NUMBER);
    return text != NULL && lks_form_read_number(text, number);
}

bool lks_form_flag(const lks_form_datum *attributes, const char *name)
{
    return lks_form_text_is(text_of(attributes, name, LKS_DATUM_WORD), "true");
}
