#include "base/fault.h"

const char *lks_planted_fault;
