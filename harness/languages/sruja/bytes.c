/* The invariant `formatting`: an edit takes away only what the patch had reason to, and a little
 * white space around what it removes. What it adds is checked against the model, and by style.c. */
#include "languages/sruja/attempt.h"
#include "languages/sruja/tree_edits.h"

static bool is_touched(const lks_sruja_oracle_file *file, size_t offset)
{
    for (size_t i = 0; i < file->touched.count; i++) {
        if (lks_span_contains(file->touched.items[i], (lks_span){offset, offset + 1}))
            return true;
    }
    return false;
}

/* A removed line takes its line end and perhaps a blank line. Inner space is not counted. */
static size_t count_outer_line_ends(lks_scan text)
{
    lks_scan inner = lks_scan_trimmed(text);
    size_t count = 0;
    for (const char *at = text.at; at < text.end; at++) {
        bool ends_line = *at == '\n' || (*at == '\r' && at + 1 < text.end && at[1] != '\n');
        count += ends_line && (at < inner.at || at >= inner.end);
    }
    return count;
}

static lks_verdict judge_edit(lks_checker *checker, const lks_sruja_attempt *a, size_t index,
                              const lks_edit *edit)
{
    enum {
        MOST_OUTER_LINE_ENDS = 3
    };
    const lks_sruja_oracle_file *file = &a->expected.files.items[index];
    lks_scan removed = lks_sruja_part(file->source, edit->span);
    bool is_batch = lks_sruja_has_type(a->patch, "batch");
    bool has_reason = false, takes_space = false;
    for (size_t offset = edit->span.start_byte; offset < edit->span.end_byte; offset++) {
        char byte = a->before[index].text.at[offset];
        if (is_touched(file, offset))
            has_reason = true;
        else if (lks_is_space(byte))
            takes_space |= !is_batch && !lks_sruja_is_line_end(byte);
        else
            return lks_text_violation(checker, "bystander",
                                      "an edit took text that the patch leaves",
                                      a->before[index].text, a->after[index].text);
    }
    bool opens_body = lks_scan_equals(lks_scan_trimmed(removed), "}");
    if ((takes_space && (!has_reason || (!a->expected.has_removed && !opens_body))) ||
        (!is_batch && count_outer_line_ends(removed) > MOST_OUTER_LINE_ENDS))
        return lks_text_violation(checker, "spacing", "an edit took white space without need",
                                  a->before[index].text, a->after[index].text);
    if (lks_scan_same(removed, (lks_scan){edit->bytes, edit->bytes + edit->byte_count}))
        return lks_violation(checker, "idle-edit", "the edit at byte %zu changes nothing",
                             edit->span.start_byte);
    return LKS_HELD;
}

/* Without their white space, which moving may change. Those inside a name do not count. */
static size_t weigh_comments(const lks_sruja_oracle *oracle)
{
    size_t weight = 0;
    for (size_t i = 0; i < oracle->files.count; i++) {
        const lks_sruja_source *source = oracle->files.items[i].source;
        for (size_t token = 1, name = 0; token < source->tokens.count; token++) {
            for (size_t at = source->tokens.items[token - 1].span.end_byte;
                 at < source->tokens.items[token].span.start_byte; at++)
                weight += !lks_is_space(source->text.bytes[at]);
            if (name < source->references.count && source->references.items[name].first == token)
                token = source->references.items[name++].last;
        }
    }
    return weight;
}

static lks_verdict judge_file(lks_checker *checker, const lks_sruja_attempt *a, size_t index)
{
    const lks_change *change = &a->changes[index];
    lks_buffer rebuilt = LKS_BUFFER;
    lks_buffer_add(&rebuilt, a->before[index].text);
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; verdict == LKS_HELD && i < change->delta_count; i++) {
        lks_buffer_splice(&rebuilt, change->deltas[i]);
        verdict = judge_edit(checker, a, index, &change->deltas[i]);
    }
    if (verdict == LKS_HELD && !lks_scan_same(lks_buffer_scan(&rebuilt), a->after[index].text))
        verdict = lks_text_violation(checker, "outside", "bytes changed outside the edits",
                                     lks_buffer_scan(&rebuilt), a->after[index].text);
    lks_buffer_free(&rebuilt);
    return verdict;
}

lks_verdict lks_sruja_judge_formatting(lks_checker *checker, lks_sruja_attempt *a)
{
    if (!a->is_predicted)
        return LKS_NOT_APPLICABLE;
    for (size_t i = 0; i < a->file_count; i++) {
        if (judge_file(checker, a, i) == LKS_FAILED)
            return LKS_FAILED;
    }
    lks_scan type = lks_scan_string(lks_json_string(a->patch, "type"));
    if (lks_sruja_is_among(type, "add move rename connect") &&
        weigh_comments(&a->expected) != weigh_comments(&a->actual))
        return lks_violation(checker, "comments", "a comment was lost or gained");
    /* What a batch's later parts imitate is a text that only the engine sees. */
    if (!lks_scan_equals(type, "batch") && lks_sruja_judge_style(checker, a) == LKS_FAILED)
        return LKS_FAILED;
    return lks_sruja_judge_workspace_edit(checker, a);
}
