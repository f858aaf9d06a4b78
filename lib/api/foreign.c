/* Predicates that the host writes in C. Each is a clause that calls '$foreign'(Index, Head). */
#include "api/api.h"

#include "engine/database.h"
#include "engine/machine.h"

#include <stdlib.h>

struct Foreign {
    Functor functor;
    sebra_predicate predicate;
    void *context;
};

static bool call_foreign(Engine *e, const Term *args) {
    sebra_engine *engine = loader_host_context(e);
    size_t index = is_small(args[0]) ? (size_t)small_value(args[0]) : SIZE_MAX;
    if (index >= engine->foreign_count || functor_of(args[1]) != engine->foreign[index].functor) {
        throw_existence_error(e, "registered_predicate", args[1]);
    }
    struct Foreign foreign = engine->foreign[index];
    size_t arity = functor_arity(foreign.functor);
    Term *arguments = scratch_alloc(e, arity, sizeof(Term));
    for (size_t i = 0; i < arity; i++) {
        arguments[i] = arg(args[1], i);
    }
    api_fail(engine, SEBRA_ERROR, "a registered predicate reported an error");
    Scope scope;
    scope_open(engine, &scope, SCOPE_CALL);
    sebra_status status = foreign.predicate(engine, arguments, foreign.context);
    scope_close_inside(engine, &scope);
    scope_close(engine);
    if (status != SEBRA_TRUE && status != SEBRA_FALSE) {
        api_rethrow(engine, status);
    }
    return status == SEBRA_TRUE;
}

static const BuiltinSpec BUILTINS[] = {
    {"$foreign", 2, call_foreign, BUILTIN_CONTROL | BUILTIN_ISO}};

void foreign_init(Engine *e) {
    machine_define_builtins(e, BUILTINS, COUNT_OF(BUILTINS));
}

typedef struct {
    sebra_engine *engine;
    const char *name;
    size_t arity;
    struct Foreign foreign;
} Registration;

static void add_clause(Engine *e, Functor functor, size_t index) {
    size_t arity = functor_arity(functor);
    Term *arguments = scratch_alloc(e, arity, sizeof(Term));
    for (size_t i = 0; i < arity; i++) {
        arguments[i] = var_new(e);
    }
    Term head = compound_new(e, functor, arguments);
    Term body = MAKE(e, atom_new(e, "$foreign"), small_new((int64_t)index), head);
    database_add(e, SPACE_USER, MAKE(e, ATOM(neck), head, body),
                 (Origin){atom_new(e, "<host>"), 0, NIL});
}

static void define(Engine *e, void *data) {
    Registration *registration = data;
    sebra_engine *engine = registration->engine;
    if (registration->arity > MAX_ARITY) {
        throw_representation_error(e, "max_arity");
    }
    Functor functor = FUNCTOR_OF(atom_new(e, registration->name), registration->arity);
    size_t index = 0;
    while (index < engine->foreign_count && engine->foreign[index].functor != functor) {
        index++;
    }
    if (index == engine->foreign_count) {
        struct Foreign *grown = realloc(engine->foreign, (index + 1) * sizeof *grown);
        if (grown == NULL) {
            throw_out_of_memory(e);
        }
        engine->foreign = grown;
        add_clause(e, functor, index);
        engine->foreign_count++;
    }
    engine->foreign[index] = registration->foreign;
    engine->foreign[index].functor = functor;
}

sebra_status sebra_register(sebra_engine *engine, const char *name, size_t arity,
                            sebra_predicate predicate, void *context) {
    return api_run(engine, define, &(Registration){engine, name, arity, {0, predicate, context}});
}

static void throw_term(Engine *e, void *ball) {
    throw_ball(e, *(Term *)ball);
}

sebra_status sebra_throw(sebra_engine *engine, sebra_term ball) {
    return ball == SEBRA_NO_TERM ? SEBRA_ERROR : api_protect(engine, throw_term, &ball);
}
