/* What `history` knows of an editor that promises exact undo, for the checks that run before it. */
#ifndef LKS_CHECK_HISTORY_H
#define LKS_CHECK_HISTORY_H

#include "check/checker.h"

size_t lks_undoable_count(const lks_checker *checker);
size_t lks_redoable_count(const lks_checker *checker);

/* This step's change is coalesced with the undo step before it. */
void lks_join_latest_undo_step(lks_checker *checker);

#endif
