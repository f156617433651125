/* Namespace prefixes, and the rule that a DOM operation leaves none undeclared. */
#ifndef LKS_XML_NAMESPACES_H
#define LKS_XML_NAMESPACES_H

#include "xml/plan.h"

/* Whether the name of an element, or of one of its attributes, has a prefix that is not declared
 * there. */
bool lks_document_lacks_prefix(const lks_document *document, lks_node_id element, const char *name);

/* Refuse a reconciled plan that would add such a name, or take a name's declaration away. Names
 * that lack one already may stay. */
lks_status lks_plan_require_declared_prefixes(lks_plan *plan);

#endif
