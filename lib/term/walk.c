#include "term/walk.h"

#include "term/subterms.h"

Term *term_open_cells(Term t, size_t *count) {
    *count = 0;
    return is_var(t) || is_immediate(t) || tag_of(t) == TAG_BOX ? NULL : open_cells(t, count);
}

/* NO_TERM if there are no more. */
static Term next_variable(Engine *e, Subterms *walk) {
    Term t;
    do {
        t = subterms_next(e, walk);
    } while (t != NO_TERM && !is_var(t));
    return t;
}

bool term_is_ground(Engine *e, Term t) {
    Subterms walk;
    subterms_start(e, &walk, t);
    bool ground = next_variable(e, &walk) == NO_TERM;
    subterms_end(e, &walk);
    return ground;
}

static void hide_variable(Engine *e, Term var) {
    trail_push(e, (uintptr_t)cells_of(var), var);
    *cells_of(var) = NO_TERM;
}

void term_variables(Engine *e, Term t, TermVec *vars) {
    TrailEntry *trail = e->trail_top;
    for (size_t i = 0; i < vars->count; i++) {
        Term known = deref(vars->items[i]);
        if (is_var(known)) {
            hide_variable(e, known);
        }
    }
    Subterms walk; /* not ended, as that would release what `vars` has grown into */
    subterms_start(e, &walk, t);
    for (Term var; (var = next_variable(e, &walk)) != NO_TERM;) {
        vec_push(e, vars, var);
        hide_variable(e, var);
    }
    trail_undo(e, trail);
}

/* `t` with its open cells replaced by `parts`, or `t` itself if none differs. */
static Term rebuild(Engine *e, Term t, const Term *parts) {
    size_t count;
    const Term *cells = term_open_cells(t, &count);
    size_t same = 0;
    while (same < count && deref(cells[same]) == parts[same]) {
        same++;
    }
    if (same == count) {
        return t;
    }
    return is_listed(t) ? compound_new(e, functor_of(t), (Term[]){arg(t, 0), parts[0], parts[1]})
                        : compound_new(e, functor_of(t), parts);
}

/* A frame on the work stack is the outer frame's address, a term, and its finished parts. */
static Term *enter(Engine *e, const Term *outer, Term t) {
    Term *frame = e->work_top;
    if (is_listed(t)) {
        collection_flatten(e, t);
    }
    work_push(e, (Term)(uintptr_t)outer);
    work_push(e, t);
    return frame;
}

Term term_rewrite(Engine *e, Term t, Rewrite rewrite, void *data) {
    Revisits revisits = revisits_start(e); /* not ended: `rewrite` may keep scratch memory */
    Term *frame = enter(e, NULL, deref(t));
    for (;;) {
        engine_poll(e);
        size_t count;
        const Term *cells = term_open_cells(frame[1], &count);
        size_t done = (size_t)(e->work_top - frame) - 2;
        if (done < count) {
            Term part = deref(cells[done]);
            Term earlier = revisits.remembers_all ? map_get(&revisits.met, part) : 0;
            if (earlier != 0) {
                work_push(e, earlier);
            } else {
                frame = enter(e, frame, part);
            }
            continue;
        }
        Term result = rewrite(e, rebuild(e, frame[1], frame + 2), data);
        if (count > 0 && revisits_is_due(&revisits)) {
            revisits_note(e, &revisits, frame[1], result);
        }
        e->work_top = frame;
        frame = (Term *)(uintptr_t)frame[0];
        if (frame == NULL) {
            return result;
        }
        work_push(e, result);
    }
}

static Term replace_variable(Engine *e, Term t, void *values) {
    (void)e;
    Term value = is_var(t) ? map_get(values, t) : 0;
    return value != 0 ? value : t;
}

Term term_substitute(Engine *e, Term t, const Term *vars, const Term *values, size_t count) {
    ScratchMark mark = scratch_mark(e);
    WordMap map = {0};
    for (size_t i = 0; i < count; i++) {
        map_put(e, &map, deref(vars[i]), deref(values[i]));
    }
    Term result = term_rewrite(e, t, replace_variable, &map);
    scratch_release(e, mark);
    return result;
}
