/* Built-ins for somebody who is working at the prompt. */
#ifndef SEBRA_BUILTIN_TOOLS_TOOLS_H
#define SEBRA_BUILTIN_TOOLS_TOOLS_H

#include "term/state.h"

/* help/0 and help/1. */
void help_init(Engine *e);
/* trace/0 and notrace/0. */
void trace_init(Engine *e);

#endif
