/* What each operation writes. Every row is also taken back, by its inverse and by undo. */
#include "base/json.h"
#include "envelope_fixtures.h"

#define X " xmlns:x='http://schemas.microsoft.com/winfx/2006/xaml'"
#define LIST "<P>\n  <A/>\n  <!--b-->\n  <B/>\n  <C/>\n</P>"
#define BARE "<Style>\n  <Setter Property='A'/>\n</Style>"
#define WRAPPED                                                                                    \
    "<Style>\n  <Style.Setters>\n    <Setter Property='A'/>\n  </Style.Setters>\n</Style>"
#define SETTER "`serialized`:`<Setter Property='B'/>`,`insertionIndex`:9"
#define VALUE(kind, rest) SET("0/attr:V", "`valueKind`:`" kind "`," rest)
#define BOUND(text) "<A V=\"" text "\"/>"
#define MODEL(members) VALUE("Binding", "`binding`:{" members "}")
#define TWO_WAY MODEL("`mode`:`TwoWay`")
#define PUT(markup) UPSERT("0", "`serialized`:`" markup "`,`insertionIndex`:0")
#define DECLARE(id, name, uri)                                                                     \
    OPERATION("SetNamespace", id, "`name`:`" name "`,`newValue`:`" uri "`")
#define NEW_NAME(id, name) OPERATION("RenameElement", id, "`newValue`:`" name "`")
#define NEW_TEXT(text) OPERATION("SetContentText", "0", "`newValue`:`" text "`")
#define DISCARDING(type, payload)                                                                  \
    "{`mergeBehavior`:`DiscardIfExists`,`type`:`" type "`," AT("0") ",`payload`:{" payload "}}"

