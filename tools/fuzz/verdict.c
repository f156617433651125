#include "verdict.h"

#include <stdio.h>

void fuzz_require_held(const lks_session *session)
{
    /* Without a checker the document was refused, for a limit. */
    if (session->checker == NULL ||
        (session->state != LKS_SESSION_FAILED && session->state != LKS_SESSION_MISTAKE))
        return;
    const lks_failure *failure = &session->checker->failure;
    if (session->state == LKS_SESSION_FAILED)
        fprintf(stderr, "FAILED %s: %s\n  expected  %s\n  actual    %s\n", failure->invariant,
                lks_buffer_string(&failure->message), lks_buffer_string(&failure->expected),
                lks_buffer_string(&failure->actual));
    else
        fprintf(stderr, "The input made a mistake: %s\n", session->mistake.message);
    lks_buffer lines = LKS_BUFFER;
    lks_script_print(session->script, "document", &lines);
    fprintf(stderr, "The script, for `lockstep run`:\n%s", lines.bytes);
    abort();
}
