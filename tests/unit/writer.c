/* How terms are written, and that random ones read back as themselves. */
#include "support/round_trip.h"
#include "support/runner.h"

#include "read/dcg.h"
#include "term/collection.h"
#include "term/number.h"
#include "term/operators.h"

#include <string.h>

#define RANDOM_TERMS 20000
#define RANDOM_DEPTH 4

static Engine *e;
static uint64_t seed;

static void set_up(void) {
    e = syntax_engine_new();
}

static void tear_down(void) {
    syntax_engine_free(e);
}

static Term term_of(const char *text) {
    ReadClause clause;
    ReadStatus status = read_text(e, (Slice){text, strlen(text)}, (ReadOptions){0}, &clause);
    ck_assert_msg(status == READ_TERM, "%s: %s", text, clause.error.message);
    return clause.term;
}

static const char *written(const char *text, WriteOptions options) {
    Text out = {0};
    write_term(e, &out, term_of(text), &options);
    return text_string(&out);
}

/* writeq gives each of these back unchanged. */
static const char *const fixed_points[] = {
    "<1,2,3>",
    "<<a,b,b>>",
    "<>",
    "<<>>",
    "< <a> >",
    "< <> >",
    "<<a>,<b>>",
    "<<<a>>>",
    "< <<a>> >",
    "<-1,2>",
    "< -a>",
    "<(a>b)>",
    "<(-)>",
    "<','(a,b)>",
    "<'>'(a)>",
    "<a>=b",
    "b= <a>",
    "int(1,3)",
    "'{}'",
    "'{}'(a)",
    "'<>'",
    "'<'(a)",
    "[a,b|c]",
    "'A b'",
    "''",
    "\"a\\n\\\"\"",
    "1-2-3",
    "1-(2-3)",
    "1- -1",
    "- 1",
    "- 1^2",
    "-a",
    "- -a",
    "-(a+b)",
    "- (a+b)^2",
    "\\+ (a,b)",
    "\\+a",
    "not a",
    "f(-,:-)",
    "(-)=a",
    "a:-b,c;d->e",
    "f((a:-b))",
    "a mod (b+c)",
    "t:a",
    "a-->{b},c",
    "1r3",
    "0.1",
    "-0.0",
    "100000000000000.0",
    "1.0e+15",
    "0.0001",
    "1.0e-5",
    "0.30000000000000004",
    "5.0e-324",
    "1.0Inf",
};

START_TEST(writeq_has_these_fixed_points) {
    ck_assert_str_eq(written(fixed_points[_i], (WriteOptions){.quoted = true}), fixed_points[_i]);
}
END_TEST

static const struct {
    const char *term;
    WriteOptions options;
    const char *text;
} styles[] = {
    {"f('A b',\"c\",'{}'(x))", {0}, "f(A b,c,{x})"},
    {"cp(<1>,<a,b>)", {0}, "<[1,a],[1,b]>"},
    {"<a,<b>,<<c>> >", {.notation = NOTATION_BRACE}, "{a,{b},<<c>>}"},
    {"<a/b>", {.notation = NOTATION_BRACE}, "{(a/b)}"},
    {"<a>=[1+2]", {.ignore_ops = true}, "=(<a>,[+(1,2)])"},
    {"f('$VAR'(1),'$VAR'(27))", {.numbervars = true}, "f(B,B1)"},
    {"f(a,[b,c])", {.space_arguments = true}, "f(a, [b, c])"},
    {"a=1+2,b", {.space_operators = true}, "a = 1+2, b"},
    {"k-<a>", {.space_operators = true}, "k - <a>"},
    {"a=b", {.priority = 699}, "(a=b)"},
    {"{a >= 0}", {.quoted = true, .goal = true, .space_operators = true}, "{a >= 0}"},
    {"f(g(h(i)))", {.max_depth = 2}, "f(g(...))"},
    {"[1,2,3]- <<4,4,4>>", {.max_items = 2}, "[1,2|...]- <<4,4|...>>"},
    {"f(abcdef,g,h,i)", {.max_length = 5}, "f(abcdef,...)"},
};

START_TEST(options_change_the_text) {
    ck_assert_str_eq(written(styles[_i].term, styles[_i].options), styles[_i].text);
}
END_TEST

static const char *listed(Term clause) {
    Text out = {0};
    write_clause(e, &out, clause, NOTATION_ANGLE);
    return text_string(&out);
}

