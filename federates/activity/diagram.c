#include "federates/activity/diagram.h"

#include "federates/activity/statement.h"

typedef struct {
    diagram *into;
    source *file;
    statement said; /* the next to be dealt with */
    uint32_t lane, depth;
} parser;

static void parse_sequence(parser *reader, branch *into);

static bool failed(const parser *reader)
{
    return fault_raised(reader->file->problem);
}

static void refuse_annotations(const parser *reader, const caption *text, const char *place)
{
    if (text->annotations)
        source_fail(reader->file, text->line, "\"%.60s\" means nothing on %s; remove it",
                    text->annotations->key, place);
}

static void enter_lane(parser *reader)
{
    diagram *into = reader->into;
    const statement *said = &reader->said;
    refuse_annotations(reader, &said->text, "a swimlane");
    refuse_annotations(reader, &said->yes, "a swimlane");
    reader->lane = names_intern(&into->lanes, reader->file->memory, said->text.text);
    if (reader->lane == NO_NAME)
        fault_memory(reader->file->problem);
    else if (reader->lane >= DIAGRAM_MOST_LANES)
        source_fail(reader->file, said->line, "a diagram may have %d swimlanes",
                    DIAGRAM_MOST_LANES);
    else if (*said->yes.text || !into->lane_titles[reader->lane])
        into->lane_titles[reader->lane] = *said->yes.text ? said->yes.text : said->text.text;
}

/* Returns the statement that was next. Titles and swimlanes may come anywhere. */
static statement advance(parser *reader)
{
    const statement taken = reader->said;
    for (;;) {
        reader->said = statement_next(reader->file);
        if (reader->said.kind == SAYS_LANE)
            enter_lane(reader);
        else if (reader->said.kind == SAYS_TITLE)
            reader->into->title = reader->said.text.text;
        else if (reader->said.kind == SAYS_CAPTION)
            reader->into->caption = reader->said.text.text;
        else
            return taken;
    }
}

static bool next_is(const parser *reader, statement_kind kind)
{
    return reader->said.kind == kind && !failed(reader);
}

/* Takes the statement that closes a block. */
static statement expect(parser *reader, statement_kind kind, const char *closer,
                        const statement *opener)
{
    const statement *said = &reader->said;
    if (said->kind == SAYS_NOTHING || (said->kind == SAYS_ENDUML && kind != SAYS_ENDUML))
        source_fail(reader->file, opener->line, "\"%.60s\" is never closed; add \"%s\"",
                    opener->written, closer);
    else if (said->kind != kind)
        source_fail(reader->file, said->line,
                    "\"%.60s\" does not belong here; \"%.60s\" on line %u needs \"%s\" first",
                    said->written, opener->written, opener->line, closer);
    return advance(reader);
}

static void *new_part(parser *reader, size_t size)
{
    if (reader->into->element_count + reader->into->branch_count >= DIAGRAM_MOST_ELEMENTS)
        source_fail(reader->file, reader->said.line,
                    "a diagram may have %d shapes and branches; split it in several models",
                    DIAGRAM_MOST_ELEMENTS);
    return failed(reader) ? NULL : source_alloc(reader->file, 1, size);
}

static element *new_element(parser *reader, element_kind kind, caption text)
{
    element *added = new_part(reader, sizeof *added);
    if (added)
        *added = (element){.kind = kind,
                           .text = text,
                           .number = reader->into->element_count++,
                           .lane = reader->lane,
                           .node = NO_ROW,
                           .join = NO_ROW};
    return added;
}

static branch *add_branch(parser *reader, element *block, caption label)
{
    if (++block->branch_count > DIAGRAM_MOST_BRANCHES)
        source_fail(reader->file, label.line, "a block may have %d branches; nest two blocks",
                    DIAGRAM_MOST_BRANCHES);
    branch **end = &block->branches;
    while (*end)
        end = &(*end)->next;
    *end = new_part(reader, sizeof **end);
    reader->into->branch_count++;
    if (*end)
        (*end)->label = label;
    return *end;
}

