/* The values that gestures are given: mostly ordinary, some awkward, a few impossible. */
#include "languages/xaml/draws.h"

const char *lks_xaml_draw_literal(lks_xaml_drawer *drawer)
{
    static const char *const plain[] = {"True", "Auto", "12", "0,4,0,4", "#FF336699", "Apply", ""};
    static const char *const awkward[] = {"{0} items",
                                          "{}{0}",
                                          "{not a binding}",
                                          "Tom & Jerry",
                                          "a < b > c",
                                          "say \"hi\"",
                                          "it's",
                                          " padded ",
                                          "two\nlines",
                                          "tab\there\r\n",
                                          "&amp;",
                                          "\xC3\xA9t\xC3\xA9",
                                          "\xF0\x9F\x98\x80",
                                          "]]>",
                                          "\" Evil=\"1"};
    if (lks_xaml_chance(drawer, 1))
        return "bell\a";
    if (lks_xaml_chance(drawer, 2))
        return lks_xaml_own(drawer->tree, lks_xformat("%0255d\xC3\xA9%040d", 1, 2));
    return lks_xaml_chance(drawer, 55) ? LKS_PICK(drawer->random, plain)
                                       : LKS_PICK(drawer->random, awkward);
}

/* Keys that start alike tell a rename of whole keys from one of substrings. */
const char *lks_xaml_draw_key(lks_xaml_drawer *drawer)
{
    static const char *const keys[] = {
        "Accent", "AccentDark", "Brand.Ink", "two words",      "R&D", "a<b", "x,y",
        "it's",   "\"q\"",      "a&amp;b",   "{x:Type Button}"};
    const lks_xaml_nodes *elements = &drawer->tree->elements;
    size_t start = lks_random_below(drawer->random, elements->count);
    bool reuses = lks_xaml_chance(drawer, 55);
    for (size_t i = 0; reuses && i < elements->count; i++) {
        const lks_xaml_attribute *key =
            lks_xaml_key(elements->items[(start + i) % elements->count]);
        if (key != NULL)
            return lks_xaml_chance(drawer, 60)
                       ? key->value
                       : lks_xaml_own(drawer->tree, lks_xformat("%s2", key->value));
    }
    return LKS_PICK(drawer->random, keys);
}

const char *lks_xaml_draw_fragment(lks_xaml_drawer *drawer)
{
    static const char *const sound[] = {
        "<Button Content=\"OK\" />",
        "<Border/>",
        "<TextBlock>Fish &amp; chips</TextBlock>",
        "<TextBlock>one <Bold>two</Bold>\n three</TextBlock>",
        "<StackPanel>\n  <Label/>\n  <Label\n    Width='4'/>\n</StackPanel>",
        "    <Grid>\r\n        <Image/>\r\n    </Grid>\r\n",
        "<!-- new -->\n<Separator/>",
        "<Label/>\n<Label/>",
        "<Run xml:space=\"preserve\">\n <Run/>\n</Run>",
        "<Code><![CDATA[a\n  <b>]]></Code>",
        "<Grid.Resources>\n\t<Color x:Key=\"Accent\">Red</Color>\n</Grid.Resources>",
        "<Style x:Key=\"Plain\">\n  <Setter Property=\"Margin\" Value=\"2\"/>\n</Style>",
        "<Style><Style.Setters><Setter Property='Tag' Value='1'/></Style.Setters></Style>",
        "<Setter Property=\"Opacity\" Value=\"0.5\" />",
        "<SolidColorBrush x:Key=\"AccentDark\" Color=\"{DynamicResource Accent}\" />",
        "<StaticResource x:Key=\"Alias\" ResourceKey=\"Accent\" />",
        "<Label><!-- a -->old<!-- b --><![CDATA[er]]></Label>",
        "<Label Content='a'><Label.Tag>\n  <Binding Path='A' Mode='OneWay'/>\n</Label.Tag></Label>",
        "<Grid Grid.Column='1'><Grid.Row>1</Grid.Row><Grid.Tag>a</Grid.Tag></Grid>",
        "<ContentControl.Content><Image/></ContentControl.Content>",
        "<Control.Tag>a</Control.Tag>\n<Grid.Row>2</Grid.Row>",
        "<Binding Path=\"Title\" />",
        "<c:Dial xmlns:c=\"using:Shop.Controls\" c:Dial.Step=\"1\"/>"};
    static const char *const unsound[] = {"<Button>", "</Grid><Grid>",   "just text",
                                          "<A b=c/>", "<nowhere:Dial/>", "<A/>tail",
                                          "<A>&</A>", "<!-- alone -->"};
    if (lks_xaml_chance(drawer, 25))
        return lks_xaml_draw_bound_element(drawer);
    return lks_xaml_chance(drawer, 90) ? LKS_PICK(drawer->random, sound)
                                       : LKS_PICK(drawer->random, unsound);
}

const char *lks_xaml_draw_path(lks_xaml_drawer *drawer)
{
    static const char *const paths[] = {"Title",     "Order.Total",          "Items[0].Name",
                                        "Grid[1,2]", "#Box.IsChecked",       "(Grid.Row)",
                                        "!IsBusy",   "Vm.Join(', ', Names)", "Sum"};
    return LKS_PICK(drawer->random, paths);
}

