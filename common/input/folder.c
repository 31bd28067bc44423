#include "common/input/folder.h"

#include "common/names.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool folder_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool is_sheet(const char *name)
{
    static const char *const endings[] = {".csv", ".tsv", ".tab", ".txt"};
    const char *ending = strrchr(name, '.');
    for (size_t i = 0; ending && i < COUNT_OF(endings); i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return name[0] != '.' && name[0] != '~';
    return false;
}

bool folder_list(arena *memory, const char *folder, const char *after, table *paths, fault *problem)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return fault_input(problem, "%s: cannot open the folder: %s", folder, strerror(errno));
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    int64_t bytes = 0;
    for (const struct dirent *entry; !fault_raised(problem) && (entry = readdir(listing));) {
        struct stat status;
        if (!is_sheet(entry->d_name) || strcmp(entry->d_name, after) <= 0 ||
            fstatat(dirfd(listing), entry->d_name, &status, 0) != 0 || !S_ISREG(status.st_mode))
            continue;
        const char *path = arena_format(memory, "%s%s%s", folder, slash, entry->d_name);
        bytes += status.st_size;
        if (paths->count == FOLDER_MOST_FILES || bytes > FOLDER_MOST_BYTES)
            fault_input(problem,
                        "%s: the folder holds more than the limit of %d files or %d MB; "
                        "split it",
                        folder, FOLDER_MOST_FILES, FOLDER_MOST_BYTES >> 20);
        else if (!path || !table_append(paths, &path, 1))
            fault_memory(problem);
    }
    (void)closedir(listing);
    if (paths->count > 0)
        qsort(paths->rows, paths->count, paths->row_size, names_compare);
    return !fault_raised(problem);
}
