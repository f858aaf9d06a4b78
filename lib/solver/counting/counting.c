#include "solver/decide/decide.h"

Verdict counting_decide(Engine *e, Problem *problem, unsigned effort) {
    (void)e;
    (void)problem;
    (void)effort;
    return VERDICT_UNKNOWN;
}
