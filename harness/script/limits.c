#include "script/limits.h"

#define LIMIT(field)                                                                               \
    {                                                                                              \
#field, offsetof(lks_limits, field)                                                        \
    }

static const struct {
    const char *name;
    size_t offset;
} fields[] = {LIMIT(source_bytes),  LIMIT(edit_bytes),    LIMIT(nodes),     LIMIT(attributes),
              LIMIT(depth),         LIMIT(entity_bytes),  LIMIT(copies),    LIMIT(image_pixels),
              LIMIT(canvas_pixels), LIMIT(filter_pixels), LIMIT(undo_steps)};

const char *lks_limit_name(size_t index)
{
    return index < LKS_COUNT(fields) ? fields[index].name : NULL;
}

size_t *lks_limit_named(lks_limits *limits, lks_scan name)
{
    for (size_t i = 0; i < LKS_COUNT(fields); i++) {
        if (lks_scan_equals(name, fields[i].name))
            return (size_t *)(void *)((char *)limits + fields[i].offset);
    }
    return NULL;
}

void lks_list_limit_names(lks_buffer *text)
{
    for (size_t i = 0; i < LKS_COUNT(fields); i++)
        lks_buffer_printf(text, "%s%s", i > 0 ? ", " : "", fields[i].name);
}
