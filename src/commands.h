/* The modes of the command. Each is given a started session, and notes its results there. */
#ifndef SEBRA_COMMANDS_H
#define SEBRA_COMMANDS_H

#include "session.h"

void command_run(Session *session);
void command_test(Session *session);
/* The options hold exactly one file, which has not been loaded yet. */
void command_verify(Session *session);

#endif
