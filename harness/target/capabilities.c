#include "target/capabilities.h"

#define KIND(name) LKS_KIND_BIT(LKS_##name)

static const struct {
    const char *name;
    uint64_t actions;
} abilities_table[LKS_ABILITY_COUNT] = {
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
};

const char *lks_ability_name(lks_ability ability)
{
    return abilities_table[ability].name;
}

bool lks_add_ability(lks_abilities *abilities, lks_scan word, lks_ability first, lks_ability last,
                     lks_buffer *problem)
{
    enum {
        SHOWN_BYTES = 40
    };
    for (unsigned i = first; i <= last; i++) {
        if (lks_scan_equals(word, abilities_table[i].name)) {
            abilities->has[i] = true;
            return true;
        }
    }
    lks_buffer_append_byte(problem, '"');
    lks_buffer_append_visible(problem, word.at, lks_scan_length(word), SHOWN_BYTES);
    lks_buffer_append_string(problem, "\" is not one of");
    for (unsigned i = first; i <= last; i++)
        lks_buffer_printf(problem, "%s %s", i > first ? "," : "", abilities_table[i].name);
    return false;
}

static bool require(const lks_abilities *abilities, lks_ability ability, lks_ability needed,
                    lks_buffer *problem)
{
    if (!abilities->has[ability] || abilities->has[needed])
        return true;
    lks_buffer_printf(problem, "\"%s\" needs \"%s\" to be shown as well", lks_ability_name(ability),
                      lks_ability_name(needed));
    return false;
}

bool lks_check_abilities(const lks_abilities *abilities, lks_buffer *problem)
{
    static const lks_ability needs[][2] = {{LKS_CAN_SELECT, LKS_SHOWS_TREE},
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
        if (!require(abilities, needs[i][0], needs[i][1], problem))
            return false;
    }
    const bool *has = abilities->has;
    for (unsigned i = LKS_CAN_POINTER; i <= LKS_CAN_REORDER; i++) {
        if (i != LKS_CAN_VIEW && !require(abilities, (lks_ability)i, LKS_SHOWS_SOURCE, problem))
            return false;
    }
    if (!has[LKS_CAN_EDIT] && !has[LKS_CAN_POINTER] && !has[LKS_CAN_SELECT]) {
        lks_buffer_append_string(
            problem, "there is nothing to do without \"edit\", \"pointer\" or \"select\"");
        return false;
    }
    if (!has[LKS_SHOWS_TREE] && !has[LKS_SHOWS_DIAGNOSTICS] && !has[LKS_SHOWS_PIXELS]) {
        lks_buffer_append_string(
            problem, "there is nothing to compare without \"tree\", \"diagnostics\" or \"pixels\"");
        return false;
    }
    return true;
}

uint64_t lks_unusable_actions(const lks_abilities *abilities)
{
    /* An outside editor is always settled, so `settle` asks nothing of it. */
    uint64_t usable = KIND(DO_SETTLE) | KIND(EXPECT_SOURCE) | KIND(EXPECT_REFUSED);
    for (size_t i = 0; i < LKS_ABILITY_COUNT; i++)
        usable |= abilities->has[i] ? abilities_table[i].actions : 0;
    return ~usable;
}
