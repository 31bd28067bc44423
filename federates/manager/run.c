#include "federates/manager/command.h"
#include "federates/manager/session.h"

static bool run(const invocation *call, fault *problem)
{
    session sitting = {.call = call};
    const sim_source source = invocation_source(call, call->arguments[0]);
    const bool done = prepare(&sitting.ready, call, &source, problem) &&
                      out_folder_create(&sitting.out, call, source.path, problem) &&
                      checkpoints_begin(&sitting.kept, call->team, sitting.out.path,
                                        sitting.ready.plan, problem) &&
                      session_run(&sitting, true, problem);
    session_close(&sitting);
    return done;
}

const command run_command = {
    .name = "run",
    .usage = "SCENARIO",
    .summary = "Run a scenario once, and write its results and report",
    .examples = "  fedsim run scenarios/default.yaml --out out/first\n"
                "  fedsim run scenarios/phold.yaml --sync timewarp --checkpoint-every 500\n"
                "  fedsim run scenarios/montreal.yaml --set feed.trace=status.csv\n",
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run};
