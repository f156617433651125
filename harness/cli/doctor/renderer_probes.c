/* What `doctor` tries on a renderer: each kind of patch, in the fewest steps that give it. */
#include "cli/doctor/doctor.h"

#define REPLACE(find, text) "{\"do\":\"replace\",\"find\":\"" find "\",\"text\":\"" text "\"}\n"
#define SELECT(id) "{\"do\":\"select\",\"ids\":[\"" id "\"]}\n"
#define REORDER(to) "{\"do\":\"reorder\",\"to\":\"" to "\"}\n"
#define ADD_TEXT REPLACE("</svg>", "<text>one</text></svg>")

// clang-format off
static const struct {
    const char *title;
    const char *actions;
    const char *hint;
} probes[] = {
    {"create and insert", "",
     "the tree is the root container, and each node below it has the id that its patch gave it"},
    {"insert before a sibling", REPLACE("<rect", "<g/><rect"), NULL},
    {"setProp", REPLACE("#ff0000", "green"), NULL},
    {"removeProp", REPLACE(" fill=\\\"#ff0000\\\"", ""), NULL},
    {"setText", ADD_TEXT REPLACE("one", "tw\\u00f6"), "a node's text is its prop \"0\""},
    {"remove", ADD_TEXT REPLACE("one", ""), NULL},
    {"move before a sibling",
     REPLACE("</svg>", "<g id='c'/></svg>") SELECT("c") REORDER("back"), NULL},
    {"move to the end", REPLACE("</svg>", "<g/></svg>") SELECT("a") REORDER("front"),
     "a null \"beforeId\" appends, even if the node is in that parent already"},
    {"detach and attach", SELECT("a") "{\"do\":\"delete\"}\n{\"do\":\"undo\"}\n",
     "a detached node keeps its id, its props and its children"},
};
// clang-format on

bool lks_probe_renderer(lks_doctor *doctor)
{
    for (size_t i = 0; i < LKS_COUNT(probes); i++) {
        lks_trial trial = {.document = lks_scan_string(lks_sample_drawing),
                           .actions = probes[i].actions};
        /* Every other probe begins as the first does. */
        if (!lks_doctor_probe(doctor, probes[i].title, &trial, probes[i].hint) && i == 0)
            return false;
    }
    return true;
}
