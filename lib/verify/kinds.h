/* What sorts a machine's untyped variables have, judging by their use. */
#ifndef SEBRA_VERIFY_KINDS_H
#define SEBRA_VERIFY_KINDS_H

#include "verify/spec.h"

/* Whether the program has a bag, a bag constraint or a bag type anywhere. */
bool program_has_bags(Engine *e);

/* The core formula that denies being a bag to each argument of the machine's parts that no part
 * can use as one. */
Term arguments_without_bags(const Spec *spec);

/* A ground value of the sort that the machine uses a variable with, to show where any will do. */
Term usual_value(const Spec *spec, Term var);

#endif
