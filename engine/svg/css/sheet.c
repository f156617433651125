/* Parses style sheets into one rule for each selector, sorted by specificity and then source order.
 * Matching an element walks that list once, so its matched declaration blocks come out in cascade
 * order, weakest first. The selectors of one list share a reference-counted block, and comparing
 * pointers shows whether a match has changed. */
#include "svg/css/sheet.h"

#include <stdlib.h>

#include "svg/css/declarations.h"
#include "svg/scene/shared.h"

static void drop_rules_from(lks_sheet *sheet, size_t kept)
{
    while (sheet->rules.count > kept)
        lks_release(sheet->rules.items[--sheet->rules.count].block);
}

void lks_sheet_clear(lks_sheet *sheet)
{
    drop_rules_from(sheet, 0);
    for (size_t i = 0; i < sheet->sources.count; i++) {
        lks_sheet_source *source = &sheet->sources.items[i];
        for (size_t r = 0; r < source->rules.count; r++)
            lks_release(source->rules.items[r].block);
        lks_free(sheet->allocator, source->rules.items);
        lks_free(sheet->allocator, source->text);
    }
    lks_free(sheet->allocator, sheet->sources.items);
    lks_free(sheet->allocator, sheet->tests.items);
    lks_free(sheet->allocator, sheet->rules.items);
    *sheet = (lks_sheet){.allocator = sheet->allocator};
}

static void finalize_block(void *block)
{
    lks_rule_block *dead = block;
    lks_settings_free(dead->allocator, &dead->settings);
}

static lks_status add_selectors(lks_sheet *sheet, lks_scan selectors, const lks_rule_block *block)
{
    size_t first_rule = sheet->rules.count;
    for (bool has_more = true; has_more; has_more = lks_scan_byte(&selectors, ',')) {
        lks_rule rule = {.first_test = sheet->tests.count, .block = block};
        LKS_TRY(lks_selector_parse(sheet->allocator, lks_css_scan_until(&selectors, ","),
                                   &sheet->tests, &rule.specificity));
        rule.test_count = sheet->tests.count - rule.first_test;
        if (rule.specificity == 0) {
            drop_rules_from(sheet, first_rule);
            break;
        }
        rule.traits = lks_selector_traits(sheet->tests.items + rule.first_test, rule.test_count);
        LKS_TRY(LKS_PUSH(sheet->allocator, &sheet->rules, rule));
        lks_retain(block);
    }
    return LKS_OK;
}

static lks_status add_rule(lks_sheet *sheet, lks_sheet_source *source, lks_scan selectors,
                           lks_scan declarations)
{
    if (!LKS_RESERVE(sheet->allocator, &source->rules, 1))
        return LKS_ERROR_MEMORY;
    lks_rule_block *block = lks_shared_create(sheet->allocator, sizeof *block, finalize_block);
    if (block == NULL)
        return LKS_ERROR_MEMORY;
    block->allocator = sheet->allocator;
    source->rules.items[source->rules.count++] =
        (lks_written_rule){lks_scan_trimmed(selectors), declarations, block};
    LKS_TRY(lks_settings_parse(sheet->allocator, declarations, &block->settings));
    for (size_t i = 0; i < block->settings.count; i++)
        source->has_invalid = source->has_invalid || block->settings.items[i].is_invalid;
    if (!source->applies || block->settings.count == 0)
        return LKS_OK;
    return add_selectors(sheet, selectors, block);
}

/* After "{": through the matching "}", or to the end. */
static lks_scan scan_block(lks_scan *scan)
{
    lks_scan inside = {scan->at, scan->at};
    for (size_t depth = 1; depth > 0 && !lks_scan_done(scan);) {
        inside.end = lks_css_scan_until(scan, "{}").end;
        if (lks_scan_byte(scan, '{'))
            depth++;
        else if (lks_scan_byte(scan, '}'))
            depth--;
    }
    return inside;
}

