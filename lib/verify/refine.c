#include "verify/refine.h"

#include "engine/arith/arith.h"
#include "solver/formula/evaluate.h"
#include "solver/formula/structure.h"
#include "solver/integer/integer.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/order.h"
#include "term/walk.h"

static Term truth_value(bool holds) {
    return holds ? ATOM(truth) : ATOM(falsity);
}

/* Whether a test of sort or shape holds of every value of the type, or of none. */
static Verdict test_type(ConstraintId id, Term literal, Term type) {
    Sorts tested = constraint_tested_sorts(id);
    Sorts sorts = sorts_of_type(type);
    if (tested != 0 && ((sorts & tested) == 0 || (sorts & ~tested) == 0)) {
        return verdict_of((sorts & tested) != 0);
    }
    bool is_impossible =
        (id == C_NPAIR && is_pair(type)) ||
        (id == C_NREL && functor_of(type) == COLLECTION_TYPE && is_pair(arg(type, 1))) ||
        (id == C_NFUNCTOR && is_cons(type) && arg(literal, 1) == ATOM(cons));
    return is_impossible ? VERDICT_FALSE : VERDICT_UNKNOWN;
}

static Term note_non_number(Engine *e, Term t, void *found) {
    bool is_function = functor_of(t) != 0 && arith_find(e, functor_of(t)) != NULL;
    *(bool *)found |= !is_function && !is_number(t) && (sorts_of(t) & SORT_INT) == 0;
    return t;
}

static bool is_ill_sorted(Engine *e, ConstraintId id, Term literal) {
    bool found = false;
    for (size_t i = 0; i < functor_arity(functor_of(literal)) && !found; i++) {
        if (id != C_NONE) {
            found = (sorts_of(arg(literal, i)) & constraint_argument_sorts(id, i)) == 0;
        } else if (is_arithmetic_goal(literal)) {
            term_rewrite(e, arg(literal, i), note_non_number, &found);
        }
    }
    return found;
}

bool impose_evident_sorts(Engine *e, Term formula) {
    TermVec goals = {0};
    bool fits = true;
    junction_parts(e, AND_FUNCTOR, formula, &goals);
    for (size_t i = 0; i < goals.count; i++) {
        Term goal = goals.items[i];
        ConstraintId id = integer_owns_goal(goal) ? C_NONE : constraint_find(functor_of(goal));
        TermVec numbers = {0};
        if (is_arithmetic_goal(goal)) {
            term_variables(e, goal, &numbers);
        }
        for (size_t j = 0; j < numbers.count; j++) {
            fits = fits && sorts_restrict(e, numbers.items[j], SORT_INT);
        }
        for (size_t j = 0; id != C_NONE && j < functor_arity(functor_of(goal)); j++) {
            fits = fits && sorts_restrict(e, arg(goal, j), constraint_argument_sorts(id, j));
        }
    }
    return fits;
}

static Term without_braces(Engine *e, Term t, void *unused) {
    (void)e;
    (void)unused;
    return functor_of(t) == FUNCTOR(braces, 1) ? ATOM(truth) : t;
}

static bool is_fraction(Term t, Term unused) {
    (void)unused;
    return is_number(t) && !is_integer(t);
}

static bool is_arithmetic(Term t, Term unused) {
    (void)unused;
    return is_arithmetic_goal(t);
}

void require_integers(Engine *e, Term formula) {
    if (!term_contains(e, formula, is_fraction, NIL)) {
        return;
    }
    formula = term_rewrite(e, formula, without_braces, NULL);
    if (term_contains(e, formula, is_fraction, NIL) &&
        term_contains(e, formula, is_arithmetic, NIL)) {
        throw_unknown(e, "it mixes integer arithmetic with other numbers, which belong in {...}");
    }
}

static Term as_set(const Refinement *r, Term collection, Term formula) {
    bool is_open = r->only_sets && is_var(collection);
    return is_open ? and_new(r->e, MAKE(r->e, ATOM(set), collection), formula) : formula;
}

static Term refine_equation(const Refinement *r, Term literal, bool is_equal) {
    Term a = arg(literal, 0);
    Term b = arg(literal, 1);
    if (term_identical(r->e, a, b)) {
        return truth_value(is_equal);
    }
    bool has_bag = sorts_of(a) == SORT_BAG || sorts_of(b) == SORT_BAG;
    return terms_clash(r->e, a, b) || (has_bag && r->only_sets) ? truth_value(!is_equal) : literal;
}

