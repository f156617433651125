#include "script/schema.h"

// clang-format off
#define FIELD(name, type, presence, member) {name, LKS_FIELD_##type, LKS_##presence, offsetof(lks_action, member)}
#define AT FIELD("at", PIXEL, REQUIRED, at)
#define BY FIELD("by", PIXEL, REQUIRED, by)
#define FROM FIELD("from", PIXEL, REQUIRED, at)
#define SHIFT FIELD("shift", FLAG, OPTIONAL, flag)
#define TEXT FIELD("text", STRING, REQUIRED, text)
#define POINT_OR_ID(name) FIELD(name, PIXEL, EITHER, at), FIELD("id", NEEDLE, OPTIONAL, id)
#define CARET FIELD("offset", COUNT, AT_MOST_ONE, offset), FIELD("after", NEEDLE, OPTIONAL, find)

const lks_schema lks_schemas[LKS_ACTION_KIND_COUNT] = {
    [LKS_DO_CLICK] = {"click", {POINT_OR_ID("at"), SHIFT}},
    [LKS_DO_SELECT] = {"select", {FIELD("ids", STRINGS, REQUIRED, ids)}},
    [LKS_DO_DRAG] = {"drag", {POINT_OR_ID("from"), BY}},
    [LKS_DO_PRESS] = {"press", {AT}},
    [LKS_DO_MOVE] = {"move", {AT}},
    [LKS_DO_RELEASE] = {.name = "release"},
    [LKS_DO_CANCEL] = {.name = "cancel"},
    [LKS_DO_ZOOM] = {"zoom", {AT, FIELD("factor", FACTOR, REQUIRED, factor)}},
    [LKS_DO_PAN] = {"pan", {BY}},
    [LKS_DO_TYPE] = {"type", {CARET, TEXT}},
    [LKS_DO_BACKSPACE] = {"backspace", {CARET, FIELD("count", COUNT, OPTIONAL, count)}},
    [LKS_DO_REPLACE] = {"replace", {FIELD("range", RANGE, EITHER, range), FIELD("find", NEEDLE, OPTIONAL, find), TEXT}},
    [LKS_DO_DELETE] = {.name = "delete"},
    [LKS_DO_UNDO] = {.name = "undo"},
    [LKS_DO_REDO] = {.name = "redo"},
    [LKS_DO_SAVE] = {.name = "save"},
    [LKS_DO_HOLD_RENDER] = {.name = "hold_render"},
    [LKS_DO_SETTLE] = {.name = "settle"},
    [LKS_DO_COMPLETE] = {"complete", {CARET, FIELD("index", COUNT, AT_MOST_ONE, count), FIELD("label", NEEDLE, OPTIONAL, text)}},

    [LKS_DO_MARQUEE] = {"marquee", {FROM, BY, SHIFT}},
    [LKS_DO_NUDGE] = {"nudge", {FIELD("to", DIRECTION, REQUIRED, choice), SHIFT}},
    [LKS_DO_RESIZE] = {"resize", {BY}},
    [LKS_DO_ROTATE] = {"rotate", {FIELD("degrees", DEGREES, REQUIRED, degrees)}},
    [LKS_DO_STYLE] = {"style", {FIELD("property", NEEDLE, REQUIRED, property), FIELD("value", NEEDLE, REQUIRED, text)}},
    [LKS_DO_COPY] = {.name = "copy"},
    [LKS_DO_CUT] = {.name = "cut"},
    [LKS_DO_PASTE] = {.name = "paste"},
    [LKS_DO_DUPLICATE] = {.name = "duplicate"},
    [LKS_DO_INSERT] = {"insert", {FIELD("shape", SHAPE, REQUIRED, choice), FROM, BY}},
    [LKS_DO_REORDER] = {"reorder", {FIELD("to", ORDER, REQUIRED, choice)}},
    [LKS_DO_GROUP] = {.name = "group"},
    [LKS_DO_UNGROUP] = {.name = "ungroup"},

    /* The name that counts and signatures use. In a script each has its own. */
    [LKS_DO_LANGUAGE] = {.name = "patch"},

    [LKS_EXPECT_SELECTED] = {"selected", {FIELD("ids", STRINGS, REQUIRED, ids)}},
    [LKS_EXPECT_SOURCE] = {"source", {FIELD("is", STRING, AT_LEAST_ONE, text), FIELD("contains", NEEDLE, OPTIONAL, find), FIELD("lacks", NEEDLE, OPTIONAL, lacks)}},
    [LKS_EXPECT_SCOPE] = {"scope", {FIELD("is", SCOPE, REQUIRED, text)}},
    [LKS_EXPECT_DIAGNOSTICS] = {"diagnostics", {FIELD("xml", COUNT, AT_LEAST_ONE, count), FIELD("values", COUNT, OPTIONAL, value_count)}},
    [LKS_EXPECT_PIXEL] = {"pixel", {AT, FIELD("is", COLOR, REQUIRED, text), FIELD("within", COUNT, OPTIONAL, count)}},
    [LKS_EXPECT_HIT] = {"hit", {AT, FIELD("is", STRING, REQUIRED, text)}},
    [LKS_EXPECT_BOUNDS] = {"bounds", {FIELD("id", NEEDLE, REQUIRED, id), FIELD("is", BOX, REQUIRED, box)}},
    [LKS_EXPECT_REFUSED] = {"refused", {FIELD("is", FLAG, REQUIRED, flag), FIELD("because", NEEDLE, OPTIONAL, find)}},
    [LKS_EXPECT_PATCHES] = {"patches", {FIELD("is", STRING, REQUIRED, text)}},
};
// clang-format on

const char *lks_choice_name(lks_field_type type, int choice)
{
    static const char *const directions[] = {"left", "right", "up", "down", NULL};
    static const char *const orders[] = {"back", "backward", "forward", "front", NULL};
    static const char *const shapes[] = {"rect", "ellipse", "line", NULL};
    if (type == LKS_FIELD_DIRECTION)
        return directions[choice];
    return type == LKS_FIELD_ORDER ? orders[choice] : shapes[choice];
}
