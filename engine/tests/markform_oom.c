/* Out-of-memory cases for markform.h. A case's `text` is a list of patches. */
#include <lockstep/markform.h>

#include "tests/oom_run.h"

#define SMALL "{% form id=\"f\" %}\n{% field kind=\"string\" id=\"s\" label=\"S\" /%}\n{% /form %}"

#define EVERY_PART                                                                                 \
    "---\nmarkform: {spec: MF/0.1}\n---\n{% form id=\"f\" %}\n"                                    \
    "{% field kind=\"string_list\" id=\"l\" label=\"L\" uniqueItems=true pattern=\"^a\" %}\n"      \
    "Remark\n```value\nb\nb\n```\n{% /field %}\n"                                                  \
    "{% field kind=\"checkboxes\" id=\"c\" label=\"C\" %}\n- [ ] A\nB {% #a %}\nC\n{% /field %}\n" \
    "{% field kind=\"table\" id=\"t\" label=\"T\" columnIds=[\"a\"] columnTypes=[{type: \"url\"}]" \
    " %}\n|A|\n|-|\n|x|\n{% /field %}{% examples ref=\"t.a\" %}E{% /examples %}{% /form %}"

#define CHECKED_SYNTAX                                                                             \
    "{% form id=\"f\" %}\n{% field kind=\"url\" id=\"u\" label=\"U\" parallel=\"p\" "              \
    "examples=\"http://\xC3\xA9\" %}\n```value\nhttp://a\n```\n{% /field %}\n"                     \
    "{% field kind=\"string\" id=\"s\" label=\"\" pattern=\"(?<=(a)+)b\" %}\n```value\nab\n```\n"  \
    "{% /field %} text {% /form %}"

#define TASKS "<!-- form id=\"f\" -->\n- [ ] A <!-- #a -->\n<!-- /form -->"

#define NEW_TABLE                                                                                  \
    "{\"op\":\"add_field\",\"field\":{\"kind\":\"table\",\"id\":\"t\",\"label\":\"T\","            \
    "\"columnIds\":[\"a\"],\"maxRows\":2}},{\"op\":\"set_table\",\"fieldId\":\"t\",\"value\":[{"   \
    "\"a\":1},{\"a\":\"%ABORT% (why)\"}]}"

static void open_plain(oom_run *r, const char *source)
{
    lks_document_options options = {.allocator = &failing_allocator, .is_plain_text = true};
    MUST(lks_document_open(source, strlen(source), &options, &r->document, NULL));
}

static lks_markform *open_form(oom_run *r, const char *source)
{
    lks_markform *form = NULL;
    open_plain(r, source);
    MUST(lks_markform_create(r->document, &form));
    return form;
}

static void creating(oom_run *r, const oom_case *t)
{
    lks_markform *form = NULL;
    open_plain(r, t->source);
    CALL_WITH_OOM(r, lks_markform_create(r->document, &form));
    lks_markform_destroy(form);
}

static void describing(oom_run *r, const oom_case *t)
{
    lks_error error;
    lks_markform *form = open_form(r, t->source);
    CALL_WITH_OOM(r, lks_markform_describe(form, lks_buffer_write, &r->outputs, &error));
    check_error(r, &error);
    lks_markform_destroy(form);
}

static void apply_with(oom_run *r, const oom_case *t, lks_markform_layout layout)
{
    lks_error error;
    lks_markform *form = open_form(r, t->source);
    CALL_WITH_OOM(r,
                  lks_markform_apply(form, t->text, strlen(t->text), layout, &r->change, &error));
    check_error(r, &error);
    /* A form that was left half patched would show here. */
    MUST(lks_markform_describe(form, lks_buffer_write, &r->outputs, NULL));
    lks_markform_destroy(form);
}

static void patching(oom_run *r, const oom_case *t)
{
    apply_with(r, t, LKS_MARKFORM_PRESERVE);
}

static void normalizing(oom_run *r, const oom_case *t)
{
    apply_with(r, t, LKS_MARKFORM_NORMALIZE);
}

static void making_canonical(oom_run *r, const oom_case *t)
{
    apply_with(r, t, LKS_MARKFORM_CANONICAL);
}

static void building(oom_run *r, const oom_case *t)
{
    lks_error error;
    lks_markform_blank blank = {&failing_allocator, "f", "Title", false};
    CALL_WITH_OOM(r, lks_markform_build(&blank, t->text, strlen(t->text), lks_buffer_write,
                                        &r->outputs, &error));
    check_error(r, &error);
}

static const oom_case rows[] = {
    {creating, .source = SMALL},
    {describing, .source = EVERY_PART},
    {describing, "{% form id=\"f\" %}", .status = LKS_ERROR_MALFORMED},
    {patching, SMALL,
     .text = "[{\"op\":\"set_string\",\"fieldId\":\"s\",\"value\":\"v\"},"
             "{\"op\":\"add_note\",\"ref\":\"s\",\"role\":\"r\",\"text\":\"t\"},"
             "{\"op\":\"add_group\",\"group\":{\"id\":\"g\"},\"before\":\"s\"},"
             "{\"op\":\"move_field\",\"fieldId\":\"s\",\"parent\":\"g\"}]"},
    {patching, SMALL,
     .text = "[{\"op\":\"add_field\",\"field\":{\"kind\":\"multi_select\",\"id\":\"m\",\"label\":"
             "\"M\",\"options\":[{\"id\":\"a\",\"label\":\"A\"}]}},"
             "{\"op\":\"skip_field\",\"fieldId\":\"m\",\"role\":\"r\",\"reason\":\"why\"},"
             "{\"op\":\"remove_field\",\"fieldId\":\"s\"}]"},
    {patching, SMALL, .text = "[" NEW_TABLE ",{}]", .status = LKS_ERROR_ARGUMENT},
    {describing, .source = CHECKED_SYNTAX},
    {making_canonical, CHECKED_SYNTAX,
     .text = "[{\"op\":\"set_string\",\"fieldId\":\"s\",\"value\":12}]"},
    {patching, SMALL,
     .text = "[{\"op\":\"add_note\",\"ref\":\"s\",\"role\":\"r\",\"text\":\"- [ ] a\"}]",
     .status = LKS_ERROR_ARGUMENT},
    {normalizing, TASKS,
     .text = "[{\"op\":\"set_checkboxes\",\"fieldId\":\"checkboxes\",\"value\":{\"a\":\"na\"}}]"},
    {building, .text = "[" NEW_TABLE "]"},
};

OOM_CASES(rows)

NO_ALLOC_CALLS()
{
    oom_run r = {0};
    lks_markform *form = open_form(&r, SMALL);
    NO_ALLOC(lks_markform_destroy(form));
    lks_document_destroy(r.document);
}
