/* A Sruja workspace on disk: one file, or every one below a folder. */
#ifndef LKS_LANGUAGES_SRUJA_DISK_H
#define LKS_LANGUAGES_SRUJA_DISK_H

#include <lockstep/sruja.h>

#include "formats/sruja/source.h"
#include "languages/commands.h"

typedef struct lks_sruja_file_state {
    lks_buffer bytes; /* As they were read. */
    bool is_new;      /* It is not on the disk. Such files come last. */
    bool is_deleted_if_empty;
} lks_sruja_file_state;

typedef struct lks_sruja_disk {
    bool is_folder;
    lks_strings paths;
    lks_strings uris;
    lks_strings imported_names;
    LKS_VECTOR(lks_sruja_file) files; /* Named from the folder. */
    LKS_VECTOR(lks_sruja_file_state) states;
    lks_sruja_workspace *workspace;
} lks_sruja_disk;

/* It must be closed even when this fails. */
lks_file_verdict lks_sruja_disk_open(lks_file_job *job, lks_sruja_disk *disk);
void lks_sruja_disk_close(lks_sruja_disk *disk);

/* Add a file that is read from `path`, or an empty one whose `path` ends in `name`. The workspace
 * has them once it is regrouped. */
lks_file_verdict lks_sruja_disk_add_imported(lks_file_job *job, lks_sruja_disk *disk,
                                             const char *path);
void lks_sruja_disk_add_new(const lks_file_job *job, lks_sruja_disk *disk, const char *path,
                            const char *name);
void lks_sruja_disk_regroup(lks_sruja_disk *disk);

/* Under any name. */
bool lks_sruja_disk_has_file(const lks_sruja_disk *disk, const char *path);

/* Whether a file has been changed, added or removed since it was opened. */
bool lks_sruja_disk_has_changed(const lks_file_job *job, const lks_sruja_disk *disk);

/* The verdict for a status of the workspace. An error that is in no file is `path`'s. */
lks_file_verdict lks_sruja_disk_conclude(lks_file_job *job, const lks_sruja_disk *disk,
                                         const char *path, lks_status status);

/* diagnostics.c */
lks_file_command lks_sruja_check_files;

/* imports.c */
lks_file_verdict lks_sruja_follow_imports(lks_file_job *job, lks_sruja_disk *disk);

/* NULL unless the statement imports a file or folder, whose string is then `token`. The caller
 * frees it. */
char *lks_sruja_imported_path(const lks_sruja_source *source, size_t statement,
                              const char *importer, size_t *token);
bool lks_sruja_is_importable(const char *path);

/* new_files.c: add the files that a patch may create. */
lks_file_verdict lks_sruja_provide_files(lks_file_job *job, lks_sruja_disk *disk, lks_scan json);

typedef enum lks_sruja_file_status {
    LKS_SRUJA_ABSENT,
    LKS_SRUJA_UNCHANGED,
    LKS_SRUJA_EDITED,
    LKS_SRUJA_CREATED,
    LKS_SRUJA_DELETED
} lks_sruja_file_status;

/* These three are for after the commit. Two add to the engine's JSON which files come and go. */
lks_sruja_file_status lks_sruja_file_status_of(const lks_sruja_disk *disk, size_t file);
void lks_sruja_add_deletions(const lks_sruja_disk *disk, lks_buffer *inverse);
void lks_sruja_add_file_operations(const lks_sruja_disk *disk, lks_buffer *workspace_edit);

/* writes.c: files that are replaced together. Zero it to begin. */
typedef struct lks_sruja_write {
    char *path;
    char *staged; /* NULL if the file is to be deleted. */
    char *backup; /* NULL if there was no such file. */
} lks_sruja_write;

typedef struct lks_sruja_writes {
    LKS_VECTOR(lks_sruja_write) files;
    lks_strings made_folders;
    lks_buffer printed; /* The one that goes to standard output. */
} lks_sruja_writes;

/* Write the new bytes, and a copy of the old, beside their place. Nothing is replaced yet. */
bool lks_sruja_stage(lks_sruja_writes *writes, const char *path, lks_scan bytes, bool makes_folders,
                     lks_buffer *problem);

bool lks_sruja_stage_deletion(lks_sruja_writes *writes, const char *path, lks_buffer *problem);

/* If one cannot be replaced, those before it are put back. */
bool lks_sruja_install(lks_sruja_writes *writes, lks_buffer *problem);

/* Remove whatever was staged and not installed. */
void lks_sruja_writes_free(lks_sruja_writes *writes);

#endif
