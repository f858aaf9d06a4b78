/* From a model of Z3's to ground terms. Where a value stands for no term, some other takes its
 * place: evaluation has the last word. */
#include "solver/smt/encoder.h"

#include "solver/formula/evaluate.h"
#include "term/number.h"
#include "term/text.h"

typedef struct {
    Encoder *c;
    WordMap terms; /* of the values read so far */
    size_t atoms_made, depth;
} Decoder;

static Term decode(Decoder *d, Z3_ast value);

static Term new_atom(Decoder *d) {
    Engine *e = d->c->e;
    Term atom;
    do {
        Text name = {0};
        text_printf(e, &name, "n%zu", d->atoms_made++);
        atom = atom_new(e, text_string(&name));
    } while (tree_count(e, d->c->codes, atom) > 0);
    return atom;
}

static Term number_in(Decoder *d, Form form, Z3_ast value) {
    return smt_read_numeral(d->c->z, smt_field(d->c, form, 0, value));
}

/* The constant or indicator with the value's code, or NO_TERM. */
static Term coded_in(Decoder *d, Form form, Z3_ast value) {
    Term code = number_in(d, form, value);
    const TermVec *coded = &d->c->coded;
    return is_small(code) && (size_t)small_value(code) < coded->count
               ? coded->items[small_value(code)]
               : NO_TERM;
}

static Term decode_collection(Decoder *d, Kind kind, Z3_ast value) {
    Encoder *c = d->c;
    Z3 *z = c->z;
    TermVec elements = {0};
    /* A collection that holds itself holds the empty one instead. */
    map_put(c->e, &d->terms, word_of(value), collection_of_tree(c->e, kind, EMPTY_TREE));
    for (unsigned i = 0; i < c->scope; i++) {
        if (smt_evaluate(z, smt_apply(z, c->is_filled[i], value, NULL)) != z->yes) {
            break;
        }
        vec_push(c->e, &elements,
                 decode(d, smt_evaluate(z, smt_apply(z, c->slot[i], value, NULL))));
    }
    return collection_new(c->e, kind, elements.items, elements.count, NO_TERM);
}

static Term decode_compound(Decoder *d, Z3_ast value) {
    Encoder *c = d->c;
    Term indicator = coded_in(d, FORM_COMPOUND, value);
    if (!is_compound(indicator)) {
        return new_atom(d);
    }
    size_t arity = (size_t)small_value(arg(indicator, 1));
    Term *args = scratch_alloc(c->e, arity, sizeof(Term));
    Z3_ast chain = smt_field(c, FORM_COMPOUND, 1, value);
    for (size_t i = 0; i < arity; i++) {
        bool has_more = smt_form_of(c, chain) == FORM_CONS;
        args[i] = has_more ? decode(d, smt_field(c, FORM_CONS, 0, chain)) : new_atom(d);
        chain = has_more ? smt_field(c, FORM_CONS, 1, chain) : chain;
    }
    return compound_new(c->e, FUNCTOR_OF(arg(indicator, 0), arity), args);
}

static Term decode_form(Decoder *d, Form form, Z3_ast value) {
    Term first;
    Term second;
    switch (form) {
    case FORM_ATOM:
        first = coded_in(d, form, value);
        return is_compound(first) ? NO_TERM : first;
    case FORM_INTEGER:
    case FORM_FRACTION:
        return number_in(d, form, value);
    case FORM_SET:
    case FORM_BAG:
        return decode_collection(d, form == FORM_SET ? KIND_SET : KIND_BAG, value);
    case FORM_PAIR:
    case FORM_CONS:
        first = decode(d, smt_field(d->c, form, 0, value));
        second = decode(d, smt_field(d->c, form, 1, value));
        return form == FORM_PAIR ? pair_new(d->c->e, first, second)
                                 : cons_new(d->c->e, first, second);
    case FORM_COMPOUND:
        return decode_compound(d, value);
    default:
        return NO_TERM;
    }
}

static Term decode(Decoder *d, Z3_ast value) {
    Term t = map_get(&d->terms, word_of(value));
    if (t == 0) {
        t = ++d->depth < MAX_NESTING ? decode_form(d, smt_form_of(d->c, value), value) : NO_TERM;
        d->depth--;
        t = t == NO_TERM ? new_atom(d) : t;
        map_put(d->c->e, &d->terms, word_of(value), t);
    }
    return t;
}

bool smt_extract_model(Encoder *c, Problem *problem) {
    Decoder decoder = {.c = c};
    Model model = {.vars = c->vars};
    for (size_t i = 0; i < c->vars.count; i++) {
        Z3_ast real = ast_of(map_get(&c->reals, c->vars.items[i]));
        Z3_ast value = real != NULL ? real : ast_of(map_get(&c->values, c->vars.items[i]));
        value = smt_evaluate(c->z, value);
        Term t = real != NULL ? smt_read_numeral(c->z, value) : decode(&decoder, value);
        if (t == NO_TERM) {
            return false;
        }
        vec_push(c->e, &model.values, t);
    }
    if (formula_evaluate(c->e, problem->formula, &model) != VERDICT_TRUE) {
        return false;
    }
    problem->model = model;
    return true;
}
