/* For the tests that use the parser in this folder. */
#ifndef LKS_TESTS_PARSER_LAUNCHER_H
#define LKS_TESTS_PARSER_LAUNCHER_H

#include <sys/stat.h>

#include "../shell.h"

/* Makes `--target ./NAME` run it with these switches. */
static inline void put_named_parser(const char *name, const char *switches)
{
    char *text = lks_xformat("#!/bin/sh\nexec '%s' %s\n", PARSER_PROGRAM, switches);
    put_file(name, text);
    free(text);
    ck_assert_int_eq(chmod(name, S_IRWXU), 0);
}

static inline void put_parser(const char *switches)
{
    put_named_parser("parser", switches);
}

#endif
