/* A pathway as a coupled DEVS model inside its experimental frame. */
#include "federates/activity/atomics.h"
#include "federates/activity/devs_builder.h"

typedef struct {
    const pathway *path;
    devs_builder builder;
    uint32_t generator, transducer;
    uint32_t *partitions, *nodes, *resources; /* their DEVS models */
} frame;

static void join_ports(frame *whole, uint32_t from, uint32_t output, uint32_t to, uint32_t input)
{
    devs_connect(&whole->builder, (devs_port){from, output}, (devs_port){to, input});
}

static void add_models(frame *whole)
{
    const pathway *path = whole->path;
    devs_builder *builder = &whole->builder;
    whole->generator =
        devs_add_atomic(builder, DEVS_ROOT, &generator_behaviour, generator_desk(path));
    whole->transducer = devs_add_atomic(builder, DEVS_ROOT, &transducer_behaviour, 0);
    const uint32_t activity = devs_add_coupled(builder, DEVS_ROOT);
    for (uint32_t i = 0; i < path->resource_count; i++)
        whole->resources[i] =
            devs_add_atomic(builder, activity, &resource_behaviour, resource_desk(path, i));
    for (uint32_t i = 0; i < path->partition_count; i++) {
        const uint32_t parent = path->partitions[i].parent;
        whole->partitions[i] =
            devs_add_coupled(builder, parent == NO_ROW ? activity : whole->partitions[parent]);
    }
    for (uint32_t i = 0; i < path->node_count; i++) {
        const node *step = &path->nodes[i];
        const bool is_sync = step->kind == NODE_FORK || step->kind == NODE_JOIN;
        if (step->kind == NODE_START || node_is_final(step))
            whole->nodes[i] = step->kind == NODE_START ? whole->generator : whole->transducer;
        else
            whole->nodes[i] = devs_add_atomic(
                builder, step->partition == NO_ROW ? activity : whole->partitions[step->partition],
                is_sync ? &sync_behaviour : &step_behaviour, i);
    }
}

/* A flow that leaves a step also frees the step's resource, and may be sent to another model. */
static void couple_edge(frame *whole, uint32_t number, uint32_t way)
{
    const edge *arrow = &whole->path->edges[number];
    const node *from = &whole->path->nodes[arrow->from];
    const node_kind to = whole->path->nodes[arrow->to].kind;
    const uint32_t sender = whole->nodes[arrow->from];
    const uint32_t output = OUT_EDGES + way;
    join_ports(whole, sender, output, whole->nodes[arrow->to], IN_EDGES + arrow->input);
    if (from->resource != NO_ROW)
        join_ports(whole, sender, output, whole->resources[from->resource], IN_RELEASE);
    if (from->port != NO_ROW)
        join_ports(whole, sender, output, DEVS_ROOT, PATHWAY_OUT_PATIENTS + from->port);
    if (to == NODE_STOP || to == NODE_END)
        join_ports(whole, sender, output, DEVS_ROOT, PATHWAY_OUT_PATIENTS + PORT_COMPLETED);
}

static void couple_node(frame *whole, uint32_t number)
{
    const node *step = &whole->path->nodes[number];
    const uint32_t model = whole->nodes[number];
    for (uint32_t way = 0; step->kind != NODE_START && way < step->outgoing; way++)
        couple_edge(whole, step->first_edge + way, way);
    if (step->resource != NO_ROW) {
        const uint32_t shared = whole->resources[step->resource];
        join_ports(whole, model, OUT_REQUEST, shared, IN_REQUEST);
        join_ports(whole, shared, OUT_GRANTS + step->ticket, model, IN_GRANTED);
    }
    if (step->needs_blood) {
        join_ports(whole, model, OUT_BLOOD, DEVS_ROOT, PATHWAY_OUT_BLOOD);
        join_ports(whole, DEVS_ROOT, PATHWAY_IN_BLOOD + number, model, IN_BLOOD);
    }
}

bool atomics_couple(pathway *path)
{
    const source *file = &path->drawn.file;
    frame whole = {.path = path,
                   .partitions = source_alloc(file, path->partition_count, sizeof(uint32_t)),
                   .nodes = source_alloc(file, path->node_count, sizeof(uint32_t)),
                   .resources = source_alloc(file, path->resource_count, sizeof(uint32_t))};
    if (!whole.partitions || !whole.nodes || !whole.resources)
        return false;
    whole.builder = devs_builder_start();
    add_models(&whole);
    join_ports(&whole, DEVS_ROOT, PATHWAY_IN_PATIENT, whole.generator, IN_PATIENT);
    join_ports(&whole, DEVS_ROOT, PATHWAY_IN_COUNT, whole.generator, IN_COUNT);
    for (uint32_t i = 0; i < path->start_count; i++)
        couple_edge(&whole, path->starts[i], i);
    for (uint32_t i = 0; i < path->node_count; i++)
        couple_node(&whole, i);
    for (uint32_t i = 0; i < path->resource_count; i++)
        join_ports(&whole, whole.resources[i], OUT_LOST, whole.transducer, 0);
    return devs_build(&whole.builder, file->memory, &path->network, file->problem);
}
