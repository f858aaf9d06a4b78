/* The state machine that a program declares. */
#ifndef SEBRA_VERIFY_SPEC_H
#define SEBRA_VERIFY_SPEC_H

#include "verify/types.h"

/* A parameter or a state variable. */
typedef struct {
    Term name, primed_name; /* atoms; a parameter has no primed name, and NO_TERM here */
    Term before, after;     /* variables */
    Term type;              /* a variable if none is declared */
} SpecVariable;

typedef enum { ROLE_AXIOM, ROLE_INVARIANT, ROLE_INITIAL, ROLE_OPERATION, ROLE_THEOREM } Role;

/* A predicate that is declared to play a role. */
typedef struct {
    Role role;
    Term name;
    Term goal;             /* a call of it, on the machine's variables where the names say so */
    Term own;              /* a list of Name = Variable for its other arguments */
    SourceClauses clauses; /* of an unpacked machine, only for a theorem */
} Part;

/* All of it is in scratch memory and on the heap. */
typedef struct {
    Engine *e;
    Types types;
    SpecVariable *variables;
    size_t variable_count;
    Part *parts; /* by role, and then as declared */
    size_t part_count;
    bool has_bags;
    Term not_bags; /* a core formula that says which of the parts' arguments are no bags */
} Spec;

/* Reads the machine, and reports what is wrong with its declarations. */
void spec_read(Spec *spec, Reporter *reporter);

/* The machine as one term, which can be kept in a Record, and the machine again from such a term.
 */
Term spec_pack(const Spec *spec);
void spec_unpack(Engine *e, Term packed, Spec *spec);

/* Whether the part has the variable's primed name among its arguments. */
bool part_changes(const Spec *spec, const Part *part, const SpecVariable *variable);

/* The goal of an invariant, on the state that an operation leaves. */
Term invariant_after(const Spec *spec, const Part *invariant, const Part *operation);

#endif
