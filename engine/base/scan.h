/* A cursor that advances towards an explicit end. A function that does not match leaves it alone.
 */
#ifndef LKS_BASE_SCAN_H
#define LKS_BASE_SCAN_H

#include <string.h>

#include <lockstep/base.h>

typedef struct lks_scan {
    const char *at;
    const char *end;
} lks_scan;

static inline lks_scan lks_scan_string(const char *string)
{
    return (lks_scan){string, string + strlen(string)};
}

static inline size_t lks_scan_length(lks_scan scan)
{
    return (size_t)(scan.end - scan.at);
}

static inline bool lks_scan_done(const lks_scan *scan)
{
    return scan->at == scan->end;
}

/* NUL at the end. */
static inline char lks_scan_peek(const lks_scan *scan)
{
    if (lks_scan_done(scan))
        return '\0';
    return *scan->at;
}

static inline bool lks_is_space(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static inline bool lks_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool lks_is_letter(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/* ASCII only: the C library's depends on the locale. */
static inline char lks_to_lower(char byte)
{
    if (byte >= 'A' && byte <= 'Z')
        return (char)(byte - 'A' + 'a');
    return byte;
}

/* -1 if the byte is not a hexadecimal digit. */
static inline int lks_hex_value(char byte)
{
    char lower = lks_to_lower(byte);
    if (lks_is_digit(byte))
        return byte - '0';
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Skips white space, and returns true if there was any. */
static inline bool lks_scan_spaces(lks_scan *scan)
{
    const char *start = scan->at;
    while (scan->at < scan->end && lks_is_space(*scan->at))
        scan->at++;
    return scan->at != start;
}

static inline bool lks_scan_byte(lks_scan *scan, char byte)
{
    if (lks_scan_done(scan) || *scan->at != byte)
        return false;
    scan->at++;
    return true;
}

static inline bool lks_scan_literal(lks_scan *scan, const char *literal)
{
    size_t length = strlen(literal);
    if (lks_scan_length(*scan) < length || memcmp(scan->at, literal, length) != 0)
        return false;
    scan->at += length;
    return true;
}

static inline bool lks_scan_literal_any_case(lks_scan *scan, const char *literal)
{
    const char *at = scan->at;
    for (; *literal != '\0'; literal++, at++) {
        if (at == scan->end || lks_to_lower(*at) != lks_to_lower(*literal))
            return false;
    }
    scan->at = at;
    return true;
}

static inline bool lks_scan_equals(lks_scan scan, const char *literal)
{
    return lks_scan_literal(&scan, literal) && lks_scan_done(&scan);
}

static inline bool lks_scan_equals_any_case(lks_scan scan, const char *literal)
{
    return lks_scan_literal_any_case(&scan, literal) && lks_scan_done(&scan);
}

static inline bool lks_scan_same(lks_scan a, lks_scan b)
{
    size_t length = lks_scan_length(a);
    return length == lks_scan_length(b) && memcmp(a.at, b.at, length) == 0;
}

/* The first occurrence, or NULL. */
static inline const char *lks_scan_find(lks_scan scan, const char *literal)
{
    if (strlen(literal) == 1)
        return memchr(scan.at, literal[0], lks_scan_length(scan));
    return memmem(scan.at, lks_scan_length(scan), literal, strlen(literal));
}

static inline lks_scan lks_scan_trimmed(lks_scan scan)
{
    lks_scan_spaces(&scan);
    while (scan.end > scan.at && lks_is_space(scan.end[-1]))
        scan.end--;
    return scan;
}

/* The next word of a list with spaces between. */
static inline bool lks_scan_list_word(lks_scan *list, lks_scan *word)
{
    lks_scan_spaces(list);
    word->at = list->at;
    while (!lks_scan_done(list) && !lks_is_space(*list->at))
        list->at++;
    word->end = list->at;
    return !lks_scan_done(word);
}

/* A string in either kind of quote; `content` is the text between the quotes. */
static inline bool lks_scan_quoted(lks_scan *scan, lks_scan *content)
{
    char quote = lks_scan_peek(scan);
    if (quote != '"' && quote != '\'')
        return false;
    const char *close = memchr(scan->at + 1, quote, lks_scan_length(*scan) - 1);
    if (close == NULL)
        return false;
    *content = (lks_scan){scan->at + 1, close};
    scan->at = close + 1;
    return true;
}

#endif
