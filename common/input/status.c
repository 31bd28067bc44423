#include "common/input/status.h"

#include "common/hash.h"
#include "common/suggest.h"

#include <stdio.h>
#include <string.h>

enum { TIME, SITE, GATE, VARIABLE, VALUE, FIRST_MEASURE };

/* The French headings are those of Quebec's Console provinciale des urgences. */
static const sheet_column usual[] = {
    [TIME] =
        {"time",
         "time_local|local_time|timestamp|datetime|date_time|date_and_time|date_heure|"
         "date_et_heure|heure_de_l_extraction_image|date|report_date|snapshot|extraction|"
         "observed|recorded|measured|report|reported|as_of|period|interval|when|day|hour|heure|"
         "jour|horodatage|datum|fecha|mise_a_jour|updated|last_updated|update|last_update",
         .type = SHEET_DATE, .required = true},
    [SITE] = {"site",
              "site_name|site_code|site_id|nom_installation|installation|hospital|hospital_name|"
              "hospital_code|hospital_id|hopital|facility|facility_name|facility_id|ed|ed_name|"
              "emergency_department|department|location|station|building|nom_etablissement|"
              "etablissement|name",
              .type = SHEET_TEXT},
    [GATE] = {"gate", "gate_name|gate_id|door|entrance|porte", .type = SHEET_TEXT},
    [VARIABLE] = {"variable", "measure|metric|indicator|direction", .type = SHEET_TEXT},
    [VALUE] = {"value", "count|valeur", .type = SHEET_NUMBER},
    {"present",
     "patients_present|total_present|total_patients|patients_total|patients_in_ed|in_ed|"
     "in_department|patients_in_department|census|ed_census|patients|patient_count|presents|"
     "nombre_total_de_patients_presents_a_lurgence|patients_presents|"
     "number_of_patients|no_of_patients|num_patients|n_patients|nb_patients|nombre_de_patients",
     .type = SHEET_NUMBER},
    {"waiting",
     "patients_waiting|number_waiting|waiting_patients|waiting_count|waiting_to_be_seen|"
     "waiting_room|in_waiting_room|queue|queue_length|en_attente|patients_en_attente|"
     "nombre_total_de_patients_en_attente_de_pec",
     .type = SHEET_NUMBER},
    {"on_stretcher",
     "on_stretchers|patients_on_stretcher|patients_on_stretchers|stretchers_occupied|"
     "occupied_stretchers|beds_occupied|occupied_beds|in_bed|on_trolley|on_trolleys|"
     "nombre_de_civieres_occupees|civieres_occupees|sur_civiere",
     .type = SHEET_NUMBER},
    {"stretchers",
     "stretcher_capacity|functional_stretchers|beds|total_beds|trolleys|capacity|"
     "nombre_de_civieres_fonctionnelles|civieres_fonctionnelles|civieres",
     .type = SHEET_NUMBER},
    {"over_24h", "over_24_hours|nombre_de_patients_sur_civiere_plus_de_24_heures",
     .type = SHEET_NUMBER},
    {"over_48h", "over_48_hours|nombre_de_patients_sur_civiere_plus_de_48_heures",
     .type = SHEET_NUMBER},
    {"arrivals", "arrival_count|new_arrivals|attendances|registrations|arrivees",
     .type = SHEET_NUMBER},
    {"departures", "departure_count|discharges|departs", .type = SHEET_NUMBER},
    {"in", "count_in|in_count|inflow|entries|entering|entrees", .type = SHEET_NUMBER},
    {"out", "count_out|out_count|outflow|exits|leaving|sorties", .type = SHEET_NUMBER},
    {"longest_wait", "longest_waiting_time|longest_wait_time|max_wait|maximum_wait|max_wait_time",
     .type = SHEET_DURATION},
    {"mean_stay", "mean_los|average_los|avg_los|average_stay|mean_length_of_stay|dms=h",
     .type = SHEET_DURATION},
    {"mean_stay_stretcher", "mean_los_stretcher|dms_sur_civiere=h", .type = SHEET_DURATION},
    {"mean_stay_ambulatory", "mean_los_ambulatory|dms_ambulatoire=h", .type = SHEET_DURATION}};

