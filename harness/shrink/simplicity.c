#include "shrink/simplicity.h"

#include "base/utf8.h"

/* A space, then lower case, digits and upper case, each in its order, and then the rest. */
static uint64_t oddness_of_byte(char byte)
{
    enum {
        DIGITS = 30,
        CAPITALS = 40,
        PUNCTUATION = 70,
        OTHERS = 200
    };
    if (byte == ' ')
        return 0;
    if (byte >= 'a' && byte <= 'z')
        return 1 + (uint64_t)(byte - 'a');
    if (lks_is_digit(byte))
        return DIGITS + (uint64_t)(byte - '0');
    if (lks_is_letter(byte))
        return CAPITALS + (uint64_t)(byte - 'A');
    uint64_t base = byte > ' ' ? PUNCTUATION : OTHERS;
    return base + (unsigned char)byte;
}

static void add_text(lks_complexity *total, lks_scan text)
{
    total->bytes += lks_scan_length(text);
    for (; !lks_scan_done(&text); text.at++)
        total->oddness += oddness_of_byte(*text.at);
}

static void add_string(lks_complexity *total, const char *string)
{
    if (string != NULL)
        add_text(total, lks_scan_string(string));
}

static uint64_t oddness_of_distance(lks_pixel by)
{
    if (by.x != 0 && by.y != 0)
        return 2;
    return by.x + by.y == LKS_PLAIN_DISTANCE || by.x + by.y == 0 ? 0 : 1;
}

/* Numbers count by their size, which their digits would not tell. */
static void add_json(lks_complexity *total, const cJSON *value)
{
    total->bytes++;
    add_string(total, cJSON_GetStringValue(value));
    total->oddness += lks_json_is_count(value) ? (uint64_t)value->valueint : 0;
    for (const cJSON *member = value->child; member != NULL; member = member->next)
        add_json(total, member);
}

static void add_action(lks_complexity *total, const lks_action *action)
{
    if (action->kind == LKS_DO_BACKSPACE)
        total->keys += action->count.is_given ? action->count.value : 1;
    for (const char *at = action->text; action->kind == LKS_DO_TYPE && *at != '\0'; at++)
        total->keys += lks_utf8_is_continuation(*at) ? 0 : 1;
    total->searches += action->find != NULL ? 1 : 0;
    total->bytes += lks_span_length(action->range) + action->ids.count;
    add_string(total, action->text);
    if (action->fields != NULL)
        add_json(total, action->fields);
    total->oddness += oddness_of_distance(action->by) + (action->flag ? 1 : 0);
    total->oddness += action->kind == LKS_DO_ZOOM && action->factor != LKS_PLAIN_ZOOM ? 1 : 0;
}

lks_complexity lks_complexity_of(const lks_script *script)
{
    lks_view view = script->settings.view;
    lks_complexity total = {.actions = script->actions.count,
                            .searches = script->is_text ? 0 : 1,
                            .oddness = view.zoom != 1 || view.pan.x != 0 || view.pan.y != 0};
    /* A file's bytes say little of the size of its text. */
    if (script->is_text)
        add_text(&total, lks_buffer_scan(&script->document));
    for (size_t i = 0; i < script->actions.count; i++)
        add_action(&total, &script->actions.items[i]);
    return total;
}

bool lks_is_simpler(lks_complexity a, lks_complexity b)
{
    const uint64_t pairs[][2] = {{a.actions, b.actions},
                                 {a.keys, b.keys},
                                 {a.searches, b.searches},
                                 {a.bytes, b.bytes},
                                 {a.oddness, b.oddness}};
    for (size_t i = 0; i < LKS_COUNT(pairs); i++) {
        if (pairs[i][0] != pairs[i][1])
            return pairs[i][0] < pairs[i][1];
    }
    return false;
}
