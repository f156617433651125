/* A Sruja workspace on disk: one file, or every one below a folder. */
#ifndef LKS_LANGUAGES_SRUJA_DISK_H
#define LKS_LANGUAGES_SRUJA_DISK_H

#include <lockstep/sruja.h>

#include "languages/commands.h"

typedef struct lks_sruja_disk {
    bool is_folder;
    lks_strings paths;
    lks_strings uris;
    LKS_VECTOR(lks_sruja_file) files; /* Named from the folder. */
    LKS_VECTOR(lks_buffer) bytes;     /* As they were read. */
    lks_sruja_workspace *workspace;
} lks_sruja_disk;

/* It must be closed even when this fails. */
lks_file_verdict lks_sruja_disk_open(lks_file_job *job, lks_sruja_disk *disk);
void lks_sruja_disk_close(lks_sruja_disk *disk);

/* Whether a file has been changed, added or removed since it was opened. */
bool lks_sruja_disk_has_changed(const lks_file_job *job, const lks_sruja_disk *disk);

/* The verdict for a status of the workspace. An error that is in no file is `path`'s. */
lks_file_verdict lks_sruja_disk_conclude(lks_file_job *job, const lks_sruja_disk *disk,
                                         const char *path, lks_status status);

/* diagnostics.c */
lks_file_command lks_sruja_check_files;

/* writes.c: files that are replaced together. Zero it to begin. */
typedef struct lks_sruja_write {
    char *path;
    char *staged;
    char *backup; /* NULL if there was no such file. */
} lks_sruja_write;

typedef struct lks_sruja_writes {
    LKS_VECTOR(lks_sruja_write) files;
    lks_strings made_folders;
} lks_sruja_writes;

/* Write the new bytes, and a copy of the old, beside their place. Nothing is replaced yet. */
bool lks_sruja_stage(lks_sruja_writes *writes, const char *path, lks_scan bytes, bool makes_folders,
                     lks_buffer *problem);

/* If one cannot be replaced, those before it are put back. */
bool lks_sruja_install(lks_sruja_writes *writes, lks_buffer *problem);

/* Remove whatever was staged and not installed. */
void lks_sruja_writes_free(lks_sruja_writes *writes);

#endif
