/* The algebra of sets and bags as inequalities between the counts of one element, where a set is a
 * bag that counts to 1; and the arithmetic in which they are stated. */
#include "solver/counting/counting.h"

#include "term/number.h"

static const Law laws[C_NONE] = {
    [C_SUBSET] = {.count = 1, .rows = {{-1, 1}}},
    [C_DISJ] = {.count = 1, .rows = {{-1, -1, 0, 1}}},
    [C_UN] = {.count = 3, .rows = {{-1, 0, 1}, {0, -1, 1}, {1, 1, -1}}},
    [C_INTERS] = {.count = 3, .rows = {{1, 0, -1}, {0, 1, -1}, {-1, -1, 1, 1}}},
    [C_DIFF] = {.count = 3, .rows = {{1, 0, -1}, {-1, 1, 1}, {0, -1, -1, 1}}},
    [C_SDIFF] = {.count = 4, .rows = {{1, 1, -1}, {-1, 1, 1}, {1, -1, 1}, {-1, -1, -1, 2}}},

    [C_SUBBAG] = {.count = 1, .rows = {{-1, 1}}},
    [C_BAG_SUM] = {.count = 2, .rows = {{1, 1, -1}, {-1, -1, 1}}},
    [C_BAG_UN] = {3, {{-1, 0, 1}, {0, -1, 1}, {1, 1, -1}}, true, {{1, 0, -1}, {0, 1, -1}}},
    [C_BAG_INTERS] = {2, {{1, 0, -1}, {0, 1, -1}}, true, {{-1, 0, 1}, {0, -1, 1}}},
    [C_BAG_DIFF] = {2, {{1, 0, -1}, {-1, 1, 1}}, true, {{0, 0, -1}, {1, -1, -1}}},
    /* The case is the second just where the element is in the set. */
    [C_SUPPORT] = {1, {{1, -1}}, true, {{-1}, {0, 1, 0, -1}}},
};

const Law *law_of(ConstraintId id) {
    const Law *law = &laws[constraint_is_negative(id) ? constraint_info(id)->negation : id];
    return law->count > 0 ? law : NULL;
}

bool law_allows(const Law *law, const bool *inside) {
    for (size_t i = 0; i < law->count; i++) {
        int total = (int)law->rows[i][UNIT];
        for (size_t j = 0; j < MAX_CONSTRAINT_ARITY; j++) {
            total += inside[j] ? law->rows[i][j] : 0;
        }
        if (total < 0) {
            return false;
        }
    }
    return true;
}

static Term sum_between(Engine *e, const Term *parts, size_t count) {
    if (count == 1) {
        return parts[0];
    }
    Term first = sum_between(e, parts, count / 2);
    return MAKE(e, ATOM(plus), first, sum_between(e, parts + count / 2, count - count / 2));
}

Term total_of(Engine *e, const TermVec *parts) {
    Term constant = small_new(0);
    ScratchMark mark = scratch_mark(e);
    TermVec others = {0};
    for (size_t i = 0; i < parts->count; i++) {
        if (is_integer(parts->items[i])) {
            constant = integer_add(e, constant, parts->items[i]);
        } else {
            vec_push(e, &others, parts->items[i]);
        }
    }
    if (constant != small_new(0) || others.count == 0) {
        vec_push(e, &others, constant);
    }
    Term total = sum_between(e, others.items, others.count);
    scratch_release(e, mark);
    return total;
}

static Term truth_term(bool holds) {
    return holds ? ATOM(truth) : ATOM(falsity);
}

Term at_most(Engine *e, Term a, Term b) {
    if (is_integer(a) && is_integer(b)) {
        return truth_term(number_compare(a, b) <= 0);
    }
    return a == b ? ATOM(truth) : MAKE(e, ATOM(le), a, b);
}

Term equal_to(Engine *e, Term a, Term b) {
    if (is_integer(a) && is_integer(b)) {
        return truth_term(number_compare(a, b) == 0);
    }
    return a == b ? ATOM(truth) : MAKE(e, ATOM(arith_eq), a, b);
}

Term law_row(Counting *c, const Inequality row, const Term *amounts, bool holds) {
    Engine *e = c->e;
    Term room[2][2 * (UNIT + 1) + 1];
    TermVec sides[] = {{room[0], 0, COUNT_OF(room[0])}, {room[1], 0, COUNT_OF(room[1])}};
    for (size_t i = 0; i <= UNIT; i++) {
        int coefficient = 0; /* of all the amounts that are this very term, at the first of them */
        bool is_first = true;
        for (size_t j = 0; j <= UNIT; j++) {
            coefficient += amounts[j] == amounts[i] ? row[j] : 0;
            is_first = is_first && (j >= i || amounts[j] != amounts[i]);
        }
        for (int n = coefficient; is_first && n != 0; n -= n > 0 ? 1 : -1) {
            vec_push(e, &sides[n > 0], amounts[i]);
        }
    }
    Term lesser = total_of(e, &sides[0]);
    if (lesser == small_new(0)) {
        return truth_term(holds);
    }
    c->room--;
    if (holds) {
        return at_most(e, lesser, total_of(e, &sides[1]));
    }
    vec_push(e, &sides[1], small_new(1));
    return at_most(e, total_of(e, &sides[1]), lesser);
}

void counting_assume(Counting *c, Term fact) {
    c->room--;
    engine_poll(c->e);
    vec_push(c->e, &c->facts, fact);
}

Term natural_new(Counting *c) {
    Term var = var_new_sorted(c->e, SORT_INT);
    counting_assume(c, at_most(c->e, small_new(0), var));
    return var;
}
