/* Eliminating columns from a system of inequalities, by Fourier's method.
 *
 * An inequality is [Form|IsStrict], and says that the form is at least, or above, 0. The system
 * must have a solution in which all its inequalities are strict. */
#ifndef SEBRA_SOLVER_RATIONAL_FOURIER_H
#define SEBRA_SOLVER_RATIONAL_FOURIER_H

#include "solver/rational/affine.h"

/* Replaces the system by what it says about the columns in `kept`, with no inequality that the
 * others imply. False, with the system spoilt, if it grows too large. */
bool fourier_project(Engine *e, TermVec *system, const WordMap *kept);

#endif
