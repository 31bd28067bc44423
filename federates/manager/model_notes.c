#include "federates/manager/model_notes.h"

#include <stdlib.h>
#include <string.h>

/* In a message each note is this, and then its name with the zero that ends it. */
typedef struct {
    double value;
    uint64_t model;
} note_head;

static bool pack(const table *notes, table *bytes)
{
    const model_kpi *items = notes->rows;
    for (uint32_t i = 0; i < notes->count; i++)
        if (!table_append(bytes, &(note_head){items[i].value, items[i].model}, sizeof(note_head)) ||
            !table_append(bytes, items[i].name, strlen(items[i].name) + 1))
            return false;
    return true;
}

/* Names lie in the order that their notes came. */
static int compare_notes(const void *left, const void *right)
{
    const model_kpi *a = left;
    const model_kpi *b = right;
    if (a->model != b->model)
        return a->model < b->model ? -1 : 1;
    return (a->name > b->name) - (a->name < b->name);
}

static bool unpack(const table *bytes, table *notes, arena *memory)
{
    const char *kept = arena_copy(memory, bytes->rows, bytes->count, 1);
    notes->count = 0;
    for (size_t at = 0; kept && at < bytes->count;) {
        note_head head;
        memcpy(&head, kept + at, sizeof head);
        const model_kpi note = {(sim_id)head.model, kept + at + sizeof head, head.value};
        if (!table_append(notes, &note, 1))
            return false;
        at += sizeof head + strlen(note.name) + 1;
    }
    if (notes->count > 1)
        qsort(notes->rows, notes->count, sizeof(model_kpi), compare_notes);
    return kept != NULL;
}

bool model_notes_gather(crew *team, table *notes, arena *memory, fault *problem)
{
    table bytes = TABLE_OF(uint8_t);
    if (!pack(notes, &bytes))
        fault_memory(problem);
    if (crew_agree(team, problem) && crew_gather(team, &bytes, problem) && crew_rank(team) == 0 &&
        bytes.count > 0 && !unpack(&bytes, notes, memory))
        fault_memory(problem);
    table_free(&bytes);
    return crew_agree(team, problem);
}
