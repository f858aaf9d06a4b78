/* Sizes and bags by arithmetic. docs/deciding.md explains the method.
 *
 * The elements that a formula names are counted one by one, and all others by Venn region. That
 * turns it into a *reduced* formula without sizes or bags, which has a solution if the first has.
 */
#ifndef SEBRA_SOLVER_COUNTING_COUNTING_H
#define SEBRA_SOLVER_COUNTING_COUNTING_H

#include "solver/decide/decide.h"
#include "solver/formula/structure.h"
#include "solver/table.h"
#include "term/collection.h"

/* A ground set with more elements than this is a base, and its elements are not named. */
#define MAX_NAMED_TREE 8
#define MAX_REGION_BITS 64
#define NO_BASE SIZE_MAX
#define ZERO small_new(0)
#define ONE small_new(1)

/* A constraint with a law, its negation, or one of size, sum, count, in and nin. */
typedef struct {
    ConstraintId id;
    Term goal;
    Term place;      /* a variable in the reduced formula, to be bound to the translation */
    Kind kind;       /* of the arguments that could be of either */
    bool is_certain; /* it lies in no disjunction */
    unsigned bit;    /* if its law has two cases: says of a region which one holds there */
} Literal;

/* A collection whose elements are not all named: a variable, a lazy set or a large ground set. A
 * variable that may be a set or a bag is two bases. */
typedef struct {
    Term term;
    Kind kind;
    unsigned bit; /* of a set: says of a region whether it lies inside */
} Base;

/* Elements without a name that all the bases treat alike. The terms are integer expressions. */
typedef struct {
    uint64_t bits;
    Term size;
    Term sum;      /* if the group has a sum; else 0 */
    Term *amounts; /* the occurrences of them in each base */
    Term *sums;    /* of those occurrences, if the group has a sum */
} Venn;

/* Literals that are linked by their variables. */
typedef struct {
    Literal **literals;
    size_t literal_count, literal_capacity;
    Base *bases;
    size_t base_count, base_capacity;
    Venn *regions;
    size_t region_count, region_capacity;

    TermVec names; /* the ground ones first, in order */
    Tree ground_names;
    /* stands_for[j][i], for i <= j, is 1 if name i is the first with name j's value, and else 0. */
    Term **stands_for;
    WordMap weights;

    bool has_sets, has_sum;
    bool is_measured; /* elements without a name can matter */
    bool is_linked;   /* other goals mention its sets, so those stay in the reduced formula */
    bool is_coarse;   /* there were too many regions, and one stands for them all */
} Group;

typedef struct {
    Engine *e;
    int64_t room;         /* terms that may still be built; past it, loops end early */
    size_t most_regions;  /* in a group */
    size_t most_elements; /* in a listed collection of a solution */
    size_t depth;
    bool is_sparse; /* only a few regions may have elements, so a refutation proves nothing */
    bool has_coarse_group;
    bool is_exact;  /* a solution of the reduced formula proves that there is one */
    bool has_sizes; /* of the formula as it was given */

    WordMap sorts;  /* that the conjuncts demand of each variable */
    WordMap usages; /* the Usage flags of each variable */
    Literal *literals;
    size_t literal_count, literal_capacity;
    Group *groups;
    size_t group_count;
    TermVec facts; /* that define the new variables */
} Counting;

typedef enum {
    USED_AS_COLLECTION = 1,
    USED_AS_RELATION = 2,
    USED_ELSEWHERE = 4 /* within an element, or in a goal that is no literal */
} Usage;

/* survey.c: what the formula says of its variables */

/* False if counting has nothing to add. */
bool counting_survey(Counting *c, Term formula);
void counting_note_usage(Counting *c, Term t, Usage usage);
bool counting_is_used(const Counting *c, Term var, Usage usage);
/* The sorts that `t` can have in a solution. */
Sorts counting_sorts(Counting *c, Term t);
/* The formula that `t` has one sort, with its tail and its arguments; and the negation. */
Term counting_fits(Counting *c, Term t, Sorts sort);
Term counting_misfits(Counting *c, Term t, Sorts sort);
/* The base within a collection, or NO_TERM. */
Term base_within(Term collection);

/* private.c */

