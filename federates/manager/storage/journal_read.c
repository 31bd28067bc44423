#include "federates/manager/storage/journal_format.h"

#include "common/h5.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    uint64_t hash;
    const char *name;
    const void *description;
    const sim_output *same; /* an output that was found to have this very layout */
} layout;

typedef struct {
    const run_store *store;
    const char *path;
    journal_visitor *visit;
    void *context;
    table layouts, block;
    arena memory;
    fault *problem;
} reader;

static bool damaged(const reader *from)
{
    return fault_input(from->problem,
                       "%s is missing, damaged or from another run; put back a good copy, or run "
                       "the scenario afresh",
                       from->path);
}

static bool take_layout(reader *from, const item_head *item)
{
    layout *added = table_add(&from->layouts);
    char *text = arena_alloc(&from->memory, (size_t)item->size + sizeof added->hash + 1, 1);
    if (!added || !text)
        return fault_memory(from->problem);
    memcpy(text, item + 1, item->size);
    memcpy(&added->hash, text, sizeof added->hash);
    added->name = text + sizeof added->hash;
    added->description = added->name + strlen(added->name) + 1;
    return true;
}

static const sim_output *output_named(const sim_type *type, const char *name)
{
    for (const sim_output *const *output = type->outputs; output && *output; output++)
        if (strcmp((*output)->name, name) == 0)
            return *output;
    return NULL;
}

static bool take_older_rows(reader *from, const item_head *item, const layout *old,
                            const sim_output *output)
{
    table rows = {.row_size = output->row.size};
    const bool taken =
        h5_convert(old->description, item + 1, item->count, &output->row, &rows)
            ? from->visit(from->context, item->model, output, rows.rows, rows.count, from->problem)
            : fault_input(from->problem,
                          "%s: a field of the table %s has changed its type since these rows were "
                          "written; run the scenario afresh",
                          from->path, output->name);
    table_free(&rows);
    return taken;
}

static bool take_rows(reader *from, const item_head *item)
{
    const sim_plan *plan = from->store->plan;
    if (item->layout >= from->layouts.count || item->model >= sim_plan_scenario(plan)->model_count)
        return damaged(from);
    layout *old = table_row(&from->layouts, item->layout);
    const sim_output *output = output_named(sim_plan_type(plan, item->model), old->name);
    if (!output) /* this version of the model has no such table */
        return true;
    uint64_t hash = old->hash;
    if (output != old->same && !journal_layout_hash(&output->row, &hash))
        return fault_memory(from->problem);
    if (hash != old->hash)
        return take_older_rows(from, item, old, output);
    old->same = output;
    if ((uint64_t)item->count * output->row.size != item->size)
        return damaged(from);
    return from->visit(from->context, item->model, output, item + 1, item->count, from->problem);
}

static bool take_items(reader *from)
{
    for (size_t at = 0; at < from->block.count;) {
        const item_head *item = table_row(&from->block, (uint32_t)at);
        const size_t left = from->block.count - at;
        if (left < sizeof *item || left - sizeof *item < item->size)
            return damaged(from);
        if (!(item->model == LAYOUT_ITEM ? take_layout(from, item) : take_rows(from, item)))
            return false;
        at += sizeof *item + item_padded(item->size);
    }
    return true;
}

static bool read_block(reader *from, int handle, const journal_part *part, uint64_t offset,
                       uint64_t end)
{
    block_head head;
    if (end - offset < sizeof head || !files_read_at(handle, &head, sizeof head, offset) ||
        head.size > end - offset - sizeof head || head.size >= NO_ROW)
        return false;
    if (!table_reserve(&from->block, head.size))
        return fault_memory(from->problem);
    from->block.count = (uint32_t)head.size;
    return files_read_at(handle, from->block.rows, head.size, offset + sizeof head) &&
           head.checksum == block_checksum(from->store, part, offset, from->block.rows, head.size);
}

/* Returns the length of the whole blocks. */
static uint64_t read_blocks(reader *from, int handle, const journal_part *part)
{
    struct stat status;
    if (fstat(handle, &status) != 0)
        return 0;
    const uint64_t size = (uint64_t)status.st_size;
    const uint64_t end = part->bytes < size ? part->bytes : size;
    uint64_t offset = 0;
    while (read_block(from, handle, part, offset, end) && (!from->visit || take_items(from)))
        offset += sizeof(block_head) + from->block.count;
    return offset;
}

bool journal_read(const run_store *store, journal_part *part, journal_visitor *visit, void *context,
                  fault *problem)
{
    char path[FILES_PATH];
    if (!journal_path(store, part, path, problem))
        return false;
    reader from = {store, path, visit, context, TABLE_OF(layout), TABLE_OF(uint8_t), {0}, problem};
    const int handle = open(path, O_RDONLY | O_CLOEXEC);
    if (handle < 0 && errno != ENOENT)
        return files_fail(problem, "read", path);
    const uint64_t length = handle < 0 ? 0 : read_blocks(&from, handle, part);
    if (part->bytes == JOURNAL_SO_FAR)
        part->bytes = length;
    if (length != part->bytes)
        damaged(&from);
    if (handle >= 0)
        (void)close(handle);
    table_free(&from.layouts);
    table_free(&from.block);
    arena_free(&from.memory);
    return !fault_raised(problem);
}
