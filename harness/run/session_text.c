/* From a script's text actions to inputs. */
#include "base/utf8.h"
#include "run/session_steps.h"

static lks_scan source_of(const lks_session *session)
{
    return lks_buffer_scan(&session->checker->after.source);
}

static bool require_boundary(lks_session *session, const char *field, size_t offset)
{
    lks_scan source = source_of(session);
    if (offset > lks_scan_length(source)) {
        char *cause = lks_xformat("byte %zu is past the end of the source, which has %zu", offset,
                                  lks_scan_length(source));
        lks_session_mistake(session, field, cause);
        free(cause);
    } else if (lks_utf8_is_continuation(source.at[offset])) {
        lks_session_mistake(session, field, "it falls inside a character");
    }
    return lks_session_is_running(session);
}

static bool find_text(lks_session *session, const char *field, lks_span *span)
{
    const char *needle = session->action->find;
    const char *found = lks_scan_find(source_of(session), needle);
    if (found == NULL)
        return lks_session_mistake(session, field, "the source does not contain this text");
    *span = lks_span_shift((lks_span){0, strlen(needle)}, (size_t)(found - source_of(session).at));
    return true;
}

static bool place_caret(lks_session *session)
{
    const lks_action *action = session->action;
    lks_span found = {0};
    if (action->find != NULL && find_text(session, "after", &found))
        session->caret = found.end_byte;
    if (action->offset.is_given && require_boundary(session, "offset", action->offset.value))
        session->caret = action->offset.value;
    return lks_session_is_running(session);
}

bool lks_session_type(lks_session *session)
{
    lks_scan text = lks_scan_string(session->action->text);
    lks_input input = {.kind = LKS_DO_TYPE};
    for (bool goes_on = place_caret(session); goes_on && !lks_scan_done(&text);) {
        uint32_t character;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        input.edit = (lks_edit){{session->caret, session->caret}, text.at, length};
        goes_on = lks_session_step(session, &input);
        input.continues = true;
        text.at += length;
    }
    return lks_session_is_running(session);
}

bool lks_session_backspace(lks_session *session)
{
    size_t count = session->action->count.is_given ? session->action->count.value : 1;
    lks_input input = {.kind = LKS_DO_BACKSPACE};
    for (bool goes_on = place_caret(session); goes_on && count > 0 && session->caret > 0; count--) {
        size_t start = session->caret - 1;
        while (lks_utf8_is_continuation(source_of(session).at[start]))
            start--;
        input.edit = (lks_edit){{start, session->caret}, "", 0};
        goes_on = lks_session_step(session, &input);
        input.continues = true;
    }
    return lks_session_is_running(session);
}

bool lks_session_replace(lks_session *session)
{
    const lks_action *action = session->action;
    lks_span span = action->range;
    bool is_placed = action->find != NULL ? find_text(session, "find", &span)
                                          : require_boundary(session, "range", span.start_byte) &&
                                                require_boundary(session, "range", span.end_byte);
    if (!is_placed)
        return false;
    session->caret = span.end_byte;
    lks_input input = {.kind = LKS_DO_REPLACE, .edit = {span, action->text, strlen(action->text)}};
    return lks_session_step(session, &input);
}

typedef struct offers {
    const char *label; /* The one that is wanted, or NULL. */
    size_t labelled;
    LKS_VECTOR(lks_span) spans;
    lks_strings texts;
} offers;

static void note_offer(void *context, const lks_completion *completion)
{
    offers *list = context;
    if (list->label != NULL && strcmp(list->label, completion->label) == 0)
        list->labelled = list->spans.count;
    LKS_ADD(&list->spans, completion->span);
    LKS_ADD(&list->texts, lks_xstrdup(completion->text));
}

/* An index goes round the list, as the arrow keys do. An empty list is a step that does nothing. */
bool lks_session_complete(lks_session *session)
{
    const lks_action *action = session->action;
    if (!place_caret(session))
        return false;
    size_t caret = session->caret;
    offers list = {.label = action->text, .labelled = LKS_NOWHERE};
    session->target->assist->complete(session->checker->editor, caret, note_offer, &list);
    lks_input input = {.kind = LKS_DO_COMPLETE, .caret = caret, .edit = {{caret, caret}, "", 0}};
    if (list.label != NULL && list.labelled == LKS_NOWHERE) {
        lks_session_mistake(session, "label", "no such completion is offered there");
    } else if (list.spans.count > 0) {
        size_t row = list.label != NULL ? list.labelled : action->count.value % list.spans.count;
        input.choice = (int)row;
        input.edit =
            (lks_edit){list.spans.items[row], list.texts.items[row], strlen(list.texts.items[row])};
    }
    bool goes_on = lks_session_is_running(session) && lks_session_step(session, &input);
    free(list.spans.items);
    lks_strings_free(&list.texts);
    return goes_on;
}
