/* The program: predicates and their clauses, in two namespaces.
 *
 * A goal in user code, or one given to call/N, means the user's predicate if there is one and the
 * library's otherwise. A goal written in library code means the library's, and the user's only if
 * the library has none. Built-ins and constraints belong to the library. `library:Goal` and
 * `user:Goal` choose the namespace of a goal, a closure, a clause or a predicate indicator. */
#ifndef SEBRA_ENGINE_DATABASE_H
#define SEBRA_ENGINE_DATABASE_H

#include "term/memory.h"

typedef enum { SPACE_USER, SPACE_LIBRARY } Space;

typedef struct Predicate Predicate;

/* Where a clause was read. `file` is an atom, or NO_TERM for a clause that was asserted. */
typedef struct {
    Term file;
    unsigned line;
    Term names; /* the list of Name = Variable, or NIL */
} Origin;

enum {
    PREDICATE_DYNAMIC = 1,
    PREDICATE_DISCONTIGUOUS = 2,
    PREDICATE_MULTIFILE = 4,
    PREDICATE_BUILTIN = 8,     /* written in C, or a control construct */
    PREDICATE_CONSTRAINT = 16, /* its goals go to the solver */
    PREDICATE_PROTECTED = 32   /* a program may not define its own */
};

typedef struct {
    Functor functor;
    Space space;
    unsigned flags;
    size_t clause_count;
    Origin origin; /* of its first clause, without the names */
} PredicateInfo;

/* Appends `Head :- Body` or a fact. Throws the errors of assertz/1, but accepts static predicates.
 */
void database_add(Engine *e, Space space, Term clause, Origin origin);

/* Sets PREDICATE_DYNAMIC, PREDICATE_DISCONTIGUOUS or PREDICATE_MULTIFILE. */
void database_declare(Engine *e, Space space, Functor functor, unsigned flags);

/* Removes the clauses read from `file`: all of them, or those of one user predicate. Goals that
 * are running go on with the clauses they started with. */
void database_forget_file(Engine *e, Term file);
void database_forget_clauses(Engine *e, Functor functor, Term file);

/* The predicate defined in this very namespace, or NULL. */
Predicate *database_find(const Engine *e, Space space, Functor functor);

/* The predicate that a goal in `space` calls, loading a library if need be, or NULL. */
Predicate *database_resolve(Engine *e, Space space, Functor functor);

/* Steps through the defined predicates of both namespaces, oldest first. Start with NULL. */
Predicate *database_next(const Engine *e, const Predicate *previous);

PredicateInfo predicate_info(const Predicate *predicate);

/* Appends a fresh `Head :- Body` for each clause, as it was written: before expansion, with `&` and
 * `or` kept, and with no sorts imposed on tails. If `sources` is not NULL, it gets a term for each
 * whose three arguments are the file, the line and the names of its Origin. */
void predicate_clauses(Engine *e, const Predicate *predicate, TermVec *clauses, TermVec *sources);

/* `goal` as library code means it: what it passes to a well-known meta-predicate (findall/3,
 * maplist/N, assertz/1, dynamic/1 and so on) is marked `library:`, unless that is a variable. The
 * compiler does this to library clauses, and a loader does it to a library's directives. */
Term database_library_goal(Engine *e, Term goal);

/* Called when the library has no such predicate. It may add clauses and run queries. Returns
 * whether it loaded anything. */
typedef bool (*Autoloader)(Engine *e, Functor functor);
void database_set_autoloader(Engine *e, Autoloader autoload);

/* Returns what is to run in place of a term, and binds nothing. `clause` gets `Head :- Body` for
 * each rule, and each fact with a collection, that is added or asserted. `goal` gets the goal of
 * each query. Either may be NULL. */
typedef struct {
    Term (*clause)(Engine *e, Term clause);
    Term (*goal)(Engine *e, Term goal);
} Expansion;
void database_set_expansion(Engine *e, Expansion expansion);

#endif
