#include "read/source.h"

#include "term/characters.h"

#include <string.h>

/* An excerpt shows at most this many bytes on each side of the caret. */
#define EXCERPT_REACH 100

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

Location location_after(Location start, Slice text) {
    for (size_t at = 0; at < text.length; at++) {
        if (text.bytes[at] == '\n') {
            start = (Location){start.line + 1, 1};
        } else {
            start.column += !continues_character(text.bytes[at]);
        }
    }
    return start;
}

size_t location_offset(Location start, Slice text, Location place) {
    size_t at = 0;
    for (; start.line < place.line; start = (Location){start.line + 1, 1}) {
        const char *end = at < text.length ? memchr(text.bytes + at, '\n', text.length - at) : NULL;
        if (end == NULL) {
            return text.length;
        }
        at = (size_t)(end - text.bytes) + 1;
    }
    for (; start.column < place.column && at < text.length && text.bytes[at] != '\n';
         start.column++) {
        utf8_next(text, &at);
    }
    return at;
}

/* Appends the characters as the excerpt shows them, and to `margin` blanks of the same width. */
static void show(Engine *e, Slice text, Text *line, Text *margin) {
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        c = c == '\t' || char_is_graphic(c) ? c : ' ';
        text_add_code(e, line, c);
        if (margin != NULL) {
            text_append(e, margin, c == '\t' ? "\t" : "  ", char_width(c));
        }
    }
}

const char *source_excerpt_at(Engine *e, Slice text, size_t offset) {
    size_t first = offset;
    while (first > 0 && text.bytes[first - 1] != '\n' &&
           (offset - first < EXCERPT_REACH || continues_character(text.bytes[first]))) {
        first--;
    }
    size_t end = offset;
    while (end < text.length && text.bytes[end] != '\n' && end - offset < EXCERPT_REACH) {
        utf8_next(text, &end);
    }
    Text line = {0};
    Text margin = {0};
    if (first > 0 && text.bytes[first - 1] != '\n') {
        show(e, (Slice){"...", 3}, &line, &margin);
    }
    show(e, (Slice){text.bytes + first, offset - first}, &line, &margin);
    show(e, (Slice){text.bytes + offset, end - offset}, &line, NULL);
    bool cut = end < text.length && text.bytes[end] != '\n';
    text_printf(e, &line, "%s\n%s^\n", cut ? "..." : "", text_string(&margin));
    return text_string(&line);
}

const char *source_excerpt(Engine *e, Slice text, Location location) {
    return source_excerpt_at(e, text, location_offset((Location){1, 1}, text, location));
}

void diagnostic_format(Engine *e, Text *out, const char *name, const char *severity,
                       const Diagnostic *diagnostic) {
    text_printf(e, out, "%s:%zu:%zu: %s: %s\n%s", name, diagnostic->location.line,
                diagnostic->location.column, severity, diagnostic->message,
                diagnostic->excerpt == NULL ? "" : diagnostic->excerpt);
}
