/* Stress each XAML file of a folder, and then undo everything. LOCKSTEP_XAML_FOLDER names another
 * folder than the scenarios'. */
#include "check/history.h"
#include "languages/parts.h"
#include "run/stress.h"
#include "shell.h"
#include "targets/builtin/builtin.h"

enum {
    STEPS = 500
};

static lks_strings paths;

static void require_running(const lks_session *session, const char *path)
{
    ck_assert_msg(session->checker != NULL, "%s does not open", path);
    ck_assert_msg(session->state == LKS_SESSION_RUNNING, "%s: %s", path,
                  lks_buffer_string(&session->checker->failure.message));
}

START_TEST(undoing_everything_restores_the_file)
{
    const char *path = paths.items[_i];
    lks_script script = lks_script_make();
    lks_buffer saved = LKS_BUFFER;
    ck_assert(lks_read_file(path, &script.document, &saved));
    script.settings.language = lks_language_named("xaml");
    lks_session session = {.target = &lks_builtin_target, .script = &script, .most_steps = STEPS};
    lks_random random = lks_random_make(1, (uint64_t)_i);
    lks_stress(&session, &script, &random);
    require_running(&session, path);

    lks_checker *checker = session.checker;
    ck_assert_uint_gt(lks_undoable_count(checker), 0);
    while (lks_undoable_count(checker) > 0)
        ck_assert_msg(lks_checker_step(checker, &(lks_input){.kind = LKS_DO_UNDO}), "%s: %s", path,
                      lks_buffer_string(&checker->failure.message));
    ASSERT_OK(checker->target->files->encode(checker->editor, &saved));
    ck_assert_msg(lks_buffer_equals(&saved, &script.document), "%s was not restored", path);
    lks_buffer_free(&saved);
    lks_session_close(&session);
    lks_script_free(&script);
}
END_TEST

SUITE(xaml_undo)
{
    const char *folder = getenv("LOCKSTEP_XAML_FOLDER");
    lks_buffer problem = LKS_BUFFER;
    use_scratch_folder(tests);
    lks_find_files(folder != NULL ? folder : SOURCE_FOLDER "/scenarios/xaml", ".xaml .axaml",
                   &paths, &problem);
    lks_buffer_free(&problem);
    /* With no file there is still one test, which fails. */
    if (paths.count == 0)
        LKS_ADD(&paths, lks_xstrdup("no XAML file"));
    tcase_add_loop_test(tests, undoing_everything_restores_the_file, 0, (int)paths.count);
}
