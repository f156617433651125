/* Out-of-memory cases for envelope.h. */
#include <string.h>

#include "tests/envelope_fixtures.h"
#include "tests/oom_run.h"

#define FORM "<P>\r\n <A Key='k' V='{Binding a}'/>\r\n <B V='{StaticResource k}'/>\r\n</P>"

static void describing(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    CALL_WITH_OOM(r, lks_document_describe(r->document, lks_buffer_write, &r->outputs));
}

static void creating(oom_run *r, const oom_case *t)
{
    lks_mutator *mutator = NULL;
    oom_open(r, t->source);
    CALL_WITH_OOM(r, lks_mutator_create(r->document, NULL, &mutator));
    lks_mutator_destroy(mutator);
}

/* A batch that ran out of memory must not be remembered, or its retry would be a duplicate. */
static void applying(oom_run *r, const oom_case *t)
{
    lks_mutator *mutator;
    lks_receipt receipt = {.report = "", .telemetry = ""};
    oom_open(r, t->source);
    MUST(lks_mutator_create(r->document, NULL, &mutator));
    const char *json = envelope_of(t->place != NULL ? t->place : "`batchId`:`b`,", t->text);
    CALL_WITH_OOM(r, lks_mutator_apply(mutator, json, strlen(json), &receipt, &r->change));
    if (r->attempts > 0 && r->status != LKS_ERROR_MEMORY)
        lks_buffer_printf(&r->outputs, "%s%s", receipt.report, receipt.telemetry);
    lks_mutator_destroy(mutator);
}

static const oom_case rows[] = {
    {describing, .source = FORM},
    {creating, .source = FORM},
    {applying, FORM,
     .text = SET("1/attr:V", "`binding`:{`converter`:`c`}") "," SET(
         "2", LITERAL("D.P", "1") ",`namespace`:`using:C`")},
    {applying, "<?xml version='1.0' encoding='ASCII'?><A/>",
     .text = SET("0", LITERAL("V", "\\u2192"))},
    {applying, FORM,
     .text =
         UPSERT("1/elt:Q", "`serialized`:`<N>\\n<M/></N>`,`indentationPolicy`:{`useTabs`:true}")},
    {applying, FORM,
     .text = UPSERT("1", "`serialized`:`<N/>`") "," REMOVE("2/attr:V", "") "," REMOVE("2", "")},
    {applying, FORM, .text = SET("1/attr:V", "`binding`:{`path`:`b`,`fallbackValue`:1.0}")},
    {applying, "<A><A.V><Binding/></A.V></A>",
     .text = SET("0/attr:V", "`binding`:{`converter`:`c`}") "," SET("0", LITERAL("V", "1"))},
    {applying, FORM,
     .text = UPSERT("1", "`serialized`:`<A.V/>`,`insertionIndex`:0") "," OPERATION(
         "RenameElement", "1", "`newValue`:`N`")},
    {applying, FORM,
     .text = OPERATION("SetNamespace", "0", "`name`:`xmlns:c`,`newValue`:`u:c`") "," OPERATION(
         "SetNamespace", "0", "`name`:`xmlns:c`")},
    {applying, "<A>a<!--b--></A>",
     .text = "{`type`:`SetContentText`,`target`:{`descriptorId`:`A@0`,`path`:`B`},`payload`:{`"
             "newValue`:`c`}}"},
    {applying, FORM, .text = REORDER("2", "`newIndex`:0")},
    {applying, FORM,
     .text =
         RENAME("1", "`oldKey`:`k`,`newKey`:`n`,`cascadeTargets`:[`B@0/1`],`traceImpact`:true")},
    {applying, FORM, "`document`:{`version`:`1`},", "", LKS_ERROR_STALE},
    {applying, FORM, .text = UPSERT("1", "`serialized`:`<n:N/>`"), LKS_ERROR_MALFORMED},
    {applying, FORM, .text = "{}", LKS_ERROR_ARGUMENT},
};

OOM_CASES(rows)

NO_ALLOC_CALLS()
{
    oom_run r = {0};
    lks_mutator *mutator;
    oom_open(&r, FORM);
    MUST(lks_mutator_create(r.document, NULL, &mutator));
    NO_ALLOC(lks_mutator_destroy(mutator));
    lks_document_destroy(r.document);
}
