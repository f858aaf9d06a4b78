# Turns the files of stdlib/ into the tables of lib/builtin/load/stdlib.h.

function c_string(text,    result) {
    while (match(text, /["?\\]/)) {
        result = result substr(text, 1, RSTART - 1) "\\" substr(text, RSTART, 1)
        text = substr(text, RSTART + 1)
    }
    return result text
}

BEGIN {
    print "/* Made from stdlib/ by build-aux/embed.awk. */"
    print "#include \"builtin/load/stdlib.h\""
    print "const LibraryFile library_files[] = {"
}

FNR == 1 {
    printf "%s{\"%s\",\n", files++ ? "}," : "", library_name(FILENAME)
    offset = 0
}

/^%!/ {
    parse_heading($0)
    entries[entry_count++] = sprintf("{\"%s\", %d, %d, %d},", c_string(name), arity, files - 1, offset)
    if (length(name) > longest) {
        longest = length(name)
    }
}

{
    printf "\"%s\\n\"\n", c_string($0)
    offset += length($0) + 1
}

END {
    printf "}};\nconst size_t library_file_count = %d;\n", files
    printf "_Static_assert(%d < LIBRARY_NAME_SIZE, \"a doc comment's heading is too long\");\n", longest
    print "const LibraryEntry library_entries[] = {"
    for (i = 0; i < entry_count; i++) {
        print entries[i]
    }
    printf "};\nconst size_t library_entry_count = %d;\n", entry_count
}
