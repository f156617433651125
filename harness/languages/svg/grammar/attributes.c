#include "languages/svg/grammar/attributes.h"

#include "svg/values/registry.h"

/* From its name on. */
static lks_scan written_tag(const lks_buffer *text)
{
    const char *opener = text->size > 0 ? memrchr(text->bytes, '<', text->size) : NULL;
    return opener != NULL ? (lks_scan){opener + 1, text->bytes + text->size}
                          : lks_buffer_scan(text);
}

static lks_svg_tag current_tag(const lks_phraser *phraser, const lks_buffer *text)
{
    lks_scan tag = written_tag(text);
    if (lks_scan_length(tag) == text->size)
        tag = phraser->edited_tag;
    const char *start = tag.at;
    while (!lks_scan_done(&tag) && !lks_is_space(*tag.at))
        tag.at++;
    char *name = lks_xstrdup_scan((lks_scan){start, tag.at});
    lks_svg_tag found = lks_find_tag(lks_scan_string(lks_local_part(name)));
    free(name);
    return found;
}

static bool has_attribute(lks_scan tag, lks_scan name)
{
    while (!lks_scan_done(&tag)) {
        lks_scan value;
        if (lks_scan_quoted(&tag, &value))
            continue;
        if (!lks_scan_spaces(&tag)) {
            tag.at++;
            continue;
        }
        const char *start = tag.at;
        while (lks_scan_peek(&tag) != '\0' && strchr(" \t\r\n='\"", *tag.at) == NULL)
            tag.at++;
        if (lks_scan_same((lks_scan){start, tag.at}, name))
            return true;
    }
    return false;
}

static void append_keyword(lks_random *random, const char *keywords, lks_buffer *text)
{
    size_t count = 1;
    for (const char *at = keywords; *at != '\0'; at++)
        count += *at == ' ' ? 1 : 0;
    for (size_t skipped = lks_random_below(random, count); skipped > 0; skipped--)
        keywords += strcspn(keywords, " ") + 1;
    lks_buffer_append(text, keywords, strcspn(keywords, " "));
}

static bool phrase_by_rule(lks_phraser *phraser, lks_svg_tag tag, lks_scan name, lks_buffer *text)
{
    char *prefix = lks_xformat("@%s.", tag != LKS_SVG_UNKNOWN ? lks_svg_tag_names[tag] : "");
    bool has_rule =
        lks_phrase_rule(phraser, prefix, name, text) || lks_phrase_rule(phraser, "@", name, text);
    free(prefix);
    return has_rule;
}

void lks_phrase_value(lks_phraser *phraser, lks_scan name, lks_buffer *text)
{
    lks_random *random = phraser->random;
    lks_svg_tag tag = current_tag(phraser, text);
    char *spelled = lks_xstrdup_scan(name);
    lks_key key = lks_find_attribute(tag, lks_scan_string(spelled));
    free(spelled);
    key = key != LKS_KEY_COUNT ? key : lks_find_property(name);
    const char *keywords = key != LKS_KEY_COUNT ? lks_keys[key].keywords : NULL;

    unsigned oddness = lks_feature_weight(&phraser->features, lks_scan_string("oddities"));
    if (key != LKS_KEY_COUNT && lks_random_percent(random, 3 * oddness)) {
        lks_phrase(phraser, "{odd-value}", text);
        return;
    }
    bool prefers_keyword = keywords != NULL && lks_random_percent(random, 6);
    if (!prefers_keyword && phrase_by_rule(phraser, tag, name, text))
        return;
    if (keywords != NULL)
        append_keyword(random, keywords, text);
    else
        lks_phrase(phraser, "{number}", text);
}

void lks_phrase_attribute(lks_phraser *phraser, lks_scan request, lks_buffer *text)
{
    const char *equals = lks_scan_find(request, "=");
    lks_scan name = {request.at, equals != NULL ? equals : request.end};
    if (has_attribute(written_tag(text), name) || has_attribute(phraser->edited_tag, name))
        return;
    lks_buffer_append_byte(text, ' ');
    lks_buffer_add(text, name);
    lks_phrase(phraser, "~`", text);
    if (equals != NULL)
        lks_phrase_part(phraser, (lks_scan){equals + 1, request.end}, text);
    else
        lks_phrase_value(phraser, name, text);
    lks_phrase(phraser, "`", text);
}

static void phrase_one_of(lks_phraser *phraser, lks_key first, lks_key end, lks_buffer *text)
{
    lks_svg_tag tag = current_tag(phraser, text);
    lks_key taken[LKS_KEY_COUNT];
    size_t count = 0;
    for (lks_key key = first; key < end; key++) {
        if (lks_tag_takes(tag, key) && (key < LKS_PROPERTY_COUNT || lks_keys[key].tags != 0))
            taken[count++] = key;
    }
    if (count == 0)
        return;
    lks_key key = taken[lks_random_below(phraser->random, count)];
    lks_phrase_attribute(phraser, lks_scan_string(lks_keys[key].name), text);
}

void lks_phrase_own_attribute(lks_phraser *phraser, lks_buffer *text)
{
    phrase_one_of(phraser, LKS_PROPERTY_COUNT, LKS_KEY_COUNT, text);
}

void lks_phrase_any_property(lks_phraser *phraser, lks_buffer *text)
{
    phrase_one_of(phraser, 0, LKS_PROPERTY_COUNT, text);
}

const char *lks_pick_property(lks_random *random)
{
    size_t key = lks_random_below(random, LKS_PROPERTY_COUNT);
    return lks_keys[key != LKS_KEY_XML_SPACE ? key : LKS_KEY_FILL].name;
}

void lks_phrase_any_declaration(lks_phraser *phraser, lks_buffer *text)
{
    const char *name = lks_pick_property(phraser->random);
    lks_buffer_printf(text, "%s:", name);
    lks_phrase_value(phraser, lks_scan_string(name), text);
}
