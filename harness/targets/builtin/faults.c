#include "targets/builtin/builtin.h"

static const lks_fault svg_faults[] = {
    {"anchor-bias", "source", "the caret's anchor stays before typed text, so keys land backwards"},
    {"astral-backspace", "source", "backspace takes no character to be longer than three bytes"},
    {"lone-delta", "source", "the pane mirrors only one delta of a change that has several"},
    {"quote-paste", "tree", "a quote pasted into a value is taken as part of the value"},
    {"no-escalation", "tree", "markup that is only well-formed in a wider scope stays dirty"},
    {"empty-paste", "tree", "what is pasted into an empty element is dropped"},
    {"stuck-diagnostic", "tree", "a dirty region is tried again only by an edit inside it"},
    {"split-text", "tree", "the text on either side of a removed element stays two nodes"},
    {"stale-spans", "anchors", "editing a value leaves the later attributes' spans behind"},
    {"unshifted-spans", "anchors", "the spans after a dirty region ignore what was typed in it"},
    {"stale-offsets", "anchors", "adding an attribute leaves the later nodes at their old offsets"},
    {"wide-fallback", "scope", "an edit to a start tag reparses the whole element"},
    {"value-edge", "scope", "typing at the very end of a value counts as outside it"},
    {"document-fallback", "scope", "markup that needs a wider scope reparses the document"},
    {"reloading-delete", "scope", "deleting on the canvas reparses the document"},
    {"forgetful-reparse", "identity", "reparsed nodes never take over their old ids"},
    {"recycled-id", "identity", "the id of a removed node is given to a later one"},
    {"silent-removal", "mutations", "removing an attribute emits no mutation"},
    {"leftover-text", "mutations",
     "text that a tag takes back when its \">\" is retyped is not removed"},
    {"lost-edit", "mutations", "a mended tag is taken to be what it was before it broke"},
    {"silent-rename", "mutations", "a renamed empty element is taken for the same one"},
    {"greedy-moves", "mutations",
     "a reorder keeps the first child in place, and moves all the rest"},
    {"blind-append", "mutations", "the patch that places an element forgets its next sibling"},
    {"undetached-child", "mutations", "a node is attached to a new parent without being detached"},
    {"eager-remove", "mutations", "a deleted element is removed from the renderer, not detached"},
    {"cold-return", "mutations", "a subtree that comes back is created again, not attached"},
    {"tidy-tag", "formatting", "adding a transform eats the space before the end of the tag"},
    {"clobbered-style", "formatting", "setting one property drops the other declarations"},
    {"twin-id", "formatting", "a copy keeps the id of its original"},
    {"flattened-rotate", "formatting", "a gesture folds the author's rotate() into a matrix"},
    {"flattened-style", "formatting", "a gesture folds a transform declaration into a matrix"},
    {"expanded-entity", "formatting", "a new attribute respells the references in the others"},
    {"foreign-quote", "formatting", "a new attribute has double quotes among single ones"},
    {"split-crlf", "formatting", "the line end that goes with an element loses its CR"},
    {"respelled-style", "formatting", "setting one property spells out references in the others"},
    {"hollow-line", "formatting", "ungrouping leaves the line of the start tag behind"},
    {"reversed-matrix", "gesture", "a resize or a turn is applied inside the earlier ones"},
    {"short-reorder", "gesture", "to the front or the back is only one step"},
    {"lost-transform", "gesture", "ungrouping drops the group's transform"},
    {"unscaled-drag", "gesture", "a drag ignores the transforms of the element's ancestors"},
    {"first-parent", "gesture", "a whole selection is moved in the space of its first element"},
    {"double-transform", "gesture",
     "after dragging several elements, all but one keep the preview too"},
    {"carried-twice", "gesture", "a use that is dragged with its target moves twice as far"},
    {"filter-snapback", "gesture", "a filtered element goes back to its old place on release"},
    {"wary-gesture", "gesture", "a gesture is refused for malformed markup anywhere"},
    {"dirty-drag", "gesture", "a drag writes into a transform that is half typed"},
    {"meek-style", "gesture", "setting a property rewrites its first declaration, not the last"},
    {"wary-style", "gesture", "a value with a comma is refused as two declarations"},
    {"ghost-selection", "selection", "an element deleted in the text stays selected"},
    {"sticky-toggle", "selection", "a shift-click cannot take an element out of the selection"},
    {"unpanned-hit", "hit-test", "hit testing forgets that the view was panned"},
    {"ghost-hit", "hit-test", "a deleted last child is still drawn and hit"},
    {"stale-display", "hit-test", "an element stays as it was when its display attribute changes"},
    {"hidden-hit", "hit-test", "an element that is hidden, or loses its size, keeps its drawing"},
    {"stale-list", "hit-test", "a removed list, such as points or a transform, keeps its effect"},
    {"buried-hit", "hit-test", "a group's first child is hit before those above it, in any load"},
    {"stale-definition", "render", "editing inside a definition does not repaint its users"},
    {"stale-rules", "render", "selectors are not matched again when an attribute changes"},
    {"sticky-attribute", "render", "a removed attribute keeps its effect"},
    {"blur-damage", "render", "damage covers a blurred shape but not its blur"},
    {"ghost-pixels", "render", "damage leaves out the child that a group has lost"},
    {"stale-primitive", "render", "editing a filter primitive does not repaint what it filters"},
    {"stale-sheet", "render", "typing in a style sheet does not restyle"},
    {"stale-declaration", "render",
     "a declaration removed from a style attribute keeps its effect"},
    {"forgotten-color", "render", "a half-typed colour loses the last valid one"},
    {"silent-invalid", "render", "a value that keeps its last valid meaning is not reported"},
    {"second-flush", "render", "a frame that an edit replaces takes its damage with it"},
    {"thin-ink", "render", "a shape's ink leaves out its stroke, in any load"},
    {"solid-paint", "render", "fill and stroke opacity are ignored, in any load"},
    {"dropped-frame", "idle", "a frame overtaken by an edit is retried for ever"},
    {"greedy-undo", "history", "separate edits that touch are undone as one"},
    {"misaimed-undo", "history",
     "undoing a change in several places aims at where they were before it"},
    {"lost-redo", "history", "pressing on an element discards redo, even if nothing comes of it"},
    {"stale-highlight", "highlight", "recolouring stops at the next tag, whatever is still open"},
    {"late-comment", "highlight", "closing a comment does not recolour from where it was opened"},
    {"offered-twice", "highlight", "an attribute is offered though the tag has it"},
    {"save-last-good", "save", "saving malformed source writes the last good text instead"},
    {"same-size-saved", "save", "a source as long as the saved one counts as saved"},
    {"first-child", "crash", "finding the indentation of a first child fails an assertion"},
    {"stuck-probe", "hang", "the reparse never steps over a half-typed end tag"},
    {"wrapped-growth", "memory", "a shorter replacement reserves room for a negative size"},
    {"global-suffix", "determinism", "a copy's id is numbered by a counter of the whole process"},
};

