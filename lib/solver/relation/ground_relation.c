/* The relational operators on ground relations. Pairs sort by key and then by value, so the pairs
 * of one key are neighbours in a tree. */
#include "solver/ground.h"

#include "term/order.h"
#include "term/text.h"

/* A set this many times smaller than a relation is looked up in it key by key. */
#define FEW_KEYS 16
#define FETCH_DISTANCE 24

enum { KEY, VALUE };

Span span_of_key(Engine *e, Tree tree, Term key) {
    /* In the standard order, every list cell lies between an integer and a set. */
    Term below = cons_new(e, key, small_new(0));
    Term above = cons_new(e, key, collection_of_tree(e, KIND_SET, EMPTY_TREE));
    Span span = {tree_rank(e, tree, below), tree_rank(e, tree, above)};
    heap_rewind(e, cells_of(below));
    return span;
}

void reject_tuple(Engine *e, Term element) {
    if (functor_of(element) == FUNCTOR(comma, 2)) {
        throw_error(e, MAKE(e, atom_new(e, "type_error"), ATOM(pair), element),
                    "a pair is written [X,Y]");
    }
}

Verdict ground_relation(Engine *e, Term set, bool is_function, Tree *tree) {
    if (!collection_ground_tree(e, set, LISTING_LIMIT, tree)) {
        return is_ground_interval(set) ? VERDICT_FALSE : VERDICT_UNKNOWN;
    }
    if (tree_is_relation(*tree)) {
        return verdict_of(!is_function || tree_is_function(e, *tree));
    }
    TreeCursor cursor;
    for (tree_start(&cursor, *tree); tree_next(&cursor);) {
        reject_tuple(e, cursor.key);
    }
    return VERDICT_FALSE;
}

static Term component(Term pair, int side) {
    return side == KEY ? pair_key(pair) : pair_value(pair);
}

static Tree tree_of(Engine *e, TermVec keys) {
    return tree_from_keys(e, keys.items, keys.count, false);
}

static void append_span(Engine *e, Tree tree, Span span, TermVec *keys) {
    size_t size = span.end - span.first;
    while (keys->capacity - keys->count < size) {
        keys->items = scratch_grow(e, keys->items, &keys->capacity, sizeof(Term));
    }
    if (size > 0) {
        tree_slice(tree, span.first, size, keys->items + keys->count, NULL);
    }
    keys->count += size;
}

/* A large relation's pairs lie anywhere in memory, so loops over them ask for each one early. */
static Term fetch_ahead(const TermVec *pairs, size_t position) {
#if defined(__GNUC__)
    if (position + FETCH_DISTANCE < pairs->count) {
        const Term *cells = cells_of(pairs->items[position + FETCH_DISTANCE]);
        __builtin_prefetch(cells);
        __builtin_prefetch((const void *)((uintptr_t)cells + 3 * sizeof(Term)));
    }
#endif
    return pairs->items[position];
}

/* False if the set holds something other than pairs. */
static bool project(Engine *e, Tree set, int side, Tree *components) {
    TermVec keys = tree_keys(e, set);
    size_t count = 0;
    for (size_t i = 0; i < keys.count; i++) {
        Term pair = fetch_ahead(&keys, i);
        if (!is_pair(pair)) {
            return false;
        }
        Term part = component(pair, side);
        if (count == 0 || keys.items[count - 1] != part) {
            keys.items[count++] = part;
        }
    }
    keys.count = count;
    *components = tree_of(e, keys);
    return true;
}

static Tree converse(Engine *e, Tree relation) {
    TermVec pairs = tree_keys(e, relation);
    for (size_t i = 0; i < pairs.count; i++) {
        Term pair = fetch_ahead(&pairs, i);
        pairs.items[i] = pair_new(e, pair_value(pair), pair_key(pair));
    }
    return tree_of(e, pairs);
}

static Tree identity(Engine *e, Tree set) {
    TermVec keys = tree_keys(e, set);
    for (size_t i = 0; i < keys.count; i++) {
        keys.items[i] = pair_new(e, keys.items[i], keys.items[i]);
    }
    return tree_from_sorted(e, keys.items, NULL, keys.count);
}

