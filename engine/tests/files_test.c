#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/gzip.h"
#include "fixtures.h"

/* With a name, a date and no compression, so that the engine could not make these bytes. */
static const char svgz[] =
    "\x1F\x8B\x08\x08\x01\x00\x00\x00\x00\xFF\x61\x2E\x73\x76\x67\x00\x01\x09\x00\xF6"
    "\xFF\x3C\x61\x3E\xC3\xA9\x3C\x2F\x61\x3E\x36\xC9\x31\x14\x09\x00\x00\x00";

/* Each holds an e with an acute accent as the root's text. */
static const struct {
    const char *bytes;
    size_t size;
} files[] = {
    {BYTES("<a>\xC3\xA9</a>")},
    {BYTES("\xEF\xBB\xBF<a>\xC3\xA9</a>\r\n")},
    {BYTES("\xFF\xFE<\0a\0>\0\xE9\0<\0/\0a\0>\0")},
    {BYTES("\xFE\xFF\0<\0a\0>\0\xE9\0<\0/\0a\0>")},
    {BYTES("<?xml version='1.0' encoding='iso-8859-1'?><a>\xE9</a>")},
    {BYTES("<?xml version='1.0' encoding='windows-1252'?><a>\xE9</a><!--\x80-->")},
    {BYTES("<?xml version='1.0' encoding='windows-1258'?><a>\xE9</a>")},
    {BYTES("\xFF\xFE\0\0<\0\0\0a\0\0\0>\0\0\0\xE9\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0")},
    {BYTES("<\0\0\0a\0\0\0>\0\0\0\xE9\0\0\0<\0\0\0/\0\0\0a\0\0\0>\0\0\0")},
    {BYTES(svgz)},
};

START_TEST(an_unedited_file_is_saved_byte_for_byte)
{
    lks_document *document;
    ASSERT_OK(lks_document_open(files[_i].bytes, files[_i].size, NULL, &document, NULL));
    ck_assert_uint_eq(dirty_count(document), 0);
    ck_assert_int_eq(source_of(document)[0], '<');
    ck_assert_ptr_nonnull(strstr(source_of(document), "<a>\xC3\xA9</a>"));
    lks_buffer saved = {0};
    ASSERT_OK(lks_document_encode(document, lks_buffer_write, &saved));
    ck_assert_uint_eq(saved.size, files[_i].size);
    ck_assert_mem_eq(saved.bytes, files[_i].bytes, saved.size);
    lks_buffer_free(&saved);
    lks_document_destroy(document);
}
END_TEST

static const struct {
    const char *bytes;
    size_t line;
    const char *message;
} undecodable[] = {
    {"<a>\n\xE9</a>", 2, "these bytes are not valid UTF-8"},
    {"<?xml version='1.0' encoding='no-such'?><a/>", 1, "unknown encoding no-such"},
    {"<?xml version='1.0' encoding='UTF-16'?><a/> ", 1, "the file is not in its declared UTF-16"},
    {"<?xml version='1.0' encoding='CP932'?>\n<a>\n\x87\x90</a>", 3,
     "these bytes would change when saved; convert the file to UTF-8 from CP932"},
};

START_TEST(undecodable_bytes_are_refused_with_their_place)
{
    lks_document *document;
    lks_error error;
    const char *bytes = undecodable[_i].bytes;
    ck_assert_int_eq(lks_document_open(bytes, strlen(bytes), NULL, &document, &error),
                     LKS_ERROR_ENCODING);
    ck_assert_str_eq(error.message, undecodable[_i].message);
    ck_assert_uint_eq(error.position.line, undecodable[_i].line);
}
END_TEST

START_TEST(an_edited_svgz_is_compressed_again)
{
    lks_document *document;
    ASSERT_OK(lks_document_open(BYTES(svgz), NULL, &document, NULL));
    lks_change change = edit(document, "<a>[\xC3\xA9]", "ee");
    lks_buffer saved = {0};
    lks_buffer plain = {0};
    ASSERT_OK(lks_document_encode(document, lks_buffer_write, &saved));
    ASSERT_OK(lks_gunzip((lks_scan){saved.bytes, saved.bytes + saved.size}, 100, &plain, NULL));
    ck_assert_str_eq(plain.bytes, "<a>ee</a>");

    ASSERT_OK(lks_document_undo(document, &change));
    lks_buffer_truncate(&saved, 0);
    ASSERT_OK(lks_document_encode(document, lks_buffer_write, &saved));
    ck_assert_uint_eq(saved.size, sizeof svgz - 1);
    ck_assert_mem_eq(saved.bytes, svgz, saved.size);
    lks_buffer_free(&saved);
    lks_buffer_free(&plain);
    lks_document_destroy(document);
}
END_TEST

