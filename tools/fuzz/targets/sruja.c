/* Sruja. The input is up to three files, parted by form feeds, and after a zero byte perhaps a
 * patch. That patch and a few drawn ones are held to the harness's judgments. */
#include <stdio.h>

#include "base/hash.h"
#include "formats/sruja/words.h"
#include "fuzz.h"
#include "languages/sruja/parts.h"

enum {
    MOST_FILES = 3,
    DRAWN_PATCHES = 3
};

/* Every byte is in one token, or is white space or a comment. */
static void check_tokens(const lks_sruja_source *source)
{
    const lks_sruja_token *tokens = source->tokens.items;
    for (size_t i = 1; i < source->tokens.count; i++) {
        REQUIRE(tokens[i - 1].span.end_byte <= tokens[i].span.start_byte);
        lks_scan gap = lks_sruja_part(
            source, (lks_span){tokens[i - 1].span.end_byte, tokens[i].span.start_byte});
        while (!lks_scan_done(&gap))
            REQUIRE(lks_scan_spaces(&gap) || lks_sruja_scan_comment(&gap));
    }
    REQUIRE(tokens[source->tokens.count - 1].span.start_byte == source->text.size);
}

/* The statements of a body follow each other without a gap, from brace to brace. */
static void check_statements(const lks_sruja_source *source)
{
    for (size_t i = 0; i < source->statements.count; i++) {
        const lks_sruja_statement *block = &source->statements.items[i];
        if (i > 0 && block->open == 0)
            continue;
        size_t next = block->open + 1;
        LKS_SRUJA_EACH_CHILD (index, source, i) {
            const lks_sruja_statement *child = &source->statements.items[index];
            REQUIRE(child->parent == i && child->first <= child->last);
            REQUIRE(child->first == next || child->last < block->open);
            next = lks_max(next, child->last + 1);
        }
        REQUIRE(next == block->last);
    }
}

static void check_parse(lks_scan text)
{
    lks_buffer copy = LKS_BUFFER;
    lks_buffer_add(&copy, text);
    lks_sruja_source *source;
    REQUIRE(lks_sruja_parse(&copy, &source) == LKS_OK);
    if (source->verdict == LKS_OK) {
        check_tokens(source);
        check_statements(source);
    } else {
        REQUIRE(source->error.position.line > 0 && source->error.message[0] != '\0');
    }
    lks_sruja_source_destroy(source);
}

static void check_description(const lks_sruja_sandbox *sandbox)
{
    lks_buffer description = LKS_BUFFER;
    if (lks_sruja_describe(sandbox->workspace, lks_buffer_write, &description) == LKS_OK) {
        cJSON *json = cJSON_Parse(description.bytes);
        REQUIRE(json != NULL);
        cJSON_Delete(json);
    }
    lks_buffer_free(&description);
}

/* It takes the patch. */
static void try_patch(lks_sruja_sandbox *sandbox, cJSON *patch)
{
    lks_buffer problem = LKS_BUFFER;
    bool holds = lks_sruja_try(sandbox, patch, &problem);
    fputs(lks_buffer_string(&problem), stderr);
    REQUIRE(holds);
    cJSON_Delete(patch);
}

static void open_files(lks_scan input, lks_sruja_sandbox *sandbox)
{
    static const char *const names[MOST_FILES] = {"a.sruja", "b.sruja", "c.sruja"};
    lks_buffer decoded = LKS_BUFFER;
    fuzz_append_utf8(&decoded, input);
    lks_sruja_text texts[MOST_FILES];
    size_t count = 0;
    for (lks_scan rest = lks_buffer_scan(&decoded); count == 0 || lks_scan_byte(&rest, '\f');
         count++) {
        const char *end = count + 1 < MOST_FILES ? lks_scan_find(rest, "\f") : NULL;
        texts[count] = (lks_sruja_text){names[count], {rest.at, end != NULL ? end : rest.end}};
        rest.at = texts[count].text.end;
        check_parse(texts[count].text);
    }
    lks_sruja_sandbox_open(sandbox, texts, count);
    lks_buffer_free(&decoded);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan input = fuzz_scan(bytes, byte_count);
    const char *zero = byte_count > 0 ? memchr(bytes, 0, byte_count) : NULL;
    lks_sruja_sandbox sandbox;
    open_files((lks_scan){input.at, zero != NULL ? zero : input.end}, &sandbox);
    check_description(&sandbox);

    cJSON *given;
    if (zero != NULL &&
        lks_json_parse(&lks_xallocator, (lks_scan){zero + 1, input.end}, &given, NULL) == LKS_OK)
        try_patch(&sandbox, given);
    lks_random random = lks_random_make(lks_hash_bytes(0, bytes, byte_count), 0);
    for (int i = 0; i < DRAWN_PATCHES && sandbox.receipt.status != LKS_ERROR_DIRTY; i++)
        try_patch(&sandbox, lks_sruja_draw_patch(&random, sandbox.texts, sandbox.file_count));
    lks_sruja_sandbox_close(&sandbox);
    return 0;
}
