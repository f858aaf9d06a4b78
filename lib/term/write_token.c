/* The writer's output: tokens, with a space wherever two would be read as something else. */
#include "term/characters.h"
#include "term/writer.h"

#include <string.h>

static Last kind_of(unsigned char byte) {
    if (byte >= 0x80 || char_is_alphanumeric(byte)) {
        return LAST_WORD;
    }
    if (char_is_symbol(byte)) {
        return LAST_SYMBOL;
    }
    return byte == '\'' ? LAST_QUOTE : LAST_NOTHING;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool needs_space(const Writer *w, Slice text) {
    Last next = kind_of((unsigned char)text.bytes[0]);
    if (w->prefix != NO_TERM &&
        (w->last != LAST_SYMBOL ||
         ((w->prefix == ATOM(minus) || w->prefix == ATOM(plus)) && is_digit(text.bytes[0])))) {
        return true;
    }
    switch (w->last) {
    case LAST_WORD:
        return next == LAST_WORD || next == LAST_QUOTE;
    case LAST_OPEN_ANGLE:
        return next == LAST_SYMBOL &&
               !(text.length > 1 && text.bytes[0] == '-' && is_digit(text.bytes[1]));
    case LAST_CLOSE_ANGLE:
        return text.bytes[0] == '.';
    default:
        return next != LAST_NOTHING && next == w->last;
    }
}

void emit_token(Writer *w, Slice text) {
    if (text.length == 0) {
        return;
    }
    if (needs_space(w, text)) {
        text_append(w->e, w->out, " ", 1);
    }
    text_append(w->e, w->out, text.bytes, text.length);
    w->last = kind_of((unsigned char)text.bytes[text.length - 1]);
    w->prefix = NO_TERM;
}

void emit_punctuation(Writer *w, const char *text) {
    /* A parenthesis that touched a prefix operator would make it the name of a compound. */
    if (w->prefix != NO_TERM && text[0] != ' ' && (text[0] == '(' || w->last != LAST_SYMBOL)) {
        text_append(w->e, w->out, " ", 1);
    }
    text_append(w->e, w->out, text, strlen(text));
    w->last = text[0] == '>' ? LAST_CLOSE_ANGLE : LAST_NOTHING;
    w->prefix = NO_TERM;
}

void emit_comma(Writer *w) {
    emit_punctuation(w, w->options->space_arguments ? ", " : ",");
}

void emit_ellipsis(Writer *w) {
    emit_token(w, (Slice){"...", 3});
    w->complete = false;
}

_Static_assert(sizeof(Task) <= sizeof(Term), "a task takes one word of the work stack");

void task_push(Writer *w, Term t, Task task) {
    Term word = 0;
    memcpy(&word, &task, sizeof task);
    work_push(w->e, t);
    work_push(w->e, word);
}

void task_push_close(Writer *w, char closer) {
    task_push(w, small_new(closer), (Task){.kind = TASK_CLOSE});
}

Task task_pop(Writer *w, Term *t) {
    Task task;
    Term word = work_pop(w->e);
    memcpy(&task, &word, sizeof task);
    *t = work_pop(w->e);
    return task;
}
