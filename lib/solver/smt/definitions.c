/* The constraints in first-order terms.
 *
 * Definitions are written without operators, which a program may change. Besides the constraints
 * of the table and the comparisons they use and, or, not, and two quantifiers:
 *   each(P, C, F)   F holds of every element of C that matches P
 *   some(P, C, F)   F holds of one
 * P is a variable or a pair. Its variables that have no value yet are the ones quantified. That an
 * argument is a relation is added from the constraint's signature. */
#include "solver/smt/encoder.h"

#include "read/read.h"
#include "solver/formula/structure.h"
#include "term/number.h"
#include "term/walk.h"

#include <assert.h>
#include <string.h>

#define DEFINE(id, parameters, body) [C_##id] = "d(" parameters "," body ")"
#define COUNTS_AGREE(bag, count) "each(X," bag ", =:=(count(X,L)," count "))"
#define RESTRICTION(test)                                                                          \
    "and(subset(S,R), each([X,Y],S," test "), each([X,Y],R, or(not(" test "), in([X,Y],S))))"

static const char *const definitions[C_NONE] = {
    DEFINE(UN, "A,B,C", "and(subset(A,C), subset(B,C), each(X,C, or(in(X,A), in(X,B))))"),
    DEFINE(INTERS, "A,B,C", "and(subset(C,A), subset(C,B), each(X,A, or(nin(X,B), in(X,C))))"),
    DEFINE(DIFF, "A,B,C", "and(subset(C,A), disj(C,B), each(X,A, or(in(X,B), in(X,C))))"),
    DEFINE(SDIFF, "A,B,C",
           "and(each(X,A, or(in(X,B), in(X,C))), each(X,B, or(in(X,A), in(X,C))),"
           "    each(X,C, or(and(in(X,A), nin(X,B)), and(in(X,B), nin(X,A)))))"),
    DEFINE(SUBSET, "A,B", "each(X,A, in(X,B))"),
    DEFINE(SSUBSET, "A,B", "and(subset(A,B), nsubset(B,A))"),
    DEFINE(DISJ, "A,B", "each(X,A, nin(X,B))"),
    DEFINE(LESS, "A,E,C", "and(in(E,A), nin(E,C), subset(C,A), each(X,A, or(=(X,E), in(X,C))))"),

    DEFINE(SIZE, "C,N", "=:=(N, size(C))"),
    DEFINE(SUM, "C,N", "and(each(X,C, int(X)), =:=(N, sum(C)))"),
    DEFINE(SMIN, "C,N", "and(in(N,C), each(X,C, =<(N,X)))"),
    DEFINE(SMAX, "C,N", "and(in(N,C), each(X,C, =<(X,N)))"),

    DEFINE(REL, "R", "true"),
    DEFINE(PFUN, "R", "each([X,Y],R, each([X,Z],R, =(Y,Z)))"),
    DEFINE(DOM, "R,A", "and(each([X,Y],R, in(X,A)), each(X,A, some([X,Y],R, true)))"),
    DEFINE(RAN, "R,A", "and(each([X,Y],R, in(Y,A)), each(Y,A, some([X,Y],R, true)))"),
    DEFINE(INV, "R,S", "and(each([X,Y],R, in([Y,X],S)), each([Y,X],S, in([X,Y],R)))"),
    DEFINE(ID, "A,R", "and(each(X,A, in([X,X],R)), each([X,Y],R, and(=(X,Y), in(X,A))))"),
    DEFINE(COMP, "R,S,T",
           "and(each([X,Y],R, each([Y,Z],S, in([X,Z],T))),"
           "    each([X,Z],T, some([X,Y],R, in([Y,Z],S))))"),
    DEFINE(DRES, "A,R,S", RESTRICTION("in(X,A)")),
    DEFINE(DARES, "A,R,S", RESTRICTION("nin(X,A)")),
    DEFINE(RRES, "R,A,S", RESTRICTION("in(Y,A)")),
    DEFINE(RARES, "R,A,S", RESTRICTION("nin(Y,A)")),
    DEFINE(RIMG, "R,A,B",
           "and(each([X,Y],R, or(nin(X,A), in(Y,B))), each(Y,B, some([X,Y],R, in(X,A))))"),
    DEFINE(OPLUS, "R,S,T",
           "and(subset(S,T), each([X,Y],R, or(in([X,Y],T), some([X,Z],S, true))),"
           "    each([X,Y],T, or(in([X,Y],S), and(in([X,Y],R), each([X,Z],S, false)))))"),
    DEFINE(APPLY, "R,X,Y", "and(pfun(R), in([X,Y],R))"),
    DEFINE(APPLY_TO, "R,X,Y", "and(in([X,Y],R), each([X,Z],R, =(Y,Z)))"),
    DEFINE(DOMPF, "R,A", "and(pfun(R), dom(R,A))"),
    DEFINE(COMPPF, "R,S,T", "and(pfun(R), pfun(S), comp(R,S,T))"),
    DEFINE(DRESPF, "A,R,S", "and(pfun(R), dres(A,R,S))"),
    /* Only necessary, as it must be in first-order logic. There is no negation to need more. */
    DEFINE(CLOSURE, "R,T",
           "and(subset(R,T), each([X,Y],T, each([Y,Z],T, in([X,Z],T))),"
           "    each([X,Z],T, or(in([X,Z],R),"
           "                     and(some([X,Y],R, in([Y,Z],T)), some([Y,Z],R, in([X,Y],T))))))"),

    DEFINE(COUNT, "X,M,N", "=:=(N, count(X,M))"),
    DEFINE(SUPPORT, "M,A", "and(subset(M,A), subset(A,M))"),
    DEFINE(BAG_SUM, "M,K,L",
           "and(subset(M,L), subset(K,L)," COUNTS_AGREE("L", "+(count(X,M), count(X,K))") ")"),
    DEFINE(BAG_UN, "M,K,L",
           "and(subset(M,L), subset(K,L)," COUNTS_AGREE("L", "max(count(X,M), count(X,K))") ")"),
    DEFINE(BAG_INTERS, "M,K,L",
           "and(subset(L,M)," COUNTS_AGREE("M", "min(count(X,M), count(X,K))") ")"),
    DEFINE(BAG_DIFF, "M,K,L",
           "and(subset(L,M)," COUNTS_AGREE("M", "max(0, -(count(X,M), count(X,K)))") ")"),
    DEFINE(SUBBAG, "M,K", "each(X,M, =<(count(X,M), count(X,K)))"),
};

