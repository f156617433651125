/* The fixture for out-of-memory (OOM) tests: the engine's objects, on an allocator that can be made
 * to fail.
 *
 * A case builds what it needs and makes its call through CALL_WITH_OOM. memory_test.c runs it once
 * for each allocation of that call, every time with new objects, so that no cache hides one. */
#ifndef LKS_TESTS_OOM_RUN_H
#define LKS_TESTS_OOM_RUN_H

#include "base/scan.h"
#include "tests/failing_allocator.h"
#include "tests/fixtures.h"

enum {
    RIG_SIDE = 24
};

typedef enum rig_conduct {
    RIG_RETRIES, /* Repeats a call that failed, with enough memory. */
    RIG_GIVES_UP,
    RIG_SKIPS /* Never makes it. */
} rig_conduct;

typedef struct rig {
    shortage plan;
    rig_conduct conduct;

    /* The outcome of the call under test. */
    const char *call; /* As written. */
    int attempts;
    lks_status status;
    spending spent; /* In the first attempt. */

    /* Those that are set are described and destroyed at the end of the run. */
    lks_document *document;
    lks_assets *assets;
    lks_scene *scene;
    lks_canvas *canvas;
    lks_highlighter *highlighter;
    lks_change change;
    lks_buffer answers; /* Whatever else the call gave. */
} rig;

typedef struct trial trial;
struct trial {
    void (*play)(rig *r, const trial *t);
    const char *source;
    const char *place; /* These two are for `play` to read. */
    const char *text;
    lks_status status; /* With enough memory. */
};

/* Once in a file, with its array of cases. */
#define TRIALS(rows)                                                                               \
    __attribute__((constructor)) static void register_these_trials(void)                           \
    {                                                                                              \
        register_trials((rows), LKS_COUNT(rows));                                                  \
    }

void register_trials(const trial *rows, size_t count);

/* NULL past the last. */
const trial *trial_at(size_t index);

/* Once in a file, before a function body that makes each call that never allocates through
 * NO_ALLOC. Such a call needs no case. */
#define FRUGAL_CALLS()                                                                             \
    static void make_frugal_calls(void);                                                           \
    __attribute__((constructor)) static void register_these_calls(void)                            \
    {                                                                                              \
        register_frugal_calls(make_frugal_calls);                                                  \
    }                                                                                              \
    static void make_frugal_calls(void)

#define FRUGAL(call) (open_budget((shortage){0}), (void)(call), note_frugal_call(#call))

void register_frugal_calls(void (*make)(void));
void note_frugal_call(const char *call);

#define STARVE(r, expression)                                                                      \
    while (begin_attempt((r), #expression))                                                        \
    end_attempt((r), (expression))

bool begin_attempt(rig *r, const char *call);
void end_attempt(rig *r, lks_status status);

/* As ASSERT_OK, which writes to a file even when it holds, and so is too slow here. */
#define MUST(call) ((call) == LKS_OK ? (void)0 : fail_call(#call))
void fail_call(const char *call);

/* After a call that ran out of memory, the error must say so. Any other error is added to
 * `outputs`. */
void check_error(rig *r, const lks_error *error);
void check_document_error(rig *r);

/* Each of these also makes what the one before does. */
void rig_open(rig *r, const char *source);
void rig_load_scene(rig *r, const char *source);
void rig_draw(rig *r, const char *source);

/* As edit() in fixtures.h, but it only works out the intent. */
lks_intent intent_for(const rig *r, const char *marked, const char *text);

/* Run a case and describe all the state that can then be observed. Fails the test if anything
 * leaks. */
rig play_trial(const trial *t, shortage plan, rig_conduct conduct, lks_buffer *transcript);

#endif
