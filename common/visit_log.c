#include "common/visit_log.h"

#include "common/calendar.h"
#include "common/sheet.h"
#include "common/suggest.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { ARRIVED, ACUITY, MODE, REPLAY_COLUMNS, STAY = REPLAY_COLUMNS, LEFT, OUTCOME, HOUR, WEEKDAY };
enum { UNKNOWN = -1, LONGEST_WORDS = 128, MOST_OWN_NOTES = 2 };

static const double longest_stay = 365.0 * MINUTES_PER_DAY;

static const sheet_column columns[] = {
    [ARRIVED] = {.name = "arrived",
                 .usual =
                     "arrival_datetime|arrival_date_time|arrival_time|arrival_date|arrival|"
                     "arrived_at|time_in|intime|check_in|visit_date|datetime|timestamp|date|time",
                 .type = SHEET_DATE},
    [ACUITY] = {.name = "acuity",
                .usual =
                    "acuity_level|triage_level|triage_category|triage|esi|esi_level|ctas|level|"
                    "priority|category",
                .type = SHEET_TEXT},
    [MODE] = {.name = "ambulance",
              .usual = "by_ambulance|arrival_mode|mode_of_arrival|arrival_transport|mode",
              .type = SHEET_TEXT},
    [STAY] = {.name = "stay",
              .usual = "length_of_stay|los|length_of_visit|ed_los|time_in_department|duration",
              .type = SHEET_DURATION},
    [LEFT] = {.name = "left",
              .usual = "departed|departure_datetime|departure_time|departure_date|departure|"
                       "discharge_time|discharge_date|discharged|discharge|time_out|outtime",
              .type = SHEET_DATE},
    [OUTCOME] = {.name = "outcome",
                 .usual = "lwbs|left_without_being_seen|disposition",
                 .type = SHEET_TEXT},
    [HOUR] = {.name = "hour_of_day", .usual = "arrival_hour|hour", .type = SHEET_NUMBER},
    [WEEKDAY] = {.name = "weekday",
                 .usual = "day_of_week|visit_day_of_week|arrival_weekday",
                 .type = SHEET_TEXT}};

/* ---- What a label means ---- */

/* The label in lower case between bars, with only its letters and digits: "|semiurgent|". */
static const char *as_word(const char *label, char word[LONGEST_WORDS])
{
    size_t length = 0;
    word[length++] = '|';
    for (; *label && length < LONGEST_WORDS - 2; label++)
        if (isalnum((unsigned char)*label) || (unsigned char)*label > 127)
            word[length++] = (char)tolower((unsigned char)*label);
    word[length++] = '|';
    word[length] = '\0';
    return word;
}

static int index_among(const char *label, const char *const *lists, int count)
{
    char word[LONGEST_WORDS];
    as_word(label, word);
    for (int i = 0; i < count; i++)
        if (strstr(lists[i], word))
            return i;
    return UNKNOWN;
}

/* "3", "3.0", "ESI 3" and "3 - Urgent" hold one level; "13" and "1-2" don't. */
static int digit_in(const char *label)
{
    char *end = NULL;
    const double number = strtod(label, &end);
    if (*end == '\0')
        return number >= 1 && number <= VISIT_LEVELS && number == floor(number) ? (int)number
                                                                                : UNKNOWN;
    const char *digit = strpbrk(label, "0123456789");
    if (!digit || *digit < '1' || *digit > '0' + VISIT_LEVELS)
        return UNKNOWN;
    const char *rest = digit + 1;
    if (*rest == '.' || *rest == ',')
        rest += 1 + strspn(rest + 1, "0");
    return strpbrk(rest, "0123456789") ? UNKNOWN : *digit - '0';
}

static int acuity_of(const char *label)
{
    /* The words of the US, Canadian and Manchester scales. */
    static const char *const words[] = {
        "|i|immediate|resuscitation|red|", "|ii|emergent|veryurgent|orange|", "|iii|urgent|yellow|",
        "|iv|semiurgent|lessurgent|standard|green|", "|v|nonurgent|noturgent|blue|"};
    const int index = index_among(label, words, VISIT_LEVELS);
    return index == UNKNOWN ? digit_in(label) : index + 1;
}

static int answer_of(const char *label)
{
    static const char *const words[] = {"|0|no|n|false|", "|1|yes|y|true|"};
    return index_among(label, words, 2);
}

