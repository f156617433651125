#include "languages/svg/grammar/grammar.h"

#include "base/status.h"

const char *lks_grammar_rule(lks_scan name)
{
    static const lks_grammar_row *const tables[] = {lks_value_grammar,  lks_element_grammar,
                                                    lks_css_grammar,    lks_text_grammar,
                                                    lks_filter_grammar, lks_xml_grammar};
    for (size_t i = 0; i < LKS_COUNT(tables); i++) {
        for (const lks_grammar_row *row = tables[i]; row->name != NULL; row++) {
            if (row->name[0] == lks_scan_peek(&name) && lks_scan_equals(name, row->name))
                return row->alternatives;
        }
    }
    return NULL;
}
