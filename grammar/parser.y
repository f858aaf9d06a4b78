/* Tokens to a tree of brackets. Between brackets the operands and operators stay in a flat row:
 * op/3 changes priorities while a file is read, so they are applied afterwards (read/priority.c).
 * Which names are operators, and which < and > are brackets, is settled by read/roles.c. */

%require "3.6"
%define api.pure full
%define api.prefix {parser}
%define api.token.prefix {SYNTAX_}
%define api.value.type {Row}
%param {Syntax *syntax}
%expect 0

%code requires {
#include "read/syntax.h"
}

%code {
/* The stack is scratch memory, so only the memory limit bounds nesting. */
#define YYMAXDEPTH (PTRDIFF_MAX / 256)
#define YYMALLOC(bytes) scratch_alloc(syntax->e, (size_t)(bytes), 1)
#define YYFREE(block) ((void)(block))

static int parserlex(Row *value, Syntax *syntax) {
    int symbol = syntax_next(syntax);
    *value = (Row){syntax->current, syntax->current};
    return symbol;
}

static void parsererror(Syntax *syntax, const char *message) {
    (void)message;
    syntax_fail_unexpected(syntax);
}

static Row join(Row left, Row right) {
    left.last->next = right.first;
    return (Row){left.first, right.last};
}

static Row enclose(Row bracket, Row contents) {
    bracket.first->children = contents.first;
    return bracket;
}
}

%token LEAF "name, variable, number or string"
%token FUNCTOR "name("
%token PREFIX INFIX POSTFIX
%token OPEN_ANGLE "<" CLOSE_ANGLE ">"
%token FULL_STOP "."
%token END_OF_TEXT 0

%%

clause
    : phrase "."                { syntax->root = $1.first; }
    ;

phrase
    : term
    | phrase ',' term           { $$ = join($1, join($2, $3)); }
    | phrase '|' term           { $$ = join($1, join($2, $3)); }
    ;

members
    : elements
    | elements '|' term         { $$ = join($1, join($2, $3)); }
    ;

elements
    : term
    | elements ',' term         { $$ = join($1, join($2, $3)); }
    ;

term
    : operand
    | term INFIX operand        { $$ = join($1, join($2, $3)); }
    | term POSTFIX              { $$ = join($1, $2); }
    ;

operand
    : primary
    | PREFIX operand            { $$ = join($1, $2); }
    ;

primary
    : LEAF
    | FUNCTOR phrase ')'        { $$ = enclose($1, $2); }
    | '(' phrase ')'            { $$ = enclose($1, $2); }
    | '[' ']'
    | '[' members ']'           { $$ = enclose($1, $2); }
    | '{' '}'
    | '{' phrase '}'            { $$ = enclose($1, $2); }
    | "<" ">"
    | "<" members ">"           { $$ = enclose($1, $2); }
    ;
