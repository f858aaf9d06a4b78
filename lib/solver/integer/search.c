#include "solver/integer/search.h"

#include "solver/integer/integer.h"
#include "solver/integer/propagators.h"

/* How many open domains are compared for each choice, so that a long list stays linear. */
#define WINDOW 256
/* A domain with more codes is halved once its first choice has failed. */
#define FEW_CODES 16
/* A failure costs one step of the budget, and one more for this many runs of a propagator. */
#define RUNS_PER_STEP 32
/* What a step costs, failed or not, if its propagation had to be cut short. */
#define CRAWL_COST 200
/* The share of the budget for a search that cannot be exhaustive. */
#define UNBOUNDED_SHARE 100

typedef struct {
    Domain *domain;
    size_t failures;
} Candidate;

typedef enum { TRY_CODE, TRY_NEAR, TRY_FAR, TRY_NOTHING } Stage;

typedef struct {
    Mark mark;
    size_t first_open, chosen;
    Stage stage;
} Level;

typedef struct {
    Engine *e;
    Candidate *candidates;
    Term *codes;
    size_t count;
    Level *levels;
    size_t depth, capacity;
    uint64_t budget;
    Term reach;       /* how far from its first choice an infinite domain is searched */
    bool has_skipped; /* some codes were out of reach */
} Search;

static Term first_choice(Engine *e, const Domain *d) {
    if (d->witness != NO_TERM && fd_contains(e, d, d->witness)) {
        return d->witness;
    }
    if (bound_sign(d->high) < 0) {
        return d->high;
    }
    return bound_sign(d->low) >= 0 ? d->low : fd_at_least(e, d, ZERO);
}

/* The open domain that is smallest for the failures it has caused; s->count if all are fixed. */
static size_t choose(const Search *s, size_t *first_open) {
    while (*first_open < s->count && fd_is_fixed(s->candidates[*first_open].domain)) {
        ++*first_open;
    }
    size_t best = *first_open;
    double best_score = 0;
    for (size_t i = *first_open, seen = 0; i < s->count && seen < WINDOW; i++) {
        const Candidate *candidate = &s->candidates[i];
        if (!fd_is_fixed(candidate->domain)) {
            double score =
                (double)(1 + candidate->failures) / (double)fd_size(s->e, candidate->domain);
            best = score > best_score ? i : best;
            best_score = score > best_score ? score : best_score;
            seen++;
        }
    }
    return best;
}

static bool take_rest(Search *s, Propagation *p, Level *level, Domain *d, Term code) {
    Engine *e = s->e;
    if (!fd_is_finite(d)) {
        s->has_skipped = true;
        level->stage = TRY_NOTHING;
        return fd_clip(p, d, bound_subtract(e, code, s->reach), bound_add(e, code, s->reach));
    }
    if (fd_size(e, d) <= FEW_CODES) {
        level->stage = TRY_NOTHING;
        return true;
    }
    Term middle = bound_divide(e, bound_add(e, d->low, d->high), small_new(2), ROUND_DOWN);
    bool takes_lower = bound_less(middle, code) == (level->stage == TRY_FAR);
    level->stage++;
    return takes_lower ? fd_lower(p, d, middle) : fd_raise(p, d, bound_add(e, middle, ONE));
}

static bool try_next(Search *s, Level *level) {
    Propagation p = fd_begin_trial(s->e);
    Domain *d = s->candidates[level->chosen].domain;
    Term code = first_choice(s->e, d);
    bool consistent;
    if (level->stage == TRY_CODE) {
        level->stage = TRY_NEAR;
        consistent = fd_fix(&p, d, code);
    } else {
        consistent = take_rest(s, &p, level, d, code) && fd_remove(&p, d, code);
    }
    consistent = fd_finish(&p, consistent);
    s->candidates[level->chosen].failures += !consistent;
    uint64_t cost = p.has_crawled ? CRAWL_COST : !consistent * (1 + p.runs / RUNS_PER_STEP);
    s->budget -= cost < s->budget ? cost : s->budget;
    return consistent;
}

/* False if every domain is fixed. */
static bool descend(Search *s) {
    size_t first_open = s->depth == 0 ? 0 : s->levels[s->depth - 1].first_open;
    size_t chosen = choose(s, &first_open);
    if (chosen == s->count) {
        return false;
    }
    if (s->depth == s->capacity) {
        s->levels = scratch_grow(s->e, s->levels, &s->capacity, sizeof(Level));
    }
    s->levels[s->depth++] = (Level){mark_open(s->e), first_open, chosen, TRY_CODE};
    return true;
}

