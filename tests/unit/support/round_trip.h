/* An engine that can only read and write, and the law that joins the two. */
#ifndef SEBRA_TESTS_ROUND_TRIP_H
#define SEBRA_TESTS_ROUND_TRIP_H

#include "read/read.h"
#include "term/write.h"

Engine *syntax_engine_new(void);
void syntax_engine_free(Engine *e);

/* Writes `t` quoted and reads it. NULL if that gives `t` again; else what was written. */
const char *round_trip_failure(Engine *e, Term t, WriteOptions options);

/* The same, in each notation and spacing, and without operators. */
const char *any_round_trip_failure(Engine *e, Term t);

#endif
