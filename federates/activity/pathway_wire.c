/* From nested blocks to a graph. Each function takes the edge that is open before an element, or
 * NO_ROW if no flow comes there, and returns the edge that is open after it. */
#include "federates/activity/pathway.h"

/* Open before the first shape: a diagram may leave out `start`. */
#define BEGINNING (NO_ROW - 1)

typedef struct {
    uint32_t exit; /* the merge that its breaks lead to, or NO_ROW */
} loop;

typedef struct {
    pathway *path;
    const source *file;
    uint32_t partition;
    loop *innermost;
    bool *has_landed; /* by connector */
} wiring;

static uint32_t wire_branch(wiring *work, branch *part, uint32_t open);

static uint32_t add_node(wiring *work, node_kind kind, const element *shape, uint32_t outgoing)
{
    pathway *path = work->path;
    const uint32_t number = path->node_count++;
    path->nodes[number] = (node){.kind = kind,
                                 .label = kind == NODE_MERGE ? "" : shape->text.text,
                                 .line = shape->text.line,
                                 .lane = shape->lane,
                                 .partition = work->partition,
                                 .first_edge = path->edge_count,
                                 .outgoing = outgoing,
                                 .queue_limit = NO_LIMIT,
                                 .resource = NO_ROW,
                                 .port = NO_ROW};
    for (uint32_t i = 0; i < outgoing; i++)
        path->edges[path->edge_count++] =
            (edge){.from = number, .to = NO_ROW, .label = "", .chance = NAN, .arm = NO_ROW};
    return number;
}

static uint32_t edge_out_of(const wiring *work, uint32_t number)
{
    return work->path->nodes[number].first_edge;
}

static uint32_t add_start(wiring *work, const element *shape)
{
    const uint32_t start = add_node(work, NODE_START, shape, 1);
    work->path->nodes[start].label = "";
    return work->path->starts[work->path->start_count++] = edge_out_of(work, start);
}

static uint32_t attach(wiring *work, uint32_t open, uint32_t target)
{
    if (open != NO_ROW) {
        work->path->edges[open].to = target;
        work->path->edges[open].input = work->path->nodes[target].incoming++;
    }
    return target;
}

/* Brings the branches' flows together in a merge or a join, unless there is only one. */
static uint32_t gather_branches(wiring *work, element *block, node_kind kind)
{
    uint32_t open = NO_ROW;
    for (const branch *part = block->branches; part; part = part->next) {
        if (part->exit == NO_ROW)
            continue;
        if (open != NO_ROW && block->join == NO_ROW)
            block->join = attach(work, open, add_node(work, kind, block, 1));
        open = part->exit;
        if (block->join != NO_ROW)
            attach(work, open, block->join);
    }
    return block->join == NO_ROW ? open : edge_out_of(work, block->join);
}

static uint32_t wire_branches(wiring *work, element *block, uint32_t open, node_kind kind)
{
    block->node = attach(work, open, add_node(work, kind, block, block->branch_count));
    uint32_t each = edge_out_of(work, block->node);
    pathway_annotate_node(work->path, block->node, &block->text, each);
    for (branch *part = block->branches; part; part = part->next, each++) {
        pathway_annotate_edge(work->path, each, &part->label);
        wire_branch(work, part, each);
    }
    return gather_branches(work, block,
                           kind == NODE_FORK && !block->merges ? NODE_JOIN : NODE_MERGE);
}

/* With no flow into it, a split only sets its branches side by side. */
static uint32_t wire_split(wiring *work, element *block, uint32_t open)
{
    if (open != NO_ROW && open != BEGINNING) {
        open = wire_branches(work, block, open, NODE_FORK);
        if (block->join != NO_ROW)
            pathway_assume(work->path, "that a split runs all its branches and waits for them all");
        return open;
    }
    for (branch *part = block->branches; part; part = part->next)
        wire_branch(work, part, open);
    return gather_branches(work, block, NODE_MERGE);
}

