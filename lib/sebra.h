/* libsebra: constraint logic programming over sets, bags and relations.
 *
 * Engines share nothing, so each thread may have its own. One engine must not be used by two
 * threads at once, except through sebra_interrupt.
 *
 * The library never exits and never prints. A function reports failure in its result, and
 * sebra_error then says why. What a program writes, and what the loader has to say, goes to the
 * functions of a sebra_host.
 *
 * Text is UTF-8. Unless a function says otherwise, text that it returns belongs to the engine and
 * is valid until the next call that returns text.
 *
 * Compile with `pkg-config --cflags --libs sebra`. Within a major version, functions and
 * enumerators are only added, and the structures that the library hands out only grow at their end.
 */
#ifndef SEBRA_H
#define SEBRA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SEBRA_VERSION "0.1.0"

/* The version of the library in use, which may be newer than the header's. */
const char *sebra_version(void);

/* The first four are the exit statuses of the `sebra` command. */
typedef enum {
    SEBRA_TRUE = 0,       /* a solution exists, or the call did its work */
    SEBRA_FALSE = 1,      /* no solution exists, or no further one */
    SEBRA_ERROR = 2,      /* see sebra_error */
    SEBRA_UNKNOWN = 3,    /* undecided, or out of time: sebra_error gives the reason */
    SEBRA_HALTED = 4,     /* the program called halt: see sebra_halt_status */
    SEBRA_INTERRUPTED = 5 /* by sebra_interrupt */
} sebra_status;

/* The graver of two results. From gravest: halted, interrupted, error, false, unknown, true. */
sebra_status sebra_worse(sebra_status a, sebra_status b);

/* ---- Engines ---- */

typedef struct sebra_engine sebra_engine;
typedef struct sebra_query sebra_query;

/* `memory_limit` is in bytes, with 0 for the default of 2 GiB. NULL if memory is short. */
sebra_engine *sebra_new(size_t memory_limit);
/* Closes what is still open. Accepts NULL. */
void sebra_free(sebra_engine *engine);

/* Why the latest call that failed did so. */
const char *sebra_error(const sebra_engine *engine);
/* After SEBRA_HALTED, the argument of halt/1, or `otherwise` if it was halt/0. */
int sebra_halt_status(const sebra_engine *engine, int otherwise);

/* False if `bytes` exceeds both the default and the limit that the engine was made with. */
bool sebra_set_memory_limit(sebra_engine *engine, size_t bytes);
/* The running time allowed to each query, directive, test or obligation; 0 for no limit. */
void sebra_set_time_limit(sebra_engine *engine, double seconds);
/* The seconds that the call in progress has left, or infinity. A callback that waits should give
 * up after so long: the engine cannot stop it. */
double sebra_time_left(const sebra_engine *engine);
/* From now on, programs cannot reach files, processes or the environment. The host still can. */
void sebra_set_safe(sebra_engine *engine);

/* Stops the call in progress, or else the next. A signal handler or another thread may call it. */
void sebra_interrupt(sebra_engine *engine);
/* Withdraws an interrupt that has not taken effect. */
void sebra_clear_interrupt(sebra_engine *engine);

/* How sets are written: <a,b> or {a,b}. */
typedef enum { SEBRA_NOTATION_ANGLE, SEBRA_NOTATION_BRACE } sebra_notation;
void sebra_set_notation(sebra_engine *engine, sebra_notation notation);

/* Sets the Prolog flag `argv`. */
sebra_status sebra_set_arguments(sebra_engine *engine, const char *const *arguments, size_t count);

/* Flushes the files that programs left open. SEBRA_ERROR if one could not be written. */
sebra_status sebra_flush(sebra_engine *engine);

typedef enum {
    SEBRA_COUNT_INFERENCES,
    SEBRA_COUNT_REWRITES,
    SEBRA_COUNT_CHOICES,
    SEBRA_COUNT_TABLEAU_CALLS,
    SEBRA_COUNT_Z3_CALLS,
    SEBRA_COUNT_COLLECTIONS /* of garbage */
} sebra_counter;

/* The work done since the engine was made. */
uint64_t sebra_count(const sebra_engine *engine, sebra_counter counter);

/* ---- The host: where output and messages go ---- */

typedef enum { SEBRA_STREAM_OUTPUT, SEBRA_STREAM_ERROR } sebra_stream;
typedef enum { SEBRA_SEVERITY_NOTE, SEBRA_SEVERITY_WARNING, SEBRA_SEVERITY_ERROR } sebra_severity;

