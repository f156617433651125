/* Looks up tags and keys by name, which loading and highlighting do for every attribute. The hash
 * tables are built once, on first use. The hash reads only a name's length and three of its bytes
 * and ignores case, so one table serves XML and CSS. */
#include <pthread.h>
#include <stdatomic.h>

#include "svg/values/registry.h"

enum {
    BUCKETS = 512
};

/* Each bucket is a chain in the registry's order. Links are an index plus one, and 0 ends it. */
static struct {
    uint16_t first_tag[BUCKETS];
    uint16_t next_tag[LKS_SVG_TAG_COUNT];
    uint16_t first_key[BUCKETS];
    uint16_t next_key[LKS_KEY_COUNT];
} chains;

static pthread_once_t chains_once = PTHREAD_ONCE_INIT;
static atomic_bool has_chains; /* Spares a call for every name. */

/* ASCII case folding. It also merges some other bytes, which is harmless in a hash. */
static size_t folded(char byte)
{
    return (unsigned char)byte | (unsigned)('a' - 'A');
}

/* The same in any case, as CSS needs. */
static size_t bucket_of(lks_scan name)
{
    size_t length = lks_scan_length(name);
    if (length == 0)
        return 0;
    size_t first = folded(name.at[0]);
    size_t middle = folded(name.at[length / 2]);
    size_t last = folded(name.end[-1]);
    return (((length * 31 + first) * 31 + middle) * 31 + last) % BUCKETS;
}

static void link_first(uint16_t *first, uint16_t *next, const char *name, int index)
{
    uint16_t *head = &first[bucket_of(lks_scan_string(name))];
    next[index] = *head;
    *head = (uint16_t)(index + 1);
}

static void make_chains(void)
{
    for (int tag = LKS_SVG_TAG_COUNT - 1; tag >= LKS_SVG_SVG; tag--)
        link_first(chains.first_tag, chains.next_tag, lks_svg_tag_names[tag], tag);
    for (int key = LKS_KEY_COUNT - 1; key >= 0; key--)
        link_first(chains.first_key, chains.next_key, lks_keys[key].name, key);
    atomic_store_explicit(&has_chains, true, memory_order_release);
}

static void need_chains(void)
{
    if (!atomic_load_explicit(&has_chains, memory_order_acquire))
        pthread_once(&chains_once, make_chains);
}

/* Inline, because names are too short for a library call to be faster. */
static bool is_named(const char *candidate, lks_scan name)
{
    while (name.at < name.end && *candidate != '\0' && *candidate == *name.at)
        candidate++, name.at++;
    return name.at == name.end && *candidate == '\0';
}

lks_svg_tag lks_find_tag(lks_scan local_name)
{
    need_chains();
    for (int link = chains.first_tag[bucket_of(local_name)]; link != 0;
         link = chains.next_tag[link - 1]) {
        if (is_named(lks_svg_tag_names[link - 1], local_name))
            return (lks_svg_tag)(link - 1);
    }
    return LKS_SVG_UNKNOWN;
}

lks_key lks_find_attribute(lks_svg_tag tag, lks_scan name)
{
    need_chains();
    for (int link = chains.first_key[bucket_of(name)]; link != 0;
         link = chains.next_key[link - 1]) {
        lks_key key = (lks_key)(link - 1);
        if (is_named(lks_keys[key].name, name) && lks_tag_takes(tag, key))
            return key;
    }
    return LKS_KEY_COUNT;
}

lks_key lks_find_property(lks_scan name)
{
    need_chains();
    for (int link = chains.first_key[bucket_of(name)]; link != 0;
         link = chains.next_key[link - 1]) {
        lks_key key = (lks_key)(link - 1);
        if (key < LKS_PROPERTY_COUNT && key != LKS_KEY_XML_SPACE &&
            lks_scan_equals_any_case(name, lks_keys[key].name))
            return key;
    }
    return LKS_KEY_COUNT;
}
