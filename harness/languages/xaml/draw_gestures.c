/* Which gesture comes next, on and with what. */
#include "languages/xaml/draws.h"

typedef void filler(lks_xaml_drawer *drawer);

static void add_text(lks_xaml_drawer *drawer, const char *name, const char *text)
{
    cJSON_AddStringToObject(drawer->fields, name, text);
}

static void add_index(lks_xaml_drawer *drawer, const char *name, size_t bound)
{
    lks_json_add_count(drawer->fields, name, lks_random_below(drawer->random, bound));
}

static void maybe_add_flag(lks_xaml_drawer *drawer, const char *name, unsigned percent, bool flag)
{
    if (lks_xaml_chance(drawer, percent))
        cJSON_AddBoolToObject(drawer->fields, name, flag);
}

static void add_value(lks_xaml_drawer *drawer)
{
    cJSON_AddItemToObject(drawer->fields, "value", lks_xaml_draw_value(drawer));
}

static void fill_property(lks_xaml_drawer *drawer)
{
    add_text(drawer, "property", lks_xaml_draw_property(drawer, ""));
}

static void fill_bound_property(lks_xaml_drawer *drawer)
{
    add_text(drawer, "property", lks_xaml_draw_property(drawer, "Bind"));
}

static void fill_value(lks_xaml_drawer *drawer)
{
    fill_property(drawer);
    add_value(drawer);
}

static void fill_attached(lks_xaml_drawer *drawer)
{
    static const char *const names[][2] = {{"Grid.Column", ""},
                                           {"DockPanel.Dock", "clr-namespace:Avalonia.Controls"},
                                           {"IsVisible", "clr-namespace:Avalonia.Controls"},
                                           {"Badge.Count", "using:Shop.Controls"},
                                           {"Uid", LKS_XAML_LANGUAGE_URI}};
    const char *const *name = LKS_PICK(drawer->random, names);
    add_text(drawer, "property", name[0]);
    add_text(drawer, "namespace", name[1]);
    add_text(drawer, "value", lks_xaml_draw_literal(drawer));
}

static void fill_reset(lks_xaml_drawer *drawer)
{
    fill_property(drawer);
    if (lks_xaml_chance(drawer, 50))
        add_text(drawer, "path", lks_xaml_draw_path(drawer));
}

static void fill_text(lks_xaml_drawer *drawer)
{
    add_text(drawer, "text", lks_xaml_draw_literal(drawer));
    if (lks_xaml_chance(drawer, 35))
        add_text(drawer, "property", "Text");
}

static void fill_binding(lks_xaml_drawer *drawer)
{
    fill_bound_property(drawer);
    cJSON_AddItemToObject(drawer->fields, "binding", lks_xaml_draw_binding(drawer));
}

static void fill_literal(lks_xaml_drawer *drawer)
{
    fill_bound_property(drawer);
    add_text(drawer, "value", lks_xaml_draw_literal(drawer));
}

static void fill_cleared_binding(lks_xaml_drawer *drawer)
{
    (lks_xaml_chance(drawer, 50) ? fill_literal : fill_bound_property)(drawer);
}

static void fill_style(lks_xaml_drawer *drawer)
{
    add_text(drawer, "key", lks_xaml_draw_key(drawer));
    add_text(drawer, "kind", lks_xaml_draw_resource_kind(drawer));
}

static void fill_theme(lks_xaml_drawer *drawer)
{
    fill_property(drawer);
    add_text(drawer, "key", lks_xaml_draw_key(drawer));
}

static void fill_nothing(lks_xaml_drawer *drawer)
{
    (void)drawer;
}

static size_t setter_bound(const lks_xaml_drawer *drawer)
{
    return lks_max(lks_xaml_setters_of(drawer->element)->children.count, 1);
}

static void fill_setter(lks_xaml_drawer *drawer)
{
    const lks_xaml_node *setter =
        lks_xaml_child_element(lks_xaml_setters_of(drawer->element),
                               lks_random_below(drawer->random, setter_bound(drawer)));
    const char *property = setter != NULL ? lks_xaml_value_of(setter, "Property") : NULL;
    add_text(drawer, "property", property != NULL ? property : "Opacity");
}

static void fill_setter_value(lks_xaml_drawer *drawer)
{
    fill_setter(drawer);
    add_value(drawer);
}