static Z3_ast encode_body(Encoder *c, Term body);

typedef struct {
    Term pattern, body;
    bool is_negated;
} Quantified;

static bool lacks_value(const Encoder *c, Term t) {
    return is_var(t) && map_get(&c->values, t) == 0;
}

static Z3_ast encode_quantified_body(Encoder *c, const Quantified *q, const TermVec *bound) {
    Z3_ast holds = encode_body(c, q->body);
    for (size_t i = 0; i < bound->count; i++) {
        smt_bind(c, bound->items[i], NULL);
    }
    return q->is_negated ? smt_not(c->z, holds) : holds;
}

static Z3_ast match_part(Encoder *c, Term part, Z3_ast value, TermVec *bound) {
    if (!lacks_value(c, part)) {
        return smt_equal(c->z, smt_value(c, part), value);
    }
    smt_bind(c, part, value);
    vec_push(c->e, bound, part);
    return c->z->yes;
}

static Z3_ast visit_match(Encoder *c, Z3_ast element, const void *data) {
    const Quantified *q = data;
    TermVec bound = {0};
    Z3_ast matches = is_var(q->pattern) ? match_part(c, q->pattern, element, &bound)
                                        : smt_is(c, FORM_PAIR, element);
    for (unsigned i = 0; i < 2 && !is_var(q->pattern); i++) {
        Term part = i == 0 ? pair_key(q->pattern) : pair_value(q->pattern);
        Z3_ast agrees = match_part(c, part, smt_field(c, FORM_PAIR, i, element), &bound);
        matches = smt_and(c->z, matches, agrees);
    }
    return smt_implies(c->z, matches, encode_quantified_body(c, q, &bound));
}

/* The pair itself is the trigger, so that Z3 takes instances only where the known parts agree. */
static Z3_ast each_pair_of_variable(Encoder *c, const Quantified *q, Term var) {
    Term parts[] = {pair_key(q->pattern), pair_value(q->pattern)};
    TermVec bound = {0};
    AstVec constants = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (lacks_value(c, parts[i])) {
            smt_push(c->z, &constants, smt_constant(c->z, c->universe->sort));
            match_part(c, parts[i], constants.items[constants.count - 1], &bound);
        }
    }
    c->quantifiers++;
    Z3_ast guard = smt_member(c, smt_value(c, q->pattern), var);
    Z3_ast body = smt_implies(c->z, guard, encode_quantified_body(c, q, &bound));
    c->quantifiers--;
    return smt_forall(c->z, &constants, guard, body);
}

