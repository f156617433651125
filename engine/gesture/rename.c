/* Ids for copies. One that is taken gets the first free suffix of -2, -3 and so on. References from
 * inside the copies follow their targets, and those to anything outside stay as they are. */
#include "base/fault.h"
#include "base/mark.h"
#include "gesture/copy.h"
#include "svg/css/declarations.h"

typedef struct rename_entry {
    lks_map_entry entry; /* Its key, the old id, is the start of the new one. */
    char id[];
} rename_entry;

typedef struct renamer {
    lks_gesture gesture; /* On the draft. */
    lks_scene *original;
    lks_map issued;
    lks_map *renames;
} renamer;

static lks_status remember(lks_map *map, lks_scan id, size_t key_length)
{
    if (lks_map_find(map, (lks_scan){id.at, id.at + key_length}) != NULL)
        return LKS_OK;
    rename_entry *added =
        lks_allocate_zeroed(map->allocator, 1, sizeof *added + lks_scan_length(id) + 1);
    if (added == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(added->id, id.at, lks_scan_length(id));
    added->entry.key = (lks_scan){added->id, added->id + key_length};
    lks_status status = lks_map_add(map, &added->entry);
    if (status != LKS_OK)
        lks_free(map->allocator, added);
    return status;
}

/* A made-up id must not catch a reference that leads nowhere, either. */
static bool is_taken(renamer *names, lks_scan id, bool is_made_up)
{
    lks_element *owner = NULL;
    lks_id_index_look_up(&names->original->names, id, NULL, &owner);
    if (owner != NULL)
        return !LKS_FAULT("twin-id");
    return lks_map_find(&names->issued, id) != NULL ||
           (is_made_up && lks_map_find(&names->original->names, id) != NULL);
}

static lks_status issue_id(renamer *names, const lks_element *element, bool owns_id)
{
    const char *old = lks_gesture_attribute(&names->gesture, element, "id");
    if (old == NULL || old[0] == '\0')
        return LKS_OK;
    lks_buffer *id = &names->gesture.text;
    size_t length = strlen(old);
    lks_buffer_truncate(id, 0);
    lks_buffer_append_string(id, old);
    static unsigned copies_made;
    for (unsigned number = LKS_FAULT("global-suffix") ? 2 + copies_made++ : 2;
         !id->failed && is_taken(names, lks_buffer_scan(id), id->size > length); number++) {
        LKS_MARK(COPY_ID_SUFFIXED);
        LKS_MARK_IF(number > 2, COPY_SUFFIX_TAKEN);
        lks_buffer_truncate(id, length);
        lks_buffer_printf(id, "-%u", number);
    }
    LKS_TRY(lks_buffer_status(id));
    LKS_TRY(remember(&names->issued, lks_buffer_scan(id), id->size));
    if (owns_id)
        LKS_TRY(remember(names->renames, lks_buffer_scan(id), length));
    if (id->size == length)
        return LKS_OK;
    return lks_writeback_set_attribute(&names->gesture.writeback, element->id, "id", id->bytes);
}

/* Copy `rest` through the end of `id`, which lies in it, and add that id's suffix. */
static void rename_one(const lks_map *renames, lks_scan *rest, lks_scan id, lks_buffer *renamed)
{
    const rename_entry *found = (const rename_entry *)lks_map_find(renames, id);
    lks_buffer_append(renamed, rest->at, (size_t)(id.end - rest->at));
    rest->at = id.end;
    if (found != NULL)
        lks_buffer_append_string(renamed, found->entry.key.end);
}

void lks_rename_urls(const lks_map *renames, lks_scan value, lks_buffer *renamed)
{
    for (lks_scan cursor = value, address; !lks_scan_done(&cursor);) {
        if (!lks_scan_url(&cursor, &address))
            cursor.at++;
        else if (lks_scan_byte(&address, '#'))
            rename_one(renames, &value, address, renamed);
    }
    lks_buffer_append(renamed, value.at, lks_scan_length(value));
}

static void rename_in_attribute(const lks_map *renames, const char *name, lks_scan value,
                                lks_buffer *renamed)
{
    lks_scan list = lks_scan_trimmed(value);
    if (strcmp(lks_local_part(name), "href") == 0) {
        if (lks_scan_byte(&list, '#'))
            rename_one(renames, &value, list, renamed);
    } else if (strcmp(name, "aria-labelledby") == 0 || strcmp(name, "aria-describedby") == 0) {
        for (lks_scan id; lks_scan_list_word(&list, &id);)
            rename_one(renames, &value, id, renamed);
    } else if (strcmp(name, "begin") == 0 || strcmp(name, "end") == 0) {
        /* An animation may wait for others, as in "a.end; b.click + 1s". */
        for (; !lks_scan_done(&list); lks_scan_byte(&list, ';')) {
            lks_scan time = lks_scan_trimmed(lks_css_scan_until(&list, ";"));
            const char *dot = lks_scan_find(time, ".");
            if (dot != NULL && dot + 1 < time.end && lks_is_letter(dot[1]))
                rename_one(renames, &value, (lks_scan){time.at, dot}, renamed);
        }
    } else {
        lks_rename_urls(renames, value, renamed);
        return;
    }
    lks_buffer_append(renamed, value.at, lks_scan_length(value));
}

static lks_status rename_references(renamer *names, const lks_element *element)
{
    lks_gesture *gesture = &names->gesture;
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(gesture->scene->document, element->id, i, &attribute);
         i++) {
        lks_scan value = lks_scan_string(attribute.value);
        lks_buffer_truncate(&gesture->text, 0);
        rename_in_attribute(names->renames, attribute.name, value, &gesture->text);
        LKS_TRY(lks_buffer_status(&gesture->text));
        if (gesture->text.size == lks_scan_length(value) || strcmp(attribute.name, "id") == 0)
            continue;
        LKS_MARK(COPY_REFERENCE_RENAMED);
        LKS_TRY(lks_writeback_set_attribute(&gesture->writeback, element->id, attribute.name,
                                            gesture->text.bytes));
    }
    return LKS_OK;
}

static lks_status rename_all(renamer *names, const lks_placements *placements)
{
    const lks_scene *scene = names->gesture.scene;
    for (size_t i = 0; i < placements->count; i++) {
        const lks_copy *copy = placements->items[i].copy;
        const lks_element *top = lks_placed_element(scene, &placements->items[i]);
        size_t index = 0;
        for (const lks_element *at = top; at; at = lks_copy_following(scene, at, top), index++)
            LKS_TRY(issue_id(names, at,
                             index >= copy->elements.count || copy->elements.items[index].owns_id));
    }
    for (size_t i = 0; i < placements->count; i++) {
        const lks_element *top = lks_placed_element(scene, &placements->items[i]);
        for (const lks_element *at = top; at != NULL; at = lks_copy_following(scene, at, top))
            LKS_TRY(rename_references(names, at));
    }
    return LKS_OK;
}

lks_status lks_rename_copies(lks_copy_draft *draft, lks_scene *original,
                             const lks_placements *placements, lks_map *renames)
{
    /* Drawing enters the ids that are referred to but missing in the index. */
    const lks_drawing *page;
    LKS_TRY(lks_scene_drawing(original, &page));
    renamer names = {
        .original = original, .issued.allocator = original->allocator, .renames = renames};
    lks_status status = lks_gesture_begin(&names.gesture, draft->scene, NULL, 0);
    if (status == LKS_OK)
        status = rename_all(&names, placements);
    lks_map_free(&names.issued);
    return lks_copy_draft_commit(draft, &names.gesture, status, NULL);
}
