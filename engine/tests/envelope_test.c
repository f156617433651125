/* Envelopes as a whole: guards, diagnostics, duplicates, coalescing, telemetry and encodings. */
#include <stdio.h>
#include <string.h>

#include "base/encoding.h"
#include "envelope_fixtures.h"

/* The hashes of the attribute and of the element are published vectors. */
#define BUTTON "<Button Content=\"Apply\" />"
#define ATTRIBUTE_HASH "h64:3f52c401da77ebe5"
#define ELEMENT_HASH "h64:7e919415ed7fdbe5"
#define DIGEST "36a4d291d0f1988b59034737f7bd009c1df18fb8d38c41facd1c43297256d16e"
#define GUARDED(name, guard)                                                                       \
    "{`id`:`a`,`type`:`SetAttribute`," AT("0") ",`guard`:{" guard                                  \
                                               "},`payload`:{" LITERAL(name, "x") "}}"

static lks_document *document;
static lks_mutator *mutator;
static lks_receipt receipt;

static const char *fingerprint(void *context, const char *element_id)
{
    (void)context;
    return strcmp(element_id, "unknown") != 0 ? "rtfp:1" : NULL;
}

static bool confirm(void *context, const char *old_key, const char *new_key)
{
    (void)context;
    return strcmp(old_key, "A") == 0 && strcmp(new_key, "Yes") == 0;
}

static uint64_t tick(void *context)
{
    return *(uint64_t *)context += 1500;
}

static void finish(void)
{
    lks_mutator_destroy(mutator);
    lks_document_destroy(document);
    mutator = NULL;
    document = NULL;
}

static void start_with_file(const char *bytes, size_t byte_count)
{
    static uint64_t clock;
    ASSERT_OK(lks_document_open(bytes, byte_count, NULL, &document, NULL));
    ASSERT_OK(lks_mutator_create(
        document, &(lks_mutator_options){&clock, fingerprint, confirm, tick}, &mutator));
}

static void start(const char *source)
{
    start_with_file(source, strlen(source));
}

static lks_status send(const char *head, const char *changes)
{
    return send_envelope(mutator, envelope_of(head, changes), &receipt);
}

static void assert_has(const char *json, const char *part)
{
    ck_assert_msg(strstr(json, requoted(part)) != NULL, "no %s in %s", part, json);
}

static void undo_to(const char *source)
{
    ASSERT_OK(lks_document_undo(document, &(lks_change){0}));
    ck_assert_str_eq(source_of(document), source);
}

