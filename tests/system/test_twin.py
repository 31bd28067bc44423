"""The twin's forecasts, forms, alerts and what-ifs, and its ways with a poor feed."""

import math
import random
from statistics import fmean

import h5py
import numpy as np
import pytest

import harness
from twins import (ARRIVALS_PER_HOUR, CLINIC, STAY_HOURS, WARD, Run, date, forecasts,
                   stand_in_scenario, trace_scenario)


def hourly(*values):
    return [(60 * hour, value) for hour, value in enumerate(values) if value is not None]


def wandering(hours, seed=1):
    draw = random.Random(seed)
    return [40 + draw.randint(-6, 6) for _ in range(hours)]


def ward_distribution(present, hours):
    """The survivors are binomial, and the newcomers still inside are Poisson."""
    stays = math.exp(-hours / STAY_HOURS)
    mean = ARRIVALS_PER_HOUR * STAY_HOURS * (1 - stays)
    survivors = [math.comb(present, k) * stays**k * (1 - stays) ** (present - k)
                 for k in range(present + 1)]
    newcomers = [math.exp(k * math.log(mean) - mean - math.lgamma(k + 1)) for k in range(150)]
    return np.convolve(survivors, newcomers)


def test_default_scenario_answers_an_analyst(tmp_path):
    said = harness.fedsim("run", harness.SCENARIOS / "default.yaml", "--out", tmp_path,
                          "--set", "twins.replications=30").stdout
    for words in ("Northside", "Central", "Lakeview", "chance", "inside the 90% band"):
        assert words in said
    assert (tmp_path / "forecasts.csv").read_text().startswith(
        "site,variable,origin,time,mean,p05,p25,p50,p75,p95\nNorthside,present,2024-03-07T00:00,")
    assert {row["variable"] for row in forecasts(tmp_path)} == {"present", "waiting", "on_stretcher"}
    assert '90% and 50% bands' in (tmp_path / "report.html").read_text()
    sites = [harness.summary(tmp_path)["kpis"][site] for site in ("Northside", "Central", "Lakeview")]
    assert all(kpis["error_present_4h"] < 0.8 * kpis["persistence_present_4h"] for kpis in sites)
    assert 0.8 < fmean(kpis["coverage_present"] for kpis in sites) < 0.98


def test_sample_feed_is_what_its_scenario_generates(tmp_path):
    samples = harness.SCENARIOS / "samples"
    harness.run(samples / "network.yaml", tmp_path)
    assert (tmp_path / "status.csv").read_text() == (samples / "status.csv").read_text()


def test_bands_and_chances_match_the_closed_form(tmp_path):
    run = Run(trace_scenario(tmp_path, hourly(70), "1h", replications=4000, horizon="4h", step="4h",
                             thresholds={"present": 55}))
    truth = ward_distribution(70, 4)
    (row,) = run.forecasts()
    assert (row["origin"], row["time"]) == (date(0), date(240))
    assert float(row["mean"]) == pytest.approx(truth @ np.arange(len(truth)), abs=0.35)
    for share in (5, 25, 50, 75, 95):
        exact = np.searchsorted(truth.cumsum(), share / 100)
        assert float(row[f"p{share:02}"]) == pytest.approx(exact, abs=1.01)
    assert run.rows("outlooks")[0]["chance"] == pytest.approx(truth[56:].sum(), abs=0.03)


def test_warning_comes_before_the_breach_with_its_likely_time(tmp_path):
    run = Run(trace_scenario(tmp_path, hourly(5, 14, 20, 26, 31, 24), "6h", replications=400,
                             thresholds={"present": 25}))
    warning, breach, cleared = run.alerts()
    # From 5, the mean is 23.5 after three hours and 27.1 after four.
    assert (warning["kind"], warning["time"], warning["likely_time"]) == ("warning", date(0), date(240))
    assert warning["chance"] > 0.95
    assert (breach["kind"], breach["time"], breach["value"]) == ("breach", date(180), 26)
    assert (cleared["kind"], cleared["time"]) == ("cleared", date(300))
    assert "1 of 1 breaches had been foreseen, 3 h ahead" in (run.out / "report.html").read_text()


