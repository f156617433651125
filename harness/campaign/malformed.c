/* A document is loaded by many runs, in many shards and in any order. A set of indices counts it
 * once, and keeping the names of the lowest indices gives the same list whichever run ends first.
 */
#include "campaign/malformed.h"

void lks_malformed_add(lks_malformed_documents *documents, uint64_t index, const char *name)
{
    lks_ranges_add(&documents->indices, index);
    size_t place = 0;
    while (place < documents->named.count && documents->named.items[place].index < index)
        place++;
    if (place < documents->named.count && documents->named.items[place].index == index)
        return;

    LKS_ADD(&documents->named, (lks_named_document){0});
    lks_named_document *named = documents->named.items;
    memmove(named + place + 1, named + place, (documents->named.count - 1 - place) * sizeof *named);
    named[place] = (lks_named_document){index, lks_xstrdup(name)};
    if (documents->named.count > LKS_MOST_NAMED_DOCUMENTS)
        free(named[--documents->named.count].name);
}

void lks_malformed_add_all(lks_malformed_documents *documents, const lks_malformed_documents *more)
{
    lks_ranges_add_all(&documents->indices, &more->indices);
    for (size_t i = 0; i < more->named.count; i++)
        lks_malformed_add(documents, more->named.items[i].index, more->named.items[i].name);
}

void lks_malformed_free(lks_malformed_documents *documents)
{
    for (size_t i = 0; i < documents->named.count; i++)
        free(documents->named.items[i].name);
    free(documents->named.items);
    free(documents->indices.items);
}
