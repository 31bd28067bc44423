"""Time grants: lock step over MPI beside its floor and any peer, and the RTI's own cost.

OPENRTI_LOCK_STEP is a program that runs the same ring on OpenRTI with the given number of
federates, and prints grants per second per federate.
"""

import os

from measure import BUILD, floor_program, in_turns, on_ranks, printed_by, ratios, repeat, row


def main() -> None:
    floor = floor_program("grant_floor", ["mpicc", "-O2"])
    for federates in (2, 4, 17):
        measures = {"fedsim": printed_by(*on_ranks(federates + 1), BUILD / "tests/bench/lock_step")}
        if floor:
            measures["floor"] = printed_by(*on_ranks(federates + 1), floor)
        if "OPENRTI_LOCK_STEP" in os.environ:
            measures["OpenRTI"] = printed_by(os.environ["OPENRTI_LOCK_STEP"], federates)
        values = in_turns(measures)
        for label in values:
            remark = ratios(values, label, ("floor", "0.6"), ("OpenRTI", "")) if label == "fedsim" else ""
            row(f"lock step, {federates} federates: {label}", [v / 1000 for v in values[label]],
                "k grants/s", remark)
    for request in ("tar", "ner"):
        for federates in (10, 100, 1000):
            row(f"RTI's cost per {request} grant, {federates} federates",
                repeat(printed_by(BUILD / "tests/bench/grant_cost", federates, request, 1)), "ns")
