#include "federates/manager/storage/journal_format.h"

#include "common/h5.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Rows wait in memory, gathered by table, until they and their tables cost this much. */
enum { MOST_WAITING_BYTES = 1 << 20, BATCH_OVERHEAD = 128 };

/* The waiting rows of one model's table. */
typedef struct {
    sim_id model;
    uint32_t next; /* the model's next batch plus one, or 0 */
    const sim_output *output;
    bool is_dense;
    table rows;
} batch;

typedef struct {
    journal_part part;
    bool is_synced;
    table layouts; /* const sim_output *, as described in the file so far */
    table block;   /* uint8_t */
} journal_file;

struct journal {
    const run_store *store;
    uint32_t generation, rank;
    uint32_t *first_batch; /* by model, plus one */
    table batches;
    size_t waiting_bytes;
    table files;
};

bool journal_path(const run_store *store, const journal_part *part, char path[FILES_PATH],
                  fault *problem)
{
    return layout_path(store, part->owner, path, problem, "/checkpoints/journal/%u-%u.rows",
                       part->generation, part->rank);
}

bool journal_layout_hash(const record_type *type, uint64_t *hash)
{
    const size_t size = record_signature(type, NULL, 0) + 1;
    char *signature = malloc(size);
    if (!signature)
        return false;
    record_signature(type, signature, size);
    *hash = hash_text(0, signature);
    free(signature);
    return true;
}

journal *journal_create(const run_store *store, uint32_t generation, uint32_t rank, fault *problem)
{
    journal *log = malloc(sizeof *log);
    uint32_t *first_batch = calloc(sim_plan_scenario(store->plan)->model_count, sizeof(uint32_t));
    if (!log || !first_batch) {
        free(log);
        free(first_batch);
        fault_memory(problem);
        return NULL;
    }
    *log =
        (journal){store, generation, rank, first_batch, TABLE_OF(batch), 0, TABLE_OF(journal_file)};
    return log;
}

static void drop_batches(journal *log)
{
    batch *batches = log->batches.rows;
    for (uint32_t i = 0; i < log->batches.count; i++) {
        log->first_batch[batches[i].model] = 0;
        table_free(&batches[i].rows);
    }
    log->batches.count = 0;
    log->waiting_bytes = 0;
}

void journal_destroy(journal *log)
{
    if (!log)
        return;
    drop_batches(log);
    journal_file *files = log->files.rows;
    for (uint32_t i = 0; i < log->files.count; i++) {
        table_free(&files[i].layouts);
        table_free(&files[i].block);
    }
    table_free(&log->files);
    table_free(&log->batches);
    free(log->first_batch);
    free(log);
}

static batch *batch_for(journal *log, sim_id model, const sim_output *output)
{
    for (uint32_t link = log->first_batch[model]; link;) {
        batch *found = table_row(&log->batches, link - 1);
        if (found->output == output)
            return found;
        link = found->next;
    }
    batch *added = table_add(&log->batches);
    if (!added)
        return NULL;
    *added = (batch){model, log->first_batch[model], output, record_is_dense(&output->row),
                     (table){.row_size = output->row.size}};
    log->first_batch[model] = log->batches.count;
    log->waiting_bytes += BATCH_OVERHEAD + 8 * (size_t)output->row.size;
    return added;
}

bool journal_add(journal *log, sim_id model, const sim_output *output, const void *row,
                 fault *problem)
{
    if (output->row.size == 0)
        return true;
    batch *waiting = batch_for(log, model, output);
    if (!waiting || !table_append(&waiting->rows, row, 1))
        return fault_memory(problem);
    if (!waiting->is_dense)
        record_copy_clean(&output->row, table_row(&waiting->rows, waiting->rows.count - 1), row);
    log->waiting_bytes += output->row.size;
    return log->waiting_bytes < MOST_WAITING_BYTES || journal_flush(log, false, problem);
}

