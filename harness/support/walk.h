/* The files that a folder on the command line stands for. */
#ifndef LKS_SUPPORT_WALK_H
#define LKS_SUPPORT_WALK_H

#include "support/files.h"

/* `below` is the part of `path` below the folder that was named. */
typedef bool lks_file_filter(void *context, const char *path, const char *below);

typedef struct lks_walk {
    const char *output_folder;
    lks_file_filter *accepts;
    void *context;
    const char *wanted; /* Ends the message "the folder holds no". */
} lks_walk;

/* Add each operand that is not a folder, and the accepted files below each that is, in byte order
 * and none twice. It follows links, and leaves out hidden names, node_modules, bundles and the
 * output folder. A folder with no accepted file is a problem. */
bool lks_walk_operands(const lks_walk *walk, char *const *operands, size_t count,
                       lks_strings *paths, lks_buffer *problem);

#endif
