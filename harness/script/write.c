#include "script/limits.h"
#include "script/schema.h"
#include "script/script.h"
#include "support/json.h"

static void add_pixel(cJSON *object, const char *name, lks_pixel pixel)
{
    lks_json_add_numbers(object, name, (double[]){pixel.x, pixel.y}, 2);
}

static void add_field(cJSON *object, const lks_field *field, const void *member)
{
    const char *name = field->name;
    const lks_strings *strings = member;
    const lks_count *count = member;
    const lks_span *range = member;
    const lks_box *box = member;
    switch (field->type) {
    case LKS_FIELD_PIXEL:
        add_pixel(object, name, *(const lks_pixel *)member);
        break;
    case LKS_FIELD_DIRECTION:
    case LKS_FIELD_ORDER:
    case LKS_FIELD_SHAPE:
        cJSON_AddStringToObject(object, name, lks_choice_name(field->type, *(const int *)member));
        break;
    case LKS_FIELD_DEGREES:
    case LKS_FIELD_FACTOR:
        lks_json_add_numbers(object, name, member, 1);
        break;
    case LKS_FIELD_FLAG:
        if (*(const bool *)member || field->presence == LKS_REQUIRED)
            cJSON_AddBoolToObject(object, name, *(const bool *)member);
        break;
    case LKS_FIELD_STRINGS:
        object = cJSON_AddArrayToObject(object, name);
        for (size_t i = 0; i < strings->count; i++)
            cJSON_AddItemToArray(object, cJSON_CreateString(strings->items[i]));
        break;
    case LKS_FIELD_COUNT:
        if (count->is_given)
            lks_json_add_count(object, name, count->value);
        break;
    case LKS_FIELD_RANGE:
        lks_json_add_numbers(object, name,
                             (double[]){(double)range->start_byte, (double)range->end_byte}, 2);
        break;
    case LKS_FIELD_BOX:
        lks_json_add_numbers(object, name, (double[]){box->left, box->top, box->right, box->bottom},
                             4);
        break;
    default:
        if (*(char *const *)member != NULL)
            cJSON_AddStringToObject(object, name, *(char *const *)member);
    }
}

void lks_action_print(const lks_action *action, lks_buffer *text)
{
    const lks_schema *schema = &lks_schemas[action->kind];
    const char *base = (const char *)action;
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, lks_is_expectation(action->kind) ? "expect" : "do",
                            lks_action_name(action));
    for (const cJSON *field = action->fields != NULL ? action->fields->child : NULL; field != NULL;
         field = field->next)
        cJSON_AddItemToObject(object, field->string, cJSON_Duplicate(field, true));
    for (size_t i = 0; i < LKS_MOST_FIELDS && schema->fields[i].name != NULL; i++) {
        const lks_field *field = &schema->fields[i];
        /* The second of an either-or pair is always a string, which is there or not. */
        bool is_replaced =
            field->presence == LKS_EITHER && *(char *const *)(base + field[1].offset) != NULL;
        if (!is_replaced)
            add_field(object, field, base + field->offset);
    }
    lks_json_finish(object, false, text);
}

static void add_settings(cJSON *header, const lks_script_settings *settings)
{
    const lks_view *view = &settings->view;
    if (lks_language_of(settings) != &lks_svg_language)
        cJSON_AddStringToObject(header, "format", settings->language->name);
    if (settings->canvas.x > 0)
        add_pixel(header, "canvas", settings->canvas);
    if (view->zoom > 0)
        lks_json_add_numbers(header, "zoom", &view->zoom, 1);
    if (view->pan.x != 0 || view->pan.y != 0)
        lks_json_add_numbers(header, "pan", (double[]){view->pan.x, view->pan.y}, 2);
    if (settings->fault[0] != '\0')
        cJSON_AddStringToObject(header, "fault", settings->fault);
    if (settings->reparses_fully)
        cJSON_AddTrueToObject(header, "full_reparse");
    if (settings->renders_freely)
        cJSON_AddTrueToObject(header, "free_render");
    if (settings->plays_twice)
        cJSON_AddTrueToObject(header, "twice");
    if (settings->step_seconds > 0)
        lks_json_add_numbers(header, "step_seconds", &settings->step_seconds, 1);
    if (settings->memory_megabytes > 0)
        lks_json_add_count(header, "memory_mb", settings->memory_megabytes);

    const lks_tolerance *tolerance = &settings->tolerance;
    if (tolerance->is_given)
        lks_json_add_numbers(header, "tolerance",
                             (double[]){(double)tolerance->levels, (double)tolerance->pixels}, 2);

    lks_limits limits = settings->limits;
    cJSON *given = NULL;
    for (size_t i = 0; lks_limit_name(i) != NULL; i++) {
        size_t value = *lks_limit_named(&limits, lks_scan_string(lks_limit_name(i)));
        if (value != 0 && given == NULL)
            given = cJSON_AddObjectToObject(header, "limits");
        if (value != 0)
            lks_json_add_count(given, lks_limit_name(i), value);
    }
}

static bool goes_inline(const lks_script *script)
{
    return script->is_text && strlen(lks_buffer_string(&script->document)) == script->document.size;
}

void lks_script_print(const lks_script *script, const char *document_name, lks_buffer *text)
{
    cJSON *header = cJSON_CreateObject();
    cJSON_AddNumberToObject(header, "lockstep", LKS_SCRIPT_VERSION);
    add_settings(header, &script->settings);
    if (goes_inline(script))
        cJSON_AddStringToObject(header, "source", lks_buffer_string(&script->document));
    else
        cJSON_AddStringToObject(header, "document", document_name);
    lks_json_finish(header, false, text);
    for (size_t i = 0; i < script->actions.count; i++)
        lks_action_print(&script->actions.items[i], text);
}

bool lks_script_write(const lks_script *script, const char *path, const char *document_name,
                      lks_buffer *problem)
{
    lks_buffer text = LKS_BUFFER;
    lks_script_print(script, document_name, &text);
    char *document_path = lks_path_beside(path, document_name);
    bool is_ok = (goes_inline(script) ||
                  lks_write_file(document_path, lks_buffer_scan(&script->document), problem)) &&
                 lks_write_file(path, lks_buffer_scan(&text), problem);
    free(document_path);
    lks_buffer_free(&text);
    return is_ok;
}
