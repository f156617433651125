/* Finds edits of a document in a language that we do not know. It proposes changes that are
 * harmless in most languages, and keeps those after which a load is valid and has another tree.
 * Only loads are asked, so a bug in editing cannot affect the choice.
 *
 * There are two kinds: a change within a word, and a copy of the stretch from one separator to the
 * next, which is often a line, a member of a list or an element. The search runs from the end, to
 * leave room before each edit for the probes of offsets. */
#include "base/utf8.h"
#include "cli/doctor/doctor.h"

enum {
    MOST_TRIES_OF_A_KIND = 16,
    LONGEST_COPY_BYTES = 400
};

typedef struct search {
    const lks_doctor *doctor;
    lks_survey *survey;
    uint64_t tree_hash; /* Of the base. */
    size_t wanted;      /* The count of edits at which this kind has enough. */
    size_t tries_left;
    bool has_stalled;
} search;

char *lks_edited(lks_scan source, lks_edit edit)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer_set(&text, source);
    lks_buffer_splice(&text, edit);
    char *edited = lks_xstrdup(lks_buffer_string(&text));
    lks_buffer_free(&text);
    return edited;
}

static bool goes_on(const search *state)
{
    return !state->has_stalled && state->tries_left > 0 &&
           state->survey->edit_count < state->wanted;
}

static void propose(search *state, lks_span span, lks_scan text)
{
    lks_survey *survey = state->survey;
    char *copy = lks_xstrdup_scan(text);
    LKS_ADD(&survey->texts, copy);
    lks_edit edit = {span, copy, lks_scan_length(text)};
    char *source = lks_edited(lks_buffer_scan(&survey->base), edit);
    lks_trial_result *result =
        lks_trial_run(state->doctor, &(lks_trial){.document = lks_scan_string(source)});
    state->tries_left--;
    state->has_stalled = result->finding.state == LKS_SESSION_INTERRUPTED ||
                         strcmp(result->finding.invariant, "hang") == 0;
    bool is_valid = lks_trial_has_passed(result) && result->seen.is_valid;
    bool is_inert = lks_target_has(state->doctor->target, LKS_SHOWS_TREE) &&
                    result->seen.tree_hash == state->tree_hash;
    if (is_valid && !is_inert)
        survey->edits[survey->edit_count++] = edit;
    survey->has_inert_edit = survey->has_inert_edit || (is_valid && is_inert);
    lks_trial_free(result);
    free(source);
}

/* Candidates that fail are often neighbours, as in a closing comment, so later tries lie further
 * apart. */
static size_t stride(const search *state)
{
    bool is_late = state->tries_left < MOST_TRIES_OF_A_KIND / 2;
    return 1 + (is_late ? state->survey->ascii_bytes / MOST_TRIES_OF_A_KIND : 0);
}

/* Change the last digit of a number, or double the last letter of a word. */
static void propose_words(search *state, bool (*is_of_word)(char))
{
    const char *text = lks_buffer_string(&state->survey->base);
    state->tries_left = MOST_TRIES_OF_A_KIND;
    for (size_t end = state->survey->ascii_bytes; end > 0 && goes_on(state);) {
        const char *last = &text[end - 1];
        bool ends_word = is_of_word(*last) && !is_of_word(text[end]);
        if (ends_word && lks_is_digit(*last))
            propose(state, (lks_span){end - 1, end}, lks_scan_string(*last == '1' ? "2" : "1"));
        else if (ends_word)
            propose(state, (lks_span){end, end}, (lks_scan){last, last + 1});
        end -= lks_min(end, ends_word ? stride(state) : 1);
    }
}

static void propose_copies(search *state, char separator)
{
    const char *text = lks_buffer_string(&state->survey->base);
    state->tries_left = MOST_TRIES_OF_A_KIND;
    for (size_t end = state->survey->ascii_bytes; end > 0 && goes_on(state);) {
        const char *start = text[end] == separator ? memrchr(text, separator, end) : NULL;
        lks_scan stretch = {start, text + end};
        bool is_fit = start != NULL && lks_scan_length(stretch) <= LONGEST_COPY_BYTES &&
                      lks_scan_length(lks_scan_trimmed(stretch)) > 1;
        if (is_fit)
            propose(state, (lks_span){end, end}, stretch);
        end -= lks_min(end, is_fit ? stride(state) : 1);
    }
}

static size_t ascii_length(lks_scan text)
{
    size_t length = 0;
    while (length < lks_scan_length(text) && (unsigned char)text.at[length] <= INT8_MAX)
        length++;
    return length;
}

bool lks_is_ascii(lks_scan text)
{
    return ascii_length(text) == lks_scan_length(text);
}

static void spell_in_ascii(lks_scan source, lks_buffer *ascii)
{
    for (; !lks_scan_done(&source); source.at++) {
        if ((unsigned char)*source.at <= INT8_MAX)
            lks_buffer_append_byte(ascii, *source.at);
        else if (!lks_utf8_is_continuation(*source.at))
            lks_buffer_append_byte(ascii, 'x');
    }
}

/* Returns the hash of its tree. */
static uint64_t choose_base(const lks_doctor *doctor, lks_scan source, lks_survey *survey)
{
    spell_in_ascii(source, &survey->base);
    lks_trial_result *result =
        lks_trial_run(doctor, &(lks_trial){.document = lks_buffer_scan(&survey->base)});
    if (!lks_trial_has_passed(result) || !result->seen.is_valid) {
        lks_trial_free(result);
        lks_buffer_set(&survey->base, source);
        result = lks_trial_run(doctor, &(lks_trial){.document = source});
    }
    survey->ascii_bytes = ascii_length(lks_buffer_scan(&survey->base));
    uint64_t hash = result->seen.tree_hash;
    lks_trial_free(result);
    return hash;
}

lks_survey lks_survey_make(const lks_doctor *doctor, lks_scan source)
{
    lks_survey survey = {.base = LKS_BUFFER};
    search state = {.doctor = doctor, .survey = &survey, .wanted = LKS_MOST_EDITS_OF_A_KIND};
    state.tree_hash = choose_base(doctor, source, &survey);
    propose_words(&state, lks_is_digit);
    propose_words(&state, lks_is_letter);
    survey.word_edit_count = survey.edit_count;
    state.wanted = survey.edit_count + LKS_MOST_EDITS_OF_A_KIND;

    /* A copy in the sample would repeat an id, which editors of drawings rightly change. */
    const char *end_tag =
        doctor->path == NULL ? strstr(lks_buffer_string(&survey.base), "</svg>") : NULL;
    if (end_tag != NULL && !state.has_stalled) {
        size_t end = (size_t)(end_tag - survey.base.bytes);
        state.tries_left = 1;
        propose(&state, (lks_span){end, end}, lks_scan_string("<circle r='5'/>"));
    }
    for (const char *separator = "\n,<; "; end_tag == NULL && *separator != '\0'; separator++)
        propose_copies(&state, *separator);
    return survey;
}

void lks_survey_free(lks_survey *survey)
{
    lks_buffer_free(&survey->base);
    lks_strings_free(&survey->texts);
}
