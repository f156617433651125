/* A recursive-descent parser for ECMAScript's patterns without flags, with the lenient rules of its
 * Annex B, which writes PCRE2 as it goes.
 *
 * The two dialects look alike, but each has syntax that is an error or a plain letter in the other:
 * `[\w-.]`, `\A`, `a++`, `[[:alpha:]]`. So nothing is passed through. Every character is written as
 * its number, every class as its ranges, and every group under a name made of its number. */
#include "formats/markform/pattern_translation.h"

#include "base/memory.h"
#include "base/span.h"
#include "base/utf8.h"

enum {
    FIRST_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    SURROGATE_COUNT = 0x800,
    LAST_UNIT = 0xFFFF,
    MOST_DEPTH = 200,
    MOST_GROUPS = 10000, /* PCRE2 has no more names than this, */
    MOST_REPEATS = 65535 /* and counts no further than this. */
};

static uint32_t character_for(uint32_t unit)
{
    return unit < FIRST_SURROGATE ? unit : unit + SURROGATE_COUNT;
}

static void append_unit(lks_buffer *units, uint32_t unit)
{
    char bytes[LKS_UTF8_MAX_BYTES];
    lks_buffer_append(units, bytes, lks_utf8_encode(character_for(unit), bytes));
}

static uint32_t take_character(lks_scan *text)
{
    uint32_t character = 0;
    text->at += lks_max(1, lks_utf8_decode(text->at, lks_scan_length(*text), &character));
    return character;
}

void lks_append_code_units(lks_buffer *units, const char *text)
{
    for (lks_scan rest = lks_scan_string(text); !lks_scan_done(&rest);) {
        uint32_t character = take_character(&rest);
        if (character <= LAST_UNIT) {
            append_unit(units, character);
            continue;
        }
        append_unit(units, FIRST_SURROGATE + ((character - 0x10000) >> 10U));
        append_unit(units, FIRST_LOW_SURROGATE + (character & 0x3FFU));
    }
}

typedef struct group {
    lks_scan name; /* Empty if it has none. */
    bool is_closed;
} group;

typedef struct translator {
    lks_scan rest;
    lks_buffer *out;
    lks_lookbehind_style style;
    LKS_VECTOR(group) groups;
    bool has_names;
    size_t opened_count;
    size_t lookbehind_count;
    size_t depth;
} translator;

/* Characters and classes */

typedef struct unit_range {
    uint32_t first;
    uint32_t last;
} unit_range;

/* Each is in order, and ends with an empty range. */
static const unit_range digits[] = {{'0', '9'}, {0}};
static const unit_range word_units[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0}};
static const unit_range spaces[] = {{'\t', '\r'},
                                    {' ', ' '},
                                    {0xA0, 0xA0},
                                    {0x1680, 0x1680},
                                    {0x2000, 0x200A},
                                    {0x2028, 0x2029},
                                    {0x202F, 0x202F},
                                    {0x205F, 0x205F},
                                    {0x3000, 0x3000},
                                    {0xFEFF, 0xFEFF},
                                    {0}};
static const unit_range line_ends[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}, {0}};

/* One character, or a set such as `\d`. */
typedef struct class_atom {
    uint32_t character;
    const unit_range *set;
    bool is_complement;
} class_atom;

static void write_range(translator *t, uint32_t first, uint32_t last)
{
    lks_buffer_printf(t->out, "\\x{%x}-\\x{%x}", first, last);
}

/* As it goes between brackets. */
static void write_class_atom(translator *t, class_atom atom)
{
    if (atom.set == NULL) {
        lks_buffer_printf(t->out, "\\x{%x}", atom.character);
        return;
    }
    uint32_t next = 0;
    for (const unit_range *range = atom.set; range->last != 0; next = range++->last + 1) {
        if (atom.is_complement)
            write_range(t, character_for(next), character_for(range->first - 1));
        else
            write_range(t, character_for(range->first), character_for(range->last));
    }
    if (atom.is_complement)
        write_range(t, character_for(next), character_for(LAST_UNIT));
}

static void write_lone_atom(translator *t, class_atom atom)
{
    lks_buffer_append_string(t->out, atom.set != NULL ? "[" : "");
    write_class_atom(t, atom);
    lks_buffer_append_string(t->out, atom.set != NULL ? "]" : "");
}

