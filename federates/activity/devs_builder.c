#include "federates/activity/devs_builder.h"

typedef struct {
    uint32_t parent, depth;
    devs_atomic atomic; /* a coupled model has no behaviour */
    uint32_t number;    /* among atomic models */
    uint32_t ports;     /* more than the highest that is coupled */
    size_t first_slot;
} model;

/* An end of a coupling. A model's input and output ports are numbered apart. */
typedef struct {
    devs_port at;
    bool is_output;
} terminal;

typedef struct {
    terminal from, to;
    uint32_t next; /* from the same port */
} coupling;

static model *model_at(const devs_builder *builder, uint32_t number)
{
    return table_row(&builder->models, number);
}

static uint32_t add_model(devs_builder *builder, uint32_t parent, devs_atomic atomic)
{
    if (fault_raised(&builder->problem))
        return DEVS_ROOT;
    const model added = {.parent = parent,
                         .depth = parent == NO_ROW ? 0 : model_at(builder, parent)->depth + 1,
                         .atomic = atomic,
                         .number = atomic.behaviour ? builder->atomic_count++ : NO_ROW};
    if (!table_append(&builder->models, &added, 1))
        fault_memory(&builder->problem);
    return builder->models.count - 1;
}

devs_builder devs_builder_start(void)
{
    devs_builder builder = {.models = TABLE_OF(model), .couplings = TABLE_OF(coupling)};
    devs_add_coupled(&builder, NO_ROW);
    return builder;
}

uint32_t devs_add_coupled(devs_builder *builder, uint32_t parent)
{
    return add_model(builder, parent, (devs_atomic){0});
}

uint32_t devs_add_atomic(devs_builder *builder, uint32_t parent, const devs_behaviour *behaviour,
                         uint32_t index)
{
    return add_model(builder, parent, (devs_atomic){.behaviour = behaviour, .index = index});
}

static void use_port(model *owner, uint32_t port)
{
    if (owner->ports <= port)
        owner->ports = port + 1;
}

void devs_couple(devs_builder *builder, devs_port from, devs_port to)
{
    if (fault_raised(&builder->problem))
        return;
    model *source = model_at(builder, from.model);
    model *target = model_at(builder, to.model);
    const bool inward = target->parent == from.model;
    const bool outward = source->parent == to.model;
    if (!inward && !outward && (source->parent != target->parent || from.model == DEVS_ROOT))
        fault_system(&builder->problem, "a DEVS coupling passes through a model's boundary");
    use_port(source, from.port);
    use_port(target, to.port);
    const coupling added = {.from = {from, !inward}, .to = {to, outward}};
    if (!table_append(&builder->couplings, &added, 1))
        fault_memory(&builder->problem);
}

static devs_port new_port(devs_builder *builder, uint32_t coupled)
{
    return (devs_port){coupled, model_at(builder, coupled)->ports++};
}

void devs_connect(devs_builder *builder, devs_port from, devs_port to)
{
    while (!fault_raised(&builder->problem)) {
        const model *source = model_at(builder, from.model);
        const model *target = model_at(builder, to.model);
        if (source->parent == target->parent || source->parent == to.model ||
            target->parent == from.model)
            break;
        if (source->depth > target->depth) {
            const devs_port exit = new_port(builder, source->parent);
            devs_couple(builder, from, exit);
            from = exit;
        } else {
            const devs_port entry = new_port(builder, target->parent);
            devs_couple(builder, entry, to);
            to = entry;
        }
    }
    devs_couple(builder, from, to);
}

/* ---- Closure under coupling ---- */

typedef struct {
    const devs_builder *builder;
    table first;   /* for each port's slot, its first coupling */
    table pending; /* couplings that are still to be followed */
    table fans, targets;
} closure;

static uint32_t *first_from(const closure *work, terminal port)
{
    const size_t slot = model_at(work->builder, port.at.model)->first_slot;
    return (uint32_t *)work->first.rows + slot + 2 * (size_t)port.at.port + port.is_output;
}

