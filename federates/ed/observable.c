/* What a twin sees of a department, and how it brings one into line with a feed.
 *
 * Patients fall in four classes: waiting or not, and on a stretcher or not. A correction works out
 * how many each should have, removes the excess at random, and adds the rest where the pathway
 * makes them most likely. */
#include "federates/ed/department.h"

#include "rti/runtime/observable.h"

enum { BOTH = ED_IS_WAITING | ED_IS_ON_STRETCHER, ANY_CLASS = ED_CLASSES };

static const sim_variable variables[ED_VARIABLES] = {
    {.name = "present", .unit = "patients"},
    {.name = "waiting", .unit = "patients"},
    {.name = "on_stretcher", .unit = "patients"},
    {.name = "longest_wait", .unit = "min", .is_optional = true},
    {.name = "arrivals", .unit = "patients", .is_input = true}};

static double longest_wait(const department *ed)
{
    double earliest = ed->now;
    for (uint32_t row = 0; row < ed->state->patients.count; row++) {
        const ed_patient *patient = patient_at(ed, row);
        if ((patient->counts_as & ED_IS_WAITING) && patient->arrived < earliest)
            earliest = patient->arrived;
    }
    return ed->now - earliest;
}

void ed_observe(sim_model *self, double *values)
{
    const department ed = department_of(self);
    for (ed_variable i = 0; i < ED_COUNTS; i++)
        values[i] = ed.state->counts[i];
    values[ED_LONGEST_WAIT] = longest_wait(&ed);
    values[ED_ARRIVALS] = (double)ed.state->arrivals;
}

static bool is_in(const ed_patient *patient, uint32_t class)
{
    return patient->phase != ED_GONE && (class == ANY_CLASS || patient->counts_as == class);
}

static int64_t count_class(const department *ed, uint32_t class)
{
    int64_t count = 0;
    for (uint32_t row = 0; row < ed->state->patients.count; row++)
        count += is_in(patient_at(ed, row), class);
    return count;
}

static void thin_class(const department *ed, uint32_t class, int64_t wanted)
{
    int64_t left = count_class(ed, class);
    for (uint32_t row = 0; left > wanted && row < ed->state->patients.count; row++) {
        if (!is_in(patient_at(ed, row), class))
            continue;
        if (random_below(&ed->state->random, (uint32_t)left--) < wanted)
            wanted--;
        else
            ed_remove_patient(ed, patient_at(ed, row));
    }
}

static bool has_room_for(const department *ed, pool_set pools)
{
    for (; pools; pools &= pools - 1)
        if (!pool_has_room(&pool_at(ed, first_pool(pools))->members))
            return false;
    return true;
}

/* A place is as likely as the time spent in it. One that breaks a capacity, or queues beside a
 * free member, is a last resort: the feed is believed before the scenario. */
static double likelihood(const department *ed, const ed_place *place, ed_placing how)
{
    static const double strain[] = {
        [ED_AS_ROOM_ALLOWS] = 1, [ED_IN_QUEUE] = 1e-8, [ED_SERVED] = 1e-8};
    const double crowding = has_room_for(ed, place->held) ? 1 : 1e-4;
    return place->visits * (place->minutes + 1e-3) * strain[how] * crowding;
}

static bool add_to_class(const department *ed, uint32_t class)
{
    const ed_place *chosen = NULL;
    ed_placing chosen_how = ED_AS_ROOM_ALLOWS;
    double total = 0;
    for (uint32_t i = 0; i < ed->design->place_count; i++) {
        const ed_place *place = &ed->design->places[i];
        const ed_placing last = ed->design->pool_count ? ED_SERVED : ED_AS_ROOM_ALLOWS;
        for (ed_placing how = ED_AS_ROOM_ALLOWS; how <= last; how++) {
            if (class != ANY_CLASS && ed_class_if_placed(ed, place, how) != class)
                continue;
            const double weight = likelihood(ed, place, how);
            total += weight;
            if (random_uniform(&ed->state->random) * total < weight) {
                chosen = place;
                chosen_how = how;
            }
        }
    }
    return chosen && ed_place_patient(ed, chosen, chosen_how);
}

static void fill_class(const department *ed, uint32_t class, int64_t wanted)
{
    for (int64_t missing = wanted - count_class(ed, class); missing > 0; missing--)
        if (!add_to_class(ed, class))
            return;
}

static bool class_is_possible(const department *ed, uint32_t class)
{
    for (uint32_t i = 0; i < ed->design->place_count; i++)
        for (ed_placing how = ED_AS_ROOM_ALLOWS; how <= ED_SERVED; how++)
            if (ed->design->places[i].visits > 0 &&
                ed_class_if_placed(ed, &ed->design->places[i], how) == class)
                return true;
    return false;
}

static int64_t clamp(int64_t value, int64_t least, int64_t most)
{
    return value > most ? most : value < least ? least : value;
}

static int64_t as_count(const department *ed, double measured, int64_t otherwise)
{
    return isnan(measured) ? otherwise : llround(fmax(0, fmin(measured, ed->design->most_inside)));
}