static void parse_branch(parser *reader, element *block, caption label)
{
    branch *added = add_branch(reader, block, label);
    if (added)
        parse_sequence(reader, added);
}

/* An `elseif` is one more branch of the same decision, named after its question. */
static caption elseif_label(parser *reader, const statement *said)
{
    refuse_annotations(reader, &said->no, "the way to an elseif");
    caption label = said->yes;
    if (!label.annotations)
        label.annotations = said->text.annotations;
    else
        refuse_annotations(reader, &said->text, "an elseif whose branch is annotated");
    label.text = arena_format(reader->file->memory, "%s%s%s", said->text.text,
                              *label.text ? " " : "", label.text);
    if (!label.text)
        fault_memory(reader->file->problem);
    return label;
}

static void parse_if(parser *reader, element *block, const statement *opener)
{
    parse_branch(reader, block, opener->yes);
    while (next_is(reader, SAYS_ELSEIF)) {
        const statement said = advance(reader);
        parse_branch(reader, block, elseif_label(reader, &said));
    }
    if (next_is(reader, SAYS_ELSE))
        parse_branch(reader, block, advance(reader).yes);
    else
        add_branch(reader, block, opener->no);
    expect(reader, SAYS_ENDIF, "endif", opener);
}

static void parse_switch(parser *reader, element *block, const statement *opener)
{
    do
        parse_branch(reader, block, expect(reader, SAYS_CASE, "case (...)", opener).yes);
    while (next_is(reader, SAYS_CASE));
    expect(reader, SAYS_ENDSWITCH, "endswitch", opener);
}

static void parse_parallel(parser *reader, element *block, const statement *opener)
{
    const bool is_fork = block->kind == ELEMENT_FORK;
    parse_branch(reader, block, opener->yes);
    while (next_is(reader, is_fork ? SAYS_FORK_AGAIN : SAYS_SPLIT_AGAIN))
        parse_branch(reader, block, advance(reader).yes);
    block->merges = is_fork && next_is(reader, SAYS_END_MERGE);
    if (block->merges)
        advance(reader);
    else if (is_fork)
        expect(reader, SAYS_END_FORK, "end fork", opener);
    else
        expect(reader, SAYS_END_SPLIT, "end split", opener);
}

static element *parse_backward(parser *reader)
{
    if (!next_is(reader, SAYS_BACKWARD))
        return NULL;
    element *action = new_element(reader, ELEMENT_ACTION, reader->said.text);
    advance(reader);
    return action;
}

/* A loop's way out may be labelled by an arrow on the next line. */
static void add_way_out(parser *reader, element *block, caption label)
{
    if (!*label.text && !label.annotations && next_is(reader, SAYS_ARROW))
        label = advance(reader).text;
    add_branch(reader, block, label);
}

static void parse_while(parser *reader, element *block, const statement *opener)
{
    parse_branch(reader, block, opener->yes);
    if (failed(reader))
        return;
    element **end = &block->branches->first;
    while (*end)
        end = &(*end)->next;
    *end = parse_backward(reader);
    add_way_out(reader, block, expect(reader, SAYS_ENDWHILE, "endwhile", opener).no);
}

static void parse_repeat(parser *reader, element *block, const statement *opener)
{
    branch *body = add_branch(reader, block, opener->yes);
    if (!body)
        return;
    if (*opener->text.text || opener->text.annotations)
        body->first = new_element(reader, ELEMENT_ACTION, opener->text);
    if (body->first)
        body->first->lane = block->lane;
    parse_sequence(reader, body);
    element *backward = parse_backward(reader);
    const statement closer = expect(reader, SAYS_REPEAT_WHILE, "repeat while (...)", opener);
    block->text = closer.text;
    branch *back = add_branch(reader, block, closer.yes);
    if (back)
        back->first = backward;
    add_way_out(reader, block, closer.no);
}

static void parse_partition(parser *reader, element *block, const statement *opener)
{
    refuse_annotations(reader, &opener->text, "a partition");
    parse_branch(reader, block, opener->yes);
    expect(reader, SAYS_END_PARTITION, "}", opener);
}

