/* What a collection holds: membership, "for each element", and counts. */
#include "solver/smt/encoder.h"

#include "term/number.h"

/* An interval this short is taken element by element, in either scope. */
#define SHORT_INTERVAL 32

/* Elements that are there if their guards hold, and the collection that holds the others. */
typedef struct {
    AstVec elements, guards;
    Term rest; /* NO_TERM, a lazy set, or with scope 0 a variable */
} Contents;

void smt_declare_collections(Encoder *c) {
    Z3 *z = c->z;
    Z3_sort values[] = {c->universe->sort, c->universe->sort};
    c->member = smt_function(z, 2, values, z->boolean);
    c->repeats = smt_function(z, 2, values, z->integer);
    c->size = smt_function(z, 1, values, z->integer);
    c->sum = smt_function(z, 1, values, z->integer);
    c->slot = scratch_alloc(c->e, c->scope, sizeof(Z3_func_decl));
    c->is_filled = scratch_alloc(c->e, c->scope, sizeof(Z3_func_decl));
    for (unsigned i = 0; i < c->scope; i++) {
        c->slot[i] = smt_function(z, 1, values, values[0]);
        c->is_filled[i] = smt_function(z, 1, values, z->boolean);
    }
}

static void add_element(Encoder *c, Contents *contents, Z3_ast element, Z3_ast guard) {
    smt_push(c->z, &contents->elements, element);
    smt_push(c->z, &contents->guards, guard);
}

static void add_listed(Encoder *c, Contents *contents) {
    collection_flatten(c->e, contents->rest);
    Collection parts = listed_parts(contents->rest);
    contents->rest = parts.tail;
    c->z->room -= tree_total(parts.tree);
    TermVec elements = {0};
    if (!is_full(c)) {
        collection_elements(c->e, &parts, &elements);
    }
    for (size_t i = 0; i < elements.count && !is_full(c); i++) {
        add_element(c, contents, smt_value(c, elements.items[i]), c->z->yes);
    }
}

/* A slot counts only if those before it are filled, which leaves fewer models that are alike. */
static void add_slots(Encoder *c, Contents *contents) {
    Z3_ast value = smt_collection_value(c, contents->rest);
    Z3_ast guard = c->z->yes;
    for (unsigned i = 0; i < c->scope; i++) {
        guard = smt_and(c->z, guard, smt_apply(c->z, c->is_filled[i], value, NULL));
        add_element(c, contents, smt_apply(c->z, c->slot[i], value, NULL), guard);
    }
    contents->rest = NO_TERM;
}

static Contents contents_of(Encoder *c, Term collection) {
    Contents contents = {.rest = deref(collection)};
    if (is_listed(contents.rest)) {
        add_listed(c, &contents);
    }
    if (is_var(contents.rest) && c->scope > 0) {
        add_slots(c, &contents);
    }
    /* What is no collection at all has made the literal false already. */
    if (is_full(c) || (!is_var(contents.rest) && !is_lazy_set(contents.rest))) {
        contents.rest = NO_TERM;
    }
    return contents;
}

static bool is_product(Term t) {
    return functor_of(t) == FUNCTOR(cp, 2);
}

static Z3_ast bound_of(Encoder *c, Term interval, size_t side) {
    return smt_field(c, FORM_INTEGER, 0, smt_value(c, arg(interval, side)));
}

static Z3_ast lies_within(Encoder *c, Z3_ast n, Term interval) {
    Z3_ast above = smt_at_most(c->z, bound_of(c, interval, 0), n);
    return smt_and(c->z, above, smt_at_most(c->z, n, bound_of(c, interval, 1)));
}

static Z3_ast member_of_rest(Encoder *c, Z3_ast element, Term rest) {
    Z3 *z = c->z;
    if (rest == NO_TERM) {
        return z->no;
    }
    if (is_var(rest)) {
        return smt_apply(z, c->member, element, smt_collection_value(c, rest));
    }
    Z3_ast holds = smt_is(c, is_product(rest) ? FORM_PAIR : FORM_INTEGER, element);
    if (!is_product(rest)) {
        return smt_and(z, holds, lies_within(c, smt_field(c, FORM_INTEGER, 0, element), rest));
    }
    for (unsigned i = 0; i < 2 && holds != z->no; i++) {
        holds = smt_and(z, holds, smt_member(c, smt_field(c, FORM_PAIR, i, element), arg(rest, i)));
    }
    return holds;
}

