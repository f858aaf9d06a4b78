/* all_different and all_distinct. For both, propagate.c takes a fixed member's value from the
 * others. all_distinct also matches members with values, and drops each value that no complete
 * matching gives to its member (Regin's method). */
#include "solver/integer/propagators.h"
#include "term/collection.h"
#include "term/order.h"

#include <string.h>

#define NOBODY UINT32_MAX

static bool has_repeats(Engine *e, const TermVec *members) {
    Term *sorted = scratch_alloc(e, members->count, sizeof(Term));
    for (size_t i = 0; i < members->count; i++) {
        sorted[i] = members->items[i];
    }
    terms_sort(e, sorted, members->count, term_compare);
    for (size_t i = 1; i < members->count; i++) {
        if (term_identical(e, sorted[i - 1], sorted[i])) {
            return true;
        }
    }
    return false;
}

static void differ_pairwise(Propagation *p, const TermVec *members, size_t index) {
    for (size_t i = 0; i < members->count; i++) {
        if (i != index) {
            fd_post_later(p, MAKE(p->e, ATOM(neq), members->items[index], members->items[i]));
        }
    }
}

/* The data says whether it is complete, and gives each member's code in the last matching. */
static void attach_group(Propagation *p, const TermVec *domains, bool is_complete) {
    size_t count = domains->count;
    Propagator *propagator = propagator_new(p, PROPAGATOR_DISTINCT, count, 1 + count);
    propagator_data(propagator)[0] = small_new(is_complete);
    for (size_t i = 0; i < count; i++) {
        propagator->cells[i] = domains->items[i];
        propagator_data(propagator)[1 + i] = ZERO;
        propagator_join_group(p, propagator, propagator_domain(propagator, i));
    }
    if (is_complete) {
        propagator_watch_all(p, propagator, EVENT_CHANGE);
    }
}

bool distinct_post(Propagation *p, const TermVec *members, bool is_complete) {
    Engine *e = p->e;
    if (has_repeats(e, members)) {
        return false;
    }
    TermVec domains = {0};
    TermVec values = {0};
    for (size_t i = 0; i < members->count; i++) {
        Term member = deref(members->items[i]);
        if (is_var(member)) {
            vec_push(e, &domains, node_term(fd_shown_as_clpfd(e, fd_variable(p, member))));
        } else if ((member = term_as_key(e, member)) != NO_TERM) {
            vec_push(e, &values, member);
        } else {
            differ_pairwise(p, members, i);
        }
    }
    if (domains.count > 1) {
        attach_group(p, &domains, is_complete);
    }
    for (size_t i = 0; i < domains.count; i++) {
        for (size_t j = 0; j < values.count; j++) {
            if (!fd_remove_value(p, node_at(domains.items[i]), values.items[j])) {
                return false;
            }
        }
        engine_poll(e);
    }
    return true;
}

/* A member with fewer codes than there are open members. Only such members can run short. */
typedef struct {
    Domain *domain;
    Term *hint;
    uint32_t *edges; /* the numbers of its codes */
    uint32_t degree, match;
    uint32_t cursor, visit, lowest, component; /* for the two searches */
    bool escapes; /* it can pass its code on and end with one that nobody has */
} Member;

typedef struct {
    Member *members;
    uint32_t count;
    TermVec codes;   /* by number */
    uint32_t *owner; /* by number */
    uint32_t *path, *open;
    uint32_t visits, open_count;
} Graph;

/* The universe of the first open member with small codes; members with others are left out. */
static bool is_comparable(const Domain *d, Term *universe) {
    if (fd_is_fixed(d) || fd_is_open(d)) {
        return false;
    }
    *universe = *universe == NO_TERM ? d->universe : *universe;
    return d->universe == *universe;
}

/* Numbers the codes by their distance from the least if they lie close, and else as they come. */
static void number_codes(Engine *e, Graph *g, Range span, size_t edge_count) {
    size_t width = (size_t)(small_value(span.high) - small_value(span.low)) + 1;
    bool is_dense = width <= 4 * edge_count;
    WordMap numbers = {0};
    Term *codes = scratch_alloc(e, edge_count, sizeof(Term));
    uint32_t *edges = scratch_alloc(e, edge_count, sizeof(uint32_t));
    g->codes.items = scratch_alloc(e, is_dense ? width : edge_count, sizeof(Term));
    g->codes.count = is_dense ? width : 0;
    for (Member *m = g->members; m < g->members + g->count; m++) {
        m->edges = edges;
        fd_list_codes(e, m->domain, codes);
        for (uint32_t i = 0; i < m->degree; i++) {
            size_t number = (size_t)(small_value(codes[i]) - small_value(span.low));
            if (!is_dense) {
                if (map_get(&numbers, codes[i]) == 0) {
                    map_put(e, &numbers, codes[i], ++g->codes.count);
                }
                number = (size_t)map_get(&numbers, codes[i]) - 1;
            }
            g->codes.items[number] = codes[i];
            *edges++ = (uint32_t)number;
            m->match = codes[i] == *m->hint ? (uint32_t)number : m->match;
        }
    }
    g->owner = memset(scratch_alloc(e, g->codes.count, sizeof(uint32_t)), UINT8_MAX,
                      g->codes.count * sizeof(uint32_t));
}

