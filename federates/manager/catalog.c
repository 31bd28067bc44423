#include "federates/manager/catalog.h"

#include "federates/phold/phold.h"

const sim_type *const catalog_types[] = {
    &phold_type,
    NULL,
};
