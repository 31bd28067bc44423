#include "federates/fom/fom.h"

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
