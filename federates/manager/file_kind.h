/* Which kind of file a user gave, so that a command can take it, or name the one that does. */
#ifndef FEDSIM_FILE_KIND_H
#define FEDSIM_FILE_KIND_H

typedef enum {
    KIND_SCENARIO, /* also a diagram, and whatever cannot be told */
    KIND_STUDY,
    KIND_DATA /* a table, or a folder of them */
} file_kind;

file_kind file_kind_of(const char *path);

#endif
