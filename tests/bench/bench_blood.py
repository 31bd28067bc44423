"""The blood supply chain: time, memory, flat cost by month, and speed-up on two ranks."""

import statistics

from measure import REPEATS, SCENARIOS, Timed, fedsim, row

SIXTEEN = SCENARIOS / "blood_16.yaml"
ENGLAND = SCENARIOS / "blood_england.yaml"


def runs(*arguments: object, ranks: int = 1, times: int = REPEATS) -> list[Timed]:
    return [fedsim("run", *arguments, ranks=ranks) for _ in range(times)]


def run_seconds(timed: list[Timed]) -> list[float]:
    return [run.summary["run_seconds"] for run in timed]


def month(run: Timed, number: int) -> float:
    ends: list[float] = run.summary["month_seconds"]
    return ends[number - 1] - ends[number - 2]


def sixteen_hospitals() -> None:
    year = runs(SIXTEEN)
    row("blood_16, 1 rank, whole command", [run.seconds for run in year], "s", "target under 1")
    row("blood_16, 1 rank", run_seconds(year), "s")
    seconds = {sync: run_seconds(runs(SIXTEEN, "--sync", sync, ranks=2))
               for sync in ("tar", "ner", "timewarp")}
    best = min(statistics.median(seconds[sync]) for sync in ("tar", "ner"))
    for sync, values in seconds.items():
        remark = f"target under {2 * best:.3g}" if sync == "timewarp" else ""
        row(f"blood_16, 2 ranks, {sync}", values, "s", remark)


def england() -> None:
    alone, paired = runs(ENGLAND), runs(ENGLAND, ranks=2)
    assert len({run.summary["digest"] for run in alone + paired}) == 1
    whole = row("blood_england, 1 rank, whole command", [run.seconds for run in alone], "s",
                "target under 15")
    seconds = row("blood_england, 1 rank", run_seconds(alone), "s")
    memory = row("blood_england, memory", [run.megabytes for run in alone], "MB",
                 "target under 500")
    row("blood_england, speed-up on 2 ranks", [seconds / value for value in run_seconds(paired)],
        "times", "target 1.7")
    row("the same, with start-up and output", [whole / run.seconds for run in paired], "times")
    row("blood_england, month 12 over month 3", [month(run, 12) / month(run, 3) for run in alone],
        "times", "target 1")
    decade = runs(ENGLAND, "--until", "3650d", times=1)
    row("blood_england, memory for ten years", [decade[0].megabytes], "MB",
        f"target {memory:.3g}, as for one")


def main() -> None:
    sixteen_hospitals()
    england()


if __name__ == "__main__":
    main()
