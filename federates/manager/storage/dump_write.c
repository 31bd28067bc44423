#include "federates/manager/storage/dump_format.h"
#include "federates/manager/storage/inputs.h"

#include <stdlib.h>
#include <string.h>

/* A group's pending events of one interaction. */
typedef struct {
    const sim_interaction *interaction;
    table entries, payloads;
} event_list;

static bool collect_pending(void *context, const sim_pending *event)
{
    return table_append(context, event, 1);
}

static int compare_pending(const void *left, const void *right)
{
    const sim_pending *a = left;
    const sim_pending *b = right;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->source != b->source)
        return a->source < b->source ? -1 : 1;
    return (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

bool dump_list_pending(const sim_host *host, table *pending, fault *problem)
{
    if (!sim_host_each_pending(host, collect_pending, pending))
        return fault_memory(problem);
    if (pending->count > 1)
        qsort(pending->rows, pending->count, sizeof(sim_pending), compare_pending);
    return true;
}

/* Clean, so that no stray memory reaches the file. */
static bool append_clean(table *to, const record_type *type, const void *rows, uint32_t count)
{
    const uint32_t start = to->count;
    if (type->size == 0 || !table_append(to, rows, count))
        return type->size == 0;
    for (uint32_t i = 0; i < count; i++)
        record_copy_clean(type, table_row(to, start + i), (const char *)rows + i * to->row_size);
    return true;
}

static bool list_event(table *lists, const sim_pending *event, uint32_t member_index)
{
    event_list *list = NULL;
    for (uint32_t i = 0; i < lists->count && !list; i++) {
        event_list *other = table_row(lists, i);
        if (strcmp(other->interaction->name, event->interaction->name) == 0)
            list = other;
    }
    if (!list) {
        if (!(list = table_add(lists)))
            return false;
        *list = (event_list){event->interaction, TABLE_OF(event_entry),
                             (table){.row_size = event->interaction->row.size}};
    }
    event_entry *entry = table_add(&list->entries);
    if (!entry)
        return false;
    entry->time = event->time;
    entry->sequence = event->sequence;
    entry->step = event->step;
    entry->member = member_index;
    entry->source = event->source;
    entry->target = event->target;
    entry->rows = event->count;
    return append_clean(&list->payloads, &event->interaction->row, event->rows, event->count);
}

/* And frees them. */
static void write_events(const dump_group *group, table *lists)
{
    const char *names = "";
    for (uint32_t i = 0; i < lists->count; i++) {
        event_list *list = table_row(lists, i);
        const char *name = list->interaction->name;
        h5_write(group->file, dump_path(group, "events", name), &event_entry_row,
                 list->entries.rows, list->entries.count);
        h5_write(group->file, dump_path(group, "payloads", name), &list->interaction->row,
                 list->payloads.rows, list->payloads.count);
        names = names ? arena_format(group->memory, "%s%s\n", names, name) : NULL;
        table_free(&list->entries);
        table_free(&list->payloads);
    }
    if (!names)
        fault_memory(group->file->problem);
    h5_write_text(group->file, dump_path(group, NULL, "interactions"), names);
    table_free(lists);
}

static bool write_table(void *context, const char *name, const field *holder, size_t offset)
{
    const dump_group *group = context;
    const member *members = group->members.rows;
    table rows = {.row_size = holder->inner->size};
    table counts = TABLE_OF(uint32_t);
    bool listed = true;
    for (uint32_t i = 0; listed && i < group->members.count; i++) {
        const table *held = state_table(members[i].model, offset);
        listed = table_append(&counts, &held->count, 1) &&
                 append_clean(&rows, holder->inner, held->rows, held->count);
    }
    if (rows.count > 0)
        h5_write(group->file, dump_path(group, "tables", name), holder->inner, rows.rows,
                 rows.count);
    if (rows.count > 0 && counts.count > 1)
        h5_write(group->file, dump_path(group, "rows_per_model", name), &count_row, counts.rows,
                 counts.count);
    table_free(&rows);
    table_free(&counts);
    return listed || fault_memory(group->file->problem);
}

static void write_states(dump_group *group)
{
    const member *members = group->members.rows;
    const sim_type *type = sim_model_type(members[0].model);
    table books = TABLE_OF(sim_bookkeeping);
    table states = {.row_size = type->state.size};
    for (uint32_t i = 0; i < group->members.count; i++) {
        const sim_bookkeeping book = sim_model_bookkeeping(members[i].model);
        if (!table_append(&books, &book, 1) ||
            !append_clean(&states, &type->state, sim_state(members[i].model), 1))
            fault_memory(group->file->problem);
    }
    h5_write(group->file, dump_path(group, NULL, "bookkeeping"), &sim_bookkeeping_row, books.rows,
             books.count);
    h5_write(group->file, dump_path(group, NULL, "state"), &type->state, states.rows, states.count);
    h5_write_text(group->file, dump_path(group, NULL, "type"), type->name);
    table_free(&books);
    table_free(&states);
    record_visit(&type->state, FIELD_ROWS, write_table, group);
}

static void write_inner_events(const dump_group *group)
{
    table lists = TABLE_OF(event_list);
    table pending = TABLE_OF(sim_pending);
    for (uint32_t i = 0; i < group->members.count; i++) {
        const member *inner = table_row(&group->members, i);
        pending.count = 0;
        dump_list_pending(inner->host, &pending, group->file->problem);
        for (uint32_t k = 0; k < pending.count; k++)
            if (!list_event(&lists, table_row(&pending, k), i))
                fault_memory(group->file->problem);
    }
    table_free(&pending);
    write_events(group, &lists);
}

static void write_inners(const dump_group *owners)
{
    dump_group inners = dump_inner_group(owners);
    const member *members = owners->members.rows;
    for (uint32_t i = 0; i < owners->members.count; i++)
        dump_add_inners(&inners, members[i].model,
                        sim_model_bookkeeping(members[i].model).inner_count);
    if (inners.members.count > 0 && !fault_raised(owners->file->problem)) {
        write_states(&inners);
        write_inner_events(&inners);
        write_inners(&inners);
    }
    table_free(&inners.members);
}

/* The index of the first event for this model or a later one. */
static uint32_t first_event_for(const table *pending, sim_id model)
{
    const sim_pending *events = pending->rows;
    uint32_t low = 0;
    for (uint32_t high = pending->count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (events[middle].target < model)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void write_outer_events(const dump_group *group, const table *ids, const table *pending)
{
    const sim_pending *events = pending->rows;
    const sim_id *models = ids->rows;
    table lists = TABLE_OF(event_list);
    uint32_t next = first_event_for(pending, models[0]);
    for (uint32_t i = 0; i < ids->count; i++)
        for (; next < pending->count && events[next].target == models[i]; next++)
            if (!list_event(&lists, &events[next], i))
                fault_memory(group->file->problem);
    write_events(group, &lists);
}

static void write_inputs(const dump_group *group, const table *inputs, sim_id first)
{
    const input_print *prints = inputs->rows;
    uint32_t start = 0;
    while (start < inputs->count && prints[start].group != first)
        start++;
    uint32_t end = start;
    while (end < inputs->count && prints[end].group == first)
        end++;
    if (end > start)
        h5_write(group->file, dump_path(group, NULL, "inputs"), &input_print_row, prints + start,
                 end - start);
}

/* Returns whether the host has any of these models, which are of one entry. */
static bool write_models(h5_file *file, const dump_source *source, sim_group models)
{
    const sim_plan *plan = source->store->plan;
    arena memory = {0};
    dump_group group = dump_group_of(file, &memory, plan, models.first);
    table ids = TABLE_OF(sim_id);
    for (sim_id id = models.first; id < models.first + models.count; id++) {
        const member found = {source->host, sim_host_model(source->host, id)};
        if (found.model && !(table_append(&group.members, &found, 1) && table_append(&ids, &id, 1)))
            fault_memory(file->problem);
    }
    const bool has_any = ids.count > 0 && !fault_raised(file->problem);
    if (has_any) {
        h5_write(file, dump_path(&group, NULL, "ids"), &id_row, ids.rows, ids.count);
        write_inputs(&group, source->inputs, sim_plan_group(plan, models.first).first);
        write_states(&group);
        write_outer_events(&group, &ids, &source->pending);
        write_inners(&group);
    }
    table_free(&ids);
    table_free(&group.members);
    arena_free(&memory);
    return has_any;
}

void dump_write(h5_file *file, const dump_source *source, sim_id owner)
{
    const sim_plan *plan = source->store->plan;
    const bool is_private = owner != PUBLIC_MODELS;
    const sim_id end = is_private ? owner + 1 : sim_plan_scenario(plan)->model_count;
    table entries = TABLE_OF(sim_id);
    file->start_date = sim_plan_scenario(plan)->period.start_date;
    for (sim_id first = is_private ? owner : 0; first < end;) {
        const sim_group models = {first, is_private ? 1 : sim_plan_group(plan, first).count};
        if (layout_owner(source->store, first) == owner && write_models(file, source, models) &&
            !table_append(&entries, &first, 1))
            fault_memory(file->problem);
        first += models.count;
    }
    h5_write(file, "/entries", &id_row, entries.rows, entries.count);
    table_free(&entries);
}
