/* Plain formulas to core formulas: negations move inwards, and existential variables outwards. */
#include "solver/formula/translation.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "term/collection.h"
#include "term/order.h"
#include "term/subterms.h"
#include "term/walk.h"
#include "term/write.h"

#include <string.h>

/* What must hold, or be run, for the terms of a literal to stand for something. */
typedef struct {
    TermVec goals;
    TermVec *scope;
} Demands;

/* A ris with an ordinary goal in it can only be listed, once its free variables have values. */
static Term list_by_machine(Engine *e, Term ris, Term set) {
    static const char hint[] = "a ris that calls an ordinary goal needs ground arguments";
    TermVec vars = {0};
    formula_free_variables(e, ris, &vars);
    Term is_ready = MAKE(e, ATOM(ground), list_new(e, vars.items, vars.count, NIL));
    Term goal = and_new(e, arg(ris, 0), MAKE(e, ATOM(call), arg(ris, 2)));
    Term collect = MAKE(e, ATOM(set_of), arg(ris, 3), goal, set);
    Term context = MAKE(e, ATOM(context), indicator_new(e, functor_of(ris)),
                        string_new(e, hint, strlen(hint)));
    Term error = MAKE(e, ATOM(error), atom_new(e, "instantiation_error"), context);
    return MAKE(e, ATOM(call),
                MAKE(e, ATOM(semicolon), MAKE(e, ATOM(arrow), is_ready, collect),
                     MAKE(e, atom_new(e, "throw"), error)));
}

static void demand_tail(Engine *e, Term listed, Demands *demands) {
    Term tail = arg(listed, 2);
    Kind kind = listed_kind(listed);
    if (tail != NO_TERM && sorts_of(tail) != kind) {
        Term test = MAKE(e, kind == KIND_SET ? ATOM(set) : ATOM(bag), tail);
        vec_push(e, &demands->goals, (sorts_of(tail) & kind) != 0 ? test : ATOM(falsity));
    }
}

/* Notes what `term` demands, and returns it without the ris that only the machine can list. */
static Term take_demands(Engine *e, Term term, Demands *demands) {
    Term *bottom = e->work_top;
    Revisits revisits = revisits_start(e);
    work_push(e, term);
    while (e->work_top > bottom) {
        Term t = deref(work_pop(e));
        size_t count;
        const Term *cells = term_open_cells(t, &count);
        if (count == 0 || is_revisit(e, &revisits, t, 0)) {
            continue;
        }
        if (is_listed(t)) {
            demand_tail(e, t, demands);
        } else if (is_ris(t) && formula_has_call(e, t)) {
            Term set = scope_variable(e, demands->scope);
            vec_push(e, &demands->goals, list_by_machine(e, t, set));
            term = replace_subterm(e, term, t, set);
        }
        while (count > 0 && !is_ris(t)) {
            work_push(e, cells[--count]);
        }
        engine_poll(e);
    }
    return term;
}

static Term with_demands(Engine *e, Demands *demands, Term formula) {
    vec_push(e, &demands->goals, formula);
    return junction_new(e, AND_FUNCTOR, demands->goals.items, demands->goals.count);
}

static Term evident_equation(Engine *e, Term literal) {
    Functor functor = functor_of(literal);
    if (functor != FUNCTOR(equal, 2) && functor != FUNCTOR(neq, 2)) {
        return literal;
    }
    bool is_same = term_identical(e, arg(literal, 0), arg(literal, 1));
    if (!is_same && !terms_clash(e, arg(literal, 0), arg(literal, 1))) {
        return literal;
    }
    return is_same == (functor == FUNCTOR(equal, 2)) ? ATOM(truth) : ATOM(falsity);
}

static Term lower_literal(Translation *t, Term literal, bool positive, TermVec *scope) {
    Engine *e = t->e;
    if (functor_of(literal) == FUNCTOR(call, 1)) {
        if (!positive) {
            throw_negation_error(t, arg(literal, 0), NO_TERM);
        }
        return literal;
    }
    Demands demands = {{0}, scope};
    literal = take_demands(e, literal, &demands);
    Term lowered = positive ? literal : literal_negation(e, literal, scope);
    if (lowered == NO_TERM) {
        throw_negation_error(t, literal, NO_TERM);
    }
    return with_demands(e, &demands, evident_equation(e, lowered));
}

Term scope_used_in(Engine *e, const TermVec *scope, Term t) {
    if (scope->count == 0) {
        return NIL;
    }
    TermVec vars = {0};
    WordMap used = {0};
    term_variables(e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &used, vars.items[i], NIL);
    }
    Term list = NIL;
    for (size_t i = scope->count; i-- > 0;) {
        if (map_get(&used, scope->items[i]) != 0) {
            list = cons_new(e, scope->items[i], list);
        }
    }
    return list;
}

Term translation_foreach(Translation *t, Term pattern, Term domain, Term locals, Term body) {
    TermVec scope = {0};
    list_collect(t->e, locals, &scope);
    body = translation_lower(t, body, true, &scope);
    return foreach_new(t->e, pattern, domain, scope_used_in(t->e, &scope, body), body);
}

