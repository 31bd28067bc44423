/* A hospital's day: doctors ask for blood, the bank cross-matches it, some is transfused, and the
 * rest goes back on the shelf. */
#include "federates/blood/hospital.h"

#include "federates/blood/blood.h"
#include "federates/blood/report.h"
#include "federates/fom/fom.h"

#include <string.h>

enum { MOST_IN_REQUEST = 10000 };

/* The payload of a doctor's call, with the day's calls still to come, and of a release. */
typedef struct {
    uint32_t product, count;
} product_count;

static const field product_count_fields[] = {FIELD(product_count, product, ""),
                                             FIELD(product_count, count, "")};
static const sim_interaction doctor_calls = {.name = "hospital_request",
                                             .row = RECORD(product_count, product_count_fields)};
static const sim_interaction release_due = {.name = "hospital_release",
                                            .row = RECORD(product_count, product_count_fields)};

/* ---- Cross-matching ---- */

static void transfuse(sim_model *self, hospital *bank, const request *patient,
                      const blood_unit *units, uint32_t count)
{
    service *served = &bank->served[shelf_of(patient->product, patient->group)];
    const double now = sim_now(self);
    served->transfused += count;
    for (const blood_unit *unit = units; unit < units + count; unit++) {
        served->substituted += unit->group != patient->group;
        served->age_minutes += now - unit->collected;
    }
    inventory_book(self, &bank->stock, TRANSFUSED, units, count, patient->group);
}

/* Moves the best units for a patient to the end of the cross-matched ones. Returns how many. */
static uint32_t find_units(sim_model *self, hospital *bank, const request *patient)
{
    const hospital_params *params = sim_params(self);
    const hospital_product *product = &params->products[patient->product];
    const donor_choice *donors = &params->site.donors[shelf_of(patient->product, patient->group)];
    const uint32_t choices = product->substitutes ? donors->count : 1;
    uint32_t found = 0;
    for (uint32_t i = 0; i < choices && found < patient->units; i++) {
        const uint32_t shelf = shelf_of(patient->product, donors->groups[i]);
        if (inventory_outdate(self, &bank->stock, shelf, sim_now(self)) > 0)
            found +=
                inventory_take(self, &bank->stock, shelf, patient->units - found,
                               product->issues_freshest, &bank->crossmatched[patient->product]);
    }
    return found;
}

/* Serves as much of a request as the shelves allow, and leaves the rest in it. */
static void crossmatch(sim_model *self, hospital *bank, request *patient)
{
    const hospital_params *params = sim_params(self);
    const uint32_t found = find_units(self, bank, patient);
    const uint32_t used = found < patient->needed ? found : patient->needed;
    table *reserved = &bank->crossmatched[patient->product];
    if (used > 0) {
        transfuse(self, bank, patient, table_row(reserved, reserved->count - found), used);
        table_remove(reserved, reserved->count - found, used);
    }
    if (found > used)
        sim_schedule(self, params->products[patient->product].release, &release_due,
                     &(product_count){patient->product, found - used});
    patient->units -= found;
    patient->needed -= used;
}

static void give_up(sim_model *self, hospital *bank, const request *patient)
{
    if (patient->made >= sim_run_period(self)->warm_up)
        bank->served[shelf_of(patient->product, patient->group)].unmet += patient->units;
}

/* When units come in, and at midnight: those who still wait are served, in turn, or give up. */
static void see_to_waiting(sim_model *self, hospital *bank)
{
    const hospital_params *params = sim_params(self);
    request *waiting = bank->waiting.rows;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < bank->waiting.count; i++) {
        if (sim_now(self) > waiting[i].made + params->patience) {
            give_up(self, bank, &waiting[i]);
            continue;
        }
        crossmatch(self, bank, &waiting[i]);
        if (waiting[i].units > 0)
            waiting[kept++] = waiting[i];
    }
    bank->waiting.count = kept;
}

/* Units that a patient did not need go back on the shelf, a little older. */
static void release_crossmatch(sim_model *self, hospital *bank, const product_count *due)
{
    table *reserved = &bank->crossmatched[due->product];
    inventory_shelve(self, &bank->stock, reserved->rows, due->count);
    table_remove(reserved, 0, due->count);
    see_to_waiting(self, bank);
}

/* Returns the units that were on the shelf. */
static uint32_t serve(sim_model *self, hospital *bank, request patient)
{
    const hospital_params *params = sim_params(self);
    const uint32_t asked = patient.units;
    crossmatch(self, bank, &patient);
    service *served = &bank->served[shelf_of(patient.product, patient.group)];
    stock_row *period = &bank->stock.books[patient.product].period;
    served->demand += asked;
    served->shortage += patient.units;
    period->demand += asked;
    period->shortage += patient.units;
    hospital_watch_stock(self, bank, &patient);
    if (patient.units > 0 && params->has_emergency_orders) {
        request *place = sim_add_row(self, &bank->waiting);
        if (place)
            *place = patient;
    } else if (patient.units > 0) {
        give_up(self, bank, &patient);
    }
    return asked - patient.units;
}

