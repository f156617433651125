/* What the oracle's patches share. Each function notes what it touches. */
#ifndef LKS_LANGUAGES_SRUJA_TREE_EDITS_H
#define LKS_LANGUAGES_SRUJA_TREE_EDITS_H

#include "formats/sruja/schema.h"
#include "formats/sruja/words.h"
#include "languages/sruja/oracle.h"

/* It changes the tree, and leaves names and targets as they were. */
typedef lks_sruja_prediction lks_sruja_operation(lks_sruja_oracle *oracle, const cJSON *patch);

lks_sruja_operation lks_sruja_play_add, lks_sruja_play_replace, lks_sruja_play_remove,
    lks_sruja_play_rename, lks_sruja_play_move, lks_sruja_play_update, lks_sruja_play_connect,
    lks_sruja_play_disconnect, lks_sruja_play_relation_update;

typedef struct lks_sruja_slot {
    lks_sruja_node *parent;
    size_t index;
} lks_sruja_slot;

/* Whether `part` is what a member says, if there is such a member. */
bool lks_sruja_passes(const char *part, const cJSON *object, const char *member);

/* NULL unless exactly one element has the name. */
lks_sruja_node *lks_sruja_only(const lks_sruja_oracle *oracle, const char *name);

/* `fallback` if the patch names no file, and SIZE_MAX if the one it names is not there. */
size_t lks_sruja_file_of(const lks_sruja_oracle *oracle, const cJSON *patch, size_t fallback);

bool lks_sruja_writes_keyword_first(const lks_sruja_oracle *oracle, size_t file);

/* The kind as that grammar writes it, or NULL if it cannot. */
const char *lks_sruja_kind_in(const char *kind, bool is_keyword_first);

bool lks_sruja_descends(const lks_sruja_node *node, const lks_sruja_node *ancestor);
size_t lks_sruja_index_of(const lks_sruja_node *node);
lks_sruja_node *lks_sruja_top_of(const lks_sruja_oracle *oracle, size_t file);
lks_sruja_slot lks_sruja_slot_in(lks_sruja_node *parent, lks_sruja_kind kind);

/* By the patch's `parent`, `after` and `file`. It has no parent if they make no sense. */
lks_sruja_slot lks_sruja_slot_for(lks_sruja_oracle *oracle, const cJSON *patch, size_t file);

void lks_sruja_put(lks_sruja_oracle *oracle, lks_sruja_slot slot, lks_sruja_node *node);
void lks_sruja_take_out(lks_sruja_oracle *oracle, lks_sruja_node *node);
void lks_sruja_kill(lks_sruja_oracle *oracle, lks_sruja_node *node);

void lks_sruja_touch(lks_sruja_oracle *oracle, const lks_sruja_node *node, size_t first_token,
                     size_t last_token);
void lks_sruja_disturb(lks_sruja_oracle *oracle, const lks_sruja_node *node);

/* Note that a patch writes this id, kind, verb or name. */
const char *lks_sruja_write_word(lks_sruja_oracle *oracle, const char *word);

/* Note that it writes this name where it may start a statement. */
void lks_sruja_write_start(lks_sruja_oracle *oracle, const char *name);

void lks_sruja_relink(lks_sruja_oracle *oracle, const lks_sruja_node *node, lks_sruja_link *link,
                      const char *written);

/* Properties: values.c */
lks_sruja_node *lks_sruja_new_property(lks_sruja_oracle *oracle, bool is_metadata, const char *key,
                                       const cJSON *value);
bool lks_sruja_holds(lks_sruja_oracle *oracle, const lks_sruja_node *property, const cJSON *value);

/* The caller frees the list. */
lks_sruja_nodes lks_sruja_properties(const lks_sruja_node *element, bool is_metadata,
                                     const char *key);

#endif
