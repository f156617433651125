/* The reference model of an envelope. It keeps two trees: the original, and a copy that the
 * operations edit in order once the guards hold. Each edit also notes which of the original's bytes
 * it may change, so that the checks can require all others to stay. */
#include "languages/xaml/prediction.h"

void lks_xaml_free_prediction(lks_xaml_prediction *p)
{
    lks_xaml_tree_free(&p->original);
    lks_xaml_tree_free(&p->tree);
    free(p->allowances.items);
    free((void *)p->mislabelled.items);
    *p = (lks_xaml_prediction){0};
}

void lks_xaml_begin_prediction(lks_xaml_prediction *p, const lks_snapshot *snapshot, lks_scan text)
{
    lks_xaml_free_prediction(p);
    lks_xaml_tree_read(&p->original, snapshot, text);
    lks_xaml_tree_read(&p->tree, snapshot, text);
}

bool lks_xaml_refuse(lks_xaml_prediction *p)
{
    p->outcome = LKS_ENVELOPE_MUTATION_VALIDATION_ERROR;
    return false;
}

bool lks_xaml_fail_guard(lks_xaml_prediction *p, const char *type, const char *current)
{
    p->outcome = LKS_ENVELOPE_GUARD_FAILURE;
    p->guard_type = type;
    p->current = current;
    return false;
}

bool lks_xaml_give_up(lks_xaml_prediction *p)
{
    p->is_inconclusive = true;
    return false;
}

static bool says(const cJSON *object, const char *name, const char *word)
{
    const char *text = lks_xaml_word(object, name);
    return text != NULL && strcmp(text, word) == 0;
}

const cJSON *lks_xaml_payload(const lks_xaml_prediction *p)
{
    return lks_json_member(p->operation, "payload");
}

lks_xaml_target lks_xaml_target_of(lks_xaml_prediction *p)
{
    return lks_xaml_resolve(&p->original,
                            lks_xaml_word(lks_json_member(p->operation, "target"), "descriptorId"));
}

bool lks_xaml_has_node_type(const lks_xaml_prediction *p, const char *node_type)
{
    return says(lks_json_member(p->operation, "target"), "nodeType", node_type);
}

bool lks_xaml_discards(const lks_xaml_prediction *p)
{
    return says(p->operation, "mergeBehavior", "DiscardIfExists");
}

const char *lks_xaml_attribute_name(lks_xaml_prediction *p, const lks_xaml_node *element)
{
    const char *name = lks_xaml_word(lks_xaml_payload(p), "name");
    const char *uri = lks_xaml_word(lks_xaml_payload(p), "namespace");
    /* The inspector gives a prefix only with a namespace that is not the name's. */
    if (name == NULL || uri == NULL ||
        lks_json_member(lks_xaml_payload(p), "namespacePrefix") != NULL)
        return name;
    bool is_known = strcmp(uri, LKS_XAML_LANGUAGE_URI) == 0 ||
                    strncmp(uri, "using:Shop", 10) == 0 ||
                    strcmp(uri, "clr-namespace:Avalonia.Controls") == 0;
    if (!is_known || strchr(name, ':') != NULL)
        lks_xaml_give_up(p);
    return lks_xaml_spell(&p->tree, element, name, uri);
}

lks_xaml_node *lks_xaml_follow(const lks_xaml_prediction *p, const lks_xaml_node *original)
{
    if (original == NULL)
        return NULL;
    lks_xaml_node *element = p->tree.elements.items[original->ordinal];
    while (element->replacement != NULL)
        element = element->replacement;
    const lks_xaml_node *top = element;
    while (top->parent != NULL)
        top = top->parent;
    return top == p->tree.top ? element : NULL;
}

static void allow(lks_xaml_prediction *p, lks_xaml_node *node, lks_xaml_allowance allowance)
{
    /* What the batch has written is inside what was allowed for writing it. */
    if (node->has_spans && allowance.span.end_byte > 0)
        LKS_ADD(&p->allowances, allowance);
    for (; node != NULL; node = node->parent)
        node->is_touched = true;
}

void lks_xaml_allow_in_tag(lks_xaml_prediction *p, lks_xaml_node *node, lks_span span)
{
    allow(p, node, (lks_xaml_allowance){span, node->spans.opening});
}

void lks_xaml_allow_in_element(lks_xaml_prediction *p, lks_xaml_node *node, lks_span span)
{
    allow(p, node, (lks_xaml_allowance){span, node->spans.whole});
}

void lks_xaml_allow_around(lks_xaml_prediction *p, lks_xaml_node *node, lks_span span)
{
    allow(p, node, (lks_xaml_allowance){.span = span});
}

lks_span lks_xaml_with_space_before(const lks_xaml_prediction *p, lks_span span)
{
    while (span.start_byte > 0 && lks_is_space(p->original.text.at[span.start_byte - 1]))
        span.start_byte--;
    return span;
}

