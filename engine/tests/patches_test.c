/* The stream's own guarantees. The harness's mirror checks it against the protocol at every
 * step. */
#include <lockstep/patches.h>

#include "fixtures.h"
#include "generate/pcg32.h"

static lks_document *document;
static lks_patch_stream *stream;
static lks_buffer json;

static void open_stream(const char *source, size_t most_detached)
{
    document = open_text(source);
    ASSERT_OK(lks_patch_stream_create(document, most_detached, &stream));
}

static void close_stream(void)
{
    lks_patch_stream_destroy(stream);
    lks_document_destroy(document);
    lks_buffer_free(&json);
}

/* With apostrophes for quotes, to be read more easily here. */
static const char *latest_cycle(void)
{
    lks_buffer_truncate(&json, 0);
    ASSERT_OK(lks_patch_cycle_write(NULL, lks_patch_stream_cycle(stream), lks_buffer_write, &json));
    for (char *quote = json.bytes; (quote = strchr(quote, '"')) != NULL;)
        *quote = '\'';
    return json.bytes;
}

static const char *follow(lks_change change)
{
    ASSERT_OK(lks_patch_stream_apply(stream, &change, NULL));
    return latest_cycle();
}

static const char *undo(void)
{
    lks_change change;
    ASSERT_OK(lks_document_undo(document, &change));
    return follow(change);
}

START_TEST(the_first_cycle_builds_the_tree_from_the_top)
{
    open_stream("<?go now?><a k='&lt;'>x\n</a>", 0);
    ck_assert_str_eq(
        latest_cycle(),
        "[{'type':'create','id':'1','elementType':'#instruction','props':{'0':'now','name':'go'}},"
        "{'type':'insert','parentId':'root','id':'1','beforeId':null},"
        "{'type':'create','id':'2','elementType':'a','props':{'k':'<'}},"
        "{'type':'insert','parentId':'root','id':'2','beforeId':null},"
        "{'type':'create','id':'3','elementType':'#text','props':{'0':'x\\n'}},"
        "{'type':'insert','parentId':'2','id':'3','beforeId':null}]");
    ck_assert_uint_eq(lks_patch_stream_id(stream, node_of(document, "<a")), 2);
    ck_assert_uint_eq(lks_patch_stream_id(stream, lks_document_top(document)), 0);
}
END_TEST

static const struct {
    const char *place;
    const char *text;
    const char *cycle;
} edits[] = {
    {"k='[1]'", "2", "[{'type':'setProp','id':'2','name':'k','value':'2'}]"},
    {"[ k='1']", "", "[{'type':'removeProp','id':'2','name':'k'}]"},
    {">[t]<", "u", "[{'type':'setText','id':'3','text':'u'}]"},
    {">[t]<", "", "[{'type':'remove','id':'3'}]"},
    {"[<b k='1'>t</b>]", "", "[{'type':'detach','id':'2'}]"},
    {"[<b k='1'>t</b><c/><d/>]", "<c/><d/><b k='1'>t</b>",
     "[{'type':'move','parentId':'1','id':'2','beforeId':null}]"},
    {"[<c/>]", "<g><c/></g>",
     "[{'type':'detach','id':'4'},{'type':'create','id':'6','elementType':'g','props':{}},"
     "{'type':'insert','parentId':'1','id':'6','beforeId':'5'},"
     "{'type':'attach','parentId':'6','id':'4','beforeId':null}]"},
    {"<c[/]>", "", "[]"},
};

START_TEST(an_edit_gives_just_its_patches)
{
    open_stream("<a><b k='1'>t</b><c/><d/></a>", 0);
    ck_assert_str_eq(follow(edit(document, edits[_i].place, edits[_i].text)), edits[_i].cycle);
}
END_TEST

START_TEST(the_cache_of_detached_subtrees_is_bounded)
{
    open_stream("<a><b>t</b><c/></a>", 1);
    lks_node_id dead = node_of(document, "<c");
    follow(edit(document, "[<b>t</b>]", ""));
    ck_assert_str_eq(follow(edit(document, "[<c/>]", "")),
                     "[{'type':'detach','id':'4'},{'type':'remove','id':'2'}]");
    ck_assert_str_eq(undo(), "[{'type':'attach','parentId':'1','id':'4','beforeId':null}]");
    ck_assert_uint_eq(lks_patch_stream_id(stream, dead), 0);
    ck_assert_uint_eq(lks_patch_stream_id(stream, node_of(document, "<c")), 4);
    ck_assert_ptr_nonnull(strstr(undo(), "{'type':'create','id':'5','elementType':'b'"));
}
END_TEST

