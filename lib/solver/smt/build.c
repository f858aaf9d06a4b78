/* Building Z3's expressions. */
#include "solver/smt/context.h"

#include "term/error.h"
#include "term/number.h"

#define DECIMAL 10

Z3_ast smt_built(Z3 *z, Z3_ast ast) {
    if (ast == NULL) {
        smt_check_error(z);
        throw_out_of_memory(z->e);
    }
    z->room--;
    engine_poll(z->e);
    return ast;
}

void smt_push(Z3 *z, AstVec *vec, Z3_ast ast) {
    if (vec->count == vec->capacity) {
        vec->items = scratch_grow(z->e, vec->items, &vec->capacity, sizeof(Z3_ast));
    }
    vec->items[vec->count++] = ast;
}

static Z3_ast junction(Z3 *z, const Z3_ast *parts, size_t count, Z3_ast neutral) {
    ScratchMark mark = scratch_mark(z->e);
    Z3_ast *kept = scratch_alloc(z->e, count, sizeof(Z3_ast));
    unsigned size = 0;
    for (size_t i = 0; i < count; i++) {
        if (parts[i] == smt_not(z, neutral)) {
            kept[0] = parts[i];
            size = 1;
            break;
        }
        if (parts[i] != neutral) {
            kept[size++] = parts[i];
        }
    }
    Z3_ast result = size == 0 ? neutral : kept[0];
    if (size > 1) {
        result = neutral == z->yes ? BUILD(z, mk_and, size, kept) : BUILD(z, mk_or, size, kept);
    }
    scratch_release(z->e, mark);
    return result;
}

Z3_ast smt_all(Z3 *z, const AstVec *parts) {
    return junction(z, parts->items, parts->count, z->yes);
}

Z3_ast smt_any(Z3 *z, const AstVec *parts) {
    return junction(z, parts->items, parts->count, z->no);
}

Z3_ast smt_and(Z3 *z, Z3_ast a, Z3_ast b) {
    return junction(z, (Z3_ast[]){a, b}, 2, z->yes);
}

Z3_ast smt_or(Z3 *z, Z3_ast a, Z3_ast b) {
    return junction(z, (Z3_ast[]){a, b}, 2, z->no);
}

Z3_ast smt_not(Z3 *z, Z3_ast a) {
    if (a == z->yes || a == z->no) {
        return a == z->yes ? z->no : z->yes;
    }
    return BUILD(z, mk_not, a);
}

Z3_ast smt_implies(Z3 *z, Z3_ast a, Z3_ast b) {
    return smt_or(z, smt_not(z, a), b);
}

Z3_ast smt_equal(Z3 *z, Z3_ast a, Z3_ast b) {
    return a == b ? z->yes : BUILD(z, mk_eq, a, b);
}

Z3_ast smt_if(Z3 *z, Z3_ast condition, Z3_ast then, Z3_ast otherwise) {
    if (condition == z->yes || condition == z->no) {
        return condition == z->yes ? then : otherwise;
    }
    return BUILD(z, mk_ite, condition, then, otherwise);
}

Z3_ast smt_constant(Z3 *z, Z3_sort sort) {
    return BUILD(z, mk_fresh_const, "c", sort);
}

Z3_func_decl smt_function(Z3 *z, unsigned arity, const Z3_sort *domain, Z3_sort range) {
    Z3_func_decl function = CALL(z, mk_fresh_func_decl, "f", arity, domain, range);
    smt_check_error(z);
    return function;
}

Z3_ast smt_apply(Z3 *z, Z3_func_decl function, Z3_ast a, Z3_ast b) {
    Z3_ast args[] = {a, b};
    return BUILD(z, mk_app, function, b == NULL ? 1 : 2, args);
}

static Z3_ast quantifier(Z3 *z, bool is_forall, const AstVec *constants, Z3_ast trigger,
                         Z3_ast body) {
    if (constants->count == 0 || body == z->yes || body == z->no) {
        return body;
    }
    Z3_app *bound = scratch_alloc(z->e, constants->count, sizeof(Z3_app));
    for (size_t i = 0; i < constants->count; i++) {
        bound[i] = CALL(z, to_app, constants->items[i]);
    }
    Z3_pattern pattern = trigger == NULL ? NULL : CALL(z, mk_pattern, 1, &trigger);
    smt_check_error(z);
    return BUILD(z, mk_quantifier_const, is_forall, 1, (unsigned)constants->count, bound,
                 pattern != NULL, &pattern, body);
}

