/* The goals that the compiler and the interpreter run themselves. */
#include "engine/builtin/builtin.h"
#include "engine/predicate.h"
#include "engine/primitives.h"

typedef struct {
    BuiltinSpec spec;
    Form form;
    unsigned detail;
} FormSpec;

static const FormSpec forms[] = {
    {{"true", 0, NULL, BUILTIN_ISO}, FORM_TRUE, 0},
    {{"otherwise", 0, NULL, 0}, FORM_TRUE, 0},
    {{"fail", 0, NULL, BUILTIN_ISO}, FORM_FAIL, 0},
    {{"false", 0, NULL, BUILTIN_ISO}, FORM_FAIL, 0},
    {{"!", 0, NULL, BUILTIN_ISO}, FORM_CUT, 0},
    {{",", 2, NULL, BUILTIN_ISO}, FORM_AND, 0},
    {{"&", 2, NULL, BUILTIN_ISO}, FORM_AND, 0},
    {{";", 2, NULL, BUILTIN_ISO}, FORM_OR, 0},
    {{"|", 2, NULL, BUILTIN_ISO}, FORM_OR, 0},
    {{"or", 2, NULL, BUILTIN_ISO}, FORM_OR, 0},
    {{"->", 2, NULL, BUILTIN_ISO}, FORM_IF, 0},
    {{"*->", 2, NULL, BUILTIN_ISO}, FORM_SOFT_IF, 0},
    {{":", 2, NULL, BUILTIN_ISO}, FORM_QUALIFIED, 0},
    {{"\\+", 1, NULL, BUILTIN_ISO}, FORM_NOT, 0},
    {{"not", 1, NULL, 0}, FORM_NOT, 0},
    {{"naf", 1, NULL, 0}, FORM_NOT, 0},
    {{"once", 1, NULL, BUILTIN_ISO}, FORM_ONCE, 0},
    {{"ignore", 1, NULL, 0}, FORM_IGNORE, 0},
    {{"forall", 2, NULL, 0}, FORM_FORALL, 0},

    {{"=", 2, NULL, BUILTIN_ISO}, FORM_UNIFY, 0},
    {{"\\=", 2, NULL, BUILTIN_ISO}, FORM_NOT_UNIFY, 0},
    {{"==", 2, NULL, BUILTIN_ISO}, FORM_IDENTICAL, true},
    {{"\\==", 2, NULL, BUILTIN_ISO}, FORM_IDENTICAL, false},
    {{"is", 2, NULL, BUILTIN_ISO}, FORM_IS, 0},
    {{"<", 2, NULL, BUILTIN_ISO}, FORM_COMPARE, ORDER_LESS},
    {{">", 2, NULL, BUILTIN_ISO}, FORM_COMPARE, ORDER_GREATER},
    {{"=<", 2, NULL, BUILTIN_ISO}, FORM_COMPARE, ORDER_LESS | ORDER_EQUAL},
    {{">=", 2, NULL, BUILTIN_ISO}, FORM_COMPARE, ORDER_GREATER | ORDER_EQUAL},
    {{"=:=", 2, NULL, BUILTIN_ISO}, FORM_COMPARE, ORDER_EQUAL},
    {{"=\\=", 2, NULL, BUILTIN_ISO}, FORM_COMPARE, ORDER_LESS | ORDER_GREATER},

    {{"var", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_VARIABLE},
    {{"nonvar", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_ATOMIC | TYPE_COMPOUND | TYPE_FILLED},
    {{"atom", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_ATOM},
    {{"number", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_NUMBER},
    {{"atomic", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_ATOMIC},
    {{"compound", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_COMPOUND | TYPE_FILLED},
    {{"callable", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_ATOM | TYPE_COMPOUND},
    {{"integer", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_INTEGER},
    {{"float", 1, NULL, BUILTIN_ISO}, FORM_TYPE, TYPE_FLOAT},
    {{"rational", 1, NULL, 0}, FORM_TYPE, TYPE_RATIONAL},
    {{"string", 1, NULL, 0}, FORM_TYPE, TYPE_STRING},
};

void form_builtins_define(Engine *e) {
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        predicate_define_form(e, &forms[i].spec, forms[i].form, forms[i].detail);
    }
    machine_define_constraint(e, SET_FUNCTOR); /* {X >= 0} */
}
