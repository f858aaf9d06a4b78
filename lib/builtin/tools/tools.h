/* Built-ins for somebody who is working at the prompt. */
#ifndef SEBRA_BUILTIN_TOOLS_TOOLS_H
#define SEBRA_BUILTIN_TOOLS_TOOLS_H

#include "term/state.h"

/* help/0 and help/1. */
void help_init(Engine *e);
/* trace/0 and notrace/0. */
void trace_init(Engine *e);
/* Has a trace call variables by their names in a list of Name = Variable, which must be older than
 * the running query. Returns the list that it replaces. */
Term trace_use_names(Engine *e, Term names);

#endif
