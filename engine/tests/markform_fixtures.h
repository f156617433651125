/* For Markform's tests. In the text that these take and give, ' stands for ". */
#ifndef LKS_TESTS_MARKFORM_FIXTURES_H
#define LKS_TESTS_MARKFORM_FIXTURES_H

#include <lockstep/markform.h>

#include "base/scan.h"
#include "fixtures.h"

#define FORM(body) "{% form id='f' %}\n" body "{% /form %}"
#define OPEN(kind, id, more) "{% field kind='" kind "' id='" id "' label='L'" more " %}"
#define CLOSE "{% /field %}"
#define FIELD(kind, more, body) FORM(OPEN(kind, "a", more) body CLOSE "\n")
#define EMPTY(id) OPEN("string", id, "") CLOSE
#define VALUE(text) "\n```value\n" text "\n```\n"
#define OPTIONS(a, b) "\n- [" a "] A {% #a %}\n- [" b "] B {% #b %}\n"

/* Swaps the two kinds of quote. Valid until the next call. */
const char *with_quotes_swapped(const char *text);

/* These give their result, or else "line:column: message". Valid until the next call. */
const char *form_description(const char *source);
const char *patched_form(const char *source, const char *patches, lks_markform_layout layout);

#endif