static Z3_ast encode_quantifier(Encoder *c, Term t, bool is_some) {
    Quantified q = {arg(t, 0), arg(t, 2), is_some};
    Term range = arg(t, 1);
    Z3_ast holds = c->scope == 0 && is_var(range) && !is_var(q.pattern)
                       ? each_pair_of_variable(c, &q, range)
                       : smt_each(c, range, visit_match, &q);
    return is_some ? smt_not(c->z, holds) : holds;
}

static Z3_ast encode_body(Encoder *c, Term body) {
    Functor functor = functor_of(body);
    Term name = functor_name(functor);
    ConstraintId id = constraint_find(functor);
    if (is_atom(body) || is_full(c)) {
        return body == ATOM(truth) ? c->z->yes : c->z->no;
    }
    if (id != C_NONE) {
        return smt_constraint(c, id, args_of(body));
    }
    if (is_arithmetic_goal(body)) {
        return smt_comparison(c, body, true);
    }
    if (name == ATOM(not )) {
        return smt_not(c->z, encode_body(c, arg(body, 0)));
    }
    if (name != ATOM(or) && !atom_is(c->e, name, "and")) {
        return encode_quantifier(c, body, atom_is(c->e, name, "some"));
    }
    AstVec parts = {0};
    for (size_t i = 0; i < functor_arity(functor); i++) {
        smt_push(c->z, &parts, encode_body(c, arg(body, i)));
    }
    return name == ATOM(or) ? smt_any(c->z, &parts) : smt_all(c->z, &parts);
}

/* The body of a definition, about these arguments and with new variables of its own. */
static Term definition_about(Engine *e, ConstraintId id, const Term *args) {
    ReadClause clause;
    Slice text = {definitions[id], strlen(definitions[id])};
    ScratchMark mark = scratch_mark(e);
    ReadStatus status = read_text(e, text, (ReadOptions){0}, &clause);
    assert(status == READ_TERM);
    (void)status;
    size_t arity = functor_arity(functor_of(clause.term)) - 1;
    Term parameters[MAX_CONSTRAINT_ARITY];
    Term values[MAX_CONSTRAINT_ARITY];
    for (size_t i = 0; i < arity; i++) {
        parameters[i] = arg(clause.term, i);
        values[i] = deref(args[i]);
    }
    Term body = term_substitute(e, arg(clause.term, arity), parameters, values, arity);
    scratch_release(e, mark);
    return body;
}

static Z3_ast visit_pair(Encoder *c, Z3_ast element, const void *data) {
    (void)data;
    return smt_is(c, FORM_PAIR, element);
}

static Z3_ast encode_defined(Encoder *c, ConstraintId id, const Term *args) {
    const char *signature = constraint_info(id)->signature;
    Z3_ast holds = encode_body(c, definition_about(c->e, id, args));
    for (size_t i = 0; signature[i] != '\0'; i++) {
        if (signature[i] == 'r' || signature[i] == 'R') {
            holds = smt_and(c->z, holds, smt_each(c, args[i], visit_pair, NULL));
        }
    }
    return holds;
}

static Z3_ast lacks_functor(Encoder *c, Z3_ast value, Term name, Term arity) {
    if (!is_atom(name) || !is_small(arity) || small_value(arity) <= 0 ||
        small_value(arity) > MAX_ARITY) {
        return c->z->yes;
    }
    return smt_not(c->z, smt_has_functor(c, value, FUNCTOR_OF(name, small_value(arity))));
}

Z3_ast smt_constraint(Encoder *c, ConstraintId id, const Term *args) {
    if (constraint_is_negative(id)) {
        return smt_not(c->z, smt_constraint(c, constraint_info(id)->negation, args));
    }
    if (definitions[id] != NULL) {
        return encode_defined(c, id, args);
    }
    Z3_ast first = smt_value(c, args[0]);
    switch (id) {
    case C_EQUAL:
        return smt_equal(c->z, first, smt_value(c, args[1]));
    case C_IN:
        return smt_member(c, first, args[1]);
    case C_PAIR:
        return smt_is(c, FORM_PAIR, first);
    case C_NFUNCTOR:
        return lacks_functor(c, first, deref(args[1]), deref(args[2]));
    default:
        assert(constraint_tested_sorts(id) != 0);
        return smt_has_sorts(c, first, constraint_tested_sorts(id));
    }
}
