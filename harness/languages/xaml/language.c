/* XAML, edited through change envelopes. */
#include "languages/xaml/tool.h"
#include "languages/xml/cuts.h"
#include "languages/xml/oracle.h"

// clang-format off
#define TEXT(name) {name, LKS_HOLDS_STRING, false}
#define FLAG(name) {name, LKS_HOLDS_FLAG, false}
#define COUNT(name) {name, LKS_HOLDS_COUNT, false}
#define NEEDS(name, holds) {name, holds, true}

#define PROPERTY NEEDS("property", LKS_HOLDS_STRING)
#define KEY NEEDS("key", LKS_HOLDS_STRING)
#define BINDING NEEDS("binding", LKS_HOLDS_OBJECT)
#define VALUE NEEDS("value", LKS_HOLDS_STRING | LKS_HOLDS_OBJECT)
#define NEW_RESOURCE_VALUE \
    TEXT("content"), TEXT("property"), {"value", LKS_HOLDS_STRING | LKS_HOLDS_OBJECT, false}

/* How an envelope is sent. */
#define DELIVERY \
    FLAG("path_ids"), TEXT("guards"), TEXT("stale"), TEXT("merge"), TEXT("batch_id"), \
    TEXT("gesture"), FLAG("hold")
#define GESTURE NEEDS("element", LKS_HOLDS_STRING | LKS_HOLDS_COUNT), DELIVERY

static const lks_language_action actions[] = {
    {"set_local_value", {GESTURE, PROPERTY, VALUE, TEXT("namespace")}},
    {"set_attached_property", {GESTURE, PROPERTY, VALUE, TEXT("namespace")}},
    {"clear_local_value", {GESTURE, PROPERTY}},
    {"reset_to_template_value", {GESTURE, PROPERTY, TEXT("path")}},
    {"update_content_text_block", {GESTURE, NEEDS("text", LKS_HOLDS_STRING), TEXT("property")}},

    {"edit_binding", {GESTURE, PROPERTY, BINDING}},
    {"convert_binding_to_local_value", {GESTURE, PROPERTY, NEEDS("value", LKS_HOLDS_STRING)}},
    {"convert_local_value_to_binding", {GESTURE, PROPERTY, BINDING}},
    {"toggle_binding_two_way", {GESTURE, PROPERTY}},
    {"clear_binding", {GESTURE, PROPERTY, TEXT("value")}},

    {"assign_style", {GESTURE, KEY, TEXT("kind")}},
    {"clear_style", {GESTURE}},
    {"add_setter", {GESTURE, PROPERTY, VALUE, COUNT("index"), FLAG("wrap")}},
    {"update_setter_value", {GESTURE, PROPERTY, VALUE}},
    {"remove_setter", {GESTURE, PROPERTY}},
    {"reorder_setter", {GESTURE, NEEDS("from", LKS_HOLDS_COUNT), NEEDS("to", LKS_HOLDS_COUNT)}},
    {"reassign_resource", {GESTURE, TEXT("key"), NEW_RESOURCE_VALUE}},
    {"rename_resource", {GESTURE, KEY, FLAG("cascade"), FLAG("trace")}},
    {"update_resource_value", {GESTURE, NEW_RESOURCE_VALUE}},
    {"link_to_theme_resource", {GESTURE, PROPERTY, KEY}},

    {"upsert_element", {GESTURE, NEEDS("content", LKS_HOLDS_STRING), COUNT("index"),
                        COUNT("indent"), TEXT("whitespace")}},
    {"remove_element", {GESTURE, FLAG("cascade"), FLAG("keep_whitespace")}},
    {"move_element", {GESTURE, NEEDS("to", LKS_HOLDS_COUNT), {"with", LKS_HOLDS_ARRAY, false}}},

    {"set_namespace", {GESTURE, TEXT("prefix"), TEXT("uri")}},
    {"rename_element", {GESTURE, NEEDS("name", LKS_HOLDS_STRING)}},
    {"set_content_text", {GESTURE, NEEDS("text", LKS_HOLDS_STRING)}},
    {"delete_node", {GESTURE}},
    {"paste_subtree_child", {GESTURE, NEEDS("content", LKS_HOLDS_STRING)}},
    {"paste_subtree_sibling", {GESTURE, NEEDS("content", LKS_HOLDS_STRING)}},

    {"batch", {NEEDS("gestures", LKS_HOLDS_ARRAY), DELIVERY}},
    {"envelope", {NEEDS("envelope", LKS_HOLDS_ANYTHING)}},
    {.name = "send_held"},
    {.name = "resend"},
};
// clang-format on

const lks_language lks_xaml_language = {
    .name = "xaml",
    .extensions = ".xaml .axaml",
    .is_xml = true,
    .oracle = &lks_xml_oracle,
    .cuts = &lks_xml_cuts,
    .actions = actions,
    .action_count = LKS_COUNT(actions),
    .moves = &lks_xaml_moves,
    .tool = &lks_xaml_language_tool,
    .checks = &lks_xaml_checks,
    .commands = &lks_xaml_commands,
};
