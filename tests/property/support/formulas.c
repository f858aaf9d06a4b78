#include "formulas.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/structure.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/walk.h"
#include "term/write.h"

#include <stdlib.h>

#define DIVISIONS 4 /* the last of the arithmetic functions */

typedef enum { ELEMENT, INTEGER, SET, RELATION, BAG, INTEGER_SET, CLASS_COUNT } Class;

uint64_t seed_for(uint64_t test) {
    const char *chosen = getenv("SEBRA_SEED");
    return test + 1000 * (chosen == NULL ? 0 : strtoull(chosen, NULL, 10));
}

size_t choose_below(Generator *g, size_t n) {
    if (g->bytes.length > 0) {
        g->bytes.length--;
        return (unsigned char)*g->bytes.bytes++ % n;
    }
    g->seed = g->seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(g->seed >> 33) % n;
}

static bool has(const Generator *g, Flavour feature) {
    return (g->flavour & feature) != 0;
}

static bool chance(Generator *g, size_t percent) {
    return choose_below(g, 100) < percent;
}

static Class any_class(Generator *g) {
    Class class = (Class)choose_below(g, CLASS_COUNT);
    bool is_numeric = class == INTEGER || class == INTEGER_SET;
    bool is_left_out = (is_numeric && !has(g, WITH_INTEGERS)) ||
                       (class == BAG && !has(g, WITH_BAGS)) ||
                       (class == RELATION && !has(g, WITH_RELATIONS));
    return is_left_out ? SET : class;
}

static Class set_class(Generator *g, size_t percent_relations) {
    if (has(g, WITH_INTEGERS) && chance(g, 50)) {
        return INTEGER_SET;
    }
    return has(g, WITH_RELATIONS) && chance(g, percent_relations) ? RELATION : SET;
}

static Term variable_of(Generator *g, Class class) {
    size_t start = choose_below(g, g->variables.count);
    for (size_t i = 0; i < g->variables.count; i++) {
        size_t index = (start + i) % g->variables.count;
        if (g->classes.items[index] == class) {
            return deref(g->variables.items[index]);
        }
    }
    return NO_TERM;
}

static Term random_term(Generator *g, Class class, bool ground, int depth);

static Term random_pair(Generator *g, bool ground, int depth) {
    Term key = random_term(g, ELEMENT, ground, depth);
    return pair_new(g->e, key, random_term(g, ELEMENT, ground, depth));
}

static Term random_element(Generator *g, bool ground, int depth) {
    if (has(g, WITH_NESTING) && depth > 0 && chance(g, 30)) {
        Term inner = random_term(g, any_class(g), ground, depth - 1);
        Term choices[] = {
            inner, inner, random_pair(g, ground, depth - 1), MAKE(g->e, ATOM(call), inner),
            cons_new(g->e, ATOM(in), chance(g, 50) ? inner : cons_new(g->e, inner, NIL))};
        return choices[choose_below(g, COUNT_OF(choices))];
    }
    if (has(g, WITH_INTEGERS) && chance(g, 50)) {
        return random_term(g, INTEGER, ground, depth);
    }
    return (Term[]){ATOM(in), ATOM(nin), NIL}[choose_below(g, 3)];
}

static Term random_collection(Generator *g, Class class, bool ground, int depth) {
    Term items[4];
    size_t count = choose_below(g, ground ? 5 : 3);
    for (size_t i = 0; i < count; i++) {
        bool is_related = class == RELATION && !(has(g, WITH_NESTING) && chance(g, 5));
        items[i] = is_related
                       ? random_pair(g, ground, depth)
                       : random_term(g, class == INTEGER_SET ? INTEGER : ELEMENT, ground, depth);
    }
    Term tail = !ground && chance(g, 40) ? variable_of(g, class) : NO_TERM;
    return collection_new(g->e, class == BAG ? KIND_BAG : KIND_SET, items, count, tail);
}

static Term random_term(Generator *g, Class class, bool ground, int depth) {
    Term variable = !ground && chance(g, 75) ? variable_of(g, class) : NO_TERM;
    if (variable != NO_TERM) {
        return variable;
    }
    if (class == ELEMENT) {
        return random_element(g, ground, depth);
    }
    if (class == INTEGER) {
        return small_new((int64_t)choose_below(g, 5) - 1);
    }
    if (!ground && class != BAG && class != SET && chance(g, 35)) {
        Class part = class == RELATION ? SET : INTEGER;
        Term first = random_term(g, part, false, depth);
        return MAKE(g->e, class == RELATION ? ATOM(cp) : ATOM(int), first,
                    random_term(g, part, false, depth));
    }
    return random_collection(g, class, ground, depth);
}

