/* An adapter's keys in the scenario. */
#ifndef FEDSIM_ADAPTER_SETTINGS_H
#define FEDSIM_ADAPTER_SETTINGS_H

#include "rti/runtime/model.h"

typedef struct {
    const char *const *command; /* ends with NULL */
    const char *folder;
    const char *parameters;              /* as JSON */
    const sim_interaction *const *sends; /* ends with NULL */
    const sim_group *receivers;
    uint32_t receiver_count;
    bool is_resumable;
} adapter_params;

void adapter_declare(sim_setup *setup, config *settings, fault *problem);
const void *adapter_configure(sim_setup *setup, config *settings, fault *problem);

#endif
