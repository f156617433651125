/* What `doctor` tries on a renderer: each kind of patch, in the fewest steps that give it. */
#include "cli/doctor/examinations.h"

#define REPLACE(find, text) "{\"do\":\"replace\",\"find\":\"" find "\",\"text\":\"" text "\"}\n"
#define SELECT(id) "{\"do\":\"select\",\"ids\":[\"" id "\"]}\n"
#define REORDER(to) "{\"do\":\"reorder\",\"to\":\"" to "\"}\n"
#define ADD_TEXT REPLACE("</svg>", "<text>one</text></svg>")

// clang-format off
const lks_examination lks_renderer_examinations[] = {
    {"create and insert", 0, "", NULL,
     "the tree is the root container, and each node below it has the id that its patch gave it"},
    {"insert before a sibling", 0, REPLACE("<rect", "<g/><rect"), NULL, NULL},
    {"setProp", 0, REPLACE("#ff0000", "green"), NULL, NULL},
    {"removeProp", 0, REPLACE(" fill=\\\"#ff0000\\\"", ""), NULL, NULL},
    {"setText", 0, ADD_TEXT REPLACE("one", "tw\\u00f6"), NULL, "a node's text is its prop \"0\""},
    {"remove", 0, ADD_TEXT REPLACE("one", ""), NULL, NULL},
    {"move before a sibling", 0,
     REPLACE("</svg>", "<g id='c'/></svg>") SELECT("c") REORDER("back"), NULL, NULL},
    {"move to the end", 0, REPLACE("</svg>", "<g/></svg>") SELECT("a") REORDER("front"), NULL,
     "a null \"beforeId\" appends, even if the node is in that parent already"},
    {"detach and attach", 0, SELECT("a") "{\"do\":\"delete\"}\n{\"do\":\"undo\"}\n", NULL,
     "a detached node keeps its id, its props and its children"},
};
// clang-format on

const size_t lks_renderer_examination_count = LKS_COUNT(lks_renderer_examinations);
