/* Verifying a state machine. */
#include "api/api.h"

#include "builtin/builtin.h"
#include "term/write.h"
#include "verify/check.h"
#include "verify/kinds.h"
#include "verify/obligation.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)SECTION_AFTER == (int)SEBRA_SECTION_AFTER, "the sections must correspond");

/* What may stand to the right of `=`. */
#define VALUE_PRIORITY 699

struct Verification {
    Record *spec;
    sebra_obligation *obligations;
    size_t count;
    sebra_counterexample counterexample;
    sebra_binding *bindings;
    sebra_section *sections;
    KeptText values; /* each ended by a NUL */
};

void verification_free(sebra_engine *engine) {
    struct Verification *verification = engine->verification;
    if (verification != NULL) {
        record_free(engine->core, verification->spec);
        free(verification->obligations);
        free(verification->bindings);
        free(verification->sections);
        free(verification->values.bytes);
        free(verification);
    }
    engine->verification = NULL;
}

static void *zeroed(Engine *e, size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (block == NULL) {
        throw_out_of_memory(e);
    }
    return block;
}

typedef struct {
    sebra_engine *engine;
    size_t index;
    sebra_status status;
    const sebra_counterexample *counterexample;
} Request;

static void keep_obligations(Engine *e, sebra_engine *engine, const Spec *spec) {
    Obligations list = spec_obligations(spec);
    engine->verification = zeroed(e, 0, sizeof(struct Verification));
    sebra_obligation *kept = zeroed(e, list.count, sizeof(sebra_obligation));
    engine->verification->obligations = kept;
    for (size_t i = 0; i < list.count; i++) {
        const SourceClause *clause = &list.items[i].subject->clauses.items[0];
        kept[i].name = atom_text(e, atom_new(e, obligation_name(e, &list.items[i]))).bytes;
        kept[i].file = clause->file == NO_TERM ? NULL : atom_text(e, clause->file).bytes;
        kept[i].line = clause->line;
    }
    engine->verification->spec = record_new(e, spec_pack(spec));
    engine->verification->count = list.count;
}

static void prepare(Engine *e, void *data) {
    Request *request = data;
    Reporter reporter = {.e = e};
    Spec spec;
    spec_read(&spec, &reporter);
    check_types(&spec.types, &reporter);
    if (reporter.errors > 0) {
        Text text = {0};
        text_printf(e, &text, "nothing was verified, because of %zu error%s", reporter.errors,
                    reporter.errors > 1 ? "s" : "");
        request->status = api_fail(request->engine, SEBRA_ERROR, text_string(&text));
        return;
    }
    spec_find_bags(&spec);
    spec_lint(&spec, &reporter);
    keep_obligations(e, request->engine, &spec);
    if (request->engine->verification->count == 0 && spec.types.declared.count == 0) {
        request->status = api_fail(request->engine, SEBRA_ERROR,
                                   "there is nothing to verify: the program declares no "
                                   "operation, theorem or type");
    }
}

sebra_status sebra_verify_prepare(sebra_engine *engine) {
    verification_free(engine);
    Request request = {.engine = engine, .status = SEBRA_TRUE};
    sebra_status status = api_run(engine, prepare, &request);
    return status == SEBRA_TRUE ? request.status : status;
}

size_t sebra_obligation_count(const sebra_engine *engine) {
    return engine->verification == NULL ? 0 : engine->verification->count;
}

const sebra_obligation *sebra_obligation_at(const sebra_engine *engine, size_t index) {
    return index < sebra_obligation_count(engine) ? &engine->verification->obligations[index]
                                                  : NULL;
}

static void keep_counterexample(Engine *e, struct Verification *kept, const Finding *finding) {
    WriteOptions options = {.quoted = true,
                            .operand = true,
                            .space_operators = true,
                            .notation = builtin_flags(e)->notation,
                            .priority = VALUE_PRIORITY};
    TermVec bindings = {0};
    size_t ends[COUNT_OF(finding->sections)];
    for (size_t section = 0; section < COUNT_OF(ends); section++) {
        list_collect(e, finding->sections[section], &bindings);
        ends[section] = bindings.count;
    }
    Text values = {0};
    for (size_t i = 0; i < bindings.count; i++) {
        Text value = {0};
        write_term(e, &value, arg(bindings.items[i], 1), &options);
        text_append(e, &values, text_string(&value), value.length + 1);
    }
    free(kept->bindings);
    free(kept->sections);
    kept->bindings = calloc(bindings.count + 1, sizeof *kept->bindings);
    kept->sections = calloc(bindings.count + 1, sizeof *kept->sections);
    const char *value = kept_set(&kept->values, (Slice){values.bytes, values.length});
    if (value == NULL || kept->bindings == NULL || kept->sections == NULL) {
        throw_out_of_memory(e);
    }
    for (size_t i = 0, section = 0; i < bindings.count; i++, value += strlen(value) + 1) {
        while (ends[section] <= i) {
            section++;
        }
        kept->bindings[i] = (sebra_binding){atom_text(e, arg(bindings.items[i], 0)).bytes, value};
        kept->sections[i] = (sebra_section)section;
    }
    kept->counterexample = (sebra_counterexample){kept->bindings, kept->sections, bindings.count};
}

static void decide_obligation(Engine *e, void *data) {
    Request *request = data;
    sebra_engine *engine = request->engine;
    Spec spec;
    spec_unpack(e, record_get(e, engine->verification->spec), &spec);
    Obligations list = spec_obligations(&spec);
    Finding finding = obligation_decide(&spec, &list.items[request->index]);
    if (finding.verdict == VERDICT_UNKNOWN) {
        throw_unknown(e, finding.reason != NULL ? finding.reason : "the provers gave up");
    }
    if (finding.verdict == VERDICT_FALSE && finding.reason != NULL) {
        request->status = api_fail(engine, SEBRA_FALSE, finding.reason);
    } else if (finding.verdict == VERDICT_FALSE) {
        keep_counterexample(e, engine->verification, &finding);
        request->counterexample = &engine->verification->counterexample;
        request->status = SEBRA_FALSE;
    }
}

sebra_status sebra_obligation_decide(sebra_engine *engine, size_t index,
                                     const sebra_counterexample **counterexample) {
    *counterexample = NULL;
    if (index >= sebra_obligation_count(engine)) {
        return api_fail(engine, SEBRA_ERROR, "there is no such obligation");
    }
    Request request = {.engine = engine, .index = index, .status = SEBRA_TRUE};
    sebra_status status = api_run(engine, decide_obligation, &request);
    *counterexample = request.counterexample;
    return status == SEBRA_TRUE ? request.status : status;
}
