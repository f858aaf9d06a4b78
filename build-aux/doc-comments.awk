# Understands the heading of a doc comment in stdlib/. The forms are
#
#   %! name(+A, -B)     %! name     %! name(+A)//     %! name/2     %! name//1
#   %! ?X op ?Y         %! op :Goal
#
# each with an optional " is det" or the like. The name may be quoted.

# Sets `name` and `arity` from a heading line.
function parse_heading(line,    words, count, rest) {
    sub(/^%![ \t]*/, "", line)
    sub(/ is (det|semidet|nondet|multi|failure)\.?[ \t]*$/, "", line)
    sub(/\.?[ \t]*$/, "", line)
    count = split(line, words, " ")
    if (count == 3 && is_parameter(words[1]) && is_parameter(words[3])) {
        name = words[2]
        arity = 2
        return
    }
    if (count == 2 && words[1] !~ /\(/ && is_parameter(words[2])) {
        name = words[1]
        arity = 1
        return
    }
    if (match(line, /^'[^']*'/)) {
        name = substr(line, 2, RLENGTH - 2)
        gsub(/\\\\/, "\\", name)
    } else if (match(line, /^[a-z][A-Za-z0-9_]*/) || match(line, /^[^(]+/)) {
        name = substr(line, 1, RLENGTH)
    }
    rest = substr(line, RLENGTH + 1)
    arity = rest ~ /^\(/ ? count_arguments(rest) : 0
    if (rest ~ /^\/\/?[0-9]+$/) {
        arity = substr(rest, rest ~ /^\/\// ? 3 : 2) + 0
    }
    if (rest ~ /\/\/[0-9]*$/) {
        arity += 2
    }
}

function is_parameter(word) {
    return word ~ /^[-+?:@]*[A-Z][A-Za-z0-9_]*$/
}

function count_arguments(text,    i, c, depth, count) {
    count = 1
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        if (c ~ /[[({]/) {
            depth++
        } else if (c ~ /[])}]/) {
            depth--
        } else if (c == "," && depth == 1) {
            count++
        }
    }
    return count
}

# stdlib/builtin/terms.clp is the library builtin/terms.
function library_name(path) {
    sub(/^stdlib\//, "", path)
    sub(/\.clp$/, "", path)
    return path
}
