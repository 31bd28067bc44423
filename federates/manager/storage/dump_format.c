#include "federates/manager/storage/dump_format.h"

static const field event_fields[] = {
    FIELD(event_entry, time, "time"), FIELD(event_entry, sequence, ""),
    FIELD(event_entry, step, ""),     FIELD(event_entry, member, ""),
    FIELD(event_entry, source, ""),   FIELD(event_entry, target, ""),
    FIELD(event_entry, rows, "")};
const record_type event_entry_row = RECORD(event_entry, event_fields);

static const field id_fields[] = {{"id", "", FIELD_U32, 0, 1, NULL}};
const record_type id_row = RECORD(uint32_t, id_fields);

static const field count_fields[] = {{"rows", "", FIELD_U32, 0, 1, NULL}};
const record_type count_row = RECORD(uint32_t, count_fields);

static const char *made(const h5_file *file, const char *path)
{
    if (!path)
        fault_memory(file->problem);
    return path ? path : "";
}

dump_group dump_group_of(h5_file *file, arena *memory, const sim_plan *plan, sim_id model)
{
    const sim_group entry = sim_plan_group(plan, model);
    char first[SIM_NAME];
    char last[SIM_NAME];
    sim_plan_name(plan, entry.first, first);
    sim_plan_name(plan, entry.first + entry.count - 1, last);
    const char *path = entry.count == 1 ? arena_format(memory, "/models/%s", first)
                                        : arena_format(memory, "/models/%s..%s", first, last);
    return (dump_group){file, memory, made(file, path), TABLE_OF(member)};
}

dump_group dump_inner_group(const dump_group *owners)
{
    return (dump_group){owners->file, owners->memory, dump_path(owners, NULL, "inner"),
                        TABLE_OF(member)};
}

bool dump_add_inners(dump_group *inners, sim_model *owner, uint32_t count)
{
    for (uint32_t slot = 0; slot < count; slot++) {
        sim_inner *inner = owner ? sim_kept_inner(owner, slot) : NULL;
        member *added = table_add(&inners->members);
        if (!added || (owner && !inner))
            return fault_memory(inners->file->problem);
        if (inner)
            *added = (member){sim_inner_host(inner), sim_inner_model(inner)};
    }
    return true;
}

const char *dump_path(const dump_group *group, const char *folder, const char *name)
{
    return made(group->file, arena_format(group->memory, "%s/%s%s%s", group->path,
                                          folder ? folder : "", folder ? "/" : "", name));
}
