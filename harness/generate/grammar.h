/* The grammar that generated documents and edits are drawn from.
 *
 * A rule is a list of alternatives with "|" between them; repeating one makes it likelier. In an
 * alternative, {rule} stands for a draw from that rule, and {low..high} for a whole number. The
 * rule "@name" gives values for the attribute or property of that name. */
#ifndef LKS_GENERATE_GRAMMAR_H
#define LKS_GENERATE_GRAMMAR_H

#include "base/scan.h"

/* NULL if there is no such rule. */
const char *lks_grammar_rule(lks_scan name);

typedef struct lks_rule {
    const char *name; /* NULL ends a table. */
    const char *alternatives;
} lks_rule;

extern const lks_rule lks_feature_rules[];

#endif
