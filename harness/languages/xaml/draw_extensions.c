/* Bindings as people write them: functions, formats and escapes, over several lines, and now and
 * then half typed. */
#include "languages/xaml/draws.h"

const char *lks_xaml_draw_binding_text(lks_xaml_drawer *drawer)
{
    static const char *const heads[] = {"{Binding Sum",
                                        "{Binding Path = Order.Total",
                                        "{CompiledBinding Items[1,2]",
                                        "{Binding 'Grid[1,2]'",
                                        "{Binding ElementName=Box",
                                        "{TemplateBinding Property=Padding",
                                        "{x:Bind Vm.Join(',')",
                                        "{x:Bind Vm.Show('0,0', Vm.Sum)",
                                        "{x:Bind Pad(Trim(Name, '})'),'it^'s')"};
    static const char *const arguments[][3] = {
        {"Mode=OneWay", "Mode = 'OneTime'", "Mode=TwoWay"},
        {"StringFormat={}{0} kg\\ ", "StringFormat={}{0:#,##0}", "StringFormat='{}{0:N2}'"},
        {"Converter={StaticResource Accent}", "Converter={DynamicResource ResourceKey=Accent}",
         "Converter={x:Static Converters.Not}"},
        {"ConverterParameter=a\\,b", "ConverterParameter=\"a, 'b'\"", "ConverterParameter=:("},
        {"FallbackValue=rock 'n roll", "FallbackValue={StaticResource Accent}",
         "FallbackValue='<&>'"}};
    static const char *const separators[] = {", ", ", ", ",", " , ", ",\n      ", ",\n\t"};
    static const char *const broken_ends[] = {"", ",}", ", Mode='One}", "}}", ", {x:Null}, }"};
    lks_random *random = drawer->random;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, LKS_PICK(random, heads));
    size_t first = lks_random_below(random, LKS_COUNT(arguments));
    for (size_t i = 0; i < LKS_COUNT(arguments); i++) {
        if (lks_xaml_chance(drawer, 45))
            continue;
        lks_buffer_append_string(&text, LKS_PICK(random, separators));
        lks_buffer_append_string(&text,
                                 LKS_PICK(random, arguments[(first + i) % LKS_COUNT(arguments)]));
    }
    lks_buffer_append_string(&text,
                             lks_xaml_chance(drawer, 90) ? "}" : LKS_PICK(random, broken_ends));
    return lks_xaml_own(drawer->tree, text.bytes);
}

const char *lks_xaml_draw_bound_element(lks_xaml_drawer *drawer)
{
    lks_buffer markup = LKS_BUFFER;
    lks_buffer_append_string(&markup, "<TextBox Text=\"");
    /* Line breaks are left as they are, which only markup can bring into a value. */
    for (const char *at = lks_xaml_draw_binding_text(drawer); *at != '\0'; at++)
        lks_buffer_printf(&markup, strchr("&<>\"", *at) != NULL ? "&#%d;" : "%c", *at);
    lks_buffer_append_string(&markup, "\" />");
    return lks_xaml_own(drawer->tree, markup.bytes);
}
