#include "solver/smt/library.h"

#include "solver/smt/smt.h"
#include "term/memory.h"

#include <dlfcn.h>
#include <string.h>

static const char *const file_names[] = {"libz3.so.4", "libz3.so", "libz3.dylib"};

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
#define Z3_FUNCTION(name) {"Z3_" #name, offsetof(Z3Library, name)},
#include "solver/smt/functions.def"
};

static bool load(Z3Library *library) {
    /* Z3 has static objects that other engines may be using, so it is never unloaded. */
    for (size_t i = 0; i < COUNT_OF(file_names) && library->handle == NULL; i++) {
        library->handle = dlopen(file_names[i], RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    }
    if (library->handle == NULL) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        void *address = dlsym(library->handle, functions[i].name);
        if (address == NULL) {
            return false;
        }
        memcpy((char *)library + functions[i].offset, &address, sizeof address);
    }
    library->toggle_warning_messages(false);
    return true;
}

const Z3Library *smt_library(Engine *e) {
    if (e->smt == NULL) {
        e->smt = memory_alloc(e, sizeof *e->smt);
        if (!load(e->smt)) {
            smt_free(e);
        }
    }
    return e->smt;
}

void smt_free(Engine *e) {
    if (e->smt != NULL && e->smt->handle != NULL) {
        dlclose(e->smt->handle);
    }
    memory_free(e, e->smt, sizeof *e->smt);
    e->smt = NULL;
}
