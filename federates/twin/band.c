#include "federates/twin/band.h"

#include "common/statistics.h"

band band_of(sim_model *self, uint32_t shown, uint32_t lead, double *values, uint32_t count)
{
    (void)self, (void)shown, (void)lead;
    sort_numbers(values, count);
    const tally all = tally_of(values, count);
    return (band){.mean = (float)tally_mean(&all),
                  .p05 = (float)quantile_of_sorted(values, count, 0.05),
                  .p25 = (float)quantile_of_sorted(values, count, 0.25),
                  .p50 = (float)quantile_of_sorted(values, count, 0.5),
                  .p75 = (float)quantile_of_sorted(values, count, 0.75),
                  .p95 = (float)quantile_of_sorted(values, count, 0.95)};
}
