/* The trees are aligned from the top down. Of two paired nodes, the children that are equal at the
 * start and at the end pair at once, by the hashes of their subtrees. The rest are paired in order
 * so that their summed similarity is greatest, by the dynamic programme for a longest common
 * subsequence. So one missing sibling marks only itself, and a renamed node keeps its children.
 *
 * A large result is then folded, leaving the differences, their neighbours and their ancestors. */
#include "report/bundle/tree_diff.h"

#include "base/hash.h"
#include "target/outline.h"

enum {
    MOST_TABLE_CELLS = 1 << 20, /* Beyond which siblings pair by position. */

    MOST_UNFOLDED_ROWS = 40,
    MOST_SHOWN_DIFFERENCES = 60,
    MOST_SHOWN_IN_A_RUN = 15, /* So that one large subtree does not hide the other differences. */
    CONTEXT_ROWS = 2,
    MOST_SHOWN_ANCESTORS = 12
};

typedef struct side {
    const lks_snapshot *tree;
    lks_strings lines;
    uint64_t *hashes; /* Of each node's subtree. */
} side;

typedef struct alignment {
    side expected;
    side actual;
    lks_tree_diff *diff;
} alignment;

/* Either may be LKS_NOWHERE. */
typedef struct pair {
    size_t expected;
    size_t actual;
} pair;

typedef LKS_VECTOR(size_t) node_list;
typedef LKS_VECTOR(pair) pair_list;

/* Part of a node_list. */
typedef struct siblings {
    const size_t *nodes;
    size_t count;
} siblings;

static side read_side(const lks_snapshot *tree)
{
    size_t count = tree->nodes.count;
    side read = {
        .tree = tree,
        .lines = {.items = lks_xcalloc(count, sizeof(char *)), .count = count, .capacity = count},
        .hashes = lks_xcalloc(count, sizeof(uint64_t))};
    for (size_t node = 0; node < count; node++) {
        lks_buffer line = LKS_BUFFER;
        lks_outline_node(tree, node, &line);
        read.hashes[node] = lks_hash_bytes(tree->nodes.items[node].kind, line.bytes, line.size);
        read.lines.items[node] = line.bytes;
    }
    for (size_t node = count; node-- > 1;) {
        uint64_t *parent = &read.hashes[tree->nodes.items[node].parent];
        *parent = lks_hash_number(*parent, read.hashes[node]);
    }
    return read;
}

static node_list children_of(const lks_snapshot *tree, size_t node)
{
    node_list children = {.items = lks_xcalloc(1, sizeof(size_t)), .capacity = 1};
    size_t end = node != LKS_NOWHERE ? tree->nodes.items[node].end : 0;
    for (size_t child = node + 1; child < end; child = tree->nodes.items[child].end)
        LKS_ADD(&children, child);
    return children;
}

static bool are_equal_subtrees(const alignment *work, size_t expected, size_t actual)
{
    return work->expected.hashes[expected] == work->actual.hashes[actual];
}

/* 0 for nodes that must not pair. */
static uint32_t similarity(const alignment *work, size_t expected, size_t actual)
{
    enum {
        SAME_KIND = 1,
        SAME_NAME = 4,
        SAME_LINE = 8,
        SAME_SUBTREE = 16
    };
    const lks_snapshot_node *left = &work->expected.tree->nodes.items[expected];
    const lks_snapshot_node *right = &work->actual.tree->nodes.items[actual];
    if (left->kind != right->kind)
        return 0;
    if (are_equal_subtrees(work, expected, actual))
        return SAME_SUBTREE;
    if (strcmp(work->expected.lines.items[expected], work->actual.lines.items[actual]) == 0)
        return SAME_LINE;
    return strcmp(lks_snapshot_string(work->expected.tree, left->name),
                  lks_snapshot_string(work->actual.tree, right->name)) == 0
               ? SAME_NAME
               : SAME_KIND;
}

static void pair_by_position(siblings expected, siblings actual, pair_list *pairs)
{
    for (size_t i = 0; i < lks_max(expected.count, actual.count); i++)
        LKS_ADD(pairs, ((pair){i < expected.count ? expected.nodes[i] : LKS_NOWHERE,
                               i < actual.count ? actual.nodes[i] : LKS_NOWHERE}));
}

