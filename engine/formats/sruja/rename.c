/* The patch `rename`. It rewrites the id in the definition, and in every reference each segment
 * that denotes the element, including those in the middle of a path to a descendant. Segments are
 * resolved and not compared as text, so other elements with the same id are left alone. */
#include "base/fault.h"
#include "formats/sruja/step.h"

static lks_status rename_token(lks_sruja_step *step, size_t file, size_t token)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    lks_scan id = lks_scan_string(lks_json_string(step->patch, "to"));
    LKS_TRY(lks_sruja_check_id(step, id, source->style.is_keyword_first));
    lks_sruja_append(&step->texts, id);
    lks_sruja_add_edit(step,
                       (lks_sruja_edit){.file = file, .span = source->tokens.items[token].span});
    return LKS_OK;
}

/* From the right, each segment stands for the nearest ancestor of the next one's element that has
 * it as id. Failing that, the name up to there is resolved as a reference of its own. */
static lks_status rename_segments(lks_sruja_step *step, const lks_sruja_use *use, const char *name)
{
    lks_buffer_truncate(&step->scratch, 0);
    lks_sruja_append_name(use->source, use->reference->first, use->reference->last, &step->scratch);
    lks_scan written = lks_buffer_scan(&step->scratch), meant = lks_scan_string("");
    for (size_t token = use->reference->last; !lks_scan_done(&written); token -= 2) {
        do
            meant = lks_sruja_parent_of(meant);
        while (!lks_scan_done(&meant) &&
               !lks_scan_same(lks_sruja_id_of(meant), lks_sruja_id_of(written)));
        if (lks_scan_done(&meant)) {
            const lks_sruja_element *element = lks_sruja_resolve(step->model, written);
            meant = lks_scan_string(element != NULL ? element->name : "");
        }
        if (lks_scan_equals(meant, name))
            LKS_TRY(rename_token(step, use->file, token));
        if (LKS_FAULT("sruja-last-segment"))
            break;
        written = lks_sruja_parent_of(written);
    }
    return LKS_OK;
}

/* A rename leaves no reference that spells the old full name. */
static bool is_still_spelled(lks_sruja_step *step, const char *name)
{
    for (lks_sruja_use use = {0}; lks_sruja_next_use(step->model, &use);) {
        lks_buffer_truncate(&step->scratch, 0);
        lks_sruja_append_name(use.source, use.reference->first, use.reference->last,
                              &step->scratch);
        if (lks_scan_equals(lks_buffer_scan(&step->scratch), name))
            return true;
    }
    return false;
}

lks_status lks_sruja_plan_rename(lks_sruja_step *step)
{
    const char *name = lks_json_string(step->patch, "id");
    const lks_sruja_element *element = lks_sruja_named(step, "id");
    const lks_sruja_element *same_name =
        lks_sruja_make_name(step, lks_sruja_parent_of(lks_scan_string(name)),
                            lks_scan_string(lks_json_string(step->patch, "to")));
    if (same_name != NULL &&
        (element == same_name || (element == NULL && !is_still_spelled(step, name))))
        return LKS_OK;
    LKS_TRY(lks_sruja_require(step, "id", true, &element));
    if (same_name != NULL)
        return LKS_SRUJA_REFUSE_AT(step, same_name, "%.80s already exists", same_name->name);

    LKS_TRY(rename_token(step, element->file, lks_sruja_definition(step, element)->key));
    for (lks_sruja_use use = {0}; lks_sruja_next_use(step->model, &use);)
        LKS_TRY(rename_segments(step, &use, element->name));
    return LKS_OK;
}
