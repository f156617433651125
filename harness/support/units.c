#include "support/units.h"

#include "base/utf8.h"

const char *lks_offset_unit_name(lks_offset_unit unit)
{
    static const char *const names[] = {[LKS_OFFSET_UNIT_UTF8] = "utf-8",
                                        [LKS_OFFSET_UNIT_UTF16] = "utf-16",
                                        [LKS_OFFSET_UNIT_CODE_POINT] = "code-points"};
    return names[unit];
}

/* How many units start at this byte. */
static size_t units_at(char byte, lks_offset_unit unit)
{
    enum {
        FIRST_OF_FOUR = 0xF0
    };
    if (unit == LKS_OFFSET_UNIT_UTF8)
        return 1;
    if (lks_utf8_is_continuation(byte))
        return 0;
    return unit == LKS_OFFSET_UNIT_UTF16 && (unsigned char)byte >= FIRST_OF_FOUR ? 2 : 1;
}

size_t lks_units_before(lks_scan text, size_t byte_offset, lks_offset_unit unit)
{
    size_t count = 0;
    for (size_t i = 0; i < byte_offset && i < lks_scan_length(text); i++)
        count += units_at(text.at[i], unit);
    return count;
}

lks_unit_table lks_unit_table_make(lks_scan text, lks_offset_unit unit)
{
    lks_unit_table table = {.byte_count = lks_scan_length(text)};
    if (lks_units_before(text, table.byte_count, unit) == table.byte_count)
        return table;
    for (size_t i = 0; i < table.byte_count; i++) {
        /* The middle of a surrogate pair is the middle of its character. */
        for (size_t k = 0; k < units_at(text.at[i], unit); k++)
            LKS_ADD(&table.offsets, i + 2 * k);
    }
    return table;
}

size_t lks_unit_table_bytes(const lks_unit_table *table, size_t position)
{
    if (table->offsets.count == 0)
        return position;
    if (position < table->offsets.count)
        return table->offsets.items[position];
    return table->byte_count + (position - table->offsets.count);
}
