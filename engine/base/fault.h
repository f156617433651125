/* Planted faults: deliberate bugs, off by default, that prove the harness's checks can fail.
 *
 * A hook is one use of LKS_FAULT("name"); harness/targets/builtin/faults.c lists the names. Only
 * the copy of the engine inside the `lockstep` command is built with LKS_PLANT_FAULTS. In the
 * library that is installed, every hook is the constant false. */
#ifndef LKS_BASE_FAULT_H
#define LKS_BASE_FAULT_H

#include <stdbool.h>

#ifdef LKS_PLANT_FAULTS

#include <stddef.h>

/* For the whole process: their names, with commas between. NULL when none is planted. */
extern const char *lks_planted_faults;

bool lks_is_fault_planted(const char *name);

#define LKS_FAULT(name) (lks_planted_faults != NULL && lks_is_fault_planted(name))

#else

#define LKS_FAULT(name) false

#endif

#endif
