/* Labelling: depth-first search on the machine's choice points, and branch and bound. */
#include "engine/machine.h"
#include "solver/integer/builtins.h"
#include "solver/integer/integer.h"
#include "solver/integer/universe.h"
#include "term/text.h"
#include "term/unify.h"

#define RESUME_NAME "$label"

/* After this many better solutions in one search, branch and bound starts to take longer strides.
 */
#define IMPROVEMENTS_PER_SEARCH 32

/* A strategy has one choice from each group. */
enum {
    SELECT_LEFTMOST,
    SELECT_FF,
    SELECT_FFC,
    SELECT_MIN,
    SELECT_MAX,
    SELECTION = 7,
    ORDER_DOWN = 8,
    ORDER = 8,
    BRANCH_ENUM = 16,
    BRANCH_BISECT = 32,
    BRANCHING = 48
};

/* What is left to do. The fields are the arguments of '$label'/4. */
typedef struct {
    Term vars, strategy;
    Term objectives; /* variables to minimise, the most important first */
    Term limit;      /* NIL, or [Objective|Most], where Most is lowered without trailing */
} Plan;

/* The second branch of a choice: `var` is not `code`, or is beyond it when bisecting. */
typedef struct {
    Functor header;
    Plan plan;
    Term var, code;
} Alternative;

static bool label(Engine *e, Plan plan, Term var);

static unsigned strategy_of(const Plan *plan, unsigned group) {
    return (unsigned)small_value(plan->strategy) & group;
}

static Term plan_goal(Engine *e, const Plan *plan) {
    return MAKE(e, atom_new(e, RESUME_NAME), plan->vars, plan->strategy, plan->objectives,
                plan->limit);
}

static Domain *finite_domain(Engine *e, Term var) {
    Domain *d = fd_domain_of(var);
    if (UNLIKELY(d == NULL || !fd_is_finite(d))) {
        throw_error(e, atom_new(e, "instantiation_error"),
                    "a variable needs a finite domain to be labelled, such as X in 1..9");
    }
    return d;
}

static Term smallest_domain(Engine *e, Term vars, bool prefers_constrained) {
    Term best = NO_TERM;
    size_t least = SIZE_MAX;
    for (; is_cons(vars) && (least > 2 || prefers_constrained); vars = arg(vars, 1)) {
        Term var = arg(vars, 0);
        if (!is_var(var)) {
            continue;
        }
        const Domain *d = finite_domain(e, var);
        size_t size = fd_size(e, d);
        if (size < least || best == NO_TERM ||
            (prefers_constrained && size == least &&
             fd_degree(d) > fd_degree(fd_domain_of(best)))) {
            best = var;
            least = size;
        }
    }
    return best;
}

static Term extreme_domain(Engine *e, Term vars, bool is_lowest) {
    Term best = arg(vars, 0);
    for (; is_cons(vars); vars = arg(vars, 1)) {
        Term var = arg(vars, 0);
        if (is_var(var)) {
            const Domain *d = finite_domain(e, var);
            const Domain *rival = fd_domain_of(best);
            bool wins =
                is_lowest ? bound_less(d->low, rival->low) : bound_less(rival->high, d->high);
            best = wins ? var : best;
        }
    }
    return best;
}

/* NO_TERM if every variable has a value. */
static Term select_variable(Engine *e, Plan *plan) {
    while (is_cons(plan->vars) && !is_var(arg(plan->vars, 0))) {
        plan->vars = arg(plan->vars, 1);
    }
    if (!is_cons(plan->vars)) {
        return NO_TERM;
    }
    unsigned selection = strategy_of(plan, SELECTION);
    if (selection == SELECT_LEFTMOST) {
        return arg(plan->vars, 0);
    }
    return selection <= SELECT_FFC ? smallest_domain(e, plan->vars, selection == SELECT_FFC)
                                   : extreme_domain(e, plan->vars, selection == SELECT_MIN);
}

static bool take_half(Propagation *p, Domain *d, Term middle, bool is_lower) {
    return is_lower ? fd_lower(p, d, middle) : fd_raise(p, d, bound_add(p->e, middle, ONE));
}

static bool obey_limit(Propagation *p, Term limit) {
    if (!is_cons(limit) || !is_integer(arg(limit, 1))) {
        return true;
    }
    Domain *objective = fd_integer(p, arg(limit, 0));
    return objective != NULL && fd_lower(p, objective, arg(limit, 1));
}

