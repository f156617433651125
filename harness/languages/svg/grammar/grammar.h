/* The grammar that generated documents and edits are drawn from.
 *
 * A rule is a list of alternatives with "|" between them; repeating one makes it likelier. In an
 * alternative:
 *
 *   {?feature}      first of all: it is drawn only in runs that have the feature
 *   {rule}          a draw from that rule; nothing, if the run has none of its alternatives
 *   {low..high}     a whole number
 *   {x} {y} {size}  a coordinate on the page; a length that suits it
 *   {id} {new-id}   an id that is likely in use; one that is likely not
 *   {last-id}       the latest of the new ones
 *   {@name}         a value for that attribute or property: from the rule "@element.name" or
 *                   "@name", or one of the keywords that the engine's registry lists
 *   {+name}         that attribute and a value, unless the tag has it; also {+name=pattern}
 *   {own-attribute} any registered attribute that only some elements take, this one among them
 *   {any-property}  any registered property, as an attribute; {any-declaration} as CSS
 *   ` ~ ^ $         in the document's own habits: a quote, an equals sign, a line break, and
 *                   whatever precedes the end of a tag
 *   \               the next character stands for itself
 *
 * The rule "in:element" gives what belongs inside that element. */
#ifndef LKS_LANGUAGES_SVG_GRAMMAR_GRAMMAR_H
#define LKS_LANGUAGES_SVG_GRAMMAR_GRAMMAR_H

#include "base/scan.h"

/* NULL if there is no such rule. */
const char *lks_grammar_rule(lks_scan name);

typedef struct lks_grammar_row {
    const char *name; /* NULL ends a table. */
    const char *alternatives;
} lks_grammar_row;

extern const lks_grammar_row lks_value_grammar[], lks_element_grammar[], lks_css_grammar[],
    lks_text_grammar[], lks_filter_grammar[], lks_xml_grammar[];

#endif
