/* Cutting text down: the document, and what each edit writes.
 *
 * A language lists the parts of a source that might go, such as nodes or list items, and so does
 * `text`, for any language. Each list is tried as in delta debugging: all at once, then in halves,
 * and at last one by one. The parts that no edit touches come first, since most of a large document
 * then goes in one trial.
 *
 * What an edit writes is cut by the parts of the source that it leaves, so that it too loses whole
 * nodes and not half of a tag. */
#include "shrink/cuts.h"
#include "shrink/shrinker.h"

/* What is being cut: the document, or the text of one action. */
typedef struct cutting {
    lks_cut_finder *find;
    size_t action;     /* LKS_NOWHERE for the document. */
    bool spares_edits; /* Only cuts that keep clear of what the script edits. */
} cutting;

static bool is_clear_of(const lks_cut *cut, lks_span edited)
{
    for (size_t i = 0; i < LKS_COUNT(cut->spans); i++) {
        if (lks_span_length(cut->spans[i]) > 0 && lks_span_touches(cut->spans[i], edited))
            return false;
    }
    return true;
}

static lks_cuts find_in_document(const lks_shrinker *shrinker, const cutting *way)
{
    const lks_trace *trace = &shrinker->trace;
    lks_cuts found = {0};
    way->find(lks_buffer_scan(&shrinker->best->document), &found);
    if (!way->spares_edits)
        return found;
    size_t kept = 0;
    for (size_t i = 0; i < found.count && trace->deltas.count > 0; i++) {
        /* Only the first edit's span is sure to be one of the document. */
        if (is_clear_of(&found.items[i], trace->deltas.items[0].span))
            found.items[kept++] = found.items[i];
    }
    found.count = kept;
    return found;
}

/* Their spans count from the start of the action's text. */
static lks_cuts find_in_action(const lks_shrinker *shrinker, const cutting *way)
{
    lks_cuts found = {0};
    lks_deltas deltas = lks_deltas_of(&shrinker->trace, way->action);
    if (way->action >= shrinker->best->actions.count || deltas.count == 0)
        return found;
    size_t start = deltas.items[0].span.start_byte;
    const char *text = shrinker->best->actions.items[way->action].text;
    lks_span written = {start, start + strlen(text)};
    lks_buffer source = LKS_BUFFER;
    lks_trace_source_before(&shrinker->trace, way->action + 1, &source);
    /* An editor that reformats has put the text elsewhere. */
    if (written.end_byte <= source.size && lks_scan_equals(lks_buffer_part(&source, written), text))
        way->find(lks_buffer_scan(&source), &found);
    lks_buffer_free(&source);

    size_t kept = 0;
    for (size_t i = 0; i < found.count; i++) {
        lks_cut cut = found.items[i];
        bool is_inside = true;
        for (size_t k = 0; k < LKS_COUNT(cut.spans); k++) {
            if (lks_span_length(cut.spans[k]) == 0)
                continue;
            is_inside = is_inside && lks_span_contains(written, cut.spans[k]);
            cut.spans[k] =
                (lks_span){cut.spans[k].start_byte - start, cut.spans[k].end_byte - start};
        }
        if (is_inside)
            found.items[kept++] = cut;
    }
    found.count = kept;
    return found;
}

static lks_cuts find_cuts(const lks_shrinker *shrinker, const cutting *way)
{
    return way->action == LKS_NOWHERE ? find_in_document(shrinker, way)
                                      : find_in_action(shrinker, way);
}

static int compare_edits(const void *a, const void *b)
{
    size_t left = ((const lks_edit *)a)->span.start_byte;
    size_t right = ((const lks_edit *)b)->span.start_byte;
    return (left > right) - (left < right);
}

/* As deletions in order, with those that overlap joined. */
static lks_rewrite deletions_of(const lks_cut *cuts, size_t count)
{
    lks_rewrite rewrite = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        if (lks_span_length(cuts[i / 2].spans[i % 2]) > 0)
            LKS_ADD(&rewrite.document, ((lks_edit){cuts[i / 2].spans[i % 2], "", 0}));
    }
    lks_edit *edits = rewrite.document.items;
    if (edits == NULL)
        return rewrite;
    qsort(edits, rewrite.document.count, sizeof *edits, compare_edits);
    size_t last = 0;
    for (size_t i = 1; i < rewrite.document.count; i++) {
        if (edits[i].span.start_byte < edits[last].span.end_byte)
            edits[last].span = lks_span_hull(edits[last].span, edits[i].span);
        else
            edits[++last] = edits[i];
    }
    rewrite.document.count = last + 1;
    return rewrite;
}

static char *without_deletions(const char *text, const lks_rewrite *deletions)
{
    lks_buffer rest = LKS_BUFFER;
    lks_buffer_append_string(&rest, text);
    for (size_t i = deletions->document.count; i-- > 0;)
        lks_buffer_splice(&rest, deletions->document.items[i]);
    return rest.bytes;
}

