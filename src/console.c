#include "console.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Enough for the microseconds of any time, without the noise of binary fractions. */
#define JSON_DIGITS 12

static bool has_colour(int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return (refusal == NULL || refusal[0] == '\0') && terminal != NULL &&
           strcmp(terminal, "dumb") != 0 && isatty(descriptor);
}

Console console_new(void) {
    return (Console){.output_is_terminal = isatty(STDOUT_FILENO),
                     .output_has_colour = has_colour(STDOUT_FILENO),
                     .error_has_colour = has_colour(STDERR_FILENO)};
}

static void put_styled(FILE *file, Style style, const char *text) {
    static const char *const CODES[] = {[STYLE_BOLD] = "1",
                                        [STYLE_FAINT] = "2",
                                        [STYLE_GOOD] = "32",
                                        [STYLE_BAD] = "1;31",
                                        [STYLE_DOUBT] = "1;33"};
    if (style == STYLE_PLAIN) {
        fputs(text, file);
    } else {
        fprintf(file, "\033[%sm%s\033[0m", CODES[style], text);
    }
}

void console_write(Console *console, Style style, const char *text) {
    if (text[0] == '\0') {
        return;
    }
    put_styled(stdout, console->output_has_colour ? style : STYLE_PLAIN, text);
    console->mid_line = text[strlen(text) - 1] != '\n';
    if (console->engine != NULL) {
        sebra_note_new_line(console->engine);
    }
}

void console_printf(Console *console, Style style, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    console_write(console, style, text.bytes);
    free(text.bytes);
}

static void close_answer(Console *console) {
    if (console->answer_is_open) {
        console->answer_is_open = false;
        console_write(console, STYLE_PLAIN, " ;\n");
    }
}

void console_fresh_line(Console *console) {
    close_answer(console);
    if (console->mid_line) {
        console_write(console, STYLE_PLAIN, "\n");
    }
}

void console_json(Console *console, json_t *value) {
    console_fresh_line(console);
    char *line = allocated(json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(JSON_DIGITS)));
    puts(line);
    free(line);
    json_decref(value);
}

bool console_program_output(Console *console, sebra_stream stream, const char *bytes,
                            size_t length) {
    if (length == 0) {
        return true;
    }
    close_answer(console);
    if (stream == SEBRA_STREAM_ERROR || console->diverted) {
        fflush(stdout);
        return fwrite(bytes, 1, length, stderr) == length;
    }
    console->mid_line = bytes[length - 1] != '\n';
    fwrite(bytes, 1, length, stdout);
    if (console->unbuffered || console->output_is_terminal) {
        fflush(stdout);
    }
    return !ferror(stdout);
}

void console_message(Console *console, const sebra_message *message) {
    close_answer(console);
    if (console->output_is_terminal) {
        console_fresh_line(console);
    }
    fflush(stdout);
    bool colour = console->error_has_colour;
    if (message->file != NULL) {
        Buffer place = {0};
        buffer_printf(&place, "%s:%zu:%zu: ", message->file, message->line, message->column);
        put_styled(stderr, colour ? STYLE_BOLD : STYLE_PLAIN, place.bytes);
        free(place.bytes);
    }
    if (message->severity == SEBRA_SEVERITY_ERROR) {
        put_styled(stderr, colour ? STYLE_BAD : STYLE_PLAIN, "error: ");
    } else if (message->severity == SEBRA_SEVERITY_WARNING) {
        put_styled(stderr, colour ? STYLE_DOUBT : STYLE_PLAIN, "warning: ");
    }
    fprintf(stderr, "%s\n%s", message->text, message->excerpt != NULL ? message->excerpt : "");
}