/* Some element does not match the pattern, or has no values of the locals that suit it. */
static Term counterexample(Translation *t, Term foreach, Term domain, TermVec *scope) {
    Engine *e = t->e;
    Term pattern = arg(arg(foreach, 0), 0);
    Term locals = arg(foreach, 1);
    Term body = arg(foreach, 2);
    Term element = pattern;
    if (is_var(pattern)) {
        vec_push(e, scope, pattern);
    } else {
        TermVec vars = {0};
        term_variables(e, pattern, &vars);
        element = scope_variable(e, scope);
        locals = list_new(e, vars.items, vars.count, locals);
        body = and_new(e, MAKE(e, ATOM(equal), element, pattern), body);
    }
    return and_new(e, MAKE(e, ATOM(in), element, domain),
                   translation_refute(t, locals, body, scope));
}

static Term lower_foreach(Translation *t, Term foreach, bool positive, TermVec *scope) {
    Demands demands = {{0}, scope};
    Term range = arg(foreach, 0);
    Term domain = take_demands(t->e, arg(range, 1), &demands);
    Term lowered =
        positive ? translation_foreach(t, arg(range, 0), domain, arg(foreach, 1), arg(foreach, 2))
                 : counterexample(t, foreach, domain, scope);
    return with_demands(t->e, &demands, lowered);
}

static Term lower_junction(Translation *t, Term junction, bool positive, TermVec *scope) {
    TermVec parts = {0};
    junction_parts(t->e, functor_of(junction), junction, &parts);
    for (size_t i = 0; i < parts.count; i++) {
        parts.items[i] = translation_lower(t, parts.items[i], positive, scope);
    }
    bool is_conjunction = (functor_of(junction) == AND_FUNCTOR) == positive;
    return junction_new(t->e, is_conjunction ? AND_FUNCTOR : OR_FUNCTOR, parts.items, parts.count);
}

static Term lower(Translation *t, Term plain, bool positive, TermVec *scope) {
    switch (functor_of(plain)) {
    case FUNCTOR(truth, 0):
    case FUNCTOR(falsity, 0):
        return (plain == ATOM(truth)) == positive ? ATOM(truth) : ATOM(falsity);
    case AND_FUNCTOR:
    case OR_FUNCTOR:
        return lower_junction(t, plain, positive, scope);
    case FUNCTOR(neg, 1):
        return translation_lower(t, arg(plain, 0), !positive, scope);
    case SOME_FUNCTOR:
        if (!positive) {
            return translation_refute(t, arg(plain, 0), arg(plain, 1), scope);
        }
        list_collect(t->e, arg(plain, 0), scope);
        return translation_lower(t, arg(plain, 1), true, scope);
    case FUNCTOR(foreach, 4):
        return lower_foreach(t, plain, positive, scope);
    default:
        return lower_literal(t, plain, positive, scope);
    }
}

Term translation_lower(Translation *t, Term plain, bool positive, TermVec *scope) {
    nesting_enter(t->e, &t->depth);
    Term core = lower(t, deref(plain), positive, scope);
    t->depth--;
    return core;
}

static WordMap source_names(Translation *t, Term goal) {
    TermVec vars = {0};
    WordMap names = {0};
    uint64_t unnamed = 0;
    term_variables(t->e, goal, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Term note = map_get(&t->notes, vars.items[i]);
        Term name = note == 0 ? NIL : arg(note, 0);
        if (name == NIL) {
            Text text = {0};
            text_add(t->e, &text, "_");
            write_variable_name(t->e, &text, unnamed++);
            name = atom_new(t->e, text_string(&text));
        }
        map_put(t->e, &names, vars.items[i], name);
    }
    return names;
}

static Term as_written(Engine *e, Term t, void *unused) {
    (void)unused;
    return functor_of(t) == SOME_FUNCTOR ? MAKE(e, ATOM(exists), arg(t, 0), arg(t, 1)) : t;
}

void throw_negation_error(Translation *t, Term goal, Term local) {
    Engine *e = t->e;
    if (is_var(goal)) {
        throw_instantiation_error(e);
    }
    require_defined(e, goal);
    goal = functor_of(goal) == FUNCTOR(colon, 2) ? arg(goal, 1) : goal;
    WordMap names = source_names(t, goal);
    WriteOptions options = {
        .quoted = true, .space_operators = true, .max_length = 200, .names = &names};
    Term note = local == NO_TERM ? 0 : map_get(&t->notes, local);
    Text hint = {0};
    if (local == NO_TERM) {
        text_add(e, &hint,
                 "only constraints, and predicates without recursion or cuts, have a negation");
    } else {
        text_add(e, &hint, "the arguments do not determine the local variable ");
        write_term(e, &hint, local, &options);
        text_add(e, &hint, " in ");
        write_term(e, &hint, term_rewrite(e, goal, as_written, NULL), &options);
    }
    Term culprit = indicator_new(e, functor_of(note != 0 ? arg(note, 1) : goal));
    throw_error(e, MAKE(e, atom_new(e, "domain_error"), atom_new(e, "negatable_formula"), culprit),
                text_string(&hint));
}
