/* Looking at terms from C. */
#include "api/api.h"

#include "builtin/builtin.h"
#include "term/collection.h"
#include "term/number.h"

sebra_type sebra_type_of(sebra_term term) {
    if (term == SEBRA_NO_TERM) {
        return SEBRA_TYPE_NONE;
    }
    Term t = deref(term);
    if (is_var(t)) {
        return SEBRA_TYPE_VARIABLE;
    }
    if (t == NIL || is_cons(t)) {
        return SEBRA_TYPE_LIST;
    }
    if (is_atom(t)) {
        return SEBRA_TYPE_ATOM;
    }
    if (is_rational(t)) {
        return is_integer(t) ? SEBRA_TYPE_INTEGER : SEBRA_TYPE_RATIONAL;
    }
    if (tag_of(t) == TAG_BOX) {
        return is_float(t) ? SEBRA_TYPE_FLOAT : SEBRA_TYPE_STRING;
    }
    if (is_listed(t)) {
        return listed_kind(t) == KIND_SET ? SEBRA_TYPE_SET : SEBRA_TYPE_BAG;
    }
    return is_lazy_set(t) ? SEBRA_TYPE_SET : SEBRA_TYPE_COMPOUND;
}

/* Dereferenced. The absent term becomes an atom, which the callers below then refuse. */
static Term value_of(sebra_term term) {
    return term == SEBRA_NO_TERM ? NO_TERM : deref(term);
}

bool sebra_get_integer(sebra_term term, int64_t *value) {
    return integer_to_int64(value_of(term), value);
}

bool sebra_get_float(sebra_term term, double *value) {
    Term t = value_of(term);
    if (!is_number(t)) {
        return false;
    }
    NumberView view;
    *value = is_float(t) ? float_value(t) : mpq_get_d(rational_view(t, &view));
    return true;
}

const char *sebra_get_text(sebra_engine *engine, sebra_term term, size_t *length) {
    Term t = value_of(term);
    Slice text = {NULL, 0};
    if (is_string(t)) {
        text = string_text(t);
    } else if (t != NO_TERM && (is_atom(t) || is_compound(t))) {
        text = atom_text(engine->core, functor_name(functor_of(t)));
    }
    if (length != NULL) {
        *length = text.length;
    }
    return text.bytes;
}

size_t sebra_arity(sebra_term term) {
    Term t = value_of(term);
    return is_compound(t) ? functor_arity(functor_of(t)) : 0;
}

sebra_term sebra_argument(sebra_term term, size_t index) {
    return index < sebra_arity(term) ? arg(deref(term), index) : SEBRA_NO_TERM;
}

typedef struct {
    Term term;
    Term *elements;
    size_t capacity, count;
    Term tail;
} Listing;

/* Returns the rest, or NO_TERM. */
static Term collect_elements(Engine *e, Term t, TermVec *elements) {
    if (t == NIL || is_cons(t)) {
        Term end = list_collect(e, t, elements);
        return end == NIL ? NO_TERM : end;
    }
    if (!is_listed(t) && !is_lazy_set(t)) {
        throw_type_error(e, "collection", t);
    }
    Collection parts = {KIND_SET, EMPTY_TREE, NIL, NO_TERM};
    if (is_listed(t) && listed_kind(t) == KIND_BAG) {
        parts = collection_normalize(e, t);
    } else if (!collection_ground_tree(e, t, LISTING_LIMIT, &parts.tree)) {
        parts =
            is_listed(t) ? collection_normalize(e, t) : (Collection){KIND_SET, EMPTY_TREE, NIL, t};
    }
    collection_elements(e, &parts, elements);
    return parts.tail;
}

static void list_elements(Engine *e, void *data) {
    Listing *listing = data;
    TermVec elements = {0};
    listing->tail = collect_elements(e, deref(listing->term), &elements);
    listing->count = elements.count;
    for (size_t i = 0; i < elements.count && i < listing->capacity; i++) {
        listing->elements[i] = elements.items[i];
    }
}

sebra_status sebra_get_elements(sebra_engine *engine, sebra_term term, sebra_term *elements,
                                size_t capacity, size_t *count, sebra_term *tail) {
    Listing listing = {term, elements, capacity, 0, NO_TERM};
    sebra_status status =
        term == SEBRA_NO_TERM ? SEBRA_ERROR : api_protect(engine, list_elements, &listing);
    *count = listing.count;
    if (tail != NULL) {
        *tail = listing.tail == NO_TERM ? SEBRA_NO_TERM : listing.tail;
    }
    return status;
}

typedef struct {
    sebra_engine *engine;
    Term term;
} Writing;

static void write_kept(Engine *e, void *data) {
    const Writing *writing = data;
    WordMap names = variable_names(e, writing->term, NIL);
    WriteOptions options = {
        .quoted = true, .notation = builtin_flags(e)->notation, .names = &names};
    Text text = {0};
    write_term(e, &text, writing->term, &options);
    if (kept_set(&writing->engine->text, (Slice){text.bytes, text.length}) == NULL) {
        throw_out_of_memory(e);
    }
}

const char *sebra_write(sebra_engine *engine, sebra_term term) {
    bool written = term != SEBRA_NO_TERM &&
                   api_protect(engine, write_kept, &(Writing){engine, term}) == SEBRA_TRUE;
    return written ? engine->text.bytes : NULL;
}
