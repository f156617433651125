/* What might go from text of any syntax: indented blocks, lines, the items between brackets, the
 * brackets around an item, tokens, and at last characters. These are guesses, which the target
 * then judges. */
#include "languages/text/cuts.h"

#include "base/utf8.h"

enum {
    /* Past these sizes, a source has too many for each to be worth a trial. */
    MOST_TOKENIZED_BYTES = 1000,
    MOST_FINELY_CUT_BYTES = 120
};

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static size_t next_line(lks_scan source, size_t offset)
{
    lks_scan rest = {source.at + offset, source.end};
    while (!lks_scan_done(&rest) && !is_line_end(*rest.at))
        rest.at++;
    lks_scan_byte(&rest, '\r');
    lks_scan_byte(&rest, '\n');
    return (size_t)(rest.at - source.at);
}

static void find_lines(lks_scan source, lks_cuts *found)
{
    for (size_t start = 0; start < lks_scan_length(source); start = next_line(source, start))
        lks_add_cut(found, start, next_line(source, start));
}

/* Each line with the deeper ones under it, with and without the one that may close them. */
static void find_blocks(lks_scan source, lks_cuts *found)
{
    size_t size = lks_scan_length(source);
    for (size_t start = 0; start < size; start = next_line(source, start)) {
        size_t depth = strspn(source.at + start, " \t");
        size_t body = next_line(source, start);
        size_t end = body;
        while (end < size &&
               (strspn(source.at + end, " \t") > depth || is_line_end(source.at[end])))
            end = next_line(source, end);
        if (end == body)
            continue;
        bool is_closed =
            end < size && strchr(")]}<", source.at[end + strspn(source.at + end, " \t")]);
        lks_add_cut(found, start, is_closed ? next_line(source, end) : end);
    }
}

static bool is_in_word(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '_' ||
           (unsigned char)byte > INT8_MAX;
}

/* A word, a run of blanks, or one other character. */
static size_t token_end(lks_scan source, size_t start)
{
    bool (*belongs)(char) = is_in_word(source.at[start]) ? is_in_word : lks_is_space;
    size_t end = start + 1;
    while (belongs(source.at[start]) && end < lks_scan_length(source) && belongs(source.at[end]))
        end++;
    return end;
}

/* The same, or a string that closes on its line. */
static size_t atom_end(lks_scan source, size_t start)
{
    char quote = source.at[start];
    size_t size = lks_scan_length(source);
    size_t end = start + 1;
    if (quote == '"' || quote == '\'') {
        while (end < size && source.at[end] != quote && !is_line_end(source.at[end]))
            end += source.at[end] == '\\' ? 2 : 1;
        if (end < size && source.at[end] == quote)
            return end + 1;
    }
    return token_end(source, start);
}

/* Balanced brackets, or an atom that is neither blank nor punctuation. */
typedef struct term {
    lks_span span;
    size_t parent; /* SIZE_MAX at the top. */
    size_t item_start;
} term;

typedef struct bracketing {
    LKS_VECTOR(term) terms;
    lks_cuts items; /* Each with one of the separators beside it. */
} bracketing;

static void end_item(bracketing *found, lks_scan source, size_t *item_start, size_t end)
{
    bool is_last = strchr(",;", source.at[end - 1]) == NULL;
    bool follows_comma = *item_start > 0 && source.at[*item_start - 1] == ',';
    lks_add_cut(&found->items, *item_start - (is_last && follows_comma ? 1 : 0), end);
    *item_start = end;
}

