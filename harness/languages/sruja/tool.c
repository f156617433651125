/* The built-in editor's side of Sruja: a diagram that sends patches. */
#include "languages/sruja/parts.h"

static void *open_diagram(lks_document *document)
{
    lks_sruja_diagram *diagram = lks_xcalloc(1, sizeof *diagram);
    diagram->document = document;
    lks_sruja_file file = {.name = LKS_SRUJA_SCRIPT_FILE, .document = document};
    lks_sruja_workspace_create(&lks_xallocator, &file, 1, &diagram->workspace);
    return diagram;
}

static void close_diagram(void *tool)
{
    lks_sruja_diagram *diagram = tool;
    lks_sruja_plan_destroy(diagram->held);
    lks_sruja_workspace_destroy(diagram->workspace);
    lks_sruja_receipt_free(&diagram->receipt);
    free(diagram->inverse);
    free(diagram);
}

/* It takes `patch`, and refuses NULL. */
static lks_status make_plan(lks_sruja_diagram *diagram, char *patch, lks_sruja_plan **plan)
{
    lks_status status = LKS_ERROR_ARGUMENT;
    if (patch != NULL)
        status = lks_sruja_plan_create(diagram->workspace, patch, strlen(patch), plan);
    free(patch);
    return status;
}

static lks_status perform(void *tool, const char *verb, const cJSON *fields, lks_change *change)
{
    lks_sruja_diagram *diagram = tool;
    bool reverts = strcmp(verb, "revert") == 0;
    lks_sruja_plan *plan = NULL;
    lks_status status;
    if (strcmp(verb, "commit") == 0) {
        plan = diagram->held;
        diagram->held = NULL;
        status = plan != NULL ? LKS_OK : LKS_ERROR_ARGUMENT;
    } else {
        char *patch = reverts ? lks_xstrdup(diagram->inverse)
                              : cJSON_PrintUnformatted(lks_json_member(fields, "patch"));
        status = make_plan(diagram, patch, &plan);
    }
    if (strcmp(verb, "plan") == 0) {
        lks_sruja_plan_destroy(diagram->held);
        diagram->held = plan;
        *change = (lks_change){.version = lks_text_version(lks_document_text(diagram->document))};
        return status;
    }
    lks_sruja_commit_plan(diagram->workspace, status, plan, change, &diagram->receipt);
    if (diagram->receipt.status == LKS_OK && !reverts) {
        free(diagram->inverse);
        diagram->inverse = lks_xstrdup(diagram->receipt.inverse.bytes);
    }
    return diagram->receipt.status;
}

static const lks_fault faults[] = {
    {"sruja-stale-parse", "model", "a file that keeps its size is not parsed again"},
    {"sruja-last-segment", "patch", "a rename looks only at the last segment of a reference"},
    {"sruja-ambiguity", "patch", "a patch may make a short reference ambiguous"},
    {"sruja-bare-backslash", "patch", "a backslash in a new string is not escaped"},
    {"sruja-no-retry", "patch", "a plan is committed although its file has changed"},
    {"sruja-lost-comment", "formatting", "a removed statement takes the comment after it along"},
    {"sruja-line-feed", "formatting", "new lines end in LF, whatever the file's do"},
    {"sruja-parent-indent", "formatting", "a new statement is indented like its parent"},
    {"sruja-astral-column", "formatting", "a WorkspaceEdit counts an astral character as one unit"},
    {"sruja-unshifted-inverse", "inverse", "an inverse's edits keep the offsets of the old text"},
};

const lks_language_tool lks_sruja_tool = {.open = open_diagram,
                                          .close = close_diagram,
                                          .perform = perform,
                                          .faults = faults,
                                          .fault_count = LKS_COUNT(faults)};
