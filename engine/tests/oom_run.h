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
    OOM_CANVAS_SIDE = 24
};

typedef enum oom_policy {
    OOM_RETRY, /* Repeats a call that failed, with enough memory. */
    OOM_GIVE_UP,
    OOM_SKIP_CALL /* Never makes it. */
} oom_policy;

typedef struct oom_run {
    failure_plan plan;
    oom_policy policy;

    /* The outcome of the call under test. */
    const char *call; /* As written. */
    int attempts;
    lks_status status;
    allocation_counts counts; /* In the first attempt. */

    /* Those that are set are described and destroyed at the end of the run. */
    lks_document *document;
    lks_assets *assets;
    lks_scene *scene;
    lks_canvas *canvas;
    lks_highlighter *highlighter;
    lks_change change;
    lks_buffer outputs; /* Whatever else the call gave. */
} oom_run;

typedef struct oom_case oom_case;
struct oom_case {
    void (*play)(oom_run *r, const oom_case *t);
    const char *source;
    const char *place; /* These two are for `play` to read. */
    const char *text;
    lks_status status; /* With enough memory. */
};

/* Once in a file, with its array of cases. */
#define OOM_CASES(rows)                                                                            \
    __attribute__((constructor)) static void register_these_cases(void)                            \
    {                                                                                              \
        register_oom_cases((rows), LKS_COUNT(rows));                                               \
    }

void register_oom_cases(const oom_case *rows, size_t count);

/* NULL past the last. */
const oom_case *oom_case_at(size_t index);

/* Once in a file, before a function body that makes each call that never allocates through
 * NO_ALLOC. Such a call needs no case. */
#define NO_ALLOC_CALLS()                                                                           \
    static void make_no_alloc_calls(void);                                                         \
    __attribute__((constructor)) static void register_these_calls(void)                            \
    {                                                                                              \
        register_no_alloc_calls(make_no_alloc_calls);                                              \
    }                                                                                              \
    static void make_no_alloc_calls(void)

#define NO_ALLOC(call) (begin_injection((failure_plan){0}), (void)(call), note_no_alloc_call(#call))

void register_no_alloc_calls(void (*make)(void));
void note_no_alloc_call(const char *call);

#define CALL_WITH_OOM(r, expression)                                                               \
    while (begin_attempt((r), #expression))                                                        \
    end_attempt((r), (expression))

bool begin_attempt(oom_run *r, const char *call);
void end_attempt(oom_run *r, lks_status status);

/* As ASSERT_OK, which writes to a file even when it holds, and so is too slow here. */
#define MUST(call) ((call) == LKS_OK ? (void)0 : fail_call(#call))
void fail_call(const char *call);

/* After a call that ran out of memory, the error must say so. Any other error is added to
 * `outputs`. */
void check_error(oom_run *r, const lks_error *error);
void check_document_error(oom_run *r);

/* Each of these also makes what the one before does. */
void oom_open(oom_run *r, const char *source);
void oom_load_scene(oom_run *r, const char *source);
void oom_draw(oom_run *r, const char *source);

/* As edit() in fixtures.h, but it only works out the intent. */
lks_intent intent_for(const oom_run *r, const char *marked, const char *text);

/* Run a case and describe all the state that can then be observed. Fails the test if anything
 * leaks. */
oom_run run_oom_case(const oom_case *t, failure_plan plan, oom_policy policy,
                     lks_buffer *transcript);

#endif