static int ambulance_of(const char *label)
{
    if (answer_of(label) != UNKNOWN)
        return answer_of(label);
    static const char *const words[] = {"|ambulance|byambulance|ems|groundambulance|airambulance|"
                                        "emergencyambulance|emergencyroadambulance|helicopter|"};
    return index_among(label, words, 1) == 0;
}

static int says_left_unseen(const char *label)
{
    static const char *const words[] = {"|lwbs|leftwithoutbeingseen|leftbeforebeingseen|leftunseen|"
                                        "didnotwait|"};
    return index_among(label, words, 1) == 0;
}

static int weekday_of(const char *label)
{
    static const char *const words[] = {
        "|mon|monday|", "|tue|tues|tuesday|", "|wed|wednesday|", "|thu|thur|thurs|thursday|",
        "|fri|friday|", "|sat|saturday|",     "|sun|sunday|"};
    return index_among(label, words, 7);
}

/* ---- Reading ---- */

typedef struct {
    arena *memory;
    const sheet *rows;
    int8_t *meanings[COUNT_OF(columns)]; /* of each label of the text columns */
    fault *problem;
} reading;

static bool interpret(reading *log, uint32_t column, int (*meaning_of)(const char *label))
{
    const sheet_values *values = &log->rows->columns[column];
    log->meanings[column] = arena_alloc(log->memory, values->label_count, 1);
    if (!log->meanings[column])
        return fault_memory(log->problem);
    for (uint32_t i = 0; i < values->label_count; i++)
        log->meanings[column][i] = (int8_t)meaning_of(values->labels[i]);
    return true;
}

static void apply_own_levels(const reading *log, config *levels)
{
    const sheet_values *values = &log->rows->columns[ACUITY];
    for (uint32_t i = 0; i < config_count(levels); i++) {
        const config *level = config_item(levels, i);
        const int64_t number = config_integer(level, 0, BETWEEN(0, VISIT_LEVELS), log->problem);
        char given[LONGEST_WORDS], found[LONGEST_WORDS];
        as_word(config_key(level), given);
        for (uint32_t label = 0; label < values->label_count; label++)
            if (strcmp(given, as_word(values->labels[label], found)) == 0)
                log->meanings[ACUITY][label] = (int8_t)(number > 0 ? number : UNKNOWN);
    }
}

static double value_at(const reading *log, uint32_t column, uint32_t row)
{
    return column < log->rows->column_count ? log->rows->columns[column].values[row] : NAN;
}

static int8_t meaning_at(const reading *log, uint32_t column, uint32_t row)
{
    const double label = value_at(log, column, row);
    return (int8_t)(isnan(label) ? UNKNOWN : log->meanings[column][(uint32_t)label]);
}

static logged_visit visit_at(const reading *log, uint32_t row)
{
    const int8_t acuity = meaning_at(log, ACUITY, row);
    logged_visit visit = {.arrived = value_at(log, ARRIVED, row),
                          .stay = value_at(log, STAY, row),
                          .weekday = meaning_at(log, WEEKDAY, row),
                          .ambulance = meaning_at(log, MODE, row),
                          .acuity = acuity > 0 ? (uint8_t)acuity : 0,
                          .left_unseen = meaning_at(log, OUTCOME, row) == 1};
    if (isnan(visit.stay))
        visit.stay = value_at(log, LEFT, row) - visit.arrived;
    if (!(visit.stay >= 0 && visit.stay <= longest_stay))
        visit.stay = NAN;
    double hour = value_at(log, HOUR, row);
    if (!isnan(visit.arrived)) {
        const double minute = calendar_minute_of_day(visit.arrived);
        hour = minute > 0 || isnan(hour) ? minute / MINUTES_PER_HOUR : hour;
        visit.weekday = (int8_t)calendar_weekday(visit.arrived);
    }
    visit.hour = (int8_t)(hour >= 0 && hour < 24 ? hour : UNKNOWN);
    return visit;
}

static bool interpret_columns(reading *log, config *levels)
{
    if (!interpret(log, ACUITY, acuity_of) || !interpret(log, MODE, ambulance_of))
        return false;
    apply_own_levels(log, levels);
    if (log->rows->column_count == REPLAY_COLUMNS)
        return !fault_raised(log->problem);
    const char *heading = log->rows->columns[OUTCOME].heading;
    const bool is_a_flag = heading && says_left_unseen(heading);
    return interpret(log, OUTCOME, is_a_flag ? answer_of : says_left_unseen) &&
           interpret(log, WEEKDAY, weekday_of) && !fault_raised(log->problem);
}

/* ---- Saying what could not be used ---- */

typedef struct {
    uint32_t count, first_line;
} shortfall;

