#include "tests/failing_allocator.h"

#include <stdlib.h>

/* The linker sends realloc to the first, and the second to the C library. */
void *budgeted_realloc(void *block, size_t byte_count) __asm__("__wrap_realloc");
void *library_realloc(void *block, size_t byte_count) __asm__("__real_realloc");

static bool is_open;
static shortage current_plan;
static spending spent;
static long live_blocks;

void open_budget(shortage plan)
{
    is_open = true;
    current_plan = plan;
    spent = (spending){0};
}

spending close_budget(void)
{
    is_open = false;
    return spent;
}

long live_block_count(void)
{
    return live_blocks;
}

static bool grants_allocation(void)
{
    if (!is_open)
        return true;
    size_t failing = current_plan.failing_allocation;
    spent.allocations++;
    return failing == 0 || spent.allocations < failing ||
           (spent.allocations > failing && !current_plan.lasts);
}

void *budgeted_realloc(void *block, size_t byte_count)
{
    spent.from_the_library += is_open ? 1 : 0;
    return grants_allocation() ? library_realloc(block, byte_count) : NULL;
}

static void *resize_freely(void *context, void *block, size_t byte_count)
{
    (void)context;
    if (byte_count > 0)
        return library_realloc(block, byte_count);
    free(block);
    return NULL;
}

static void *resize_on_budget(void *context, void *block, size_t byte_count)
{
    if (byte_count > 0 && !grants_allocation())
        return NULL;
    live_blocks += (block == NULL ? 1 : 0) - (byte_count == 0 ? 1 : 0);
    return resize_freely(context, block, byte_count);
}

const lks_allocator budgeted_allocator = {resize_on_budget, NULL};
const lks_allocator unbudgeted_allocator = {resize_freely, NULL};
