/* The steps of the WHATWG URL parser that can fail. Without a base, those are the scheme, the host
 * and the port: a path, a query or a fragment is escaped, and never refused. */
#include <arpa/inet.h>
#include <unicode/uidna.h>

#include "base/buffer.h"
#include "base/span.h"
#include "formats/markform/syntax.h"

enum {
    MOST_PORT = 65535,
    MOST_IPV4_PARTS = 4
};

static const char forbidden_in_host[] = "\t\n\r #/:<>?@[\\]^|";

static bool is_one_of(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

/* Take what comes before the first of `stops`, or else all. */
static lks_scan scan_until(lks_scan *rest, const char *stops)
{
    const char *start = rest->at;
    while (!lks_scan_done(rest) && !is_one_of(*rest->at, stops))
        rest->at++;
    return (lks_scan){start, rest->at};
}

/* What follows the last `byte`, or else all. */
static lks_scan after_last(lks_scan text, char byte)
{
    const char *at = text.end;
    while (at > text.at && at[-1] != byte)
        at--;
    return (lks_scan){at, text.end};
}

/* A number over 32 bits is given as 2^32. No digits are zero. */
static bool read_digits(lks_scan text, int base, uint64_t *number)
{
    for (*number = 0; !lks_scan_done(&text); text.at++) {
        int digit = lks_hex_value(*text.at);
        if (digit < 0 || digit >= base)
            return false;
        *number = *number * (uint64_t)base + (uint64_t)digit;
        if (*number > UINT32_MAX)
            *number = (uint64_t)UINT32_MAX + 1;
    }
    return true;
}

static bool read_ipv4_number(lks_scan text, uint64_t *number)
{
    if (lks_scan_literal_any_case(&text, "0x"))
        return read_digits(text, 16, number);
    return !lks_scan_done(&text) && read_digits(text, *text.at == '0' ? 8 : 10, number);
}

/* The last number fills the bytes that are left, so `127.1` is an address. */
static bool is_ipv4(lks_scan host)
{
    uint64_t number;
    for (unsigned part = 0; part < MOST_IPV4_PARTS; part++) {
        if (!read_ipv4_number(scan_until(&host, "."), &number))
            return false;
        if (!lks_scan_byte(&host, '.'))
            return number >> (8 * (MOST_IPV4_PARTS - part)) == 0;
        if (number > UINT8_MAX)
            return false;
    }
    return false;
}

static bool is_ipv6(lks_scan host)
{
    char text[INET6_ADDRSTRLEN] = "";
    if (lks_scan_length(host) >= sizeof text)
        return false;
    memcpy(text, host.at, lks_scan_length(host));
    return inet_pton(AF_INET6, text, &(struct in6_addr){0}) == 1;
}

static bool is_ascii_domain(lks_scan domain)
{
    if (lks_scan_done(&domain))
        return false;
    for (const char *at = domain.at; at < domain.end; at++) {
        if (*at < ' ' || *at > '~' || *at == '%' || is_one_of(*at, forbidden_in_host))
            return false;
    }
    if (domain.end[-1] == '.')
        domain.end--;
    lks_scan last = after_last(domain, '.');
    uint64_t number;
    bool ends_in_number = !lks_scan_done(&last) &&
                          (read_digits(last, 10, &number) || read_ipv4_number(last, &number));
    return !ends_in_number || is_ipv4(domain);
}

/* UTS #46, with the URL standard's options. An invalid domain leaves `ascii` empty. */
static void convert_to_ascii(lks_scan domain, lks_buffer *ascii)
{
    const uint32_t tolerated = UIDNA_ERROR_EMPTY_LABEL | UIDNA_ERROR_LABEL_TOO_LONG |
                               UIDNA_ERROR_DOMAIN_NAME_TOO_LONG | UIDNA_ERROR_LEADING_HYPHEN |
                               UIDNA_ERROR_TRAILING_HYPHEN | UIDNA_ERROR_HYPHEN_3_4;
    UErrorCode status = U_ZERO_ERROR;
    UIDNAInfo info = UIDNA_INFO_INITIALIZER;
    UIDNA *idna = uidna_openUTS46(
        UIDNA_CHECK_BIDI | UIDNA_CHECK_CONTEXTJ | UIDNA_NONTRANSITIONAL_TO_ASCII, &status);
    int32_t length = (int32_t)lks_scan_length(domain);
    int32_t needed = uidna_nameToASCII_UTF8(idna, domain.at, length, NULL, 0, &info, &status);
    if (status == U_BUFFER_OVERFLOW_ERROR && (info.errors & ~tolerated) == 0) {
        char *room = lks_buffer_extend(ascii, (size_t)needed);
        status = U_ZERO_ERROR;
        if (room != NULL)
            uidna_nameToASCII_UTF8(idna, domain.at, length, room, needed, &info, &status);
    }
    ascii->failed |= status == U_MEMORY_ALLOCATION_ERROR;
    uidna_close(idna);
}

static lks_status check_domain(const lks_allocator *allocator, lks_scan host)
{
    lks_buffer decoded = {.allocator = allocator}, ascii = decoded;
    while (!lks_scan_done(&host)) {
        char byte = *host.at++;
        uint64_t escaped;
        if (byte == '%' && lks_scan_length(host) >= 2 &&
            read_digits((lks_scan){host.at, host.at + 2}, 16, &escaped)) {
            byte = (char)escaped;
            host.at += 2;
        }
        lks_buffer_append_byte(&decoded, byte);
    }
    convert_to_ascii(lks_buffer_scan(&decoded), &ascii);
    lks_status status = LKS_ERROR_MEMORY;
    if (!decoded.failed && !ascii.failed)
        status = is_ascii_domain(lks_buffer_scan(&ascii)) ? LKS_OK : LKS_ERROR_MALFORMED;
    lks_buffer_free(&decoded);
    lks_buffer_free(&ascii);
    return status;
}

/* Only a special scheme's host is a domain. Any other's is opaque, and may be empty. */
static lks_status check_host(const lks_allocator *allocator, lks_scan host, bool is_special)
{
    bool is_valid;
    if (lks_scan_byte(&host, '[')) {
        is_valid = is_ipv6(scan_until(&host, "]")) && lks_scan_equals(host, "]");
    } else if (is_special) {
        return check_domain(allocator, host);
    } else {
        scan_until(&host, forbidden_in_host);
        is_valid = lks_scan_done(&host);
    }
    return is_valid ? LKS_OK : LKS_ERROR_MALFORMED;
}

static lks_status check_authority(const lks_allocator *allocator, lks_scan authority,
                                  bool is_special)
{
    lks_scan rest = after_last(authority, '@'), host = rest;
    if (lks_scan_peek(&rest) == '[')
        scan_until(&rest, "]");
    host.end = scan_until(&rest, ":").end;
    lks_scan_byte(&rest, ':');
    uint64_t port;
    bool lacks_host = lks_scan_done(&host) && !lks_scan_done(&authority);
    if (lacks_host || !read_digits(rest, 10, &port) || port > MOST_PORT)
        return LKS_ERROR_MALFORMED;
    return check_host(allocator, host, is_special);
}

static bool scan_slash(lks_scan *rest)
{
    return lks_scan_byte(rest, '/') || lks_scan_byte(rest, '\\');
}

static lks_status check_file_host(const lks_allocator *allocator, lks_scan rest)
{
    for (int slashes = 0; slashes < 2; slashes++) {
        if (!scan_slash(&rest))
            return LKS_OK;
    }
    lks_scan host = scan_until(&rest, "/\\?#");
    bool is_drive =
        lks_scan_length(host) == 2 && lks_is_letter(host.at[0]) && is_one_of(host.at[1], ":|");
    return is_drive || lks_scan_done(&host) ? LKS_OK : check_host(allocator, host, true);
}

static bool is_web_scheme(lks_scan scheme)
{
    return lks_scan_equals_any_case(scheme, "http") || lks_scan_equals_any_case(scheme, "https");
}

static lks_status check_url(const lks_allocator *allocator, lks_scan rest, bool *is_web)
{
    lks_scan scheme = {rest.at, rest.at};
    for (char byte = lks_scan_peek(&rest);
         lks_is_letter(byte) || lks_is_digit(byte) || is_one_of(byte, "+-.");
         byte = lks_scan_peek(&rest))
        scheme.end = ++rest.at;
    if (!lks_is_letter(lks_scan_peek(&scheme)) || !lks_scan_byte(&rest, ':'))
        return LKS_ERROR_MALFORMED;
    *is_web = is_web_scheme(scheme);
    if (lks_scan_equals_any_case(scheme, "file"))
        return check_file_host(allocator, rest);
    if (*is_web || lks_scan_equals_any_case(scheme, "ftp") ||
        lks_scan_equals_any_case(scheme, "ws") || lks_scan_equals_any_case(scheme, "wss")) {
        while (scan_slash(&rest))
            continue;
        return check_authority(allocator, scan_until(&rest, "/\\?#"), true);
    }
    return lks_scan_literal(&rest, "//")
               ? check_authority(allocator, scan_until(&rest, "/?#"), false)
               : LKS_OK;
}

lks_url_verdict lks_form_classify_url(const lks_allocator *allocator, const char *text)
{
    /* Controls and spaces at either end are dropped, and tabs and line ends anywhere. */
    lks_scan rest = lks_scan_string(text);
    while (!lks_scan_done(&rest) && (unsigned char)*rest.at <= ' ')
        rest.at++;
    while (!lks_scan_done(&rest) && (unsigned char)rest.end[-1] <= ' ')
        rest.end--;
    lks_buffer url = {.allocator = allocator};
    for (; !lks_scan_done(&rest); rest.at++) {
        if (!is_one_of(*rest.at, "\t\n\r"))
            lks_buffer_append_byte(&url, *rest.at);
    }
    bool is_web = false;
    lks_status status =
        url.failed ? LKS_ERROR_MEMORY : check_url(allocator, lks_buffer_scan(&url), &is_web);
    lks_buffer_free(&url);
    if (status == LKS_OK)
        return is_web ? LKS_URL_WEB : LKS_URL_OTHER;
    return status == LKS_ERROR_MEMORY ? LKS_URL_NO_MEMORY : LKS_URL_INVALID;
}
