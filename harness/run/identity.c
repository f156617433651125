#include "run/identity.h"

#include "check/check.h"

enum {
    DEEP_LEVELS = 4,
    LARGE_BYTES = 2000
};

const char *lks_trait_name(lks_trait trait)
{
    static const char *const names[LKS_TRAIT_COUNT] = {
        [LKS_TRAIT_INSERT] = "insertion",
        [LKS_TRAIT_DELETE] = "deletion",
        [LKS_TRAIT_LINE_BREAK] = "line-break",
        [LKS_TRAIT_ESCAPE] = "escape",
        [LKS_TRAIT_DEEP] = "deep",
        [LKS_TRAIT_COMPOUND] = "compound",
        [LKS_TRAIT_AFTER_INVALID] = "after-invalid",
        [LKS_TRAIT_INVALID] = "invalid",
        [LKS_TRAIT_NON_ASCII] = "non-ascii",
        [LKS_TRAIT_CARRIAGE_RETURN] = "cr",
        [LKS_TRAIT_LARGE] = "large",
        [LKS_TRAIT_ATTRIBUTE_ADDED] = "attribute-added",
        [LKS_TRAIT_ATTRIBUTE_REMOVED] = "attribute-removed",
        [LKS_TRAIT_VALUE_CHANGED] = "value-changed",
        [LKS_TRAIT_TEXT_CHANGED] = "text-changed",
        [LKS_TRAIT_NODES_CHANGED] = "nodes-changed",
        [LKS_TRAIT_DRAG] = "drag",
        [LKS_TRAIT_SELECT] = "select",
        [LKS_TRAIT_VIEW] = "view",
        [LKS_TRAIT_UNDO] = "undo",
        [LKS_TRAIT_SAVE] = "save",
        [LKS_TRAIT_STYLE] = "style",
        [LKS_TRAIT_REMOVE] = "remove",
        [LKS_TRAIT_COPY] = "copy",
        [LKS_TRAIT_DRAW] = "draw",
        [LKS_TRAIT_REORDER] = "reorder",
        [LKS_TRAIT_GROUP] = "group",
        [LKS_TRAIT_UNGROUP] = "ungroup",
        [LKS_TRAIT_PATCH] = "patch",
    };
    return names[trait];
}

lks_traits lks_traits_of_action(lks_action_kind kind)
{
    static const lks_traits traits[LKS_ACTION_KIND_COUNT] = {
        [LKS_DO_CLICK] = LKS_TRAIT_BIT(SELECT),   [LKS_DO_SELECT] = LKS_TRAIT_BIT(SELECT),
        [LKS_DO_PRESS] = LKS_TRAIT_BIT(SELECT),   [LKS_DO_MARQUEE] = LKS_TRAIT_BIT(SELECT),
        [LKS_DO_DRAG] = LKS_TRAIT_BIT(DRAG),      [LKS_DO_MOVE] = LKS_TRAIT_BIT(DRAG),
        [LKS_DO_RELEASE] = LKS_TRAIT_BIT(DRAG),   [LKS_DO_CANCEL] = LKS_TRAIT_BIT(DRAG),
        [LKS_DO_NUDGE] = LKS_TRAIT_BIT(DRAG),     [LKS_DO_RESIZE] = LKS_TRAIT_BIT(DRAG),
        [LKS_DO_ROTATE] = LKS_TRAIT_BIT(DRAG),    [LKS_DO_ZOOM] = LKS_TRAIT_BIT(VIEW),
        [LKS_DO_PAN] = LKS_TRAIT_BIT(VIEW),       [LKS_DO_UNDO] = LKS_TRAIT_BIT(UNDO),
        [LKS_DO_REDO] = LKS_TRAIT_BIT(UNDO),      [LKS_DO_SAVE] = LKS_TRAIT_BIT(SAVE),
        [LKS_DO_STYLE] = LKS_TRAIT_BIT(STYLE),    [LKS_DO_DELETE] = LKS_TRAIT_BIT(REMOVE),
        [LKS_DO_CUT] = LKS_TRAIT_BIT(REMOVE),     [LKS_DO_COPY] = LKS_TRAIT_BIT(COPY),
        [LKS_DO_PASTE] = LKS_TRAIT_BIT(COPY),     [LKS_DO_DUPLICATE] = LKS_TRAIT_BIT(COPY),
        [LKS_DO_INSERT] = LKS_TRAIT_BIT(DRAW),    [LKS_DO_REORDER] = LKS_TRAIT_BIT(REORDER),
        [LKS_DO_GROUP] = LKS_TRAIT_BIT(GROUP),    [LKS_DO_UNGROUP] = LKS_TRAIT_BIT(UNGROUP),
        [LKS_DO_LANGUAGE] = LKS_TRAIT_BIT(PATCH),
    };
    return traits[kind];
}

static bool is_ascii(char byte)
{
    return (unsigned char)byte <= INT8_MAX;
}