const lks_fault *lks_fault_at(size_t index, const lks_language **language)
{
    for (size_t i = 0; lks_languages[i] != NULL; i++) {
        const lks_language_tool *tool = lks_languages[i]->tool;
        if (tool == NULL && lks_languages[i] != &lks_svg_language)
            continue;
        size_t count = tool != NULL ? tool->fault_count : LKS_COUNT(svg_faults);
        if (language != NULL)
            *language = lks_languages[i];
        if (index < count)
            return tool != NULL ? &tool->faults[index] : &svg_faults[index];
        index -= count;
    }
    return NULL;
}

const lks_fault *lks_find_fault(const char *name)
{
    const lks_fault *fault;
    for (size_t i = 0; (fault = lks_fault_at(i, NULL)) != NULL; i++) {
        if (strcmp(fault->name, name) == 0)
            break;
    }
    return fault;
}

bool lks_visit_faults(const char *names, void (*visitor)(const lks_fault *fault, void *context),
                      void *context)
{
    for (bool has_more = names[0] != '\0'; has_more;) {
        const char *end = strchrnul(names, ',');
        char *name = lks_xstrdup_scan((lks_scan){names, end});
        const lks_fault *fault = lks_find_fault(name);
        free(name);
        if (fault == NULL)
            return false;
        if (visitor != NULL)
            visitor(fault, context);
        has_more = *end == ',';
        names = end + (has_more ? 1 : 0);
    }
    return true;
}
