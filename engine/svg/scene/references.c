/* What every part of compiling shares: following references, and gathering drawings. */
#include "base/mark.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"
#include "xml/document.h"

void lks_compile_notice(const lks_compiler *compiler, lks_notice_kind kind)
{
    LKS_MARK_IF(kind == LKS_NOTICE_CYCLE, DRAW_REFERENCE_CYCLE);
    compiler->owner->notices |= 1U << kind;
}

bool lks_compile_may_copy(const lks_compiler *compiler)
{
    size_t limit = compiler->scene->document->limits.copies;
    size_t *count = &compiler->owner->copy_count;
    *count = *count > limit || compiler->depth >= LKS_DEEPEST_COPY ? limit + 1 : *count + 1;
    return *count <= limit;
}

lks_status lks_compile_follow(const lks_compiler *compiler, lks_scan address, lks_element **target)
{
    *target = NULL;
    if (!lks_scan_byte(&address, '#'))
        return LKS_OK;
    LKS_TRY(lks_id_index_look_up(&compiler->scene->names, address, compiler->owner, target));
    for (const lks_visit *visit = compiler->visits; visit != NULL; visit = visit->outer) {
        if (visit->target == *target) {
            lks_compile_notice(compiler, LKS_NOTICE_CYCLE);
            *target = NULL;
        }
    }
    return LKS_OK;
}

lks_status lks_compile_follow_link(const lks_compiler *compiler, const char *address,
                                   lks_svg_tag wanted, lks_element **target)
{
    *target = NULL;
    if (address != NULL)
        LKS_TRY(lks_compile_follow(compiler, lks_scan_string(address), target));
    if (*target != NULL && (*target)->tag != wanted)
        *target = NULL;
    return LKS_OK;
}

lks_compiler lks_compile_visit(const lks_compiler *compiler, const lks_element *target,
                               lks_visit *visit)
{
    lks_compiler inner = *compiler;
    *visit = (lks_visit){target, compiler->visits};
    inner.visits = visit;
    inner.depth++;
    return inner;
}

lks_status lks_compile_wrap(const lks_compiler *compiler, lks_matrix matrix,
                            const lks_effects *effects, lks_drawing **drawing)
{
    *drawing = lks_drawing_of_group(compiler->scene->allocator, matrix, effects, drawing,
                                    *drawing != NULL ? 1 : 0);
    return *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_compile_add(const lks_compiler *compiler, lks_drawings *list, lks_drawing *drawing)
{
    if (drawing == NULL || LKS_PUSH(compiler->scene->allocator, list, drawing) == LKS_OK)
        return LKS_OK;
    lks_release(drawing);
    return LKS_ERROR_MEMORY;
}

lks_status lks_compile_group(const lks_compiler *compiler, lks_status status, lks_matrix matrix,
                             lks_drawings *list, lks_drawing **drawing)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    *drawing = NULL;
    if (status != LKS_OK) {
        for (size_t i = 0; i < list->count; i++)
            lks_release(list->items[i]);
    } else if (list->count > 0) {
        *drawing =
            lks_drawing_of_group(allocator, matrix, &LKS_NO_EFFECTS, list->items, list->count);
        status = *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
    }
    lks_free(allocator, list->items);
    return status;
}
