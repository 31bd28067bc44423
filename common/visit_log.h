/* An emergency department's log, one row to a visit, read through sheet.h. docs/calibrate.md lists
 * its columns. Besides the sheet's keys, `settings` may hold `levels`, a map from the log's own
 * words for acuity to the numbers 1 to 5. */
#ifndef FEDSIM_COMMON_VISIT_LOG_H
#define FEDSIM_COMMON_VISIT_LOG_H

#include "common/config.h"

enum { VISIT_LEVELS = 5 };

typedef struct {
    double arrived;   /* a date, or NaN */
    double stay;      /* minutes, or NaN */
    int8_t hour;      /* of arrival, from its date or a column of its own; -1 if unknown */
    int8_t weekday;   /* likewise; Monday is 0 */
    int8_t ambulance; /* 1 or 0; -1 if unknown */
    uint8_t acuity;   /* from 1, the most urgent; 0 if unknown */
    bool left_unseen;
} logged_visit;

typedef struct {
    const logged_visit *visits;
    uint32_t count;
    const char *const *notes; /* as a sheet's */
    uint32_t note_count, warning_count;
} visit_log;

typedef enum {
    VISITS_TO_REPLAY,   /* every visit has a date, and they are in its order */
    VISITS_TO_CALIBRATE /* some have an acuity and a stay; they are in the file's order */
} visit_purpose;

/* NULL with the fault raised. */
const visit_log *visit_log_read(arena *memory, const char *path, config *settings,
                                visit_purpose purpose, fault *problem);

#endif
