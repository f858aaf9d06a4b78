/* A machine as a single term, so that it is read once and serves every obligation. */
#include "verify/spec.h"

/* For a map from functors to terms. */
static Term pack_map(Engine *e, const WordMap *map) {
    Term entries = NIL;
    for (size_t i = 0; i < map->capacity; i++) {
        const Term *slot = &map->slots[2 * i];
        if (slot[0] != 0) {
            entries = cons_new(e, cons_new(e, indicator_new(e, slot[0]), slot[1]), entries);
        }
    }
    return entries;
}

static WordMap unpack_map(Engine *e, Term entries) {
    WordMap map = {0};
    for (; is_cons(entries); entries = arg(entries, 1)) {
        Term key = arg(arg(entries, 0), 0);
        map_put(e, &map, FUNCTOR_OF(arg(key, 0), small_value(arg(key, 1))),
                arg(arg(entries, 0), 1));
    }
    return map;
}

Term spec_pack(const Spec *spec) {
    Engine *e = spec->e;
    Term variables = NIL;
    Term parts = NIL;
    for (size_t i = spec->variable_count; i-- > 0;) {
        const SpecVariable *v = &spec->variables[i];
        Term fields =
            MAKE(e, ATOM(internal), v->name, v->primed_name, v->before, v->after, v->type);
        variables = cons_new(e, fields, variables);
    }
    for (size_t i = spec->part_count; i-- > 0;) {
        const Part *p = &spec->parts[i];
        parts = cons_new(e, MAKE(e, ATOM(internal), small_new(p->role), p->name, p->goal, p->own),
                         parts);
    }
    const Types *types = &spec->types;
    Term maps =
        MAKE(e, ATOM(internal), pack_map(e, &types->definitions), pack_map(e, &types->declared),
             pack_map(e, &types->built_in), pack_map(e, &types->constructors));
    return MAKE(e, ATOM(internal), variables, parts, maps, small_new(spec->has_bags),
                spec->not_bags);
}

void spec_unpack(Engine *e, Term packed, Spec *spec) {
    packed = deref(packed);
    TermVec variables = list_items(e, arg(packed, 0));
    TermVec parts = list_items(e, arg(packed, 1));
    Term maps = arg(packed, 2);
    *spec = (Spec){.e = e,
                   .types = {e, unpack_map(e, arg(maps, 0)), unpack_map(e, arg(maps, 1)),
                             unpack_map(e, arg(maps, 2)), unpack_map(e, arg(maps, 3))},
                   .variables = scratch_alloc(e, variables.count, sizeof(SpecVariable)),
                   .variable_count = variables.count,
                   .parts = scratch_alloc(e, parts.count, sizeof(Part)),
                   .part_count = parts.count,
                   .has_bags = small_value(arg(packed, 3)) != 0,
                   .not_bags = arg(packed, 4)};
    for (size_t i = 0; i < variables.count; i++) {
        Term v = variables.items[i];
        spec->variables[i] = (SpecVariable){arg(v, 0), arg(v, 1), arg(v, 2), arg(v, 3), arg(v, 4)};
    }
    for (size_t i = 0; i < parts.count; i++) {
        Term p = parts.items[i];
        spec->parts[i] = (Part){(Role)small_value(arg(p, 0)), arg(p, 1), arg(p, 2), arg(p, 3), {0}};
        if (spec->parts[i].role == ROLE_THEOREM) {
            spec->parts[i].clauses = program_clauses(e, functor_of(arg(p, 2)));
        }
    }
}
