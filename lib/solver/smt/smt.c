/* Asking Z3: first for a proof, and then for a solution in which no collection is large. */
#include "solver/formula/structure.h"
#include "solver/smt/bounded.h"
#include "solver/smt/encoder.h"

/* At effort 0, in Z3's resource units and in expressions. */
#define FIRST_BUDGET 4000U
#define FIRST_ROOM 4000
#define MOST_ROOM 4000000

static const unsigned scopes[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

typedef struct {
    Problem *problem;
    unsigned effort;
    Bounded bounded; /* if its width is not 0, it is the problem's formula */
    Z3 *z;
    Universe universe;
    bool has_products; /* out */
} Question;

static Method method_for(const Encoder *c) {
    if (c->z->width > 0) {
        return METHOD_BIT_VECTORS;
    }
    if (!c->has_products) {
        return METHOD_LINEAR;
    }
    bool is_real = c->reals.count > 0 && c->reals.count == c->vars.count;
    return is_real ? METHOD_REAL_POLYNOMIALS : METHOD_PRODUCTS;
}

/* Z3's own verdict on the encoding in one scope. */
static Verdict check_in_scope(Question *q, Encoder *c, unsigned scope) {
    Z3 *z = q->z;
    int64_t room = (int64_t)FIRST_ROOM << (2 * q->effort);
    *c = (Encoder){
        .e = z->e, .z = z, .universe = &q->universe, .scope = scope, .widths = &q->bounded.widths};
    z->room = room < MOST_ROOM ? room : MOST_ROOM;
    Z3_ast formula = smt_encode(c, q->problem->formula);
    if (is_full(c)) {
        return VERDICT_UNKNOWN;
    }
    return smt_check(z, formula, method_for(c), FIRST_BUDGET << (2 * q->effort));
}

static bool find_small_solution(Question *q) {
    Verdict verdict = VERDICT_FALSE;
    for (size_t i = 0; i < COUNT_OF(scopes) && i < q->effort + 4 && verdict != VERDICT_UNKNOWN;
         i++) {
        Encoder c;
        verdict = check_in_scope(q, &c, scopes[i]);
        if (verdict == VERDICT_TRUE && smt_extract_model(&c, q->problem)) {
            return true;
        }
    }
    return false;
}

static const char *reason_for(const Encoder *c, Verdict verdict) {
    if (c->z->lacks_memory) {
        return "Z3 needs more memory than the limit allows";
    }
    if (c->has_products) {
        return "non-linear arithmetic";
    }
    return verdict == VERDICT_TRUE && c->collections.count == 0
               ? "arithmetic that no procedure covers"
               : SEARCH_LIMIT_REASON;
}

static Verdict ask(Engine *e, Question *q) {
    q->z = smt_open(e, q->bounded.width);
    if (q->z == NULL) {
        q->problem->reason = "the question needs Z3, and its library could not be loaded";
        return VERDICT_UNKNOWN;
    }
    q->universe = smt_universe(q->z);
    Encoder c;
    Verdict verdict = check_in_scope(q, &c, 0);
    q->has_products = c.has_products;
    if (verdict != VERDICT_FALSE) {
        bool is_solved = c.collections.count > 0
                             ? find_small_solution(q)
                             : verdict == VERDICT_TRUE && smt_extract_model(&c, q->problem);
        q->problem->reason = reason_for(&c, verdict);
        verdict = is_solved ? VERDICT_TRUE : VERDICT_UNKNOWN;
    }
    smt_close(q->z);
    return verdict;
}

/* Refutes the formula's bounded arithmetic, or tries one solution of it on the rest. */
static Verdict ask_about_bounded_part(Engine *e, Problem *problem, unsigned effort) {
    Bounded bounded = smt_bounded_part(e, problem->formula);
    if (bounded.width == 0) {
        return VERDICT_UNKNOWN;
    }
    Problem part = {.formula = bounded.formula, .reason = problem->reason};
    Verdict verdict = ask(e, &(Question){.problem = &part, .effort = effort, .bounded = bounded});
    if (verdict != VERDICT_TRUE) {
        problem->reason = part.reason;
        return verdict;
    }
    Problem rest = {.formula = problem->formula};
    for (size_t i = 0; i < part.model.vars.count; i++) {
        Term choice = MAKE(e, ATOM(equal), part.model.vars.items[i], part.model.values.items[i]);
        rest.formula = and_new(e, choice, rest.formula);
    }
    if (ask(e, &(Question){.problem = &rest, .effort = effort}) != VERDICT_TRUE) {
        return VERDICT_UNKNOWN;
    }
    problem->model = rest.model;
    return VERDICT_TRUE;
}

Verdict smt_decide(Engine *e, Problem *problem, unsigned effort) {
    Question q = {.problem = problem, .effort = effort};
    Verdict verdict = ask(e, &q);
    return verdict == VERDICT_UNKNOWN && q.has_products ? ask_about_bounded_part(e, problem, effort)
                                                        : verdict;
}
