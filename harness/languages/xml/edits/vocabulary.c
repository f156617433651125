/* Names, values, words and subtrees from the user's own files. An editor's special cases are keyed
 * on its own vocabulary, which made-up names would never reach. */
#include "languages/xml/edits/markup.h"

enum {
    ATTEMPTS = 8,
    LARGEST_SUBTREE_BYTES = 1500,
    LONGEST_WORDS_BYTES = 200
};

void lks_learn_markup(lks_generator *generator, lks_markup *markup)
{
    lks_sample_donors(generator);
    for (size_t i = 0; i < generator->donor_texts.count; i++) {
        lks_outline outline = {0};
        lks_outline_scan(&outline, lks_scan_string(generator->donor_texts.items[i]));
        LKS_ADD(&markup->donors, outline);
    }
}

void lks_markup_free(lks_markup *markup)
{
    for (size_t i = 0; i < markup->donors.count; i++)
        lks_outline_free(&markup->donors.items[i]);
    free(markup->donors.items);
    lks_outline_free(&markup->outline);
}

static const lks_outline *pick_outline(lks_generator *generator)
{
    const lks_markup *markup = lks_markup_of(generator);
    if (markup->donors.count == 0 || lks_random_percent(generator->random, 35))
        return &markup->outline;
    return &markup->donors.items[lks_random_below(generator->random, markup->donors.count)];
}

static lks_scan text_of(const lks_outline *outline, lks_span span)
{
    return lks_buffer_part(&outline->scanned, span);
}

lks_borrowed_attribute lks_borrow_attribute(lks_generator *generator, lks_scan name)
{
    static const char *const made_up[] = {"a", "name", "xml:lang", "donn\u00E9es"};
    lks_borrowed_attribute found = {lks_scan_string(LKS_PICK(generator->random, made_up)),
                                    lks_scan_string("\"x\"")};
    /* A file with few names would soon have them all on every element. */
    if (lks_scan_done(&name) && lks_random_percent(generator->random, 12))
        return found;
    for (int i = 0; i < 2 * ATTEMPTS; i++) {
        const lks_outline *outline = pick_outline(generator);
        if (outline->attributes.count == 0)
            continue;
        const lks_outline_attribute *attribute =
            &outline->attributes
                 .items[lks_random_below(generator->random, outline->attributes.count)];
        lks_span quoted = {attribute->value.start_byte - 1, attribute->value.end_byte + 1};
        found =
            (lks_borrowed_attribute){text_of(outline, attribute->name), text_of(outline, quoted)};
        if (lks_scan_done(&name) || lks_scan_same(name, found.name))
            break;
    }
    return found;
}

/* NULL if it finds none. */
static const lks_outline_element *pick_element(lks_generator *generator, const lks_outline **owner)
{
    for (int i = 0; i < ATTEMPTS; i++) {
        *owner = pick_outline(generator);
        size_t count = (*owner)->elements.count;
        if (count > 0)
            return &(*owner)->elements.items[lks_random_below(generator->random, count)];
    }
    return NULL;
}

char *lks_borrow_element_name(lks_generator *generator)
{
    static const char *const endings[] = {"s", "2", "-x", ".y", "\u00E9", "\u65E5"};
    const lks_outline *outline;
    const lks_outline_element *element = pick_element(generator, &outline);
    lks_scan name = element != NULL ? text_of(outline, element->name) : lks_scan_string("item");
    bool is_varied = lks_random_percent(generator->random, 15);
    return lks_xformat("%.*s%s", (int)lks_scan_length(name), name.at,
                       is_varied ? LKS_PICK(generator->random, endings) : "");
}

void lks_borrow_words(lks_generator *generator, lks_buffer *text)
{
    int attempts = lks_random_percent(generator->random, 60) ? 2 * ATTEMPTS : 0;
    for (int i = 0; i < attempts; i++) {
        const lks_outline *outline = pick_outline(generator);
        if (outline->tokens.count == 0)
            continue;
        const lks_token *token =
            &outline->tokens.items[lks_random_below(generator->random, outline->tokens.count)];
        lks_scan words = lks_scan_trimmed(text_of(outline, token->span));
        if (token->kind == LKS_TOKEN_TEXT && !lks_scan_done(&words) &&
            lks_scan_length(words) <= LONGEST_WORDS_BYTES) {
            lks_buffer_add(text, words);
            return;
        }
    }
    char *keys = lks_draw_keys(generator->random);
    lks_buffer_append_string(text, keys);
    free(keys);
}

/* Those declarations on the donor's root that the subtree needs, and the source's root lacks. */
static void add_prefixes(const lks_generator *generator, const lks_outline *donor, lks_scan subtree,
                         lks_buffer *text)
{
    const lks_outline *own = lks_outline_of(generator);
    size_t root_end = own->elements.count > 0 ? own->elements.items[0].attributes_end : 0;
    lks_scan own_root = text_of(own, (lks_span){0, root_end});
    for (size_t i = 0; i < donor->elements.items[0].attribute_count; i++) {
        const lks_outline_attribute *attribute = &donor->attributes.items[i];
        lks_scan prefix = text_of(donor, attribute->name);
        if (!lks_scan_literal(&prefix, "xmlns:"))
            continue;
        char *use = lks_xformat("%.*s:", (int)lks_scan_length(prefix), prefix.at);
        char *name = lks_xstrdup_scan(text_of(donor, attribute->name));
        if (lks_scan_find(subtree, use) != NULL && lks_scan_find(subtree, name) == NULL &&
            lks_scan_find(own_root, name) == NULL) {
            lks_span whole = {attribute->name.start_byte, attribute->value.end_byte + 1};
            lks_buffer_append_byte(text, ' ');
            lks_buffer_add(text, text_of(donor, whole));
        }
        free(name);
        free(use);
    }
}

static bool borrow_subtree(lks_generator *generator, lks_buffer *text)
{
    const lks_outline *outline;
    const lks_outline_element *element = pick_element(generator, &outline);
    if (element == NULL || lks_span_length(element->whole) > LARGEST_SUBTREE_BYTES)
        return false;
    lks_span whole = element->whole;
    lks_buffer_add(text, text_of(outline, (lks_span){whole.start_byte, element->name.end_byte}));
    add_prefixes(generator, outline, text_of(outline, whole), text);
    lks_buffer_add(text, text_of(outline, (lks_span){element->name.end_byte, whole.end_byte}));
    return true;
}

void lks_borrow_element(lks_generator *generator, lks_buffer *text)
{
    if (lks_random_percent(generator->random, 55) && borrow_subtree(generator, text))
        return;
    char *name = lks_borrow_element_name(generator);
    if (lks_random_percent(generator->random, 40)) {
        lks_buffer_printf(text, "<%s/>", name);
    } else {
        lks_buffer_printf(text, "<%s>", name);
        if (lks_random_percent(generator->random, 55))
            lks_borrow_words(generator, text);
        lks_buffer_printf(text, "</%s>", name);
    }
    free(name);
}
