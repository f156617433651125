/* `accept`: a campaign's groups become known failures, so that its lane is red only for new ones.
 */
#include <stdio.h>
#include <unistd.h>

#include "campaign/triage/known.h"
#include "cli/corpus/corpus.h"

/* A summary of version 1 has only signatures. */
static const char *key_of(const cJSON *group)
{
    const char *key = lks_json_string(group, "key");
    return key != NULL ? key : lks_manifest_text(group, "signature");
}

static void add_line(const cJSON *group, lks_buffer *text)
{
    enum {
        KEY_COLUMNS = 40
    };
    const char *signature = lks_manifest_text(group, "signature");
    if (text->size > 0 && text->bytes[text->size - 1] != '\n')
        lks_buffer_append_byte(text, '\n');
    lks_buffer_printf(text, "%-*s # ", KEY_COLUMNS, key_of(group));
    lks_buffer_append_visible(text, signature, strlen(signature), SIZE_MAX);
    lks_buffer_append_byte(text, '\n');
}

static bool accept_into_file(const cJSON *groups, const char *path, lks_buffer *problem)
{
    lks_strings patterns = {0};
    lks_buffer text = LKS_BUFFER;
    bool is_ok = access(path, F_OK) != 0 || (lks_read_known(path, &patterns, problem) &&
                                             lks_read_text_file(path, &text, problem));
    size_t listed_count = patterns.count;
    for (const cJSON *group = groups->child; is_ok && group != NULL; group = group->next) {
        is_ok = lks_validate_pattern(lks_scan_string(key_of(group)), problem);
        if (!is_ok || lks_strings_contain(&patterns, key_of(group)))
            continue;
        add_line(group, &text);
        LKS_ADD(&patterns, lks_xstrdup(key_of(group)));
    }
    is_ok = is_ok && lks_write_file(path, lks_buffer_scan(&text), problem);
    for (size_t i = listed_count; is_ok && i < patterns.count; i++)
        printf("accepted %s\n", patterns.items[i]);
    if (is_ok && patterns.count == listed_count)
        puts("There is nothing new to accept.");
    lks_strings_free(&patterns);
    lks_buffer_free(&text);
    return is_ok;
}

/* The summary's paths were true where it was written; the bundles are beside it wherever it is. */
static bool accept_as_seed(const cJSON *group, const char *summary_path, const char *folder,
                           lks_buffer *problem)
{
    const char *name = lks_path_name(lks_manifest_text(group, "bundle"));
    if (name[0] == '\0') {
        lks_buffer_printf(problem, "%s: the group ", summary_path);
        lks_buffer_append_visible(problem, key_of(group), strlen(key_of(group)), SIZE_MAX);
        lks_buffer_append_string(problem,
                                 " has no bundle to make a seed of; accept it into a file");
        return false;
    }
    char *path = lks_path_beside(summary_path, name);
    lks_bundle bundle;
    bool is_ok =
        lks_bundle_read(path, &bundle, problem) && lks_add_known_seed(&bundle, folder, problem);
    lks_bundle_free(&bundle);
    free(path);
    return is_ok;
}

static bool accept_groups(const cJSON *groups, const char *summary_path, const char *known,
                          lks_buffer *problem)
{
    if (!lks_is_folder(known) && known[strlen(known) - 1] != '/')
        return accept_into_file(groups, known, problem);
    char *folder = lks_xstrdup(known);
    for (size_t end = strlen(folder); end > 1 && folder[end - 1] == '/'; end--)
        folder[end - 1] = '\0';
    bool is_ok = lks_make_folder(folder, problem);
    for (const cJSON *group = groups->child; is_ok && group != NULL; group = group->next)
        is_ok = accept_as_seed(group, summary_path, folder, problem);
    free(folder);
    return is_ok;
}

static int accept(const lks_arguments *arguments)
{
    const char *known = lks_option_text(arguments, "--known");
    if (known == NULL || known[0] == '\0')
        return lks_report_error("accept needs --known FILE, or --known DIR/ for seeds");
    char *path = lks_xformat("%s/summary.json",
                             arguments->operand_count > 0 ? arguments->operands[0] : "artifacts");
    lks_buffer text = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    cJSON *summary = lks_read_file(path, &text, &problem) ? cJSON_Parse(text.bytes) : NULL;
    const cJSON *groups = lks_json_member(summary, "groups");
    if (problem.size == 0 && !cJSON_IsArray(groups))
        lks_buffer_printf(&problem, "%s: not the summary of a campaign: it has no \"groups\"",
                          path);
    bool is_ok = problem.size == 0 && accept_groups(groups, path, known, &problem);
    if (!is_ok)
        lks_report_error("%s", problem.bytes);
    cJSON_Delete(summary);
    lks_buffer_free(&problem);
    lks_buffer_free(&text);
    free(path);
    return is_ok ? LKS_EXIT_HELD : LKS_EXIT_USAGE;
}

const lks_command lks_accept_command = {
    .name = "accept",
    .operands = "[DIR]",
    .most_operands = 1,
    .summary = "Make a campaign's groups known, so that its lane is red only for new ones",
    .details =
        "DIR is the campaign's output folder (default: artifacts). Give `stress` the same --known.",
    .options = {{"--known", "FILE|DIR",
                 "a list that gets their keys, or a folder that gets a seed of each"}},
    .run = accept,
};
