#include "support/base64.h"

void lks_append_base64(lks_buffer *text, lks_scan bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    while (!lks_scan_done(&bytes)) {
        size_t count = lks_min(lks_scan_length(bytes), 3);
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= (uint32_t)(uint8_t)*bytes.at++ << (16 - 8 * i);
        char group[] = "====";
        for (size_t i = 0; i <= count; i++)
            group[i] = digits[bits >> (18 - 6 * i) & 63U];
        lks_buffer_append_string(text, group);
    }
}
