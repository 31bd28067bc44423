/* A station concourse with counting gates, after Hanisch, Schulze and Tolujew's case study of
 * online simulation: people enter, walk, perhaps queue for a service, and leave. See
 * docs/concourse.md. layout.h holds what is read from the scenario, crowd.h what changes. */
#ifndef FEDSIM_CONCOURSE_H
#define FEDSIM_CONCOURSE_H

#include "rti/runtime/model.h"

extern const sim_type concourse_type;

#endif
