#include "term/heap.h"

Term compound_alloc(Engine *e, Functor functor) {
    if (functor == FUNCTOR(cons, 2)) {
        return tag_pointer(heap_alloc(e, 2), TAG_LIST);
    }
    Term *cells = heap_alloc(e, 1 + functor_arity(functor));
    cells[0] = functor;
    bool is_collection = functor_is_lazy_set(functor) || functor == FUNCTOR(set_term, 3) ||
                         functor == FUNCTOR(bag_term, 3);
    return tag_pointer(cells, is_collection ? TAG_COLL : TAG_STRUCT);
}

Term compound_new(Engine *e, Functor functor, const Term *args) {
    size_t arity = functor_arity(functor);
    if (arity == 0) {
        return functor_name(functor);
    }
    Term t = compound_alloc(e, functor);
    Term *cells = args_of(t);
    for (size_t i = 0; i < arity; i++) {
        cells[i] = args[i];
    }
    return t;
}

Term box_alloc(Engine *e, BoxKind kind, size_t words) {
    Term *cells = heap_alloc(e, 1 + words);
    cells[0] = box_header(kind, words);
    return tag_pointer(cells, TAG_BOX);
}

Term indicator_new(Engine *e, Functor functor) {
    return MAKE(e, ATOM(slash), functor_name(functor), small_new((int64_t)functor_arity(functor)));
}

Term list_new(Engine *e, const Term *items, size_t count, Term tail) {
    if (count == 0) {
        return tail;
    }
    Term *cells = heap_alloc(e, 2 * count);
    for (size_t i = 0; i < count; i++) {
        cells[2 * i] = items[i];
        cells[2 * i + 1] = tag_pointer(cells + 2 * i + 2, TAG_LIST);
    }
    cells[2 * count - 1] = tail;
    return tag_pointer(cells, TAG_LIST);
}

Term list_collect(Engine *e, Term list, TermVec *items) {
    for (list = deref(list); is_cons(list); list = arg(list, 1)) {
        vec_push(e, items, arg(list, 0));
    }
    return list;
}

TermVec list_items(Engine *e, Term list) {
    TermVec items = {0};
    Term end = list_collect(e, list, &items);
    if (is_var(end)) {
        throw_instantiation_error(e);
    }
    if (end != NIL) {
        throw_type_error(e, "list", deref(list));
    }
    return items;
}

Term conjunction_new(Engine *e, const Term *goals, size_t count) {
    if (count == 0) {
        return ATOM(truth);
    }
    Term conjunction = goals[count - 1];
    for (size_t i = count - 1; i-- > 0;) {
        conjunction = MAKE(e, ATOM(comma), goals[i], conjunction);
    }
    return conjunction;
}
