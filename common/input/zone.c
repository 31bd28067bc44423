#include "common/input/zone.h"

#include "common/calendar.h"
#include "common/input/cell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

enum { MOST_CHANGES = 512, YEARS = 130 }; /* from 1970 */

struct zone {
    uint32_t count;
    double from[MOST_CHANGES], offset[MOST_CHANGES]; /* `from` is in UTC */
};

static double offset_at(int64_t minute)
{
    const time_t second = (time_t)(minute * 60);
    struct tm local;
    return localtime_r(&second, &local) ? (double)local.tm_gmtoff / 60 : 0;
}

static void list_changes(zone *place)
{
    place->offset[0] = offset_at(0);
    const int64_t end = (int64_t)YEARS * 365 * MINUTES_PER_DAY;
    for (int64_t week = 0; week < end && place->count < MOST_CHANGES; week += MINUTES_PER_WEEK) {
        const double old = place->offset[place->count - 1];
        int64_t before = week, after = week + MINUTES_PER_WEEK;
        if (offset_at(after) == old)
            continue;
        while (after - before > 1) {
            const int64_t middle = (before + after) / 2;
            *(offset_at(middle) == old ? &before : &after) = middle;
        }
        place->from[place->count] = (double)after;
        place->offset[place->count++] = offset_at(after);
    }
}

/* The C library reads a zone only through TZ, so that is set for a moment, and put back. */
static bool ask_system(arena *memory, const char *name, zone *place)
{
    const char *set = getenv("TZ");
    const char *old = set ? arena_text(memory, set) : NULL;
    if ((set && !old) || setenv("TZ", name, 1) != 0)
        return false;
    tzset();
    list_changes(place);
    const bool restored = (old ? setenv("TZ", old, 1) : unsetenv("TZ")) == 0;
    tzset();
    return restored;
}

static bool is_installed(arena *memory, const char *name)
{
    const char *folder = getenv("TZDIR");
    const char *path = arena_format(memory, "%s/%s", folder ? folder : "/usr/share/zoneinfo", name);
    struct stat status;
    return path && !strchr(name, '.') && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

const zone *zone_read(arena *memory, const config *setting, fault *problem)
{
    const char *name = config_text(setting, NULL, problem);
    if (!name)
        return NULL;
    zone *place = arena_alloc(memory, 1, sizeof *place);
    if (!place) {
        fault_memory(problem);
        return NULL;
    }
    place->count = 1;
    char noon[64];
    (void)snprintf(noon, sizeof noon, "2024-01-01T12:00 %s", name);
    cell_moment fixed;
    if (cell_clock(noon, &fixed) && fixed.has_offset)
        place->offset[0] = fixed.offset;
    else if (!is_installed(memory, name))
        config_fail(setting, problem,
                    "'%.60s' is not a time zone that this system knows; write it "
                    "as America/Toronto (from the tzdata package), UTC or -05:00",
                    name);
    else if (!ask_system(memory, name, place))
        fault_memory(problem);
    return fault_raised(problem) ? NULL : place;
}

double zone_local(const zone *place, double utc)
{
    uint32_t low = 0, high = place->count;
    while (high - low > 1) {
        const uint32_t middle = (low + high) / 2;
        *(place->from[middle] <= utc ? &low : &high) = middle;
    }
    return utc + place->offset[low];
}

double zone_skipped(const zone *place, double from, double to)
{
    double skipped = 0;
    for (uint32_t i = 1; place && i < place->count; i++) {
        const double before = place->from[i] + place->offset[i - 1];
        const double after = place->from[i] + place->offset[i];
        if (before <= to && before > from && after > before)
            skipped += after - before;
    }
    return skipped;
}
