#include "federates/manager/storage/dump_format.h"
#include "federates/manager/storage/inputs.h"

#include <string.h>

PRINTF_LIKE(2, 3) static bool misfit(const dump_group *group, const char *format, ...)
{
    char cause[FAULT_TEXT];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    return fault_input(group->file->problem,
                       "%s: %s does not fit the scenario's models as they are now: %s; run the "
                       "scenario afresh",
                       group->file->place.path, group->path, cause);
}

static sim_model *first_local(const dump_group *group)
{
    const member *members = group->members.rows;
    for (uint32_t i = 0; i < group->members.count; i++)
        if (members[i].model)
            return members[i].model;
    return NULL;
}

/* A dataset with a row for each member. */
static bool read_column(const dump_group *group, const char *path, const record_type *type,
                        table *rows)
{
    return h5_read(group->file, path, type, rows) &&
           (rows->count == group->members.count || misfit(group, "%s has the wrong length", path));
}

static bool read_table(void *context, const char *name, const field *holder, size_t offset)
{
    const dump_group *group = context;
    const member *members = group->members.rows;
    table rows = {.row_size = holder->inner->size};
    table counts = TABLE_OF(uint32_t);
    if (h5_read(group->file, dump_path(group, "tables", name), holder->inner, &rows) &&
        rows.count > 0 && group->members.count > 1)
        read_column(group, dump_path(group, "rows_per_model", name), &count_row, &counts);
    uint32_t next = 0;
    for (uint32_t i = 0; i < group->members.count && next < rows.count; i++) {
        const uint32_t count = i < counts.count ? *(uint32_t *)table_row(&counts, i) : rows.count;
        if (count > rows.count - next) {
            misfit(group, "its table %s is too short", name);
            break;
        }
        if (members[i].model &&
            !table_append(state_table(members[i].model, offset), table_row(&rows, next), count))
            fault_memory(group->file->problem);
        next += count;
    }
    table_free(&rows);
    table_free(&counts);
    return !fault_raised(group->file->problem);
}

/* The runtime has set up the state's tables, so their headers are left as they are. */
static void copy_fields(const record_type *type, char *to, const char *from)
{
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *part = &type->fields[i];
        const size_t size = field_element_size(part);
        for (size_t k = 0; part->kind == FIELD_NESTED && k < part->count; k++)
            copy_fields(part->inner, to + part->offset + k * size, from + part->offset + k * size);
        if (part->kind != FIELD_NESTED && part->kind != FIELD_ROWS)
            memcpy(to + part->offset, from + part->offset, part->count * size);
    }
}

static bool read_states(dump_group *group, const sim_type *type)
{
    const char *saved = h5_read_text(group->file, dump_path(group, NULL, "type"), group->memory);
    if (strcmp(saved, type->name) != 0)
        return misfit(group, "it was of type %s, not %s", saved, type->name);
    const member *members = group->members.rows;
    table states = {.row_size = type->state.size};
    h5_read(group->file, dump_path(group, NULL, "state"), &type->state, &states);
    for (uint32_t i = 0; i < states.count && i < group->members.count; i++)
        if (members[i].model)
            copy_fields(&type->state, sim_state(members[i].model), table_row(&states, i));
    table_free(&states);
    return record_visit(&type->state, FIELD_ROWS, read_table, group);
}

static bool add_events(const dump_group *group, const sim_interaction *interaction,
                       const table *entries, const table *payloads)
{
    const member *members = group->members.rows;
    uint32_t next = 0;
    for (uint32_t i = 0; i < entries->count; i++) {
        const event_entry *entry = table_row(entries, i);
        const uint32_t rows = payloads->row_size ? entry->rows : 0;
        if (entry->member >= group->members.count || rows > payloads->count - next)
            return misfit(group, "its events %s have other rows", interaction->name);
        const sim_pending event = {.time = entry->time,
                                   .step = entry->step,
                                   .source = entry->source,
                                   .target = entry->target,
                                   .count = entry->rows,
                                   .sequence = entry->sequence,
                                   .interaction = interaction,
                                   .rows = rows ? table_row(payloads, next) : NULL};
        const member *receiver = &members[entry->member];
        if (receiver->model && !sim_host_add_pending(receiver->host, &event, group->file->problem))
            return false;
        next += rows;
    }
    return true;
}