static void fill_new_setter(lks_xaml_drawer *drawer)
{
    (lks_xaml_chance(drawer, 70) ? fill_value : fill_setter_value)(drawer);
    if (lks_xaml_chance(drawer, 60))
        add_index(drawer, "index", setter_bound(drawer) + 2);
    maybe_add_flag(drawer, "wrap", 25, true);
}

static void fill_setter_order(lks_xaml_drawer *drawer)
{
    add_index(drawer, "from", setter_bound(drawer));
    add_index(drawer, "to", setter_bound(drawer));
}

static void fill_rename(lks_xaml_drawer *drawer)
{
    add_text(drawer, "key", lks_xaml_draw_key(drawer));
    maybe_add_flag(drawer, "cascade", 15, false);
    maybe_add_flag(drawer, "trace", 30, true);
}

static void fill_resource_value(lks_xaml_drawer *drawer)
{
    const lks_xaml_attribute *key = lks_xaml_key(drawer->element);
    if (key == NULL || !lks_xaml_is_small(drawer->element) || lks_xaml_chance(drawer, 50)) {
        fill_value(drawer);
        return;
    }
    char *markup = lks_xformat("<Brush %s=\"%s\">\n  <Stop Offset=\"0\" />\n</Brush>", key->name,
                               lks_xaml_escape(drawer->tree, key->value));
    add_text(drawer, "content", markup);
    free(markup);
}

static void fill_reassignment(lks_xaml_drawer *drawer)
{
    if (lks_xaml_chance(drawer, 60))
        add_text(drawer, "key", lks_xaml_draw_key(drawer));
    fill_resource_value(drawer);
}

static void fill_upsert(lks_xaml_drawer *drawer)
{
    static const char *const spaces[] = {"", " ", "\n\n    ", "\r\n\t"};
    add_text(drawer, "content", lks_xaml_draw_fragment(drawer));
    if (!lks_xaml_is_small(drawer->element) || lks_xaml_chance(drawer, 80))
        add_index(drawer, "index", drawer->element->children.count + 2);
    if (lks_xaml_chance(drawer, 30))
        add_index(drawer, "indent", 5);
    if (lks_xaml_chance(drawer, 15))
        add_text(drawer, "whitespace", LKS_PICK(drawer->random, spaces));
}

static void fill_removal(lks_xaml_drawer *drawer)
{
    maybe_add_flag(drawer, "cascade", 35, true);
    maybe_add_flag(drawer, "keep_whitespace", 20, true);
}

static void fill_move(lks_xaml_drawer *drawer)
{
    const lks_xaml_node *parent = drawer->element->parent;
    add_index(drawer, "to", parent->children.count + 1);
    cJSON *companions =
        lks_xaml_chance(drawer, 35) ? cJSON_AddArrayToObject(drawer->fields, "with") : NULL;
    while (companions != NULL && lks_xaml_chance(drawer, 65)) {
        const lks_xaml_node *sibling = lks_xaml_child_element(
            parent, lks_random_below(drawer->random, parent->children.count));
        /* Now and then the root, which is nobody's sibling. */
        size_t ordinal = sibling != NULL ? sibling->ordinal : 0;
        cJSON_AddItemToArray(companions, cJSON_CreateNumber((double)ordinal));
    }
}

static void add_element_property(lks_xaml_drawer *drawer)
{
    add_text(drawer, "property",
             strrchr(lks_xaml_child_element(drawer->element, 0)->name, '.') + 1);
}

static void fill_element_value(lks_xaml_drawer *drawer)
{
    add_element_property(drawer);
    add_value(drawer);
}

static void fill_element_binding(lks_xaml_drawer *drawer)
{
    add_element_property(drawer);
    cJSON_AddItemToObject(drawer->fields, "binding", lks_xaml_draw_binding(drawer));
}

static void fill_namespace(lks_xaml_drawer *drawer)
{
    static const char *const prefixes[] = {"local", "c", "x", "shop", "ns1", "xml", "a:b"};
    static const char *const uris[] = {"using:Shop.Controls", "clr-namespace:Shop;assembly=Shop",
                                       "urn:a&b"};
    add_text(drawer, "prefix", LKS_PICK(drawer->random, prefixes));
    if (lks_xaml_chance(drawer, 60))
        add_text(drawer, "uri", LKS_PICK(drawer->random, uris));
}

static void fill_name(lks_xaml_drawer *drawer)
{
    static const char *const types[] = {"Border", "Grid",    "StackPanel", "Label",
                                        "c:Dial", "x:Array", "Grid.Tag",   "two words"};
    static const char *const properties[] = {"Grid.Tag", "Control.Width", "Grid.Row", "Border"};
    add_text(drawer, "name",
             lks_xaml_is_object(drawer->element) ? LKS_PICK(drawer->random, types)
                                                 : LKS_PICK(drawer->random, properties));
}

