#include "term/big_limits.h"

#include "term/error.h"
#include "term/memory.h"

/* Below this size an operation takes a few milliseconds at most. */
#define QUICK_BITS 1e6
/* GMP's temporaries and the copy on the heap take several times the size of a result. */
#define WORKING_COPIES 8
/* GMP aborts on a number of 2^31 limbs. */
#define MAX_BITS 1e11
/* A low estimate of what multiplication costs for each bit of its result. */
#define SECONDS_PER_BIT 3e-9

void reserve_bits(Engine *e, double bits) {
    if (bits < QUICK_BITS) {
        return;
    }
    if (bits > MAX_BITS) {
        throw_out_of_memory(e);
    }
    memory_require(e, (size_t)(bits / 8), WORKING_COPIES);
    engine_check_stop(e);
}

void reserve_work(Engine *e, double bits, double cost) {
    reserve_bits(e, bits);
    if (bits >= QUICK_BITS && e->deadline > 0 &&
        seconds_now() + bits * cost * SECONDS_PER_BIT > e->deadline) {
        throw_unknown(e, "time limit exceeded");
    }
}

double exact_bits(Term number) {
    return 64.0 * (is_small(number) ? 1.0 : (double)box_words(*cells_of(number)));
}
