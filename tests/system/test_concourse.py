"""The concourse model, and the two ways of initialising it and the ED."""

import json
from datetime import datetime, timedelta

import h5py
import pytest
from harness import (SCENARIOS, assert_reproducible, fedsim, read_csv, run, shared, summary,
                     write_scenario)

CONCOURSE = SCENARIOS / "concourse.yaml"
QUICK = ["--set", "twin.replications=4", "--set", "twin.horizon=30min"]


def forecasts(out, variable):
    return [row for row in read_csv(out / "forecasts.csv") if row["variable"] == variable]


def test_walks_and_the_service_queue_follow_their_formulas(tmp_path):
    model = {"type": "concourse",
             "gates": {"a": {"arrivals": 600, "destinations": {"b": 1}}, "b": {}},
             "paths": [["a", "b", 500], ["a", "hall", 30], ["hall", "b", 60], ["hall", "shop", 15]],
             "service": {"at": "shop", "level": 0.4, "desks": 2, "rate": 400}}
    scenario = write_scenario(tmp_path, {"hall": model}, until="14d")
    kpis = run(scenario, tmp_path / "out")["kpis"]["hall"]
    seconds_per_metre = 1.046496  # the mean of 1 / speed, for triangular(0.5, 1, 1.5)
    walk = (0.6 * 90 + 0.4 * 120) * seconds_per_metre / 60
    at_service = 0.3 / (1 - 0.6**2)  # M/M/2, with services of 0.3 minutes and a load of 0.6
    assert kpis["time_in_service_area"] == pytest.approx(at_service, rel=0.04)
    assert kpis["stay"] == pytest.approx(walk + 0.4 * at_service, rel=0.01)
    assert kpis["mean_present"] == pytest.approx(10 * kpis["stay"], rel=0.01)
    assert kpis["arrivals"] == kpis["departures"] + kpis["inside"]


def door_counts(folder, count_in, count_out, days):
    """Half-hourly counts from Monday 1 January 2024; each function is given the interval's start."""
    starts = [datetime(2024, 1, 1) + timedelta(minutes=30 * i) for i in range(48 * days)]
    lines = [f"{at + timedelta(minutes=30)},{count_in(at)},{count_out(at)}" for at in starts]
    (folder / "door.csv").write_text("\n".join(["time,door_in,door_out", *lines]) + "\n")
    return {"type": "concourse", "gates": {"door": {}}, "paths": [["door", "service", 1]],
            "service": {"level": 1}, "history": "door.csv"}


def test_flows_are_fitted_to_earlier_days_of_the_same_kind(tmp_path):
    def come(at):
        if at.day > 7:
            return 9000
        return 3000 * (at.weekday() < 5 and at.hour == 9 and at.minute == 0)

    model = door_counts(tmp_path, come, lambda at: 1000 * (at.hour == 12), days=9)
    scenario = write_scenario(tmp_path, {"hall": model}, start="2024-01-08", until="14h")
    monday = run(scenario, tmp_path / "monday")["kpis"]["hall"]
    assert monday["arrivals"] == pytest.approx(3000, rel=0.06)
    assert monday["departures"] == pytest.approx(2000, rel=0.08)  # equation 1, with SL = 1
    assert run(scenario, tmp_path / "early", "--until", "9h")["kpis"]["hall"]["arrivals"] == 0
    saturday = run(scenario, tmp_path / "saturday", "--set", "start=2024-01-13",
                   "--set", "hall.history={file: %s, before: 2024-01-08}" % (tmp_path / "door.csv"))
    assert saturday["kpis"]["hall"]["arrivals"] == 0


@pytest.mark.parametrize("count_in, count_out, at_noon", [(5, 3, 32), (3, 5, 0)])
def test_counting_drift_is_cleared_when_the_building_is_empty(tmp_path, count_in, count_out, at_noon):
    model = door_counts(tmp_path, lambda at: count_in, lambda at: count_out, days=4)
    twin = {"type": "twin", "feed": "feed", "variables": ["present"], "replications": 2,
            "horizon": "30min", "step": "30min", "model": {**model, "empty": "03:00-04:00"}}
    run(write_scenario(tmp_path, {"feed": {"type": "das", "trace": "door.csv"}, "twin": twin},
                       start="2024-01-02", until="3d"), tmp_path / "out")
    with h5py.File(tmp_path / "out" / "results.h5") as file:
        present = {row["time"]: row["measured"] for row in file["models/twin/observations"][()]}
    assert present[2 * 1440 + 12 * 60] == at_noon
    assert min(present.values()) == 0


