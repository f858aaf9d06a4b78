/* Making terms from C. */
#include "api/api.h"

#include "builtin/builtin.h"
#include "term/collection.h"
#include "term/number.h"

#include <string.h>

/* What to make a term from. Each maker reads the members that it needs. */
typedef struct Recipe {
    Term (*make)(Engine *e, const struct Recipe *recipe);
    Slice text;
    const Term *parts;
    size_t count;
    Term tail;
    Kind kind;
    int64_t integer;
    double real;
    Term result;
} Recipe;

static void follow(Engine *e, void *data) {
    Recipe *recipe = data;
    recipe->result = recipe->make(e, recipe);
}

static sebra_term build(sebra_engine *engine, Recipe recipe) {
    for (size_t i = 0; i < recipe.count; i++) {
        if (recipe.parts[i] == SEBRA_NO_TERM) {
            return SEBRA_NO_TERM;
        }
    }
    return api_protect(engine, follow, &recipe) == SEBRA_TRUE ? recipe.result : SEBRA_NO_TERM;
}

static Slice slice_of(const char *text) {
    return (Slice){text, strlen(text)};
}

static Term make_variable(Engine *e, const Recipe *recipe) {
    (void)recipe;
    return var_new(e);
}

sebra_term sebra_variable(sebra_engine *engine) {
    return build(engine, (Recipe){.make = make_variable});
}

static Term make_integer(Engine *e, const Recipe *recipe) {
    return integer_new(e, recipe->integer);
}

sebra_term sebra_integer(sebra_engine *engine, int64_t value) {
    return build(engine, (Recipe){.make = make_integer, .integer = value});
}

static Term make_float(Engine *e, const Recipe *recipe) {
    return float_new(e, recipe->real);
}

sebra_term sebra_float(sebra_engine *engine, double value) {
    return build(engine, (Recipe){.make = make_float, .real = value});
}

static Term make_string(Engine *e, const Recipe *recipe) {
    return string_new(e, recipe->text.bytes, recipe->text.length);
}

sebra_term sebra_string(sebra_engine *engine, const char *bytes, size_t length) {
    return build(engine, (Recipe){.make = make_string, .text = {bytes, length}});
}

static Term make_compound(Engine *e, const Recipe *recipe) {
    if (recipe->count > MAX_ARITY) {
        throw_representation_error(e, "max_arity");
    }
    Term name = atom_intern(e, recipe->text.bytes, recipe->text.length);
    return compound_new(e, FUNCTOR_OF(name, recipe->count), recipe->parts);
}

sebra_term sebra_compound(sebra_engine *engine, const char *name, const sebra_term *arguments,
                          size_t arity) {
    return build(engine, (Recipe){.make = make_compound,
                                  .text = slice_of(name),
                                  .parts = arguments,
                                  .count = arity});
}

sebra_term sebra_atom(sebra_engine *engine, const char *name) {
    return sebra_compound(engine, name, NULL, 0);
}

static Term make_list(Engine *e, const Recipe *recipe) {
    return list_new(e, recipe->parts, recipe->count, NIL);
}

sebra_term sebra_list(sebra_engine *engine, const sebra_term *elements, size_t count) {
    return build(engine, (Recipe){.make = make_list, .parts = elements, .count = count});
}

sebra_term sebra_pair(sebra_engine *engine, sebra_term key, sebra_term value) {
    return sebra_list(engine, (sebra_term[]){key, value}, 2);
}

static Term make_collection(Engine *e, const Recipe *recipe) {
    Term tail = deref(recipe->tail);
    Term collection = collection_new(e, recipe->kind, recipe->parts, recipe->count, tail);
    if (collection == NO_TERM) {
        throw_type_error(e, recipe->kind == KIND_SET ? "set" : "bag", tail);
    }
    return collection;
}

static sebra_term collection(sebra_engine *engine, Kind kind, const Term *elements, size_t count,
                             Term tail) {
    Recipe recipe = {
        .make = make_collection, .parts = elements, .count = count, .tail = tail, .kind = kind};
    return tail == SEBRA_NO_TERM ? SEBRA_NO_TERM : build(engine, recipe);
}

sebra_term sebra_set(sebra_engine *engine, const sebra_term *elements, size_t count) {
    return collection(engine, KIND_SET, elements, count, NO_TERM);
}

sebra_term sebra_bag(sebra_engine *engine, const sebra_term *elements, size_t count) {
    return collection(engine, KIND_BAG, elements, count, NO_TERM);
}

sebra_term sebra_set_insert(sebra_engine *engine, sebra_term set, sebra_term element) {
    return collection(engine, KIND_SET, &element, 1, set);
}

sebra_term sebra_bag_insert(sebra_engine *engine, sebra_term bag, sebra_term element) {
    return collection(engine, KIND_BAG, &element, 1, bag);
}

static Term make_parsed(Engine *e, const Recipe *recipe) {
    ReadOptions options = {.double_quotes = builtin_flags(e)->double_quotes};
    ReadClause clause;
    if (read_text(e, recipe->text, options, &clause) == READ_ERROR) {
        throw_syntax_error(e, &clause.error);
    }
    if (!collection_impose_sorts(e, clause.term)) {
        throw_type_error(e, "collection", clause.term);
    }
    return clause.term;
}

sebra_term sebra_parse(sebra_engine *engine, const char *text) {
    return build(engine, (Recipe){.make = make_parsed, .text = slice_of(text)});
}