static void fill_content_text(lks_xaml_drawer *drawer)
{
    add_text(drawer, "text", lks_xaml_draw_literal(drawer));
}

static void fill_paste(lks_xaml_drawer *drawer)
{
    add_text(drawer, "content", lks_xaml_draw_fragment(drawer));
}

typedef struct gesture_draw {
    const char *verb;
    unsigned weight;
    lks_xaml_suitability *suits;
    filler *fill;
} gesture_draw;

static const gesture_draw draws[] = {
    {"set_local_value", 18, lks_xaml_is_object, fill_value},
    {"set_attached_property", 5, lks_xaml_is_object, fill_attached},
    {"clear_local_value", 4, lks_xaml_is_object, fill_property},
    {"reset_to_template_value", 3, lks_xaml_is_object, fill_reset},
    {"update_content_text_block", 4, lks_xaml_is_small, fill_text},
    {"edit_binding", 8, lks_xaml_has_binding, fill_binding},
    {"convert_binding_to_local_value", 2, lks_xaml_has_binding, fill_literal},
    {"convert_local_value_to_binding", 3, lks_xaml_is_object, fill_binding},
    {"toggle_binding_two_way", 3, lks_xaml_has_binding, fill_bound_property},
    {"clear_binding", 3, lks_xaml_has_binding, fill_cleared_binding},
    {"assign_style", 3, lks_xaml_is_object, fill_style},
    {"clear_style", 1, lks_xaml_has_style, fill_nothing},
    {"add_setter", 6, lks_xaml_is_style, fill_new_setter},
    {"update_setter_value", 4, lks_xaml_is_style, fill_setter_value},
    {"remove_setter", 3, lks_xaml_is_style, fill_setter},
    {"reorder_setter", 3, lks_xaml_is_style, fill_setter_order},
    {"reassign_resource", 3, lks_xaml_is_resource, fill_reassignment},
    {"rename_resource", 7, lks_xaml_is_resource, fill_rename},
    {"update_resource_value", 3, lks_xaml_is_resource, fill_resource_value},
    {"link_to_theme_resource", 2, lks_xaml_is_object, fill_theme},
    {"upsert_element", 9, lks_xaml_is_anything, fill_upsert},
    {"upsert_element", 3, lks_xaml_is_leaf, fill_upsert},
    {"remove_element", 5, lks_xaml_is_small, fill_removal},
    {"remove_element", 1, lks_xaml_is_anything, fill_removal},
    {"move_element", 6, lks_xaml_has_siblings, fill_move},
    {"set_local_value", 2, lks_xaml_has_property_element, fill_element_value},
    {"edit_binding", 2, lks_xaml_has_property_element, fill_element_binding},
    {"set_namespace", 3, lks_xaml_is_anything, fill_namespace},
    {"rename_element", 2, lks_xaml_is_anything, fill_name},
    {"rename_element", 2, lks_xaml_has_property_element, fill_name},
    {"set_content_text", 3, lks_xaml_has_no_elements, fill_content_text},
    {"set_content_text", 1, lks_xaml_is_small, fill_content_text},
    {"delete_node", 2, lks_xaml_is_small, fill_nothing},
    {"paste_subtree_child", 2, lks_xaml_is_object, fill_paste},
    {"paste_subtree_sibling", 2, lks_xaml_is_small, fill_paste},
};

static const gesture_draw *pick_draw(lks_random *random)
{
    size_t total = 0;
    for (size_t i = 0; i < LKS_COUNT(draws); i++)
        total += draws[i].weight;
    const gesture_draw *draw = draws;
    for (size_t left = lks_random_below(random, total); left >= draw->weight; draw++)
        left -= draw->weight;
    return draw;
}

const char *lks_xaml_draw_gesture(lks_xaml_drawer *drawer)
{
    const gesture_draw *draw;
    do {
        draw = pick_draw(drawer->random);
        drawer->element = lks_xaml_pick_element(drawer, draw->suits);
    } while (drawer->element == NULL);
    drawer->fields = cJSON_CreateObject();
    cJSON_AddItemToObject(drawer->fields, "element", lks_xaml_refer_to(drawer, drawer->element));
    draw->fill(drawer);
    return draw->verb;
}
