#include "campaign/triage/key.h"

#include <fnmatch.h>

lks_key lks_key_of(const lks_finding *finding)
{
    lks_key key = {.traits = lks_finding_traits(finding)};
    LKS_COPY_TEXT(key.invariant, finding->invariant);
    LKS_COPY_TEXT(key.kind, lks_finding_kind(finding));
    LKS_COPY_TEXT(key.tags, finding->identity.tags);
    return key;
}

void lks_key_print(const lks_key *key, char text[LKS_KEY_BYTES])
{
    lks_buffer printed = LKS_BUFFER;
    lks_buffer_printf(&printed, "%s:%s", key->invariant, key->kind);
    for (unsigned i = 0; i < LKS_TRAIT_COUNT; i++) {
        if ((key->traits >> i & 1U) != 0)
            lks_buffer_printf(&printed, "+%s", lks_trait_name((lks_trait)i));
    }
    if (key->tags[0] != '\0')
        lks_buffer_printf(&printed, "@%s", key->tags);
    lks_copy_text(text, LKS_KEY_BYTES, printed.bytes);
    lks_buffer_free(&printed);
}

/* False if it is empty, or too long. */
static bool take_part(lks_scan *rest, char *part, size_t capacity)
{
    size_t length = 0;
    for (char next; (next = lks_scan_peek(rest)) != '\0' && length + 1 < capacity; rest->at++) {
        if (!lks_is_letter(next) && !lks_is_digit(next) && strchr("_-.,*", next) == NULL)
            break;
        part[length++] = next;
    }
    part[length] = '\0';
    return length > 0;
}

static bool take_trait(lks_scan *rest, lks_traits *traits, lks_buffer *problem)
{
    char name[LKS_KIND_BYTES];
    take_part(rest, name, sizeof name);
    for (unsigned i = 0; i < LKS_TRAIT_COUNT; i++) {
        if (strcmp(name, lks_trait_name((lks_trait)i)) == 0) {
            *traits |= UINT32_C(1) << i;
            return true;
        }
    }
    lks_buffer_printf(problem, "\"%s\" is not one of the traits", name);
    for (unsigned i = 0; i < LKS_TRAIT_COUNT; i++)
        lks_buffer_printf(problem, "%s %s", i > 0 ? "," : "", lks_trait_name((lks_trait)i));
    return false;
}

bool lks_key_parse(lks_scan text, lks_key *key, lks_buffer *problem)
{
    enum {
        SHOWN_BYTES = 60
    };
    *key = (lks_key){0};
    lks_scan rest = text;
    bool is_key = take_part(&rest, key->invariant, sizeof key->invariant) &&
                  lks_scan_byte(&rest, ':') && take_part(&rest, key->kind, sizeof key->kind);
    while (is_key && lks_scan_byte(&rest, '+')) {
        if (!take_trait(&rest, &key->traits, problem))
            return false;
    }
    if (is_key && lks_scan_byte(&rest, '@'))
        is_key = take_part(&rest, key->tags, sizeof key->tags);
    if (is_key && lks_scan_done(&rest))
        return true;
    lks_buffer_append_string(problem, "expected a signature such as render/pixels/edit, or a key "
                                      "such as tree:stale-text+cr, not \"");
    lks_buffer_append_visible(problem, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_buffer_append_byte(problem, '"');
    return false;
}

bool lks_key_is_alike(const lks_key *general, const lks_key *specific)
{
    return fnmatch(general->invariant, specific->invariant, 0) == 0 &&
           fnmatch(general->kind, specific->kind, 0) == 0 &&
           (general->tags[0] == '\0' || fnmatch(general->tags, specific->tags, 0) == 0);
}

bool lks_key_covers(const lks_key *general, const lks_key *specific)
{
    bool is_of_any_kind = strcmp(general->kind, "*") == 0 || lks_key_is_flaky(general);
    bool has_other_action = ((general->traits ^ specific->traits) & LKS_ACTION_TRAITS) != 0;
    return lks_key_is_alike(general, specific) && (general->traits & ~specific->traits) == 0 &&
           (is_of_any_kind || !has_other_action);
}

unsigned lks_key_distance(const lks_key *a, const lks_key *b)
{
    enum {
        OTHER_INVARIANT = 16,
        OTHER_TAGS = 8,
        OTHER_KIND = 4,
        MOST_FOR_TRAITS = 3
    };
    unsigned traits = (unsigned)__builtin_popcount(a->traits ^ b->traits);
    return (strcmp(a->invariant, b->invariant) != 0 ? OTHER_INVARIANT : 0U) +
           (strcmp(a->tags, b->tags) != 0 ? OTHER_TAGS : 0U) +
           (strcmp(a->kind, b->kind) != 0 ? OTHER_KIND : 0U) +
           (unsigned)lks_min(traits, MOST_FOR_TRAITS);
}
