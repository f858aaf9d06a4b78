/* Building nodes, each only once. */
#include "solver/tableau/prover.h"

#include "term/collection.h"

#define FIRST_BUCKETS 128
#define NODES_PER_BLOCK 64

#define STEPS_PER_NODE 4

static size_t hash_of(unsigned kind, Term data, const Node *a, const Node *b, const Node *c) {
    uint64_t hash =
        (data + kind) * UINT64_C(0x9E3779B97F4A7C15) + (uintptr_t)a * UINT64_C(0xC2B2AE3D27D4EB4F) +
        (uintptr_t)b * UINT64_C(0x165667B19E3779F9) + (uintptr_t)c * UINT64_C(0xD6E8FEB86659FD93);
    return (size_t)(hash >> 40);
}

static Node **bucket_of(const NodeTable *table, size_t hash) {
    return &table->buckets[hash & (table->capacity - 1)];
}

static void table_resize(Prover *p, size_t capacity) {
    NodeTable old = p->nodes;
    p->nodes.buckets = scratch_zeroed(p->e, capacity, sizeof(Node *));
    p->nodes.capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++) {
        for (Node *node = old.buckets[i], *next; node != NULL; node = next) {
            Node **bucket = bucket_of(&p->nodes, hash_of(node->kind, node->data, node->arg[0],
                                                         node->arg[1], node->arg[2]));
            next = node->same_bucket;
            node->same_bucket = *bucket;
            *bucket = node;
        }
    }
}

void node_table_init(Prover *p) {
    table_resize(p, FIRST_BUCKETS);
    p->boxed_constants = EMPTY_TREE;
    p->yes = lit_new(p, A_TRUE, NULL, NULL, NULL);
    p->no = lit_not(p->yes);
    lit_atom(p->yes)->truth = 1;
    p->empty_set = node_new(p, N_LISTED, KIND_SET, NULL, NULL, NULL);
}

static inline Node *find_in(Node *node, unsigned kind, Term data, const Node *a, const Node *b,
                            const Node *c) {
    while (node != NULL && (node->arg[0] != a || node->arg[1] != b || node->kind != kind ||
                            node->data != data || node->arg[2] != c)) {
        node = node->same_bucket;
    }
    return node;
}

Node *node_find(Prover *p, unsigned kind, Term data, const Node *a, const Node *b, const Node *c) {
    return find_in(*bucket_of(&p->nodes, hash_of(kind, data, a, b, c)), kind, data, a, b, c);
}

static Sorts sorts_with_pairs(Sorts sorts) {
    return (sorts & SORT_OTHER) != 0 ? sorts | SORT_PAIR : sorts;
}

static Sorts initial_sorts(const Node *term) {
    switch (term->kind) {
    case N_CONSTANT:
        return sorts_of(term->data);
    case N_VARIABLE:
    case N_OPAQUE:
        return sorts_with_pairs(sorts_of(term->data));
    case N_PAIR:
        return SORT_PAIR;
    case N_CONS:
        return SORT_PAIR | SORT_OTHER;
    case N_COMPOUND:
        return SORT_OTHER;
    case N_LISTED:
        return (Sorts)term->data;
    case N_REGION:
    case N_PRODUCT:
    case N_INTERVAL:
        return SORT_SET;
    default:
        return ALL_SORTS;
    }
}

bool node_is_expanded_once(const Node *atom) {
    unsigned kind = atom->kind;
    if (kind >= C_NONE) {
        return kind >= A_FORMULA && kind <= A_CLASH;
    }
    return kind != C_EQUAL && kind != C_IN && constraint_is_negative((ConstraintId)kind);
}

/* The components of a witness are as deep as the witness, but theirs are deeper. */
static bool deepens(const Node *skolem) {
    const Node *whole = skolem->arg[0];
    return skolem->data > ROLE_VALUE || (whole->kind == N_SKOLEM && whole->data <= ROLE_VALUE);
}

static uint16_t capped(unsigned n) {
    return (uint16_t)(n < UINT16_MAX ? n : UINT16_MAX);
}

static void summarize_arguments(Prover *p, Node *node) {
    unsigned size = 1;
    for (size_t i = 0; i < COUNT_OF(node->arg); i++) {
        const Node *part = node->arg[i];
        if (part != NULL) {
            size += part->size;
            node->leaves |= part->leaves;
            node->depth = part->depth > node->depth ? part->depth : node->depth;
            node->height = part->height > node->height ? part->height : node->height;
        }
    }
    if (node->kind >= N_VARIABLE || node_is_expanded_once(node)) {
        size = 1;
        node->leaves = node_is_flexible(node) ? UINT64_C(1) << (node->id % 64) : 0;
    }
    if (size > MAX_NODE_SIZE) {
        p->steps = 0;
    }
    node->size = capped(size);
    if (node->kind == N_SKOLEM) {
        node->depth = capped(node->depth + deepens(node));
        node->height = 0;
    } else if (node_is_constructor(node) || node_has_shape(node)) {
        node->height = capped(node->height + 1U);
    }
}

