/* Files as editors save them become UTF-8 with plain line ends. */
#include "read/source.h"
#include "term/characters.h"
#include "term/error.h"

#include <string.h>
#include <unistr.h>

#define REPLACEMENT_CHARACTER 0xFFFD

typedef struct {
    const char *mark;
    size_t mark_length;
    size_t unit; /* bytes */
    bool big_endian;
} Encoding;

/* UTF-32's little-endian mark starts with UTF-16's, so it comes first. The last matches all. */
static const Encoding encodings[] = {
    {"\xEF\xBB\xBF", 3, 1, false}, {"\xFF\xFE\0\0", 4, 4, false}, {"\0\0\xFE\xFF", 4, 4, true},
    {"\xFF\xFE", 2, 2, false},     {"\xFE\xFF", 2, 2, true},      {"", 0, 1, false},
};

/* Windows-1252 from 0x80 to 0x9F; above that it is Latin-1, whose bytes are code points. */
static const uint16_t windows_1252[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

static Encoding encoding_of(Slice bytes) {
    const Encoding *found = encodings;
    while (bytes.length < found->mark_length ||
           memcmp(bytes.bytes, found->mark, found->mark_length) != 0) {
        found++;
    }
    /* No program has a NUL among its first two bytes, unless it is UTF-16 without a mark. */
    if (found->mark_length == 0 && bytes.length >= 2 &&
        (bytes.bytes[0] == '\0') != (bytes.bytes[1] == '\0')) {
        return (Encoding){"", 0, 2, bytes.bytes[0] == '\0'};
    }
    return *found;
}

static uint32_t next_narrow(Slice bytes, size_t *at) {
    const uint8_t *first = (const uint8_t *)bytes.bytes + *at;
    ucs4_t c;
    int length = u8_mbtoucr(&c, first, bytes.length - *at);
    if (length > 0) {
        *at += (size_t)length;
        return c;
    }
    *at += 1;
    return *first < 0xA0 ? windows_1252[*first - 0x80] : *first;
}

static uint32_t next_unit(Slice bytes, size_t *at, const Encoding *encoding) {
    if (bytes.length - *at < encoding->unit) {
        *at = bytes.length;
        return REPLACEMENT_CHARACTER;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->unit; i++) {
        size_t index = encoding->big_endian ? i : encoding->unit - 1 - i;
        unit = unit << 8 | (unsigned char)bytes.bytes[*at + index];
    }
    *at += encoding->unit;
    return unit;
}

static uint32_t next_wide(Slice bytes, size_t *at, const Encoding *encoding) {
    uint32_t c = next_unit(bytes, at, encoding);
    size_t after = *at;
    if (c >> 10 == 0xD800 >> 10) {
        uint32_t low = next_unit(bytes, &after, encoding);
        if (low >> 10 == 0xDC00 >> 10) {
            *at = after;
            return 0x10000 + ((c & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return c > MAX_CODE_POINT || c >> 11 == 0xD800 >> 11 ? REPLACEMENT_CHARACTER : c;
}

Slice source_decode(Engine *e, Slice bytes) {
    if (bytes.length == 0) {
        return (Slice){"", 0};
    }
    Encoding encoding = encoding_of(bytes);
    bytes = (Slice){bytes.bytes + encoding.mark_length, bytes.length - encoding.mark_length};
    if (encoding.unit == 1 && memchr(bytes.bytes, '\r', bytes.length) == NULL &&
        u8_check((const uint8_t *)bytes.bytes, bytes.length) == NULL) {
        return bytes;
    }
    Text text = {0};
    uint32_t previous = 0;
    for (size_t at = 0; at < bytes.length;) {
        uint32_t c =
            encoding.unit == 1 ? next_narrow(bytes, &at) : next_wide(bytes, &at, &encoding);
        if (c != '\n' || previous != '\r') {
            text_add_code(e, &text, c == '\r' ? '\n' : c);
        }
        previous = c;
        engine_poll(e);
    }
    return (Slice){text_string(&text), text.length};
}