typedef struct {
    sebra_severity severity;
    sebra_status outcome; /* of the clause or directive at issue; SEBRA_TRUE if it did no harm */
    const char *file;     /* NULL if the message has no place */
    size_t line, column;  /* from 1; a column counts characters */
    const char *text;
    const char *excerpt; /* two lines, the source and a caret; or NULL */
} sebra_message;

/* sebra_error with its place. */
const sebra_message *sebra_error_message(const sebra_engine *engine);

/* Any function may be NULL. What it is given is valid until it returns. */
typedef struct {
    void *context;
    /* What programs write to user_output and user_error. False raises an I/O error in them. */
    bool (*write)(void *context, sebra_stream stream, const char *bytes, size_t length);
    bool (*flush)(void *context);
    /* Supplies user_input, at most a line at a time. Returns the length, which is 0 at the end. */
    size_t (*read)(void *context, char *buffer, size_t capacity);
    /* Warnings, errors found while loading, and the lines of a trace. */
    void (*message)(void *context, const sebra_message *message);
    /* Steps through a `?- Goal.` of a file, and leaves it open. By default it is a directive. */
    void (*query)(void *context, sebra_query *query);
} sebra_host;

/* The structure is copied. An engine without a host is silent. */
void sebra_set_host(sebra_engine *engine, const sebra_host *host);
/* Says that the host has ended the line of user_output itself, so that columns start afresh. */
void sebra_note_new_line(sebra_engine *engine);

/* ---- Programs ---- */

/* Loads a file and runs its directives, replacing what an earlier load of it defined. Each fault
 * goes to the host, and loading goes on; the result is the gravest outcome, and sebra_error
 * describes it. */
sebra_status sebra_consult_file(sebra_engine *engine, const char *path);
/* As sebra_consult_file. `name` stands for the file's name. */
sebra_status sebra_consult_text(sebra_engine *engine, const char *name, const char *text,
                                size_t length);

/* Runs the goal of `:- initialization(Goal, main)`. Without one, the result is SEBRA_TRUE. */
sebra_status sebra_run_main(sebra_engine *engine);

/* Calls `visit` with each predicate and constraint whose name begins with `prefix`. A name may come
 * more than once. */
void sebra_each_predicate(sebra_engine *engine, const char *prefix,
                          void (*visit)(void *context, const char *name, size_t arity),
                          void *context);

/* ---- Terms ----
 *
 * A term lasts until the scope that it was made in ends. Scopes nest, and are: the engine's life;
 * a frame; one solution of a query; one call of a registered predicate.
 *
 * A function that cannot make its term returns SEBRA_NO_TERM, as it does when given one, so a
 * nested construction needs a single check. */

typedef uint64_t sebra_term;
#define SEBRA_NO_TERM ((sebra_term)0)

sebra_term sebra_variable(sebra_engine *engine);
sebra_term sebra_atom(sebra_engine *engine, const char *name);
sebra_term sebra_integer(sebra_engine *engine, int64_t value);
sebra_term sebra_float(sebra_engine *engine, double value);
sebra_term sebra_string(sebra_engine *engine, const char *bytes, size_t length);
sebra_term sebra_compound(sebra_engine *engine, const char *name, const sebra_term *arguments,
                          size_t arity);
sebra_term sebra_list(sebra_engine *engine, const sebra_term *elements, size_t count);
sebra_term sebra_pair(sebra_engine *engine, sebra_term key, sebra_term value);
sebra_term sebra_set(sebra_engine *engine, const sebra_term *elements, size_t count);
sebra_term sebra_bag(sebra_engine *engine, const sebra_term *elements, size_t count);
/* <Element|Set> and <<Element|Bag>>, in O(log n). The collection may be a variable, and is not
 * changed. */
sebra_term sebra_set_insert(sebra_engine *engine, sebra_term set, sebra_term element);
sebra_term sebra_bag_insert(sebra_engine *engine, sebra_term bag, sebra_term element);
/* The term that `text` spells, with or without a full stop. */
sebra_term sebra_parse(sebra_engine *engine, const char *text);

