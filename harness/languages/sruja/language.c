#include "languages/sruja/parts.h"

static const lks_language_action actions[] = {
    {"patch", {{"patch", LKS_HOLDS_OBJECT, true}}},
    {"plan", {{"patch", LKS_HOLDS_OBJECT, true}}},
    {.name = "commit"},
    {.name = "revert"},
};

const lks_language lks_sruja_language = {.name = "sruja",
                                         .extensions = ".sruja",
                                         .actions = actions,
                                         .action_count = LKS_COUNT(actions),
                                         .moves = &lks_sruja_moves,
                                         .tool = &lks_sruja_tool,
                                         .checks = &lks_sruja_checks,
                                         .commands = &lks_sruja_commands};
