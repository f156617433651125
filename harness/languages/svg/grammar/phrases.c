#include "languages/svg/grammar/phrases.h"

#include <assert.h>

#include "languages/svg/grammar/attributes.h"
#include "languages/svg/grammar/grammar.h"

enum {
    DEEPEST_GROUP = 3
};

lks_phraser lks_phraser_make(lks_random *random, int width, int height)
{
    static const char *const quotes[] = {"\"", "\"", "'"};
    static const char *const equals[] = {"=", "=", "=", "=", " = "};
    static const char *const line_breaks[] = {"\n  ", "\n\t", "\r\n  ", "\n",
                                              "\n  ", "\r\n", "\r",     ""};
    static const char *const tag_ends[] = {"", "", " "};
    lks_phraser phraser = {.random = random,
                           .features = lks_every_feature(),
                           .width = width,
                           .height = height,
                           .edited_tag = lks_scan_string(""),
                           .next_id = 1};
    phraser.habits.quote = LKS_PICK(random, quotes);
    phraser.habits.equals = LKS_PICK(random, equals);
    phraser.habits.line_break = LKS_PICK(random, line_breaks);
    phraser.habits.before_tag_end = LKS_PICK(random, tag_ends);
    return phraser;
}

void lks_phraser_free(lks_phraser *phraser)
{
    lks_strings_free(&phraser->ids);
}

/* Take the next alternative off the front of a rule. Gives its weight. */
static size_t take_alternative(const lks_phraser *phraser, const char **rest, lks_scan *pattern)
{
    const char *end = *rest;
    while (*end != '\0' && *end != '|')
        end += *end == '\\' ? 2 : 1;
    *pattern = (lks_scan){*rest, end};
    *rest = *end == '|' ? end + 1 : NULL;
    size_t weight = 1;
    while (lks_scan_literal(pattern, "{?")) {
        lks_scan name = {pattern->at, lks_scan_find(*pattern, "}")};
        weight *= lks_feature_weight(&phraser->features, name);
        pattern->at = name.end + 1;
    }
    return weight;
}

static lks_scan pick_alternative(lks_phraser *phraser, const char *alternatives)
{
    lks_scan pattern = lks_scan_string("");
    size_t total = 0;
    for (const char *rest = alternatives; rest != NULL;)
        total += take_alternative(phraser, &rest, &pattern);
    if (total == 0)
        return lks_scan_string("");
    size_t chosen = lks_random_below(phraser->random, total);
    for (size_t passed = 0; passed <= chosen && alternatives != NULL;)
        passed += take_alternative(phraser, &alternatives, &pattern);
    return pattern;
}

bool lks_phrase_rule(lks_phraser *phraser, const char *prefix, lks_scan name, lks_buffer *text)
{
    char *whole_name = lks_xformat("%s%.*s", prefix, (int)lks_scan_length(name), name.at);
    const char *alternatives = lks_grammar_rule(lks_scan_string(whole_name));
    free(whole_name);
    if (alternatives != NULL)
        lks_phrase_part(phraser, pick_alternative(phraser, alternatives), text);
    return alternatives != NULL;
}

/* The ranges behind {x}, {y}, {size} and {low..high}. */
static bool find_range(const lks_phraser *phraser, lks_scan name, int *low, int *high)
{
    int shorter = phraser->width < phraser->height ? phraser->width : phraser->height;
    *low = 0;
    if (lks_scan_equals(name, "x")) {
        *high = phraser->width * 4 / 5;
    } else if (lks_scan_equals(name, "y")) {
        *high = phraser->height * 4 / 5;
    } else if (lks_scan_equals(name, "size")) {
        *low = shorter / 12 + 1;
        *high = shorter / 3 + 1;
    } else if (lks_scan_find(name, "..") != NULL) {
        *low = (int)strtol(name.at, NULL, 10);
        *high = (int)strtol(lks_scan_find(name, "..") + 2, NULL, 10);
    } else {
        return false;
    }
    return true;
}