static lks_traits traits_of_text(lks_scan text)
{
    lks_traits traits = 0;
    for (const char *at = text.at; at < text.end; at++) {
        if (!is_ascii(*at))
            traits |= LKS_TRAIT_BIT(NON_ASCII);
        else if (*at == '\r')
            traits |= LKS_TRAIT_BIT(CARRIAGE_RETURN) | LKS_TRAIT_BIT(LINE_BREAK);
        else if (*at == '\n')
            traits |= LKS_TRAIT_BIT(LINE_BREAK);
        else if (*at == '&' || *at == '\\')
            traits |= LKS_TRAIT_BIT(ESCAPE);
    }
    return traits;
}

static lks_traits traits_of_source(const lks_buffer *source)
{
    lks_traits traits = traits_of_text(lks_buffer_scan(source)) &
                        (LKS_TRAIT_BIT(NON_ASCII) | LKS_TRAIT_BIT(CARRIAGE_RETURN));
    return source->size >= LARGE_BYTES ? traits | LKS_TRAIT_BIT(LARGE) : traits;
}

/* Punctuation is its own class. */
static char class_at(const lks_buffer *source, size_t offset)
{
    if (offset >= source->size)
        return LKS_END_OF_SOURCE;
    if (lks_is_space(source->bytes[offset]))
        return ' ';
    char byte = source->bytes[offset];
    if (lks_is_letter(byte) || lks_is_digit(byte) || !is_ascii(byte))
        return 'a';
    return byte;
}

static void describe_edit(const lks_checker *checker, lks_identity *identity)
{
    const lks_edit *edit = &checker->input->edit;
    const lks_buffer *source = &checker->before.source;
    identity->left = class_at(source, edit->span.start_byte - 1);
    identity->right = class_at(source, edit->span.end_byte);
    identity->traits_of_edit =
        traits_of_text(lks_buffer_part(source, edit->span)) |
        traits_of_text((lks_scan){edit->bytes, edit->bytes + edit->byte_count});
    if (lks_span_length(edit->span) == 0)
        identity->traits_of_edit |= LKS_TRAIT_BIT(INSERT);
    else if (edit->byte_count == 0)
        identity->traits_of_edit |= LKS_TRAIT_BIT(DELETE);
    identity->traits |= identity->traits_of_edit;
}

/* A syntax tree's nodes are named by its grammar, and so say something about a bug. A DOM's are
 * named by the document, and say nothing: most of its names can be found in the source. */
static bool is_named_by_grammar(const lks_snapshot *tree, const lks_buffer *source)
{
    enum {
        MOST_SAMPLES = 32
    };
    size_t stride = tree->elements.count / MOST_SAMPLES + 1;
    size_t found = 0;
    size_t absent = 0;
    for (size_t i = 0; i < tree->elements.count; i += stride) {
        const char *name =
            lks_snapshot_string(tree, tree->nodes.items[tree->elements.items[i]].name);
        const char *local = name + strlen(name);
        while (local > name && strchr(" :|}", local[-1]) == NULL)
            local--;
        /* Punctuation is named after itself in any tree, and "#text" after nothing. */
        if (lks_is_letter(local[0]) || !is_ascii(local[0]))
            ++*(lks_scan_find(lks_buffer_scan(source), local) != NULL ? &found : &absent);
    }
    return absent > found;
}

static void append_word(lks_buffer *kind, lks_scan word)
{
    enum {
        MOST_BYTES = 24
    };
    lks_buffer_append_byte(kind, '.');
    size_t start = kind->size;
    for (; !lks_scan_done(&word) && kind->size - start < MOST_BYTES; word.at++) {
        if (lks_is_letter(*word.at) || lks_is_digit(*word.at) || *word.at == '_')
            lks_buffer_append_byte(kind, *word.at);
    }
    if (kind->size == start)
        lks_buffer_append_byte(kind, '_');
}

/* Even a syntax tree may take some names from the document, such as the keys of a map. */
static void append_node_name(lks_buffer *kind, const lks_snapshot *tree, size_t node,
                             const lks_buffer *source)
{
    const char *name =
        node < tree->nodes.count ? lks_snapshot_string(tree, tree->nodes.items[node].name) : NULL;
    if (name != NULL && lks_scan_find(lks_buffer_scan(source), name) != NULL)
        name = "";
    append_word(kind, lks_scan_string(name != NULL ? name : "end"));
}

