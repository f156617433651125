#ifndef LKS_WINDOW_PLAYER_H
#define LKS_WINDOW_PLAYER_H

#include "run/finding.h"

/* Play a script in a window until that is closed. `verdict` is from an earlier play: this one goes
 * as far, but stops before a fatal step. False if the window did not open, or did not last. */
bool lks_show_script(const lks_target *target, const lks_script *script, const lks_finding *verdict,
                     lks_buffer *problem);

#endif
