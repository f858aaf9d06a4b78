/* From core formulas to atoms. A disjunct, or the body of a foreach, is translated only when the
 * search makes it true. What has no translation is taken as true, and left to evaluation. */
#include "solver/tableau/numbers.h"

#include "term/collection.h"
#include "term/walk.h"

static Lit constraint_lit(const Context *c, ConstraintId id, Term goal) {
    Prover *p = c->p;
    Node *args[MAX_CONSTRAINT_ARITY] = {NULL};
    bool is_equation = id == C_EQUAL || id == C_NEQ;
    for (size_t i = 0, arity = functor_arity(functor_of(goal)); i < arity; i++) {
        Sorts sorts = constraint_argument_sorts(id, i);
        args[i] = sorts == SORT_ANY && !is_equation ? translate_element(c, arg(goal, i))
                                                    : translate_term(c, arg(goal, i), sorts);
    }
    Sorts tested = constraint_tested_sorts(id);
    if (tested != 0) {
        return lit_sorted(p, args[0], (tested & SORT_OTHER) != 0 ? tested | SORT_PAIR : tested);
    }
    switch (id) {
    case C_EQUAL:
    case C_NEQ:
        return lit_equal(p, args[0], args[1]) ^ (id == C_NEQ);
    case C_IN:
    case C_NIN:
        return lit_member(p, args[0], args[1]) ^ (id == C_NIN);
    case C_PAIR:
        return lit_is_pair(p, args[0]);
    case C_NPAIR:
        return lit_sorted(p, args[0], ALL_SORTS & ~SORT_PAIR);
    default:
        return lit_new(p, id, args[0], args[1], args[2]);
    }
}

static bool is_plain(Term t) {
    if (is_listed(t)) {
        Collection parts = listed_parts(t);
        return parts.kind == KIND_SET && parts.tree == EMPTY_TREE && collection_is_tree(&parts);
    }
    return !is_compound(t);
}

static bool is_plain_or_pair(Term t) {
    return is_pair(t) ? is_plain(pair_key(t)) && is_plain(pair_value(t)) : is_plain(t);
}

static bool is_known_to_be(const Context *c, Term t, Sorts sorts) {
    return (is_var(t) || is_small(t)) && (translate_term(c, t, SORT_ANY)->sorts & ~sorts) == 0;
}

static bool is_inequality(Functor functor) {
    return functor == FUNCTOR(lt, 2) || functor == FUNCTOR(le, 2) || functor == FUNCTOR(gt, 2) ||
           functor == FUNCTOR(ge, 2);
}

/* The literal for a goal whose translation would assert nothing else; 0 for any other goal. */
static Lit bare_literal(const Context *c, Term goal) {
    Functor functor = functor_of(goal);
    ConstraintId id = constraint_find(functor);
    if (is_inequality(functor)) {
        return is_known_to_be(c, arg(goal, 0), SORT_INT) &&
                       is_known_to_be(c, arg(goal, 1), SORT_INT)
                   ? expression_inequality(c->p, functor_name(functor),
                                           translate_term(c, arg(goal, 0), SORT_ANY),
                                           translate_term(c, arg(goal, 1), SORT_ANY))
                   : 0;
    }
    if (id > C_NINTEGER || !is_plain_or_pair(arg(goal, 0))) {
        return 0;
    }
    bool is_bare = functor_arity(functor) == 1 ||
                   (id == C_IN || id == C_NIN ? is_known_to_be(c, arg(goal, 1), SORT_SET | SORT_BAG)
                                              : is_plain_or_pair(arg(goal, 1)));
    return is_bare ? constraint_lit(c, id, goal) : 0;
}

/* A conjunction that begins with a false literal is as good as that literal, which saves trying it.
 */
static Lit disjunct_literal(const Context *c, Term goal) {
    bool is_conjunction = functor_of(goal) == FUNCTOR(comma, 2);
    Lit lit = bare_literal(c, is_conjunction ? arg(goal, 0) : goal);
    if (lit != 0 && (!is_conjunction || lit_truth(lit) < 0)) {
        return lit;
    }
    return lit_of(node_new(c->p, A_FORMULA, goal, c->scope, NULL, NULL));
}

