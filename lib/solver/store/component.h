/* Components: the constraints, from every part of the solver, that shared variables connect. */
#ifndef SEBRA_SOLVER_STORE_COMPONENT_H
#define SEBRA_SOLVER_STORE_COMPONENT_H

#include "solver/store/store.h"

/* Everything lies in scratch memory. Start with {0}. */
typedef struct {
    TermVec vars;
    TermVec goals;     /* from the store's nodes, exported */
    TermVec frozen;    /* freeze/2 and when/2 goals */
    TermVec integers;  /* from the integer solver */
    TermVec rationals; /* from the rational solver */
    bool has_kept;
    bool is_weakened; /* its formula leaves out a goal, such as X in 1..N, that lacks a value */
    WordMap seen;     /* variables and nodes */
} Component;

/* Each adds what it is given and all that is connected to it, unless the component has seen it. */
void component_add_node(Engine *e, Component *component, Node node);
void component_add_term(Engine *e, Component *component, Term t);

/* Empties the component. It still passes over what it has seen, so it can gather the next one. */
void component_next(Component *component);

/* Drops goals that are identical to an earlier one. */
void goals_deduplicate(Engine *e, TermVec *goals);

/* The component as a core formula. Frozen goals are left out. */
Term component_formula(Engine *e, Component *component);

#endif
