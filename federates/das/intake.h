/* The rules for the values of a live feed: which are published, and with what flags. */
#ifndef FEDSIM_DAS_INTAKE_H
#define FEDSIM_DAS_INTAKE_H

#include "federates/das/source.h"

typedef struct {
    arena memory;
    names sites;    /* in plain letters, numbered as in the state */
    double resumed; /* the newest date that an earlier run saw; older values are not news */
    table accepted;
} intake;

bool intake_start(intake *rules, sim_model *self);
void intake_free(intake *rules);

/* Takes and publishes the first of `count` values whose time has come. Returns how many it took. */
uint32_t intake_take(intake *rules, sim_model *self, const source_value *values, uint32_t count);

#endif