static const struct {
    const char *head;
    const char *changes;
    const char *report;
} verdicts[] = {
    {"`guards`:{`documentVersion`:`sha256:" DIGEST "`,`runtimeFingerprint`:`rtfp:1`},",
     GUARDED("Content", "`spanHash`:`" ATTRIBUTE_HASH "`"), "`Applied`"},
    {"`document`:{`version`:`2024-03-09T12:34:56Z:26:" DIGEST "`},", "", "`changed`:false"},
    {"", GUARDED("Content", "`spanHash`:`h64:07E919415ED7FDBE5`"), "`Applied`"},
    {"", GUARDED("Tag", "`spanHash`:`" ELEMENT_HASH "`,`parentSpanHash`:`h64:1`"), "`Applied`"},
    {"", GUARDED("Tag", "`spanHash`:` `"), "`Applied`"},
    {"`context`:{`elementId`:`unknown`},`guards`:{`runtimeFingerprint`:`2`},", "", "`Applied`"},

    {"`guards`:{`documentVersion`:`sha256:1`,`runtimeFingerprint`:`2`},",
     GUARDED("Content", "`spanHash`:`h64:1`"),
     "`operationId`:null,`guardType`:`documentVersion`,`expected`:`sha256:1`,"
     "`current`:`sha256:" DIGEST "`"},
    {"`document`:{`version`:`sha256:1`},", "", "`guardType`:`documentVersion`"},
    {"`guards`:{`runtimeFingerprint`:`2`},",
     SET("0", LITERAL("Content", "y")) "," GUARDED("Content", "`spanHash`:`h64:1`"),
     "`operationId`:`a`,`guardType`:`spanHash`,`expected`:`h64:1`,`current`:`" ATTRIBUTE_HASH
     "`,`conflictingSpans`:[{`span`:[8,23],`line`:1,`column`:9,`text`:`Content=\\`Apply\\``}]"},
    {"", GUARDED("Grid.Row", "`parentSpanHash`:`h64:1`"), "`guardType`:`parentSpanHash`"},
    {"`guards`:{`runtimeFingerprint`:`2`},", "",
     "`guardType`:`runtimeFingerprint`,`expected`:`2`,`current`:`rtfp:1`"},
    {"", "{`type`:`RemoveNode`," AT("7") ",`guard`:{`spanHash`:`h64:1`}}", "`current`:null"},
    {"", RENAME("0", "`oldKey`:`A`,`newKey`:`B`"), "`guardType`:`resourceKey`"},

    {"",
     SET("0", LITERAL("Tag", "1")) "," UPSERT("0", "`serialized`:`<A>\\n<B>`,`insertionIndex`:0"),
     "`operationId`:`op-2`,`diffPreview`:` <Button Content=\\`Apply\\` />\\n+<A>\\n+<B>\\n`"},
    {"", SET("0", "`name`:`Content`,`valueKind`:`Binding`,`newValue`:`{`"),
     "\\n-Content=\\`Apply\\`\\n+{\\n`"},
    {"`document`:{`mode`:`ReadOnly`},", "", "`MutationValidationError`"},
    {"`document`:{`mode`:`read-only`},", "", "must be one of: Writable ReadOnly"},
    {"", SET("0", LITERAL("Tag", "\\u0001")), "a character that XML does not allow"},
    {"", SET("0/attr:Tag", "`binding`:{`path`:3}"), "path\\` must be a string"},
    {"", SET("0/attr:Tag", "`binding`:{`converter`:{`key`:`k`}}"), "converter\\` must be a string"},
    {"`source`:{`gesture`:`Shake`},", "", "`UnsupportedGesture`"},
    {"`schemaVersion`:`1.7.0`,`later`:1,", "", "`Applied`"},
    {"`schemaVersion`:`2.0.0`,", "", "`SerializationError`"},
    {"`guards`:{`documentVersion`:5},", "", "`SerializationError`"},
    {"`inverseChanges`:[{}],", "", "inverse change 1"},
    {"", "{`type`:`Explode`}", "`SerializationError`"},
    {"", SET("0", "`name`:`Content`"),
     "`\\`newValue\\` is missing (xaml://doc/0)`,`operationId`:`op-1`"},
    {"", REORDER("0", "`newIndex`:0.5"), "must be a whole number"},
    {"", "]", "not valid JSON"},

    {"`source`:{`gesture`:`PasteSubtreeSibling`},", "", "`Applied`"},
    {"", OPERATION("RenameElement", "0", ""), "`SerializationError`"},
    {"",
     "{`type`:`SetNamespace`," AT("0") ",`guard`:{`spanHash`:`h64:1`},`payload`:{`name`:`xmlns`}}",
     "`current`:`" ELEMENT_HASH "`"},
    {"", REMOVE("7", ""), "names no element (xaml://doc/7)`"},
    {"", REORDER("0", "`newIndex`:0,`descriptorIds`:[`Gone@0/4`]"), "`descriptorId`:`Gone@0/4`}"},
};

START_TEST(an_envelope_gets_this_report_and_a_refused_one_changes_nothing)
{
    start(BUTTON);
    lks_status status = send(verdicts[_i].head, verdicts[_i].changes);
    assert_has(receipt.report, verdicts[_i].report);
    ck_assert((status == LKS_OK) == (receipt.outcome == LKS_ENVELOPE_APPLIED));
    ck_assert((status == LKS_ERROR_STALE) == (receipt.outcome == LKS_ENVELOPE_GUARD_FAILURE));
    if (status != LKS_OK)
        ck_assert_uint_eq(lks_text_version(lks_document_text(document)), 1);
}
END_TEST

static const struct {
    const char *path;
    bool contradicts;
} paths[] = {{"B[1].@V", false},      {"c:B", false},    {"P[0]/B[1]", false},
             {"B[1].Setters", false}, {"", false},       {"A[1].@V", true},
             {"B[0].@V", true},       {"B[1].@W", true}, {"Box", true}};

START_TEST(a_path_that_contradicts_its_id_gets_a_warning_and_the_id_decides)
{
    char change[256];
    snprintf(change, sizeof change,
             "{`type`:`SetAttribute`,`target`:{`descriptorId`:`c:B@0/"
             "1`,`path`:`%s`},`payload`:{" LITERAL("V", "1") "}}",
             paths[_i].path);
    start("<P xmlns:c='u:c'><A/><!--c--><c:B V=''/></P>");
    ASSERT_OK(send("", change));
    assert_has(source_of(document), "<c:B V='1'/>");
    ck_assert_int_eq(strstr(receipt.report, "\"warnings\"") != NULL, paths[_i].contradicts);
    if (paths[_i].contradicts)
        assert_has(receipt.report,
                   "which names B[1].@V`,`operationId`:`op-1`,`descriptorId`:`c:B@0/1`");
}
END_TEST

