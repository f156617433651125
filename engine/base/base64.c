#include "base/base64.h"

static int base64_value(char byte)
{
    if (lks_is_letter(byte))
        return byte <= 'Z' ? byte - 'A' : byte - 'a' + 26;
    if (lks_is_digit(byte))
        return byte - '0' + 52;
    if (byte == '+' || byte == '/')
        return byte == '+' ? 62 : 63;
    return -1;
}

void lks_append_base64_decoded(lks_scan text, lks_buffer *bytes)
{
    size_t size = bytes->size;
    if (lks_buffer_extend(bytes, lks_scan_length(text)) == NULL)
        return;
    uint32_t bits = 0;
    unsigned bit_count = 0;
    for (; !lks_scan_done(&text); text.at++) {
        int value = base64_value(*text.at);
        if (value < 0)
            continue;
        bits = bits << 6U | (uint32_t)value;
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes->bytes[size++] = (char)(bits >> bit_count);
        }
    }
    lks_buffer_truncate(bytes, size);
}
