/* Each NAME_test.c defines one suite, which CTest runs as `PROGRAM NAME`. */
#ifndef LKS_TESTS_SUITES_H
#define LKS_TESTS_SUITES_H

#include <check.h>

#include "base/status.h"

typedef void suite_filler(TCase *tests);

void register_suite(const char *name, suite_filler *fill);

#define SUITE(name)                                                                                \
    static suite_filler fill_suite;                                                                \
    __attribute__((constructor)) static void register_this_suite(void)                             \
    {                                                                                              \
        register_suite(#name, fill_suite);                                                         \
    }                                                                                              \
    static void fill_suite(TCase *tests)

/* One test for each row of a table, which it finds at `_i`. */
#define ADD_TABLE_TEST(test, table) tcase_add_loop_test(tests, test, 0, (int)LKS_COUNT(table))

#define ASSERT_OK(call) ck_assert_int_eq((call), LKS_OK)

#endif
