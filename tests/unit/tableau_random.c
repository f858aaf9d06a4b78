/* The tableau against evaluation, on seeded random formulas over nested, mixed and ill-sorted
 * values. It must refute nothing that has a solution, and must decide nearly everything. */
#include "support/round_trip.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/structure.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/walk.h"

#include <check.h>
#include <stdlib.h>

#define FORMULAS 1500
#define ASSIGNMENTS_TRIED 60
#define EFFORT 1

typedef enum { ELEMENT, INTEGER, SET, RELATION, BAG, INTEGER_SET, CLASS_COUNT } Class;

typedef struct {
    const char *name;
    bool integers, bags, nesting;
    unsigned unknown_per_mille; /* at most */
} Flavour;

static const Flavour flavours[] = {
    {"sets and relations", false, false, false, 5},
    {"nested", false, false, true, 10},
    {"integers", true, false, false, 30},
    {"everything", true, true, true, 40},
};

static Engine *e;
static uint64_t seed;
static const Flavour *flavour;
/* The variables in scope, with a class and a value for each. */
static TermVec variables, classes, values;

static size_t below(size_t n) {
    seed = seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(seed >> 33) % n;
}

static bool chance(size_t percent) {
    return below(100) < percent;
}

static Class any_class(void) {
    Class class = (Class)below(CLASS_COUNT);
    bool is_numeric = class == INTEGER || class == INTEGER_SET;
    return (is_numeric && !flavour->integers) || (class == BAG && !flavour->bags) ? SET : class;
}

static Term variable_of(Class class) {
    size_t start = below(variables.count);
    for (size_t i = 0; i < variables.count; i++) {
        size_t index = (start + i) % variables.count;
        if (classes.items[index] == class) {
            return deref(variables.items[index]);
        }
    }
    return NO_TERM;
}

static Term random_term(Class class, bool ground, int depth);

static Term random_pair(bool ground, int depth) {
    Term key = random_term(ELEMENT, ground, depth);
    return pair_new(e, key, random_term(ELEMENT, ground, depth));
}

static Term random_element(bool ground, int depth) {
    if (flavour->nesting && depth > 0 && chance(30)) {
        Term inner = random_term(any_class(), ground, depth - 1);
        Term choices[] = {inner, inner, random_pair(ground, depth - 1), MAKE(e, ATOM(call), inner),
                          cons_new(e, ATOM(in), chance(50) ? inner : cons_new(e, inner, NIL))};
        return choices[below(COUNT_OF(choices))];
    }
    if (flavour->integers && chance(50)) {
        return random_term(INTEGER, ground, depth);
    }
    return (Term[]){ATOM(in), ATOM(nin), NIL}[below(3)];
}

static Term random_collection(Class class, bool ground, int depth) {
    Term items[4];
    size_t count = below(ground ? 5 : 3);
    for (size_t i = 0; i < count; i++) {
        bool is_related = class == RELATION && !(flavour->nesting && chance(5));
        items[i] = is_related
                       ? random_pair(ground, depth)
                       : random_term(class == INTEGER_SET ? INTEGER : ELEMENT, ground, depth);
    }
    Term tail = !ground && chance(40) ? variable_of(class) : NO_TERM;
    return collection_new(e, class == BAG ? KIND_BAG : KIND_SET, items, count, tail);
}

static Term random_term(Class class, bool ground, int depth) {
    Term variable = !ground && chance(75) ? variable_of(class) : NO_TERM;
    if (variable != NO_TERM) {
        return variable;
    }
    if (class == ELEMENT) {
        return random_element(ground, depth);
    }
    if (class == INTEGER) {
        return small_new((int64_t)below(5) - 1);
    }
    if (!ground && class != BAG && class != SET && chance(35)) {
        Class part = class == RELATION ? SET : INTEGER;
        Term first = random_term(part, false, depth);
        return MAKE(e, class == RELATION ? ATOM(cp) : ATOM(int), first,
                    random_term(part, false, depth));
    }
    return random_collection(class, ground, depth);
}

