/* A form, and patches to it. Every check of the format must hold after each list of them.
 *
 * The input is the form's source. After it, each byte 0x01 starts a list of patches as JSON. Where
 * that is not a list, it must be refused, and seeds a list that is drawn to fit the form. */
#include "languages/markform/markform.h"
#include "base/hash.h"
#include "fuzz.h"
#include "targets/builtin/builtin.h"
#include "verdict.h"

enum {
    MOST_LISTS = 6
};

static lks_scan next_part(lks_scan *input)
{
    const char *separator = lks_scan_find(*input, "\x01");
    lks_scan part = {input->at, separator != NULL ? separator : input->end};
    input->at = separator != NULL ? separator + 1 : input->end;
    return part;
}

static void require_refusal(lks_markform *form, lks_scan text)
{
    lks_scan copy = fuzz_copy(text);
    lks_error error = {0};
    REQUIRE(lks_markform_apply(form, copy.at, lks_scan_length(copy), LKS_MARKFORM_PRESERVE,
                               &(lks_change){0}, &error) != LKS_OK);
    REQUIRE(error.message[0] != '\0');
    fuzz_free_copy(copy);
}

static lks_action decode(lks_scan text, const lks_checker *checker)
{
    cJSON *patches = NULL, *fields = lks_xnonnull(cJSON_CreateObject());
    lks_json_parse(&lks_xallocator, text, &patches, NULL);
    if (!cJSON_IsArray(patches)) {
        require_refusal(checker->target->tool->of(checker->editor), text);
        lks_random random = lks_random_make(lks_hash_bytes(0, text.at, lks_scan_length(text)),
                                            checker->after.source.size);
        cJSON_Delete(patches);
        patches = lks_draw_form_patches(
            &random, &((const lks_form_account *)checker->language_state)->after);
    }
    cJSON_AddItemToObject(fields, "patches", patches);
    return lks_language_action_make(lks_markform_language.actions[0].name, fields);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan input = fuzz_scan(bytes, byte_count);
    lks_script script = lks_script_make();
    script.settings.language = &lks_markform_language;
    script.is_text = true;
    fuzz_append_utf8(&script.document, next_part(&input));

    lks_session session = {.target = &lks_builtin_target, .script = &script};
    bool goes_on = lks_session_open(&session);
    while (goes_on && script.actions.count < MOST_LISTS) {
        lks_action action = decode(next_part(&input), session.checker);
        LKS_ADD(&script.actions, action);
        goes_on = lks_session_act(&session, &action) && !lks_scan_done(&input);
    }
    fuzz_require_held(&session);
    lks_session_close(&session);
    lks_script_free(&script);
    return 0;
}
