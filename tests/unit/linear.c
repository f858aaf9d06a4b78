/* linear_solve against brute force, and on systems that plain branching never leaves. */
#include "solver/integer/linear.h"
#include "solver/integer/bound.h"
#include "support/runner.h"
#include "term/heap.h"

#define BUDGET 1000000
#define UNKNOWNS 3
#define REACH 4
#define MAX_ROWS 7

static uint64_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state >> 33;
}

static int64_t random_within(uint64_t *state, int64_t reach) {
    return (int64_t)(next_random(state) % (uint64_t)(2 * reach + 1)) - reach;
}

static void add_row(Engine *e, LinearSystem *system, RowKind kind, const int64_t *numbers) {
    LinearSum sum = LINEAR_ZERO;
    for (size_t i = 0; i < UNKNOWNS; i++) {
        linear_add_monomial(e, &sum, small_new(numbers[i]), i);
    }
    sum.constant = small_new(numbers[UNKNOWNS]);
    linear_add_row(e, system, sum, kind, system->count);
}

static bool row_holds(Engine *e, const LinearRow *row, const Term *values) {
    Term total = row->sum.constant;
    for (size_t i = 0; i < row->sum.count; i++) {
        Monomial item = row->sum.items[i];
        total = integer_add(e, total, integer_multiply(e, item.coefficient, values[item.unknown]));
    }
    return row->kind == ROW_NONNEGATIVE ? bound_sign(total) >= 0
                                        : (total == ZERO) == (row->kind == ROW_ZERO);
}

/* Whether the rows with these labels have a solution near zero. */
static bool has_near_solution(Engine *e, const LinearSystem *system, const size_t *labels,
                              size_t count) {
    const int64_t side = 2 * REACH + 1;
    for (int64_t point = 0; point < side * side * side; point++) {
        Term values[] = {small_new(point % side - REACH), small_new(point / side % side - REACH),
                         small_new(point / side / side - REACH)};
        size_t held = 0;
        while (held < count && row_holds(e, &system->rows[labels[held]], values)) {
            held++;
        }
        if (held == count) {
            return true;
        }
    }
    return false;
}

static LinearSystem random_system(Engine *e, uint64_t *state) {
    static const RowKind kinds[] = {ROW_ZERO,        ROW_NONZERO,     ROW_NONNEGATIVE,
                                    ROW_NONNEGATIVE, ROW_NONNEGATIVE, ROW_NONNEGATIVE};
    LinearSystem system = {.unknowns = UNKNOWNS};
    for (uint64_t left = 1 + next_random(state) % MAX_ROWS; left > 0; left--) {
        int64_t numbers[UNKNOWNS + 1];
        for (size_t i = 0; i <= UNKNOWNS; i++) {
            numbers[i] = random_within(state, i == UNKNOWNS ? 9 : 5);
        }
        add_row(e, &system, kinds[next_random(state) % COUNT_OF(kinds)], numbers);
    }
    return system;
}

START_TEST(random_systems_are_decided_rightly) {
    Engine *e = state_new(DEFAULT_MEMORY_LIMIT);
    uint64_t state = 1;
    size_t verdicts[3] = {0};
    for (int round = 0; round < 5000; round++) {
        ScratchMark mark = scratch_mark(e);
        LinearSystem system = random_system(e, &state);
        LinearResult result;
        Verdict verdict = linear_solve(e, &system, BUDGET, &result);
        verdicts[verdict]++;
        bool is_right = verdict != VERDICT_FALSE ||
                        !has_near_solution(e, &system, result.conflict, result.conflict_count);
        for (size_t i = 0; verdict == VERDICT_TRUE && i < system.count; i++) {
            is_right = is_right && row_holds(e, &system.rows[i], result.values);
        }
        if (!is_right) {
            ck_abort_msg("wrong in round %d", round);
        }
        scratch_release(e, mark);
    }
    ck_assert_uint_eq(verdicts[VERDICT_UNKNOWN], 0);
    ck_assert_uint_gt(verdicts[VERDICT_FALSE], 500);
    ck_assert_uint_gt(verdicts[VERDICT_TRUE], 500);
    state_free(e);
}
END_TEST

