/* Reading a text clause by clause, and sending each clause where it belongs. */
#include "builtin/load/loader.h"

#include "builtin/builtin.h"
#include "builtin/tools/unit_tests.h"
#include "engine/machine.h"
#include "read/dcg.h"
#include "solver/formula/formula.h"
#include "term/heap.h"

typedef struct {
    ReadClause read;
    const char *file;
    Reader start;
    Slice source;
    bool is_doubtful;
} Item;

static Place place_of(const char *file, const Diagnostic *diagnostic) {
    return (Place){file, diagnostic->location, diagnostic->excerpt};
}

static Place start_of(Engine *e, const char *file, const ReadClause *clause) {
    Diagnostic start = clause_diagnostic(e, clause, clause->location, "");
    return place_of(file, &start);
}

static void warn(Engine *e, Place place, const char *text) {
    message_send(e, &(Message){SEVERITY_WARNING, OUTCOME_TRUE, place, text});
}

static void report_error(Engine *e, Place place, const char *text) {
    message_send(e, &(Message){SEVERITY_ERROR, OUTCOME_ERROR, place, text});
}

static Term translate_grammar(Engine *e, Term t) {
    return functor_of(t) == FUNCTOR(grammar_rule, 2) ? dcg_translate_rule(e, t) : t;
}

TermVec likely_slips(Engine *e, Term clause, Term names) {
    TermVec warnings = {0};
    formula_warnings(e, clause, names, &warnings);
    return warnings;
}

/* Reads the clause again, since only now is it worth knowing where its parts are. */
static void warn_of_slips(Engine *e, const char *file, Reader start) {
    ReadClause clause;
    start.options.locations = true;
    if (read_clause(e, &start, &clause) != READ_TERM) {
        return;
    }
    Term names = clause_variable_names(e, &clause, false);
    TermVec warnings = likely_slips(e, translate_grammar(e, clause.term), names);
    for (size_t i = 0; i < warnings.count; i++) {
        Location location = clause_locate(&clause, pair_key(warnings.items[i]));
        Diagnostic at = clause_diagnostic(e, &clause, location, "");
        warn(e, place_of(file, &at), string_text(pair_value(warnings.items[i])).bytes);
    }
}

/* A rule is only noted, since the rest of the file may yet define its own size/2 or sum/2. */
static void look_for_slips(Engine *e, Item *item, Term t) {
    if (likely_slips(e, t, clause_variable_names(e, &item->read, false)).count == 0) {
        return;
    }
    item->is_doubtful = functor_of(t) == FUNCTOR(neck, 2);
    if (!item->is_doubtful) {
        warn_of_slips(e, item->file, item->start);
    }
}

Term expand_term(Engine *e, Term t) {
    Functor hook = e->loader->term_expansion;
    if (is_var(t) || database_find(e, SPACE_USER, hook) == NULL) {
        return translate_grammar(e, t);
    }
    Term expanded = var_new(e);
    if (!machine_once(e, compound_new(e, hook, (Term[]){t, expanded}))) {
        return translate_grammar(e, t);
    }
    if (!is_cons(deref(expanded))) {
        return translate_grammar(e, deref(expanded));
    }
    TermVec terms = list_items(e, deref(expanded));
    for (size_t i = 0; i < terms.count; i++) {
        terms.items[i] = translate_grammar(e, terms.items[i]);
    }
    return list_new(e, terms.items, terms.count, NIL);
}

static Goal goal_of(Engine *e, const Item *item, Term directive) {
    return (Goal){arg(directive, 0), clause_variable_names(e, &item->read, false),
                  start_of(e, item->file, &item->read), item->source};
}

/* Older {log} files write their type declarations as directives. */
static Term declaration_as_fact(Engine *e, Term t) {
    Term goal = functor_of(t) == FUNCTOR(neck, 1) ? arg(t, 0) : NIL;
    if (is_named(e, goal, "dec_type", 2)) {
        return MAKE(e, atom_new(e, "def_type"), arg(goal, 0), arg(goal, 1));
    }
    bool declares = is_named(e, goal, "def_type", 2) || is_named(e, goal, "dec_p_type", 1) ||
                    is_named(e, goal, "dec_pp_type", 1);
    return declares ? goal : t;
}

/* What is left when a full stop was typed in place of `:-` or `&`. It is an error in Prolog, but
 * {log} loads such a file, so with its connectives it only draws a warning. */
static bool skip_headless_body(Engine *e, const Item *item, Functor functor) {
    static const char TEXT[] = "these goals have no head and are left out: does the clause before "
                               "them end in `.` by mistake, in place of `:-` or a connective?";
    if (functor == FUNCTOR(ampersand, 2) || functor == FUNCTOR(or, 2)) {
        warn(e, start_of(e, item->file, &item->read), TEXT);
        return true;
    }
    if (functor == FUNCTOR(comma, 2)) {
        report_error(e, start_of(e, item->file, &item->read), TEXT);
        return true;
    }
    return false;
}

