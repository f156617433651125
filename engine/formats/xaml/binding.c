/* A model is applied one field at a time, each as one splice in the text of the binding: a value is
 * replaced, an argument is added, or one is removed with its comma. A new binding is an empty one
 * that has had every field applied. */
#include "formats/xaml/binding.h"

#include "formats/xaml/extension.h"
#include "formats/xaml/json_text.h"

enum {
    PATH_FIELD = 0
};

const lks_binding_field lks_binding_fields[] = {
    {"path", "Path"},
    {"mode", "Mode"},
    {"updateSourceTrigger", "UpdateSourceTrigger"},
    {"converter", "Converter"},
    {"converterParameter", "ConverterParameter"},
    {"stringFormat", "StringFormat"},
    {"targetType", "TargetType"},
    {"elementName", "ElementName"},
    {"source", "Source"},
    {"relativeSource", "RelativeSource"},
    {"fallbackValue", "FallbackValue"},
    {"targetNullValue", "TargetNullValue"},
};
const size_t lks_binding_field_count = LKS_COUNT(lks_binding_fields);

static bool is_field(size_t field, const char *member)
{
    return strcmp(lks_binding_fields[field].member, member) == 0;
}

lks_argument_change lks_change_of_argument(const lks_binding_model *model, size_t field)
{
    if (field == PATH_FIELD && model->path == NULL)
        return LKS_ARGUMENT_KEPT;
    if (field == PATH_FIELD) {
        lks_scan path = lks_scan_trimmed(lks_scan_string(model->path));
        return lks_scan_done(&path) ? LKS_ARGUMENT_REMOVED : LKS_ARGUMENT_SET;
    }
    const char *member = lks_binding_fields[field].member;
    const cJSON *value = lks_json_member(model->members, member);
    if ((is_field(field, "mode") || is_field(field, "updateSourceTrigger")) &&
        lks_member_says(model->members, member, "Default"))
        return LKS_ARGUMENT_REMOVED;
    if (lks_member_text(model->members, member) != NULL || cJSON_IsNumber(value) ||
        cJSON_IsBool(value))
        return LKS_ARGUMENT_SET;
    /* The contract has senders list every member, so without a path a null only means "as it is".
     */
    return value != NULL && model->path != NULL ? LKS_ARGUMENT_REMOVED : LKS_ARGUMENT_KEPT;
}

static bool has_part(lks_scan name, const char *part)
{
    return lks_scan_find(name, part) != NULL;
}

bool lks_model_edits(const lks_binding_model *model, lks_scan name)
{
    if (model->is_template_binding)
        return has_part(name, "TemplateBinding");
    bool takes_path = !has_part(name, "TemplateBinding") && !has_part(name, "MultiBinding") &&
                      !has_part(name, "PriorityBinding") && !has_part(name, "AppThemeBinding");
    return lks_is_binding(name) && (model->path == NULL || takes_path);
}

lks_status lks_model_edits_value(const lks_binding_model *model, const char *value, bool *edits,
                                 lks_error *error)
{
    lks_scan text = lks_scan_string(value != NULL ? value : "");
    lks_scan_spaces(&text);
    lks_extension extension;
    *edits = false;
    if (!lks_starts_extension(text))
        return LKS_OK;
    if (!lks_extension_open(text, &extension))
        return LKS_FAIL(error, LKS_ERROR_MALFORMED,
                        "the present value cannot be parsed as a markup extension");
    *edits = lks_model_edits(model, extension.name);
    if (!*edits && model->path == NULL && !model->is_template_binding)
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT,
                        "the present value is not a binding, and no \"path\" is given");
    return LKS_OK;
}

static void append_given(const lks_binding_model *model, size_t field, lks_buffer *given)
{
    if (field == PATH_FIELD)
        lks_buffer_append_string(given, model->path);
    else
        lks_append_scalar(given, lks_json_member(model->members, lks_binding_fields[field].member));
}

/* A converter is an object, so a bare name can only be its key. */
static bool is_key(size_t field, lks_scan given)
{
    return is_field(field, "converter") && !lks_is_extension(given);
}

static void append_lookup(lks_scan key, lks_buffer *value)
{
    lks_buffer_append_string(value, "{StaticResource ");
    lks_append_argument(value, key);
    lks_buffer_append_byte(value, '}');
}

void lks_append_field_as_attribute(const lks_binding_model *model, size_t field, lks_buffer *value)
{
    lks_buffer given = {.allocator = value->allocator};
    append_given(model, field, &given);
    lks_scan text = lks_buffer_scan(&given);
    if (is_key(field, text))
        append_lookup(text, value);
    else
        lks_buffer_printf(value, "%s%s",
                          lks_starts_extension(text) && !lks_is_extension(text) ? "{}" : "",
                          text.at);
    value->failed |= given.failed;
    lks_buffer_free(&given);
}

/* Where a field's argument is in a binding, or would go. */
typedef struct argument_place {
    lks_scan type;
    size_t match_count;
    lks_argument match;
    const char *previous_end; /* Of the argument before the match, or else of the type. */
    const char *next_start;   /* Of the argument after the match, or NULL. */
    const char *first_start;  /* NULL if there are no arguments. */
    const char *last_end;
} argument_place;

