/* Markform as a format: its one action, its tool, its checks and its planted faults. */
#include "languages/markform/markform.h"

static const lks_language_action actions[] = {
    {"patch",
     {{"patches", LKS_HOLDS_ARRAY, false},
      {"normalize", LKS_HOLDS_FLAG, false},
      {"canonical", LKS_HOLDS_FLAG, false}}},
};

static const lks_fault faults[] = {
    {"markform-stale-form", "model", "A form is not read again after an edit that keeps its size"},
    {"markform-checkboxes-replaced", "patch", "set_checkboxes resets the options it does not name"},
    {"markform-bare-pipe", "patch", "A pipe in a table's cell is written without its backslash"},
    {"markform-indented-fence", "patch", "Choosing a value fence overlooks an indented fence line"},
    {"markform-removal-takes-prose", "formatting", "A removed tag takes the prose after it along"},
    {"markform-growing-documentation", "round-trip",
     "Documentation gains a blank line each time it is written"},
};

static void *open_tool(lks_document *document)
{
    lks_markform *form = NULL;
    lks_markform_create(document, &form);
    return lks_xnonnull(form);
}

static void close_tool(void *tool)
{
    lks_markform_destroy(tool);
}

static lks_status perform(void *tool, const char *verb, const cJSON *fields, lks_change *change)
{
    (void)verb;
    return lks_patch_form(tool, lks_json_member(fields, "patches"), lks_layout_of_action(fields),
                          change, NULL);
}

static const lks_language_tool tool = {.open = open_tool,
                                       .close = close_tool,
                                       .perform = perform,
                                       .faults = faults,
                                       .fault_count = LKS_COUNT(faults)};

static void *open_account(void)
{
    return lks_xcalloc(1, sizeof(lks_form_account));
}

static void close_account(void *opened)
{
    lks_form_account *account = opened;
    lks_form_reading_free(&account->before);
    lks_form_reading_free(&account->after);
    lks_form_prediction_free(&account->prediction);
    free(account);
}

static const char *flaw(const lks_checker *checker)
{
    const lks_form_reading *reading = &((const lks_form_account *)checker->language_state)->after;
    return reading->json == NULL ? lks_buffer_string(&reading->text) : NULL;
}

static const lks_check *const check_list[] = {
    LKS_TOOL_CHECK(MODEL, lks_check_form_model),
    LKS_TOOL_CHECK(PATCH, lks_check_form_patch),
    LKS_TOOL_CHECK(FORMATTING, lks_check_form_prose),
    LKS_TOOL_CHECK(ROUND_TRIP, lks_check_form_round_trip),
    NULL,
};

static const lks_language_checks checks = {
    .open = open_account,
    .close = close_account,
    .list = check_list,
    .flaw = flaw,
};

const lks_language lks_markform_language = {
    .name = "markform",
    .extensions = ".form.md",
    .actions = actions,
    .action_count = LKS_COUNT(actions),
    .moves = &lks_markform_moves,
    .tool = &tool,
    .checks = &checks,
    .commands = &lks_markform_commands,
};
