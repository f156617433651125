/* XML of any vocabulary. */
#include "languages/parts.h"
#include "languages/xml/checks/checks.h"
#include "languages/xml/cuts.h"

static const lks_check *const check_list[] = {
    &lks_good_text_tracker,  &lks_expat_tracker,
    &lks_xml_promises_check, &lks_scope_check,
    &lks_identity_check,     &lks_remapping_check,
    &lks_prefixes_check,     &lks_untouched_markup_check,
    &lks_completion_check,   NULL,
};

static const lks_language_checks checks = {.list = check_list, .are_shared = true};

static const lks_language_moves moves = {.repertoire = &lks_xml_repertoire};

const lks_language lks_xml_language = {
    .name = "xml",
    .extensions = ".xml",
    .is_xml = true,
    .oracle = &lks_xml_oracle,
    .cuts = &lks_xml_cuts,
    .checks = &checks,
    .moves = &moves,
};
