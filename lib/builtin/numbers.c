/* Relations on numbers, and the seed of the random ones. */
#include "builtin/internal.h"

#include "engine/arith/arith.h"
#include "term/big_limits.h"

#include <time.h>

static void need_natural(Engine *e, Term t) {
    need_integer(e, t);
    if (arith_sign(t) < 0) {
        throw_type_error(e, "not_less_than_zero", t);
    }
}

static bool succ(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        need_natural(e, args[1]);
        return args[1] != small_new(0) &&
               unify(e, args[0], integer_subtract(e, args[1], small_new(1)));
    }
    need_natural(e, args[0]);
    if (!is_var(args[1])) {
        need_natural(e, args[1]);
    }
    return unify(e, args[1], integer_add(e, args[0], small_new(1)));
}

static Term need_number(Engine *e, Term t) {
    if (!is_number(t)) {
        need_integer(e, t);
    }
    return t;
}

static bool plus(Engine *e, const Term *args) {
    if (!is_var(args[0]) && !is_var(args[1])) {
        return unify(e, args[2], arith_add(e, need_number(e, args[0]), need_number(e, args[1])));
    }
    size_t known = is_var(args[0]) ? 1 : 0;
    return unify(e, args[1 - known],
                 arith_subtract(e, need_number(e, args[2]), need_number(e, args[known])));
}

static bool nth_integer_root_and_remainder(Engine *e, const Term *args) {
    int64_t degree = need_int64(e, args[0]);
    need_integer(e, args[1]);
    if (degree < 1) {
        throw_type_error(e, "not_less_than_one", args[0]);
    }
    if (degree % 2 == 0 && arith_sign(args[1]) < 0) {
        throw_evaluation_error(e, "undefined");
    }
    reserve_work(e, exact_bits(args[1]), SLOW_OPERATION_COST);
    NumberView view;
    mpz_ptr root = scratch_mpz(e);
    mpz_ptr remainder = scratch_mpz(e);
    mpz_rootrem(root, remainder, integer_view(args[1], &view), (unsigned long)degree);
    return unify(e, args[2], integer_from_mpz(e, root)) &&
           unify(e, args[3], integer_from_mpz(e, remainder));
}

static bool set_random(Engine *e, const Term *args) {
    need_bound(e, args[0]);
    if (!is_named(e, args[0], "seed", 1)) {
        throw_domain_error(e, "random_option", args[0]);
    }
    Term seed = arg(args[0], 0);
    if (atom_is(e, seed, "random")) {
        arith_seed_random(e, (uint64_t)time(NULL) ^ (uint64_t)(seconds_now() * 1e9));
    } else {
        need_integer(e, seed);
        NumberView view;
        arith_seed_random(e, (uint64_t)mpz_get_si(integer_view(seed, &view)));
    }
    return true;
}

void builtin_define_numbers(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"succ", 2, succ, 0},
        {"plus", 3, plus, 0},
        {"nth_integer_root_and_remainder", 4, nth_integer_root_and_remainder, 0},
        {"set_random", 1, set_random, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
