/* HDF5 files of described rows. A record is a compound dataset with its fields' names and units,
 * and is read back by name: a field that the file lacks is zero, and one that it alone has is
 * passed over. Groups are made as paths need them.
 *
 * Failure is sticky, as with a fault: make many calls, then test the fault or the commit. */
#ifndef FEDSIM_COMMON_H5_H
#define FEDSIM_COMMON_H5_H

#include "common/arena.h"
#include "common/files.h"
#include "common/record.h"

/* Start one zeroed. */
typedef struct {
    int64_t id;
    bool is_new;
    double start_date; /* the date of time 0, for the unit of times */
    draft place;
    fault *problem;
} h5_file;

/* `preamble` bytes at its start, 0 or a power of two from 512, are left for the caller. */
bool h5_create(h5_file *file, const char *path, size_t preamble, fault *problem);
bool h5_open(h5_file *file, const char *path, fault *problem); /* to read */
/* After this a new file is whole under `place.temporary`, for a caller with bytes to add. */
bool h5_close(h5_file *file);
/* Closes a new file and puts it in place, or discards it if the fault is raised. */
bool h5_commit(h5_file *file);

bool h5_has(h5_file *file, const char *path);
void h5_make_group(h5_file *file, const char *path); /* for one that may stay empty */
void h5_write(h5_file *file, const char *path, const record_type *type, const void *rows,
              size_t count);
/* Makes room for rows, and returns where in the file their bytes go once it is closed. */
uint64_t h5_reserve(h5_file *file, const char *path, const record_type *type, uint64_t count);
/* Replaces the contents of `rows`; an absent dataset has none. Fields that are tables are neither
 * written nor read. */
bool h5_read(h5_file *file, const char *path, const record_type *type, table *rows);

/* Text as a dataset. */
void h5_write_text(h5_file *file, const char *path, const char *text);
const char *h5_read_text(h5_file *file, const char *path, arena *memory); /* "" on failure */

/* Attributes of the group or dataset at `path`. */
void h5_label_text(h5_file *file, const char *path, const char *name, const char *text);
void h5_label_number(h5_file *file, const char *path, const char *name, double value);
void h5_label_count(h5_file *file, const char *path, const char *name, uint64_t value);

/* Appends a description of the record to `bytes`, a table of uint8_t. */
bool h5_describe(const record_type *type, table *bytes, fault *problem);
/* Fills `to` with rows that were laid out as `description` says, matching fields by name. */
bool h5_convert(const void *description, const void *from, size_t count, const record_type *type,
                table *to);

#endif
