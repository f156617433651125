/* patch: an applied envelope leaves the predicted tree.
 * formatting: it changes only the predicted bytes, and what it adds is laid out like the rest. */
#include "languages/xaml/account.h"

/* A line that leaves with an element may take some of the white space of text beside it. */
static bool is_same_but_for_space(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " \t\r\n");
        b += strspn(b, " \t\r\n");
        if (*a != *b || *a == '\0')
            return *a == *b;
    }
}

static bool is_same_node(const lks_xaml_node *expected, const lks_xaml_node *actual)
{
    bool is_loose = expected->kind == LKS_NODE_TEXT && !expected->is_exact;
    bool is_same = expected->kind == actual->kind && strcmp(expected->name, actual->name) == 0 &&
                   (is_loose ? is_same_but_for_space(expected->value, actual->value)
                             : strcmp(expected->value, actual->value) == 0) &&
                   expected->attributes.count == actual->attributes.count &&
                   expected->children.count == actual->children.count;
    for (size_t i = 0; is_same && i < expected->attributes.count; i++) {
        const lks_xaml_attribute *a = &expected->attributes.items[i];
        const lks_xaml_attribute *b = &actual->attributes.items[i];
        is_same = strcmp(a->name, b->name) == 0 && strcmp(a->value, b->value) == 0;
    }
    return is_same;
}

/* The first node that differs, or NULL. */
static const lks_xaml_node *match(lks_xaml_node *expected, const lks_xaml_node *actual)
{
    expected->actual = actual;
    const lks_xaml_node *different = is_same_node(expected, actual) ? NULL : expected;
    for (size_t i = 0; different == NULL && i < expected->children.count; i++)
        different = match(expected->children.items[i], actual->children.items[i]);
    return different;
}

static void describe(const lks_xaml_node *node, lks_buffer *shown)
{
    enum {
        SHOWN_BYTES = 400
    };
    lks_buffer text = LKS_BUFFER;
    lks_buffer_printf(&text, "%s%s", node->name, node->value);
    for (size_t i = 0; i < node->attributes.count; i++)
        lks_buffer_printf(&text, " %s=[%s]", node->attributes.items[i].name,
                          node->attributes.items[i].value);
    lks_buffer_printf(&text, ", with %zu children", node->children.count);
    lks_buffer_append_visible(shown, text.bytes, text.size, SHOWN_BYTES);
    lks_buffer_free(&text);
}

/* An element that is all that its batch moves keeps its id. */
static lks_verdict check_moved_ids(lks_checker *checker)
{
    const lks_xaml_account *account = checker->language_state;
    const lks_xaml_nodes *elements = &account->prediction.tree.elements;
    const lks_xaml_node *moved = NULL;
    for (size_t i = 0; i < elements->count; i++) {
        if (elements->items[i]->is_placed && moved != NULL)
            return LKS_HELD;
        moved = elements->items[i]->is_placed ? elements->items[i] : moved;
    }
    if (moved == NULL || lks_element_id(&checker->before.live, moved->ordinal) ==
                             lks_element_id(&checker->after.live, moved->actual->ordinal))
        return LKS_HELD;
    return lks_violation(checker, "id-lost", "the element that was moved has a new id");
}

lks_verdict lks_xaml_check_tree(lks_checker *checker)
{
    lks_xaml_account *account = checker->language_state;
    /* A change that happens to repair malformed source brings that source into the tree. */
    if (checker->after.gaps.count != checker->before.gaps.count)
        return LKS_SKIPPED;
    lks_xaml_tree_read(&account->actual, &checker->after.expected,
                       lks_buffer_scan(&checker->after.good));
    const lks_xaml_node *different = match(account->prediction.tree.top, account->actual.top);
    account->has_matched = different == NULL;
    bool is_lone = lks_json_member(lks_xaml_sender(checker)->sent, "changes")->child->next == NULL;
    if (different == NULL)
        return is_lone && checker->outcome.change.delta_count > 0 ? check_moved_ids(checker)
                                                                  : LKS_HELD;
    describe(different, &checker->failure.expected);
    describe(different->actual, &checker->failure.actual);
    return lks_violation(checker, "tree", "the envelope did not leave the predicted tree");
}

/* Whether allowances that follow on from one another cover a span of the source. */
static bool is_allowed(const lks_checker *checker, const lks_xaml_prediction *p, lks_span span)
{
    for (size_t i = 0; i < p->allowances.count;) {
        lks_span good = p->allowances.items[i++].span;
        lks_span allowed = lks_span_hull(lks_source_range(&checker->before, good.start_byte),
                                         lks_source_range(&checker->before, good.end_byte));
        if (lks_span_contains(allowed, span))
            return true;
        if (allowed.start_byte <= span.start_byte && span.start_byte < allowed.end_byte) {
            span.start_byte = allowed.end_byte;
            i = 0;
        }
    }
    return false;
}

static lks_verdict check_deltas(lks_checker *checker, const lks_xaml_prediction *p)
{
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->delta_count; i++) {
        lks_span span = change->deltas[i].span;
        bool is_sound = is_allowed(checker, p, span);
        for (size_t g = 0; g < checker->before.gaps.count; g++)
            is_sound &= !lks_span_overlaps(checker->before.gaps.items[g].source, span);
        if (!is_sound)
            return lks_violation(checker, "stray-bytes",
                                 "the envelope had no reason to rewrite bytes [%zu, %zu)",
                                 span.start_byte, span.end_byte);
    }
    return LKS_HELD;
}