static bool retry_choice(Engine *e, Term state) {
    const Alternative *alternative = node_at(state);
    const Plan *plan = &alternative->plan;
    Domain *d = fd_domain_of(deref(alternative->var));
    Propagation p = fd_begin(e);
    bool consistent = strategy_of(plan, BRANCH_BISECT) != 0
                          ? take_half(&p, d, alternative->code, strategy_of(plan, ORDER_DOWN) != 0)
                          : fd_remove(&p, d, alternative->code);
    return fd_finish(&p, consistent && obey_limit(&p, plan->limit)) &&
           label(e, *plan, strategy_of(plan, BRANCH_ENUM) != 0 ? deref(alternative->var) : NO_TERM);
}

static void push_alternative(Engine *e, Retry retry, const Plan *plan, Term var, Term code) {
    Alternative *alternative = node_alloc(e, NODE_CELLS(Alternative));
    *alternative = (Alternative){alternative->header, *plan, var, code};
    machine_push_retry(e, retry, node_term(alternative));
    e->statistics.choices++;
}

static bool choose(Engine *e, const Plan *plan, Term var) {
    Domain *d = finite_domain(e, var);
    bool is_down = strategy_of(plan, ORDER_DOWN) != 0;
    bool bisects = strategy_of(plan, BRANCH_BISECT) != 0;
    Term code = is_down ? d->high : d->low;
    if (bisects) {
        code = bound_divide(e, bound_add(e, d->low, d->high), small_new(2), ROUND_DOWN);
    }
    push_alternative(e, retry_choice, plan, var, code);
    Propagation p = fd_begin(e);
    return fd_finish(&p, bisects ? take_half(&p, d, code, !is_down) : fd_fix(&p, d, code));
}

/* Looks for solutions with an objective of at most `most`, each better than the last, and updates
 * *best. Returns whether it has run out of them. */
static bool improve(Engine *e, const Plan *plan, Term most, Term *best) {
    Term objective = arg(plan->objectives, 0);
    Plan inner = {plan->vars, plan->strategy, NIL, cons_new(e, objective, most)};
    mpz_ptr value = scratch_mpz(e);
    Query *query = query_open(e, plan_goal(e, &inner));
    size_t found = 0;
    QueryResult result;
    while ((result = query_next(e, query)) == QUERY_TRUE && is_integer(deref(objective))) {
        Term reached = deref(objective);
        mpz_set(value, integer_view(reached, &(NumberView){0}));
        if (++found == IMPROVEMENTS_PER_SEARCH || !is_small(reached) ||
            reached == small_new(SMALL_MIN)) {
            break;
        }
        args_of(inner.limit)[1] = small_new(small_value(reached) - 1);
    }
    bool is_unknown = result == QUERY_TRUE && !is_integer(deref(objective));
    query_close(e, query, result == QUERY_ESCAPED);
    if (result == QUERY_ESCAPED) {
        engine_escape(e, e->escape, e->ball);
    }
    if (is_unknown) {
        throw_error(e, atom_new(e, "instantiation_error"),
                    "labelling the variables must give the objective a value");
    }
    *best = found > 0 ? integer_from_mpz(e, value) : *best;
    return result == QUERY_FALSE;
}

/* The least value of the first objective; sup if there is no solution. */
static Term least_objective(Engine *e, const Plan *plan) {
    Term best = SUP;
    for (Term stride = ONE;;) {
        Term before = best;
        if (!improve(e, plan, bound_subtract(e, best, stride), &best)) {
            stride = bound_multiply(e, stride, small_new(4));
        } else if (stride == ONE || best != before) {
            return best;
        } else {
            stride = bound_divide(e, stride, small_new(4), ROUND_DOWN);
        }
    }
}

static bool retry_worse(Engine *e, Term state) {
    const Alternative *alternative = node_at(state);
    Propagation p = fd_begin(e);
    Domain *objective = fd_integer(&p, deref(alternative->var));
    return fd_finish(&p, take_half(&p, objective, alternative->code, false)) &&
           label(e, alternative->plan, NO_TERM);
}

/* Gives the first objective its least value, and its others in order on backtracking. */
static bool optimize(Engine *e, Plan *plan) {
    Term objective = arg(plan->objectives, 0);
    Term least = is_var(objective) ? least_objective(e, plan) : objective;
    if (least == SUP) {
        return false;
    }
    if (is_var(objective)) {
        push_alternative(e, retry_worse, plan, objective, least);
    }
    plan->objectives = arg(plan->objectives, 1);
    return unify(e, objective, least);
}

/* Starts with `var` if that is a variable. Where a value concerns the rest of the solver, the
 * machine sees to that first, and then resumes the plan. */
