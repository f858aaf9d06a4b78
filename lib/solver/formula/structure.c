#include "solver/formula/structure.h"

#include "engine/arith/arith.h"
#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "term/collection.h"
#include "term/order.h"
#include "term/subterms.h"
#include "term/text.h"
#include "term/walk.h"

Term junction_new(Engine *e, Functor connective, const Term *parts, size_t count) {
    Term neutral = connective == AND_FUNCTOR ? ATOM(truth) : ATOM(falsity);
    Term decisive = connective == AND_FUNCTOR ? ATOM(falsity) : ATOM(truth);
    Term junction = neutral;
    while (count > 0) {
        Term part = deref(parts[--count]);
        if (part == decisive) {
            return decisive;
        }
        if (part != neutral) {
            junction =
                junction == neutral ? part : compound_new(e, connective, (Term[]){part, junction});
        }
    }
    return junction;
}

Term and_new(Engine *e, Term a, Term b) {
    return junction_new(e, AND_FUNCTOR, (Term[]){a, b}, 2);
}

Term or_new(Engine *e, Term a, Term b) {
    return junction_new(e, OR_FUNCTOR, (Term[]){a, b}, 2);
}

Term some_new(Engine *e, const TermVec *vars, Term formula) {
    if (vars->count == 0 || is_atom(formula)) {
        return formula;
    }
    return compound_new(e, SOME_FUNCTOR,
                        (Term[]){list_new(e, vars->items, vars->count, NIL), formula});
}

Term foreach_new(Engine *e, Term pattern, Term domain, Term locals, Term body) {
    return MAKE(e, ATOM(foreach), MAKE(e, ATOM(in), pattern, domain), locals, body, ATOM(truth));
}

Term some_as_foreach(Engine *e, Term locals, Term formula) {
    return foreach_new(e, NIL, collection_new(e, KIND_SET, (Term[]){NIL}, 1, NO_TERM), locals,
                       formula);
}

void junction_parts(Engine *e, Functor connective, Term formula, TermVec *parts) {
    Term *bottom = e->work_top;
    work_push(e, formula);
    while (e->work_top > bottom) {
        Term t = deref(work_pop(e));
        if (functor_of(t) == connective) {
            work_push(e, arg(t, 1));
            work_push(e, arg(t, 0));
        } else {
            vec_push(e, parts, t);
        }
        engine_poll(e);
    }
}

static bool is_range(Term t) {
    return functor_of(t) == FUNCTOR(in, 2);
}

static bool is_list_of(Term list, bool (*accepts)(Term)) {
    while (is_cons(list) && accepts(arg(list, 0))) {
        list = arg(list, 1);
    }
    return list == NIL;
}

static bool ris_parts(Term ris, Binder *binder) {
    size_t arity = functor_arity(functor_of(ris));
    size_t next = 1;
    *binder = (Binder){arg(ris, 0), NIL, NO_TERM, ATOM(truth), arg(arg(ris, 0), 0)};
    if (arity > 3 || (arity == 3 && (arg(ris, 1) == NIL || is_cons(arg(ris, 1))))) {
        binder->locals = arg(ris, next++);
    }
    binder->body = arg(ris, next++);
    if (next < arity) {
        binder->result = arg(ris, next++);
    }
    if (next < arity) {
        binder->definitions = arg(ris, next);
    }
    return is_list_of(binder->locals, is_var);
}

static bool quantifier_parts(Term t, Binder *binder) {
    Term first = arg(t, 0);
    *binder = (Binder){first, NIL, arg(t, 1), ATOM(truth), NO_TERM};
    if (functor_arity(functor_of(t)) == 4) {
        *binder = (Binder){first, arg(t, 1), arg(t, 2), arg(t, 3), NO_TERM};
    } else if (functor_of(t) == FUNCTOR(exists, 2) &&
               (is_var(first) || is_list_of(first, is_var))) {
        *binder = (Binder){NIL, first, arg(t, 1), ATOM(truth), NO_TERM};
        return true;
    }
    return (is_range(first) || (is_cons(first) && is_list_of(first, is_range))) &&
           is_list_of(binder->locals, is_var);
}

bool binder_parts(Term t, Binder *binder) {
    switch (functor_of(t)) {
    case FUNCTOR(foreach, 2):
    case FUNCTOR(foreach, 4):
    case FUNCTOR(nforeach, 2):
    case FUNCTOR(nforeach, 4):
    case FUNCTOR(exists, 2):
    case FUNCTOR(exists, 4):
    case FUNCTOR(nexists, 2):
    case FUNCTOR(nexists, 4):
        return quantifier_parts(t, binder);
    case FUNCTOR(let, 3):
        *binder = (Binder){NIL, arg(t, 0), arg(t, 2), arg(t, 1), NO_TERM};
        return is_list_of(binder->locals, is_var);
    case SOME_FUNCTOR:
        *binder = (Binder){NIL, arg(t, 0), arg(t, 1), ATOM(truth), NO_TERM};
        return true;
    default:
        return is_ris(t) && ris_parts(t, binder);
    }
}

