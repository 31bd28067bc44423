#include "federates/manager/command_line.h"
#include "rti/rti.h"

#include <gsl/gsl_errno.h>
#include <stdio.h>

static void carry_out(command_line *line, crew *team, fault *problem)
{
    line->call.team = team;
    if (line->wish == WANTS_WORK && !line->chosen->run(&line->call, problem))
        fault_system(problem, "%s failed", line->chosen->name);
    if (line->wish == WANTS_HELP && crew_rank(team) == 0)
        command_line_print_help(line);
    if (line->wish == WANTS_VERSION && crew_rank(team) == 0)
        (void)puts("fedsim " FEDSIM_VERSION);
}

int main(int count, char **words)
{
    fault problem = {0};
    (void)gsl_set_error_handler_off();
    invocation_catch_signals(&problem);
    crew *team = crew_open(&problem);
    if (!team) {
        (void)fprintf(stderr, "fedsim: %s\n", problem.text);
        return problem.kind;
    }
    command_line line;
    command_line_read(&line, count, words, &problem);
    if (crew_agree(team, &problem))
        carry_out(&line, team, &problem);
    if (!crew_agree(team, &problem) && crew_rank(team) == 0) {
        (void)fprintf(stderr, "fedsim: %s\n", problem.text);
        /* Other programs in the job would wait for ever. */
        if (crew_connection(team))
            rti_abort(crew_connection(team), &problem);
    }
    (void)fflush(stdout);
    command_line_free(&line);
    crew_close(team);
    return problem.kind;
}