/* A count that was not measured gives way to those that were. */
static void plan_classes(const department *ed, const double *measured, int64_t wanted[ED_CLASSES])
{
    const uint32_t *counts = ed->state->counts;
    const bool overlap = class_is_possible(ed, BOTH);
    const bool stretchers = overlap || class_is_possible(ed, ED_IS_ON_STRETCHER);
    int64_t waiting = as_count(ed, measured[ED_WAITING], counts[ED_WAITING]);
    int64_t lying =
        stretchers ? as_count(ed, measured[ED_ON_STRETCHER], counts[ED_ON_STRETCHER]) : 0;
    /* Without stretchers to hold, the counts overlap only as far as the feed's own sums demand. */
    const bool is_all_measured =
        !isnan(measured[ED_PRESENT] + measured[ED_WAITING] + measured[ED_ON_STRETCHER]);
    int64_t both = is_all_measured && !ed->design->stretchers ? 0 : count_class(ed, BOTH);
    both = clamp(both, 0, waiting < lying ? waiting : lying);
    const int64_t present =
        as_count(ed, measured[ED_PRESENT], count_class(ed, 0) + waiting + lying - both);
    waiting = clamp(waiting, 0, present);
    lying = clamp(lying, 0, present);
    both = clamp(both, 0, waiting < lying ? waiting : lying);
    const int64_t excess = clamp(waiting + lying - both - present, 0, present);
    if (isnan(measured[ED_ON_STRETCHER]))
        lying -= excess;
    else if (isnan(measured[ED_WAITING]) || !overlap)
        waiting -= excess;
    else
        both += excess;
    wanted[BOTH] = both;
    wanted[ED_IS_WAITING] = waiting - both;
    wanted[ED_IS_ON_STRETCHER] = lying - both;
    wanted[0] = present - waiting - lying + both;
}

static void correct_classes(const department *ed, const double *measured)
{
    /* The waiting come last, when it is known which pools are full. */
    static const uint32_t order[] = {ED_IS_ON_STRETCHER, 0, BOTH, ED_IS_WAITING};
    int64_t wanted[ED_CLASSES];
    plan_classes(ed, measured, wanted);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        thin_class(ed, order[i], wanted[order[i]]);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        fill_class(ed, order[i], wanted[order[i]]);
}

static void correct_present(const department *ed, double measured)
{
    if (isnan(measured))
        return;
    thin_class(ed, ANY_CLASS, as_count(ed, measured, 0));
    fill_class(ed, ANY_CLASS, as_count(ed, measured, 0));
}

static bool waits_in_turn(const department *ed, const ed_patient *patient)
{
    return (patient->counts_as & ED_IS_WAITING) && ed->design->steps[patient->step].in_turn;
}

/* Those who wait in turn came evenly over the longest wait; others keep their proportions. */
static void correct_longest_wait(const department *ed, double measured)
{
    const double longest = longest_wait(ed);
    uint32_t in_line = 0;
    for (uint32_t row = 0; row < ed->state->patients.count; row++)
        in_line += waits_in_turn(ed, patient_at(ed, row));
    uint32_t behind = in_line;
    for (uint32_t row = 0; row < ed->state->patients.count; row++) {
        ed_patient *patient = patient_at(ed, row);
        if (waits_in_turn(ed, patient))
            patient->arrived = ed->now - measured * behind-- / in_line;
        else if (patient->counts_as & ED_IS_WAITING)
            patient->arrived =
                ed->now - measured * (longest > 0 ? (ed->now - patient->arrived) / longest : 1);
    }
}

/* If patients wait in turn, all who came during the longest wait are still there. NaN otherwise. */
static double waiting_behind(const department *ed, double longest)
{
    bool in_turn = false;
    for (const ed_step *step = ed->design->steps; step < ed->design->steps + ed->design->step_count;
         step++)
        in_turn |= step->in_turn && (step->counts_as & ED_IS_WAITING);
    double rate = 0;
    for (uint32_t i = 0; i < ed->design->source_count; i++)
        rate += ed->design->sources[i].mean_rate;
    return in_turn ? ceil(rate * longest) : NAN;
}

void ed_correct(sim_model *self, const double *measured)
{
    const department ed = department_of(self);
    if (!ed_fits_design(&ed))
        return;
    ed_follow_drifts(&ed, measured);
    double counts[ED_COUNTS] = {measured[ED_PRESENT], measured[ED_WAITING],
                                measured[ED_ON_STRETCHER]};
    if (isnan(counts[ED_PRESENT]) && isnan(counts[ED_WAITING]))
        counts[ED_WAITING] = waiting_behind(&ed, measured[ED_LONGEST_WAIT]);
    const int unmeasured = !!isnan(counts[ED_WAITING]) + !!isnan(counts[ED_ON_STRETCHER]);
    if (unmeasured)
        correct_present(&ed, counts[ED_PRESENT]);
    if (unmeasured < 2) {
        correct_classes(&ed, counts);
        correct_present(&ed, counts[ED_PRESENT]); /* if the pathway lacks a class */
    }
    if (measured[ED_LONGEST_WAIT] >= 0)
        correct_longest_wait(&ed, measured[ED_LONGEST_WAIT]);
    ed_review_soon(&ed);
}

static void drive(sim_model *self, const double *measured, double until)
{
    const department ed = department_of(self);
    if (isnan(measured[ED_ARRIVALS]))
        return;
    ed.state->measured.until = until;
    ed.state->measured.due = (uint32_t)as_count(&ed, measured[ED_ARRIVALS], 0);
    ed_schedule_measured_arrival(&ed);
}

static void vary(sim_model *self)
{
    const department ed = department_of(self);
    ed_redraw_future(&ed);
}

/* New capacities and times take effect in `vary`, which follows. */
static void adopt(sim_model *self)
{
    const department ed = department_of(self);
    if (!ed_fits_design(&ed))
        return;
    ed.state->diverting &= ed.design->diversion.enabled;
    ed_watch_counts(&ed);
}

const sim_observable ed_observable = {.variables = variables,
                                      .variable_count = ED_VARIABLES,
                                      .observe = ed_observe,
                                      .correct = ed_correct,
                                      .drive = drive,
                                      .vary = vary,
                                      .refuse = ed_refuse_design,
                                      .adopt = adopt};
