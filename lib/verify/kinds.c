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

bool program_has_bags(Engine *e) {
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

static void link_formula(Engine *e, Term formula, TermVec *links) {
    TermVec pending = {0};
    vec_push(e, &pending, formula);
    while (pending.count > 0) {
        Term t = deref(pending.items[--pending.count]);
        Functor functor = functor_of(t);
        if (functor == AND_FUNCTOR || functor == OR_FUNCTOR || functor == FUNCTOR(foreach, 4)) {
            vec_push(e, &pending, arg(t, 0));
            vec_push(e, &pending, arg(t, functor == FUNCTOR(foreach, 4) ? 2 : 1));
        } else {
            add_links(e, t, links);
        }
    }
}

static bool links_always(const void *data, Term var) {
    (void)data;
    (void)var;
    return true;
}

Term arguments_without_bags(const Spec *spec) {
    Engine *e = spec->e;
    TermVec links = {0};
    TermVec arguments = {0};
    Unfolder unfolder = {0};
    vec_push(e, &links, var_new(e));
    for (size_t i = 0; i < spec->variable_count; i++) {
        const SpecVariable *variable = &spec->variables[i];
        Term both = cons_new(e, variable->before, variable->after);
        bool is_typed = !is_var(deref(variable->type));
        vec_push(e, &links, is_typed ? cons_new(e, links.items[0], both) : both);
    }
    for (size_t i = 0; i < spec->part_count; i++) {
        const Part *part = &spec->parts[i];
        link_formula(e, unfolder_formula(e, &unfolder, part->goal, true), &links);
        if (types_signature(&spec->types, functor_of(part->goal)) == NO_TERM) {
            term_variables(e, part->goal, &arguments);
        }
    }
    Term bags = linked_groups(e, &links, links_always, NULL).items[0];
    for (size_t i = 0; i < arguments.count; i++) {
        Term var = arguments.items[i];
        arguments.items[i] = occurs_in(e, var, bags) ? ATOM(truth) : MAKE(e, ATOM(nbag), var);
    }
    return junction_new(e, AND_FUNCTOR, arguments.items, arguments.count);
}
