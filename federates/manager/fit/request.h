/* From the command line to what is to be fitted. */
#ifndef FEDSIM_FIT_REQUEST_H
#define FEDSIM_FIT_REQUEST_H

#include "federates/manager/command.h"
#include "federates/manager/fit/site.h"

extern const struct argp_option request_options[];

/* Reads the traces and chooses the sites, of which only `site` is then set. */
bool request_read(fitting *all, arena *memory, const invocation *call, fault *problem);

#endif
