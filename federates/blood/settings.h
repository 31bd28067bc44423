/* Reading the settings that centres and hospitals have in common. */
#ifndef FEDSIM_BLOOD_SETTINGS_H
#define FEDSIM_BLOOD_SETTINGS_H

#include "common/distribution.h"
#include "federates/blood/orders.h"

enum { HOUR = MINUTES_PER_HOUR, DAY = MINUTES_PER_DAY, BLOOD_MOST_PER_DAY = 100000 };

/* One product's view of a model's settings. */
typedef struct {
    config *model, *own;
    uint32_t product;
    arena *memory;
    fault *problem;
} product_settings;

product_settings settings_of_product(sim_setup *setup, config *settings, uint32_t product,
                                     fault *problem);
/* The key under the product's name, or else among the model's own. */
config *product_setting(const product_settings *from, const char *key);

/* Durations that people think of in days or in hours. A bare number is minutes, so one that is too
 * small to be meant as such is refused. */
double read_days(const config *node, double fallback, fault *problem);
double read_hours(const config *node, double fallback, fault *problem);
distribution read_random_hours(arena *memory, config *node, distribution fallback, fault *problem);

double read_shelf_life(const product_settings *from);

typedef struct {
    double shares[GROUPS]; /* they sum to 1 */
    donor_choice donors[SHELVES];
    uint32_t record_every_days;
    bool is_audited;
} site_params;

site_params read_site(config *settings, fault *problem);

#endif
