/* The values of terms. A collection that stands as a value becomes a local of its literal, with a
 * fact that says what it holds. */
#include "solver/smt/encoder.h"

#include "term/number.h"
#include "term/order.h"

/* A part of a term that lies deeper than this is a local about which nothing is said. */
#define MAX_TERM_NESTING 200
/* Extensionality is stated for each two of this many nested collections. */
#define MAX_NESTED 24

enum { ROLE_ELEMENT = 1, ROLE_COLLECTION = 2 };

static Z3_ast with_role(Encoder *c, Z3_ast value, Term role) {
    Term roles = map_get(&c->roles, word_of(value));
    if ((roles & role) == 0 && (c->quantifiers == 0 || role == ROLE_COLLECTION)) {
        map_put(c->e, &c->roles, word_of(value), roles | role);
        if (role == ROLE_COLLECTION) {
            smt_push(c->z, &c->collections, value);
        }
    }
    return value;
}

void smt_bind(Encoder *c, Term var, Z3_ast value) {
    map_put(c->e, &c->values, var, word_of(value));
}

Term smt_name(Encoder *c, Z3_ast value) {
    Term var = var_new(c->e);
    smt_bind(c, var, value);
    return var;
}

void smt_frame_open(Encoder *c, Frame *frame) {
    *frame = (Frame){.outer = c->frame};
    c->frame = frame;
}

Z3_ast smt_frame_close(Encoder *c, Z3_ast body) {
    Frame *frame = c->frame;
    c->frame = frame->outer;
    body = smt_and(c->z, smt_all(c->z, &frame->facts), body);
    return c->quantifiers == 0 ? body : smt_exists(c->z, &frame->locals, body);
}

Z3_ast smt_local(Encoder *c) {
    Z3_ast local = smt_constant(c->z, c->universe->sort);
    smt_push(c->z, &c->frame->locals, local);
    return local;
}

void smt_assume(Encoder *c, Z3_ast fact) {
    smt_push(c->z, &c->frame->facts, fact);
}

static Z3_ast code_of(Encoder *c, Term constant) {
    int64_t count = tree_count(c->e, c->codes, constant);
    if (count == 0) {
        vec_push(c->e, &c->coded, constant);
        count = (int64_t)c->coded.count;
        c->codes = tree_put(c->e, c->codes, constant, count);
    }
    return smt_small(c->z, count - 1);
}

Z3_ast smt_has_functor(Encoder *c, Z3_ast value, Functor functor) {
    Z3 *z = c->z;
    if (functor == FUNCTOR(cons, 2)) {
        return smt_or(z, smt_is(c, FORM_PAIR, value), smt_is(c, FORM_CONS, value));
    }
    Z3_ast name = smt_field(c, FORM_COMPOUND, 0, value);
    return smt_and(z, smt_is(c, FORM_COMPOUND, value),
                   smt_equal(z, name, code_of(c, indicator_new(c->e, functor))));
}

static Z3_ast constant_value(Encoder *c, Term t) {
    if (is_integer(t)) {
        return smt_make(c, FORM_INTEGER, smt_numeral(c->z, t, c->z->integer), NULL);
    }
    if (is_rational(t)) {
        return smt_make(c, FORM_FRACTION, smt_numeral(c->z, t, c->z->real), NULL);
    }
    c->has_floats = c->has_floats || is_float(t);
    return smt_make(c, FORM_ATOM, code_of(c, t), NULL);
}

/* [H|T] is a pair just when T is a list of one element. */
static Z3_ast list_value(Encoder *c, Term t) {
    Z3 *z = c->z;
    Z3_ast head = smt_value(c, arg(t, 0));
    if (is_pair(t)) {
        return smt_make(c, FORM_PAIR, head, smt_value(c, pair_value(t)));
    }
    Z3_ast tail = smt_value(c, arg(t, 1));
    Z3_ast cons = smt_make(c, FORM_CONS, head, tail);
    Form form = smt_form_of(c, tail);
    if (form != FORM_CONS && form != FORM_COUNT) {
        return cons;
    }
    Z3_ast ends = smt_equal(z, smt_field(c, FORM_CONS, 1, tail), constant_value(c, NIL));
    Z3_ast pair = smt_make(c, FORM_PAIR, head, smt_field(c, FORM_CONS, 0, tail));
    Z3_ast local = smt_local(c); /* a trigger may hold no conditional */
    Z3_ast is_single = smt_and(z, smt_is(c, FORM_CONS, tail), ends);
    smt_assume(c, smt_equal(z, local, smt_if(z, is_single, pair, cons)));
    return local;
}

