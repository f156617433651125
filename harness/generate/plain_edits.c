/* Typing in text of any syntax, between the actions of a language's tool. */
#include "generate/language_moves.h"

static size_t pick_offset(lks_generator *generator)
{
    enum {
        NEAR_BYTES = 80
    };
    size_t size = lks_scan_length(generator->now->source);
    if (!lks_tends(generator, LKS_STAYS_NEAR))
        return lks_character_start(generator, lks_random_below(generator->random, size + 1));
    size_t start = generator->touched_offset - lks_min(generator->touched_offset, NEAR_BYTES / 2);
    return lks_character_start(generator, start + lks_random_below(generator->random, NEAR_BYTES));
}

static bool is_in_line(char byte)
{
    return byte != '\n';
}

static bool is_in_word(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '_';
}

static lks_span pick_run(lks_generator *generator, bool (*belongs)(char byte))
{
    lks_scan source = generator->now->source;
    lks_span span = lks_point_at(pick_offset(generator));
    while (span.start_byte > 0 && belongs(source.at[span.start_byte - 1]))
        span.start_byte--;
    while (span.end_byte < lks_scan_length(source) && belongs(source.at[span.end_byte]))
        span.end_byte++;
    return span;
}

/* With its line end. */
static lks_span pick_line(lks_generator *generator)
{
    lks_span line = pick_run(generator, is_in_line);
    return (lks_span){line.start_byte, lks_character_start(generator, line.end_byte + 1)};
}

static char *pick_token(lks_generator *generator)
{
    static const char *const anywhere[] = {" ",  "\n", "\r\n", "\t",     "\"",
                                           "\\", "7",  "x",    "\u00e9", "\U0001F600"};
    const lks_language_moves *moves = generator->now->language->moves;
    if (moves->token_count > 0 && lks_random_percent(generator->random, 70))
        return lks_xstrdup(moves->tokens[lks_random_below(generator->random, moves->token_count)]);
    return lks_xstrdup(LKS_PICK(generator->random, anywhere));
}

static bool type_token(lks_generator *generator, lks_action *action)
{
    size_t offset = pick_offset(generator);
    return lks_make_edit(generator, lks_point_at(offset), pick_token(generator), action);
}

static bool start_line_with_token(lks_generator *generator, lks_action *action)
{
    size_t offset = pick_line(generator).start_byte;
    return lks_make_edit(generator, lks_point_at(offset), pick_token(generator), action);
}

static bool erase_characters(lks_generator *generator, lks_action *action)
{
    enum {
        MOST_BYTES = 8
    };
    size_t start = pick_offset(generator);
    size_t length = 1 + lks_random_below(generator->random, MOST_BYTES);
    lks_span span = {start, lks_character_start(generator, start + length)};
    return lks_make_edit(generator, span, lks_xstrdup(""), action);
}

/* A word from elsewhere makes duplicates and new references, which a made-up one would not. */
static bool borrow_word(lks_generator *generator, lks_action *action)
{
    lks_span replaced = pick_run(generator, is_in_word);
    return lks_make_edit(generator, replaced,
                         lks_copy_source(generator, pick_run(generator, is_in_word)), action);
}

static bool erase_line(lks_generator *generator, lks_action *action)
{
    return lks_make_edit(generator, pick_line(generator), lks_xstrdup(""), action);
}

static bool copy_line(lks_generator *generator, lks_action *action)
{
    size_t offset = pick_line(generator).start_byte;
    return lks_make_edit(generator, lks_point_at(offset),
                         lks_copy_source(generator, pick_line(generator)), action);
}

bool lks_make_plain_edit(lks_generator *generator, lks_action *action)
{
    static lks_move_maker *const makers[] = {type_token,       type_token,  start_line_with_token,
                                             erase_characters, borrow_word, erase_line,
                                             copy_line};
    return LKS_PICK(generator->random, makers)(generator, action);
}
