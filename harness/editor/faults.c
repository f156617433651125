#include "editor/builtin.h"

const lks_fault lks_faults[] = {
    {"anchor-bias", "source", "the caret's anchor stays before typed text, so keys land backwards"},
    {"quote-paste", "tree", "a quote pasted into a value is taken as part of the value"},
    {"no-escalation", "tree", "markup that is only well-formed in a wider scope stays dirty"},
    {"stale-spans", "anchors", "editing a value leaves the later attributes' spans behind"},
    {"wide-fallback", "scope", "an edit to a start tag reparses the whole element"},
    {"forgetful-reparse", "identity", "reparsed nodes never take over their old ids"},
    {"silent-removal", "mutations", "removing an attribute emits no mutation"},
    {"tidy-tag", "formatting", "adding a transform eats the space before the end of the tag"},
    {"clobbered-style", "formatting", "setting one property drops the other declarations"},
    {"twin-id", "formatting", "a copy keeps the id of its original"},
    {"reversed-matrix", "gesture", "a resize or a turn is applied inside the earlier ones"},
    {"short-reorder", "gesture", "to the front or the back is only one step"},
    {"lost-transform", "gesture", "ungrouping drops the group's transform"},
    {"unscaled-drag", "gesture", "a drag ignores the transforms of the element's ancestors"},
    {"ghost-selection", "selection", "an element deleted in the text stays selected"},
    {"unpanned-hit", "hit-test", "hit testing forgets that the view was panned"},
    {"stale-definition", "render", "editing inside a definition does not repaint its users"},
    {"stale-rules", "render", "selectors are not matched again when an attribute changes"},
    {"sticky-attribute", "render", "a removed attribute keeps its effect"},
    {"blur-damage", "render", "damage covers a blurred shape but not its blur"},
    {"dropped-frame", "idle", "a frame overtaken by an edit is retried for ever"},
    {"greedy-undo", "history", "separate edits that touch are undone as one"},
    {"stale-highlight", "highlight", "recolouring stops at the next tag, whatever is still open"},
    {"save-last-good", "save", "saving malformed source writes the last good text instead"},
};

const size_t lks_fault_count = LKS_COUNT(lks_faults);

const lks_fault *lks_find_fault(const char *name)
{
    for (size_t i = 0; i < lks_fault_count; i++) {
        if (strcmp(lks_faults[i].name, name) == 0)
            return &lks_faults[i];
    }
    return NULL;
}
