/* Building formulas and taking them apart. */
#ifndef SEBRA_SOLVER_FORMULA_STRUCTURE_H
#define SEBRA_SOLVER_FORMULA_STRUCTURE_H

#include "term/heap.h"

#define AND_FUNCTOR FUNCTOR(comma, 2)
#define OR_FUNCTOR FUNCTOR(semicolon, 2)
/* "Some values of the variables in this list satisfy this formula". No program can write it. */
#define SOME_FUNCTOR FUNCTOR(internal, 2)

/* These drop `true` and `false` where they can. `connective` is AND_FUNCTOR or OR_FUNCTOR. */
Term junction_new(Engine *e, Functor connective, const Term *parts, size_t count);
Term and_new(Engine *e, Term a, Term b);
Term or_new(Engine *e, Term a, Term b);
Term some_new(Engine *e, const TermVec *vars, Term formula);
Term foreach_new(Engine *e, Term pattern, Term domain, Term locals, Term body);
/* The core way to say that some values of the locals satisfy a formula: a one-element foreach. */
Term some_as_foreach(Engine *e, Term locals, Term formula);

/* Appends the operands of a chain of one connective, however it is bracketed. */
void junction_parts(Engine *e, Functor connective, Term formula, TermVec *parts);

/* A quantifier, a let or a ris, with the defaults of its short forms filled in. */
typedef struct {
    Term ranges; /* `C in D`, or a list of them: NIL for a let */
    Term locals, body, definitions;
    Term result; /* of a ris */
} Binder;

/* False if `t` has the shape of none of them. */
bool binder_parts(Term t, Binder *binder);
/* Appends the variables of its patterns and its locals. */
void binder_variables(Engine *e, const Binder *binder, TermVec *vars);

static inline bool is_ris(Term t) {
    return tag_of(t) == TAG_COLL && functor_name(functor_of(t)) == ATOM(ris) &&
           functor_of(arg(t, 0)) == FUNCTOR(in, 2);
}

/* The first ris within `t` that lies in no other, or NO_TERM. */
Term first_ris(Engine *e, Term t);
/* `t` with `by` wherever the very term `old`, a dereferenced compound, stands. */
Term replace_subterm(Engine *e, Term t, Term old, Term by);

/* Appends the variables that the binders within a formula bind. */
void formula_bound_variables(Engine *e, Term formula, TermVec *vars);

/* `t` with new variables for `vars`. Each inherits its entry in `notes`, which may be NULL. */
Term rename_variables(Engine *e, Term t, const TermVec *vars, WordMap *notes);

/* Groups the goals that are linked through variables that `links`, if not NULL, accepts. Gives a
 * list for each group, in the order of their first goals. */
typedef bool (*VariableTest)(const void *data, Term var);
TermVec linked_groups(Engine *e, const TermVec *goals, VariableTest links, const void *data);

/* Whether equality with `t` goes by name and arguments alone. */
static inline bool is_free_compound(Term t) {
    return tag_of(t) == TAG_STRUCT || tag_of(t) == TAG_LIST;
}

/* Whether two terms are seen to differ by a name or a constant outside all collections. */
bool terms_clash(Engine *e, Term a, Term b);

/* The equations between the arguments of two compounds with one functor. */
Term equate_arguments(Engine *e, Term a, Term b);

/* Whether the goal is `is` or one of the six comparisons. */
bool is_arithmetic_goal(Term goal);

/* A bit for each argument that holds a goal, if this is a connective, a control construct or a
 * well-known meta-predicate. Binders are not covered. */
unsigned goal_arguments(const Engine *e, Functor functor);

/* Counts one level of recursion over a formula; throws past MAX_NESTING. */
void nesting_enter(Engine *e, size_t *depth);

#endif
