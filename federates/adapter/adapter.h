/* The adapter makes any program a model. It drives the program through JSON lines on its standard
 * input and output, so the program needs no library and may be in any language. See
 * docs/adapter.md. */
#ifndef FEDSIM_ADAPTER_H
#define FEDSIM_ADAPTER_H

#include "rti/runtime/model.h"

extern const sim_type adapter_type;

#endif
