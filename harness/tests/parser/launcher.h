/* For the tests that use the parser in this folder. */
#ifndef LKS_TESTS_PARSER_LAUNCHER_H
#define LKS_TESTS_PARSER_LAUNCHER_H

#include <sys/stat.h>

#include "../shell.h"

/* Makes `--target ./parser` run it with these switches. */
static inline void put_parser(const char *switches)
{
    char *text = lks_xformat("#!/bin/sh\nexec '%s' %s\n", PARSER_PROGRAM, switches);
    put_file("parser", text);
    free(text);
    ck_assert_int_eq(chmod("parser", S_IRWXU), 0);
}

#endif
