/* Matches a JavaScript regular expression with PCRE2, after translating it. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/memory.h"
#include "formats/markform/pattern_translation.h"
#include "formats/markform/syntax.h"

enum {
    MOST_MATCH_STEPS = 100000,
    MOST_MATCH_KIBIBYTES = 8192
};

typedef struct matcher_memory {
    const lks_allocator *allocator;
    bool ran_out;
} matcher_memory;

static void *allocate(size_t byte_count, void *context)
{
    matcher_memory *memory = context;
    void *block = lks_allocate(memory->allocator, byte_count);
    memory->ran_out |= block == NULL;
    return block;
}

static void release(void *block, void *context)
{
    lks_free(((matcher_memory *)context)->allocator, block);
}

/* NULL if the pattern is invalid, or too large for PCRE2. */
static pcre2_code *compile(matcher_memory *memory, pcre2_general_context *general, lks_scan pattern,
                           lks_lookbehind_style style)
{
    const uint32_t options = PCRE2_UTF | PCRE2_ALLOW_EMPTY_CLASS | PCRE2_MATCH_UNSET_BACKREF;
    lks_buffer translation = {.allocator = memory->allocator};
    lks_status status = lks_translate_pattern(pattern, style, &translation);
    memory->ran_out |= status == LKS_ERROR_MEMORY;
    pcre2_compile_context *context = pcre2_compile_context_create(general);
    pcre2_code *code = NULL;
    if (status == LKS_OK && context != NULL)
        code = pcre2_compile((PCRE2_SPTR)lks_buffer_string(&translation), translation.size, options,
                             &(int){0}, &(PCRE2_SIZE){0}, context);
    pcre2_compile_context_free(context);
    lks_buffer_free(&translation);
    return code;
}

/* Gives what pcre2_match does. */
static int search(matcher_memory *memory, pcre2_general_context *general, lks_scan pattern,
                  lks_scan text)
{
    pcre2_code *code = compile(memory, general, pattern, LKS_LOOKBEHIND_NATIVE);
    if (code == NULL && !memory->ran_out)
        code = compile(memory, general, pattern, LKS_LOOKBEHIND_ANY_LENGTH);
    pcre2_match_context *matching = pcre2_match_context_create(general);
    pcre2_match_data *found = pcre2_match_data_create(1, general);
    int result = PCRE2_ERROR_BADDATA;
    if (code != NULL && matching != NULL && found != NULL) {
        pcre2_set_match_limit(matching, MOST_MATCH_STEPS);
        pcre2_set_heap_limit(matching, MOST_MATCH_KIBIBYTES);
        result =
            pcre2_match(code, (PCRE2_SPTR)text.at, lks_scan_length(text), 0, 0, found, matching);
    }
    pcre2_code_free(code);
    pcre2_match_data_free(found);
    pcre2_match_context_free(matching);
    return result;
}

lks_pattern_verdict lks_form_match(const lks_allocator *allocator, const char *pattern,
                                   const char *text)
{
    lks_buffer pattern_units = {.allocator = allocator}, text_units = pattern_units;
    lks_append_code_units(&pattern_units, pattern);
    lks_append_code_units(&text_units, text);
    matcher_memory memory = {allocator, pattern_units.failed || text_units.failed};
    pcre2_general_context *general = pcre2_general_context_create(allocate, release, &memory);
    int result = PCRE2_ERROR_BADDATA;
    if (!memory.ran_out)
        result =
            search(&memory, general, lks_buffer_scan(&pattern_units), lks_buffer_scan(&text_units));
    pcre2_general_context_free(general);
    lks_buffer_free(&pattern_units);
    lks_buffer_free(&text_units);
    if (memory.ran_out)
        return LKS_PATTERN_NO_MEMORY;
    if (result == PCRE2_ERROR_NOMATCH)
        return LKS_PATTERN_DIFFERS;
    return result >= 0 ? LKS_PATTERN_MATCHES : LKS_PATTERN_UNUSABLE;
}
