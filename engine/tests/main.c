#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "suites.h"

enum {
    MOST_SUITES = 64,
    /* Only against hangs: no test measures speed. */
    TIMEOUT_SECONDS = 300
};

static struct {
    const char *name;
    suite_filler *fill;
} suites[MOST_SUITES];
static size_t suite_count;

void register_suite(const char *name, suite_filler *fill)
{
    if (suite_count == MOST_SUITES)
        abort();
    suites[suite_count].name = name;
    suites[suite_count++].fill = fill;
}

int main(int count, char **words)
{
    SRunner *runner = srunner_create(NULL);
    for (size_t i = 0; i < suite_count; i++) {
        if (count > 1 && strcmp(words[1], suites[i].name) != 0)
            continue;
        Suite *suite = suite_create(suites[i].name);
        TCase *tests = tcase_create(suites[i].name);
        tcase_set_timeout(tests, TIMEOUT_SECONDS);
        suites[i].fill(tests);
        suite_add_tcase(suite, tests);
        srunner_add_suite(runner, suite);
    }
    srunner_run_all(runner, CK_ENV);
    bool has_passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
