/* tuples_in and element. A table keeps its remaining rows at the front of an array, so that
 * backtracking has only their number to restore. */
#include "solver/integer/integer.h"
#include "solver/integer/propagators.h"
#include "term/collection.h"
#include "term/order.h"

/* Follows the domains. */
typedef struct {
    Term values; /* a node of all rows, one after another, shared with other tuples */
    Term width, live;
    Term columns[]; /* each domain's column; and then, untrailed, the rows' numbers */
} TableData;

typedef struct {
    Term values;
    size_t width, height;
    Tree *columns; /* the values of each */
} Table;

TermVec tuples_rows(Engine *e, Term relation) {
    Term ground = term_as_key(e, relation);
    if (ground == NO_TERM) {
        throw_instantiation_error(e);
    }
    return is_listed(ground) ? tree_keys(e, listed_parts(ground).tree) : list_items(e, ground);
}

static const Term *row_at(Term values, size_t width, size_t row) {
    return args_of(values) + row * width;
}

static Table table_new(Engine *e, const TermVec *values, size_t width, size_t height) {
    Term *node = node_alloc(e, 2 + values->count);
    for (size_t i = 0; i < values->count; i++) {
        node[1 + i] = values->items[i];
    }
    node[1 + values->count] = NIL;
    Table table = {node_term(node), width, height, scratch_alloc(e, width, sizeof(Tree))};
    Term *keys = scratch_alloc(e, height, sizeof(Term));
    for (size_t column = 0; column < width; column++) {
        for (size_t row = 0; row < height; row++) {
            keys[row] = row_at(table.values, width, row)[column];
        }
        table.columns[column] = tree_from_keys(e, keys, height, false);
    }
    return table;
}

static Table table_of_rows(Engine *e, const TermVec *rows, size_t width) {
    TermVec values = {0};
    size_t height = 0;
    for (size_t i = 0; i < rows->count; i++) {
        size_t start = values.count;
        if (list_collect(e, rows->items[i], &values) != NIL) {
            throw_type_error(e, "list", rows->items[i]);
        }
        if (values.count - start == width) {
            height++;
        } else {
            values.count = start;
        }
    }
    return table_new(e, &values, width, height);
}

static bool holds_only_integers(Tree values) {
    TreeCursor cursor;
    for (tree_start(&cursor, values); tree_next(&cursor);) {
        if (!is_integer(cursor.key)) {
            return false;
        }
    }
    return true;
}

/* Gives a variable its column's values. Where those are integers, it becomes an integer. */
static bool confine_to_column(Propagation *p, Term member, Tree values) {
    if (is_var(member) && holds_only_integers(values) && fd_need_integer(p, member) == NULL) {
        return false;
    }
    return fd_confine(p, member, values);
}

static bool same_value(Engine *e, Term a, Term b) {
    return a == b || (!is_small(a) && canonical_compare(e, a, b) == 0);
}

/* `first` gives, for a column with a variable, the first column that has the same one. */
static bool row_fits(Engine *e, const Term *row, const TermVec *members, const size_t *first) {
    for (size_t i = 0; i < members->count; i++) {
        if (!same_value(e, row[i], is_var(members->items[i]) ? row[first[i]] : members->items[i])) {
            return false;
        }
    }
    return true;
}

