#include "verify/kinds.h"

#include "solver/table.h"
#include "term/collection.h"
#include "term/unify.h"
#include "term/walk.h"
#include "verify/question.h"

#include <string.h>

static bool concerns_bags(Term t, Term unused) {
    (void)unused;
    ConstraintId id = constraint_find(functor_of(t));
    return functor_of(t) == BAG_FUNCTOR || id == C_BAG ||
           (id != C_NONE && strchr(constraint_info(id)->signature, 'm') != NULL);
}

static bool program_has_bags(Engine *e) {
    TermVec predicates = program_predicates(e);
    for (size_t p = 0; p < predicates.count; p++) {
        SourceClauses clauses = program_clauses(e, predicates.items[p]);
        for (size_t i = 0; i < clauses.count; i++) {
            Term clause = cons_new(e, clauses.items[i].head, clauses.items[i].body);
            if (term_contains(e, clause, concerns_bags, NIL)) {
                return true;
            }
        }
    }
    return false;
}

/* Terms, each of which ties the variables in it together. The first is a variable for "a bag". */
static void add_links(Engine *e, Term literal, TermVec *links) {
    Term bag = links->items[0];
    ConstraintId id = constraint_find(functor_of(literal));
    if (id == C_NONE || term_contains(e, literal, concerns_bags, NIL)) {
        vec_push(e, links, is_arithmetic_goal(literal) ? NIL : cons_new(e, bag, literal));
    } else if (id == C_EQUAL || id == C_NEQ) {
        vec_push(e, links, literal);
    } else {
        for (size_t i = 0; i < functor_arity(functor_of(literal)); i++) {
            if (constraint_argument_sorts(id, i) == SORT_ANY) { /* an element may be a bag */
                vec_push(e, links, cons_new(e, bag, arg(literal, i)));
            }
        }
    }
}

/* The literals of all the machine's parts, and the ranges of their foreach forms. */
static TermVec machine_literals(const Spec *spec) {
    Engine *e = spec->e;
    Unfolder unfolder = {0};
    TermVec pending = {0};
    TermVec literals = {0};
    for (size_t i = 0; i < spec->part_count; i++) {
        vec_push(e, &pending, unfolder_formula(e, &unfolder, spec->parts[i].goal, true));
    }
    while (pending.count > 0) {
        Term t = deref(pending.items[--pending.count]);
        Functor functor = functor_of(t);
        if (functor == AND_FUNCTOR || functor == OR_FUNCTOR || functor == FUNCTOR(foreach, 4)) {
            vec_push(e, &pending, arg(t, 0));
            vec_push(e, &pending, arg(t, functor == FUNCTOR(foreach, 4) ? 2 : 1));
        } else {
            vec_push(e, &literals, t);
        }
    }
    return literals;
}

static void rule_out_bags(Engine *e, void *data) {
    Spec *spec = data;
    TermVec links = {0};
    TermVec arguments = {0};
    TermVec literals = machine_literals(spec);
    vec_push(e, &links, var_new(e));
    for (size_t i = 0; i < literals.count; i++) {
        add_links(e, literals.items[i], &links);
    }
    for (size_t i = 0; i < spec->variable_count; i++) {
        const SpecVariable *variable = &spec->variables[i];
        Term both = cons_new(e, variable->before, variable->after);
        bool is_typed = !is_var(deref(variable->type));
        vec_push(e, &links, is_typed ? cons_new(e, links.items[0], both) : both);
    }
    for (size_t i = 0; i < spec->part_count; i++) {
        const Part *part = &spec->parts[i];
        if (types_signature(&spec->types, functor_of(part->goal)) == NO_TERM) {
            term_variables(e, part->goal, &arguments);
        }
    }
    Term bags = linked_groups(e, &links, NULL, NULL).items[0];
    for (size_t i = 0; i < arguments.count; i++) {
        Term var = arguments.items[i];
        arguments.items[i] = occurs_in(e, var, bags) ? ATOM(truth) : MAKE(e, ATOM(nbag), var);
    }
    spec->not_bags = junction_new(e, AND_FUNCTOR, arguments.items, arguments.count);
}

void spec_find_bags(Spec *spec) {
    spec->has_bags = program_has_bags(spec->e);
    if (spec->has_bags) {
        try_quietly(spec->e, rule_out_bags, spec);
    }
}

/* The value that a literal suggests for a variable, or NO_TERM. */
static Term suggested_value(Engine *e, Term literal, Term var) {
    ConstraintId id = constraint_find(functor_of(literal));
    if (is_arithmetic_goal(literal) && occurs_in(e, var, literal)) {
        return small_new(0);
    }
    for (size_t i = 0; id != C_NONE && i < functor_arity(functor_of(literal)); i++) {
        if (arg(literal, i) != var) {
            continue;
        }
        Term other = id == C_EQUAL ? arg(literal, 1 - i) : var;
        Sorts sorts = is_var(other) ? constraint_argument_sorts(id, i) : sorts_of(other);
        sorts = id == C_SET || id == C_BAG || id == C_INT ? constraint_tested_sorts(id) : sorts;
        if (term_is_ground(e, other)) {
            return other;
        }
        if (sorts == SORT_INT) {
            return small_new(0);
        }
        if ((sorts & SORT_OTHER) == 0) {
            return collection_of_tree(e, sorts == SORT_BAG ? KIND_BAG : KIND_SET, EMPTY_TREE);
        }
    }
    return NO_TERM;
}

typedef struct {
    const Spec *spec;
    Term var, value;
} Guess;

static void guess_value(Engine *e, void *data) {
    Guess *guess = data;
    TermVec literals = machine_literals(guess->spec);
    for (size_t i = literals.count; i-- > 0 && guess->value == NO_TERM;) {
        guess->value = suggested_value(e, literals.items[i], guess->var);
    }
}

Term usual_value(const Spec *spec, Term var) {
    Engine *e = spec->e;
    for (size_t i = 0; i < spec->variable_count; i++) {
        var = var == spec->variables[i].after ? spec->variables[i].before : var;
    }
    Guess guess = {spec, var, NO_TERM};
    try_quietly(e, guess_value, &guess);
    return guess.value != NO_TERM ? guess.value : atom_new(e, "any");
}
