/* Intervals and products: recognising them, and listing the ground ones. */
#include "term/collection.h"

#include "term/number.h"

static bool may_be_integer(Term t) {
    return is_var(t) ? (sorts_of(t) & SORT_INT) != 0 : is_integer(t);
}

static bool may_be_set(Term t) {
    if (is_var(t) || is_listed(t)) {
        return (sorts_of(t) & SORT_SET) != 0;
    }
    return tag_of(t) == TAG_COLL;
}

bool is_lazy_set(Term t) {
    if (tag_of(t) != TAG_COLL || is_listed(t)) {
        return false;
    }
    switch (functor_of(t)) {
    case FUNCTOR(int, 2):
        return may_be_integer(arg(t, 0)) && may_be_integer(arg(t, 1));
    case FUNCTOR(cp, 2):
        return may_be_set(arg(t, 0)) && may_be_set(arg(t, 1));
    default:
        return functor_of(arg(t, 0)) == FUNCTOR(in, 2);
    }
}

bool is_ground_interval(Term t) {
    return tag_of(t) == TAG_COLL && functor_of(t) == FUNCTOR(int, 2) && is_integer(arg(t, 0)) &&
           is_integer(arg(t, 1));
}

Term interval_size(Engine *e, Term interval) {
    Term low = arg(interval, 0);
    Term high = arg(interval, 1);
    if (number_compare(low, high) > 0) {
        return small_new(0);
    }
    return integer_add(e, integer_subtract(e, high, low), small_new(1));
}

static bool list_interval(Engine *e, Term interval, size_t limit, Tree *tree) {
    Term size = interval_size(e, interval);
    if (!is_small(size) || (size_t)small_value(size) > limit) {
        return false;
    }
    size_t count = (size_t)small_value(size);
    ScratchMark mark = scratch_mark(e);
    Term *keys = scratch_alloc(e, count, sizeof(Term));
    for (size_t i = 0; i < count; i++) {
        keys[i] = integer_add(e, arg(interval, 0), small_new((int64_t)i));
    }
    *tree = tree_from_sorted(e, keys, NULL, count);
    scratch_release(e, mark);
    return true;
}

static bool list_product(Engine *e, Tree firsts, Tree seconds, size_t limit, Tree *tree) {
    size_t width = tree_size(seconds);
    if (width > 0 && tree_size(firsts) > limit / width) {
        return false;
    }
    ScratchMark mark = scratch_mark(e);
    Term *pairs = scratch_alloc(e, tree_size(firsts) * width, sizeof(Term));
    TermVec ends = tree_keys(e, seconds);
    for (size_t j = 0; j < width; j++) {
        ends.items[j] = cons_new(e, ends.items[j], NIL);
    }
    size_t count = 0;
    TreeCursor cursor;
    for (tree_start(&cursor, firsts); tree_next(&cursor);) {
        for (size_t j = 0; j < width; j++) {
            pairs[count++] = cons_new(e, cursor.key, ends.items[j]);
        }
    }
    *tree = tree_from_sorted(e, pairs, NULL, count);
    scratch_release(e, mark);
    return true;
}

static bool is_product(Term t) {
    return functor_of(t) == FUNCTOR(cp, 2);
}

/* For a term that is no product. */
static bool plain_tree(Engine *e, Term t, size_t limit, Tree *tree) {
    if (!is_listed(t)) {
        return is_ground_interval(t) && list_interval(e, t, limit, tree);
    }
    Collection c = listed_parts(t);
    if (is_product(c.tail)) { /* normalising would recurse through nested products */
        t = term_canonical(e, t, NULL);
        c = is_listed(t) ? listed_parts(t) : c;
    } else {
        c = collection_normalize(e, t);
    }
    *tree = c.tree;
    return collection_is_tree(&c);
}

static bool factor_tree(Engine *e, Term factor, size_t limit, Tree *tree) {
    if (is_product(factor)) {
        factor = term_canonical(e, factor, NULL);
    }
    return sorts_of(factor) == SORT_SET && plain_tree(e, factor, limit, tree);
}

bool collection_ground_tree(Engine *e, Term t, size_t limit, Tree *tree) {
    t = deref(t);
    if (!is_product(t)) {
        return plain_tree(e, t, limit, tree);
    }
    Tree firsts;
    Tree seconds;
    return factor_tree(e, arg(t, 0), limit, &firsts) &&
           factor_tree(e, arg(t, 1), limit, &seconds) &&
           list_product(e, firsts, seconds, limit, tree);
}