static Term declare(Class class, Term value) {
    vec_push(e, &variables, var_new(e));
    vec_push(e, &classes, class);
    vec_push(e, &values, value);
    return variables.items[variables.count - 1];
}

static bool holds(Term formula) {
    for (size_t i = 0; i < variables.count; i++) {
        variables.items[i] = deref(variables.items[i]);
    }
    return formula_evaluate(e, formula, &(Model){variables, values}) == VERDICT_TRUE;
}

static Class class_for(char letter, Class sets) {
    switch (letter | ('a' - 'A')) {
    case 's':
        return sets;
    case 'r':
        return RELATION;
    case 'm':
        return BAG;
    case 'c':
        return flavour->bags && chance(30) ? BAG : sets;
    case 'n':
        return INTEGER;
    default:
        return chance(50) ? ELEMENT : sets;
    }
}

static bool suits_flavour(ConstraintId id) {
    if (id >= C_COUNT) {
        return flavour->bags;
    }
    return id != C_NFUNCTOR && (flavour->integers || id < C_SIZE || id > C_SMAX);
}

/* Makes the last argument a new variable whose value is the result, if there is one. */
static void name_result(ConstraintId id, Class class, Term *args, size_t last) {
    Term inputs[MAX_CONSTRAINT_ARITY];
    Term result;
    holds(ATOM(truth));
    for (size_t i = 0; i < last; i++) {
        inputs[i] = term_substitute(e, args[i], variables.items, values.items, variables.count);
    }
    if (constraint_result(e, id, inputs, &result) == VERDICT_TRUE) {
        args[last] = declare(class, result);
    }
}

static Term random_constraint(bool may_declare) {
    ConstraintId id;
    do {
        id = (ConstraintId)below(chance(25) ? C_SET : C_NONE);
    } while (!suits_flavour(id));
    const ConstraintInfo *info = constraint_info(id);
    Class sets = flavour->integers && chance(50) ? INTEGER_SET : chance(30) ? RELATION : SET;
    Term args[MAX_CONSTRAINT_ARITY];
    size_t arity = functor_arity(info->functor);
    for (size_t i = 0; i < arity; i++) {
        Class class = chance(3) ? any_class() : class_for(info->signature[i], sets);
        args[i] = random_term(class, false, 1);
    }
    if (may_declare && constraint_has_result(id) && chance(70)) {
        name_result(id, class_for(info->signature[arity - 1], sets), args, arity - 1);
    }
    return compound_new(e, info->functor, args);
}

static Term random_comparison(void) {
    static const Term functions[] = {ATOM(plus), ATOM(minus), ATOM(times), ATOM(max)};
    static const Term relations[] = {ATOM(lt), ATOM(le), ATOM(arith_eq), ATOM(arith_ne), ATOM(is)};
    Term operands[3];
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        operands[i] = random_term(INTEGER, false, 0);
    }
    Term right = MAKE(e, functions[below(COUNT_OF(functions))], operands[1], operands[2]);
    Term relation = relations[below(COUNT_OF(relations))];
    return MAKE(e, relation, operands[0], chance(50) ? right : operands[1]);
}

static Term random_goal(int depth, bool may_declare);

static Term random_foreach(int depth) {
    Class class = flavour->integers && chance(50) ? INTEGER_SET : chance(50) ? RELATION : SET;
    Term domain = random_term(class, false, 1);
    size_t outer = variables.count;
    Term pattern = declare(class == INTEGER_SET ? INTEGER : ELEMENT, NIL);
    if (class == RELATION) {
        pattern = pair_new(e, pattern, declare(ELEMENT, NIL));
    }
    Term local = declare(ELEMENT, NIL);
    Term range = MAKE(e, ATOM(in), local, random_collection(SET, true, 1));
    Term body = and_new(e, range, random_goal(depth, false));
    variables.count = classes.count = values.count = outer;
    return foreach_new(e, pattern, domain, cons_new(e, local, NIL), body);
}

