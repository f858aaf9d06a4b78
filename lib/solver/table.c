#include "solver/table.h"

static const ConstraintInfo table[] = {
#define CONSTRAINT(id, name, signature, negation)                                                  \
    {FUNCTOR(name, sizeof(signature) - 1), signature, C_##negation},
#include "solver/constraints.def"
};

const ConstraintInfo *constraint_info(ConstraintId id) {
    return &table[id];
}

ConstraintId constraint_find(Functor functor) {
    switch (functor) {
#define CONSTRAINT(id, name, signature, negation)                                                  \
    case FUNCTOR(name, sizeof(signature) - 1):                                                     \
        return C_##id;
#include "solver/constraints.def"
    default:
        return C_NONE;
    }
}

bool constraint_is_negative(ConstraintId id) {
    return table[id].negation < id;
}

bool constraint_has_result(ConstraintId id) {
    return table[id].signature[functor_arity(table[id].functor) - 1] < 'a';
}

Sorts constraint_argument_sorts(ConstraintId id, size_t index) {
    switch (table[id].signature[index] | ('a' - 'A')) {
    case 's':
    case 'r':
        return SORT_SET;
    case 'm':
        return SORT_BAG;
    case 'c':
        return SORT_SET | SORT_BAG;
    case 'n':
        return SORT_INT;
    default:
        return SORT_ANY;
    }
}

Sorts constraint_tested_sorts(ConstraintId id) {
    switch (id) {
    case C_SET:
        return SORT_SET;
    case C_NSET:
        return SORT_ANY & ~SORT_SET;
    case C_BAG:
        return SORT_BAG;
    case C_NBAG:
        return SORT_ANY & ~SORT_BAG;
    case C_INT:
        return SORT_INT;
    case C_NINTEGER:
        return SORT_ANY & ~SORT_INT;
    default:
        return 0;
    }
}
