#include "federates/manager/catalog.h"

#include "federates/adapter/adapter.h"
#include "federates/blood/blood.h"
#include "federates/concourse/concourse.h"
#include "federates/das/das.h"
#include "federates/ed/ed.h"
#include "federates/phold/phold.h"

const sim_type *const catalog_types[] = {
    &phold_type, &das_type, &pti_centre_type, &hospital_type, NULL,
    &phold_type,
    &pti_centre_type,
    &hospital_type,
    &adapter_type,
    NULL,
};
