/* From a session to a finding. */
#include "run/isolation.h"
#include "run/session_steps.h"

static void describe_mistake(const lks_session *session, const char *script_path, lks_buffer *text)
{
    const lks_error *error = &session->mistake;
    const char *document_path = session->script->document_path;
    if (session->checker != NULL)
        lks_buffer_printf(text, "%s:%zu: %s", script_path, error->position.line, error->message);
    else if (document_path != NULL && strncmp(error->message, "field ", strlen("field ")) != 0)
        lks_describe_error(text, document_path, error);
    else
        lks_buffer_printf(text, "%s:1: %s", script_path, error->message);
}

static void note_progress(const lks_session *session, lks_finding *finding)
{
    finding->has_opened = session->checker != NULL;
    finding->action_count = session->action_count;
    finding->kind = session->latest_kind;
    finding->settings = finding->has_opened ? session->settings : session->script->settings;
    finding->tally = finding->has_opened ? session->checker->tally : (lks_tally){0};
    finding->digest = finding->has_opened ? session->checker->digest.of_run : 0;
    finding->step = finding->tally.steps;
    LKS_COPY_TEXT(finding->save_folder, session->save_folder != NULL ? session->save_folder : "");
}

void lks_session_expect_step(const lks_session *session)
{
    lks_finding *watched = lks_heartbeat();
    if (watched == NULL)
        return;
    note_progress(session, watched);
    watched->step += session->checker != NULL ? 1 : 0;
}

void lks_session_conclude(const lks_session *session, const char *script_path, lks_finding *finding)
{
    lks_heartbeat();
    note_progress(session, finding);
    finding->state = session->state;
    finding->is_out_of_reach = session->is_out_of_reach;
    if (session->state == LKS_SESSION_MISTAKE) {
        lks_buffer text = LKS_BUFFER;
        describe_mistake(session, script_path, &text);
        LKS_COPY_TEXT(finding->message, text.bytes);
        lks_buffer_free(&text);
    } else if (session->state == LKS_SESSION_FAILED && session->checker != NULL) {
        const lks_failure *failure = &session->checker->failure;
        finding->is_fatal = failure->is_fatal;
        finding->identity = session->identity;
        if (session->target->process.errors != NULL)
            LKS_COPY_TEXT(finding->errors, session->target->process.errors(session->target));
        LKS_COPY_TEXT(finding->invariant, failure->invariant);
        LKS_COPY_TEXT(finding->cause, failure->cause);
        LKS_COPY_TEXT(finding->message, lks_buffer_string(&failure->message));
        LKS_COPY_TEXT(finding->expected, lks_buffer_string(&failure->expected));
        LKS_COPY_TEXT(finding->actual, lks_buffer_string(&failure->actual));
    }
}
