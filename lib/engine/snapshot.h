/* Copies of terms that keep the constraints on their variables. */
#ifndef SEBRA_ENGINE_SNAPSHOT_H
#define SEBRA_ENGINE_SNAPSHOT_H

#include "term/state.h"

/* The list of goals that constrain the variables of `t`; NIL if it has no attributed variable. */
Term snapshot_residue(Engine *e, Term t);

/* Has a list of such goals run when the calling BUILTIN_CONTROL built-in has succeeded. */
void snapshot_repost(Engine *e, Term goals);

/* A copy of `t`, whose constraints are posted as by snapshot_repost. */
Term snapshot_copy(Engine *e, Term t);

#endif