/* ---- Demand ---- */

static uint32_t draw_group(const hospital_params *params, random_stream *stream)
{
    double place = random_uniform(stream);
    uint32_t group = 0;
    for (uint32_t i = 0; i < GROUPS - 1; i++) {
        place -= params->site.shares[i];
        group += place > 0;
    }
    return group;
}

static double pattern_left_today(const sim_model *self, const hospital_product *product)
{
    const double date = sim_date(self);
    return rate_total(&product->pattern, date, DAY - calendar_minute_of_day(date));
}

/* `calls_left` counts today's, where the demand is drawn by the day. */
static void await_doctor(sim_model *self, hospital *bank, uint32_t index, uint32_t calls_left)
{
    const hospital_params *params = sim_params(self);
    const hospital_product *product = &params->products[index];
    random_stream *doctors = &bank->doctors[index];
    if (product->has_daily_demand ? calls_left == 0 : product->requests_per_day == 0)
        return;
    const double amount =
        product->has_daily_demand
            ? rate_draw_first_of(calls_left, pattern_left_today(self, product), doctors)
            : random_exponential(doctors, product->pattern_between_requests);
    const double gap = rate_time_for(&product->pattern, sim_date(self), amount);
    if (isfinite(gap))
        sim_schedule(self, gap, &doctor_calls,
                     &(product_count){index, calls_left > 0 ? calls_left - 1 : 0});
}

/* What a patient needs is drawn whatever the stock, so that two policies see the same patients. */
static void answer_doctor(sim_model *self, hospital *bank, const product_count *call)
{
    const hospital_params *params = sim_params(self);
    const hospital_product *product = &params->products[call->product];
    random_stream *doctors = &bank->doctors[call->product];
    request patient = {.made = sim_now(self), .units = 1, .product = call->product};
    patient.group = draw_group(params, doctors);
    if (!product->has_daily_demand)
        patient.units = distribution_draw_count(&product->request_units, doctors);
    if (patient.units > MOST_IN_REQUEST)
        patient.units = MOST_IN_REQUEST;
    for (uint32_t i = 0; i < patient.units; i++)
        patient.needed += random_uniform(doctors) < product->transfusion_ratio;
    serve(self, bank, patient);
    await_doctor(self, bank, call->product, call->count);
}

/* A run that starts during a day gets its share of that day. */
static void draw_daily_demand(sim_model *self, hospital *bank)
{
    const hospital_params *params = sim_params(self);
    const double date = sim_date(self), gone = calendar_minute_of_day(date);
    for (uint32_t index = 0; index < PRODUCTS; index++) {
        const hospital_product *product = &params->products[index];
        if (!product->has_daily_demand || !product->is_used)
            continue;
        double units = distribution_draw_count(&product->daily_demand[calendar_weekday(date)],
                                               &bank->doctors[index]);
        if (gone > 0)
            units *= fmax(0, ratio(pattern_left_today(self, product),
                                   rate_total(&product->pattern, date - gone, DAY)));
        await_doctor(self, bank, index, (uint32_t)fmin(round(units), BLOOD_MOST_UNITS));
    }
}

static void answer_other_model(sim_model *self, hospital *bank, sim_id asker, blood_need need)
{
    if (need.product >= PRODUCTS || need.units > MOST_IN_REQUEST ||
        (need.group >= GROUPS && need.group != BLOOD_GROUP_UNKNOWN)) {
        char name[SIM_NAME];
        sim_fail(self,
                 "%s asked for %u units of product %u, group %u; ask for at most %d, of product 0 "
                 "to 2, group 0 to 7 or %d",
                 sim_name(self, asker, name), need.units, need.product, need.group, MOST_IN_REQUEST,
                 BLOOD_GROUP_UNKNOWN);
        return;
    }
    if (need.group == BLOOD_GROUP_UNKNOWN)
        need.group = (uint8_t)draw_group(sim_params(self), &bank->referrals);
    need.units = serve(self, bank,
                       (request){sim_now(self), need.units, need.units, need.product, need.group});
    sim_send(self, asker, FOM_BLOOD_ISSUE_MINUTES, &fom_blood_issued, &need);
}

/* ---- The model ---- */

static void close_day(sim_model *self, hospital *bank)
{
    const hospital_params *params = sim_params(self);
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
        inventory_outdate(self, &bank->stock, shelf, sim_now(self));
    see_to_waiting(self, bank);
    inventory_close_day(self, &bank->stock, params->site.record_every_days);
    draw_daily_demand(self, bank);
}