static bool read_events_of(const dump_group *group, const char *name)
{
    const sim_interaction *interaction = sim_model_input(first_local(group), name);
    if (!interaction)
        return misfit(group, "it no longer takes the interaction %s", name);
    table entries = TABLE_OF(event_entry);
    table payloads = {.row_size = interaction->row.size};
    const bool read =
        h5_read(group->file, dump_path(group, "events", name), &event_entry_row, &entries) &&
        h5_read(group->file, dump_path(group, "payloads", name), &interaction->row, &payloads) &&
        add_events(group, interaction, &entries, &payloads);
    table_free(&entries);
    table_free(&payloads);
    return read;
}

static bool read_events(const dump_group *group)
{
    const char *path = dump_path(group, NULL, "interactions");
    char *names = arena_text(group->memory, h5_read_text(group->file, path, group->memory));
    if (!names)
        return fault_memory(group->file->problem);
    for (char *name = NULL; (name = strsep(&names, "\n")) != NULL && *name;)
        if (!read_events_of(group, name))
            return false;
    return !fault_raised(group->file->problem);
}

static bool read_bookkeeping(const dump_group *group, dump_group *inners)
{
    const member *members = group->members.rows;
    table books = TABLE_OF(sim_bookkeeping);
    bool read =
        read_column(group, dump_path(group, NULL, "bookkeeping"), &sim_bookkeeping_row, &books);
    for (uint32_t i = 0; read && i < books.count; i++) {
        const sim_bookkeeping *book = table_row(&books, i);
        read = (!members[i].model ||
                sim_model_restore(members[i].model, book, group->file->problem)) &&
               dump_add_inners(inners, members[i].model, book->inner_count);
    }
    table_free(&books);
    return read;
}

static bool read_group(dump_group *group)
{
    const sim_model *example = first_local(group);
    if (!example)
        return true;
    dump_group inners = dump_inner_group(group);
    const bool read = read_bookkeeping(group, &inners) &&
                      read_states(group, sim_model_type(example)) && read_events(group) &&
                      read_group(&inners);
    table_free(&inners.members);
    return read;
}

static bool find_members(dump_group *group, dump_target *target, sim_group entry)
{
    table ids = TABLE_OF(sim_id);
    bool found = h5_read(group->file, dump_path(group, NULL, "ids"), &id_row, &ids) &&
                 (ids.count > 0 || misfit(group, "the checkpoint has no such models"));
    for (uint32_t i = 0; found && i < ids.count; i++) {
        const sim_id id = *(const sim_id *)table_row(&ids, i);
        if (id - entry.first >= entry.count) {
            found = misfit(group, "its place among the models has changed");
            break;
        }
        const member next = {target->host, sim_host_model(target->host, id)};
        target->restored += next.model != NULL;
        found = table_append(&group->members, &next, 1) || fault_memory(group->file->problem);
    }
    table_free(&ids);
    return found;
}

static void read_entry(h5_file *file, dump_target *target, sim_id model)
{
    const sim_plan *plan = target->store->plan;
    arena memory = {0};
    table prints = TABLE_OF(input_print);
    dump_group group = dump_group_of(file, &memory, plan, model);
    if (find_members(&group, target, sim_plan_group(plan, model)) && first_local(&group) &&
        h5_read(file, dump_path(&group, NULL, "inputs"), &input_print_row, &prints) &&
        (!target->checks_inputs || inputs_check(plan, model, &prints, file->problem)))
        read_group(&group);
    table_free(&prints);
    table_free(&group.members);
    arena_free(&memory);
}

void dump_read(h5_file *file, dump_target *target)
{
    table entries = TABLE_OF(sim_id);
    h5_read(file, "/entries", &id_row, &entries);
    const sim_id *firsts = entries.rows;
    for (uint32_t i = 0; i < entries.count && !fault_raised(file->problem); i++)
        if (firsts[i] < sim_plan_scenario(target->store->plan)->model_count)
            read_entry(file, target, firsts[i]);
    table_free(&entries);
}
