#include "languages/sruja/parts.h"

static const lks_format_action actions[] = {
    {"patch", {{"patch", LKS_HOLDS_OBJECT, true}}},
    {"plan", {{"patch", LKS_HOLDS_OBJECT, true}}},
    {.name = "commit"},
    {.name = "revert"},
};

const lks_format lks_sruja_format = {.name = "sruja",
                                     .extensions = ".sruja",
                                     .actions = actions,
                                     .action_count = LKS_COUNT(actions),
                                     .moves = &lks_sruja_moves,
                                     .tool = &lks_sruja_tool,
                                     .checks = &lks_sruja_checks,
                                     .commands = &lks_sruja_commands};
