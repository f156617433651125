/* Style invalidation. An element's matched rules depend on itself, its ancestors and, if the sheet
 * has sibling combinators or positional pseudo-classes, their siblings. So a change of structure,
 * or of an attribute that some selector tests, queues the element's subtree, or its parent's for
 * such a sheet. The queue is matched again once per change, and only elements whose rules differ
 * are redrawn. */
#include "svg/css/restyle.h"

#include "base/fault.h"
#include "base/mark.h"
#include "svg/css/last_meaning.h"

static lks_status note_subtree(lks_scene *scene, lks_element *element)
{
    LKS_MARK_IF(scene->sheet.looks_at_siblings, SCENE_SIBLINGS_RESTYLED);
    if (scene->sheet.looks_at_siblings && lks_element_parent(element) != NULL)
        element = lks_element_parent(element);
    if (scene->sheet.rules.count == 0 || element->awaits_restyle)
        return LKS_OK;
    LKS_TRY(LKS_PUSH(scene->allocator, &scene->restyled, element->id));
    element->awaits_restyle = true;
    return LKS_OK;
}

lks_status lks_restyle_after_attribute(lks_scene *scene, lks_element *element, const char *name)
{
    if (element->local_tag == LKS_SVG_STYLE)
        scene->is_sheet_stale = true;
    bool matters = lks_sheet_looks_at(&scene->sheet, name) && !LKS_FAULT("stale-rules");
    LKS_MARK_IF(matters, SCENE_SELECTOR_INPUT_CHANGED);
    return matters ? note_subtree(scene, element) : LKS_OK;
}

lks_status lks_restyle_after_structure(lks_scene *scene, lks_element *child)
{
    for (const lks_element *above = child->parent; above != NULL; above = above->parent)
        scene->is_sheet_stale = scene->is_sheet_stale || above->local_tag == LKS_SVG_STYLE;
    const lks_element *below = child;
    do
        scene->is_sheet_stale = scene->is_sheet_stale || below->local_tag == LKS_SVG_STYLE;
    while ((below = lks_element_following(below, child)) != NULL);
    return note_subtree(scene, child);
}

static bool holds_css(const lks_scene *scene, const lks_element *style)
{
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(scene->document, style->id, i, &attribute); i++) {
        if (strcmp(attribute.name, "type") == 0)
            return attribute.value[0] == '\0' || strcmp(attribute.value, "text/css") == 0;
    }
    return true;
}

/* A <style> that does not apply is read too, so that its values have a last meaning once it does.
 */
static lks_status rebuild_sheet(lks_scene *scene)
{
    lks_sheet previous = scene->sheet;
    scene->sheet = (lks_sheet){.allocator = scene->allocator};
    lks_buffer css = {.allocator = scene->allocator};
    lks_status status = LKS_OK;
    for (const lks_element *element = scene->top; element != NULL && status == LKS_OK;
         element = lks_element_following(element, scene->top)) {
        if (element->local_tag != LKS_SVG_STYLE)
            continue;
        bool applies = element->tag == LKS_SVG_STYLE && holds_css(scene, element);
        lks_buffer_truncate(&css, 0);
        lks_scene_append_text(scene, element->id, &css);
        status = lks_buffer_status(&css);
        if (status == LKS_OK)
            status = lks_sheet_add(&scene->sheet, element->id,
                                   lks_scan_string(lks_buffer_string(&css)), applies);
    }
    lks_buffer_free(&css);
    lks_sheet_finish(&scene->sheet);
    if (status == LKS_OK)
        status = lks_sheet_keep_last_meanings(&scene->sheet, &previous);
    lks_sheet_clear(&previous);
    for (size_t i = 0; i < scene->sheet.sources.count; i++)
        scene->has_had_invalid =
            scene->has_had_invalid || scene->sheet.sources.items[i].has_invalid;
    return status;
}

static lks_status match_subtree(lks_scene *scene, lks_element *top)
{
    for (lks_element *element = top; element; element = lks_element_following(element, top)) {
        bool has_changed;
        element->awaits_restyle = false;
        LKS_TRY(lks_sheet_match(&scene->sheet, scene->document, element, &has_changed));
        if (has_changed)
            lks_scene_touch(element);
    }
    return LKS_OK;
}

lks_status lks_restyle(lks_scene *scene)
{
    if (scene->is_sheet_stale) {
        LKS_TRY(rebuild_sheet(scene));
        LKS_TRY(match_subtree(scene, scene->top));
        scene->is_sheet_stale = false;
    }
    for (size_t i = 0; i < scene->restyled.count; i++) {
        lks_element *element = lks_scene_element(scene, scene->restyled.items[i]);
        if (element != NULL && element->awaits_restyle)
            LKS_TRY(match_subtree(scene, element));
    }
    scene->restyled.count = 0;
    return LKS_OK;
}
