/* Out-of-memory cases for document.h and text.h. */
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "base/gzip.h"
#include "tests/oom_run.h"
#include "xml/document.h"

#define PLAIN "<svg>\n  <g id='g'>\n    <rect x='1' y='2'/>text<!--c-->\n  </g>\n  <a/>\n</svg>"
#define ENTITIES                                                                                   \
    "<?xml version='1.0'?><!DOCTYPE svg [<!ENTITY t 'x&#38;#60;'><!ENTITY m '<g "                  \
    "k=\"&t;\">&t;</g>'>"                                                                          \
    "<!ATTLIST a i ID #IMPLIED>]><?p d?><svg><a i=' b '>&m;&t;<![CDATA[c]]></a><b/></svg>"
#define LATIN "<?xml version='1.0' encoding='ISO-8859-1'?><a>\xE9</a>"
#define TWICE(text) text text
#define LONG_TEXT TWICE(TWICE(TWICE(TWICE(TWICE("<g/>and then some words, to fill a chunk ")))))

static void make_edit(oom_run *r, const char *marked, const char *text)
{
    lks_intent intent = intent_for(r, marked, text);
    MUST(lks_document_edit(r->document, &intent, &r->change));
}

/* With a step to undo and a step to redo, either of which a failed call could lose. */
static void open_with_history(oom_run *r, const char *source)
{
    oom_open(r, source);
    make_edit(r, "[]</svg>", "u");
    make_edit(r, "[]</svg>", "r");
    MUST(lks_document_undo(r->document, &r->change));
}

/* If the case has a `text`, the file is compressed. */
static lks_buffer file_of(const oom_case *t)
{
    lks_buffer file = {.allocator = &reliable_allocator};
    if (t->text != NULL)
        MUST(lks_gzip(lks_scan_string(t->source), &file));
    else
        lks_buffer_append_string(&file, t->source);
    return file;
}

static void opening(oom_run *r, const oom_case *t)
{
    lks_buffer file = file_of(t);
    lks_document_options options = {.allocator = &failing_allocator};
    lks_error error = {0};
    CALL_WITH_OOM(r, lks_document_open(file.bytes, file.size, &options, &r->document, &error));
    check_error(r, &error);
    lks_buffer_free(&file);
}

static void open_file(oom_run *r, const oom_case *t)
{
    lks_buffer file = file_of(t);
    lks_document_options options = {.allocator = &failing_allocator};
    MUST(lks_document_open(file.bytes, file.size, &options, &r->document, NULL));
    lks_buffer_free(&file);
    if (t->place != NULL)
        make_edit(r, t->place, t->status == LKS_OK ? "e" : "\xF0\x9F\x98\x80");
}

static void encoding(oom_run *r, const oom_case *t)
{
    open_file(r, t);
    CALL_WITH_OOM(r, lks_document_encode(r->document, lks_buffer_write, &r->outputs));
    check_document_error(r);
}

static void saving(oom_run *r, const oom_case *t)
{
    char path[32];
    snprintf(path, sizeof path, "lockstep-test-%ld", (long)getpid());
    open_file(r, t);
    CALL_WITH_OOM(r, lks_document_save(r->document, path));
    check_document_error(r);
    lks_file_read(path, SIZE_MAX, &r->outputs, NULL);
    unlink(path);
}

static void edit_with_oom(oom_run *r, lks_intent intent)
{
    CALL_WITH_OOM(r, lks_document_edit(r->document, &intent, &r->change));
    check_document_error(r);
}

static void editing(oom_run *r, const oom_case *t)
{
    open_with_history(r, t->source);
    edit_with_oom(r, intent_for(r, t->place, t->text));
}

static void typing_on(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    make_edit(r, "[]text", "t");
    lks_intent intent = intent_for(r, t->place, t->text);
    intent.continues_typing = true;
    edit_with_oom(r, intent);
}

static void editing_while_dirty(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    make_edit(r, "[]<rect", "<b>");
    make_edit(r, "<a[]", " &");
    edit_with_oom(r, intent_for(r, t->place, t->text));
}

static void editing_with_full_reparses(oom_run *r, const oom_case *t)
{
    lks_document_options options = {.allocator = &failing_allocator, .reparses_fully = true};
    MUST(lks_document_open(t->source, strlen(t->source), &options, &r->document, NULL));
    edit_with_oom(r, intent_for(r, t->place, t->text));
}

/* If the case has a `text`, the file is opened as plain text. */
static void joining_a_splice(oom_run *r, const oom_case *t)
{
    lks_document_options options = {.allocator = &failing_allocator,
                                    .is_plain_text = t->text != NULL};
    MUST(lks_document_open(t->source, strlen(t->source), &options, &r->document, NULL));
    make_edit(r, "te[x]t", "s");
    lks_edit edits[] = {{span_of(r->document, "1"), "10", 2},
                        {span_of(r->document, "st<"), "<", 1}};
    CALL_WITH_OOM(r, lks_document_splice(r->document, edits, LKS_COUNT(edits), true, &r->change));
    check_document_error(r);
}

static void undoing(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    make_edit(r, t->place, t->text);
    CALL_WITH_OOM(r, lks_document_undo(r->document, &r->change));
    check_document_error(r);
}

static void redoing(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    make_edit(r, t->place, t->text);
    MUST(lks_document_undo(r->document, &r->change));
    CALL_WITH_OOM(r, lks_document_redo(r->document, &r->change));
    check_document_error(r);
}

static void write_with_oom(oom_run *r, const lks_operation *operations, size_t count)
{
    CALL_WITH_OOM(r, lks_document_write(r->document, operations, count, &r->change));
    check_document_error(r);
}