/* Pushes one side of each range. */
static void push_ranges(Engine *e, Term ranges, size_t side, TermVec *terms) {
    if (is_range(ranges)) {
        vec_push(e, terms, arg(ranges, side));
    }
    for (; is_cons(ranges); ranges = arg(ranges, 1)) {
        vec_push(e, terms, arg(arg(ranges, 0), side));
    }
}

void binder_variables(Engine *e, const Binder *binder, TermVec *vars) {
    TermVec patterns = {0};
    push_ranges(e, binder->ranges, 0, &patterns);
    term_variables(e, list_new(e, patterns.items, patterns.count, binder->locals), vars);
}

Term first_ris(Engine *e, Term t) {
    Subterms walk;
    subterms_start(e, &walk, t);
    do {
        t = subterms_next(e, &walk);
    } while (t != NO_TERM && !is_ris(t));
    subterms_end(e, &walk);
    return t;
}

bool formula_has_ris(Engine *e, Term t) {
    return first_ris(e, t) != NO_TERM;
}

static Term replace_if_same(Engine *e, Term t, void *data) {
    (void)e;
    const Term *replacement = data;
    return t == replacement[0] ? replacement[1] : t;
}

Term replace_subterm(Engine *e, Term t, Term old, Term by) {
    return term_rewrite(e, t, replace_if_same, (Term[]){old, by});
}

/* What is left to look at. A term that looks like a quantifier is one only where a formula stands.
 */
typedef struct {
    TermVec formulas, terms;
    Revisits revisits;
} Agenda;

static void visit_binder(Engine *e, const Binder *binder, Agenda *agenda, TermVec *bound) {
    push_ranges(e, binder->ranges, 0, bound);
    vec_push(e, bound, binder->locals);
    push_ranges(e, binder->ranges, 1, &agenda->terms);
    vec_push(e, &agenda->terms, binder->result);
    vec_push(e, &agenda->formulas, binder->body);
    vec_push(e, &agenda->formulas, binder->definitions);
}

static void visit_next(Engine *e, Agenda *agenda, TermVec *bound) {
    bool is_formula = agenda->formulas.count > 0;
    TermVec *source = is_formula ? &agenda->formulas : &agenda->terms;
    Term t = deref(source->items[--source->count]);
    Binder binder;
    if (!is_formula && is_revisit(e, &agenda->revisits, t, 0)) {
        return;
    }
    if ((is_formula || is_ris(t)) && binder_parts(t, &binder)) {
        visit_binder(e, &binder, agenda, bound);
        return;
    }
    size_t count;
    const Term *cells = term_open_cells(t, &count);
    unsigned goals = is_formula && count > 0 ? goal_arguments(e, functor_of(t)) : 0;
    for (size_t i = 0; i < count; i++, goals >>= 1) {
        Term part = deref(cells[i]);
        if (!is_var(part) && !is_atom(part)) {
            vec_push(e, goals & 1 ? &agenda->formulas : &agenda->terms, part);
        }
    }
}

void formula_bound_variables(Engine *e, Term formula, TermVec *vars) {
    Agenda agenda = {.revisits = revisits_start(e)};
    TermVec bound = {0};
    vec_push(e, &agenda.formulas, formula);
    while (agenda.formulas.count + agenda.terms.count > 0) {
        visit_next(e, &agenda, &bound);
        engine_poll(e);
    }
    if (bound.count > 0) {
        term_variables(e, list_new(e, bound.items, bound.count, NIL), vars);
    }
}

void formula_free_variables(Engine *e, Term formula, TermVec *vars) {
    size_t known = vars->count;
    formula_bound_variables(e, formula, vars);
    size_t first_free = vars->count;
    term_variables(e, formula, vars);
    for (size_t i = first_free; i < vars->count; i++) {
        vars->items[known++] = vars->items[i];
    }
    vars->count = known;
}

bool formula_has_call(Engine *e, Term formula) {
    Term *bottom = e->work_top;
    bool found = false;
    work_push(e, formula);
    while (!found && e->work_top > bottom) {
        Term t = deref(work_pop(e));
        Binder binder;
        found = functor_of(t) == FUNCTOR(call, 1);
        if (binder_parts(t, &binder)) {
            work_push(e, binder.body);
        } else if (functor_of(t) == AND_FUNCTOR || functor_of(t) == OR_FUNCTOR ||
                   functor_of(t) == FUNCTOR(neg, 1)) {
            for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
                work_push(e, arg(t, i));
            }
        }
    }
    e->work_top = bottom;
    return found;
}

Term rename_variables(Engine *e, Term t, const TermVec *vars, WordMap *notes) {
    if (vars->count == 0) {
        return deref(t);
    }
    Term *fresh = scratch_alloc(e, vars->count, sizeof(Term));
    for (size_t i = 0; i < vars->count; i++) {
        fresh[i] = var_new(e);
        Term note = notes == NULL ? 0 : map_get(notes, vars->items[i]);
        if (note != 0) {
            map_put(e, notes, fresh[i], note);
        }
    }
    return term_substitute(e, t, vars->items, fresh, vars->count);
}

