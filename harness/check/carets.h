/* Part of `anchors`: the places that the editor holds in the text, such as its caret, stay with
 * their bytes through changes that are not made at the caret. */
#ifndef LKS_CHECK_CARETS_H
#define LKS_CHECK_CARETS_H

#include "check/check.h"

/* `carets` has their offsets before the step, and is brought up to date. */
lks_verdict lks_check_carets(lks_checker *checker, lks_indices *carets);

#endif
