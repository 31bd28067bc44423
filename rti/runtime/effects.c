/* Rows, KPIs and failures: what a model says to the world, held back until it is certain. */
#include "common/hash.h"
#include "rti/runtime/federation.h"
#include "rti/runtime/history.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_KPI_NAME = 512 };

const sim_listener *inner_listener(const sim_inner *inner)
{
    return inner->listening_turn == inner->owner->home->host->turn ? &inner->listener : NULL;
}

void host_emit_row(sim_host *host, sim_id model, const sim_output *output, const void *row)
{
    const sim_sink *sink = &host->options.sink;
    if (sink->row && !fault_raised(host->problem) &&
        !sink->row(sink->context, model, output, row, host->problem)) {
        fault_system(host->problem, "cannot store a row of %s", output->name);
        host->interrupted = true;
    }
    if (output->published && host->federation)
        exchange_publish(host, model, output, row);
}

static void hold_back(sim_model *self, uint8_t flags, uint32_t kind, const void *bytes, size_t size)
{
    sim_host *host = self->home->host;
    event *effect = blocks_take(&host->blocks, sizeof *effect + size);
    if (!effect) {
        host_out_of_memory(host);
        return;
    }
    *effect =
        (event){.kind = (uint8_t)kind, .flags = flags, .source = self->id, .size = (uint32_t)size};
    memcpy(effect->payload, bytes, size);
    history_note_effect(host, effect);
}

static uint32_t output_index(const sim_type *type, const sim_output *output)
{
    for (uint32_t i = 0; type->outputs && type->outputs[i]; i++)
        if (type->outputs[i] == output)
            return i;
    return NO_ROW;
}

static const void *clean_row(sim_model *self, uint32_t index, const sim_output *output,
                             const void *row)
{
    sim_host *host = self->home->host;
    if (index < 32 && (self->home->blueprint->dense_outputs >> index & 1U))
        return row;
    if (!table_reserve(&host->scratch, output->row.size)) {
        host_out_of_memory(host);
        return NULL;
    }
    record_copy_clean(&output->row, host->scratch.rows, row);
    return host->scratch.rows;
}

void sim_record(sim_model *self, const sim_output *output, const void *row)
{
    sim_host *host = self->home->host;
    if (host->inner) {
        const sim_listener *listener = inner_listener(host->inner);
        if (listener && listener->recorded)
            listener->recorded(listener->context, output, row);
        return;
    }
    const uint32_t index = output_index(self->home->blueprint->type, output);
    if (index == NO_ROW) {
        sim_fail(self, "it recorded %s, which is not among its type's outputs", output->name);
        return;
    }
    row = clean_row(self, index, output, row);
    if (!row)
        return;
    self->counters.digest = hash_bytes(self->counters.digest + index, row, output->row.size);
    if (host->mode == ACT_DIRECTLY)
        host_emit_row(host, self->id, output, row);
    else if (host->mode == ACT_TENTATIVELY)
        hold_back(self, EVENT_ROW, index, row, output->row.size);
}

void sim_kpi(sim_model *self, double value, const char *name_format, ...)
{
    sim_host *host = self->home->host;
    if (!host->finishing) {
        sim_fail(self, "it gave a KPI outside `finish`; keep the figure in the state until then");
        return;
    }
    if (!isfinite(value))
        return;
    char name[LONGEST_KPI_NAME];
    va_list values;
    va_start(values, name_format);
    (void)vsnprintf(name, sizeof name, name_format, values);
    va_end(values);
    const sim_sink *sink = &host->options.sink;
    const sim_listener *listener = host->inner ? inner_listener(host->inner) : NULL;
    if (listener && listener->kpi)
        listener->kpi(listener->context, name, value);
    if (sink->kpi && !fault_raised(host->problem) &&
        !sink->kpi(sink->context, self->id, name, value, host->problem))
        fault_system(host->problem, "cannot store the KPI %s", name);
}

void sim_fail_with(sim_model *self, const fault *problem)
{
    sim_host *host = self->home->host;
    host->interrupted = true;
    if (host->inner) {
        const bool first = !host->inner->failed;
        host->inner->failed = true;
        if (first)
            sim_fail_with(host->inner->owner, problem);
        return;
    }
    char name[SIM_NAME];
    fault named = {0};
    fault_system(&named, "model \"%s\" at time %.10g: %s", sim_name(self, self->id, name),
                 host->now.time, problem->text);
    if (fault_raised(problem))
        named.kind = problem->kind;
    if (host->mode == ACT_DIRECTLY)
        fault_adopt(host->problem, &named);
    else if (host->mode == ACT_TENTATIVELY)
        hold_back(self, EVENT_FAILURE, 0, &named, sizeof named);
}

void sim_fail(sim_model *self, const char *format, ...)
{
    fault problem = {0};
    va_list values;
    va_start(values, format);
    fault_raise(&problem, FAULT_SYSTEM, format, values);
    va_end(values);
    sim_fail_with(self, &problem);
}

void *sim_add_row(sim_model *self, table *rows)
{
    void *row = table_add(rows);
    if (!row)
        host_out_of_memory(self->home->host);
    return row;
}
