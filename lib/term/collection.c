/* Building listed collections and keeping them normalised. */
#include "term/collection.h"

#include "term/order.h"
#include "term/subterms.h"
#include "term/walk.h"

/* When tails are merged, trees up to this size are gathered and sorted together. */
#define SMALL_TREE 4

typedef enum { SHAPE_KEY, SHAPE_OPEN, SHAPE_UNSETTLED } Shape;

/* Looks at `t` without entering collections: it is a key as it stands, it has a variable, or only
 * normalising its collections can tell. */
static Shape shape_of(Engine *e, Term t) {
    Term *bottom = e->work_top;
    Shape shape = SHAPE_KEY;
    Revisits revisits = revisits_start(e);
    work_push(e, t);
    while (shape != SHAPE_OPEN && e->work_top > bottom) {
        t = deref(work_pop(e));
        if (is_var(t)) {
            shape = SHAPE_OPEN;
        } else if (is_listed(t)) {
            Collection parts = listed_parts(t);
            shape = collection_is_tree(&parts) ? shape : SHAPE_UNSETTLED;
        } else if (is_lazy_set(t) && functor_of(t) != FUNCTOR(int, 2)) {
            shape = SHAPE_UNSETTLED;
        } else if (is_compound(t) && !is_revisit(e, &revisits, t, 0)) {
            for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
                work_push(e, args_of(t)[i]);
            }
        }
    }
    e->work_top = bottom;
    revisits_end(e, &revisits);
    return shape;
}

static inline Shape quick_shape(Engine *e, Term t) {
    if (is_var(t)) {
        return SHAPE_OPEN;
    }
    return is_small(t) || is_atom(t) ? SHAPE_KEY : shape_of(e, t);
}

Term term_as_key(Engine *e, Term t) {
    t = deref(t);
    Shape shape = quick_shape(e, t);
    bool ground = shape == SHAPE_KEY;
    if (shape == SHAPE_UNSETTLED) {
        t = term_canonical(e, t, &ground);
    }
    return ground ? t : NO_TERM;
}

Term collection_term(Engine *e, Collection parts) {
    if (parts.tree == EMPTY_TREE && parts.loose == NIL && parts.tail != NO_TERM) {
        return deref(parts.tail);
    }
    Term *cells = heap_alloc(e, 4);
    cells[0] = parts.kind == KIND_SET ? SET_FUNCTOR : BAG_FUNCTOR;
    cells[1] = parts.tree;
    cells[2] = parts.loose;
    cells[3] = parts.tail;
    return tag_pointer(cells, TAG_COLL);
}

Term collection_of_tree(Engine *e, Kind kind, Tree tree) {
    return collection_term(e, (Collection){kind, tree, NIL, NO_TERM});
}

static void add_tree(Engine *e, Collection *c, Tree tree) {
    c->tree = tree_merge(e, tree, c->tree, c->kind == KIND_SET ? MERGE_MAX : MERGE_SUM);
}

static void add_keys(Engine *e, Collection *c, const TermVec *keys) {
    if (keys->count == 1) {
        int64_t had = c->kind == KIND_SET ? 0 : tree_count(e, c->tree, keys->items[0]);
        c->tree = tree_put(e, c->tree, keys->items[0], had + 1);
    } else if (keys->count > 1) {
        add_tree(e, c, tree_from_keys(e, keys->items, keys->count, c->kind == KIND_BAG));
    }
}

Term collection_literal(Engine *e, Kind kind, const Term *elements, size_t count, Term tail) {
    tail = deref(tail);
    if (tail != NO_TERM && (sorts_of(tail) & kind) == 0) {
        return NO_TERM;
    }
    Collection c = is_listed(tail) ? listed_parts(tail) : (Collection){kind, EMPTY_TREE, NIL, tail};
    ScratchMark mark = scratch_mark(e);
    TermVec keys = {0};
    for (size_t i = count; i-- > 0;) {
        Term element = deref(elements[i]);
        if (quick_shape(e, element) == SHAPE_KEY) {
            vec_push(e, &keys, element);
        } else {
            c.loose = cons_new(e, element, c.loose);
        }
    }
    add_keys(e, &c, &keys);
    scratch_release(e, mark);
    return collection_term(e, c);
}

Term collection_new(Engine *e, Kind kind, const Term *elements, size_t count, Term tail) {
    if (tail != NO_TERM && !sorts_restrict(e, tail, kind)) {
        return NO_TERM;
    }
    return collection_literal(e, kind, elements, count, tail);
}

bool collection_impose_sorts(Engine *e, Term t) {
    Subterms walk;
    bool fits = true;
    for (subterms_start(e, &walk, t); fits && (t = subterms_next(e, &walk)) != NO_TERM;) {
        if (is_listed(t) && arg(t, 2) != NO_TERM) {
            fits = sorts_restrict(e, arg(t, 2), listed_kind(t));
        }
    }
    subterms_end(e, &walk);
    return fits;
}

static void remember(Engine *e, Term listed, const Collection *c) {
    const Term parts[] = {c->tree, c->loose, c->tail};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (args_of(listed)[i] != parts[i]) {
            cell_set(e, &args_of(listed)[i], parts[i]);
        }
    }
}

static bool continues(const Collection *c) {
    return is_listed(c->tail) && listed_kind(c->tail) == c->kind;
}

