/* Lists of changes to a scenario, each "MODEL.key.subkey=VALUE" as --set takes them. Start one as
 * `change_list changes = {0};`. It lives in an arena. */
#ifndef FEDSIM_CHANGES_H
#define FEDSIM_CHANGES_H

#include "rti/runtime/plan.h"

typedef struct {
    const char *const *items;
    uint32_t count;
} change_list;

/* Neither disturbs an earlier copy of the list, so lists can branch from a common start. */
bool changes_add(change_list *changes, arena *memory, fault *problem, const char *format, ...)
    PRINTF_LIKE(4, 5);
bool changes_add_all(change_list *changes, arena *memory, const char *const *more, uint32_t count,
                     fault *problem);

/* From a YAML map of paths to values. */
bool changes_read(change_list *changes, arena *memory, config *map, fault *problem);
/* A YAML value as the VALUE of a change, or NULL with the fault raised. A file that lies beside
 * the YAML gets its full path, since a change is relative to the working directory. */
const char *changes_value(arena *memory, config *value, fault *problem);

/* The scenario with these changes after its own, and all its models configured; or NULL. */
sim_plan *changes_plan(const sim_source *source, change_list changes, fault *problem);

#endif
