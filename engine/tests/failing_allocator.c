#include "tests/failing_allocator.h"

#include <stdlib.h>

/* The linker sends realloc to the first, and the second to the C library. */
void *failing_realloc(void *block, size_t byte_count) __asm__("__wrap_realloc");
void *library_realloc(void *block, size_t byte_count) __asm__("__real_realloc");

static bool is_open;
static failure_plan current_plan;
static allocation_counts counts;
static long live_blocks;

void begin_injection(failure_plan plan)
{
    is_open = true;
    current_plan = plan;
    counts = (allocation_counts){0};
}

allocation_counts end_injection(void)
{
    is_open = false;
    return counts;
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
    counts.allocations++;
    return failing == 0 || counts.allocations < failing ||
           (counts.allocations > failing && !current_plan.is_persistent);
}

void *failing_realloc(void *block, size_t byte_count)
{
    counts.from_the_library += is_open ? 1 : 0;
    return grants_allocation() ? library_realloc(block, byte_count) : NULL;
}

static void *resize_reliably(void *context, void *block, size_t byte_count)
{
    (void)context;
    if (byte_count > 0)
        return library_realloc(block, byte_count);
    free(block);
    return NULL;
}

static void *resize_or_fail(void *context, void *block, size_t byte_count)
{
    if (byte_count > 0 && !grants_allocation())
        return NULL;
    live_blocks += (block == NULL ? 1 : 0) - (byte_count == 0 ? 1 : 0);
    return resize_reliably(context, block, byte_count);
}

const lks_allocator failing_allocator = {resize_or_fail, NULL};
const lks_allocator reliable_allocator = {resize_reliably, NULL};