static bool holds(lks_xaml_prediction *p, const cJSON *guards, const char *type,
                  const char *current, const char *alternative)
{
    return lks_xaml_word(guards, type) == NULL ||
           (current != NULL && says(guards, type, current)) ||
           (alternative != NULL && says(guards, type, alternative)) ||
           lks_xaml_fail_guard(p, type, current);
}

static bool span_guards_hold(lks_xaml_prediction *p)
{
    const cJSON *guard = lks_json_member(p->operation, "guard");
    lks_xaml_target target = lks_xaml_target_of(p);
    if (target.element == NULL)
        return holds(p, guard, "spanHash", NULL, NULL) &&
               holds(p, guard, "parentSpanHash", NULL, NULL);
    const lks_xaml_node *part = lks_xaml_part_of(target.element, target);
    const lks_xaml_node *element = part != NULL ? part : target.element;
    const char *name = lks_xaml_attribute_name(p, element);
    lks_span span = name != NULL ? lks_xaml_guarded_span(element, name) : element->spans.whole;
    if (says(p->operation, "type", "RenameResource") && lks_xaml_key(element) != NULL)
        span = lks_xaml_key(element)->span;
    lks_xaml_tree *tree = &p->original;
    if (!holds(p, guard, "spanHash", lks_xaml_hash(tree, span),
               lks_xaml_hash(tree, target.element->spans.whole)))
        return false;

    bool sets =
        says(p->operation, "type", "SetAttribute") || says(p->operation, "type", "SetNamespace");
    if (sets && (name == NULL || strchr(name, '.') == NULL))
        return true;
    bool is_parent_too = name != NULL || says(p->operation, "type", "UpsertElement");
    return holds(p, guard, "parentSpanHash",
                 lks_xaml_hash(tree, lks_xaml_guarded_parent(element)->spans.whole),
                 is_parent_too ? lks_xaml_hash(tree, element->spans.whole) : NULL);
}

static bool note_wrong_path(lks_xaml_prediction *p)
{
    const cJSON *given = lks_json_member(p->operation, "target");
    lks_xaml_target target = lks_xaml_target_of(p);
    if (target.element == NULL || lks_xaml_word(given, "path") == NULL)
        return true;
    const char *name = lks_xaml_word(lks_xaml_payload(p), "name");
    const lks_xaml_node *part = lks_xaml_part_of(target.element, target);
    if (!says(given, "path", lks_xaml_label(&p->original, target.element, name)) &&
        !(part != NULL && says(given, "path", lks_xaml_label(&p->original, part, name))))
        LKS_ADD(&p->mislabelled, p->operation);
    return true;
}

static bool run_operation(lks_xaml_prediction *p)
{
    static const struct {
        const char *type;
        lks_xaml_predictor *predict;
    } predictors[] = {{"SetAttribute", lks_xaml_predict_set},
                      {"UpsertElement", lks_xaml_predict_upsert},
                      {"RemoveNode", lks_xaml_predict_removal},
                      {"ReorderNode", lks_xaml_predict_reorder},
                      {"RenameResource", lks_xaml_predict_rename},
                      {"SetNamespace", lks_xaml_predict_namespace},
                      {"RenameElement", lks_xaml_predict_new_name},
                      {"SetContentText", lks_xaml_predict_content_text}};
    for (size_t i = 0; i < LKS_COUNT(predictors); i++) {
        if (says(p->operation, "type", predictors[i].type))
            return predictors[i].predict(p);
    }
    return lks_xaml_give_up(p);
}

static bool for_each_operation(lks_xaml_prediction *p, const cJSON *envelope,
                               lks_xaml_predictor *predict)
{
    for (p->operation = lks_json_member(envelope, "changes")->child; p->operation != NULL;
         p->operation = p->operation->next) {
        if (!predict(p))
            return false;
    }
    return true;
}

void lks_xaml_predict(lks_xaml_prediction *p, const cJSON *envelope, const char *version)
{
    const cJSON *guards = lks_json_member(envelope, "guards");
    /* Declarations can put elements in entities, and change what an attribute's value reads as. */
    p->is_inconclusive = p->original.has_dtd_subset || p->original.elements.count == 0;
    if (p->is_inconclusive)
        return;
    p->is_xaml = lks_xaml_is_xaml(&p->original);
    for_each_operation(p, envelope, note_wrong_path);
    if (holds(p, guards, "documentVersion", version, NULL) &&
        for_each_operation(p, envelope, span_guards_hold) &&
        holds(p, guards, "runtimeFingerprint", LKS_XAML_RUNTIME_FINGERPRINT, NULL))
        for_each_operation(p, envelope, run_operation);
}
