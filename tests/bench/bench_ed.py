"""The ED model's speed: Nelson's centre, and one evaluation of the calibration paper."""

from measure import SCENARIOS, fedsim, repeat, row


def seconds(scenario: str, replications: int) -> float:
    timed = fedsim("replicate", SCENARIOS / scenario, "--replications", replications)
    return float(timed.summary["run_seconds"])


def main() -> None:
    centre = repeat(lambda: 1000 * seconds("reference/treatment_centre.yaml", 10000) / 10000)
    row("Nelson's centre, one replication", centre, "ms", "target 0.28; treat-sim 17")
    row("Sabadell, 4 replications of 6 months", repeat(lambda: seconds("sabadell.yaml", 4)), "s",
        "target 1; the paper 900")


if __name__ == "__main__":
    main()
