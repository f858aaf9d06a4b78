/* The syntax tree becomes a term. What brackets mean depends on where they stand, so a node is
 * given its shape on the way down, and its term is made on the way up, from the work stack. */
#include "read/syntax.h"
#include "term/collection.h"

typedef enum {
    PLACE_PLAIN,
    PLACE_ELEMENT, /* (X,Y) is a pair */
    PLACE_GRAMMAR  /* braces hold goals */
} Place;

typedef enum { SHAPE_SAME, SHAPE_COMPOUND, SHAPE_PAIR, SHAPE_LIST, SHAPE_SET, SHAPE_BAG } Shape;

typedef struct {
    Node *node;
    Node *child; /* the next to visit */
    uint32_t count, visited;
    Place place;
    Shape shape;
    bool has_tail; /* the last child is the tail */
} Frame;

typedef struct {
    Syntax *syntax;
    ReadClause *clause;
    Frame *frames;
    size_t depth, frame_capacity, variable_capacity;
    WordMap variable_numbers; /* from a name to its place in the clause's variables, from 1 */
} Builder;

static void note_offset(Builder *b, Term key, const Node *node) {
    if (b->syntax->options.locations && map_get(&b->clause->offsets, key) == 0) {
        map_put(b->syntax->e, &b->clause->offsets, key, (Term)node->start + 1);
    }
}

static Term variable(Builder *b, const Node *node) {
    Engine *e = b->syntax->e;
    ReadClause *clause = b->clause;
    if (node->end - node->start == 1 && b->syntax->text.bytes[node->start] == '_') {
        return var_new(e);
    }
    size_t number = map_get(&b->variable_numbers, node->value);
    if (number == 0) {
        if (clause->variable_count == b->variable_capacity) {
            clause->variables =
                scratch_grow(e, clause->variables, &b->variable_capacity, sizeof(NamedVariable));
        }
        clause->variables[clause->variable_count] =
            (NamedVariable){node->value, var_new(e), 0, node->start};
        number = ++clause->variable_count;
        map_put(e, &b->variable_numbers, node->value, number);
    }
    clause->variables[number - 1].occurrences++;
    return clause->variables[number - 1].variable;
}

static bool is_bag(const Node *node) {
    const Node *inner = node->children;
    return node->kind == NODE_ANGLES && inner != NULL && inner->next == NULL &&
           inner->kind == NODE_ANGLES && inner->start == node->start + 1 &&
           inner->end + 1 == node->end;
}

/* Replaces the row of the frame's node by its terms, and returns the link to the last of them. */
static Node **split_row(Syntax *s, Frame *frame, Node *row, Until until) {
    Node **link = &frame->node->children;
    Node **last = link;
    *link = NULL;
    while (row != NULL) {
        last = link;
        *link = apply_priorities(s, &row, until);
        link = &(*link)->next;
        frame->count++;
        if (row != NULL) {
            if (frame->has_tail) {
                syntax_fail(s, row->start, "only one term, the tail, may follow `|`");
            }
            frame->has_tail = row->value == ATOM(bar);
            row = row->next;
        }
    }
    return last;
}

static size_t count_arguments(const Node *compound) {
    size_t count = 1;
    for (const Node *node = compound->children; node != NULL; node = node->next) {
        count += node->kind == NODE_INFIX && node->value == ATOM(comma);
    }
    return count;
}

static bool may_be_set(const Node *node) {
    if (node->kind == NODE_COMPOUND) {
        size_t arity = count_arguments(node);
        return arity <= MAX_ARITY && functor_is_lazy_set(FUNCTOR_OF(node->value, arity));
    }
    return node->kind == NODE_VARIABLE || node->kind == NODE_BRACES ||
           (node->kind == NODE_ANGLES && !is_bag(node));
}

/* In {a,b/T}, the last element turns out to be an element and the tail. */
static void split_slash(Frame *frame, Node **last) {
    const Node *node = *last;
    if (node != NULL && !frame->has_tail && node->kind == NODE_OPERATION &&
        node->value == ATOM(slash) && node->children->next != NULL &&
        may_be_set(node->children->next)) {
        *last = node->children;
        frame->count++;
        frame->has_tail = true;
    }
}

static void shape_braces(Syntax *s, Frame *frame) {
    if (frame->place == PLACE_GRAMMAR) {
        frame->shape = SHAPE_COMPOUND;
        frame->node->value = ATOM(braces);
        split_row(s, frame, frame->node->children, UNTIL_END);
    } else {
        frame->shape = SHAPE_SET;
        split_slash(frame, split_row(s, frame, frame->node->children, UNTIL_COMMA_OR_BAR));
    }
}