START_TEST(corrupt_gzip_is_refused)
{
    lks_document *document;
    lks_error error;
    for (size_t size = 2; size < sizeof svgz - 1; size++) {
        ck_assert_int_eq(lks_document_open(svgz, size, NULL, &document, &error),
                         LKS_ERROR_ENCODING);
        ck_assert_str_eq(error.message, "the gzip data is damaged or cut short");
    }
    lks_document_options options = {.is_utf8_text = true};
    ck_assert_int_eq(lks_document_open(BYTES(svgz), &options, &document, &error),
                     LKS_ERROR_ENCODING);
    ck_assert_str_eq(error.message, "these bytes are not valid UTF-8");

    static const char zeros[100000];
    lks_buffer bomb = {0};
    ASSERT_OK(lks_gzip((lks_scan){zeros, zeros + sizeof zeros}, &bomb));
    options = (lks_document_options){.limits.source_bytes = 1000};
    ck_assert_int_eq(lks_document_open(bomb.bytes, bomb.size, &options, &document, &error),
                     LKS_ERROR_LIMIT);
    ck_assert_str_eq(error.message,
                     "over the limit of 1000 bytes of source (source_bytes) once uncompressed");
    lks_buffer_free(&bomb);
}
END_TEST

START_TEST(modified_means_different_from_the_saved_text)
{
    char path[] = "lockstep-test-XXXXXX";
    ck_assert_int_eq(close(mkstemp(path)), 0);
    lks_document *document = open_text("<a>1</a>");
    ck_assert(!lks_document_is_modified(document));
    lks_change change = edit(document, "[1]", "2");
    ck_assert(lks_document_is_modified(document));
    ck_assert_int_eq(lks_document_save(document, "."), LKS_ERROR_IO);
    ck_assert(lks_document_is_modified(document));

    ASSERT_OK(lks_document_save(document, path));
    ck_assert(!lks_document_is_modified(document));
    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert(lks_document_is_modified(document));
    ASSERT_OK(lks_document_redo(document, &change));
    ck_assert(!lks_document_is_modified(document));
    ck_assert_int_eq(unlink(path), 0);
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_failed_save_leaves_the_file_alone)
{
    char folder[] = "lockstep-test-XXXXXX";
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    const char *latin = "<?xml version='1.0' encoding='ISO-8859-1'?><a></a>";
    lks_document *document = open_text(latin);
    ASSERT_OK(lks_document_save(document, "file"));
    ck_assert(chmod("file", 0640) == 0 && symlink("file", "link") == 0);

    edit(document, "<a>[]", "<");
    ck_assert_int_eq(lks_document_save(document, "link"), LKS_ERROR_IO);
    ck_assert_str_eq(lks_document_error(document)->message,
                     "link: cannot write: it is a symbolic link");
    edit(document, "<a>[<]", "\xF0\x9F\x98\x80");
    ck_assert_int_eq(lks_document_save(document, "file"), LKS_ERROR_ENCODING);
    assert_file_holds("file", latin);

    /* Malformed source is saved as it is, under the old permissions. */
    edit(document, "<a>[\xF0\x9F\x98\x80]", "<");
    ASSERT_OK(lks_document_save(document, "file"));
    assert_file_holds("file", source_of(document));
    struct stat facts;
    ck_assert(stat("file", &facts) == 0 && (facts.st_mode & 0777U) == 0640);

    /* Removing the folder also shows that no temporary file was left. */
    ck_assert(unlink("file") == 0 && unlink("link") == 0 && chdir("..") == 0 && rmdir(folder) == 0);
    lks_document_destroy(document);
}
END_TEST

SUITE(files)
{
    ADD_TABLE_TEST(an_unedited_file_is_saved_byte_for_byte, files);
    ADD_TABLE_TEST(undecodable_bytes_are_refused_with_their_place, undecodable);
    tcase_add_test(tests, an_edited_svgz_is_compressed_again);
    tcase_add_test(tests, corrupt_gzip_is_refused);
    tcase_add_test(tests, modified_means_different_from_the_saved_text);
    tcase_add_test(tests, a_failed_save_leaves_the_file_alone);
}