Z3_ast smt_forall(Z3 *z, const AstVec *constants, Z3_ast trigger, Z3_ast body) {
    return quantifier(z, true, constants, trigger, body);
}

Z3_ast smt_exists(Z3 *z, const AstVec *constants, Z3_ast body) {
    return quantifier(z, false, constants, NULL, body);
}

Z3_ast smt_small(Z3 *z, int64_t n) {
    return BUILD(z, mk_int64, n, z->integer);
}

Z3_ast smt_numeral(Z3 *z, Term number, Z3_sort sort) {
    if (is_small(number)) {
        return BUILD(z, mk_int64, small_value(number), sort);
    }
    NumberView view;
    mpq_srcptr q = rational_view(number, &view);
    size_t digits = mpz_sizeinbase(mpq_numref(q), DECIMAL) + mpz_sizeinbase(mpq_denref(q), DECIMAL);
    z->room -= (int64_t)digits; /* Z3 takes quadratic time to read them */
    if (z->room < 0) {
        return smt_constant(z, sort);
    }
    char *text = scratch_alloc(z->e, digits + sizeof "-/", 1);
    return BUILD(z, mk_numeral, mpq_get_str(text, DECIMAL, q), sort);
}

Term smt_read_numeral(Z3 *z, Z3_ast numeral) {
    mpq_ptr q = scratch_mpq(z->e);
    if (z->width > 0) {
        numeral = smt_evaluate(z, BUILD(z, mk_bv2int, numeral, true));
    }
    if (!CALL(z, is_numeral_ast, numeral) ||
        mpq_set_str(q, CALL(z, get_numeral_string, numeral), DECIMAL) != 0) {
        return NO_TERM;
    }
    return rational_from_mpq(z->e, q);
}

Z3_ast smt_add(Z3 *z, Z3_ast a, Z3_ast b) {
    Z3_ast args[] = {a, b};
    return z->width > 0 ? BUILD(z, mk_bvadd, a, b) : BUILD(z, mk_add, 2, args);
}

Z3_ast smt_total(Z3 *z, const AstVec *terms) {
    if (z->width == 0 && terms->count > 1) {
        return BUILD(z, mk_add, (unsigned)terms->count, terms->items);
    }
    Z3_ast total = terms->count == 0 ? smt_small(z, 0) : terms->items[0];
    for (size_t i = 1; i < terms->count; i++) {
        total = smt_add(z, total, terms->items[i]);
    }
    return total;
}

Z3_ast smt_negate(Z3 *z, Z3_ast a) {
    return z->width > 0 ? BUILD(z, mk_bvneg, a) : BUILD(z, mk_unary_minus, a);
}

Z3_ast smt_subtract(Z3 *z, Z3_ast a, Z3_ast b) {
    return smt_add(z, a, smt_negate(z, b));
}

Z3_ast smt_multiply(Z3 *z, Z3_ast a, Z3_ast b) {
    Z3_ast args[] = {a, b};
    return z->width > 0 ? BUILD(z, mk_bvmul, a, b) : BUILD(z, mk_mul, 2, args);
}

Z3_ast smt_divide(Z3 *z, Z3_ast a, Z3_ast b) {
    if (z->width == 0) {
        return BUILD(z, mk_div, a, b);
    }
    Z3_ast zero = smt_small(z, 0);
    Z3_ast truncated = BUILD(z, mk_bvsdiv, a, b);
    Z3_ast step = smt_if(z, smt_at_most(z, zero, b), smt_small(z, -1), smt_small(z, 1));
    return smt_if(z, smt_at_most(z, zero, BUILD(z, mk_bvsrem, a, b)), truncated,
                  smt_add(z, truncated, step));
}

Z3_ast smt_at_most(Z3 *z, Z3_ast a, Z3_ast b) {
    return z->width > 0 ? BUILD(z, mk_bvsle, a, b) : BUILD(z, mk_le, a, b);
}
