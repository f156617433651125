#include "campaign/triage/known.h"

#include <fnmatch.h>

#include "shrink/trial.h"

static bool is_signature(lks_scan text)
{
    size_t slashes = 0;
    for (; text.at < text.end; text.at++) {
        if (*text.at == '/')
            slashes++;
        else if (!lks_is_letter(*text.at) && !lks_is_digit(*text.at) && *text.at != '_' &&
                 *text.at != '-' && *text.at != '*')
            return false;
    }
    return slashes == 2;
}

bool lks_validate_pattern(lks_scan pattern, lks_buffer *problem)
{
    lks_key key;
    return is_signature(pattern) || lks_key_parse(pattern, &key, problem);
}

static bool read_patterns(const char *path, lks_scan text, lks_strings *patterns,
                          lks_buffer *problem)
{

    for (size_t number = 1; !lks_scan_done(&text); number++) {
        lks_scan line = {text.at, text.at};
        while (text.at < text.end && *text.at != '\n' && *text.at != '\r')
            line.end = ++text.at;
        lks_scan_byte(&text, '\r');
        lks_scan_byte(&text, '\n');
        const char *comment = lks_scan_find(line, "#");
        line = lks_scan_trimmed((lks_scan){line.at, comment != NULL ? comment : line.end});
        if (lks_scan_done(&line))
            continue;
        lks_buffer cause = LKS_BUFFER;
        bool is_valid = lks_validate_pattern(line, &cause);
        if (!is_valid)
            lks_buffer_printf(problem, "%s:%zu: %s", path, number, cause.bytes);
        lks_buffer_free(&cause);
        if (!is_valid)
            return false;
        LKS_ADD(patterns, lks_xstrdup_scan(line));
    }
    return true;
}

bool lks_read_known(const char *path, lks_strings *patterns, lks_buffer *problem)
{
    lks_buffer text = LKS_BUFFER;
    bool is_ok = lks_read_text_file(path, &text, problem) &&
                 read_patterns(path, lks_buffer_scan(&text), patterns, problem);
    lks_buffer_free(&text);
    return is_ok;
}

/* A seed that `accept` wrote has the key that its diagnosis gave. Any other is taken to need every
 * trait that it has. */
static bool play_known_seed(const lks_target *target, const char *path, lks_strings *patterns,
                            lks_strings *fixed, lks_buffer *problem)
{
    lks_script seed = lks_script_make();
    lks_key key = {0};
    lks_buffer cause = LKS_BUFFER;
    bool is_ok = lks_script_read(path, &seed, problem);
    if (is_ok && seed.key[0] != '\0' && !lks_key_parse(lks_scan_string(seed.key), &key, &cause)) {
        lks_buffer_printf(problem, "%s:1: field \"key\": %s", path, cause.bytes);
        is_ok = false;
    }
    if (is_ok) {
        lks_finding finding = lks_try_once(target, &seed);
        lks_key found = lks_key_of(&finding);
        /* If it now fails in another way, its own bug is gone, and the other was never accepted. */
        bool is_as_recorded = seed.key[0] == '\0' || lks_key_is_alike(&key, &found);
        char text[LKS_KEY_BYTES];
        lks_key_print(seed.key[0] != '\0' ? &key : &found, text);
        if ((finding.state == LKS_SESSION_FAILED && is_as_recorded) || lks_key_is_flaky(&key))
            LKS_ADD(patterns, lks_xstrdup(text));
        else if (seed.known[0] != '\0')
            LKS_ADD(fixed, lks_xstrdup(path));
    }
    lks_buffer_free(&cause);
    lks_script_free(&seed);
    return is_ok;
}

bool lks_play_known_seeds(const lks_target *target, const char *folder, lks_strings *patterns,
                          lks_strings *fixed, lks_buffer *problem)
{
    lks_strings paths = {0};
    lks_buffer ignored = LKS_BUFFER; /* A lane with no open bug has no seeds. */
    lks_find_files(folder, ".jsonl", &paths, &ignored);
    bool is_ok = true;
    for (size_t i = 0; is_ok && i < paths.count; i++)
        is_ok = play_known_seed(target, paths.items[i], patterns, fixed, problem);
    lks_buffer_free(&ignored);
    lks_strings_free(&paths);
    return is_ok;
}

bool lks_pattern_matches(const char *pattern, const char *signature, const lks_key *key)
{
    if (lks_is_signature(pattern))
        return fnmatch(pattern, signature, FNM_PATHNAME) == 0;
    lks_key listed;
    lks_buffer ignored = LKS_BUFFER;
    bool matches =
        lks_key_parse(lks_scan_string(pattern), &listed, &ignored) && lks_key_covers(&listed, key);
    lks_buffer_free(&ignored);
    return matches;
}

const char *lks_find_known(const lks_strings *patterns, const char *signature, const lks_key *key)
{
    for (size_t i = 0; i < patterns->count; i++) {
        if (lks_pattern_matches(patterns->items[i], signature, key))
            return patterns->items[i];
    }
    return NULL;
}
