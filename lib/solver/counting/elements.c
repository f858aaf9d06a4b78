/* Choosing elements for the regions, and putting the collections together. The elements are runs of
 * integers where that is possible, so that a set of any size can be an interval. */
#include "solver/counting/counting.h"

#include "term/number.h"
#include "term/order.h"

/* An interval with more elements than this is not listed. */
#define MAX_LISTED_INTERVAL 64

/* `length` integers from `first` on, or one element of any sort. */
typedef struct {
    Term first, length;
    uint64_t bits;      /* of the known sets that hold it */
    const Venn *region; /* that has taken it */
} Run;

typedef struct {
    Run *items;
    size_t count, capacity;
} Runs;

typedef struct {
    Solution *s;
    Engine *e;
    Group *g;
    TermVec names; /* their values */
    Tree taken;    /* the same */
    Term *known;   /* for each base that is a set but no variable: its value; else NO_TERM */
    uint64_t known_bits;
    Runs free, chosen;
    Term unused; /* no name or known set has an integer from here on */
    bool holds_pairs;
} Supply;

static void add_run(Engine *e, Runs *runs, Run run) {
    if (runs->count == runs->capacity) {
        runs->items = scratch_grow(e, runs->items, &runs->capacity, sizeof run);
    }
    runs->items[runs->count++] = run;
}

static void add_break(Engine *e, TermVec *breaks, Term element) {
    vec_push(e, breaks, element);
    if (is_integer(element)) {
        vec_push(e, breaks, integer_add(e, element, ONE));
    }
}

/* The terms at which membership in a known set, or having a name, may change. */
static bool find_breaks(Supply *p, TermVec *breaks) {
    Engine *e = p->e;
    for (size_t i = 0; i < p->names.count; i++) {
        add_break(e, breaks, p->names.items[i]);
    }
    for (size_t i = 0; i < p->g->base_count; i++) {
        const Base *base = &p->g->bases[i];
        Term set = is_var(base->term) ? NO_TERM : solution_value(p->s, base->term);
        p->known[i] = set = sorts_of(set) == SORT_SET ? set : NO_TERM;
        p->known_bits |= (uint64_t)(set != NO_TERM) << base->bit;
        Tree tree = EMPTY_TREE;
        if (is_ground_interval(set)) {
            vec_push(e, breaks, arg(set, 0));
            vec_push(e, breaks, integer_add(e, arg(set, 1), ONE));
        } else if (set != NO_TERM && !collection_ground_tree(e, set, p->s->limit, &tree)) {
            return false;
        }
        TreeCursor cursor;
        for (tree_start(&cursor, tree); tree_next(&cursor);) {
            add_break(e, breaks, cursor.key);
        }
    }
    *breaks = tree_keys(e, tree_from_keys(e, breaks->items, breaks->count, false));
    return true;
}

static uint64_t known_bits_of(Supply *p, Term element) {
    uint64_t bits = 0;
    for (size_t i = 0; i < p->g->base_count; i++) {
        if (p->known[i] != NO_TERM &&
            constraint_holds(p->e, C_IN, (Term[]){element, p->known[i]}) == VERDICT_TRUE) {
            bits |= UINT64_C(1) << p->g->bases[i].bit;
        }
    }
    return bits;
}

/* Cuts the known sets into runs without names. */
static bool find_free_runs(Supply *p) {
    Engine *e = p->e;
    TermVec breaks = {0};
    if (!find_breaks(p, &breaks)) {
        return false;
    }
    Term next = NO_TERM; /* the next integer among the breaks */
    for (size_t i = breaks.count; i-- > 0;) {
        Term first = breaks.items[i];
        bool is_run = is_integer(first) && next != NO_TERM;
        Run run = {first, is_run ? integer_subtract(e, next, first) : ONE, known_bits_of(p, first),
                   NULL};
        if (run.bits != 0 && tree_count(e, p->taken, first) == 0) {
            add_run(e, &p->free, run);
        }
        if (is_integer(first) && number_compare(first, p->unused) > 0) {
            p->unused = first;
        }
        next = is_integer(first) ? first : next;
        engine_poll(e);
    }
    return true;
}

