"""Replications and calibration, with start-up and output included.

TREAT_SIM names a checkout of treat-sim, to run beside Nelson's centre. PROTOCOL_STARTS (2) is how
many of the paper's 30 starts are run; the rest are projected.
"""

import os
import sys
import tempfile
from pathlib import Path

from measure import SCENARIOS, execute, fedsim, repeat, row

CENTRE = SCENARIOS / "reference/treatment_centre.yaml"
SABADELL = SCENARIOS / "sabadell.yaml"
STUDY = SCENARIOS / "calibrate.yaml"
PEER = os.environ.get("TREAT_SIM")
STARTS = int(os.environ.get("PROTOCOL_STARTS", "2"))
PAPER_STARTS = 30
PEER_PROGRAM = """
import time
from treat_sim.model import Scenario, multiple_replications
started = time.perf_counter()
multiple_replications(Scenario(), n_reps=100)
print((time.perf_counter() - started) * 1000 / 100)
"""


def centre(ranks: int) -> float:
    """Milliseconds of one core for each replication."""
    count = 10000 * ranks
    return fedsim("replicate", CENTRE, "--replications", count, ranks=ranks).seconds * 1000 * ranks / count


def treatment_centre() -> None:
    peer, source = 17.0, "as published"
    if PEER:
        times = repeat(lambda: float(execute([sys.executable, "-c", PEER_PROGRAM], Path(PEER)).output), 3)
        peer, source = row("treat-sim, one replication", times, "ms"), "as run here"
    for ranks in (1, 2):
        times = repeat(lambda: centre(ranks), 3)
        row(f"Nelson's centre on {ranks} rank(s)", times, "ms a core",
            f"target 0.28; {peer / sorted(times)[1]:.0f} x treat-sim {source}")


def paper_protocol(scratch: Path) -> None:
    """On 11 months of generated visits, which gives the paper's 6 months for training."""
    fedsim("run", SABADELL, "--until", "336d", "--seed", 2014, "--set", "ed.record.visits=true",
           "--set", "ed.steps.triage.time.mean=13", "--set", "ed.steps.doctor_b.time.mean=12", out=scratch / "log")
    log = scratch / "log/visits.csv"
    evaluations = repeat(lambda: fedsim("replicate", SABADELL, "--replications", 4).seconds)
    row("Evaluation: 4 replications of 6 months", evaluations, "s", "target 1; the paper 900")

    done = fedsim("calibrate", STUDY, "--log", log, "--starts", STARTS, "--set", "funnel.k2=10",
                  "--set", "funnel.k3=5", ranks=2)
    searched = done.summary["search"]["evaluations"]
    # A test is 8 replications of half the period, and a validation 12 of a third: as much as one more evaluation each.
    missing = searched * (PAPER_STARTS / STARTS - 1) + (PAPER_STARTS - STARTS) + max(0, 10 - STARTS)
    minutes = done.seconds * (1 + missing / done.summary["evaluations"]) / 60
    row(f"Protocol, {STARTS} starts on 2 ranks", [done.seconds], "s", f"{searched} evaluations in the search")
    if STARTS < PAPER_STARTS:
        row("Protocol, 30 starts on 2 ranks, projected", [minutes], "min", "target 60; the paper 60 h on 512 cores")


def main() -> None:
    treatment_centre()
    row("Shipped study on 2 ranks", [fedsim("calibrate", STUDY, ranks=2).seconds], "s", "target 120")
    with tempfile.TemporaryDirectory() as scratch:
        paper_protocol(Path(scratch))


if __name__ == "__main__":
    main()
