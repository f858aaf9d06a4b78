/* Sharing the effort between the search for a proof and the search for a small model. */
#include "solver/tableau/prover.h"

#define STEPS_AT_EFFORT_0 100000
/* A first search stops at witnesses this deep, since the formula is then more likely to have a
 * model in which they coincide than a longer proof. */
#define FIRST_DEPTH_LIMIT 4

typedef struct {
    Engine *e;
    Problem *problem;
    Verdict verdict;
    int64_t steps;
    bool lost_models; /* in the last search */
    bool doubts_shapes;
} Attempt;

/* Runs one search, which may use the attempt's steps down to `reserve`. */
static SearchResult attempt_search(Attempt *attempt, unsigned depth_limit, unsigned reuse_depth,
                                   int64_t reserve) {
    ScratchMark mark = scratch_mark(attempt->e);
    Prover p = {.e = attempt->e,
                .steps = attempt->steps - reserve,
                .depth_limit = depth_limit,
                .reuse_depth = reuse_depth,
                .doubts_shapes = attempt->doubts_shapes,
                .activity_step = 1};
    branch_init(&p);
    node_table_init(&p);
    SearchResult result = search_run(&p, attempt->problem);
    attempt->steps = reserve + (p.steps > 0 ? p.steps : 0);
    attempt->lost_models = p.lost_models;
    if (result == SEARCH_MODEL) {
        attempt->verdict = VERDICT_TRUE;
        return result;
    }
    scratch_release(attempt->e, mark);
    if (result == SEARCH_CLOSED && p.presumed_wrongly) {
        attempt->doubts_shapes = true;
        return attempt_search(attempt, depth_limit, reuse_depth, reserve);
    }
    if (result == SEARCH_CLOSED && !p.lost_models && !(p.has_fractions && p.used_arithmetic)) {
        attempt->verdict = VERDICT_FALSE;
    }
    return result;
}

static void seek_small_model(Attempt *attempt, int64_t reserve) {
    for (unsigned depth = 1; attempt->verdict == VERDICT_UNKNOWN && attempt->steps > reserve &&
                             depth <= FIRST_DEPTH_LIMIT * FIRST_DEPTH_LIMIT;
         depth++) {
        attempt_search(attempt, NO_DEPTH_LIMIT, depth, (reserve + attempt->steps) / 2);
        if (!attempt->lost_models) {
            return; /* the bound played no part, so a higher one would not either */
        }
    }
}

Verdict tableau_decide(Engine *e, Problem *problem, unsigned effort) {
    int64_t steps = (int64_t)STEPS_AT_EFFORT_0 << (2 * effort);
    Attempt attempt = {.e = e, .problem = problem, .verdict = VERDICT_UNKNOWN, .steps = steps};
    e->statistics.tableau_calls++;
    SearchResult first = attempt_search(&attempt, FIRST_DEPTH_LIMIT, NO_DEPTH_LIMIT, steps / 4);
    if (first != SEARCH_CLOSED) {
        seek_small_model(&attempt, first == SEARCH_TOO_DEEP ? attempt.steps / 2 : 0);
    }
    if (attempt.verdict == VERDICT_UNKNOWN && first == SEARCH_TOO_DEEP) {
        attempt_search(&attempt, NO_DEPTH_LIMIT, NO_DEPTH_LIMIT, 0);
    }
    if (attempt.verdict == VERDICT_UNKNOWN) {
        problem->reason = SEARCH_LIMIT_REASON;
    }
    return attempt.verdict;
}
