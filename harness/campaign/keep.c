/* Keeping the runs that reached something new, for later campaigns to go on from. */
#include <inttypes.h>

#include "campaign/campaign.h"
#include "run/source_name.h"
#include "support/interruption.h"

/* The marks that `run` was first to reach, and that no script that was extended had reached. */
static lks_marks marks_first_reached_by(const lks_campaign_summary *summary, uint64_t run)
{
    lks_marks first = {{0}};
    for (size_t mark = 0; mark < LKS_MOST_MARKS; mark++) {
        if (lks_marks_have(&summary->passing_marks, mark) && summary->first_runs[mark] == run &&
            !lks_marks_have(&summary->inherited_marks, mark))
            lks_marks_add(&first, mark);
    }
    return first;
}

static bool write_kept(const lks_campaign *campaign, const lks_script *script, size_t mark,
                       uint64_t run, const char *folder, lks_buffer *problem)
{
    char *stem = lks_xformat("%s-seed%" PRIu64 "-run%" PRIu64,
                             lks_name_mark(campaign->target, mark).text, campaign->seed, run);
    char *path = lks_xformat("%s/%s.jsonl", folder, stem);
    bool is_ok = lks_make_folder(folder, problem) &&
                 lks_script_write(script, path, lks_source_name(stem, script).text, problem);
    free(path);
    free(stem);
    return is_ok;
}

bool lks_campaign_keep(const lks_campaign *campaign, lks_campaign_summary *summary,
                       const char *folder, lks_buffer *problem)
{
    lks_marks kept = {{0}};
    bool is_ok = true;
    summary->kept_count = 0;
    for (size_t mark = 0; mark < lks_mark_limit(campaign->target) && is_ok; mark++) {
        uint64_t run = summary->first_runs[mark];
        lks_marks goal = marks_first_reached_by(summary, run);
        if (!lks_marks_have(&goal, mark) || lks_marks_have(&kept, mark) || lks_interruption() != 0)
            continue;
        lks_marks_join(&kept, &goal);
        lks_script script = lks_script_make();
        if (lks_campaign_script_to(campaign, run, &goal, &script)) {
            is_ok = write_kept(campaign, &script, mark, run, folder, problem);
            summary->kept_count += is_ok ? 1 : 0;
        }
        lks_script_free(&script);
    }
    return is_ok;
}