static Graph graph_of(Engine *e, Propagator *propagator, size_t open, Term universe) {
    Graph g = {.members = scratch_alloc(e, open, sizeof(Member))};
    Range span = {SUP, INF};
    size_t edge_count = 0;
    for (size_t i = 0; i < propagator_count(propagator); i++) {
        Domain *d = propagator_domain(propagator, i);
        if (!is_comparable(d, &universe) || !both_small(d->low, d->high)) {
            continue;
        }
        size_t size = fd_size(e, d);
        if (size < open) {
            g.members[g.count++] = (Member){.domain = d,
                                            .hint = &propagator_data(propagator)[1 + i],
                                            .degree = (uint32_t)size,
                                            .match = NOBODY};
            span = (Range){bound_min(span.low, d->low), bound_max(span.high, d->high)};
            edge_count += size;
        }
    }
    if (g.count > 1) {
        number_codes(e, &g, span, edge_count);
        g.path = scratch_alloc(e, 2 * (size_t)g.count, sizeof(uint32_t));
        g.open = g.path + g.count;
    }
    return g;
}

static uint32_t unowned_edge(const Graph *g, const Member *m) {
    for (uint32_t i = 0; i < m->degree; i++) {
        if (g->owner[m->edges[i]] == NOBODY) {
            return m->edges[i];
        }
    }
    return NOBODY;
}

/* Finds a code for a member, by having a chain of others each move on to another. */
static bool augment(Graph *g, uint32_t start) {
    size_t depth = 0;
    g->visits++;
    for (uint32_t next = start; next != NOBODY || depth > 0;) {
        if (next != NOBODY) {
            Member *entered = &g->members[next];
            entered->visit = g->visits;
            entered->cursor = 0;
            g->path[depth++] = next;
            uint32_t code = unowned_edge(g, entered);
            while (code != NOBODY) {
                Member *m = &g->members[g->path[--depth]];
                uint32_t released = m->match;
                g->owner[code] = g->path[depth];
                m->match = code;
                code = released;
            }
            if (depth == 0) {
                return true;
            }
        }
        Member *m = &g->members[g->path[depth - 1]];
        next = m->cursor < m->degree ? g->owner[m->edges[m->cursor++]] : NOBODY;
        depth -= next == NOBODY;
        next = next != NOBODY && g->members[next].visit == g->visits ? NOBODY : next;
    }
    return false;
}

static bool match_all(Graph *g) {
    for (uint32_t i = 0; i < g->count; i++) {
        Member *m = &g->members[i];
        if (m->match != NOBODY && g->owner[m->match] == NOBODY) {
            g->owner[m->match] = i;
        } else {
            m->match = NOBODY;
        }
    }
    for (uint32_t i = 0; i < g->count; i++) {
        if (g->members[i].match == NOBODY && !augment(g, i)) {
            return false;
        }
    }
    for (Member *m = g->members; m < g->members + g->count; m++) {
        *m->hint = g->codes.items[m->match];
        m->visit = m->cursor = 0;
        m->component = NOBODY;
    }
    return true;
}

static void close_component(Graph *g, uint32_t root) {
    uint32_t first = g->open_count;
    bool escapes = false;
    do {
        escapes = escapes || g->members[g->open[first - 1]].escapes;
    } while (g->open[--first] != root);
    for (; g->open_count > first; g->open_count--) {
        Member *m = &g->members[g->open[g->open_count - 1]];
        m->component = root;
        m->escapes = escapes;
    }
}

/* Tarjan's strongly connected components, where a member points to the owners of its codes. */
static void find_components(Graph *g, uint32_t start) {
    size_t depth = 0;
    g->path[depth++] = start;
    while (depth > 0) {
        uint32_t index = g->path[depth - 1];
        Member *m = &g->members[index];
        if (m->visit == 0) {
            m->visit = m->lowest = ++g->visits;
            g->open[g->open_count++] = index;
        }
        for (; m->cursor < m->degree; m->cursor++) {
            uint32_t owner = g->owner[m->edges[m->cursor]];
            const Member *next = owner == NOBODY ? NULL : &g->members[owner];
            if (next != NULL && next->visit == 0) {
                g->path[depth++] = owner;
                break;
            }
            m->escapes = m->escapes || next == NULL || next->escapes;
            if (next != NULL && next->component == NOBODY && next->lowest < m->lowest) {
                m->lowest = next->lowest;
            }
        }
        if (m->cursor == m->degree) {
            depth--;
            if (m->lowest == m->visit) {
                close_component(g, index);
            }
        }
    }
}

/* Members that cannot escape need all their codes among themselves. */
static bool reserve_codes(Propagation *p, const Graph *g, Propagator *propagator, Term universe) {
    for (const Member *m = g->members; m < g->members + g->count; m++) {
        if (m->escapes) {
            continue;
        }
        const Member *rival = g->members;
        for (size_t i = 0; i < propagator_count(propagator); i++) {
            Domain *d = propagator_domain(propagator, i);
            bool is_in_graph = rival < g->members + g->count && rival->domain == d;
            bool shares = is_in_graph && rival->component == m->component;
            rival += is_in_graph;
            if (!shares && d->universe == universe && !fd_remove(p, d, *m->hint)) {
                return false;
            }
        }
    }
    return true;
}

bool distinct_prune(Propagation *p, Propagator *propagator) {
    Term universe = NO_TERM;
    size_t open = 0;
    for (size_t i = 0; i < propagator_count(propagator); i++) {
        open += is_comparable(propagator_domain(propagator, i), &universe);
    }
    if (open <= 2) {
        return true;
    }
    Graph g = graph_of(p->e, propagator, open, universe);
    if (g.count <= 1) {
        return true;
    }
    if (!match_all(&g)) {
        return false;
    }
    for (uint32_t i = 0; i < g.count; i++) {
        if (g.members[i].visit == 0) {
            find_components(&g, i);
        }
    }
    return reserve_codes(p, &g, propagator, universe);
}

bool distinct_run(Propagation *p, Propagator *propagator) {
    if (propagator_data(propagator)[0] == ZERO) {
        return true;
    }
    propagator_mute(p, propagator);
    return propagator_unmute(propagator, distinct_prune(p, propagator));
}
