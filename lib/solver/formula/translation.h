/* The two steps from a program's formula to a core formula.
 *
 * Unfolding gives a *plain* formula: a core formula in which neg(F) and SOME_FUNCTOR may also
 * occur, and whose bound variables are distinct from all others. Lowering removes those two. */
#ifndef SEBRA_SOLVER_FORMULA_TRANSLATION_H
#define SEBRA_SOLVER_FORMULA_TRANSLATION_H

#include "solver/formula/structure.h"
#include "term/text.h"

typedef struct {
    Engine *e;
    bool unfolds_all; /* also outside negations and binders, and predicates with ordinary goals */

    /* If not NULL, sees each goal that is no conjunction or disjunction before it is unfolded, and
     * returns it or what is to stand for it. */
    Term (*adapt)(Engine *e, Term goal, void *data);
    /* If not NULL, does the same for each `Head :- Body`. */
    Term (*adapt_clause)(Engine *e, Term clause, void *data);
    void *data;

    WordMap notes;      /* Name-Head for the variables that come from a clause */
    WordMap predicates; /* how far each predicate has been looked at */
    WordMap open;       /* the locals under a negation that nothing has determined yet */
    size_t depth, elements_drawn;
} Translation;

/* What is to run in place of `Head :- Body`, or of a goal: bound variables are renamed apart,
 * integer/1 is int/1 within formulas, and {X : (G)} is a call of set_of/3. A renamed variable
 * inherits its entry in `notes`, which may be NULL. */
Term expand_clause(Engine *e, Term clause, WordMap *notes);
Term expand_goal(Engine *e, Term goal, WordMap *notes);

/* The first {X : (G)} within `t` that lies in no other, or NO_TERM. */
Term first_comprehension(Engine *e, Term t);

Term translation_unfold(Translation *t, Term goal);

/* The core formula for a plain one, or for its negation. The existential variables that it brings
 * in are appended to `scope`. */
Term translation_lower(Translation *t, Term plain, bool positive, TermVec *scope);

/* The core formula for: no values of the variables in the list `locals` satisfy `plain`. */
Term translation_refute(Translation *t, Term locals, Term plain, TermVec *scope);

/* The core foreach for a plain body, or for its negation, in which `locals` are existential. */
Term translation_foreach(Translation *t, Term pattern, Term domain, Term locals, Term body);

/* A core formula in which the variables of `scope` are free, with those that may have several
 * values made the locals of a foreach. */
Term enclose_choices(Engine *e, Term core, const TermVec *scope);

/* The list of those variables of `scope` that occur in `t`. */
Term scope_used_in(Engine *e, const TermVec *scope, Term t);

/* The negation of a constraint, an arithmetic goal, a finite-domain goal or {...}; NO_TERM if it
 * has none. */
Term literal_negation(Engine *e, Term literal, TermVec *scope);

/* When a constraint that has a result, or an `is` goal, has no value for well-sorted inputs. */
Term literal_undefined(Engine *e, Term literal, TermVec *scope);

/* Throws the existence error that calling `goal` would, if it calls an unknown predicate. */
void require_defined(Engine *e, Term goal);

/* The error for a goal that cannot be negated. `local` is the variable at fault, or NO_TERM. */
_Noreturn void throw_negation_error(Translation *t, Term goal, Term local);

/* A new variable, which is appended to `scope`. */
static inline Term scope_variable(Engine *e, TermVec *scope) {
    Term var = var_new(e);
    vec_push(e, scope, var);
    return var;
}

static inline Term neg_new(Engine *e, Term formula) {
    return MAKE(e, ATOM(neg), formula);
}

#endif
