#include "term/write_text.h"

#include "term/characters.h"

#include <string.h>

static bool all_are(Slice text, bool (*belongs)(uint32_t)) {
    for (size_t at = 0; at < text.length;) {
        if (!belongs(utf8_next(text, &at))) {
            return false;
        }
    }
    return true;
}

/* The text, like any atom's, ends in a NUL. These would be read as a comment, a full stop or an
 * empty collection. */
static bool symbols_mislead(Slice text) {
    const char *end = text.bytes + text.length;
    return strstr(text.bytes, "/*") != NULL || strcmp(text.bytes, ".") == 0 ||
           (text.length >= 2 && strcmp(end - 2, ">.") == 0) ||
           (text.bytes[0] == '<' && text.bytes[strspn(text.bytes, "<")] == '>');
}

bool atom_reads_bare(Slice text) {
    if (text.length == 0) {
        return false;
    }
    size_t at = 0;
    uint32_t first = utf8_next(text, &at);
    if (char_is_lower(first)) {
        return all_are(text, char_is_alphanumeric);
    }
    if (char_is_symbol(first)) {
        return all_are(text, char_is_symbol) && !symbols_mislead(text);
    }
    return text.length == 1 ? first == '!' || first == ';'
                            : slice_compare(text, (Slice){"[]", 2}) == 0;
}

void write_between_quotes(Engine *e, Text *out, Slice text, char quote) {
    static const char controls[] = "\a\b\t\n\v\f\r";
    static const char letters[] = "abtnvfr";
    text_append(e, out, &quote, 1);
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        uint32_t c = utf8_next(text, &at);
        const char *control = c < ' ' ? memchr(controls, (int)c, sizeof controls - 1) : NULL;
        if (c == '\\' || c == (uint32_t)quote) {
            text_append(e, out, (char[]){'\\', (char)c}, 2);
        } else if (c == ' ' || char_is_graphic(c)) {
            text_append(e, out, text.bytes + start, at - start);
        } else if (control != NULL) {
            text_append(e, out, (char[]){'\\', letters[control - controls]}, 2);
        } else {
            text_printf(e, out, "\\x%X\\", c);
        }
    }
    text_append(e, out, &quote, 1);
}
