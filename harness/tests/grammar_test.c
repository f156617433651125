#include "languages/svg/grammar/grammar.h"
#include "languages/svg/grammar/phrases.h"
#include "languages/xml/edits/outline.h"
#include "languages/xml/oracle.h"
#include "shell.h"
#include "svg/css/declarations.h"
#include "svg/scene/shared.h"
#include "svg/values/registry.h"

START_TEST(generated_documents_are_well_formed_and_mostly_small)
{
    enum {
        DOCUMENTS = 500,
        SMALL = 5000,
        LARGE = 10000
    };
    size_t small_count = 0;
    size_t large_count = 0;
    for (uint64_t seed = 0; seed < DOCUMENTS; seed++) {
        lks_random random = lks_random_make(seed, 0);
        lks_buffer text = LKS_BUFFER;
        lks_generate_document(&random, &text);
        if (!lks_oracle_parse(lks_buffer_scan(&text), NULL, NULL))
            ck_abort_msg("seed %d: %.1500s", (int)seed, text.bytes);
        small_count += text.size < SMALL ? 1 : 0;
        large_count += text.size > LARGE ? 1 : 0;
        lks_buffer_free(&text);
    }
    ck_assert_uint_gt(small_count, DOCUMENTS * 3 / 4);
    ck_assert_uint_gt(large_count, 0);
}
END_TEST

START_TEST(a_feature_that_is_left_out_is_never_drawn)
{
    lks_random random = lks_random_make(1, 0);
    lks_phraser phraser = lks_phraser_make(&random, 100, 100);
    lks_buffer text = LKS_BUFFER;
    phraser.features = (lks_feature_set){0};
    for (int i = 0; i < 200; i++)
        lks_phrase(&phraser, "{definitions}{element}", &text);
    ck_assert_ptr_nonnull(strstr(text.bytes, "<rect"));
    static const char *const absent[] = {"<g", "<text", "<style", "<use", "<filter", "&ink;"};
    for (size_t i = 0; i < LKS_COUNT(absent); i++)
        ck_assert_msg(strstr(text.bytes, absent[i]) == NULL, "%s", absent[i]);
    lks_buffer_free(&text);
    lks_phraser_free(&phraser);
}
END_TEST

/* What has been seen in generated markup; a key only with a value that the engine accepts. */
typedef struct sightings {
    bool tags[LKS_SVG_TAG_COUNT];
    bool keys[LKS_KEY_COUNT];
} sightings;

static void note_value(sightings *seen, lks_key key, lks_scan text)
{
    if (key == LKS_KEY_COUNT || seen->keys[key])
        return;
    lks_value value;
    bool is_valid;
    const lks_key_info *info = &lks_keys[key];
    ck_assert_int_eq(
        lks_value_parse(&lks_xallocator, info->syntax, info->keywords, text, &value, &is_valid),
        LKS_OK);
    seen->keys[key] = is_valid;
    lks_release(value.data);
}

static lks_svg_tag tag_of(const lks_buffer *text, const lks_outline_element *element)
{
    char *name = lks_xstrdup_scan(lks_buffer_part(text, element->name));
    lks_svg_tag tag = lks_find_tag(lks_scan_string(name));
    free(name);
    return tag;
}

static void note_markup(sightings *seen, const lks_buffer *text)
{
    lks_outline outline = {0};
    lks_outline_scan(&outline, lks_buffer_scan(text));
    for (size_t i = 0; i < outline.elements.count; i++)
        seen->tags[tag_of(text, &outline.elements.items[i])] = true;
    for (size_t i = 0; i < outline.attributes.count; i++) {
        const lks_outline_attribute *attribute = &outline.attributes.items[i];
        lks_svg_tag tag = tag_of(text, &outline.elements.items[attribute->element]);
        char *name = lks_xstrdup_scan(lks_buffer_part(text, attribute->name));
        lks_scan value = lks_buffer_part(text, attribute->value);
        note_value(seen, lks_find_attribute(tag, lks_scan_string(name)), value);
        for (lks_declaration next;
             strcmp(name, "style") == 0 && lks_scan_declaration(&value, &next);)
            note_value(seen, lks_find_property(next.name), next.value);
        free(name);
    }
    lks_outline_free(&outline);
}

