/* Sruja's parser is started at each of the engine's statements, and must stop where that statement
 * ends or where its body opens. If it does so everywhere, the two read the file alike. Unlike one
 * parse of the whole file, this finds every disagreement, and works in files that have some. */
#include "languages/sruja/misreadings.h"

#include "support/xalloc.h"

typedef struct comparer {
    const lks_sruja_source *source;
    lks_scan text;
    lks_sruja_comparison *results;
} comparer;

static void compare_block(const comparer *c, size_t parent, lks_upstream_block block);

static const lks_sruja_statement *statement_at(const comparer *c, size_t index)
{
    return &c->source->statements.items[index];
}

static const char *end_of(const comparer *c, size_t token)
{
    return lks_sruja_spelling(c->source, token).end;
}

static lks_upstream_token token_after(const comparer *c, const char *end)
{
    return lks_upstream_lex((lks_scan){end, c->text.end});
}

static lks_sruja_comparison rejection_of(lks_upstream_token token)
{
    return (lks_sruja_comparison){LKS_SRUJA_REJECTED, token.text,
                                  token.flaw != NULL ? token.flaw
                                                     : "is not expected here by Sruja's parser"};
}

static lks_sruja_comparison overrun_of(const comparer *c, const lks_sruja_statement *statement)
{
    const char *explanation = "is read by Sruja's parser as part of the statement before it";
    if (statement->kind == LKS_SRUJA_RELATION)
        explanation =
            "is read by Sruja's parser as the verb of the relation before it; end that with \"\"";
    else if (statement->kind == LKS_SRUJA_ELEMENT)
        explanation =
            "is read by Sruja's parser as the sub-kind of the element before it; end that with {}";
    else if (statement->kind == LKS_SRUJA_SELECTORS)
        explanation = "is read by Sruja's parser as one more selector of the list before it";
    return (lks_sruja_comparison){LKS_SRUJA_RUNS_ON,
                                  token_after(c, end_of(c, statement->last)).text, explanation};
}

static bool is_of_older_grammar(const comparer *c, const lks_sruja_statement *statement)
{
    return statement->kind == LKS_SRUJA_WRAPPER ||
           (statement->kind == LKS_SRUJA_ELEMENT && statement->type < statement->key) ||
           (statement->open == statement->first + 1 &&
            (lks_sruja_is(c->source, statement->first, "specification") ||
             lks_sruja_is(c->source, statement->first, "views")));
}

static bool is_next_unmodelled(const comparer *c, const lks_sruja_statement *statement)
{
    return statement->end < statement_at(c, statement->parent)->end &&
           statement_at(c, statement->end)->kind == LKS_SRUJA_OTHER;
}

/* Sruja never starts on a statement that lies wholly before `end`, and so cannot reject it. */
static bool is_next_swallowed(const comparer *c, size_t index, const char *end)
{
    const lks_sruja_statement *statement = statement_at(c, index);
    return is_next_unmodelled(c, statement) &&
           end_of(c, statement_at(c, statement->end)->last) <= end;
}

/* The engine divides what it does not model by lines, so only the two ends of a run of such
 * statements have to agree. */
static bool continues_run(const comparer *c, size_t index)
{
    const lks_sruja_statement *statement = statement_at(c, index);
    return statement->kind == LKS_SRUJA_OTHER && statement->type == 0 &&
           is_next_unmodelled(c, statement);
}

/* Moves `index` to the last statement that the result covers. */
static lks_sruja_comparison compare_statement(const comparer *c, size_t *index,
                                              lks_upstream_block block)
{
    lks_scan rest = {lks_sruja_spelling(c->source, statement_at(c, *index)->first).at, c->text.end};
    for (;;) {
        lks_upstream_statement theirs = lks_upstream_parse(rest, block);
        if (theirs.end == NULL && is_of_older_grammar(c, statement_at(c, *index)))
            return (lks_sruja_comparison){
                LKS_SRUJA_REJECTED, token_after(c, rest.at).text,
                "starts a statement of an older grammar, which Sruja's parser rejects"};
        if (theirs.end == NULL) {
            /* In `import -> A`, the name is at fault and not the arrow. */
            lks_upstream_token first = token_after(c, rest.at);
            bool is_misnamed = first.kind == LKS_UPSTREAM_KEYWORD &&
                               statement_at(c, *index)->kind != LKS_SRUJA_OTHER;
            return rejection_of(is_misnamed ? first : theirs.farthest);
        }
        while (theirs.end > end_of(c, statement_at(c, *index)->last) && continues_run(c, *index))
            *index = statement_at(c, *index)->end;
        const lks_sruja_statement *ours = statement_at(c, *index);
        bool opens = theirs.opens != LKS_UPSTREAM_NO_BLOCK;
        if (theirs.end == end_of(c, opens ? ours->open : ours->last)) {
            if (opens)
                compare_block(c, *index, theirs.opens);
            return (lks_sruja_comparison){.agreement = LKS_SRUJA_READ_ALIKE};
        }
        if (theirs.end > end_of(c, ours->last)) {
            while (is_next_swallowed(c, *index, theirs.end))
                *index = statement_at(c, *index)->end;
            return overrun_of(c, ours);
        }
        if (ours->kind != LKS_SRUJA_OTHER || opens)
            return rejection_of(theirs.farthest);
        rest.at = theirs.end;
    }
}

/* What a body holds even if Sruja rejects its header, as it does those of the older grammars. */
static lks_upstream_block block_of(lks_sruja_kind kind)
{
    if (kind == LKS_SRUJA_ELEMENT || kind == LKS_SRUJA_EXTEND)
        return LKS_UPSTREAM_ELEMENT;
    if (kind == LKS_SRUJA_METADATA)
        return LKS_UPSTREAM_METADATA;
    return kind == LKS_SRUJA_WRAPPER ? LKS_UPSTREAM_FILE : LKS_UPSTREAM_NO_BLOCK;
}

static void compare_block(const comparer *c, size_t parent, lks_upstream_block block)
{
    LKS_SRUJA_EACH_CHILD (child, c->source, parent) {
        const lks_sruja_statement *statement = statement_at(c, child);
        if (statement->first < statement_at(c, parent)->open)
            continue; /* It is part of the header. */
        size_t index = child;
        c->results[index] = compare_statement(c, &child, block);
        if (c->results[index].agreement != LKS_SRUJA_READ_ALIKE && statement->open != 0 &&
            block_of(statement->kind) != LKS_UPSTREAM_NO_BLOCK)
            compare_block(c, index, block_of(statement->kind));
    }
}

lks_sruja_comparison *lks_sruja_compare_readings(const lks_sruja_source *source)
{
    comparer c = {source, lks_buffer_scan(&source->text),
                  lks_xcalloc(source->statements.count, sizeof *c.results)};
    compare_block(&c, 0, LKS_UPSTREAM_FILE);
    return c.results;
}
