/* Reads bytes as a conjunction of constraints. Its verdict must not depend on the order of its
 * parts, and a ground solution that the solver offers must satisfy it. */
#include "sebra.h"
#include "solver/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_GOALS = 5, MAX_DEPTH = 2, GOAL_SIZE = 1024, QUERY_SIZE = 8192 };

#define SECONDS_ALLOWED 0.2
#define MEMORY_ALLOWED ((size_t)256 << 20)

static const struct {
    const char *name, *signature;
} CONSTRAINTS[] = {
#define CONSTRAINT(id, name, signature, negation) {#name, signature},
#include "solver/constraints.def"
};

typedef struct {
    const uint8_t *bytes;
    size_t left;
    char *text; /* of GOAL_SIZE bytes, which MAX_DEPTH leaves room to spare in */
} Builder;

static size_t choose(Builder *b, size_t count) {
    if (b->left == 0) {
        return 0;
    }
    b->left--;
    return *b->bytes++ % count;
}

static void put(Builder *b, const char *text) {
    size_t used = strlen(b->text);
    snprintf(b->text + used, GOAL_SIZE - used, "%s", text);
}

/* In a form, `%` and a letter of a signature stand for a term of that sort. The first LEAVES forms
 * of each sort have no parts. */
enum { LEAVES = 4, FORMS = 8 };

static const struct {
    const char *letters;
    const char *forms[FORMS];
} SORTS[] = {
    {"sS", {"A", "B", "C", "{}", "{%x}", "{%x,%x}", "{%x|%s}", "int(%n,%n)"}},
    {"rR", {"R", "S", "A", "{}", "{[%x,%x]}", "{[%x,%x]|%r}", "cp(%s,%s)", "%s"}},
    {"mM", {"K", "L", "M", " <<>> ", " <<%x>> ", " <<%x,%x>> ", " <<%x|%m>> ", " <<%x,%x|%m>> "}},
    {"c", {"A", "B", "K", "X", "%s", "%s", "%m", "%r"}},
    {"nN", {"I", "J", "0", "1", "2", "3", "I", "-1"}},
    {"xX", {"X", "Y", "a", "1", "%n", "%c", "[%x,%x]", "f(%x)"}},
};

static void put_term(Builder *b, char letter, int depth) {
    size_t sort = 0;
    while (strchr(SORTS[sort].letters, letter) == NULL) {
        sort++;
    }
    const char *form = SORTS[sort].forms[choose(b, depth < MAX_DEPTH ? FORMS : LEAVES)];
    for (; *form != '\0'; form++) {
        if (*form == '%') {
            put_term(b, *++form, depth + 1);
        } else {
            put(b, (char[]){*form, '\0'});
        }
    }
}

static void put_goal(Builder *b) {
    size_t id = choose(b, COUNT_OF(CONSTRAINTS));
    bool negated = choose(b, 8) == 1;
    put(b, negated ? "neg(" : "(");
    put(b, id == C_EQUAL ? "=" : CONSTRAINTS[id].name);
    for (const char *letter = CONSTRAINTS[id].signature; *letter != '\0'; letter++) {
        put(b, letter == CONSTRAINTS[id].signature ? "(" : ",");
        put_term(b, *letter, 0);
    }
    put(b, "))");
}

static void append(char *query, const char *separator, const char *text) {
    size_t used = strlen(query);
    snprintf(query + used, QUERY_SIZE - used, "%s%s", separator, text);
}

static void require(bool holds, const char *claim, const char *query) {
    if (!holds) {
        fprintf(stderr, "%s: %s\n", claim, query);
        abort();
    }
}

static void check_witness(sebra_engine *engine, const char *goal) {
    char ground[QUERY_SIZE] = "true";
    sebra_query *query = sebra_query_parse(engine, goal);
    const sebra_answer *answer = NULL;
    bool found = sebra_query_next(query) == SEBRA_TRUE &&
                 sebra_query_answer(query, SEBRA_ANSWER_WITNESS, &answer) == SEBRA_TRUE;
    for (size_t i = 0; found && i < answer->binding_count; i++) {
        append(ground, ", ", answer->bindings[i].name);
        append(ground, " = ", answer->bindings[i].value);
    }
    sebra_query_close(query);
    append(ground, ", ", goal);
    require(!found || sebra_run(engine, ground) != SEBRA_FALSE, "the witness is no solution",
            ground);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char goals[MAX_GOALS][GOAL_SIZE] = {""};
    Builder builder = {bytes, size, NULL};
    size_t count = 0;
    for (; count < MAX_GOALS && builder.left > 0; count++) {
        builder.text = goals[count];
        put_goal(&builder);
    }
    char forwards[QUERY_SIZE] = "true";
    char backwards[QUERY_SIZE] = "true";
    for (size_t i = 0; i < count; i++) {
        append(forwards, ", ", goals[i]);
        append(backwards, ", true, ", goals[count - 1 - i]);
    }
    sebra_engine *engine = sebra_new(MEMORY_ALLOWED);
    sebra_set_time_limit(engine, SECONDS_ALLOWED);
    sebra_status first = sebra_run(engine, forwards);
    sebra_status second = sebra_run(engine, backwards);
    require(first > SEBRA_FALSE || second > SEBRA_FALSE || first == second, "order matters",
            forwards);
    if (first == SEBRA_TRUE) {
        check_witness(engine, forwards);
    }
    sebra_free(engine);
    return 0;
}
