"""The twin's ensembles: their cost, and what a pool of forecasters gains on two cores."""

import measure

SCENARIO = measure.SCENARIOS / "forecasters.yaml"


def run(ranks: int, forecasters: int) -> measure.Timed:
    return measure.fedsim("run", SCENARIO, "--until", "1d", "--set", f"pool.count={forecasters}",
                          ranks=ranks)


def main() -> None:
    inside = [run(1, 0).summary for _ in range(measure.REPEATS)]
    pooled = [run(2, 2).summary for _ in range(measure.REPEATS)]
    kpis = inside[0]["kpis"]["twin"]
    if any(summary["kpis"]["twin"] != kpis for summary in pooled):
        raise SystemExit("the pool changed the forecasts")
    runs = kpis["forecasts"] * kpis["replications"]
    alone = [summary["run_seconds"] for summary in inside]
    together = [summary["run_seconds"] for summary in pooled]
    measure.row("8-hour replication of an ED, in the parent", [1e6 * s / runs for s in alone], "us")
    seconds = measure.row("5,000 replications x 24, in the parent", alone, "s")
    measure.row("the same on 2 forecasters, 2 ranks", together, "s")
    measure.row("speed-up from the pool", [seconds / s for s in together], "x", "target 1.7")
    default = measure.repeat(lambda: measure.fedsim("run", measure.SCENARIOS / "default.yaml").seconds)
    measure.row("default scenario, 1 rank", default, "s", "target under 20")


if __name__ == "__main__":
    main()