/* Takes the last element so as to give the region its sum. Evaluation finds out if it is taken. */
static void take_unused(Supply *p, const Venn *region, Term size, bool has_sum) {
    Engine *e = p->e;
    Run run = {p->unused, has_sum ? integer_subtract(e, size, ONE) : size, 0, region};
    p->unused = integer_add(e, p->unused, size);
    if (run.length != ZERO) {
        add_run(e, &p->chosen, run);
    }
    Term sum;
    Term interval = MAKE(e, ATOM(int), run.first, integer_subtract(e, p->unused, small_new(2)));
    if (has_sum && constraint_result(e, C_SUM, &interval, &sum) == VERDICT_TRUE) {
        Term last = integer_subtract(e, solution_number(p->s, region->sum), sum);
        add_run(e, &p->chosen, (Run){last, ONE, 0, region});
    }
}

/* Takes the integers that lie closest together and have the region's sum. Evaluation finds out if
 * they are free, and in the right sets. */
static void take_around_mean(Supply *p, const Venn *region, Term size, uint64_t bits) {
    Engine *e = p->e;
    Term triangle = MAKE(e, ATOM(div), MAKE(e, ATOM(times), size, MAKE(e, ATOM(minus), size, ONE)),
                         small_new(2));
    Term excess = MAKE(e, ATOM(minus), region->sum, triangle);
    Term first = solution_number(p->s, MAKE(e, ATOM(div), excess, size));
    Term raised = solution_number(p->s, MAKE(e, ATOM(mod), excess, size));
    Term kept = integer_subtract(e, size, raised);
    add_run(e, &p->chosen, (Run){first, kept, bits, region});
    if (raised != ZERO) {
        add_run(e, &p->chosen,
                (Run){integer_add(e, integer_add(e, first, kept), ONE), raised, bits, region});
    }
}

static bool is_summed(const Supply *p, const Venn *region) {
    for (size_t i = 0; i < p->g->literal_count; i++) {
        const Literal *literal = p->g->literals[i];
        if (literal->id == C_SUM && literal->kind == KIND_SET &&
            region_amount(region, group_base(p->s->c, p->g, arg(literal->goal, 0), KIND_SET)) !=
                ZERO) {
            return true;
        }
    }
    return false;
}

static bool take_elements(Supply *p, const Venn *region) {
    Engine *e = p->e;
    Term wanted = solution_number(p->s, region->size);
    uint64_t bits = region->bits & p->known_bits;
    if (bits == 0 && wanted != ZERO) {
        take_unused(p, region, wanted, is_summed(p, region));
        return true;
    }
    if (wanted != ZERO && is_summed(p, region)) {
        take_around_mean(p, region, wanted, bits);
        return true;
    }
    for (size_t i = p->free.count; i-- > 0 && wanted != ZERO;) {
        Run *run = &p->free.items[i];
        if (run->bits == bits && run->length != ZERO) {
            Term length = number_compare(run->length, wanted) < 0 ? run->length : wanted;
            add_run(e, &p->chosen, (Run){run->first, length, bits, region});
            wanted = integer_subtract(e, wanted, length);
            run->length = integer_subtract(e, run->length, length);
            run->first = run->length == ZERO ? NO_TERM : integer_add(e, run->first, length);
        }
    }
    return wanted == ZERO;
}

/* The runs of a set as one interval, or NO_TERM if there are gaps between them. */
static Term as_interval(Supply *p, const Base *base) {
    Term low = NO_TERM;
    Term end = NO_TERM;
    Term size = ZERO;
    for (size_t i = 0; i < p->chosen.count; i++) {
        const Run *run = &p->chosen.items[i];
        if (!region_has(run->region, base->bit)) {
            continue;
        }
        if (!is_integer(run->first)) {
            return NO_TERM;
        }
        Term after = integer_add(p->e, run->first, run->length);
        low = low == NO_TERM || number_compare(run->first, low) < 0 ? run->first : low;
        end = end == NO_TERM || number_compare(after, end) > 0 ? after : end;
        size = integer_add(p->e, size, run->length);
    }
    bool is_whole = number_compare(size, small_new(MAX_LISTED_INTERVAL)) > 0 &&
                    number_compare(size, integer_subtract(p->e, end, low)) == 0;
    return is_whole ? MAKE(p->e, ATOM(int), low, integer_subtract(p->e, end, ONE)) : NO_TERM;
}

/* Appends the elements of a run that a base has, and their counts. A region's total is spread
 * evenly; *position counts its elements. False if they are too many. */