static uint32_t add_test(wiring *work, element *block, uint32_t open, const branch *again)
{
    block->node = attach(work, open, add_node(work, NODE_DECISION, block, 2));
    const uint32_t first = edge_out_of(work, block->node);
    pathway_annotate_node(work->path, block->node, &block->text, first);
    pathway_annotate_edge(work->path, first, &again->label);
    pathway_annotate_edge(work->path, first + 1, &again->next->label);
    return first;
}

static uint32_t wire_loop(wiring *work, element *block, uint32_t open)
{
    loop *outer = work->innermost;
    loop this = {.exit = NO_ROW};
    work->innermost = &this;
    const uint32_t head = attach(work, open, add_node(work, NODE_MERGE, block, 1));
    open = edge_out_of(work, head);
    branch *again = block->branches;
    if (block->kind == ELEMENT_REPEAT) {
        open = wire_branch(work, again, open);
        again = again->next;
    }
    const uint32_t back = add_test(work, block, open, again);
    attach(work, wire_branch(work, again, back), head);
    work->innermost = outer;
    open = wire_branch(work, again->next, back + 1);
    return this.exit == NO_ROW ? open : edge_out_of(work, attach(work, open, this.exit));
}

static void wire_break(wiring *work, const element *shape, uint32_t open)
{
    if (!work->innermost) {
        source_fail(work->file, shape->text.line, "this break is in no loop; use stop or end");
        return;
    }
    if (work->innermost->exit == NO_ROW)
        work->innermost->exit = add_node(work, NODE_MERGE, shape, 1);
    attach(work, open, work->innermost->exit);
}

static uint32_t wire_partition(wiring *work, element *block, uint32_t open)
{
    pathway *path = work->path;
    const uint32_t outer = work->partition;
    work->partition = path->partition_count++;
    path->partitions[work->partition] = (partition){.name = block->text.text, .parent = outer};
    open = wire_branch(work, block->branches, open);
    work->partition = outer;
    return open;
}

/* All connectors and labels of one name are one merge, or one join if a directive says so. */
static uint32_t wire_connector(wiring *work, element *shape, uint32_t open)
{
    pathway *path = work->path;
    const uint32_t known = path->connectors.count;
    const uint32_t name = pathway_intern(path, &path->connectors, shape->text.text);
    if (name == NO_NAME)
        return NO_ROW;
    if (name == known)
        path->landings[name] = add_node(work, NODE_MERGE, shape, 1);
    shape->node = attach(work, open, path->landings[name]);
    if (shape->kind == ELEMENT_JUMP)
        return NO_ROW;
    node *landing = &path->nodes[shape->node];
    if (work->has_landed[name])
        source_fail(work->file, shape->text.line,
                    "flows already go on from \"%.60s\" on line %u; to jump there, follow the "
                    "connector with detach",
                    shape->text.text, landing->line);
    work->has_landed[name] = true;
    landing->label = shape->text.text;
    landing->line = shape->text.line;
    landing->partition = work->partition;
    return landing->first_edge;
}

static uint32_t wire_arrow(wiring *work, const element *shape, uint32_t open)
{
    if (open != NO_ROW && open != BEGINNING)
        pathway_annotate_edge(work->path, open, &shape->text);
    else if (shape->text.annotations)
        source_fail(work->file, shape->text.line, "no flow takes this arrow; put start before it");
    return open;
}

static uint32_t wire_start(wiring *work, const element *shape, uint32_t open)
{
    if (open != NO_ROW && open != BEGINNING)
        source_fail(work->file, shape->text.line,
                    "a flow runs into this start; end it first, with stop");
    return add_start(work, shape);
}

static uint32_t wire_final(wiring *work, element *shape, uint32_t open, node_kind kind)
{
    if (open != NO_ROW)
        shape->node = attach(work, open, add_node(work, kind, shape, 0));
    return NO_ROW;
}

