"""The twin's ensembles: their cost, and what a pool of forecasters gains on two cores."""

from concurrent.futures import ThreadPoolExecutor

import measure

SCENARIO = measure.SCENARIOS / "forecasters.yaml"


def run(ranks: int, forecasters: int) -> measure.Timed:
    return measure.fedsim("run", SCENARIO, "--until", "1d", "--set", f"pool.count={forecasters}",
                          ranks=ranks)


def side_by_side() -> measure.Timed:
    """Two unrelated runs at once, the slower of which shows what the two cores can give just now."""
    with ThreadPoolExecutor(2) as threads:
        return max(threads.map(run, (1, 1), (0, 0)), key=lambda timed: timed.seconds)


def main() -> None:
    inside, pooled, unrelated = measure.in_turns(
        {"inside": lambda: run(1, 0), "pooled": lambda: run(2, 2), "unrelated": side_by_side}).values()
    kpis = inside[0].summary["kpis"]["twin"]
    if any(timed.summary["kpis"]["twin"] != kpis for timed in pooled):
        raise SystemExit("the pool changed the forecasts")
    runs = kpis["forecasts"] * kpis["replications"]
    alone, together = measure.run_seconds(inside), measure.run_seconds(pooled)
    measure.row("8-hour replication of an ED, in the parent", [1e6 * s / runs for s in alone], "us")
    measure.row("5,000 replications x 24, in the parent", alone, "s")
    measure.row("the same on 2 forecasters, 2 ranks", together, "s")
    measure.row("speed-up from the pool", measure.speed_ups(alone, together), "x", "target 1.7")
    measure.row("ceiling: two unrelated runs at once",
                [2 * ratio for ratio in measure.speed_ups(alone, measure.run_seconds(unrelated))], "x")
    default = measure.repeat(lambda: measure.fedsim("run", measure.SCENARIOS / "default.yaml").seconds)
    measure.row("default scenario, 1 rank", default, "s", "target under 20")


if __name__ == "__main__":
    main()
