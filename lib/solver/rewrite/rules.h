/* The rewrite rules, by the file that holds them. rewrite/dispatch.c maps goals to them. */
#ifndef SEBRA_SOLVER_REWRITE_RULES_H
#define SEBRA_SOLVER_REWRITE_RULES_H

#include "solver/rewrite/rule.h"
#include "solver/rewrite/view.h"

/* rewrite/dispatch.c */
bool apply_rule(Rewriter *r);
/* Whether the rules take the goal as it is, without formula_normalize. */
bool is_core_leaf(Term goal);

/* rewrite/connective.c */
bool rule_or(Rewriter *r);
bool rule_foreach(Rewriter *r);
bool rule_call(Rewriter *r);
bool rule_freeze(Rewriter *r);
bool rule_when(Rewriter *r);

/* rewrite/arithmetic.c */
bool is_arithmetic(Functor functor);
bool rule_arithmetic(Rewriter *r);

/* rewrite/disequality.c */
bool rule_neq(Rewriter *r);
bool rule_npair(Rewriter *r);
bool rule_nfunctor(Rewriter *r);

/* set/member.c */
bool rule_in(Rewriter *r);
bool rule_among(Rewriter *r);
bool rule_label(Rewriter *r);
/* The first position in the span whose key `t` may equal, or its end. */
size_t next_candidate(Engine *e, Term t, Tree tree, Span span);
/* Makes `t` and `key` each of the tree's keys in the span in turn, and emits `then`. */
bool choose_among(Rewriter *r, Term t, Tree tree, Span span, Term key, Term then);
/* Binds a collection variable to the element and a new tail, which it returns; NO_TERM on failure.
 * A set's new tail lacks the element. */
Term expand_tail(Rewriter *r, Term var, Term element);

/* set/absence.c */
bool rule_nin(Rewriter *r);
bool rule_lacks(Rewriter *r);
bool is_known_absent(Engine *e, Term element, Term var);

/* set/remove.c */
bool rule_remove(Rewriter *r);
/* The goal: `from` holds `x`, `rest` is `from` without one x, and `then`. */
Term goal_take(Engine *e, Kind kind, Term x, Term from, Term rest, Term then);
/* For sets, whether or not `from` holds `x`. */
Term goal_drop(Engine *e, Term x, Term from, Term rest, Term then);

/* set/equation.c, set/lazy_equation.c, set/match.c, bag/equation.c */
bool rule_equation(Rewriter *r);
/* False if `b` plainly has elements that `a` cannot have. */
bool may_cover(Engine *e, const Collection *a, const Collection *b);
bool equate_lazy(Rewriter *r, Term lazy, const Collection *other);
bool bind_to_ris(Rewriter *r, Term var, Term ris);
bool rule_listing(Rewriter *r);
bool rule_match(Rewriter *r);
bool rule_between(Rewriter *r);
bool start_match(Rewriter *r, const Collection *pattern, Tree whole);
/* Takes from two bags what they are known to share. */
void cancel_bags(Engine *e, Collection *a, Collection *b);
bool equate_bags(Rewriter *r, const Collection *a, const Collection *b);

/* set/algebra.c */
bool rule_un(Rewriter *r);
bool rule_inters(Rewriter *r);
bool rule_diff(Rewriter *r);
bool rule_sdiff(Rewriter *r);
bool rule_less(Rewriter *r);

/* set/inclusion.c */
bool rule_subset(Rewriter *r);
bool rule_ssubset(Rewriter *r);
bool rule_disj(Rewriter *r);
bool rule_nsubset(Rewriter *r);
bool rule_ndisj(Rewriter *r);

/* set/elementwise.c: constraints whose result is made from one argument's elements, one by one. */
bool rewrite_elementwise(Rewriter *r, size_t source);
bool rule_sift(Rewriter *r);
/* Whether to leave the constraint solved rather than split on each of the source's elements. */
bool is_not_worth_splitting(const Collection *source, const Collection *test,
                            const Collection *result);
/* Makes a term a pair. */
bool require_pair(Rewriter *r, Term t);

/* set/measure.c, set/bounded.c */
bool rule_size(Rewriter *r);
bool rule_sum(Rewriter *r);
bool rule_extreme(Rewriter *r);
bool measure_unknown(Rewriter *r, Term var);

/* bag/algebra.c */
bool rule_count(Rewriter *r);
bool rule_support(Rewriter *r);
bool rule_bag_sum(Rewriter *r);
bool rule_bag_merge(Rewriter *r);
bool rule_subbag(Rewriter *r);

/* relation/function.c */
bool rule_rel(Rewriter *r);
bool rule_pfun(Rewriter *r);
bool rule_apply(Rewriter *r);
bool rule_apply_to(Rewriter *r);
bool rule_on_functions(Rewriter *r);
bool is_known_function(Term var);

/* relation/operators.c */
bool rule_projection(Rewriter *r);
bool rule_inv(Rewriter *r);
bool rule_id(Rewriter *r);
bool rule_restriction(Rewriter *r);
bool rule_rimg(Rewriter *r);
bool rule_oplus(Rewriter *r);

/* relation/compose.c */
bool rule_comp(Rewriter *r);
bool rule_witnessed(Rewriter *r);

#endif
