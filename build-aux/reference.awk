# Turns the doc comments of stdlib/ into the library reference.

function emit(text) {
    body = body text "\n"
}

function anchor(heading) {
    heading = tolower(heading)
    gsub(/[^a-z0-9_ -]/, "", heading)
    gsub(/ /, "-", heading)
    return heading
}

# Outside code spans, Markdown would take these characters for mark-up.
function prose(text,    i, c, result) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        if (c == "`") {
            in_code = !in_code
        }
        result = result (!in_code && index("<*\\", c) ? "\\" : "") c
    }
    return result
}

FNR == 1 {
    title = $0
    sub(/^%+ */, "", title)
    sub(/\.$/, "", title)
    state = "outside"
    topic = library_name(FILENAME)
    sub(/.*\//, "", topic)
}

/^%!/ {
    if (title != "") {
        contents = contents sprintf("| [%s](#%s) | `help(%s).` |\n", title, anchor(title), topic)
        emit("\n## " title "\n")
        title = ""
    }
    heading = $0
    sub(/^%![ \t]*/, "", heading)
    emit((state == "heading" ? "  " : "- ") "`" heading "`\\")
    state = "heading"
    in_code = 0
    next
}

/^%/ && state != "outside" {
    text = $0
    sub(/^%[ \t]*/, "", text)
    emit(text == "" ? "" : "  " prose(text))
    state = "text"
    next
}

{
    state = "outside"
}

END {
    print "# Library reference\n"
    print "Every predicate here is available without loading anything. `help(Name).` shows the same text at"
    print "the prompt. `make docs` writes this page from the doc comments in `stdlib/`.\n"
    print "In a heading, `+` marks an input, `-` an output, `?` either, and `:` a goal.\n"
    printf "| topic | at the prompt |\n|---|---|\n%s%s", contents, body
}
