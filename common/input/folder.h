/* The files of a folder of snapshots. */
#ifndef FEDSIM_COMMON_INPUT_FOLDER_H
#define FEDSIM_COMMON_INPUT_FOLDER_H

#include "common/arena.h"
#include "common/table.h"

enum { FOLDER_MOST_FILES = 100000, FOLDER_MOST_BYTES = 1 << 30 };

bool folder_exists(const char *path);

/* Adds the paths of its .csv, .tsv, .tab and .txt files whose names sort after `after` to `paths`,
 * a table of `const char *`, in order of name. */
bool folder_list(arena *memory, const char *folder, const char *after, table *paths,
                 fault *problem);

#endif
