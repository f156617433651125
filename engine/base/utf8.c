#include "base/utf8.h"

#include <string.h>

size_t lks_utf8_decode(const char *bytes, size_t byte_count, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (byte_count == 0)
        return 0;
    uint32_t lead = (unsigned char)bytes[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    if (lead < 0xC0 || lead >= 0xF8)
        return 0;
    size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (length > byte_count)
        return 0;
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!lks_utf8_is_continuation(bytes[i]))
            return 0;
        value = value << 6U | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (value < smallest[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 0;
    *character = value;
    return length;
}

size_t lks_utf8_encode(uint32_t character, char bytes[LKS_UTF8_MAX_BYTES])
{
    static const uint32_t lead_bits[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1 + (size_t)(character >= 0x80) + (size_t)(character >= 0x800) +
                    (size_t)(character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80U | (character & 0x3FU));
        character >>= 6U;
    }
    bytes[0] = (char)(lead_bits[length] | character);
    return length;
}

static bool is_ascii_word(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

size_t lks_utf8_valid_length(const char *bytes, size_t byte_count)
{
    size_t offset = 0;
    while (offset < byte_count) {
        if (byte_count - offset >= sizeof(uint64_t) && is_ascii_word(bytes + offset)) {
            offset += sizeof(uint64_t);
            continue;
        }
        uint32_t character;
        size_t length = lks_utf8_decode(bytes + offset, byte_count - offset, &character);
        if (length == 0)
            break;
        offset += length;
    }
    return offset;
}

void lks_line_counter_add(lks_line_counter *counter, const char *bytes, size_t byte_count)
{
    for (size_t i = 0; i < byte_count; i++) {
        char byte = bytes[i];
        if (byte == '\r' || (byte == '\n' && !counter->after_carriage_return))
            counter->position = (lks_position){counter->position.line + 1, 1};
        else if (byte != '\n' && !lks_utf8_is_continuation(byte))
            counter->position.column++;
        counter->after_carriage_return = byte == '\r';
    }
}

lks_position lks_utf8_position(const char *bytes, size_t byte_count)
{
    lks_line_counter counter = {.position = {1, 1}};
    lks_line_counter_add(&counter, bytes, byte_count);
    return counter.position;
}
