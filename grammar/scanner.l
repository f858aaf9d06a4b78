/* Tokens, as spans of the text. The bytes \x80 to \x85 stand for the classes of characters beyond
 * ASCII (read/token.h). All memory is scratch, so a scanner is never destroyed. */

%option reentrant prefix="scanner" extra-type="ScanInput *"
%option 8bit full batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%top{
#include "read/token.h"
}

%{
#include "term/error.h"
#include "term/memory.h"

#define YY_BUF_SIZE 512
#define YY_READ_BUF_SIZE (1 << 30)
#define YY_INPUT(buffer, result, room) result = (int)scan_input_fill(yyextra, buffer, (size_t)room)
#define YY_FATAL_ERROR(message) throw_resource_error(yyget_extra(yyscanner)->e, message)

/* Quoted text and comments are matched in pieces, and start where their first piece does. */
#define YY_USER_ACTION                                                                             \
    if (YY_START == INITIAL) {                                                                     \
        yyextra->start = yyextra->end;                                                             \
    }                                                                                              \
    yyextra->end += (size_t)yyleng;

/* Gives back all but the first `length` bytes of the match. */
#define KEEP(length)                                                                               \
    do {                                                                                           \
        int kept = (int)(length);                                                                  \
        yyextra->end -= (size_t)(yyleng - kept);                                                   \
        yyless(kept);                                                                              \
    } while (0)

static void resume_after_quote(yyscan_t yyscanner);
%}

%x SYMBOLS COMMENT SINGLE DOUBLE BACK

PADDING      \x85*
LOWER        [a-z\x80]
UPPER        [A-Z_\x81]
ALPHANUMERIC [a-zA-Z0-9_]|[\x80-\x82]{PADDING}
LAYOUT       [ \t\n\v\f\r\x1a]|\x83{PADDING}
SYMBOL       [-+*/\\^<>=~:.?@#&$]
DIGITS       [0-9]+(_[0-9]+)*
EXPONENT     [eE][-+]?[0-9]+
ESCAPE       \\(x[0-9a-fA-F]+\\?|[0-7]+\\?|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|\r\n|\n|.)

%%

{LAYOUT}+                        |
%[^\n\r]*                        ;

"/*"                             BEGIN(COMMENT);
<COMMENT>"*/"                    BEGIN(INITIAL);
<COMMENT>[^*]+|"*"               ;
<COMMENT><<EOF>>                 { BEGIN(INITIAL); return TOKEN_UNFINISHED; }

{LOWER}{PADDING}{ALPHANUMERIC}*  |
[!;]                             return TOKEN_NAME;
{UPPER}{PADDING}{ALPHANUMERIC}*  return TOKEN_VARIABLE;

{DIGITS}                         return TOKEN_INTEGER;
{DIGITS}r{DIGITS}                return TOKEN_RATIONAL;
{DIGITS}"."[0-9]+{EXPONENT}?     |
{DIGITS}{EXPONENT}               |
"1.0Inf"|"1.5NaN"                return TOKEN_FLOAT;
0'(''|{ESCAPE}|[^\\\n]{PADDING}) return TOKEN_CHARACTER_CODE;
0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+  return TOKEN_BASED_INTEGER;
[1-9][0-9]?'[0-9a-zA-Z]+         {
                                     KEEP(radix_number_length(yytext));
                                     return yyleng > 2 ? TOKEN_BASED_INTEGER : TOKEN_INTEGER;
                                 }

[(\[{]                           return TOKEN_OPEN;
[)\]}]                           return TOKEN_CLOSE;
","                              return TOKEN_COMMA;
"|"                              return TOKEN_BAR;

    /* A full stop or a comment may touch an angle bracket, so a run of symbols is matched in
     * pieces, and looks ahead at each bracket. The input always ends in a newline. */
"."/[ \t-\r\x1a\x83%]            return TOKEN_FULL_STOP;
"."/"/*"                         return TOKEN_FULL_STOP;
<INITIAL,SYMBOLS>{
">"/"."[ \t-\r\x1a\x83%]         { BEGIN(INITIAL); return TOKEN_SYMBOLS; }
[<>]/"/*"                        { BEGIN(INITIAL); return TOKEN_SYMBOLS; }
{SYMBOL}/{SYMBOL}                BEGIN(SYMBOLS);
{SYMBOL}                         { BEGIN(INITIAL); return TOKEN_SYMBOLS; }
}

'                                BEGIN(SINGLE);
\"                               BEGIN(DOUBLE);
`                                BEGIN(BACK);
<SINGLE>[^'\\\n]+|''             |
<DOUBLE>[^"\\]+|\"\"             |
<BACK>[^`\\\n]+|``               |
<SINGLE,BACK>\\c[ \t-\r]*         |
<SINGLE,DOUBLE,BACK>{ESCAPE}|\\  ;
<SINGLE>'                        { BEGIN(INITIAL); return TOKEN_QUOTED_NAME; }
<DOUBLE>\"                       { BEGIN(INITIAL); return TOKEN_STRING; }
<BACK>`                          { BEGIN(INITIAL); return TOKEN_CODES; }
<SINGLE,BACK>\n                  { resume_after_quote(yyscanner); return TOKEN_LONE_QUOTE; }
<SINGLE,DOUBLE,BACK><<EOF>>      { resume_after_quote(yyscanner); return TOKEN_UNFINISHED; }

<INITIAL,SYMBOLS>.{PADDING}|\n   return TOKEN_STRAY;
<<EOF>>                          { yyextra->start = yyextra->end; return TOKEN_END_OF_TEXT; }

%%

/* A quote that is never closed is a token by itself, so that the clause still ends at its stop. */
static void resume_after_quote(yyscan_t yyscanner) {
    struct yyguts_t *yyg = yyscanner;
    yyextra->end = yyextra->supplied = yyextra->character_end = yyextra->start + 1;
    YY_FLUSH_BUFFER;
    BEGIN(INITIAL);
}

/* A block follows its size, which a later resizing needs. */
void *yyalloc(yy_size_t bytes, yyscan_t yyscanner) {
    size_t *block = scratch_alloc(yyget_extra(yyscanner)->e, sizeof(size_t) + bytes, 1);
    block[0] = bytes;
    return block + 1;
}

void *yyrealloc(void *block, yy_size_t bytes, yyscan_t yyscanner) {
    size_t old_bytes = ((size_t *)block)[-1];
    return memcpy(yyalloc(bytes, yyscanner), block, old_bytes < bytes ? old_bytes : bytes);
}

void yyfree(void *block, yyscan_t yyscanner) {
    (void)block;
    (void)yyscanner;
}
