/* Which of a run's reparsed nodes are the nodes that were there before. */
#ifndef LKS_XML_MATCH_H
#define LKS_XML_MATCH_H

#include "xml/node.h"

/* Give nodes in `fresh` the ids of their likeliest counterparts in `old`, keeping their order.
 * Counterparts have the same kind and name. */
void lks_match_siblings(lks_xml_node *const *old, size_t old_count, lks_xml_node *const *fresh,
                        size_t fresh_count);

#endif
