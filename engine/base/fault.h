/* Planted faults: deliberate bugs, off by default, that prove the harness's checks can fail.
 *
 * A hook is one use of LKS_FAULT("name"); harness/editor/faults.c lists the names. Only the copy of
 * the engine inside the `lockstep` command is built with LKS_PLANT_FAULTS. In the library that is
 * installed, every hook is the constant false. */
#ifndef LKS_BASE_FAULT_H
#define LKS_BASE_FAULT_H

#include <stdbool.h>

#ifdef LKS_PLANT_FAULTS

#include <string.h>

/* For the whole process. NULL when none is planted. */
extern const char *lks_planted_fault;

#define LKS_FAULT(name) (lks_planted_fault != NULL && strcmp(lks_planted_fault, (name)) == 0)

#else

#define LKS_FAULT(name) false

#endif

#endif