typedef enum {
    SEBRA_TYPE_NONE,
    SEBRA_TYPE_VARIABLE,
    SEBRA_TYPE_ATOM,
    SEBRA_TYPE_INTEGER,
    SEBRA_TYPE_RATIONAL,
    SEBRA_TYPE_FLOAT,
    SEBRA_TYPE_STRING,
    SEBRA_TYPE_LIST, /* [] too; a pair is a list of two */
    SEBRA_TYPE_COMPOUND,
    SEBRA_TYPE_SET, /* int/2, cp/2 and ris too */
    SEBRA_TYPE_BAG
} sebra_type;

/* These see through bound variables. */
sebra_type sebra_type_of(sebra_term term);
/* False unless it is an integer that fits. */
bool sebra_get_integer(sebra_term term, int64_t *value);
/* False unless it is a number. */
bool sebra_get_float(sebra_term term, double *value);
/* The text of an atom or a string, or the name of a compound; else NULL. It lasts as long as the
 * term, and ends in a NUL. `length` may be NULL. */
const char *sebra_get_text(sebra_engine *engine, sebra_term term, size_t *length);
/* 0 for all but compounds. */
size_t sebra_arity(sebra_term term);
/* Counted from 0. SEBRA_NO_TERM if there is none. */
sebra_term sebra_argument(sebra_term term, size_t index);

/* Stores the first `capacity` known elements of a list, a set or a bag, and sets *count to the
 * number of all of them. A bag's repeats count, and ground elements come in standard order. *tail,
 * unless `tail` is NULL, gets the unknown rest, or SEBRA_NO_TERM if there is none. */
sebra_status sebra_get_elements(sebra_engine *engine, sebra_term term, sebra_term *elements,
                                size_t capacity, size_t *count, sebra_term *tail);

/* The term as writeq/1 writes it, with _A, _B and so on for its variables; NULL on failure. */
const char *sebra_write(sebra_engine *engine, sebra_term term);

/* ---- The constraint store ---- */

/* Opens a frame. Popping it takes back the terms made and the constraints posted since. */
sebra_status sebra_push(sebra_engine *engine);
/* SEBRA_ERROR unless the innermost scope is a frame. */
sebra_status sebra_pop(sebra_engine *engine);

/* Adds a constraint, or a formula of constraints, to the store of the current scope, and simplifies
 * without making a choice. SEBRA_FALSE means that this showed a contradiction, and the store is as
 * it was. After SEBRA_TRUE there may still be no solution: a query, even of `true`, decides. */
sebra_status sebra_post(sebra_engine *engine, sebra_term constraint);

/* The list of the store's constraints on the variables of `term`. */
sebra_term sebra_constraints(sebra_engine *engine, sebra_term term);

/* ---- Queries ----
 *
 * A query solves its goal together with the store. Queries nest: only the newest may be stepped,
 * and closing one closes the scopes inside it. */

/* NULL on failure. */
sebra_query *sebra_query_open(sebra_engine *engine, sebra_term goal);
/* From a goal's text, with or without a full stop. */
sebra_query *sebra_query_parse(sebra_engine *engine, const char *text);
/* As sebra_query_parse, for text in any encoding that a file may have. Messages place it at `line`
 * and `column` of `name`. */
sebra_query *sebra_query_parse_at(sebra_engine *engine, const char *text, size_t length,
                                  const char *name, size_t line, size_t column);

/* Finds the next solution and binds the goal's variables to it. Any result but SEBRA_TRUE ends the
 * query, which then gives SEBRA_FALSE. A query that could not be opened, NULL, gives SEBRA_ERROR.
 */
sebra_status sebra_query_next(sebra_query *query);
/* False if sebra_query_next is sure to find nothing more. */
bool sebra_query_may_have_more(const sebra_query *query);
/* The time that the query has run so far. */
double sebra_query_seconds(const sebra_query *query);
/* The text of a query in a file, with the comments before it; else "". It ends in no NUL. */
const char *sebra_query_source(const sebra_query *query, size_t *length);
/* A variable of the query's text; SEBRA_NO_TERM if it has none of that name. */
sebra_term sebra_query_variable(const sebra_query *query, const char *name);
/* Undoes the query's bindings and constraints. Accepts NULL. */
void sebra_query_close(sebra_query *query);

typedef struct {
    const char *name, *value;
} sebra_binding;

/* A solution as text. Joined by commas, its parts form a goal with the same solutions. */
typedef struct {
    const sebra_binding *bindings;
    size_t binding_count;
    const char *const *constraints;
    size_t constraint_count;
    bool abbreviated; /* something was left out */
} sebra_answer;

