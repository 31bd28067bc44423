/* The scenario's entry for an `activity` model. */
#ifndef FEDSIM_ACTIVITY_SETTINGS_H
#define FEDSIM_ACTIVITY_SETTINGS_H

#include "federates/activity/pathway.h"

void activity_declare(sim_setup *setup, config *settings, fault *problem);
const void *activity_configure(sim_setup *setup, config *settings, fault *problem);

/* All stages from a diagram's UTF-8 text, which is changed, to its DEVS network. */
bool pathway_read(pathway *path, source file, char *text, config *settings);

#endif
