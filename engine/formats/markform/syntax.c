#include "formats/markform/syntax.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/scan.h"

enum {
    MOST_MATCH_STEPS = 100000,
    MOST_MATCH_KIBIBYTES = 8192
};

bool lks_form_is_date(const char *text)
{
    static const char shape[] = "0000-00-00";
    static const long month_days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (size_t i = 0; i < sizeof shape; i++) {
        if (shape[i] == '0' ? !lks_is_digit(text[i]) : text[i] != shape[i])
            return false;
    }
    long year = strtol(text, NULL, 10), month = strtol(text + 5, NULL, 10);
    long day = strtol(text + 8, NULL, 10);
    bool is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= 12 && day >= 1 &&
           day <= month_days[month - 1] + (month == 2 && is_leap_year);
}

bool lks_form_is_url(const char *text)
{
    lks_scan rest = lks_scan_string(text);
    return (lks_scan_literal_any_case(&rest, "http://") ||
            lks_scan_literal_any_case(&rest, "https://")) &&
           strcspn(rest.at, "/?#") > 0 && strpbrk(rest.at, " \t\n") == NULL;
}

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

/* Gives what pcre2_match does. */
static int search(pcre2_general_context *general, const char *pattern, const char *text)
{
    /* These bring PCRE2's dialect close to JavaScript's. */
    const uint32_t options = PCRE2_UTF | PCRE2_ALT_BSUX | PCRE2_ALLOW_EMPTY_CLASS |
                             PCRE2_DOLLAR_ENDONLY | PCRE2_MATCH_UNSET_BACKREF |
                             PCRE2_NEVER_BACKSLASH_C;
    pcre2_compile_context *compiling = pcre2_compile_context_create(general);
    pcre2_match_context *matching = pcre2_match_context_create(general);
    pcre2_match_data *found = pcre2_match_data_create(1, general);
    pcre2_code *code = NULL;
    int result = PCRE2_ERROR_BADDATA;
    if (compiling != NULL && matching != NULL && found != NULL)
        code = pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, options, &(int){0},
                             &(PCRE2_SIZE){0}, compiling);
    if (code != NULL) {
        pcre2_set_match_limit(matching, MOST_MATCH_STEPS);
        pcre2_set_heap_limit(matching, MOST_MATCH_KIBIBYTES);
        result = pcre2_match(code, (PCRE2_SPTR)text, strlen(text), 0, 0, found, matching);
    }
    pcre2_code_free(code);
    pcre2_match_data_free(found);
    pcre2_match_context_free(matching);
    pcre2_compile_context_free(compiling);
    return result;
}

lks_pattern_verdict lks_form_match(const lks_allocator *allocator, const char *pattern,
                                   const char *text)
{
    matcher_memory memory = {allocator, false};
    pcre2_general_context *general = pcre2_general_context_create(allocate, release, &memory);
    if (general == NULL)
        return LKS_PATTERN_NO_MEMORY;
    int result = search(general, pattern, text);
    pcre2_general_context_free(general);
    if (memory.ran_out)
        return LKS_PATTERN_NO_MEMORY;
    if (result == PCRE2_ERROR_NOMATCH)
        return LKS_PATTERN_DIFFERS;
    return result >= 0 ? LKS_PATTERN_MATCHES : LKS_PATTERN_UNUSABLE;
}