def test_missed_departures_pile_up_until_the_night(tmp_path):
    run(CONCOURSE, tmp_path, "--until", "29h", "--set", "station.counts.missed=[0, 0.02]",
        "--set", "twin.variables=[present]", "--set", "twin.forecast_every=1d", *QUICK)
    with h5py.File(tmp_path / "results.h5") as file:
        believed = {row["time"]: row["measured"] for row in file["models/twin/observations"][()]
                    if row["variable"] == b"present"}
        true = {row["time"]: row["present"] for row in file["models/station/census"][()]}
    assert believed[24 * 60] - true[24 * 60] == pytest.approx(0.02 * 16000, rel=0.2)
    assert believed[28 * 60] == true[28 * 60] == 0


def test_the_shipped_day_is_forecast_and_warned_of(tmp_path):
    done = fedsim("run", CONCOURSE, "--out", tmp_path, "--set", "twin.replications=10")
    kpis = summary(tmp_path)["kpis"]
    assert kpis["station"]["peak_density"] > 1.5
    alerts = [json.loads(line) for line in (tmp_path / "alerts.jsonl").read_text().splitlines()]
    assert any("density" in json.dumps(alert) for alert in alerts), done.stdout
    assert kpis["twin"]["error_in_service_area"] < kpis["twin"]["persistence_in_service_area"]
    for variable in ("present", "on_paths", "waiting", "in_service"):
        assert forecasts(tmp_path, variable)


def test_a_concourse_and_its_twin_are_reproducible(tmp_path):
    assert_reproducible(CONCOURSE, tmp_path, "--set", "start=2024-03-04T07:00", "--until", "70",
                        *QUICK, checkpoint_every="40")


def gain_over_generation(scenario, out, days, kpi, *arguments):
    """The paired difference in error, generation less the parent, and the parent's own error."""
    fedsim("replicate", scenario, "--replications", days, "--out", out, "--quiet", *arguments)
    result = summary(out)
    return result["variants"]["generation"]["differences"]["twin"][kpi], result["kpis"]["twin"][kpi]


def test_a_parent_knows_the_service_area_better_than_generation(tmp_path):
    gain, own = gain_over_generation(CONCOURSE, tmp_path, 6, "estimate_error_in_service_area",
                                     *QUICK, "--set", "twin.forecast_every=12h")
    assert gain["mean"] - gain["half_width"] > own["mean"]


def test_a_parent_knows_the_stretchers_better_than_generation(tmp_path):
    gain, _ = gain_over_generation(SCENARIOS / "ed_initialisation.yaml", tmp_path, 10,
                                   "estimate_error_on_stretcher", "--set", "twin.replications=2")
    assert gain["mean"] - gain["half_width"] > 0


def test_the_shipped_history_is_what_the_station_generates(tmp_path):
    run(CONCOURSE, tmp_path, "--seed", "2", "--set", "start=2024-02-26", "--until", "10081",
        "--set", "station.counts.record=true", "--set", "twin.model.history.before=2024-03-04",
        *QUICK, "--set", "twin.forecast_every=7d")
    shipped = SCENARIOS / "samples" / "concourse_history.csv"
    assert (tmp_path / "station_counts.csv").read_text() == shipped.read_text()


def test_calit2_runs_as_published(tmp_path):
    kpis = run(SCENARIOS / "calit2.yaml", tmp_path, "--until", "8d",
               "--set", f"feed.trace={shared('data/calit2_door_counts.csv')}")["kpis"]["building"]
    assert min(float(row["p05"]) for row in forecasts(tmp_path, "present")) >= 0
    assert kpis["error_present_4h"] < kpis["persistence_present_4h"]
    assert "persistence" in (tmp_path / "report.html").read_text().lower()


@pytest.mark.parametrize("change, message", [
    ("station.paths=[[street, hall, 5], [hall, ticket_office, 5]]", "no way leads"),
    ("station.paths=[[street, hall]]", "two nodes and metres"),
    ("station.service.at=shops", "service.at"),
    ("station.service.rate=0", "nobody would be served"),
    ("station.gates.street.destinations={platform: 1}", "platforms"),
    ("station.empty=noon", "03:00"),
    ("station.speed=0", "metres a second"),
    ("twin.model.gates.side={}", "side_in"),
    ("start=2020-01-01", "under a day of counts")])
def test_mistakes_are_refused_with_a_remedy(change, message):
    assert message in fedsim("check", CONCOURSE, "--set", change, status=2).stderr