static void describe_tree_difference(const lks_checker *checker, lks_buffer *kind,
                                     lks_identity *identity)
{
    const lks_snapshot *expected = lks_reference_tree(checker);
    const lks_snapshot *actual = &checker->after.live;
    lks_tree_difference difference = lks_find_tree_difference(expected, actual);
    if (difference.kind == LKS_NO_DIFFERENCE)
        return;
    if (difference.depth >= DEEP_LEVELS)
        identity->traits |= LKS_TRAIT_BIT(DEEP);
    const lks_buffer *source = &checker->after.source;
    bool has_grammar = is_named_by_grammar(expected, source);
    /* An editor that ignored the edit differs by whatever the edit did. */
    bool is_stale = checker->input != NULL && identity->effect == LKS_EFFECT_NONE;
    if (!is_stale && has_grammar) {
        size_t first = lks_snapshot_first_difference(expected, actual);
        lks_buffer_append_string(kind, "node");
        append_node_name(kind, expected, first, source);
        append_node_name(kind, actual, first, source);
        return;
    }
    identity->of_children_too = difference.of_children_too;
    if (difference.of_children_too != LKS_NO_DIFFERENCE)
        identity->traits |= LKS_TRAIT_BIT(COMPOUND);
    lks_buffer_printf(kind, "%s%s", is_stale ? "stale-" : "", lks_difference_name(difference.kind));
    bool is_in_leaf = difference.kind == LKS_WRONG_VALUE || difference.kind == LKS_WRONG_TEXT;
    if (has_grammar && is_in_leaf)
        append_node_name(kind, expected, difference.expected_node, source);
}

/* The first words of an exception, without the numbers and quotations that vary with the input. */
static void describe_exception(const lks_failure *failure, lks_buffer *kind)
{
    enum {
        MOST_WORDS = 4
    };
    const char *text = strstr(lks_buffer_string(&failure->message), ": ");
    lks_scan rest = lks_scan_string(text != NULL ? text + 1 : "");
    lks_buffer_append_string(kind, failure->cause);
    lks_scan word;
    for (size_t count = 0; count < MOST_WORDS && lks_scan_list_word(&rest, &word); count++) {
        const char *end = word.at;
        while (end < word.end && lks_is_letter(*end))
            end++;
        bool is_whole = end == word.end || (end + 1 == word.end && *end == ':');
        /* As in KeyError('name'). */
        if (end > word.at && (is_whole || *end == '('))
            append_word(kind, (lks_scan){word.at, end});
        if (end == word.at || !is_whole)
            return;
    }
}

static lks_traits change_of_step(const lks_checker *checker)
{
    switch (lks_find_tree_difference(&checker->after.live, &checker->before.live).kind) {
    case LKS_NO_DIFFERENCE:
        return 0;
    case LKS_WRONG_TEXT:
        return LKS_TRAIT_BIT(TEXT_CHANGED);
    case LKS_MISSING_ATTRIBUTE:
        return LKS_TRAIT_BIT(ATTRIBUTE_ADDED);
    case LKS_EXTRA_ATTRIBUTE:
    case LKS_WRONG_ATTRIBUTE_NAME:
        return LKS_TRAIT_BIT(ATTRIBUTE_REMOVED);
    case LKS_WRONG_VALUE:
    case LKS_EXTRA_VALUE:
    case LKS_MISSING_VALUE:
        return LKS_TRAIT_BIT(VALUE_CHANGED);
    default:
        return LKS_TRAIT_BIT(NODES_CHANGED);
    }
}

static lks_effect effect_of(lks_traits change)
{
    if (change == 0)
        return LKS_EFFECT_NONE;
    if (change == LKS_TRAIT_BIT(TEXT_CHANGED))
        return LKS_EFFECT_TEXT;
    return change == LKS_TRAIT_BIT(NODES_CHANGED) ? LKS_EFFECT_STRUCTURE : LKS_EFFECT_ATTRIBUTE;
}

static void describe_step(const lks_checker *checker, lks_action_kind latest_change,
                          lks_identity *identity)
{
    const lks_input *input = checker->input;
    if (lks_is_text_action(input->kind))
        describe_edit(checker, identity);
    if (input->kind == LKS_DO_UNDO || input->kind == LKS_DO_REDO)
        identity->traits |= lks_traits_of_action(latest_change);
    if (!checker->before.is_valid)
        identity->traits |= LKS_TRAIT_BIT(AFTER_INVALID);
    if (checker->outcome.tags != NULL)
        LKS_COPY_TEXT(identity->tags, checker->outcome.tags);
    if (checker->failure.is_fatal)
        return;
    lks_traits change = change_of_step(checker);
    identity->effect = effect_of(change);
    if (checker->failure.is_in_view)
        identity->traits |= change;
}

lks_identity lks_identify_failure(const lks_checker *checker, lks_action_kind latest_change)
{
    const lks_failure *failure = &checker->failure;
    lks_identity identity = {.traits = traits_of_source(&checker->before.source) |
                                       traits_of_source(&checker->after.source)};
    if (checker->input != NULL)
        describe_step(checker, latest_change, &identity);
    lks_buffer kind = LKS_BUFFER;
    if (failure->is_tree_difference) {
        describe_tree_difference(checker, &kind, &identity);
        identity.traits |= checker->after.is_valid ? 0 : LKS_TRAIT_BIT(INVALID);
    } else if (strncmp(failure->cause, "error-in-", strlen("error-in-")) == 0) {
        describe_exception(failure, &kind);
    }
    LKS_COPY_TEXT(identity.kind, lks_buffer_string(&kind));
    lks_buffer_free(&kind);
    return identity;
}