static bool list_run(Supply *p, const Run *run, size_t base, int64_t *position, TermVec *pairs) {
    Engine *e = p->e;
    Term total = solution_number(p->s, run->region->amounts[base]);
    Term size = solution_number(p->s, run->region->size);
    if (total == ZERO) {
        return true;
    }
    if (!is_small(total) || !is_small(size) ||
        (size_t)small_value(size) + pairs->count > p->s->limit) {
        return false;
    }
    for (int64_t i = 0; i < small_value(run->length); i++, ++*position) {
        Term element = i == 0 ? run->first : integer_add(e, run->first, small_new(i));
        int64_t count = small_value(total) / small_value(size) +
                        (*position < small_value(total) % small_value(size));
        element = p->holds_pairs && run->bits == 0 ? pair_new(e, element, element) : element;
        if (count > 0) {
            vec_push(e, pairs, cons_new(e, element, small_new(count)));
        }
        engine_poll(e);
    }
    return true;
}

static Term collection_of_counts(Engine *e, Kind kind, TermVec *pairs) {
    terms_sort(e, pairs->items, pairs->count, canonical_compare);
    int64_t *counts = scratch_alloc(e, pairs->count, sizeof(int64_t));
    size_t size = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        Term element = arg(pairs->items[i], 0);
        counts[size] = small_value(arg(pairs->items[i], 1));
        if (size == 0 || canonical_compare(e, pairs->items[size - 1], element) != 0) {
            pairs->items[size++] = element;
        }
    }
    return collection_of_tree(e, kind, tree_from_sorted(e, pairs->items, counts, size));
}

/* NO_TERM if it is too large. */
static Term value_of_base(Supply *p, size_t index) {
    Engine *e = p->e;
    const Base *base = &p->g->bases[index];
    const Term *weights = group_weights(p->s->c, p->g, base->term, base->kind);
    TermVec pairs = {0};
    for (size_t i = 0; i < p->names.count; i++) {
        Term count = solution_number(p->s, weights[i]);
        if (!is_small(count)) {
            return NO_TERM;
        }
        if (count != ZERO) {
            vec_push(e, &pairs, cons_new(e, p->names.items[i], count));
        }
    }
    bool may_be_interval = base->kind == KIND_SET && pairs.count == 0 && !p->holds_pairs;
    Term interval = may_be_interval ? as_interval(p, base) : NO_TERM;
    int64_t position = 0;
    for (size_t i = 0; interval == NO_TERM && i < p->chosen.count; i++) {
        const Run *run = &p->chosen.items[i];
        position = i > 0 && run[-1].region == run->region ? position : 0;
        if (!list_run(p, run, index, &position, &pairs)) {
            return NO_TERM;
        }
    }
    return interval != NO_TERM ? interval : collection_of_counts(e, base->kind, &pairs);
}

static bool choose_elements(Supply *p) {
    Engine *e = p->e;
    for (size_t i = 0; i < p->g->names.count; i++) {
        Term value = term_as_key(e, solution_value(p->s, p->g->names.items[i]));
        if (value == NO_TERM) {
            return false;
        }
        vec_push(e, &p->names, value);
        p->taken = tree_put(e, p->taken, value, 1);
    }
    bool is_supplied = p->g->region_count == 0 || find_free_runs(p);
    for (size_t i = 0; is_supplied && i < p->g->region_count; i++) {
        is_supplied = take_elements(p, &p->g->regions[i]);
    }
    return is_supplied;
}

bool solution_fill_group(Solution *s, Group *g, Model *collections) {
    Engine *e = s->c->e;
    Supply p = {.s = s, .e = e, .g = g, .taken = EMPTY_TREE, .unused = ONE};
    p.known = scratch_alloc(e, g->base_count, sizeof(Term));
    for (size_t i = 0; i < g->base_count; i++) {
        p.holds_pairs = p.holds_pairs || counting_is_used(s->c, g->bases[i].term, USED_AS_RELATION);
    }
    if (!choose_elements(&p)) {
        return false;
    }
    for (size_t i = 0; i < g->base_count; i++) {
        Term var = g->bases[i].term;
        if (is_var(var) && sorts_of(solution_value(s, var)) == g->bases[i].kind) {
            Term value = value_of_base(&p, i);
            if (value == NO_TERM) {
                return false;
            }
            vec_push(e, &collections->vars, var);
            vec_push(e, &collections->values, value);
        }
    }
    return true;
}
