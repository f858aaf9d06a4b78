/* The conversation with a person at a terminal. */
#ifndef SEBRA_PROMPT_H
#define SEBRA_PROMPT_H

#include "session.h"

/* Answers queries until Ctrl-D or halt. Their results do not count towards the exit status. */
void prompt_run(Session *session);

#endif
