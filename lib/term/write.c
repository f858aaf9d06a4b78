/* Terms as text: atoms, compounds and operators. */
#include "term/characters.h"
#include "term/collection.h"
#include "term/number.h"
#include "term/write_text.h"
#include "term/writer.h"

#include <string.h>

/* With space_operators, those from this priority up have a space on either side. */
#define SPACED_PRIORITY 700
#define LETTERS 26

/* A token whose text has to be made first. The buffer is used again for the next. */
static Text *spelling(Writer *w) {
    w->spelling.length = 0;
    return &w->spelling;
}

static void emit_spelling(Writer *w) {
    emit_token(w, (Slice){w->spelling.bytes, w->spelling.length});
}

static bool holds_closer(Slice name, unsigned place) {
    return (place & IN_ANGLES) != 0 && memchr(name.bytes, '>', name.length) != NULL;
}

static void emit_name(Writer *w, Term atom, bool force_quotes) {
    Slice text = atom_text(w->e, atom);
    if (w->options->quoted && (force_quotes || !atom_reads_bare(text))) {
        write_between_quotes(w->e, spelling(w), text, '\'');
        emit_spelling(w);
    } else {
        emit_token(w, text);
    }
}

static void open_parenthesis(Writer *w) {
    emit_punctuation(w, "(");
    task_push_close(w, ')');
}

static bool atom_needs_parentheses(const Writer *w, Term atom, unsigned place) {
    if ((place & (AT_OPERAND | IN_ANGLES)) == 0) {
        return false;
    }
    Slice text = atom_text(w->e, atom);
    if ((place & AT_OPERAND) != 0 && operator_priority(w->e, atom) > 0) {
        return true;
    }
    return w->options->quoted && char_is_symbol((unsigned char)text.bytes[0]) &&
           ((place & IN_ANGLES) != 0 || text.bytes[0] == '<') && atom_reads_bare(text);
}

static void write_atom(Writer *w, Term atom, unsigned place) {
    if (atom_needs_parentheses(w, atom, place)) {
        open_parenthesis(w);
    }
    emit_name(w, atom, false);
}

void write_variable_name(Engine *e, Text *out, uint64_t number) {
    text_add_code(e, out, 'A' + (uint32_t)(number % LETTERS));
    if (number >= LETTERS) {
        text_printf(e, out, "%llu", (unsigned long long)(number / LETTERS));
    }
}

static void write_variable(Writer *w, Term var) {
    Term name = w->options->names == NULL ? 0 : map_get(w->options->names, var);
    if (name != 0) {
        emit_token(w, atom_text(w->e, name));
        return;
    }
    text_add(w->e, spelling(w), "_G");
    write_number(w->e, &w->spelling, small_new(cells_of(var) - w->e->heap_base));
    emit_spelling(w);
}

static bool starts_like_variable(Slice name) {
    size_t at = 0;
    return name.length > 0 && (name.bytes[0] == '_' || char_is_upper(utf8_next(name, &at)));
}

static bool write_numbered_variable(Writer *w, Term t) {
    Term name = arg(t, 0);
    if (is_small(name) && small_value(name) >= 0) {
        write_variable_name(w->e, spelling(w), (uint64_t)small_value(name));
        emit_spelling(w);
        return true;
    }
    if (is_atom(name) && starts_like_variable(atom_text(w->e, name))) {
        emit_token(w, atom_text(w->e, name));
        return true;
    }
    return false;
}

static void write_atomic(Writer *w, Term t) {
    if (is_number(t)) {
        write_number(w->e, spelling(w), t);
    } else if (!is_string(t)) {
        text_add(w->e, spelling(w), "'$raw'");
    } else if (w->options->quoted) {
        write_between_quotes(w->e, spelling(w), string_text(t), '"');
    } else {
        emit_token(w, string_text(t));
        return;
    }
    emit_spelling(w);
}

static unsigned argument_place(const Writer *w, Term t, size_t index, unsigned outer) {
    Functor functor = functor_of(t);
    bool in_grammar = argument_is_grammar_body(w->e, functor, index, (outer & IN_GRAMMAR) != 0);
    bool joins_goals = functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2);
    return (in_grammar ? IN_GRAMMAR : 0) | (joins_goals ? outer & IN_GOAL : 0);
}