static void attach_table(Propagation *p, const Table *table, const TermVec *members) {
    Engine *e = p->e;
    size_t *first = scratch_alloc(e, table->width, sizeof(size_t));
    TermVec columns = {0};
    for (size_t i = 0; i < table->width; i++) {
        for (first[i] = 0; members->items[first[i]] != members->items[i];) {
            first[i]++;
        }
        if (is_var(members->items[i]) && first[i] == i) {
            vec_push(e, &columns, small_new((int64_t)i));
        }
    }
    TermVec rows = {0};
    for (size_t row = 0; row < table->height; row++) {
        if (row_fits(e, row_at(table->values, table->width, row), members, first)) {
            vec_push(e, &rows, small_new((int64_t)row));
        }
    }
    Propagator *propagator = propagator_new(p, PROPAGATOR_TABLE, columns.count,
                                            NODE_CELLS(TableData) + columns.count + rows.count);
    TableData *data = (TableData *)propagator_data(propagator);
    *data = (TableData){table->values, small_new((int64_t)table->width),
                        small_new((int64_t)rows.count)};
    for (size_t i = 0; i < columns.count; i++) {
        propagator->cells[i] =
            node_term(fd_domain_of(members->items[small_value(columns.items[i])]));
        data->columns[i] = columns.items[i];
    }
    for (size_t i = 0; i < rows.count; i++) {
        data->columns[columns.count + i] = rows.items[i];
    }
    propagator_watch_all(p, propagator, EVENT_CHANGE);
}

