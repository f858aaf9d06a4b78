#include "solver/smt/smt.h"

#include "solver/decide/decide.h"

void smt_free(Engine *e) {
    (void)e;
}

Verdict smt_decide(Engine *e, Problem *problem, unsigned effort) {
    (void)e;
    (void)problem;
    (void)effort;
    return VERDICT_UNKNOWN;
}
