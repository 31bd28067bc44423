/* An outside program for the system tests. Its argument picks what it does: `watch` prints the
 * objects that models publish, `disagree` joins with the wrong fields, `meddle` asks for saves, and
 * `stall` regulates and then waits without ever advancing. */
#include "federates/manager/catalog.h"
#include "rti/rti.h"

#include <stdio.h>
#include <string.h>

enum { MOST_CLASSES = 16 };

static uint32_t list_published(rti_class classes[MOST_CLASSES])
{
    uint32_t count = 0;
    for (const sim_type *const *type = catalog_types; *type; type++)
        for (const sim_output *const *output = (*type)->outputs; output && *output; output++)
            if ((*output)->published && count < MOST_CLASSES)
                classes[count++] =
                    (rti_class){.name = (*output)->name, .row = (*output)->row, .is_object = true};
    return count;
}

/* Until the last object has gone, which is when its rank resigns. */
static rti_status watch(rti *link, uint32_t class_count)
{
    rti_status status = RTI_OK;
    for (uint32_t i = 0; i < class_count && !status; i++)
        status = rti_subscribe(link, i, true);
    status = status ? status : rti_synchronise(link, "start");
    rti_callback callback;
    uint32_t discovered = 0;
    uint32_t removed = 0;
    uint32_t updates = 0;
    while (!status && (discovered == 0 || removed < discovered) &&
           (status = rti_wait(link, &callback)) == RTI_OK) {
        if (callback.kind == RTI_DISCOVER)
            (void)printf("discovered %s\n", callback.label);
        discovered += callback.kind == RTI_DISCOVER;
        removed += callback.kind == RTI_REMOVE;
        updates += callback.kind == RTI_REFLECT;
    }
    (void)printf("updates %u\n", updates);
    return status;
}

/* Asks the ranks for a sync point while they are joining, and then for saves while they pause. */
static rti_status meddle(rti *link)
{
    rti_callback callback = {.kind = RTI_GRANT};
    rti_status status = rti_enable_regulation(link, 1);
    status = status ? status : rti_register_sync_point(link, "ready", NULL, 0);
    status = status ? status : rti_synchronise(link, "start");
    status = status ? status : rti_synchronise(link, "ready");
    uint32_t declined = 0;
    for (uint32_t hour = 1; hour < 24 && !status; hour++) {
        while (!status && callback.kind != (hour == 1 ? RTI_REGULATING : RTI_GRANT))
            status = rti_wait(link, &callback);
        status = status ? status : rti_request_save(link, "now", NULL);
        while (!status && (status = rti_wait(link, &callback)) == RTI_OK &&
               callback.kind != RTI_SAVED)
            if (callback.kind == RTI_INITIATE_SAVE)
                status = rti_complete_save(link, false);
        declined += !status && !callback.success;
        status = status ? status : rti_advance(link, RTI_TAR, rti_at(60.0 * hour));
    }
    (void)printf("declined %u\n", declined);
    return status;
}

static rti_status stall(rti *link)
{
    rti_callback callback;
    rti_status status = rti_enable_regulation(link, 1);
    status = status ? status : rti_synchronise(link, "start");
    while (status == RTI_OK)
        status = rti_wait(link, &callback);
    return status;
}

int main(int count, char **words)
{
    const char *role = count > 1 ? words[1] : "watch";
    fault problem = {0};
    rti *link = rti_connect(&problem);
    if (!link)
        return problem.kind;
    rti_class classes[MOST_CLASSES] = {{.name = "patient", .row = record_bytes}};
    const uint32_t class_count = strcmp(role, "disagree") == 0 ? 1 : list_published(classes);
    (void)rti_create_federation(link, "fedsim");
    rti_status status = rti_join(link, "fedsim", "bystander", classes, class_count);
    if (status == RTI_OK)
        status = strcmp(role, "watch") == 0    ? watch(link, class_count)
                 : strcmp(role, "meddle") == 0 ? meddle(link)
                                               : stall(link);
    if (status != RTI_OK)
        rti_abort(link, rti_fault(link));
    rti_disconnect(link);
    return 0;
}
