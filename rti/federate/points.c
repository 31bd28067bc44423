/* Synchronisation points, as a federate sees them. */
#include "rti/federate/ambassador.h"

#include <stdio.h>
#include <string.h>

static point_slot *find_point(const rti *link, const char *label)
{
    point_slot *points = link->points.rows;
    for (uint32_t i = 0; i < link->points.count; i++)
        if (strcmp(points[i].label, label) == 0)
            return &points[i];
    return NULL;
}

bool points_take_notice(rti *link, const control_record *notice)
{
    const char *label = (const char *)((const rti_federate *)control_body(notice) + notice->number);
    if (notice->kind == WIRE_ANNOUNCE) {
        point_slot added = {0};
        (void)snprintf(added.label, sizeof added.label, "%s", label);
        if (!table_append(&link->points, &added, 1))
            link_out_of_memory(link);
        return true;
    }
    const point_slot *point = find_point(link, label);
    const bool quiet = point && point->quiet;
    if (point)
        table_remove(&link->points, (uint32_t)(point - (point_slot *)link->points.rows), 1);
    return !quiet;
}

static rti_status check_label(rti *link, const char *label)
{
    const rti_status status = link_usable(link);
    return status || link_is_name(label) ? status : link_refuse(link, RTI_INVALID_ARGUMENT);
}

rti_status rti_register_sync_point(rti *link, const char *label, const rti_federate *members,
                                   uint32_t member_count)
{
    rti_status status = check_label(link, label);
    if (status != RTI_OK)
        return status;
    table body = TABLE_OF(uint8_t);
    if (table_append(&body, members, member_count * sizeof *members) &&
        table_append(&body, label, strlen(label) + 1))
        status = link_ask(link, (control){.kind = WIRE_REGISTER,
                                          .number = member_count,
                                          .body = body.rows,
                                          .body_size = body.count});
    else
        status = link_out_of_memory(link);
    table_free(&body);
    return status;
}

rti_status rti_achieve_sync_point(rti *link, const char *label, bool success)
{
    const rti_status status = check_label(link, label);
    if (status != RTI_OK)
        return status;
    point_slot *point = find_point(link, label);
    if (!point || point->achieved)
        return link_refuse(link, RTI_LABEL_NOT_ANNOUNCED);
    point->achieved = true;
    control message = control_with_text(WIRE_ACHIEVE, label);
    message.code = success;
    return link_tell(link, message);
}

static void take_announcement(const record_queue *queue, const char *label)
{
    for (record_queue rest = *queue; queue_front(&rest); queue_advance(&rest)) {
        wire_head *head = queue_front(&rest);
        if (head->kind == WIRE_ANNOUNCE && strcmp(control_body((control_record *)head), label) == 0)
            head->kind = WIRE_TAKEN;
    }
}

static bool is_announced(const rti *link, const void *label)
{
    const point_slot *point = find_point(link, label);
    return point && !point->achieved;
}

static bool is_passed(const rti *link, const void *label)
{
    const point_slot *point = find_point(link, label);
    return !point || !point->quiet;
}

rti_status rti_synchronise(rti *link, const char *label)
{
    rti_status status = check_label(link, label);
    if (status == RTI_OK)
        status = link_wait(link, is_announced, label, INFINITY);
    if (status == RTI_OK)
        status = rti_achieve_sync_point(link, label, true);
    if (status != RTI_OK)
        return status;
    find_point(link, label)->quiet = true;
    take_announcement(&link->taking, label);
    take_announcement(&link->ready, label);
    return link_wait(link, is_passed, label, INFINITY);
}
