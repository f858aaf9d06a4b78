/* Reading a branch as ground terms: a collection is its known members, an integer has its value in
 * the arithmetic, and every other unknown is something new. */
#include "solver/tableau/numbers.h"

#include "solver/formula/evaluate.h"
#include "term/collection.h"
#include "term/text.h"
#include "term/walk.h"

#include <stdio.h>

Valuation valuation_new(Prover *p) {
    p->visit++;
    return (Valuation){.p = p};
}

static bool is_mentioned(Prover *p, Term atomic) {
    return node_find(p, N_CONSTANT, atomic, NULL, NULL, NULL) != NULL;
}

static Term fresh_atom(Valuation *v) {
    char name[32];
    Term atom;
    do {
        (void)snprintf(name, sizeof name, "n%zu", v->atoms_used++);
        atom = atom_new(v->p->e, name);
    } while (is_mentioned(v->p, atom));
    return atom;
}

static Term fresh_integer(Valuation *v) {
    Term n;
    do {
        n = small_new(v->next_integer++);
    } while (is_mentioned(v->p, n));
    return n;
}

static Term collection_value(Valuation *v, Node *collection) {
    Prover *p = v->p;
    Kind kind = (collection->sorts & SORT_SET) != 0 ? KIND_SET : KIND_BAG;
    TermVec members = {0};
    FOR_MEMBERS(p, fact, collection) {
        Term member = valuation_of(v, fact->arg[0]);
        int64_t copies = kind == KIND_SET ? 1 : bags_copies(p, fact->arg[0], collection);
        while (copies-- > 0 && prover_step(p)) {
            vec_push(p->e, &members, member);
        }
    }
    return collection_new(p->e, kind, members.items, members.count, NO_TERM);
}

static Term bound_value(Valuation *v, Node *term) {
    const Why *unused = NULL;
    return valuation_of(v, node_current(v->p, term, &unused));
}

static Term unknown_value(Valuation *v, Node *term) {
    if (term->kind == N_OPAQUE && term_is_ground(v->p->e, term->data)) {
        return term->data;
    }
    if ((term->sorts & SORT_OTHER) != 0) {
        return fresh_atom(v);
    }
    if ((term->sorts & SORT_PAIR) != 0) {
        Term key = fresh_atom(v);
        return pair_new(v->p->e, key, key);
    }
    if ((term->sorts & SORT_INT) != 0) {
        return term->number != 0 ? term->number : fresh_integer(v);
    }
    return collection_value(v, term);
}

static Term compound_value(Valuation *v, const Node *cells) {
    TermVec args = {0};
    for (const Node *cell = cells; cell != NULL; cell = cell->arg[1]) {
        vec_push(v->p->e, &args, valuation_of(v, cell->arg[0]));
    }
    return compound_new(v->p->e, cells->data, args.items);
}

static Term compute_value(Valuation *v, Node *term) {
    Engine *e = v->p->e;
    if (term->kind == N_PAIR || term->kind == N_CONS || term->kind == N_INTERVAL) {
        Term a = bound_value(v, term->arg[0]);
        Term b = bound_value(v, term->arg[1]);
        if (term->kind == N_INTERVAL) {
            return MAKE(e, ATOM(int), a, b);
        }
        return term->kind == N_PAIR ? pair_new(e, a, b) : cons_new(e, a, b);
    }
    if (term->kind == N_COMPOUND) {
        return compound_value(v, term);
    }
    return term->kind == N_CONSTANT ? term->data : unknown_value(v, term);
}

Term valuation_of(Valuation *valuation, Node *term) {
    if (term->visit != valuation->p->visit) {
        term->visit = valuation->p->visit;
        term->value = NIL;
        if (++valuation->nesting <= MAX_NESTING) {
            term->value = compute_value(valuation, term);
        }
        valuation->nesting--;
    }
    return term->value;
}

bool model_extract(Prover *p, Problem *problem) {
    Model model = {0};
    formula_free_variables(p->e, problem->formula, &model.vars);
    Valuation valuation = valuation_new(p);
    for (size_t i = 0; i < model.vars.count; i++) {
        Node *variable = node_new(p, N_VARIABLE, model.vars.items[i], NULL, NULL, NULL);
        vec_push(p->e, &model.values, bound_value(&valuation, variable));
    }
    if (formula_evaluate(p->e, problem->formula, &model) != VERDICT_TRUE) {
        return false;
    }
    problem->model = model;
    return true;
}
