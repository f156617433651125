/* Part of `formatting`: a gesture writes no name whose prefix is undeclared, since a parser that
 * knows namespaces would reject the whole file for it. */
#include "languages/xml/checks/checks.h"

static bool lacks_declaration(const lks_snapshot *tree, size_t element, size_t name_offset)
{
    const char *name = lks_snapshot_string(tree, name_offset);
    size_t length = strcspn(name, ":");
    if (length == 0 || name[length] == '\0' || strncmp(name, "xml:", strlen("xml:")) == 0 ||
        strncmp(name, "xmlns:", strlen("xmlns:")) == 0)
        return false;
    char *declaration = lks_xformat("xmlns:%.*s", (int)length, name);
    const char *bound = NULL;
    for (size_t i = element; i != 0 && bound == NULL; i = tree->nodes.items[i].parent)
        bound = lks_snapshot_value_of(tree, i, declaration);
    free(declaration);
    return bound == NULL || bound[0] == '\0';
}

size_t lks_count_undeclared_prefixes(const lks_snapshot *tree, size_t top)
{
    size_t count = 0;
    for (size_t i = top; i < tree->nodes.items[top].end; i++) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        if (node->kind != LKS_NODE_ELEMENT)
            continue;
        count += lks_name_lacks_declaration(tree, i) ? 1 : 0;
        for (size_t a = 0; a < node->attribute_count; a++) {
            size_t name = tree->attributes.items[node->first_attribute + a].name;
            count += lacks_declaration(tree, i, name) ? 1 : 0;
        }
    }
    return count;
}

bool lks_name_lacks_declaration(const lks_snapshot *tree, size_t element)
{
    return lacks_declaration(tree, element, tree->nodes.items[element].name);
}

static lks_verdict check_prefixes(lks_checker *checker)
{
    if (checker->input == NULL || !lks_is_arrangement(checker->input->kind) ||
        checker->outcome.change.delta_count == 0)
        return LKS_NOT_APPLICABLE;
    /* It may have repaired typed markup, with whatever names that has. */
    if (checker->after.gaps.count < checker->before.gaps.count)
        return LKS_SKIPPED;
    size_t count = lks_count_undeclared_prefixes(&checker->after.expected, 0);
    if (count == 0 || count <= lks_count_undeclared_prefixes(&checker->before.expected, 0))
        return LKS_HELD;
    return lks_violation(checker, "undeclared-prefix",
                         "the gesture wrote a name whose prefix is not declared");
}

const lks_check lks_prefixes_check = {
    .invariant = LKS_INVARIANT_FORMATTING,
    .needs = LKS_BIT(PROMISES_GESTURES) | LKS_BIT(PROMISES_DIRTY_REGIONS),
    .run = check_prefixes,
};
