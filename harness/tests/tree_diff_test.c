/* How two trees are aligned, folded and written. */
#include "report/bundle/trees.h"
#include "shell.h"

/* Each letter is a node, and its children follow it in brackets. */
static lks_snapshot tree_of(const char *shape)
{
    lks_snapshot tree = {0};
    lks_scan nothing = lks_scan_string("");
    lks_snapshot_clear(&tree);
    lks_snapshot_open(&tree, LKS_NODE_DOCUMENT, nothing, nothing);
    for (const char *at = shape; *at != '\0'; at++) {
        if (lks_is_letter(*at))
            lks_snapshot_open(&tree, LKS_NODE_ELEMENT, (lks_scan){at, at + 1}, nothing);
        if (*at == ')' || (*at != '(' && at[1] != '('))
            lks_snapshot_close(&tree);
    }
    lks_snapshot_close(&tree);
    return tree;
}

/* Frees the trees. Gives tree.diff without its heading. */
static const char *write_diff(lks_snapshot expected, lks_snapshot actual)
{
    lks_tree_diff diff = lks_diff_trees(&expected, &actual);
    lks_folder folder = {.path = "."};
    ck_assert(lks_write_trees(&diff, &folder, &LKS_BUFFER));
    free(folder.last_path);
    lks_tree_diff_free(&diff);
    lks_snapshot_free(&expected);
    lks_snapshot_free(&actual);
    return get_file("tree.diff") + strlen("--- expected\n+++ actual\n");
}

static const struct {
    const char *expected;
    const char *actual;
    const char *diff;
} alignments[] = {
    {"a(b)a(c)", "a(c)", "- a\n-   b\n  a\n    c\n"},
    {"r(abc)", "r(xaybz)", "  r\n+   x\n    a\n+   y\n    b\n-   c\n+   z\n"},
    {"a(bc)", "x(bc)", "- a\n+ x\n    b\n    c\n"},
    {"a(b)", "", "- a\n-   b\n"},
    {"a(b)c", "a(bc)", "  a\n    b\n+   c\n- c\n"},
};

START_TEST(only_what_differs_is_marked)
{
    ck_assert_str_eq(write_diff(tree_of(alignments[_i].expected), tree_of(alignments[_i].actual)),
                     alignments[_i].diff);
}
END_TEST

/* `inner` with that many leaves on each side, under one root. */
static lks_snapshot wide_tree(size_t leaf_count, const char *first, const char *inner)
{
    char *leaves = memset(lks_xcalloc(leaf_count + 1, 1), 'n', leaf_count);
    char *shape = lks_xformat("r(%s%s%s%s)", first, leaves, inner, leaves);
    lks_snapshot tree = tree_of(shape);
    free(shape);
    free(leaves);
    return tree;
}

START_TEST(a_large_tree_is_folded_around_the_difference_and_its_ancestors)
{
    ck_assert_str_eq(write_diff(wide_tree(5000, "", "p(aaaaab)"), wide_tree(5000, "", "p(aaaaac)")),
                     "  r\n@@ 5000 equal nodes @@\n    p\n@@ 3 equal nodes @@\n      a\n      a\n"
                     "-     b\n+     c\n    n\n    n\n@@ 4998 equal nodes @@\n");
    ASSERT_HAS(get_file("tree-actual.txt"),
               "  n\n  p\n    a\n    a\n    a\n    a\n    a\n    c\n  n\n");
}
END_TEST

START_TEST(a_fold_says_when_it_hides_differences)
{
    const char *diff = write_diff(wide_tree(5000, "a", "b"), tree_of("r"));
    ASSERT_HAS(diff, "more nodes, with differences in");
    ck_assert_uint_lt(strlen(diff), 300);
}
END_TEST

static lks_snapshot text_tree(const char *ending)
{
    lks_snapshot tree = tree_of("a");
    char *text = lks_xformat("%01000d%s%01000d", 0, ending, 0);
    tree.open = 0;
    lks_snapshot_open(&tree, LKS_NODE_TEXT, lks_scan_string(""), lks_scan_string(text));
    lks_snapshot_close(&tree);
    lks_snapshot_close(&tree);
    free(text);
    return tree;
}

START_TEST(a_long_value_is_shown_where_it_differs_and_look_alikes_are_escaped)
{
    const char *diff = write_diff(text_tree("x y"), text_tree("x\xC2\xA0y"));
    ASSERT_HAS(diff, "0x y0");
    ASSERT_HAS(diff, "0x\\u00a0y0");
    ck_assert_uint_lt(strlen(diff), 800);
}
END_TEST

SUITE(tree_diff)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(only_what_differs_is_marked, alignments);
    tcase_add_test(tests, a_large_tree_is_folded_around_the_difference_and_its_ancestors);
    tcase_add_test(tests, a_fold_says_when_it_hides_differences);
    tcase_add_test(tests, a_long_value_is_shown_where_it_differs_and_look_alikes_are_escaped);
}