void collection_flatten(Engine *e, Term listed) {
    Collection c = listed_parts(listed);
    if (!continues(&c)) {
        return;
    }
    ScratchMark mark = scratch_mark(e);
    TermVec keys = {0};
    TermVec loose = {0};
    while (continues(&c)) {
        Collection next = listed_parts(c.tail);
        list_collect(e, c.loose, &loose);
        if (tree_total(next.tree) <= SMALL_TREE) {
            collection_elements(e, &(Collection){c.kind, next.tree, NIL, NO_TERM}, &keys);
        } else {
            add_tree(e, &c, next.tree);
        }
        c.loose = next.loose;
        c.tail = next.tail;
    }
    add_keys(e, &c, &keys);
    c.loose = list_new(e, loose.items, loose.count, c.loose);
    scratch_release(e, mark);
    remember(e, listed, &c);
}

/* Moves to the tree those loose elements for which `as_key` gives a key. */
static void settle(Engine *e, Collection *c, Term (*as_key)(Engine *, Term)) {
    Term *bottom = e->work_top;
    ScratchMark mark = scratch_mark(e);
    TermVec keys = {0};
    for (Term rest = c->loose; rest != NIL; rest = arg(rest, 1)) {
        Term element = arg(rest, 0);
        Term key = is_var(element) ? NO_TERM : as_key(e, element);
        if (key == NO_TERM) {
            work_push(e, element);
        } else {
            vec_push(e, &keys, key);
        }
    }
    if (keys.count > 0) {
        c->loose = list_new(e, bottom, (size_t)(e->work_top - bottom), NIL);
        add_keys(e, c, &keys);
    }
    e->work_top = bottom;
    scratch_release(e, mark);
}

static void list_lazy_tail(Engine *e, Collection *c) {
    Tree tree;
    if (is_lazy_set(c->tail) && collection_ground_tree(e, c->tail, LISTING_LIMIT, &tree)) {
        add_tree(e, c, tree);
        c->tail = NO_TERM;
    }
}

Collection collection_normalize(Engine *e, Term listed) {
    Collection c = listed_parts(listed);
    if (collection_is_tree(&c)) {
        return c;
    }
    collection_flatten(e, listed);
    c = listed_parts(listed);
    list_lazy_tail(e, &c);
    settle(e, &c, term_as_key);
    remember(e, listed, &c);
    return c;
}

void collection_elements(Engine *e, const Collection *c, TermVec *elements) {
    memory_require(e, (size_t)tree_total(c->tree), sizeof(Term));
    TreeCursor cursor;
    for (tree_start(&cursor, c->tree); tree_next(&cursor);) {
        for (int64_t i = 0; i < cursor.count; i++) {
            vec_push(e, elements, cursor.key);
        }
    }
    list_collect(e, c->loose, elements);
}

static Term canonical_as_key(Engine *e, Term canonical) {
    return quick_shape(e, canonical) == SHAPE_KEY ? canonical : NO_TERM;
}

static void sort_loose(Engine *e, Collection *c) {
    ScratchMark mark = scratch_mark(e);
    TermVec loose = {0};
    list_collect(e, c->loose, &loose);
    terms_sort(e, loose.items, loose.count, canonical_compare);
    size_t kept = 0;
    for (size_t i = 0; i < loose.count; i++) {
        if (c->kind == KIND_BAG || kept == 0 ||
            canonical_compare(e, loose.items[kept - 1], loose.items[i]) != 0) {
            loose.items[kept++] = loose.items[i];
        }
    }
    c->loose = list_new(e, loose.items, kept, NIL);
    scratch_release(e, mark);
}

static bool is_settled_set(Term t) {
    if (!is_listed(t)) {
        return is_ground_interval(t);
    }
    Collection parts = listed_parts(t);
    return parts.kind == KIND_SET && collection_is_tree(&parts);
}

/* The parts of `t` are canonical already, so nothing here descends into them. */
static Term canonical_top(Engine *e, Term t, void *unused) {
    (void)unused;
    Tree tree;
    if (functor_of(t) == FUNCTOR(cp, 2) && is_settled_set(arg(t, 0)) && is_settled_set(arg(t, 1)) &&
        collection_ground_tree(e, t, LISTING_LIMIT, &tree)) {
        return collection_of_tree(e, KIND_SET, tree);
    }
    if (!is_listed(t)) {
        return t;
    }
    collection_flatten(e, t);
    Collection c = listed_parts(t);
    if (collection_is_tree(&c)) {
        return t;
    }
    if (is_ground_interval(c.tail)) {
        list_lazy_tail(e, &c);
    }
    settle(e, &c, canonical_as_key);
    sort_loose(e, &c);
    if (collection_is_tree(&c)) {
        remember(e, t, &c);
        return t;
    }
    return collection_term(e, c);
}

Term term_canonical(Engine *e, Term t, bool *ground) {
    t = deref(t);
    bool is_key = quick_shape(e, t) == SHAPE_KEY;
    if (!is_key && !is_var(t)) {
        t = term_rewrite(e, t, canonical_top, NULL);
        is_key = ground != NULL && quick_shape(e, t) == SHAPE_KEY;
    }
    if (ground != NULL) {
        *ground = is_key;
    }
    return t;
}
