/* char_type/2 and code_type/2. */
#include "builtin/internal.h"

#include "term/characters.h"

#include <string.h>

#define NO_VALUE (-1)

static bool is_digit(uint32_t c) {
    return c >= '0' && c <= '9';
}

static bool is_alnum(uint32_t c) {
    return c != '_' && char_is_alphanumeric(c);
}

static bool is_letter(uint32_t c) {
    return !is_digit(c) && is_alnum(c);
}

static bool starts_identifier(uint32_t c) {
    return c == '_' || is_letter(c);
}

static bool is_ascii(uint32_t c) {
    return c < 0x80;
}

static bool is_control(uint32_t c) {
    return c < ' ' || (c >= 0x7F && c < 0xA0);
}

static bool is_punctuation(uint32_t c) {
    return char_is_graphic(c) && !is_alnum(c);
}

static bool is_printable(uint32_t c) {
    return c == ' ' || char_is_graphic(c);
}

static bool is_small_letter(uint32_t c) {
    return char_is_lower(c) && (c < 0x100 || char_to_upper(c) != c);
}

static int64_t digit_weight(uint32_t c) {
    return is_digit(c) ? (int64_t)c - '0' : NO_VALUE;
}

static int64_t hex_weight(uint32_t c) {
    uint32_t letter = c | 0x20;
    return letter >= 'a' && letter <= 'f' ? (int64_t)letter - 'a' + 10 : digit_weight(c);
}

static int64_t as_upper(uint32_t c) {
    return char_to_upper(c);
}

static int64_t as_lower(uint32_t c) {
    return char_to_lower(c);
}

static int64_t upper_of_lower(uint32_t c) {
    return is_small_letter(c) ? as_upper(c) : NO_VALUE;
}

static int64_t lower_of_upper(uint32_t c) {
    return char_is_upper(c) ? as_lower(c) : NO_VALUE;
}

/* A class is given by a test, by its members, or by the value of its argument. */
typedef struct {
    const char *name;
    bool (*test)(uint32_t c);
    const char *members;
    int64_t (*value)(uint32_t c);
    uint32_t (*inverse)(uint32_t argument); /* if set, it decides where the argument is given */
    bool value_is_character;
} CharType;

static const CharType char_types[] = {
    {"alnum", .test = is_alnum},
    {"alpha", .test = is_letter},
    {"csym", .test = char_is_alphanumeric},
    {"csymf", .test = starts_identifier},
    {"ascii", .test = is_ascii},
    {"cntrl", .test = is_control},
    {"digit", .test = is_digit},
    {"space", .test = char_is_layout},
    {"lower", .test = is_small_letter},
    {"upper", .test = char_is_upper},
    {"punct", .test = is_punctuation},
    {"graph", .test = char_is_graphic},
    {"print", .test = is_printable},
    {"prolog_symbol", .test = char_is_symbol},
    {"white", .members = " \t"},
    {"end_of_line", .members = "\n\r"},
    {"newline", .members = "\n"},
    {"period", .members = ".!?"},
    {"quote", .members = "'\"`"},
    {"paren", .members = "()[]{}"},
    {"digit", .value = digit_weight},
    {"xdigit", .value = hex_weight},
    {"lower", .value = upper_of_lower, .value_is_character = true},
    {"upper", .value = lower_of_upper, .value_is_character = true},
    {"to_lower", .value = as_upper, .inverse = char_to_lower, .value_is_character = true},
    {"to_upper", .value = as_lower, .inverse = char_to_upper, .value_is_character = true},
};

/* Either form of a character is accepted wherever one is given. */
static uint32_t given_character(Engine *e, Term t) {
    if (is_string(t)) {
        return need_character(e, text_as(e, string_text(t), AS_ATOM));
    }
    return is_integer(t) ? need_code(e, t) : need_character(e, t);
}

static Term character_as(Engine *e, uint32_t c, TextType form) {
    return form == AS_CODES ? small_new(c) : character_new(e, c);
}

static const CharType *find_type(Engine *e, Term type) {
    for (size_t i = 0; i < COUNT_OF(char_types); i++) {
        if (is_named(e, type, char_types[i].name, char_types[i].value != NULL)) {
            return &char_types[i];
        }
    }
    throw_domain_error(e, "char_type", type);
}

