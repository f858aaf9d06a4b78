/* What sorts a machine's untyped variables have, judging by their use. */
#ifndef SEBRA_VERIFY_KINDS_H
#define SEBRA_VERIFY_KINDS_H

#include "verify/spec.h"

/* Sets `has_bags` and `not_bags`. An argument that no part can use as a bag is taken to be none. */
void spec_find_bags(Spec *spec);

/* A ground value of the sort that the machine uses a variable with, to show where any will do. */
Term usual_value(const Spec *spec, Term var);

#endif
