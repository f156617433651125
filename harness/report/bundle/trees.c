#include "report/bundle/trees.h"

#include "base/utf8.h"

enum {
    DEEPEST_INDENT = 30, /* Below it, a line states its depth. */
    LONGEST_WHOLE_LINE = 300,
    MOST_FOLDED_PAGE_ROWS = 2000
};

static bool has_plain_name(const lks_snapshot *tree, const lks_snapshot_node *node)
{
    return node->kind == LKS_NODE_ELEMENT && lks_snapshot_string(tree, node->name)[0] != '#';
}

static int compare_attribute_names(const void *a, const void *b, void *tree)
{
    return strcmp(lks_snapshot_string(tree, ((const lks_snapshot_attribute *)a)->name),
                  lks_snapshot_string(tree, ((const lks_snapshot_attribute *)b)->name));
}

static void copy_elements(const lks_snapshot *from, size_t index, lks_snapshot *to)
{
    const lks_snapshot_node *node = &from->nodes.items[index];
    bool is_kept = index == 0 || has_plain_name(from, node);
    if (is_kept)
        lks_snapshot_open(to, node->kind, lks_scan_string(lks_snapshot_string(from, node->name)),
                          lks_scan_string(""));
    size_t count = is_kept ? node->attribute_count : 0;
    for (size_t i = 0; i < count; i++) {
        const lks_snapshot_attribute *attribute =
            &from->attributes.items[node->first_attribute + i];
        lks_snapshot_add_attribute(to, lks_snapshot_string(from, attribute->name),
                                   lks_snapshot_string(from, attribute->value));
    }
    if (count > 1)
        qsort_r(to->attributes.items + to->attributes.count - count, count,
                sizeof *to->attributes.items, compare_attribute_names, to);
    for (size_t child = index + 1; child < node->end; child = from->nodes.items[child].end)
        copy_elements(from, child, to);
    if (is_kept)
        lks_snapshot_close(to);
}

/* The `xml` promise covers only elements, and their attributes in any order. */
static lks_tree_diff diff_elements(const lks_snapshot *expected, const lks_snapshot *actual)
{
    lks_snapshot left = {0};
    lks_snapshot right = {0};
    lks_snapshot_clear(&left);
    lks_snapshot_clear(&right);
    copy_elements(expected, 0, &left);
    copy_elements(actual, 0, &right);
    lks_tree_diff diff = lks_diff_trees(&left, &right);
    lks_snapshot_free(&left);
    lks_snapshot_free(&right);
    return diff;
}

lks_tree_diff lks_diff_failing_trees(const lks_checker *checker)
{
    const lks_failure *failure = &checker->failure;
    if (lks_are_same_strings(failure->cause, "not-xml"))
        return diff_elements(&checker->after.expected, &checker->after.live);
    if (failure->is_fatal || failure->expected_tree == failure->actual_tree)
        return (lks_tree_diff){0};
    return lks_diff_trees(failure->expected_tree, failure->actual_tree);
}

static void append_depth(size_t depth, lks_buffer *text)
{
    if (depth > DEEPEST_INDENT)
        lks_buffer_printf(text, "[depth %zu] ", depth);
}

static void append_indent(size_t depth, lks_buffer *text)
{
    lks_buffer_printf(text, "%*s", 2 * (int)lks_min(depth, DEEPEST_INDENT), "");
    append_depth(depth, text);
}

static void append_stretch(const char *line, size_t start, size_t end, lks_buffer *text)
{
    while (lks_utf8_is_continuation(line[start]))
        start--;
    while (lks_utf8_is_continuation(line[end]))
        end--;
    lks_buffer_append(text, line + start, end - start);
}

/* Of a long line, its start and the part where it first differs from `other`, which may be NULL. */
static void append_abridged(const char *line, const char *other, lks_buffer *text)
{
    enum {
        LEADING_BYTES = 40,
        BYTES_BEFORE = 60
    };
    size_t length = strlen(line);
    size_t start = 0;
    if (length > LONGEST_WHOLE_LINE && other != NULL && strcmp(line, other) != 0)
        start = lks_difference(lks_scan_string(line), lks_scan_string(other)).span.start_byte;
    start = start > LONGEST_WHOLE_LINE - BYTES_BEFORE ? start - BYTES_BEFORE : 0;
    if (start > 0) {
        append_stretch(line, 0, LEADING_BYTES, text);
        lks_buffer_append_string(text, "…");
    }
    size_t end = lks_min(length, start + LONGEST_WHOLE_LINE);
    append_stretch(line, start, end, text);
    if (end < length)
        lks_buffer_append_string(text, "…");
}

