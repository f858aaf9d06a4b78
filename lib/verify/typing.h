/* Types as constraints on values, and values made to fit their types. */
#ifndef SEBRA_VERIFY_TYPING_H
#define SEBRA_VERIFY_TYPING_H

#include "solver/decide/decide.h"
#include "verify/types.h"

/* `typings` is a list of Variable-Type throughout. */

/* Gives each variable the sort of its type. */
void typing_restrict(Engine *e, Term typings);

/* A core formula with what the types say of its variables: that finite types are finite and that
 * relations hold pairs, and if `complete`, also the sort and shape of all that lies within them. */
Term typing_constrain(Engine *e, Term formula, Term typings, bool complete);

/* A value for each of the variables that has its type, and is as near to the model's as can be.
 * Anonymous values of basic types become t:n1, t:n2 and so on, avoiding the names in `formula`.
 * Where neither the type nor the model says anything, a variable is left. */
Model typing_conform(Engine *e, Term formula, Term typings, const Model *model);

#endif