static Term refine_literal(const Refinement *r, Term literal) {
    Engine *e = r->e;
    if (integer_owns_goal(literal) && !is_arithmetic_goal(literal)) {
        return integer_as_formula(e, literal);
    }
    ConstraintId id = constraint_find(functor_of(literal));
    /* An ill-sorted literal fails as its negation does, so it cannot serve a proof. */
    if (is_ill_sorted(e, id, literal)) {
        return truth_value(r->is_denial);
    }
    if (id == C_EQUAL || id == C_NEQ) {
        return refine_equation(r, literal, id == C_EQUAL);
    }
    Verdict verdict =
        term_is_ground(e, literal) ? formula_evaluate(e, literal, NULL) : VERDICT_UNKNOWN;
    if (verdict == VERDICT_UNKNOWN && r->inference != NULL && id != C_NONE) {
        verdict = test_type(id, literal, infer_term(r->inference, arg(literal, 0)));
    }
    if (verdict != VERDICT_UNKNOWN) {
        return truth_value(verdict == VERDICT_TRUE);
    }
    Term refined = literal;
    for (size_t i = 0; id != C_NONE && i < functor_arity(functor_of(literal)); i++) {
        if (constraint_argument_sorts(id, i) == (SORT_SET | SORT_BAG)) {
            refined = as_set(r, arg(literal, i), refined);
        }
    }
    return refined;
}

/* Some element is no positive integer, or lacks its predecessor. */
static Term has_gap(Engine *e, Term set) {
    Term one = small_new(1);
    Term index = var_new(e);
    Term previous = var_new(e);
    Term lacks[] = {MAKE(e, ATOM(gt), index, one),
                    MAKE(e, ATOM(is), previous, MAKE(e, ATOM(minus), index, one)),
                    MAKE(e, ATOM(nin), previous, set)};
    Term faults[] = {MAKE(e, ATOM(ninteger), index), MAKE(e, ATOM(lt), index, one),
                     conjunction_new(e, lacks, COUNT_OF(lacks))};
    return and_new(e, MAKE(e, ATOM(in), index, set),
                   junction_new(e, OR_FUNCTOR, faults, COUNT_OF(faults)));
}

/* What follows from a literal that denies that the indices of a sequence are int(1,N): that N is
 * not their number, or that they have a gap. It takes induction, which the provers lack. */
static Term sequence_lemma(Engine *e, Term literal) {
    Functor functor = functor_of(literal);
    if ((functor != FUNCTOR(ndom, 2) && functor != FUNCTOR(neq, 2)) ||
        functor_of(arg(literal, 1)) != FUNCTOR(int, 2) || arg(arg(literal, 1), 0) != small_new(1) ||
        !is_var(arg(arg(literal, 1), 1))) {
        return ATOM(truth);
    }
    Term whole = arg(literal, 0);
    Term length = arg(arg(literal, 1), 1);
    Term indices = functor == FUNCTOR(ndom, 2) ? var_new(e) : whole;
    Term cases[] = {MAKE(e, indices == whole ? ATOM(nset) : ATOM(npfun), whole),
                    MAKE(e, ATOM(ninteger), length), MAKE(e, ATOM(nsize), whole, length),
                    and_new(e, indices == whole ? ATOM(truth) : MAKE(e, ATOM(dom), whole, indices),
                            has_gap(e, indices))};
    return junction_new(e, OR_FUNCTOR, cases, COUNT_OF(cases));
}

static Term refine_foreach(Refinement *r, Term foreach) {
    Term range = arg(foreach, 0);
    if (is_ill_sorted(r->e, C_IN, range)) {
        return truth_value(r->is_denial);
    }
    r->binders++;
    Term body = refine(r, arg(foreach, 2));
    r->binders--;
    return as_set(r, arg(range, 1),
                  foreach_new(r->e, arg(range, 0), arg(range, 1), arg(foreach, 1), body));
}

Term refine(Refinement *r, Term formula) {
    formula = deref(formula);
    Functor functor = functor_of(formula);
    nesting_enter(r->e, &r->depth);
    if (functor == AND_FUNCTOR || functor == OR_FUNCTOR) {
        TermVec parts = {0};
        junction_parts(r->e, functor, formula, &parts);
        for (size_t i = 0; i < parts.count; i++) {
            parts.items[i] = refine(r, parts.items[i]);
        }
        formula = junction_new(r->e, functor, parts.items, parts.count);
    } else if (functor == FUNCTOR(foreach, 4)) {
        formula = refine_foreach(r, formula);
    } else if (functor == FUNCTOR(call, 1)) {
        r->has_calls = true;
        formula = ATOM(truth);
    } else if (!is_atom(formula)) {
        Term lemma = r->is_denial && r->binders == 0 ? sequence_lemma(r->e, formula) : ATOM(truth);
        formula = and_new(r->e, refine_literal(r, formula), lemma);
    }
    r->depth--;
    return formula;
}
