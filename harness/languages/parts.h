/* All that a language's folder needs.
 *
 * harness/languages/NAME defines `const lks_language lks_NAME_language`, which registry.c lists.
 * The documents in scenarios/NAME become default documents of `stress`. */
#ifndef LKS_LANGUAGES_PARTS_H
#define LKS_LANGUAGES_PARTS_H

#include "check/language_checks.h"
#include "generate/language_moves.h"
#include "languages/commands.h"
#include "languages/tool.h"
#include "script/language.h"

/* A language may take one of these as its own. With their tools, XAML, Markform and Sruja draw
 * their mix over SVG's, which is what the seeds of earlier releases mean. */
extern const lks_repertoire lks_text_repertoire, lks_xml_repertoire, lks_svg_repertoire;

#endif
