#include "support/standard_streams.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "base/status.h"

static bool has_input;
static lks_buffer input;
static FILE *output;

lks_status lks_claim_standard_input(size_t most_bytes, lks_error *error)
{
    has_input = true;
    input = LKS_BUFFER;
    return lks_file_read_descriptor(STDIN_FILENO, most_bytes, &input, error);
}

static lks_status fail_to_write(lks_error *error)
{
    return LKS_FAIL(error, LKS_ERROR_IO, "cannot write: %s", strerror(errno));
}

lks_status lks_claim_standard_output(lks_error *error)
{
    int copy = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    output = copy >= 0 ? fdopen(copy, "w") : NULL;
    return output != NULL && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 ? LKS_OK
                                                                     : fail_to_write(error);
}

bool lks_is_standard_input(const char *path)
{
    return has_input && lks_are_same_strings(path, LKS_STANDARD_STREAM);
}

bool lks_is_standard_output(const char *path)
{
    return output != NULL && lks_are_same_strings(path, LKS_STANDARD_STREAM);
}

lks_scan lks_standard_input(void)
{
    return lks_buffer_scan(&input);
}

lks_status lks_read_input(const char *path, size_t most_bytes, lks_buffer *contents,
                          lks_error *error)
{
    if (!lks_is_standard_input(path))
        return lks_file_read(path, most_bytes, contents, error);
    if (input.size > most_bytes)
        return LKS_FAIL(error, LKS_ERROR_LIMIT, "the file is over the limit of %zu bytes",
                        most_bytes);
    lks_buffer_append(contents, lks_buffer_string(&input), input.size);
    return lks_buffer_status(contents);
}

lks_status lks_write_output(const char *path, lks_scan contents, lks_error *error)
{
    size_t size = lks_scan_length(contents);
    if (!lks_is_standard_output(path))
        return lks_file_replace(path, contents.at, size, error);
    return fwrite(contents.at, 1, size, output) == size && fflush(output) == 0
               ? LKS_OK
               : fail_to_write(error);
}
