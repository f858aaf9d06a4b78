/* The datatype of all terms. */
#include "solver/smt/encoder.h"

typedef enum { FIELD_NONE, FIELD_INTEGER, FIELD_REAL, FIELD_VALUE } FieldSort;

static const struct {
    const char *name, *test, *fields[2];
    FieldSort sorts[2];
} forms[FORM_COUNT] = {
    [FORM_ATOM] = {"atom", "is_atom", {"code"}, {FIELD_INTEGER}},
    [FORM_INTEGER] = {"integer", "is_integer", {"whole"}, {FIELD_INTEGER}},
    [FORM_FRACTION] = {"fraction", "is_fraction", {"ratio"}, {FIELD_REAL}},
    [FORM_SET] = {"set", "is_set", {"set_name"}, {FIELD_INTEGER}},
    [FORM_BAG] = {"bag", "is_bag", {"bag_name"}, {FIELD_INTEGER}},
    [FORM_PAIR] = {"pair", "is_pair", {"key", "value"}, {FIELD_VALUE, FIELD_VALUE}},
    [FORM_CONS] = {"cons", "is_cons", {"first", "rest"}, {FIELD_VALUE, FIELD_VALUE}},
    [FORM_COMPOUND] = {"compound", "is_compound", {"name", "args"}, {FIELD_INTEGER, FIELD_VALUE}},
};

static unsigned field_count(Form form) {
    return forms[form].sorts[1] == FIELD_NONE ? 1 : 2;
}

static Z3_constructor constructor_new(Z3 *z, Form form) {
    Z3_symbol names[2];
    Z3_sort sorts[2] = {NULL, NULL}; /* NULL is the datatype itself */
    unsigned references[2] = {0, 0};
    for (unsigned i = 0; i < field_count(form); i++) {
        names[i] = CALL(z, mk_string_symbol, forms[form].fields[i]);
        if (forms[form].sorts[i] != FIELD_VALUE) {
            sorts[i] = forms[form].sorts[i] == FIELD_REAL ? z->real : z->integer;
        }
    }
    return CALL(z, mk_constructor, CALL(z, mk_string_symbol, forms[form].name),
                CALL(z, mk_string_symbol, forms[form].test), field_count(form), names, sorts,
                references);
}

Universe smt_universe(Z3 *z) {
    Universe universe = {0};
    Z3_constructor constructors[FORM_COUNT];
    bool is_complete = true;
    for (Form form = 0; form < FORM_COUNT; form++) {
        constructors[form] = constructor_new(z, form);
        is_complete = is_complete && constructors[form] != NULL;
    }
    if (is_complete) {
        universe.sort =
            CALL(z, mk_datatype, CALL(z, mk_string_symbol, "term"), FORM_COUNT, constructors);
    }
    for (Form form = 0; form < FORM_COUNT; form++) {
        if (universe.sort != NULL) {
            CALL(z, query_constructor, constructors[form], field_count(form), &universe.make[form],
                 &universe.test[form], universe.field[form]);
        }
        CALL(z, del_constructor, constructors[form]);
    }
    if (universe.sort == NULL) {
        throw_out_of_memory(z->e);
    }
    return universe;
}

Z3_ast smt_make(Encoder *c, Form form, Z3_ast a, Z3_ast b) {
    return smt_apply(c->z, c->universe->make[form], a, b);
}

Form smt_form_of(Encoder *c, Z3_ast value) {
    Z3 *z = c->z;
    Z3_func_decl head =
        CALL(z, is_app, value) ? CALL(z, get_app_decl, CALL(z, to_app, value)) : NULL;
    Form form = 0;
    while (form < FORM_COUNT && c->universe->make[form] != head) {
        form++;
    }
    return form;
}

Z3_ast smt_is(Encoder *c, Form form, Z3_ast value) {
    Form known = smt_form_of(c, value);
    if (known != FORM_COUNT) {
        return known == form ? c->z->yes : c->z->no;
    }
    return smt_apply(c->z, c->universe->test[form], value, NULL);
}

Z3_ast smt_field(Encoder *c, Form form, unsigned index, Z3_ast value) {
    if (smt_form_of(c, value) == form) {
        return BUILD(c->z, get_app_arg, CALL(c->z, to_app, value), index);
    }
    return smt_apply(c->z, c->universe->field[form][index], value, NULL);
}

Z3_ast smt_has_sorts(Encoder *c, Z3_ast value, Sorts sorts) {
    static const struct {
        Sorts sort;
        Form form;
    } named[] = {{SORT_SET, FORM_SET}, {SORT_BAG, FORM_BAG}, {SORT_INT, FORM_INTEGER}};
    if ((sorts & SORT_OTHER) != 0) {
        return smt_not(c->z, smt_has_sorts(c, value, SORT_ANY & ~sorts));
    }
    Z3_ast holds = c->z->no;
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if ((sorts & named[i].sort) != 0) {
            holds = smt_or(c->z, holds, smt_is(c, named[i].form, value));
        }
    }
    return holds;
}