/* Without that many digits, the escape is just its letter. */
static uint32_t read_hex_escape(lks_scan *rest, size_t digit_count, char letter)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < digit_count; i++) {
        if (i >= lks_scan_length(*rest) || lks_hex_value(rest->at[i]) < 0)
            return (uint32_t)letter;
        unit = unit * 16 + (uint32_t)lks_hex_value(rest->at[i]);
    }
    rest->at += digit_count;
    return character_for(unit);
}

static bool is_octal(char byte)
{
    return byte >= '0' && byte <= '7';
}

static uint32_t read_octal_escape(lks_scan *rest)
{
    uint32_t unit = 0;
    for (int count = 0; count < 3 && unit < 040 && is_octal(lks_scan_peek(rest)); count++)
        unit = unit * 8 + (uint32_t)(*rest->at++ - '0');
    return unit;
}

/* Without a letter after it, `\c` is a backslash, and the `c` is read again. */
static uint32_t read_control_escape(lks_scan *rest, bool is_in_class)
{
    lks_scan after = {rest->at + 1, rest->end};
    char letter = lks_scan_peek(&after);
    if (!lks_is_letter(letter) && !(is_in_class && (lks_is_digit(letter) || letter == '_')))
        return '\\';
    rest->at += 2;
    return (uint32_t)letter % 32;
}

/* After the backslash. */
static bool read_escape(translator *t, bool is_in_class, class_atom *atom)
{
    static const char control_letters[] = "bfnrtv", controls[] = "\b\f\n\r\t\v";
    static const char set_letters[] = "dsw";
    static const unit_range *const sets[] = {digits, spaces, word_units};
    char letter = lks_scan_peek(&t->rest);
    if (lks_scan_done(&t->rest) || (letter == 'k' && t->has_names))
        return false;
    const char *set = strchr(set_letters, lks_to_lower(letter));
    const char *control = strchr(control_letters, letter);
    *atom = (class_atom){0};
    if (is_octal(letter))
        atom->character = read_octal_escape(&t->rest);
    else if (letter == 'c')
        atom->character = read_control_escape(&t->rest, is_in_class);
    else
        atom->character = take_character(&t->rest);
    if (set != NULL)
        *atom = (class_atom){.set = sets[set - set_letters], .is_complement = *set != letter};
    else if (control != NULL)
        atom->character = (uint32_t)controls[control - control_letters];
    else if (letter == 'x' || letter == 'u')
        atom->character = read_hex_escape(&t->rest, letter == 'x' ? 2 : 4, letter);
    return true;
}

static bool read_class_atom(translator *t, class_atom *atom)
{
    if (lks_scan_done(&t->rest))
        return false;
    if (lks_scan_byte(&t->rest, '\\'))
        return read_escape(t, true, atom);
    *atom = (class_atom){.character = take_character(&t->rest)};
    return true;
}

static bool translate_class_range(translator *t)
{
    class_atom first, last;
    if (!read_class_atom(t, &first))
        return false;
    lks_scan ahead = t->rest;
    if (!lks_scan_byte(&ahead, '-') || lks_scan_peek(&ahead) == ']') {
        write_class_atom(t, first);
        return true;
    }
    t->rest = ahead;
    if (!read_class_atom(t, &last))
        return false;
    if (first.set == NULL && last.set == NULL) {
        write_range(t, first.character, last.character);
        return first.character <= last.character;
    }
    /* Beside a set, the hyphen stands for itself. */
    write_class_atom(t, first);
    write_class_atom(t, (class_atom){.character = '-'});
    write_class_atom(t, last);
    return true;
}

/* After the bracket. */
static bool translate_class(translator *t)
{
    /* PCRE2's own empty class fails even where it may be repeated zero times. */
    if (lks_scan_byte(&t->rest, ']')) {
        lks_buffer_append_string(t->out, "[^\\x{0}-\\x{10ffff}]");
        return true;
    }
    lks_buffer_append_string(t->out, lks_scan_byte(&t->rest, '^') ? "[^" : "[");
    while (!lks_scan_byte(&t->rest, ']')) {
        if (!translate_class_range(t))
            return false;
    }
    lks_buffer_append_byte(t->out, ']');
    return true;
}

/* Groups and backreferences */

