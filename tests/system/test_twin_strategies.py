"""The four strategies, on the two cases of Mustafee, Harper and Viana.

In case A updates come at fixed times; an experiment may end before the next, or span it. In case B
they come at any time, and one experiment spans several.
"""

import pytest

import harness
from twins import Run, date, stand_in_scenario, trace_scenario

STRATEGIES = ("finish", "restart", "conservative", "rollback")


def each_strategy(scenario):
    return {name: Run(scenario, f"twin.strategy={name}", name=name) for name in STRATEGIES}


def endings(run):
    return [(row["origin"], row["ended"], row["outcome"]) for row in run.rows("experiments")]


def test_case_a_an_experiment_that_ends_in_time_is_the_same_under_all(tmp_path):
    scenario = stand_in_scenario(tmp_path, "1h", "12h", replications=20, experiment_speed=8,
                                 tolerance=0)
    instant = Run(scenario, "twin.experiment_speed=", name="instant")
    for run in each_strategy(scenario).values():
        assert run.kpis["causality_errors"] == run.kpis["events_discarded"] == 0
        assert all(row["ended"] - row["started"] == 60 for row in run.rows("experiments"))
        # It ends just as its first point comes due, so that one is no longer a forecast.
        assert run.forecasts() == [row for row in instant.forecasts() if row["origin"] < date(660)
                                   and row["time"][11:13] != f"{int(row['origin'][11:13]) + 1:02}"]


def test_case_a_data_within_tolerance_leaves_a_longer_experiment_alone(tmp_path):
    scenario = trace_scenario(tmp_path, [(0, 40), (60, 42)], "100min", experiment_speed=6, tolerance=5)
    runs = each_strategy(scenario)
    for run in runs.values():
        assert run.kpis["causality_errors"] == 0
        assert endings(run) == [(0, 80, "finished")]
        assert run.forecasts() == runs["conservative"].forecasts()
        assert run.kpis["events_run"] == runs["conservative"].kpis["events_run"]


@pytest.fixture(scope="module", params=["A", "B"])
def surprised(request, tmp_path_factory):
    """An experiment of two hours; the data at minute 60 is far from it, and any other is near."""
    rows = {"A": [(0, 40), (60, 70)], "B": [(0, 40), (17, 41), (60, 70), (71, 68)]}[request.param]
    scenario = trace_scenario(tmp_path_factory.mktemp("case"), rows, "5h", experiment_speed=4,
                              tolerance=8, suspect="use")
    return each_strategy(scenario), rows


def median_at(run, minutes, origin):
    (row,) = [row for row in run.rows("forecasts") if (row["time"], row["origin"]) == (minutes, origin)]
    return row["p50"]


def test_finish_counts_the_errors_and_keeps_its_forecast(surprised):
    run, rows = surprised[0]["finish"], surprised[1]
    assert [row["time"] for row in run.rows("causality_errors")] == [t for t, _ in rows if t >= 60]
    assert endings(run) == [(0, 120, "finished")]
    assert run.kpis["events_discarded"] == 0
    assert median_at(run, 240, origin=0) == pytest.approx(40, abs=3)


def test_restart_discards_all_and_begins_again(surprised):
    run = surprised[0]["restart"]
    assert endings(run) == [(0, 60, "restarted"), (60, 180, "finished")]
    abandoned = run.rows("experiments")[0]
    assert abandoned["events_discarded"] == abandoned["events_run"] == run.kpis["events_discarded"]
    # It was halfway through its eight hours.
    assert abandoned["events_run"] == pytest.approx(surprised[0]["finish"].kpis["events_run"] / 2, rel=0.05)
    assert median_at(run, 240, origin=60) == pytest.approx(54, abs=3)


def test_conservative_forecasts_from_the_time_the_feed_has_granted(surprised):
    run, granted = surprised[0]["conservative"], surprised[1][-1][0]
    assert endings(run) == [(0, 120, "finished"), (granted, 240, "finished")]
    assert run.kpis["causality_errors"] == run.kpis["events_discarded"] == 0


def test_rollback_returns_to_the_last_valid_dump_and_goes_on(surprised):
    run, rows = surprised[0]["rollback"], surprised[1]
    (error,) = run.rows("causality_errors")
    last_valid = max(time for time, _ in rows if time < 60)
    assert (error["time"], error["valid_dump"], error["rolled_back"]) == (60, last_valid, 100)
    assert endings(run) == [(0, 60 + 420 / 4, "finished")]
    assert median_at(run, 240, origin=60) == pytest.approx(54, abs=3)
    assert 0 < run.kpis["events_discarded"] <= surprised[0]["restart"].kpis["events_discarded"]
    assert run.kpis["events_run"] < surprised[0]["restart"].kpis["events_run"]


def test_each_variable_has_its_own_tolerance(tmp_path):
    scenario = stand_in_scenario(tmp_path, "exp(10min)", "12h", replications=10, experiment_speed=12)
    for loose, tight in (("present", "waiting"), ("waiting", "present")):
        run = Run(scenario, f"twin.tolerance={{{loose}: 1000, {tight}: 5%}}", name=tight)
        assert {row["variable"] for row in run.rows("causality_errors")} == {tight}


def test_case_b_rollback_runs_fewer_events_than_restart_at_like_error(tmp_path):
    said = harness.fedsim("strategies", harness.SCENARIOS / "strategies.yaml", "--until", "7d",
                          "--set", "twin.replications=20", "--out", tmp_path, ranks=2).stdout
    found = {name: {kpi: value["mean"] for kpi, value in kpis.items()}
             for name, kpis in harness.summary(tmp_path)["strategies"].items()}
    assert all(name in said for name in STRATEGIES)
    finish, restart, conservative, rollback = (found[name] for name in STRATEGIES)
    assert rollback["events_run"] < 0.95 * restart["events_run"]
    assert rollback["events_discarded"] < restart["events_discarded"]
    assert rollback["forecast_error"] == pytest.approx(restart["forecast_error"], rel=0.1)
    assert finish["causality_errors"] > 50 and finish["events_discarded"] == 0
    assert conservative["causality_errors"] == conservative["events_discarded"] == 0


def test_command_states_a_speed_where_the_scenario_has_none(tmp_path):
    scenario = stand_in_scenario(tmp_path, "1h", "1d", replications=5)
    said = harness.fedsim("strategies", scenario, "--out", tmp_path / "out").stdout
    assert "3 times faster" in said
    assert harness.summary(tmp_path / "out")["strategies"]["finish"]["causality_errors"]["mean"] > 0
    refusal = harness.fedsim("strategies", harness.SCENARIOS / "phold.yaml", status=2).stderr
    assert "no twin" in refusal


def test_rollbacks_of_the_twin_survive_those_of_time_warp(tmp_path):
    result = harness.assert_reproducible(
        harness.SCENARIOS / "strategies.yaml", tmp_path, "--until", "12h", "--set",
        "twin.replications=6", checkpoint_every="390min", layouts=((2, "timewarp"),))
    assert result["kpis"]["twin"]["rollbacks"] > 0
