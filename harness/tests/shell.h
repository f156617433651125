/* For tests that use the `lockstep` command as a user would, each in a folder of its own. */
#ifndef LKS_TESTS_SHELL_H
#define LKS_TESTS_SHELL_H

#include <sys/types.h>

#include "support/json.h"
#include "tests/io_faults/io_faults.h"
#include "tests/suites.h"

#define RED_SQUARE                                                                                 \
    "<svg width='40' height='20'><rect id='a' width='10' height='10' fill='red'/></svg>"

/* Valid until the next command. */
typedef struct shell_result {
    int status;
    const char *out;
    const char *err;
} shell_result;

void use_scratch_folder(TCase *tests);

/* The words are split at spaces. */
shell_result lockstep(const char *format, ...) LKS_PRINTF(1);

/* The same for the editor in editor/, with this bug or "none". */
shell_result run_test_editor(const char *bug, const char *format, ...) LKS_PRINTF(2);

/* `lockstep`, with I/O faults injected as it writes files. */
shell_result run_with_io_faults(io_fault_plan *plan, const char *command);

/* `lockstep` in two halves, for a test that does something meanwhile. */
pid_t start_lockstep(const char *words);
shell_result await_program(pid_t child);

/* Asserts the status, and passes the result on. */
shell_result exits(int status, shell_result result);

/* Those that match a shell's pattern. */
size_t count_files(const char *pattern);

/* The first of `failures` in a summary. */
const cJSON *first_failure(const cJSON *summary);

void put_file(const char *path, const char *text);

/* Valid until the next call. */
const char *get_file(const char *path);

#define ASSERT_HAS(text, part)                                                                     \
    ck_assert_msg(strstr((text), (part)) != NULL, "no \"%s\" in: %.1500s", (part), (text))

/* A member that must be there. */
const cJSON *member(const cJSON *object, const char *name);

#endif
