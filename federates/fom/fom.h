/* The federation object model: interactions that pass between model types of different folders.
 * Those used within one folder are declared there. */
#ifndef FEDSIM_FOM_H
#define FEDSIM_FOM_H

#include "rti/runtime/model.h"

enum { READING_NAME = 31 };

enum {
    READING_SUSPECT = 1, /* implausible: passed on, but not to be trusted */
    READING_LATE = 2,    /* measured before the event's time; see `time` */
    READING_OUTAGE = 4,  /* no data: the feed is silent, and time moves on without it */
    READING_END = 8      /* no data: the feed has ended */
};

/* One measured value. An update is all of a site's readings for one time, published under the
 * site's name as topic ("" for a feed without sites) with no lookahead. A variable with no value
 * may be left out. An outage, or the end, is one reading with the variable "" and no value.
 * History from before the scenario's start comes at time 0, one update a row, oldest first, as
 * late readings with negative times. Variables are named as in common/trace.h. */
typedef struct {
    double time;
    double value; /* NaN where the feed has none */
    char variable[READING_NAME];
    uint8_t flags;
} reading;

/* A patient who leaves one model for another: a diverted ambulance, a discharge to follow-up. */
typedef struct {
    uint64_t patient; /* unique within the sending model */
    double arrived;   /* when the patient first came to the sender */
    uint32_t acuity;  /* 1 (most urgent) to 5, or 0 if unknown */
    uint32_t hops;    /* transfers so far */
} patient_transfer;

#define BLOOD_GROUP_UNKNOWN UINT8_MAX

/* A patient's urgent need, sent to a hospital's blood bank, which answers with blood_issued. */
typedef struct {
    uint64_t patient;
    uint32_t units;  /* asked for, or issued */
    uint8_t product; /* 0 red cells, 1 platelets, 2 plasma */
    uint8_t group;   /* O-, O+, A-, A+, B-, B+, AB-, AB+ from 0; if unknown the bank draws one */
} blood_need;

extern const sim_interaction fom_update;
extern const sim_interaction fom_patient;
extern const sim_interaction fom_blood_request;
extern const sim_interaction fom_blood_issued; /* sent back after FOM_BLOOD_ISSUE_MINUTES */

enum { FOM_BLOOD_ISSUE_MINUTES = 5 };

/* For a model that stands in for a real site. A NULL `site` is the model's own name. */
reading fom_reading(double time, const char *variable, double value);
void fom_publish_update(sim_model *self, const char *site, const reading *readings, uint32_t count);

#endif
