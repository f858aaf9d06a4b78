/* Sorting lists. */
#include "builtin/internal.h"

#include "term/order.h"

static size_t drop_repeats(Engine *e, Term *items, size_t count, Comparison compare) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || compare(e, items[kept - 1], items[i]) != 0) {
            items[kept++] = items[i];
        }
    }
    return kept;
}

size_t sort_distinct(Engine *e, Term *items, size_t count) {
    terms_sort(e, items, count, term_compare);
    return drop_repeats(e, items, count, term_compare);
}

int compare_keys(Engine *e, Term a, Term b) {
    return term_compare(e, arg(a, 0), arg(b, 0));
}

static int compare_keys_descending(Engine *e, Term a, Term b) {
    return compare_keys(e, b, a);
}

static bool unify_sorted(Engine *e, Term result, const TermVec *items) {
    need_partial_list(e, result);
    return unify(e, result, list_new(e, items->items, items->count, NIL));
}

static bool sort2(Engine *e, const Term *args) {
    TermVec items = list_items(e, args[0]);
    items.count = sort_distinct(e, items.items, items.count);
    return unify_sorted(e, args[1], &items);
}

static bool msort(Engine *e, const Term *args) {
    TermVec items = list_items(e, args[0]);
    terms_sort(e, items.items, items.count, term_compare);
    return unify_sorted(e, args[1], &items);
}

static bool keysort(Engine *e, const Term *args) {
    TermVec items = list_items(e, args[0]);
    for (size_t i = 0; i < items.count; i++) {
        need_bound(e, items.items[i]);
        if (functor_of(items.items[i]) != FUNCTOR(minus, 2)) {
            throw_type_error(e, "pair", items.items[i]);
        }
    }
    terms_sort(e, items.items, items.count, compare_keys);
    return unify_sorted(e, args[1], &items);
}

static Term key_at(Engine *e, Term t, size_t position) {
    if (position == 0) {
        return t;
    }
    need_bound(e, t);
    if (!is_compound(t)) {
        throw_type_error(e, "compound", t);
    }
    if (position > functor_arity(functor_of(t))) {
        throw_existence_error(e, "argument", t);
    }
    return arg(t, position - 1);
}

static bool sort4(Engine *e, const Term *args) {
    enum { DESCENDING = 1, KEEPS_REPEATS = 2 };
    static const char *const orders[] = {"@<", "@>", "@=<", "@>=", "<", ">", "=<", ">=", NULL};
    size_t position = need_size(e, args[0]);
    size_t order = need_choice(e, args[1], orders, "order");
    Comparison compare = (order & DESCENDING) != 0 ? compare_keys_descending : compare_keys;
    TermVec items = list_items(e, args[2]);
    for (size_t i = 0; i < items.count; i++) {
        items.items[i] = cons_new(e, key_at(e, items.items[i], position), items.items[i]);
    }
    terms_sort(e, items.items, items.count, compare);
    if ((order & KEEPS_REPEATS) == 0) {
        items.count = drop_repeats(e, items.items, items.count, compare);
    }
    for (size_t i = 0; i < items.count; i++) {
        items.items[i] = arg(items.items[i], 1);
    }
    return unify_sorted(e, args[3], &items);
}

void builtin_define_sorting(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"sort", 2, sort2, BUILTIN_ISO},
        {"keysort", 2, keysort, BUILTIN_ISO},
        {"msort", 2, msort, 0},
        {"sort", 4, sort4, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
