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

bool lks_is_overrun(const lks_finding *finding)
{
    return strcmp(finding->invariant, "hang") == 0 || strcmp(finding->invariant, "memory") == 0;
}

const char *lks_finding_kind(const lks_finding *finding)
{
    return finding->identity.kind[0] != '\0' ? finding->identity.kind : finding->cause;
}

lks_traits lks_finding_traits(const lks_finding *finding)
{
    return finding->identity.traits | (finding->step > 0 ? lks_traits_of_action(finding->kind) : 0);
}

static bool has_same_cause(const lks_finding *finding, const lks_finding *failure)
{
    return finding->state == LKS_SESSION_FAILED &&
           strcmp(finding->invariant, failure->invariant) == 0 &&
           strcmp(finding->cause, failure->cause) == 0;
}

/* Everything on one side of an edit may go. */
static bool is_same_side(char found, char wanted)
{
    return found == wanted || (found == LKS_END_OF_SOURCE && wanted != '\0');
}

static bool has_same_circumstances(const lks_finding *finding, const lks_finding *failure)
{
    /* A failure that a load shows by itself needs no action, and one that waited for a held render
     * belongs to some action before it. */
    if (finding->step == 0 || failure->kind == LKS_DO_SETTLE)
        return true;
    const lks_identity *found = &finding->identity;
    const lks_identity *wanted = &failure->identity;
    const lks_traits kind_of_edit =
        LKS_TRAIT_BIT(INSERT) | LKS_TRAIT_BIT(DELETE) | LKS_TRAIT_BIT(INVALID) | LKS_CHANGE_TRAITS;
    return lks_traits_of_action(finding->kind) == lks_traits_of_action(failure->kind) &&
           (found->traits & kind_of_edit) == (wanted->traits & kind_of_edit) &&
           found->effect == wanted->effect && found->of_children_too == wanted->of_children_too &&
           is_same_side(found->left, wanted->left) && is_same_side(found->right, wanted->right);
}

bool lks_has_same_kind(const lks_finding *finding, const lks_finding *failure)
{
    return has_same_cause(finding, failure) &&
           strcmp(finding->identity.kind, failure->identity.kind) == 0;
}

bool lks_has_same_identity(const lks_finding *finding, const lks_finding *failure)
{
    return lks_has_same_kind(finding, failure) &&
           strcmp(finding->identity.tags, failure->identity.tags) == 0 &&
           has_same_circumstances(finding, failure);
}

bool lks_is_shared_failure(const lks_finding *failure, const lks_finding *other)
{
    return lks_has_same_kind(other, failure) && other->step == failure->step;
}
