/* All that a format's folder needs.
 *
 * harness/formats/NAME defines `const lks_format lks_NAME_format`, and the build lists it in
 * lks_formats. The files in scenarios/NAME that have its extensions become default documents of
 * `stress`. */
#ifndef LKS_LANGUAGES_FORMAT_H
#define LKS_LANGUAGES_FORMAT_H

#include "check/format_checks.h"
#include "generate/format_moves.h"
#include "languages/commands.h"
#include "languages/tool.h"
#include "script/format.h"

#endif
