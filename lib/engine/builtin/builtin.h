/* The built-ins that belong to the machine. */
#ifndef SEBRA_ENGINE_BUILTIN_BUILTIN_H
#define SEBRA_ENGINE_BUILTIN_BUILTIN_H

#include "term/state.h"

void form_builtins_define(Engine *e);
void control_builtins_define(Engine *e);
void exception_builtins_define(Engine *e);
void findall_builtins_define(Engine *e);
void clause_builtins_define(Engine *e);
void predicate_builtins_define(Engine *e);
void global_builtins_define(Engine *e);
void globals_free(Engine *e);

/* Forgets the answers that findall/3 has stored from this position on. */
void answers_drop(Engine *e, size_t start);

/* Succeeds once for each element of a list that unifies with `t`. For BUILTIN_CONTROL built-ins. */
bool unify_with_each(Engine *e, Term t, Term list);

#endif