def test_a_floor_is_breached_from_above(tmp_path):
    run = Run(trace_scenario(tmp_path, hourly(90, 75, 59), "3h", thresholds={"present": {"below": 60}}))
    assert [(alert["kind"], alert["time"]) for alert in run.alerts()] == [
        ("warning", date(0)), ("breach", date(120))]


def test_mirror_reports_state_and_needs_no_model(tmp_path):
    run = Run(trace_scenario(tmp_path, [(0, 30, 2), (60, 50, 4)], "2h", "present,over_24h",
                             form="mirror", model=None, variables=["over_24h", "present"],
                             thresholds={"over_24h": 3}))
    assert run.forecasts() == []
    assert [(row["variables"], *row["values"][:2]) for row in run.rows("site_state")] == [
        ("over_24h,present", 2, 30), ("over_24h,present", 4, 50)]
    assert [alert["kind"] for alert in run.alerts()] == ["breach"]


def test_twin_form_experiments_only_on_an_observed_breach(tmp_path):
    run = Run(trace_scenario(tmp_path, hourly(40, 45, 62, 61, 50, 40), "6h", form="twin",
                             thresholds={"present": {"above": 60, "trigger": "observed"}}))
    assert sorted({row["origin"] for row in run.forecasts()}) == [date(120), date(180)]


def test_twin_form_experiments_when_scouts_foresee_a_breach(tmp_path):
    surge = {**WARD, "arrivals": [1] * 12 + [60] * 12}
    run = Run(trace_scenario(tmp_path, hourly(*[4] * 12), "12h", form="twin", model=surge,
                             horizon="3h", thresholds={"present": 30}))
    assert sorted({row["origin"] for row in run.forecasts()}) == [date(600), date(660)]
    assert [alert["kind"] for alert in run.alerts()] == ["warning"]


def test_actions_are_ranked_on_common_random_numbers(tmp_path):
    actions = {"the same": {"pools": {"doctors": 3}},
               "a doctor less": {"pools": {"doctors": 2}},
               "three more": {"pools": {"doctors": 6}},
               "divert": {"diversion": {"to": "feed", "when": {"waiting": 3}}}}
    scenario = trace_scenario(tmp_path, [(0, 35, 14, 18)], "1h", "present,waiting,on_stretcher",
                              model=CLINIC, thresholds={"waiting": 16}, actions=actions)
    run = Run(scenario)
    found = {row["action"]: row for row in run.rows("actions")}
    assert sorted(found, key=lambda name: found[name]["rank"]) == [
        "three more", "divert", "no action", "the same", "a doctor less"]
    assert (found["the same"]["change"], found["the same"]["half_width"]) == (0, 0)
    assert found["three more"]["chance"] < found["no action"]["chance"] < found["a doctor less"]["chance"]
    assert found["divert"]["sent_away"] > 3 and found["no action"]["sent_away"] == 0
    assert Run(scenario, "twin.actions=", name="plain").forecasts() == run.forecasts()


def test_cutting_the_trace_changes_no_earlier_forecast(tmp_path):
    values = wandering(30)
    values[9:13] = [None] * 4
    values[20] = 1

    def run_to(hours):
        folder = tmp_path / str(hours)
        folder.mkdir()
        return Run(trace_scenario(folder, hourly(*values[:hours]), "30h", replications=20)).forecasts()

    whole = run_to(30)
    for hours in (1, 9, 14, 21):
        assert run_to(hours) == [row for row in whole if row["origin"] <= date(60 * (hours - 1))]


