/* When the render thread paints must have no say in what a run sees. */
#include "shell.h"

static cJSON *summary_of_stress(const char *flag)
{
    shell_result result = lockstep("stress --seed 7 --runs 1 --steps 100 --jobs 1 --json%s", flag);
    ck_assert_int_eq(result.status, 0);
    return cJSON_Parse(result.out);
}

START_TEST(a_free_thread_settles_to_the_same_states)
{
    cJSON *scripted = summary_of_stress("");
    cJSON *unbound = summary_of_stress(" --free-render");
    ck_assert_str_eq(member(unbound, "digest")->valuestring,
                     member(scripted, "digest")->valuestring);
    cJSON_Delete(scripted);
    cJSON_Delete(unbound);
}
END_TEST

SUITE(free_render)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, a_free_thread_settles_to_the_same_states);
}
