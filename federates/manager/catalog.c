#include "federates/manager/catalog.h"

#include "federates/activity/activity.h"
#include "federates/activity/devstone.h"
#include "federates/adapter/adapter.h"
#include "federates/blood/blood.h"
#include "federates/concourse/concourse.h"
#include "federates/das/das.h"
#include "federates/ed/ed.h"
#include "federates/phold/phold.h"
#include "federates/twin/twin.h"

// clang-format off
const sim_type *const catalog_types[] = {
    &adapter_type,
    &pti_centre_type,
    &hospital_type,
    &concourse_type,
    &das_type,
    &ed_type,
    &phold_type,
    &activity_type,
    &devstone_type,
    &twin_type,
    &forecaster_type,
    NULL,
};
// clang-format on
