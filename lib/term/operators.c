#include "term/operators.h"

#include "term/heap.h"
#include "term/text.h"

#include <string.h>

/* The lowest priority at which the bar cannot be mistaken for the one in a list. */
#define LOWEST_BAR_PRIORITY 1001

typedef struct {
    Operator as[FIXITY_COUNT];
} Entry;

/* Indexed by atom. Operators are mostly early atoms, so it stays short. */
struct Operators {
    Entry *entries;
    size_t count;
};

typedef enum { FX, FY, XFX, XFY, YFX, XF, YF, TYPE_COUNT } Type;

static const char *const type_names[TYPE_COUNT] = {"fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"};

static const struct {
    unsigned priority;
    Type type;
    const char *names;
} standard[] = {
    {1200, XFX, ":- --> =>"},
    {1200, FX, ":- ?-"},
    {1150, FX, "dynamic discontiguous initialization meta_predicate module_transparent"},
    {1150, FX, "multifile public table thread_local volatile"},
    {1105, XFY, "|"},
    {1100, XFY, ";"},
    {1050, XFY, "-> *->"},
    {1000, XFY, ","},
    {990, XFX, ":="},
    {980, XFY, "implies nimplies"},
    {970, XFY, "or"},
    {950, XFY, "&"},
    {900, FY, "\\+ neg naf not"},
    {760, YFX, "#<==>"},
    {750, XFY, "#==>"},
    {750, YFX, "#<=="},
    {740, YFX, "#\\/"},
    {730, YFX, "#\\"},
    {720, YFX, "#/\\"},
    {710, FY, "#\\"},
    {700, XFX, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as"},
    {700, XFX, "in nin neq ins in_set #= #\\= #< #> #=< #>="},
    {500, YFX, "+ - /\\ \\/ xor"},
    {450, XFX, ".."},
    {400, YFX, "* / // mod rem div rdiv << >>"},
    {200, XFX, "**"},
    {200, XFY, "^ :"},
    {200, FY, "- + \\"},
    {150, FX, "#"},
    {1, FX, "$"},
};

static Fixity fixity_of(Type type) {
    if (type <= FY) {
        return FIX_PREFIX;
    }
    return type <= YFX ? FIX_INFIX : FIX_POSTFIX;
}

static Operator operator_of(unsigned priority, Type type) {
    if (priority == 0) {
        return (Operator){0};
    }
    return (Operator){(uint16_t)priority, (uint16_t)(priority - (type != YFX && type != YF)),
                      (uint16_t)(priority - (type != XFY && type != FY))};
}

static Type type_of(Operator op, Fixity fixity) {
    bool left = op.left == op.priority;
    bool right = op.right == op.priority;
    if (fixity == FIX_PREFIX) {
        return right ? FY : FX;
    }
    if (fixity == FIX_POSTFIX) {
        return left ? YF : XF;
    }
    if (left) {
        return YFX;
    }
    return right ? XFY : XFX;
}

static void store(Engine *e, Term name, unsigned priority, Type type) {
    struct Operators *table = e->operators;
    size_t index = atom_index(name);
    if (index >= table->count) {
        size_t count = index + 1 + index / 2;
        table->entries =
            memory_resize(e, table->entries, table->count * sizeof(Entry), count * sizeof(Entry));
        memset(table->entries + table->count, 0, (count - table->count) * sizeof(Entry));
        table->count = count;
    }
    table->entries[index].as[fixity_of(type)] = operator_of(priority, type);
}

void operators_init(Engine *e) {
    e->operators = memory_alloc(e, sizeof *e->operators);
    for (size_t i = 0; i < COUNT_OF(standard); i++) {
        for (const char *name = standard[i].names; *name != '\0';) {
            size_t length = strcspn(name, " ");
            store(e, atom_intern(e, name, length), standard[i].priority, standard[i].type);
            name += length + (name[length] == ' ');
        }
    }
}

void operators_free(Engine *e) {
    if (e->operators != NULL) {
        memory_free(e, e->operators->entries, e->operators->count * sizeof(Entry));
        memory_free(e, e->operators, sizeof *e->operators);
        e->operators = NULL;
    }
}

Operator operator_find(const Engine *e, Term atom, Fixity fixity) {
    size_t index = atom_index(atom);
    return index < e->operators->count ? e->operators->entries[index].as[fixity] : (Operator){0};
}

unsigned operator_priority(const Engine *e, Term atom) {
    unsigned highest = 0;
    for (Fixity fixity = FIX_PREFIX; fixity < FIXITY_COUNT; fixity++) {
        unsigned priority = operator_find(e, atom, fixity).priority;
        highest = priority > highest ? priority : highest;
    }
    return highest;
}

static unsigned priority_argument(Engine *e, Term t) {
    if (!is_small(t) || small_value(t) < 0 || small_value(t) > MAX_PRIORITY) {
        throw_domain_error(e, "operator_priority", t);
    }
    return (unsigned)small_value(t);
}

static Type type_argument(Engine *e, Term t) {
    for (Type type = FX; type < TYPE_COUNT; type++) {
        if (atom_is(e, t, type_names[type])) {
            return type;
        }
    }
    throw_domain_error(e, "operator_specifier", t);
}

static void require_atom(Engine *e, Term t) {
    if (is_var(t)) {
        throw_instantiation_error(e);
    }
    if (!is_atom(t)) {
        throw_type_error(e, "atom", t);
    }
}

static void check_name(Engine *e, Term name, unsigned priority, Fixity fixity) {
    require_atom(e, name);
    if (name == ATOM(comma)) {
        throw_permission_error(e, "modify", "operator", name);
    }
    bool bad_bar = name == ATOM(bar) &&
                   (fixity != FIX_INFIX || (priority > 0 && priority < LOWEST_BAR_PRIORITY));
    Fixity rival = fixity == FIX_INFIX ? FIX_POSTFIX : FIX_INFIX;
    bool ambiguous =
        priority > 0 && fixity != FIX_PREFIX && operator_find(e, name, rival).priority > 0;
    if (bad_bar || ambiguous || name == NIL || name == ATOM(braces)) {
        throw_permission_error(e, "create", "operator", name);
    }
}

void operators_define(Engine *e, Term priority, Term type, Term names) {
    if (is_var(priority)) {
        throw_instantiation_error(e);
    }
    if (!is_small(priority) && !is_box(priority, BOX_BIGINT)) {
        throw_type_error(e, "integer", priority);
    }
    require_atom(e, type);
    unsigned level = priority_argument(e, priority);
    Type kind = type_argument(e, type);
    TermVec atoms = list_items(e, is_atom(names) && names != NIL ? cons_new(e, names, NIL) : names);
    for (size_t i = 0; i < atoms.count; i++) {
        check_name(e, atoms.items[i], level, fixity_of(kind));
    }
    for (size_t i = 0; i < atoms.count; i++) {
        store(e, atoms.items[i], level, kind);
    }
}

static Term add_definitions(Engine *e, Term name, Term list) {
    for (Fixity fixity = FIX_PREFIX; fixity < FIXITY_COUNT; fixity++) {
        Operator op = operator_find(e, name, fixity);
        if (op.priority > 0) {
            Term type = atom_new(e, type_names[type_of(op, fixity)]);
            list =
                cons_new(e, MAKE(e, atom_new(e, "op"), small_new(op.priority), type, name), list);
        }
    }
    return list;
}

Term operators_current(Engine *e, Term priority, Term type, Term name) {
    if (!is_var(priority)) {
        priority_argument(e, priority);
    }
    if (!is_var(type)) {
        type_argument(e, type);
    }
    if (!is_var(name)) {
        require_atom(e, name);
        return add_definitions(e, name, NIL);
    }
    Term list = NIL;
    for (size_t index = e->operators->count; index-- > 0;) {
        list = add_definitions(e, ATOM_AT(index), list);
    }
    return list;
}

bool argument_is_grammar_body(const Engine *e, Functor functor, size_t index, bool in_body) {
    switch (functor) {
    case FUNCTOR(grammar_rule, 2):
        return index == 1;
    case FUNCTOR(comma, 2):
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(bar, 2):
    case FUNCTOR(arrow, 2):
    case FUNCTOR(soft_arrow, 2):
    case FUNCTOR(not_provable, 1):
        return in_body;
    default:
        return index == 0 && (functor_arity(functor) == 2 || functor_arity(functor) == 3) &&
               atom_is(e, functor_name(functor), "phrase");
    }
}
