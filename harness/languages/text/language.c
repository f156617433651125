/* Any text that Lockstep has no grammar for. Only the target can say whether it is valid. */
#include "languages/parts.h"
#include "languages/text/cuts.h"

static const lks_language_moves moves = {.repertoire = &lks_text_repertoire};

const lks_language lks_text_language = {
    .name = "text",
    .extensions = "",
    .moves = &moves,
    .cuts = &lks_text_cuts,
};