static Z3_ast is_at(Encoder *c, Z3_ast element, const Contents *contents, size_t index) {
    return smt_and(c->z, contents->guards.items[index],
                   smt_equal(c->z, element, contents->elements.items[index]));
}

/* Membership in the contents from a position on. */
static Z3_ast member_from(Encoder *c, Z3_ast element, const Contents *contents, size_t first) {
    AstVec cases = {0};
    for (size_t i = first; i < contents->elements.count && !is_full(c); i++) {
        smt_push(c->z, &cases, is_at(c, element, contents, i));
    }
    smt_push(c->z, &cases, member_of_rest(c, element, contents->rest));
    return smt_any(c->z, &cases);
}

Z3_ast smt_member(Encoder *c, Z3_ast element, Term collection) {
    Contents contents = contents_of(c, collection);
    return member_from(c, element, &contents, 0);
}

static Z3_ast each_in_variable(Encoder *c, Term var, Visit visit, const void *data) {
    Z3_ast element = smt_constant(c->z, c->universe->sort);
    Z3_ast guard = member_of_rest(c, element, var);
    c->quantifiers++;
    Z3_ast body = smt_implies(c->z, guard, visit(c, element, data));
    c->quantifiers--;
    return smt_forall(c->z, &(AstVec){&element, 1, 1}, guard, body);
}

static Z3_ast visit_integer(Encoder *c, Z3_ast n, Term interval, Visit visit, const void *data) {
    Z3_ast guard = lies_within(c, n, interval);
    return smt_implies(c->z, guard, visit(c, smt_make(c, FORM_INTEGER, n, NULL), data));
}

static Z3_ast each_in_interval(Encoder *c, Term interval, Visit visit, const void *data) {
    Z3 *z = c->z;
    Term size = is_ground_interval(interval) ? interval_size(c->e, interval) : NO_TERM;
    bool is_short = is_small(size) && small_value(size) <= SHORT_INTERVAL;
    if (!is_short && c->scope == 0) {
        Z3_ast n = smt_constant(z, z->integer);
        c->quantifiers++;
        Z3_ast body = visit_integer(c, n, interval, visit, data);
        c->quantifiers--;
        return smt_forall(z, &(AstVec){&n, 1, 1}, NULL, body);
    }
    int64_t length = is_short ? small_value(size) : c->scope;
    AstVec parts = {0};
    for (int64_t i = 0; i < length && !is_full(c); i++) {
        Z3_ast n =
            is_short ? smt_numeral(z, integer_add(c->e, arg(interval, 0), small_new(i)), z->integer)
                     : smt_add(z, bound_of(c, interval, 0), smt_small(z, i));
        smt_push(z, &parts, visit_integer(c, n, interval, visit, data));
    }
    return smt_all(z, &parts);
}

typedef struct {
    Term values;
    Z3_ast key;
    Visit visit;
    const void *data;
} ProductVisit;

static Z3_ast visit_value(Encoder *c, Z3_ast value, const void *data) {
    const ProductVisit *product = data;
    return product->visit(c, smt_make(c, FORM_PAIR, product->key, value), product->data);
}

static Z3_ast visit_key(Encoder *c, Z3_ast key, const void *data) {
    ProductVisit product = *(const ProductVisit *)data;
    product.key = key;
    return smt_each(c, product.values, visit_value, &product);
}

Z3_ast smt_each(Encoder *c, Term collection, Visit visit, const void *data) {
    Contents contents = contents_of(c, collection);
    Term rest = contents.rest;
    AstVec parts = {0};
    for (size_t i = 0; i < contents.elements.count && !is_full(c); i++) {
        Z3_ast holds = visit(c, contents.elements.items[i], data);
        smt_push(c->z, &parts, smt_implies(c->z, contents.guards.items[i], holds));
    }
    if (is_var(rest)) {
        smt_push(c->z, &parts, each_in_variable(c, rest, visit, data));
    } else if (is_product(rest)) {
        ProductVisit product = {arg(rest, 1), NULL, visit, data};
        smt_push(c->z, &parts, smt_each(c, arg(rest, 0), visit_key, &product));
    } else if (rest != NO_TERM) {
        smt_push(c->z, &parts, each_in_interval(c, rest, visit, data));
    }
    return smt_all(c->z, &parts);
}

