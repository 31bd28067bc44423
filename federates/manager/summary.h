/* summary.json, and JSON values that are safe to make from anything a model or a user gives. */
#ifndef FEDSIM_SUMMARY_H
#define FEDSIM_SUMMARY_H

#include "common/fault.h"

#include <jansson.h>

/* Of summary.json, results.h5 and checkpoints. Keys and fields may be added within a version. */
enum { FORMAT_VERSION = 1 };

/* These return NULL when memory runs out, which summary_put then reports. */
json_t *summary_create(const char *command_name); /* with the versions and the command */
json_t *summary_text(const char *text);           /* bytes that are not UTF-8 become "?" */
json_t *summary_number(double value);             /* null if not finite; whole numbers stay whole */
json_t *summary_digest(uint64_t digest);          /* 16 hexadecimal digits */

/* Takes over `value`, and returns it while it lives in `object`, or NULL with the fault raised.
 * With a NULL key it appends to an array. */
json_t *summary_put(json_t *object, const char *key, json_t *value, fault *problem);
/* Writes it to the folder, unless the fault is raised, and frees it. */
bool summary_save(json_t *summary, const char *folder, fault *problem);

#endif
