/* Messages have no ids and answers may have members of their own, so a logged JSON object passes
 * for the answer to an action. The slip shows only when a question gets a line without the member
 * that it asked for. By then the stray line is one of several, and we pick the one that is least
 * like an answer: the one with the most members that no earlier answer had, or else the longest. */
#include "targets/adapter/stray_lines.h"

enum {
    SHOWN_BYTES = 120,
    MOST_NAMES = 32
};

static const char *const protocol_members[] = {"refused", "error",       "tags",      "source",
                                               "tree",    "diagnostics", "selection", "node",
                                               "png",     "rgba"};

static bool is_known(const lks_stray_lines *lines, const char *name)
{
    for (size_t i = 0; i < LKS_COUNT(protocol_members); i++) {
        if (strcmp(protocol_members[i], name) == 0)
            return true;
    }
    for (size_t i = 0; i < lines->familiar.count; i++) {
        if (strcmp(lines->familiar.items[i], name) == 0)
            return true;
    }
    return false;
}

static bool is_likelier(const lks_suspect *a, const lks_suspect *b)
{
    return a->members.count != b->members.count ? a->members.count > b->members.count
                                                : a->byte_count > b->byte_count;
}

static void forget(lks_suspect *suspect)
{
    lks_strings_free(&suspect->members);
    suspect->byte_count = 0;
}

static void clear_suspect(lks_stray_lines *lines, lks_suspect *suspect)
{
    for (size_t i = 0; i < suspect->members.count && lines->familiar.count < MOST_NAMES; i++) {
        if (!is_known(lines, suspect->members.items[i]))
            LKS_ADD(&lines->familiar, lks_xstrdup(suspect->members.items[i]));
    }
    forget(suspect);
}

void lks_stray_lines_add(lks_stray_lines *lines, const cJSON *reply, lks_scan text, bool confirms)
{
    if (confirms) {
        clear_suspect(lines, &lines->suspect);
        clear_suspect(lines, &lines->confirmed);
    }
    lks_suspect line = {.byte_count = lks_scan_length(text)};
    for (const cJSON *member = reply->child; member != NULL && line.members.count < MOST_NAMES;
         member = member->next) {
        if (!is_known(lines, member->string))
            LKS_ADD(&line.members, lks_xstrdup(member->string));
    }
    lks_suspect *place = confirms ? &lines->confirmed : &lines->suspect;
    if (line.members.count == 0 || !is_likelier(&line, place)) {
        forget(&line);
        return;
    }
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text.at, line.byte_count, SHOWN_BYTES);
    LKS_COPY_TEXT(line.quote, shown.bytes);
    lks_buffer_free(&shown);
    forget(place);
    *place = line;
}

const char *lks_stray_lines_suspect(const lks_stray_lines *lines)
{
    const lks_suspect *likeliest =
        lines->suspect.members.count > 0 ? &lines->suspect : &lines->confirmed;
    return likeliest->members.count > 0 ? likeliest->quote : NULL;
}

void lks_stray_lines_free(lks_stray_lines *lines)
{
    forget(&lines->suspect);
    forget(&lines->confirmed);
    lks_strings_free(&lines->familiar);
}
