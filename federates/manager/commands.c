#include "federates/manager/commands.h"

#include "federates/manager/fit/fit.h"

const command *const commands[] = {
    &run_command,       &replicate_command,  &fit_command,
    &calibrate_command, &speedup_command,    &resume_command,
    &check_command,     &strategies_command, NULL,
};
