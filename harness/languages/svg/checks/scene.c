/* Parts of `render` for an editor with a scene: it reports the invalid values and the notices that
 * a fresh load does, and its picture is possible for what it draws. */
#include "languages/svg/checks/gestures.h"

static void describe_value(const lks_checker *checker, const lks_kept_values *values, size_t index,
                           lks_buffer *text)
{
    if (index < values->count) {
        const lks_kept_value *value = &values->items[index];
        lks_buffer_printf(text, "invalid %s of ",
                          value->property[0] ? value->property : value->attribute);
    }
    lks_describe_id(&checker->after.live, index < values->count ? values->items[index].element : 0,
                    text);
}

static lks_verdict compare_invalid_values(lks_checker *checker)
{
    const lks_snapshot *tree = &checker->after.live;
    const lks_kept_values *expected = &checker->after.scene->invalid_values;
    lks_kept_values actual = lks_list_invalid_values(checker, checker->editor, tree, tree);
    size_t same = 0;
    while (same < lks_min(expected->count, actual.count) &&
           lks_compare_kept_values(&expected->items[same], &actual.items[same]) == 0)
        same++;
    lks_verdict verdict = LKS_HELD;
    if (same < lks_max(expected->count, actual.count)) {
        describe_value(checker, expected, same, &checker->failure.expected);
        describe_value(checker, &actual, same, &checker->failure.actual);
        verdict = lks_violation(checker, "invalid-values",
                                "other values are reported invalid than in a fresh load");
    }
    lks_kept_values_free(&actual);
    return verdict;
}

typedef struct notice_list {
    const lks_snapshot *tree;
    lks_buffer text;
} notice_list;

static void list_notice(void *context, lks_node_id element, lks_notice_kind kind)
{
    static const char *const names[] = {[LKS_NOTICE_CYCLE] = "cycle",
                                        [LKS_NOTICE_NO_IMAGE] = "no image",
                                        [LKS_NOTICE_COPY_LIMIT] = "copy limit",
                                        [LKS_NOTICE_IMAGE_LIMIT] = "image limit"};
    notice_list *list = context;
    lks_buffer_printf(&list->text, "%s at element %zu; ", names[kind],
                      lks_snapshot_ordinal(list->tree, element));
}

static lks_verdict compare_notices(lks_checker *checker)
{
    notice_list expected = {&checker->after.fresh_tree, LKS_BUFFER};
    notice_list actual = {&checker->after.live, LKS_BUFFER};
    checker->target->scene->visit_notices(checker->after.fresh, list_notice, &expected);
    checker->target->scene->visit_notices(checker->editor, list_notice, &actual);
    lks_verdict verdict = LKS_HELD;
    if (!lks_buffer_equals(&expected.text, &actual.text))
        verdict = lks_text_violation(
            checker, "notices", "the list of notices differs from a fresh load's",
            lks_buffer_scan(&expected.text), lks_buffer_scan(&actual.text));
    lks_buffer_free(&expected.text);
    lks_buffer_free(&actual.text);
    return verdict;
}

static lks_verdict compare_reports(lks_checker *checker)
{
    if (checker->after.fresh == NULL)
        return LKS_SKIPPED;
    return compare_invalid_values(checker) == LKS_FAILED ? LKS_FAILED : compare_notices(checker);
}

const lks_check lks_scene_reports_check = {
    .invariant = LKS_INVARIANT_RENDER,
    .stage = LKS_STAGE_EARLY,
    .needs = LKS_BIT(HAS_SCENE),
    .run = compare_reports,
};

/* This looks for slips in what a fresh load shares with the editor. Such a slip does not depend on
 * the edits that led to a state, so a few states of each run will do. */
static lks_verdict audit_picture(lks_checker *checker)
{
    if (checker->after.fresh == NULL || !checker->is_settled ||
        (checker->input != NULL && checker->input->kind != LKS_DO_SAVE))
        return LKS_NOT_APPLICABLE;
    lks_buffer *problem = &checker->scratch;
    lks_buffer_truncate(problem, 0);
    const char *cause = checker->target->scene->audit_picture(checker->editor, problem);
    return cause == NULL ? LKS_HELD : lks_violation(checker, cause, "%s", problem->bytes);
}

const lks_check lks_picture_audit_check = {
    .invariant = LKS_INVARIANT_RENDER,
    .needs = LKS_BIT(HAS_SCENE),
    .run = audit_picture,
};
