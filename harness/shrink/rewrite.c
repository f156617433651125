#include "shrink/shrinker.h"

/* The action wrote its old text at `start`, and the rewritten one writes `text` there. */
static void follow_new_text(lks_rebase *rebase, size_t start, const char *old, const char *text)
{
    lks_edit difference = lks_difference(lks_scan_string(text), lks_scan_string(old));
    lks_rebase_follow(rebase, lks_span_shift(difference.span, start), difference.byte_count, false);
}

static void follow_action(const lks_shrinker *shrinker, const lks_rewrite *rewrite, size_t index,
                          lks_rebase *rebase)
{
    lks_deltas deltas = lks_deltas_of(&shrinker->trace, index);
    bool is_kept = rewrite->is_dropped == NULL || !rewrite->is_dropped[index];
    const char *text = rewrite->texts != NULL ? rewrite->texts[index] : NULL;
    if (text != NULL && deltas.count > 0) {
        lks_span span = deltas.items[0].span;
        lks_rebase_follow(rebase, span, strlen(text), true);
        follow_new_text(rebase, span.start_byte, shrinker->best->actions.items[index].text, text);
        return;
    }
    for (size_t i = 0; i < deltas.count; i++)
        lks_rebase_follow(rebase, deltas.items[i].span, deltas.items[i].byte_count, is_kept);
}

static lks_rebase rewrite_document(const lks_buffer *old, const lks_rewrite *rewrite,
                                   lks_buffer *document)
{
    lks_rebase rebase = {0};
    size_t copied = 0;
    lks_buffer_truncate(document, 0);
    for (size_t i = 0; i < rewrite->document.count; i++) {
        const lks_edit *edit = &rewrite->document.items[i];
        lks_buffer_add(document, lks_buffer_part(old, (lks_span){copied, edit->span.start_byte}));
        lks_buffer_append(document, edit->bytes, edit->byte_count);
        copied = edit->span.end_byte;
        LKS_ADD(&rebase, ((lks_divergence){edit->span, edit->byte_count}));
    }
    lks_buffer_add(document, lks_buffer_part(old, (lks_span){copied, old->size}));
    return rebase;
}

lks_script lks_rewritten(const lks_shrinker *shrinker, const lks_rewrite *rewrite)
{
    const lks_script *best = shrinker->best;
    lks_script candidate = lks_script_copy(best, 0);
    lks_rebase rebase = rewrite_document(&best->document, rewrite, &candidate.document);
    for (size_t i = 0; i < best->actions.count; i++) {
        if (rewrite->is_dropped == NULL || !rewrite->is_dropped[i]) {
            lks_action action = lks_action_copy(&best->actions.items[i]);
            lks_rebase_action(&rebase, &action);
            if (rewrite->texts != NULL && rewrite->texts[i] != NULL) {
                free(action.text);
                action.text = lks_xstrdup(rewrite->texts[i]);
            }
            LKS_ADD(&candidate.actions, action);
        }
        follow_action(shrinker, rewrite, i, &rebase);
    }
    free(rebase.items);
    return candidate;
}
