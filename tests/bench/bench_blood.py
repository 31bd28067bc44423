"""The blood supply chain: time, memory, flat cost by month, sync modes, and speed-up on two ranks."""

import statistics
from functools import partial

from measure import SCENARIOS, Timed, fedsim, in_turns, row, run_seconds, speed_ups

ENGLAND = SCENARIOS / "blood_england.yaml"
MODES = ("tar", "ner", "timewarp")


def month(run: Timed, number: int) -> float:
    ends: list[float] = run.summary["month_seconds"]
    return ends[number - 1] - ends[number - 2]


def whole_seconds(runs: list[Timed]) -> list[float]:
    return [run.seconds for run in runs]


def sync_modes(name: str, target: str) -> None:
    run = partial(fedsim, "run", SCENARIOS / f"{name}.yaml")
    runs = in_turns({"alone": run, **{sync: partial(run, "--sync", sync, ranks=2) for sync in MODES}})
    row(f"{name}, 1 rank, whole command", whole_seconds(runs["alone"]), "s", target)
    row(f"{name}, 1 rank", run_seconds(runs["alone"]), "s", f"{runs['alone'][0].megabytes:.0f} MB")
    best = min(statistics.median(run_seconds(runs[sync])) for sync in ("tar", "ner"))
    for sync in MODES:
        seconds = run_seconds(runs[sync])
        remark = f"{statistics.median(seconds) / best:.2f} x the better conservative mode (target 2 at most)"
        row(f"{name}, 2 ranks, {sync}", seconds, "s", remark if sync == "timewarp" else "")


def england() -> None:
    run = partial(fedsim, "run", ENGLAND)
    alone, paired = in_turns({"alone": run, "paired": partial(run, ranks=2)}).values()
    assert len({timed.summary["digest"] for timed in alone + paired}) == 1
    row("blood_england, 1 rank, whole command", whole_seconds(alone), "s", "target under 15")
    row("blood_england, 1 rank", run_seconds(alone), "s")
    memory = row("blood_england, memory", [timed.megabytes for timed in alone], "MB", "target under 500")
    row("blood_england, speed-up on 2 ranks", speed_ups(run_seconds(alone), run_seconds(paired)),
        "times", "target 1.7")
    row("the same, with start-up and output", speed_ups(whole_seconds(alone), whole_seconds(paired)), "times")
    row("blood_england, month 12 over month 3", [month(timed, 12) / month(timed, 3) for timed in alone],
        "times", "target 1")
    row("blood_england, memory for ten years", [run("--until", "3650d").megabytes], "MB",
        f"target {memory:.3g}, as for one")


def main() -> None:
    sync_modes("blood_16", "target under 1")
    sync_modes("region", "")
    england()


if __name__ == "__main__":
    main()
