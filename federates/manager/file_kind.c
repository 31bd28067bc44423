#include "federates/manager/file_kind.h"

#include "common/config.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* Workbooks count, since the reader of tables says how to save them. */
static bool is_named_as_data(const char *path)
{
    static const char *const endings[] = {".csv",  ".tsv", ".tab",  ".txt", ".dat",
                                          ".data", ".xls", ".xlsx", ".ods"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < COUNT_OF(endings); i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return true;
    return false;
}

file_kind file_kind_of(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return KIND_SCENARIO;
    if (S_ISDIR(file.st_mode))
        return KIND_DATA;
    if (!S_ISREG(file.st_mode))
        return KIND_SCENARIO; /* a pipe can be read only once */
    arena memory = {0};
    config *root = config_load(&memory, path, &(fault){0});
    const bool has_models = config_at(root, "models") != NULL;
    const bool has_scenario = config_at(root, "scenario") != NULL;
    arena_free(&memory);
    if (has_models)
        return KIND_SCENARIO;
    if (has_scenario)
        return KIND_STUDY;
    return is_named_as_data(path) ? KIND_DATA : KIND_SCENARIO;
}