/* The line end and indentation before a node; empty if it does not start a line. */
static lks_scan line_start_of(const lks_xaml_tree *tree, const lks_xaml_node *node)
{
    const char *end = tree->text.at + node->spans.whole.start_byte;
    const char *start = end;
    while (start > tree->text.at && (start[-1] == ' ' || start[-1] == '\t'))
        start--;
    if (start == tree->text.at || (start[-1] != '\n' && start[-1] != '\r'))
        return (lks_scan){end, end};
    return (lks_scan){start - 1, end};
}

static bool has_only_markup(const lks_xaml_node *parent)
{
    for (size_t i = 0; i < parent->children.count; i++) {
        lks_node_kind kind = parent->children.items[i]->kind;
        if (kind == LKS_NODE_TEXT || kind == LKS_NODE_CDATA)
            return false;
    }
    return true;
}

static bool is_indented_like_previous(const lks_xaml_tree *tree, const lks_xaml_node *node)
{
    size_t index = lks_xaml_index_of(node);
    if (index == 0 || !has_only_markup(node->parent) || lks_scan_find(tree->text, "xml:space"))
        return true;
    lks_scan model = line_start_of(tree, node->parent->children.items[index - 1]);
    lks_scan own = line_start_of(tree, node);
    return lks_scan_done(&model) ||
           (!lks_scan_done(&own) &&
            lks_scan_same((lks_scan){model.at + 1, model.end}, (lks_scan){own.at + 1, own.end}));
}

static lks_verdict check_node(lks_checker *checker, const lks_xaml_node *node, bool is_lone)
{
    const lks_xaml_account *account = checker->language_state;
    lks_scan old = lks_xaml_text(&account->prediction.original, node->spans.whole);
    lks_scan now = lks_xaml_text(&account->actual, node->actual->spans.whole);
    if (is_lone && node->is_placed && !is_indented_like_previous(&account->actual, node->actual))
        return lks_violation(checker, "indentation",
                             "the node at byte %zu is not indented like the one before it",
                             node->actual->spans.whole.start_byte);
    if (is_lone && lks_xaml_check_arguments(checker, node) == LKS_FAILED)
        return LKS_FAILED;
    if (node->has_spans && !node->is_touched && node->kind == LKS_NODE_ELEMENT)
        return lks_scan_same(old, now)
                   ? LKS_HELD
                   : lks_text_violation(checker, "respelled",
                                        "an element that was not edited has other bytes", old, now);
    for (size_t i = 0; i < node->children.count; i++) {
        if (check_node(checker, node->children.items[i], is_lone) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

typedef struct line_counts {
    size_t lf;
    size_t crlf;
    size_t blank;
} line_counts;

static line_counts count_lines(lks_scan text)
{
    line_counts counts = {0};
    bool is_blank = true;
    for (const char *at = text.at; at < text.end; at++) {
        bool is_lone_return = *at == '\r' && (at + 1 == text.end || at[1] != '\n');
        if (*at != '\n' && !is_lone_return) {
            is_blank &= lks_is_space(*at);
            continue;
        }
        if (*at == '\n')
            ++*(at > text.at && at[-1] == '\r' ? &counts.crlf : &counts.lf);
        counts.blank += is_blank ? 1 : 0;
        is_blank = true;
    }
    return counts;
}

static lks_verdict check_lines(lks_checker *checker, const cJSON *changes)
{
    lks_scan old_text = lks_buffer_scan(&checker->before.good);
    line_counts old = count_lines(old_text);
    line_counts now = count_lines(lks_buffer_scan(&checker->after.good));
    bool has_one_kind =
        (old.lf == 0) != (old.crlf == 0) && (old.crlf > 0 || lks_scan_find(old_text, "\r") == NULL);
    if (has_one_kind && (old.lf == 0 ? now.lf : now.crlf) > 0)
        return lks_violation(checker, "line-ends", "a new line does not end as the others do");
    const cJSON *only = changes->child->next == NULL ? changes->child : NULL;
    bool is_plain_removal = only != NULL &&
                            strcmp(lks_xaml_word(only, "type"), "RemoveNode") == 0 &&
                            !lks_json_member(lks_json_member(only, "payload"), "cascade");
    if (is_plain_removal && now.blank > old.blank)
        return lks_violation(checker, "blank-line", "a removal left an empty line behind");
    return LKS_HELD;
}

lks_verdict lks_xaml_check_formatting(lks_checker *checker)
{
    const lks_xaml_account *account = checker->language_state;
    const lks_xaml_tool *tool = lks_xaml_sender(checker);
    if (tool == NULL || checker->outcome.change.delta_count == 0)
        return LKS_NOT_APPLICABLE;
    if (!account->has_matched)
        return LKS_SKIPPED;
    const cJSON *changes = lks_json_member(tool->sent, "changes");
    if (check_deltas(checker, &account->prediction) == LKS_FAILED ||
        check_node(checker, account->prediction.tree.top, changes->child->next == NULL) ==
            LKS_FAILED)
        return LKS_FAILED;
    return check_lines(checker, changes);
}