/* Gives the end of the folded rows that start at `first`, and appends what they hold. */
static size_t describe_fold(const lks_tree_diff *diff, size_t first, lks_buffer *text)
{
    size_t end = first;
    size_t differing = 0;
    for (; end < diff->rows.count && diff->rows.items[end].is_folded; end++)
        differing += diff->rows.items[end].differs ? 1 : 0;
    if (differing == 0)
        lks_buffer_printf(text, "%zu equal nodes", end - first);
    else
        lks_buffer_printf(text, "%zu more nodes, with differences in %zu", end - first, differing);
    return end;
}

static void print_diff_line(char sign, size_t depth, const char *line, const char *other,
                            lks_buffer *text)
{
    if (line == NULL)
        return;
    lks_buffer_printf(text, "%c ", sign);
    append_indent(depth, text);
    append_abridged(line, other, text);
    lks_buffer_append_byte(text, '\n');
}

static void print_diff(const lks_tree_diff *diff, lks_buffer *text)
{
    lks_buffer_append_string(text, "--- expected\n+++ actual\n");
    for (size_t i = 0; i < diff->rows.count;) {
        const lks_tree_row *row = &diff->rows.items[i];
        if (row->is_folded) {
            lks_buffer_append_string(text, "@@ ");
            i = describe_fold(diff, i, text);
            lks_buffer_append_string(text, " @@\n");
            continue;
        }
        print_diff_line(row->differs ? '-' : ' ', row->depth, row->expected, row->actual, text);
        if (row->differs)
            print_diff_line('+', row->depth, row->actual, row->expected, text);
        i++;
    }
}

static void print_outline(size_t depth, const char *line, lks_buffer *text)
{
    if (line == NULL)
        return;
    append_indent(depth, text);
    lks_buffer_printf(text, "%s\n", line);
}

bool lks_write_trees(const lks_tree_diff *diff, lks_folder *folder, lks_buffer *problem)
{
    lks_buffer expected = LKS_BUFFER;
    lks_buffer actual = LKS_BUFFER;
    lks_buffer folded = LKS_BUFFER;
    for (size_t i = 0; i < diff->rows.count; i++) {
        const lks_tree_row *row = &diff->rows.items[i];
        print_outline(row->depth, row->expected, &expected);
        print_outline(row->depth, row->actual, &actual);
    }
    print_diff(diff, &folded);
    bool is_ok =
        lks_write_file(lks_path_in(folder, "tree.diff"), lks_buffer_scan(&folded), problem) &&
        lks_write_file(lks_path_in(folder, "tree-expected.txt"), lks_buffer_scan(&expected),
                       problem) &&
        lks_write_file(lks_path_in(folder, "tree-actual.txt"), lks_buffer_scan(&actual), problem);
    lks_buffer_free(&expected);
    lks_buffer_free(&actual);
    lks_buffer_free(&folded);
    return is_ok;
}

static void add_cell(cJSON *row, const char *name, size_t depth, const char *line,
                     const char *other)
{
    if (line == NULL)
        return;
    lks_buffer text = LKS_BUFFER;
    append_depth(depth, &text);
    append_abridged(line, other, &text);
    cJSON_AddStringToObject(row, name, lks_buffer_string(&text));
    lks_buffer_free(&text);
}

static void add_row(cJSON *rows, const lks_tree_row *row)
{
    cJSON *item = cJSON_CreateObject();
    lks_json_add_count(item, "indent", lks_min(row->depth, DEEPEST_INDENT));
    add_cell(item, "expected", row->depth, row->expected, row->actual);
    add_cell(item, "actual", row->depth, row->actual, row->expected);
    if (row->differs)
        cJSON_AddTrueToObject(item, "differs");
    cJSON_AddItemToArray(rows, item);
}

/* Gives the row after it. It can be opened if its rows fit in `*room`. */
static size_t add_fold(cJSON *rows, const lks_tree_diff *diff, size_t first, size_t *room)
{
    lks_buffer note = LKS_BUFFER;
    size_t end = describe_fold(diff, first, &note);
    cJSON *fold = cJSON_CreateObject();
    cJSON_AddStringToObject(fold, "fold", note.bytes);
    if (end - first <= *room) {
        *room -= end - first;
        cJSON *inner = cJSON_AddArrayToObject(fold, "rows");
        for (size_t i = first; i < end; i++)
            add_row(inner, &diff->rows.items[i]);
    }
    cJSON_AddItemToArray(rows, fold);
    lks_buffer_free(&note);
    return end;
}

cJSON *lks_trees_for_page(const lks_tree_diff *diff)
{
    cJSON *rows = cJSON_CreateArray();
    size_t room = MOST_FOLDED_PAGE_ROWS;
    for (size_t i = 0; i < diff->rows.count;) {
        if (diff->rows.items[i].is_folded)
            i = add_fold(rows, diff, i, &room);
        else
            add_row(rows, &diff->rows.items[i++]);
    }
    return rows;
}