def test_scores_are_those_of_the_published_forecasts(tmp_path):
    values = wandering(40)
    run = Run(trace_scenario(tmp_path, hourly(*values), "40h", replications=30))
    hour = {date(60 * i): i for i in range(48)}
    cases = [(row, values[hour[row["origin"]]], values[hour[row["time"]]]) for row in run.forecasts()
             if hour[row["time"]] - hour[row["origin"]] == 4 and hour[row["time"]] < 40]
    assert len(cases) == 36
    assert run.kpis["error_present_4h"] == pytest.approx(
        fmean(abs(float(row["p50"]) - truth) for row, _, truth in cases), abs=1e-3)
    assert run.kpis["persistence_present_4h"] == pytest.approx(
        fmean(abs(then - truth) for _, then, truth in cases))
    assert run.kpis["coverage_present_4h"] == pytest.approx(
        fmean(float(row["p05"]) <= truth <= float(row["p95"]) for row, _, truth in cases))
    assert run.kpis["forecast_error"] == pytest.approx(run.kpis["error_present_1h"])
    assert run.kpis["forecast_age"] == pytest.approx(30)


def test_outage_widens_the_bands_or_pauses(tmp_path):
    scenario = trace_scenario(tmp_path, hourly(*[40] * 5, *[None] * 8, 40), "14h", replications=600,
                              step="15min", horizon="30min")
    run = Run(scenario)
    first_points = [row for row in run.rows("forecasts") if row["time"] - row["origin"] == 15]
    width = {row["origin"] / 60: row["p95"] - row["p05"] for row in first_points}
    stale = [row["origin"] / 60 for row in first_points if row["stale"]]
    assert stale == list(range(6, 13))
    assert width[12] > width[6] > 1.5 * width[4] and width[13] < width[6]
    assert [alert["kind"] for alert in run.alerts()] == ["stale", "recovered"]
    for change, count in (("twin.outage=pause", 0), ("twin.longest_outage=3h", 2)):
        limited = Run(scenario, change, "twin.replications=5", name=f"limited{count}")
        assert limited.kpis["stale_forecasts"] == count and limited.kpis["outages"] == 1


def test_suspect_value_is_flagged_and_not_believed(tmp_path):
    scenario = trace_scenario(tmp_path, hourly(40, 41, 1, 40), "4h",
                              feed={"plausible": {"present": [10, 200]}})

    def next_hour(run):
        return next(float(row["p50"]) for row in run.forecasts() if row["origin"] == date(120))

    run = Run(scenario)
    assert [(alert["kind"], alert["value"]) for alert in run.alerts()] == [("suspect", 1)]
    assert [row["suspect"] for row in run.rows("observations")] == [0, 0, 1, 0]
    assert next_hour(run) > 35
    assert next_hour(Run(scenario, "twin.suspect=use", name="used")) < 15


def test_absurd_values_never_reach_the_model(tmp_path):
    run = Run(trace_scenario(tmp_path, hourly(10**9, 40, -3, 41), "4h", suspect="use"))
    assert run.kpis["suspect_values"] == 2
    assert max(float(row["p95"]) for row in run.forecasts()) < 70


def test_a_forecast_follows_each_update_that_has_any_count(tmp_path):
    rows = [(0, 30, "", ""), (60, "", 9, ""), (120, "", "", 21), (180, 33, 4, 20)]
    run = Run(trace_scenario(tmp_path, rows, "4h", "present,waiting,on_stretcher", model=CLINIC,
                             variables=None, replications=5))
    assert len(run.forecasts()) == 4 * 3 * 8
    told = [row for row in run.rows("observations") if not math.isnan(row["measured"])]
    assert len(told) == 6 and all(row["estimate"] == row["measured"] for row in told)


def test_history_trains_the_parent_and_is_not_forecast(tmp_path):
    rows = [(minutes, 40) for minutes in range(-300, 100, 20)]
    run = Run(trace_scenario(tmp_path, rows, "2h", feed={"history": "1d"}, forecast_every="1h",
                             replications=5))
    assert run.kpis["updates"] == len(rows)
    assert sorted({row["origin"] for row in run.forecasts()}) == [date(0), date(60)]


def test_a_site_without_data_is_named(tmp_path):
    scenario = trace_scenario(tmp_path, [(0, "North", 30)], "2h", "site,present", site="Nroth")
    said = harness.fedsim("run", scenario, "--out", tmp_path / "out").stdout
    assert "No data came for Nroth" in said


