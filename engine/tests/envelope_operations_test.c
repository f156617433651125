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
     "<A V='{CompiledBinding P, Delay=5, Mode=TwoWay}'/>"},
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