static size_t group_leader(size_t *leaders, size_t goal) {
    while (leaders[goal] != goal) {
        goal = leaders[goal] = leaders[leaders[goal]];
    }
    return goal;
}

static void join_groups(size_t *leaders, size_t a, size_t b) {
    a = group_leader(leaders, a);
    b = group_leader(leaders, b);
    leaders[a > b ? a : b] = a > b ? b : a;
}

TermVec linked_groups(Engine *e, const TermVec *goals, VariableTest links, const void *data) {
    size_t *leaders = scratch_alloc(e, goals->count, sizeof(size_t));
    Term *lists = scratch_alloc(e, goals->count, sizeof(Term));
    WordMap first_goal = {0};
    TermVec vars = {0};
    for (size_t i = 0; i < goals->count; i++) {
        leaders[i] = i;
        lists[i] = NIL;
        vars.count = 0;
        term_variables(e, goals->items[i], &vars);
        for (size_t j = 0; j < vars.count; j++) {
            Term first = map_get(&first_goal, vars.items[j]);
            if (first != 0) {
                join_groups(leaders, i, (size_t)small_value(first));
            } else if (links == NULL || links(data, vars.items[j])) {
                map_put(e, &first_goal, vars.items[j], small_new((int64_t)i));
            }
        }
    }
    for (size_t i = goals->count; i-- > 0;) {
        size_t leader = group_leader(leaders, i);
        lists[leader] = cons_new(e, goals->items[i], lists[leader]);
    }
    TermVec groups = {0};
    for (size_t i = 0; i < goals->count; i++) {
        if (lists[i] != NIL) {
            vec_push(e, &groups, lists[i]);
        }
    }
    return groups;
}

bool terms_clash(Engine *e, Term a, Term b) {
    Term *bottom = e->work_top;
    bool clash = false;
    work_push(e, a);
    work_push(e, b);
    while (!clash && e->work_top > bottom) {
        a = deref(work_pop(e));
        b = deref(work_pop(e));
        if (is_var(a) || is_var(b) || (tag_of(a) == TAG_COLL && tag_of(b) == TAG_COLL)) {
            continue;
        }
        clash = functor_of(a) != functor_of(b) || (!is_compound(a) && !term_identical(e, a, b));
        for (size_t i = clash ? 0 : functor_arity(functor_of(a)); i-- > 0;) {
            work_push(e, arg(a, i));
            work_push(e, arg(b, i));
        }
    }
    e->work_top = bottom;
    return clash;
}

Term equate_arguments(Engine *e, Term a, Term b) {
    Term equations = ATOM(truth);
    for (size_t i = functor_arity(functor_of(a)); i-- > 0;) {
        equations = and_new(e, MAKE(e, ATOM(equal), arg(a, i), arg(b, i)), equations);
    }
    return equations;
}

bool is_arithmetic_goal(Term goal) {
    return functor_of(goal) == FUNCTOR(is, 2) || arith_is_comparison(functor_of(goal));
}

static unsigned named_goal_arguments(const Engine *e, Functor functor) {
    static const struct {
        const char *name;
        size_t arity;
        unsigned goals;
    } predicates[] = {{"prove", 1, 1},  {"satisfiable", 1, 1},  {"solve", 1, 1},
                      {"time", 1, 1},   {"bagof", 3, 2},        {"setof", 3, 2},
                      {"bag_of", 3, 2}, {"aggregate_all", 3, 2}};
    for (size_t i = 0; i < COUNT_OF(predicates); i++) {
        if (functor_arity(functor) == predicates[i].arity &&
            atom_is(e, functor_name(functor), predicates[i].name)) {
            return predicates[i].goals;
        }
    }
    return 0;
}

unsigned goal_arguments(const Engine *e, Functor functor) {
    switch (functor) {
    case AND_FUNCTOR:
    case OR_FUNCTOR:
    case FUNCTOR(ampersand, 2):
    case FUNCTOR(or, 2):
    case FUNCTOR(implies, 2):
    case FUNCTOR(nimplies, 2):
    case FUNCTOR(arrow, 2):
    case FUNCTOR(soft_arrow, 2):
    case FUNCTOR(forall, 2):
        return 3;
    case FUNCTOR(neg, 1):
    case FUNCTOR(not_provable, 1):
    case FUNCTOR(not, 1):
    case FUNCTOR(naf, 1):
    case FUNCTOR(call, 1):
    case FUNCTOR(once, 1):
    case FUNCTOR(ignore, 1):
    case FUNCTOR(delay, 2):
        return 1;
    case FUNCTOR(findall, 3):
    case FUNCTOR(findall, 4):
    case FUNCTOR(set_of, 3):
    case FUNCTOR(caret, 2):
        return 2;
    case FUNCTOR(catch, 3):
        return 5;
    default:
        return atom_index(functor_name(functor)) < STATIC_ATOM_COUNT
                   ? 0
                   : named_goal_arguments(e, functor);
    }
}

void nesting_enter(Engine *e, size_t *depth) {
    if (++*depth > MAX_NESTING) {
        throw_resource_error(e, "nesting");
    }
    engine_poll(e);
}
