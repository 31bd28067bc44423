/* The program's commands. */
#ifndef FEDSIM_COMMANDS_H
#define FEDSIM_COMMANDS_H

#include "federates/manager/command.h"

extern const command run_command;
extern const command replicate_command;
extern const command calibrate_command;
extern const command speedup_command;
extern const command resume_command;
extern const command check_command;
extern const command strategies_command;

extern const command *const commands[]; /* in the order of --help; ends with NULL */

#endif