lks_status lks_sheet_add(lks_sheet *sheet, lks_node_id element, lks_scan css, bool applies)
{
    size_t length = lks_scan_length(css);
    if (!LKS_RESERVE(sheet->allocator, &sheet->sources, 1))
        return LKS_ERROR_MEMORY;
    char *text = lks_copy_string(sheet->allocator, css.at, length);
    if (text == NULL)
        return LKS_ERROR_MEMORY;
    lks_sheet_source *source = &sheet->sources.items[sheet->sources.count++];
    *source = (lks_sheet_source){.element = element, .text = text, .applies = applies};
    lks_css_blank_comments(text, length);

    lks_scan scan = {text, text + length};
    for (lks_scan_spaces(&scan); !lks_scan_done(&scan); lks_scan_spaces(&scan)) {
        if (lks_scan_literal(&scan, "<!--") || lks_scan_literal(&scan, "-->"))
            continue;
        bool is_at_rule = *scan.at == '@';
        lks_scan prelude = lks_css_scan_until(&scan, is_at_rule ? "{;" : "{");
        if (lks_scan_byte(&scan, ';') || !lks_scan_byte(&scan, '{'))
            continue;
        lks_scan declarations = scan_block(&scan);
        if (!is_at_rule)
            LKS_TRY(add_rule(sheet, source, prelude, declarations));
    }
    return LKS_OK;
}

static int compare_rules(const void *left, const void *right)
{
    const lks_rule *a = left;
    const lks_rule *b = right;
    if (a->specificity != b->specificity)
        return a->specificity < b->specificity ? -1 : 1;
    return (a->first_test > b->first_test) - (a->first_test < b->first_test);
}

void lks_sheet_finish(lks_sheet *sheet)
{
    if (sheet->rules.count > 1)
        qsort(sheet->rules.items, sheet->rules.count, sizeof(lks_rule), compare_rules);
    for (size_t i = 0; i < sheet->tests.count; i++) {
        const lks_selector_test *test = &sheet->tests.items[i];
        if (test->combinator == '+' || test->combinator == '~' || test->kind == LKS_TEST_POSITION ||
            test->kind == LKS_TEST_ONLY_CHILD)
            sheet->looks_at_siblings = true;
    }
}

const lks_sheet_source *lks_sheet_find_source(const lks_sheet *sheet, lks_node_id element,
                                              size_t *place)
{
    for (size_t i = 0; i < sheet->sources.count; i++) {
        size_t index = (*place + i) % sheet->sources.count;
        if (sheet->sources.items[index].element == element) {
            *place = index;
            return &sheet->sources.items[index];
        }
    }
    return NULL;
}

bool lks_sheet_looks_at(const lks_sheet *sheet, const char *attribute)
{
    for (size_t i = 0; i < sheet->tests.count; i++) {
        const lks_selector_test *test = &sheet->tests.items[i];
        if (test->kind == LKS_TEST_ATTRIBUTE && lks_scan_equals(test->name, attribute))
            return true;
    }
    return false;
}

lks_status lks_sheet_match(const lks_sheet *sheet, const lks_document *document,
                           lks_element *element, bool *has_changed)
{
    size_t count = 0;
    *has_changed = false;
    size_t rule_count = element->local_tag != LKS_SVG_UNKNOWN ? sheet->rules.count : 0;
    uint64_t traits = rule_count > 0 ? lks_element_traits(document, element) : 0;
    for (size_t i = 0; i < rule_count; i++) {
        const lks_rule *rule = &sheet->rules.items[i];
        if ((rule->traits & ~traits) != 0 ||
            !lks_selector_matches(document, sheet->tests.items + rule->first_test, rule->test_count,
                                  element))
            continue;
        if (count == element->blocks.count)
            LKS_TRY(LKS_PUSH(sheet->allocator, &element->blocks, NULL));
        const lks_rule_block **slot = &element->blocks.items[count++];
        if (*slot != rule->block) {
            *has_changed = true;
            lks_release(*slot);
            *slot = lks_retain(rule->block);
        }
    }
    *has_changed = *has_changed || count != element->blocks.count;
    while (element->blocks.count > count)
        lks_release(element->blocks.items[--element->blocks.count]);
    return LKS_OK;
}

bool lks_sheet_leads_through(const lks_sheet *sheet, const lks_document *document,
                             const lks_element *element)
{
    for (size_t r = 0; r < sheet->rules.count; r++) {
        const lks_selector_test *tests = &sheet->tests.items[sheet->rules.items[r].first_test];
        for (size_t i = 1; i < sheet->rules.items[r].test_count; i++) {
            if (tests[i].combinator != '\0' && lks_selector_matches(document, tests, i, element))
                return true;
        }
    }
    return false;
}
