/* The engine against Expat and against fresh loads, where stress runs seldom or never go: in the
 * DOCTYPE's grammar, and through the DOM operations that no gesture uses. */
#include <lockstep/lockstep.h>

#include "base/utf8.h"
#include "check/patches/mirror.h"
#include "languages/svg/grammar/phrases.h"
#include "languages/xml/oracle.h"
#include "targets/builtin/editor.h"
#include "tests/suites.h"

static const char *const prologs[] = {
    "<?xml version='1.0' encoding='UTF-8' standalone='yes' ?><!DOCTYPE a PUBLIC '-//p' \"s\" [\n"
    "<!ENTITY t 'x&#38;#60;&u;'><!ENTITY u \" y\r\n\"><!ENTITY m 'p<b "
    "k=\"&t;\">&t;<!--c--></b>q'>\n"
    "<!ENTITY % p SYSTEM 'p'><!ENTITY x SYSTEM 'x' NDATA n><?i d?><!-- c -->]>"
    "<a k='&t;'>s&m;&m;&t;<![CDATA[c]]></a>",
    "<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)+|e*)><!ELEMENT c EMPTY>\n"
    "<!NOTATION n PUBLIC 'p'><!NOTATION o SYSTEM 's'><!ENTITY e 'v'>\n"
    "<!ATTLIST a i ID #REQUIRED j (x|1) 'x' k NOTATION (n|o) #IMPLIED l CDATA #FIXED '&e;'>\n"
    "%p; <!ENTITY f 'w'>]><a i=' a  &e; ' l=' a  b '>&e;&f;<?i?></a><!--z-->",
};

static void mutate(lks_buffer *text, lks_random *random)
{
    static const char *const pieces[] = {"",
                                         "",
                                         "",
                                         " ",
                                         "\r",
                                         "<",
                                         ">",
                                         "&",
                                         ";",
                                         "%",
                                         "'",
                                         "\"",
                                         "(",
                                         ")",
                                         "|",
                                         ",",
                                         "*",
                                         "#",
                                         "[",
                                         "]",
                                         "-",
                                         "?",
                                         "!",
                                         ":",
                                         "1",
                                         "x",
                                         "\t",
                                         "&t;",
                                         "&m;",
                                         "&x;",
                                         "&#13;",
                                         "%p;",
                                         "\xC3\xA9",
                                         "\xC2\xB7",
                                         "\xF0\x9F\x98\x80",
                                         "\xEF\xBB\xBF",
                                         "\x01"};
    size_t start = lks_random_below(random, text->size + 1);
    size_t length = lks_random_below(random, lks_random_percent(random, 80) ? 2 : 12);
    lks_span span = {start, lks_min(start + length, text->size)};
    while (lks_utf8_is_continuation(text->bytes[span.start_byte]))
        span.start_byte--;
    while (lks_utf8_is_continuation(text->bytes[span.end_byte]))
        span.end_byte++;
    const char *piece = LKS_PICK(random, pieces);
    lks_buffer_splice(text, (lks_edit){span, piece, strlen(piece)});
}

/* `editor` needs only its document. */
static bool agrees_with_expat(lks_editor *editor, lks_scan source, lks_snapshot *live)
{
    lks_snapshot expected = {0};
    lks_dirty_region region;
    lks_builtin_target.tree->read(editor, live);
    bool is_accepted = lks_oracle_parse(source, &expected, NULL);
    bool agrees = is_accepted != lks_document_dirty_region(editor->document, 0, &region) &&
                  (!is_accepted || lks_snapshot_first_difference(&expected, live) == LKS_NOWHERE);
    lks_snapshot_free(&expected);
    return agrees;
}

static lks_editor load(lks_scan source)
{
    lks_editor editor = {0};
    lks_document_options options = {.is_utf8_text = true};
    if (lks_document_open(source.at, lks_scan_length(source), &options, &editor.document, NULL) ||
        lks_scene_create(editor.document, NULL, &editor.scene) ||
        lks_canvas_create(NULL, NULL, 200, 150, &editor.canvas))
        ck_abort_msg("cannot load %.1500s", source.at);
    return editor;
}

static void unload(lks_editor *editor)
{
    lks_canvas_destroy(editor->canvas);
    lks_scene_destroy(editor->scene);
    lks_document_destroy(editor->document);
}

START_TEST(damaged_prologs_get_expats_verdict_and_tree)
{
    enum {
        ROUNDS = 15000
    };
    lks_random random = lks_random_make((uint64_t)_i, 0);
    lks_buffer text = LKS_BUFFER;
    lks_snapshot live = {0};
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
        lks_buffer_set(&text, lks_scan_string(prologs[_i]));
        for (int count = 1 + round % 2; count > 0; count--)
            mutate(&text, &random);
        lks_editor editor = load(lks_buffer_scan(&text));
        if (!agrees_with_expat(&editor, lks_buffer_scan(&text), &live))
            ck_abort_msg("%s", text.bytes);
        accepted += live.elements.count > 0 ? 1 : 0;
        unload(&editor);
    }
    /* Both verdicts must be well exercised. */
    ck_assert_int_gt(accepted, ROUNDS / 20);
    ck_assert_int_lt(accepted, ROUNDS / 2);
    lks_buffer_free(&text);
    lks_snapshot_free(&live);
}
END_TEST

