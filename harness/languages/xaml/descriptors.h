/* Ids and hashes, worked out as the sender of an envelope would. The tree owns the strings. */
#ifndef LKS_LANGUAGES_XAML_DESCRIPTORS_H
#define LKS_LANGUAGES_XAML_DESCRIPTORS_H

#include "languages/xaml/vocabulary.h"

const char *lks_xaml_ordinal_id(lks_xaml_tree *tree, const lks_xaml_node *element);
const char *lks_xaml_path_id(lks_xaml_tree *tree, const lks_xaml_node *element);

/* A target's `path`, as in Button[2].@Content. `attribute` may be NULL. */
const char *lks_xaml_label(lks_xaml_tree *tree, const lks_xaml_node *element,
                           const char *attribute);

const char *lks_xaml_hash(lks_xaml_tree *tree, lks_span span);

/* The caller frees it. */
char *lks_xaml_version(lks_scan file);

typedef struct lks_xaml_target {
    lks_xaml_node *element; /* NULL if the id names none. */
    const char *attribute;
    const char *member;
} lks_xaml_target;

/* For a tree that has not been edited. */
lks_xaml_target lks_xaml_resolve(lks_xaml_tree *tree, const char *id);

/* The child that the target names, or `owner` if it names none or the owner again; or NULL. */
lks_xaml_node *lks_xaml_part_of(lks_xaml_node *owner, lks_xaml_target target);

/* The attribute, or the start tag if there is no such attribute. */
lks_span lks_xaml_guarded_span(const lks_xaml_node *element, const char *attribute_name);

/* The root stands in for its own parent. */
const lks_xaml_node *lks_xaml_guarded_parent(const lks_xaml_node *element);

#endif
