/* Sorting the literals into groups, and finding each group's bases and names. */
#include "solver/counting/counting.h"

#include "term/order.h"
#include "term/walk.h"

size_t literal_arity(const Literal *literal) {
    return functor_arity(functor_of(literal->goal));
}

Kind literal_kind(const Literal *literal, size_t index) {
    Sorts sorts = constraint_argument_sorts(literal->id, index);
    if (sorts == (SORT_SET | SORT_BAG)) {
        return literal->kind;
    }
    return sorts == SORT_SET || sorts == SORT_BAG ? (Kind)sorts : 0;
}

size_t group_base(Counting *c, const Group *g, Term collection, Kind kind) {
    Term base = base_within(collection);
    for (size_t i = 0; base != NO_TERM && i < g->base_count; i++) {
        Term other = g->bases[i].term;
        if (g->bases[i].kind == kind &&
            (other == base || (!is_var(base) && term_identical(c->e, other, base)))) {
            return i;
        }
    }
    return NO_BASE;
}

static void add_base(Counting *c, Group *g, Term collection, Kind kind) {
    Term base = base_within(collection);
    c->room -= (int64_t)g->base_count / MAX_REGION_BITS;
    if (base == NO_TERM || group_base(c, g, collection, kind) != NO_BASE) {
        return;
    }
    if (g->base_count == g->base_capacity) {
        g->bases = scratch_grow(c->e, g->bases, &g->base_capacity, sizeof(Base));
    }
    g->bases[g->base_count++] = (Base){.term = base, .kind = kind};
    g->has_sets = g->has_sets || kind == KIND_SET;
    g->is_measured = g->is_measured || !is_var(base);
}

/* The position of a name, or the number of names if it is none. */
size_t group_name(Counting *c, const Group *g, Term element) {
    Term key = term_as_key(c->e, element);
    if (key != NO_TERM) {
        return tree_rank(c->e, g->ground_names, key);
    }
    size_t i = tree_size(g->ground_names);
    while (i < g->names.count && !term_identical(c->e, g->names.items[i], element)) {
        i++;
    }
    return i;
}

/* The elements that a literal names. A negation names a witness. */
static void collect_names(Counting *c, const Literal *literal, TermVec *names) {
    Engine *e = c->e;
    for (size_t i = 0; i < literal_arity(literal); i++) {
        Term t = arg(literal->goal, i);
        if (constraint_argument_sorts(literal->id, i) == SORT_ANY) {
            vec_push(e, names, t);
        } else if (is_listed(t) && base_within(t) != t) {
            Collection parts = listed_parts(t);
            c->room -= (int64_t)tree_size(parts.tree);
            TreeCursor cursor;
            for (tree_start(&cursor, parts.tree); c->room >= 0 && tree_next(&cursor);) {
                vec_push(e, names, cursor.key);
            }
            list_collect(e, parts.loose, names);
        }
    }
    if (law_of(literal->id) != NULL && constraint_is_negative(literal->id)) {
        vec_push(e, names, var_new(e));
    }
}

static void set_names(Counting *c, Group *g, const TermVec *names) {
    Engine *e = c->e;
    TermVec keys = {0};
    for (size_t i = 0; i < names->count; i++) {
        Term key = term_as_key(e, names->items[i]);
        if (key != NO_TERM) {
            vec_push(e, &keys, key);
        }
    }
    g->ground_names = tree_from_keys(e, keys.items, keys.count, false);
    g->names = tree_keys(e, g->ground_names);
    for (size_t i = 0; i < names->count && c->room >= 0; i++) {
        if (group_name(c, g, names->items[i]) == g->names.count) {
            vec_push(e, &g->names, deref(names->items[i]));
            counting_note_usage(c, names->items[i], USED_ELSEWHERE);
            c->room -= (int64_t)g->names.count;
        }
    }
}