static Term declare(Generator *g, Class class, Term value) {
    vec_push(g->e, &g->variables, var_new(g->e));
    vec_push(g->e, &g->classes, class);
    vec_push(g->e, &g->values, value);
    return g->variables.items[g->variables.count - 1];
}

Verdict truth_at_values(Generator *g, Term formula) {
    for (size_t i = 0; i < g->variables.count; i++) {
        g->variables.items[i] = deref(g->variables.items[i]);
    }
    return formula_evaluate(g->e, formula, &(Model){g->variables, g->values});
}

static Class class_for(Generator *g, char letter, Class sets) {
    switch (letter | ('a' - 'A')) {
    case 's':
        return sets;
    case 'r':
        return RELATION;
    case 'm':
        return BAG;
    case 'c':
        return has(g, WITH_BAGS) && chance(g, 30) ? BAG : sets;
    case 'n':
        return INTEGER;
    default:
        return chance(g, 50) ? ELEMENT : sets;
    }
}

static bool suits_flavour(Generator *g, ConstraintId id) {
    if (id >= C_COUNT) {
        return has(g, WITH_BAGS);
    }
    if (id >= C_REL) {
        return has(g, WITH_RELATIONS);
    }
    return id != C_NFUNCTOR && (has(g, WITH_INTEGERS) || id < C_SIZE || id > C_SMAX);
}

/* Makes the last argument a new variable whose value is the result, if there is one. */
static void name_result(Generator *g, ConstraintId id, Class class, Term *args, size_t last) {
    Term inputs[MAX_CONSTRAINT_ARITY];
    Term result;
    truth_at_values(g, ATOM(truth)); /* dereferences the variables */
    for (size_t i = 0; i < last; i++) {
        inputs[i] =
            term_substitute(g->e, args[i], g->variables.items, g->values.items, g->variables.count);
    }
    if (constraint_result(g->e, id, inputs, &result) == VERDICT_TRUE) {
        args[last] = declare(g, class, result);
    }
}

static Term random_constraint(Generator *g, bool may_declare) {
    ConstraintId id;
    do {
        id = (ConstraintId)choose_below(g, chance(g, 25) ? C_SET : C_NONE);
        id = has(g, WITH_INTEGERS) && chance(g, 10) ? C_SIZE : id;
    } while (!suits_flavour(g, id));
    const ConstraintInfo *info = constraint_info(id);
    Class sets = set_class(g, 30);
    Term args[MAX_CONSTRAINT_ARITY] = {0};
    size_t arity = functor_arity(info->functor);
    for (size_t i = 0; i < arity; i++) {
        Class class = chance(g, 3) ? any_class(g) : class_for(g, info->signature[i], sets);
        args[i] = random_term(g, class, false, 1);
        /* With arguments that do not fit it would be an ordinary compound here, which is a reading
         * that it has only once they are known. */
        if (info->signature[i] == 'x' && is_lazy_set(args[i])) {
            sorts_restrict(g->e, args[i], SORT_SET);
        }
    }
    if (may_declare && constraint_has_result(id) && chance(g, 70)) {
        char letter = info->signature[arity - 1];
        name_result(g, id, letter == 'X' ? ELEMENT : class_for(g, letter, sets), args, arity - 1);
    }
    return compound_new(g->e, info->functor, args);
}

static Term random_comparison(Generator *g) {
    static const Term functions[] = {ATOM(plus),  ATOM(plus),       ATOM(minus), ATOM(minus),
                                     ATOM(times), ATOM(max),        ATOM(min),   ATOM(div),
                                     ATOM(mod),   ATOM(int_divide), ATOM(rem)};
    static const Term relations[] = {ATOM(lt), ATOM(le), ATOM(arith_eq), ATOM(arith_ne), ATOM(is)};
    Term operands[3];
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        operands[i] = random_term(g, INTEGER, false, 0);
    }
    size_t function = choose_below(g, COUNT_OF(functions));
    if (function >= COUNT_OF(functions) - DIVISIONS) {
        operands[2] = small_new((int64_t[]){-3, -2, 2, 3}[choose_below(g, 4)]);
    }
    Term right = MAKE(g->e, functions[function], operands[1], operands[2]);
    Term relation = relations[choose_below(g, COUNT_OF(relations))];
    return MAKE(g->e, relation, operands[0], chance(g, 50) ? right : operands[1]);
}

