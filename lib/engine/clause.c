/* Adding clauses, and getting them back as terms. */
#include "engine/goal.h"
#include "engine/predicate.h"
#include "engine/snapshot.h"
#include "term/headroom.h"
#include "term/image.h"
#include "term/unify.h"

/* In cells. The occurs check is told of a larger instance, rather than left to go over it. */
#define LARGE_FACT 256

/* The arguments of the term that a CLAUSE_WRAPPED image holds. The written clause is NO_TERM if
 * expansion left it alone. */
enum { WRAPPED_EXPANDED, WRAPPED_WRITTEN, WRAPPED_RESIDUE, WRAPPED_NAMES };

ClauseParts clause_split(Engine *e, Term clause, Space *space) {
    ClauseParts parts = {strip_space(clause, space), ATOM(truth), NIL, NIL};
    if (functor_of(parts.head) == FUNCTOR(neck, 2)) {
        parts.body = arg(parts.head, 1);
        parts.head = strip_space(arg(parts.head, 0), space);
    }
    if (is_listed(parts.head)) {
        throw_type_error(e, "callable", parts.head);
    }
    goal_check(e, parts.head);
    return parts;
}

static ClauseParts parts_of(Term clause) {
    if (functor_of(clause) == FUNCTOR(neck, 2)) {
        return (ClauseParts){arg(clause, 0), arg(clause, 1), NIL, NIL};
    }
    return (ClauseParts){clause, ATOM(truth), NIL, NIL};
}

static ClauseParts clause_instance(Engine *e, const Clause *clause, size_t which) {
    const Term *cells = image_load(e, clause->image, clause->size);
    if (clause->size > LARGE_FACT && (clause->flags & CLAUSE_RULE) == 0) {
        marks_add_block(e, cells, clause->size);
    }
    Term t = cells[0];
    if ((clause->flags & CLAUSE_WRAPPED) == 0) {
        return parts_of(t);
    }
    ClauseParts parts = parts_of(arg(t, arg(t, which) != NO_TERM ? which : WRAPPED_EXPANDED));
    parts.residue = arg(t, WRAPPED_RESIDUE);
    parts.names = arg(t, WRAPPED_NAMES);
    return parts;
}

ClauseParts clause_written(Engine *e, const Clause *clause) {
    return clause_instance(e, clause, WRAPPED_WRITTEN);
}

ClauseParts clause_expanded(Engine *e, const Clause *clause) {
    return clause_instance(e, clause, WRAPPED_EXPANDED);
}

bool arguments_unify(Engine *e, const Term *args, Term head) {
    size_t arity = functor_arity(functor_of(head));
    for (size_t i = 0; i < arity; i++) {
        if (!unify(e, args[i], args_of(head)[i])) {
            return false;
        }
    }
    return true;
}

static bool has_collection(const Image *image) {
    for (size_t i = 0; i < image->count; i++) {
        Term cell = image->cells[i];
        if (tag_of(cell) == TAG_COLL) {
            return true;
        }
        i += (cell & CONST_MASK) == CONST_BOX_HEADER ? box_words(cell) : 0;
    }
    return false;
}

/* The clause as it is to run; `written` itself if that is no different. */
static Term expand(Engine *e, Term written, Space space) {
    ClauseParts parts = parts_of(written);
    ClauseParts result = parts;
    Expansion expansion = e->machine->expansion;
    if (expansion.clause != NULL) {
        Term rule = MAKE(e, ATOM(neck), parts.head, parts.body);
        result = parts_of(deref(expansion.clause(e, rule)));
    }
    if (result.body != parts.body) {
        result.body = body_prepare(e, result.body);
    }
    if (space == SPACE_LIBRARY) {
        result.body = library_body(e, result.body);
    }
    bool is_same = result.head == parts.head && result.body == parts.body;
    return is_same ? written : MAKE(e, ATOM(neck), result.head, result.body);
}

/* The image of all that is kept of a clause. */
static Image draft_clause(Engine *e, ClauseParts parts, Space space, uint8_t *flags) {
    bool is_fact = parts.body == ATOM(truth);
    Term written =
        is_fact ? parts.head : MAKE(e, ATOM(neck), parts.head, body_prepare(e, parts.body));
    Image draft = image_draft(e, written, 0);
    *flags = has_collection(&draft) ? CLAUSE_COLLECTIONS : 0;
    bool is_plain = is_fact && *flags == 0;
    if (is_plain && !draft.met_attributes && parts.names == NIL) {
        return draft;
    }
    heap_alloc(e, draft.count); /* keeps the draft */
    Term residue = draft.met_attributes ? snapshot_residue(e, written) : NIL;
    Term expanded = is_plain ? written : expand(e, written, space);
    *flags |= draft.met_attributes ? CLAUSE_ATTRIBUTED : 0;
    if (expanded == written && residue == NIL && parts.names == NIL) {
        return draft;
    }
    *flags |= CLAUSE_WRAPPED;
    written = expanded == written ? NO_TERM : written;
    return image_draft(e, MAKE(e, ATOM(internal), expanded, written, residue, parts.names), 0);
}

/* Notes where the head's arguments lie, and what kind of clause it is. */
static void describe(Clause *clause, const Image *draft) {
    Term t = draft->cells[0];
    ClauseParts parts = parts_of(clause->flags & CLAUSE_WRAPPED ? arg(t, WRAPPED_EXPANDED) : t);
    size_t arity = predicate_arity(clause->predicate);
    clause->arguments = arity == 0 ? 0 : (uint32_t)(args_of(parts.head) - draft->cells);
    bool is_flat = parts.body == ATOM(truth) && clause->flags == 0;
    for (size_t i = 0; is_flat && i < arity; i++) {
        is_flat = is_atom(arg(parts.head, i)) || is_small(arg(parts.head, i));
    }
    clause->flags |= is_flat ? CLAUSE_FLAT : parts.body != ATOM(truth) ? CLAUSE_RULE : 0;
}

static size_t clause_bytes(size_t size) {
    return sizeof(Clause) + size * sizeof(Term);
}

void clause_add(Engine *e, Predicate *predicate, ClauseParts parts, Origin origin,
                Placement where) {
    uint8_t flags = 0;
    Image draft = draft_clause(e, parts, predicate->space, &flags);
    require_headroom(e);
    index_reserve(e, predicate);
    Clause *clause = memory_alloc(e, clause_bytes(draft.count));
    int64_t generation = (int64_t)++e->machine->generation;
    clause->order = where == AT_FRONT ? -generation : generation;
    clause->erased_at = NEVER;
    clause->predicate = predicate;
    clause->size = draft.count;
    clause->file = (uint32_t)atom_index(origin.file);
    clause->line = origin.line;
    clause->flags = flags;
    describe(clause, &draft);
    image_store(clause->image, &draft, clause->image);
    index_insert(e, clause);
    if ((predicate->flags & PREDICATE_DYNAMIC) == 0) {
        predicate_changed(e, predicate);
    }
}

void clause_free(Engine *e, Clause *clause) {
    memory_free(e, clause->code, clause->code_words * sizeof(Code));
    memory_free(e, clause, clause_bytes(clause->size));
}
