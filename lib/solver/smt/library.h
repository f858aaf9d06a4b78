/* Z3 is loaded when it is first needed, since linking it would double the time to start. */
#ifndef SEBRA_SOLVER_SMT_LIBRARY_H
#define SEBRA_SOLVER_SMT_LIBRARY_H

#include "term/state.h"

#include <z3.h>

#if defined(__GNUC__)
#define POINTER_TO(function) __typeof__(&(function))
#else
#define POINTER_TO(function) typeof(&(function))
#endif

typedef struct Smt {
    void *handle;
#define Z3_FUNCTION(name) POINTER_TO(Z3_##name) name; /* NOLINT(bugprone-macro-parentheses) */
#include "solver/smt/functions.def"
} Z3Library;

/* NULL if Z3 is not installed, or lacks one of the functions. */
const Z3Library *smt_library(Engine *e);

#endif
