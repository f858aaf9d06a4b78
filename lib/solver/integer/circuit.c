/* circuit/1: the successors are distinct, and no path closes before it holds every node. */
#include "solver/integer/propagators.h"

bool circuit_post(Propagation *p, Term successors) {
    TermVec members = list_items(p->e, successors);
    Term *domains = scratch_alloc(p->e, members.count, sizeof(Term));
    for (size_t i = 0; i < members.count; i++) {
        Domain *d = fd_need_integer(p, members.items[i]);
        if (d == NULL || !fd_clip(p, d, ONE, small_new((int64_t)members.count))) {
            return false;
        }
        domains[i] = node_term(d);
    }
    Propagator *propagator = propagator_new(p, PROPAGATOR_CIRCUIT, members.count, 0);
    for (size_t i = 0; i < members.count; i++) {
        propagator->cells[i] = domains[i];
    }
    propagator_watch_all(p, propagator, EVENT_FIX);
    return distinct_post(p, &members, true);
}

#define UNKNOWN_NODE SIZE_MAX

/* Fills in each node's successor, where known; false if two nodes have the same. */
static bool read_arcs(const Propagator *propagator, size_t *next, bool *is_entered) {
    for (size_t i = 0; i < propagator_count(propagator); i++) {
        const Domain *d = propagator_domain(propagator, i);
        next[i] = fd_is_fixed(d) ? (size_t)small_value(d->low) - 1 : UNKNOWN_NODE;
        if (next[i] != UNKNOWN_NODE) {
            if (is_entered[next[i]]) {
                return false;
            }
            is_entered[next[i]] = true;
        }
    }
    return true;
}

bool circuit_run(Propagation *p, Propagator *propagator) {
    size_t count = propagator_count(propagator);
    size_t *next = scratch_alloc(p->e, count, sizeof(size_t));
    bool *is_entered = scratch_zeroed(p->e, count, sizeof(bool));
    if (!read_arcs(propagator, next, is_entered)) {
        return false;
    }
    size_t on_paths = 0;
    for (size_t start = 0; start < count; start++) {
        if (is_entered[start]) {
            continue;
        }
        size_t end = start;
        size_t length = 1;
        for (; next[end] != UNKNOWN_NODE; length++) {
            end = next[end];
        }
        on_paths += length;
        if (length < count &&
            !fd_remove(p, propagator_domain(propagator, end), small_new((int64_t)start + 1))) {
            return false;
        }
    }
    if (on_paths > 0 || count == 0) {
        return on_paths == count;
    }
    size_t length = 1;
    for (size_t node = next[0]; node != 0; node = next[node]) {
        length++;
    }
    return length == count && propagator_retire(p, propagator);
}