static void write_functional(Writer *w, Term t, Task task) {
    Functor functor = functor_of(t);
    Slice name = atom_text(w->e, functor_name(functor));
    emit_name(w, functor_name(functor), name.bytes[0] == '<' || holds_closer(name, task.place));
    open_parenthesis(w);
    for (size_t i = functor_arity(functor); i-- > 0;) {
        unsigned place = argument_place(w, t, i, task.place) | (i > 0 ? AFTER_COMMA : 0);
        task_push(w, arg(t, i), task_within(task, ARGUMENT_PRIORITY, place));
    }
}

/* The operator that a compound is written with, if any. */
static Operator operator_for(const Writer *w, Term t, unsigned place, Fixity *fixity) {
    Term name = functor_name(functor_of(t));
    size_t arity = functor_arity(functor_of(t));
    if (w->options->ignore_ops || !is_compound(t) || arity > 2 ||
        (name == ATOM(comma) && (place & AT_ELEMENT) != 0)) {
        return (Operator){0};
    }
    *fixity = arity == 2 ? FIX_INFIX : FIX_PREFIX;
    if (arity == 1 && (operator_find(w->e, name, FIX_PREFIX).priority == 0 ||
                       atom_text(w->e, name).bytes[0] == '<')) {
        *fixity = FIX_POSTFIX;
    }
    return operator_find(w->e, name, *fixity);
}

/* The task for a left operand. One that ends in an operand of its own, with room for `op` inside,
 * would take `op` in when read back. */
static Task left_operand(const Writer *w, Term t, Operator op, Task task, unsigned place) {
    place |= argument_place(w, t, 0, task.place);
    place |= operator_takes_pair(functor_name(functor_of(t))) ? AT_ELEMENT : 0;
    Fixity fixity = FIX_POSTFIX;
    Operator inner = operator_for(w, arg(t, 0), place, &fixity);
    bool absorbs = fixity != FIX_POSTFIX && inner.right >= op.priority;
    return task_within(task, absorbs ? op.priority - 1U : op.left, place);
}

/* Whether a prefix operator's operand is best written as its argument: -(a+b). */
static bool takes_argument(const Writer *w, Term t, Operator op) {
    Fixity fixity;
    unsigned priority = operator_for(w, arg(t, 0), 0, &fixity).priority;
    return priority > op.right && priority <= ARGUMENT_PRIORITY;
}

static void write_operation(Writer *w, Term t, Task task, Operator op, Fixity fixity) {
    Term name = functor_name(functor_of(t));
    unsigned place = AT_OPERAND | (task.place & IN_ANGLES);
    if (op.priority > task.priority || holds_closer(atom_text(w->e, name), place)) {
        open_parenthesis(w);
        place = AT_OPERAND;
    }
    if (fixity != FIX_POSTFIX) {
        size_t last = fixity == FIX_INFIX;
        task_push(w, arg(t, last),
                  task_within(task, op.right, place | argument_place(w, t, last, task.place)));
    }
    if (fixity == FIX_PREFIX) {
        emit_name(w, name, false);
        w->prefix = name;
        if (w->options->space_operators && op.priority >= SPACED_PRIORITY) {
            emit_punctuation(w, " ");
        }
        return;
    }
    /* A space must come before an angle bracket, and one on each side looks better. */
    bool before_angle =
        fixity == FIX_INFIX && is_listed(arg(t, 1)) && w->options->notation == NOTATION_ANGLE;
    task_push(w, name,
              (Task){.kind = fixity == FIX_INFIX ? TASK_INFIX : TASK_POSTFIX,
                     .priority = before_angle ? SPACED_PRIORITY : op.priority});
    task_push(w, arg(t, 0), left_operand(w, t, op, task, place));
}

static void write_infix(Writer *w, Term name, unsigned priority) {
    if (name == ATOM(comma)) {
        emit_punctuation(w,
                         w->options->space_arguments || w->options->space_operators ? ", " : ",");
        return;
    }
    bool spaced = (w->options->space_operators && priority >= SPACED_PRIORITY) ||
                  !(char_is_symbol((unsigned char)atom_text(w->e, name).bytes[0]) ||
                    name == ATOM(semicolon) || name == ATOM(bar));
    if (spaced) {
        emit_punctuation(w, " ");
    }
    if (name == ATOM(bar)) {
        emit_punctuation(w, "|");
    } else {
        emit_name(w, name, false);
    }
    if (spaced) {
        emit_punctuation(w, " ");
    }
}

