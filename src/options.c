#include "options.h"

#include "text.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { MODE_SUITE = MODE_TEST | MODE_VERIFY, MODE_ANY = MODE_RUN | MODE_SUITE };

/* What getopt_long returns for an operand, and for the first long option. */
enum { OPERAND = 1, FIRST_LONG = 256 };

typedef enum {
#define OPTION(id, letter, name, argument, modes, help) OPTION_##id,
#include "options.def"
    OPTION_COUNT
} OptionId;

static const struct {
    const char *name, *argument, *help;
    unsigned modes;
    char letter;
} OPTIONS[] = {
#define OPTION(id, letter, name, argument, modes, help) {name, argument, help, modes, letter},
#include "options.def"
};

static const char USAGE[] =
    "Usage: sebra [OPTION]...                      the prompt, or queries from a pipe\n"
    "       sebra [OPTION]... FILE... [-- ARG...]  load programs, run their queries\n"
    "       sebra [OPTION]... [FILE]... -g GOAL    answer a goal\n"
    "       sebra test [OPTION]... FILE...         run unit tests\n"
    "       sebra verify [OPTION]... FILE          check a state machine\n"
    "\n"
    "Constraint logic programming over sets, bags and relations.\n";

static void print_options(const char *heading, bool for_run, bool for_test) {
    printf("\n%s\n", heading);
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (((OPTIONS[i].modes & MODE_RUN) != 0) != for_run ||
            ((OPTIONS[i].modes & MODE_TEST) != 0) != for_test) {
            continue;
        }
        Buffer form = {0};
        buffer_printf(&form, "--%s %s", OPTIONS[i].name,
                      OPTIONS[i].argument != NULL ? OPTIONS[i].argument : "");
        char letter[] = {'-', OPTIONS[i].letter, ',', '\0'};
        printf("  %-3s %-18s %s\n", OPTIONS[i].letter != 0 ? letter : "", form.bytes,
               OPTIONS[i].help);
        free(form.bytes);
    }
}

void options_print_help(void) {
    fputs(USAGE, stdout);
    print_options("Queries:", true, false);
    print_options("Tests and verification:", false, true);
    print_options("Everywhere:", true, true);
    puts("\nExit status: 0 true, 1 false, 2 error, 3 unknown, or N after halt(N).");
}

static bool refuse(const char *format, ...) PRINTF_LIKE(1, 2);

static bool refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("sebra: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("\nTry 'sebra --help'.\n", stderr);
    va_end(arguments);
    return false;
}

static void strings_add(Strings *strings, const char *item) {
    size_t size = (strings->count + 1) * sizeof *strings->items;
    strings->items = allocated(realloc((void *)strings->items, size));
    strings->items[strings->count++] = item;
}

static bool ends_with(const char *name, const char *ending) {
    size_t length = strlen(name);
    return length > strlen(ending) && strcasecmp(name + length - strlen(ending), ending) == 0;
}

bool is_program_name(const char *name) {
    return ends_with(name, ".clp") || ends_with(name, ".slog") || ends_with(name, ".pl");
}

/* Reads a positive whole number that is followed by `end`, and returns where that is, or NULL. */
static const char *parse_count(const char *text, char end, size_t *count) {
    char *rest = NULL;
    errno = 0;
    *count = (size_t)strtoull(text, &rest, 10);
    return isdigit((unsigned char)text[0]) && errno == 0 && *count > 0 && *rest == end ? rest
                                                                                       : NULL;
}

static bool parse_shard(const char *text, Options *options) {
    const char *slash = parse_count(text, '/', &options->shard);
    return slash != NULL && parse_count(slash + 1, '\0', &options->shard_count) != NULL &&
           options->shard <= options->shard_count;
}

static bool parse_seconds(const char *text, double *seconds) {
    char *rest = NULL;
    *seconds = strtod(text, &rest);
    return rest != text && *rest == '\0' && isfinite(*seconds) && *seconds >= 0;
}

static bool parse_size(const char *text, size_t *bytes) {
    static const char UNITS[] = "KMGT";
    char *rest = NULL;
    double size = strtod(text, &rest);
    const char *unit = *rest == '\0' ? NULL : strchr(UNITS, toupper((unsigned char)*rest));
    if (unit != NULL) {
        size = ldexp(size, 10 * (int)(unit - UNITS + 1));
        rest += strcasecmp(rest + 1, "iB") == 0 ? 2 : 1;
    }
    bool is_valid =
        (*rest == '\0' || strcasecmp(rest, "B") == 0) && size >= 1 && size < (double)(SIZE_MAX / 2);
    *bytes = is_valid ? (size_t)size : 0;
    return is_valid;
}

static bool parse_notation(const char *text, Options *options) {
    options->notation_given = true;
    options->notation = strcmp(text, "brace") == 0 ? SEBRA_NOTATION_BRACE : SEBRA_NOTATION_ANGLE;
    return options->notation == SEBRA_NOTATION_BRACE || strcmp(text, "angle") == 0;
}

