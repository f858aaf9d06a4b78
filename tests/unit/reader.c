/* What text reads as, shown in canonical form, and what is said about text that does not read. */
#include "support/round_trip.h"
#include "support/runner.h"

#include "term/collection.h"
#include "term/operators.h"

#include <string.h>

#define BYTES(literal)                                                                             \
    { literal, sizeof(literal) - 1 }
#define MILLION 1000000

static Engine *e;

static void set_up(void) {
    e = syntax_engine_new();
}

static void tear_down(void) {
    syntax_engine_free(e);
}

static Slice slice_of(const char *text) {
    return (Slice){text, strlen(text)};
}

/* Without operators, and with sets in braces. */
static const char *canonical(const ReadClause *clause) {
    WordMap names = {0};
    for (size_t i = 0; i < clause->variable_count; i++) {
        map_put(e, &names, clause->variables[i].variable, clause->variables[i].name);
    }
    Text text = {0};
    WriteOptions options = {
        .quoted = true, .ignore_ops = true, .notation = NOTATION_BRACE, .names = &names};
    write_term(e, &text, clause->term, &options);
    return text_string(&text);
}

static const char *reads_as(const char *text, ReadOptions options) {
    ReadClause clause;
    ReadStatus status = read_text(e, slice_of(text), options, &clause);
    ck_assert_msg(status == READ_TERM, "%.80s: %s", text, clause.error.message);
    return canonical(&clause);
}

static const struct {
    const char *text, *canonical;
} readings[] = {
    /* Collections */
    {"<b,a,a>", "{a,b}"},
    {"<>", "{}"},
    {"<a|<b>>", "{a,b}"},
    {"{b/{a}}", "{a,b}"},
    {"{a,b|T}", "{a,b/T}"},
    {"{a/int(1,N)}", "{a/int(1,N)}"},
    {"{a/b}", "{(/(a,b))}"},
    {"{X = 1/2, Y >= X/Z}", "{=(X,/(1,2)),>=(Y,/(X,Z))}"},
    {"{t:a/S}", "{:(t,a)/S}"},
    {"<<>>", "<<>>"},
    {"<<a,a|T>>", "<<a,a|T>>"},
    {"<<a>,<b>>", "{{a},{b}}"},
    {"< <a> >", "{{a}}"},
    {"<<a> >", "{{a}}"},
    {"<<a>|T>", "{{a}/T}"},
    {"<<<a>>>", "<<{a}>>"},
    {"<<<>>>", "<<{}>>"},
    {"<<<<a>>>>", "<<<<a>>>>"},
    {"<<<a>>,b>", "{b,<<a>>}"},
    {"<a>=S", "=({a},S)"},
    {"<>==S", "==({},S)"},
    {"S = <a>.", "=(S,{a})"},
    {"S = <a>.% done", "=(S,{a})"},
    {"</* one */a>/* set */", "{a}"},
    {"<-1,2>", "{-1,2}"},
    {"<-X>", "{-(X)}"},
    {"<(a>b),(1>>2)>", "{>(a,b),>>(1,2)}"},
    {"<a<b>", "{'<'(a,b)}"},
    {"<in,out>", "{in,out}"},
    {"< mod, is >", "{is,mod}"},
    {"O in <+,-,*>", "in(O,{*,+,-})"},
    {"k-<a>", "-(k,{a})"},
    {"<k-<>>", "{-(k,{})}"},
    {"\\+ <a> = S", "\\+(=({a},S))"},
    /* Angle brackets that are atoms */
    {"X < 3", "'<'(X,3)"},
    {"1<(1+1)", "'<'(1,+(1,1))"},
    {"X<<2>>1", ">>('<<'(X,2),1)"},
    {"compare(<,A,B)", "compare(<,A,B)"},
    {"[<,>,=<,<<]", "[<,>,=<,<<]"},
    {"(<)/2", "/(<,2)"},
    {"op(700,xfx,[<=>,<-,<->])", "op(700,xfx,[<=>,<-,<->])"},
    {"O = < -> a ; b", ";(->(=(O,<),a),b)"},
    {"[X]>>foo(X)", ">>([X],foo(X))"},
    /* Pairs */
    {"<(1,2)>", "{[1,2]}"},
    {"{((a,b),(c,d))}", "{[[a,b],[c,d]]}"},
    {"<<(a,b,c)>>", "<<[a,[b,c]]>>"},
    {"(X,Y) nin R", "nin([X,Y],R)"},
    {"<f((a,b))>", "{f(','(a,b))}"},
    {"P = (1,2)", "=(P,','(1,2))"},
    /* Braces in grammar rules */
    {"a --> {b, c}, ({d} | \\+ {})", "-->(a,','('{}'(','(b,c)),'|'('{}'(d),\\+('{}'))))"},
    {"a({x}) --> b({y}), {S = {z}}", "-->(a({x}),','(b({y}),'{}'(=(S,{z}))))"},
    {"phrase({a}, {b})", "phrase('{}'(a),{b})"},
    /* Operators */
    {"a & b or c implies neg d", "implies(or(&(a,b),c),neg(d))"},
    {"X in -1..9", "in(X,..(-1,9))"},
    {"neq(A,B)", "neq(A,B)"},
    {"a - 1 - -2", "-(-(a,1),-2)"},
    {"[- 1, -(1), -a, - - a, -]", "[-(1),-(1),-(a),-(-(a)),-]"},
    {"- = x", "=(-,x)"},
    {"\\+ (a,b)", "\\+(','(a,b))"},
    {"[neg-2, not]", "[-(neg,2),not]"},
    {":- dynamic in/2, b/1", ":-(dynamic(','(/(in,2),/(b,1))))"},
    {"X = not a, b", "','(=(X,not(a)),b)"},
    {"f(a :- b, c | d)", "f(:-(a,b),'|'(c,d))"},
    {"p(X)! & X in S!, !", "','(&(once(p(X)),once(in(X,S))),!)"},
    {"t?a", ":(t,a)"},
    {"{}(a)", "'{}'(a)"},
    /* Numbers and text */
    {"[0'a, 0''', 0'\\n, 0' , 0'é]", "[97,39,10,32,233]"},
    {"[0xff, 0o17, 0b11, 36'z, 1_000_000]", "[255,15,3,35,1000000]"},
    {"-123456789012345678901234567890", "-123456789012345678901234567890"},
    {"[1r3, -2r4, 4r2]", "[1r3,-1r2,2]"},
    {"[1.5, 1e3, 2.5E-3, -1.0Inf]", "[1.5,1000.0,0.0025,-1.0Inf]"},
    {"['it''s', '\\x41\\', '\\101\\', '\\u00e9', 'a\\\nb']", "['it\\'s','A','A',é,ab]"},
    {"[\"a\\tb\", `ab`]", "[\"a\\tb\",[97,98]]"},
    {"'a\\c\n\n   b'", "ab"},
    {"f(café, Été, 日本, Ωmega, привет)", "f(café,Été,日本,Ωmega,привет)"},
    {"a\u00a0=\u2003b.\u00a0", "=(a,b)"},
};