enum {
    SEBRA_ANSWER_ABBREVIATED = 1, /* long and deep terms are cut short */
    SEBRA_ANSWER_WITNESS = 2      /* one ground instance of the solution */
};

/* Describes the current solution. A query opened from a term has no names, and so no bindings. The
 * answer is valid until the query is next used. */
sebra_status sebra_query_answer(sebra_query *query, unsigned flags, const sebra_answer **answer);

/* Runs a goal to its first solution, and keeps no bindings. */
sebra_status sebra_run(sebra_engine *engine, const char *goal);

/* Sets *list to the instances of `pattern` in all solutions of `goal`, as findall/3 does. */
sebra_status sebra_find_all(sebra_engine *engine, sebra_term pattern, sebra_term goal,
                            sebra_term *list);

typedef enum { SEBRA_INPUT_BLANK, SEBRA_INPUT_PARTIAL, SEBRA_INPUT_COMPLETE } sebra_input;

/* For a prompt: whether whole lines of text hold a query up to its full stop, well formed or not.
 * If so, *query_length gets the bytes that it takes. */
sebra_input sebra_scan_input(sebra_engine *engine, const char *text, size_t length,
                             size_t *query_length);

/* ---- Predicates in C ---- */

/* Succeeds at most once. It returns SEBRA_TRUE, SEBRA_FALSE, or a result that it had from the
 * library, which is passed on. It may run queries. */
typedef sebra_status (*sebra_predicate)(sebra_engine *engine, const sebra_term *arguments,
                                        void *context);

sebra_status sebra_register(sebra_engine *engine, const char *name, size_t arity,
                            sebra_predicate predicate, void *context);
/* Posts a = b. */
sebra_status sebra_unify(sebra_engine *engine, sebra_term a, sebra_term b);
/* Returns SEBRA_ERROR. A predicate that returns this in turn throws `ball`. */
sebra_status sebra_throw(sebra_engine *engine, sebra_term ball);

/* ---- Unit tests ---- */

typedef struct {
    const char *unit; /* the argument of begin_tests/1, or "" */
    const char *name;
    const char *file;
    size_t line;
} sebra_test;

/* Clauses of test/1 and test/2 are tests between begin_tests/1 and end_tests/1. After this call
 * they are tests everywhere. */
void sebra_collect_tests(sebra_engine *engine);
size_t sebra_test_count(const sebra_engine *engine);
/* Valid until the next load. NULL if there is no such test. */
const sebra_test *sebra_test_at(sebra_engine *engine, size_t index);
/* SEBRA_TRUE if it passed or was skipped. Otherwise sebra_error tells what was expected and what
 * happened, as it tells why a test was skipped. */
sebra_status sebra_test_run(sebra_engine *engine, size_t index, bool *skipped);

/* ---- State machines ---- */

typedef struct {
    const char *name;
    const char *file; /* of the operation, or whatever else it is about; NULL if not known */
    size_t line;
} sebra_obligation;

typedef enum {
    SEBRA_SECTION_PARAMETERS,
    SEBRA_SECTION_BEFORE, /* the state */
    SEBRA_SECTION_INPUTS, /* and outputs */
    SEBRA_SECTION_AFTER   /* the primed variables */
} sebra_section;

/* Ground values under the program's own names, in the order of their sections. */
typedef struct {
    const sebra_binding *bindings;
    const sebra_section *sections;
    size_t count;
} sebra_counterexample;

/* Checks the types of the loaded program, and lists the obligations of the machine that it
 * declares. Each error and warning goes to the host. After an error there are no obligations. Call
 * it again after any change to the program. */
sebra_status sebra_verify_prepare(sebra_engine *engine);
size_t sebra_obligation_count(const sebra_engine *engine);
/* Valid until the next sebra_verify_prepare. NULL if there is no such obligation. */
const sebra_obligation *sebra_obligation_at(const sebra_engine *engine, size_t index);
/* SEBRA_TRUE if it is proved, and SEBRA_FALSE if it is refuted. Then *counterexample is valid until
 * the next call; or it is NULL, for an obligation that asks for a solution, and sebra_error says
 * what has none. */
sebra_status sebra_obligation_decide(sebra_engine *engine, size_t index,
                                     const sebra_counterexample **counterexample);

#ifdef __cplusplus
}
#endif

#endif