static journal_file *file_for(journal *log, sim_id owner)
{
    journal_file *files = log->files.rows;
    for (uint32_t i = 0; i < log->files.count; i++)
        if (files[i].part.owner == owner)
            return &files[i];
    journal_file *added = table_add(&log->files);
    if (added)
        *added = (journal_file){.part = {log->generation, log->rank, owner, 0},
                                .layouts = TABLE_OF(void *),
                                .block = TABLE_OF(uint8_t)};
    return added;
}

static bool add_item(table *block, item_head head, const void *bytes)
{
    return (block->count > 0 || table_resize(block, sizeof(block_head))) &&
           table_append(block, &head, sizeof head) && table_append(block, bytes, head.size) &&
           table_resize(block, item_padded(block->count));
}

static bool add_layout(journal_file *file, const sim_output *output, fault *problem)
{
    table text = TABLE_OF(uint8_t);
    uint64_t hash = 0;
    const bool added =
        journal_layout_hash(&output->row, &hash) && table_append(&text, &hash, sizeof hash) &&
        table_append(&text, output->name, strlen(output->name) + 1) &&
        h5_describe(&output->row, &text, problem) &&
        add_item(&file->block, (item_head){LAYOUT_ITEM, file->layouts.count, 0, text.count},
                 text.rows) &&
        table_append(&file->layouts, &output, 1);
    table_free(&text);
    return added;
}

static bool add_batch(journal *log, const batch *waiting, fault *problem)
{
    journal_file *file = file_for(log, layout_owner(log->store, waiting->model));
    if (!file)
        return false;
    const sim_output *const *layouts = file->layouts.rows;
    uint32_t layout = 0;
    while (layout < file->layouts.count && layouts[layout] != waiting->output)
        layout++;
    const uint32_t count = waiting->rows.count;
    const item_head head = {waiting->model, layout, count, count * waiting->output->row.size};
    return (layout < file->layouts.count || add_layout(file, waiting->output, problem)) &&
           add_item(&file->block, head, waiting->rows.rows);
}

/* Files are opened for each block, as a rank may have more private models than descriptors. */
static bool write_block(const run_store *store, journal_file *file, bool durably, fault *problem)
{
    char path[FILES_PATH];
    const bool is_first = file->part.bytes == 0;
    if (is_first && (!layout_path(store, file->part.owner, path, problem, "/checkpoints/journal") ||
                     !files_make_folders(path, problem)))
        return false;
    if (!journal_path(store, &file->part, path, problem))
        return false;
    if (file->block.count > 0) {
        block_head *head = file->block.rows;
        head->size = file->block.count - sizeof *head;
        head->checksum = block_checksum(store, &file->part, file->part.bytes, head + 1, head->size);
    }
    const int handle = open(path, O_WRONLY | O_CLOEXEC | (is_first ? O_CREAT | O_TRUNC : 0), 0666);
    bool written = handle >= 0 &&
                   files_write_at(handle, file->block.rows, file->block.count, file->part.bytes) &&
                   (!durably || fsync(handle) == 0);
    written = (handle < 0 || close(handle) == 0) && written;
    if (!written)
        return files_fail(problem, "write", path);
    file->part.bytes += file->block.count;
    file->is_synced = durably;
    table_free(&file->block);
    return true;
}

bool journal_flush(journal *log, bool durably, fault *problem)
{
    for (uint32_t i = 0; i < log->batches.count; i++)
        if (!add_batch(log, table_row(&log->batches, i), problem))
            return fault_memory(problem);
    drop_batches(log);
    for (uint32_t i = 0; i < log->files.count; i++) {
        journal_file *file = table_row(&log->files, i);
        if ((file->block.count > 0 || (durably && !file->is_synced)) &&
            !write_block(log->store, file, durably, problem))
            return false;
    }
    return true;
}

bool journal_list(const journal *log, table *parts, fault *problem)
{
    const journal_file *files = log->files.rows;
    for (uint32_t i = 0; i < log->files.count; i++)
        if (!table_append(parts, &files[i].part, 1))
            return fault_memory(problem);
    return true;
}
