/* Part of the invariant `patch`: Sruja's own parser reads what a patch wrote as the engine does,
 * and still reads alike every statement that it did before. */
#include "languages/sruja/attempt.h"
#include "languages/sruja/misreadings.h"
#include "languages/sruja/tree_edits.h"

typedef struct readings {
    const lks_sruja_oracle *oracle;
    lks_sruja_comparison *files[LKS_SRUJA_MOST_TRIED_FILES];
} readings;

static readings compare_files(const lks_sruja_oracle *oracle)
{
    readings r = {.oracle = oracle};
    for (size_t i = 0; i < oracle->files.count; i++)
        r.files[i] = lks_sruja_compare_readings(oracle->files.items[i].source);
    return r;
}

/* A node that was not read as a statement has nothing against it. */
static lks_sruja_comparison comparison_of(const readings *r, const lks_sruja_node *node)
{
    if (node == NULL || node->statement == NULL)
        return (lks_sruja_comparison){.agreement = LKS_SRUJA_READ_ALIKE};
    const lks_sruja_source *source = r->oracle->files.items[node->home].source;
    return r->files[node->home][node->statement - source->statements.items];
}

static const lks_sruja_node *next_sibling(const lks_sruja_node *node)
{
    size_t next = lks_sruja_index_of(node) + 1;
    return next < node->parent->children.count ? node->parent->children.items[next] : NULL;
}

static lks_sruja_agreement old_successor_of(const readings *before, const lks_sruja_node *node)
{
    const lks_sruja_statement *statement = node->statement;
    const lks_sruja_source *source = before->oracle->files.items[node->home].source;
    if (statement == NULL || statement->end == source->statements.items[statement->parent].end)
        return LKS_SRUJA_NOT_COMPARED;
    return before->files[node->home][statement->end].agreement;
}

/* A name that Sruja cannot read has broken the workspace already, and patches may still use it. */
static bool is_old_unreadable_name(const lks_sruja_oracle *before, lks_scan word)
{
    if (lks_upstream_lex(word).kind == LKS_UPSTREAM_IDENTIFIER)
        return false;
    for (size_t i = 0; i < before->files.count; i++) {
        const lks_sruja_source *source = before->files.items[i].source;
        for (size_t j = 1; j < source->statements.count; j++) {
            const lks_sruja_statement *statement = &source->statements.items[j];
            size_t first = statement->key, last = statement->key;
            if (statement->kind == LKS_SRUJA_EXTEND) {
                first = source->references.items[statement->first_reference].first;
                last = source->references.items[statement->first_reference].last;
            } else if (statement->kind != LKS_SRUJA_ELEMENT) {
                continue;
            }
            for (size_t token = first; token <= last; token += 2) {
                if (lks_scan_same(lks_sruja_spelling(source, token), word))
                    return true;
            }
        }
    }
    return false;
}

/* Whether the patch is to blame for a misreading of the statement that `planned` became. */
static bool is_to_blame(const readings *before, const lks_sruja_node *planned,
                        const lks_sruja_comparison *now)
{
    lks_sruja_comparison old = comparison_of(before, planned);
    if (now->agreement == LKS_SRUJA_REJECTED)
        return old.agreement == LKS_SRUJA_READ_ALIKE && !planned->is_keyword_first &&
               !is_old_unreadable_name(before->oracle, now->token);

    const lks_sruja_node *next = next_sibling(planned);
    bool is_open_ended =
        (planned->kind == LKS_SRUJA_ELEMENT || planned->kind == LKS_SRUJA_RELATION) &&
        planned->modifier == NULL;
    bool was_keyword_first =
        planned->statement != NULL && planned->statement->type < planned->statement->key;
    if (is_open_ended &&
        (planned->is_placed || was_keyword_first || (next != NULL && next->is_placed)))
        return true;
    /* A successor that Sruja rejected kept the statement from running on only by accident. It may
     * be renamed now; or gone, which is the patch's fault only if the statement could be ended. */
    lks_sruja_agreement successor =
        is_open_ended ? comparison_of(before, next).agreement : old_successor_of(before, planned);
    return old.agreement == LKS_SRUJA_READ_ALIKE && successor != LKS_SRUJA_REJECTED;
}

static lks_verdict judge_node(lks_checker *checker, const readings *before, const readings *after,
                              size_t index)
{
    const lks_sruja_node *planned = before->oracle->all.items[index];
    const lks_sruja_node *node = after->oracle->all.items[index];
    lks_sruja_comparison now = comparison_of(after, node);
    if (now.agreement <= LKS_SRUJA_READ_ALIKE || !is_to_blame(before, planned, &now))
        return LKS_HELD;
    lks_scan text = lks_buffer_scan(&after->oracle->files.items[node->home].source->text);
    return lks_violation(checker, now.agreement == LKS_SRUJA_RUNS_ON ? "runs-on" : "unreadable",
                         "%.*s at byte %td %s", (int)lks_min(lks_scan_length(now.token), 80),
                         now.token.at, now.token.at - text.at, now.explanation);
}

lks_verdict lks_sruja_judge_portability(lks_checker *checker, lks_sruja_attempt *a)
{
    readings before = compare_files(&a->expected), after = compare_files(&a->actual);
    lks_verdict verdict = LKS_HELD;
    /* The two trees are equal, so their nodes correspond in order. */
    for (size_t i = 0; verdict == LKS_HELD && i < a->expected.all.count; i++)
        verdict = judge_node(checker, &before, &after, i);
    for (size_t i = 0; i < a->file_count; i++) {
        free(before.files[i]);
        free(after.files[i]);
    }
    return verdict;
}
