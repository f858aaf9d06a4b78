/* Checking the clauses that have types. */
#ifndef SEBRA_VERIFY_CHECK_H
#define SEBRA_VERIFY_CHECK_H

#include "verify/types.h"

/* Reports every type error in the clauses that have a signature or a dec/2 goal. */
void check_types(Types *types, Reporter *reporter);

#endif