static bracketing find_brackets(lks_scan source)
{
    bracketing found = {0};
    size_t open = SIZE_MAX;
    size_t top_item_start = 0;
    for (size_t start = 0, end; start < lks_scan_length(source); start = end) {
        end = atom_end(source, start);
        char first = source.at[start];
        size_t *item_start =
            open != SIZE_MAX ? &found.terms.items[open].item_start : &top_item_start;
        if (first == ',' || first == ';') {
            end_item(&found, source, item_start, end);
        } else if (open != SIZE_MAX && (first == ')' || first == ']' || first == '}')) {
            if (*item_start < start)
                end_item(&found, source, item_start, start);
            found.terms.items[open].span.end_byte = end;
            open = found.terms.items[open].parent;
        } else if (first == '(' || first == '[' || first == '{') {
            LKS_ADD(&found.terms, ((term){{start, end}, open, end}));
            open = found.terms.count - 1;
        } else if (is_in_word(first) || (end - start > 1 && !lks_is_space(first))) {
            LKS_ADD(&found.terms, ((term){{start, end}, open, 0}));
        }
    }
    return found;
}

static int compare_cuts(const void *a, const void *b)
{
    lks_span left = ((const lks_cut *)a)->spans[0];
    lks_span right = ((const lks_cut *)b)->spans[0];
    if (left.start_byte != right.start_byte)
        return left.start_byte < right.start_byte ? -1 : 1;
    return (left.end_byte < right.end_byte) - (left.end_byte > right.end_byte);
}

static void find_items(lks_scan source, lks_cuts *found)
{
    bracketing brackets = find_brackets(source);
    if (brackets.items.count > 1)
        qsort(brackets.items.items, brackets.items.count, sizeof(lks_cut), compare_cuts);
    for (size_t i = 0; i < brackets.items.count; i++)
        LKS_ADD(found, brackets.items.items[i]);
    free(brackets.items.items);
    free(brackets.terms.items);
}

/* What is between brackets or quotes; and the brackets with all else but one term in them. */
static void find_contents_and_wrappers(lks_scan source, lks_cuts *found)
{
    bracketing brackets = find_brackets(source);
    bool is_small = lks_scan_length(source) <= MOST_TOKENIZED_BYTES;
    for (size_t i = 0; i < brackets.terms.count; i++) {
        const term *inner = &brackets.terms.items[i];
        bool is_word = is_in_word(source.at[inner->span.start_byte]);
        if (!is_word)
            lks_add_cut(found, inner->span.start_byte + 1, inner->span.end_byte - 1);
        if (inner->parent == SIZE_MAX || !(is_small || inner->item_start > 0))
            continue;
        lks_span outer = brackets.terms.items[inner->parent].span;
        if (lks_span_contains(outer, inner->span))
            lks_add_unwrapping(found, outer, inner->span);
    }
    free(brackets.items.items);
    free(brackets.terms.items);
}

static void find_tokens(lks_scan source, lks_cuts *found)
{
    size_t size = lks_scan_length(source);
    for (size_t start = 0; size <= MOST_TOKENIZED_BYTES && start < size;
         start = token_end(source, start))
        lks_add_cut(found, start, token_end(source, start));
}

/* Of each word, all but its first character, which keeps it a word. */
static void find_word_tails(lks_scan source, lks_cuts *found)
{
    size_t size = lks_scan_length(source);
    for (size_t start = 0; size <= MOST_TOKENIZED_BYTES && start < size;
         start = token_end(source, start)) {
        size_t second = start + 1;
        while (second < size && lks_utf8_is_continuation(source.at[second]))
            second++;
        lks_add_cut(found, second, token_end(source, start));
    }
}

static void find_characters(lks_scan source, lks_cuts *found)
{
    size_t size = lks_scan_length(source);
    for (size_t start = 0, end; size <= MOST_FINELY_CUT_BYTES && start < size; start = end) {
        end = start + 1;
        while (end < size && lks_utf8_is_continuation(source.at[end]))
            end++;
        lks_add_cut(found, start, end);
    }
}

static lks_cut_finder *const finders[] = {
    find_items,  find_blocks,     find_lines,     find_contents_and_wrappers,
    find_tokens, find_word_tails, find_characters};

const lks_language_cuts lks_text_cuts = {finders, LKS_COUNT(finders)};
