/* A property inspector: it turns a script's gesture into an envelope. Like a real one it reads the
 * document for itself, and works out its own ids and hashes. */
#ifndef LKS_LANGUAGES_XAML_INSPECTOR_H
#define LKS_LANGUAGES_XAML_INSPECTOR_H

#include "languages/xaml/descriptors.h"
#include "support/json.h"

#define LKS_XAML_RUNTIME_FINGERPRINT "rtfp:live"

typedef struct lks_xaml_inspector {
    lks_xaml_tree *tree;
    const cJSON *delivery; /* The action's own fields, which say how the envelope is sent. */
    cJSON *changes;

    /* Of the gesture in hand. */
    const cJSON *fields;
    lks_xaml_node *element;
} lks_xaml_inspector;

/* Adds operations. False if the gesture makes no sense here, as a real inspector would not offer
 * it. */
typedef bool lks_xaml_gesture_builder(lks_xaml_inspector *inspector);

typedef struct lks_xaml_gesture {
    const char *verb;
    const char *name;  /* In the envelope. */
    const char *frame; /* The source of the value that it edits. */
    lks_xaml_gesture_builder *build;
} lks_xaml_gesture;

/* inspector.c: NULL if the inspector cannot make one. */
cJSON *lks_xaml_make_envelope(lks_xaml_tree *tree, const char *verb, const cJSON *fields,
                              const char *version, const char *batch_id);

/* gestures.c: NULL for an unknown verb. */
const lks_xaml_gesture *lks_xaml_gesture_named(const char *verb);
bool lks_xaml_is_gesture_name(const char *name);

/* style_gestures.c */
lks_xaml_gesture_builder lks_xaml_add_setter, lks_xaml_update_setter_value, lks_xaml_remove_setter,
    lks_xaml_reorder_setter, lks_xaml_reassign_resource, lks_xaml_rename_resource,
    lks_xaml_update_resource_value;

/* tree_gestures.c */
lks_xaml_gesture_builder lks_xaml_set_namespace, lks_xaml_rename_element, lks_xaml_set_content_text,
    lks_xaml_delete_node, lks_xaml_paste_child, lks_xaml_paste_sibling;

/* A NULL `prefix` is the default namespace, and a NULL `uri` removes the declaration. */
void lks_xaml_add_declaration(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                              const char *prefix, const char *uri);

/* A style's wrapper around its setters, or else the style. */
lks_xaml_node *lks_xaml_setters_of(lks_xaml_node *style);

/* operations.c. Those that return JSON give the new operation's payload. */

/* NULL unless the member is a string that is not blank. */
const char *lks_xaml_word(const cJSON *fields, const char *name);

/* By its ordinal, or by its name or key. NULL if there is none. */
lks_xaml_node *lks_xaml_find_element(const lks_xaml_tree *tree, const cJSON *reference);

bool lks_xaml_uses_guard(const lks_xaml_inspector *inspector, const char *guard);
const char *lks_xaml_id_of(const lks_xaml_inspector *inspector, const lks_xaml_node *element);

/* `part` is the attribute, or the child, that the operation is about; or NULL. */
cJSON *lks_xaml_add_operation(lks_xaml_inspector *inspector, const char *type,
                              const lks_xaml_node *element, const char *node_type,
                              const char *part);
cJSON *lks_xaml_add_set(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                        const char *property, const char *value_kind);
cJSON *lks_xaml_add_upsert(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *member, const char *markup);

/* Insert markup into the element that the latest operation makes. */
void lks_xaml_add_to_latest(lks_xaml_inspector *inspector, const char *markup);

/* Of an attribute, or with a NULL `property` of the element. */
cJSON *lks_xaml_add_removal(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                            const char *property);
cJSON *lks_xaml_add_reorder(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                            size_t new_index);

/* For an attribute in double quotes, or for text. The tree owns it. */
const char *lks_xaml_escape(lks_xaml_tree *tree, const char *text);

/* properties.c: each sets a property in the form that its value needs. The other form is left for
 * the engine to remove. */
bool lks_xaml_set_property(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const cJSON *value);
bool lks_xaml_set_binding(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                          const char *property, const cJSON *model);

/* The above lists every member of the model, and this only those that it has. */
bool lks_xaml_edit_binding(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const cJSON *model);
bool lks_xaml_set_resource(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const char *key, const char *kind);

/* Static if none is given, and NULL if what is given is no kind of resource. */
const char *lks_xaml_resource_kind(const char *given);

#endif