static Z3_ast compound_value(Encoder *c, Term t) {
    Z3_ast args = constant_value(c, NIL);
    for (size_t i = functor_arity(functor_of(t)); i-- > 0 && !is_full(c);) {
        args = smt_make(c, FORM_CONS, smt_value(c, arg(t, i)), args);
    }
    return smt_make(c, FORM_COMPOUND, code_of(c, indicator_new(c->e, functor_of(t))), args);
}

static Z3_ast hold_the_same(Encoder *c, Sorts kind, Term a, Term b) {
    ConstraintId within = kind == SORT_SET ? C_SUBSET : C_SUBBAG;
    Z3_ast forth = smt_constraint(c, within, (Term[]){a, b});
    return smt_and(c->z, forth, smt_constraint(c, within, (Term[]){b, a}));
}

/* int(L,H) and cp(A,B) are ordinary compounds if their arguments do not fit. A proof must allow for
 * that, but no solution is to rest on it. */
static Z3_ast collection_value(Encoder *c, Term t) {
    Z3 *z = c->z;
    Sorts kind = sorts_of(t);
    Z3_ast local = smt_local(c);
    Z3_ast fits = smt_is_sorted(c, t, kind);
    Z3_ast holds = hold_the_same(c, kind, smt_name(c, local), t);
    smt_assume(c, smt_implies(z, fits, smt_and(z, smt_has_sorts(c, local, kind), holds)));
    bool must_fit = c->scope > 0 || is_listed(t);
    smt_assume(c, smt_or(z, fits, must_fit ? z->no : smt_is(c, FORM_COMPOUND, local)));
    return local;
}

/* Equal ground collections share one value, which belongs to the whole formula. */
static Z3_ast ground_collection_value(Encoder *c, Term key) {
    int64_t known = tree_count(c->e, c->ground_collections, key);
    if (known > 0) {
        return c->ground_values.items[known - 1];
    }
    Frame *frame = c->frame;
    unsigned quantifiers = c->quantifiers;
    while (c->frame->outer != NULL) {
        c->frame = c->frame->outer;
    }
    c->quantifiers = 0;
    Z3_ast value = with_role(c, collection_value(c, key), ROLE_ELEMENT);
    c->quantifiers = quantifiers;
    c->frame = frame;
    smt_push(c->z, &c->ground_values, value);
    c->ground_collections =
        tree_put(c->e, c->ground_collections, key, (int64_t)c->ground_values.count);
    return value;
}

static Z3_ast structure_value(Encoder *c, Term t) {
    if (is_cons(t)) {
        return list_value(c, t);
    }
    if (!is_listed(t) && !is_lazy_set(t)) {
        return compound_value(c, t);
    }
    Term key = is_listed(t) && arg(t, 2) == NO_TERM ? term_as_key(c->e, t) : NO_TERM;
    return key == NO_TERM ? collection_value(c, t) : ground_collection_value(c, key);
}

Z3_ast smt_value(Encoder *c, Term t) {
    t = deref(t);
    if (is_var(t)) {
        return with_role(c, ast_of(map_get(&c->values, t)), ROLE_ELEMENT);
    }
    if (!is_compound(t) && !is_listed(t)) {
        return constant_value(c, t);
    }
    bool is_collection = tag_of(t) == TAG_COLL;
    Z3_ast value = is_collection ? ast_of(map_get(&c->frame->lifted, t)) : NULL;
    if (value == NULL) {
        c->nesting++;
        value = c->nesting > MAX_TERM_NESTING || is_full(c) ? smt_local(c) : structure_value(c, t);
        c->nesting--;
    }
    if (is_collection) {
        map_put(c->e, &c->frame->lifted, t, word_of(value));
    }
    return with_role(c, value, ROLE_ELEMENT);
}

