/* The attribute values that an envelope should leave. These functions give NULL where the
 * prediction has no opinion. The tree owns what they return. */
#ifndef LKS_LANGUAGES_XAML_VALUES_H
#define LKS_LANGUAGES_XAML_VALUES_H

#include "languages/xaml/extensions.h"
#include "support/json.h"

/* The members of a binding model besides its path, in the order in which they are written. */
extern const char *const lks_xaml_binding_members[];
extern const size_t lks_xaml_binding_member_count;

/* For the payload of a SetAttribute that the inspector made, and that has no binding model. */
const char *lks_xaml_expected_value(lks_xaml_tree *tree, const cJSON *payload, bool is_xaml);

const char *lks_xaml_expected_references(lks_xaml_tree *tree, const char *value,
                                         const char *old_key, const char *new_key);

/* `text` as an argument: in `quote` unless that is NUL, and then in apostrophes if it needs any. */
const char *lks_xaml_argument_text(lks_xaml_tree *tree, const char *text, char quote);

const char *lks_xaml_extension_text(lks_xaml_tree *tree, const char *name,
                                    const char *only_argument);

/* StaticResource and its kin, with or without a prefix. */
bool lks_xaml_is_lookup(lks_scan name);

#endif
