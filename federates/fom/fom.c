#include "federates/fom/fom.h"

#include <stdio.h>

static const field reading_fields[] = {FIELD(reading, time, "time"), FIELD(reading, value, ""),
                                       FIELD_ARRAY(reading, variable, ""),
                                       FIELD(reading, flags, "")};

static const field transfer_fields[] = {
    FIELD(patient_transfer, patient, ""), FIELD(patient_transfer, arrived, "time"),
    FIELD(patient_transfer, acuity, ""), FIELD(patient_transfer, hops, "")};

static const field need_fields[] = {FIELD(blood_need, patient, ""),
                                    FIELD(blood_need, units, "units"),
                                    FIELD(blood_need, product, ""), FIELD(blood_need, group, "")};

const sim_interaction fom_update = {.name = "update", .row = RECORD(reading, reading_fields)};
const sim_interaction fom_patient = {.name = "patient",
                                     .row = RECORD(patient_transfer, transfer_fields)};
const sim_interaction fom_blood_request = {.name = "blood_request",
                                           .row = RECORD(blood_need, need_fields)};
const sim_interaction fom_blood_issued = {.name = "blood_issued",
                                          .row = RECORD(blood_need, need_fields)};

reading fom_reading(double time, const char *variable, double value)
{
    reading made = {.time = time, .value = value};
    snprintf(made.variable, sizeof made.variable, "%s", variable);
    return made;
}

void fom_publish_update(sim_model *self, const char *site, const reading *readings, uint32_t count)
{
    char name[SIM_NAME];
    sim_publish(self, site ? site : sim_name(self, sim_self(self), name), sim_now(self),
                &fom_update, readings, count);
}
