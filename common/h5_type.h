/* Records as HDF5 types, for the h5*.c files only. The caller closes what these return, which is
 * negative on failure. */
#ifndef FEDSIM_COMMON_H5_TYPE_H
#define FEDSIM_COMMON_H5_TYPE_H

#include "common/h5.h"

#include <hdf5.h>

/* Call it before any other use of the library. */
void h5_prepare(void);
/* Closes an identifier of any kind, unless it is negative. */
bool h5_release(hid_t id);

/* Whether a dataset holds the field: tables, and records of nothing else, are kept elsewhere. */
bool h5_holds(const field *member);
bool h5_holds_any(const record_type *type);
hid_t h5_row_type(const record_type *type);
hid_t h5_text_type(size_t size); /* or H5T_VARIABLE */

#endif
