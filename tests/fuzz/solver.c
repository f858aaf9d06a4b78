/* The bytes choose a formula. Each procedure, the rewriting and evaluation must agree on it. */
#include "../property/support/checks.h"

#include "api/api.h"
#include "solver/decide/decide.h"
#include "term/heap.h"

#include <stdio.h>
#include <stdlib.h>

#define MEMORY_LIMIT ((size_t)256 << 20)
/* Z3 is slow to start, so it has only one formula in this many. */
#define SMT_SHARE 16

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(const char *complaint) {
    if (complaint != NULL) {
        fprintf(stderr, "%s\n", complaint);
        abort();
    }
}

static void check_procedures(Generator *g, Term formula, bool with_smt) {
    bool was_given[VERDICT_UNKNOWN + 1] = {false};
    unsigned last = with_smt ? PROCEDURE_SMT : PROCEDURE_COUNTING;
    for (unsigned procedure = PROCEDURE_TABLEAU; procedure <= last; procedure *= 2) {
        Verdict verdict;
        require(check_procedure(g, formula, procedure, &verdict));
        was_given[verdict] = true;
    }
    if (was_given[VERDICT_TRUE] && was_given[VERDICT_FALSE]) {
        require(describe_case(g, "the procedures disagree", formula));
    }
}

static void check_formula(Engine *e, void *bytes) {
    Generator g = {.e = e, .bytes = *(Slice *)bytes};
    g.flavour = (unsigned)choose_below(&g, WITH_EVERYTHING + 1);
    bool with_smt = choose_below(&g, SMT_SHARE) == 1;
    const Manner *manner = &manners[choose_below(&g, manner_count)];
    Term formula = choose_below(&g, 2) == 0 ? planted_formula(&g, 8) : free_formula(&g, 5);
    Verdict verdict;
    require(check_manner(&g, formula, manner, &verdict));
    check_procedures(&g, formula, with_smt);
    require(check_query(&g, formula, &verdict));
}

/* One engine serves every input, since loading the library takes longer than most formulas. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static sebra_engine *engine;
    engine = engine == NULL ? sebra_new(MEMORY_LIMIT) : engine;
    Engine *e = engine->core;
    ScratchMark scratch = scratch_mark(e);
    Mark heap = mark_open(e);
    if (!engine_protect(e, check_formula, &(Slice){(const char *)data, size})) {
        require("a decision procedure threw an error");
    }
    mark_rewind(e, &heap);
    mark_close(e, &heap);
    scratch_release(e, scratch);
    return 0;
}
