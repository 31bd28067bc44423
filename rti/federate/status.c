#include "rti/federate/ambassador.h"

#include <string.h>

static const char *const TEXTS[] = {
    [RTI_OK] = "no error",
    [RTI_NOTHING] = "no callback has come",
    [RTI_INTERNAL_ERROR] = "the connection has failed",
    [RTI_ABORTED] = "another federate has ended the federation",
    [RTI_DEADLOCK] = "every federate is waiting for another",
    [RTI_INVALID_ARGUMENT] = "a name, class, federate or payload is not valid",
    [RTI_FEDERATION_EXISTS] = "a federation already exists",
    [RTI_NO_SUCH_FEDERATION] = "no federation of that name exists; create it first",
    [RTI_FEDERATES_STILL_JOINED] = "federates are still joined",
    [RTI_ALREADY_JOINED] = "the federate has already joined",
    [RTI_NOT_JOINED] = "the federate has not joined",
    [RTI_NAME_IN_USE] = "the name is already in use",
    [RTI_CLASSES_DIFFER] = "federates disagree on the fields of a class",
    [RTI_NOT_PUBLISHED] = "the class is not published",
    [RTI_UNKNOWN_OBJECT] = "the object is unknown, or belongs to another federate",
    [RTI_LABEL_NOT_UNIQUE] = "a synchronisation point of that label is pending",
    [RTI_MEMBER_NOT_JOINED] = "a member of the synchronisation set has not joined",
    [RTI_LABEL_NOT_ANNOUNCED] = "no synchronisation point of that label awaits this federate",
    [RTI_INVALID_TIME] = "the time is not a number, or is before the send bound",
    [RTI_INVALID_LOOKAHEAD] = "a lookahead must be finite and not negative",
    [RTI_TIME_ALREADY_PASSED] = "that time has already passed",
    [RTI_ALREADY_ADVANCING] = "a time advance is pending",
    [RTI_REGULATION_PENDING] = "a request for time regulation is pending",
    [RTI_CONSTRAINT_PENDING] = "a request for time constraint is pending",
    [RTI_ALREADY_REGULATING] = "time regulation is already enabled",
    [RTI_ALREADY_CONSTRAINED] = "time constraint is already enabled",
    [RTI_NOT_REGULATING] = "time regulation is not enabled",
    [RTI_NOT_CONSTRAINED] = "time constraint is not enabled",
    [RTI_ALREADY_ASYNCHRONOUS] = "asynchronous delivery is already enabled",
    [RTI_NOT_ASYNCHRONOUS] = "asynchronous delivery is already disabled",
    [RTI_TOO_LATE_TO_RETRACT] = "the message can no longer be retracted",
    [RTI_INVALID_RETRACTION] = "this federate sent no such message in timestamp order",
    [RTI_SAVE_IN_PROGRESS] = "a save is in progress",
    [RTI_RESTORE_IN_PROGRESS] = "a restore is in progress",
    [RTI_SAVE_NOT_INITIATED] = "no save has been initiated, or this step of it is out of turn",
    [RTI_RESTORE_NOT_INITIATED] = "no restore has been initiated",
    [RTI_FOREIGN_SAVE] = "the saved state is damaged, or is another federate's or federation's"};

const char *rti_status_text(rti_status status)
{
    return (size_t)status < COUNT_OF(TEXTS) ? TEXTS[status] : "unknown status";
}

const fault *rti_fault(const rti *link)
{
    return &link->problem;
}

rti_status link_refuse(rti *link, rti_status status)
{
    if (link->broken)
        return link->broken;
    link->problem.kind = FAULT_NONE;
    fault_system(&link->problem, "RTI: %s", rti_status_text(status));
    return status;
}

rti_status link_out_of_memory(rti *link)
{
    if (!link->broken) {
        link->problem.kind = FAULT_NONE;
        fault_memory(&link->problem);
        link->broken = RTI_INTERNAL_ERROR;
    }
    return link->broken;
}

rti_status link_usable(rti *link)
{
    if (link->broken)
        return link->broken;
    if (!link->joined)
        return link_refuse(link, RTI_NOT_JOINED);
    if (link->saving == SAVE_BEGUN)
        return link_refuse(link, RTI_SAVE_IN_PROGRESS);
    if (link->saving == RESTORE_DONE)
        return link_refuse(link, RTI_RESTORE_IN_PROGRESS);
    return RTI_OK;
}

bool link_is_name(const char *text)
{
    return text && *text && strlen(text) < WIRE_NAME;
}
