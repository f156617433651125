/* model: the live form equals a fresh parse, and each span is exactly one tag. */
#include "languages/markform/markform.h"

static bool ends_with(lks_scan text, const char *ending)
{
    size_t length = strlen(ending);
    return lks_scan_length(text) >= length && memcmp(text.end - length, ending, length) == 0;
}

static bool ends_tag(lks_scan text)
{
    return ends_with(text, "-->") || ends_with(text, "%}");
}

/* Whether `text` ends with the closing tag of that name, or with a tag that closes itself. */
static bool ends_with_closing(lks_scan text, const char *name)
{
    text.end -= ends_with(text, "-->") ? strlen("-->") : strlen("%}");
    text = lks_scan_trimmed(text);
    if (ends_with(text, name))
        text.end -= strlen(name);
    return ends_with(text, "/");
}

/* The prose check relies on spans, so they are held against the bytes and not only the parser. */
static bool is_whole_tag(const cJSON *tag, lks_scan bytes)
{
    const char *name = lks_json_string(tag, "tag");
    if (lks_scan_done(&bytes))
        return name[0] == '/' || lks_json_member(tag, "implicit") != NULL;
    if (!ends_tag(bytes))
        return false;
    if (strcmp(name, "option") == 0)
        return strchr("-*+0123456789", *bytes.at) != NULL;
    if (!lks_scan_literal(&bytes, "<!--") && !lks_scan_literal(&bytes, "{%"))
        return false;
    lks_scan_spaces(&bytes);
    return lks_scan_literal(&bytes, name) &&
           (lks_is_one_of(name, "form group /form /group") || ends_with_closing(bytes, name));
}

static lks_verdict check_spans(lks_checker *checker, const lks_form_reading *reading)
{
    const lks_buffer *source = &checker->after.source;
    size_t previous_end = 0;
    for (const cJSON *tag = lks_first_tag(reading); tag != NULL; tag = tag->next) {
        lks_span span = lks_span_member(tag, "span");
        if (span.start_byte < previous_end || span.start_byte > span.end_byte ||
            span.end_byte > source->size || !is_whole_tag(tag, lks_buffer_part(source, span)))
            return lks_violation(checker, "span", "[%zu, %zu) is not one %s tag", span.start_byte,
                                 span.end_byte, lks_json_string(tag, "tag"));
        previous_end = span.end_byte;
    }
    return LKS_HELD;
}

lks_verdict lks_check_form_model(lks_checker *checker)
{
    lks_form_account *account = checker->language_state;
    lks_form_reading_free(&account->before);
    account->before = account->after;
    account->after =
        lks_read_form(lks_buffer_scan(&checker->after.source), checker->script->settings.limits);

    lks_buffer *live = &checker->scratch;
    lks_buffer_truncate(live, 0);
    bool is_sound = lks_describe_form_or_error(checker->target->tool->of(checker->editor), live);
    if (!lks_buffer_equals(&account->after.text, live))
        return lks_text_violation(checker, "differs", "the live form differs from a fresh parse",
                                  lks_buffer_scan(&account->after.text), lks_buffer_scan(live));
    if (is_sound && account->after.json == NULL)
        return lks_violation(checker, "not-json", "the form's description is not JSON");
    return check_spans(checker, &account->after);
}
