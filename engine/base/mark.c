#include "base/mark.h"

const char *const lks_mark_names[LKS_MARK_COUNT] = {
#define LKS_DEFINE_MARK(symbol, name) name,
#include "base/marks.def"
#undef LKS_DEFINE_MARK
};

atomic_bool lks_marks_reached[LKS_MARK_COUNT];
