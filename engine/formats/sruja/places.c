/* Chooses the file, block and preceding sibling for a new statement. */
#include "formats/sruja/layout.h"

size_t lks_sruja_top_block(const lks_sruja_source *source)
{
    LKS_SRUJA_EACH_CHILD (child, source, 0) {
        if (source->statements.items[child].kind == LKS_SRUJA_WRAPPER)
            return child;
    }
    return 0;
}

/* An element's header may hold properties too. */
static bool is_in_body(const lks_sruja_source *source, size_t statement)
{
    const lks_sruja_statement *child = &source->statements.items[statement];
    size_t open = source->statements.items[child->parent].open;
    return child->parent == 0 || (open != 0 && child->first > open);
}

size_t lks_sruja_child_before(const lks_sruja_source *source, size_t block, size_t before)
{
    size_t found = 0;
    LKS_SRUJA_EACH_CHILD (child, source, block) {
        if (child < before && is_in_body(source, child))
            found = child;
    }
    return found;
}

static size_t last_of_kind(const lks_sruja_source *source, size_t block, lks_sruja_kind kind)
{
    size_t found = 0;
    LKS_SRUJA_EACH_CHILD (child, source, block) {
        if (source->statements.items[child].kind == kind && is_in_body(source, child))
            found = child;
    }
    return found;
}

lks_sruja_place lks_sruja_place_in(const lks_sruja_step *step, size_t file, size_t block,
                                   lks_sruja_kind kind)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    lks_sruja_place place = {.file = file, .block = block};
    if (kind != LKS_SRUJA_ELEMENT)
        place.after = last_of_kind(source, block, kind);
    /* The end of a flat file is where its views are. */
    if (place.after == 0 && block == 0)
        place.after = last_of_kind(source, block, LKS_SRUJA_ELEMENT);
    place.is_at_start = place.after == 0 && kind == LKS_SRUJA_PROPERTY;
    return place;
}

lks_status lks_sruja_place_element(lks_sruja_step *step, lks_sruja_place *place)
{
    const lks_sruja_element *parent = NULL, *sibling;
    LKS_TRY(lks_sruja_choose_file(step, &place->file));
    size_t chosen_file = place->file;
    if (lks_json_string(step->patch, "parent") != NULL)
        LKS_TRY(lks_sruja_require(step, "parent", true, &parent));

    if (lks_json_string(step->patch, "after") != NULL) {
        LKS_TRY(lks_sruja_require(step, "after", true, &sibling));
        if (!lks_scan_equals(lks_sruja_parent_of(lks_scan_string(sibling->name)),
                             parent != NULL ? parent->name : ""))
            return LKS_SRUJA_REFUSE_AT(step, sibling, "%.70s is not directly in %.70s",
                                       sibling->name, parent != NULL ? parent->name : "the model");
        *place = (lks_sruja_place){.file = sibling->file,
                                   .block = lks_sruja_definition(step, sibling)->parent,
                                   .after = sibling->statement};
    } else if (parent != NULL) {
        *place = lks_sruja_place_in(step, parent->file, parent->statement, LKS_SRUJA_ELEMENT);
    } else {
        size_t top = lks_sruja_top_block(lks_sruja_source_of(step, chosen_file));
        *place = lks_sruja_place_in(step, chosen_file, top, LKS_SRUJA_ELEMENT);
    }
    if (place->file != chosen_file && lks_json_string(step->patch, "file") != NULL)
        return LKS_SRUJA_REFUSE(step, "that place is in %.70s, not in %.70s",
                                step->model->files[place->file].name,
                                step->model->files[chosen_file].name);
    return LKS_OK;
}
