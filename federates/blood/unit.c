#include "federates/blood/unit.h"

const char *const blood_product_names[] = {"red_cells", "platelets", "plasma", NULL};
const char *const blood_group_names[] = {"O-", "O+", "A-", "A+", "B-", "B+", "AB-", "AB+", NULL};

const field blood_unit_fields[] = {
    FIELD(blood_unit, collected, "time"), FIELD(blood_unit, expires, "time"),
    FIELD(blood_unit, serial, ""),        FIELD(blood_unit, origin, ""),
    FIELD(blood_unit, product, ""),       FIELD(blood_unit, group, "")};
const record_type blood_unit_record = RECORD(blood_unit, blood_unit_fields);

static bool is_compatible(uint32_t product, uint32_t donor, uint32_t patient)
{
    const uint32_t foreign_to_patient = donor & ~patient;
    const uint32_t foreign_to_donor = patient & ~donor;
    switch (product) {
    case RED_CELLS:
        return foreign_to_patient == 0;
    case PLATELETS: /* the few red cells among them could sensitise a patient to RhD */
        return (foreign_to_patient & ANTIGEN_D) == 0;
    default: /* plasma holds antibodies to the A and B that its donor lacks */
        return (foreign_to_donor & (ANTIGEN_A | ANTIGEN_B)) == 0;
    }
}

uint32_t blood_universal_group(uint32_t product)
{
    static const uint8_t universal[PRODUCTS] = {O_NEG, A_NEG, AB_POS};
    return universal[product];
}

/* The patient's own ABO group comes first, and the scarce groups that suit everyone come last. */
donor_choice blood_donors_for(uint32_t product, uint32_t patient)
{
    static const uint8_t preference[PRODUCTS][GROUPS] = {
        [RED_CELLS] = {A_POS, B_POS, O_POS, A_NEG, B_NEG, AB_POS, AB_NEG, O_NEG},
        [PLATELETS] = {A_POS, AB_POS, B_POS, O_POS, A_NEG, AB_NEG, B_NEG, O_NEG},
        [PLASMA] = {A_POS, A_NEG, B_POS, B_NEG, O_POS, O_NEG, AB_POS, AB_NEG}};
    const uint32_t other_rh = patient ^ ANTIGEN_D;
    donor_choice choice = {.count = 1, .groups = {(uint8_t)patient}};
    if (is_compatible(product, other_rh, patient))
        choice.groups[choice.count++] = (uint8_t)other_rh;
    for (uint32_t i = 0; i < GROUPS; i++) {
        const uint8_t donor = preference[product][i];
        if (donor != patient && donor != other_rh && is_compatible(product, donor, patient))
            choice.groups[choice.count++] = donor;
    }
    return choice;
}