START_TEST(a_batch_that_arrives_twice_is_applied_once)
{
    const char *insertion = UPSERT("0", "`serialized`:`<B/>`,`insertionIndex`:9");
    start("<P><A/></P>");
    ck_assert_int_eq(send("`batchId`:`1`,`document`:{`version`:`0`},", insertion), LKS_ERROR_STALE);
    ASSERT_OK(send("`batchId`:`1`,", insertion));
    ASSERT_OK(send("`batchId`:`1`,`document`:{`version`:`0`},", insertion));
    ck_assert_int_eq(receipt.outcome, LKS_ENVELOPE_DUPLICATE);
    ck_assert_int_eq(send("`batchId`:`1`,", REMOVE("1", "")), LKS_ERROR_ARGUMENT);
    ASSERT_OK(send("", insertion));
    ASSERT_OK(send("", insertion));
    ck_assert_str_eq(source_of(document), "<P><A/><B/><B/><B/></P>");
}
END_TEST

#define APPEND "`mergeBehavior`:`Append`,"

START_TEST(a_drag_is_one_undo_step)
{
    start("<A V='0' W='0'/>");
    ASSERT_OK(send(APPEND, SET("0", LITERAL("V", "1"))));
    ASSERT_OK(send(APPEND, SET("0", LITERAL("V", "2"))));
    ck_assert(receipt.joined_latest);
    ASSERT_OK(send(APPEND, SET("0", LITERAL("W", "1"))));
    edit(document, "<A[] ", " ");
    ASSERT_OK(send(APPEND "`batchId`:`d`,", SET("0", LITERAL("W", "2"))));
    ASSERT_OK(send(APPEND "`batchId`:`d`,", SET("0", LITERAL("V", "3"))));
    ASSERT_OK(send("`mergeBehavior`:`MergeWithExistingBatch`,", REMOVE("0/attr:W", "")));
    undo_to("<A  V='2' W='1'/>");
    undo_to("<A V='2' W='1'/>");
    undo_to("<A V='2' W='0'/>");
    undo_to("<A V='0' W='0'/>");
}
END_TEST

START_TEST(telemetry_has_every_dimension_and_cuts_long_literals)
{
    char changes[1024];
    snprintf(changes, sizeof changes,
             SET("0", LITERAL("V", "%0255d\xC3\xA9secret")) "," REMOVE("0/attr:W", ""), 0);
    start("<A/>");
    ASSERT_OK(
        send("`batchId`:`b`,`source`:{`gesture`:`SetLocalValue`},`context`:{`frame`:`Theme`},",
             changes));
    assert_has(
        receipt.telemetry,
        "{`batchId`:`b`,`outcome`:`Applied`,`gesture`:`SetLocalValue`,`valueKind`:`Literal`,"
        "`previousValueKind`:null,`frame`:`Theme`,`changeTypes`:[`SetAttribute`,`RemoveNode`],"
        "`guardOutcome`:`Unchecked`,`documentSize`:4,");
    assert_has(receipt.telemetry, "00\xC3\xA9`,`literalCut`:true,`durationMs`:1.500}\n");
    send("", GUARDED("V", "`spanHash`:`h64:1`"));
    assert_has(receipt.telemetry,
               "`failureType`:`GuardFailure`,`operationId`:`a`,`guardType`:`spanHash`");
}
END_TEST

START_TEST(a_rename_is_confirmed_and_traced)
{
    start("<R><C Key='A'/><B V='{StaticResource A}'/></R>");
    ck_assert_int_eq(
        send("", RENAME("1", "`oldKey`:`A`,`newKey`:`No`,`requiresConfirmation`:true")),
        LKS_ERROR_ARGUMENT);
    ASSERT_OK(send("`inverseChanges`:[" REMOVE("2", "") "],",
                   RENAME("1", "`oldKey`:`A`,`newKey`:`Yes`,`requiresConfirmation`:true,"
                               "`traceImpact`:true")));
    assert_has(receipt.report,
               "`impact`:[{`oldKey`:`A`,`remainingReferences`:[`xaml://doc/2/attr:V`]}],"
               "`inverseChanges`:[" REMOVE("2", "") "]}");
}
END_TEST

