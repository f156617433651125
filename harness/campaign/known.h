/* Known failures: signatures of open bugs, which are counted but fail nothing. */
#ifndef LKS_CAMPAIGN_KNOWN_H
#define LKS_CAMPAIGN_KNOWN_H

#include "support/files.h"

/* One pattern a line, with `#` starting a comment. */
bool lks_read_known(const char *path, lks_strings *patterns, lks_buffer *problem);

bool lks_is_known(const lks_strings *patterns, const char *signature);

#endif
