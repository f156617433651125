#include "generate/phrases.h"

#include <assert.h>

#include "generate/grammar.h"

enum {
    DEEPEST_GROUP = 3
};

static void expand(lks_phraser *phraser, lks_scan pattern, lks_buffer *text);

lks_phraser lks_phraser_make(lks_random *random, int width, int height)
{
    static const char *const quotes[] = {"\"", "\"", "'"};
    static const char *const equals[] = {"=", "=", "=", "=", " = "};
    static const char *const line_breaks[] = {"\n  ", "\n\t", "\r\n  ", "\n", ""};
    static const char *const tag_ends[] = {"", "", " "};
    lks_phraser phraser = {.random = random, .width = width, .height = height, .next_id = 1};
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

static lks_scan pick_alternative(lks_random *random, const char *alternatives)
{
    size_t count = 1;
    for (const char *at = alternatives; *at != '\0'; at++)
        count += *at == '|' ? 1 : 0;
    for (size_t skipped = lks_random_below(random, count); skipped > 0; skipped--)
        alternatives = strchr(alternatives, '|') + 1;
    return (lks_scan){alternatives, alternatives + strcspn(alternatives, "|")};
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

static void draw(lks_phraser *phraser, lks_scan name, lks_buffer *text)
{
    lks_strings *ids = &phraser->ids;
    int low;
    int high;
    if (find_range(phraser, name, &low, &high)) {
        lks_buffer_printf(text, "%d", lks_random_between(phraser->random, low, high));
    } else if (lks_scan_equals(name, "id") && ids->count > 0) {
        lks_buffer_append_string(text, ids->items[lks_random_below(phraser->random, ids->count)]);
    } else if (lks_scan_equals(name, "id") || lks_scan_equals(name, "new-id")) {
        LKS_ADD(ids, lks_sure_format("e%u", phraser->next_id++));
        lks_buffer_append_string(text, ids->items[ids->count - 1]);
    } else {
        bool is_group = lks_scan_equals(name, "group");
        if (is_group && phraser->group_depth == DEEPEST_GROUP)
            name = lks_scan_string("shape");
        const char *alternatives = lks_grammar_rule(name);
        assert(alternatives != NULL);
        phraser->group_depth += is_group ? 1 : 0;
        expand(phraser, pick_alternative(phraser->random, alternatives), text);
        phraser->group_depth -= is_group ? 1 : 0;
    }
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

static void expand(lks_phraser *phraser, lks_scan pattern, lks_buffer *text)
{
    while (!lks_scan_done(&pattern)) {
        char byte = *pattern.at++;
        const char *habit = habit_for(&phraser->habits, byte);
        if (byte == '\\') {
            lks_buffer_append_byte(text, *pattern.at++);
        } else if (byte == '{') {
            const char *close = lks_scan_find(pattern, "}");
            draw(phraser, (lks_scan){pattern.at, close}, text);
            pattern.at = close + 1;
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
    expand(phraser, lks_scan_string(pattern), text);
}

static bool write_prolog(lks_phraser *phraser, lks_buffer *text)
{
    lks_random *random = phraser->random;
    if (lks_random_percent(random, 40))
        lks_phrase(phraser, "<?xml version~`1.0` encoding~`UTF-8`?>^", text);
    if (lks_random_percent(random, 20))
        lks_phrase(phraser, "<!-- {words} -->^", text);
    bool has_entities = lks_random_percent(random, 25);
    if (has_entities)
        lks_phrase(
            phraser,
            "<!DOCTYPE svg [^<!ENTITY ink `#{hex}{hex}{hex}`>^<!ENTITY shift `translate({step})`>^"
            "<!ENTITY mark \"<circle cx='{x}' cy='{y}' r='9' fill='&ink;'/>\">^]>^",
            text);
    else if (lks_random_percent(random, 15))
        lks_phrase(phraser, "<!DOCTYPE svg SYSTEM `svg11.dtd`>^", text);
    return has_entities;
}

void lks_generate_document(lks_random *random, lks_buffer *text)
{
    int width = lks_random_between(random, 100, 300);
    int height = lks_random_between(random, 80, 240);
    lks_phraser phraser = lks_phraser_make(random, width, height);
    bool has_entities = write_prolog(&phraser, text);

    lks_buffer_append_string(text, "<svg");
    if (lks_random_percent(random, 80))
        lks_phrase(&phraser,
                   " xmlns~`http://www.w3.org/2000/svg` xmlns:xlink~`http://www.w3.org/1999/xlink`",
                   text);
    char *size = lks_sure_format(" width~`%d` height~`%d`", width, height);
    lks_phrase(&phraser, size, text);
    free(size);
    lks_phrase(&phraser, lks_random_percent(random, 30) ? " viewBox~`{@viewBox}`$>" : "$>", text);

    if (lks_random_percent(random, 50))
        lks_phrase(&phraser, "^{sheet}", text);
    if (lks_random_percent(random, 70))
        lks_phrase(&phraser, "^<defs>{definitions}^</defs>", text);
    for (int count = lks_random_between(random, 3, 9); count > 0; count--)
        lks_phrase(&phraser, "^{element}", text);
    if (has_entities)
        lks_phrase(&phraser, "^<{outline} fill~`&ink;` transform~`&shift;`/>^&mark;", text);
    lks_phrase(&phraser, "^</svg>^", text);
    lks_phraser_free(&phraser);
}
