#ifndef LKS_FUZZ_CSS_PROPERTIES_H
#define LKS_FUZZ_CSS_PROPERTIES_H

#include "base/scan.h"

/* Read `text` as declarations, as a selector and as a sheet, and abort if a property fails. */
void check_css(lks_scan text);

#endif