/* Braces are read as a set, except in a grammar body, and a goal means the same either way. */
static bool keeps_braces(const Writer *w, Term t, unsigned place) {
    return functor_of(t) == FUNCTOR(braces, 1) && !w->options->ignore_ops &&
           (!w->options->quoted || (place & (IN_GRAMMAR | IN_GOAL)) != 0);
}

static void write_compound(Writer *w, Term t, Task task) {
    if (w->options->numbervars && functor_of(t) == FUNCTOR(numbered_var, 1) &&
        write_numbered_variable(w, t)) {
        return;
    }
    if (keeps_braces(w, t, task.place)) {
        emit_punctuation(w, "{");
        task_push_close(w, '}');
        task_push(w, arg(t, 0), task_within(task, MAX_PRIORITY, 0));
        return;
    }
    Fixity fixity = FIX_INFIX;
    Operator op = operator_for(w, t, task.place, &fixity);
    if (op.priority == 0 || (fixity == FIX_PREFIX && takes_argument(w, t, op))) {
        write_functional(w, t, task);
    } else {
        write_operation(w, t, task, op, fixity);
    }
}

static bool is_beyond_limits(const Writer *w, Task task) {
    return w->out->length >= w->length_end ||
           (w->options->max_depth > 0 && task.depth >= w->options->max_depth);
}

static void write_subterm(Writer *w, Term t, Task task) {
    if (t == NO_TERM || is_beyond_limits(w, task)) {
        emit_ellipsis(w);
        return;
    }
    if ((task.place & BRACKETED) != 0) {
        open_parenthesis(w);
    }
    if (tag_of(t) == TAG_COLL && (task.place & (IN_CANONICAL | IN_GOAL)) == 0) {
        t = term_canonical(w->e, t, NULL);
        task.place |= IN_CANONICAL;
    }
    if (is_var(t)) {
        write_variable(w, t);
    } else if (is_atom(t)) {
        write_atom(w, t, task.place);
    } else if (is_cons(t)) {
        write_list(w, t, task);
    } else if (is_listed(t)) {
        write_collection(w, t, task);
    } else if (is_compound(t)) {
        write_compound(w, t, task);
    } else {
        write_atomic(w, t);
    }
}

static void write_separated(Writer *w, Term t, Task task) {
    if (!w->complete && w->out->length >= w->length_end && (task.place & AFTER_COMMA) != 0) {
        return;
    }
    if ((task.place & AFTER_COMMA) != 0) {
        emit_comma(w);
    } else if ((task.place & AFTER_BAR) != 0) {
        emit_punctuation(w, "|");
    }
    write_subterm(w, deref(t), task);
}

static void run_task(Writer *w) {
    Term t;
    Task task = task_pop(w, &t);
    switch (task.kind) {
    case TASK_TERM:
        write_separated(w, t, task);
        break;
    case TASK_LIST_REST:
        write_list_rest(w, t, task);
        break;
    case TASK_INFIX:
        write_infix(w, t, task.priority);
        break;
    case TASK_POSTFIX:
        emit_name(w, t, false);
        break;
    default:
        emit_punctuation(w, (char[]){(char)small_value(t), '\0'});
    }
}

bool write_term(Engine *e, Text *out, Term t, const WriteOptions *options) {
    Writer w = {.e = e, .out = out, .options = options, .prefix = NO_TERM, .complete = true};
    w.length_end = options->max_length > 0 ? out->length + options->max_length : SIZE_MAX;
    unsigned priority = options->priority > 0 ? options->priority : MAX_PRIORITY;
    unsigned place = (options->operand ? AT_OPERAND : 0) | (options->goal ? IN_GOAL : 0);
    Term *bottom = e->work_top;
    task_push(&w, t, (Task){TASK_TERM, priority, place, 0});
    while (e->work_top > bottom) {
        run_task(&w);
        engine_poll(e);
    }
    return w.complete;
}

void write_plain(Engine *e, Text *out, Term t) {
    write_term(e, out, t, &(WriteOptions){.numbervars = true});
}

void write_quoted(Engine *e, Text *out, Term t) {
    write_term(e, out, t, &(WriteOptions){.quoted = true, .numbervars = true});
}
