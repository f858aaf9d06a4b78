/* Formulas that are legal, and most likely not what their author meant. */
#include "solver/formula/formula.h"

#include "engine/machine.h"
#include "solver/formula/evaluate.h"
#include "solver/formula/translation.h"
#include "solver/integer/integer.h"
#include "solver/table.h"
#include "term/unify.h"
#include "term/walk.h"
#include "term/write.h"

typedef struct {
    Engine *e;
    Term clause, names;
    TermVec *warnings;
    WordMap reported;
} Review;

static void add_term(Review *review, Text *text, Term t) {
    Engine *e = review->e;
    TermVec vars = {0};
    WordMap names = {0};
    term_variables(e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &names, vars.items[i], atom_new(e, "_"));
    }
    for (Term rest = deref(review->names); is_cons(rest); rest = arg(rest, 1)) {
        map_put(e, &names, arg(arg(rest, 0), 1), arg(arg(rest, 0), 0));
    }
    WriteOptions options = {
        .quoted = true, .space_operators = true, .max_length = 80, .names = &names};
    write_term(e, text, t, &options);
}

static void warn(Review *review, Term culprit, const Text *text) {
    Engine *e = review->e;
    vec_push(e, review->warnings, pair_new(e, culprit, string_new(e, text->bytes, text->length)));
}

static const char *sorts_name(Sorts sorts) {
    switch (sorts) {
    case SORT_SET:
        return "a set";
    case SORT_BAG:
        return "a bag";
    case SORT_INT:
        return "an integer";
    default:
        return "a set or a bag";
    }
}

static void check_arguments(Review *review, Term goal) {
    Engine *e = review->e;
    ConstraintId id = constraint_find(functor_of(goal));
    if (id == C_NONE || integer_owns_goal(goal) || !machine_is_constraint(e, functor_of(goal))) {
        return;
    }
    for (size_t i = 0; i < functor_arity(functor_of(goal)); i++) {
        Sorts wanted = constraint_argument_sorts(id, i);
        if ((sorts_of(arg(goal, i)) & wanted) == 0) {
            Text text = {0};
            add_term(review, &text, goal);
            text_add(e, &text, " can never hold: ");
            add_term(review, &text, arg(goal, i));
            text_printf(e, &text, " is %snot %s", is_cons(arg(goal, i)) ? "a list, " : "",
                        sorts_name(wanted));
            warn(review, goal, &text);
            return;
        }
    }
}

static Term without_declaration(Engine *e, Term t, void *unused) {
    (void)e;
    (void)unused;
    return functor_of(t) == FUNCTOR(dec, 2) ? ATOM(truth) : t;
}

static void check_shared_variables(Review *review, Term foreach, const Binder *binder) {
    Engine *e = review->e;
    Term outside = replace_subterm(e, review->clause, foreach, binder->ranges);
    outside = term_rewrite(e, outside, without_declaration, NULL);
    TermVec vars = {0};
    formula_free_variables(e, foreach, &vars);
    Term expanded = expand_goal(e, foreach, NULL); /* lacks the X of {X : (G)} */
    for (size_t i = 0; i < vars.count; i++) {
        Term var = vars.items[i];
        if (!occurs_in(e, var, outside) && occurs_in(e, var, expanded) &&
            map_get(&review->reported, var) == 0) {
            Text text = {0};
            map_put(e, &review->reported, var, NIL);
            text_add(e, &text, "variable ");
            add_term(review, &text, var);
            text_add(e, &text,
                     " occurs only inside a foreach, so it has one value for all elements; "
                     "to give each its own, use exists, let or the list of locals");
            warn(review, var, &text);
        }
    }
}

static void push_binder(Review *review, Term goal, const Binder *binder) {
    Engine *e = review->e;
    work_push(e, binder->body);
    work_push(e, binder->definitions);
    Term ranges = binder->ranges;
    for (; is_cons(ranges); ranges = arg(ranges, 1)) {
        work_push(e, arg(ranges, 0));
    }
    work_push(e, ranges);
    if (functor_name(functor_of(goal)) == ATOM(foreach)) {
        check_shared_variables(review, goal, binder);
    }
}

void formula_warnings(Engine *e, Term clause, Term names, TermVec *warnings) {
    clause = deref(clause);
    Functor functor = functor_of(clause);
    if (functor != FUNCTOR(neck, 2) && functor != FUNCTOR(neck, 1) &&
        functor != FUNCTOR(query, 1)) {
        return;
    }
    Review review = {e, clause, names, warnings, {0}};
    Term *bottom = e->work_top;
    work_push(e, arg(clause, functor_arity(functor) - 1));
    while (e->work_top > bottom) {
        Term goal = deref(work_pop(e));
        Binder binder;
        if (tag_of(goal) != TAG_STRUCT) {
            continue;
        }
        if (binder_parts(goal, &binder)) {
            push_binder(&review, goal, &binder);
        }
        check_arguments(&review, goal);
        unsigned goals = goal_arguments(e, functor_of(goal));
        for (size_t i = goals == 0 ? 0 : functor_arity(functor_of(goal)); i-- > 0;) {
            work_push(e, (goals >> i) & 1 ? arg(goal, i) : NIL);
        }
    }
}
