/* What an envelope of the inspector's should do, worked out on Expat's tree: how it ends, the tree
 * that it leaves, and the bytes that it may change. None of the engine's code takes part. */
#ifndef LKS_LANGUAGES_XAML_PREDICTION_H
#define LKS_LANGUAGES_XAML_PREDICTION_H

#include <lockstep/envelope.h>

#include "languages/xaml/inspector.h"

/* Bytes of the original that may be replaced. If empty, a place where bytes may be added. */
typedef struct lks_xaml_allowance {
    lks_span span;
    lks_span tag; /* The start tag or the element that must be reparsed, or empty. */
} lks_xaml_allowance;

typedef struct lks_xaml_prediction {
    lks_xaml_tree original;
    lks_xaml_tree tree; /* Operations edit this one. */
    bool is_xaml;
    const cJSON *operation; /* The one in hand, and so to blame; or NULL. */

    lks_xaml_node *made; /* The element that the latest UpsertElement put in, or NULL. */

    bool is_inconclusive; /* Then the rest says nothing. */
    lks_envelope_outcome outcome;
    const char *guard_type;
    const char *current; /* What the failed guard should have been; NULL if its target is gone. */
    LKS_VECTOR(lks_xaml_allowance) allowances;
    LKS_VECTOR(const cJSON *) mislabelled; /* Operations whose path contradicts their id. */
} lks_xaml_prediction;

/* prediction.c */

/* `text` is what the snapshot is of. Replaces what the prediction held. */
void lks_xaml_begin_prediction(lks_xaml_prediction *p, const lks_snapshot *snapshot, lks_scan text);
void lks_xaml_free_prediction(lks_xaml_prediction *p);

/* Guards, and then operations. `version` is the file's. */
void lks_xaml_predict(lks_xaml_prediction *p, const cJSON *envelope, const char *version);

/* Each of these three ends the prediction, and returns false. */
bool lks_xaml_refuse(lks_xaml_prediction *p);
bool lks_xaml_fail_guard(lks_xaml_prediction *p, const char *type, const char *current);
bool lks_xaml_give_up(lks_xaml_prediction *p);

/* Of the operation in hand. */
const cJSON *lks_xaml_payload(const lks_xaml_prediction *p);
lks_xaml_target lks_xaml_target_of(lks_xaml_prediction *p);
bool lks_xaml_has_node_type(const lks_xaml_prediction *p, const char *node_type);
bool lks_xaml_discards(const lks_xaml_prediction *p);

/* The attribute that it names, as `element` should spell it; NULL if it names none. */
const char *lks_xaml_attribute_name(lks_xaml_prediction *p, const lks_xaml_node *element);

/* What an element of the original is now. NULL if it is gone, or was NULL. */
lks_xaml_node *lks_xaml_follow(const lks_xaml_prediction *p, const lks_xaml_node *original);

/* These note that something in `node` changes, and which bytes that may take. */
void lks_xaml_allow_in_tag(lks_xaml_prediction *p, lks_xaml_node *node, lks_span span);
void lks_xaml_allow_in_element(lks_xaml_prediction *p, lks_xaml_node *node, lks_span span);
void lks_xaml_allow_around(lks_xaml_prediction *p, lks_xaml_node *node, lks_span span);

/* A span of the original with the white space before it. */
lks_span lks_xaml_with_space_before(const lks_xaml_prediction *p, lks_span span);

/* The files named predict_*.c: false once the prediction has ended. */
typedef bool lks_xaml_predictor(lks_xaml_prediction *p);
lks_xaml_predictor lks_xaml_predict_set, lks_xaml_predict_rename, lks_xaml_predict_upsert,
    lks_xaml_predict_removal, lks_xaml_predict_reorder, lks_xaml_predict_namespace,
    lks_xaml_predict_new_name, lks_xaml_predict_content_text;

/* The text of the binding that the operation's model gives; NULL once the prediction has ended.
 * `present` may be NULL. */
const char *lks_xaml_predict_binding(lks_xaml_prediction *p, lks_xaml_attribute *present);

/* The <Binding> in a property element, if the operation's model edits it; otherwise NULL. */
lks_xaml_node *lks_xaml_edited_binding_element(const lks_xaml_prediction *p,
                                               const lks_xaml_node *owner, const char *property);
bool lks_xaml_predict_binding_element(lks_xaml_prediction *p, lks_xaml_node *element);

bool lks_xaml_is_qualified_name(const char *name);

/* The attribute of that name, or in XAML another spelling of its property; or NULL. */
lks_xaml_attribute *lks_xaml_attribute_for(const lks_xaml_prediction *p,
                                           const lks_xaml_node *element, const char *name);

/* In XAML, remove the property elements that set a property, but for those of `fragment`, which may
 * be NULL. */
void lks_xaml_displace_elements(lks_xaml_prediction *p, lks_xaml_node *owner, const char *property,
                                const lks_xaml_node *fragment);

/* A NULL `value` removes it. False if XML cannot hold the value. */
bool lks_xaml_write_attribute(lks_xaml_prediction *p, lks_xaml_node *element, const char *name,
                              const char *value);

/* Bytes may be added between any two children, and a self-closing tag may be opened up. */
void lks_xaml_allow_arrival(lks_xaml_prediction *p, lks_xaml_node *parent);

/* Remove all of its children. */
void lks_xaml_empty(lks_xaml_prediction *p, lks_xaml_node *element);

#endif
