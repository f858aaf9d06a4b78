/* Functions whose values change from call to call: random numbers and clocks. */
#include "engine/arith/evaluable.h"

#include <time.h>

void arith_seed_random(Engine *e, uint64_t seed) {
    e->random_state = seed;
}

/* The SplitMix64 generator. */
static uint64_t random_word(Engine *e) {
    uint64_t z = e->random_state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

static Term random_small(Engine *e, uint64_t bound) {
    uint64_t uneven = -bound % bound;
    uint64_t word;
    do {
        word = random_word(e);
    } while (word < uneven);
    return small_new((int64_t)(word % bound));
}

static Term random_below(Engine *e, const Term *x) {
    if (arith_sign(x[0]) <= 0) {
        throw_evaluation_error(e, "undefined");
    }
    if (is_small(x[0])) {
        return random_small(e, (uint64_t)small_value(x[0]));
    }
    reserve_bits(e, exact_bits(x[0]));
    NumberView view;
    mpz_srcptr bound = integer_view(x[0], &view);
    /* One more limb than the bound has makes the bias of the remainder negligible. */
    mp_size_t size = (mp_size_t)mpz_size(bound) + 1;
    mpz_ptr result = scratch_mpz(e);
    mp_limb_t *limbs = mpz_limbs_write(result, size);
    for (mp_size_t i = 0; i < size; i++) {
        limbs[i] = random_word(e);
    }
    mpz_limbs_finish(result, size);
    mpz_mod(result, result, bound);
    return integer_from_mpz(e, result);
}

/* Strictly between 0 and 1. */
static Term random_float(Engine *e, const Term *x) {
    (void)x;
    return float_new(e, ((double)(random_word(e) >> 12) + 0.5) * 0x1p-52);
}

double arith_cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static Term cpu_time(Engine *e, const Term *x) {
    (void)x;
    return float_new(e, arith_cpu_seconds());
}

static Term real_time(Engine *e, const Term *x) {
    (void)x;
    return integer_new(e, time(NULL));
}

const Evaluable varying_functions[] = {
    {"random", 1, TAKES_INTEGERS, random_below, NULL},
    {"random_float", 0, 0, random_float, NULL},
    {"cputime", 0, 0, cpu_time, NULL},
    {"realtime", 0, 0, real_time, NULL},
    {NULL, 0, 0, NULL, NULL},
};
