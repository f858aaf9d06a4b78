/* The command line. */
#ifndef SEBRA_OPTIONS_H
#define SEBRA_OPTIONS_H

#include "sebra.h"

#define MAX_JOBS 256

typedef enum { MODE_RUN = 1, MODE_TEST = 2, MODE_VERIFY = 4 } Mode;

typedef struct {
    const char **items;
    size_t count;
} Strings;

typedef struct {
    Mode mode;
    Strings files, goals, only;
    Strings arguments; /* for the program */
    bool interactive, json, tap, witness, stats, safe, echo, verbose, help, version;
    size_t answer_limit; /* 0 if none was given; SIZE_MAX for all */
    double timeout;      /* 0 for none */
    size_t memory;       /* 0 for the default */
    size_t jobs;
    size_t shard, shard_count; /* counted from 1 */
    sebra_notation notation;
    bool notation_given;
    const char *junit; /* a path, or NULL */
} Options;

/* False, after a message, if the command line is wrong. The options point into `argv`. */
bool options_parse(Options *options, int argc, char **argv);
void options_free(Options *options);
void options_print_help(void);

/* Whether a file's name ends in .clp, .slog or .pl. */
bool is_program_name(const char *name);

#endif
