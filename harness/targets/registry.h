/* Every kind of target that an option of the command line chooses. Each is a folder beside this
 * file. Without any of these options, a command drives the built-in editor or a linked adapter. */
#ifndef LKS_TARGETS_REGISTRY_H
#define LKS_TARGETS_REGISTRY_H

#include "target/target.h"

/* KIND(option, what the help calls its value, help, lks_target_opener) */
// clang-format off
#define LKS_TARGET_KINDS(KIND) \
    KIND("--target", "COMMAND", "test the editor behind this adapter, and not the built-in one", lks_bridge_open)
// clang-format on

/* Sees each line that is sent to a target or received from it. */
typedef void lks_message_tap(bool is_sent, lks_scan line);

typedef struct lks_target_request {
    const char *option; /* As it was given, for messages. */
    const char *value;
    const lks_script_settings *limits; /* Of time and memory. Only lent. */
    lks_message_tap *tap;              /* May be NULL. */
} lks_target_request;

/* NULL, with `problem` set, if the value names nothing to test. The caller ends with
 * lks_target_destroy(). */
typedef const lks_target *lks_target_opener(const lks_target_request *request, lks_buffer *problem);

#define LKS_DECLARE_OPENER(option, value, help, open) lks_target_opener open;
LKS_TARGET_KINDS(LKS_DECLARE_OPENER)
#undef LKS_DECLARE_OPENER

#endif
