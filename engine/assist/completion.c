/* Completion: caret.c says what kind of word is being typed, and the candidates of that kind come
 * from the registry, or from the text for ids and end tags. They are filtered by the typed prefix,
 * sorted and deduplicated. */
#include <lockstep/assist.h>

#include <assert.h>
#include <stdlib.h>

#include "assist/caret.h"
#include "assist/vocabulary.h"
#include "base/buffer.h"
#include "base/fault.h"
#include "base/mark.h"
#include "base/memory.h"
#include "base/span.h"
#include "base/utf8.h"
#include "xml/characters.h"

typedef struct offers {
    lks_scan text;
    lks_caret caret;
    LKS_VECTOR(lks_scan) words;
    const char *suffix;   /* Inserted after any of them. */
    const char *word_end; /* What follows the caret in its word is replaced too. */
} offers;

static lks_status offer(offers *self, lks_scan word)
{
    lks_scan typed = self->caret.word;
    if (lks_scan_done(&word) || lks_scan_length(word) < lks_scan_length(typed))
        return LKS_OK;
    bool ignores_case = self->caret.kind == LKS_CARET_PROPERTY;
    for (size_t i = 0; i < lks_scan_length(typed); i++) {
        if (word.at[i] != (ignores_case ? lks_to_lower(typed.at[i]) : typed.at[i]))
            return LKS_OK;
    }
    return LKS_PUSH(NULL, &self->words, word);
}

/* Add `suffix` to each word, unless the text after the caret already goes on with its first byte.
 */
static void want_suffix(offers *self, const char *suffix)
{
    lks_scan rest = {self->word_end, self->text.end};
    lks_scan_spaces(&rest);
    if (lks_scan_peek(&rest) != suffix[0])
        self->suffix = suffix;
}

static lks_status offer_elements(offers *self)
{
    for (int tag = LKS_SVG_SVG; tag < LKS_SVG_TAG_COUNT; tag++)
        LKS_TRY(offer(self, lks_scan_string(lks_svg_tag_names[tag])));
    return LKS_OK;
}

/* The innermost open element is the last one that was opened at the caret's depth. */
static lks_status offer_end_tag(offers *self)
{
    lks_walk walk = lks_walk_start(self->text.at, lks_scan_length(self->text));
    lks_scan name = {self->text.at, self->text.at};
    size_t depth = 0;
    while (lks_walk_next(&walk) && walk.text.end <= self->caret.word.at) {
        size_t next_depth = lks_depth_after(&walk, depth);
        if (next_depth > depth && next_depth == self->caret.depth)
            name = walk.tag_name;
        depth = next_depth;
    }
    LKS_MARK(COMPLETION_END_TAG);
    want_suffix(self, ">");
    return offer(self, name);
}

/* The name that the caret is in does not count. */
static bool has_attribute(const lks_caret *caret, lks_scan name)
{
    lks_walk walk = caret->tag;
    while (lks_walk_next(&walk)) {
        lks_token_kind kind = walk.token.kind;
        if (kind == LKS_TOKEN_WHITESPACE || kind == LKS_TOKEN_ATTRIBUTE_VALUE)
            continue;
        if (kind != LKS_TOKEN_ATTRIBUTE_NAME)
            break;
        bool is_being_typed = !lks_scan_done(&caret->word) && walk.text.at == caret->word.at;
        bool is_link_too = lks_scan_equals(name, lks_keys[LKS_KEY_HREF].name) &&
                           lks_scan_same(lks_local_name(walk.text), name);
        if (!is_being_typed && (is_link_too || lks_scan_same(walk.text, name)))
            return true;
    }
    return false;
}

static lks_status offer_attribute(offers *self, lks_scan name)
{
    bool is_there = has_attribute(&self->caret, name) && !LKS_FAULT("offered-twice");
    return is_there ? LKS_OK : offer(self, name);
}

static lks_status offer_attributes(offers *self)
{
    LKS_MARK(COMPLETION_ATTRIBUTE);
    want_suffix(self, "=\"\"");
    lks_scan core = lks_scan_string(LKS_CORE_ATTRIBUTES);
    for (lks_scan name; lks_scan_list_word(&core, &name);)
        LKS_TRY(offer_attribute(self, name));
    for (int key = 0; key < LKS_KEY_COUNT; key++) {
        if (lks_tag_takes(self->caret.tag.tag, (lks_key)key))
            LKS_TRY(offer_attribute(self, lks_scan_string(lks_keys[key].name)));
    }
    return LKS_OK;
}

static lks_status offer_properties(offers *self)
{
    LKS_MARK(COMPLETION_PROPERTY);
    want_suffix(self, ":");
    for (int key = 0; key < LKS_PROPERTY_COUNT; key++) {
        lks_scan name = lks_scan_string(lks_keys[key].name);
        if (lks_find_property(name) != LKS_KEY_COUNT)
            LKS_TRY(offer(self, name));
    }
    return LKS_OK;
}

static lks_status offer_list(offers *self, const char *words)
{
    lks_scan list = lks_scan_string(words);
    for (lks_scan word; lks_scan_list_word(&list, &word);)
        LKS_TRY(offer(self, word));
    return LKS_OK;
}

