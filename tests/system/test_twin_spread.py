"""What keeps a twin honest about a system that differs from its model: spreads and drifts."""

import math

import pytest

import twins

LEVEL = twins.ARRIVALS_PER_HOUR * twins.STAY_HOURS


def test_a_spread_widens_bands_and_breaches_but_keeps_the_mean(tmp_path):
    scenario = twins.trace_scenario(tmp_path, [(0, LEVEL)], "1h", replications=2000,
                                    thresholds={"present": LEVEL + 25})
    plain = twins.Run(scenario)
    wide = twins.Run(scenario, "twin.spread.present=[1, 2, 2, 3]", name="wide")
    factors = [1, 2, 2, 2, *(2 + math.log2(lead / 4) for lead in range(5, 9))]
    for factor, before, after in zip(factors, plain.rows("forecasts"), wide.rows("forecasts"),
                                     strict=True):
        assert after["mean"] == pytest.approx(before["mean"], abs=0.5)
        assert after["p95"] - after["p05"] == pytest.approx(
            factor * (before["p95"] - before["p05"]), abs=3)
    assert plain.rows("outlooks")[0]["chance"] < 0.01 < 0.1 < wide.rows("outlooks")[0]["chance"]


@pytest.mark.parametrize("spread", [0.4, 1.7])
def test_a_twin_learns_the_spread_that_covers_nine_in_ten(tmp_path, spread):
    scenario = twins.stand_in_scenario(tmp_path, "1h", "50d", model=twins.WARD, horizon="1h",
                                       variables=["present"], spread={"present": spread})
    fixed = twins.Run(scenario, "warm_up=15d", "until=25d").kpis["coverage_present"]
    learnt = twins.Run(scenario, "warm_up=15d", "twin.learn_spread=true", name="learnt")
    assert abs(fixed - 0.9) > 0.07
    assert learnt.kpis["coverage_present"] == pytest.approx(0.9, abs=0.03)


def test_a_drift_makes_a_lasting_level_last(tmp_path):
    drift = {"follows": "present", "memory": "6h", "usual": LEVEL, "power": -1}
    ward = {**twins.WARD, "steps": {"stay": {**twins.WARD["steps"]["stay"], "drift": drift}}}
    rows = [(60 * hour, 2 * LEVEL) for hour in range(48)]
    scenario = twins.trace_scenario(tmp_path, rows, "48h", model=ward, replications=200,
                                    forecast_every="47h")
    first, *_, last = [row for row in twins.Run(scenario).rows("forecasts")
                       if row["time"] - row["origin"] == 480]
    assert first["mean"] == pytest.approx(LEVEL * (1 + math.exp(-2)), abs=1.5)
    assert last["mean"] == pytest.approx(2 * LEVEL, abs=2.5)
