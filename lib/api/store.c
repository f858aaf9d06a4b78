/* Posting constraints from C, reading them back, and collecting solutions with theirs. */
#include "api/api.h"

#include "engine/machine.h"
#include "engine/snapshot.h"
#include "solver/solver.h"
#include "term/variable.h"

static bool is_postable(Engine *e, Functor functor) {
    switch (functor) {
    case FUNCTOR(equal, 2):
    case FUNCTOR(is, 2):
    case FUNCTOR(lt, 2):
    case FUNCTOR(gt, 2):
    case FUNCTOR(le, 2):
    case FUNCTOR(ge, 2):
    case FUNCTOR(arith_eq, 2):
    case FUNCTOR(arith_ne, 2):
        return true;
    default:
        return functor != 0 && machine_is_constraint(e, functor);
    }
}

static void need_constraints(Engine *e, Term formula) {
    TermVec rest = {0};
    vec_push(e, &rest, deref(formula));
    while (rest.count > 0) {
        Term goal = rest.items[--rest.count];
        Functor functor = functor_of(goal);
        if (functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2) ||
            functor == FUNCTOR(ampersand, 2) || functor == FUNCTOR(or, 2)) {
            vec_push(e, &rest, arg(goal, 0));
            vec_push(e, &rest, arg(goal, 1));
        } else if (!is_postable(e, functor)) {
            throw_domain_error(e, "constraint", goal);
        }
    }
}

typedef struct {
    Term term;
    bool consistent;
} Posting;

static void post(Engine *e, void *data) {
    Posting *posting = data;
    need_constraints(e, posting->term);
    posting->consistent = solver_post(e, deref(posting->term)) && solver_propagate(e);
    pending_raise(e); /* the choices are left to the next query */
}

sebra_status sebra_post(sebra_engine *engine, sebra_term constraint) {
    if (constraint == SEBRA_NO_TERM) {
        return SEBRA_ERROR;
    }
    Engine *e = engine->core;
    Posting posting = {constraint, false};
    Mark mark = mark_open(e);
    double deadline = deadline_begin(e, 0);
    sebra_status status = api_protect(engine, post, &posting);
    e->deadline = deadline;
    if (status == SEBRA_TRUE && !posting.consistent) {
        mark_rewind(e, &mark);
        status = SEBRA_FALSE;
    }
    mark_close(e, &mark);
    return status;
}

sebra_status sebra_unify(sebra_engine *engine, sebra_term a, sebra_term b) {
    return sebra_post(engine, sebra_compound(engine, "=", (sebra_term[]){a, b}, 2));
}

static void find_residue(Engine *e, void *data) {
    Term *t = data;
    *t = solver_residue(e, *t);
}

sebra_term sebra_constraints(sebra_engine *engine, sebra_term term) {
    bool found = term != SEBRA_NO_TERM && api_protect(engine, find_residue, &term) == SEBRA_TRUE;
    return found ? term : SEBRA_NO_TERM;
}

/* Each record is a pair of an instance and its constraints. */
typedef struct {
    Term pattern, list;
    Record **records;
    size_t count, capacity;
} Solutions;

static void keep_solution(Engine *e, void *data) {
    Solutions *found = data;
    if (found->count == found->capacity) {
        size_t capacity = 2 * found->capacity + 1;
        found->records =
            memory_resize(e, (void *)found->records, found->capacity * sizeof(Record *),
                          capacity * sizeof(Record *));
        found->capacity = capacity;
    }
    Record *record =
        record_new(e, pair_new(e, found->pattern, snapshot_residue(e, found->pattern)));
    found->records[found->count++] = record;
}

static void list_solutions(Engine *e, void *data) {
    Solutions *found = data;
    TermVec instances = {0};
    bool consistent = true;
    for (size_t i = 0; i < found->count; i++) {
        Term solution = record_get(e, found->records[i]);
        for (Term goals = pair_value(solution); goals != NIL; goals = arg(goals, 1)) {
            consistent = consistent && solver_post(e, arg(goals, 0));
        }
        vec_push(e, &instances, pair_key(solution));
    }
    if (!consistent || !solver_propagate(e)) {
        throw_unknown(e, "the constraints of a solution could not be copied");
    }
    pending_raise(e);
    found->list = list_new(e, instances.items, instances.count, NIL);
}

/* findall/3 itself would not do: the choices of the posted constraints would be made before it. */
sebra_status sebra_find_all(sebra_engine *engine, sebra_term pattern, sebra_term goal,
                            sebra_term *list) {
    Solutions found = {.pattern = pattern, .list = SEBRA_NO_TERM};
    sebra_query *query = pattern == SEBRA_NO_TERM ? NULL : sebra_query_open(engine, goal);
    sebra_status status = query == NULL ? SEBRA_ERROR : SEBRA_TRUE;
    while (status == SEBRA_TRUE && (status = sebra_query_next(query)) == SEBRA_TRUE) {
        status = api_protect(engine, keep_solution, &found);
    }
    sebra_query_close(query);
    if (status == SEBRA_FALSE) {
        status = api_protect(engine, list_solutions, &found);
    }
    for (size_t i = 0; i < found.count; i++) {
        record_free(engine->core, found.records[i]);
    }
    memory_free(engine->core, (void *)found.records, found.capacity * sizeof(Record *));
    *list = found.list;
    return status;
}
