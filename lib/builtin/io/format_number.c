/* Numbers as format/2 shows them. */
#include "builtin/io/streams.h"

#include "engine/arith/arith.h"
#include "term/big_limits.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void format_integer(Engine *e, Text *out, Term integer, int radix, size_t decimals, bool grouped) {
    reserve_work(e, exact_bits(integer), SLOW_OPERATION_COST);
    NumberView view;
    mpz_srcptr n = integer_view(integer, &view);
    char *digits = mpz_get_str(scratch_alloc(e, mpz_sizeinbase(n, abs(radix)) + 2, 1), radix, n);
    if (*digits == '-') {
        text_append(e, out, digits++, 1);
    }
    size_t count = strlen(digits);
    size_t whole = count > decimals ? count - decimals : 0;
    for (size_t i = 0; i < whole; i++) {
        if (grouped && i > 0 && (whole - i) % 3 == 0) {
            text_add(e, out, ",");
        }
        text_append(e, out, digits + i, 1);
    }
    if (decimals > 0) {
        memory_require(e, decimals, 4);
        text_add(e, out, whole == 0 ? "0." : ".");
        for (size_t i = count; i < decimals; i++) {
            engine_poll(e);
            text_add(e, out, "0");
        }
        text_add(e, out, digits + whole);
    }
}

/* Integers and rationals never pass through a float, so no digit is lost. */
static void format_exactly(Engine *e, Text *out, Term number, size_t digits) {
    Term scale = MAKE(e, ATOM(caret), small_new(10), integer_new(e, (int64_t)digits));
    Term scaled = MAKE(e, ATOM(integer), MAKE(e, ATOM(times), number, scale));
    format_integer(e, out, arith_evaluate(e, scaled), 10, digits, false);
}

void format_real(Engine *e, Text *out, Term number, char style, size_t digits) {
    if (digits > INT_MAX / 2) {
        throw_out_of_memory(e);
    }
    if (style == 'f' && !is_float(number)) {
        format_exactly(e, out, number, digits);
        return;
    }
    double x = arith_to_double(e, number);
    if (!isfinite(x)) {
        text_add(e, out, isnan(x) ? "nan" : x > 0 ? "inf" : "-inf");
        return;
    }
    memory_require(e, digits, 8);
    Text local = {0};
    text_printf(e, &local, style == 'e' ? "%.*e" : style == 'f' ? "%.*f" : "%.*g", (int)digits, x);
    /* The host program may have chosen a locale with another decimal point. */
    const char *text = text_string(&local);
    size_t before = strspn(text, "0123456789+-e");
    text_append(e, out, text, before);
    if (before < local.length) {
        text_add(e, out, ".");
        text_add(e, out, text + before + strcspn(text + before, "0123456789"));
    }
}