static void parse_connector(parser *reader, element *connector, const statement *opener)
{
    refuse_annotations(reader, &opener->text, "a connector");
    if (opener->kind == SAYS_CONNECTOR && next_is(reader, SAYS_KILL)) {
        connector->kind = ELEMENT_JUMP;
        advance(reader);
    }
}

typedef struct {
    statement_kind opener;
    element_kind kind;
    void (*parse_rest)(parser *reader, element *block, const statement *opener);
} rule;

static const rule *rule_for(statement_kind opener)
{
    static const rule rules[] = {{SAYS_ACTION, ELEMENT_ACTION, NULL},
                                 {SAYS_ARROW, ELEMENT_ARROW, NULL},
                                 {SAYS_START, ELEMENT_START, NULL},
                                 {SAYS_STOP, ELEMENT_STOP, NULL},
                                 {SAYS_END, ELEMENT_END, NULL},
                                 {SAYS_KILL, ELEMENT_KILL, NULL},
                                 {SAYS_BREAK, ELEMENT_BREAK, NULL},
                                 {SAYS_CONNECTOR, ELEMENT_LANDING, parse_connector},
                                 {SAYS_LABEL, ELEMENT_LANDING, parse_connector},
                                 {SAYS_GOTO, ELEMENT_JUMP, parse_connector},
                                 {SAYS_IF, ELEMENT_CHOICE, parse_if},
                                 {SAYS_SWITCH, ELEMENT_CHOICE, parse_switch},
                                 {SAYS_FORK, ELEMENT_FORK, parse_parallel},
                                 {SAYS_SPLIT, ELEMENT_SPLIT, parse_parallel},
                                 {SAYS_WHILE, ELEMENT_WHILE, parse_while},
                                 {SAYS_REPEAT, ELEMENT_REPEAT, parse_repeat},
                                 {SAYS_PARTITION, ELEMENT_PARTITION, parse_partition}};
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].opener == opener)
            return &rules[i];
    return NULL;
}

/* Appends elements until it meets a statement that belongs to the enclosing block. */
static void parse_sequence(parser *reader, branch *into)
{
    if (reader->depth++ > DIAGRAM_MOST_DEPTH)
        source_fail(reader->file, reader->said.line, "blocks may be nested %d deep",
                    DIAGRAM_MOST_DEPTH);
    element **end = into->first ? &into->first->next : &into->first;
    for (const rule *next; (next = rule_for(reader->said.kind)) != NULL; end = &(*end)->next) {
        *end = new_element(reader, next->kind, reader->said.text);
        if (!*end)
            break;
        const statement opener = advance(reader);
        if (next->parse_rest)
            next->parse_rest(reader, *end, &opener);
    }
    reader->depth--;
}

bool diagram_parse(diagram *into, source file, char *text)
{
    *into = (diagram){.file = file, .title = "", .caption = ""};
    parser reader = {.into = into, .file = &into->file, .lane = NO_ROW};
    into->lane_titles = source_alloc(reader.file, DIAGRAM_MOST_LANES, sizeof(const char *));
    if (!into->lane_titles || !source_split(reader.file, text))
        return false;
    const uint32_t first_line = reader.file->lines ? reader.file->lines->number : 1;
    advance(&reader);
    if (!next_is(&reader, SAYS_STARTUML))
        return source_fail(reader.file, first_line, "a diagram must begin with @startuml");
    const statement opener = advance(&reader);
    into->body.label = opener.text;
    parse_sequence(&reader, &into->body);
    if (reader.said.kind != SAYS_ENDUML && reader.said.kind != SAYS_NOTHING)
        return source_fail(reader.file, reader.said.line, "\"%.60s\" belongs to no open block",
                           reader.said.written);
    if (reader.said.kind == SAYS_ENDUML && reader.file->lines)
        return source_fail(reader.file, reader.file->lines->number,
                           "there is more after @enduml; keep one diagram in a file");
    expect(&reader, SAYS_ENDUML, "@enduml", &opener);
    return !failed(&reader);
}
