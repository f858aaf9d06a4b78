/* Shares three people between a day shift and a night shift, from C.
 *
 *   cc rota.c $(pkg-config --cflags --libs sebra) */
#include <sebra.h>
#include <stdio.h>
#include <string.h>

static const char PROGRAM[] = "covers_night(Shift) :- Person in Shift, trained(Person).";

/* trained/1, which a real host would look up in its own records. */
static sebra_status trained(sebra_engine *engine, const sebra_term *arguments, void *context) {
    const char *name = sebra_get_text(engine, arguments[0], NULL);
    return name != NULL && strcmp(name, context) == 0 ? SEBRA_TRUE : SEBRA_FALSE;
}

static sebra_status post(sebra_engine *engine, const char *name, const sebra_term *arguments,
                         size_t arity) {
    return sebra_post(engine, sebra_compound(engine, name, arguments, arity));
}

static sebra_status print_rotas(sebra_engine *engine) {
    sebra_term ann = sebra_atom(engine, "ann");
    sebra_term staff = sebra_set(engine, (sebra_term[]){ann, sebra_atom(engine, "bob")}, 2);
    staff = sebra_set_insert(engine, staff, sebra_atom(engine, "cy"));
    sebra_term day = sebra_variable(engine);
    sebra_term night = sebra_variable(engine);

    if (post(engine, "un", (sebra_term[]){day, night, staff}, 3) != SEBRA_TRUE ||
        post(engine, "disj", (sebra_term[]){day, night}, 2) != SEBRA_TRUE ||
        post(engine, "in", (sebra_term[]){ann, day}, 2) != SEBRA_TRUE) {
        return SEBRA_ERROR;
    }

    sebra_query *query =
        sebra_query_open(engine, sebra_compound(engine, "covers_night", &night, 1));
    sebra_status status = SEBRA_ERROR;
    while ((status = sebra_query_next(query)) == SEBRA_TRUE) {
        const char *rota = sebra_write(engine, sebra_pair(engine, day, night));
        puts(rota != NULL ? rota : sebra_error(engine));
    }
    sebra_query_close(query);
    return status == SEBRA_FALSE ? SEBRA_TRUE : status;
}

int main(void) {
    sebra_engine *engine = sebra_new(0);
    if (engine == NULL) {
        return SEBRA_ERROR;
    }
    sebra_set_time_limit(engine, 10);
    sebra_status status = sebra_register(engine, "trained", 1, trained, "cy");
    if (status == SEBRA_TRUE) {
        status = sebra_consult_text(engine, "rota", PROGRAM, strlen(PROGRAM));
    }
    if (status == SEBRA_TRUE) {
        status = print_rotas(engine);
    }
    if (status != SEBRA_TRUE) {
        fprintf(stderr, "%s\n", sebra_error(engine));
    }
    sebra_free(engine);
    return (int)status;
}
