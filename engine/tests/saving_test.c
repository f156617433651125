/* Saving, when each of its calls to the system fails, is interrupted or does only part. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/utf8.h"
#include "fixtures.h"
#include "io_faults/io_faults.h"

static const char old_source[] = "<svg><title>As it was</title></svg>";
static char folder[] = "lockstep-test-XXXXXX";
static lks_document *document;
static int first_free_descriptor;

static int find_free_descriptor(void)
{
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

static void save_and_edit(void)
{
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    document = open_text(old_source);
    ASSERT_OK(lks_document_save(document, "a.svg"));
    edit(document, "[was]", "is after a longer edit");
    first_free_descriptor = find_free_descriptor();
}

/* Removing the folder also shows that no temporary file was left. */
static void clean_up(void)
{
    ck_assert_int_eq(find_free_descriptor(), first_free_descriptor);
    ck_assert(unlink("a.svg") == 0 && chdir("..") == 0 && rmdir(folder) == 0);
    lks_document_destroy(document);
}

static lks_status save_with_fault(const char *path, io_call call, io_fault_kind way)
{
    io_fault_plan plan = {.file = 1, .call = call, .way = way};
    io_faults = &plan;
    lks_status status = lks_document_save(document, path);
    io_faults = NULL;
    ck_assert_int_gt(plan.injected_count, 0);
    return status;
}

static void assert_saved(void)
{
    assert_file_holds("a.svg", source_of(document));
    ck_assert(!lks_document_is_modified(document));
}

static void assert_lost_nothing(const char *message)
{
    ck_assert_str_eq(lks_document_error(document)->message, message);
    assert_file_holds("a.svg", old_source);
    ck_assert(lks_document_is_modified(document));
    ASSERT_OK(lks_document_save(document, "a.svg"));
    assert_saved();
}

START_TEST(a_failed_call_loses_nothing)
{
    ck_assert_int_eq(save_with_fault("a.svg", (io_call)_i, IO_FAULT_NO_SPACE), LKS_ERROR_IO);
    assert_lost_nothing("a.svg: cannot write: No space left on device");
}
END_TEST

START_TEST(a_new_file_that_fails_is_not_there)
{
    ck_assert_int_eq(save_with_fault("b.svg", (io_call)_i, IO_FAULT_NO_SPACE), LKS_ERROR_IO);
    ck_assert_int_ne(access("b.svg", F_OK), 0);
    assert_lost_nothing("b.svg: cannot write: No space left on device");
}
END_TEST

START_TEST(an_interrupted_call_is_retried)
{
    ASSERT_OK(save_with_fault("a.svg", (io_call)_i, IO_FAULT_INTERRUPTED));
    assert_saved();
}
END_TEST

START_TEST(short_writes_are_continued)
{
    ASSERT_OK(save_with_fault("a.svg", IO_WRITE, IO_FAULT_SHORT_WRITE));
    assert_saved();
}
END_TEST

START_TEST(a_limit_on_file_size_loses_nothing)
{
    struct rlimit usual;
    ck_assert(getrlimit(RLIMIT_FSIZE, &usual) == 0);
    /* Check writes to a file of its own, so nothing is asserted under the limit. */
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, usual.rlim_max});
    lks_status status = lks_document_save(document, "a.svg");
    setrlimit(RLIMIT_FSIZE, &usual);
    ck_assert_int_eq(status, LKS_ERROR_IO);
    assert_lost_nothing("a.svg: cannot write: File too large");
}
END_TEST

START_TEST(a_long_path_leaves_room_for_the_cause)
{
    lks_buffer path = {0};
    for (int i = 0; i < 100; i++)
        lks_buffer_append_string(&path, "\xC3\xA9/");
    lks_buffer_append_string(&path, "ab.svg");
    ck_assert_int_eq(lks_document_save(document, path.bytes), LKS_ERROR_IO);
    const char *message = lks_document_error(document)->message;
    ck_assert_ptr_nonnull(strstr(message, "/ab.svg: cannot write: No such file or directory"));
    ck_assert_uint_eq(lks_utf8_valid_length(message, strlen(message)), strlen(message));
    lks_buffer_free(&path);
}
END_TEST

START_TEST(other_hard_links_get_the_new_bytes)
{
    ck_assert_int_eq(link("a.svg", "b.svg"), 0);
    ASSERT_OK(lks_document_save(document, "a.svg"));
    assert_file_holds("b.svg", source_of(document));
    edit(document, "[is after a longer edit]", "");
    ASSERT_OK(lks_document_save(document, "a.svg"));
    assert_saved();
    assert_file_holds("b.svg", source_of(document));
    unlink("b.svg");
}
END_TEST

START_TEST(a_failed_overwrite_puts_the_old_bytes_back)
{
    ck_assert_int_eq(link("a.svg", "b.svg"), 0);
    ck_assert_int_eq(save_with_fault("a.svg", IO_FTRUNCATE, IO_FAULT_NO_SPACE), LKS_ERROR_IO);
    assert_file_holds("b.svg", old_source);
    assert_lost_nothing("a.svg: cannot write: No space left on device");
    unlink("b.svg");
}
END_TEST

/* Not every file system has them. */
START_TEST(extended_attributes_stay)
{
    char value[8] = "";
    bool is_set = setxattr("a.svg", "user.origin", "kept", 4, 0) == 0;
    ASSERT_OK(lks_document_save(document, "a.svg"));
    assert_saved();
    getxattr("a.svg", "user.origin", value, sizeof value - 1);
    ck_assert_str_eq(value, is_set ? "kept" : "");
}
END_TEST

enum {
    OWNER = 12345,
    OTHER_USER = 12346
};

/* Only root can give a file away. Root saves first, and then a user who can only write to it. */
START_TEST(the_owner_stays)
{
    bool is_root = chown("a.svg", OWNER, OWNER) == 0;
    struct stat before, after;
    ck_assert(chmod(".", 0777) == 0 && chmod("a.svg", 0666) == 0 && stat("a.svg", &before) == 0);
    pid_t child = fork();
    if (child == 0) {
        bool is_ready = _i == 0 || !is_root || setuid(OTHER_USER) == 0;
        _exit(is_ready && lks_document_save(document, "a.svg") == LKS_OK ? 0 : 1);
    }
    int status;
    ck_assert(waitpid(child, &status, 0) == child && status == 0 && stat("a.svg", &after) == 0);
    assert_file_holds("a.svg", source_of(document));
    ck_assert(after.st_uid == before.st_uid && after.st_gid == before.st_gid);
    ck_assert_uint_eq(after.st_mode, before.st_mode);
}
END_TEST

SUITE(saving)
{
    tcase_add_checked_fixture(tests, save_and_edit, clean_up);
    tcase_add_loop_test(tests, a_failed_call_loses_nothing, IO_OPEN, IO_FCHMOD + 1);
    tcase_add_loop_test(tests, a_new_file_that_fails_is_not_there, IO_OPEN, IO_RENAME + 1);
    tcase_add_loop_test(tests, an_interrupted_call_is_retried, IO_OPEN, IO_CLOSE + 1);
    tcase_add_test(tests, other_hard_links_get_the_new_bytes);
    tcase_add_test(tests, a_failed_overwrite_puts_the_old_bytes_back);
    tcase_add_test(tests, extended_attributes_stay);
    tcase_add_loop_test(tests, the_owner_stays, 0, 2);
    tcase_add_test(tests, short_writes_are_continued);
    tcase_add_test(tests, a_limit_on_file_size_loses_nothing);
    tcase_add_test(tests, a_long_path_leaves_room_for_the_cause);
}
