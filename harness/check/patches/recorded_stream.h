/* A recorded stream of patches, in any of the shapes that docs/patch-stream.md lists. */
#ifndef LKS_CHECK_PATCHES_RECORDED_STREAM_H
#define LKS_CHECK_PATCHES_RECORDED_STREAM_H

#include "check/patches/wire_patch.h"

/* Feed the patches of UTF-8 `text` to the reader. At the first that is wrong it stops, and appends
 * "line:column: what is wrong" to `problem`. */
bool lks_follow_recorded_stream(lks_scan text, lks_wire_reader *reader, lks_buffer *problem);

#endif
