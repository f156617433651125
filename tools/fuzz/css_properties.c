#include "css_properties.h"

#include "fuzz.h"
#include "svg/css/declarations.h"
#include "svg/scene/scene.h"

/* Made once and kept. Selectors are matched against its elements. */
static const lks_scene *sample_scene(void)
{
    static const char source[] =
        "<svg id='a'><g class='a b'><g id='b'><rect x='1'/><g><rect/><use x='a-b'/></g><rect/></g>"
        "<path class='b'/></g><rect class='a'/><g/><g><use/></g></svg>";
    static lks_document *document;
    static lks_scene *scene;
    if (scene == NULL)
        REQUIRE(lks_document_open(source, strlen(source), NULL, &document, NULL) == LKS_OK &&
                lks_scene_create(document, NULL, &scene) == LKS_OK);
    return scene;
}

/* Tries every way, where the engine's matcher gives up on those that it can rule out. */
static bool matches_naively(const lks_document *document, const lks_selector_test *tests,
                            size_t count, const lks_element *element)
{
    const lks_selector_test *last = &tests[count - 1];
    if (!lks_selector_matches(document, last, 1, element))
        return false;
    if (count == 1)
        return true;
    if (last->combinator == '\0')
        return matches_naively(document, tests, count - 1, element);
    bool goes_up = last->combinator == ' ' || last->combinator == '>';
    bool goes_far = last->combinator == ' ' || last->combinator == '~';
    do {
        element = goes_up ? lks_element_parent(element) : lks_element_sibling(element, false);
        if (element != NULL && matches_naively(document, tests, count - 1, element))
            return true;
    } while (element != NULL && goes_far);
    return false;
}

static void check_matching(const lks_selector_test *tests, size_t count)
{
    const lks_scene *scene = sample_scene();
    REQUIRE(count > 0 && tests[0].combinator == '\0');
    for (const lks_element *element = scene->top->first_child; element != NULL;
         element = lks_element_following(element, scene->top))
        REQUIRE(lks_selector_matches(scene->document, tests, count, element) ==
                matches_naively(scene->document, tests, count, element));
}

static void check_selector(lks_scan text)
{
    lks_selector_tests tests = {0};
    uint32_t specificity;
    REQUIRE(lks_selector_parse(NULL, text, &tests, &specificity) == LKS_OK);
    if (specificity > 0)
        check_matching(tests.items, tests.count);
    free(tests.items);
}

static void check_declarations(lks_scan text)
{
    const char *read_to = text.at;
    for (lks_declaration declaration; lks_scan_declaration(&text, &declaration);
         read_to = text.at) {
        lks_scan name = declaration.name, value = declaration.value;
        REQUIRE(read_to <= name.at && name.at <= name.end && name.end <= value.at &&
                value.at <= value.end && value.end <= text.at && read_to < text.at);
        REQUIRE(lks_scan_same(name, lks_scan_trimmed(name)) &&
                lks_scan_same(value, lks_scan_trimmed(value)));
        REQUIRE(lks_scan_find(name, ":") == NULL &&
                (declaration.has_colon || lks_scan_done(&value)));
    }
}

static lks_sheet read_sheet(lks_scan text)
{
    lks_sheet sheet = {0};
    REQUIRE(lks_sheet_add(&sheet, 1, text, true) == LKS_OK);
    lks_sheet_finish(&sheet);
    return sheet;
}

/* Its rules are in cascade order, and are the same without its comments. */
static void check_sheet(lks_scan text, lks_scan blanked)
{
    lks_sheet sheet = read_sheet(text);
    lks_sheet plain = read_sheet(blanked);
    REQUIRE(sheet.rules.count == plain.rules.count);
    for (size_t i = 0; i < sheet.rules.count; i++) {
        const lks_rule *rule = &sheet.rules.items[i];
        REQUIRE(rule->specificity == plain.rules.items[i].specificity);
        REQUIRE(
            i == 0 || rule[-1].specificity < rule->specificity ||
            (rule[-1].specificity == rule->specificity && rule[-1].first_test < rule->first_test));
        REQUIRE(rule->first_test + rule->test_count <= sheet.tests.count);
        check_matching(sheet.tests.items + rule->first_test, rule->test_count);
    }
    lks_sheet_clear(&sheet);
    lks_sheet_clear(&plain);
}

void check_css(lks_scan text)
{
    lks_scan blanked = fuzz_copy(text);
    lks_css_blank_comments((char *)blanked.at, lks_scan_length(blanked));
    check_declarations(blanked);
    check_selector(blanked);
    check_sheet(text, blanked);

    lks_settings settings = {0};
    REQUIRE(lks_settings_parse(NULL, blanked, &settings) == LKS_OK);
    for (size_t i = 0; i < settings.count; i++)
        REQUIRE(settings.items[i].key < LKS_KEY_COUNT &&
                settings.items[i].source == LKS_SOURCE_CSS);
    lks_settings_free(NULL, &settings);
    fuzz_free_copy(blanked);
}
