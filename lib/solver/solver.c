#include "solver/solver.h"

#include "engine/machine.h"
#include "solver/formula/formula.h"
#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/rewrite/rules.h"
#include "solver/smt/smt.h"
#include "solver/state.h"

static const SolverHooks hooks = {solver_post, solver_solve, solver_decide, solver_residue};

void solver_init(Engine *e) {
    e->solver = memory_alloc(e, sizeof *e->solver);
    machine_set_solver(e, &hooks);
    for (ConstraintId id = C_NEQ; id < C_NONE; id++) { /* =/2 is the machine's */
        machine_define_constraint(e, constraint_info(id)->functor);
    }
    machine_define_constraint(e, FUNCTOR(freeze, 2));
    machine_define_constraint(e, FUNCTOR(when, 2));
    formula_init(e);
    integer_init(e);
    rational_init(e);
}

void solver_free(Engine *e) {
    smt_free(e);
    memory_free(e, e->solver, sizeof *e->solver);
    e->solver = NULL;
}

/* The commonest tests, on atoms and small integers, need no run. */
static Verdict test_at_once(Engine *e, Term goal) {
    Functor functor = functor_of(goal);
    bool is_membership = functor == FUNCTOR(in, 2) || functor == FUNCTOR(nin, 2);
    if ((!is_membership && functor != FUNCTOR(neq, 2)) || !is_immediate(arg(goal, 0)) ||
        e->solver->observer != NULL) {
        return VERDICT_UNKNOWN;
    }
    Term other = arg(goal, 1);
    if (!is_membership) {
        return is_immediate(other) ? verdict_of(other != arg(goal, 0)) : VERDICT_UNKNOWN;
    }
    if (!is_listed(other) || listed_parts(other).loose != NIL ||
        listed_parts(other).tail != NO_TERM) {
        return VERDICT_UNKNOWN;
    }
    bool is_member = tree_count(e, listed_parts(other).tree, arg(goal, 0)) > 0;
    return verdict_of(is_member == (functor == FUNCTOR(in, 2)));
}

bool solver_post(Engine *e, Term goal) {
    Verdict verdict = test_at_once(e, deref(goal));
    if (verdict != VERDICT_UNKNOWN) {
        return verdict == VERDICT_TRUE;
    }
    for (bool more = true; more;) {
        goal = deref(goal);
        more = functor_of(goal) == FUNCTOR(comma, 2);
        Term part = more ? arg(goal, 0) : goal;
        store_push(e, STORE_POSTED, is_core_leaf(part) ? part : formula_normalize(e, part));
        goal = more ? arg(goal, 1) : goal;
    }
    pending_raise(e);
    return true;
}

void solver_wake_suspensions(Engine *e, Term var) {
    TermVec nodes = {0};
    ScratchMark mark = scratch_mark(e);
    nodes_collect(e, attribute_get(var, ATTR_SUSPENSIONS), &nodes);
    for (size_t i = 0; i < nodes.count; i++) {
        store_push(e, STORE_POSTED, node_goal(nodes.items[i]));
        node_kill(e, nodes.items[i]);
        pending_raise(e);
    }
    scratch_release(e, mark);
}

void solver_observe(Engine *e, RewriteObserver observer) {
    e->solver->observer = observer;
}
