/* What follows from a pathway's graph: that every node is reached and can be left, which flows can
 * still complete a join, and which decision makes a trial's arms. */
#include "federates/activity/pathway.h"

#include "common/hash.h"

#include <string.h>

/* The arrays are by node, and have one more for the source: a node before all starts. */
typedef struct {
    pathway *path;
    const source *file;
    uint32_t source;
    uint32_t *first_in, *inward; /* edges into a node, from inward[first_in[node]] on */
    uint32_t *rank, *by_rank;    /* in post-order, from 1; 0 if nothing leads there */
    uint32_t *dominator;         /* the last node that every way there passes */
    uint32_t *stack, *marks;
} graph;

static uint32_t edge_into(const graph *work, uint32_t number, uint32_t input)
{
    return work->inward[work->first_in[number] + input];
}

static bool prepare(graph *work)
{
    const pathway *path = work->path;
    uint32_t **const arrays[] = {&work->first_in,  &work->rank,  &work->by_rank,
                                 &work->dominator, &work->stack, &work->marks};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = source_alloc(work->file, path->node_count + 2, sizeof(uint32_t));
    work->inward = source_alloc(work->file, path->edge_count, sizeof(uint32_t));
    if (pathway_failed(path))
        return false;
    for (uint32_t i = 0; i < path->node_count; i++)
        work->first_in[i + 1] = work->first_in[i] + path->nodes[i].incoming;
    for (uint32_t i = 0; i < path->edge_count; i++)
        work->inward[work->first_in[path->edges[i].to] + path->edges[i].input] = i;
    return true;
}

static void clear_marks(const graph *work)
{
    memset(work->marks, 0, (work->source + 1) * sizeof *work->marks);
}

/* The node at the end of one of a node's edges, or NO_ROW if it has no more. */
static uint32_t successor(const graph *work, uint32_t number, uint32_t place)
{
    const pathway *path = work->path;
    if (number == work->source)
        return place < path->start_count ? path->edges[path->starts[place]].from : NO_ROW;
    const node *step = &path->nodes[number];
    return place < step->outgoing ? path->edges[step->first_edge + place].to : NO_ROW;
}

static void rank_nodes(graph *work)
{
    uint32_t depth = 0;
    uint32_t ranked = 0;
    for (work->stack[depth++] = work->source; depth > 0;) {
        const uint32_t top = work->stack[depth - 1];
        const uint32_t next = successor(work, top, work->marks[top]++);
        if (next == NO_ROW) {
            work->by_rank[work->rank[top] = ++ranked] = top;
            depth--;
        } else if (work->marks[next] == 0) {
            work->stack[depth++] = next;
        }
    }
    for (uint32_t i = 0; i < work->source; i++)
        if (work->rank[i] == 0)
            source_fail(work->file, work->path->nodes[i].line,
                        "no flow leads here; join it to the rest, or put start before it");
}

/* Marks the nodes from which flows get to those on the stack, without passing `barrier`. */
static void mark_upstream(graph *work, uint32_t depth, uint32_t barrier)
{
    const pathway *path = work->path;
    while (depth > 0) {
        const uint32_t top = work->stack[--depth];
        for (uint32_t input = 0; input < path->nodes[top].incoming; input++) {
            const edge *way = &path->edges[edge_into(work, top, input)];
            if (way->from != barrier && way->chance != 0 && !work->marks[way->from]) {
                work->marks[way->from] = 1;
                work->stack[depth++] = way->from;
            }
        }
    }
}

static void check_ways_out(graph *work)
{
    const pathway *path = work->path;
    uint32_t depth = 0;
    clear_marks(work);
    for (uint32_t i = 0; i < path->node_count; i++)
        if (node_is_final(&path->nodes[i]))
            work->marks[work->stack[depth++] = i] = 1;
    mark_upstream(work, depth, NO_ROW);
    /* In post-order, the loop itself is named before the nodes that only lead to it. */
    for (uint32_t rank = 1; rank <= path->node_count; rank++)
        if (!work->marks[work->by_rank[rank]])
            source_fail(work->file, path->nodes[work->by_rank[rank]].line,
                        "flows would go round here for ever; give the loop a way out, with a "
                        "chance above 0");
}

static uint32_t common_dominator(const graph *work, uint32_t one, uint32_t other)
{
    while (one != other)
        if (work->rank[one] < work->rank[other])
            one = work->dominator[one];
        else
            other = work->dominator[other];
    return one;
}

static uint32_t dominator_so_far(const graph *work, uint32_t number)
{
    const node *step = &work->path->nodes[number];
    uint32_t found = step->kind == NODE_START ? work->source : NO_ROW;
    for (uint32_t input = 0; input < step->incoming; input++) {
        const uint32_t from = work->path->edges[edge_into(work, number, input)].from;
        if (work->dominator[from] != NO_ROW)
            found = found == NO_ROW ? from : common_dominator(work, from, found);
    }
    return found;
}

/* The iterative method of Cooper, Harvey and Kennedy. */
static void find_dominators(graph *work)
{
    for (uint32_t i = 0; i < work->source; i++)
        work->dominator[i] = NO_ROW;
    work->dominator[work->source] = work->source;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t rank = work->source; rank > 0; rank--) {
            const uint32_t number = work->by_rank[rank];
            const uint32_t found = dominator_so_far(work, number);
            changed |= found != work->dominator[number];
            work->dominator[number] = found;
        }
    }
}

