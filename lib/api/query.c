/* Opening queries and stepping through their solutions. */
#include "api/query.h"

#include "builtin/builtin.h"
#include "builtin/tools/tools.h"

#include <stdlib.h>
#include <string.h>

static sebra_query *query_new(sebra_engine *engine) {
    sebra_query *query = malloc(sizeof *query);
    if (query == NULL) {
        api_out_of_memory(engine);
        return NULL;
    }
    *query = (sebra_query){
        .engine = engine, .goal = {.names = NIL, .source = {"", 0}}, .outcome = SEBRA_FALSE};
    scope_open(engine, &query->scope, SCOPE_QUERY);
    return query;
}

static void query_end(sebra_query *query) {
    if (query->running != NULL) {
        query_close(query->engine->core, query->running, false);
    }
    query->running = NULL;
    query->ended = true;
}

void sebra_query_close(sebra_query *query) {
    if (query == NULL) {
        return;
    }
    scope_close_inside(query->engine, &query->scope);
    query_end(query);
    scope_close(query->engine);
    free(query->answer_text.bytes);
    free(query->bindings);
    free((void *)query->constraints);
    free(query);
}

sebra_query *sebra_query_open(sebra_engine *engine, sebra_term goal) {
    sebra_query *query = goal == SEBRA_NO_TERM ? NULL : query_new(engine);
    if (query != NULL) {
        query->goal.term = goal;
    }
    return query;
}

typedef struct {
    sebra_query *query;
    Slice text;
    Place place;
    bool parsed;
} Parsing;

static void shift(Location *location, Location origin) {
    location->column += location->line == 1 ? origin.column - 1 : 0;
    location->line += origin.line - 1;
}

static void parse_goal(Engine *e, void *data) {
    Parsing *parsing = data;
    const char *name = parsing->place.file;
    ReadOptions options = {.double_quotes = builtin_flags(e)->double_quotes};
    ReadClause clause;
    if (read_text(e, source_decode(e, parsing->text), options, &clause) != READ_TERM) {
        Diagnostic error = clause.error;
        if (error.message == NULL) {
            error = (Diagnostic){"expected a goal", {1, 1}, NULL};
        }
        shift(&error.location, parsing->place.location);
        api_fail_at(parsing->query->engine, SEBRA_ERROR, syntax_error_text(e, error.message),
                    &(Place){name, error.location, error.excerpt});
        return;
    }
    Goal *goal = &parsing->query->goal;
    Functor wrapper = functor_of(clause.term);
    bool is_wrapped = wrapper == FUNCTOR(query, 1) || wrapper == FUNCTOR(neck, 1);
    goal->term = is_wrapped ? arg(clause.term, 0) : clause.term;
    goal->names = clause_variable_names(e, &clause, false);
    goal->place.file = name == NULL ? NULL : atom_text(e, atom_new(e, name)).bytes;
    goal->place.location = clause.location;
    shift(&goal->place.location, parsing->place.location);
    TermVec warnings = likely_slips(e, MAKE(e, ATOM(query), goal->term), goal->names);
    for (size_t i = 0; i < warnings.count; i++) {
        message_send(e, &(Message){SEVERITY_WARNING, OUTCOME_TRUE, goal->place,
                                   string_text(pair_value(warnings.items[i])).bytes});
    }
    parsing->parsed = true;
}

sebra_query *sebra_query_parse_at(sebra_engine *engine, const char *text, size_t length,
                                  const char *name, size_t line, size_t column) {
    Parsing parsing = {query_new(engine), {text, length}, {name, {line, column}, NULL}, false};
    if (parsing.query != NULL) {
        api_protect(engine, parse_goal, &parsing);
    }
    if (!parsing.parsed) {
        sebra_query_close(parsing.query);
        return NULL;
    }
    return parsing.query;
}

sebra_query *sebra_query_parse(sebra_engine *engine, const char *text) {
    return sebra_query_parse_at(engine, text, strlen(text), NULL, 1, 1);
}

bool query_timed(sebra_query *query, ApiBody body, void *data) {
    Engine *e = query->engine->core;
    double outer = deadline_begin(e, query->seconds);
    double start = seconds_now();
    bool finished = engine_protect(e, body, data);
    query->seconds += seconds_now() - start;
    e->deadline = outer;
    return finished;
}

