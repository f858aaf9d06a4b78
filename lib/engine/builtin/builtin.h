/* The built-ins that belong to the machine. */
#ifndef SEBRA_ENGINE_BUILTIN_BUILTIN_H
#define SEBRA_ENGINE_BUILTIN_BUILTIN_H

#include "engine/predicate.h"

void form_builtins_define(Engine *e);
void control_builtins_define(Engine *e);
void exception_builtins_define(Engine *e);
void findall_builtins_define(Engine *e);
void clause_builtins_define(Engine *e);
void predicate_builtins_define(Engine *e);
void global_builtins_define(Engine *e);
void globals_free(Engine *e);

/* Forgets the answers under a CHOICE_FINDALL, which must be the newest of its kind. */
void findall_abandon(Engine *e, const Choice *choice);

/* For a goal of findall/3 or its kin whose own goal is known: a body with the same effect, in which
 * that goal can be compiled. For any other goal, the goal itself. */
Term findall_unfolded(Engine *e, const Predicate *meant, Term goal);

/* Succeeds once for each element of a list that unifies with `t`. For BUILTIN_CONTROL built-ins. */
bool unify_with_each(Engine *e, Term t, Term list);

#endif