static void translate_disjunction(const Context *c, Term formula) {
    Prover *p = c->p;
    Term *bottom = p->e->work_top;
    work_push(p->e, formula);
    while (p->e->work_top > bottom) {
        Term goal = deref(work_pop(p->e));
        if (functor_of(goal) == FUNCTOR(semicolon, 2)) {
            work_push(p->e, arg(goal, 1));
            work_push(p->e, arg(goal, 0));
        } else {
            vec_push(p->e, &p->lits, disjunct_literal(c, goal));
        }
    }
    prover_choose_listed(p, c->why);
}

static void translate_foreach(const Context *c, Term goal) {
    Node *domain = translate_term(c, arg(arg(goal, 0), 1), SORT_SET | SORT_BAG);
    Node *closure = node_new(c->p, N_CLOSURE, goal, c->scope, NULL, NULL);
    prover_derive(c->p, lit_new(c->p, A_FOREACH, domain, closure, NULL), c->why);
}

static void translate_conjunct(const Context *c, Term goal) {
    Functor functor = functor_of(goal);
    ConstraintId id = constraint_find(functor);
    if (id != C_NONE) {
        prover_derive(c->p, constraint_lit(c, id, goal), c->why);
    } else if (functor == FUNCTOR(semicolon, 2)) {
        translate_disjunction(c, goal);
    } else if (functor == FUNCTOR(foreach, 4)) {
        translate_foreach(c, goal);
    } else if (goal == ATOM(falsity)) {
        prover_refute(c->p, c->why);
    } else {
        expression_compare(c, goal);
    }
}

void translate_formula(Prover *p, Term formula, Node *scope, const Why *why) {
    Term *bottom = p->e->work_top;
    work_push(p->e, formula);
    while (p->e->work_top > bottom && prover_step(p)) {
        Term goal = deref(work_pop(p->e));
        if (functor_of(goal) == FUNCTOR(comma, 2)) {
            work_push(p->e, arg(goal, 1));
            work_push(p->e, arg(goal, 0));
        } else {
            translate_conjunct(&(Context){p, scope, why}, goal);
        }
    }
    p->e->work_top = bottom;
}

/* Binds the pattern's variables to the parts of the element, if it already has that form. */
static bool match(Context *c, Term pattern, Node *element, const Node *outer) {
    if (is_var(pattern)) {
        if (translate_bound_variable(c->scope, pattern) !=
            translate_bound_variable(outer, pattern)) {
            return false;
        }
        c->scope = node_new(c->p, N_SCOPE, pattern, element, c->scope, NULL);
        return true;
    }
    bool pair = is_pair(pattern);
    return is_cons(pattern) && element->kind == (pair ? N_PAIR : N_CONS) &&
           match(c, arg(pattern, 0), element->arg[0], outer) &&
           match(c, pair ? pair_value(pattern) : arg(pattern, 1), element->arg[1], outer);
}

/* Gives each variable of `t` a Skolem term of the instance, numbered from *role on. */
static void skolemize(Context *c, Term t, Node *instance, Term *role) {
    TermVec vars = {0};
    term_variables(c->p->e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Node *witness = node_skolem(c->p, (*role)++, instance, NULL);
        c->scope = node_new(c->p, N_SCOPE, vars.items[i], witness, c->scope, NULL);
    }
}

void translate_instance(Prover *p, Node *instance) {
    Node *element = instance->arg[0];
    Node *outer = instance->arg[1]->arg[0];
    Term foreach = instance->arg[1]->data;
    Term pattern = arg(arg(foreach, 0), 0);
    Context c = {p, outer, why_and(p, NULL, lit_of(instance))};
    Term role = ROLE_NUMBERED;
    if (arg(foreach, 1) != NIL) {
        skolemize(&c, arg(foreach, 1), instance, &role);
    }
    if (!match(&c, pattern, element, outer)) {
        skolemize(&c, pattern, instance, &role);
        prover_derive(p, lit_equal(p, element, translate_element(&c, pattern)), c.why);
    }
    translate_formula(p, arg(foreach, 2), c.scope, c.why);
}