/* `wanted` is the type's argument, or a variable. */
static bool has_type(Engine *e, uint32_t c, const CharType *type, Term wanted) {
    if (type->members != NULL) {
        return c != 0 && is_ascii(c) && strchr(type->members, (int)c) != NULL;
    }
    if (type->value == NULL) {
        return type->test != NULL && type->test(c);
    }
    if (type->inverse != NULL && !is_var(wanted)) {
        return type->inverse(given_character(e, wanted)) == c;
    }
    int64_t value = type->value(c);
    if (value == NO_VALUE || is_var(wanted)) {
        return value != NO_VALUE;
    }
    return type->value_is_character ? given_character(e, wanted) == value
                                    : wanted == small_new(value);
}

static Term argument_for(Engine *e, uint32_t c, const CharType *type, TextType form) {
    int64_t value = type->value(c);
    return type->value_is_character ? character_as(e, (uint32_t)value, form) : small_new(value);
}

static bool each_type(Engine *e, uint32_t c, Term result, TextType form) {
    TermVec found = {0};
    for (const CharType *type = char_types; type < char_types + COUNT_OF(char_types); type++) {
        if (has_type(e, c, type, result)) {
            Term name = atom_new(e, type->name);
            vec_push(e, &found,
                     type->value == NULL ? name : MAKE(e, name, argument_for(e, c, type, form)));
        }
    }
    return unify_with_each(e, result, list_new(e, found.items, found.count, NIL));
}

static bool classify(Engine *e, uint32_t c, Term class, TextType form) {
    if (is_var(class)) {
        return each_type(e, c, class, form);
    }
    const CharType *type = find_type(e, class);
    Term wanted = type->value != NULL ? arg(class, 0) : NO_TERM;
    return has_type(e, c, type, wanted) && (type->value == NULL || !is_var(wanted) ||
                                            unify(e, wanted, argument_for(e, c, type, form)));
}

/* The state is the character, the class, the form and the first code to try. */
static bool each_character(Engine *e, Term state) {
    Term class = arg(state, 1);
    TextType form = (TextType)small_value(arg(state, 2));
    const CharType *type = find_type(e, class);
    Term wanted = type->value != NULL ? arg(class, 0) : NO_TERM;
    if (type->inverse != NULL && !is_var(wanted)) {
        uint32_t c = type->inverse(given_character(e, wanted));
        return unify(e, arg(state, 0), character_as(e, c, form));
    }
    bool is_weight = type->value != NULL && !type->value_is_character;
    uint32_t last =
        is_weight || type->members != NULL || type->test == is_digit ? 0x7F : MAX_CODE_POINT;
    for (uint32_t c = (uint32_t)small_value(arg(state, 3)); c <= last; c++) {
        if (has_type(e, c, type, wanted)) {
            machine_push_retry(
                e, each_character,
                MAKE(e, ATOM(internal), arg(state, 0), class, arg(state, 2), small_new(c + 1)));
            return unify(e, arg(state, 0), character_as(e, c, form)) && classify(e, c, class, form);
        }
    }
    return false;
}

static bool relate(Engine *e, const Term *args, TextType form) {
    if (args[0] == small_new(-1) || args[0] == ATOM(end_of_file) || args[1] == ATOM(end_of_file)) {
        return unify(e, args[0], form == AS_CODES ? small_new(-1) : ATOM(end_of_file)) &&
               unify(e, args[1], ATOM(end_of_file));
    }
    if (!is_var(args[0])) {
        return classify(e, given_character(e, args[0]), args[1], form);
    }
    need_bound(e, args[1]);
    return each_character(e,
                          MAKE(e, ATOM(internal), args[0], args[1], small_new(form), small_new(0)));
}

static bool char_type(Engine *e, const Term *args) {
    return relate(e, args, AS_CHARS);
}

static bool code_type(Engine *e, const Term *args) {
    return relate(e, args, AS_CODES);
}

void builtin_define_char_types(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"char_type", 2, char_type, BUILTIN_CONTROL},
        {"code_type", 2, code_type, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
