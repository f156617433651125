/* Part of `gesture`: after a property is set, the declaration that counts has the new value. */
#include "languages/svg/checks/gestures.h"
#include "languages/svg/checks/style_text.h"
#include "languages/xml/oracle.h"

static void note_invalid(void *context, const lks_invalid_value *value)
{
    (void)value;
    *(bool *)context = false;
}

/* As a load that holds nothing else judges it. */
static bool is_valid(lks_checker *checker, const char *declaration)
{
    lks_snapshot *tree = &checker->scratch_tree;
    lks_oracle_parse(lks_scan_string("<svg style=''/>"), tree, NULL);
    lks_snapshot_set_value(tree, tree->elements.items[0], "style", declaration);
    lks_buffer_truncate(&checker->scratch, 0);
    lks_snapshot_write_xml(tree, &checker->scratch);
    lks_editor *alone =
        checker->target->editing->load_fresh(checker->editor, lks_buffer_scan(&checker->scratch));
    bool is_accepted = alone != NULL;
    if (alone != NULL) {
        checker->target->scene->visit_invalid_values(alone, note_invalid, &is_accepted);
        checker->target->editing->close(alone);
    }
    return is_accepted;
}

static lks_scan without_priority(const char *value)
{
    return lks_scan_trimmed((lks_scan){value, value + strcspn(value, "!")});
}

/* Of the valid declarations the last counts, and an important one before any other. */
static bool is_overruled(lks_checker *checker, const lks_strings *declarations)
{
    lks_scan wanted = without_priority(checker->input->value);
    bool is_declared = false;
    bool is_winning = false;
    bool has_important = false;
    for (size_t i = 0; i < declarations->count; i++) {
        const char *declaration = declarations->items[i];
        if (!is_valid(checker, declaration))
            continue;
        bool is_wanted = lks_scan_same(without_priority(strchr(declaration, ':') + 1), wanted);
        bool is_important = strchr(declaration, '!') != NULL;
        is_declared = is_declared || is_wanted;
        if (is_important || !has_important)
            is_winning = is_wanted;
        has_important = has_important || is_important;
    }
    return is_declared && !is_winning;
}

lks_verdict lks_check_property(lks_checker *checker, size_t node)
{
    const lks_snapshot *tree = &checker->after.live;
    const char *style = lks_snapshot_value_of(tree, node, "style");
    if (style == NULL || strstr(style, checker->input->value) == NULL) {
        lks_violation(checker, "property-unset", "the property was not set on ");
    } else {
        lks_strings declarations = lks_list_declarations(style, checker->input->property);
        bool has_lost = declarations.count > 1 && is_overruled(checker, &declarations);
        lks_strings_free(&declarations);
        if (!has_lost)
            return LKS_HELD;
        lks_violation(checker, "property-overruled", "another declaration still counts on ");
    }
    lks_snapshot_describe(tree, node, &checker->failure.message);
    return LKS_FAILED;
}
