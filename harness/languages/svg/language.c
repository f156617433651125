/* SVG: XML that is drawn, and edited on a canvas too. */
#include "languages/parts.h"
#include "languages/svg/checks/gestures.h"
#include "languages/svg/grammar/phrases.h"
#include "languages/xml/cuts.h"
#include "languages/xml/oracle.h"

static const lks_check *const check_list[] = {
    &lks_grab_tracker,        &lks_scene_reference_tracker, &lks_gesture_formatting_check,
    &lks_gesture_check,       &lks_command_selection_check, &lks_stacking_check,
    &lks_scene_reports_check, &lks_picture_audit_check,     NULL,
};

static const lks_language_checks checks = {.list = check_list, .are_shared = true};

static const lks_language_moves moves = {.repertoire = &lks_svg_repertoire,
                                         .generate_document = lks_generate_document};

const lks_language lks_svg_language = {
    .name = "svg",
    .extensions = ".svg .svgz",
    .is_xml = true,
    .oracle = &lks_xml_oracle,
    .cuts = &lks_xml_cuts,
    .checks = &checks,
    .moves = &moves,
};