/* A tuple with a member that is only partly known is left to unification. */
static bool post_tuple(Propagation *p, const Table *table, TermVec *members) {
    Engine *e = p->e;
    for (size_t i = 0; i < members->count; i++) {
        Term member = deref(members->items[i]);
        if (!is_var(member) && term_as_key(e, member) == NO_TERM) {
            fd_post_later(p, integer_as_formula(e, p->goal));
            return true;
        }
        if (!confine_to_column(p, member, table->columns[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < members->count; i++) {
        Term member = deref(members->items[i]);
        members->items[i] = is_var(member) ? member : term_as_key(e, member);
    }
    attach_table(p, table, members);
    return true;
}

bool tuples_post(Propagation *p, Term tuples, Term relation) {
    Engine *e = p->e;
    TermVec rows = tuples_rows(e, relation);
    TermVec each = list_items(e, tuples);
    Term whole = p->goal;
    Table table = {0};
    for (size_t i = 0; i < each.count; i++) {
        TermVec members = list_items(e, each.items[i]);
        if (i == 0 || members.count != table.width) {
            table = table_of_rows(e, &rows, members.count);
        }
        p->goal = each.count == 1
                      ? whole
                      : MAKE(e, ATOM(tuples_in), cons_new(e, each.items[i], NIL), relation);
        if (!post_tuple(p, &table, &members)) {
            return false;
        }
    }
    return true;
}

static inline Term code_in(Engine *e, const Domain *d, Term value) {
    if (LIKELY(fd_holds_integers(d) && is_small(value))) {
        return fd_contains(e, d, value) ? value : NO_TERM;
    }
    return fd_code(e, d, value);
}

bool table_run(Propagation *p, Propagator *propagator) {
    Engine *e = p->e;
    size_t count = propagator_count(propagator);
    TableData *data = (TableData *)propagator_data(propagator);
    Term *rows = data->columns + count;
    size_t height = (size_t)small_value(data->live);
    size_t live = height;
    Term *codes = scratch_alloc(e, count * height, sizeof(Term));
    for (size_t i = 0; i < live;) {
        const Term *row =
            row_at(data->values, (size_t)small_value(data->width), (size_t)small_value(rows[i]));
        Term code = ZERO;
        for (size_t j = 0; j < count && code != NO_TERM; j++) {
            code = code_in(e, propagator_domain(propagator, j), row[small_value(data->columns[j])]);
            codes[j * height + i] = code;
        }
        if (code != NO_TERM) {
            i++;
        } else {
            Term dropped = rows[i];
            rows[i] = rows[--live];
            rows[live] = dropped;
        }
    }
    if (live < height) {
        cell_set(e, &data->live, small_new((int64_t)live));
    }
    bool consistent = live > 0;
    size_t open = 0;
    propagator_mute(p, propagator);
    for (size_t j = 0; j < count && consistent; j++) {
        Domain *d = propagator_domain(propagator, j);
        consistent = fd_is_fixed(d) || fd_keep(p, d, codes + j * height, live);
        open += !fd_is_fixed(d);
    }
    if (open <= 1) {
        propagator_retire(p, propagator);
    }
    return propagator_unmute(propagator, consistent);
}

static bool post_lookup(Propagation *p, Term index, Term list, Term value) {
    Engine *e = p->e;
    TermVec items = list_items(e, list);
    TermVec values = {0};
    for (size_t i = 0; i < items.count; i++) {
        vec_push(e, &values, small_new((int64_t)i + 1));
        vec_push(e, &values, items.items[i]);
    }
    Table table = table_new(e, &values, 2, items.count);
    return post_tuple(p, &table, &(TermVec){(Term[]){index, value}, 2, 2});
}

/* The domains are the items, the index and the value. */
bool element_post(Propagation *p, Term index, Term list, Term value) {
    Engine *e = p->e;
    TermVec domains = list_items(e, list);
    Domain *position = fd_need_integer(p, index);
    if (position == NULL || !fd_clip(p, position, ONE, small_new((int64_t)domains.count))) {
        return false;
    }
    Term ground = term_as_key(e, list);
    if (ground != NO_TERM) {
        return post_lookup(p, index, ground, value);
    }
    vec_push(e, &domains, index);
    vec_push(e, &domains, value);
    for (size_t i = 0; i < domains.count; i++) {
        const Domain *d = fd_need_integer(p, domains.items[i]);
        if (d == NULL) {
            return false;
        }
        domains.items[i] = node_term(d);
    }
    Propagator *propagator = propagator_new(p, PROPAGATOR_ELEMENT, domains.count, 0);
    for (size_t i = 0; i < domains.count; i++) {
        propagator->cells[i] = domains.items[i];
    }
    propagator_watch_all(p, propagator, EVENT_CHANGE);
    return true;
}

/* Adds the codes that the item shares with the value; false if there are none. */
static bool add_shared(Engine *e, Ranges *parts, const Domain *item, const Domain *value,
                       const Ranges *values) {
    if (fd_is_fixed(item) || fd_is_fixed(value)) {
        Term code = fd_is_fixed(item) ? item->low : value->low;
        bool is_shared = fd_contains(e, fd_is_fixed(item) ? value : item, code);
        if (is_shared) {
            ranges_push(e, parts, (Range){code, code});
        }
        return is_shared;
    }
    Ranges own = fd_ranges(e, item);
    Ranges shared = ranges_intersection(e, &own, values);
    for (size_t i = 0; i < shared.count; i++) {
        ranges_push(e, parts, shared.items[i]);
    }
    return shared.count > 0;
}

bool element_run(Propagation *p, Propagator *propagator) {
    Engine *e = p->e;
    size_t length = propagator_count(propagator) - 2;
    Domain *index = propagator_domain(propagator, length);
    Domain *value = propagator_domain(propagator, length + 1);
    Term *positions = scratch_alloc(e, length, sizeof(Term));
    size_t count = fd_list_codes(e, index, positions);
    size_t kept = 0;
    Ranges values = fd_ranges(e, value);
    Ranges parts = {0};
    for (size_t i = 0; i < count; i++) {
        const Domain *item = propagator_domain(propagator, (size_t)small_value(positions[i]) - 1);
        if (add_shared(e, &parts, item, value, &values)) {
            positions[kept++] = positions[i];
        }
    }
    values = ranges_union(e, parts);
    if ((kept < count && !fd_keep(p, index, positions, kept)) || !fd_intersect(p, value, &values)) {
        return false;
    }
    if (kept > 1) {
        return true;
    }
    Domain *chosen = propagator_domain(propagator, (size_t)small_value(index->low) - 1);
    if (fd_is_fixed(value) && fd_is_fixed(chosen) && bound_equal(value->low, chosen->low)) {
        return propagator_retire(p, propagator);
    }
    return fd_intersect(p, chosen, &values);
}
