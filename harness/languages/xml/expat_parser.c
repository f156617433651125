#include "languages/xml/expat_parser.h"

#include "base/span.h"
#include "support/xalloc.h"
#include "xml/document.h"

enum {
    /* Expat also counts the source and predefined entities, and some attribute values twice. */
    EXPANSION_MARGIN = 4
};

XML_Parser lks_expat_create(bool knows_namespaces, size_t entity_bytes)
{
    /* No namespace name can hold this separator. */
    XML_Parser parser = lks_xnonnull(knows_namespaces ? XML_ParserCreateNS("UTF-8", '\1')
                                                      : XML_ParserCreate("UTF-8"));
    /* Any fixed salt spares a system call for each parse. */
    XML_SetHashSalt(parser, 1);
    unsigned long long allowed =
        lks_max(lks_limits_with_defaults((lks_limits){.entity_bytes = entity_bytes}).entity_bytes,
                lks_limits_with_defaults((lks_limits){0}).entity_bytes);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(parser, EXPANSION_MARGIN * allowed);
    return parser;
}
