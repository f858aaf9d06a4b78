#include "term/characters.h"

#include <string.h>
#include <unicase.h>
#include <unictype.h>
#include <uniwidth.h>

#define ZERO_WIDTH_SPACE 0x200B
#define BYTE_ORDER_MARK 0xFEFF

bool char_is_upper(uint32_t c) {
    if (c < 0x80) {
        return c >= 'A' && c <= 'Z';
    }
    return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Lu | UC_CATEGORY_MASK_Lt);
}

bool char_is_lower(uint32_t c) {
    if (c < 0x80) {
        return c >= 'a' && c <= 'z';
    }
    return uc_is_property_id_start(c) && !char_is_upper(c);
}

bool char_is_alphanumeric(uint32_t c) {
    if (c < 0x80) {
        return char_is_lower(c) || char_is_upper(c) || (c >= '0' && c <= '9') || c == '_';
    }
    return uc_is_property_id_continue(c) || char_is_upper(c);
}

bool char_is_symbol(uint32_t c) {
    return c > ' ' && c < 0x80 && strchr("+-*/\\^<>=~:.?@#&$", (int)c) != NULL;
}

bool char_is_layout(uint32_t c) {
    if (c < 0x80) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return uc_is_property_white_space(c) || c == ZERO_WIDTH_SPACE || c == BYTE_ORDER_MARK;
}

bool char_is_graphic(uint32_t c) {
    if (c < 0x80) {
        return c > ' ' && c < 0x7F;
    }
    return !uc_is_general_category_withtable(c, UC_CATEGORY_MASK_C | UC_CATEGORY_MASK_Z);
}

unsigned char_width(uint32_t c) {
    int width = uc_width(c, "UTF-8");
    return width < 0 ? 1 : (unsigned)width;
}

uint32_t char_to_upper(uint32_t c) {
    return uc_toupper(c);
}

uint32_t char_to_lower(uint32_t c) {
    return uc_tolower(c);
}