static bool index_couplings(closure *work)
{
    const devs_builder *builder = work->builder;
    size_t slots = 0;
    for (uint32_t i = 0; i < builder->models.count; i++) {
        model_at(builder, i)->first_slot = slots;
        slots += 2 * (size_t)model_at(builder, i)->ports;
    }
    if (!table_resize(&work->first, slots))
        return false;
    for (uint32_t i = 0; i < work->first.count; i++)
        *(uint32_t *)table_row(&work->first, i) = NO_ROW;
    for (uint32_t i = builder->couplings.count; i-- > 0;) {
        coupling *each = table_row(&builder->couplings, i);
        each->next = *first_from(work, each->from);
        *first_from(work, each->from) = i;
    }
    return true;
}

/* Every path goes up, across once and then down, so the walk ends. */
static bool follow(closure *work, terminal from)
{
    bool ok = table_append(&work->pending, first_from(work, from), 1);
    while (ok && work->pending.count > 0) {
        uint32_t *top = table_row(&work->pending, work->pending.count - 1);
        if (*top == NO_ROW) {
            work->pending.count--;
            continue;
        }
        const coupling *each = table_row(&work->builder->couplings, *top);
        *top = each->next;
        const model *reached = model_at(work->builder, each->to.at.model);
        const devs_port target = {reached->atomic.behaviour ? reached->number : DEVS_OUTSIDE,
                                  each->to.at.port};
        ok = reached->atomic.behaviour || each->to.at.model == DEVS_ROOT
                 ? table_append(&work->targets, &target, 1)
                 : table_append(&work->pending, first_from(work, each->to), 1);
    }
    return ok;
}

static bool route_ports(closure *work, uint32_t number, bool outputs, devs_ports *ports)
{
    *ports = (devs_ports){work->fans.count, model_at(work->builder, number)->ports};
    for (uint32_t port = 0; port < ports->count; port++)
        if (!table_append(&work->fans, &work->targets.count, 1) ||
            !follow(work, (terminal){{number, port}, outputs}))
            return false;
    return true;
}

static bool resolve(closure *work, arena *memory, devs_network *network)
{
    const devs_builder *builder = work->builder;
    devs_atomic *atomics = arena_alloc(memory, builder->atomic_count, sizeof *atomics);
    if (!atomics || !index_couplings(work) ||
        !route_ports(work, DEVS_ROOT, false, &network->inputs))
        return false;
    for (uint32_t i = 0; i < builder->models.count; i++) {
        const model *each = model_at(builder, i);
        if (!each->atomic.behaviour)
            continue;
        atomics[each->number] = each->atomic;
        if (!route_ports(work, i, true, &atomics[each->number].outputs))
            return false;
    }
    if (!table_append(&work->fans, &work->targets.count, 1))
        return false;
    network->atomics = atomics;
    network->atomic_count = builder->atomic_count;
    network->fans = arena_copy(memory, work->fans.rows, work->fans.count, sizeof(uint32_t));
    network->targets =
        arena_copy(memory, work->targets.rows, work->targets.count, sizeof(devs_port));
    return network->fans && network->targets;
}

bool devs_build(devs_builder *builder, arena *memory, devs_network *network, fault *problem)
{
    closure work = {builder, TABLE_OF(uint32_t), TABLE_OF(uint32_t), TABLE_OF(uint32_t),
                    TABLE_OF(devs_port)};
    if (!fault_raised(&builder->problem) && !resolve(&work, memory, network))
        fault_memory(&builder->problem);
    table *const scratch[] = {&work.first,   &work.pending,    &work.fans,
                              &work.targets, &builder->models, &builder->couplings};
    for (size_t i = 0; i < COUNT_OF(scratch); i++)
        table_free(scratch[i]);
    fault_adopt(problem, &builder->problem);
    return !fault_raised(&builder->problem);
}
