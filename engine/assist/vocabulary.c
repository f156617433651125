#include "assist/vocabulary.h"

enum {
    NAME_CAPACITY = 64
};

/* A name that does not fit is in no registry, and neither is "". */
static const char *terminated(lks_scan name, char copy[NAME_CAPACITY])
{
    size_t length = lks_scan_length(name);
    if (length == 0 || length >= NAME_CAPACITY)
        return "";
    memcpy(copy, name.at, length);
    copy[length] = '\0';
    return copy;
}

lks_scan lks_local_name(lks_scan name)
{
    const char *colon = lks_scan_find(name, ":");
    return colon != NULL ? (lks_scan){colon + 1, name.end} : name;
}

lks_svg_tag lks_tag_named(lks_scan name)
{
    char copy[NAME_CAPACITY];
    return lks_find_tag(terminated(lks_local_name(name), copy));
}

lks_key lks_attribute_named(lks_svg_tag tag, lks_scan name)
{
    /* Older files put it in the XLink namespace, under any prefix. */
    if (lks_scan_equals(lks_local_name(name), lks_keys[LKS_KEY_HREF].name))
        name = lks_local_name(name);
    char copy[NAME_CAPACITY];
    return lks_find_attribute(tag, terminated(name, copy));
}

bool lks_attribute_is_known(lks_svg_tag tag, lks_scan name)
{
    lks_scan core = lks_scan_string(LKS_CORE_ATTRIBUTES);
    for (lks_scan word; lks_scan_list_word(&core, &word);) {
        if (lks_scan_same(word, name))
            return true;
    }
    if (lks_scan_equals(name, "xmlns") || lks_scan_literal(&name, "xmlns:"))
        return true;
    return lks_attribute_named(tag, name) != LKS_KEY_COUNT;
}

bool lks_scan_list_word(lks_scan *list, lks_scan *word)
{
    lks_scan_spaces(list);
    word->at = list->at;
    while (!lks_scan_done(list) && !lks_is_space(*list->at))
        list->at++;
    word->end = list->at;
    return !lks_scan_done(word);
}
