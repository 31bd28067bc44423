/* An interaction's rows as JSON: a list of objects with a member for each field. */
#ifndef FEDSIM_ADAPTER_ROWS_H
#define FEDSIM_ADAPTER_ROWS_H

#include "common/record.h"

#include <jansson.h>

/* NULL when memory runs out. A number that is not finite becomes null, and a whole number past
 * 2^63 becomes text. */
json_t *rows_to_json(const record_type *type, const void *rows, uint32_t count);

/* Fills a table of uint8_t. A field that is left out is 0; any other mismatch is a fault. */
bool rows_from_json(const record_type *type, json_t *list, table *bytes, fault *problem);

#endif
