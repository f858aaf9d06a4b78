#include "verify/spec.h"

#include "term/unify.h"
#include "term/walk.h"
#include "verify/infer.h"

static const char *const role_names[] = {"axiom", "invariant", "initial", "operation", "theorem"};

static void complain(Reporter *reporter, Severity severity, const SourceClause *clause,
                     Term subject, const char *what) {
    Text text = {0};
    describe_term(reporter->e, &text, subject, clause->names);
    text_printf(reporter->e, &text, " %s", what);
    report(reporter, severity, clause, &text);
}

/* The machine's variable that a name stands for, or NO_TERM. A leading underscore, which only
 * silences the warning about singletons, makes no difference. */
static Term variable_named(const Spec *spec, Term name, Role role) {
    Slice text = atom_text(spec->e, name);
    Term bare = text.bytes[0] == '_' ? atom_intern(spec->e, text.bytes + 1, text.length - 1) : name;
    for (size_t i = 0; i < spec->variable_count; i++) {
        if (spec->variables[i].name == name || spec->variables[i].name == bare) {
            return spec->variables[i].before;
        }
    }
    for (size_t i = 0; i < spec->variable_count; i++) {
        const SpecVariable *variable = &spec->variables[i];
        if (variable->primed_name == bare && (role == ROLE_OPERATION || role == ROLE_THEOREM)) {
            return variable->after;
        }
        if (variable->primed_name == bare && role == ROLE_INITIAL) {
            return variable->before; /* Z primes the initial state */
        }
    }
    return NO_TERM;
}

static void add_variable(Spec *spec, Term name, bool is_state, size_t *capacity) {
    Engine *e = spec->e;
    if (spec->variable_count == *capacity) {
        spec->variables = scratch_grow(e, spec->variables, capacity, sizeof(SpecVariable));
    }
    Text primed = {0};
    text_printf(e, &primed, "%s_", atom_text(e, name).bytes);
    spec->variables[spec->variable_count++] =
        (SpecVariable){name, is_state ? atom_new(e, text_string(&primed)) : NO_TERM, var_new(e),
                       var_new(e), var_new(e)};
}

static void read_variables(Spec *spec, Reporter *reporter, bool is_state, size_t *capacity) {
    Engine *e = spec->e;
    SourceClauses facts = program_facts(e, is_state ? "variables" : "parameters", 1);
    for (size_t f = 0; f < facts.count; f++) {
        const SourceClause *fact = &facts.items[f];
        TermVec vars = {0};
        bool is_proper = list_collect(e, arg(fact->head, 0), &vars) == NIL;
        for (size_t i = 0; i < vars.count && is_proper; i++) {
            Term name = clause_name_of(fact, vars.items[i]);
            is_proper = name != NO_TERM;
            if (is_proper && variable_named(spec, name, ROLE_AXIOM) != NO_TERM) {
                complain(reporter, SEVERITY_WARNING, fact, vars.items[i], "is declared twice");
            } else if (is_proper) {
                add_variable(spec, name, is_state, capacity);
            }
        }
        if (!is_proper) {
            complain(reporter, SEVERITY_ERROR, fact, fact->head, "needs a list of named variables");
        }
    }
}

static bool is_after(const Spec *spec, Term var) {
    for (size_t i = 0; i < spec->variable_count; i++) {
        if (spec->variables[i].after == var) {
            return true;
        }
    }
    return false;
}

/* The name of an argument, unless it has none or repeats an earlier one. */
static Term argument_name(const SourceClause *clause, size_t position) {
    Term argument = arg(clause->head, position);
    for (size_t i = 0; i < position; i++) {
        if (arg(clause->head, i) == argument) {
            return NO_TERM;
        }
    }
    return is_var(argument) ? clause_name_of(clause, argument) : NO_TERM;
}

