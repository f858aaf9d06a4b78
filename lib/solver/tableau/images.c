/* The size of an image. If a foreach gives each member of T a source in D, as that of a ris does,
 * then some function maps T into D, and the laws of dom and ran relate the two sizes. */
#include "solver/tableau/numbers.h"

#include "solver/formula/structure.h"
#include "term/walk.h"

/* Whether `t` is a ground collection, or a variable that the foreach does not bind. Translating
 * such a term needs no justification. */
static bool is_independent(Engine *e, Term t, Term foreach) {
    if (!is_var(t)) {
        return tag_of(t) == TAG_COLL && term_is_ground(e, t);
    }
    TermVec bound = {0};
    term_variables(e, cons_new(e, arg(arg(foreach, 0), 0), arg(foreach, 1)), &bound);
    size_t count = bound.count;

    term_variables(e, t, &bound);
    return bound.count > count;
}

/* `source` is the conjunct `C in D` of the foreach, and `domain` stands for D. */
static void add_graph(Prover *p, Node *constraint, Term source, Node *domain, const Why *why) {
    Engine *e = p->e;
    Node *image = constraint->arg[0];
    Term foreach = constraint->arg[1]->data;
    Node *graph = node_new(p, N_RESULT, A_FOREACH, constraint, NULL, NULL);
    prover_restrict(p, graph, SORT_SET, why);
    prover_derive(p, lit_new(p, C_DOMPF, graph, image, NULL), why);
    Node *sources = rules_apply(p, C_RAN, graph, NULL, why);
    prover_derive(p, lit_new(p, C_SUBSET, sources, domain, NULL), why);

    Term name = var_new(e);
    Term pattern = arg(arg(foreach, 0), 0);
    Term link = MAKE(e, ATOM(in), pair_new(e, pattern, arg(source, 0)), name);
    Term linked = MAKE(e, ATOM(foreach), arg(foreach, 0), arg(foreach, 1),
                       and_new(e, link, arg(foreach, 2)), ATOM(truth));
    Node *scope = node_new(p, N_SCOPE, name, graph, constraint->arg[1]->arg[0], NULL);
    Node *closure = node_new(p, N_CLOSURE, linked, scope, NULL, NULL);
    prover_derive(p, lit_new(p, A_FOREACH, image, closure, NULL), why);
}

static bool has_graph(Prover *p, const Node *constraint) {
    const Node *scope = constraint->arg[1]->arg[0];
    if (scope != NULL && scope->arg[0]->kind == N_RESULT && scope->arg[0]->data == A_FOREACH) {
        return true;
    }
    const Node *graph = node_find(p, N_RESULT, A_FOREACH, constraint, NULL, NULL);
    return graph != NULL && graph->sorts == SORT_SET;
}

void images_relate(Prover *p, Node *constraint) {
    Node *image = constraint->arg[0];
    Term foreach = constraint->arg[1]->data;
    if (image->sorts != SORT_SET || has_graph(p, constraint)) {
        return;
    }
    TermVec goals = {0};
    junction_parts(p->e, AND_FUNCTOR, arg(foreach, 2), &goals);
    for (size_t i = 0; i < goals.count; i++) {
        Term goal = deref(goals.items[i]);
        if (functor_of(goal) != FUNCTOR(in, 2) || !is_independent(p->e, arg(goal, 1), foreach)) {
            continue;
        }
        const Why *why = why_and(p, image->sorts_why, lit_of(constraint));
        Node *domain =
            translate_term(&(Context){p, constraint->arg[1]->arg[0], NULL}, arg(goal, 1), SORT_ANY);
        domain = node_current(p, domain, &why);
        if (domain->sorts == SORT_SET && domain != image && cardinality_is_evident(p, domain)) {
            add_graph(p, constraint, goal, domain, why_join(p, why, domain->sorts_why));
            return;
        }
    }
}