static void ascend(Search *s) {
    const Mark *mark = &s->levels[--s->depth].mark;
    mark_rewind(s->e, mark);
    mark_close(s->e, mark);
}

static bool finds_solution(Search *s) {
    bool is_solved = !descend(s);
    while (!is_solved && s->depth > 0 && s->budget > 0) {
        Level *level = &s->levels[s->depth - 1];
        engine_poll(s->e);
        if (level->stage == TRY_NOTHING) {
            ascend(s);
        } else {
            mark_rewind(s->e, &level->mark);
            is_solved = try_next(s, level) && !descend(s);
        }
    }
    for (size_t i = 0; is_solved && i < s->count; i++) {
        Term code = s->candidates[i].domain->low;
        s->codes[i] = is_small(code) ? code : NO_TERM;
    }
    s->has_skipped = s->has_skipped || s->depth > 0;
    while (s->depth > 0) {
        ascend(s);
    }
    return is_solved;
}

/* Counting finds at once that n members cannot differ in n - 1 values; search takes n! steps. */
static bool groups_have_room(const Search *s) {
    Propagation p = fd_begin_trial(s->e);
    WordMap seen = {0};
    bool consistent = true;
    for (size_t i = 0; i < s->count && consistent; i++) {
        Term groups = s->candidates[i].domain->groups;
        for (; groups != NIL && consistent; groups = cells_of(groups)[1]) {
            Term group = cells_of(groups)[0];
            if (map_get(&seen, group) == 0 && propagator_is_live(node_at(group))) {
                map_put(s->e, &seen, group, group);
                consistent = distinct_prune(&p, node_at(group));
            }
        }
    }
    return fd_finish(&p, consistent);
}

static Verdict widen_until_known(Search *s) {
    if (!groups_have_room(s)) {
        return VERDICT_FALSE;
    }
    for (s->reach = small_new(4); s->budget > 0;
         s->reach = bound_multiply(s->e, s->reach, s->reach)) {
        s->has_skipped = false;
        if (finds_solution(s)) {
            return VERDICT_TRUE;
        }
        if (!s->has_skipped) {
            return VERDICT_FALSE;
        }
        if (!is_half_word(s->reach)) {
            break;
        }
    }
    return VERDICT_UNKNOWN;
}

Verdict fd_search(Engine *e, const TermVec *domains, uint64_t budget, Term *codes) {
    ScratchMark scratch = scratch_mark(e);
    Search s = {.e = e, .count = domains->count, .codes = codes};
    s.candidates = scratch_alloc(e, s.count, sizeof(Candidate));
    bool is_bounded = true;
    for (size_t i = 0; i < s.count; i++) {
        s.candidates[i] = (Candidate){node_at(domains->items[i]), 0};
        is_bounded = is_bounded && fd_is_finite(s.candidates[i].domain);
    }
    s.budget = is_bounded ? budget : budget / UNBOUNDED_SHARE + 1;
    Mark mark = mark_open(e);
    Verdict verdict = widen_until_known(&s);
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    scratch_release(e, scratch);
    return verdict;
}

static TermVec domains_of(Engine *e, const TermVec *vars) {
    TermVec domains = {0};
    for (size_t i = 0; i < vars->count; i++) {
        Term var = deref(vars->items[i]);
        if (is_var(var) && has_domain(var)) {
            vec_push(e, &domains, node_term(fd_domain_of(var)));
        }
    }
    return domains;
}

Verdict integer_search(Engine *e, const TermVec *vars, uint64_t budget) {
    ScratchMark scratch = scratch_mark(e);
    TermVec domains = domains_of(e, vars);
    Verdict verdict = fd_search(e, &domains, budget, scratch_alloc(e, domains.count, sizeof(Term)));
    scratch_release(e, scratch);
    return verdict;
}

Verdict integer_find_values(Engine *e, const TermVec *vars, uint64_t budget, TermVec *values) {
    TermVec domains = domains_of(e, vars);
    if (domains.count < vars->count) {
        return VERDICT_UNKNOWN;
    }
    Term *codes = scratch_alloc(e, domains.count, sizeof(Term));
    Verdict verdict = fd_search(e, &domains, budget, codes);
    for (size_t i = 0; i < domains.count && verdict == VERDICT_TRUE; i++) {
        verdict = codes[i] == NO_TERM ? VERDICT_UNKNOWN : verdict;
    }
    for (size_t i = 0; i < domains.count && verdict == VERDICT_TRUE; i++) {
        vec_push(e, values, fd_value(node_at(domains.items[i]), codes[i]));
    }
    return verdict;
}
