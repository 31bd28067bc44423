/* From the program's arguments to a command and its invocation. */
#ifndef FEDSIM_COMMAND_LINE_H
#define FEDSIM_COMMAND_LINE_H

#include "federates/manager/command.h"

typedef enum { WANTS_WORK, WANTS_HELP, WANTS_VERSION } command_wish;

typedef struct {
    const command *chosen; /* NULL for help on the whole program */
    command_wish wish;
    invocation call;

    arena memory;
    table arguments, changes, options;
} command_line;

/* With no arguments, it is a run of the default scenario. Free it whether or not this succeeds. */
bool command_line_read(command_line *line, int count, char **words, fault *problem);
void command_line_print_help(const command_line *line);
void command_line_free(command_line *line);

#endif
