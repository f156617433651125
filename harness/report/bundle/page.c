/* Everything that a document, a script or an editor said goes into the page as JSON, which its
 * script shows as text. Should that ever slip, the page's policy lets nothing else run or load. */
#include "report/bundle/page.h"

#include <sha2.h>

#include "report/bundle/bundle.h"
#include "support/base64.h"
#include "support/markup.h"

static double number_of(const cJSON *object, const char *name)
{
    return cJSON_GetNumberValue(lks_json_member(object, name));
}

/* Takes `fact`. */
static void add_fact(cJSON *facts, const char *label, char *fact)
{
    if (fact[0] != '\0')
        cJSON_AddStringToObject(facts, label, fact);
    free(fact);
}

static void add_facts(cJSON *facts, const cJSON *manifest)
{
    const cJSON *settings = lks_json_member(manifest, "settings");
    add_fact(facts, "Signature", lks_xstrdup(lks_manifest_text(manifest, "signature")));
    add_fact(facts, "Key", lks_xstrdup(lks_manifest_text(manifest, "key")));
    lks_repetition repetition = lks_read_flaky_rate(manifest);
    if (lks_is_flaky(repetition))
        add_fact(facts, "Flaky",
                 lks_xformat("it failed in %u of %u plays", repetition.failures, repetition.plays));
    add_fact(facts, "Found in",
             lks_xformat("%s, at step %.0f", lks_manifest_text(manifest, "origin"),
                         number_of(manifest, "original_step")));
    if (lks_json_member(manifest, "seed") != NULL)
        add_fact(facts, "Seed",
                 lks_xformat("%s, run %s", lks_manifest_text(manifest, "seed"),
                             lks_manifest_text(manifest, "run")));
    add_fact(facts, "Actions",
             lks_xformat("%.0f, and %.0f before shrinking", number_of(manifest, "actions"),
                         number_of(manifest, "original_actions")));
    add_fact(facts, "Editor",
             lks_xformat("%s %s", lks_manifest_text(settings, "target"),
                         lks_manifest_text(settings, "target_version")));
    add_fact(facts, "Format", lks_xstrdup(lks_manifest_text(settings, "format")));
    add_fact(facts, "Planted fault", lks_xstrdup(lks_manifest_text(settings, "fault")));
    add_fact(facts, "Lockstep", lks_xstrdup(lks_manifest_text(manifest, "version")));
}

static void print_data(const lks_page *page, lks_buffer *html)
{
    static const char *const copied[] = {"invariant", "message", "expected", "actual", "replay"};
    cJSON *report = cJSON_CreateObject();
    for (size_t i = 0; i < LKS_COUNT(copied); i++)
        cJSON_AddStringToObject(report, copied[i], lks_manifest_text(page->manifest, copied[i]));
    cJSON_AddStringToObject(report, "caveat", page->caveat);
    cJSON_AddStringToObject(report, "errors", page->errors);
    cJSON_AddBoolToObject(report, "xml", lks_language_of(&page->script->settings)->is_xml);
    add_facts(cJSON_AddObjectToObject(report, "facts"), page->manifest);
    lks_page_add_steps(page, report);

    lks_buffer json = LKS_BUFFER;
    lks_json_finish(report, false, &json);
    /* Only "<" can end a script element, and JSON has it nowhere but in strings. */
    for (const char *rest = json.bytes; *rest != '\0';) {
        size_t plain = strcspn(rest, "<");
        lks_buffer_append(html, rest, plain);
        rest += plain;
        if (*rest == '<') {
            lks_buffer_append_string(html, "\\u003c");
            rest++;
        }
    }
    lks_buffer_free(&json);
}

static void print_permission(const char *directive, const char *source, lks_buffer *html)
{
    SHA2_CTX hash;
    char digest[SHA256_DIGEST_LENGTH];
    SHA256Init(&hash);
    SHA256Update(&hash, (const uint8_t *)source, strlen(source));
    SHA256Final((uint8_t *)digest, &hash);
    lks_buffer_printf(html, "; %s 'sha256-", directive);
    lks_append_base64(html, (lks_scan){digest, digest + sizeof digest});
    lks_buffer_append_byte(html, '\'');
}

void lks_page_print(const lks_page *page, lks_buffer *html)
{
    lks_buffer_append_string(
        html, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
              "<meta http-equiv=\"Content-Security-Policy\" "
              "content=\"default-src 'none'; img-src data:");
    print_permission("style-src", lks_page_style, html);
    print_permission("script-src", lks_page_script, html);
    lks_buffer_append_string(html, "\">\n<title>");
    lks_markup_text(html, lks_scan_string(lks_manifest_text(page->manifest, "signature")));
    lks_buffer_printf(html,
                      " - Lockstep</title>\n<style>%s</style>\n<body>\n<pre id=\"description\">",
                      lks_page_style);
    lks_markup_text(html, lks_scan_string(page->description));
    lks_buffer_printf(html, "</pre>\n%s<script id=\"report\" type=\"application/json\">",
                      lks_page_markup);
    print_data(page, html);
    lks_buffer_printf(html, "</script>\n<script>%s</script>\n</html>\n", lks_page_script);
}
