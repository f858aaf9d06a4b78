/* The loaded program as the verifier reads it, and messages about places in it. */
#ifndef SEBRA_VERIFY_PROGRAM_H
#define SEBRA_VERIFY_PROGRAM_H

#include "builtin/load/load.h"
#include "term/heap.h"

typedef struct {
    Term head, body;
    Term file; /* an atom, or NO_TERM */
    size_t line;
    Term names; /* a list of Name = Variable */
} SourceClause;

typedef struct {
    SourceClause *items;
    size_t count;
} SourceClauses;

/* Fresh copies of the clauses of a predicate of the program; none if it has no such predicate. */
SourceClauses program_clauses(Engine *e, Functor functor);
/* As program_clauses, keeping only the facts. */
SourceClauses program_facts(Engine *e, const char *name, size_t arity);
/* The functors of the program's predicates that have clauses, oldest first. */
TermVec program_predicates(Engine *e);

/* Whether `accepts` holds of a subterm of `t`. The elements of ground collections count. */
bool term_contains(Engine *e, Term t, bool (*accepts)(Term subterm, Term data), Term data);

/* The name of one of the clause's variables, or NO_TERM. */
Term clause_name_of(const SourceClause *clause, Term var);

/* As engine_protect, but lets an interrupt or a halt through. It is for work that is only an aid:
 * what stops it comes up again, with its place, in the obligations that it affects. */
bool try_quietly(Engine *e, void (*body)(Engine *, void *), void *data);

typedef struct {
    Engine *e;
    size_t errors;
} Reporter;

/* Sends a message about the start of a clause, or about no place if `clause` is NULL. */
void report(Reporter *reporter, Severity severity, const SourceClause *clause, const Text *text);
void report_at(Reporter *reporter, Severity severity, Place place, const Text *text);

/* Appends Name/Arity. */
void describe_predicate(Engine *e, Text *text, Functor functor);

#endif
