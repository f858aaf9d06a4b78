/* Setting the machine up and taking it down, and its switches. */
#include "engine/machine.h"

#include "engine/builtin/builtin.h"
#include "engine/collect.h"
#include "engine/compile/compile.h"
#include "engine/control.h"

static void reserve_stack(Engine *e, Region *stack) {
    if (!region_reserve(stack, e->heap_region.bytes)) {
        throw_out_of_memory(e);
    }
}

void machine_init(Engine *e) {
    Machine *m = e->machine = memory_alloc(e, sizeof(Machine));
    reserve_stack(e, &m->frames);
    reserve_stack(e, &m->choices);
    m->choice = m->cleanup = choice_base(m);
    *m->choice = (Choice){.kind = CHOICE_BARRIER,
                          .frame_top = (Term *)m->frames.base,
                          .heap_top = e->heap_base + ROOT_COUNT,
                          .trail_top = e->trail_base};
    m->old_top = m->choice->heap_top;
    collector_init(e);
    predicates_init(e);
    form_builtins_define(e);
    control_builtins_define(e);
    exception_builtins_define(e);
    findall_builtins_define(e);
    clause_builtins_define(e);
    predicate_builtins_define(e);
    global_builtins_define(e);
}

void machine_free(Engine *e) {
    Machine *m = e->machine;
    if (m == NULL) {
        return;
    }
    predicates_free(e);
    literals_free(e);
    globals_free(e);
    collector_free(e);
    memory_free(e, m->answers, m->answer_capacity * sizeof(Term));
    region_release(&m->frames);
    region_release(&m->choices);
    e->allocated -= m->stack_bytes;
    memory_free(e, m, sizeof(Machine));
    e->machine = NULL;
}

void stacks_account(Engine *e) {
    Machine *m = e->machine;
    size_t bytes = (size_t)((char *)m->choice - m->choices.base);
    if (m->query_depth > 0) {
        Term *top = m->frame->slots > m->choice->frame_top ? m->frame->slots : m->choice->frame_top;
        bytes += (size_t)((char *)top - m->frames.base);
    }
    e->allocated += bytes - m->stack_bytes;
    m->stack_bytes = bytes;
}

void machine_maintain(Engine *e) {
    engine_check_stop(e);
    stacks_account(e);
    collect_if_due(e);
    graveyard_sweep(e);
}

void machine_set_solver(Engine *e, const SolverHooks *hooks) {
    e->machine->solver = *hooks;
}

void machine_set_unknown(Engine *e, UnknownPolicy policy) {
    e->machine->unknown = policy;
}

UnknownPolicy machine_unknown(const Engine *e) {
    return e->machine->unknown;
}

void machine_set_safe(Engine *e) {
    e->machine->safe = true;
}

bool machine_is_safe(const Engine *e) {
    return e->machine->safe;
}

void machine_set_tracer(Engine *e, Tracer tracer) {
    Machine *m = e->machine;
    if (m->tracer == tracer) {
        return;
    }
    m->tracer = tracer;
    m->trace_depth = 0;
    for (Predicate *p = m->oldest_predicate; p != NULL; p = predicate_twin(p)->next) {
        predicate_changed(e, p);
    }
}
