/* Edits, DOM operations, undo and redo on a document, against a fresh parse and against Expat. */
#include "check/patches/mirror.h"
#include "fuzz.h"
#include "languages/xml/oracle.h"
#include "recipe.h"
#include "targets/builtin/editor.h"
#include "text/store.h"

enum {
    MOST_STEPS = 24,
    MOST_DETACHED = 3,
    MOST_SOURCE_BYTES = 8 << 10,
    MOST_ENTITY_BYTES = 4 << 10
};

static const lks_document_options options = {
    .is_utf8_text = true,
    .limits = {.source_bytes = MOST_SOURCE_BYTES, .entity_bytes = MOST_ENTITY_BYTES}};

typedef struct model {
    lks_document *document;
    lks_snapshot live;
    lks_buffer source;        /* Fed by deltas alone. */
    lks_patch_stream *stream; /* Fed by mutations alone. */
    lks_mirror *mirror;
    char *history[MOST_STEPS + 1];
    size_t now;    /* The place of `source` in the history. */
    size_t newest; /* How far redo goes. */
} model;

static void read_tree(lks_document *document, lks_snapshot *tree)
{
    lks_builtin_target.tree->read(&(lks_editor){.document = document}, tree);
}

static bool is_dirty(const lks_document *document)
{
    lks_dirty_region region;
    return lks_document_dirty_region(document, 0, &region);
}

static void require_same_tree_and_spans(const lks_snapshot *live, const lks_snapshot *expected)
{
    REQUIRE(lks_snapshot_first_difference(live, expected) == LKS_NOWHERE);
    for (size_t i = 0; i < live->nodes.count; i++) {
        const lks_snapshot_node *a = &live->nodes.items[i], *b = &expected->nodes.items[i];
        REQUIRE(a->has_spans == b->has_spans);
        if (!a->has_spans)
            continue;
        REQUIRE(memcmp(&a->spans, &b->spans, sizeof a->spans) == 0);
        for (size_t k = a->first_attribute; k < a->first_attribute + a->attribute_count; k++) {
            const lks_snapshot_attribute *x = &live->attributes.items[k];
            const lks_snapshot_attribute *y = &expected->attributes.items[k];
            REQUIRE(lks_span_equals(x->span, y->span) &&
                    lks_span_equals(x->value_span, y->value_span));
        }
    }
}

static void check_against_fresh_parses(const model *m)
{
    lks_scan source = lks_buffer_scan(&m->source);
    lks_document *fresh;
    lks_status status = lks_document_open(source.at, m->source.size, &options, &fresh, NULL);
    /* Only malformed source can hide from a limit, in a region that is not parsed to its end. */
    REQUIRE(status == LKS_OK || (status == LKS_ERROR_LIMIT && is_dirty(m->document)));
    if (status != LKS_OK)
        return;
    lks_snapshot expected = {0};
    bool is_well_formed = !is_dirty(fresh);
    REQUIRE(is_well_formed == !is_dirty(m->document));
    REQUIRE(is_well_formed == lks_oracle_parse(source, is_well_formed ? &expected : NULL, NULL));
    if (is_well_formed) {
        require_same_tree_and_spans(&m->live, &expected);
        read_tree(fresh, &expected);
        require_same_tree_and_spans(&m->live, &expected);
    }
    lks_snapshot_free(&expected);
    lks_document_destroy(fresh);
}

static void check(model *m)
{
    const lks_text *text = lks_document_text(m->document);
    lks_edit whole = {{0, lks_text_size(text)}, lks_buffer_string(&m->source), m->source.size};
    REQUIRE(lks_text_already_has(text, &whole));
    REQUIRE(strcmp(whole.bytes, m->history[m->now]) == 0);

    lks_snapshot mirrored = {0};
    read_tree(m->document, &m->live);
    lks_mirror_read(m->mirror, &mirrored);
    REQUIRE(lks_snapshot_first_difference(&m->live, &mirrored) == LKS_NOWHERE);
    lks_snapshot_free(&mirrored);
    check_against_fresh_parses(m);
}

static void follow(model *m, const lks_change *change)
{
    for (size_t i = 0; i < change->delta_count; i++)
        lks_buffer_splice(&m->source, change->deltas[i]);
    REQUIRE(lks_patch_stream_apply(m->stream, change, NULL) == LKS_OK);
    REQUIRE(lks_mirror_follow(m->mirror, lks_patch_stream_cycle(m->stream), NULL) == NULL);
}