/* Words that belong to a syntax, and so are in no key's own list. */
static const char *syntax_keywords(lks_syntax syntax)
{
    if (syntax == LKS_SYNTAX_PAINT)
        return "none currentColor";
    if (syntax == LKS_SYNTAX_COLOR)
        return "currentColor";
    bool may_be_none = syntax == LKS_SYNTAX_LINK || syntax == LKS_SYNTAX_CLIP ||
                       syntax == LKS_SYNTAX_DASHES || syntax == LKS_SYNTAX_FILTERS;
    return may_be_none ? "none" : "";
}

static lks_status offer_keywords(offers *self)
{
    const lks_key_info *info = &lks_keys[self->caret.key];
    LKS_MARK(COMPLETION_KEYWORD);
    if (info->keywords != NULL)
        LKS_TRY(offer_list(self, info->keywords));
    bool is_color = info->syntax == LKS_SYNTAX_PAINT || info->syntax == LKS_SYNTAX_COLOR;
    for (size_t i = 0; is_color && lks_color_name(i) != NULL; i++)
        LKS_TRY(offer(self, lks_scan_string(lks_color_name(i))));
    return offer_list(self, syntax_keywords(info->syntax));
}

static lks_status offer_ids(offers *self)
{
    lks_walk walk = lks_walk_start(self->text.at, lks_scan_length(self->text));
    while (lks_walk_next(&walk)) {
        if (walk.token.kind != LKS_TOKEN_ATTRIBUTE_VALUE || !lks_scan_equals(walk.attribute, "id"))
            continue;
        LKS_MARK(COMPLETION_ID);
        /* Anything but a plain name would need escaping for the place where it lands. */
        lks_scan rest = lks_walk_content(&walk);
        if (lks_xml_scan_name_token(&rest) && lks_scan_done(&rest))
            LKS_TRY(offer(self, lks_walk_content(&walk)));
    }
    return LKS_OK;
}

static lks_status gather(offers *self)
{
    switch (self->caret.kind) {
    case LKS_CARET_ELEMENT:
        return offer_elements(self);
    case LKS_CARET_END_TAG:
        return offer_end_tag(self);
    case LKS_CARET_ATTRIBUTE:
        return offer_attributes(self);
    case LKS_CARET_PROPERTY:
        return offer_properties(self);
    case LKS_CARET_KEYWORD:
        return offer_keywords(self);
    case LKS_CARET_ID:
        return offer_ids(self);
    case LKS_CARET_NOTHING:
        break;
    }
    return LKS_OK;
}

static int compare_words(const void *first, const void *second)
{
    const lks_scan *a = first;
    const lks_scan *b = second;
    int order = memcmp(a->at, b->at, lks_min(lks_scan_length(*a), lks_scan_length(*b)));
    if (order != 0 || lks_scan_length(*a) == lks_scan_length(*b))
        return order;
    return lks_scan_length(*a) < lks_scan_length(*b) ? -1 : 1;
}

/* Every string is made before the first visit, so that a failure visits nothing. */
static lks_status visit(offers *self, lks_completion_visitor *visitor, void *context)
{
    lks_scan *words = self->words.items;
    qsort(words, self->words.count, sizeof *words, compare_words);
    lks_buffer strings = {0};
    for (size_t i = 0; i < self->words.count; i++) {
        if (i > 0 && lks_scan_same(words[i - 1], words[i]))
            continue;
        lks_buffer_append(&strings, words[i].at, lks_scan_length(words[i]));
        lks_buffer_append_byte(&strings, '\0');
        lks_buffer_append(&strings, words[i].at, lks_scan_length(words[i]));
        lks_buffer_append(&strings, self->suffix, strlen(self->suffix) + 1);
    }

    lks_status status = lks_buffer_status(&strings);
    lks_completion completion = {.span = {(size_t)(self->caret.word.at - self->text.at),
                                          (size_t)(self->word_end - self->text.at)}};
    for (size_t offset = 0; status == LKS_OK && offset < strings.size;) {
        completion.label = strings.bytes + offset;
        offset += strlen(completion.label) + 1;
        completion.text = strings.bytes + offset;
        offset += strlen(completion.text) + 1;
        visitor(context, &completion);
    }
    lks_buffer_free(&strings);
    return status;
}

static bool continues_word(lks_caret_kind kind, char byte)
{
    /* These completions include their suffix, so the whole old name is replaced, with any prefix or
     * dot. */
    if ((kind == LKS_CARET_ATTRIBUTE || kind == LKS_CARET_END_TAG) && (byte == ':' || byte == '.'))
        return true;
    return lks_css_is_word_byte(byte);
}

lks_status lks_complete(const char *text, size_t byte_count, size_t offset,
                        lks_completion_visitor *visitor, void *context)
{
    assert(text != NULL || byte_count == 0);
    assert(visitor != NULL);
    if (offset > byte_count || (offset < byte_count && lks_utf8_is_continuation(text[offset])))
        return LKS_ERROR_RANGE;
    if (offset == 0)
        return LKS_OK;

    offers self = {.text = {text, text + byte_count},
                   .caret = lks_caret_find(text, byte_count, offset),
                   .suffix = ""};
    self.word_end = text + offset;
    while (self.word_end < self.text.end && continues_word(self.caret.kind, *self.word_end))
        self.word_end++;
    lks_status status = gather(&self);
    if (status == LKS_OK && self.words.count > 0)
        status = visit(&self, visitor, context);
    lks_free(NULL, self.words.items);
    return status;
}
