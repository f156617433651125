/* How a gesture spells what it writes in a start tag: a new attribute like the one before it, and a
 * changed value as it was wherever it still says the same. */
#include "languages/svg/checks/gestures.h"
#include "languages/xml/oracle.h"

typedef struct punctuation {
    lks_scan separator;
    lks_scan equals;
    char quote;
} punctuation;

static punctuation punctuation_of(const lks_step_snapshot *snapshot, size_t node, size_t place)
{
    const lks_snapshot_node *element = &snapshot->live.nodes.items[node];
    const lks_snapshot_attribute *attribute =
        &snapshot->live.attributes.items[element->first_attribute + place];
    const char *tag = snapshot->source.bytes + element->spans.whole.start_byte;
    const char *name = tag + attribute->span.start_byte;
    const char *quote = tag + attribute->value_span.start_byte - 1;
    punctuation found = {
        {name, name},
        {name + strlen(lks_snapshot_string(&snapshot->live, attribute->name)), quote},
        *quote};
    while (lks_is_space(found.separator.at[-1]))
        found.separator.at--;
    return found;
}

/* True too if no ancestor has an attribute to learn from. */
static bool is_ancestral_quote(const lks_step_snapshot *snapshot, size_t node, char quote)
{
    const lks_snapshot_node *nodes = snapshot->live.nodes.items;
    bool has_example = false;
    while ((node = nodes[node].parent) != LKS_NOWHERE) {
        for (size_t i = 0; nodes[node].has_spans && i < nodes[node].attribute_count; i++) {
            if (punctuation_of(snapshot, node, i).quote == quote)
                return true;
            has_example = true;
        }
    }
    return !has_example;
}

lks_verdict lks_check_new_attributes(lks_checker *checker, size_t old_index, size_t index)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_step_snapshot *after = &checker->after;
    const lks_snapshot_node *old = &before->live.nodes.items[old_index];
    const lks_snapshot_node *node = &after->live.nodes.items[index];
    if (!old->has_spans || !node->has_spans)
        return LKS_HELD;
    for (size_t i = old->attribute_count; i < node->attribute_count; i++) {
        punctuation written = punctuation_of(after, index, i);
        punctuation due = {lks_scan_string(" "), lks_scan_string("="), '\0'};
        if (old->attribute_count > 0)
            due = punctuation_of(before, old_index, old->attribute_count - 1);
        else if (is_ancestral_quote(before, old_index, written.quote))
            due.quote = written.quote;
        if (written.quote != due.quote || !lks_scan_same(written.separator, due.separator) ||
            !lks_scan_same(written.equals, due.equals))
            return lks_text_violation(checker, "attribute-spelling",
                                      "a new attribute is not spaced and quoted like the others",
                                      lks_buffer_part(&before->source, old->spans.opening),
                                      lks_buffer_part(&after->source, node->spans.opening));
    }
    return LKS_HELD;
}

/* A unit is a reference, a CRLF, or any other byte. */
static lks_scan first_unit(lks_scan raw)
{
    lks_scan rest = raw;
    if (*raw.at == '&')
        rest.at = lks_scan_find(raw, ";") + 1;
    else if (!lks_scan_literal(&rest, "\r\n"))
        rest.at++;
    return (lks_scan){raw.at, rest.at};
}

static lks_scan last_unit(lks_scan raw)
{
    lks_scan unit = first_unit(raw);
    while (unit.end != raw.end)
        unit = first_unit((lks_scan){unit.end, raw.end});
    return unit;
}

/* What Expat reads in a piece of a value, given the document's entities. The caller frees it. */
static char *meaning_of(lks_checker *checker, lks_scan raw, char quote)
{
    const lks_step_snapshot *before = &checker->before;
    size_t root = before->expected.elements.items[0];
    char *markup = lks_xformat("%.*s<a b=%c%.*s%c/>",
                               (int)before->expected.nodes.items[root].spans.whole.start_byte,
                               before->good.bytes, quote, (int)lks_scan_length(raw), raw.at, quote);
    lks_snapshot *tree = &checker->scratch_tree;
    bool is_read = lks_oracle_parse(lks_scan_string(markup), tree, NULL);
    free(markup);
    return lks_xstrdup(is_read ? lks_snapshot_value_of(tree, tree->elements.items[0], "b") : "");
}

/* Whether `written` starts, or ends, by saying what a unit of the old value said already. */
static bool repeats(lks_checker *checker, lks_scan unit, lks_scan written, char quote, bool at_end)
{
    if (*unit.at != '&' && !lks_is_space(*unit.at))
        return false;
    char *old = meaning_of(checker, unit, quote);
    char *now = meaning_of(checker, written, quote);
    size_t length = strlen(old);
    bool is_repeated = length <= strlen(now) &&
                       memcmp(old, at_end ? now + strlen(now) - length : now, length) == 0;
    free(old);
    free(now);
    return is_repeated;
}

bool lks_keeps_spelling(lks_checker *checker, lks_scan old, lks_scan now)
{
    char old_quote = *old.end;
    while (!lks_scan_done(&old) && !lks_scan_done(&now) &&
           lks_scan_same(first_unit(old), first_unit(now))) {
        old.at = first_unit(old).end;
        now.at = first_unit(now).end;
    }
    while (!lks_scan_done(&old) && !lks_scan_done(&now) &&
           lks_scan_same(last_unit(old), last_unit(now))) {
        old.end = last_unit(old).at;
        now.end = last_unit(now).at;
    }
    /* An LF has to be respelled where it would join a CR. */
    if (lks_scan_done(&old) || lks_scan_done(&now) || (old.at[-1] == '\r' && old.end[-1] == '\n'))
        return true;
    return !repeats(checker, first_unit(old), now, old_quote, false) &&
           !repeats(checker, last_unit(old), now, old_quote, true);
}
