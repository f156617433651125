#include "assist/vocabulary.h"

lks_scan lks_local_name(lks_scan name)
{
    for (const char *at = name.at; at < name.end; at++) {
        if (*at == ':')
            return (lks_scan){at + 1, name.end};
    }
    return name;
}

lks_svg_tag lks_tag_named(lks_scan name)
{
    return lks_find_tag(lks_local_name(name));
}

lks_key lks_attribute_named(lks_svg_tag tag, lks_scan name)
{
    lks_key key = lks_find_attribute(tag, name);
    /* Older files put it in the XLink namespace, under any prefix. */
    if (key == LKS_KEY_COUNT && lks_scan_equals(lks_local_name(name), "href"))
        return lks_find_attribute(tag, lks_local_name(name));
    return key;
}

bool lks_attribute_is_known(lks_svg_tag tag, lks_scan name)
{
    /* `id` is by far the commonest core attribute, and searching their list is slow. */
    if (lks_scan_equals(name, "id") || lks_attribute_named(tag, name) != LKS_KEY_COUNT)
        return true;
    lks_scan core = lks_scan_string(LKS_CORE_ATTRIBUTES);
    for (lks_scan word; lks_scan_list_word(&core, &word);) {
        if (lks_scan_same(word, name))
            return true;
    }
    return lks_scan_equals(name, "xmlns") || lks_scan_literal(&name, "xmlns:");
}