static const struct {
    const char *before;
    const char *changes;
    const char *after; /* NULL if it is refused. */
} rows[] = {
    /* Values */
    {"<A V='1'/>", SET("0", LITERAL("V", "a'<&\\`")), "<A V='a&apos;&lt;&amp;\"'/>"},
    {"<A\n  V = '1'/>", SET("0", LITERAL("W", "2")), "<A\n  V = '1'\n  W = '2'/>"},
    {"<A V='&#49;'/>", SET("0", LITERAL("V", "2")), "<A V='2'/>"},
    {"<A V='a\nb'/>", SET("0", LITERAL("V", "c")), "<A V='c'/>"},
    {"<A V=''/>", SET("0", LITERAL("V", "{0}")), "<A V='{}{0}'/>"},
    {"<A V=''/>", SET("0", LITERAL("V", "{}{0}")), "<A V='{}{0}'/>"},
    {"<svg V=''/>", SET("0", LITERAL("V", "{0}")), "<svg V='{0}'/>"},
    {"<A V=''/>", VALUE("Literal", "`newValue`:true"), "<A V='True'/>"},
    {"<A V=''/>", VALUE("Literal", "`newValue`:0.25"), "<A V='0.25'/>"},
    {"<A V='' W=''/>", VALUE("Literal", "`newValue`:null"), "<A W=''/>"},
    {"<A/>", VALUE("Unset", "`newValue`:`x`"), "<A/>"},
    {"<A/>", VALUE("Literal", "`newValue`:`\\u0007`"), NULL},
    {"<A/>", SET("0", LITERAL("a b", "")), NULL},
    {"<A/>", VALUE("MarkupExtension", "`newValue`:`{x:Null}`"), "<A V=\"{x:Null}\"/>"},
    {"<A/>", VALUE("MarkupExtension", "`newValue`:`{x:Null`"), NULL},
    {"<A/>",
     VALUE("Binding", "`binding`:{`stringFormat`:`{0:N2}`,`converter`:`Money`,`mode`:`TwoWay`,"
                      "`converterParameter`:`a,'b`,`path`:`Total`,`targetType`:null}"),
     "<A V=\"{Binding Total, Mode=TwoWay, Converter={StaticResource Money}, "
     "ConverterParameter='a,\\'b', StringFormat='{}{0:N2}'}\"/>"},
    {"<A/>", VALUE("Binding", "`newValue`:`{Binding  P}`,`binding`:{`path`:`P`}"),
     "<A V=\"{Binding  P}\"/>"},
    {"<A V='{CompiledBinding P, Mode=OneWay, Delay=5}'/>",
     VALUE("Binding", "`binding`:{`mode`:`TwoWay`}"),
     "<A V='{CompiledBinding P, Mode=TwoWay, Delay=5}'/>"},
    {"<A/>", VALUE("Resource", "`newValue`:`K`"), "<A V=\"{StaticResource K}\"/>"},
    {"<A/>", VALUE("Resource", "`resource`:{`key`:`K`,`kind`:`Dynamic`}"),
     "<A V=\"{DynamicResource K}\"/>"},
    {"<A/>", VALUE("ThemeResource", "`newValue`:`K`"), "<A V=\"{ThemeResource K}\"/>"},
    {"<A/>", VALUE("TemplateBinding", "`newValue`:`P`"), "<A V=\"{TemplateBinding P}\"/>"},
    {"<A V='{Binding P}'/>", VALUE("TemplateBinding", "`newValue`:``"),
     "<A V='{TemplateBinding}'/>"},
    {"<A V='1'/>",
     "{`type`:`SetAttribute`,`mergeBehavior`:`DiscardIfExists`," AT("0") ",`payload`:{" LITERAL(
         "V", "2") "}}",
     "<A V='1'/>"},

    /* Numbers */
    {"<A V=''/>", VALUE("Literal", "`newValue`:9007199254740993"), "<A V='9007199254740993'/>"},
    {"<A V=''/>", VALUE("Literal", "`x`:[1,`2\\`3`,true],`newValue`:-1.50E+2"),
     "<A V='-1.50E+2'/>"},
    {"<A/>", MODEL("`path`:`P`,`fallbackValue`:0.10"), BOUND("{Binding P, FallbackValue=0.10}")},

    /* One argument of a binding */
    {BOUND("{x:Bind F(',')}"), TWO_WAY, BOUND("{x:Bind F(','), Mode=TwoWay}")},
    {BOUND("{x:Bind F(G('})', 'a^', Mode=b'),1),Mode = OneWay }"), TWO_WAY,
     BOUND("{x:Bind F(G('})', 'a^', Mode=b'),1),Mode = TwoWay }")},
    {BOUND("{Binding P[1,2], StringFormat={}{0:#,#} \\ }"), TWO_WAY,
     BOUND("{Binding P[1,2], StringFormat={}{0:#,#} \\ , Mode=TwoWay}")},
    {BOUND("{Binding FallbackValue=rock 'n :(, Mode='OneWay'}"), TWO_WAY,
     BOUND("{Binding FallbackValue=rock 'n :(, Mode='TwoWay'}")},
    {BOUND("{ Binding Source={Binding Mode=OneWay}, Path=}"), TWO_WAY,
     BOUND("{ Binding Source={Binding Mode=OneWay}, Path=, Mode=TwoWay}")},
    {BOUND("{Binding P,\r\n Mode=OneWay,\r\n\tDelay=&#53;,\r\n Source=a}"),
     MODEL("`path`:`Q`,`source`:`b`"),
     BOUND("{Binding Q,\r\n Mode=OneWay,\r\n\tDelay=&#53;,\r\n Source=b}")},
    {BOUND("{Binding P,\n Mode=OneWay,\n Delay=5}"), MODEL("`mode`:`Default`"),
     BOUND("{Binding P,\n Delay=5}")},
    {BOUND("{Binding Path=P, Delay=5, Source=a}"), MODEL("`path`:`Q`,`source`:null"),
     BOUND("{Binding Path=Q, Delay=5}")},
    {BOUND("{Binding P, Source=a}"), MODEL("`path`:null,`source`:null"),
     BOUND("{Binding P, Source=a}")},
    {BOUND("{Binding P, Source=a}"), MODEL("`path`:``"), BOUND("{Binding Source=a}")},
    {BOUND("{Binding Source=a}"), MODEL("`path`:`P(`"), BOUND("{Binding 'P(', Source=a}")},
    {BOUND("{x:Bind P, Mode=OneWay}"), MODEL("`path`:`F('a', B)`"),
     BOUND("{x:Bind F('a', B), Mode=OneWay}")},
    {BOUND("{Binding P, StringFormat={}{0}, Converter={DynamicResource C}}"),
     MODEL("`path`:`P`,`mode`:`TwoWay`,`converter`:`C`,`stringFormat`:`{0}`"),
     BOUND("{Binding P, StringFormat={}{0}, Converter={DynamicResource C}, Mode=TwoWay}")},
    {BOUND("{TemplateBinding P}"), MODEL("`path`:`Q`"), BOUND("{Binding Q}")},
    {"<A><A.V><Binding Path='P'/></A.V></A>", MODEL("`stringFormat`:`{0}`"),
     "<A><A.V><Binding Path='P' StringFormat='{}{0}'/></A.V></A>"},
    {BOUND("{Binding P"), TWO_WAY, NULL},
    {BOUND("{Binding P"), MODEL("`path`:`Q`"), NULL},
    {BOUND("{Binding P} x"), TWO_WAY, NULL},
    {BOUND("{Binding P,}"), TWO_WAY, NULL},
    {BOUND("{Binding 'P}"), TWO_WAY, NULL},
    {BOUND("{x:Bind F(a, Mode=OneWay}"), TWO_WAY, NULL},
    {BOUND("{Binding Mode=OneWay Source=a}"), TWO_WAY, NULL},
    {BOUND("{Binding Mode=OneWay, Mode=OneTime}"), TWO_WAY, NULL},
    {BOUND("{StaticResource K}"), TWO_WAY, NULL},
    {BOUND("{Binding P"), VALUE("Binding", "`newValue`:`{Binding P}`"), BOUND("{Binding P}")},

    /* The two forms of a property */
    {"<A V='1' W='2'/>", PUT("<A.V/>"), "<A W='2'>\n  <A.V/>\n</A>"},
    {"<A>\n  <A.V><B/></A.V>\n  <C/>\n</A>", SET("0", LITERAL("V", "1")),
     "<A V=\"1\">\n  <C/>\n</A>"},
    {"<A V='1'><B/></A>", UPSERT("0/elt:V", "`serialized`:`<N/>`"), "<A><A.V><N/></A.V><B/></A>"},
    {"<A V='1'><A.W/></A>", UPSERT("1", "`serialized`:`<A.V/>`"), "<A><A.V/></A>"},
    {"<A V='1' G.R='2'><A.W/></A>", PUT("<G.R/><Control.V/><A.W k=''/>"),
     "<A><G.R/><Control.V/><A.W k=''/></A>"},
    {"<A R='1' xmlns:d='u:d' d:V='2'><B/></A>", PUT("<G.R/><A.V/>"),
     "<A R='1' xmlns:d='u:d' d:V='2'><G.R/><A.V/><B/></A>"},
    {"<A xmlns:c='u:c' xmlns:e='u:c'><c:D.P/></A>", SET("0", LITERAL("e:D.P", "1")),
     "<A xmlns:c='u:c' xmlns:e='u:c' e:D.P='1'></A>"},
    {"<A A.V='1'/>", SET("0", LITERAL("V", "2")), "<A A.V='2'/>"},
    {"<A V='1'><B/></A>", PUT("<A.V/>") "," REMOVE("0/attr:V", ""), "<A><A.V/><B/></A>"},
    {"<A V='1'><A.V/></A>",
     SET("1", LITERAL("k", "1")) "," REMOVE("1/attr:k", "") "," UPSERT(
         "1", "`serialized`:`<N/>`,`insertionIndex`:0"),
     "<A V='1'><A.V><N/></A.V></A>"},
    {"<A><A.V/></A>", DISCARDING("SetAttribute", LITERAL("V", "1")), "<A><A.V/></A>"},
    {"<A V='1'/>", DISCARDING("UpsertElement", "`serialized`:`<A.V/>`,`insertionIndex`:0"),
     "<A V='1'/>"},
    {"<a><a.v/></a>", SET("0", LITERAL("v", "1")), "<a v=\"1\"><a.v/></a>"},

    /* SetNamespace */
    {"<A/>", DECLARE("0", "xmlns:c", "clr-namespace:C;assembly:D"),
     "<A xmlns:c=\"clr-namespace:C;assembly=D\"/>"},
    {"<A xmlns='u:1'/>", DECLARE("0", "xmlns", "u:2"), "<A xmlns='u:2'/>"},
    {"<A/>", OPERATION("SetNamespace", "0", "`namespacePrefix`:`c`,`namespace`:`u:c`"),
     "<A xmlns:c=\"u:c\"/>"},
    {"<A xmlns:c='u:c'><c:B xmlns:c='u:d'/></A>", DECLARE("0", "xmlns:c", ""),
     "<A><c:B xmlns:c='u:d'/></A>"},
    {"<A xmlns:c='u:c'><c:B/></A>", DECLARE("0", "xmlns:c", ""), NULL},
    {"<A xmlns:c='u:c' V='{x:Type c:B}'/>", DECLARE("0", "xmlns:c", ""), NULL},
    {"<A/>", DECLARE("0", "Width", "u:c"), NULL},
    {"<A/>", DECLARE("0", "xmlns:xml", "u:c"), NULL},
    {"<A/>",
     DECLARE("0", "xmlns:x", "u:x") "," SET(
         "0", LITERAL("V", "{x:Null}") ",`namespace`:`u:x`,`namespacePrefix`:`x`"),
     "<A xmlns:x=\"u:x\" V=\"{x:Null}\"/>"},

    /* RenameElement */
    {"<P><A k='1' /></P>", NEW_NAME("1", "Bb") "," SET("1", LITERAL("k", "2")),
     "<P><Bb k='2' /></P>"},
    {"<Grid><Grid.Tag><Grid/></Grid.Tag><Grid.Row/></Grid >", NEW_NAME("0", "B"),
     "<B><B.Tag><Grid/></B.Tag><Grid.Row/></B >"},
    {"<A><A.V/></A>", NEW_NAME("1", "A.W"), "<A><A.W/></A>"},
    {"<A W=''><A.V/></A>", NEW_NAME("1", "A.W"), NULL},
    {"<A><B/></A>", NEW_NAME("1", "A.W"), NULL},
    {"<A/>", NEW_NAME("0", "c:B"), NULL},
    {"<A/>", NEW_NAME("0", "B k='1'"), NULL},

    /* SetContentText */
    {"<A k=''/>", NEW_TEXT("{a} < b"), "<A k=''>{a} &lt; b</A>"},
    {"<A> <!--1-->a<!--2--><![CDATA[b]]></A>", NEW_TEXT("&"), "<A><!--1-->&amp;<!--2--></A>"},
    {"<A>a<!--1--></A>", OPERATION("SetContentText", "0", ""), "<A><!--1--></A>"},
    {"<A>a</A>", OPERATION("SetContentText", "0", "`newValue`:1.0"), "<A>1.0</A>"},
    {"<A>a<B/></A>", NEW_TEXT("b"), NULL},

    /* Names and ids */
    {"<A/>", SET("0", LITERAL("V", "1") ",`namespace`:`clr-namespace:Avalonia.Controls`"),
     "<A V=\"1\"/>"},
    {"<A xmlns:c='using:C'/>", SET("0", LITERAL("D.P", "1") ",`namespace`:`using:C`"),
     "<A xmlns:c='using:C' c:D.P='1'/>"},
    {"<A/>", SET("0", LITERAL("D.P", "1") ",`namespace`:`using:C`"),
     "<A xmlns:ns1=\"using:C\" ns1:D.P=\"1\"/>"},
    {"<svg xmlns:l='u:1' xmlns:m='u:1' m:k=''/>", SET("0", LITERAL("k", "1") ",`namespace`:`u:1`"),
     "<svg xmlns:l='u:1' xmlns:m='u:1' m:k='1'/>"},
    {"<A/>", SET("0", LITERAL("c:P", "1")), NULL},
    {"<A" X "><!--c--><B/><C x:Name='Ok'/></A>",
     "{`type`:`RemoveNode`,`payload`:{`descriptorId`:`C@0/1#n:Ok`}}", "<A" X "><!--c--><B/></A>"},
    {"<A><C Key='k'/></A>", "{`type`:`RemoveNode`,`payload`:{`descriptorId`:`C@0/0`}}", NULL},
    {"<A><B V='1'/></A>",
     "{`type`:`RemoveNode`,`target`:{`descriptorId`:`B@0/0`,`path`:`B[0].@V`,"
     "`nodeType`:`Attribute`}}",
     "<A><B/></A>"},
    {"<A/>", SET("1", LITERAL("V", "1")), NULL},
    {"<!DOCTYPE A [<!ENTITY e '<B/>'>]><A>&e;</A>", SET("1", LITERAL("V", "1")), NULL},

    /* Text */
    {"<A>\r\nold</A>",
     "{`type`:`SetAttribute`,`target`:{`descriptorId`:`A@0`,`nodeType`:`Text`},"
     "`payload`:{`newValue`:`a\\n<b`}}",
     "<A>a\r\n&lt;b</A>"},
    {"<A>old</A>",
     "{`type`:`SetAttribute`,`target`:{`descriptorId`:`A@0`,`nodeType`:`Text`},"
     "`payload`:{" LITERAL("Text", "new") "}}",
     "<A Text=\"new\"></A>"},
    {"<A>old</A>",
     "{`type`:`UpsertElement`,`target`:{`descriptorId`:`A@0`,`nodeType`:`Text`},"
     "`payload`:{`serialized`:`a <B/>`}}",
     "<A>a <B/></A>"},
    {"<A/>",
     "{`type`:`UpsertElement`,`target`:{`descriptorId`:`A@0`,`nodeType`:`Text`},"
     "`payload`:{`serialized`:`a <n:B/>`}}",
     NULL},

    /* UpsertElement */
    {LIST, UPSERT("0", "`serialized`:`<N/>`,`insertionIndex`:2"),
     "<P>\n  <A/>\n  <!--b-->\n  <N/>\n  <B/>\n  <C/>\n</P>"},
    {LIST, UPSERT("2", "`serialized`:`<N>\\n <M/>\\n</N>`"),
     "<P>\n  <A/>\n  <!--b-->\n  <N>\n   <M/>\n  </N>\n  <C/>\n</P>"},
    {"<P>\r\n\t<A k='v' />\r\n</P>", UPSERT("1", "`serialized`:`<N/>`,`insertionIndex`:0"),
     "<P>\r\n\t<A k='v'>\r\n\t\t<N/>\r\n\t</A>\r\n</P>"},
    {"<P/>",
     UPSERT("0", "`serialized`:`<N>\\n<M>a\\n b</M>\\n</N>`,`insertionIndex`:0,"
                 "`indentationPolicy`:{`indentSize`:4}"),
     "<P>\n    <N>\n        <M>a\n b</M>\n    </N>\n</P>"},
    {"<P><A/></P>",
     UPSERT("0", "`serialized`:`<N/>`,`insertionIndex`:1,`surroundingWhitespace`:` `"),
     "<P><A/> <N/></P>"},
    {"<P>one\n<A/></P>", UPSERT("0", "`serialized`:`<N/>`,`insertionIndex`:5"),
     "<P>one\n<A/><N/></P>"},
    {"<P><P.Q><A/></P.Q></P>", UPSERT("0", "`serialized`:`<P.Q><N/></P.Q>`,`insertionIndex`:0"),
     "<P><P.Q><N/></P.Q></P>"},
    {"<P><P.R/><A/></P>", UPSERT("0/elt:P.Q", "`serialized`:`<N/>`,`insertionIndex`:0"),
     "<P><P.R/><P.Q><N/></P.Q><A/></P>"},
    {"<P/>", UPSERT("0/elt:P.Q", "`serialized`:`<N/>`,`createContainer`:false"), NULL},
    {"<P><A/></P>", UPSERT("1", "`serialized`:`</A><A>`,`insertionIndex`:0"), NULL},
    {"<P/>", UPSERT("0", "`serialized`:`<n:A/>`,`insertionIndex`:0"), NULL},
    {"<P/>", UPSERT("0", "`serialized`:`<A/><B/>`"), NULL},
    {"<!--c--><P/>\n", UPSERT("0", "`serialized`:`<A/>`"), "<!--c--><A/>\n"},

    /* Setters */
    {BARE, UPSERT("0/elt:Style.Setters", SETTER ",`createContainer`:false"),
     "<Style>\n  <Setter Property='A'/>\n  <Setter Property='B'/>\n</Style>"},
    {WRAPPED, UPSERT("0", SETTER),
     "<Style>\n  <Style.Setters>\n    <Setter Property='A'/>\n    <Setter Property='B'/>\n"
     "  </Style.Setters>\n</Style>"},
    {"<S><S.Setters><Setter/></S.Setters></S>",
     UPSERT("0/elt:Setters", "`serialized`:`<Setter k=''/>`"),
     "<S><S.Setters><Setter/><Setter k=''/></S.Setters></S>"},
    {"<Style/>", UPSERT("0/elt:Style.Setters", SETTER ",`createContainer`:true"),
     "<Style>\n  <Style.Setters>\n    <Setter Property='B'/>\n  </Style.Setters>\n</Style>"},
    {WRAPPED, REMOVE("2", "`cascade`:`DeleteEmptyParent`") "," REMOVE("0/elt:Style.Setters", ""),
     "<Style>\n</Style>"},
    {"<R><Style><Setter/></Style></R>", REMOVE("2", "`cascade`:`DeleteEmptyParent`"),
     "<R><Style></Style></R>"},

    /* RemoveNode */
    {LIST, REMOVE("1", ""), "<P>\n  <!--b-->\n  <B/>\n  <C/>\n</P>"},
    {LIST, REMOVE("1", "`cascade`:[`PreserveWhitespace`]"),
     "<P>\n  \n  <!--b-->\n  <B/>\n  <C/>\n</P>"},
    {"<P>\n  <A/> <B/>\n</P>", REMOVE("1", ""), "<P>\n  <B/>\n</P>"},
    {"<P><P.Q/></P>", REMOVE("0/attr:Q", ""), "<P></P>"},
    {LIST, REMOVE("0", ""), NULL},
    {LIST, REMOVE("0/elt:Nothing", ""), NULL},

    /* ReorderNode */
    {LIST, REORDER("1", "`newIndex`:99"), "<P>\n  <!--b-->\n  <B/>\n  <C/>\n  <A/>\n</P>"},
    {LIST, REORDER("3", "`newIndex`:-4,`companionDescriptorIds`:[`xaml://doc/2`]"),
     "<P>\n  <C/>\n  <B/>\n  <A/>\n  <!--b-->\n</P>"},
    {"<P><A/><B/><C/></P>", REORDER("0", "`newIndex`:0,`descriptorIds`:[`C@0/2`,`A@0/0`,`B@0/1`]"),
     "<P><C/><A/><B/></P>"},
    {"<P><A/><B/><C/></P>", REORDER("1", "`newIndex`:1,`descriptorIds`:[`A@0/0`,`B@0/1`,`C@0/2`]"),
     "<P><B/><A/><C/></P>"},
    {LIST, REORDER("2", "`newIndex`:1"), LIST},
    {LIST, REORDER("0", "`newIndex`:1"), NULL},

    /* RenameResource */
    {"<R><C Key='A'/><B V='{StaticResource A}' W='{StaticResource AB}' T='A' "
     "U='{Binding A, Converter={DynamicResource ResourceKey=A}}' L='{}{StaticResource A}'/>"
     "<StaticResource ResourceKey='A'/><D V='{StaticResource A}'/></R>",
     RENAME("1", "`oldKey`:`A`,`newKey`:`N&`,`cascadeTargets`:[`xaml://doc/2`,`xaml://doc/3`]"),
     "<R><C Key='N&amp;'/><B V='{StaticResource N&amp;}' W='{StaticResource AB}' T='A' "
     "U='{Binding A, Converter={DynamicResource ResourceKey=N&amp;}}' L='{}{StaticResource A}'/>"
     "<StaticResource ResourceKey='N&amp;'/><D V='{StaticResource A}'/></R>"},
    {"<R Key='A' V='{B P={StaticResource A},\n Q={StaticResource A}}'/>",
     RENAME("0", "`oldKey`:`A`,`newKey`:`N`,`cascadeTargets`:[`xaml://doc/0`]"),
     "<R Key='N' V='{B P={StaticResource N},\n Q={StaticResource N}}'/>"},
    {"<R Key='A' V='{StaticResource A'/>",
     RENAME("0", "`oldKey`:`A`,`newKey`:`N`,`cascadeTargets`:[`xaml://doc/0`]"), NULL},
    {"<R><C Key='A'/></R>", "{`type`:`RenameResource`,`payload`:{`oldKey`:`A`,`newKey`:`B`}}",
     "<R><C Key='B'/></R>"},
    {"<R><C Key='A'/><C Key='B'/></R>", RENAME("1", "`oldKey`:`A`,`newKey`:`B`"), NULL},

    /* Batches: ids refer to the document before, and edits pile up. */
    {"<A V='0'/>",
     SET("0", LITERAL("V", "1")) "," SET("0", LITERAL("W", "2")) "," SET("0", LITERAL("V", "3")),
     "<A V='3' W='2'/>"},
    {"<P><A/><B><C/></B></P>",
     UPSERT("0", "`serialized`:`<N/>`,`insertionIndex`:0") "," REORDER("2", "`newIndex`:0") "," SET(
         "3", LITERAL("V", "1")) "," REMOVE("1", ""),
     "<P><B><C V=\"1\"/></B><N/></P>"},
    {"<P><A/></P>", UPSERT("1", "`serialized`:`<N/>`") "," SET("1", LITERAL("V", "1")),
     "<P><N V=\"1\"/></P>"},
    {"<P><A/></P>",
     "{`id`:`new`,`type`:`UpsertElement`," AT("0") ",`payload`:{`serialized`:`<!--n--><N/"
                                                   ">`,`insertionIndex`:1}}," REMOVE(
                                                       "1", "") ",{`type`:`SetAttribute`,`target`:{"
                                                                "`descriptorId`:`new`},`payload`:"
                                                                "{" LITERAL("V", "1") "}}",
     "<P><!--n--><N V=\"1\"/></P>"},
    {"<P><A/></P>", REMOVE("1", "") "," SET("1", LITERAL("V", "1")), NULL},
};