/* A triangle without integer points, swept along the line x = y = z. */
START_TEST(an_endless_prism_is_refuted) {
    Engine *e = state_new(DEFAULT_MEMORY_LIMIT);
    LinearSystem system = {.unknowns = UNKNOWNS};
    add_row(e, &system, ROW_NONNEGATIVE, (int64_t[]){3, -1, -2, -1});
    add_row(e, &system, ROW_NONNEGATIVE, (int64_t[]){-1, 3, -2, -1});
    add_row(e, &system, ROW_NONNEGATIVE, (int64_t[]){-2, -3, 5, 4});
    LinearResult result;
    ck_assert_int_eq(linear_solve(e, &system, BUDGET, &result), VERDICT_FALSE);
    ck_assert_uint_eq(result.conflict_count, 3);
    state_free(e);
}
END_TEST

START_TEST(a_conflict_leaves_out_bystanders) {
    Engine *e = state_new(DEFAULT_MEMORY_LIMIT);
    LinearSystem system = {.unknowns = UNKNOWNS};
    add_row(e, &system, ROW_NONNEGATIVE, (int64_t[]){1, -1, 0, -1});
    add_row(e, &system, ROW_ZERO, (int64_t[]){0, 0, 1, -7});
    add_row(e, &system, ROW_NONNEGATIVE, (int64_t[]){-1, 1, 0, 0});
    LinearResult result;
    ck_assert_int_eq(linear_solve(e, &system, BUDGET, &result), VERDICT_FALSE);
    ck_assert_uint_eq(result.conflict_count, 2);
    ck_assert_uint_eq(result.conflict[0], 0);
    ck_assert_uint_eq(result.conflict[1], 2);
    state_free(e);
}
END_TEST

static Verdict solve_goals(Engine *e, Term a, Term b) {
    LinearSystem system = {0};
    LinearResult result;
    linear_add_comparison(e, &system, a, true, 0);
    linear_add_comparison(e, &system, b, true, 1);
    ck_assert(!system.is_relaxed);
    return linear_solve(e, &system, BUDGET, &result);
}

START_TEST(functions_of_constants_are_exact) {
    Engine *e = state_new(DEFAULT_MEMORY_LIMIT);
    const Term names[] = {ATOM(div), ATOM(mod), ATOM(int_divide), ATOM(rem), ATOM(min), ATOM(max)};
    const int64_t of_minus_7_and_3[] = {-3, 2, -2, -1, -7, 3};
    const int64_t of_7_and_minus_3[] = {-3, -2, -2, 1, -3, 7};
    Term x = var_new(e);
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        int64_t sign = i % 2 == 0 ? 1 : -1;
        Term is_given = MAKE(e, ATOM(arith_eq), x, small_new(-7 * sign));
        Term applied = MAKE(e, names[i / 2], x, small_new(3 * sign));
        Term value = small_new((sign > 0 ? of_minus_7_and_3 : of_7_and_minus_3)[i / 2]);
        ck_assert(solve_goals(e, is_given, MAKE(e, ATOM(is), value, applied)) == VERDICT_TRUE);
        ck_assert(solve_goals(e, is_given, MAKE(e, ATOM(lt), value, applied)) == VERDICT_FALSE);
        ck_assert(solve_goals(e, is_given, MAKE(e, ATOM(gt), value, applied)) == VERDICT_FALSE);
    }
    Term is_odd = MAKE(e, ATOM(gt), MAKE(e, ATOM(mod), x, small_new(2)), ZERO);
    Term next = MAKE(e, ATOM(plus), x, ONE);
    Term next_is_odd = MAKE(e, ATOM(ge), MAKE(e, ATOM(mod), next, small_new(2)), ONE);
    ck_assert(solve_goals(e, is_odd, next_is_odd) == VERDICT_FALSE);
    state_free(e);
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("linear");
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, random_systems_are_decided_rightly);
    tcase_add_test(cases, an_endless_prism_is_refuted);
    tcase_add_test(cases, a_conflict_leaves_out_bystanders);
    tcase_add_test(cases, functions_of_constants_are_exact);
    return run_cases("linear", cases);
}
