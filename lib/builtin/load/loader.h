/* What the parts of the loader share. */
#ifndef SEBRA_BUILTIN_LOAD_LOADER_H
#define SEBRA_BUILTIN_LOAD_LOADER_H

#include "builtin/internal.h"
#include "builtin/load/load.h"
#include "engine/database.h"
#include "term/heap.h"
#include "term/walk.h"

/* A file that has been read. */
typedef struct Source {
    struct Source *next;
    Term path;            /* an atom that identifies it */
    Term name;            /* an atom: the file in messages and in the origin of its clauses */
    struct Source *owner; /* the consulted file that it is part of: itself, unless included */
} Source;

/* A goal of initialization/1,2. */
typedef struct Postponed {
    struct Postponed *next;
    Record *goal;
    Term file;
    Location location;
} Postponed;

/* A text being read, in a stack from the innermost. */
typedef struct Load {
    struct Load *outer;
    struct Load *consulted; /* itself, or the load that included it */
    Source *source;
    Location location;    /* of the clause in hand */
    Functor last_defined; /* the predicate of the clause before */
    size_t syntax_errors;
    Postponed *postponed, **postponed_end;
    size_t open_conditions; /* if/1 directives without their endif/0 */
    size_t skipped_from;    /* which of those, counted from 1, is being passed over; or 0 */
    bool branch_taken;      /* that one has already had a branch that held */
} Load;

struct Loader {
    LoaderHost host;
    double time_limit;
    Source *sources;
    Load *load;
    Postponed *main;
    bool *libraries_loaded;
    bool ground_answers;
    Term traced_names;
    size_t typed_programs; /* how often [user] has been consulted */
    Functor term_expansion;
    struct Tests *tests;
};

/* consult.c */
/* NULL if no file has been read under this name. */
const Source *source_named(const Engine *e, Term name);
void consult_file(Engine *e, Term file, bool even_if_loaded);
void include_file(Engine *e, Term file);

/* clauses.c: reads a text to its end into e->loader->load. */
void load_clauses(Engine *e, Slice text);
Term expand_term(Engine *e, Term t);

/* directive.c */
void directive_handle(Engine *e, const Goal *goal);
/* Deals with if/1, elif/1, else/0 and endif/0. False for any other directive. */
bool directive_is_conditional(Engine *e, const Goal *goal);
void directive_postpone(Engine *e, Term goal, bool is_main);
void postponed_run(Engine *e, const Postponed *list);
void postponed_free(Engine *e, Postponed *list);
/* Closes a mark that an escape has left open, and goes on with the escape. */
_Noreturn void escape_past_mark(Engine *e, const Mark *mark);

/* define.c */
/* A fact that declares a type or part of a state machine. Every file may add such facts. */
bool is_declaration(const Engine *e, Functor functor);
void define_clause(Engine *e, Term clause, Term names, const Place *place);
/* Takes away the clauses of a consulted file, and returns them as a list for definitions_restore.
 */
Term definitions_remove(Engine *e, const Source *source);
void definitions_restore(Engine *e, const Source *source, Term saved);

/* files.c */
/* The name of the file that a program means by `file`. */
const char *file_find(Engine *e, Term file);
/* The name itself, unless there is such a file only with the ending of a program. */
const char *file_with_ending(Engine *e, const char *name);
/* An atom that is the same for every name of a file. */
Term file_identity(Engine *e, const char *name);
bool file_is_regular(const char *name);
Slice file_contents(Engine *e, const char *name);

/* autoload.c */
void autoload_init(Engine *e);
void autoload_free(Engine *e);
/* use_module(library(Name)). */
void library_require(Engine *e, Term name);

/* suggest.c: appends what may help somebody who called a predicate that does not exist. */
void suggest_predicates(Engine *e, Text *out, const char *name, size_t arity);
void describe_caller(Engine *e, Text *out, Functor missing);

#endif
