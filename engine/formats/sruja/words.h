/* Sruja's characters, keywords and strings. Our parser takes any keyword as an id too. */
#ifndef LKS_FORMATS_SRUJA_WORDS_H
#define LKS_FORMATS_SRUJA_WORDS_H

#include "base/buffer.h"
#include "base/scan.h"

static inline bool lks_sruja_is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static inline bool lks_sruja_is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static inline void lks_sruja_append(lks_buffer *buffer, lks_scan text)
{
    lks_buffer_append(buffer, text.at, lks_scan_length(text));
}

/* Pass over one LF, CRLF or CR. */
bool lks_sruja_scan_line_end(lks_scan *scan);

/* Pass over a line comment, without its line end, or a block comment that is closed. */
bool lks_sruja_scan_comment(lks_scan *scan);

/* Whether `word` is in a list with single spaces between. */
bool lks_sruja_is_among(lks_scan word, const char *list);

/* What a patch may write as an id, a kind or a verb. */
bool lks_sruja_is_identifier(lks_scan word);

/* Whether Sruja's own lexer sees a keyword at the start of the word, so that it cannot be a name.
 */
bool lks_sruja_is_reserved_word(lks_scan word);

/* The kinds that the keyword-first grammar has. */
bool lks_sruja_is_kind_keyword(lks_scan word);

/* The properties that take one string. */
bool lks_sruja_is_property(lks_scan word);

/* Words that start a statement with a body, which is not an element. */
bool lks_sruja_is_block_keyword(lks_scan word);

/* The spelling of a kind in one grammar: storage is `datastore` when the keyword is first. */
lks_scan lks_sruja_spell_kind(lks_scan kind, bool is_keyword_first);

/* Append what a token means: a string without its quotes and escapes, or else its spelling. */
void lks_sruja_append_value(lks_buffer *value, lks_scan token);
bool lks_sruja_has_value(lks_scan token, const char *value);

void lks_sruja_append_quoted(lks_buffer *text, lks_scan value, char quote);

#endif
