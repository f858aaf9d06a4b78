/* The text of stdlib/ and an index of its doc comments. The build makes these tables. */
#ifndef SEBRA_BUILTIN_LOAD_STDLIB_H
#define SEBRA_BUILTIN_LOAD_STDLIB_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name; /* "lists". Those that begin with "builtin/" hold only documentation. */
    const char *text;
} LibraryFile;

#define LIBRARY_NAME_SIZE 48

/* One `%!` line. It holds no pointer, so that start-up has nothing to relocate. */
typedef struct {
    char name[LIBRARY_NAME_SIZE];
    uint16_t arity, file;
    uint32_t offset; /* of the line in the file's text */
} LibraryEntry;

extern const LibraryFile library_files[];
extern const size_t library_file_count;
extern const LibraryEntry library_entries[];
extern const size_t library_entry_count;

#endif
