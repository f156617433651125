/* How gestures are sent: alone or in a batch, guarded well or badly, late, twice, or as a drag. */
#include "languages/xaml/account.h"
#include "languages/xaml/draws.h"

static const char *const merges[] = {"Append", "MergeWithExistingBatch", "DiscardIfExists",
                                     "Replace"};

static void add_delivery(lks_random *random, cJSON *fields)
{
    static const char *const guards[] = {"span", "span parent", "version", "", "parent runtime"};
    static const char *const stale[] = {"version", "span",         "span",         "parent",
                                        "runtime", "span runtime", "version span", "parent runtime",
                                        "path",    "path",         "span path"};
    static const char *const batch_ids[] = {"a", "b", "c"};
    bool holds = lks_random_percent(random, 8);
    if (holds)
        cJSON_AddTrueToObject(fields, "hold");
    if (lks_random_percent(random, 35))
        cJSON_AddTrueToObject(fields, "path_ids");
    /* What is sent late gets past the version only if it does not give one. */
    if (lks_random_percent(random, holds ? 85 : 20))
        cJSON_AddStringToObject(fields, "guards", LKS_PICK(random, guards));
    if (lks_random_percent(random, 13))
        cJSON_AddStringToObject(fields, "stale", LKS_PICK(random, stale));
    if (lks_random_percent(random, 22))
        cJSON_AddStringToObject(fields, "merge", LKS_PICK(random, merges));
    if (lks_random_percent(random, 3))
        cJSON_AddStringToObject(fields, "batch_id", LKS_PICK(random, batch_ids));
    if (lks_random_percent(random, 1))
        cJSON_AddStringToObject(fields, "gesture", "shake");
}

/* Its gestures tend to meet on one element or its neighbours. */
static cJSON *draw_batch(lks_xaml_drawer *drawer)
{
    cJSON *fields = cJSON_CreateObject();
    cJSON *gestures = cJSON_AddArrayToObject(fields, "gestures");
    /* Only operations that write the same place show whether their order is kept. */
    bool repeats = lks_random_percent(drawer->random, 35);
    for (int left = repeats ? 1 : lks_random_between(drawer->random, 2, 4); left > 0; left--) {
        const char *verb = lks_xaml_draw_gesture(drawer);
        cJSON_AddStringToObject(drawer->fields, "do", verb);
        cJSON_AddItemToArray(gestures, drawer->fields);
        drawer->near = drawer->element;
    }
    if (repeats)
        cJSON_AddItemToArray(gestures, cJSON_Duplicate(gestures->child, true));
    return fields;
}

/* Mostly the same slider again, and sometimes the next one. */
static cJSON *draw_drag(lks_xaml_drawer *drawer, lks_xaml_account *account)
{
    static const char *const sliders[] = {"Opacity", "Width"};
    lks_random *random = drawer->random;
    if (account->slider == NULL || lks_random_percent(random, 25)) {
        cJSON_Delete(account->slider);
        account->slider = cJSON_CreateObject();
        lks_json_add_count(account->slider, "element",
                           lks_random_below(random, drawer->tree->elements.count));
        cJSON_AddStringToObject(account->slider, "property", LKS_PICK(random, sliders));
        cJSON_AddStringToObject(account->slider, "merge", "Append");
        if (lks_random_percent(random, 20))
            cJSON_AddStringToObject(
                account->slider, "batch_id",
                lks_xaml_own(drawer->tree, lks_xformat("drag-%zu", account->batches.count)));
    }
    cJSON *fields = cJSON_Duplicate(account->slider, true);
    char *value = lks_xformat("%zu", lks_random_below(random, 12));
    cJSON_AddStringToObject(fields, "value", value);
    free(value);
    return fields;
}

/* Gestures near the latest edit are the likeliest to meet half-typed markup. */
static const lks_xaml_node *element_near(const lks_xaml_tree *tree, size_t offset)
{
    size_t i = tree->elements.count - 1;
    while (i > 0 && (!tree->elements.items[i]->has_spans ||
                     tree->elements.items[i]->spans.whole.start_byte > offset))
        i--;
    return tree->elements.items[i];
}

static lks_action draw_action(lks_generator *generator, lks_xaml_account *account,
                              lks_xaml_tree *tree)
{
    lks_xaml_drawer drawer = {.random = generator->random, .tree = tree};
    if (lks_random_percent(drawer.random, account->slider != NULL ? 60 : 5))
        return lks_language_action_make("set_local_value", draw_drag(&drawer, account));
    cJSON_Delete(account->slider);
    account->slider = NULL;

    if (lks_random_percent(drawer.random, 40))
        drawer.near = element_near(tree, generator->touched_offset);
    bool is_batch = lks_random_percent(drawer.random, 25);
    const char *verb = is_batch ? "batch" : lks_xaml_draw_gesture(&drawer);
    cJSON *fields = is_batch ? draw_batch(&drawer) : drawer.fields;
    add_delivery(drawer.random, fields);
    account->is_holding |= lks_json_member(fields, "hold") != NULL;
    return lks_language_action_make(verb, fields);
}

static bool make_move(lks_generator *generator, lks_action *action)
{
    lks_xaml_account *account = generator->now->language_state;
    const lks_step_snapshot *now = &account->checker->after;
    if (now->expected.elements.count == 0)
        return false;
    if (account->is_holding && lks_random_percent(generator->random, 40)) {
        account->is_holding = false;
        *action = lks_language_action_make("send_held", cJSON_CreateObject());
    } else if (account->batches.count > 0 && lks_random_percent(generator->random, 4)) {
        *action = lks_language_action_make("resend", cJSON_CreateObject());
    } else {
        lks_xaml_tree tree = {0};
        lks_xaml_tree_read(&tree, &now->expected, lks_buffer_scan(&now->good));
        *action = draw_action(generator, account, &tree);
        lks_xaml_tree_free(&tree);
    }
    return true;
}

static const char *const tokens[] = {
    "{",       "}",       "{}",         "{Binding }",          "{StaticResource Accent}",
    ", Mode=", "'",       "\"",         " x:Key=\"Accent\"",   " Grid.Row='1'",
    "<Grid>",  "</Grid>", "<Border />", "<Style.Setters>",     "<!-- note -->",
    "&amp;",   "\r\n",    "\n    ",     "<Setter Property=\"", " xmlns:x=\"\""};

const lks_language_moves lks_xaml_moves = {
    .repertoire = &lks_xml_repertoire,
    .make_tool_move = make_move,
    .tool_repertoire = &lks_svg_repertoire,
    .tokens = tokens,
    .token_count = LKS_COUNT(tokens),
};
