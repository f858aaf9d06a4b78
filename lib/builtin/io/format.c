/* format/1,2,3. */
#include "builtin/io/streams.h"

#include "engine/arith/arith.h"

#define NO_COUNT SIZE_MAX
#define DEFAULT_DIGITS 6
#define DEFAULT_COLUMN_WIDTH 8

typedef struct {
    Slice control;
    size_t position; /* in `control` */
    Term arguments;  /* those that are left */
    Text out;
    size_t cell_start;  /* where in `out` the text since the last column stop begins */
    size_t cell_column; /* the column there */
    size_t last_stop;   /* the column that ~+ counts from */
    TermVec fills;      /* for each ~t in the cell, its offset in `out` and its character */
} Formatter;

static _Noreturn void throw_format_error(Engine *e, const char *message) {
    throw_error(e, MAKE(e, atom_new(e, "format"), atom_new(e, message)), NULL);
}

static Term next_argument(Engine *e, Formatter *f) {
    if (f->arguments == NIL) {
        throw_format_error(e, "not enough arguments");
    }
    Term t = arg(f->arguments, 0);
    f->arguments = arg(f->arguments, 1);
    return t;
}

static uint32_t next_control(Engine *e, Formatter *f) {
    if (f->position == f->control.length) {
        throw_format_error(e, "the format ends inside a directive");
    }
    return utf8_next(f->control, &f->position);
}

static void repeat(Engine *e, Text *out, uint32_t code, size_t count) {
    memory_require(e, count, 4);
    for (; count > 0; count--) {
        engine_poll(e);
        text_add_code(e, out, code);
    }
}

/* A newline ends the cell, and with it any fills that wait for a column stop. */
static void note_newlines(Formatter *f, size_t from) {
    for (size_t i = f->out.length; i > from; i--) {
        if (f->out.bytes[i - 1] == '\n') {
            f->cell_start = i;
            f->cell_column = f->last_stop = 0;
            f->fills.count = 0;
            return;
        }
    }
}

static size_t current_column(const Formatter *f) {
    return column_after(f->cell_column,
                        slice_between(text_slice(&f->out), f->cell_start, f->out.length));
}

static void add_fill(Engine *e, Formatter *f, uint32_t code) {
    vec_push(e, &f->fills, f->out.length);
    vec_push(e, &f->fills, code);
}

/* Shares the padding among the fills; what does not divide goes to the last ones. */
static void pad_cell(Engine *e, Formatter *f, size_t padding) {
    if (f->fills.count == 0) {
        add_fill(e, f, ' ');
    }
    Text cell = {0};
    text_append(e, &cell, text_string(&f->out) + f->cell_start, f->out.length - f->cell_start);
    f->out.length = f->cell_start;
    size_t count = f->fills.count / 2;
    size_t copied = 0;
    for (size_t i = 0; i < count; i++) {
        size_t offset = f->fills.items[2 * i] - f->cell_start;
        text_append(e, &f->out, cell.bytes + copied, offset - copied);
        copied = offset;
        repeat(e, &f->out, (uint32_t)f->fills.items[2 * i + 1],
               padding / count + (count - i <= padding % count));
    }
    text_append(e, &f->out, cell.bytes + copied, cell.length - copied);
}

static void stop_at(Engine *e, Formatter *f, size_t target) {
    size_t column = current_column(f);
    if (target > column) {
        pad_cell(e, f, target - column);
    }
    f->cell_column = f->last_stop = target > column ? target : column;
    f->cell_start = f->out.length;
    f->fills.count = 0;
}

/* The number or `c between the tilde and the directive's letter, which is stored. */
static size_t parse_count(Engine *e, Formatter *f, uint32_t *letter) {
    size_t count = NO_COUNT;
    *letter = next_control(e, f);
    if (*letter == '*') {
        count = need_size(e, next_argument(e, f));
        count = count < SMALL_MAX ? count : SMALL_MAX;
        *letter = next_control(e, f);
    } else if (*letter == '`') {
        count = next_control(e, f);
        *letter = next_control(e, f);
    } else if (*letter >= '0' && *letter <= '9') {
        for (count = 0; *letter >= '0' && *letter <= '9'; *letter = next_control(e, f)) {
            count = count < SMALL_MAX / 10 ? count * 10 + (*letter - '0') : SMALL_MAX;
        }
    }
    return count;
}

static size_t or_else(size_t count, size_t usual) {
    return count == NO_COUNT ? usual : count;
}

static bool run_layout(Engine *e, Formatter *f, uint32_t letter, size_t count) {
    switch (letter) {
    case '~':
        text_add(e, &f->out, "~");
        return true;
    case 'n':
        repeat(e, &f->out, '\n', or_else(count, 1));
        return true;
    case 'N':
        text_add(e, &f->out, current_column(f) > 0 ? "\n" : "");
        return true;
    case 't':
        add_fill(e, f, need_code(e, small_new((int64_t)or_else(count, ' '))));
        return true;
    case '|':
        stop_at(e, f, or_else(count, current_column(f)));
        return true;
    case '+':
        stop_at(e, f, f->last_stop + or_else(count, DEFAULT_COLUMN_WIDTH));
        return true;
    default:
        return false;
    }
}

