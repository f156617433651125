/* Out-of-memory cases for envelope.h. */
#include <string.h>

#include "tests/envelope_fixtures.h"
#include "tests/oom_run.h"

#define FORM "<P>\r\n <A Key='k' V='{Binding a}'/>\r\n <B V='{StaticResource k}'/>\r\n</P>"

static void describing(rig *r, const trial *t)
{
    rig_open(r, t->source);
    STARVE(r, lks_document_describe(r->document, lks_buffer_write, &r->answers));
}

static void creating(rig *r, const trial *t)
{
    lks_mutator *mutator = NULL;
    rig_open(r, t->source);
    STARVE(r, lks_mutator_create(r->document, NULL, &mutator));
    lks_mutator_destroy(mutator);
}

/* A batch that ran out of memory must not be remembered, or its retry would be a duplicate. */
static void applying(rig *r, const trial *t)
{
    lks_mutator *mutator;
    lks_receipt receipt = {.report = "", .telemetry = ""};
    rig_open(r, t->source);
    MUST(lks_mutator_create(r->document, NULL, &mutator));
    const char *json = envelope_of(t->place != NULL ? t->place : "`batchId`:`b`,", t->text);
    STARVE(r, lks_mutator_apply(mutator, json, strlen(json), &receipt, &r->change));
    if (r->attempts > 0 && r->status != LKS_ERROR_MEMORY)
        lks_buffer_printf(&r->answers, "%s%s", receipt.report, receipt.telemetry);
    lks_mutator_destroy(mutator);
}

static const trial rows[] = {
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
    {applying, FORM, .text = REORDER("2", "`newIndex`:0")},
    {applying, FORM,
     .text =
         RENAME("1", "`oldKey`:`k`,`newKey`:`n`,`cascadeTargets`:[`B@0/1`],`traceImpact`:true")},
    {applying, FORM, "`document`:{`version`:`1`},", "", LKS_ERROR_STALE},
    {applying, FORM, .text = UPSERT("1", "`serialized`:`<n:N/>`"), LKS_ERROR_MALFORMED},
    {applying, FORM, .text = "{}", LKS_ERROR_ARGUMENT},
};

TRIALS(rows)

FRUGAL_CALLS()
{
    rig r = {0};
    lks_mutator *mutator;
    rig_open(&r, FORM);
    MUST(lks_mutator_create(r.document, NULL, &mutator));
    FRUGAL(lks_mutator_destroy(mutator));
    lks_document_destroy(r.document);
}
