/* The scene's side of an XML element: its parsed values, and its cached drawing. */
#ifndef LKS_SVG_SCENE_ELEMENT_H
#define LKS_SVG_SCENE_ELEMENT_H

#include "base/memory.h"
#include "svg/scene/drawing.h"
#include "svg/values/registry.h"

/* In rising priority. */
typedef enum lks_source {
    LKS_SOURCE_ATTRIBUTE,
    LKS_SOURCE_CSS
} lks_source;

typedef struct lks_setting {
    lks_key key;
    lks_source source;
    bool is_invalid;        /* The current text does not parse. */
    bool has_valid_meaning; /* `value` came from valid text, now or earlier. */
    bool is_important;
    lks_value value;
} lks_setting;

typedef LKS_VECTOR(lks_setting) lks_settings;

/* A rule's declarations: a shared block. */
typedef struct lks_rule_block {
    const lks_allocator *allocator;
    lks_settings settings;
} lks_rule_block;

typedef enum lks_staleness {
    LKS_FRESH,
    LKS_STALE_SELF,   /* Its own drawing; children that are fresh can be reused. */
    LKS_STALE_SUBTREE /* What its children inherit, too. */
} lks_staleness;

typedef struct lks_id_entry lks_id_entry;
typedef struct lks_watch lks_watch;

typedef struct lks_element lks_element;
struct lks_element {
    lks_node_id id;
    lks_svg_tag tag;       /* LKS_SVG_UNKNOWN outside the SVG namespace... */
    lks_svg_tag local_tag; /* ...which this ignores. */
    lks_element *parent;
    lks_element *first_child;
    lks_element *previous;
    lks_element *next;
    lks_settings settings;
    LKS_VECTOR(const lks_rule_block *) blocks; /* Of the rules that match it, the strongest last. */
    bool awaits_restyle;
    bool has_had_style;   /* If not, none of its settings is from CSS. */
    bool has_had_invalid; /* If not, its settings need no search for an invalid one. */

    lks_id_entry *name; /* Its id attribute. */
    lks_element *next_with_id;
    lks_watch *watches;

    lks_staleness staleness;
    lks_drawing *drawing; /* NULL unless it is drawn in its own place. */

    bool shows_children; /* If not, none of them has a drawing or a notice. */
    size_t copy_count;   /* How many elements that drawing draws by reference. */
    unsigned notices;    /* Met while making it: a bit for each lks_notice_kind. */

    bool is_marked;    /* Scratch, while a gesture is worked out. */
    lks_point preview; /* In its parent's user space. */
};

/* A NULL `text` removes the attribute. Invalid text keeps the last valid meaning. */
lks_status lks_element_set(const lks_allocator *allocator, lks_element *element, lks_key key,
                           const char *text);
lks_status lks_element_set_style(const lks_allocator *allocator, lks_element *element,
                                 const char *text);
/* Add a CSS declaration list, whose comments have been blanked. */
lks_status lks_settings_parse(const lks_allocator *allocator, lks_scan text,
                              lks_settings *declared);
void lks_settings_free(const lks_allocator *allocator, lks_settings *settings);

/* Where such a list last declares a property, from its name through its value. */
lks_scan lks_last_declaration_of(lks_scan text, lks_key key);

/* If the setting is invalid, give it the meaning that it had in `earlier`. True if it had one. */
bool lks_setting_keep_last_meaning(lks_setting *setting, const lks_settings *earlier);

lks_setting *lks_settings_find(const lks_settings *settings, lks_key key, lks_source source);

/* An attribute's value; NULL if it has none. */
const lks_value *lks_element_value(const lks_element *element, lks_key key);
const void *lks_element_data(const lks_element *element, lks_key key);
double lks_element_number(const lks_element *element, lks_key key, double fallback);
int lks_element_keyword(const lks_element *element, lks_key key, int fallback);

/* The next element in document order below `top`, or NULL. */
lks_element *lks_element_following(const lks_element *element, const lks_element *top);

/* Children, seen through entity references. Start with a NULL `child`. */
lks_element *lks_element_next_child(const lks_element *parent, const lks_element *child);

/* These two also see through entity references. The root has no parent. */
lks_element *lks_element_parent(const lks_element *element);
lks_element *lks_element_sibling(const lks_element *element, bool forwards);

/* An element contains itself. */
bool lks_element_contains(const lks_element *outer, const lks_element *inner);

/* Mark a drawing, and those that hold it, to be made again when next needed. */
void lks_element_invalidate(lks_element *element, lks_staleness staleness);
void lks_element_drop_drawings(lks_element *element);

#endif