static void count_shortfall(shortfall *lack, uint32_t line)
{
    if (lack->count++ == 0 || line < lack->first_line)
        lack->first_line = line;
}

static const char *acuity_note(const reading *log, shortfall lack)
{
    const sheet_values *values = &log->rows->columns[ACUITY];
    const char *unknown[3] = {"an empty cell"};
    size_t count = 0;
    for (uint32_t i = 0; i < values->label_count && count < COUNT_OF(unknown); i++)
        if (log->meanings[ACUITY][i] == UNKNOWN)
            unknown[count++] = arena_format(log->memory, "\"%s\"", values->labels[i]);
    for (size_t i = 0; i < count; i++)
        if (!unknown[i])
            return NULL;
    char list[256];
    return arena_format(log->memory,
                        "%s: %u visits have no acuity from 1 to 5 (first on line %u), such as %s; "
                        "`levels: {WORD: NUMBER}` translates a word",
                        log->rows->path, lack.count, lack.first_line,
                        suggest_list(unknown, count > 0 ? count : 1, list, sizeof list));
}

static bool add_notes(const reading *log, visit_log *result, visit_purpose purpose)
{
    const sheet *rows = log->rows;
    shortfall no_acuity = {0}, no_stay = {0};
    for (uint32_t row = 0; row < result->count; row++) {
        const logged_visit *visit = &result->visits[row];
        if (visit->acuity == 0 && rows->columns[ACUITY].heading)
            count_shortfall(&no_acuity, rows->lines[row]);
        if (purpose == VISITS_TO_CALIBRATE && isnan(visit->stay) && !visit->left_unseen)
            count_shortfall(&no_stay, rows->lines[row]);
    }
    const char **notes = arena_alloc(log->memory, rows->note_count + MOST_OWN_NOTES, sizeof *notes);
    if (!notes)
        return fault_memory(log->problem);
    uint32_t count = 0;
    for (; count < rows->note_count; count++)
        notes[count] = rows->notes[count];
    if (no_acuity.count > 0 && !(notes[count++] = acuity_note(log, no_acuity)))
        return fault_memory(log->problem);
    if (purpose == VISITS_TO_CALIBRATE && no_acuity.count == result->count)
        return fault_input(log->problem, "%s", notes[count - 1]);
    if (no_stay.count > 0 &&
        !(notes[count++] = arena_format(
              log->memory,
              "%s: %u visits have no stay, or one below 0 or over a year (first on line %u)",
              rows->path, no_stay.count, no_stay.first_line)))
        return fault_memory(log->problem);
    result->notes = notes;
    result->note_count = count;
    result->warning_count = rows->warning_count + count - rows->note_count;
    return true;
}

static bool check_columns(const sheet *rows, fault *problem)
{
    const sheet_values *found = rows->columns;
    if (!found[ACUITY].heading)
        return fault_input(problem,
                           "%s: no column of acuity; name it, as in `columns: {acuity: HEADING}`",
                           rows->path);
    if (!found[STAY].heading && !(found[ARRIVED].heading && found[LEFT].heading))
        return fault_input(problem,
                           "%s: no column of stays, nor of both arrival and departure times; name "
                           "them under `columns` as `stay`, or as `arrived` and `left`",
                           rows->path);
    return true;
}

const visit_log *visit_log_read(arena *memory, const char *path, config *settings,
                                visit_purpose purpose, fault *problem)
{
    sheet_column wanted[COUNT_OF(columns)];
    memcpy(wanted, columns, sizeof wanted);
    const bool replay = purpose == VISITS_TO_REPLAY;
    wanted[ARRIVED].required = replay;
    config *levels = config_map(settings, "levels", problem);
    reading log = {.memory = memory, .problem = problem};
    log.rows = sheet_read(memory, path, settings, wanted,
                          replay ? REPLAY_COLUMNS : COUNT_OF(wanted), problem);
    if (!log.rows || !(replay || check_columns(log.rows, problem)) ||
        !interpret_columns(&log, levels))
        return NULL;
    visit_log *result = arena_alloc(memory, 1, sizeof *result);
    logged_visit *visits = arena_alloc(memory, log.rows->row_count, sizeof *visits);
    if (!result || !visits) {
        fault_memory(problem);
        return NULL;
    }
    for (uint32_t row = 0; row < log.rows->row_count; row++)
        visits[row] = visit_at(&log, row);
    *result = (visit_log){.visits = visits, .count = log.rows->row_count};
    return add_notes(&log, result, purpose) ? result : NULL;
}