START_TEST(a_clause_has_a_goal_a_line) {
    ck_assert_str_eq(listed(term_of("p(X,Y,<X|Z>) :- q, (X = 1 -> r, s ; t), {Z > 0}")),
                     "p(A, _, <A|B>) :-\n"
                     "    q,\n"
                     "    (   A = 1\n"
                     "    ->  r,\n"
                     "        s\n"
                     "    ;   t\n"
                     "    ),\n"
                     "    {B > 0}.\n");
}
END_TEST

START_TEST(a_grammar_rule_threads_its_list) {
    ck_assert_str_eq(listed(dcg_translate_rule(e, term_of("a, [p] --> \"x\", b(1), {c}"))),
                     "a(A, B) :-\n"
                     "    (A = [120|C], b(1, C, D), c, D = E),\n"
                     "    B = [p|E].\n");
}
END_TEST

static uint64_t random_word(void) {
    seed = seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return seed ^ (seed >> 32);
}

static size_t below(size_t bound) {
    return (size_t)(random_word() >> 33) % bound;
}

/* Names that are operators, look like brackets or need quotes. */
static Term random_name(void) {
    static const char *const names[] = {
        "a",  "b",   "é",  "A",   "a b", "",   "[]", "{}",  ",",   "|",  ";",  "!",   ".",
        "-",  "+",   "*",  "/",   "^",   "**", "=",  ":",   "..",  ":-", "->", "-->", "\\+",
        "<",  ">",   "<<", ">>",  "<>",  "=<", ">=", "<-",  "<=>", ">.", "/*", "#\\", "?",
        "in", "not", "or", "mod", "'",   "\n", "$",  "neg", "e",   "r",  "∈",  "x y", "phrase"};
    return atom_new(e, names[below(COUNT_OF(names))]);
}

static Term random_leaf(const Term *variables) {
    uint64_t bits = random_word();
    double real;
    memcpy(&real, &bits, sizeof real);
    switch (below(12)) {
    case 0:
    case 1:
        return small_new((int64_t)below(5) - 2);
    case 2:
        return float_new(e, real == real ? real : 0.5);
    case 3:
        return string_new(e, "\"\\\0'", below(5));
    case 4:
    case 5:
        return variables[below(2)];
    default:
        return random_name();
    }
}

static Term random_term(const Term *variables, int depth) {
    if (depth == 0 || below(5) == 0) {
        return random_leaf(variables);
    }
    Term parts[3];
    size_t count = below(8) == 0 ? 3 * below(2) : 1 + below(2);
    for (size_t i = 0; i < count; i++) {
        parts[i] = random_term(variables, depth - 1);
    }
    Term tail = below(4) == 0 ? variables[below(2)] : NO_TERM;
    switch (below(8)) {
    case 0:
        return list_new(e, parts, count, below(3) == 0 ? random_leaf(variables) : NIL);
    case 1:
    case 2:
        return collection_literal(e, KIND_SET, parts, count, tail);
    case 3:
        return collection_literal(e, KIND_BAG, parts, count, tail);
    default:
        return compound_new(e, FUNCTOR_OF(random_name(), count), parts);
    }
}

static void define_awkward_operators(void) {
    static const char *const definitions[] = {
        "op(200,yf,[!,b])",      "op(700,xfx,[<-,<=>,'x y'])",
        "op(500,fy,[a,'A',<-])", "op(400,xfy,[e,r])",
        "op(900,xf,?)",
    };
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        Term op = term_of(definitions[i]);
        operators_define(e, arg(op, 0), arg(op, 1), arg(op, 2));
    }
}

START_TEST(random_terms_read_back) {
    seed = (uint64_t)_i;
    if (_i % 2 == 1) {
        define_awkward_operators();
    }
    for (int i = 0; i < RANDOM_TERMS; i++) {
        Term variables[] = {var_new(e), var_new(e)};
        const char *failure =
            any_round_trip_failure(e, random_term(variables, 1 + i % RANDOM_DEPTH));
        if (failure != NULL) {
            ck_abort_msg("%s", failure);
        }
        scratch_release(e, 0);
    }
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("writer");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, writeq_has_these_fixed_points, 0, COUNT_OF(fixed_points));
    tcase_add_loop_test(cases, options_change_the_text, 0, COUNT_OF(styles));
    tcase_add_test(cases, a_clause_has_a_goal_a_line);
    tcase_add_test(cases, a_grammar_rule_threads_its_list);
    tcase_add_loop_test(cases, random_terms_read_back, 0, 4);
    return run_cases("writer", cases);
}
