/* Matches old siblings with reparsed ones by their place, so that text, and the nodes that remap.c
 * or a DOM move has not identified, keep their ids across an edit.
 *
 * Like a text diff, it first strips the identical prefix and suffix. The rest is matched greedily
 * from left to right in passes of decreasing strictness: identical elements, the same `id`
 * attribute, the same name, and then text and other leaves. The matches of one pass divide both
 * lists into gaps, and the next pass works inside each gap, so matches never cross and order is
 * preserved. */
#include "xml/match.h"

#include "base/mark.h"
#include "base/span.h"

/* The strongest evidence is used first, and weaker evidence only in the gaps that it leaves.
 * Elements come before text, because indentation all looks alike and would otherwise decide which
 * elements can match. */
typedef enum evidence {
    IDENTICAL_ELEMENT,
    SAME_ID,
    SAME_ELEMENT_NAME,
    IDENTICAL_LEAF,
    SAME_LEAF_KIND,
    NO_EVIDENCE
} evidence;

/* Keeps matching linear. A node that has shifted further than this gets a new id. */
enum {
    LOOKAHEAD = 64
};

typedef struct run {
    lks_xml_node *const *nodes;
    size_t count;
} run;

static bool are_identical(const lks_xml_node *a, const lks_xml_node *b)
{
    const lks_markup *left = a->markup;
    const lks_markup *right = b->markup;
    if (!lks_xml_nodes_are_alike(a, b) || left->attribute_count != right->attribute_count ||
        strcmp(left->value, right->value) != 0)
        return false;
    for (size_t i = 0; i < left->attribute_count; i++) {
        if (strcmp(left->attributes[i].name, right->attributes[i].name) != 0 ||
            strcmp(left->attributes[i].value, right->attributes[i].value) != 0)
            return false;
    }
    return true;
}

static bool agree(const lks_xml_node *old, const lks_xml_node *fresh, evidence wanted)
{
    if (!lks_xml_nodes_are_alike(old, fresh) ||
        (old->kind == LKS_NODE_ELEMENT) != (wanted < IDENTICAL_LEAF))
        return false;
    if (wanted == IDENTICAL_ELEMENT || wanted == IDENTICAL_LEAF)
        return are_identical(old, fresh);
    const lks_xml_attribute *old_id = lks_markup_find(old->markup, "id");
    const lks_xml_attribute *fresh_id = lks_markup_find(fresh->markup, "id");
    if (old_id != NULL && fresh_id != NULL)
        return strcmp(old_id->value, fresh_id->value) == 0;
    return wanted != SAME_ID;
}

static void match_gap(run old, run fresh, evidence wanted)
{
    if (wanted == NO_EVIDENCE || old.count == 0 || fresh.count == 0)
        return;
    size_t old_start = 0;
    size_t fresh_start = 0;
    for (size_t f = 0; f < fresh.count; f++) {
        size_t stop = lks_min(old.count, old_start + (f - fresh_start) + LOOKAHEAD);
        size_t o = lks_max(old_start, stop - lks_min(stop, (size_t)2 * LOOKAHEAD));
        while (o < stop && !agree(old.nodes[o], fresh.nodes[f], wanted))
            o++;
        if (o == stop)
            continue;
        LKS_MARK_IF(wanted == SAME_ID, RECONCILE_MATCHED_BY_ID);
        LKS_MARK_IF(wanted == SAME_ELEMENT_NAME, RECONCILE_MATCHED_BY_NAME);
        fresh.nodes[f]->id = old.nodes[o]->id;
        match_gap((run){old.nodes + old_start, o - old_start},
                  (run){fresh.nodes + fresh_start, f - fresh_start}, wanted + 1);
        old_start = o + 1;
        fresh_start = f + 1;
    }
    match_gap((run){old.nodes + old_start, old.count - old_start},
              (run){fresh.nodes + fresh_start, fresh.count - fresh_start}, wanted + 1);
}

void lks_match_siblings(lks_xml_node *const *old, size_t old_count, lks_xml_node *const *fresh,
                        size_t fresh_count)
{
    size_t same = 0;
    for (; same < lks_min(old_count, fresh_count) && are_identical(old[same], fresh[same]); same++)
        fresh[same]->id = old[same]->id;
    while (lks_min(old_count, fresh_count) > same &&
           are_identical(old[old_count - 1], fresh[fresh_count - 1]))
        fresh[--fresh_count]->id = old[--old_count]->id;
    if (lks_min(old_count, fresh_count) > same)
        match_gap((run){old + same, old_count - same}, (run){fresh + same, fresh_count - same},
                  IDENTICAL_ELEMENT);
}