/* `name>`. Any character outside ASCII counts as a letter. */
static bool scan_group_name(lks_scan *rest, lks_scan *name)
{
    *name = (lks_scan){rest->at, rest->at};
    for (char byte = lks_scan_peek(rest);
         lks_is_letter(byte) || byte == '_' || byte == '$' || (unsigned char)byte >= 0x80 ||
         (lks_is_digit(byte) && !lks_scan_done(name));
         byte = lks_scan_peek(rest))
        name->end = ++rest->at;
    return !lks_scan_done(name) && lks_scan_byte(rest, '>');
}

/* From 1; 0 if there is none. */
static size_t number_of_group(const translator *t, lks_scan name)
{
    for (size_t i = 0; i < t->groups.count; i++) {
        if (lks_scan_same(t->groups.items[i].name, name))
            return i + 1;
    }
    return 0;
}

/* `rest` follows a parenthesis. */
static lks_status note_group(translator *t, lks_scan rest)
{
    group found = {.name = {rest.at, rest.at}};
    if (lks_scan_byte(&rest, '?')) {
        if (!lks_scan_byte(&rest, '<') || lks_scan_byte(&rest, '=') || lks_scan_byte(&rest, '!'))
            return LKS_OK;
        if (!scan_group_name(&rest, &found.name) || number_of_group(t, found.name) != 0)
            return LKS_ERROR_MALFORMED;
        t->has_names = true;
    }
    if (t->groups.count == MOST_GROUPS)
        return LKS_ERROR_MALFORMED;
    return LKS_PUSH(t->out->allocator, &t->groups, found);
}

/* What `\2` and `\k` mean depends on groups that may come after them. */
static lks_status list_groups(translator *t)
{
    bool is_in_class = false;
    for (lks_scan rest = t->rest; !lks_scan_done(&rest);) {
        char byte = *rest.at++;
        if (byte == '\\' && !lks_scan_done(&rest))
            rest.at++;
        else if (byte == '[' || byte == ']')
            is_in_class = byte == '[';
        else if (byte == '(' && !is_in_class)
            LKS_TRY(note_group(t, rest));
    }
    return LKS_OK;
}

static bool scan_count(lks_scan *rest, size_t *count)
{
    const char *start = rest->at;
    for (*count = 0; lks_is_digit(lks_scan_peek(rest)); rest->at++)
        *count = lks_min(*count * 10 + (size_t)(*rest->at - '0'), INT32_MAX);
    return rest->at != start;
}

/* After the backslash. Gives the group's number, or 0 if this is some other escape. */
static size_t scan_backreference(translator *t)
{
    lks_scan rest = t->rest, name;
    size_t number = 0;
    if (lks_scan_literal(&rest, "k<") && scan_group_name(&rest, &name))
        number = number_of_group(t, name);
    else if (lks_scan_peek(&t->rest) != 'k' && lks_scan_peek(&rest) != '0')
        scan_count(&rest, &number);
    if (number == 0 || number > t->groups.count)
        return 0;
    t->rest = rest;
    return number;
}

static bool translate_escape(translator *t)
{
    class_atom atom;
    size_t number = scan_backreference(t);
    /* Each round of a loop forgets its groups, so one that has not closed yet is always empty. */
    if (number != 0 && !t->groups.items[number - 1].is_closed)
        lks_buffer_append_string(t->out, "(?:)");
    else if (number != 0)
        lks_buffer_printf(t->out, "\\k<g%zu>", number);
    else if (read_escape(t, false, &atom))
        write_lone_atom(t, atom);
    else
        return false;
    return true;
}

static bool translate_alternatives(translator *t);

/* The rest of a group, through its closing parenthesis. */
static bool translate_group_body(translator *t)
{
    bool is_valid =
        ++t->depth <= MOST_DEPTH && translate_alternatives(t) && lks_scan_byte(&t->rest, ')');
    t->depth--;
    lks_buffer_append_byte(t->out, ')');
    return is_valid;
}

/* One of any length remembers the rest of the text, and then steps back a character at a time until
 * its body, followed by that rest, reaches the end. */
static bool translate_lookbehind(translator *t, char sign)
{
    if (t->style == LKS_LOOKBEHIND_NATIVE) {
        lks_buffer_printf(t->out, "(?<%c", sign);
        return translate_group_body(t);
    }
    size_t n = t->lookbehind_count++;
    lks_buffer_printf(t->out, "(?%c(?=(?<rest%zu>[^]*+))(?<back%zu>(?=(?:", sign, n, n);
    bool is_valid = translate_group_body(t);
    lks_buffer_printf(t->out, "\\k<rest%zu>\\z)|(?<=(?=(?&back%zu))[^])))", n, n);
    return is_valid;
}

