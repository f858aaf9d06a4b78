/* Running a query and printing what comes of it. */
#ifndef SEBRA_ANSWERS_H
#define SEBRA_ANSWERS_H

#include "session.h"

/* Prints as many answers as the options or the person at the prompt ask for, and notes the result.
 * A NULL query is one that could not be parsed. Returns true if the query still stands at an answer
 * that was abbreviated. */
bool answer_query(Session *session, sebra_query *query);

void answer_file_query(Session *session, sebra_query *query);

/* With --echo, prints a query's text after `lead`. */
void echo_query(Session *session, const char *lead, const char *text, size_t length);

/* Prints the answer that a query stands at again, with nothing left out. */
void answer_in_full(Session *session, sebra_query *query);

#endif
