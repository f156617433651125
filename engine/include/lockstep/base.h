/* Values that every part of the engine shares. */
#ifndef LOCKSTEP_BASE_H
#define LOCKSTEP_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A call that returns anything but LKS_OK has changed nothing. */
typedef enum lks_status {
    LKS_OK,
    LKS_ERROR_MEMORY,
    LKS_ERROR_ARGUMENT,  /* A dead node, a node of the wrong kind, operations that collide. */
    LKS_ERROR_RANGE,     /* A span leaves the text or splits a character. */
    LKS_ERROR_ENCODING,  /* Bytes or characters that the encoding, or XML, cannot hold. */
    LKS_ERROR_STALE,     /* The edit was made against an older version. */
    LKS_ERROR_LIMIT,     /* See lks_limits. */
    LKS_ERROR_MALFORMED, /* A DOM operation would have written malformed XML. */
    LKS_ERROR_DIRTY,     /* A DOM operation touches malformed source or an invalid value. */
    LKS_ERROR_READ_ONLY, /* The node comes from an entity, or is the root. */
    LKS_ERROR_IO
} lks_status;

const char *lks_status_describe(lks_status status);

/* The release, such as "0.1.0". */
const char *lks_version(void);

/* `resize` behaves as realloc, and frees `block` when `byte_count` is 0. An allocator must outlive
 * the objects made with it. Wherever one is asked for, NULL means the C library's. */
typedef struct lks_allocator {
    void *(*resize)(void *context, void *block, size_t byte_count);
    void *context;
} lks_allocator;

typedef struct lks_span {
    size_t start_byte;
    size_t end_byte; /* Exclusive. */
} lks_span;

/* Replace `span` with `bytes`. */
typedef struct lks_edit {
    lks_span span;
    const char *bytes;
    size_t byte_count;
} lks_edit;

/* Both count from 1. A column is a character; CR, LF and CRLF each end a line. */
typedef struct lks_position {
    size_t line;
    size_t column;
} lks_position;

typedef struct lks_error {
    lks_position position; /* Zero when the error has no place in a text. */
    char message[200];
} lks_error;

/* Receives output in pieces. Returning false stops the call with LKS_ERROR_IO. */
typedef bool lks_writer(void *context, const char *bytes, size_t byte_count);

#ifdef __cplusplus
}
#endif

#endif
