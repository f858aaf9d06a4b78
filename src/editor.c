#include "editor.h"

#include "interrupt.h"
#include "options.h"
#include "text.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#define HISTORY_LINES 1000

/* Readline's callbacks take no context. */
static struct {
    sebra_engine *engine;
    Buffer history_path;
    char *line;
    bool line_is_done;
    char **candidates;
    size_t candidate_count, candidates_given;
} editor;

static void add_candidate(void *context, const char *name, size_t arity) {
    (void)context;
    (void)arity;
    size_t size = (editor.candidate_count + 1) * sizeof *editor.candidates;
    editor.candidates = allocated(realloc((void *)editor.candidates, size));
    editor.candidates[editor.candidate_count++] = allocated(strdup(name));
}

/* Readline frees what it is given, and drops the repeats. */
static char *next_candidate(const char *prefix, int is_continued) {
    if (!is_continued) {
        editor.candidate_count = editor.candidates_given = 0;
        sebra_each_predicate(editor.engine, prefix, add_candidate, NULL);
    }
    return editor.candidates_given < editor.candidate_count
               ? editor.candidates[editor.candidates_given++]
               : NULL;
}

/* `[gra` and `consult(gra` become graphs: a name that needs neither quotes nor its ending. */
static char *next_program(const char *prefix, int is_continued) {
    for (char *name; (name = rl_filename_completion_function(prefix, is_continued)) != NULL;) {
        char *ending = strrchr(name, '.');
        if (is_program_name(name)) {
            *ending = '\0';
            return name;
        }
        is_continued = 1;
        free(name);
    }
    return NULL;
}

static bool follows(const char *line, size_t start, const char *text) {
    return start >= strlen(text) && strncmp(line + start - strlen(text), text, strlen(text)) == 0;
}

static char **complete(const char *prefix, int start, int end) {
    (void)end;
    rl_attempted_completion_over = 1;
    if (rl_completion_quote_character != 0) {
        rl_completion_append_character = '\0';
        return rl_completion_matches(prefix, rl_filename_completion_function);
    }
    rl_completion_suppress_append = 1;
    size_t offset = (size_t)start;
    bool names_file =
        (follows(rl_line_buffer, offset, "[") && strspn(rl_line_buffer, " ") + 1 == offset) ||
        follows(rl_line_buffer, offset, "consult(");
    return rl_completion_matches(prefix, names_file ? next_program : next_candidate);
}

static void load_history(void) {
    const char *chosen = getenv("SEBRA_HISTORY");
    const char *home = getenv("HOME");
    if (chosen != NULL) {
        buffer_printf(&editor.history_path, "%s", chosen);
    } else if (home != NULL) {
        buffer_printf(&editor.history_path, "%s/.sebra_history", home);
    }
    using_history();
    if (editor.history_path.length > 0) {
        history_truncate_file(editor.history_path.bytes, HISTORY_LINES);
        read_history(editor.history_path.bytes);
    }
}

void editor_start(sebra_engine *engine) {
    setlocale(LC_CTYPE, "");
    editor.engine = engine;
    rl_readline_name = "sebra";
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = " \t\n()[]{}<>,;:|&=+*\\'\"";
    rl_completer_quote_characters = "'\"";
    rl_persistent_signal_handlers = 1;
    load_history();
}

static void remember_line(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[0] == '\0' || (last != NULL && strcmp(last->line, line) == 0)) {
        return;
    }
    add_history(line);
    /* append_history does not create the file. */
    int file = editor.history_path.length == 0
                   ? -1
                   : open(editor.history_path.bytes, O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
    if (file >= 0) {
        close(file);
        append_history(1, editor.history_path.bytes);
    }
}

void editor_remember(const char *text, size_t length) {
    char *copy = allocated(strndup(text, length));
    /* The lines of a query are joined, unless one may end in a comment or an escaped newline. */
    bool joins = strchr(copy, '%') == NULL && strstr(copy, "\\\n") == NULL;
    for (char *newline = copy; joins && (newline = strchr(newline, '\n')) != NULL;) {
        *newline = newline[1] == '\0' ? '\0' : ' ';
    }
    char *rest = NULL;
    for (char *line = strtok_r(copy, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        remember_line(line);
    }
    free(copy);
}

static void on_line(char *line) {
    editor.line = line;
    editor.line_is_done = true;
    rl_callback_handler_remove();
}

/* As select, on standard input. SIGINT is held back until the wait begins, so none is missed. */
static int await_key(void) {
    sigset_t held;
    sigset_t usual;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigprocmask(SIG_BLOCK, &held, &usual);
    fd_set keys;
    FD_ZERO(&keys);
    FD_SET(STDIN_FILENO, &keys);
    int ready = 0;
    if (rl_pending_signal() == 0 && !interrupt_is_pending()) {
        ready = pselect(STDIN_FILENO + 1, &keys, NULL, NULL, NULL, &usual);
        ready = ready < 0 && errno == EINTR ? 0 : ready;
    }
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return ready;
}

char *editor_read_line(const char *prompt) {
    fflush(stdout);
    editor.line = NULL;
    editor.line_is_done = false;
    rl_callback_handler_install(prompt, on_line);
    while (!editor.line_is_done) {
        int ready = await_key();
        rl_check_signals();
        if (ready < 0 || interrupt_is_pending()) {
            rl_free_line_state();
            rl_callback_sigcleanup();
            on_line(NULL);
            rl_crlf();
        } else if (ready > 0) {
            rl_callback_read_char();
        }
    }
    return editor.line;
}

int editor_read_key(const char *cue) {
    struct termios cooked;
    if (tcgetattr(STDIN_FILENO, &cooked) != 0) {
        return EOF;
    }
    struct termios raw = cooked;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ISIG);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    fputs(cue, stdout);
    fflush(stdout);
    unsigned char byte = 0;
    int key = read(STDIN_FILENO, &byte, 1) == 1 ? byte : EOF;
    /* An arrow key sends further bytes, which must not pass for keys. */
    if (key == ESC) {
        tcflush(STDIN_FILENO, TCIFLUSH);
    }
    tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
    return key;
}
