#include "shell.h"

#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files.h"

static char folder[] = "lockstep-test-XXXXXX";

static void enter_folder(void)
{
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static void leave_folder(void)
{
    ck_assert(chdir("..") == 0 && nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

void use_scratch_folder(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
}

static const char *read_into(lks_buffer *contents, const char *path)
{
    lks_buffer problem = LKS_BUFFER;
    lks_buffer_truncate(contents, 0);
    ck_assert_msg(lks_read_file(path, contents, &problem), "%s", problem.bytes);
    return lks_buffer_string(contents);
}

const char *get_file(const char *path)
{
    static lks_buffer contents;
    return read_into(&contents, path);
}

void put_file(const char *path, const char *text)
{
    lks_buffer problem = LKS_BUFFER;
    ck_assert_msg(lks_write_file(path, lks_scan_string(text), &problem), "%s", problem.bytes);
}

static pid_t start_program(const char *program, const char *text)
{
    lks_buffer line = LKS_BUFFER;
    lks_buffer_append_string(&line, text);
    char *words[32] = {(char *)program};
    char *rest = line.bytes;
    for (size_t i = 1; rest != NULL && *rest != '\0' && i + 1 < LKS_COUNT(words); i++)
        words[i] = strsep(&rest, " ");

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, ".out", O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, ".err", O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    pid_t child;
    ck_assert_int_eq(posix_spawn(&child, words[0], &files, NULL, words, environ), 0);

    posix_spawn_file_actions_destroy(&files);
    lks_buffer_free(&line);
    return child;
}

pid_t start_lockstep(const char *words)
{
    return start_program(LOCKSTEP_PROGRAM, words);
}

shell_result await_program(pid_t child)
{
    int status;
    ck_assert(waitpid(child, &status, 0) == child && WIFEXITED(status));
    static lks_buffer out;
    static lks_buffer err;
    shell_result result = {WEXITSTATUS(status), read_into(&out, ".out"), read_into(&err, ".err")};
    /* A sanitizer also exits with 1, which must not pass for a failed check. */
    ck_assert_msg(!strstr(result.err, "Sanitizer") && !strstr(result.err, "runtime error"),
                  "%.1500s", result.err);
    return result;
}

static shell_result run_program(const char *program, const char *format, va_list arguments)
{
    lks_buffer line = LKS_BUFFER;
    lks_buffer_vprintf(&line, format, arguments);
    pid_t child = start_program(program, lks_buffer_string(&line));
    lks_buffer_free(&line);
    return await_program(child);
}

shell_result lockstep(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    shell_result result = run_program(LOCKSTEP_PROGRAM, format, arguments);
    va_end(arguments);
    return result;
}

shell_result run_test_editor(const char *bug, const char *format, ...)
{
    setenv("TEST_EDITOR_BUG", bug, 1);
    va_list arguments;
    va_start(arguments, format);
    shell_result result = run_program(TEST_EDITOR_PROGRAM, format, arguments);
    va_end(arguments);
    return result;
}

shell_result exits(int status, shell_result result)
{
    ck_assert_msg(result.status == status, "status %d: %.1500s", result.status, result.err);
    return result;
}

size_t count_files(const char *pattern)
{
    glob_t found;
    size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

const cJSON *first_failure(const cJSON *summary)
{
    ck_assert_ptr_nonnull(member(summary, "failures")->child);
    return member(summary, "failures")->child;
}

const cJSON *member(const cJSON *object, const char *name)
{
    const cJSON *found = cJSON_GetObjectItemCaseSensitive(object, name);
    ck_assert_msg(found != NULL, "no member %s", name);
    return found;
}

shell_result run_with_io_faults(io_fault_plan *plan, const char *command)
{
    FILE *file = fopen(".plan", "w+");
    ck_assert(file != NULL && fwrite(plan, sizeof *plan, 1, file) == 1 && fflush(file) == 0);
    /* ASan wants to come first, but the fault injector does not interfere with it. */
    setenv("ASAN_OPTIONS", "verify_asan_link_order=0", true);
    setenv("LD_PRELOAD", IO_FAULTS_LIBRARY, true);
    setenv(IO_FAULT_PLAN_VARIABLE, ".plan", true);
    shell_result result = lockstep("%s", command);
    unsetenv("LD_PRELOAD");
    ck_assert(pread(fileno(file), plan, sizeof *plan, 0) == sizeof *plan && fclose(file) == 0);
    return result;
}
