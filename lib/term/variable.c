#include "term/variable.h"

#include "term/collection.h"
#include "term/number.h"

static Term attributed_new(Engine *e, Sorts sorts) {
    Term *cells = heap_alloc(e, ATTR_CELLS);
    cells[ATTR_SORTS] = small_new(sorts);
    cells[ATTR_SUSPENSIONS] = cells[ATTR_DOMAIN] = cells[ATTR_LINEAR] = NIL;
    return cells[ATTR_VALUE] = tag_pointer(cells, TAG_ATTR);
}

Term var_new_sorted(Engine *e, Sorts sorts) {
    return sorts == SORT_ANY ? var_new(e) : attributed_new(e, sorts);
}

Term var_attributed(Engine *e, Term var) {
    if (is_attributed(var)) {
        return var;
    }
    Term attributed = attributed_new(e, SORT_ANY);
    cell_set(e, cells_of(var), attributed);
    return attributed;
}

void var_wake(Engine *e, Term attributed) {
    if (var_is_constrained(attributed)) {
        root_set(e, ROOT_WOKEN, cons_new(e, attributed, root_get(e, ROOT_WOKEN)));
        pending_raise(e);
    }
}

Sorts sorts_of(Term t) {
    if (is_var(t)) {
        return is_attributed(t) ? (Sorts)small_value(cells_of(t)[ATTR_SORTS]) : SORT_ANY;
    }
    if (is_listed(t)) {
        return listed_kind(t);
    }
    if (is_lazy_set(t)) {
        return SORT_SET;
    }
    return is_integer(t) ? SORT_INT : SORT_OTHER;
}

static bool restrict_shallowly(Engine *e, Term t, Sorts sorts) {
    Sorts had = sorts_of(t);
    if ((had & sorts) == 0) {
        return false;
    }
    if (is_var(t) && (had & sorts) != had) {
        t = var_attributed(e, t);
        cell_set(e, &cells_of(t)[ATTR_SORTS], small_new(had & sorts));
        var_wake(e, t);
    }
    return true;
}

static bool restrict_lazy_arguments(Engine *e, Term lazy) {
    Term *bottom = e->work_top;
    bool fits = true;
    work_push(e, lazy);
    while (fits && e->work_top > bottom) {
        Term t = deref(work_pop(e));
        fits = restrict_shallowly(e, t, SORT_SET);
        if (fits && functor_of(t) == FUNCTOR(int, 2)) {
            fits = restrict_shallowly(e, arg(t, 0), SORT_INT) &&
                   restrict_shallowly(e, arg(t, 1), SORT_INT);
        } else if (fits && functor_of(t) == FUNCTOR(cp, 2)) {
            work_push(e, arg(t, 1));
            work_push(e, arg(t, 0));
        }
    }
    e->work_top = bottom;
    return fits;
}

bool sorts_restrict(Engine *e, Term t, Sorts sorts) {
    t = deref(t);
    if (sorts == SORT_ANY) {
        return true;
    }
    if (!restrict_shallowly(e, t, sorts)) {
        return false;
    }
    return !is_lazy_set(t) || (sorts & SORT_OTHER) != 0 || restrict_lazy_arguments(e, t);
}
