/* Adding, finding and removing clauses. */
#include "engine/builtin/builtin.h"
#include "engine/control.h"
#include "engine/goal.h"
#include "engine/selection.h"
#include "engine/snapshot.h"
#include "term/unify.h"

static bool is_dynamic(const Predicate *predicate) {
    return (predicate->flags & PREDICATE_DYNAMIC) != 0;
}

/* The predicate, which becomes dynamic if it has no clauses. */
static Predicate *dynamic_predicate(Engine *e, Space space, Functor functor) {
    Predicate *predicate = predicate_get_to_modify(e, space, functor);
    if (!is_dynamic(predicate)) {
        if (predicate->clauses.count > 0) {
            throw_permission_error(e, "modify", "static_procedure", indicator_new(e, functor));
        }
        database_declare(e, space, functor, PREDICATE_DYNAMIC);
    }
    return predicate;
}

static bool assert_clause(Engine *e, Term clause, Placement where) {
    Space space = SPACE_USER;
    ClauseParts parts = clause_split(e, clause, &space);
    if (parts.body != ATOM(truth)) {
        parts.body = body_prepare(e, parts.body);
    }
    Predicate *predicate = dynamic_predicate(e, space, functor_of(parts.head));
    clause_add(e, predicate, parts, (Origin){NO_TERM, 0, NIL}, where);
    return true;
}

static bool asserta_1(Engine *e, const Term *args) {
    return assert_clause(e, args[0], AT_FRONT);
}

static bool assertz_1(Engine *e, const Term *args) {
    return assert_clause(e, args[0], AT_END);
}

/* `pattern` is [Head|Body]. */
static bool clause_matches(Engine *e, const Clause *clause, Term pattern) {
    const Term *args = goal_arguments(arg(pattern, 0));
    if ((clause->flags & CLAUSE_FLAT) != 0) {
        return match_flat_fact(e, clause, args) && unify(e, arg(pattern, 1), ATOM(truth));
    }
    ClauseParts parts = clause_written(e, clause);
    snapshot_repost(e, parts.residue);
    return ((clause->flags & CLAUSE_COLLECTIONS) == 0 ||
            collection_impose_sorts(e, cons_new(e, parts.head, parts.body))) &&
           arguments_unify(e, args, parts.head) && unify(e, arg(pattern, 1), parts.body);
}

static bool next_clause(Engine *e, Term pattern) {
    return clause_matches(e, clauses_next(e, arg(pattern, 0), next_clause, pattern), pattern);
}

static bool clause_2(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    Term head = strip_space(args[0], &space);
    goal_check(e, head);
    if (!is_var(args[1])) {
        goal_check(e, args[1]);
    }
    Predicate *predicate = database_resolve(e, space, functor_of(head));
    if (predicate == NULL) {
        return false;
    }
    if ((predicate->flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT)) != 0) {
        throw_permission_error(e, "access", "private_procedure",
                               indicator_new(e, functor_of(head)));
    }
    Term pattern = cons_new(e, head, args[1]);
    const Clause *clause = clauses_first(e, predicate, head, next_clause, pattern);
    return clause != NULL && clause_matches(e, clause, pattern);
}

/* The slot is the level of the choice point that holds the clause. */
static bool erase_when_solved(Engine *e, const Term *slots) {
    Machine *m = e->machine;
    if (!store_is_satisfiable(e)) {
        return false;
    }
    Choice *holder = level_choice(m, slots[0]);
    Clause *clause = holder->cursor.keyed->clause;
    if (holder == m->choice) {
        choices_drop(e, m, holder - 1);
    }
    if (clause->erased_at == NEVER) {
        clause_erase(e, clause);
    }
    return true;
}

/* A match that needs the solver is no match yet. Meanwhile a cursor keeps the clause in memory. */
static bool retract_clause(Engine *e, Clause *clause, Term pattern) {
    const Machine *m = e->machine;
    if (clause == NULL || clause->erased_at != NEVER || !clause_matches(e, clause, pattern)) {
        return false;
    }
    if (!is_pending(e) && root_get(e, ROOT_SCHEDULED) == NIL) {
        clause_erase(e, clause);
        return true;
    }
    Cursor cursor = {&clause->link, NULL, m->generation};
    Choice *holder = cursor_push(e, CHOICE_RETRY_CURSOR, m->frame, m->pc, &cursor);
    holder->retry = retry_fail;
    holder->state = NIL;
    step_push(e, erase_when_solved, level_term(m, holder), NIL, NIL);
    return true;
}

static bool retract_next(Engine *e, Term pattern) {
    return retract_clause(e, clauses_next(e, arg(pattern, 0), retract_next, pattern), pattern);
}

static bool retract_first(Engine *e, Predicate *predicate, Term head, Term body) {
    Term pattern = cons_new(e, head, body);
    return retract_clause(e, clauses_first(e, predicate, head, retract_next, pattern), pattern);
}

static bool retract_1(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    ClauseParts parts = clause_split(e, args[0], &space);
    Functor functor = functor_of(parts.head);
    Predicate *predicate = predicate_get_to_modify(e, space, functor);
    if (!is_dynamic(predicate) && predicate->clauses.count > 0) {
        throw_permission_error(e, "access", "private_procedure", indicator_new(e, functor));
    }
    return retract_first(e, predicate, parts.head, parts.body);
}

static bool retry_once(Engine *e, Term state) {
    (void)e;
    (void)state;
    return true;
}

static bool fail_step(Engine *e, const Term *slots) {
    (void)e;
    (void)slots;
    return false;
}

static bool retractall_1(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    Term head = strip_space(args[0], &space);
    goal_check(e, head);
    Predicate *predicate = dynamic_predicate(e, space, functor_of(head));
    machine_push_retry(e, retry_once, NIL);
    step_push(e, fail_step, NIL, NIL, NIL);
    return retract_first(e, predicate, head, var_new(e));
}

void clause_builtins_define(Engine *e) {
    static const BuiltinSpec builtins[] = {
        {"assert", 1, assertz_1, 0},
        {"asserta", 1, asserta_1, BUILTIN_ISO},
        {"assertz", 1, assertz_1, BUILTIN_ISO},
        {"clause", 2, clause_2, BUILTIN_ISO | BUILTIN_CONTROL},
        {"retract", 1, retract_1, BUILTIN_ISO | BUILTIN_CONTROL},
        {"retractall", 1, retractall_1, BUILTIN_ISO | BUILTIN_CONTROL},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}
