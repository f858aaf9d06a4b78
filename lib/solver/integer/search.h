/* A bounded search for one solution, to learn whether unlabelled domains have any. */
#ifndef SEBRA_SOLVER_INTEGER_SEARCH_H
#define SEBRA_SOLVER_INTEGER_SEARCH_H

#include "term/memory.h"

/* Tries to fix all the domains, and leaves them as they were. With VERDICT_TRUE, `codes` has each
 * one's code in the solution, or NO_TERM for a large one.
 *
 * Two sorts of domain need not be passed. That of a subexpression follows from the others. An open
 * one has only to differ from a few values, and has endless others. */
Verdict fd_search(Engine *e, const TermVec *domains, uint64_t budget, Term *codes);

#endif