static bool is_argument_of(size_t field, lks_scan type, lks_scan name)
{
    if (lks_scan_equals(name, lks_binding_fields[field].name))
        return true;
    return field == PATH_FIELD && (lks_scan_done(&name) || (has_part(type, "TemplateBinding") &&
                                                            lks_scan_equals(name, "Property")));
}

static argument_place find_argument(lks_extension binding, size_t field)
{
    argument_place place = {.type = binding.name, .last_end = binding.name.end};
    for (lks_argument argument; lks_extension_next(&binding, &argument);) {
        if (place.first_start == NULL)
            place.first_start = argument.name.at;
        if (place.match_count > 0 && place.next_start == NULL)
            place.next_start = argument.name.at;
        if (is_argument_of(field, binding.name, argument.name)) {
            place.match_count++;
            place.match = argument;
            place.previous_end = place.last_end;
        }
        place.last_end = argument.value.end;
    }
    return place;
}

/* A sender of whole models repeats the arguments that it does not change. */
static bool means_already(lks_scan value, size_t field, lks_scan given)
{
    lks_extension lookup;
    lks_argument key;
    if (is_key(field, given))
        return lks_extension_open(value, &lookup) && lks_is_resource_lookup(lookup.name) &&
               lks_extension_next(&lookup, &key) && lks_argument_spells(key.value, given);
    return lks_scan_same(value, given) ||
           (!lks_is_extension(given) && lks_argument_spells(value, given));
}

static void append_value(const argument_place *place, size_t field, lks_scan given,
                         lks_buffer *bytes)
{
    char quote = (char)(place->match_count > 0 ? lks_quote_of(place->match.value) : '\0');
    bool is_bare_path = field == PATH_FIELD && lks_is_bare_path(given);
    /* In quotes, the function call of an x:Bind would be a string. */
    bool is_expression = is_bare_path && lks_scan_equals(place->type, "Bind");
    if (is_key(field, given))
        append_lookup(given, bytes);
    else if (is_expression || lks_is_extension(given))
        lks_buffer_append(bytes, given.at, lks_scan_length(given));
    else if (quote != '\0')
        lks_append_quoted_argument(bytes, given, quote);
    else if (field == PATH_FIELD && !is_bare_path)
        lks_append_quoted_argument(bytes, given, '\'');
    else
        lks_append_argument(bytes, given);
}

/* Each of these two returns the bytes of the binding that go. */
static lks_scan plan_removal(const argument_place *place)
{
    return place->next_start != NULL ? (lks_scan){place->match.name.at, place->next_start}
                                     : (lks_scan){place->previous_end, place->match.value.end};
}

static lks_scan plan_setting(const argument_place *place, size_t field, lks_scan given,
                             lks_buffer *bytes)
{
    if (place->match_count > 0) {
        if (means_already(place->match.value, field, given))
            return (lks_scan){place->last_end, place->last_end};
        append_value(place, field, given, bytes);
        return place->match.value;
    }
    if (field == PATH_FIELD && place->first_start != NULL) {
        append_value(place, field, given, bytes);
        lks_buffer_append_string(bytes, ", ");
        return (lks_scan){place->first_start, place->first_start};
    }
    lks_buffer_append_string(bytes, place->first_start != NULL ? ", " : " ");
    if (field != PATH_FIELD)
        lks_buffer_printf(bytes, "%s=", lks_binding_fields[field].name);
    append_value(place, field, given, bytes);
    return (lks_scan){place->last_end, place->last_end};
}

lks_status lks_edit_argument(const lks_binding_model *model, size_t field, lks_buffer *binding,
                             lks_error *error)
{
    LKS_TRY(lks_buffer_status(binding));
    lks_argument_change change = lks_change_of_argument(model, field);
    if (change == LKS_ARGUMENT_KEPT)
        return LKS_OK;
    lks_scan text = lks_buffer_scan(binding);
    lks_extension extension;
    if (!lks_extension_open(lks_scan_trimmed(text), &extension))
        return LKS_FAIL(error, LKS_ERROR_MALFORMED, "the binding is nested too deeply");
    argument_place place = find_argument(extension, field);
    if (place.match_count > 1)
        return LKS_FAIL(error, LKS_ERROR_MALFORMED, "the binding has more than one %s",
                        lks_binding_fields[field].name);
    if (change == LKS_ARGUMENT_REMOVED && place.match_count == 0)
        return LKS_OK;

    lks_buffer given = {.allocator = binding->allocator};
    lks_buffer bytes = {.allocator = binding->allocator};
    append_given(model, field, &given);
    lks_scan old = change == LKS_ARGUMENT_REMOVED
                       ? plan_removal(&place)
                       : plan_setting(&place, field, lks_buffer_scan(&given), &bytes);
    lks_span span = {(size_t)(old.at - text.at), (size_t)(old.end - text.at)};
    lks_buffer_splice(binding, (lks_edit){span, lks_buffer_string(&bytes), bytes.size});
    binding->failed |= given.failed || bytes.failed;
    lks_buffer_free(&given);
    lks_buffer_free(&bytes);
    return lks_buffer_status(binding);
}

lks_status lks_compose_binding(const lks_binding_model *model, lks_buffer *binding,
                               lks_error *error)
{
    lks_buffer_append_string(binding,
                             model->is_template_binding ? "{TemplateBinding}" : "{Binding}");
    for (size_t field = 0; field < lks_binding_field_count; field++)
        LKS_TRY(lks_edit_argument(model, field, binding, error));
    return LKS_OK;
}