static Term random_goal(int depth, bool may_declare) {
    if (depth > 0 && chance(20)) {
        Term left = random_goal(depth - 1, may_declare);
        Term right = random_goal(depth - 1, may_declare);
        return chance(70) ? or_new(e, left, right) : and_new(e, left, right);
    }
    if (depth > 0 && chance(8)) {
        return random_foreach(depth - 1);
    }
    return flavour->integers && chance(15) ? random_comparison() : random_constraint(may_declare);
}

static void begin_formula(void) {
    variables = classes = values = (TermVec){0};
    for (size_t count = 3 + below(6); count > 0; count--) {
        Class class = any_class();
        declare(class, random_term(class, true, 1));
    }
}

static const char *text_of(Term t) {
    Text text = {0};
    write_quoted(e, &text, t);
    return text_string(&text);
}

static Verdict verdict_on(Term formula) {
    Problem problem = {.formula = formula, .needs_model = true};
    Verdict verdict = tableau_decide(e, &problem, EFFORT);
    if (verdict == VERDICT_TRUE && formula_evaluate(e, formula, &problem.model) != VERDICT_TRUE) {
        ck_abort_msg("a wrong model of %s", text_of(formula));
    }
    return verdict;
}

static void expect_no_solution(Term formula) {
    if (holds(formula)) {
        ck_abort_msg("refuted %s, which holds with %s = %s", text_of(formula),
                     text_of(list_new(e, variables.items, variables.count, NIL)),
                     text_of(list_new(e, values.items, values.count, NIL)));
    }
}

/* Many goals, each kept only if it holds of the values that were chosen beforehand. */
static Term planted_formula(void) {
    Term formula = ATOM(truth);
    for (size_t count = 4 + below(40); count > 0; count--) {
        Term goal = random_goal(2, true);
        formula = holds(goal) ? and_new(e, goal, formula) : formula;
    }
    return formula;
}

static Term free_formula(void) {
    Term formula = ATOM(truth);
    for (size_t count = 2 + below(5); count > 0; count--) {
        formula = and_new(e, random_goal(2, true), formula);
    }
    return formula;
}

static void search_for_solution(Term formula) {
    expect_no_solution(formula);
    for (int attempt = 0; attempt < ASSIGNMENTS_TRIED; attempt++) {
        for (size_t i = 0; i < variables.count; i++) {
            values.items[i] = random_term((Class)classes.items[i], true, 1);
        }
        expect_no_solution(formula);
    }
}

/* TABLEAU_SEED in the environment picks other formulas. */
static void check_formulas(int index, Term (*generate)(void)) {
    const char *chosen = getenv("TABLEAU_SEED");
    seed = (uint64_t)index + COUNT_OF(flavours) * (chosen == NULL ? 0 : strtoull(chosen, NULL, 10));
    flavour = &flavours[index];
    e = syntax_engine_new();
    unsigned unknown = 0;
    for (int i = 0; i < FORMULAS; i++) {
        Mark mark = mark_open(e);
        begin_formula();
        Term formula = generate();
        Verdict verdict = verdict_on(formula);
        if (verdict == VERDICT_FALSE) {
            search_for_solution(formula);
        }
        unknown += verdict == VERDICT_UNKNOWN;
        mark_rewind(e, &mark);
        mark_close(e, &mark);
        scratch_release(e, 0);
    }
    syntax_engine_free(e);
    ck_assert_msg(unknown * 1000 <= flavour->unknown_per_mille * FORMULAS, "%s: %u unknown",
                  flavour->name, unknown);
}

START_TEST(planted_solutions_are_never_refuted) {
    check_formulas(_i, planted_formula);
}
END_TEST

START_TEST(refuted_formulas_have_no_small_solution) {
    check_formulas(_i, free_formula);
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("random");
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, planted_solutions_are_never_refuted, 0, COUNT_OF(flavours));
    tcase_add_loop_test(cases, refuted_formulas_have_no_small_solution, 0, COUNT_OF(flavours));
    Suite *suite = suite_create("tableau");
    suite_add_tcase(suite, cases);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