static void follow_and_record(model *m, const lks_change *change)
{
    follow(m, change);
    if (change->delta_count == 0)
        return;
    m->newest = ++m->now;
    free(m->history[m->now]);
    m->history[m->now] = lks_xstrdup_scan(lks_buffer_scan(&m->source));
}

static void edit(model *m, const recipe_step *step, const char *text)
{
    lks_intent intent = {.edit = {recipe_span(step, &m->source), text, strlen(text)},
                         .version = lks_text_version(lks_document_text(m->document))};
    lks_change change;
    lks_status status = lks_document_edit(m->document, &intent, &change);
    REQUIRE(status == LKS_OK || status == LKS_ERROR_LIMIT);
    if (status != LKS_OK)
        return;
    lks_buffer expected = LKS_BUFFER;
    lks_buffer_set(&expected, lks_buffer_scan(&m->source));
    lks_buffer_splice(&expected, intent.edit);
    follow_and_record(m, &change);
    REQUIRE(lks_buffer_equals(&m->source, &expected));
    lks_buffer_free(&expected);
}

static lks_node_id pick_node(const model *m, size_t choice)
{
    return m->live.nodes.items[choice % m->live.nodes.count].id;
}

static void operate(model *m, const recipe_step *step, const char *text)
{
    static const char *const names[] = {"id", "x", "fill", "xmlns:a", "a:b", "1"};
    lks_operation operation = {.kind = step->kind % (LKS_OPERATION_REMOVE + 1),
                               .node = pick_node(m, step->place),
                               .parent = pick_node(m, step->first),
                               .before = step->second > 0 ? pick_node(m, step->second) : 0,
                               .name = names[step->first % LKS_COUNT(names)],
                               .value = text};
    bool was_dirty = is_dirty(m->document);
    lks_change change;
    if (lks_document_write(m->document, &operation, 1, &change) == LKS_OK)
        follow_and_record(m, &change);
    REQUIRE(was_dirty || !is_dirty(m->document));
}

static void travel(model *m, bool goes_back)
{
    lks_change change;
    lks_status status = goes_back ? lks_document_undo(m->document, &change)
                                  : lks_document_redo(m->document, &change);
    REQUIRE(status == LKS_OK);
    follow(m, &change);
    if (goes_back && m->now > 0)
        m->now--;
    if (!goes_back && m->now < m->newest)
        m->now++;
}

static void take_step(model *m, const recipe_step *step)
{
    lks_buffer text = LKS_BUFFER;
    fuzz_append_utf8(&text, step->text);
    if (step->kind == LKS_DO_UNDO || step->kind == LKS_DO_REDO)
        travel(m, step->kind == LKS_DO_UNDO);
    else if (lks_is_command(step->kind))
        operate(m, step, lks_buffer_string(&text));
    else
        edit(m, step, lks_buffer_string(&text));
    lks_buffer_free(&text);
    check(m);
}

static void play(model *m, lks_scan recipe)
{
    m->mirror = lks_mirror_create();
    REQUIRE(lks_patch_stream_create(m->document, MOST_DETACHED, &m->stream) == LKS_OK);
    REQUIRE(lks_mirror_follow(m->mirror, lks_patch_stream_cycle(m->stream), NULL) == NULL);
    m->history[0] = lks_xstrdup_scan(lks_buffer_scan(&m->source));
    check(m);
    recipe_step step;
    for (int i = 0; i < MOST_STEPS && recipe_read_step(&recipe, &step); i++)
        take_step(m, &step);
    while (m->now > 0)
        take_step(m, &(recipe_step){.kind = LKS_DO_UNDO});

    for (size_t i = 0; i < LKS_COUNT(m->history); i++)
        free(m->history[i]);
    lks_mirror_destroy(m->mirror);
    lks_patch_stream_destroy(m->stream);
    lks_snapshot_free(&m->live);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan recipe = fuzz_scan(bytes, byte_count);
    model m = {.source = LKS_BUFFER};
    fuzz_append_utf8(&m.source, recipe_read_document(&recipe));
    lks_status status =
        lks_document_open(lks_buffer_string(&m.source), m.source.size, &options, &m.document, NULL);
    REQUIRE(status == LKS_OK || status == LKS_ERROR_LIMIT);
    if (status == LKS_OK) {
        play(&m, recipe);
        lks_document_destroy(m.document);
    }
    lks_buffer_free(&m.source);
    return 0;
}
