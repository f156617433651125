/* Parses a selector into a flat list of simple selectors ("tests"), each with the combinator that
 * precedes it. Specificity is packed into one integer, with ids, classes and types in separate bit
 * fields, so that comparing the integers compares specificity. */
#include "svg/css/selector.h"

enum {
    /* Above 0, which means a selector that failed to parse. */
    UNIVERSAL_WEIGHT = 1,
    TYPE_WEIGHT = 1 << 1,
    CLASS_WEIGHT = 1 << 11,
    ID_WEIGHT = 1 << 21,
    MOST_TESTS = 64
};

static bool scan_identifier(lks_scan *scan, lks_scan *name)
{
    name->at = scan->at;
    for (char byte; (byte = lks_scan_peek(scan)) != '\0'; scan->at++) {
        if (!lks_is_letter(byte) && !lks_is_digit(byte) && byte != '-' && byte != '_' &&
            (unsigned char)byte < 0x80)
            break;
    }
    name->end = scan->at;
    return name->end != name->at;
}

/* After "[". */
static bool scan_attribute_test(lks_scan *scan, lks_selector_test *test)
{
    lks_scan_spaces(scan);
    if (!scan_identifier(scan, &test->name))
        return false;
    lks_scan_spaces(scan);
    if (lks_scan_byte(scan, ']'))
        return true;
    test->comparison = lks_scan_peek(scan);
    if (test->comparison != '\0' && strchr("~|^$*", test->comparison) != NULL)
        scan->at++;
    if (!lks_scan_byte(scan, '='))
        return false;
    lks_scan_spaces(scan);
    bool has_value = lks_scan_quoted(scan, &test->value) || scan_identifier(scan, &test->value);
    lks_scan_spaces(scan);
    return has_value && lks_scan_byte(scan, ']');
}

static bool scan_whole_number(lks_scan *scan, int *number)
{
    const double largest = 1e6;
    double value;
    if (!lks_scan_number(scan, &value))
        return false;
    *number = (int)lks_clamp(value, -largest, largest);
    return true;
}

/* After "(": odd, even, or An+B. */
static bool scan_formula(lks_scan *scan, lks_selector_test *test)
{
    lks_scan_spaces(scan);
    test->step = 2;
    test->first = lks_scan_literal(scan, "odd") ? 1 : 0;
    if (test->first == 0 && !lks_scan_literal(scan, "even")) {
        int number = lks_scan_literal(scan, "-n") ? -1 : 1;
        bool has_number = number == 1 && scan_whole_number(scan, &number);
        bool has_step = number == -1 && !has_number ? true : lks_scan_byte(scan, 'n');
        if (!has_number && !has_step)
            return false;
        test->step = has_step ? number : 0;
        test->first = has_step ? 0 : number;
        lks_scan_spaces(scan);
        bool subtracts = lks_scan_byte(scan, '-');
        if (has_step && (subtracts || lks_scan_byte(scan, '+'))) {
            lks_scan_spaces(scan);
            if (!scan_whole_number(scan, &test->first))
                return false;
            test->first *= subtracts ? -1 : 1;
        }
    }
    lks_scan_spaces(scan);
    return lks_scan_byte(scan, ')');
}

/* After ":". */
static bool scan_pseudo_class(lks_scan *scan, lks_selector_test *test)
{
    lks_scan name;
    if (!scan_identifier(scan, &name))
        return false;
    test->kind = lks_scan_equals(name, "root") ? LKS_TEST_ROOT : LKS_TEST_NEVER;
    bool is_nth = lks_scan_literal(&name, "nth-");
    test->counts_from_end = lks_scan_literal(&name, "last-");
    bool is_only = !is_nth && lks_scan_literal(&name, "only-");
    bool is_end = !is_nth && (test->counts_from_end || lks_scan_literal(&name, "first-"));
    test->counts_own_type = lks_scan_equals(name, "of-type");
    if ((!is_nth && !is_only && !is_end) ||
        !(test->counts_own_type || lks_scan_equals(name, "child")))
        return true;
    test->kind = is_only ? LKS_TEST_ONLY_CHILD : LKS_TEST_POSITION;
    test->first = 1;
    return !is_nth || (lks_scan_byte(scan, '(') && scan_formula(scan, test));
}

/* Gives the test's weight, or 0. */
static uint32_t scan_test(lks_scan *scan, lks_selector_test *test)
{
    if (!test->is_negated && lks_scan_literal(scan, ":not(")) {
        test->is_negated = true;
        uint32_t weight = scan_test(scan, test);
        return lks_scan_byte(scan, ')') ? weight : 0;
    }
    test->kind = LKS_TEST_ATTRIBUTE;
    bool is_id = lks_scan_byte(scan, '#');
    if (is_id || lks_scan_byte(scan, '.')) {
        test->name = lks_scan_string(is_id ? "id" : "class");
        test->comparison = is_id ? '=' : '~';
        if (!scan_identifier(scan, &test->value))
            return 0;
        return is_id ? ID_WEIGHT : CLASS_WEIGHT;
    }
    if (lks_scan_byte(scan, '['))
        return scan_attribute_test(scan, test) ? CLASS_WEIGHT : 0;
    if (lks_scan_byte(scan, ':'))
        return scan_pseudo_class(scan, test) ? CLASS_WEIGHT : 0;
    test->kind = lks_scan_byte(scan, '*') ? LKS_TEST_ANY : LKS_TEST_TYPE;
    if (test->kind == LKS_TEST_ANY)
        return UNIVERSAL_WEIGHT;
    return scan_identifier(scan, &test->name) ? TYPE_WEIGHT : 0;
}

static char scan_combinator(lks_scan *scan)
{
    bool has_space = lks_scan_spaces(scan);
    char byte = lks_scan_peek(scan);
    if (byte != '>' && byte != '+' && byte != '~')
        return has_space ? ' ' : '\0';
    scan->at++;
    lks_scan_spaces(scan);
    return byte;
}

lks_status lks_selector_parse(const lks_allocator *allocator, lks_scan text,
                              lks_selector_tests *tests, uint32_t *specificity)
{
    text = lks_scan_trimmed(text);
    *specificity = 0;
    for (size_t count = 0; !lks_scan_done(&text); count++) {
        lks_selector_test test = {0};
        if (count > 0)
            test.combinator = scan_combinator(&text);
        uint32_t weight = scan_test(&text, &test);
        if (weight == 0 || count == MOST_TESTS) {
            *specificity = 0;
            break;
        }
        *specificity = (*specificity + (weight & ~(uint32_t)UNIVERSAL_WEIGHT)) | UNIVERSAL_WEIGHT;
        LKS_TRY(LKS_PUSH(allocator, tests, test));
    }
    return LKS_OK;
}
