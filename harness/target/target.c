#include "target/target.h"

#include <stdio.h>

lks_capabilities lks_target_capabilities(const lks_target *target)
{
    const struct {
        const void *table;
        lks_capability capability;
    } tables[] = {{target->pane, LKS_HAS_PANE},       {target->assist, LKS_HAS_ASSIST},
                  {target->files, LKS_HAS_FILES},     {target->frames, LKS_HAS_FRAMES},
                  {target->patches, LKS_HAS_PATCHES}, {target->scene, LKS_HAS_SCENE},
                  {target->tool, LKS_HAS_TOOL}};
    lks_capabilities set = target->declared;
    for (size_t i = 0; i < LKS_COUNT(tables); i++) {
        if (tables[i].table != NULL)
            set |= LKS_CAPABILITY_BIT(tables[i].capability);
    }
    return set;
}

bool lks_target_has(const lks_target *target, lks_capability capability)
{
    return lks_includes(lks_target_capabilities(target), capability);
}

lks_capabilities lks_capabilities_in(const lks_target *target, const lks_language *language)
{
    lks_capabilities set = lks_target_capabilities(target);
    if (target->lacks_in != NULL)
        set &= ~target->lacks_in(language);
    if (language->tool == NULL)
        set &= ~LKS_BIT(HAS_TOOL);
    return language->is_xml ? set | LKS_BIT(LANGUAGE_IS_XML) : set;
}

lks_node_id lks_hit_test(const lks_target *target, lks_editor *editor, lks_pixel at)
{
    return target->canvas != NULL ? target->canvas->hit_test(editor, at) : 0;
}

lks_box lks_bounds(const lks_target *target, lks_editor *editor, lks_node_id element)
{
    const lks_box empty = {.left = 1, .top = 1};
    return target->canvas != NULL ? target->canvas->bounds(editor, element) : empty;
}

const lks_malfunction *lks_target_malfunction(const lks_target *target)
{
    return target->process.malfunction != NULL ? target->process.malfunction(target) : NULL;
}

void lks_target_release(const lks_target *target)
{
    if (target->process.release != NULL)
        target->process.release(target);
}

void lks_target_destroy(const lks_target *target)
{
    if (target != NULL && target->destroy != NULL)
        target->destroy(target);
}

lks_renderer *lks_target_renderer(const lks_target *target)
{
    return target->patches != NULL ? target->patches->renderer : NULL;
}

size_t lks_mark_limit(const lks_target *target)
{
    return target->marks.count > 0 ? target->marks.count : LKS_MOST_MARKS;
}

lks_mark_name lks_name_mark(const lks_target *target, size_t mark)
{
    lks_mark_name name;
    if (target->marks.count > 0)
        LKS_COPY_TEXT(name.text, target->marks.names[mark]);
    else
        snprintf(name.text, sizeof name.text, "tags-%zu", mark);
    return name;
}