typedef struct {
    sebra_query *query;
    QueryResult result;
} Step;

static void take_step(Engine *e, void *data) {
    Step *step = data;
    if (step->query->running == NULL) {
        step->query->running = query_open(e, step->query->goal.term);
    }
    step->result = query_next(e, step->query->running);
}

sebra_status sebra_query_next(sebra_query *query) {
    if (query == NULL) {
        return SEBRA_ERROR;
    }
    sebra_engine *engine = query->engine;
    if (engine->scope != &query->scope) {
        return api_fail(engine, SEBRA_ERROR, "a newer query or frame is still open");
    }
    if (query->ended) {
        return SEBRA_FALSE;
    }
    ScratchMark scratch = scratch_mark(engine->core);
    Step step = {query, QUERY_ESCAPED};
    Term outer_names = trace_use_names(engine->core, query->goal.names);
    query_timed(query, take_step, &step);
    trace_use_names(engine->core, outer_names);
    scratch_release(engine->core, scratch);
    if (step.result == QUERY_TRUE) {
        query->outcome = query->outcome == SEBRA_FALSE ? SEBRA_TRUE : query->outcome;
        return SEBRA_TRUE;
    }
    sebra_status status = SEBRA_FALSE;
    if (step.result == QUERY_ESCAPED) {
        status = query->outcome = api_escaped(engine, &query->goal.place);
    }
    query_end(query);
    return status;
}

bool sebra_query_may_have_more(const sebra_query *query) {
    return !query->ended &&
           (query->running == NULL || query_may_have_more(query->engine->core, query->running));
}

double sebra_query_seconds(const sebra_query *query) {
    return query->seconds;
}

const char *sebra_query_source(const sebra_query *query, size_t *length) {
    *length = query->goal.source.length;
    return query->goal.source.bytes;
}

sebra_term sebra_query_variable(const sebra_query *query, const char *name) {
    for (Term rest = query->goal.names; rest != NIL; rest = arg(rest, 1)) {
        if (atom_is(query->engine->core, arg(arg(rest, 0), 0), name)) {
            return args_of(arg(rest, 0))[1];
        }
    }
    return SEBRA_NO_TERM;
}

sebra_status sebra_run(sebra_engine *engine, const char *goal) {
    sebra_query *query = sebra_query_parse(engine, goal);
    sebra_status status = query == NULL ? engine->error.outcome : sebra_query_next(query);
    sebra_query_close(query);
    return status;
}

void api_file_query(Engine *e, const Goal *goal) {
    sebra_engine *engine = loader_host_context(e);
    sebra_query *query = query_new(engine);
    if (query == NULL) {
        throw_out_of_memory(e);
    }
    query->goal = *goal;
    engine->host.query(engine->host.context, query);
    sebra_status outcome = query->running != NULL || query->ended ? query->outcome : SEBRA_TRUE;
    sebra_query_close(query);
    if (outcome == SEBRA_HALTED || outcome == SEBRA_INTERRUPTED) {
        api_rethrow(engine, outcome);
    }
    if (load_outcome_note(engine, outcome) && outcome == SEBRA_FALSE) {
        api_fail_at(engine, outcome, "the query has no solution", &goal->place);
    }
}

typedef struct {
    Slice text;
    size_t length;
    Extent extent;
} Scan;

static void scan(Engine *e, void *data) {
    Scan *input = data;
    input->extent = clause_extent(e, input->text, &input->length);
}

sebra_input sebra_scan_input(sebra_engine *engine, const char *text, size_t length,
                             size_t *query_length) {
    /* Text that cannot be scanned counts as a query, whose parsing then reports the fault. */
    Scan input = {{text, length}, length, EXTENT_COMPLETE};
    api_protect(engine, scan, &input);
    *query_length = input.length;
    if (input.extent == EXTENT_COMPLETE) {
        return SEBRA_INPUT_COMPLETE;
    }
    return input.extent == EXTENT_BLANK ? SEBRA_INPUT_BLANK : SEBRA_INPUT_PARTIAL;
}
