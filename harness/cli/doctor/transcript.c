/* The lines to and from the adapter, kept to be shown beside a problem. */
#include <stdio.h>

#include "cli/doctor/doctor.h"
#include "targets/adapter/replies.h"

enum {
    SHOWN_BYTES = 150,
    VERBOSE_BYTES = 2000,
    MOST_SHOWN_LINES = 14
};

/* A tap has no context. Each line begins with its arrow. */
static lks_strings recent_lines;
static char bad_tags[SHOWN_BYTES];

static void look_at_tags(lks_scan line)
{
    if (bad_tags[0] != '\0' || lks_scan_find(line, "\"tags\"") == NULL)
        return;
    const char *stop = NULL;
    cJSON *reply = lks_json_parse_start(line, &stop);
    const cJSON *tags = lks_json_member(reply, "tags");
    if (tags != NULL && !cJSON_IsNull(tags) && !lks_is_tag_list(tags)) {
        char *text = lks_xnonnull(cJSON_PrintUnformatted(tags));
        lks_copy_visible(bad_tags, sizeof bad_tags, text);
        free(text);
    }
    cJSON_Delete(reply);
}

void lks_transcript_add(bool is_sent, lks_scan line)
{
    line = lks_scan_trimmed(line);
    if (!is_sent)
        look_at_tags(line);
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_string(&shown, is_sent ? "-> " : "<- ");
    lks_buffer_append_visible(&shown, line.at, lks_scan_length(line), VERBOSE_BYTES);
    LKS_ADD(&recent_lines, shown.bytes);
}

lks_strings lks_transcript_take(void)
{
    lks_strings lines = recent_lines;
    recent_lines = (lks_strings){0};
    return lines;
}

void lks_transcript_print(const lks_doctor *doctor, const lks_strings *lines, bool has_failed)
{
    size_t count = has_failed ? lks_min(lines->count, MOST_SHOWN_LINES) : 0;
    if (doctor->is_verbose)
        count = lines->count;
    if (count > 0 && count < lines->count)
        printf("  (%zu earlier lines, which --verbose shows)\n", lines->count - count);
    for (size_t i = lines->count - count; i < lines->count; i++) {
        char start[SHOWN_BYTES];
        LKS_COPY_TEXT(start, lines->items[i]);
        if (doctor->is_verbose || strlen(start) == strlen(lines->items[i]))
            printf("  %s\n", lines->items[i]);
        else
            printf("  %s...\n", start);
    }
}

const char *lks_transcript_bad_tags(void)
{
    return bad_tags[0] != '\0' ? bad_tags : NULL;
}
