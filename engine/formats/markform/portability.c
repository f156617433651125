/* Obstacles in how tags relate to each other, and the refusal of new obstacles of any kind.
 *
 * The package has one level of groups: it gives every field to the outermost group around it, and
 * never learns the id of an inner one. */
#include "formats/markform/portability.h"

#include <stdio.h>

#include "base/mark.h"
#include "base/utf8.h"
#include "formats/markform/attributes.h"
#include "formats/markform/parse.h"

void lks_obstacle_set(lks_form_obstacle *obstacle, const lks_form_block *block, const char *format,
                      ...)
{
    if (obstacle->cause[0] != '\0')
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(obstacle->cause, sizeof obstacle->cause, format, arguments);
    va_end(arguments);
    obstacle->cause[lks_utf8_valid_length(obstacle->cause, strlen(obstacle->cause))] = '\0';
    obstacle->field = block != NULL && block->field != NULL ? block : NULL;
}

size_t lks_form_line_of(const lks_form *form, const char *place)
{
    return lks_utf8_position(form->source.bytes, (size_t)(place - form->source.bytes)).line;
}

static bool is_top_level(const lks_form_block *block)
{
    return block->parent != NULL && block->parent->kind == LKS_BLOCK_FORM;
}

static double order_of(const lks_form_block *block, double otherwise)
{
    double order;
    return lks_form_number(block->attributes, "order", &order) ? order : otherwise;
}

/* NULL if it is in none. */
static const char *batch_of(const lks_form_block *block)
{
    const char *batch = lks_form_string(block->attributes, "parallel");
    return batch != NULL && batch[0] != '\0' ? batch : NULL;
}

static void check_placement(const lks_form_block *field, const lks_form_block *group,
                            lks_form_obstacle *obstacle)
{
    if (batch_of(field) != NULL)
        lks_obstacle_set(obstacle, field, "\"%s\" is in a group, so it cannot have parallel",
                         field->id);
    if (order_of(field, order_of(group, 0)) != order_of(group, 0))
        lks_obstacle_set(obstacle, field, "\"%s\" has another order than its group \"%s\"",
                         field->id, group->id);
}

/* A group has the role of its first field. */
static const char *role_at(const lks_form *form, size_t index)
{
    const lks_form_block *member = form->blocks.items[index], *block = member;
    while (block->field == NULL && block != member->end)
        block = form->blocks.items[++index];
    const char *role = lks_form_string(block->attributes, "role");
    return role != NULL ? role : "agent";
}

typedef struct batch {
    lks_map_entry entry;
    double order;
    const char *role;
} batch;

static lks_status check_batch(const lks_form *form, size_t index, lks_map *batches,
                              lks_form_obstacle *obstacle)
{
    const lks_form_block *member = form->blocks.items[index];
    batch own = {.entry.key = lks_scan_string(batch_of(member)),
                 .order = order_of(member, 0),
                 .role = role_at(form, index)};
    const batch *first = (const batch *)lks_map_find(batches, own.entry.key);
    if (first != NULL) {
        if (first->order != own.order || strcmp(first->role, own.role) != 0)
            lks_obstacle_set(obstacle, member,
                             "\"%s\" differs in order or role from the rest of its parallel batch",
                             member->id);
        return LKS_OK;
    }
    batch *added = LKS_NEW(form->allocator, batch);
    if (added == NULL)
        return LKS_ERROR_MEMORY;
    *added = own;
    lks_status status = lks_map_add(batches, &added->entry);
    if (status != LKS_OK)
        lks_free(form->allocator, added);
    return status;
}

static void check_ref(const lks_form_block *block, lks_form_obstacle *obstacle)
{
    const lks_form_block *target = block->target;
    if (block->kind == LKS_BLOCK_NOTE && target->kind == LKS_BLOCK_GROUP && !is_top_level(target))
        lks_obstacle_set(obstacle, NULL, "a note cannot be about \"%s\", a group within a group",
                         target->id);
}

static lks_status find_tag_obstacles(const lks_form *form, lks_map *batches,
                                     lks_form_obstacle *of_kind)
{
    const lks_form_block *outermost = NULL;
    for (size_t i = 0; i < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        bool is_member = block->kind == LKS_BLOCK_GROUP || block->kind == LKS_BLOCK_FIELD;
        if (is_member && is_top_level(block))
            outermost = block;
        LKS_TRY(lks_find_definition_obstacle(form, block, &of_kind[LKS_OBSTACLE_DEFINITION]));
        check_ref(block, &of_kind[LKS_OBSTACLE_NESTED_REF]);
        if (block == outermost && batch_of(block) != NULL)
            LKS_TRY(check_batch(form, i, batches, &of_kind[LKS_OBSTACLE_BATCH]));
        else if (block->field != NULL && outermost != NULL && block != outermost)
            check_placement(block, outermost, &of_kind[LKS_OBSTACLE_PLACEMENT]);
    }
    return LKS_OK;
}

lks_status lks_form_find_obstacles(const lks_form *form, lks_form_obstacles *obstacles)
{
    *obstacles = (lks_form_obstacles){0};
    lks_find_text_obstacles(form, obstacles);
    lks_map batches = {.allocator = form->allocator};
    lks_status status = find_tag_obstacles(form, &batches, obstacles->of_kind);
    lks_map_free(&batches);
    return status;
}

static lks_status refuse(const lks_form *form, const lks_form_obstacle *obstacle)
{
    LKS_MARK(MARKFORM_REFUSED_UNPORTABLE);
    return LKS_FORM_REFUSE(form, NULL, "markform 0.1.29 could not parse the result: %s",
                           obstacle->cause);
}

lks_status lks_form_require_portable(lks_form *form, const lks_form_block *block)
{
    lks_form_obstacle obstacle = {0};
    LKS_TRY(lks_find_definition_obstacle(form, block, &obstacle));
    return obstacle.cause[0] != '\0' ? refuse(form, &obstacle) : LKS_OK;
}

/* The patches have changed the blocks, but not the source. Only the causes outlast the call. */
static lks_status find_earlier_obstacles(const lks_form *patched, lks_form_obstacles *obstacles)
{
    lks_form *earlier = lks_form_create(patched->allocator, patched->limits, patched->error);
    if (earlier == NULL)
        return LKS_ERROR_MEMORY;
    lks_buffer_append(&earlier->source, patched->source.bytes, patched->source.size);
    lks_status status = earlier->source.failed ? LKS_ERROR_MEMORY : lks_form_parse(earlier);
    if (status == LKS_OK)
        status = lks_form_find_obstacles(earlier, obstacles);
    lks_form_destroy(earlier);
    return status;
}

lks_status lks_form_refuse_new_obstacles(const lks_form *patched, const lks_form *written)
{
    lks_form_obstacles now, earlier;
    LKS_TRY(lks_form_find_obstacles(written, &now));
    bool knows_earlier = false;
    for (size_t kind = 0; kind < LKS_OBSTACLE_KIND_COUNT; kind++) {
        if (now.of_kind[kind].cause[0] == '\0')
            continue;
        if (!knows_earlier)
            LKS_TRY(find_earlier_obstacles(patched, &earlier));
        knows_earlier = true;
        if (earlier.of_kind[kind].cause[0] == '\0')
            return refuse(patched, &now.of_kind[kind]);
    }
    return LKS_OK;
}
