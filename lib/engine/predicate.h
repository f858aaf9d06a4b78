/* Predicates and clauses, as the engine keeps them. */
#ifndef SEBRA_ENGINE_PREDICATE_H
#define SEBRA_ENGINE_PREDICATE_H

#include "engine/stacks.h"

/* What the compiler and the interpreter make of a goal. */
typedef enum {
    FORM_CALL,
    FORM_CONSTRAINT,
    FORM_UNIFY,
    FORM_IS,
    FORM_COMPARE,
    FORM_IDENTICAL,
    FORM_TYPE,
    FORM_TRUE,
    FORM_FAIL,
    FORM_CUT,
    FORM_AND,
    FORM_OR,
    FORM_IF,
    FORM_SOFT_IF,
    FORM_NOT,
    FORM_NOT_UNIFY,
    FORM_ONCE,
    FORM_IGNORE,
    FORM_FORALL,
    FORM_QUALIFIED
} Form;

/* A predicate's code: a site for the arguments, then REENTER, then the way to its clauses. */
enum { ENTRY_SITE, ENTRY_RESUMED, ENTRY_CALLED, ENTRY_LENGTH };

/* Each functor has two predicates, one in each namespace, which are twins. */
struct Predicate {
    Code entry[ENTRY_LENGTH];
    Builtin direct;   /* the built-in that its goals mean, if that can be run without a frame */
    const Code *only; /* of the one clause; under a switch, of the one for a list, or NULL */
    struct Switch *table;
    Functor functor;
    bool posts; /* whether its goals mean a constraint */
    uint8_t space, form;
    unsigned flags;

    const BuiltinSpec *builtin;
    unsigned detail; /* of the form: the orders, the answer or the types that a test accepts */

    uint32_t keyed; /* a bit for each of the first arguments in which some clause has a key */
    Chain clauses;
    struct Index *indexes;
    Choice *oldest_cursor; /* only a hint: see predicate_has_cursor */
    Clause *erased;        /* but still linked */
    size_t erased_count, sweep_at;
    Predicate *next;
};

enum {
    CLAUSE_RULE = 1,
    CLAUSE_FLAT = 2,       /* a fact whose arguments are all atoms and small integers */
    CLAUSE_WRAPPED = 4,    /* the image holds more than the clause */
    CLAUSE_ATTRIBUTED = 8, /* its variables had sorts or constraints when it was asserted */
    CLAUSE_PINNED = 16,    /* a switch has pointed to it */
    CLAUSE_COLLECTIONS = 32
};

#define NEVER UINT64_MAX
#define MAX_BUILTIN_ARITY 32

struct Clause {
    Code *code; /* NULL until it is compiled */
    Link link;
    int64_t order; /* the generation that added it, negated if it went to the front */
    uint64_t erased_at;
    Predicate *predicate;
    Clause *next_erased;
    size_t size;        /* of the image, in cells */
    uint32_t arguments; /* where the head's arguments are in the image */
    uint32_t file, line;
    uint16_t code_words;
    uint8_t flags, calls;
    Term image[];
};

/* A fresh instance of a clause. */
typedef struct {
    Term head, body;
    Term residue; /* the list of constraints that its variables had when it was asserted */
    Term names;
} ClauseParts;

static inline uint64_t clause_added_at(const Clause *clause) {
    return (uint64_t)(clause->order < 0 ? -clause->order : clause->order);
}

static inline bool clause_exists_at(const Clause *clause, uint64_t generation) {
    return clause_added_at(clause) <= generation && generation < clause->erased_at;
}

static inline Predicate *predicate_twin(Predicate *predicate) {
    return predicate->space == SPACE_USER ? predicate + 1 : predicate - 1;
}

static inline bool predicate_is_defined(const Predicate *predicate) {
    return predicate->flags != 0 || predicate->clauses.count > 0;
}

static inline size_t predicate_arity(const Predicate *predicate) {
    return predicate->entry[ENTRY_SITE].site.size;
}

/* NULL if nothing has named this functor. */
static inline Predicate *predicate_find(const Machine *m, Space space, Functor functor) {
    size_t mask = m->predicate_capacity - 1;
    for (size_t i = key_hash(functor) & mask; m->predicates[i] != NULL; i = (i + 1) & mask) {
        if (m->predicates[i]->functor == functor) {
            return m->predicates[i] + space;
        }
    }
    return NULL;
}

/* The predicate itself, or its twin if only that is defined. */
static inline Predicate *predicate_meant(Predicate *predicate) {
    Predicate *twin = predicate_twin(predicate);
    return !predicate_is_defined(predicate) && predicate_is_defined(twin) ? twin : predicate;
}

void predicates_init(Engine *e);
void predicates_free(Engine *e);

/* Makes the predicate, undefined, if there is none. */
Predicate *predicate_get(Engine *e, Space space, Functor functor);
/* As predicate_get, for one that is to be changed. Throws if it is protected or written in C. */
Predicate *predicate_get_to_modify(Engine *e, Space space, Functor functor);
/* Defines a library predicate that the compiler and the interpreter treat specially. Without
 * a name, it gets the hidden one, so that only the compiler can call it. */
void predicate_define_form(Engine *e, const BuiltinSpec *spec, Form form, unsigned detail);

/* Must follow any change to how a predicate is defined. */
void predicate_changed(Engine *e, Predicate *predicate);
/* Chooses the instruction that enters it. False if it is unknown and that means failure. */
bool predicate_prepare(Engine *e, Predicate *predicate);

/* Whether a choice point holds a cursor on the predicate. */
bool predicate_has_cursor(const Machine *m, const Predicate *predicate);
/* Pushes a choice point for what is left of a cursor. */
Choice *cursor_push(Engine *e, ChoiceKind kind, Frame *frame, const Code *pc, const Cursor *cursor);

typedef enum { AT_END, AT_FRONT } Placement;

/* Splits `Head :- Body` or a fact, taking the namespace off it. The head is checked. */
ClauseParts clause_split(Engine *e, Term clause, Space *space);
void clause_add(Engine *e, Predicate *predicate, ClauseParts parts, Origin origin, Placement where);
void clause_erase(Engine *e, Clause *clause);
void clause_free(Engine *e, Clause *clause);

/* The clause as it was written, and as it is to run. */
ClauseParts clause_written(Engine *e, const Clause *clause);
ClauseParts clause_expanded(Engine *e, const Clause *clause);

/* Unifies the arguments of two goals that have one functor. */
bool arguments_unify(Engine *e, const Term *args, Term head);

/* Unlinks the erased clauses of a predicate on which no cursor is open. */
void predicate_sweep(Engine *e, Predicate *predicate);
/* Frees the erased clauses whose code no continuation points to. */
void graveyard_sweep(Engine *e);
/* Frees all that was put aside. No query may be open. */
void graveyard_clear(Engine *e);

#endif