static void describe_group(Counting *c, Group *g) {
    TermVec names = {0};
    for (size_t i = 0; i < g->literal_count && c->room >= 0; i++) {
        const Literal *literal = g->literals[i];
        g->has_sum = g->has_sum || literal->id == C_SUM;
        g->is_measured = g->is_measured || literal->id == C_SIZE || literal->id == C_SUM;
        collect_names(c, literal, &names);
        for (size_t j = 0; j < literal_arity(literal); j++) {
            if (literal_kind(literal, j) != 0) {
                add_base(c, g, arg(literal->goal, j), literal_kind(literal, j));
            }
        }
    }
    set_names(c, g, &names);
}

/* Whether counting has something to say: the group has a measure, a bag, or a law on an interval.
 */
static bool is_counted(const Group *g) {
    for (size_t i = 0; i < g->literal_count; i++) {
        const Literal *literal = g->literals[i];
        for (size_t j = 0; j < literal_arity(literal); j++) {
            bool is_interval = functor_of(base_within(arg(literal->goal, j))) == FUNCTOR(int, 2);
            if (literal->id == C_SIZE || literal->id == C_SUM ||
                literal_kind(literal, j) == KIND_BAG ||
                (is_interval && law_of(literal->id) != NULL)) {
                return true;
            }
        }
    }
    return false;
}

/* What links a literal to others: a new variable for each of its bases that is a variable. */
static Term links_of(Counting *c, const Literal *literal, WordMap *links) {
    Term list = NIL;
    for (size_t i = 0; i < literal_arity(literal); i++) {
        Kind kind = literal_kind(literal, i);
        Term base = kind == 0 ? NO_TERM : base_within(arg(literal->goal, i));
        if (is_var(base)) {
            WordMap *map = &links[kind == KIND_BAG];
            if (map_get(map, base) == 0) {
                map_put(c->e, map, base, var_new(c->e));
            }
            list = cons_new(c->e, map_get(map, base), list);
        }
    }
    return list;
}

static Group group_of(Counting *c, Term entries) {
    Group g = {0};
    for (; entries != NIL; entries = arg(entries, 1)) {
        if (g.literal_count == g.literal_capacity) {
            g.literals = scratch_grow(c->e, g.literals, &g.literal_capacity, sizeof(Literal *));
        }
        g.literals[g.literal_count++] = &c->literals[small_value(arg(arg(entries, 0), 0))];
    }
    return g;
}

static void leave_alone(Counting *c, const Group *g) {
    for (size_t i = 0; i < g->literal_count; i++) {
        counting_note_usage(c, g->literals[i]->goal, USED_ELSEWHERE);
        cell_set(c->e, cells_of(g->literals[i]->place), g->literals[i]->goal);
    }
}

static void find_links(Counting *c) {
    for (size_t i = 0; i < c->group_count; i++) {
        for (size_t j = 0; j < c->groups[i].base_count; j++) {
            Term base = c->groups[i].bases[j].term;
            if (!is_var(base)) {
                counting_note_usage(c, base, USED_ELSEWHERE);
            }
        }
    }
    for (size_t i = 0; i < c->group_count; i++) {
        Group *g = &c->groups[i];
        for (size_t j = 0; j < g->base_count; j++) {
            g->is_linked = g->is_linked || counting_is_used(c, g->bases[j].term, USED_ELSEWHERE);
        }
        c->is_exact = c->is_exact && !g->is_linked && !g->has_sum;
    }
}

void counting_form_groups(Counting *c) {
    Engine *e = c->e;
    WordMap links[2] = {{0}};
    TermVec entries = {0};
    for (size_t i = 0; i < c->literal_count; i++) {
        vec_push(e, &entries,
                 cons_new(e, small_new((int64_t)i), links_of(c, &c->literals[i], links)));
    }
    TermVec lists = linked_groups(e, &entries, NULL, NULL);
    c->groups = scratch_alloc(e, lists.count, sizeof(Group));
    for (size_t i = 0; i < lists.count; i++) {
        Group g = group_of(c, lists.items[i]);
        if (is_counted(&g)) {
            describe_group(c, &g);
            c->groups[c->group_count++] = g;
        } else {
            leave_alone(c, &g);
        }
    }
    find_links(c);
}