static lks_operation pick_operation(lks_phraser *phraser, const lks_snapshot *tree,
                                    lks_buffer *value)
{
    static const lks_operation_kind kinds[] = {LKS_OPERATION_MOVE,
                                               LKS_OPERATION_MOVE,
                                               LKS_OPERATION_MOVE,
                                               LKS_OPERATION_INSERT,
                                               LKS_OPERATION_INSERT,
                                               LKS_OPERATION_SET_ATTRIBUTE,
                                               LKS_OPERATION_REMOVE_ATTRIBUTE,
                                               LKS_OPERATION_SET_TEXT,
                                               LKS_OPERATION_REMOVE};
    lks_random *random = phraser->random;
    lks_operation operation = {.kind = LKS_PICK(random, kinds), .name = "fill"};
    operation.node = tree->nodes.items[lks_random_below(random, tree->nodes.count)].id;
    const lks_snapshot_node *place =
        &tree->nodes.items[1 + lks_random_below(random, tree->nodes.count - 1)];
    bool appends = place->kind == LKS_NODE_ELEMENT && lks_random_percent(random, 50);
    operation.parent = appends ? place->id : tree->nodes.items[place->parent].id;
    operation.before = appends ? 0 : place->id;
    lks_buffer_truncate(value, 0);
    lks_phrase(phraser, operation.kind == LKS_OPERATION_INSERT ? "{group}" : "{paint}", value);
    /* In a DOM value a reference is only text. That is no paint, and would keep the last one. */
    bool is_invalid =
        operation.kind == LKS_OPERATION_SET_ATTRIBUTE && strchr(value->bytes, '&') != NULL;
    operation.value = is_invalid ? "teal" : value->bytes;
    return operation;
}

static void assert_draws_as_fresh(lks_editor *editor, lks_scan source)
{
    lks_editor fresh = load(source);
    ASSERT_OK(lks_canvas_render(editor->canvas, editor->scene, (lks_view){.zoom = 0.6}));
    ASSERT_OK(lks_canvas_render(fresh.canvas, fresh.scene, (lks_view){.zoom = 0.6}));
    ck_assert(memcmp(lks_canvas_pixels(editor->canvas), lks_canvas_pixels(fresh.canvas),
                     sizeof(uint32_t) * 200 * 150) == 0);
    unload(&fresh);
}

static void assert_mirrors(lks_mirror *mirror, const lks_patch_stream *stream,
                           const lks_snapshot *live)
{
    ck_assert_pstr_eq(lks_mirror_follow(mirror, lks_patch_stream_cycle(stream), NULL), NULL);
    lks_snapshot mirrored = {0};
    lks_mirror_read(mirror, &mirrored);
    ck_assert(lks_snapshot_first_difference(live, &mirrored) == LKS_NOWHERE);
    lks_snapshot_free(&mirrored);
}

START_TEST(dom_operations_keep_source_tree_mirror_and_picture_together)
{
    lks_random random = lks_random_make((uint64_t)_i, 1);
    lks_phraser phraser = lks_phraser_make(&random, 300, 200);
    lks_buffer source = LKS_BUFFER;
    lks_buffer values[] = {LKS_BUFFER, LKS_BUFFER};
    lks_snapshot live = {0};
    lks_generate_document(&random, &source);
    lks_editor editor = load(lks_buffer_scan(&source));
    lks_builtin_target.tree->read(&editor, &live);
    lks_mirror *mirror = lks_mirror_create();
    ASSERT_OK(lks_patch_stream_create(editor.document, 2, &editor.stream));
    assert_mirrors(mirror, editor.stream, &live);

    int applied = 0;
    for (int round = 0; round < 120; round++) {
        lks_operation operations[2];
        size_t count = 1 + (size_t)round % 2;
        for (size_t i = 0; i < count; i++)
            operations[i] = pick_operation(&phraser, &live, &values[i]);
        lks_change change;
        if (lks_document_write(editor.document, operations, count, &change) != LKS_OK)
            continue;
        applied++;
        for (size_t i = 0; i < change.delta_count; i++)
            lks_buffer_splice(&source, change.deltas[i]);
        ASSERT_OK(lks_scene_apply(editor.scene, &change));
        ck_assert(agrees_with_expat(&editor, lks_buffer_scan(&source), &live));
        ASSERT_OK(lks_patch_stream_apply(editor.stream, &change, NULL));
        assert_mirrors(mirror, editor.stream, &live);
        assert_draws_as_fresh(&editor, lks_buffer_scan(&source));
        lks_node moved;
        if (operations[0].kind == LKS_OPERATION_MOVE && count == 1)
            ck_assert(lks_document_node(editor.document, operations[0].node, &moved) &&
                      moved.parent == operations[0].parent);
    }
    ck_assert_int_gt(applied, 15);

    lks_mirror_destroy(mirror);
    lks_patch_stream_destroy(editor.stream);
    unload(&editor);
    lks_snapshot_free(&live);
    lks_buffer_free(&source);
    lks_buffer_free(&values[0]);
    lks_buffer_free(&values[1]);
    lks_phraser_free(&phraser);
}
END_TEST

SUITE(differential)
{
    ADD_TABLE_TEST(damaged_prologs_get_expats_verdict_and_tree, prologs);
    tcase_add_loop_test(tests, dom_operations_keep_source_tree_mirror_and_picture_together, 0, 40);
}
