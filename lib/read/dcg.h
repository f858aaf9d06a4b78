/* Grammar rules as clauses. Errors are thrown. */
#ifndef SEBRA_READ_DCG_H
#define SEBRA_READ_DCG_H

#include "term/state.h"

/* The clause for a dereferenced `Head --> Body`. */
Term dcg_translate_rule(Engine *e, Term rule);

/* The goal that parses `body` from the list `before`, leaving `after`: phrase/3 calls it. A body
 * that is a variable gives a call of phrase/3, so phrase/3 itself must refuse one. */
Term dcg_translate_body(Engine *e, Term body, Term before, Term after);

#endif