/* The nearest node of a kind that every way to this one passes, or NO_ROW. */
static uint32_t dominating(const graph *work, uint32_t number, node_kind kind)
{
    do
        number = work->dominator[number];
    while (number != work->source && work->path->nodes[number].kind != kind);
    return number == work->source ? NO_ROW : number;
}

/* A flow that would have to pass the join's fork again belongs to a later round, so it is no
 * reason to keep this round's flows waiting. */
static void prepare_join(graph *work, uint32_t number)
{
    node *join = &work->path->nodes[number];
    const uint32_t words = node_feed_words(join);
    const uint32_t fork = dominating(work, number, NODE_FORK);
    uint64_t *feeds = source_alloc(work->file, (size_t)work->source * words, sizeof *feeds);
    for (uint32_t input = 0; feeds && input < join->incoming; input++) {
        const uint32_t from = work->path->edges[edge_into(work, number, input)].from;
        if (from == fork)
            continue;
        clear_marks(work);
        work->marks[work->stack[0] = from] = 1;
        mark_upstream(work, 1, fork);
        for (size_t i = 0; i < work->source; i++)
            if (work->marks[i])
                feeds[i * words + input / 64] |= UINT64_C(1) << (input % 64);
    }
    join->feeds = feeds;
}

static void prepare_joins(graph *work)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < work->source && !pathway_failed(work->path); i++) {
        const node *step = &work->path->nodes[i];
        if (step->kind != NODE_JOIN)
            continue;
        if (++count > PATHWAY_MOST_JOINS || step->incoming > DIAGRAM_MOST_BRANCHES)
            source_fail(work->file, step->line, "a diagram may have %d joins, of %d flows each",
                        PATHWAY_MOST_JOINS, DIAGRAM_MOST_BRANCHES);
        else
            prepare_join(work, i);
    }
}

/* An arm is named after its branch's label, else the partition or the step that it starts with. */
static void name_arm(pathway *path, uint32_t number)
{
    edge *way = &path->edges[number];
    const node *first = &path->nodes[way->to];
    const char *name = way->label;
    if (!*name && first->partition != NO_ROW &&
        first->partition != path->nodes[way->from].partition)
        name = path->partitions[first->partition].name;
    if (!*name)
        name = first->label;
    if (!*name)
        name = arena_format(path->drawn.file.memory, "arm %u", path->arms.count + 1);
    way->arm = pathway_intern(path, &path->arms, name ? name : "");
}

/* The arms are those of the last decision before Compare with two branches that lead there. */
static void choose_arms(graph *work)
{
    pathway *path = work->path;
    for (uint32_t number = dominating(work, path->compare, NODE_DECISION);
         number != NO_ROW && path->arms.count == 0;
         number = dominating(work, number, NODE_DECISION)) {
        const node *decision = &path->nodes[number];
        clear_marks(work);
        work->marks[work->stack[0] = path->compare] = 1;
        mark_upstream(work, 1, number);
        uint32_t leading = 0;
        for (uint32_t i = 0; i < decision->outgoing; i++)
            leading += work->marks[successor(work, number, i)];
        for (uint32_t i = 0; leading > 1 && i < decision->outgoing; i++)
            if (work->marks[successor(work, number, i)])
                name_arm(path, decision->first_edge + i);
        if (leading > 1)
            pathway_assume(path, "Compare's arms are the branches of the decision on line %u",
                           decision->line);
    }
}

static void prepare_comparison(graph *work)
{
    pathway *path = work->path;
    const bool is_asked_for = path->compare != NO_ROW;
    for (uint32_t i = 0; !is_asked_for && i < path->node_count; i++)
        if (path->nodes[i].kind == NODE_ACTION && strcasecmp(path->nodes[i].label, "compare") == 0)
            path->compare = i;
    if (path->compare == NO_ROW)
        return;
    choose_arms(work);
    if (path->arms.count >= 2)
        return;
    if (is_asked_for)
        source_fail(work->file, path->nodes[path->compare].line,
                    "there are no two arms to compare; put [arm=NAME] on the branches");
    pathway_assume(path, "Compare is an ordinary action, as no two arms lead to it");
    path->compare = NO_ROW;
}

static uint64_t fingerprint(const pathway *path)
{
    uint64_t hash = hash_word(path->arms.count, path->measures.count);
    for (const edge *way = path->edges; way < path->edges + path->edge_count; way++) {
        const node *to = &path->nodes[way->to];
        hash = hash_word(hash_word(hash, way->from), way->to);
        hash = hash_word(hash_word(hash, to->kind), to->resource);
    }
    return hash_word(hash_word(hash, path->resource_count), path->ports.count);
}

bool pathway_analyse(pathway *path)
{
    graph work = {.path = path, .file = &path->drawn.file, .source = path->node_count};
    if (!prepare(&work))
        return false;
    rank_nodes(&work);
    if (pathway_failed(path))
        return false;
    check_ways_out(&work);
    find_dominators(&work);
    prepare_joins(&work);
    prepare_comparison(&work);
    path->fingerprint = fingerprint(path);
    return !pathway_failed(path);
}
