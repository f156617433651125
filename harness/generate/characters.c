/* The characters that editors most often miscount: those whose lengths differ in UTF-8, UTF-16 and
 * code points, and the three line ends. */
#include "generate/moves.h"

const char *lks_pick_unusual_character(lks_random *random)
{
    static const char *const characters[] = {"\u00E9",
                                             "\u00DF",
                                             "\u0416",
                                             "\u05E9",
                                             "\u65E5",
                                             "\u20AC",
                                             "\U0001F600",
                                             "\U0001F600",
                                             "\U0001D11E",
                                             "\U00020BB7",
                                             "\U0001F469\u200D\U0001F4BB",
                                             "e\u0301",
                                             "\u00A0",
                                             "\u2028",
                                             "\uFEFF"};
    return LKS_PICK(random, characters);
}

const char *lks_pick_line_end(lks_random *random)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    return LKS_PICK(random, line_ends);
}

char *lks_draw_keys(lks_random *random)
{
    static const char *const plain[] = {"a", "e", "x", "Q", "1", "0", " ", "_"};
    lks_buffer keys = LKS_BUFFER;
    for (int left = lks_random_between(random, 1, 3); left > 0; left--)
        lks_buffer_append_string(&keys, lks_random_percent(random, 35)
                                            ? lks_pick_unusual_character(random)
                                            : LKS_PICK(random, plain));
    return keys.bytes;
}

static bool scan_line_end(lks_scan *text)
{
    return lks_scan_literal(text, "\r\n") || lks_scan_byte(text, '\n') || lks_scan_byte(text, '\r');
}

/* Mostly the next one after some place, and at times all of them. */
bool lks_make_line_end_change(lks_generator *generator, lks_action *action)
{
    lks_scan source = generator->now->source;
    const char *line_end = lks_pick_line_end(generator->random);
    bool changes_all = lks_random_percent(generator->random, 15);
    lks_scan rest = source;
    if (!changes_all)
        rest.at += lks_random_below(generator->random, lks_scan_length(source) + 1);
    while (!lks_scan_done(&rest) && *rest.at != '\n' && *rest.at != '\r')
        rest.at++;
    size_t start = (size_t)(rest.at - source.at);
    lks_buffer text = LKS_BUFFER;
    while (!lks_scan_done(&rest) && (changes_all || text.size == 0)) {
        if (scan_line_end(&rest))
            lks_buffer_append_string(&text, line_end);
        else
            lks_buffer_append_byte(&text, *rest.at++);
    }
    lks_span span = {start, (size_t)(rest.at - source.at)};
    return lks_make_change(generator, span, lks_take_text(&text), action);
}
