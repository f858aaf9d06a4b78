#include "read/dcg.h"

#include "term/heap.h"
#include "term/text.h"

/* Has `body` translated later, into the cell. */
static void postpone(Engine *e, Term *cell, Term body, Term before, Term after) {
    *cell = NIL;
    work_push(e, tag_pointer(cell, TAG_REF));
    work_push(e, body);
    work_push(e, before);
    work_push(e, after);
}

static Term non_terminal(Engine *e, Term t, Term before, Term after) {
    if (is_var(t)) {
        throw_instantiation_error(e);
    }
    if (!is_atom(t) && !is_compound(t)) {
        throw_type_error(e, "callable", t);
    }
    size_t arity = functor_arity(functor_of(t));
    if (arity + 2 > MAX_ARITY) {
        throw_representation_error(e, "max_arity");
    }
    Term goal = compound_alloc(e, FUNCTOR_OF(functor_name(functor_of(t)), arity + 2));
    for (size_t i = 0; i < arity; i++) {
        args_of(goal)[i] = args_of(t)[i];
    }
    args_of(goal)[arity] = before;
    args_of(goal)[arity + 1] = after;
    return goal;
}

/* `before` is the list or the string's codes, followed by `after`. */
static Term terminals(Engine *e, Term t, Term before, Term after) {
    TermVec items = {0};
    if (is_string(t)) {
        Slice text = string_text(t);
        for (size_t at = 0; at < text.length;) {
            vec_push(e, &items, small_new(utf8_next(text, &at)));
        }
    } else {
        items = list_items(e, t);
    }
    return MAKE(e, ATOM(equal), before, list_new(e, items.items, items.count, after));
}

static Term taking_nothing(Engine *e, Term goal, Term before, Term after) {
    return MAKE(e, ATOM(comma), goal, MAKE(e, ATOM(equal), before, after));
}

/* The parts of a sequence meet in the middle; those of a choice share both ends. */
static Term both_parts(Engine *e, Functor functor, Term body, Term before, Term after) {
    bool is_choice = functor == FUNCTOR(semicolon, 2);
    Term middle = is_choice ? NO_TERM : var_new(e);
    Term goal = compound_alloc(e, functor);
    postpone(e, &args_of(goal)[1], arg(body, 1), is_choice ? before : middle, after);
    postpone(e, &args_of(goal)[0], arg(body, 0), before, is_choice ? after : middle);
    return goal;
}

static Term translate_step(Engine *e, Term body, Term before, Term after) {
    if (is_var(body)) {
        return MAKE(e, atom_new(e, "phrase"), body, before, after);
    }
    if (body == NIL || is_cons(body) || is_string(body)) {
        return terminals(e, body, before, after);
    }
    Term goal;
    switch (functor_of(body)) {
    case FUNCTOR(comma, 2):
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(arrow, 2):
    case FUNCTOR(soft_arrow, 2):
        return both_parts(e, functor_of(body), body, before, after);
    case FUNCTOR(bar, 2):
        return both_parts(e, FUNCTOR(semicolon, 2), body, before, after);
    case FUNCTOR(not_provable, 1):
        goal = MAKE(e, ATOM(not_provable), NIL);
        postpone(e, &args_of(goal)[0], arg(body, 0), before, var_new(e));
        return taking_nothing(e, goal, before, after);
    case FUNCTOR(colon, 2):
        goal = MAKE(e, ATOM(colon), arg(body, 0), NIL);
        postpone(e, &args_of(goal)[1], arg(body, 1), before, after);
        return goal;
    case FUNCTOR(braces, 0):
        return MAKE(e, ATOM(equal), before, after);
    case FUNCTOR(braces, 1):
        return taking_nothing(e, arg(body, 0), before, after);
    case FUNCTOR(cut, 0):
        return taking_nothing(e, body, before, after);
    default:
        return non_terminal(e, body, before, after);
    }
}

Term dcg_translate_body(Engine *e, Term body, Term before, Term after) {
    Term *bottom = e->work_top;
    Term goal = translate_step(e, deref(body), before, after);
    while (e->work_top > bottom) {
        after = work_pop(e);
        before = work_pop(e);
        body = work_pop(e);
        Term *cell = cells_of(work_pop(e));
        *cell = translate_step(e, body, before, after);
        engine_poll(e);
    }
    return goal;
}

Term dcg_translate_rule(Engine *e, Term rule) {
    Term head = arg(rule, 0);
    Term before = var_new(e);
    Term after = var_new(e);
    if (functor_of(head) != FUNCTOR(comma, 2)) {
        head = non_terminal(e, head, before, after);
        return MAKE(e, ATOM(neck), head, dcg_translate_body(e, arg(rule, 1), before, after));
    }
    Term rest = var_new(e);
    Term push_back = terminals(e, arg(head, 1), after, rest);
    head = non_terminal(e, arg(head, 0), before, after);
    Term body = dcg_translate_body(e, arg(rule, 1), before, rest);
    return MAKE(e, ATOM(neck), head, MAKE(e, ATOM(comma), body, push_back));
}
