/* JUnit XML, in the dialect that Jenkins, GitLab and Bazel share. Any bytes may be given. */
#ifndef LKS_REPORT_SUMMARY_JUNIT_H
#define LKS_REPORT_SUMMARY_JUNIT_H

#include "support/files.h"

typedef enum lks_junit_verdict {
    LKS_JUNIT_PASSED,
    LKS_JUNIT_FAILED,
    LKS_JUNIT_ERROR, /* It could not be run. */
    LKS_JUNIT_SKIPPED,
    LKS_JUNIT_VERDICT_COUNT
} lks_junit_verdict;

typedef struct lks_junit_case {
    const char *name;
    lks_junit_verdict verdict;
    double seconds;
    /* Each of these may be NULL. */
    const char *type;    /* Of a failure or an error, such as its signature. */
    const char *message; /* One line; not for a case that passed. */
    const char *details; /* The body of a failure or an error; otherwise the case's output. */
} lks_junit_case;

typedef struct lks_junit_suite lks_junit_suite;

/* Starts zeroed. */
typedef LKS_VECTOR(lks_junit_suite) lks_junit;

/* The cases that follow belong to it. Its time is the greater of `seconds` and their sum. */
void lks_junit_begin_suite(lks_junit *report, const char *name, double seconds);

/* These copy what they are given into the latest suite. */
void lks_junit_add(lks_junit *report, const lks_junit_case *test);
void lks_junit_add_property(lks_junit *report, const char *name, const char *value);

/* Makes the file's folder if it is missing. */
bool lks_junit_write(const lks_junit *report, const char *path, lks_buffer *problem);
void lks_junit_free(lks_junit *report);

#endif
