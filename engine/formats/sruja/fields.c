#include "formats/sruja/fields.h"

bool lks_sruja_token_says(const lks_sruja_source *source, size_t token, const char *value)
{
    if (token == 0 || value == NULL)
        return token == 0 && value == NULL;
    return lks_sruja_has_value(lks_sruja_spelling(source, token), value);
}

bool lks_sruja_token_fits(const lks_sruja_source *source, size_t token, const char *value,
                          bool is_exact)
{
    return (value == NULL && !is_exact) || lks_sruja_token_says(source, token, value);
}

bool lks_sruja_label_fits(const lks_sruja_source *source, const lks_sruja_statement *relation,
                          const char *value, bool is_exact)
{
    return (value == NULL && !is_exact) ||
           lks_sruja_has_value(lks_sruja_spelling(source, relation->text),
                               value != NULL ? value : "");
}

bool lks_sruja_is_of_kind(const lks_sruja_source *source, const lks_sruja_statement *element,
                          const char *kind)
{
    lks_scan spelled = lks_sruja_spell_kind(lks_scan_string(kind), element->type < element->key);
    return lks_sruja_is(source, element->type, kind) ||
           lks_scan_same(lks_sruja_spelling(source, element->type), spelled);
}

lks_scan lks_sruja_property_name(const lks_sruja_source *source,
                                 const lks_sruja_statement *property)
{
    if (property->key == 0)
        return lks_scan_string("description");
    if (source->statements.items[property->parent].kind != LKS_SRUJA_METADATA &&
        lks_sruja_is(source, property->key, "tech"))
        return lks_scan_string("technology");
    return lks_sruja_spelling(source, property->key);
}

size_t lks_sruja_next_property(const lks_sruja_source *source, size_t element, bool is_metadata,
                               const char *name, size_t previous)
{
    const lks_sruja_statement *statements = source->statements.items;
    if (!is_metadata && strcmp(name, "tech") == 0)
        name = "technology";
    for (size_t i = lks_max(element, previous) + 1; i < statements[element].end;) {
        const lks_sruja_statement *statement = &statements[i];
        if (statement->kind == LKS_SRUJA_PROPERTY &&
            is_metadata == (statement->parent != element) &&
            lks_scan_equals(lks_sruja_property_name(source, statement), name))
            return i;
        i = statement->kind == LKS_SRUJA_METADATA ? i + 1 : statement->end;
    }
    return 0;
}

bool lks_sruja_property_says(const lks_sruja_source *source, const lks_sruja_statement *property,
                             const cJSON *value)
{
    if (cJSON_IsString(value))
        return lks_sruja_has_kind(source, property->text, LKS_SRUJA_STRING) &&
               property->text == property->last &&
               lks_sruja_token_says(source, property->text, value->valuestring);
    bool has_brackets = lks_sruja_is(source, property->text, "[");
    if (!has_brackets && !lks_sruja_is(source, property->key, "tags"))
        return false;
    const cJSON *item = value->child;
    for (size_t token = property->text + has_brackets; token <= property->last - has_brackets;
         token++) {
        if (lks_sruja_is(source, token, ","))
            continue;
        if (item == NULL || !lks_sruja_token_says(source, token, item->valuestring))
            return false;
        item = item->next;
    }
    return item == NULL;
}

void lks_sruja_write_value(lks_buffer *text, const cJSON *value, char quote)
{
    if (cJSON_IsString(value)) {
        lks_sruja_append_quoted(text, lks_scan_string(value->valuestring), quote);
        return;
    }
    lks_buffer_append_byte(text, '[');
    for (const cJSON *item = value->child; item != NULL; item = item->next) {
        lks_sruja_write_value(text, item, quote);
        lks_buffer_append_string(text, item->next != NULL ? ", " : "");
    }
    lks_buffer_append_byte(text, ']');
}

void lks_sruja_write_property(const lks_sruja_insertion *insertion, const char *name,
                              const cJSON *value)
{
    lks_buffer_printf(&insertion->step->texts, "%s ", name);
    lks_sruja_write_value(&insertion->step->texts, value, insertion->style->quote);
}

size_t lks_sruja_end_of_names(const lks_sruja_source *source, const lks_sruja_statement *statement)
{
    if (statement->reference_count == 0)
        return lks_max(statement->key, statement->type);
    return source->references.items[statement->first_reference + statement->reference_count - 1]
        .last;
}

void lks_sruja_write_ending(lks_buffer *text, lks_sruja_kind kind, char quote)
{
    if (kind == LKS_SRUJA_RELATION)
        lks_sruja_append_quoted(text, lks_scan_string(""), quote);
    else
        lks_buffer_append_string(text, "{}");
}

/* Remove a statement's modifier or text. */
static void remove_token(lks_sruja_step *step, size_t file, const lks_sruja_statement *statement,
                         size_t token)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    bool is_keyword_first = statement->type < statement->key;
    bool leaves_only_names =
        token == statement->last && token == lks_sruja_end_of_names(source, statement) + 1;
    /* A lone string is a label, so a quoted verb needs one after it. */
    bool follows_quoted_verb = token == statement->text &&
                               lks_sruja_has_kind(source, statement->modifier, LKS_SRUJA_STRING);
    if (follows_quoted_verb || (leaves_only_names && !is_keyword_first)) {
        lks_sruja_write_ending(&step->texts, statement->kind, source->style.quote);
        lks_sruja_add_edit(
            step, (lks_sruja_edit){.file = file, .span = source->tokens.items[token].span});
    } else {
        lks_sruja_remove(step, file, token, token);
    }
}

/* A `quote` of NUL writes a bare word. A string that is there already keeps its own. */
static void set_token(lks_sruja_step *step, size_t file, const lks_sruja_statement *statement,
                      size_t token, size_t previous, const char *value, char quote)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    if (lks_sruja_token_says(source, token, value))
        return;
    if (value == NULL) {
        remove_token(step, file, statement, token);
        return;
    }
    lks_span span = source->tokens.items[token].span;
    if (token == 0) {
        span.start_byte = span.end_byte = source->tokens.items[previous].span.end_byte;
        lks_buffer_append_byte(&step->texts, ' ');
    } else if (lks_sruja_has_kind(source, token, LKS_SRUJA_STRING)) {
        quote = *lks_sruja_spelling(source, token).at;
    }
    if (quote != '\0')
        lks_sruja_append_quoted(&step->texts, lks_scan_string(value), quote);
    else
        lks_buffer_append_string(&step->texts, value);
    lks_sruja_add_edit(step, (lks_sruja_edit){.file = file, .span = span});
}

void lks_sruja_set_modifier(lks_sruja_step *step, size_t file, const lks_sruja_statement *statement,
                            const char *word)
{
    size_t previous = lks_sruja_end_of_names(lks_sruja_source_of(step, file), statement);
    set_token(step, file, statement, statement->modifier, previous, word, '\0');
}

void lks_sruja_set_text(lks_sruja_step *step, size_t file, const lks_sruja_statement *statement,
                        const char *value)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    size_t previous = lks_max(lks_sruja_end_of_names(source, statement), statement->modifier);
    set_token(step, file, statement, statement->text, previous, value, source->style.quote);
}