/* The machine's variable that the clauses name at a position, or NO_TERM. */
static Term named_argument(const Spec *spec, Reporter *reporter, const Part *part,
                           size_t position) {
    Term chosen = NO_TERM;
    for (size_t i = 0; i < part->clauses.count; i++) {
        const SourceClause *clause = &part->clauses.items[i];
        Term name = argument_name(clause, position);
        Term var = name == NO_TERM ? NO_TERM : variable_named(spec, name, part->role);
        if (chosen == NO_TERM || (is_after(spec, var) && !is_after(spec, chosen))) {
            chosen = var;
        } else if (var != NO_TERM && var != chosen &&
                   is_after(spec, var) == is_after(spec, chosen)) {
            complain(reporter, SEVERITY_ERROR, clause, arg(clause->head, position),
                     "stands where an earlier clause has another of the machine's variables");
        }
    }
    return chosen;
}

/* An argument such as [Known,Birthday], made of the machine's variables alone; or NO_TERM. */
static Term structured_argument(const Spec *spec, const Part *part, size_t position) {
    Engine *e = spec->e;
    const SourceClause *clause = &part->clauses.items[0];
    Term argument = arg(clause->head, position);
    TermVec vars = {0};
    TermVec values = {0};
    term_variables(e, argument, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Term name = clause_name_of(clause, vars.items[i]);
        vec_push(e, &values, name == NO_TERM ? NO_TERM : variable_named(spec, name, part->role));
        if (values.items[i] == NO_TERM) {
            return NO_TERM;
        }
    }
    return is_var(argument) || vars.count == 0 || part->clauses.count > 1
               ? NO_TERM
               : term_substitute(e, argument, vars.items, values.items, vars.count);
}

static Term own_argument(const Spec *spec, Reporter *reporter, const Part *part, size_t position,
                         TermVec *own) {
    Engine *e = spec->e;
    Term var = var_new(e);
    for (size_t i = 0; i < part->clauses.count; i++) {
        const SourceClause *clause = &part->clauses.items[i];
        Term name = argument_name(clause, position);
        if (name == NO_TERM) {
            continue;
        }
        vec_push(e, own, MAKE(e, ATOM(equal), name, var));
        if (part->role <= ROLE_INVARIANT && atom_text(e, name).bytes[0] != '_') {
            complain(reporter, SEVERITY_WARNING, clause, arg(clause->head, position),
                     "is neither a state variable nor a parameter, so it stands for a constant "
                     "that no other predicate sees");
        }
        break;
    }
    return var;
}

static void build_goal(const Spec *spec, Reporter *reporter, Part *part) {
    Engine *e = spec->e;
    Functor functor = functor_of(part->clauses.items[0].head);
    TermVec arguments = {0};
    TermVec own = {0};
    for (size_t i = 0; i < functor_arity(functor); i++) {
        Term argument = named_argument(spec, reporter, part, i);
        argument = argument != NO_TERM ? argument : structured_argument(spec, part, i);
        vec_push(e, &arguments,
                 argument != NO_TERM ? argument : own_argument(spec, reporter, part, i, &own));
    }
    part->goal = compound_new(e, functor, arguments.items);
    part->own = list_new(e, own.items, own.count, NIL);
}

/* Of the predicates with this name, the first that follows the declaration, or else the last. */
static SourceClauses clauses_named(Engine *e, const TermVec *predicates, const SourceClause *fact) {
    SourceClauses chosen = {0};
    bool follows = false;
    for (size_t i = 0; i < predicates->count; i++) {
        if (functor_name(predicates->items[i]) == arg(fact->head, 0)) {
            SourceClauses clauses = program_clauses(e, predicates->items[i]);
            const SourceClause *first = &clauses.items[0];
            bool is_later = first->file == fact->file && first->line >= fact->line;
            if (!follows || (is_later && first->line < chosen.items[0].line)) {
                chosen = clauses;
                follows = is_later;
            }
        }
    }
    return chosen;
}

static bool has_part(const Spec *spec, Role role, Functor functor) {
    for (size_t i = 0; i < spec->part_count; i++) {
        if (spec->parts[i].role == role && functor_of(spec->parts[i].goal) == functor) {
            return true;
        }
    }
    return false;
}

