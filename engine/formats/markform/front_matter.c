/* The YAML at the top of a form. It is checked and never rewritten. */
#include <yaml.h>

#include "base/utf8.h"
#include "formats/markform/parse.h"

enum {
    /* libyaml takes quadratic time over deep nesting. */
    MOST_DEPTH = 64,
    SPEC_DEPTH = 2
};

/* Follows the events for the scalar at markform.spec. */
typedef struct reader {
    size_t depth;
    struct {
        size_t nodes; /* Keys and values so far. */
        bool is_wanted;
    } levels[MOST_DEPTH + 1];
} reader;

static lks_status follow_scalar(lks_form *form, reader *r, const yaml_event_t *event)
{
    const char *value = (const char *)event->data.scalar.value;
    bool is_key = r->levels[r->depth].nodes++ % 2 == 0;
    if (is_key) {
        r->levels[r->depth].is_wanted =
            strcmp(value, r->depth == SPEC_DEPTH ? "spec" : "markform") == 0;
    } else if (r->depth == SPEC_DEPTH && r->levels[1].is_wanted && r->levels[2].is_wanted) {
        form->spec = lks_form_copy(form, lks_scan_string(value));
        return form->spec != NULL ? LKS_OK : LKS_ERROR_MEMORY;
    }
    return LKS_OK;
}

static lks_status follow(lks_form *form, reader *r, const yaml_event_t *event, const char *place)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return follow_scalar(form, r, event);
    case YAML_ALIAS_EVENT:
        r->levels[r->depth].nodes++;
        return LKS_OK;
    case YAML_MAPPING_START_EVENT:
    case YAML_SEQUENCE_START_EVENT:
        if (r->depth == MOST_DEPTH)
            return LKS_FORM_REFUSE(form, place, "the front matter is nested too deeply");
        r->levels[r->depth++].nodes++;
        r->levels[r->depth].nodes = 0;
        r->levels[r->depth].is_wanted = false;
        return LKS_OK;
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT:
        r->depth--;
        return LKS_OK;
    default:
        return LKS_OK;
    }
}

static lks_status refuse_yaml(lks_form *form, const yaml_parser_t *parser, lks_scan yaml)
{
    if (parser->error == YAML_MEMORY_ERROR)
        return LKS_ERROR_MEMORY;
    /* Only the reader counts in bytes. */
    if (parser->error == YAML_READER_ERROR)
        yaml.at += parser->problem_offset;
    for (size_t i = 0; i < parser->problem_mark.index && !lks_scan_done(&yaml); i++) {
        do
            yaml.at++;
        while (lks_utf8_is_continuation(lks_scan_peek(&yaml)));
    }
    return LKS_FORM_REFUSE(form, yaml.at, "the front matter is not YAML: %s", parser->problem);
}

static lks_status read_yaml(lks_form *form, lks_scan yaml)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return LKS_ERROR_MEMORY;
    yaml_parser_set_input_string(&parser, (const unsigned char *)yaml.at, lks_scan_length(yaml));
    reader r = {0};
    lks_status status = LKS_OK;
    for (bool has_ended = false; status == LKS_OK && !has_ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            status = refuse_yaml(form, &parser, yaml);
            break;
        }
        has_ended = event.type == YAML_STREAM_END_EVENT;
        status = follow(form, &r, &event, yaml.at);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return status;
}

static bool is_rule(lks_scan line)
{
    return lks_scan_literal(&line, "---") && lks_scan_is_blank(line);
}

lks_status lks_form_read_front_matter(lks_form *form, lks_scan *source)
{
    lks_scan rest = *source, line;
    if (!lks_scan_line(&rest, &line) || !is_rule(line))
        return LKS_OK;
    const char *start = rest.at;
    do {
        if (!lks_scan_line(&rest, &line))
            return LKS_FORM_REFUSE(form, source->at, "the front matter is not closed with ---");
    } while (!is_rule(line));
    form->front_matter_bytes = (size_t)(rest.at - source->at);
    *source = rest;
    return read_yaml(form, (lks_scan){start, line.at});
}
