/* Lists: their length, ranges of integers, and conversion to and from collections. */
#include "builtin/internal.h"

#include "engine/arith/arith.h"
#include "solver/formula/evaluate.h"
#include "term/collection.h"
#include "term/order.h"

#define CELL_BYTES (2 * sizeof(Term))

/* A list of fresh variables, whose elements the caller may overwrite. */
static Term list_of_length(Engine *e, size_t count) {
    if (count == 0) {
        return NIL;
    }
    memory_require(e, count, CELL_BYTES);
    Term *cells = heap_alloc(e, 2 * count);
    for (size_t i = 0; i < 2 * count; i += 2) {
        cells[i] = tag_pointer(cells + i, TAG_REF);
        cells[i + 1] = tag_pointer(cells + i + 2, TAG_LIST);
    }
    cells[2 * count - 1] = NIL;
    return tag_pointer(cells, TAG_LIST);
}

/* The state is the open tail, the length, the elements before the tail and how many to add. */
static bool each_length(Engine *e, Term state) {
    int64_t added = small_value(arg(state, 3));
    machine_push_retry(
        e, each_length,
        MAKE(e, ATOM(internal), arg(state, 0), arg(state, 1), arg(state, 2), small_new(added + 1)));
    return unify(e, arg(state, 0), list_of_length(e, (size_t)added)) &&
           unify(e, arg(state, 1), small_new(small_value(arg(state, 2)) + added));
}

static bool length(Engine *e, const Term *args) {
    if (!is_var(args[1])) {
        need_integer(e, args[1]);
    }
    size_t known = 0;
    Term tail = args[0];
    for (; is_cons(tail); tail = arg(tail, 1)) {
        engine_poll(e);
        known++;
    }
    if (tail == NIL) {
        return unify(e, args[1], small_new((int64_t)known));
    }
    if (!is_var(tail)) {
        throw_type_error(e, "list", args[0]);
    }
    if (!is_var(args[1])) {
        size_t wanted = need_size(e, args[1]);
        return wanted >= known && unify(e, tail, list_of_length(e, wanted - known));
    }
    return tail != args[1] && each_length(e, MAKE(e, ATOM(internal), tail, args[1],
                                                  small_new((int64_t)known), small_new(0)));
}

static Term range_list(Engine *e, Term low, Term high) {
    Term count = integer_add(e, integer_subtract(e, high, low), small_new(1));
    Term list = list_of_length(e, arith_sign(count) > 0 ? need_size(e, count) : 0);
    for (Term cell = list; cell != NIL; cell = arg(cell, 1)) {
        engine_poll(e);
        args_of(cell)[0] = low;
        low = integer_add(e, low, small_new(1));
    }
    return list;
}

static bool numlist(Engine *e, const Term *args) {
    need_integer(e, args[0]);
    need_integer(e, args[1]);
    Term list = range_list(e, args[0], args[1]);
    return list != NIL && unify(e, args[2], list);
}

/* The elements in standard order, or NO_TERM if they are not all known. */
static Term elements_of(Engine *e, Term collection, Kind kind) {
    if (is_ground_interval(collection)) {
        return range_list(e, arg(collection, 0), arg(collection, 1));
    }
    Collection parts = {kind, EMPTY_TREE, NIL, NO_TERM};
    if (!collection_ground_tree(e, collection, e->memory_limit / (8 * CELL_BYTES), &parts.tree)) {
        if (term_is_ground(e, collection)) {
            throw_out_of_memory(e);
        }
        if (!is_listed(collection)) {
            return NO_TERM;
        }
        parts = collection_normalize(e, collection);
    }
    if (parts.tail != NO_TERM) {
        return NO_TERM;
    }
    memory_require(e, (size_t)tree_total(parts.tree), 2 * CELL_BYTES);
    TermVec items = {0};
    collection_elements(e, &parts, &items);
    if (parts.loose != NIL && kind == KIND_SET) {
        items.count = sort_distinct(e, items.items, items.count);
    } else if (parts.loose != NIL) {
        terms_sort(e, items.items, items.count, term_compare);
    }
    return list_new(e, items.items, items.count, NIL);
}

/* A comprehension with no free variable is listed, if it can be. */
static Term evaluated(Engine *e, Term collection) {
    if (!is_lazy_set(collection)) {
        return collection;
    }
    TermVec vars = {0};
    formula_free_variables(e, collection, &vars);
    Term listed = vars.count == 0 ? formula_evaluate_term(e, collection) : NO_TERM;
    return listed == NO_TERM ? collection : listed;
}

/* A ground list may be in any order. One with unknowns is matched against the standard order. */
static bool convert(Engine *e, Term collection, Term list, Kind kind) {
    if ((sorts_of(collection) & (Sorts)kind) == 0) {
        throw_type_error(e, kind == KIND_SET ? "set" : "bag", collection);
    }
    need_partial_list(e, list);
    if (!is_var(collection) && !term_is_ground(e, list)) {
        Term elements = elements_of(e, evaluated(e, collection), kind);
        if (elements != NO_TERM) {
            return unify(e, list, elements);
        }
    }
    TermVec items = list_items(e, list);
    return unify(e, collection, collection_new(e, kind, items.items, items.count, NO_TERM));
}

static bool set_list(Engine *e, const Term *args) {
    return convert(e, args[0], args[1], KIND_SET);
}

static bool bag_list(Engine *e, const Term *args) {
    return convert(e, args[0], args[1], KIND_BAG);
}

void builtin_define_lists(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"length", 2, length, BUILTIN_CONTROL},
        {"numlist", 3, numlist, 0},
        {"set_list", 2, set_list, 0},
        {"bag_list", 2, bag_list, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
