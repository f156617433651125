/* The index from ids to elements, and the dependency graph for references. Each id has a list of
 * the elements that carry it (duplicates are allowed, and the first in document order wins) and a
 * list of watches. A watch links an id to an element whose cached drawing looked it up, and is on
 * the lists of both, so either side can find it. An id that nothing carries keeps its entry while
 * it is watched, so that a dangling reference is redrawn when its target appears. */
#include "svg/scene/id_index.h"

#include "base/mark.h"

struct lks_id_entry {
    lks_map_entry entry;
    lks_element *holders;
    lks_watch *watches;
    char text[];
};

struct lks_watch {
    lks_id_entry *name;
    lks_element *watcher;
    lks_watch *next_of_watcher;
    lks_watch *next_of_name;
    lks_watch **link_of_name;
};

static lks_id_entry *intern(lks_map *names, lks_scan id)
{
    lks_id_entry *name = (lks_id_entry *)lks_map_find(names, id);
    if (name != NULL)
        return name;
    size_t length = lks_scan_length(id);
    name = lks_allocate_zeroed(names->allocator, 1, sizeof *name + length);
    if (name == NULL)
        return NULL;
    memcpy(name->text, id.at, length);
    name->entry.key = (lks_scan){name->text, name->text + length};
    if (lks_map_add(names, &name->entry) == LKS_OK)
        return name;
    lks_free(names->allocator, name);
    return NULL;
}

static void forget_if_unused(lks_map *names, lks_id_entry *name)
{
    if (name->holders == NULL && name->watches == NULL) {
        lks_map_remove(names, &name->entry);
        lks_free(names->allocator, name);
    }
}

bool lks_id_index_is_watched(const lks_element *element)
{
    return element->name != NULL && element->name->watches != NULL;
}

void lks_id_index_notify(const lks_element *element)
{
    if (element->name == NULL)
        return;
    LKS_MARK_IF(element->name->watches != NULL, SCENE_USERS_INVALIDATED);
    for (const lks_watch *watch = element->name->watches; watch; watch = watch->next_of_name)
        lks_element_invalidate(watch->watcher, LKS_STALE_SELF);
}

lks_status lks_id_index_assign(lks_map *names, lks_element *element, const char *id)
{
    if (element->name != NULL) {
        lks_id_index_notify(element);
        lks_element **link = &element->name->holders;
        while (*link != element)
            link = &(*link)->next_with_id;
        *link = element->next_with_id;
        forget_if_unused(names, element->name);
        element->name = NULL;
    }
    if (id == NULL)
        return LKS_OK;
    element->name = intern(names, lks_scan_string(id));
    if (element->name == NULL)
        return LKS_ERROR_MEMORY;
    LKS_MARK_IF(element->name->holders == NULL && element->name->watches != NULL,
                SCENE_MISSING_ID_APPEARED);
    LKS_MARK_IF(element->name->holders != NULL && element->name->watches != NULL,
                SCENE_USED_ID_DOUBLED);
    element->next_with_id = element->name->holders;
    element->name->holders = element;
    lks_id_index_notify(element);
    return LKS_OK;
}

static bool comes_before(const lks_element *a, const lks_element *b)
{
    if (lks_element_contains(a, b) || lks_element_contains(b, a))
        return lks_element_contains(a, b);
    while (!lks_element_contains(a->parent, b))
        a = a->parent;
    while (b->parent != a->parent)
        b = b->parent;
    while (a != NULL && a != b)
        a = a->next;
    return a != NULL;
}

static lks_status watch_name(lks_map *names, lks_id_entry *name, lks_element *watcher)
{
    /* One drawing's lookups are consecutive, so a duplicate watch would be at the front. */
    if (name->watches != NULL && name->watches->watcher == watcher)
        return LKS_OK;
    lks_watch *watch = lks_allocate(names->allocator, sizeof *watch);
    if (watch == NULL) {
        forget_if_unused(names, name);
        return LKS_ERROR_MEMORY;
    }
    *watch = (lks_watch){name, watcher, watcher->watches, name->watches, &name->watches};
    if (name->watches != NULL)
        name->watches->link_of_name = &watch->next_of_name;
    name->watches = watch;
    watcher->watches = watch;
    return LKS_OK;
}

lks_status lks_id_index_look_up(lks_map *names, lks_scan id, lks_element *watcher,
                                lks_element **found)
{
    lks_id_entry *name =
        watcher != NULL ? intern(names, id) : (lks_id_entry *)lks_map_find(names, id);
    *found = NULL;
    if (name == NULL)
        return watcher != NULL ? LKS_ERROR_MEMORY : LKS_OK;
    for (lks_element *holder = name->holders; holder != NULL; holder = holder->next_with_id) {
        if (*found == NULL || comes_before(holder, *found))
            *found = holder;
    }
    return watcher != NULL ? watch_name(names, name, watcher) : LKS_OK;
}

void lks_id_index_unwatch(lks_map *names, lks_element *watcher)
{
    while (watcher->watches != NULL) {
        lks_watch *watch = watcher->watches;
        watcher->watches = watch->next_of_watcher;
        *watch->link_of_name = watch->next_of_name;
        if (watch->next_of_name != NULL)
            watch->next_of_name->link_of_name = watch->link_of_name;
        forget_if_unused(names, watch->name);
        lks_free(names->allocator, watch);
    }
}