static uint32_t wire_element(wiring *work, element *shape, uint32_t open)
{
    switch (shape->kind) {
    case ELEMENT_START:
        return wire_start(work, shape, open);
    case ELEMENT_STOP:
        return wire_final(work, shape, open, NODE_STOP);
    case ELEMENT_END:
        return wire_final(work, shape, open, NODE_END);
    case ELEMENT_KILL:
        return wire_final(work, shape, open, NODE_KILL);
    case ELEMENT_ACTION:
        shape->node = attach(work, open, add_node(work, NODE_ACTION, shape, 1));
        pathway_annotate_node(work->path, shape->node, &shape->text, NO_ROW);
        return edge_out_of(work, shape->node);
    case ELEMENT_ARROW:
        return wire_arrow(work, shape, open);
    case ELEMENT_LANDING:
    case ELEMENT_JUMP:
        return wire_connector(work, shape, open);
    case ELEMENT_BREAK:
        wire_break(work, shape, open);
        return NO_ROW;
    case ELEMENT_CHOICE:
        return wire_branches(work, shape, open, NODE_DECISION);
    case ELEMENT_FORK:
        return wire_branches(work, shape, open, NODE_FORK);
    case ELEMENT_SPLIT:
        return wire_split(work, shape, open);
    case ELEMENT_WHILE:
    case ELEMENT_REPEAT:
        return wire_loop(work, shape, open);
    default:
        return wire_partition(work, shape, open);
    }
}

static bool may_come_before_start(const element *shape)
{
    return shape->kind == ELEMENT_START || shape->kind == ELEMENT_PARTITION ||
           shape->kind == ELEMENT_SPLIT ||
           (shape->kind == ELEMENT_ARROW && !*shape->text.text && !shape->text.annotations);
}

static uint32_t real_edge(uint32_t open)
{
    return open == BEGINNING ? NO_ROW : open;
}

static uint32_t wire_branch(wiring *work, branch *part, uint32_t open)
{
    part->entry = real_edge(open);
    for (element *shape = part->first; shape; shape = shape->next) {
        if (open == BEGINNING && !may_come_before_start(shape))
            open = add_start(work, shape);
        shape->entry = real_edge(open);
        open = wire_element(work, shape, open);
        shape->exit = real_edge(open);
    }
    part->exit = real_edge(open);
    return open;
}

static void check_connectors(const wiring *work)
{
    const pathway *path = work->path;
    for (uint32_t i = 0; i < path->connectors.count; i++)
        if (!work->has_landed[i])
            source_fail(work->file, path->nodes[path->landings[i]].line,
                        "this jump to \"%.60s\" lands nowhere; add that connector or label where "
                        "the flow goes on",
                        path->connectors.items[i]);
}

bool pathway_wire(pathway *path)
{
    const source *file = &path->drawn.file;
    /* The most that an element makes is a loop's two merges and test, after a start. */
    const size_t room = (size_t)path->drawn.element_count + 1;
    wiring work = {.path = path, .file = file, .partition = NO_ROW};
    work.has_landed = source_alloc(file, room, sizeof(bool));
    path->nodes = source_alloc(file, 4 * room, sizeof(node));
    path->edges = source_alloc(file, 5 * room + path->drawn.branch_count, sizeof(edge));
    path->partitions = source_alloc(file, room, sizeof(partition));
    path->starts = source_alloc(file, room, sizeof(uint32_t));
    path->landings = source_alloc(file, room, sizeof(uint32_t));
    path->compare = NO_ROW;
    pathway_intern(path, &path->ports, "completed");
    if (pathway_failed(path))
        return false;

    element last = {.text = path->drawn.body.label, .lane = NO_ROW};
    last.text.text = "";
    wire_final(&work, &last, real_edge(wire_branch(&work, &path->drawn.body, BEGINNING)), NODE_END);
    if (path->start_count == 0)
        source_fail(file, last.text.line, "the diagram is empty; add start, an :action; and stop");
    check_connectors(&work);
    return !pathway_failed(path);
}