const char *lks_xaml_draw_resource_kind(lks_xaml_drawer *drawer)
{
    static const char *const kinds[] = {"Static", "Dynamic", "Theme"};
    return LKS_PICK(drawer->random, kinds);
}

const char *lks_xaml_draw_property(lks_xaml_drawer *drawer, const char *part)
{
    static const char *const usual[] = {"Content", "Background", "Width",    "Text",       "Margin",
                                        "Tag",     "x:Name",     "Grid.Row", "Control.Tag"};
    static const char *const impossible[] = {"two words", "1st", "nowhere:Tag", "a:b:c"};
    const lks_xaml_node *element = drawer->element;
    size_t count = lks_xaml_chance(drawer, 65) ? element->attributes.count : 0;
    size_t start = count > 0 ? lks_random_below(drawer->random, count) : 0;
    for (size_t i = 0; i < count; i++) {
        const lks_xaml_attribute *attribute = &element->attributes.items[(start + i) % count];
        if (strncmp(attribute->name, "xmlns", strlen("xmlns")) != 0 &&
            (i == count - 1 || strstr(attribute->value, part) != NULL))
            return attribute->name;
    }
    const lks_xaml_node *child = lks_xaml_child_element(element, 0);
    if (child != NULL && lks_xaml_is_property_element(child) && lks_xaml_chance(drawer, 50))
        return strrchr(child->name, '.') + 1;
    return lks_xaml_chance(drawer, 97) ? LKS_PICK(drawer->random, usual)
                                       : LKS_PICK(drawer->random, impossible);
}

cJSON *lks_xaml_draw_binding(lks_xaml_drawer *drawer)
{
    static const char *const choices[][4] = {
        {"mode", "OneWay", "TwoWay", "OneTime"},
        {"updateSourceTrigger", "PropertyChanged", "LostFocus", "Explicit"},
        {"converter", "Accent", "{StaticResource AccentDark}", "{x:Static Converters.Not}"},
        {"converterParameter", "2", "a,b", "it's \\ here"},
        {"stringFormat", "{0:N2}", "Total: {0}", "C"},
        {"targetType", "Double", "{x:Type Button}", "String"}};
    cJSON *binding = cJSON_CreateObject();
    if (lks_xaml_chance(drawer, 55))
        cJSON_AddStringToObject(binding, "path",
                                lks_xaml_chance(drawer, 90) ? lks_xaml_draw_path(drawer) : "");
    for (size_t i = 0; i < LKS_COUNT(choices); i++) {
        if (lks_xaml_chance(drawer, 25))
            cJSON_AddStringToObject(binding, choices[i][0],
                                    choices[i][1 + lks_random_below(drawer->random, 3)]);
        else if (lks_xaml_chance(drawer, 8))
            cJSON_AddItemToObject(binding, choices[i][0],
                                  i == 0 ? cJSON_CreateString("Default") : cJSON_CreateNull());
    }
    return binding;
}

cJSON *lks_xaml_draw_value(lks_xaml_drawer *drawer)
{
    static const char *const extensions[] = {"{x:Null}", "{x:Static Colors.Red}",
                                             "{Binding Path=Name, Mode=OneWay}",
                                             "{DynamicResource ResourceKey=Accent}"};
    static const char *const numbers[] = {"9007199254740993", "1.50", "0.1234567890123456789", "-0",
                                          "1E+400",           "7"};
    static const char *const typed[][2] = {{"{local:Icon Size=2}", "clr-namespace:Shop"},
                                           {"{x:Null}", LKS_XAML_LANGUAGE_URI}};
    size_t kind = lks_random_below(drawer->random, 12);
    if (kind < 4)
        return cJSON_CreateString(lks_xaml_draw_literal(drawer));
    cJSON *value = cJSON_CreateObject();
    if (kind == 4) {
        cJSON_AddStringToObject(value, "extension", LKS_PICK(drawer->random, extensions));
    } else if (kind == 5) {
        cJSON_AddItemToObject(value, "binding", lks_xaml_draw_binding(drawer));
    } else if (kind == 6) {
        cJSON_AddStringToObject(value, "template_binding", lks_xaml_draw_path(drawer));
    } else if (kind == 7) {
        cJSON_AddStringToObject(value, "resource", lks_xaml_draw_key(drawer));
        cJSON_AddStringToObject(value, "kind", lks_xaml_draw_resource_kind(drawer));
    } else if (kind == 8) {
        cJSON_AddStringToObject(value, "number", LKS_PICK(drawer->random, numbers));
    } else if (kind == 9) {
        const char *const *extension = LKS_PICK(drawer->random, typed);
        cJSON_AddStringToObject(value, "extension", extension[0]);
        cJSON_AddStringToObject(value, "uri", extension[1]);
    } else {
        cJSON_AddStringToObject(value, "content", lks_xaml_draw_fragment(drawer));
    }
    return value;
}
