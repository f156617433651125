#include "report/bundle/step_log.h"

bool lks_is_source_malformed(const lks_checker *checker)
{
    /* A failure can end a step before these two kinds of editor have had their source judged. */
    if (lks_has(checker, LKS_PROMISES_DIRTY_REGIONS))
        return checker->state.dirty_count > 0;
    if (lks_has(checker, LKS_HAS_TOOL) && checker->failure.invariant != NULL)
        return false;
    return !checker->after.is_valid;
}

static void add_edit(cJSON *step, const char *name, lks_edit edit)
{
    cJSON *object = cJSON_AddObjectToObject(step, name);
    lks_json_add_numbers(object, "range",
                         (double[]){(double)edit.span.start_byte, (double)edit.span.end_byte}, 2);
    /* Without its text, a reader knows that it has lost track of the source. */
    lks_scan bytes = {edit.bytes, edit.bytes + edit.byte_count};
    if (!lks_is_script_text(bytes))
        return;
    char *text = lks_xstrdup_scan(bytes);
    cJSON_AddStringToObject(object, "text", text);
    free(text);
}

void lks_log_step(cJSON *steps, const lks_session *session)
{
    const lks_checker *checker = session->checker;
    if (checker->failure.is_fatal)
        return;
    cJSON *step = cJSON_CreateObject();
    lks_json_add_count(step, "step", checker->tally.steps);
    lks_json_add_count(step, "action", session->action != NULL ? session->action_count : 0);

    bool is_refused = checker->outcome.refusal != LKS_OK;
    lks_buffer predicted = LKS_BUFFER;
    lks_buffer_add(&predicted, lks_buffer_scan(&checker->before.source));
    if (checker->input != NULL && lks_is_text_action(checker->input->kind)) {
        add_edit(step, "edit", checker->input->edit);
        if (!is_refused)
            lks_buffer_splice(&predicted, checker->input->edit);
    }
    if (!lks_buffer_equals(&predicted, &checker->after.source))
        add_edit(step, "change",
                 lks_character_difference(lks_buffer_scan(&predicted),
                                          lks_buffer_scan(&checker->after.source)));
    lks_buffer_free(&predicted);
    if (is_refused)
        cJSON_AddTrueToObject(step, "refused");
    if (lks_is_source_malformed(checker))
        cJSON_AddTrueToObject(step, "malformed");
    cJSON_AddItemToArray(steps, step);
}

void lks_print_step_log(const cJSON *steps, lks_buffer *text)
{
    lks_buffer_append_string(text, "[\n");
    for (const cJSON *step = steps->child; step != NULL; step = step->next) {
        char *line = lks_xnonnull(cJSON_PrintUnformatted(step));
        lks_buffer_printf(text, "%s%s\n", line, step->next != NULL ? "," : "");
        cJSON_free(line);
    }
    lks_buffer_append_string(text, "]\n");
}
