#include "federates/manager/commands.h"

const command *const commands[] = {
    &run_command,
    &resume_command,
    &check_command,
    NULL,
};
