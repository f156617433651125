/* A parser of JSON or XML behind the adapter protocol. Its arguments are switches, which choose its
 * language, its dialect, the way in which it reports invalid source, and its bugs. */
#ifndef LKS_TESTS_PARSER_H
#define LKS_TESTS_PARSER_H

#include "support/json.h"

bool has_switch(const char *name);

/* trees.c: NULL if the source is invalid. */
cJSON *parse_tree(const char *source);

#endif