Z3_ast smt_count(Encoder *c, Z3_ast element, Term bag) {
    Z3 *z = c->z;
    Z3_ast zero = smt_small(z, 0);
    Z3_ast one = smt_small(z, 1);
    Contents contents = contents_of(c, bag);
    AstVec shares = {0};
    for (size_t i = 0; i < contents.elements.count && !is_full(c); i++) {
        smt_push(z, &shares, smt_if(z, is_at(c, element, &contents, i), one, zero));
    }
    if (is_var(contents.rest)) {
        Z3_ast repeats = smt_apply(z, c->repeats, element, smt_collection_value(c, contents.rest));
        repeats = smt_if(z, smt_at_most(z, repeats, one), one, repeats);
        smt_push(z, &shares, smt_if(z, member_of_rest(c, element, contents.rest), repeats, zero));
    }
    return smt_total(z, &shares);
}

static Z3_ast visit_none(Encoder *c, Z3_ast element, const void *data) {
    (void)element;
    (void)data;
    return c->z->no;
}

/* All that is said here is how an empty collection measures. The rest is counting_decide's. */
static Z3_ast measure_variable(Encoder *c, ConstraintId id, Term var) {
    Z3 *z = c->z;
    Z3_ast zero = smt_small(z, 0);
    Z3_ast measure =
        smt_apply(z, id == C_SIZE ? c->size : c->sum, smt_collection_value(c, var), NULL);
    Z3_ast is_empty = smt_each(c, var, visit_none, NULL);
    Z3_ast is_zero = smt_equal(z, measure, zero);
    smt_assume(c, smt_implies(z, is_empty, is_zero));
    if (id == C_SIZE) {
        smt_assume(c, smt_implies(z, is_zero, is_empty));
        smt_assume(c, smt_at_most(z, zero, measure));
    }
    return measure;
}

static Z3_ast measure_lazy(Encoder *c, ConstraintId id, Term lazy) {
    Z3 *z = c->z;
    if (is_product(lazy) && id == C_SUM) {
        return smt_small(z, 0);
    }
    if (is_product(lazy)) {
        Z3_ast keys = smt_measure(c, id, arg(lazy, 0));
        return smt_multiply(z, keys, smt_measure(c, id, arg(lazy, 1)));
    }
    Z3_ast low = bound_of(c, lazy, 0);
    Z3_ast high = bound_of(c, lazy, 1);
    Z3_ast size = smt_add(z, smt_subtract(z, high, low), smt_small(z, 1));
    size = smt_if(z, smt_at_most(z, low, high), size, smt_small(z, 0));
    return id == C_SIZE
               ? size
               : smt_divide(z, smt_multiply(z, size, smt_add(z, low, high)), smt_small(z, 2));
}

Z3_ast smt_measure(Encoder *c, ConstraintId id, Term collection) {
    Z3 *z = c->z;
    Contents contents = contents_of(c, collection);
    Z3_ast counts_repeats = smt_is_sorted(c, collection, SORT_BAG);
    AstVec shares = {0};
    for (size_t i = 0; i < contents.elements.count && !is_full(c); i++) {
        Z3_ast element = contents.elements.items[i];
        Z3_ast is_last = smt_not(z, member_from(c, element, &contents, i + 1));
        Z3_ast counts = smt_and(z, contents.guards.items[i], smt_or(z, counts_repeats, is_last));
        Z3_ast share = id == C_SIZE ? smt_small(z, 1) : smt_field(c, FORM_INTEGER, 0, element);
        smt_push(z, &shares, smt_if(z, counts, share, smt_small(z, 0)));
    }
    if (contents.rest != NO_TERM) {
        smt_push(z, &shares,
                 is_var(contents.rest) ? measure_variable(c, id, contents.rest)
                                       : measure_lazy(c, id, contents.rest));
    }
    return smt_total(z, &shares);
}
