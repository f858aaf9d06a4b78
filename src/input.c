#include "input.h"

#include "editor.h"
#include "interrupt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

static bool fetch_piped(Input *input) {
    bool is_first = input->pending.capacity == 0;
    char *line = NULL;
    size_t capacity = 0;
    /* Whoever writes the next query may be waiting for the answer to the last. */
    fflush(stdout);
    ssize_t length = getline(&line, &capacity, stdin);
    if (length > 0) {
        size_t mark = strlen(BYTE_ORDER_MARK);
        size_t start = is_first && strncmp(line, BYTE_ORDER_MARK, mark) == 0 ? mark : 0;
        buffer_append(&input->pending, line + start, (size_t)length - start);
    }
    free(line);
    return length > 0;
}

bool input_fetch(Input *input, const char *prompt) {
    if (!input->is_edited) {
        return fetch_piped(input);
    }
    char *line = editor_read_line(prompt);
    bool got = line != NULL;
    if (got) {
        buffer_printf(&input->pending, "%s\n", line);
    }
    free(line);
    return got;
}

void input_take(Input *input, size_t length) {
    for (size_t offset = 0; offset < length;) {
        bool ends_line = next_character(input->pending.bytes, length, &offset) == '\n';
        input->lines_taken += ends_line;
        input->columns_taken = ends_line ? 0 : input->columns_taken + 1;
    }
    buffer_drop(&input->pending, length);
}

/* What follows a query on its line is for the program to read, unless it is blank. */
static size_t with_blank_rest(const Buffer *pending, size_t length) {
    size_t end = length + strspn(pending->bytes + length, " \t\r");
    return pending->bytes[length - 1] != '\n' && pending->bytes[end] == '\n' ? end + 1 : length;
}

size_t input_await_query(Input *input, sebra_engine *engine) {
    Buffer *pending = &input->pending;
    sebra_input state = SEBRA_INPUT_BLANK;
    for (size_t scanned = 0;;) {
        /* Lines without a full stop cannot end a long query, so it is not scanned again for each.
         */
        bool may_have_ended = state == SEBRA_INPUT_BLANK || input->is_edited ||
                              memchr(pending->bytes + scanned, '.', pending->length - scanned);
        size_t length = 0;
        if (pending->length > 0 && may_have_ended) {
            state = sebra_scan_input(engine, pending->bytes, pending->length, &length);
        }
        if (state == SEBRA_INPUT_COMPLETE) {
            return with_blank_rest(pending, length);
        }
        if (state == SEBRA_INPUT_BLANK) {
            input_take(input, pending->length);
        }
        scanned = pending->length;
        if (!input_fetch(input, state == SEBRA_INPUT_BLANK ? "?- " : "|  ")) {
            break;
        }
    }
    size_t ignored = 0;
    if (interrupt_is_pending() || input->is_edited || pending->length == 0 ||
        sebra_scan_input(engine, pending->bytes, pending->length, &ignored) == SEBRA_INPUT_BLANK) {
        input_take(input, pending->length);
    }
    return pending->length;
}

size_t input_for_program(Input *input, char *buffer, size_t capacity) {
    Buffer *pending = &input->pending;
    if (pending->length == 0 && !input_fetch(input, "|: ")) {
        return 0;
    }
    const char *newline = memchr(pending->bytes, '\n', pending->length);
    size_t length = newline == NULL ? pending->length : (size_t)(newline - pending->bytes) + 1;
    length = length < capacity ? length : capacity;
    memcpy(buffer, pending->bytes, length);
    input_take(input, length);
    return length;
}
