#include "term/order.h"

#include "term/collection.h"
#include "term/number.h"
#include "term/subterms.h"
#include "term/text.h"

#include <math.h>
#include <string.h>

typedef enum {
    RANK_VAR,
    RANK_NUMBER,
    RANK_ATOM,
    RANK_STRING,
    RANK_COMPOUND,
    RANK_SET,
    RANK_BAG
} Rank;

/* On the work stack, above two collections and a position: go on with their elements from there.
 * A functor is never a term, so it cannot be mistaken for one. */
#define MORE_ELEMENTS FUNCTOR(internal, 1)
#define MAX_BATCH 64

#define SIGN(a, b) (((a) > (b)) - ((a) < (b)))

static Rank rank_of(Term t) {
    if (is_var(t)) {
        return RANK_VAR;
    }
    if (is_atom(t)) {
        return RANK_ATOM;
    }
    if (is_small(t) || tag_of(t) == TAG_BOX) {
        return is_string(t) ? RANK_STRING : RANK_NUMBER;
    }
    if (is_listed(t)) {
        return listed_kind(t) == KIND_SET ? RANK_SET : RANK_BAG;
    }
    return is_ground_interval(t) ? RANK_SET : RANK_COMPOUND;
}

static int compare_numbers(Term a, Term b) {
    int order = number_compare(a, b);
    if (order != 0) {
        return order;
    }
    if (is_float(a) && is_float(b)) {
        return !signbit(float_value(a)) - !signbit(float_value(b));
    }
    return is_float(b) - is_float(a);
}

static int compare_atoms(const Engine *e, Term a, Term b) {
    int order = slice_compare(atom_text(e, a), atom_text(e, b));
    return order != 0 ? order : SIGN(a, b); /* a hidden atom may share its text */
}

static void push_pair(Engine *e, Term a, Term b) {
    work_push(e, a);
    work_push(e, b);
}

static int compare_compounds(Engine *e, Term a, Term b) {
    Functor f = functor_of(a);
    Functor g = functor_of(b);
    if (f != g) {
        int order = SIGN(functor_arity(f), functor_arity(g));
        return order != 0 ? order : compare_atoms(e, functor_name(f), functor_name(g));
    }
    for (size_t i = functor_arity(f); i-- > 0;) {
        if (args_of(a)[i] != args_of(b)[i]) {
            push_pair(e, args_of(a)[i], args_of(b)[i]);
        }
    }
    return 0;
}

static Term ground_total(Engine *e, Term t) {
    return is_listed(t) ? small_new(tree_total(arg(t, 0))) : interval_size(e, t);
}

static void ground_slice(Engine *e, Term t, size_t first, size_t size, Term *keys,
                         int64_t *counts) {
    if (is_listed(t)) {
        tree_slice(arg(t, 0), first, size, keys, counts);
        return;
    }
    for (size_t i = 0; i < size; i++) {
        keys[i] = integer_add(e, arg(t, 0), small_new((int64_t)(first + i)));
        counts[i] = 1;
    }
}

/* Pushes the next elements of two collections of one size, at least one of them listed. Batches
 * grow with the position, so that an early difference costs little. */
static void push_elements(Engine *e, Term a, Term b, size_t first) {
    size_t a_size = is_listed(a) ? tree_size(arg(a, 0)) : SIZE_MAX;
    size_t b_size = is_listed(b) ? tree_size(arg(b, 0)) : SIZE_MAX;
    size_t left = (a_size < b_size ? a_size : b_size) - first;
    size_t size = first + 2 < MAX_BATCH ? first + 2 : MAX_BATCH;
    if (size < left) {
        push_pair(e, a, b);
        push_pair(e, first + size, MORE_ELEMENTS);
    } else {
        size = left;
    }
    Term keys[2][MAX_BATCH];
    int64_t counts[2][MAX_BATCH];
    ground_slice(e, a, first, size, keys[0], counts[0]);
    ground_slice(e, b, first, size, keys[1], counts[1]);
    for (size_t i = size; i-- > 0;) {
        if (counts[0][i] != counts[1][i]) { /* more of a small element sorts first */
            push_pair(e, small_new(counts[1][i]), small_new(counts[0][i]));
        }
        if (keys[0][i] != keys[1][i]) {
            push_pair(e, keys[0][i], keys[1][i]);
        }
    }
}