START_TEST(malformed_source_refuses_only_what_touches_it)
{
    start("<P>\n<A V='1'/>\n<B/>\n<C/>\n</P>");
    lks_node_id moved = node_of(document, "<C");
    edit(document, "V='[1]'", "<<<");
    ck_assert_int_eq(send("", SET("1", LITERAL("V", "2"))), LKS_ERROR_DIRTY);
    ck_assert_int_eq(send("", SET("2", LITERAL("V", "2")) "," REMOVE("1", "")), LKS_ERROR_DIRTY);
    assert_has(receipt.report, "`operationId`:`op-2`");
    ASSERT_OK(send("", SET("2", LITERAL("V", "2"))));
    ck_assert_str_eq(source_of(document), "<P>\n<A V='<<<'/>\n<B V=\"2\"/>\n<C/>\n</P>");
    edit(document, "V='[<<<]'", "");
    ASSERT_OK(send("", REORDER("3", "`newIndex`:0")));
    ck_assert(node_of(document, "<C") == moved);
}
END_TEST

static const lks_encoding encodings[] = {{"UTF-16BE", true},
                                         {"UTF-32LE", true},
                                         {"UTF-32BE", true},
                                         {"UTF-32LE", false},
                                         {"UTF-32BE", false}};

START_TEST(a_file_keeps_its_encoding)
{
    lks_buffer before = {0}, after = {0}, saved = {0};
    ASSERT_OK(lks_encode(lks_scan_string(BUTTON), &encodings[_i], &before, NULL));
    ASSERT_OK(
        lks_encode(lks_scan_string("<Button Content=\"x\" />"), &encodings[_i], &after, NULL));
    start_with_file(before.bytes, before.size);
    ck_assert_int_eq(send("`document`:{`version`:`sha256:" DIGEST "`},", ""), LKS_ERROR_STALE);
    ASSERT_OK(send("", GUARDED("Content", "`spanHash`:`" ATTRIBUTE_HASH "`")));
    ASSERT_OK(lks_document_encode(document, lks_buffer_write, &saved));
    ck_assert_uint_eq(saved.size, after.size);
    ck_assert_mem_eq(saved.bytes, after.bytes, after.size);
    lks_buffer_free(&before);
    lks_buffer_free(&after);
    lks_buffer_free(&saved);
}
END_TEST

START_TEST(an_unencodable_character_becomes_a_reference_or_is_refused)
{
    start("<?xml version='1.0' encoding='ISO-8859-1'?><A/>");
    ASSERT_OK(send("", SET("0", LITERAL("V", "\\u00e9\\u2192"))));
    assert_has(source_of(document), "V=`\xC3\xA9&#8594;`");
    ck_assert_int_eq(send("", UPSERT("0", "`serialized`:`<B><!--\\u2192--></B>`")),
                     LKS_ERROR_ENCODING);
}
END_TEST

START_TEST(a_description_has_both_kinds_of_id_and_every_hash)
{
    lks_buffer json = {0};
    start("<P><!--c--><P.Q/>" BUTTON "</P>");
    ASSERT_OK(lks_document_describe(document, lks_buffer_write, &json));
    assert_has(json.bytes,
               "{`descriptorId`:`xaml://doc/2`,`name`:`Button`,`pathId`:`Button@0/1`,"
               "`path`:`Button[1]`,`span`:[17,43],`spanHash`:`" ELEMENT_HASH "`,"
               "`startTagSpan`:[17,43],`startTagHash`:`" ELEMENT_HASH "`,`attributes`:["
               "{`descriptorId`:`xaml://doc/2/attr:Content`,`name`:`Content`,`value`:`Apply`,"
               "`span`:[25,40],`spanHash`:`" ATTRIBUTE_HASH "`}]}");
    lks_buffer_free(&json);
}
END_TEST

SUITE(envelope)
{
    tcase_add_checked_fixture(tests, NULL, finish);
    ADD_TABLE_TEST(an_envelope_gets_this_report_and_a_refused_one_changes_nothing, verdicts);
    ADD_TABLE_TEST(a_path_that_contradicts_its_id_gets_a_warning_and_the_id_decides, paths);
    tcase_add_test(tests, a_batch_that_arrives_twice_is_applied_once);
    tcase_add_test(tests, a_drag_is_one_undo_step);
    tcase_add_test(tests, telemetry_has_every_dimension_and_cuts_long_literals);
    tcase_add_test(tests, a_rename_is_confirmed_and_traced);
    tcase_add_test(tests, malformed_source_refuses_only_what_touches_it);
    ADD_TABLE_TEST(a_file_keeps_its_encoding, encodings);
    tcase_add_test(tests, an_unencodable_character_becomes_a_reference_or_is_refused);
    tcase_add_test(tests, a_description_has_both_kinds_of_id_and_every_hash);
}