/* NULL if there is none. */
static const char *first_unseen(const sightings *seen)
{
    for (int tag = LKS_SVG_SVG; tag < LKS_SVG_TAG_COUNT; tag++) {
        if (!seen->tags[tag])
            return lks_svg_tag_names[tag];
    }
    for (int key = 0; key < LKS_KEY_COUNT; key++) {
        if (!seen->keys[key])
            return lks_keys[key].name;
    }
    return NULL;
}

START_TEST(everything_in_the_registry_is_generated)
{
    lks_random random = lks_random_make(1, 0);
    lks_phraser phraser = lks_phraser_make(&random, 200, 200);
    sightings seen = {0};
    for (int i = 0; i < 20000 && first_unseen(&seen) != NULL; i++) {
        lks_buffer text = LKS_BUFFER;
        lks_phrase(&phraser, "{definitions}{element}", &text);
        note_markup(&seen, &text);
        lks_buffer_free(&text);
    }
    ck_assert_msg(first_unseen(&seen) == NULL, "no grammar for %s", first_unseen(&seen));
    lks_phraser_free(&phraser);
}
END_TEST

/* Without a rule it would be given any number, which is often valid but seldom sensible. */
START_TEST(every_registered_value_has_a_rule_or_only_keywords)
{
    for (int key = 0; key < LKS_KEY_COUNT; key++) {
        char *rule = lks_xformat("@%s", lks_keys[key].name);
        ck_assert_msg(lks_keys[key].syntax == LKS_SYNTAX_KEYWORD ||
                          lks_grammar_rule(lks_scan_string(rule)) != NULL,
                      "no rule %s", rule);
        free(rule);
    }
}
END_TEST

/* Drawing asserts that each rule and feature that it comes to exists. */
START_TEST(every_rule_is_defined_once_and_can_be_drawn)
{
    static const lks_grammar_row *const tables[] = {lks_value_grammar,  lks_element_grammar,
                                                    lks_css_grammar,    lks_text_grammar,
                                                    lks_filter_grammar, lks_xml_grammar};
    lks_random random = lks_random_make(1, 0);
    lks_phraser phraser = lks_phraser_make(&random, 200, 200);
    for (size_t i = 0; i < LKS_COUNT(tables); i++) {
        for (const lks_grammar_row *row = tables[i]; row->name != NULL; row++) {
            lks_scan name = lks_scan_string(row->name);
            ck_assert_msg(lks_grammar_rule(name) == row->alternatives, "%s twice", row->name);
            /* As one pattern, the rule draws from all of its alternatives. */
            lks_buffer text = LKS_BUFFER;
            for (lks_scan rest = lks_scan_string(row->alternatives); !lks_scan_done(&rest);) {
                const char *guard = lks_scan_find(rest, "{?");
                lks_phrase_part(&phraser, (lks_scan){rest.at, guard != NULL ? guard : rest.end},
                                &text);
                rest.at = guard != NULL ? strchr(guard, '}') + 1 : rest.end;
            }
            ck_assert(lks_phrase_rule(&phraser, "", name, &text));
            ck_assert_msg(text.size > 0, "%s is empty", row->name);
            lks_buffer_free(&text);
        }
    }
    lks_phraser_free(&phraser);
}
END_TEST

SUITE(grammar)
{
    tcase_add_test(tests, generated_documents_are_well_formed_and_mostly_small);
    tcase_add_test(tests, a_feature_that_is_left_out_is_never_drawn);
    tcase_add_test(tests, everything_in_the_registry_is_generated);
    tcase_add_test(tests, every_registered_value_has_a_rule_or_only_keywords);
    tcase_add_test(tests, every_rule_is_defined_once_and_can_be_drawn);
}