static Term random_goal(Generator *g, int depth, bool may_declare);

static Term random_foreach(Generator *g, int depth) {
    Class class = set_class(g, 50);
    Term domain = random_term(g, class, false, 1);
    size_t outer = g->variables.count;
    Term pattern = declare(g, class == INTEGER_SET ? INTEGER : ELEMENT, NIL);
    if (class == RELATION) {
        pattern = pair_new(g->e, pattern, declare(g, ELEMENT, NIL));
    }
    Term local = declare(g, ELEMENT, NIL);
    Term range = MAKE(g->e, ATOM(in), local, random_collection(g, SET, true, 1));
    Term body = and_new(g->e, range, random_goal(g, depth, false));
    g->variables.count = g->classes.count = g->values.count = outer;
    return foreach_new(g->e, pattern, domain, cons_new(g->e, local, NIL), body);
}

static Term random_goal(Generator *g, int depth, bool may_declare) {
    if (depth > 0 && chance(g, 20)) {
        Term left = random_goal(g, depth - 1, may_declare);
        Term right = random_goal(g, depth - 1, may_declare);
        return chance(g, 70) ? or_new(g->e, left, right) : and_new(g->e, left, right);
    }
    if (depth > 0 && has(g, WITH_BINDERS) && chance(g, 8)) {
        return random_foreach(g, depth - 1);
    }
    return has(g, WITH_INTEGERS) && chance(g, 15) ? random_comparison(g)
                                                  : random_constraint(g, may_declare);
}

static void begin_formula(Generator *g) {
    g->variables = g->classes = g->values = (TermVec){0};
    for (size_t count = 3 + choose_below(g, 6); count > 0; count--) {
        Class class = any_class(g);
        declare(g, class, random_term(g, class, true, 1));
    }
}

Term planted_formula(Generator *g, size_t most) {
    begin_formula(g);
    Term formula = ATOM(truth);
    for (size_t count = 2 + choose_below(g, most - 1); count > 0; count--) {
        Term goal = random_goal(g, 2, true);
        formula = truth_at_values(g, goal) == VERDICT_TRUE ? and_new(g->e, goal, formula) : formula;
    }
    return g->formula = formula;
}

Term free_formula(Generator *g, size_t most) {
    begin_formula(g);
    Term formula = ATOM(truth);
    for (size_t count = 2 + choose_below(g, most - 1); count > 0; count--) {
        formula = and_new(g->e, random_goal(g, 2, true), formula);
    }
    return g->formula = formula;
}

static void change_value(Generator *g, size_t index) {
    g->values.items[index] = random_term(g, (Class)g->classes.items[index], true, 1);
}

void change_values(Generator *g) {
    for (size_t i = 0; i < g->variables.count; i++) {
        change_value(g, i);
    }
}

void change_one_value(Generator *g) {
    change_value(g, choose_below(g, g->variables.count));
}

const char *describe_case(Generator *g, const char *complaint, Term formula) {
    Engine *e = g->e;
    WordMap names = {0};
    TermVec vars = {0};
    Term variables = list_new(e, g->variables.items, g->variables.count, NIL);
    term_variables(e, cons_new(e, variables, formula), &vars);
    Text text = {0};
    text_printf(e, &text, "%s: ", complaint);
    for (size_t i = 0; i < vars.count; i++) {
        Text name = {0};
        write_variable_name(e, &name, i);
        map_put(e, &names, vars.items[i], atom_new(e, text_string(&name)));
    }
    WriteOptions options = {.quoted = true, .space_operators = true, .names = &names};
    write_term(e, &text, formula, &options);
    text_add(e, &text, "  at  ");
    Term values = list_new(e, g->values.items, g->values.count, NIL);
    write_term(e, &text, MAKE(e, ATOM(equal), variables, values), &options);
    return text_string(&text);
}