START_TEST(a_change_that_does_not_fit_is_refused_whole)
{
    open_stream("<a><b/></a>", 0);
    lks_node_id b = node_of(document, "<b");
    const lks_mutation mutations[] = {
        {.kind = LKS_MUTATION_NODE_REMOVED, .node = b},
        {.kind = LKS_MUTATION_ATTRIBUTE_SET, .node = b, .name = "k", .value = "v"}};
    lks_error error;
    ck_assert_int_eq(
        lks_patch_stream_apply(stream, &(lks_change){.mutations = mutations, .mutation_count = 2},
                               &error),
        LKS_ERROR_ARGUMENT);
    ck_assert_str_eq(error.message, "mutation 1: a mutation names a node that does not exist");
    ck_assert_str_eq(follow(edit(document, "<b[]/>", " k='v'")),
                     "[{'type':'setProp','id':'2','name':'k','value':'v'}]");
}
END_TEST

enum {
    ROWS = 10
};

static void write_rows(const size_t order[ROWS], const char *indentation, lks_buffer *source)
{
    lks_buffer_truncate(source, 0);
    for (size_t i = 0; i < ROWS; i++)
        lks_buffer_printf(source, "%s<row id='%zu'>%zu</row>", indentation, order[i], order[i]);
}

/* By trying every subset. */
static size_t count_most_in_order(const size_t order[ROWS])
{
    size_t most = 0;
    for (unsigned subset = 0; subset < 1U << ROWS; subset++) {
        size_t count = 0;
        size_t least = 0;
        for (size_t i = 0; i < ROWS; i++) {
            if ((subset >> i & 1U) != 0 && order[i] >= least) {
                least = order[i];
                count++;
            }
        }
        most = count > most ? count : most;
    }
    return most;
}

START_TEST(a_shuffle_takes_the_fewest_moves_and_keeps_every_row)
{
    lks_random random = lks_random_make((uint64_t)_i, 1);
    const char *indentation = _i % 2 == 0 ? "" : "\n  ";
    size_t order[ROWS];
    for (size_t i = 0; i < ROWS; i++)
        order[i] = i;
    lks_buffer rows = {0};
    lks_buffer source = {0};
    write_rows(order, indentation, &rows);
    lks_buffer_printf(&source, "<list>%s</list>", rows.bytes);
    open_stream(source.bytes, 0);
    lks_patch_id id_of_first = lks_patch_stream_id(stream, node_of(document, "<row id='0'"));
    for (size_t i = 0; i < ROWS; i++) {
        size_t other = lks_random_below(&random, i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    lks_span all = span_of(document, rows.bytes);
    write_rows(order, indentation, &rows);
    lks_change change;
    ASSERT_OK(try_edit(document, all, rows.bytes, &change));

    ck_assert_ptr_null(strstr(follow(change), "'row'"));
    size_t moves = 0;
    for (const char *at = json.bytes; (at = strstr(at, "'move'")) != NULL; at++)
        moves++;
    ck_assert_uint_eq(moves, ROWS - count_most_in_order(order));
    ck_assert_uint_eq(lks_patch_stream_id(stream, node_of(document, "<row id='0'")), id_of_first);
    lks_buffer_free(&rows);
    lks_buffer_free(&source);
}
END_TEST

SUITE(patches)
{
    tcase_add_checked_fixture(tests, NULL, close_stream);
    tcase_add_test(tests, the_first_cycle_builds_the_tree_from_the_top);
    ADD_TABLE_TEST(an_edit_gives_just_its_patches, edits);
    tcase_add_test(tests, the_cache_of_detached_subtrees_is_bounded);
    tcase_add_test(tests, a_change_that_does_not_fit_is_refused_whole);
    tcase_add_loop_test(tests, a_shuffle_takes_the_fewest_moves_and_keeps_every_row, 0, 20);
}
