/* Stands in for libFuzzer in the ordinary build: plays each file, or each file in a folder, once.
 */
#include <stdio.h>

#include "base/file.h"
#include "fuzz.h"
#include "support/files.h"

static bool play(const char *path, lks_buffer *problem)
{
    lks_buffer contents = LKS_BUFFER;
    lks_error error;
    /* Not lks_read_file, which the target for scripts replaces. */
    bool is_read = lks_file_read(path, SIZE_MAX, &contents, &error) == LKS_OK;
    if (is_read) {
        fprintf(stderr, "Playing %s\n", path);
        lks_scan input = fuzz_copy(lks_buffer_scan(&contents));
        LLVMFuzzerTestOneInput((const uint8_t *)input.at, lks_scan_length(input));
        fuzz_free_copy(input);
    } else {
        lks_describe_error(problem, path, &error);
    }
    lks_buffer_free(&contents);
    return is_read;
}

int main(int count, char **words)
{
    if (count < 2) {
        fprintf(stderr, "Usage: %s FILE|FOLDER...\n", words[0]);
        return 2;
    }
    lks_strings paths = {0};
    lks_buffer problem = LKS_BUFFER;
    bool is_ok = true;
    for (int i = 1; is_ok && i < count; i++)
        is_ok = lks_find_files(words[i], "", &paths, &problem);
    for (size_t i = 0; is_ok && i < paths.count; i++)
        is_ok = play(paths.items[i], &problem);
    if (!is_ok)
        fprintf(stderr, "%s\n", problem.bytes);
    lks_buffer_free(&problem);
    lks_strings_free(&paths);
    return is_ok ? 0 : 2;
}
