#include "target/capabilities.h"

#define KIND(name) LKS_KIND_BIT(LKS_##name)

static const struct {
    const char *name;
    uint64_t actions;
} table[LKS_CAPABILITY_COUNT] = {
    [LKS_CAN_EDIT] = {"edit", KIND(DO_TYPE) | KIND(DO_BACKSPACE) | KIND(DO_REPLACE)},
    [LKS_CAN_POINTER] = {"pointer", KIND(DO_CLICK) | KIND(DO_DRAG) | KIND(DO_PRESS) |
                                        KIND(DO_MOVE) | KIND(DO_RELEASE)},
    [LKS_CAN_VIEW] = {"view", KIND(DO_ZOOM) | KIND(DO_PAN)},
    [LKS_CAN_SELECT] = {"select", KIND(DO_SELECT)},
    [LKS_CAN_UNDO] = {"undo", KIND(DO_UNDO) | KIND(DO_REDO)},
    [LKS_CAN_CANCEL] = {"cancel", KIND(DO_CANCEL)},
    [LKS_CAN_DELETE] = {"delete", KIND(DO_DELETE)},
    [LKS_CAN_COPY] = {"copy", KIND(DO_COPY)},
    [LKS_CAN_CUT] = {"cut", KIND(DO_CUT)},
    [LKS_CAN_PASTE] = {"paste", KIND(DO_PASTE)},
    [LKS_CAN_DUPLICATE] = {"duplicate", KIND(DO_DUPLICATE)},
    [LKS_CAN_GROUP] = {"group", KIND(DO_GROUP)},
    [LKS_CAN_UNGROUP] = {"ungroup", KIND(DO_UNGROUP)},
    [LKS_CAN_NUDGE] = {"nudge", KIND(DO_NUDGE)},
    [LKS_CAN_REORDER] = {"reorder", KIND(DO_REORDER)},
    [LKS_SHOWS_SOURCE] = {"source", 0},
    [LKS_SHOWS_TREE] = {"tree", 0},
    [LKS_SHOWS_DIAGNOSTICS] = {"diagnostics", 0},
    [LKS_SHOWS_SELECTION] = {"selection", KIND(EXPECT_SELECTED)},
    [LKS_SHOWS_HIT] = {"hit", KIND(EXPECT_HIT)},
    [LKS_SHOWS_PIXELS] = {"pixels", KIND(EXPECT_PIXEL)},
    [LKS_SHOWS_SPANS] = {"spans", 0},
    [LKS_SHOWS_BOXES] = {"boxes", KIND(EXPECT_BOUNDS)},
    [LKS_PROMISES_FORMATTING] = {"formatting", 0},
    [LKS_PROMISES_RECOVERY] = {"recovery", 0},
    [LKS_PROMISES_XML] = {"xml", 0},
    [LKS_PROMISES_WELL_FORMEDNESS] = {"well-formedness", 0},
    [LKS_PROMISES_DRAGS] = {"drags", 0},
    [LKS_PROMISES_DIRTY_REGIONS] = {NULL, KIND(EXPECT_DIAGNOSTICS)},
    [LKS_PROMISES_SCOPES] = {NULL, KIND(EXPECT_SCOPE)},
    [LKS_PROMISES_GESTURES] = {NULL, KIND(DO_MARQUEE) | KIND(DO_RESIZE) | KIND(DO_ROTATE) |
                                         KIND(DO_STYLE) | KIND(DO_INSERT)},
    [LKS_HAS_ASSIST] = {NULL, KIND(DO_COMPLETE)},
    [LKS_HAS_FILES] = {NULL, KIND(DO_SAVE)},
    [LKS_HAS_FRAMES] = {NULL, KIND(DO_HOLD_RENDER)},
    [LKS_HAS_PATCHES] = {NULL, KIND(EXPECT_PATCHES)},
    [LKS_HAS_TOOL] = {NULL, KIND(DO_LANGUAGE) | KIND(EXPECT_DIAGNOSTICS)},
};

