/* A query of sebra.h. */
#ifndef SEBRA_API_QUERY_H
#define SEBRA_API_QUERY_H

#include "api/api.h"
#include "engine/machine.h"

struct sebra_query {
    Scope scope; /* first, so that the scope of a query is the query */
    sebra_engine *engine;
    Goal goal;
    Query *running; /* from the first step to the last */
    bool ended;
    sebra_status outcome; /* of the whole: true once it has had a solution, unless worse follows */
    double seconds;

    sebra_answer answer;
    KeptText answer_text;
    sebra_binding *bindings;
    const char **constraints;
};

/* Calls `body` on the query's clock and under what is left of its time. False if it escaped. */
bool query_timed(sebra_query *query, ApiBody body, void *data);

#endif
