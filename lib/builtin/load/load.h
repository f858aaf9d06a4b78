/* Loading programs, and saying what is wrong with them. */
#ifndef SEBRA_BUILTIN_LOAD_LOAD_H
#define SEBRA_BUILTIN_LOAD_LOAD_H

#include "read/read.h"

typedef enum { OUTCOME_TRUE, OUTCOME_FALSE, OUTCOME_ERROR, OUTCOME_UNKNOWN } Outcome;
typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    const char *file; /* NULL for no place */
    Location location;
    const char *excerpt; /* as in a Diagnostic, or NULL */
} Place;

typedef struct {
    Severity severity;
    Outcome outcome; /* of the clause or directive at issue */
    Place place;
    const char *text;
} Message;

/* A query or a directive that is ready to run. */
typedef struct {
    Term term;
    Term names; /* a list of Name = Variable */
    Place place;
    Slice source; /* its text, with the comments before it */
} Goal;

typedef struct {
    void *context;
    void (*message)(Engine *e, const Message *message);
    /* As Console.read, for [user]. */
    size_t (*read)(Engine *e, char *buffer, size_t capacity);
    /* Answers a `?- Goal.` in a file, which is a directive if this is NULL. */
    void (*query)(Engine *e, const Goal *goal);
} LoaderHost;

void loader_init(Engine *e);
void loader_free(Engine *e);
void loader_set_host(Engine *e, LoaderHost host);
void *loader_host_context(const Engine *e);

/* The seconds allowed to each query and directive; 0 for no limit. */
void loader_set_time_limit(Engine *e, double seconds);
/* Brings the deadline forward to suit the limit, for a goal that has already run for `spent`
 * seconds. Returns the deadline to put back afterwards. */
double deadline_begin(Engine *e, double spent);

/* Faults in the text become messages. A file that cannot be read is an exception. */
void consult_path(Engine *e, const char *path);
void consult_text(Engine *e, const char *name, Slice bytes);

/* Reads the clause that starts on a line of a loaded file again, this time with the locations of
 * its subterms. False if the text is no longer to be had. */
bool loader_reread(Engine *e, Term file, size_t line, ReadClause *clause);

/* Whether groundsol/0 has asked for ground answers. */
bool loader_wants_ground_answers(const Engine *e);

/* Runs the goal of initialization(Goal, main), if there is one, as a directive. */
void loader_run_main(Engine *e);

/* once(Goal). An exception or the reason for an unknown result goes to *ball; a halt and an
 * interrupt pass through. */
Outcome goal_attempt(Engine *e, Term goal, Term *ball);

/* Warnings about a rule, `:- Goal` or `?- Goal` that was just read: pairs of a subterm and a
 * string. */
TermVec likely_slips(Engine *e, Term clause, Term names);

/* Hands a message to the host. */
void message_send(Engine *e, const Message *message);
/* Appends a sentence, without a full stop, that says what an exception means. */
void describe_exception(Engine *e, Text *out, Term ball);
/* What to say of a Diagnostic's message. */
const char *syntax_error_text(Engine *e, const char *message);
/* Appends a term, cut short if it is long. `names` is a list of Name = Variable. */
void describe_term(Engine *e, Text *out, Term t, Term names);

/* The names for writing `t`: those of the list of Name = Variable, the last one for a variable that
 * has several, and _A, _B and so on for the other variables. */
WordMap variable_names(Engine *e, Term t, Term names);

/* Visits what a program can call: its own predicates, the built-ins and the library's public ones.
 * A predicate may come twice. */
typedef void (*PredicateVisitor)(Engine *e, const char *name, size_t arity, void *data);
void each_public_predicate(Engine *e, PredicateVisitor visit, void *data);

#endif