START_TEST(text_reads_as_its_canonical_form) {
    ck_assert_str_eq(reads_as(readings[_i].text, (ReadOptions){0}), readings[_i].canonical);
}
END_TEST

static const struct {
    const char *text;
    size_t line, column;
    const char *message;
} mistakes[] = {
    {"X=<1,2>.", 1, 2, "write X = <1,2>"},
    {"p :- X=<1>, q.", 1, 7, "write X = <1>"},
    {"p(S=<<a>>).", 1, 4, "write S = <<a>>"},
    {"X = <a,b.", 1, 5, "`<` is never closed"},
    {"f(a,\n  [b).", 2, 5, "`[` is closed with `)`"},
    {"include(<(0), L, M).", 1, 9, "'<'(...)"},
    {"a).", 1, 2, "closes nothing"},
    {"f(a,).", 1, 5, "a term is missing"},
    {"f().", 1, 3, "takes no parentheses"},
    {"p(a)\np(b).", 1, 5, "full stop or a comma is missing"},
    {"p(a)", 1, 5, "full stop at the end"},
    {"p(a).q(b).", 1, 5, "needs white space"},
    {"p (a).", 1, 2, "no space"},
    {"P(a).", 1, 1, "variable takes no arguments"},
    {"a = b = c.", 1, 7, "priorities"},
    {"X <= 3.", 1, 3, "less or equal is =<"},
    {"<a->b>.", 1, 3, "in parentheses"},
    {"[a|b,c].", 1, 5, "only one term"},
    {"{a|B,c}.", 1, 5, "only one term"},
    {"<a|b>.", 1, 4, "tail of a set"},
    {"<<a|<b> >>.", 1, 5, "tail of a bag"},
    {"é(‘a’).", 1, 3, "typographic quote"},
    {"X ∈ S.", 1, 3, "`in`"},
    {"C = A ∪ B.", 1, 7, "un(A,B,C)"},
    {"p(☃).", 1, 3, "U+2603"},
    {"p(\001).", 1, 3, "invisible"},
    {"p(don't).\n", 1, 6, "not closed on its line"},
    {"p(\"a).\n", 1, 3, "not closed"},
    {"/* a", 1, 1, "never closed"},
    {"'c:\\dir'.", 1, 4, "backslash"},
    {"1r0.", 1, 1, "denominator"},
    {"1e999.", 1, 1, "too large"},
};

