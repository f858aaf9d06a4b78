/* Types, and the program's declarations of them.
 *
 * A resolved type is a term: `int`, `str` or another atom; a list, for a product; sum(Constructors)
 * in standard order, of which an enumeration is a case; a collection; '$VAR'(Name), for the type
 * variable of a declaration that is being checked; or a variable, where it is not known. */
#ifndef SEBRA_VERIFY_TYPES_H
#define SEBRA_VERIFY_TYPES_H

#include "term/variable.h"
#include "verify/program.h"

/* Its arguments are the kind (`set`, `bag` or a variable) and the type of the elements. */
#define COLLECTION_TYPE FUNCTOR(internal, 2)
#define SUM_TYPE FUNCTOR(sum, 1)

typedef struct {
    Engine *e;
    WordMap definitions;  /* by the functor of the name: the fact that defines it */
    WordMap declared;     /* by functor: Signature-Names, from the program */
    WordMap built_in;     /* by functor: the signature of a constraint or a library predicate */
    WordMap constructors; /* by functor: the sum that has it, or NIL if several do */
} Types;

/* Reads the declarations, and reports those that are wrong. */
void types_read(Types *types, Reporter *reporter);

/* Expands the names and abbreviations in a type. NO_TERM, with the reason in `problem`, if it is no
 * type. */
Term type_resolve(Types *types, Term written, Text *problem);

/* A fresh instance of the signature that a goal of the program has, or NO_TERM. */
Term types_signature(const Types *types, Functor functor);
/* As types_signature, for what the library means by the goal. */
Term types_library_signature(const Types *types, Functor functor);
/* The signature that the clauses of a predicate must meet, or NO_TERM. */
Term types_rigid_signature(const Types *types, Functor functor);

/* The constructor of a sum that has this functor, or NO_TERM. */
Term sum_constructor(Term sum, Functor functor);

/* Whether no constructor of a sum has arguments. */
bool is_enumeration(Term sum);

/* The sorts that the values of a type have. */
Sorts sorts_of_type(Term type);

static inline Term collection_type(Engine *e, Term kind, Term element) {
    return compound_new(e, COLLECTION_TYPE, (Term[]){kind, element});
}

/* Whether it is `str` or a basic type, whose values are only compared. */
static inline bool is_opaque_type(Term type) {
    return is_atom(type) && type != ATOM(int) && type != NIL;
}

/* Appends a type as a program would write it. */
void describe_type(Engine *e, Text *text, Term type);

#endif