static int compare_collections(Engine *e, Term a, Term b) {
    Term total = ground_total(e, a);
    int order = number_compare(total, ground_total(e, b));
    if (order != 0) {
        return order;
    }
    if (!is_listed(a) && !is_listed(b)) {
        return total == small_new(0) ? 0 : number_compare(arg(a, 0), arg(b, 0));
    }
    push_pair(e, is_listed(a) ? arg(a, 2) : NO_TERM, is_listed(b) ? arg(b, 2) : NO_TERM);
    push_pair(e, is_listed(a) ? arg(a, 1) : NIL, is_listed(b) ? arg(b, 1) : NIL);
    if (arg(a, 0) != arg(b, 0)) {
        push_elements(e, a, b, 0);
    }
    return 0;
}

/* Compares the tops of two different terms, and pushes what decides a tie. */
static int compare_step(Engine *e, Term a, Term b) {
    Rank rank = rank_of(a);
    if (rank != rank_of(b)) {
        return SIGN(rank, rank_of(b));
    }
    switch (rank) {
    case RANK_VAR:
        return SIGN(cells_of(a), cells_of(b));
    case RANK_NUMBER:
        return compare_numbers(a, b);
    case RANK_ATOM:
        return compare_atoms(e, a, b);
    case RANK_STRING:
        return slice_compare(string_text(a), string_text(b));
    case RANK_COMPOUND:
        return compare_compounds(e, a, b);
    default:
        return compare_collections(e, a, b);
    }
}

static int compare_terms(Engine *e, Term a, Term b, bool canonical) {
    Term *bottom = e->work_top;
    int order = 0;
    Revisits revisits = revisits_start(e);
    push_pair(e, a, b);
    while (order == 0 && e->work_top > bottom) {
        b = work_pop(e);
        a = work_pop(e);
        if (b == MORE_ELEMENTS) {
            e->work_top -= 2;
            push_elements(e, e->work_top[0], e->work_top[1], (size_t)a);
            continue;
        }
        a = deref(a);
        b = deref(b);
        if (a == b || is_revisit(e, &revisits, a, b)) {
            continue;
        }
        if (!canonical && (tag_of(a) == TAG_COLL || tag_of(b) == TAG_COLL)) {
            order = canonical_compare(e, term_canonical(e, a, NULL), term_canonical(e, b, NULL));
        } else {
            order = compare_step(e, a, b);
        }
    }
    e->work_top = bottom;
    revisits_end(e, &revisits);
    return order;
}

/* Integers and lists of them, which pairs often are, need no stack. */
static inline int compare_quickly(Engine *e, Term a, Term b, bool canonical) {
    for (;;) {
        a = deref(a);
        b = deref(b);
        if (a == b) {
            return 0;
        }
        if (is_small(a) && is_small(b)) {
            return SIGN((int64_t)a, (int64_t)b);
        }
        if (is_atom(a) && is_atom(b)) {
            return compare_atoms(e, a, b);
        }
        if (!is_cons(a) || !is_cons(b)) {
            return compare_terms(e, a, b, canonical);
        }
        Term x = arg(a, 0);
        Term y = arg(b, 0);
        if (x != y) {
            return is_small(x) && is_small(y) ? SIGN((int64_t)x, (int64_t)y)
                                              : compare_terms(e, a, b, canonical);
        }
        a = args_of(a)[1];
        b = args_of(b)[1];
    }
}

int term_compare(Engine *e, Term a, Term b) {
    return compare_quickly(e, a, b, false);
}

int canonical_compare(Engine *e, Term a, Term b) {
    return compare_quickly(e, a, b, true);
}

static void merge_sort(Engine *e, Term *items, size_t count, Term *spare, Comparison compare) {
    if (count < 2) {
        return;
    }
    size_t half = count / 2;
    merge_sort(e, items, half, spare, compare);
    merge_sort(e, items + half, count - half, spare, compare);
    if (compare(e, items[half - 1], items[half]) <= 0) {
        return;
    }
    engine_poll(e);
    memcpy(spare, items, half * sizeof(Term));
    size_t right = half;
    for (size_t left = 0, out = 0; left < half; out++) {
        bool take_right = right < count && compare(e, spare[left], items[right]) > 0;
        items[out] = take_right ? items[right++] : spare[left++];
    }
}

void terms_sort(Engine *e, Term *items, size_t count, Comparison compare) {
    ScratchMark mark = scratch_mark(e);
    merge_sort(e, items, count, scratch_alloc(e, count / 2, sizeof(Term)), compare);
    scratch_release(e, mark);
}