static void assert_inverse_restores(const char *report, const char *after, const char *before)
{
    cJSON *parsed = cJSON_Parse(report);
    cJSON_AddItemToObject(parsed, "changes", cJSON_DetachItemFromObject(parsed, "inverseChanges"));
    char *inverse = cJSON_Print(parsed);
    lks_document *document = open_text(after);
    lks_mutator *mutator;
    ASSERT_OK(lks_mutator_create(document, NULL, &mutator));
    ASSERT_OK(send_envelope(mutator, inverse, &(lks_receipt){0}));
    ck_assert_str_eq(source_of(document), before);
    lks_mutator_destroy(mutator);
    lks_document_destroy(document);
    cJSON_free(inverse);
    cJSON_Delete(parsed);
}

START_TEST(an_operation_writes_exactly_this)
{
    lks_document *document = open_text(rows[_i].before);
    lks_mutator *mutator;
    lks_receipt receipt;
    ASSERT_OK(lks_mutator_create(document, NULL, &mutator));
    send_envelope(mutator, envelope_of("", rows[_i].changes), &receipt);
    bool applies = rows[_i].after != NULL;
    ck_assert_msg(receipt.outcome ==
                      (applies ? LKS_ENVELOPE_APPLIED : LKS_ENVELOPE_MUTATION_VALIDATION_ERROR),
                  "%s", receipt.report);
    ck_assert_str_eq(source_of(document), applies ? rows[_i].after : rows[_i].before);
    assert_equals_fresh_parse(document);
    if (applies)
        assert_inverse_restores(receipt.report, rows[_i].after, rows[_i].before);
    ASSERT_OK(lks_document_undo(document, &(lks_change){0}));
    ck_assert_str_eq(source_of(document), rows[_i].before);
    lks_mutator_destroy(mutator);
    lks_document_destroy(document);
}
END_TEST

SUITE(envelope_operations)
{
    ADD_TABLE_TEST(an_operation_writes_exactly_this, rows);
}