static Node *node_allocate(Prover *p) {
    NodeTable *table = &p->nodes;
    if (table->unused == table->unused_end) {
        table->unused = scratch_alloc(p->e, NODES_PER_BLOCK, sizeof(Node));
        table->unused_end = table->unused + NODES_PER_BLOCK;
        if (table->count >= table->capacity) {
            table_resize(p, 8 * table->capacity);
        }
        if (table->count * sizeof(Node) > p->e->memory_limit / MEMORY_SHARE) {
            p->steps = 0;
        }
    }
    p->steps -= STEPS_PER_NODE;
    return table->unused++;
}

Node *node_new(Prover *p, unsigned kind, Term data, Node *a, Node *b, Node *c) {
    static const Node blank;
    size_t hash = hash_of(kind, data, a, b, c);
    Node *node = find_in(*bucket_of(&p->nodes, hash), kind, data, a, b, c);
    if (node != NULL) {
        return node;
    }
    node = node_allocate(p);
    Node **bucket = bucket_of(&p->nodes, hash);
    *node = blank;
    node->kind = (uint8_t)kind;
    node->id = (uint32_t)p->nodes.count++;
    node->data = data;
    node->arg[0] = a;
    node->arg[1] = b;
    node->arg[2] = c;
    node->same_bucket = *bucket;
    *bucket = node;
    summarize_arguments(p, node);
    if (kind >= N_CONSTANT) {
        node->sorts = initial_sorts(node);
    }
    return node;
}

/* The first box seen with this value. */
static Term representative_box(Prover *p, Term box) {
    if (tree_count(p->e, p->boxed_constants, box) == 0) {
        p->boxed_constants = tree_put(p->e, p->boxed_constants, box, 1);
        p->has_fractions |= is_box(box, BOX_FLOAT) || is_box(box, BOX_RATIONAL);
        return box;
    }
    return tree_at(p->boxed_constants, tree_rank(p->e, p->boxed_constants, box), NULL);
}

Node *node_constant(Prover *p, Term atomic) {
    Term data = tag_of(atomic) == TAG_BOX ? representative_box(p, atomic) : atomic;
    return node_new(p, N_CONSTANT, data, NULL, NULL, NULL);
}

Node *node_cons(Prover *p, Node *head, Node *tail) {
    if (tail->kind == N_CONS && tail->arg[1]->kind == N_CONSTANT && tail->arg[1]->data == NIL) {
        return node_pair(p, head, tail->arg[0]);
    }
    return node_new(p, N_CONS, 0, head, tail, NULL);
}

Node *node_items(Prover *p, Node *item, Node *next) {
    return node_new(p, N_ITEMS, next == NULL ? 1 : next->data + 1, item, next, NULL);
}

Node *node_set_of(Prover *p, const TermVec *members) {
    Node *items = NULL;
    for (size_t i = members->count; i-- > 0;) {
        items = node_items(p, node_at(members, i), items);
    }
    /* The third argument keeps it apart from the same set in the formula, which has a depth. */
    Node *set = node_new(p, N_LISTED, KIND_SET, items, NULL, p->empty_set);
    set->depth = 0;
    return set;
}

bool node_contains(const Node *whole, const Node *part) {
    for (; whole != NULL && whole != part; whole = whole->arg[1]) {
        if (!node_is_constructor(whole) || whole->size <= part->size) {
            return false;
        }
        if (node_contains(whole->arg[0], part)) {
            return true;
        }
    }
    return whole != NULL;
}

static bool has_settled_sorts(const Node *term) {
    return term->sorts_why == NULL && !term->is_presumed;
}

static bool evidently_differ(const Node *a, const Node *b) {
    if ((a->sorts & b->sorts) == 0 && has_settled_sorts(a) && has_settled_sorts(b)) {
        return true;
    }
    if (a == b || node_is_flexible(a) || node_is_flexible(b)) {
        return false;
    }
    if (a->kind == N_PAIR && b->kind == N_PAIR) {
        return evidently_differ(a->arg[0], b->arg[0]) || evidently_differ(a->arg[1], b->arg[1]);
    }
    return a->data != b->data;
}

Lit lit_equal(Prover *p, Node *a, Node *b) {
    while (a != b && a->kind == N_PAIR && b->kind == N_PAIR &&
           (a->arg[0] == b->arg[0] || a->arg[1] == b->arg[1])) {
        size_t side = a->arg[0] == b->arg[0];
        a = a->arg[side];
        b = b->arg[side];
    }
    if (a == b) {
        return p->yes;
    }
    if (evidently_differ(a, b)) {
        return p->no;
    }
    return a->id < b->id ? lit_new(p, C_EQUAL, a, b, NULL) : lit_new(p, C_EQUAL, b, a, NULL);
}

Lit lit_member(Prover *p, Node *element, Node *set) {
    return set == p->empty_set ? p->no : lit_new(p, C_IN, element, set, NULL);
}

Lit lit_sorted(Prover *p, Node *term, Sorts sorts) {
    if (has_settled_sorts(term) && ((term->sorts & sorts) == 0 || (term->sorts & ~sorts) == 0)) {
        return (term->sorts & sorts) != 0 ? p->yes : p->no;
    }
    return lit_of(node_new(p, A_SORTED, sorts, term, NULL, NULL));
}

Lit lit_at_most(Prover *p, Node *a, Node *b) {
    if (node_is_small(a) && node_is_small(b)) {
        return small_value(a->data) <= small_value(b->data) ? p->yes : p->no;
    }
    return a == b ? p->yes : lit_new(p, A_AT_MOST, a, b, NULL);
}
