/* Help with a call to a predicate that does not exist: who made it, and what may have been meant.
 */
#include "builtin/load/loader.h"

#include "builtin/load/stdlib.h"
#include "term/heap.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_SUGGESTIONS = 4,
    MAX_NAME = 64,
    SHORT_NAME = 5,             /* a name up to this length may have one slip; a longer one, two */
    MAX_CLAUSES_SEARCHED = 2000 /* a predicate with more is taken for a table of facts */
};

void each_public_predicate(Engine *e, PredicateVisitor visit, void *data) {
    for (const Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        PredicateInfo info = predicate_info(p);
        const char *name = atom_text(e, functor_name(info.functor)).bytes;
        bool is_native = (info.flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT)) != 0;
        if ((info.space == SPACE_USER || is_native) && name[0] != '$') {
            visit(e, name, functor_arity(info.functor), data);
        }
    }
    for (size_t i = 0; i < library_entry_count; i++) {
        visit(e, library_entries[i].name, library_entries[i].arity, data);
    }
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The insertions, deletions, replacements and swaps of neighbours that turn one into the other. */
static size_t edit_distance(Slice a, Slice b) {
    size_t cost[MAX_NAME + 1][MAX_NAME + 1];
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + !same_letter(a.bytes[i - 1], b.bytes[j - 1]);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a.bytes[i - 1] == b.bytes[j - 2] &&
                a.bytes[i - 2] == b.bytes[j - 1]) {
                best = smaller(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[a.length][b.length];
}

typedef struct {
    Slice name;
    size_t arity;
    size_t best_score;
    Functor found[MAX_SUGGESTIONS];
    size_t count;
} Search;

static void consider(Engine *e, const char *name, size_t arity, void *data) {
    Search *search = data;
    Slice candidate = {name, strlen(name)};
    if (candidate.length > MAX_NAME || !isalpha((unsigned char)name[0])) {
        return;
    }
    size_t distance = edit_distance(search->name, candidate);
    size_t allowed = search->name.length <= 2 ? 0 : search->name.length <= SHORT_NAME ? 1 : 2;
    size_t score = 2 * distance + (arity != search->arity);
    bool is_itself = arity == search->arity && slice_compare(search->name, candidate) == 0;
    if (distance > allowed || score > search->best_score || is_itself) {
        return;
    }
    if (score < search->best_score) {
        search->best_score = score;
        search->count = 0;
    }
    Functor functor = FUNCTOR_OF(atom_new(e, name), arity);
    for (size_t i = 0; i < search->count; i++) {
        if (search->found[i] == functor) {
            return;
        }
    }
    if (search->count < MAX_SUGGESTIONS) {
        search->found[search->count++] = functor;
    }
}

void suggest_predicates(Engine *e, Text *out, const char *name, size_t arity) {
    Search search = {.name = {name, strlen(name)}, .arity = arity, .best_score = SIZE_MAX};
    if (search.name.length <= MAX_NAME) {
        each_public_predicate(e, consider, &search);
    }
    for (size_t i = 0; i < search.count; i++) {
        text_add(e, out, i == 0 ? "; did you mean " : i + 1 < search.count ? ", " : " or ");
        describe_term(e, out, indicator_new(e, search.found[i]), NIL);
    }
    text_add(e, out, search.count > 0 ? "?" : "");
}

static bool is_connective(Functor functor) {
    switch (functor) {
    case FUNCTOR(comma, 2):
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(arrow, 2):
    case FUNCTOR(soft_arrow, 2):
    case FUNCTOR(ampersand, 2):
    case FUNCTOR(or, 2):
    case FUNCTOR(not_provable, 1):
    case FUNCTOR(neg, 1):
    case FUNCTOR(once, 1):
    case FUNCTOR(forall, 2):
        return true;
    default:
        return false;
    }
}

static bool body_calls(Engine *e, Term body, Functor callee) {
    TermVec goals = {0};
    vec_push(e, &goals, body);
    while (goals.count > 0) {
        Term goal = goals.items[--goals.count];
        Functor functor = functor_of(goal);
        if (functor == callee) {
            return true;
        }
        if (functor == FUNCTOR(findall, 3)) {
            vec_push(e, &goals, arg(goal, 1));
        }
        for (size_t i = 0; is_connective(functor) && i < functor_arity(functor); i++) {
            vec_push(e, &goals, arg(goal, i));
        }
    }
    return false;
}

void describe_caller(Engine *e, Text *out, Functor missing) {
    for (const Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        PredicateInfo info = predicate_info(p);
        if (info.space != SPACE_USER || info.origin.file == NO_TERM ||
            info.clause_count > MAX_CLAUSES_SEARCHED) {
            continue;
        }
        TermVec clauses = {0};
        TermVec origins = {0};
        predicate_clauses(e, p, &clauses, &origins);
        for (size_t i = 0; i < clauses.count; i++) {
            Term file = arg(origins.items[i], 0);
            if (file != NO_TERM && body_calls(e, arg(clauses.items[i], 1), missing)) {
                text_add(e, out, ", which ");
                describe_term(e, out, indicator_new(e, info.functor), NIL);
                text_printf(e, out, " calls at %s:%d", atom_text(e, file).bytes,
                            (int)small_value(arg(origins.items[i], 1)));
                return;
            }
        }
    }
}
