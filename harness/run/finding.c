#include "run/finding.h"

#include <stdio.h>

#include "script/schema.h"

/* Shrinking turns keys into one edit, and a press and release into a drag. */
static const char *action_class(const lks_finding *finding)
{
    if (finding->step == 0)
        return "load";
    if (lks_is_text_action(finding->kind))
        return "edit";
    return lks_schemas[finding->kind == LKS_DO_RELEASE ? LKS_DO_DRAG : finding->kind].name;
}

void lks_finding_signature(const lks_finding *finding, char signature[LKS_SIGNATURE_BYTES])
{
    snprintf(signature, LKS_SIGNATURE_BYTES, "%s/%s/%s", finding->invariant, finding->cause,
             action_class(finding));
}
