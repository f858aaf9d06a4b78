/* A program's unit tests, in the style of plunit. The loader keeps them apart from its clauses. */
#ifndef SEBRA_BUILTIN_TOOLS_UNIT_TESTS_H
#define SEBRA_BUILTIN_TOOLS_UNIT_TESTS_H

#include "builtin/load/load.h"
#include "term/walk.h"

typedef struct {
    Term unit, name, file; /* atoms */
    Location location;
    Record *parts; /* [Options, Body, Names] */
} Test;

void tests_init(Engine *e);
void tests_free(Engine *e);

/* Has test/1 and test/2 taken for tests outside a unit too. The host then runs them, and
 * run_tests/0 does nothing. */
void tests_collect_everywhere(Engine *e);
/* Keeps the clause and returns true if it is a test. */
bool tests_take_clause(Engine *e, Term clause, Term names, const Place *place);
void tests_forget(Engine *e, Term file);

size_t tests_count(const Engine *e);
Test tests_at(const Engine *e, size_t index);

typedef struct {
    Outcome outcome;
    bool skipped;
    Text detail; /* what was expected and what happened, or why it was skipped */
} TestResult;

TestResult test_run(Engine *e, Test test);

#endif