static void read_parts(Spec *spec, Reporter *reporter) {
    Engine *e = spec->e;
    TermVec predicates = program_predicates(e);
    size_t capacity = 0;
    for (Role role = ROLE_AXIOM; role <= ROLE_THEOREM; role++) {
        SourceClauses facts = program_facts(e, role_names[role], 1);
        for (size_t i = 0; i < facts.count; i++) {
            const SourceClause *fact = &facts.items[i];
            Part part = {role, arg(fact->head, 0), NIL, NIL, clauses_named(e, &predicates, fact)};
            if (part.clauses.count == 0) {
                complain(reporter, SEVERITY_ERROR, fact, fact->head,
                         "names no predicate of the program");
            } else if (!has_part(spec, role, functor_of(part.clauses.items[0].head))) {
                build_goal(spec, reporter, &part);
                if (spec->part_count == capacity) {
                    spec->parts = scratch_grow(e, spec->parts, &capacity, sizeof(Part));
                }
                spec->parts[spec->part_count++] = part;
            }
        }
    }
}

static Term name_of(const Spec *spec, Term var) {
    for (size_t i = 0; i < spec->variable_count; i++) {
        const SpecVariable *variable = &spec->variables[i];
        if (variable->before == var || variable->after == var) {
            return variable->before == var ? variable->name : variable->primed_name;
        }
    }
    return NO_TERM;
}

static void report_disagreement(const Spec *spec, Reporter *reporter, const Part *part,
                                const TypeFault *fault) {
    Engine *e = spec->e;
    Term name = name_of(spec, fault->term);
    if (name == NO_TERM) {
        return; /* the check of the clause finds it */
    }
    Text text = {0};
    text_add(e, &text, "type error in ");
    describe_predicate(e, &text, functor_of(part->goal));
    text_printf(e, &text, ": %s is declared ", atom_text(e, name).bytes);
    describe_type(e, &text, fault->expected);
    text_add(e, &text, " here, but has type ");
    describe_type(e, &text, fault->found);
    text_add(e, &text, " elsewhere in the machine");
    report(reporter, SEVERITY_ERROR, &part->clauses.items[0], &text);
}

/* A variable has one type in the whole machine, before and after. */
static void type_variables(Spec *spec, Reporter *reporter) {
    Inference inference = {.types = &spec->types};
    for (size_t i = 0; i < spec->variable_count; i++) {
        infer_expect(&inference, spec->variables[i].before, spec->variables[i].type);
        infer_expect(&inference, spec->variables[i].after, spec->variables[i].type);
    }
    for (size_t i = 0; i < spec->part_count; i++) {
        const Part *part = &spec->parts[i];
        Term signature = types_signature(&spec->types, functor_of(part->goal));
        if (signature != NO_TERM) {
            infer_arguments(&inference, part->goal, signature);
        }
        for (size_t f = 0; f < inference.fault_count; f++) {
            report_disagreement(spec, reporter, part, &inference.faults[f]);
        }
        inference.fault_count = 0;
    }
}

void spec_read(Spec *spec, Reporter *reporter) {
    *spec = (Spec){.e = reporter->e, .not_bags = ATOM(truth)};
    size_t capacity = 0;
    types_read(&spec->types, reporter);
    read_variables(spec, reporter, false, &capacity);
    read_variables(spec, reporter, true, &capacity);
    read_parts(spec, reporter);
    type_variables(spec, reporter);
}

bool part_changes(const Spec *spec, const Part *part, const SpecVariable *variable) {
    return occurs_in(spec->e, variable->after, part->goal);
}

Term invariant_after(const Spec *spec, const Part *invariant, const Part *operation) {
    TermVec before = {0};
    TermVec after = {0};
    for (size_t i = 0; i < spec->variable_count; i++) {
        if (part_changes(spec, operation, &spec->variables[i])) {
            vec_push(spec->e, &before, spec->variables[i].before);
            vec_push(spec->e, &after, spec->variables[i].after);
        }
    }
    return term_substitute(spec->e, invariant->goal, before.items, after.items, before.count);
}
