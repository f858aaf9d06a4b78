/* From core formulas to Z3's logic. docs/deciding.md explains the encoding.
 *
 * Every term is a value of one datatype, in which a set or a bag is only a name. What a collection
 * holds is said in one of two ways:
 *   scope 0   by a predicate, with quantifiers. Every solution of the formula satisfies this
 *             encoding, so `unsat` is a proof.
 *   scope k   by k slots, without quantifiers. A model is a candidate for evaluation to judge. */
#ifndef SEBRA_SOLVER_SMT_ENCODER_H
#define SEBRA_SOLVER_SMT_ENCODER_H

#include "solver/decide/decide.h"
#include "solver/smt/context.h"
#include "solver/table.h"
#include "term/collection.h"

/* The constructors. Z3 tries them in this order. */
typedef enum {
    FORM_ATOM,     /* the code of an atom, a string or a float */
    FORM_INTEGER,  /* its value */
    FORM_FRACTION, /* its value */
    FORM_SET,      /* a name */
    FORM_BAG,      /* a name */
    FORM_PAIR,     /* its components */
    FORM_CONS,     /* the head and tail of a list that is no pair */
    FORM_COMPOUND, /* the code of a functor, and a chain of FORM_CONS */
    FORM_COUNT
} Form;

typedef struct {
    Z3_sort sort;
    Z3_func_decl make[FORM_COUNT], test[FORM_COUNT], field[FORM_COUNT][2];
} Universe;

/* The values that one literal needs for itself, and what is known of them. */
typedef struct Frame {
    AstVec locals, facts;
    WordMap lifted; /* the value of each term that has a local */
    struct Frame *outer;
} Frame;

typedef struct {
    Engine *e;
    Z3 *z;
    const Universe *universe;
    unsigned scope;
    const WordMap *widths;                   /* of the variables, if integers are bit-vectors */
    Z3_func_decl member, repeats, size, sum; /* with scope 0 */
    Z3_func_decl *slot, *is_filled;          /* otherwise */

    TermVec vars;            /* the free ones */
    WordMap values;          /* of the variables in reach */
    WordMap reals;           /* of the free variables that occur only in braces */
    Tree codes;              /* counts 1 + the position in `coded` */
    TermVec coded;           /* constants, and the indicators of functors */
    Tree ground_collections; /* counts 1 + the position in `ground_values` */
    AstVec ground_values;
    WordMap roles;       /* how each value was used */
    AstVec collections;  /* the values that were used as one */
    Z3_ast allows_float; /* a variable in braces may be a float */
    Frame *frame;
    unsigned quantifiers;  /* that enclose what is being built */
    size_t nesting, depth; /* within a term, and within the formula */
    bool has_bags, has_floats, has_products;
} Encoder;

/* What must hold of one element. */
typedef Z3_ast (*Visit)(Encoder *c, Z3_ast element, const void *data);

static inline Z3_ast ast_of(Term word) {
    return (Z3_ast)(uintptr_t)word;
}

static inline Term word_of(Z3_ast ast) {
    return (Term)(uintptr_t)ast;
}

/* Whether the encoding has outgrown its limit, and will be thrown away. */
static inline bool is_full(const Encoder *c) {
    return c->z->room < 0;
}

/* universe.c */

Universe smt_universe(Z3 *z);
/* `b` is NULL for a form with one field. */
Z3_ast smt_make(Encoder *c, Form form, Z3_ast a, Z3_ast b);
/* FORM_COUNT unless the value is visibly an application of a constructor. */
Form smt_form_of(Encoder *c, Z3_ast value);
Z3_ast smt_is(Encoder *c, Form form, Z3_ast value);
Z3_ast smt_field(Encoder *c, Form form, unsigned index, Z3_ast value);
Z3_ast smt_has_sorts(Encoder *c, Z3_ast value, Sorts sorts);

/* value.c */

/* A value of NULL takes the variable out of reach. */
void smt_bind(Encoder *c, Term var, Z3_ast value);
/* A new variable that stands for the value. */
Term smt_name(Encoder *c, Z3_ast value);
void smt_frame_open(Encoder *c, Frame *frame);
/* "Some values of the frame's locals satisfy its facts and `body`". */
Z3_ast smt_frame_close(Encoder *c, Z3_ast body);
Z3_ast smt_local(Encoder *c);
void smt_assume(Encoder *c, Z3_ast fact);
Z3_ast smt_value(Encoder *c, Term t);
Z3_ast smt_has_functor(Encoder *c, Z3_ast value, Functor functor);
/* The value of a variable that stands where a collection does. */
Z3_ast smt_collection_value(Encoder *c, Term var);
/* That `t` has one of the sorts, and that a lazy set or a tail in it fits. */
Z3_ast smt_is_sorted(Encoder *c, Term t, Sorts sorts);
/* That two collections of one kind are equal if they hold the same. */
Z3_ast smt_extensionality(Encoder *c, Z3_ast a, Z3_ast b);
/* The same for all the collections that are also elements, and that none holds itself. */
Z3_ast smt_nesting_axioms(Encoder *c);

/* collection.c: the terms here are well sorted */

void smt_declare_collections(Encoder *c);
Z3_ast smt_member(Encoder *c, Z3_ast element, Term collection);
Z3_ast smt_each(Encoder *c, Term collection, Visit visit, const void *data);
Z3_ast smt_count(Encoder *c, Z3_ast element, Term bag);
/* The size or the sum. */
Z3_ast smt_measure(Encoder *c, ConstraintId id, Term collection);

/* definitions.c */

/* Exactly when a constraint holds of well-sorted arguments. */
Z3_ast smt_constraint(Encoder *c, ConstraintId id, const Term *args);

/* arithmetic.c: a goal with a function that Z3 lacks is taken as true */

/* With `has_measures`, size(C), sum(C) and count(X,M) are expressions. */
Z3_ast smt_comparison(Encoder *c, Term goal, bool has_measures);
Z3_ast smt_braces(Encoder *c, Term goal);

/* formula.c */

Z3_ast smt_encode(Encoder *c, Term formula);

/* model.c */

/* Reads the model of the last check, and fills in the problem's if evaluation accepts it. */
bool smt_extract_model(Encoder *c, Problem *problem);

#endif
