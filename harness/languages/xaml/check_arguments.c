/* formatting: when some arguments of a markup extension change, the others keep their very bytes.
 * The tree cannot show this, since XML reads a line break in a value as a space, and a reference as
 * its character. */
#include "base/utf8.h"
#include "languages/xaml/account.h"
#include "languages/xaml/extensions.h"

typedef struct spelled_value {
    const char *decoded;
    lks_scan source;
    lks_xaml_extension extension;
} spelled_value;

/* Where the source has the character that is at `place` in the decoded value. */
static const char *source_of(const spelled_value *value, const char *place)
{
    lks_scan rest = value->source;
    for (const char *at = value->decoded; at < place; at++) {
        if (lks_scan_peek(&rest) == '&') {
            rest.at = lks_scan_find(rest, ";") + 1;
            while (lks_utf8_is_continuation(at[1]))
                at++;
        } else if (!lks_scan_literal(&rest, "\r\n")) {
            rest.at++;
        }
    }
    return rest.at;
}

static bool is_respelled(const spelled_value *old, lks_scan before, const spelled_value *now,
                         lks_scan after)
{
    return lks_scan_same(before, after) &&
           !lks_scan_same((lks_scan){source_of(old, before.at), source_of(old, before.end)},
                          (lks_scan){source_of(now, after.at), source_of(now, after.end)});
}

/* The outermost arguments only. NULL after the last. */
static const lks_xaml_argument *argument_at(const spelled_value *value, size_t index)
{
    for (size_t i = 0; i < value->extension.arguments.count; i++) {
        if (value->extension.arguments.items[i].depth == 0 && index-- == 0)
            return &value->extension.arguments.items[i];
    }
    return NULL;
}

static bool have_same_name(const lks_xaml_argument *a, const lks_xaml_argument *b)
{
    return a != NULL && b != NULL ? lks_scan_same(a->name, b->name) : a == b;
}

/* Each argument is compared with the next of its name, and so is the separator before it if the
 * same argument is on its other side. */
static bool keeps_bytes(const spelled_value *old, const spelled_value *now)
{
    const lks_xaml_argument *a;
    for (size_t i = 0, from = 0; (a = argument_at(old, i)) != NULL; i++) {
        size_t k = from;
        while (argument_at(now, k) != NULL && !have_same_name(a, argument_at(now, k)))
            k++;
        const lks_xaml_argument *b = argument_at(now, k);
        if (b == NULL)
            continue;
        from = k + 1;
        if (is_respelled(old, (lks_scan){a->name.at, a->value.end}, now,
                         (lks_scan){b->name.at, b->value.end}))
            return false;
        if (have_same_name(i > 0 ? argument_at(old, i - 1) : NULL,
                           k > 0 ? argument_at(now, k - 1) : NULL) &&
            is_respelled(old, a->separator, now, b->separator))
            return false;
    }
    return true;
}

lks_verdict lks_xaml_check_arguments(lks_checker *checker, const lks_xaml_node *element)
{
    const lks_xaml_account *account = checker->language_state;
    const lks_xaml_tree *original = &account->prediction.original;
    for (size_t i = 0; element->has_spans && i < element->attributes.count; i++) {
        if (!element->attributes.items[i].keeps_arguments)
            continue;
        const lks_xaml_attribute *after = &element->actual->attributes.items[i];
        const lks_xaml_attribute *before =
            lks_xaml_attribute_named(original->elements.items[element->ordinal], after->name);
        spelled_value old = {.decoded = before->value, lks_xaml_text(original, before->value_span)};
        spelled_value now = {.decoded = after->value,
                             lks_xaml_text(&account->actual, after->value_span)};
        lks_xaml_read_extension(old.decoded, &old.extension);
        lks_xaml_read_extension(now.decoded, &now.extension);
        bool holds = keeps_bytes(&old, &now);
        free(old.extension.arguments.items);
        free(now.extension.arguments.items);
        if (!holds)
            return lks_text_violation(checker, "argument-respelled",
                                      "an argument that was not edited has other bytes", old.source,
                                      now.source);
    }
    return LKS_HELD;
}