/* A formula that has a solution just if this one has, though not the same ones. */
Term without_private_relations(Counting *c, Term formula);

/* simplify.c */

/* An equivalent formula, in which the places of c->literals stand for them. */
Term counting_simplify(Counting *c, Term formula);

/* consequences.c */

/* The formula that the sizes of two collections stand in an arithmetic relation. */
Term compare_sizes(Engine *e, Term a, Term relation, Term b);
/* What a relational constraint implies about sizes. */
Term size_consequences(Engine *e, ConstraintId id, Term goal);
/* What a foreach over a set implies in the algebra of sets; *is_all if it says no more. */
Term foreach_consequences(Counting *c, Term form, bool *is_all);
/* That the set lies in an interval. A bound of NO_TERM is any integer. */
Term within_bounds(Engine *e, Term set, Term low, Term high);

/* laws.c: what a constraint says of each element */

/* The coefficients of the arguments' amounts, and at UNIT that of the number of elements. */
#define UNIT MAX_CONSTRAINT_ARITY
typedef int Inequality[UNIT + 1];

typedef struct {
    size_t count;
    Inequality rows[4]; /* none is negative; they hold of sums of elements too */
    bool has_cases;
    Inequality cases[2]; /* of a single element, one is not negative */
} Law;

/* NULL if there is none. A negation has the law of its constraint. */
const Law *law_of(ConstraintId id);
/* The formula that a row is, or is not, at least 0. No amount is negative. */
Term law_row(Counting *c, const Inequality row, const Term *amounts, bool holds);
/* Whether the rows allow amounts that are 0 or 1. */
bool law_allows(const Law *law, const bool *inside);

/* Expressions and comparisons, with constants folded. */
Term total_of(Engine *e, const TermVec *parts);
Term at_most(Engine *e, Term a, Term b);
Term equal_to(Engine *e, Term a, Term b);
void counting_assume(Counting *c, Term fact);
/* A new variable that is at least 0. */
Term natural_new(Counting *c);

/* groups.c */

/* Sorts the literals into groups. Those that counting cannot help go back to their places. */
void counting_form_groups(Counting *c);
/* 0 for an argument that is no collection. */
Kind literal_kind(const Literal *literal, size_t index);
size_t literal_arity(const Literal *literal);
size_t group_base(Counting *c, const Group *g, Term collection, Kind kind);
size_t group_name(Counting *c, const Group *g, Term element);

/* regions.c */

/* Whether it is a certain law about sets. No region is made that breaks one. */
bool literal_is_filter(const Literal *literal);
void group_make_regions(Counting *c, Group *g);
static inline bool region_has(const Venn *region, unsigned bit) {
    return (region->bits >> bit & 1) != 0;
}
/* The occurrences of its elements in a collection with this base. */
Term region_amount(const Venn *region, size_t base);

/* names.c */

void group_relate_names(Counting *c, Group *g);
/* For each name, its count in the collection; 0 if an earlier name has the same value. */
const Term *group_weights(Counting *c, Group *g, Term collection, Kind kind);

/* reduce.c */

/* Binds the places of the group's literals. */
void group_reduce(Counting *c, Group *g);

/* lemmas.c */

/* States what is known of the bases that are no variables, and ties the regions to linked sets. */
void group_state_lemmas(Counting *c, Group *g);

/* elements.c, repair.c and solution.c: from a solution of the reduced formula to a real one */

typedef struct {
    Counting *c;
    WordMap values;
    size_t limit; /* on the elements of a listed collection */
} Solution;

/* `t` with the values put in. A variable without one is given one. */
Term solution_value(Solution *s, Term t);
Term solution_number(Solution *s, Term expression);
/* Appends values for the group's variables; false if they are too large or there are none. */
bool solution_fill_group(Solution *s, Group *g, Model *collections);
/* Repairs to a solution, which look at the formula's conjuncts. The first makes relations cover the
 * domains and ranges that they are to have; the second computes each result from its inputs. */
void solution_spread_relations(Solution *s, const TermVec *goals);
void solution_compute_results(Solution *s, const TermVec *goals);
/* VERDICT_UNKNOWN unless the problem is shown to have a solution. */
Verdict counting_confirm(Counting *c, Problem *problem, const Model *reduced);

#endif
