#ifndef LKS_WINDOW_RECORDER_H
#define LKS_WINDOW_RECORDER_H

#include "run/finding.h"

/* Open `script`, which has a document and no actions, in a window until that is closed. What is
 * done there is checked, and written to `path` as it happens. False if the window did not open or
 * the script could not be written. */
bool lks_record_in_window(const lks_target *target, const lks_script *script, const char *path,
                          lks_finding *finding, lks_buffer *problem);

#endif