static void draw_from_rule(lks_phraser *phraser, lks_scan name, lks_buffer *text)
{
    bool is_group = lks_scan_equals(name, "children");
    if (is_group && phraser->group_depth == DEEPEST_GROUP)
        name = lks_scan_string("shape");
    const char *alternatives = lks_grammar_rule(name);
    assert(alternatives != NULL);
    phraser->group_depth += is_group ? 1 : 0;
    lks_phrase_part(phraser, pick_alternative(phraser, alternatives), text);
    phraser->group_depth -= is_group ? 1 : 0;
}

static void draw(lks_phraser *phraser, lks_scan name, lks_buffer *text)
{
    lks_strings *ids = &phraser->ids;
    int low;
    int high;
    if (lks_scan_byte(&name, '+')) {
        lks_phrase_attribute(phraser, name, text);
    } else if (lks_scan_byte(&name, '@')) {
        lks_phrase_value(phraser, name, text);
    } else if (find_range(phraser, name, &low, &high)) {
        lks_buffer_printf(text, "%d", lks_random_between(phraser->random, low, high));
    } else if (lks_scan_equals(name, "id") && ids->count > 0) {
        lks_buffer_append_string(text, ids->items[lks_random_below(phraser->random, ids->count)]);
    } else if (lks_scan_equals(name, "last-id")) {
        lks_buffer_printf(text, "e%u", phraser->next_id - 1);
    } else if (lks_scan_equals(name, "id")) {
        lks_buffer_printf(text, "e%d", lks_random_between(phraser->random, 1, 6));
    } else if (lks_scan_equals(name, "new-id")) {
        LKS_ADD(ids, lks_xformat("e%u", phraser->next_id++));
        lks_buffer_append_string(text, ids->items[ids->count - 1]);
    } else if (lks_scan_equals(name, "own-attribute")) {
        lks_phrase_own_attribute(phraser, text);
    } else if (lks_scan_equals(name, "any-property")) {
        lks_phrase_any_property(phraser, text);
    } else if (lks_scan_equals(name, "any-declaration")) {
        lks_phrase_any_declaration(phraser, text);
    } else {
        draw_from_rule(phraser, name, text);
    }
}

/* After "{": through the matching "}". */
static lks_scan take_braced(lks_scan *pattern)
{
    const char *start = pattern->at;
    for (int depth = 1; depth > 0; pattern->at++) {
        assert(!lks_scan_done(pattern));
        depth += (*pattern->at == '{') - (*pattern->at == '}');
    }
    return (lks_scan){start, pattern->at - 1};
}

static const char *habit_for(const lks_habits *habits, char mark)
{
    switch (mark) {
    case '`':
        return habits->quote;
    case '~':
        return habits->equals;
    case '^':
        return habits->line_break;
    case '$':
        return habits->before_tag_end;
    default:
        return NULL;
    }
}

void lks_phrase_part(lks_phraser *phraser, lks_scan pattern, lks_buffer *text)
{
    while (!lks_scan_done(&pattern)) {
        char byte = *pattern.at++;
        const char *habit = habit_for(&phraser->habits, byte);
        if (byte == '\\') {
            lks_buffer_append_byte(text, *pattern.at++);
        } else if (byte == '{') {
            draw(phraser, take_braced(&pattern), text);
        } else if (habit != NULL) {
            lks_buffer_append_string(text, habit);
        } else {
            lks_buffer_append_byte(text, byte);
        }
    }
}

void lks_phrase(lks_phraser *phraser, const char *pattern, lks_buffer *text)
{
    lks_buffer_extend(text, 0);
    lks_phrase_part(phraser, lks_scan_string(pattern), text);
}

void lks_phrase_child(lks_phraser *phraser, lks_scan parent_name, lks_buffer *text)
{
    lks_buffer_extend(text, 0);
    if (!lks_phrase_rule(phraser, "in:", parent_name, text))
        lks_phrase(phraser, "{element}", text);
}
