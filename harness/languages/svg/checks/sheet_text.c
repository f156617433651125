#include "languages/svg/checks/sheet_text.h"

#include "base/span.h"

/* Just past the string that starts at `at`, or at the end if it is left open. */
static size_t end_of_string(const char *css, size_t at)
{
    const char *close = strchr(css + at + 1, css[at]);
    return close != NULL ? (size_t)(close + 1 - css) : strlen(css);
}

static size_t next_token(const char *css, size_t at)
{
    return css[at] == '"' || css[at] == '\'' ? end_of_string(css, at) : at + 1;
}

static void blank_comments(char *css)
{
    for (size_t at = 0; css[at] != '\0'; at = next_token(css, at)) {
        if (strncmp(css + at, "/*", 2) != 0)
            continue;
        const char *close = strstr(css + at + 2, "*/");
        memset(css + at, ' ', close != NULL ? (size_t)(close + 2 - (css + at)) : strlen(css + at));
    }
}

/* The first of `stops` outside strings and brackets, or the end. */
static size_t find_stop(const char *css, size_t at, const char *stops)
{
    for (size_t depth = 0; css[at] != '\0'; at = next_token(css, at)) {
        if (depth == 0 && strchr(stops, css[at]) != NULL)
            break;
        if (css[at] == '(')
            depth++;
        else if (css[at] == ')' && depth > 0)
            depth--;
    }
    return at;
}

/* The "}" that matches the "{" at `at`, or the end. One that ends the text without matching is not
 * part of the block either. */
static size_t find_block_end(const char *css, size_t at)
{
    for (size_t depth = 0; css[at] != '\0'; at = find_stop(css, at + 1, "{}")) {
        depth = css[at] == '{' ? depth + 1 : depth - 1;
        if (depth == 0)
            break;
        if (css[at + 1] == '\0')
            return at;
    }
    return at;
}

static void list_rules(lks_sheet_text *sheet)
{
    const char *css = sheet->css.bytes;
    for (size_t at = 0; css[at += strspn(css + at, " \t\r\n")] != '\0';) {
        if (strncmp(css + at, "<!--", 4) == 0 || strncmp(css + at, "-->", 3) == 0) {
            at += css[at] == '<' ? 4 : 3;
            continue;
        }
        size_t open = find_stop(css, at, css[at] == '@' ? "{;" : "{");
        size_t close = css[open] == '{' ? find_block_end(css, open) : open;
        if (css[open] == '{' && css[at] != '@') {
            lks_rule_text rule = {{at, open}, {open + 1, lks_max(open + 1, close)}};
            LKS_ADD(&sheet->rules, rule);
        }
        at = lks_min(close + 1, sheet->css.size);
    }
}

lks_sheet_text lks_read_sheet(const lks_snapshot *tree, size_t style)
{
    lks_sheet_text sheet = {.css = LKS_BUFFER};
    for (size_t i = style + 1; i < tree->nodes.items[style].end; i++) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        if (node->kind == LKS_NODE_TEXT || node->kind == LKS_NODE_CDATA)
            lks_buffer_append_string(&sheet.css, lks_snapshot_string(tree, node->value));
    }
    if (sheet.css.size > 0) {
        blank_comments(sheet.css.bytes);
        list_rules(&sheet);
    }
    return sheet;
}

void lks_sheet_text_free(lks_sheet_text *sheet)
{
    lks_buffer_free(&sheet->css);
    free(sheet->rules.items);
}

size_t lks_rule_at(const lks_sheet_text *sheet, size_t offset)
{
    for (size_t i = 0; i < sheet->rules.count; i++) {
        if (lks_span_contains(sheet->rules.items[i].declarations, (lks_span){offset, offset + 1}))
            return i;
    }
    return LKS_NOWHERE;
}

static lks_scan selectors_of(const lks_sheet_text *sheet, size_t rule)
{
    return lks_scan_trimmed(lks_buffer_part(&sheet->css, sheet->rules.items[rule].selectors));
}

static bool is_unchanged(const lks_sheet_text *old, size_t was, const lks_sheet_text *now,
                         size_t is)
{
    return lks_scan_same(selectors_of(old, was), selectors_of(now, is)) &&
           lks_scan_same(lks_buffer_part(&old->css, old->rules.items[was].declarations),
                         lks_buffer_part(&now->css, now->rules.items[is].declarations));
}

/* If `rule` is the n-th with its selectors from `start` on, the n-th such of `searched` before
 * `end`.
 */
static size_t find_same_selectors(const lks_sheet_text *sheet, size_t rule,
                                  const lks_sheet_text *searched, size_t start, size_t end)
{
    lks_scan wanted = selectors_of(sheet, rule);
    size_t rank = 0;
    for (size_t i = start; i < rule; i++)
        rank += lks_scan_same(selectors_of(sheet, i), wanted) ? 1 : 0;
    for (size_t i = start; i < end; i++) {
        if (lks_scan_same(selectors_of(searched, i), wanted) && rank-- == 0)
            return i;
    }
    return LKS_NOWHERE;
}

size_t lks_earlier_rule(const lks_sheet_text *old, const lks_sheet_text *now, size_t rule)
{
    size_t start = 0;
    size_t old_end = old->rules.count;
    size_t end = now->rules.count;
    while (start < lks_min(old_end, end) && is_unchanged(old, start, now, start))
        start++;
    while (start < lks_min(old_end, end) && is_unchanged(old, old_end - 1, now, end - 1)) {
        old_end--;
        end--;
    }
    if (rule < start)
        return rule;
    if (rule >= end)
        return old_end + (rule - end);
    size_t found = find_same_selectors(now, rule, old, start, old_end);
    if (found == LKS_NOWHERE && old_end == end &&
        find_same_selectors(old, rule, now, start, end) == LKS_NOWHERE)
        return rule;
    return found;
}