/* A relation prepared for looking up many keys. Those that are one word go through a hash table of
 * positions, which is small enough to stay in the cache. */
typedef struct {
    Tree tree;
    size_t count; /* 0 if there are too few lookups to pay for the table */
    struct IndexEntry {
        Term key, ending; /* a pair is [key|ending] */
    } * entries;
    uint32_t *slots; /* 1 + the position of a key's first pair */
    size_t mask;
} Index;

static uint32_t *slot_of(const Index *index, Term key) {
    size_t place = (size_t)((key * UINT64_C(0x9E3779B97F4A7C15)) >> 32) & index->mask;
    while (index->slots[place] != 0 && index->entries[index->slots[place] - 1].key != key) {
        place = (place + 1) & index->mask;
    }
    return &index->slots[place];
}

static Index index_of(Engine *e, Tree relation, size_t lookups) {
    size_t count = tree_size(relation);
    if (lookups * FEW_KEYS <= count || count <= FEW_KEYS || count > INT32_MAX) {
        return (Index){.tree = relation};
    }
    size_t capacity = FEW_KEYS;
    while (capacity < 2 * count) {
        capacity *= 2;
    }
    Index index = {relation, count, scratch_alloc(e, count, sizeof(struct IndexEntry)),
                   scratch_zeroed(e, capacity, sizeof(uint32_t)), capacity - 1};
    ScratchMark mark = scratch_mark(e);
    TermVec pairs = tree_keys(e, relation);
    for (size_t i = 0; i < count; i++) {
        Term pair = fetch_ahead(&pairs, i);
        index.entries[i] = (struct IndexEntry){pair_key(pair), arg(pair, 1)};
    }
    scratch_release(e, mark);
    for (size_t i = count; i-- > 0;) {
        if (is_immediate(index.entries[i].key)) {
            *slot_of(&index, index.entries[i].key) = (uint32_t)i + 1;
        }
    }
    return index;
}

/* Appends [key,Z] for each pair [middle,Z] of the indexed relation. */
static void join_pair(Engine *e, const Index *index, Term key, Term middle, TermVec *pairs) {
    if (index->count > 0 && is_immediate(middle)) {
        for (size_t next = *slot_of(index, middle);
             next > 0 && next <= index->count && index->entries[next - 1].key == middle; next++) {
            vec_push(e, pairs, cons_new(e, key, index->entries[next - 1].ending));
        }
        return;
    }
    size_t start = pairs->count;
    append_span(e, index->tree, span_of_key(e, index->tree, middle), pairs);
    for (size_t i = start; i < pairs->count; i++) {
        pairs->items[i] = cons_new(e, key, arg(pairs->items[i], 1));
    }
}

static Tree compose(Engine *e, Tree first, Tree second) {
    Index index = index_of(e, second, tree_size(first));
    TermVec lefts = tree_keys(e, first);
    TermVec pairs = {scratch_alloc(e, lefts.count, sizeof(Term)), 0, lefts.count};
    for (size_t i = 0; i < lefts.count; i++) {
        engine_poll(e);
        Term left = fetch_ahead(&lefts, i);
        join_pair(e, &index, pair_key(left), pair_value(left), &pairs);
    }
    return tree_of(e, pairs);
}

static Tree pairs_with_keys(Engine *e, Tree relation, Tree keys) {
    TermVec pairs = {0};
    TreeCursor cursor;
    for (tree_start(&cursor, keys); tree_next(&cursor);) {
        engine_poll(e);
        append_span(e, relation, span_of_key(e, relation, cursor.key), &pairs);
    }
    return tree_from_sorted(e, pairs.items, NULL, pairs.count);
}

