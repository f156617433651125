#include "markform_fixtures.h"

const char *with_quotes_swapped(const char *text)
{
    static lks_buffer swapped;
    lks_buffer_truncate(&swapped, 0);
    for (; *text != '\0'; text++) {
        bool is_quote = *text == '"' || *text == '\'';
        lks_buffer_append_byte(&swapped, (char)(is_quote ? '"' + '\'' - *text : *text));
    }
    return lks_buffer_string(&swapped);
}

static lks_markform *open_form(const char *source, lks_document **document)
{
    lks_markform *form;
    lks_document_options options = {.is_plain_text = true};
    ASSERT_OK(
        lks_document_open(with_quotes_swapped(source), strlen(source), &options, document, NULL));
    ASSERT_OK(lks_markform_create(*document, &form));
    return form;
}

static const char *finish(lks_document *document, lks_markform *form, lks_buffer *result,
                          const lks_error *error)
{
    if (error->message[0] != '\0')
        lks_buffer_printf(result, "%zu:%zu: %s", error->position.line, error->position.column,
                          error->message);
    const char *text = with_quotes_swapped(lks_buffer_string(result));
    lks_buffer_free(result);
    lks_markform_destroy(form);
    lks_document_destroy(document);
    return text;
}

const char *form_description(const char *source)
{
    lks_document *document;
    lks_markform *form = open_form(source, &document);
    lks_buffer result = {0};
    lks_error error = {0};
    lks_markform_describe(form, lks_buffer_write, &result, &error);
    return finish(document, form, &result, &error);
}

const char *patched_form(const char *source, const char *patches, lks_markform_layout layout)
{
    lks_document *document;
    lks_markform *form = open_form(source, &document);
    lks_buffer result = {0};
    lks_error error = {0};
    if (lks_markform_apply(form, with_quotes_swapped(patches), strlen(patches), layout,
                           &(lks_change){0}, &error) == LKS_OK)
        lks_buffer_append_string(&result, source_of(document));
    else
        ck_assert(!lks_document_is_modified(document));
    return finish(document, form, &result, &error);
}
