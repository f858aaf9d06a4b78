/* Files, processes and the environment: all that safe mode refuses. */
#include "builtin/io/streams.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

/* `status` is what a system call returned. */
static bool check(Engine *e, int status, const char *action, const char *kind, Term name) {
    if (status != 0) {
        throw_file_error(e, action, kind, name, errno);
    }
    return true;
}

static bool get_variable(Engine *e, const Term *args) {
    const char *value = getenv(need_path(e, args[0]));
    return value != NULL && unify(e, args[1], atom_new(e, value));
}

static bool set_variable(Engine *e, const Term *args) {
    int status = setenv(need_path(e, args[0]), need_path(e, args[1]), 1);
    return check(e, status, "modify", "environment_variable", args[0]);
}

static bool unset_variable(Engine *e, const Term *args) {
    return check(e, unsetenv(need_path(e, args[0])), "modify", "environment_variable", args[0]);
}

/* A time-out or an interrupt must not leave the child behind. */
static void end_child(void *data) {
    const pid_t *child = data;
    if (*child > 0) {
        kill(*child, SIGKILL);
        waitpid(*child, NULL, 0);
    }
}

/* The exit status; for a command that a signal ended, 128 more than the signal, as in a shell. */
static int run_shell(Engine *e, Term command) {
    char *words[] = {"sh", "-c", (char *)need_path(e, command), NULL};
    streams_flush_files(e);
    stream_flush(e, e->builtins->streams->standard[ID_USER_OUTPUT]);
    pid_t *child = scratch_zeroed(e, 1, sizeof *child);
    scratch_defer(e, end_child, child);
    int error_number = posix_spawn(child, "/bin/sh", NULL, NULL, words, environ);
    if (error_number != 0) {
        *child = 0;
        throw_file_error(e, "run", "command", command, error_number);
    }
    int status = 0;
    pid_t ended;
    while ((ended = waitpid(*child, &status, WNOHANG)) == 0) {
        engine_check_stop(e);
        nanosleep(&(struct timespec){0, 1000000}, NULL);
    }
    *child = 0;
    check(e, ended < 0, "run", "command", command);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static bool shell1(Engine *e, const Term *args) {
    return run_shell(e, args[0]) == 0;
}

static bool shell2(Engine *e, const Term *args) {
    return unify(e, args[1], small_new(run_shell(e, args[0])));
}

static bool exists_file(Engine *e, const Term *args) {
    struct stat status;
    return stat(need_path(e, args[0]), &status) == 0 && S_ISREG(status.st_mode);
}

static bool exists_directory(Engine *e, const Term *args) {
    struct stat status;
    return stat(need_path(e, args[0]), &status) == 0 && S_ISDIR(status.st_mode);
}

static bool size_file(Engine *e, const Term *args) {
    struct stat status;
    check(e, stat(need_path(e, args[0]), &status), "inspect", "file", args[0]);
    return unify(e, args[1], integer_new(e, status.st_size));
}

static bool delete_file(Engine *e, const Term *args) {
    return check(e, unlink(need_path(e, args[0])), "delete", "file", args[0]);
}

static bool rename_file(Engine *e, const Term *args) {
    int status = rename(need_path(e, args[0]), need_path(e, args[1]));
    return check(e, status, "rename", "file", args[0]);
}

static bool make_directory(Engine *e, const Term *args) {
    return check(e, mkdir(need_path(e, args[0]), 0777), "create", "directory", args[0]);
}

static bool delete_directory(Engine *e, const Term *args) {
    return check(e, rmdir(need_path(e, args[0])), "delete", "directory", args[0]);
}

static void close_directory(void *data) {
    DIR **directory = data;
    if (*directory != NULL) {
        closedir(*directory);
    }
}

static bool directory_files(Engine *e, const Term *args) {
    DIR **directory = scratch_zeroed(e, 1, sizeof(DIR *));
    scratch_defer(e, close_directory, directory);
    *directory = opendir(need_path(e, args[0]));
    if (*directory == NULL) {
        throw_file_error(e, "open", "directory", args[0], errno);
    }
    TermVec names = {0};
    for (const struct dirent *entry; (entry = readdir(*directory)) != NULL;) {
        vec_push(e, &names, atom_new(e, entry->d_name));
    }
    names.count = sort_distinct(e, names.items, names.count);
    return unify(e, args[1], list_new(e, names.items, names.count, NIL));
}

static bool working_directory(Engine *e, const Term *args) {
    char path[PATH_MAX];
    check(e, getcwd(path, sizeof path) == NULL, "inspect", "directory", atom_new(e, "."));
    Text old = {0};
    text_printf(e, &old, "%s%s", path, path[1] == '\0' ? "" : "/");
    Term next = args[1];
    return unify_text(e, args[0], text_slice(&old), AS_ATOM) &&
           check(e, chdir(need_path(e, deref(next))), "enter", "directory", deref(next));
}

/* The file is created, so that no other process can take its name. */
static bool tmp_file(Engine *e, const Term *args) {
    const char *directory = getenv("TMPDIR");
    Text path = {0};
    text_printf(e, &path, "%s/sebra_%s_XXXXXX",
                directory != NULL && *directory != '\0' ? directory : "/tmp",
                need_path(e, args[0]));
    int descriptor = mkstemp(path.bytes);
    check(e, descriptor < 0 ? -1 : close(descriptor), "create", "file", args[0]);
    return unify(e, args[1], text_as(e, text_slice(&path), AS_ATOM));
}

void builtin_define_system(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"getenv", 2, get_variable, BUILTIN_UNSAFE},
        {"setenv", 2, set_variable, BUILTIN_UNSAFE},
        {"unsetenv", 1, unset_variable, BUILTIN_UNSAFE},
        {"shell", 1, shell1, BUILTIN_UNSAFE},
        {"shell", 2, shell2, BUILTIN_UNSAFE},
        {"exists_file", 1, exists_file, BUILTIN_UNSAFE},
        {"exists_directory", 1, exists_directory, BUILTIN_UNSAFE},
        {"size_file", 2, size_file, BUILTIN_UNSAFE},
        {"delete_file", 1, delete_file, BUILTIN_UNSAFE},
        {"rename_file", 2, rename_file, BUILTIN_UNSAFE},
        {"make_directory", 1, make_directory, BUILTIN_UNSAFE},
        {"delete_directory", 1, delete_directory, BUILTIN_UNSAFE},
        {"directory_files", 2, directory_files, BUILTIN_UNSAFE},
        {"working_directory", 2, working_directory, BUILTIN_UNSAFE},
        {"tmp_file", 2, tmp_file, BUILTIN_UNSAFE},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