const char *lks_capability_name(lks_capability capability)
{
    return table[capability].name;
}

bool lks_add_capability(lks_capabilities *set, lks_scan word, lks_capability first,
                        lks_capability last, lks_buffer *problem)
{
    enum {
        SHOWN_BYTES = 40
    };
    for (unsigned i = first; i <= last; i++) {
        if (lks_scan_equals(word, table[i].name)) {
            *set |= LKS_CAPABILITY_BIT(i);
            return true;
        }
    }
    lks_buffer_append_byte(problem, '"');
    lks_buffer_append_visible(problem, word.at, lks_scan_length(word), SHOWN_BYTES);
    lks_buffer_append_string(problem, "\" is not one of");
    for (unsigned i = first; i <= last; i++)
        lks_buffer_printf(problem, "%s %s", i > first ? "," : "", table[i].name);
    return false;
}

static bool require(lks_capabilities set, lks_capability capability, lks_capability needed,
                    lks_buffer *problem)
{
    if (!lks_includes(set, capability) || lks_includes(set, needed))
        return true;
    lks_buffer_printf(problem, "\"%s\" needs \"%s\" to be shown as well",
                      lks_capability_name(capability), lks_capability_name(needed));
    return false;
}

bool lks_validate_capabilities(lks_capabilities set, lks_buffer *problem)
{
    static const lks_capability needs[][2] = {
        {LKS_CAN_SELECT, LKS_SHOWS_TREE},
        {LKS_SHOWS_SELECTION, LKS_SHOWS_TREE},
        {LKS_SHOWS_HIT, LKS_SHOWS_TREE},
        {LKS_SHOWS_SPANS, LKS_SHOWS_TREE},
        {LKS_SHOWS_BOXES, LKS_SHOWS_TREE},
        {LKS_PROMISES_XML, LKS_SHOWS_TREE},
        {LKS_PROMISES_DRAGS, LKS_SHOWS_BOXES},
        {LKS_PROMISES_DRAGS, LKS_SHOWS_SELECTION},
        {LKS_PROMISES_DRAGS, LKS_SHOWS_HIT},
        {LKS_PROMISES_WELL_FORMEDNESS, LKS_SHOWS_DIAGNOSTICS}};
    for (size_t i = 0; i < LKS_COUNT(needs); i++) {
        if (!require(set, needs[i][0], needs[i][1], problem))
            return false;
    }

    for (unsigned i = LKS_CAN_POINTER; i <= LKS_CAN_REORDER; i++) {
        if (i != LKS_CAN_VIEW && !require(set, (lks_capability)i, LKS_SHOWS_SOURCE, problem))
            return false;
    }
    if ((set & (LKS_BIT(CAN_EDIT) | LKS_BIT(CAN_POINTER) | LKS_BIT(CAN_SELECT))) == 0) {
        lks_buffer_append_string(
            problem, "there is nothing to do without \"edit\", \"pointer\" or \"select\"");
        return false;
    }
    if ((set & (LKS_BIT(SHOWS_TREE) | LKS_BIT(SHOWS_DIAGNOSTICS) | LKS_BIT(SHOWS_PIXELS))) == 0) {
        lks_buffer_append_string(
            problem, "there is nothing to compare without \"tree\", \"diagnostics\" or \"pixels\"");
        return false;
    }
    return true;
}

uint64_t lks_usable_actions(lks_capabilities set)
{
    /* An editor without frames is always settled, so `settle` asks nothing of it. */
    uint64_t usable = KIND(DO_SETTLE) | KIND(EXPECT_SOURCE) | KIND(EXPECT_REFUSED);
    for (unsigned i = 0; i < LKS_CAPABILITY_COUNT; i++)
        usable |= lks_includes(set, (lks_capability)i) ? table[i].actions : 0;
    return usable;
}
