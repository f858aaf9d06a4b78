/* Lists, sets and bags as text. */
#include "term/collection.h"
#include "term/writer.h"

/* The priority of "/", which joins a tail to the elements in brace notation. */
#define SLASH_PRIORITY 400

/* How many items of a list or collection at this depth are shown. */
static size_t items_shown(const Writer *w, Task task) {
    const WriteOptions *options = w->options;
    size_t most = options->max_items > 0 ? options->max_items : SIZE_MAX;
    if (options->max_length > 0 && options->max_length < most) {
        most = options->max_length;
    }
    if (options->max_depth > 0) {
        size_t left = options->max_depth > task.depth + 1 ? options->max_depth - task.depth - 1 : 1;
        most = left < most ? left : most;
    }
    return most;
}

static void push_list_item(Writer *w, Term cell, Task task, size_t count) {
    work_push(w->e, count + 1);
    task.kind = TASK_LIST_REST;
    task_push(w, arg(cell, 1), task);
    task_push(w, arg(cell, 0), task_within(task, ARGUMENT_PRIORITY, 0));
}

void write_list(Writer *w, Term list, Task task) {
    emit_punctuation(w, "[");
    task_push_close(w, ']');
    push_list_item(w, list, task, 0);
}

void write_list_rest(Writer *w, Term rest, Task task) {
    size_t count = work_pop(w->e);
    if (rest == NIL) {
        return;
    }
    if (!is_cons(rest)) {
        task_push(w, rest, task_within(task, ARGUMENT_PRIORITY, AFTER_BAR));
    } else if (count >= items_shown(w, task) || w->out->length >= w->length_end) {
        emit_punctuation(w, "|");
        emit_ellipsis(w);
    } else {
        emit_comma(w);
        push_list_item(w, rest, task, count);
    }
}

/* Up to `most` elements; false if there are more. */
static bool first_elements(Engine *e, const Collection *c, size_t most, TermVec *elements) {
    if (most == SIZE_MAX) {
        collection_elements(e, c, elements);
        return true;
    }
    TreeCursor cursor;
    for (tree_start(&cursor, c->tree); elements->count <= most && tree_next(&cursor);) {
        for (int64_t i = 0; i < cursor.count && elements->count <= most; i++) {
            vec_push(e, elements, cursor.key);
        }
    }
    list_collect(e, c->loose, elements);
    bool all = elements->count <= most;
    elements->count = all ? elements->count : most;
    return all;
}

static bool uses_braces(const Writer *w, Kind kind, unsigned place) {
    return kind == KIND_SET && (place & IN_GRAMMAR) == 0 &&
           (w->options->notation == NOTATION_BRACE || (place & IN_GOAL) != 0);
}

/* A set whose only element is in angle brackets would touch it, and be read as a bag. */
static bool would_read_as_bag(Writer *w, const Collection *c, const TermVec *elements) {
    return c->kind == KIND_SET && c->tail == NO_TERM && elements->count == 1 &&
           is_listed(elements->items[0]) && !uses_braces(w, listed_kind(elements->items[0]), 0);
}

static void open_angles(Writer *w, Kind kind, bool spaced) {
    for (int i = 0; i < (kind == KIND_BAG ? 2 : 1); i++) {
        bool apart = w->last == LAST_SYMBOL || w->prefix != NO_TERM;
        emit_punctuation(w, apart ? " <" : "<");
        task_push_close(w, '>');
    }
    w->last = LAST_OPEN_ANGLE;
    if (spaced) {
        emit_punctuation(w, " ");
        task_push_close(w, ' ');
    }
}

/* Pushes the tail, if any, and returns the task for the element before it. */
static Task push_tail(Writer *w, Term tail, Term last, Task element, bool braces) {
    if (tail == NO_TERM) {
        element.place |= braces && functor_of(last) == FUNCTOR(slash, 2) ? BRACKETED : 0;
    } else if (braces && operator_find(w->e, ATOM(slash), FIX_INFIX).left == SLASH_PRIORITY) {
        task_push(w, tail, element);
        task_push(w, ATOM(slash), (Task){.kind = TASK_INFIX});
        element.priority = SLASH_PRIORITY - 1;
        element.place |= AT_OPERAND;
    } else {
        Task after_bar = element;
        after_bar.place |= AFTER_BAR;
        task_push(w, tail, after_bar);
    }
    return element;
}

void write_collection(Writer *w, Term listed, Task task) {
    Collection c = listed_parts(listed);
    TermVec elements = {0};
    bool all = first_elements(w->e, &c, items_shown(w, task), &elements);
    bool braces = uses_braces(w, c.kind, task.place);
    if (braces) {
        emit_punctuation(w, "{");
        task_push_close(w, '}');
    } else {
        open_angles(w, c.kind, all && would_read_as_bag(w, &c, &elements));
    }
    if (elements.count == 0) {
        return;
    }
    Task element = task_within(task, ARGUMENT_PRIORITY, AT_ELEMENT | (braces ? 0 : IN_ANGLES));
    Task next = element;
    if (all) {
        next = push_tail(w, c.tail, elements.items[elements.count - 1], element, braces);
    } else {
        task_push(w, NO_TERM, task_within(task, 0, AFTER_BAR));
    }
    for (size_t i = elements.count; i-- > 0; next = element) {
        next.place |= i > 0 ? AFTER_COMMA : 0;
        task_push(w, elements.items[i], next);
    }
}
