/* Matches selectors from right to left, as browsers do: the last compound selector is tested on the
 * element, and each combinator then tries ancestors or earlier siblings. A failure reports whether
 * trying other siblings or ancestors could still help, which keeps backtracking from becoming
 * exponential.
 *
 * Before that, a 64-bit Bloom filter over the element's type, id and classes ("traits") rejects
 * most rules. It has false positives but no false negatives. */
#include "svg/css/selector.h"

#include "base/hash.h"
#include "xml/document.h"

static const lks_markup *markup_of(const lks_document *document, const lks_element *element)
{
    return lks_tree_node(&document->tree, element->id)->markup;
}

static const char *type_of(const lks_document *document, const lks_element *element)
{
    return lks_local_part(markup_of(document, element)->name);
}

static bool has_word(lks_scan list, lks_scan word)
{
    for (lks_scan item; lks_scan_list_word(&list, &item);) {
        if (lks_scan_same(item, word))
            return true;
    }
    return false;
}

static bool compares(char comparison, lks_scan actual, lks_scan wanted)
{
    if (comparison == '\0' || comparison == '~')
        return comparison == '\0' || has_word(actual, wanted);
    size_t length = lks_scan_length(wanted);
    if (lks_scan_length(actual) < length)
        return false;
    bool starts_so = lks_scan_same((lks_scan){actual.at, actual.at + length}, wanted);
    bool is_whole = lks_scan_length(actual) == length;
    if (comparison == '=' || comparison == '|')
        return starts_so && (is_whole || (comparison == '|' && actual.at[length] == '-'));
    if (length == 0 || comparison == '^')
        return length > 0 && starts_so;
    if (comparison == '$')
        return lks_scan_same((lks_scan){actual.end - length, actual.end}, wanted);
    return memmem(actual.at, lks_scan_length(actual), wanted.at, length) != NULL;
}

static bool has_attribute(const lks_document *document, const lks_element *element,
                          const lks_selector_test *test)
{
    const lks_markup *markup = markup_of(document, element);
    for (size_t i = 0; i < markup->attribute_count; i++) {
        const lks_xml_attribute *attribute = &markup->attributes[i];
        if (attribute->name[0] == *test->name.at && lks_scan_equals(test->name, attribute->name))
            return compares(test->comparison, lks_scan_string(attribute->value), test->value);
    }
    return false;
}

/* From 1. */
static int position_of(const lks_document *document, const lks_element *element,
                       bool counts_own_type, bool from_end)
{
    int position = 1;
    for (const lks_element *other = element; (other = lks_element_sibling(other, from_end));) {
        if (!counts_own_type || strcmp(type_of(document, other), type_of(document, element)) == 0)
            position++;
    }
    return position;
}

static bool passes(const lks_document *document, const lks_selector_test *test,
                   const lks_element *element)
{
    switch (test->kind) {
    case LKS_TEST_TYPE:
        return lks_scan_equals(test->name, type_of(document, element));
    case LKS_TEST_ATTRIBUTE:
        return has_attribute(document, element, test);
    case LKS_TEST_POSITION: {
        int past = position_of(document, element, test->counts_own_type, test->counts_from_end) -
                   test->first;
        return test->step == 0 ? past == 0 : past % test->step == 0 && past / test->step >= 0;
    }
    case LKS_TEST_ONLY_CHILD:
        return position_of(document, element, test->counts_own_type, false) == 1 &&
               position_of(document, element, test->counts_own_type, true) == 1;
    case LKS_TEST_ROOT:
        return lks_element_parent(element) == NULL;
    default:
        return test->kind == LKS_TEST_ANY;
    }
}

/* Which other candidates a failure also rules out. Without this, "a a a a b" would try every
 * combination of ancestors in a deep tree. */
typedef enum outcome {
    MATCHES,
    FAILS_HERE,
    FAILS_FOR_SIBLINGS,
    FAILS_FOR_ANCESTORS
} outcome;

static outcome match(const lks_document *document, const lks_selector_test *tests, size_t count,
                     const lks_element *element)
{
    char combinator = '\0';
    while (count > 0 && combinator == '\0') {
        const lks_selector_test *test = &tests[--count];
        if (passes(document, test, element) == test->is_negated)
            return FAILS_HERE;
        combinator = test->combinator;
    }
    if (count == 0)
        return MATCHES;

    bool goes_up = combinator == ' ' || combinator == '>';
    for (;;) {
        element = goes_up ? lks_element_parent(element) : lks_element_sibling(element, false);
        if (element == NULL)
            return goes_up ? FAILS_FOR_ANCESTORS : FAILS_FOR_SIBLINGS;
        outcome result = match(document, tests, count, element);
        if (result == MATCHES || result == FAILS_FOR_ANCESTORS || combinator == '+')
            return result;
        if (combinator == '>' || (combinator == '~' && result == FAILS_FOR_SIBLINGS))
            return FAILS_FOR_SIBLINGS;
    }
}

bool lks_selector_matches(const lks_document *document, const lks_selector_test *tests,
                          size_t count, const lks_element *element)
{
    return match(document, tests, count, element) == MATCHES;
}

static uint64_t trait_of(lks_scan word)
{
    return UINT64_C(1) << lks_hash_bytes(0, word.at, lks_scan_length(word)) % 64;
}

uint64_t lks_selector_traits(const lks_selector_test *tests, size_t count)
{
    uint64_t traits = 0;
    for (char combinator = '\0'; count > 0 && combinator == '\0';) {
        const lks_selector_test *test = &tests[--count];
        bool is_attribute = test->kind == LKS_TEST_ATTRIBUTE;
        bool is_id = is_attribute && test->comparison == '=' && lks_scan_equals(test->name, "id");
        bool is_class =
            is_attribute && test->comparison == '~' && lks_scan_equals(test->name, "class");
        if (!test->is_negated && (is_id || is_class || test->kind == LKS_TEST_TYPE))
            traits |= trait_of(is_attribute ? test->value : test->name);
        combinator = test->combinator;
    }
    return traits;
}

uint64_t lks_element_traits(const lks_document *document, const lks_element *element)
{
    const lks_markup *markup = markup_of(document, element);
    const lks_xml_attribute *id = lks_markup_find(markup, "id");
    const lks_xml_attribute *classes = lks_markup_find(markup, "class");
    uint64_t traits = trait_of(lks_scan_string(lks_local_part(markup->name)));
    if (id != NULL)
        traits |= trait_of(lks_scan_string(id->value));
    lks_scan list = lks_scan_string(classes != NULL ? classes->value : "");
    for (lks_scan word; lks_scan_list_word(&list, &word);)
        traits |= trait_of(word);
    return traits;
}