static Term next_integer(Engine *e, Formatter *f) {
    Term t = next_argument(e, f);
    t = is_compound(t) ? arith_evaluate(e, t) : t;
    need_integer(e, t);
    return t;
}

static bool run_number(Engine *e, Formatter *f, uint32_t letter, size_t count) {
    switch (letter) {
    case 'd':
    case 'D':
        format_integer(e, &f->out, next_integer(e, f), 10, or_else(count, 0), letter == 'D');
        return true;
    case 'r':
    case 'R':
        if (count < 2 || count > 36) {
            throw_format_error(e, "~r needs a radix from 2 to 36");
        }
        format_integer(e, &f->out, next_integer(e, f), letter == 'r' ? (int)count : -(int)count, 0,
                       false);
        return true;
    case 'e':
    case 'f':
    case 'g':
        format_real(e, &f->out, arith_evaluate(e, next_argument(e, f)), (char)letter,
                    or_else(count, DEFAULT_DIGITS));
        return true;
    default:
        return false;
    }
}

static void add_slice(Engine *e, Formatter *f, Slice text) {
    text_append(e, &f->out, text.bytes, text.length);
}

static bool run_term(Engine *e, Formatter *f, uint32_t letter, size_t count) {
    switch (letter) {
    case 'w':
        write_in_style(e, &f->out, next_argument(e, f), STYLE_WRITE);
        return true;
    case 'q':
        write_in_style(e, &f->out, next_argument(e, f), STYLE_QUOTED);
        return true;
    case 'p':
        write_in_style(e, &f->out, next_argument(e, f), STYLE_PRINT);
        return true;
    case 'k':
        write_in_style(e, &f->out, next_argument(e, f), STYLE_CANONICAL);
        return true;
    case 'W': {
        Term t = next_argument(e, f);
        write_with_options(e, &f->out, t, next_argument(e, f));
        return true;
    }
    case 'a':
        add_slice(e, f, need_any_text(e, next_argument(e, f)));
        return true;
    case 's':
        add_slice(e, f, need_text(e, next_argument(e, f)));
        return true;
    case 'c':
        repeat(e, &f->out, need_code(e, next_argument(e, f)), or_else(count, 1));
        return true;
    case 'i':
        next_argument(e, f);
        return true;
    case '@':
        capture_output(e, MAKE(e, ATOM(ignore), next_argument(e, f)), &f->out);
        return true;
    default:
        return false;
    }
}

static void run_directive(Engine *e, Formatter *f) {
    uint32_t letter;
    size_t count = parse_count(e, f, &letter);
    if (!run_term(e, f, letter, count) && !run_layout(e, f, letter, count) &&
        !run_number(e, f, letter, count)) {
        Text message = {0};
        text_add(e, &message, "unknown directive ~");
        text_add_code(e, &message, letter);
        throw_format_error(e, text_string(&message));
    }
}

static Term as_list(Engine *e, Term t) {
    Term rest = t;
    while (is_cons(rest)) {
        engine_poll(e);
        rest = arg(rest, 1);
    }
    return rest == NIL ? t : cons_new(e, t, NIL);
}

Slice format_text(Engine *e, Term control, Term arguments, size_t column) {
    Formatter f = {.control = need_text(e, control),
                   .arguments = as_list(e, arguments),
                   .cell_column = column};
    while (f.position < f.control.length) {
        size_t from = f.out.length;
        size_t tilde = slice_find(e, f.control, f.position, (Slice){"~", 1});
        if (tilde == f.position) {
            f.position++;
            run_directive(e, &f);
        } else {
            size_t end = tilde == SIZE_MAX ? f.control.length : tilde;
            add_slice(e, &f, slice_between(f.control, f.position, end));
            f.position = end;
        }
        note_newlines(&f, from);
    }
    if (f.arguments != NIL) {
        throw_format_error(e, "too many arguments");
    }
    return text_slice(&f.out);
}

static bool format(Engine *e, Term target, const Term *args) {
    if (is_sink(e, target)) {
        return sink_unify(e, target, format_text(e, args[0], args[1], 0));
    }
    size_t column = stream_for_output(e, target)->column;
    return send_text(e, target, format_text(e, args[0], args[1], column));
}
WITH_OPTIONAL_STREAM(format)

static bool format_alone(Engine *e, const Term *args) {
    return format(e, NO_TERM, (Term[]){args[0], NIL});
}

void builtin_define_format(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"format", 1, format_alone, 0},
        {"format", 2, format_current, BUILTIN_CONTROL},
        {"format", 3, format_given, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