static void shape_node(Syntax *s, Frame *frame) {
    Node *node = frame->node;
    switch (node->kind) {
    case NODE_OPERATION:
        frame->count = node->children->next == NULL ? 1 : 2;
        frame->shape = frame->place == PLACE_ELEMENT && node->value == ATOM(comma) ? SHAPE_PAIR
                                                                                   : SHAPE_COMPOUND;
        break;
    case NODE_COMPOUND:
        frame->shape = SHAPE_COMPOUND;
        split_row(s, frame, node->children, UNTIL_COMMA);
        if (frame->count > MAX_ARITY) {
            syntax_fail(s, node->start, "a term may have at most %u arguments", MAX_ARITY);
        }
        break;
    case NODE_LIST:
        frame->shape = SHAPE_LIST;
        split_row(s, frame, node->children, UNTIL_COMMA_OR_BAR);
        break;
    case NODE_BRACES:
        shape_braces(s, frame);
        break;
    case NODE_ANGLES:
        frame->shape = is_bag(node) ? SHAPE_BAG : SHAPE_SET;
        split_row(s, frame, (frame->shape == SHAPE_BAG ? node->children : node)->children,
                  UNTIL_COMMA_OR_BAR);
        break;
    default:
        frame->shape = SHAPE_SAME;
        split_row(s, frame, node->children, UNTIL_END);
    }
    frame->child = node->children;
}

static Place place_of_child(const Engine *e, const Frame *frame) {
    const Node *node = frame->node;
    switch (frame->shape) {
    case SHAPE_SAME:
        return frame->place;
    case SHAPE_LIST:
        return PLACE_PLAIN;
    case SHAPE_COMPOUND:
        if (node->kind == NODE_OPERATION && frame->count == 2 && frame->visited == 0 &&
            operator_takes_pair(node->value)) {
            return PLACE_ELEMENT;
        }
        return argument_is_grammar_body(e, FUNCTOR_OF(node->value, frame->count), frame->visited,
                                        frame->place == PLACE_GRAMMAR)
                   ? PLACE_GRAMMAR
                   : PLACE_PLAIN;
    default:
        return PLACE_ELEMENT;
    }
}

static void push_value(Builder *b, Term value, const Node *node) {
    if (!is_atom(value) && !is_small(value)) {
        note_offset(b, value, node);
    }
    work_push(b->syntax->e, value);
}

static void enter(Builder *b, Node *node, Place place) {
    if (b->depth == b->frame_capacity) {
        b->frames = scratch_grow(b->syntax->e, b->frames, &b->frame_capacity, sizeof(Frame));
    }
    Frame *frame = &b->frames[b->depth++];
    *frame = (Frame){.node = node, .place = place};
    shape_node(b->syntax, frame);
}

static void visit_child(Builder *b, Frame *frame) {
    Node *child = frame->child;
    frame->child = child->next;
    if (child->kind == NODE_CONSTANT || child->kind == NODE_VARIABLE) {
        frame->visited++;
        push_value(b, child->kind == NODE_CONSTANT ? child->value : variable(b, child), child);
    } else {
        Place place = place_of_child(b->syntax->e, frame);
        frame->visited++;
        enter(b, child, place);
    }
}

static Term make_collection(Syntax *s, const Frame *frame, const Term *parts) {
    size_t count = frame->count - frame->has_tail;
    Kind kind = frame->shape == SHAPE_SET ? KIND_SET : KIND_BAG;
    Term t = collection_literal(s->e, kind, parts, count, frame->has_tail ? parts[count] : NO_TERM);
    if (t == NO_TERM) {
        const Node *tail = frame->node->children;
        while (tail->next != NULL) {
            tail = tail->next;
        }
        const char *noun = kind == KIND_SET ? "set" : "bag";
        syntax_fail(s, tail->start, "the tail of a %s must be a %s or a variable", noun, noun);
    }
    return t;
}

static Term make_compound(Builder *b, const Frame *frame, const Term *parts) {
    Term t = compound_new(b->syntax->e, FUNCTOR_OF(frame->node->value, frame->count), parts);
    if (b->syntax->options.locations) {
        size_t index = 0;
        for (const Node *child = frame->node->children; child != NULL; child = child->next) {
            note_offset(b, tag_pointer(&args_of(t)[index++], TAG_REF), child);
        }
    }
    return t;
}

static Term make(Builder *b, const Frame *frame, const Term *parts) {
    Engine *e = b->syntax->e;
    size_t count = frame->count - frame->has_tail;
    switch (frame->shape) {
    case SHAPE_SAME:
        return parts[0];
    case SHAPE_COMPOUND:
        return make_compound(b, frame, parts);
    case SHAPE_PAIR:
        return pair_new(e, parts[0], parts[1]);
    case SHAPE_LIST:
        return list_new(e, parts, count, frame->has_tail ? parts[count] : NIL);
    default:
        return make_collection(b->syntax, frame, parts);
    }
}

void build_clause(Syntax *s, ReadClause *clause) {
    Engine *e = s->e;
    Builder b = {.syntax = s, .clause = clause};
    Node whole = {.kind = NODE_PARENTHESES, .start = s->root->start, .children = s->root};
    enter(&b, &whole, PLACE_PLAIN);
    while (b.depth > 0) {
        Frame *frame = &b.frames[b.depth - 1];
        if (frame->child != NULL) {
            visit_child(&b, frame);
        } else {
            Term value = make(&b, frame, e->work_top - frame->count);
            e->work_top -= frame->count;
            push_value(&b, value, frame->node);
            b.depth--;
        }
        engine_poll(e);
    }
    clause->term = work_pop(e);
}