START_TEST(a_mistake_is_located_and_explained) {
    Reader reader = reader_new(slice_of(mistakes[_i].text), (ReadOptions){0});
    ReadClause clause;
    ck_assert_msg(read_clause(e, &reader, &clause) == READ_ERROR, "%s", mistakes[_i].text);
    ck_assert_msg(strstr(clause.error.message, mistakes[_i].message) != NULL, "%s: %s",
                  mistakes[_i].text, clause.error.message);
    ck_assert_uint_eq(clause.error.location.line, mistakes[_i].line);
    ck_assert_uint_eq(clause.error.location.column, mistakes[_i].column);
    ck_assert_int_eq(read_clause(e, &reader, &clause), READ_END);
}
END_TEST

START_TEST(reading_goes_on_after_an_error) {
    Reader reader = reader_new(slice_of("#!/bin/sebra\n\té('日' b).\n  ok."), (ReadOptions){0});
    ReadClause clause;
    ck_assert_int_eq(read_clause(e, &reader, &clause), READ_ERROR);
    Text text = {0};
    diagnostic_format(e, &text, "f.clp", "error", &clause.error);
    ck_assert_str_eq(text_string(&text),
                     "f.clp:2:8: error: an operator or a comma is missing before `b`\n"
                     "\té('日' b).\n\t       ^\n");
    ck_assert_int_eq(read_clause(e, &reader, &clause), READ_TERM);
    ck_assert_str_eq(canonical(&clause), "ok");
    ck_assert(clause.location.line == 3 && clause.location.column == 3);
}
END_TEST

START_TEST(singletons_draw_a_warning) {
    ReadClause clause;
    read_text(e, slice_of("p(X, Y, _Z, _) :- q(X, W)"), (ReadOptions){.warnings = true}, &clause);
    ck_assert_uint_eq(clause.warning_count, 1);
    ck_assert_str_eq(clause.warnings[0].message, "singleton variables Y, W");
    ck_assert_uint_eq(clause.warnings[0].location.column, 6);
}
END_TEST

START_TEST(subterms_can_be_located) {
    ReadClause clause;
    read_text(e, slice_of("p :-\n  a,\n  X in <1>"), (ReadOptions){.locations = true}, &clause);
    Term body = arg(clause.term, 1);
    Location atom = clause_locate_argument(&clause, body, 0);
    Location set = clause_locate(&clause, arg(arg(body, 1), 1));
    ck_assert(atom.line == 2 && atom.column == 3 && set.line == 3 && set.column == 8);
    ck_assert_str_eq(clause_diagnostic(e, &clause, set, "").excerpt, "  X in <1>\n       ^\n");
}
END_TEST

START_TEST(flags_and_operators_change_the_reading) {
    ck_assert_str_eq(reads_as("\"ab\"", (ReadOptions){.double_quotes = QUOTES_CHARS}), "[a,b]");
    ck_assert_str_eq(reads_as("\"ab\"", (ReadOptions){.double_quotes = QUOTES_ATOM}), "ab");
    operators_define(e, small_new(700), atom_new(e, "xfx"), atom_new(e, "<-"));
    operators_define(e, small_new(100), atom_new(e, "yf"), ATOM(cut));
    ck_assert_str_eq(reads_as("[a <- 3!, <-(a,b), <-1>]", (ReadOptions){0}),
                     "['<-'(a,!(3)),'<-'(a,b),{-1}]");
}
END_TEST