static void accept_term(Engine *e, Item *item, Term t) {
    t = declaration_as_fact(e, t);
    Functor functor = functor_of(t);
    if (skip_headless_body(e, item, functor)) {
        return;
    }
    if (functor == FUNCTOR(neck, 2) || functor == FUNCTOR(neck, 1) ||
        functor == FUNCTOR(query, 1)) {
        look_for_slips(e, item, t);
    }
    if (functor == FUNCTOR(query, 1) && e->loader->host.query != NULL) {
        Goal goal = goal_of(e, item, t);
        e->loader->host.query(e, &goal);
    } else if (functor == FUNCTOR(query, 1) || functor == FUNCTOR(neck, 1)) {
        Goal goal = goal_of(e, item, t);
        directive_handle(e, &goal);
    } else {
        Term names = clause_variable_names(e, &item->read, false);
        Place place = {item->file, item->read.location, NULL};
        if (!tests_take_clause(e, t, names, &place)) {
            define_clause(e, t, names, &place);
        }
    }
}

/* A variable may well occur just once in a query or a declaration. */
static void pass_on_reader_warnings(Engine *e, const Item *item, Term t) {
    if (item->read.warning_count == 0 || functor_of(t) == FUNCTOR(query, 1) ||
        is_declaration(e, functor_of(declaration_as_fact(e, t)))) {
        return;
    }
    for (size_t i = 0; i < item->read.warning_count; i++) {
        const Diagnostic *warning = &item->read.warnings[i];
        warn(e, place_of(item->file, warning), warning->message);
    }
}

static void accept_item(Engine *e, void *data) {
    Item *item = data;
    Term t = deref(item->read.term);
    if (functor_of(t) == FUNCTOR(neck, 1)) {
        Goal goal = goal_of(e, item, t);
        if (directive_is_conditional(e, &goal)) {
            return;
        }
    }
    if (e->loader->load->skipped_from != 0) {
        return;
    }
    pass_on_reader_warnings(e, item, t);
    Term expanded = expand_term(e, t);
    if (expanded == t || (!is_cons(expanded) && expanded != NIL)) {
        accept_term(e, item, expanded);
        return;
    }
    TermVec terms = list_items(e, expanded);
    for (size_t i = 0; i < terms.count; i++) {
        accept_term(e, item, terms.items[i]);
    }
}

/* An error in one clause is reported, and does not stop the others from loading. */
static void accept_or_report(Engine *e, Item *item) {
    e->loader->load->location = item->read.location;
    if (engine_protect(e, accept_item, item)) {
        return;
    }
    if (e->escape != ESCAPE_ERROR || e->ball == e->memory_error) {
        engine_escape(e, e->escape, e->ball);
    }
    Text text = {0};
    describe_exception(e, &text, e->ball);
    report_error(e, start_of(e, item->file, &item->read), text_string(&text));
}

static void report_syntax_error(Engine *e, const Item *item) {
    Load *load = e->loader->load;
    if (load->skipped_from == 0) {
        load->consulted->syntax_errors++;
        report_error(e, place_of(item->file, &item->read.error),
                     syntax_error_text(e, item->read.error.message));
    }
}

typedef struct {
    Reader reader;
    const char *file;
    Mark mark;
} Reading;

/* False at the end of the text. */
static bool read_item(Engine *e, Reader *reader, Item *item) {
    reader->options.double_quotes = builtin_flags(e)->double_quotes;
    item->start = *reader;
    ReadStatus status = read_clause(e, reader, &item->read);
    size_t start = item->start.offset;
    item->source = (Slice){reader->text.bytes + start, reader->offset - start};
    if (status == READ_ERROR) {
        report_syntax_error(e, item);
        return true;
    }
    if (status == READ_END || item->read.term == ATOM(end_of_file)) {
        return false;
    }
    accept_or_report(e, item);
    return true;
}

static void read_to_end(Engine *e, void *data) {
    Reading *reading = data;
    Reader *doubtful = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (bool more = true; more;) {
        engine_poll(e);
        ScratchMark scratch = scratch_mark(e);
        Item item = {.file = reading->file};
        more = read_item(e, &reading->reader, &item);
        mark_rewind(e, &reading->mark);
        scratch_release(e, scratch);
        if (item.is_doubtful) {
            doubtful = count < capacity ? doubtful
                                        : scratch_grow(e, doubtful, &capacity, sizeof *doubtful);
            doubtful[count++] = item.start;
        }
    }
    for (size_t i = 0; i < count; i++) {
        warn_of_slips(e, reading->file, doubtful[i]);
    }
}

void load_clauses(Engine *e, Slice text) {
    const Load *load = e->loader->load;
    Reading reading = {reader_new(text, (ReadOptions){.warnings = true}),
                       atom_text(e, load->source->name).bytes, mark_open(e)};
    if (!engine_protect(e, read_to_end, &reading)) {
        escape_past_mark(e, &reading.mark);
    }
    mark_close(e, &reading.mark);
    if (load->open_conditions > 0) {
        report_error(e, (Place){reading.file, reading.reader.location, NULL},
                     "the file ends before `:- endif.`");
    }
}
