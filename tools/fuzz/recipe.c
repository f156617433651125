#include "recipe.h"

#include "base/utf8.h"

enum {
    HEAD_BYTES = 5
};

static lks_scan read_text(lks_scan *recipe)
{
    lks_scan text = {recipe->at, recipe->at + strnlen(recipe->at, lks_scan_length(*recipe))};
    recipe->at = text.end;
    lks_scan_byte(recipe, '\0');
    return text;
}

static void write_text(lks_buffer *recipe, lks_scan text)
{
    lks_buffer_add(recipe, read_text(&text));
    lks_buffer_append_byte(recipe, '\0');
}

lks_scan recipe_read_document(lks_scan *recipe)
{
    return read_text(recipe);
}

void recipe_write_document(lks_buffer *recipe, lks_scan document)
{
    write_text(recipe, document);
}

bool recipe_read_step(lks_scan *recipe, recipe_step *step)
{
    if (lks_scan_length(*recipe) < HEAD_BYTES)
        return false;
    const uint8_t *head = (const uint8_t *)recipe->at;
    recipe->at += HEAD_BYTES;
    *step = (recipe_step){.kind = (lks_action_kind)(head[0] % LKS_DO_LANGUAGE),
                          .place = (uint16_t)(head[1] | head[2] << 8U),
                          .first = head[3],
                          .second = head[4],
                          .text = read_text(recipe)};
    return true;
}

void recipe_write_step(lks_buffer *recipe, const recipe_step *step)
{
    const uint8_t head[HEAD_BYTES] = {(uint8_t)step->kind, (uint8_t)step->place,
                                      (uint8_t)(step->place >> 8U), step->first, step->second};
    lks_buffer_append(recipe, (const char *)head, sizeof head);
    write_text(recipe, step->text);
}

lks_span recipe_span(const recipe_step *step, const lks_buffer *source)
{
    const char *bytes = lks_buffer_string(source);
    size_t start = step->place % (source->size + 1);
    while (lks_utf8_is_continuation(bytes[start]))
        start--;
    size_t end = lks_min(start + step->first, source->size);
    while (lks_utf8_is_continuation(bytes[end]))
        end++;
    return (lks_span){start, end};
}
