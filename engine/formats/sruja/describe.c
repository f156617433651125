/* The model as JSON: what a patch may name, and its position. */
#include "base/utf8.h"
#include "formats/sruja/fields.h"
#include "formats/sruja/workspace.h"

typedef struct describer {
    lks_buffer json;
    lks_buffer value;
    const lks_sruja_model_file *file;
    lks_line_counter lines; /* Up to `counted`. */
    size_t counted;
} describer;

/* A comma, unless this is the first thing in its list or object. */
static void separate(describer *d)
{
    if (!d->json.failed && strchr("[{", d->json.bytes[d->json.size - 1]) == NULL)
        lks_buffer_append_byte(&d->json, ',');
}

static void write_key(describer *d, lks_scan key)
{
    separate(d);
    lks_json_append_string(&d->json, key);
    lks_buffer_append_byte(&d->json, ':');
}

static void write_string(describer *d, const char *key, const char *value)
{
    write_key(d, lks_scan_string(key));
    if (value != NULL)
        lks_json_append_string(&d->json, lks_scan_string(value));
    else
        lks_buffer_append_string(&d->json, "null");
}

static void write_value(describer *d, size_t token)
{
    lks_buffer_truncate(&d->value, 0);
    lks_sruja_append_value(&d->value, lks_sruja_spelling(d->file->source, token));
    lks_json_append_string(&d->json, lks_buffer_scan(&d->value));
}

static void write_token(describer *d, const char *key, size_t token)
{
    if (token != 0) {
        write_key(d, lks_scan_string(key));
        write_value(d, token);
    }
}

/* Within one list and file, spans come in order. */
static void begin_item(describer *d, lks_span span)
{
    const char *text = lks_buffer_string(&d->file->source->text);
    lks_line_counter_add(&d->lines, text + d->counted, span.start_byte - d->counted);
    d->counted = span.start_byte;
    separate(d);
    lks_buffer_append_string(&d->json, "\n{");
    write_string(d, "file", d->file->name);
    lks_buffer_printf(&d->json, ",\"line\":%zu,\"column\":%zu,\"span\":[%zu,%zu]",
                      d->lines.position.line, d->lines.position.column, span.start_byte,
                      span.end_byte);
}

static void write_property(describer *d, const lks_sruja_statement *property)
{
    const lks_sruja_source *source = d->file->source;
    separate(d);
    lks_buffer_printf(
        &d->json, "{\"field\":\"%s",
        source->statements.items[property->parent].kind == LKS_SRUJA_METADATA ? "metadata." : "");
    lks_sruja_append(&d->json, lks_sruja_property_name(source, property));
    bool is_list = property->text < property->last || lks_sruja_is(source, property->key, "tags");
    lks_buffer_append_string(&d->json, is_list ? "\",\"value\":[" : "\",\"value\":");
    for (size_t token = property->text; token <= property->last; token++) {
        if (lks_sruja_is_among(lks_sruja_spelling(source, token), "[ , ]"))
            continue;
        if (is_list)
            separate(d);
        write_value(d, token);
    }
    lks_buffer_append_string(&d->json, is_list ? "]}" : "}");
}

static void write_properties(describer *d, size_t owner)
{
    const lks_sruja_source *source = d->file->source;
    LKS_SRUJA_EACH_CHILD (child, source, owner) {
        if (source->statements.items[child].kind == LKS_SRUJA_PROPERTY)
            write_property(d, &source->statements.items[child]);
        else if (source->statements.items[child].kind == LKS_SRUJA_METADATA)
            write_properties(d, child);
    }
}

static void list_elements(describer *d)
{
    const lks_sruja_source *source = d->file->source;
    for (size_t i = 1; i < source->statements.count; i++) {
        const lks_sruja_statement *element = &source->statements.items[i];
        if (element->kind != LKS_SRUJA_ELEMENT)
            continue;
        begin_item(d, lks_sruja_extent(source, element));
        write_string(d, "id", d->file->names[i]);
        write_token(d, "kind", element->type);
        write_token(d, "subkind", element->modifier);
        write_token(d, "title", element->text);
        lks_buffer_append_string(&d->json, ",\"properties\":[");
        write_properties(d, i);
        lks_buffer_append_string(&d->json, "]}");
    }
}