Z3_ast smt_collection_value(Encoder *c, Term var) {
    return with_role(c, ast_of(map_get(&c->values, var)), ROLE_COLLECTION);
}

Z3_ast smt_is_sorted(Encoder *c, Term t, Sorts sorts) {
    Z3 *z = c->z;
    t = deref(t);
    if (is_var(t)) {
        return smt_has_sorts(c, ast_of(map_get(&c->values, t)), sorts);
    }
    if ((sorts_of(t) & sorts) == 0) {
        return z->no;
    }
    if (is_listed(t)) {
        collection_flatten(c->e, t);
        Collection parts = listed_parts(t);
        return parts.tail == NO_TERM ? z->yes : smt_is_sorted(c, parts.tail, parts.kind);
    }
    if (!is_lazy_set(t)) {
        return z->yes;
    }
    if (c->nesting > MAX_TERM_NESTING) {
        z->room = -1;
        return z->yes;
    }
    Sorts inner = functor_of(t) == FUNCTOR(cp, 2) ? SORT_SET : SORT_INT;
    c->nesting++;
    Z3_ast first = smt_is_sorted(c, arg(t, 0), inner);
    Z3_ast fits = smt_and(z, first, smt_is_sorted(c, arg(t, 1), inner));
    c->nesting--;
    return fits;
}

Z3_ast smt_extensionality(Encoder *c, Z3_ast a, Z3_ast b) {
    Z3 *z = c->z;
    Z3_ast look_alike = z->no;
    for (Sorts kind = SORT_SET; kind <= (c->has_bags ? SORT_BAG : SORT_SET); kind++) {
        Z3_ast both = smt_has_sorts(c, a, kind);
        both = smt_and(z, both, smt_has_sorts(c, b, kind));
        if (both != z->no) {
            Term first = smt_name(c, a);
            Z3_ast same = hold_the_same(c, kind, first, smt_name(c, b));
            look_alike = smt_or(z, look_alike, smt_and(z, both, same));
        }
    }
    return smt_implies(z, look_alike, smt_equal(z, a, b));
}

/* Terms are well founded: each has a rank above those of its members and components. */
static Z3_ast foundation(Encoder *c) {
    Z3 *z = c->z;
    Z3_func_decl rank = smt_function(z, 1, &c->universe->sort, z->integer);
    Z3_ast parts[] = {smt_constant(z, c->universe->sort), smt_constant(z, c->universe->sort)};
    AstVec bound = {parts, COUNT_OF(parts), COUNT_OF(parts)};
    Z3_ast pair = smt_make(c, FORM_PAIR, parts[0], parts[1]);
    Z3_ast member = smt_apply(z, c->member, parts[0], parts[1]);
    Z3_ast ranks[] = {smt_apply(z, rank, parts[0], NULL), smt_apply(z, rank, parts[1], NULL),
                      smt_apply(z, rank, pair, NULL)};
    Z3_ast in_order = smt_implies(z, member, smt_not(z, smt_at_most(z, ranks[1], ranks[0])));
    Z3_ast above =
        smt_and(z, smt_at_most(z, ranks[0], ranks[2]), smt_at_most(z, ranks[1], ranks[2]));
    return smt_and(z, smt_forall(z, &bound, member, in_order), smt_forall(z, &bound, pair, above));
}

Z3_ast smt_nesting_axioms(Encoder *c) {
    AstVec nested = {0};
    for (size_t i = 0; i < c->collections.count && nested.count < MAX_NESTED; i++) {
        if ((map_get(&c->roles, word_of(c->collections.items[i])) & ROLE_ELEMENT) != 0) {
            smt_push(c->z, &nested, c->collections.items[i]);
        }
    }
    AstVec axioms = {0};
    if (nested.count > 0 && c->scope == 0) {
        smt_push(c->z, &axioms, foundation(c));
    }
    for (size_t i = 0; i < nested.count; i++) {
        for (size_t j = 0; j < i; j++) {
            smt_push(c->z, &axioms, smt_extensionality(c, nested.items[j], nested.items[i]));
        }
    }
    return smt_all(c->z, &axioms);
}
