/* A unit of blood, and who may be given it. */
#ifndef FEDSIM_BLOOD_UNIT_H
#define FEDSIM_BLOOD_UNIT_H

#include "common/record.h"

enum { RED_CELLS, PLATELETS, PLASMA, PRODUCTS };

/* A group's number is the set of antigens on its red cells. */
enum { ANTIGEN_D = 1, ANTIGEN_A = 2, ANTIGEN_B = 4 };
enum { O_NEG, O_POS, A_NEG, A_POS, B_NEG, B_POS, AB_NEG, AB_POS, GROUPS };

/* Each product of each group has a shelf of its own. */
enum { SHELVES = PRODUCTS * GROUPS };

extern const char *const blood_product_names[]; /* both end with NULL */
extern const char *const blood_group_names[];

typedef struct {
    double collected;
    double expires;  /* it may be used before this time */
    uint32_t serial; /* with `origin`, it tells the unit from every other */
    uint16_t origin; /* the model that collected it */
    uint8_t product, group;
} blood_unit;

enum { BLOOD_UNIT_FIELDS = 6 };
extern const field blood_unit_fields[BLOOD_UNIT_FIELDS];
extern const record_type blood_unit_record;

static inline uint32_t shelf_of(uint32_t product, uint32_t group)
{
    return product * GROUPS + group;
}

/* The group that suits every patient. */
uint32_t blood_universal_group(uint32_t product);

/* The groups that a patient may be given, best first. The first is the patient's own. */
typedef struct {
    uint8_t count;
    uint8_t groups[GROUPS];
} donor_choice;

donor_choice blood_donors_for(uint32_t product, uint32_t patient);

#endif
