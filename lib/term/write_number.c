/* Numbers as text, the same in every locale. */
#include "term/big_limits.h"
#include "term/write.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Floats from 1.0e-4 up to, but not including, 1.0e15 are written without an exponent. */
#define LOWEST_PLAIN_EXPONENT (-4)
#define HIGHEST_PLAIN_EXPONENT 14
#define NUMBER_ROOM 48

/* The value is d.ddd times ten to the exponent. */
typedef struct {
    char digits[NUMBER_ROOM];
    int count, exponent;
} Decimal;

static void write_small(Engine *e, Text *out, int64_t n) {
    char buffer[NUMBER_ROOM];
    char *first = buffer + sizeof buffer;
    int64_t rest = n < 0 ? -n : n;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (n < 0) {
        *--first = '-';
    }
    text_append(e, out, first, (size_t)(buffer + sizeof buffer - first));
}

static void write_big(Engine *e, Text *out, mpz_srcptr n) {
    text_add(e, out, mpz_get_str(scratch_alloc(e, mpz_sizeinbase(n, 10) + 2, 1), 10, n));
}

static Decimal shortest_decimal(double x) {
    char text[NUMBER_ROOM];
    int precision = x < DBL_MIN ? 1 : DBL_DIG;
    do {
        snprintf(text, sizeof text, "%.*e", precision - 1, x);
    } while (precision++ < DBL_DECIMAL_DIG && strtod(text, NULL) != x);
    Decimal decimal = {0};
    const char *c = text;
    for (; *c != 'e'; c++) {
        if (*c >= '0' && *c <= '9') {
            decimal.digits[decimal.count++] = *c;
        }
    }
    while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0') {
        decimal.count--;
    }
    decimal.exponent = (int)strtol(c + 1, NULL, 10);
    return decimal;
}

/* The digits with the point after the one at `units`, padded with zeros on either side. */
static void write_digits(Engine *e, Text *out, const Decimal *decimal, int units) {
    for (int i = units < 0 ? units : 0; i < decimal->count || i <= units + 1; i++) {
        text_append(e, out, i >= 0 && i < decimal->count ? &decimal->digits[i] : "0", 1);
        text_add(e, out, i == units ? "." : "");
    }
}

static void write_float(Engine *e, Text *out, double x) {
    if (isnan(x)) {
        text_add(e, out, "1.5NaN");
        return;
    }
    text_add(e, out, signbit(x) ? "-" : "");
    if (isinf(x)) {
        text_add(e, out, "1.0Inf");
        return;
    }
    Decimal decimal = shortest_decimal(fabs(x));
    if (decimal.exponent >= LOWEST_PLAIN_EXPONENT && decimal.exponent <= HIGHEST_PLAIN_EXPONENT) {
        write_digits(e, out, &decimal, decimal.exponent);
    } else {
        write_digits(e, out, &decimal, 0);
        text_printf(e, out, "e%+d", decimal.exponent);
    }
}

void write_number(Engine *e, Text *out, Term number) {
    if (is_small(number)) {
        write_small(e, out, small_value(number));
    } else if (is_float(number)) {
        write_float(e, out, float_value(number));
    } else {
        reserve_work(e, exact_bits(number), SLOW_OPERATION_COST);
        NumberView view;
        mpq_srcptr q = rational_view(number, &view);
        write_big(e, out, mpq_numref(q));
        if (!is_integer(number)) {
            text_add(e, out, "r");
            write_big(e, out, mpq_denref(q));
        }
    }
}