START_TEST(buffered_text_is_known_to_be_complete) {
    size_t length;
    ck_assert_int_eq(clause_extent(e, slice_of(" % a.\n"), &length), EXTENT_BLANK);
    ck_assert_int_eq(clause_extent(e, slice_of("p('a. ',\n"), &length), EXTENT_PARTIAL);
    ck_assert_int_eq(clause_extent(e, slice_of("/* a.\n"), &length), EXTENT_PARTIAL);
    ck_assert_int_eq(clause_extent(e, slice_of("X = <a>.\nb.\n"), &length), EXTENT_COMPLETE);
    ck_assert_uint_eq(length, 9);
}
END_TEST

START_TEST(only_a_whole_number_is_a_number) {
    ck_assert(read_number(e, slice_of(" -12")) == small_new(-12));
    ck_assert(read_number(e, slice_of("+0x10")) == small_new(16));
    const char *const others[] = {"", "-", "- 1", "1 ", "1.", "1a", "a"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        ck_assert_msg(read_number(e, slice_of(others[i])) == NO_TERM, "%s", others[i]);
    }
}
END_TEST

static const Slice saved_files[] = {
    BYTES("é€\nb"),
    BYTES("\xEF\xBB\xBFé€\r\nb"),
    BYTES("é€\rb"),
    BYTES("\xE9\x80\r\nb"),
    BYTES("\xFF\xFE\xE9\0\xAC\x20\r\0\n\0b\0"),
    BYTES("\xFE\xFF\0\xE9\x20\xAC\0\n\0b"),
    BYTES("\xE9\0\xAC\x20\n\0b\0"),
    BYTES("\xFF\xFE\0\0\xE9\0\0\0\xAC\x20\0\0\n\0\0\0b\0\0\0"),
};

START_TEST(each_encoding_gives_the_same_text) {
    ck_assert_int_eq(slice_compare(source_decode(e, saved_files[_i]), saved_files[0]), 0);
}
END_TEST

static const struct {
    const char *before, *middle, *after;
} huge_shapes[] = {
    {"f(", "x", ")"}, {"{", "x", "}"}, {"<<", "X", ">>"}, {"\\+", "x", ""}, {"g,", "g", ""},
};

START_TEST(a_million_levels_are_read_and_written) {
    Text text = {0};
    for (size_t i = 0; i < MILLION; i++) {
        text_add(e, &text, huge_shapes[_i].before);
        text_add(e, &text, huge_shapes[_i].before[0] == '\\' ? " " : "");
    }
    text_add(e, &text, huge_shapes[_i].middle);
    for (size_t i = 0; i < MILLION; i++) {
        text_add(e, &text, huge_shapes[_i].after);
    }
    ReadClause clause;
    ScratchMark mark = scratch_mark(e);
    ck_assert_int_eq(read_text(e, slice_of(text_string(&text)), (ReadOptions){0}, &clause),
                     READ_TERM);
    scratch_release(e, mark);
    ck_assert(round_trip_failure(e, clause.term, (WriteOptions){0}) == NULL);
}
END_TEST

START_TEST(a_million_elements_are_read) {
    Text text = {0};
    for (int i = MILLION; i > 0; i--) {
        text_printf(e, &text, "%c%d%s", i == MILLION ? '<' : ',', i, i == 1 ? ">" : "");
    }
    ReadClause clause;
    read_text(e, slice_of(text_string(&text)), (ReadOptions){0}, &clause);
    ck_assert_uint_eq(tree_size(listed_parts(clause.term).tree), MILLION);
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("reader");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, text_reads_as_its_canonical_form, 0, COUNT_OF(readings));
    tcase_add_loop_test(cases, a_mistake_is_located_and_explained, 0, COUNT_OF(mistakes));
    tcase_add_test(cases, reading_goes_on_after_an_error);
    tcase_add_test(cases, singletons_draw_a_warning);
    tcase_add_test(cases, subterms_can_be_located);
    tcase_add_test(cases, flags_and_operators_change_the_reading);
    tcase_add_test(cases, buffered_text_is_known_to_be_complete);
    tcase_add_test(cases, only_a_whole_number_is_a_number);
    tcase_add_loop_test(cases, each_encoding_gives_the_same_text, 0, COUNT_OF(saved_files));
    tcase_add_loop_test(cases, a_million_levels_are_read_and_written, 0, COUNT_OF(huge_shapes));
    tcase_add_test(cases, a_million_elements_are_read);
    return run_cases("reader", cases);
}
