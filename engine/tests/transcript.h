/* All that the public calls show of an OOM run's objects, as text to compare. */
#ifndef LKS_TESTS_TRANSCRIPT_H
#define LKS_TESTS_TRANSCRIPT_H

#include "tests/oom_run.h"

/* This changes the objects: it renders, and walks the whole history. */
void describe_run(oom_run *r, lks_buffer *transcript);

/* Visitors whose context is a buffer. */
lks_notice_visitor describe_notice;
lks_invalid_value_visitor describe_invalid_value;

#endif
