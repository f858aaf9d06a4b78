/* The transitive closure of a ground relation: a search from each key. */
#include "solver/ground.h"

#include "term/order.h"

/* A key is named by the position of its first pair. */
typedef struct {
    TermVec pairs;
    Span *successors;   /* for each pair: the pairs whose key is its value */
    size_t *reached_by; /* for each key: 1 + the last key whose search came to it */
    Span *frontier;
} Graph;

static void search_from(Engine *e, Graph *graph, Span source, TermVec *closure) {
    Term key = pair_key(graph->pairs.items[source.first]);
    size_t depth = 0;
    graph->frontier[depth++] = source;
    graph->reached_by[source.first] = source.first + 1;
    size_t start = closure->count;
    while (depth > 0) {
        Span span = graph->frontier[--depth];
        for (size_t i = span.first; i < span.end; i++) {
            engine_poll(e);
            vec_push(e, closure, pair_value(graph->pairs.items[i]));
            Span next = graph->successors[i];
            if (next.first < next.end && graph->reached_by[next.first] != source.first + 1) {
                graph->reached_by[next.first] = source.first + 1;
                graph->frontier[depth++] = next;
            }
        }
    }
    terms_sort(e, closure->items + start, closure->count - start, canonical_compare);
    size_t end = closure->count;
    closure->count = start;
    Term previous = NO_TERM;
    for (size_t i = start; i < end; i++) {
        Term value = closure->items[i];
        if (previous == NO_TERM || canonical_compare(e, previous, value) != 0) {
            closure->items[closure->count++] = pair_new(e, key, value);
        }
        previous = value;
    }
}

Tree ground_closure(Engine *e, Tree relation) {
    size_t size = tree_size(relation);
    Graph graph = {tree_keys(e, relation), scratch_alloc(e, size, sizeof(Span)),
                   scratch_zeroed(e, size, sizeof(size_t)), scratch_alloc(e, size, sizeof(Span))};
    for (size_t i = 0; i < size; i++) {
        engine_poll(e);
        graph.successors[i] = span_of_key(e, relation, pair_value(graph.pairs.items[i]));
    }
    TermVec closure = {0};
    for (size_t next = 0; next < size;) {
        Span source = span_of_key(e, relation, pair_key(graph.pairs.items[next]));
        search_from(e, &graph, source, &closure);
        next = source.end;
    }
    return tree_from_sorted(e, closure.items, NULL, closure.count);
}