static bool label(Engine *e, Plan plan, Term var) {
    for (; !is_pending(e); var = NO_TERM) {
        engine_poll(e);
        if (is_cons(plan.objectives)) {
            if (!optimize(e, &plan)) {
                return false;
            }
            continue;
        }
        var = is_var(var) ? var : select_variable(e, &plan);
        if (var == NO_TERM) {
            return true;
        }
        if (!choose(e, &plan, var)) {
            return false;
        }
    }
    machine_schedule(e, plan_goal(e, &plan));
    return true;
}

static bool builtin_resume(Engine *e, const Term *args) {
    Propagation p = fd_begin(e);
    return fd_finish(&p, obey_limit(&p, args[3])) &&
           label(e, (Plan){args[0], args[1], args[2], args[3]}, NO_TERM);
}

static const struct {
    const char *name;
    unsigned group, choice;
} strategy_options[] = {
    {"leftmost", SELECTION, SELECT_LEFTMOST},
    {"ff", SELECTION, SELECT_FF},
    {"ffc", SELECTION, SELECT_FFC},
    {"min", SELECTION, SELECT_MIN},
    {"max", SELECTION, SELECT_MAX},
    {"up", ORDER, 0},
    {"down", ORDER, ORDER_DOWN},
    {"step", BRANCHING, 0},
    {"enum", BRANCHING, BRANCH_ENUM},
    {"bisect", BRANCHING, BRANCH_BISECT},
};

static size_t find_option(Engine *e, Term option) {
    if (is_var(option)) {
        throw_instantiation_error(e);
    }
    for (size_t i = 0; i < COUNT_OF(strategy_options); i++) {
        if (atom_is(e, option, strategy_options[i].name)) {
            return i;
        }
    }
    throw_domain_error(e, "labeling_option", option);
}

static bool label_with(Engine *e, Term options, Term vars) {
    TermVec members = list_items(e, vars);
    for (size_t i = 0; i < members.count; i++) {
        if (is_var(members.items[i])) {
            finite_domain(e, members.items[i]);
        }
    }
    TermVec items = list_items(e, options);
    size_t objectives = 0;
    unsigned strategy = 0;
    unsigned groups = 0;
    for (size_t i = 0; i < items.count; i++) {
        Term option = items.items[i];
        if (functor_of(option) == FUNCTOR(min, 1) || functor_of(option) == FUNCTOR(max, 1)) {
            bool is_cost = functor_of(option) == FUNCTOR(min, 1);
            Term cost = is_cost ? arg(option, 0) : MAKE(e, ATOM(minus), arg(option, 0));
            items.items[objectives] = var_new(e);
            if (!integer_post(e, MAKE(e, ATOM(fd_eq), items.items[objectives++], cost))) {
                return false;
            }
            continue;
        }
        size_t index = find_option(e, option);
        if ((groups & strategy_options[index].group) != 0) {
            throw_domain_error(e, "consistent_labeling_options", options);
        }
        groups |= strategy_options[index].group;
        strategy |= strategy_options[index].choice;
    }
    Plan plan = {vars, small_new(strategy), list_new(e, items.items, objectives, NIL), NIL};
    return label(e, plan, NO_TERM);
}

static bool builtin_labeling(Engine *e, const Term *args) {
    return label_with(e, args[0], args[1]);
}

static bool builtin_label(Engine *e, const Term *args) {
    return label_with(e, NIL, args[0]);
}

static bool builtin_indomain(Engine *e, const Term *args) {
    return label_with(e, NIL, cons_new(e, args[0], NIL));
}

/* As in {log}: a variable or a list, of which only those with finite domains are labelled. */
static bool builtin_labeling_any(Engine *e, const Term *args) {
    TermVec members = list_items(e, is_cons(args[0]) ? args[0] : cons_new(e, args[0], NIL));
    size_t count = 0;
    for (size_t i = 0; i < members.count; i++) {
        Term member = members.items[i];
        if (is_var(member) && has_domain(member) && fd_is_finite(fd_domain_of(member))) {
            members.items[count++] = member;
        }
    }
    return label_with(e, NIL, list_new(e, members.items, count, NIL));
}

void define_labeling(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"label", 1, builtin_label, BUILTIN_CONTROL},
        {"labeling", 1, builtin_labeling_any, BUILTIN_CONTROL},
        {"labeling", 2, builtin_labeling, BUILTIN_CONTROL},
        {"indomain", 1, builtin_indomain, BUILTIN_CONTROL},
        {RESUME_NAME, 4, builtin_resume, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