static void writing_attributes(oom_run *r, const oom_case *t)
{
    open_with_history(r, t->source);
    lks_node_id rect = node_of(r->document, "<rect");
    lks_operation batch[] = {
        {LKS_OPERATION_SET_ATTRIBUTE, rect, .name = "x", .value = "'&"},
        {LKS_OPERATION_REMOVE_ATTRIBUTE, rect, .name = "y"},
        {LKS_OPERATION_SET_ATTRIBUTE, node_of(r->document, "<a"), .name = "n", .value = "v"}};
    write_with_oom(r, batch, LKS_COUNT(batch));
}

static void moving(oom_run *r, const oom_case *t)
{
    open_with_history(r, t->source);
    lks_operation move = {LKS_OPERATION_MOVE, node_of(r->document, t->place),
                          .parent = node_of(r->document, t->text)};
    write_with_oom(r, &move, 1);
}

static void inserting(oom_run *r, const oom_case *t)
{
    open_with_history(r, t->source);
    lks_operation insert = {LKS_OPERATION_INSERT, .parent = node_of(r->document, t->place),
                            .value = t->text};
    write_with_oom(r, &insert, 1);
}

static void setting_text_and_removing(oom_run *r, const oom_case *t)
{
    open_with_history(r, t->source);
    lks_operation batch[] = {
        {LKS_OPERATION_SET_TEXT, node_of(r->document, t->place), .value = t->text},
        {LKS_OPERATION_REMOVE, .node = node_of(r->document, "<rect")}};
    write_with_oom(r, batch, LKS_COUNT(batch));
}

static void anchoring(oom_run *r, const oom_case *t)
{
    lks_document_options options = {.allocator = &failing_allocator};
    MUST(lks_document_open(t->source, strlen(t->source), &options, &r->document, NULL));
    lks_anchor *anchor;
    CALL_WITH_OOM(
        r, lks_text_add_anchor(lks_document_text(r->document), 3, LKS_BIAS_AFTER, "a", &anchor));
}

static void tracing(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    CALL_WITH_OOM(
        r, lks_text_trace_anchors(lks_document_text(r->document), lks_buffer_write, &r->outputs));
}

static const oom_case rows[] = {
    {opening, .source = PLAIN},
    {opening, .source = ENTITIES},
    {opening, .source = "<svg><a b='c' b='d'></svg>"},
    {opening, .source = "\xFF\xFE\x3C\x01"},
    {opening, .source = "<!DOCTYPE a [<!ENTITY m 'x<b/>y'>]><a k='\r\n\t'>\r\n&amp;&m;z</a>"},
    {opening, .source = LATIN, .text = "gzip"},
    {opening, "<?xml version='1.0' encoding='CP932'?><a>\x87\x90</a>",
     .status = LKS_ERROR_ENCODING},
    {encoding, .source = "\xEF\xBB\xBF" PLAIN},
    {encoding, .source = LATIN, .text = "gzip"},
    {encoding, LATIN, "<a>[]", .status = LKS_ERROR_ENCODING},
    {saving, LATIN, "<a>[]", .text = "gzip"},

    {editing, "<svg><g><a/><b/></g><c/></svg>", "[<g><a/><b/></g><c/>]",
     .text = "<c/><h><b/><a/></h>"},
    {editing, PLAIN, "x='[1]'", .text = "&amp;"},
    {editing, PLAIN, "[x='1'] y", .text = "w='3' h='4'"},
    {editing, PLAIN, "te[x]t", .text = "&#120;"},
    {editing, PLAIN, "[<rect x='1' y='2'/>]", .text = "<b><rect x='1' y='3'/></b><c/>"},
    {editing, PLAIN, "[]<svg>", .text = "<!--top-->"},
    {editing, PLAIN, "x='1[']", .text = ""},
    {editing, PLAIN, "[</g>]", .text = ""},
    {editing, PLAIN, "[]text", .text = "<!--"},
    {editing, "<svg>" LONG_TEXT "</svg>", "<svg>[]", .text = TWICE(TWICE("<a/>."))},
    {editing, "<svg/><!--</svg>-->", "<!--[]", .text = LONG_TEXT},
    {editing, ENTITIES, "t '[x]", .text = "y"},
    {editing, ENTITIES, "[]<b/>", .text = "&m;"},
    {typing_on, PLAIN, "t[]text", .text = "t"},
    {editing_while_dirty, PLAIN, "[]text", .text = "</b>"},
    {editing_while_dirty, PLAIN, "<a [&]", .text = ""},
    {editing_while_dirty, PLAIN, "id='[g]'", .text = "h"},
    {editing_with_full_reparses, PLAIN, "x='[1]'", .text = "2"},
    {editing_with_full_reparses, PLAIN, "x='[1]'", .text = "<"},
    {joining_a_splice, .source = PLAIN},
    {joining_a_splice, PLAIN, .text = "plain"},
    {undoing, PLAIN, "[<rect x='1' y='2'/>text]", .text = ""},
    {undoing, PLAIN, "[]<rect", .text = "<"},
    {redoing, ENTITIES, "[]<b/>", .text = "<c>&m;</c>"},

    {writing_attributes, .source = PLAIN},
    {moving, PLAIN, "<g", .text = "<a"},
    {moving, ENTITIES, "<a i", .text = "<b/>"},
    {inserting, PLAIN, "<g", .text = "<b c='d'>e</b>"},
    {inserting, PLAIN, "<a", "<b>", LKS_ERROR_MALFORMED},
    {setting_text_and_removing, "<svg><?p?><rect/></svg>", "<?p", .text = "data"},
    {setting_text_and_removing, "<svg>a<rect/></svg>", "a<", .text = "\r"},
    {setting_text_and_removing, PLAIN, "<a", .text = "1 < 2"},

    {anchoring, .source = PLAIN},
    {tracing, .source = PLAIN},
};

OOM_CASES(rows)