static void write_target(describer *d, const char *key, size_t reference)
{
    const lks_sruja_element *target = d->file->targets[reference];
    write_string(d, key, target != NULL ? target->name : NULL);
}

static void list_relations(describer *d)
{
    const lks_sruja_source *source = d->file->source;
    for (size_t i = 1; i < source->statements.count; i++) {
        const lks_sruja_statement *relation = &source->statements.items[i];
        lks_sruja_kind outer = source->statements.items[relation->parent].kind;
        if (relation->kind != LKS_SRUJA_RELATION || outer == LKS_SRUJA_OTHER ||
            outer == LKS_SRUJA_RELATION)
            continue;
        begin_item(d, lks_sruja_extent(source, relation));
        write_target(d, "from", relation->first_reference);
        write_target(d, "to", relation->first_reference + 1);
        write_token(d, "verb", relation->modifier);
        if (!lks_sruja_label_fits(source, relation, NULL, true))
            write_token(d, "label", relation->text);
        if (*lks_sruja_scope(d->file, i) != '\0')
            write_string(d, "in", lks_sruja_scope(d->file, i));
        lks_buffer_append_byte(&d->json, '}');
    }
}

static void list_references(describer *d)
{
    const lks_sruja_source *source = d->file->source;
    for (size_t i = 0; i < source->references.count; i++) {
        const lks_sruja_reference *reference = &source->references.items[i];
        begin_item(d, lks_sruja_span(source, reference->first, reference->last));
        lks_buffer_truncate(&d->value, 0);
        lks_sruja_append_name(source, reference->first, reference->last, &d->value);
        write_string(d, "text", lks_buffer_string(&d->value));
        write_target(d, "id", i);
        lks_buffer_append_byte(&d->json, '}');
    }
}

static void list_file(describer *d)
{
    separate(d);
    lks_buffer_append_string(&d->json, "\n{");
    write_string(d, "file", d->file->name);
    write_string(d, "grammar",
                 d->file->source->style.is_keyword_first ? "keyword-first" : "assignment");
    lks_buffer_append_byte(&d->json, '}');
}

static void write_model(describer *d, const lks_sruja_model *model)
{
    static const struct {
        const char *name;
        void (*list)(describer *d);
    } sections[] = {{"files", list_file},
                    {"elements", list_elements},
                    {"relations", list_relations},
                    {"references", list_references}};
    lks_buffer_append_string(&d->json, "{\"format\":\"sruja\"");
    for (size_t i = 0; i < LKS_COUNT(sections); i++) {
        lks_buffer_printf(&d->json, ",\n\"%s\":[", sections[i].name);
        for (d->file = model->files; d->file < model->files + model->file_count; d->file++) {
            d->lines = (lks_line_counter){.position = {1, 1}};
            d->counted = 0;
            sections[i].list(d);
        }
        lks_buffer_append_byte(&d->json, ']');
    }
    lks_buffer_append_string(&d->json, "}\n");
    d->json.failed |= d->value.failed;
}

lks_status lks_sruja_describe(lks_sruja_workspace *workspace, lks_writer *writer, void *context)
{
    workspace->error = (lks_sruja_error){0};
    describer d = {.json.allocator = workspace->allocator, .value.allocator = workspace->allocator};
    lks_sruja_draft draft;
    lks_status status = lks_sruja_open_draft(workspace, &draft);
    if (status == LKS_OK)
        status = lks_sruja_draft_link(&draft);
    if (status == LKS_OK)
        write_model(&d, &draft.model);
    lks_sruja_draft_free(&draft);
    lks_buffer_free(&d.value);
    if (status != LKS_OK)
        return lks_sruja_conclude(workspace, status);
    return lks_sruja_deliver(workspace, &d.json, writer, context);
}
