/* An invalid declaration in a style sheet keeps the meaning that it had before the edit. */
#ifndef LKS_SVG_CSS_LAST_MEANING_H
#define LKS_SVG_CSS_LAST_MEANING_H

#include "svg/css/sheet.h"

/* `sheet` has just been parsed, and replaces `previous`. */
lks_status lks_sheet_keep_last_meanings(lks_sheet *sheet, const lks_sheet *previous);

#endif
