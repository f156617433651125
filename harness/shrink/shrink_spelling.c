/* Plainer names, values and blanks, so that failures that are alike end in the same script.
 *
 * A token is respelled wherever the script has it, in the document and in what the edits write, so
 * that an end tag still matches its start tag and a reference its definition. A word becomes the
 * first letter that no other word is, or failing that "a"; a number becomes 0 or 1; and any run of
 * blanks becomes one space, or one line feed. */
#include "shrink/shrinker.h"

enum {
    MOST_RESPELLED_BYTES = 4000
};

static bool is_in_word(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '_' ||
           (unsigned char)byte > INT8_MAX;
}

/* A word or a run of blanks. False at the end of the text. */
static bool take_token(lks_scan *rest, lks_scan *token)
{
    while (!lks_scan_done(rest) && !is_in_word(*rest->at) && !lks_is_space(*rest->at))
        rest->at++;
    *token = (lks_scan){rest->at, rest->at};
    bool (*belongs)(char) = is_in_word(lks_scan_peek(rest)) ? is_in_word : lks_is_space;
    while (!lks_scan_done(rest) && belongs(*rest->at))
        token->end = ++rest->at;
    return !lks_scan_done(token);
}

static bool writes_text(const lks_action *action)
{
    return action->kind == LKS_DO_REPLACE || action->kind == LKS_DO_TYPE;
}

static bool is_listed(const lks_strings *tokens, lks_scan token)
{
    for (size_t i = 0; i < tokens->count; i++) {
        if (lks_scan_equals(token, tokens->items[i]))
            return true;
    }
    return false;
}

static void list_tokens_of(lks_scan text, lks_strings *tokens)
{
    for (lks_scan token; take_token(&text, &token);) {
        if (!is_listed(tokens, token))
            LKS_ADD(tokens, lks_xstrdup_scan(token));
    }
}

/* Each once, in the order in which they first come. */
static lks_strings list_tokens(const lks_script *script)
{
    lks_strings tokens = {0};
    list_tokens_of(lks_buffer_scan(&script->document), &tokens);
    for (size_t i = 0; i < script->actions.count; i++) {
        if (writes_text(&script->actions.items[i]))
            list_tokens_of(lks_scan_string(script->actions.items[i].text), &tokens);
    }
    return tokens;
}

static char *respelled(const char *text, const char *old, const char *plain)
{
    lks_buffer result = LKS_BUFFER;
    lks_scan rest = lks_scan_string(text);
    for (lks_scan token; take_token(&rest, &token);) {
        if (!lks_scan_equals(token, old))
            continue;
        lks_buffer_add(&result, (lks_scan){text, token.at});
        lks_buffer_append_string(&result, plain);
        text = token.end;
    }
    lks_buffer_append_string(&result, text);
    return result.bytes;
}

static void respell_in_place(char **text, const char *old, const char *plain)
{
    char *result = *text != NULL ? respelled(*text, old, plain) : NULL;
    free(*text);
    *text = result;
}

static bool try_respelling(lks_shrinker *shrinker, const char *old, const char *plain)
{
    const lks_script *best = shrinker->best;
    size_t count = best->actions.count;
    char **texts = lks_xcalloc(count + 1, sizeof *texts);
    lks_rewrite rewrite = {.texts = texts};
    lks_scan rest = lks_buffer_scan(&best->document);
    for (lks_scan token; take_token(&rest, &token);) {
        size_t start = (size_t)(token.at - best->document.bytes);
        if (lks_scan_equals(token, old))
            LKS_ADD(&rewrite.document,
                    ((lks_edit){{start, start + strlen(old)}, plain, strlen(plain)}));
    }
    for (size_t i = 0; i < count; i++) {
        if (writes_text(&best->actions.items[i]))
            texts[i] = respelled(best->actions.items[i].text, old, plain);
    }
    lks_script candidate = lks_rewritten(shrinker, &rewrite);
    for (size_t i = 0; i < count; i++) {
        lks_action *action = &candidate.actions.items[i];
        respell_in_place(&action->id, old, plain);
        for (size_t k = 0; k < action->ids.count; k++)
            respell_in_place(&action->ids.items[k], old, plain);
        free(texts[i]);
    }
    free(texts);
    free(rewrite.document.items);
    return lks_shrinker_try(shrinker, candidate);
}

static bool respell_token(lks_shrinker *shrinker, const lks_strings *tokens, const char *old)
{
    if (lks_is_space(old[0]))
        return try_respelling(shrinker, old, " ") || try_respelling(shrinker, old, "\n");
    if (lks_is_digit(old[0]))
        return try_respelling(shrinker, old, "0") || try_respelling(shrinker, old, "1");
    char unused[] = "a";
    while (unused[0] < 'z' && is_listed(tokens, lks_scan_string(unused)))
        unused[0]++;
    return try_respelling(shrinker, old, unused) || try_respelling(shrinker, old, "a");
}

bool lks_shrink_spelling(lks_shrinker *shrinker)
{
    if (!shrinker->best->is_text || shrinker->best->document.size > MOST_RESPELLED_BYTES)
        return false;
    bool has_shrunk = false;
    lks_strings first_tokens = list_tokens(shrinker->best);
    for (size_t i = 0; i < first_tokens.count && shrinker->work_left > 0; i++) {
        lks_strings tokens = list_tokens(shrinker->best);
        has_shrunk = respell_token(shrinker, &tokens, first_tokens.items[i]) || has_shrunk;
        lks_strings_free(&tokens);
    }
    lks_strings_free(&first_tokens);
    return has_shrunk;
}