def test_site_names_stay_text(tmp_path):
    name = "<script>=1+1"
    run = Run(trace_scenario(tmp_path, [(0, name, 30), (60, name, 50)], "2h", "site,present",
                             site=name, thresholds={"present": 35}, replications=5))
    assert "<script>" not in (run.out / "report.html").read_text()
    assert {row["site"] for row in run.forecasts()} == {name}


@pytest.mark.parametrize("settings, words", [
    ({"thresholds": {"presnet": 5}}, "no variable \"presnet\""),
    ({"thresholds": {"present": {"above": 5, "below": 2}}}, "one limit"),
    ({"model": {"type": "phold"}}, "cannot observe"),
    ({"model": None}, "model"),
    ({"form": "twin"}, "add `thresholds`"),
    ({"horizon": "90min"}, "whole number of steps"),
    ({"step": "1s"}, "at most 500 points"),
    ({"experiment_speed": 0.5}, "outrun the feed"),
    ({"tolerance": "lots"}, "such as 10%"),
    ({"actions": {"typo": {"arivals": 3}}}, "arivals"),
    ({"actions": {"rebuild": {"steps": {"more": {"time": 5}}}}}, "step"),
    ({"feed": "twin"}, "its own feed"),
    ({"replications": 100000, "step": "1min"}, "lower one of them"),
])
def test_bad_settings_are_refused_with_their_line(tmp_path, settings, words):
    feed = settings.get("feed")
    scenario = trace_scenario(tmp_path, hourly(40), "1h",
                              **{key: value for key, value in settings.items() if key != "feed"})
    if feed:
        scenario.write_text(scenario.read_text().replace("feed: feed", f"feed: {feed}"))
    said = harness.fedsim("check", scenario, status=2).stderr
    assert words in said and "scenario.yaml:" in said


def test_default_scenario_is_reproducible_and_its_checkpoint_shows_patients(tmp_path):
    harness.assert_reproducible(harness.SCENARIOS / "default.yaml", tmp_path, "--until", "30h",
                                "--set", "twins.replications=8", checkpoint_every="15h")
    patients = []

    def collect(name, item):
        if name.endswith("patients") and isinstance(item, h5py.Dataset):
            patients.extend(item[()])

    for path in (tmp_path / "resumed" / "checkpoints").rglob("*.h5"):
        with h5py.File(path) as file:
            file.visititems(collect)
    assert any(patient["counts_as"] & 1 and patient["arrived"] > 0 for patient in patients)


def test_measured_arrivals_drive_the_parent_and_can_be_forecast(tmp_path):
    """Told only who comes, a parent knows the count far better than a newly generated model."""
    scenario = stand_in_scenario(tmp_path, "1h", "20d", model=WARD, replications=1,
                                 status={"variables": ["present", "arrivals"]}, horizon="1h",
                                 variables=["present", "arrivals"], withhold=["present"],
                                 warm_up="16h")
    parent = Run(scenario)
    generated = Run(scenario, "twin.initialisation=generation", name="generated")
    # Given the arrivals the variance is half that of the Poisson count: a ratio near 0.71.
    assert parent.kpis["estimate_error_present"] < 0.88 * generated.kpis["estimate_error_present"]
    arrivals = [row["mean"] for row in parent.rows("forecasts") if row["variable"] == "arrivals"]
    assert fmean(arrivals) == pytest.approx(ARRIVALS_PER_HOUR, abs=0.5)


def test_parent_on_request_sleeps_between_forecasts(tmp_path):
    scenario = stand_in_scenario(tmp_path, "10min", "4h", replications=5, variables=["present"],
                                 initialisation="on_request", forecast_every="1h")
    rows = Run(scenario).rows("observations")
    awake = [row for row in rows if not math.isnan(row["estimate"])]
    assert len(awake) == 4 and len(rows) > 20
    assert all(row["estimate"] == row["measured"] for row in awake)
    asked_each_time = Run(scenario, "twin.forecast_every=0", name="each")
    permanent = Run(scenario, "twin.forecast_every=0", "twin.initialisation=permanent", name="kept")
    assert asked_each_time.forecasts() == permanent.forecasts()