/* Words in the headings of numbers that measure nothing. */
static const char not_measures[] =
    "id|code|index|row|unnamed|rss|permis|permit|year|month|weekday|horaire|latitude|longitude";

static uint32_t intern_variable(status_reader *status, const char *name)
{
    char short_name[TRACE_NAME];
    if (strlen(name) >= TRACE_NAME) {
        (void)snprintf(short_name, sizeof short_name, "%.*s_%04x", words_fit(name, TRACE_NAME - 6),
                       name, (unsigned)(hash_text(0, name) & 0xFFFFU));
        name = short_name;
    }
    const reader *from = status->from;
    const uint32_t variable = names_intern(&status->variables, from->memory, name);
    if (variable == NO_NAME)
        fault_memory(from->problem);
    else if (variable >= TRACE_MOST_VARIABLES)
        fault_input(from->problem,
                    "%s: more variables than the limit of %d; remove some, or check "
                    "the `variable` and `gate` columns",
                    from->path, TRACE_MOST_VARIABLES);
    return fault_raised(from->problem) ? NO_NAME : variable;
}

static const char *label_at(const reader *from, const double *values, uint32_t column)
{
    return isnan(values[column]) ? ""
                                 : from->columns[column].labels.items[(uint32_t)values[column]];
}

/* What a cell's value is, and what to multiply it by. */
typedef struct {
    uint32_t variable;
    double unit;
} meaning;

/* In the long layout a label stands where a heading would. */
static const char *name_for_label(const char *label, char key[WORDS_TEXT], double *unit)
{
    for (size_t i = FIRST_MEASURE; i < COUNT_OF(usual); i++)
        if (words_match(&usual[i], label) >= 0) {
            *unit = usual[i].type == SHEET_DURATION ? words_unit(&usual[i], label) : 1;
            return usual[i].name;
        }
    return words_key(label, key);
}

/* The name joins the gate, the variable's label and the column, as far as there are such. */
static meaning name_cell(status_reader *status, const double *values, uint32_t column)
{
    const reader *from = status->from;
    char gate[WORDS_TEXT], label[WORDS_TEXT], own[WORDS_TEXT], name[3 * WORDS_TEXT];
    double unit = 1;
    const char *variable = name_for_label(label_at(from, values, VARIABLE), label, &unit);
    const char *last = column != VALUE  ? from->columns[column].wanted.name
                       : variable[0]    ? ""
                       : from->headings ? words_key(from->columns[VALUE].heading, own)
                                        : "value";
    words_key(label_at(from, values, GATE), gate);
    (void)snprintf(name, sizeof name, "%s%s%s%s%s", gate, gate[0] ? "_" : "", variable,
                   variable[0] && last[0] ? "_" : "", last);
    return (meaning){intern_variable(status, name), column == VALUE ? unit : 1};
}

static meaning meaning_of(status_reader *status, const double *values, uint32_t column)
{
    if (isnan(values[GATE]) && isnan(values[VARIABLE])) {
        if (status->of_column[column] == 0)
            status->of_column[column] = (uint8_t)(name_cell(status, values, column).variable + 1);
        return (meaning){status->of_column[column] - 1U, 1};
    }
    char mix[48];
    (void)snprintf(mix, sizeof mix, "%d %d %u", isnan(values[GATE]) ? -1 : (int)values[GATE],
                   isnan(values[VARIABLE]) ? -1 : (int)values[VARIABLE], column);
    const uint32_t known = names_find(&status->mixes, mix);
    if (known != NO_NAME)
        return *(const meaning *)table_row(&status->of_mix, known);
    const meaning found = name_cell(status, values, column);
    if (names_intern(&status->mixes, status->from->memory, mix) == NO_NAME ||
        !table_append(&status->of_mix, &found, 1))
        fault_memory(status->from->problem);
    return found;
}