/* An edit may write back much of what it removes, as when it renames both tags of an element. What
 * goes from the document there must go from its text too. NULL if nothing does. */
static char *mirror_in_first_edit(const lks_script *script, const lks_rewrite *deletions)
{
    const lks_action *edit = script->actions.items;
    if (script->actions.count == 0 || edit->kind != LKS_DO_REPLACE || edit->find != NULL ||
        edit->range.end_byte > script->document.size)
        return NULL;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, edit->text);
    size_t searched_end = text.size;
    for (size_t i = deletions->document.count; i-- > 0;) {
        lks_span span = deletions->document.items[i].span;
        size_t length = lks_span_length(span);
        if (!lks_span_contains(edit->range, span))
            continue;
        /* It is as far from one end of the text as from that end of the range, or else the last. */
        const char *removed = script->document.bytes + span.start_byte;
        size_t from_start = span.start_byte - edit->range.start_byte;
        size_t place = searched_end >= length ? searched_end - length + 1 : 0;
        if (from_start < place && memcmp(text.bytes + from_start, removed, length) == 0)
            place = from_start + 1;
        while (place > 0 && memcmp(text.bytes + place - 1, removed, length) != 0)
            place--;
        if (place == 0)
            continue;
        searched_end = place - 1;
        lks_buffer_splice(&text, (lks_edit){{searched_end, searched_end + length}, "", 0});
    }
    if (text.size < strlen(edit->text))
        return text.bytes;
    lks_buffer_free(&text);
    return NULL;
}

static bool try_cuts(lks_shrinker *shrinker, const cutting *way, const lks_cut *cuts, size_t count)
{
    const lks_script *best = shrinker->best;
    lks_rewrite deletions = deletions_of(cuts, count);
    char **texts = lks_xcalloc(best->actions.count + 1, sizeof *texts);
    size_t action = way->action != LKS_NOWHERE ? way->action : 0;
    bool is_taken;
    if (way->action != LKS_NOWHERE) {
        texts[action] = without_deletions(best->actions.items[action].text, &deletions);
        is_taken =
            lks_shrinker_try(shrinker, lks_rewritten(shrinker, &(lks_rewrite){.texts = texts}));
    } else {
        texts[action] = mirror_in_first_edit(best, &deletions);
        lks_rewrite mirrored = deletions;
        mirrored.texts = texts;
        is_taken = (texts[action] != NULL &&
                    lks_shrinker_try(shrinker, lks_rewritten(shrinker, &mirrored))) ||
                   lks_shrinker_try(shrinker, lks_rewritten(shrinker, &deletions));
    }
    free(texts[action]);
    free(texts);
    free(deletions.document.items);
    return is_taken;
}

static bool cut_all_possible(lks_shrinker *shrinker, const cutting *way)
{
    bool has_shrunk = false;
    lks_cuts found = find_cuts(shrinker, way);
    for (size_t size = found.count; size > 0; size = lks_min(size / 2, found.count)) {
        for (size_t start = 0; start < found.count && shrinker->work_left > 0;) {
            if (try_cuts(shrinker, way, found.items + start, lks_min(size, found.count - start))) {
                has_shrunk = true;
                free(found.items);
                found = find_cuts(shrinker, way);
            } else {
                start += size;
            }
        }
    }
    free(found.items);
    return has_shrunk;
}

static bool cut_by(lks_shrinker *shrinker, lks_cut_finder *find)
{
    const lks_script *best = shrinker->best;
    bool has_shrunk = false;
    if (best->is_text) {
        has_shrunk = cut_all_possible(shrinker, &(cutting){find, LKS_NOWHERE, true});
        has_shrunk = cut_all_possible(shrinker, &(cutting){find, LKS_NOWHERE, false}) || has_shrunk;
    }
    for (size_t i = 0; i < best->actions.count; i++) {
        if (best->actions.items[i].kind == LKS_DO_REPLACE ||
            best->actions.items[i].kind == LKS_DO_TYPE)
            has_shrunk = cut_all_possible(shrinker, &(cutting){find, i, false}) || has_shrunk;
    }
    return has_shrunk;
}

bool lks_shrink_document(lks_shrinker *shrinker)
{
    const lks_language_cuts *own = lks_language_of(&shrinker->best->settings)->cuts;
    const lks_language_cuts *of_text = lks_text_language.cuts;
    bool has_shrunk = false;
    for (size_t i = 0; own != NULL && own != of_text && i < own->count; i++)
        has_shrunk = cut_by(shrinker, own->finders[i]) || has_shrunk;
    /* Guesses cost many trials, so they wait until the language's own cuts are spent. */
    if (has_shrunk)
        return true;
    for (size_t i = 0; i < of_text->count; i++)
        has_shrunk = cut_by(shrinker, of_text->finders[i]) || has_shrunk;
    return has_shrunk;
}
