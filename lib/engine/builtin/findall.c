/* Collecting answers. They wait outside the heap as the image of one list, in which each answer is
 * the head and tail of a list cell, followed by the cells that the head points to. */
#include "engine/builtin/builtin.h"
#include "engine/control.h"
#include "engine/snapshot.h"
#include "term/image.h"
#include "term/unify.h"

#define FIRST_CAPACITY ((size_t)256)
/* A larger buffer is freed when it falls empty. */
#define KEPT_CAPACITY ((size_t)1 << 16)

/* The state of a CHOICE_FINDALL. */
enum { STATE_RESULT, STATE_TAIL, STATE_KIND };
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

void answers_drop(Engine *e, size_t start) {
    Machine *m = e->machine;
    m->answer_count = start;
    if (start == 0 && m->answer_capacity > KEPT_CAPACITY) {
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
    Choice *choice = level_choice(m, slots[1]);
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
    e->machine->answer_count = choice->answers.start; /* even if they do not fit on the heap */
    Term *cells = image_load(e, m->answers + choice->answers.start, count);
    answers_drop(e, choice->answers.start);
    Term list = tag_pointer(cells, TAG_LIST);
    Term *end = &cells[choice->answers.last + 1];
    if (choice->answers.constrained) {
        *end = NIL;
        unwrap_answers(e, list);
    }
    *end = tail;
    return list;
}

static bool deliver_answers(Engine *e, Term state) {
    Term answers = load_answers(e, retry_choice(e), arg(state, STATE_TAIL));
    int64_t kind = small_value(arg(state, STATE_KIND));
    if (kind != KIND_LIST) {
        TermVec items = list_items(e, answers);
        answers = collection_new(e, (Kind)kind, items.items, items.count, NO_TERM);
    }
    return unify(e, arg(state, STATE_RESULT), answers);
}

static bool collect(Engine *e, const Term *args, Term tail, int kind) {
    Term state = MAKE(e, ATOM(internal), args[2], tail, small_new(kind));
    Choice *choice = retry_push(e, CHOICE_FINDALL, deliver_answers, state);
    choice->answers.start = e->machine->answer_count;
    choice->answers.constrained = false;
    step_push(e, collect_answer, args[0], level_term(e->machine, choice), NIL);
    return goal_call(e, args[1]);
}

static bool findall_3(Engine *e, const Term *args) {
    Term end = args[2];
    while (is_cons(end)) {
        end = arg(end, 1);
    }
    if (!is_var(end) && end != NIL) {
        throw_type_error(e, "list", args[2]);
    }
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

void findall_builtins_define(Engine *e) {
    static const BuiltinSpec builtins[] = {
        {"findall", 3, findall_3, BUILTIN_ISO | BUILTIN_CONTROL},
        {"findall", 4, findall_4, BUILTIN_CONTROL},
        {"set_of", 3, set_of_3, BUILTIN_CONTROL},
        {"bag_of", 3, bag_of_3, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}
