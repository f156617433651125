/* Any text that Lockstep has no grammar for. Only the target can say whether it is valid. */
#include "languages/parts.h"

const lks_language lks_text_language = {.name = "text", .extensions = ""};