/* Returns what the value should have been, or NULL if it is fine. */
static const char *set_value(Options *options, OptionId id, const char *value) {
    switch (id) {
    case OPTION_ANSWERS:
        return parse_count(value, '\0', &options->answer_limit) ? NULL : "a positive integer";
    case OPTION_JOBS:
        return parse_count(value, '\0', &options->jobs) && options->jobs <= MAX_JOBS
                   ? NULL
                   : "an integer from 1 to 256";
    case OPTION_SHARD:
        return parse_shard(value, options) ? NULL : "I/N with I from 1 to N";
    case OPTION_TIMEOUT:
        return parse_seconds(value, &options->timeout) ? NULL : "a number of seconds";
    case OPTION_MEMORY:
        return parse_size(value, &options->memory) ? NULL : "a size such as 512M or 4G";
    case OPTION_NOTATION:
        return parse_notation(value, options) ? NULL : "angle or brace";
    case OPTION_JUNIT:
        options->junit = value;
        return NULL;
    default:
        strings_add(id == OPTION_GOAL ? &options->goals : &options->only, value);
        return NULL;
    }
}

static void set_switches(Options *options, const bool *given) {
    options->interactive = given[OPTION_INTERACTIVE];
    options->witness = given[OPTION_WITNESS];
    options->echo = given[OPTION_ECHO];
    options->stats = given[OPTION_STATS];
    options->json = given[OPTION_JSON];
    options->safe = given[OPTION_SAFE];
    options->tap = given[OPTION_TAP];
    options->verbose = given[OPTION_VERBOSE];
    options->help = given[OPTION_HELP];
    options->version = given[OPTION_VERSION];
    if (given[OPTION_ALL] && !given[OPTION_ANSWERS]) {
        options->answer_limit = SIZE_MAX;
    }
}

static bool is_script(const char *path) {
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (file == NULL) {
        return false;
    }
    char start[2] = {0};
    bool found = fread(start, 1, sizeof start, file) == sizeof start && memcmp(start, "#!", 2) == 0;
    fclose(file);
    return found;
}

static void add_operand(Options *options, const char *operand) {
    bool is_first = options->mode == MODE_RUN && options->files.count == 0;
    if (is_first && strcmp(operand, "test") == 0) {
        options->mode = MODE_TEST;
    } else if (is_first && strcmp(operand, "verify") == 0) {
        options->mode = MODE_VERIFY;
    } else if (options->mode == MODE_RUN && !is_first && !is_program_name(operand) &&
               is_script(options->files.items[0])) {
        strings_add(&options->arguments, operand);
    } else {
        strings_add(&options->files, operand);
        if (!options->notation_given && ends_with(operand, ".slog")) {
            options->notation = SEBRA_NOTATION_BRACE;
        }
    }
}

static bool check_together(const Options *options, const bool *given) {
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        /* These two only tune how work is shared, so a wrapper may pass them in any mode. */
        bool is_harmless = i == OPTION_JOBS || i == OPTION_VERBOSE;
        if (given[i] && (OPTIONS[i].modes & options->mode) == 0 && !is_harmless) {
            return refuse("--%s %s", OPTIONS[i].name,
                          options->mode == MODE_RUN    ? "is for 'sebra test' and 'sebra verify'"
                          : options->mode == MODE_TEST ? "does not go with 'sebra test'"
                                                       : "does not go with 'sebra verify'");
        }
    }
    if (options->json && options->tap) {
        return refuse("choose one of --json and --tap");
    }
    if (options->mode == MODE_TEST && options->files.count == 0) {
        return refuse("'sebra test' needs a file");
    }
    if (options->mode == MODE_VERIFY && options->files.count != 1) {
        return refuse("'sebra verify' takes one file");
    }
    return true;
}

static OptionId option_for(int code) {
    OptionId id = 0;
    while (id < OPTION_COUNT && code != OPTIONS[id].letter && code != FIRST_LONG + (int)id) {
        id++;
    }
    return id;
}

bool options_parse(Options *options, int argc, char **argv) {
    *options = (Options){.mode = MODE_RUN, .jobs = 1, .shard = 1, .shard_count = 1};
    struct option long_options[OPTION_COUNT + 1] = {{0}};
    /* Operands come in their place, and the messages are ours. */
    char letters[2 * OPTION_COUNT + 3] = "-:";
    for (size_t i = 0, end = strlen(letters); i < OPTION_COUNT; i++) {
        bool has_value = OPTIONS[i].argument != NULL;
        long_options[i] = (struct option){OPTIONS[i].name, has_value, NULL, FIRST_LONG + (int)i};
        if (OPTIONS[i].letter != 0) {
            letters[end] = OPTIONS[i].letter;
            letters[end + 1] = has_value ? ':' : '\0';
            end += 1 + has_value;
        }
    }
    bool given[OPTION_COUNT] = {false};
    for (int code, at = optind; (code = getopt_long(argc, argv, letters, long_options, NULL)) != -1;
         at = optind) {
        OptionId id = option_for(code);
        if (code == OPERAND) {
            add_operand(options, optarg);
            continue;
        }
        if (id == OPTION_COUNT) {
            return refuse(code == ':' ? "%s needs a value" : "unknown option %s", argv[at]);
        }
        given[id] = true;
        const char *wanted = OPTIONS[id].argument != NULL ? set_value(options, id, optarg) : NULL;
        if (wanted != NULL) {
            return refuse("--%s takes %s, not '%s'", OPTIONS[id].name, wanted, optarg);
        }
    }
    for (int i = optind; i < argc; i++) {
        strings_add(&options->arguments, argv[i]);
    }
    set_switches(options, given);
    return options->help || options->version || check_together(options, given);
}

void options_free(Options *options) {
    free((void *)options->files.items);
    free((void *)options->goals.items);
    free((void *)options->only.items);
    free((void *)options->arguments.items);
}