/* After the parenthesis. */
static bool translate_group(translator *t)
{
    static const char *const plain_openings[] = {"?:", "?=", "?!"};
    for (size_t i = 0; i < LKS_COUNT(plain_openings); i++) {
        if (lks_scan_literal(&t->rest, plain_openings[i])) {
            lks_buffer_printf(t->out, "(%s", plain_openings[i]);
            return translate_group_body(t);
        }
    }
    if (lks_scan_byte(&t->rest, '?') &&
        !(lks_scan_byte(&t->rest, '<') && scan_group_name(&t->rest, &(lks_scan){0})))
        return false;
    size_t number = ++t->opened_count;
    lks_buffer_printf(t->out, "(?<g%zu>", number);
    bool is_valid = translate_group_body(t);
    t->groups.items[number - 1].is_closed = true;
    return is_valid;
}

/* Terms */

/* A brace that starts no quantifier is an ordinary character. */
static bool scan_quantifier(lks_scan *scan, size_t *least, size_t *most)
{
    lks_scan rest = *scan;
    *least = lks_scan_peek(&rest) == '+' ? 1 : 0;
    *most = lks_scan_peek(&rest) == '?' ? 1 : SIZE_MAX;
    if (lks_scan_byte(scan, '*') || lks_scan_byte(scan, '+') || lks_scan_byte(scan, '?'))
        return true;
    if (!lks_scan_byte(&rest, '{') || !scan_count(&rest, least))
        return false;
    *most = *least;
    if (lks_scan_byte(&rest, ',') && !scan_count(&rest, most))
        *most = SIZE_MAX;
    if (!lks_scan_byte(&rest, '}'))
        return false;
    *scan = rest;
    return true;
}

static bool translate_quantifier(translator *t)
{
    size_t least, most;
    if (!scan_quantifier(&t->rest, &least, &most))
        return true;
    lks_buffer_printf(t->out, "{%zu,", least);
    if (most <= MOST_REPEATS)
        lks_buffer_printf(t->out, "%zu", most);
    lks_buffer_append_string(t->out, lks_scan_byte(&t->rest, '?') ? "}?" : "}");
    return least <= most;
}

static bool translate_atom(translator *t)
{
    if (scan_quantifier(&t->rest, &(size_t){0}, &(size_t){0}))
        return false;
    if (lks_scan_byte(&t->rest, '('))
        return translate_group(t);
    if (lks_scan_byte(&t->rest, '['))
        return translate_class(t);
    if (lks_scan_byte(&t->rest, '\\'))
        return translate_escape(t);
    if (lks_scan_byte(&t->rest, '.'))
        write_lone_atom(t, (class_atom){.set = line_ends, .is_complement = true});
    else
        write_lone_atom(t, (class_atom){.character = take_character(&t->rest)});
    return true;
}

static bool translate_term(translator *t)
{
    /* None of these can be repeated. */
    static const char *const fixed[][2] = {
        {"|", "|"}, {"^", "\\A"}, {"$", "\\z"}, {"\\b", "\\b"}, {"\\B", "\\B"}};
    for (size_t i = 0; i < LKS_COUNT(fixed); i++) {
        if (lks_scan_literal(&t->rest, fixed[i][0])) {
            lks_buffer_append_string(t->out, fixed[i][1]);
            return true;
        }
    }
    if (lks_scan_literal(&t->rest, "(?<=") || lks_scan_literal(&t->rest, "(?<!"))
        return translate_lookbehind(t, t->rest.at[-1]);
    return translate_atom(t) && translate_quantifier(t);
}

static bool translate_alternatives(translator *t)
{
    while (!lks_scan_done(&t->rest) && lks_scan_peek(&t->rest) != ')') {
        if (!translate_term(t))
            return false;
    }
    return true;
}

lks_status lks_translate_pattern(lks_scan pattern, lks_lookbehind_style style, lks_buffer *out)
{
    translator t = {.rest = pattern, .out = out, .style = style};
    lks_status status = list_groups(&t);
    if (status == LKS_OK && !(translate_alternatives(&t) && lks_scan_done(&t.rest)))
        status = LKS_ERROR_MALFORMED;
    lks_free(out->allocator, t.groups.items);
    return out->failed ? LKS_ERROR_MEMORY : status;
}
