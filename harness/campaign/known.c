#include "campaign/known.h"

#include <fnmatch.h>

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

static bool read_patterns(const char *path, lks_scan text, lks_strings *patterns,
                          lks_buffer *problem)
{
    enum {
        SHOWN_BYTES = 60
    };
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
        if (!is_signature(line)) {
            lks_buffer_printf(problem,
                              "%s:%zu: expected a signature such as render/pixels/edit, not \"",
                              path, number);
            lks_buffer_append_visible(problem, line.at, lks_scan_length(line), SHOWN_BYTES);
            lks_buffer_append_byte(problem, '"');
            return false;
        }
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

bool lks_is_known(const lks_strings *patterns, const char *signature)
{
    for (size_t i = 0; i < patterns->count; i++) {
        if (fnmatch(patterns->items[i], signature, FNM_PATHNAME) == 0)
            return true;
    }
    return false;
}
