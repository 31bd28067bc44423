#include "federates/manager/storage/manifest.h"

#include "federates/manager/storage/seal.h"

#include <string.h>

static const field facts_fields[] = {
    FIELD(checkpoint_facts, time, "min"), FIELD(checkpoint_facts, latest, "min"),
    FIELD(checkpoint_facts, ranks, ""), FIELD(checkpoint_facts, generation, ""),
    FIELD(checkpoint_facts, model_count, "")};
static const record_type facts_row = RECORD(checkpoint_facts, facts_fields);

static const field part_fields[] = {FIELD(journal_part, generation, ""),
                                    FIELD(journal_part, rank, ""), FIELD(journal_part, owner, ""),
                                    FIELD(journal_part, bytes, "bytes")};
static const record_type part_row = RECORD(journal_part, part_fields);

manifest manifest_empty(void)
{
    return (manifest){.journals = TABLE_OF(journal_part)};
}

void manifest_free(manifest *index)
{
    table_free(&index->journals);
    arena_free(&index->memory);
}

static const char *change_path(uint32_t index, char path[FILES_PATH])
{
    (void)snprintf(path, FILES_PATH, "/scenario/changes/%u", index);
    return path;
}

bool manifest_write(const manifest *index, const char *folder, fault *problem)
{
    char path[FILES_PATH];
    h5_file file;
    files_path(path, problem, "%s/manifest.h5", folder);
    seal_create(&file, path, problem);
    h5_write(&file, "/checkpoint", &facts_row, &index->facts, 1);
    h5_write(&file, "/journals", &part_row, index->journals.rows, index->journals.count);
    h5_write_text(&file, "/scenario/path", index->source.path);
    if (index->source.text)
        h5_write_text(&file, "/scenario/text", index->source.text);
    h5_write_text(&file, "/scenario/working_folder", index->source.working_folder);
    for (uint32_t i = 0; i < index->source.change_count; i++)
        h5_write_text(&file, change_path(i, path), index->source.changes[i]);
    return seal_commit(&file, &(seal){index->run, index->number, MANIFEST_PART});
}

static void read_source(h5_file *file, sim_source *source, arena *memory)
{
    char path[FILES_PATH];
    source->path = h5_read_text(file, "/scenario/path", memory);
    if (h5_has(file, "/scenario/text"))
        source->text = h5_read_text(file, "/scenario/text", memory);
    source->working_folder = h5_read_text(file, "/scenario/working_folder", memory);
    while (h5_has(file, change_path(source->change_count, path)))
        source->change_count++;
    const char **changes = arena_alloc(memory, source->change_count, sizeof *changes);
    if (!changes)
        fault_memory(file->problem);
    for (uint32_t i = 0; changes && i < source->change_count; i++)
        changes[i] = h5_read_text(file, change_path(i, path), memory);
    source->changes = changes;
}

bool manifest_read(manifest *index, const char *folder, fault *problem)
{
    char path[FILES_PATH];
    seal identity = {index->run, index->number, MANIFEST_PART};
    h5_file file;
    if (!files_path(path, problem, "%s/manifest.h5", folder) ||
        !seal_check(path, &identity, problem) || !h5_open(&file, path, problem))
        return false;
    index->run = identity.run;
    table facts = TABLE_OF(checkpoint_facts);
    if (h5_read(&file, "/checkpoint", &facts_row, &facts) && facts.count > 0)
        memcpy(&index->facts, facts.rows, sizeof index->facts);
    table_free(&facts);
    h5_read(&file, "/journals", &part_row, &index->journals);
    read_source(&file, &index->source, &index->memory);
    return h5_close(&file);
}
