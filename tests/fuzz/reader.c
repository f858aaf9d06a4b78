/* Any bytes are read without a crash, and each clause among them survives being written. */
#include "../unit/support/round_trip.h"

#include "term/error.h"

#include <stdio.h>
#include <stdlib.h>

/* A ground product is listed when it is written, which may take more than this. */
#define MEMORY_LIMIT ((size_t)16 << 20)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_clause(Engine *e, Term t) {
    const char *failure = any_round_trip_failure(e, t);
    if (failure != NULL) {
        fprintf(stderr, "does not read back: %s\n", failure);
        abort();
    }
    Text text = {0};
    write_clause(e, &text, t, NOTATION_ANGLE);
    write_term(e, &text, t, &(WriteOptions){.max_depth = 4, .max_items = 2, .max_length = 20});
}

static void read_all(Engine *e, void *bytes) {
    ReadOptions options = {.optional_full_stop = true, .warnings = true, .locations = true};
    Reader reader = reader_new(source_decode(e, *(Slice *)bytes), options);
    size_t length;
    clause_extent(e, *(Slice *)bytes, &length);
    read_number(e, *(Slice *)bytes);
    ReadClause clause;
    for (ReadStatus status; (status = read_clause(e, &reader, &clause)) != READ_END;) {
        if (status == READ_TERM) {
            clause_diagnostic(e, &clause, clause_locate(&clause, clause.term), "");
            check_clause(e, clause.term);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Engine *e = syntax_engine_new();
    state_set_memory_limit(e, MEMORY_LIMIT);
    engine_protect(e, read_all, &(Slice){(const char *)data, size});
    syntax_engine_free(e);
    return 0;
}
