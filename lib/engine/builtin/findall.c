/* Collecting answers. They wait outside the heap as the image of one list, in which each answer is
 * the head and tail of a list cell, followed by the cells that the head points to. */
#include "engine/builtin/builtin.h"
#include "engine/control.h"
#include "engine/goal.h"
#include "engine/snapshot.h"
#include "term/image.h"
#include "term/unify.h"

#define FIRST_CAPACITY ((size_t)256)
/* A larger buffer is freed when it falls empty. */
#define KEPT_CAPACITY ((size_t)1 << 16)

enum { KIND_LIST = 0 };

static Term *answers_extend(Engine *e, size_t cells) {
    Machine *m = e->machine;
    size_t needed = m->answer_count + cells;
    if (needed > m->answer_capacity) {
        size_t capacity = needed + needed / 2 + FIRST_CAPACITY;
        m->answers = memory_resize(e, m->answers, m->answer_capacity * sizeof(Term),
                                   capacity * sizeof(Term));
        m->answer_capacity = capacity;
    }
    m->answer_count = needed;
    return m->answers + needed - cells;
}

void findall_abandon(Engine *e, const Choice *choice) {
    Machine *m = e->machine;
    m->findall = choice->answers.older;
    m->answer_count = choice->answers.start;
    if (m->answer_count == 0 && m->answer_capacity > KEPT_CAPACITY) {
        memory_free(e, m->answers, m->answer_capacity * sizeof(Term));
        m->answers = NULL;
        m->answer_capacity = 0;
    }
}

/* An answer with constraints is wrapped together with them. */
static Image draft_answer(Engine *e, Term answer, Choice *choice) {
    Image draft = image_draft(e, answer, 1);
    if (!draft.met_attributes) {
        return draft;
    }
    Term residue = snapshot_residue(e, answer);
    choice->answers.constrained |= residue != NIL;
    return image_draft(e, residue == NIL ? answer : MAKE(e, ATOM(internal), answer, residue), 1);
}

static bool collect_answer(Engine *e, const Term *slots) {
    if (!store_is_satisfiable(e)) {
        return false;
    }
    const Machine *m = e->machine;
    Choice *choice = m->findall;
    Term answer = deref(slots[0]);
    Term *cell;
    if (is_small(answer) || is_atom(answer)) {
        cell = answers_extend(e, 2);
        cell[0] = answer;
    } else {
        Image draft = draft_answer(e, answer, choice);
        cell = answers_extend(e, draft.count);
        image_store(cell, &draft, m->answers + choice->answers.start);
    }
    cell[1] = (m->answer_count - choice->answers.start) * sizeof(Term) | TAG_LIST;
    choice->answers.last = (size_t)(cell - m->answers) - choice->answers.start;
    return false;
}

/* Leaves the bare answers in the list, and has their constraints posted. */
static void unwrap_answers(Engine *e, Term list) {
    TermVec goals = {0};
    for (; list != NIL; list = arg(list, 1)) {
        Term answer = arg(list, 0);
        if (functor_of(answer) == FUNCTOR(internal, 2)) {
            args_of(list)[0] = arg(answer, 0);
            list_collect(e, arg(answer, 1), &goals);
        }
    }
    snapshot_repost(e, list_new(e, goals.items, goals.count, NIL));
}

static Term load_answers(Engine *e, const Choice *choice, Term tail) {
    const Machine *m = e->machine;
    size_t count = m->answer_count - choice->answers.start;
    if (count == 0) {
        return tail;
    }
    Term *cells = image_load(e, m->answers + choice->answers.start, count);
    Term list = tag_pointer(cells, TAG_LIST);
    Term *end = &cells[choice->answers.last + 1];
    if (choice->answers.constrained) {
        *end = NIL;
        unwrap_answers(e, list);
    }
    *end = tail;
    return list;
}

/* Its choice point marks the answers for an escape to drop. */
static bool start_collecting(Engine *e, const Term *args) {
    (void)args;
    Machine *m = e->machine;
    Choice *choice = retry_push(e, CHOICE_FINDALL, retry_fail, NIL);
    choice->answers.start = m->answer_count;
    choice->answers.constrained = false;
    choice->answers.older = m->findall;
    m->findall = choice;
    return true;
}

static void check_partial_list(Engine *e, Term list) {
    Term end = list;
    while (is_cons(end)) {
        end = arg(end, 1);
    }
    if (!is_var(end) && end != NIL) {
        throw_type_error(e, "list", list);
    }
}

/* The slots are the result, the tail of a list, and the kind of the result. */
static bool deliver_answers(Engine *e, const Term *slots) {
    Choice *choice = e->machine->findall;
    Term result = deref(slots[0]);
    Term answers = load_answers(e, choice, slots[1]);
    findall_abandon(e, choice);
    choices_drop(e, e->machine, choice - 1);
    int64_t kind = small_value(slots[2]);
    if (kind != KIND_LIST) {
        TermVec items = list_items(e, answers);
        answers = collection_new(e, (Kind)kind, items.items, items.count, NO_TERM);
    } else if (slots[1] == NIL) {
        check_partial_list(e, result);
    }
    /* The answers are fresh copies, so the result cannot occur in them. */
    return is_var(result) && slots[1] == NIL ? bind_value(e, result, answers)
                                             : unify(e, result, answers);
}

static bool collect(Engine *e, const Term *args, Term tail, int kind) {
    start_collecting(e, NULL);
    alternative_push(e, deliver_answers, args[2], tail, small_new(kind));
    step_push(e, collect_answer, args[0], NIL, NIL);
    return goal_call(e, args[1]);
}

static bool findall_3(Engine *e, const Term *args) {
    return collect(e, args, NIL, KIND_LIST);
}

static bool findall_4(Engine *e, const Term *args) {
    return collect(e, args, args[3], KIND_LIST);
}

static bool set_of_3(Engine *e, const Term *args) {
    return collect(e, args, NIL, KIND_SET);
}

static bool bag_of_3(Engine *e, const Term *args) {
    return collect(e, args, NIL, KIND_BAG);
}

Term findall_unfolded(Engine *e, const Predicate *meant, Term goal) {
    Builtin run = meant->builtin != NULL ? meant->builtin->run : NULL;
    int kind = run == set_of_3 ? KIND_SET : run == bag_of_3 ? KIND_BAG : KIND_LIST;
    if ((kind == KIND_LIST && run != findall_3 && run != findall_4) || !is_goal(arg(goal, 1))) {
        return goal;
    }
    Term each = MAKE(e, ATOM(comma), arg(goal, 1), MAKE(e, ATOM(internal), arg(goal, 0)));
    Term tail = run == findall_4 ? arg(goal, 3) : NIL;
    Term goals[] = {ATOM(internal), MAKE(e, ATOM(not_provable), each),
                    MAKE(e, ATOM(internal), arg(goal, 2), tail, small_new(kind))};
    return conjunction_new(e, goals, COUNT_OF(goals));
}

void findall_builtins_define(Engine *e) {
    static const BuiltinSpec builtins[] = {
        {"findall", 3, findall_3, BUILTIN_ISO | BUILTIN_CONTROL},
        {"findall", 4, findall_4, BUILTIN_CONTROL},
        {"set_of", 3, set_of_3, BUILTIN_CONTROL},
        {"bag_of", 3, bag_of_3, BUILTIN_CONTROL},
        {NULL, 0, start_collecting, BUILTIN_CONTROL},
        {NULL, 1, collect_answer, 0},
        {NULL, 3, deliver_answers, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}