static void pair_by_similarity(const alignment *work, siblings expected, siblings actual,
                               pair_list *pairs)
{
    /* The cell in row e and column a has the best sum for the siblings from those two on. */
    size_t width = actual.count + 1;
    uint32_t *best = lks_xcalloc((expected.count + 1) * width, sizeof *best);
    for (size_t e = expected.count; e-- > 0;) {
        for (size_t a = actual.count; a-- > 0;) {
            uint32_t *cell = &best[e * width + a];
            uint32_t paired =
                similarity(work, expected.nodes[e], actual.nodes[a]) + cell[width + 1];
            *cell = (uint32_t)lks_max(paired, lks_max(cell[width], cell[1]));
        }
    }
    size_t e = 0;
    size_t a = 0;
    while (e < expected.count && a < actual.count) {
        const uint32_t *cell = &best[e * width + a];
        uint32_t gain = similarity(work, expected.nodes[e], actual.nodes[a]);
        pair next = {LKS_NOWHERE, LKS_NOWHERE};
        if (gain > 0 && *cell == gain + cell[width + 1])
            next = (pair){expected.nodes[e++], actual.nodes[a++]};
        else if (*cell == cell[width])
            next.expected = expected.nodes[e++];
        else
            next.actual = actual.nodes[a++];
        LKS_ADD(pairs, next);
    }
    pair_by_position((siblings){expected.nodes + e, expected.count - e},
                     (siblings){actual.nodes + a, actual.count - a}, pairs);
    free(best);
}

static pair_list pair_children(const alignment *work, pair parents)
{
    node_list expected = children_of(work->expected.tree, parents.expected);
    node_list actual = children_of(work->actual.tree, parents.actual);
    size_t common = lks_min(expected.count, actual.count);
    size_t head = 0;
    while (head < common && are_equal_subtrees(work, expected.items[head], actual.items[head]))
        head++;
    size_t tail = 0;
    while (head + tail < common &&
           are_equal_subtrees(work, expected.items[expected.count - 1 - tail],
                              actual.items[actual.count - 1 - tail]))
        tail++;

    pair_list pairs = {0};
    siblings left = {expected.items + head, expected.count - head - tail};
    siblings right = {actual.items + head, actual.count - head - tail};
    pair_by_position((siblings){expected.items, head}, (siblings){actual.items, head}, &pairs);
    if (left.count * right.count <= MOST_TABLE_CELLS)
        pair_by_similarity(work, left, right, &pairs);
    else
        pair_by_position(left, right, &pairs);
    pair_by_position((siblings){left.nodes + left.count, tail},
                     (siblings){right.nodes + right.count, tail}, &pairs);
    free(expected.items);
    free(actual.items);
    return pairs;
}

static const char *line_of(const side *tree, size_t node)
{
    return node != LKS_NOWHERE ? tree->lines.items[node] : NULL;
}

static void add_rows_below(alignment *work, pair parents, size_t parent_row, size_t depth)
{
    pair_list pairs = pair_children(work, parents);
    for (size_t i = 0; i < pairs.count; i++) {
        lks_tree_row row = {.expected = line_of(&work->expected, pairs.items[i].expected),
                            .actual = line_of(&work->actual, pairs.items[i].actual),
                            .depth = depth,
                            .parent = parent_row};
        row.differs = !lks_are_same_strings(row.expected, row.actual);
        LKS_ADD(&work->diff->rows, row);
        add_rows_below(work, pairs.items[i], work->diff->rows.count - 1, depth + 1);
    }
    free(pairs.items);
}

static void unfold_with_ancestors(lks_tree_row *rows, size_t row)
{
    for (size_t level = 0; row != LKS_NOWHERE && level <= MOST_SHOWN_ANCESTORS; level++) {
        rows[row].is_folded = false;
        row = rows[row].parent;
    }
}

static void fold(lks_tree_row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++)
        rows[i].is_folded = true;
    size_t shown = 0;
    size_t run = 0;
    for (size_t i = 0; i < count && shown < MOST_SHOWN_DIFFERENCES; i++) {
        run = rows[i].differs ? run + 1 : 0;
        if (run == 0 || run > MOST_SHOWN_IN_A_RUN)
            continue;
        shown++;
        for (size_t near = i - lks_min(i, CONTEXT_ROWS); near <= i + CONTEXT_ROWS && near < count;
             near++)
            unfold_with_ancestors(rows, near);
    }
    /* A fold takes a row itself. */
    for (size_t i = 0; i < count; i++) {
        if ((i == 0 || !rows[i - 1].is_folded) && (i + 1 == count || !rows[i + 1].is_folded))
            rows[i].is_folded = false;
    }
}

lks_tree_diff lks_diff_trees(const lks_snapshot *expected, const lks_snapshot *actual)
{
    lks_tree_diff diff = {0};
    alignment work = {read_side(expected), read_side(actual), &diff};
    add_rows_below(&work, (pair){0, 0}, LKS_NOWHERE, 0);
    if (diff.rows.count > MOST_UNFOLDED_ROWS)
        fold(diff.rows.items, diff.rows.count);
    diff.expected_lines = work.expected.lines;
    diff.actual_lines = work.actual.lines;
    free(work.expected.hashes);
    free(work.actual.hashes);
    return diff;
}

void lks_tree_diff_free(lks_tree_diff *diff)
{
    free(diff->rows.items);
    lks_strings_free(&diff->expected_lines);
    lks_strings_free(&diff->actual_lines);
}