static void end_warm_up(hospital *bank)
{
    inventory_end_warm_up(&bank->stock);
    memset(bank->served, 0, sizeof bank->served);
    memset(bank->deliveries, 0, sizeof bank->deliveries);
    bank->units_ordered = bank->units_sent = 0;
}

/* The shelves start empty, and the first order goes out at once. */
static void start(sim_model *self)
{
    const hospital_params *params = sim_params(self);
    hospital *bank = sim_state(self);
    bank->traffic = sim_stream(self, "traffic");
    bank->referrals = sim_stream(self, "referrals");
    inventory_open(self, &bank->stock, params->site.is_audited);
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        bank->doctors[product] = sim_stream(self, blood_product_names[product]);
        await_doctor(self, bank, product, 0);
    }
    draw_daily_demand(self, bank);
    hospital_order_routinely(self, bank);
}

enum { CALL, RELEASE, REVIEW, CHECK, DELIVERY, NOTE, SUPPLY, MIDNIGHT, WARMED_UP, OUTSIDE_NEED };

static const sim_interaction *const inputs[] = {
    [CALL] = &doctor_calls,
    [RELEASE] = &release_due,
    [REVIEW] = &hospital_review,
    [CHECK] = &hospital_check,
    [DELIVERY] = &blood_delivery,
    [NOTE] = &blood_note,
    [SUPPLY] = &hospital_supply,
    [MIDNIGHT] = &blood_midnight,
    [WARMED_UP] = &blood_warmed_up,
    [OUTSIDE_NEED] = &fom_blood_request,
    NULL,
};

static void on_event(sim_model *self, const sim_event *event)
{
    hospital *bank = sim_state(self);
    switch (event->kind) {
    case CALL:
        answer_doctor(self, bank, event->payload);
        break;
    case RELEASE:
        release_crossmatch(self, bank, event->payload);
        break;
    case REVIEW:
        hospital_order_routinely(self, bank);
        break;
    case CHECK:
        hospital_order_urgently(self, bank);
        break;
    case DELIVERY:
        if (blood_check_units(self, event))
            inventory_receive(self, &bank->stock, event->payload, event->count);
        see_to_waiting(self, bank);
        break;
    case NOTE:
        hospital_read_note(self, bank, event);
        break;
    case SUPPLY:
        hospital_take_unlimited_supply(self, bank, event);
        see_to_waiting(self, bank);
        break;
    case MIDNIGHT:
        close_day(self, bank);
        break;
    case WARMED_UP:
        end_warm_up(bank);
        break;
    default:
        for (uint32_t i = 0; i < event->count; i++)
            answer_other_model(self, bank, event->source, ((const blood_need *)event->payload)[i]);
    }
}

static const field request_fields[] = {FIELD(request, made, "time"), FIELD(request, units, "units"),
                                       FIELD(request, needed, "units"), FIELD(request, product, ""),
                                       FIELD(request, group, "")};
static const record_type request_record = RECORD(request, request_fields);

static const field service_fields[] = {
    FIELD(service, demand, "units"),      FIELD(service, shortage, "units"),
    FIELD(service, unmet, "units"),       FIELD(service, transfused, "units"),
    FIELD(service, substituted, "units"), FIELD(service, age_minutes, "min")};
static const record_type service_record = RECORD(service, service_fields);

static const field hospital_fields[] = {FIELD_RECORD(hospital, stock, inventory, inventory_record),
                                        FIELD_TABLE(hospital, crossmatched, blood_unit_record),
                                        FIELD_TABLE(hospital, waiting, request_record),
                                        FIELD_TABLE(hospital, unpacking, blood_unit_record),
                                        FIELD_RECORD(hospital, served, service, service_record),
                                        FIELD_ARRAY(hospital, deliveries, ""),
                                        FIELD(hospital, units_ordered, "units"),
                                        FIELD(hospital, units_sent, "units"),
                                        FIELD_ARRAY(hospital, emergency_units, "units"),
                                        FIELD(hospital, is_check_due, ""),
                                        FIELD_ARRAY(hospital, doctors, ""),
                                        FIELD(hospital, traffic, ""),
                                        FIELD(hospital, referrals, "")};

const sim_type hospital_type = {.name = "hospital",
                                .state = RECORD(hospital, hospital_fields),
                                .inputs = inputs,
                                .outputs = blood_outputs,
                                .declare = hospital_declare,
                                .configure = hospital_configure,
                                .start = start,
                                .on_event = on_event,
                                .finish = hospital_finish,
                                .kpi_units = blood_kpi_units,
                                .report = blood_report};