/* Keeps in *relation the pairs whose component is, or is not, in `set`. */
static Verdict restrict_to(Engine *e, Tree *relation, int side, Term set, bool inside) {
    Tree keys;
    if (side == KEY && collection_ground_tree(e, set, 0, &keys) &&
        tree_size(keys) * FEW_KEYS <= tree_size(*relation)) {
        Tree chosen = pairs_with_keys(e, *relation, keys);
        *relation = inside ? chosen : tree_merge(e, *relation, chosen, MERGE_MINUS);
        return VERDICT_TRUE;
    }
    TermVec pairs = tree_keys(e, *relation);
    size_t kept = 0;
    for (size_t i = 0; i < pairs.count; i++) {
        engine_poll(e);
        Verdict verdict = ground_member(e, component(fetch_ahead(&pairs, i), side), set);
        if (verdict == VERDICT_UNKNOWN) {
            return verdict;
        }
        if (verdict == verdict_of(inside)) {
            pairs.items[kept++] = pairs.items[i];
        }
    }
    *relation = tree_from_sorted(e, pairs.items, NULL, kept);
    return VERDICT_TRUE;
}

static Verdict value_at(Engine *e, Tree relation, Term argument, Term *result) {
    Term key = term_as_key(e, argument);
    if (key == NO_TERM) {
        return VERDICT_UNKNOWN;
    }
    Span span = span_of_key(e, relation, key);
    if (span.end != span.first + 1) {
        return VERDICT_FALSE;
    }
    *result = pair_value(tree_at(relation, span.first, NULL));
    return VERDICT_TRUE;
}

/* `trees` holds the inputs that are relations, by position. */
static Verdict operate(Engine *e, ConstraintId id, const Term *in, Tree *trees, Tree *out) {
    Verdict verdict = VERDICT_TRUE;
    switch (id) {
    case C_DOM:
    case C_DOMPF:
    case C_RAN:
        project(e, trees[0], id == C_RAN ? VALUE : KEY, out);
        return verdict;
    case C_INV:
        *out = converse(e, trees[0]);
        return verdict;
    case C_ID:
        if (!collection_ground_tree(e, in[0], LISTING_LIMIT, out)) {
            return VERDICT_UNKNOWN;
        }
        *out = identity(e, *out);
        return verdict;
    case C_COMP:
    case C_COMPPF:
        *out = compose(e, trees[0], trees[1]);
        return verdict;
    case C_DRES:
    case C_DRESPF:
    case C_DARES:
        *out = trees[1];
        return restrict_to(e, out, KEY, in[0], id != C_DARES);
    case C_RRES:
    case C_RARES:
        *out = trees[0];
        return restrict_to(e, out, VALUE, in[1], id == C_RRES);
    case C_RIMG:
        verdict = restrict_to(e, &trees[0], KEY, in[1], true);
        project(e, trees[0], VALUE, out);
        return verdict;
    case C_OPLUS:
        project(e, trees[1], KEY, out);
        verdict = restrict_to(e, &trees[0], KEY, collection_of_tree(e, KIND_SET, *out), false);
        *out = tree_merge(e, trees[0], trees[1], MERGE_MAX);
        return verdict;
    default:
        *out = ground_closure(e, trees[0]);
        return verdict;
    }
}

Verdict ground_relation_result(Engine *e, ConstraintId id, const Term *inputs, Term *result) {
    Tree out = EMPTY_TREE;
    /* Projecting checks the pairs as it goes, which saves a pass over them. */
    if ((id == C_DOM || id == C_RAN) && collection_ground_tree(e, inputs[0], 0, &out) &&
        project(e, out, id == C_RAN ? VALUE : KEY, &out)) {
        *result = collection_of_tree(e, KIND_SET, out);
        return VERDICT_TRUE;
    }
    const char *signature = constraint_info(id)->signature;
    bool on_functions = id == C_APPLY || id == C_DOMPF || id == C_COMPPF || id == C_DRESPF;
    Tree trees[MAX_CONSTRAINT_ARITY] = {EMPTY_TREE, EMPTY_TREE, EMPTY_TREE};
    for (size_t i = 0; signature[i + 1] != '\0'; i++) {
        Verdict verdict = signature[i] == 'r'
                              ? ground_relation(e, inputs[i], on_functions, &trees[i])
                              : VERDICT_TRUE;
        if (verdict != VERDICT_TRUE) {
            return verdict;
        }
    }
    if (id == C_APPLY || id == C_APPLY_TO) {
        return value_at(e, trees[0], inputs[1], result);
    }
    Verdict verdict = operate(e, id, inputs, trees, &out);
    *result = collection_of_tree(e, KIND_SET, out);
    return verdict;
}