/* The label column, if any, that the input has and this row lacks. */
static const reader_column *missing_label(const reader *from, const double *values)
{
    for (uint32_t i = SITE; i <= VARIABLE; i++)
        if (isnan(values[i]) && from->columns[i].heading)
            return &from->columns[i];
    return NULL;
}

static bool take_row(void *context, const double *values, input_place place)
{
    status_reader *status = context;
    reader *from = status->from;
    const reader_column *unlabelled = missing_label(from, values);
    if (unlabelled) {
        from->kept--;
        incidents_add(&from->seen[DROPPED_INCOMPLETE], place, unlabelled->heading, NULL);
        return true;
    }
    uint8_t variables[READER_MOST_COLUMNS];
    double found[READER_MOST_COLUMNS];
    status_row row = {
        values[TIME], isnan(values[SITE]) ? 0 : (uint32_t)values[SITE], 0, variables, found, place};
    for (uint32_t i = VALUE; i < from->column_count; i++) {
        if (isnan(values[i]))
            continue;
        const meaning cell = meaning_of(status, values, i);
        variables[row.count] = (uint8_t)cell.variable;
        found[row.count++] = values[i] * cell.unit;
    }
    if (row.site >= TRACE_MOST_SITES)
        fault_input(from->problem,
                    "%s:%u: more sites than the limit of %d; check the `site` column", from->name,
                    place.line, TRACE_MOST_SITES);
    if (fault_raised(from->problem))
        return false;
    if (row.count == 0)
        incidents_add(&status->blank, place, NULL, NULL);
    return row.count == 0 || !status->sink || status->sink(status->context, &row);
}

/* Any other key under `columns` makes a variable, unless it looks like a slip of the finger. */
static void add_own_variables(reader *from, config *settings)
{
    const char *known[COUNT_OF(usual)];
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        known[i] = usual[i].name;
    config *columns = config_map(settings, "columns", from->problem);
    for (uint32_t i = 0; i < config_count(columns) && !fault_raised(from->problem); i++) {
        const config *entry = config_item(columns, i);
        const char *name = config_key(entry),
                   *closest = suggest_closest(name, known, COUNT_OF(known));
        if (closest && strcmp(closest, name) == 0)
            continue;
        const size_t length = strlen(name);
        if (closest && length > 3 && length <= strlen(closest) + 1 && length + 2 >= strlen(closest))
            config_fail(entry, from->problem, "unknown key; did you mean '%s'?", closest);
        else if (length == 0 || length >= TRACE_NAME)
            config_fail(entry, from->problem, "a variable's name has 1 to %d letters",
                        TRACE_NAME - 1);
        else
            (void)reader_add_column(from, settings, &(sheet_column){.name = name});
    }
}

status_reader *status_create(arena *memory, const char *path, config *settings, fault *problem)
{
    reader *from = reader_create(memory, path, settings, usual, COUNT_OF(usual), problem);
    if (!from)
        return NULL;
    add_own_variables(from, settings);
    status_reader *status = arena_alloc(memory, 1, sizeof *status);
    if (!status || fault_raised(problem)) {
        fault_memory(problem);
        return NULL;
    }
    status->from = from;
    status->of_mix = TABLE_OF(meaning);
    from->sink = take_row;
    from->context = status;
    from->never_extra = not_measures;
    return status;
}

void status_free(status_reader *status)
{
    if (!status)
        return;
    reader_free(status->from);
    table_free(&status->of_mix);
}

uint32_t status_site_count(const status_reader *status)
{
    const uint32_t count = status->from->columns[SITE].labels.count;
    return count > 0 ? count : 1;
}

const char *status_site_name(const status_reader *status, uint32_t site)
{
    const names *sites = &status->from->columns[SITE].labels;
    return site < sites->count ? sites->items[site] : "";
}
