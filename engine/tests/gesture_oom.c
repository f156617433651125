/* Out-of-memory cases for gestures.h. Each works on the element at its `place` and the next one. */
#include "tests/oom_run.h"

#define SHAPES                                                                                     \
    "<svg width='24' height='24'>\n <g id='g' transform='scale(2)' fill='red' "                    \
    "style='stroke:tan'>\n"                                                                        \
    "  <rect id='r' width='4' height='4' transform='translate(1)' style='fill: blue'/>\n"          \
    "  <use href='#r' x='5'/>\n </g>\n <circle r='3'/>\n <line/>\n</svg>"
#define GROUP                                                                                      \
    "<svg>\n <g transform='scale(2)' fill='red' style='stroke:tan'>\n"                             \
    "  <rect width='4' height='4' transform='translate(1)' style='stroke:red'/>\n"                 \
    "  <circle r='3'/>\n </g>\n</svg>"
#define STYLED                                                                                     \
    "<svg><style>rect{transform:scale(2)!important} .k{fill:red}</style><rect width='4' "          \
    "height='4'/>"                                                                                 \
    "<g class='k'><circle r='3'/></g></svg>"
#define NESTED                                                                                     \
    "<svg xmlns:m='m'><style>#r{fill:url(#r)}</style>\n <svg width='5' opacity='.5' "              \
    "xmlns:n='n'><g transform='scale(2)' stroke='red'>\n"                                          \
    "  <rect id='r' n:k='' width='90%'\n   height='4'/><use href='#r'/></g></svg></svg>"
#define FADED                                                                                      \
    "<svg><g opacity='.5'><circle r='3'/><circle cx='9' r='3' style='opacity:.5'/></g></svg>"

typedef struct selection {
    lks_node_id ids[2];
    size_t count;
} selection;

static selection select_pair(oom_run *r, const oom_case *t)
{
    oom_load_scene(r, t->source);
    selection chosen = {{node_of(r->document, t->place)}, 1};
    lks_node node;
    lks_document_node(r->document, chosen.ids[0], &node);
    for (lks_node_id id = node.next_sibling;
         chosen.count == 1 && lks_document_node(r->document, id, &node); id = node.next_sibling) {
        if (node.kind == LKS_NODE_ELEMENT)
            chosen.ids[chosen.count++] = id;
    }
    return chosen;
}

static void conclude(oom_run *r)
{
    check_document_error(r);
    MUST(lks_scene_apply(r->scene, &r->change));
}

static void previewing(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    lks_node_id many[] = {s.ids[0], s.ids[1], s.ids[0], s.ids[1], s.ids[0]};
    MUST(lks_scene_preview_translation(r->scene, s.ids, 1, (lks_point){1, 1}));
    CALL_WITH_OOM(
        r, lks_scene_preview_translation(r->scene, many, LKS_COUNT(many), (lks_point){5, 3}));
}

static void translating(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    CALL_WITH_OOM(r, lks_scene_translate(r->scene, s.ids, s.count, (lks_point){5, 3}, &r->change));
    conclude(r);
}

static void transforming(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    lks_matrix skew = {2, 0, 1, 2, 0, 0};
    CALL_WITH_OOM(r, lks_scene_transform(r->scene, s.ids, s.count, skew, &r->change));
    conclude(r);
}

static void styling(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    CALL_WITH_OOM(r, lks_scene_set_property(r->scene, s.ids, s.count, "fill", t->text, &r->change));
    conclude(r);
}

static void raising(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    CALL_WITH_OOM(r, lks_scene_reorder(r->scene, s.ids, s.count, LKS_ORDER_FORWARD, &r->change));
    conclude(r);
}

static void grouping(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    CALL_WITH_OOM(r, lks_scene_group(r->scene, s.ids, s.count, &r->change));
    conclude(r);
}

static void ungrouping(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    CALL_WITH_OOM(r, lks_scene_ungroup(r->scene, s.ids, s.count, &r->change));
    conclude(r);
}

static void duplicating(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    CALL_WITH_OOM(r, lks_scene_duplicate(r->scene, s.ids, s.count, &r->change));
    conclude(r);
}

static void pasting(oom_run *r, const oom_case *t)
{
    oom_load_scene(r, t->source);
    const char *markups[] = {"<g id='r'/>", t->text};
    CALL_WITH_OOM(r, lks_scene_paste(r->scene, markups, LKS_COUNT(markups), &r->change));
    conclude(r);
}

static void copying(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    lks_clipboard *clipboard = NULL;
    CALL_WITH_OOM(r, lks_scene_copy(r->scene, s.ids, s.count, &clipboard));
    check_document_error(r);
    MUST(lks_scene_paste_clipboard(r->scene, clipboard, &r->change));
    MUST(lks_scene_apply(r->scene, &r->change));
    lks_clipboard_destroy(clipboard);
}

static void pasting_copies(oom_run *r, const oom_case *t)
{
    selection s = select_pair(r, t);
    lks_clipboard *clipboard = NULL;
    MUST(lks_scene_copy(r->scene, s.ids, s.count, &clipboard));
    CALL_WITH_OOM(r, lks_scene_paste_clipboard(r->scene, clipboard, &r->change));
    conclude(r);
    lks_clipboard_destroy(clipboard);
}

NO_ALLOC_CALLS()
{
    lks_document *document = open_text(SHAPES);
    lks_node_id group = node_of(document, "<g");
    lks_scene *scene;
    lks_clipboard *clipboard;
    MUST(lks_scene_create(document, NULL, &scene));
    MUST(lks_scene_copy(scene, &group, 1, &clipboard));
    NO_ALLOC(lks_clipboard_destroy(clipboard));
    lks_scene_destroy(scene);
    lks_document_destroy(document);
}

static void drawing_a_shape(oom_run *r, const oom_case *t)
{
    oom_load_scene(r, t->source);
    lks_point from = {1, 2}, to = {9, 7};
    CALL_WITH_OOM(r, lks_scene_insert_shape(r->scene, LKS_SHAPE_LINE, from, to, &r->change));
    conclude(r);
}

static const oom_case rows[] = {
    {previewing, SHAPES, .place = "<rect"},
    {translating, SHAPES, .place = "<rect"},
    {translating, STYLED, .place = "<rect"},
    {transforming, SHAPES, .place = "<rect"},
    {styling, SHAPES, "<rect", .text = "url(#p) red"},
    {styling, SHAPES, "<rect", "red;x:y", LKS_ERROR_ARGUMENT},
    {raising, SHAPES, .place = "<g"},
    {grouping, SHAPES, .place = "<circle"},
    {ungrouping, GROUP, .place = "<g"},
    {ungrouping, SHAPES, "<g", .status = LKS_ERROR_ARGUMENT},
    {ungrouping, STYLED, "<g", .status = LKS_ERROR_ARGUMENT},
    {ungrouping, FADED, .place = "<g"},
    {copying, NESTED, .place = "<rect"},
    {pasting_copies, NESTED, .place = "<rect"},
    {duplicating, NESTED, .place = "<rect"},
    {duplicating, SHAPES, .place = "<g"},
    {pasting, SHAPES, .text = "<a id='r' xmlns:n='n' n:k='v'/>"},
    {pasting, SHAPES, .text = "<n:a/>", .status = LKS_ERROR_ARGUMENT},
    {drawing_a_shape, .source = SHAPES},
    {drawing_a_shape, .source = "<svg:svg xmlns:svg='http://www.w3.org/2000/svg'/>"},
};

OOM_CASES(rows)
