#include "solver/rewrite/view.h"

#include "solver/store/store.h"
#include "term/subterms.h"
#include "term/walk.h"

/* Rules take elements one at a time, so they leave a longer lazy set as it is. */
#define VIEW_LISTING_LIMIT 4096

bool view_of(Engine *e, Term t, Sorts sorts, Collection *view) {
    t = deref(t);
    if (is_listed(t)) {
        *view = collection_normalize(e, t);
        if ((view->kind & sorts) == 0 ||
            (view->tail != NO_TERM && !sorts_restrict(e, view->tail, view->kind))) {
            return false;
        }
        view->tail = deref(view->tail);
        return true;
    }
    if (!sorts_restrict(e, t, sorts)) {
        return false;
    }
    t = deref(t);
    Tree tree;
    if (!is_var(t) && collection_ground_tree(e, t, VIEW_LISTING_LIMIT, &tree)) {
        *view = (Collection){KIND_SET, tree, NIL, NO_TERM};
    } else {
        *view = (Collection){(Kind)sorts_of(t), EMPTY_TREE, NIL, t};
    }
    return true;
}

size_t loose_count(const Collection *c) {
    size_t count = 0;
    for (Term rest = c->loose; rest != NIL; rest = arg(rest, 1)) {
        count++;
    }
    return count;
}

size_t known_count(const Collection *c) {
    return (size_t)tree_total(c->tree) + loose_count(c);
}

Term first_known(const Collection *c) {
    return c->tree != EMPTY_TREE ? tree_at(c->tree, 0, NULL) : arg(c->loose, 0);
}

Collection without_first(Engine *e, Collection c) {
    if (c.tree == EMPTY_TREE) {
        c.loose = arg(c.loose, 1);
    } else {
        int64_t count;
        tree_at(c.tree, 0, &count);
        c.tree = tree_put_at(e, c.tree, 0, count - 1);
    }
    return c;
}

static bool is_singleton(const Collection *c) {
    return is_closed(c) && (c->loose == NIL ? tree_total(c->tree) == 1
                                            : c->tree == EMPTY_TREE && arg(c->loose, 1) == NIL);
}

bool peel_singletons(Term *a, Term *b) {
    if (!is_listed(*a) || !is_listed(*b)) {
        return false;
    }
    Collection left = listed_parts(*a);
    Collection right = listed_parts(*b);
    if (left.kind != right.kind || !is_singleton(&left) || !is_singleton(&right)) {
        return false;
    }
    *a = first_known(&left);
    *b = first_known(&right);
    return true;
}

Term empty_term(Engine *e, Kind kind) {
    return collection_of_tree(e, kind, EMPTY_TREE);
}

Term singleton(Engine *e, Term element) {
    return collection_literal(e, KIND_SET, &element, 1, NO_TERM);
}

Term tail_term(Engine *e, const Collection *c) {
    return is_closed(c) ? empty_term(e, c->kind) : c->tail;
}

Term known_before(Engine *e, const Collection *c, Term tail) {
    return collection_term(e, (Collection){c->kind, c->tree, c->loose, tail});
}

Span candidate_span(Engine *e, Tree tree, Term t) {
    if (tree != EMPTY_TREE && is_cons(t) && is_cons(arg(t, 1))) {
        Term key = term_as_key(e, arg(t, 0));
        if (key != NO_TERM) {
            return span_of_key(e, tree, key);
        }
    }
    return (Span){0, tree_size(tree)};
}

/* Whether `t` has, outside lazy sets, the variable `wanted`; or, for NO_TERM, a free one. */
static bool has_rigid_variable(Engine *e, Term t, Term wanted) {
    Term *bottom = e->work_top;
    bool found = false;
    Revisits revisits = revisits_start(e);
    work_push(e, t);
    while (!found && e->work_top > bottom) {
        t = deref(work_pop(e));
        if (is_var(t)) {
            found = wanted == NO_TERM ? is_free(t) : t == wanted;
        } else if (!is_lazy_set(t) && !is_revisit(e, &revisits, t, 0)) {
            size_t count;
            const Term *cells = term_open_cells(t, &count);
            while (count > 0) {
                work_push(e, cells[--count]);
            }
        }
    }
    e->work_top = bottom;
    revisits_end(e, &revisits);
    return found;
}

bool occurs_rigidly(Engine *e, Term var, Term t) {
    return has_rigid_variable(e, t, var);
}

bool has_free_part(Engine *e, Term t) {
    return has_rigid_variable(e, t, NO_TERM);
}

bool is_free(Term t) {
    return is_var(t) && (sorts_of(t) & (SORT_INT | SORT_OTHER)) != 0;
}
