"""`fit`, on feeds that an ED model with known parameters generates, and on Montreal's."""

import csv
import json
import math
import shutil
import sys

import pytest
import yaml

import harness
import twins

BEFORE = "2024-02-12"  # six weeks in; two more follow
PER_DAY, STRETCHER_HOURS, CARE_HOURS, WAIT_HOURS, STRETCHER_SHARE = 150, 12, 3, 2, 0.3
SHAPE = [1 - 0.7 * math.cos((hour - 2) * math.pi / 12) for hour in range(24)]
HOSPITAL = {
    "type": "ed",
    "arrivals": {"per_day": PER_DAY, "hourly": SHAPE, "weekday": [1.2, 1, 1, 1, 1, 0.9, 0.9]},
    "steps": {
        "wait": {"time": f"exp({WAIT_HOURS}h)", "counts_as": "waiting", "in_turn": True,
                 "next": {"stretcher": STRETCHER_SHARE, "care": "rest"}},
        "care": {"time": f"exp({CARE_HOURS}h)"},
        "stretcher": {"time": f"exp({STRETCHER_HOURS}h)", "counts_as": "on_stretcher"},
    },
}
COUNTS = ["present", "waiting", "on_stretcher"]


def generate(folder, every):
    status = {"every": every, "record": True, "variables": [*COUNTS, "longest_wait", "arrivals"]}
    scenario = twins.write_scenario(folder, {"North": {**HOSPITAL, "status": status}}, "56d")
    harness.run(scenario, folder / "out")
    with open(folder / "out/status.csv", newline="") as file:
        return [row for row in csv.DictReader(file) if row["time"] >= "2024-01-03"]


@pytest.fixture(scope="module")
def rows(tmp_path_factory):
    return generate(tmp_path_factory.mktemp("hospital"), "1h")


def write_trace(folder, rows, columns=COUNTS, name="trace.csv"):
    with open(folder / name, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, ["time", "site", *columns], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    return folder / name


class Fit:
    def __init__(self, trace, *options, before=BEFORE, name="fit", ranks=1):
        self.out = trace.parent / name
        self.said = harness.fedsim("fit", trace, "--before", before, "--out", self.out, *options,
                                   ranks=ranks).stdout
        self.summary = harness.summary(self.out)
        self.scenario = self.out / "scenario.yaml"
        self.sites = yaml.safe_load(self.scenario.read_text())["models"]["twins"]["for_each"]

    def run(self, *options, name="run", replications=30):
        return harness.run(self.scenario, self.out / name, "--set",
                           f"twins.replications={replications}", *options)["kpis"]


def test_arrival_counts_recover_the_hospital(rows, tmp_path):
    fitted = Fit(write_trace(tmp_path, rows, [*COUNTS, "arrivals"]))
    kpis, (site,) = fitted.summary["kpis"]["North"], fitted.sites
    assert fitted.summary["arrivals_from"] == {"North": "arrival counts"}
    assert kpis["arrivals_per_day"] == pytest.approx(PER_DAY, rel=0.04)
    assert kpis["hours_in_wait"] == pytest.approx(WAIT_HOURS, rel=0.2)
    assert kpis["hours_in_care"] == pytest.approx(CARE_HOURS, rel=0.35)
    assert kpis["hours_in_stretcher"] == pytest.approx(STRETCHER_HOURS, rel=0.25)
    assert site["arrivals"]["hourly"] == pytest.approx(SHAPE, abs=0.25)
    assert max(site["arrivals"]["weekday"]) == site["arrivals"]["weekday"][0]
    assert kpis["spread_present_4h"] == pytest.approx(1, abs=0.15)


def test_arrivals_are_stated_only_when_stays_identify_them(rows, tmp_path):
    trace = write_trace(tmp_path, rows, ["present"])
    alone = Fit(trace)
    assert "arrivals_per_day" not in alone.summary["kpis"]["North"]
    assert "don't identify" in alone.said

    stay = WAIT_HOURS + STRETCHER_SHARE * STRETCHER_HOURS + (1 - STRETCHER_SHARE) * CARE_HOURS
    stays = tmp_path / "stays.csv"
    stays.write_text(f"date,site,mean_los_h\n2024-01-20,North,{stay}\n{BEFORE},North,500\n")
    told = Fit(trace, "--stays", stays, name="told")
    assert told.summary["kpis"]["North"]["arrivals_per_day"] == pytest.approx(PER_DAY, rel=0.05)
    assert "don't identify" not in told.said


@pytest.mark.parametrize("columns", [
    [*COUNTS, "longest_wait"], ["present"], ["waiting"], ["on_stretcher"], ["longest_wait"],
    ["present", "on_stretcher"], ["waiting", "on_stretcher"]], ids="+".join)
def test_any_choice_of_columns_is_forecast_well(rows, tmp_path, columns):
    kpis = Fit(write_trace(tmp_path, rows, columns)).run()["North"]
    for name in columns:
        assert kpis[f"error_{name}_8h"] < 0.85 * kpis[f"persistence_{name}_8h"], name
        assert 0.82 < kpis[f"coverage_{name}"] < 0.97, name
    assert not [name for name in COUNTS if name not in columns and f"error_{name}" in kpis]


def test_a_feed_at_irregular_times_is_forecast_well(tmp_path):
    trace = write_trace(tmp_path, generate(tmp_path, "exp(25)"))
    kpis = Fit(trace).run("--until", "7d")["North"]
    assert kpis["error_present_4h"] < 0.65 * kpis["persistence_present_4h"]
    assert 0.82 < kpis["coverage_present"] < 0.97


def test_later_rows_and_more_ranks_change_nothing(rows, tmp_path):
    both = rows + [{**row, "site": "South", "present": int(row["present"]) + 9} for row in rows]
    changed = [{**row, "arrivals": ""} if row["time"] < BEFORE else {**row, "present": 7}
               for row in both]
    first = Fit(write_trace(tmp_path, both))
    second = Fit(write_trace(tmp_path, changed, [*COUNTS, "arrivals"]), name="second", ranks=3)
    assert second.scenario.read_text() == first.scenario.read_text()
    assert second.summary == first.summary


def test_a_fitted_twin_neither_looks_ahead_nor_depends_on_ranks(rows, tmp_path):
    fitted = Fit(write_trace(tmp_path, rows, [*COUNTS, "longest_wait"]))
    options = ("--until", "2d", "--set", "twins.replications=10")
    harness.assert_reproducible(fitted.scenario, tmp_path, *options, checkpoint_every="20h",
                                layouts=((2, "timewarp"),))
    cut = "2024-02-13T06:00"
    write_trace(tmp_path, [row for row in rows if row["time"] <= cut], [*COUNTS, "longest_wait"])
    harness.run(fitted.scenario, tmp_path / "cut", *options)
    whole, shorter = ([row for row in twins.forecasts(tmp_path / name) if row["origin"] <= cut]
                      for name in ("alone", "cut"))
    assert shorter == whole and len(whole) == 31 * 4 * 8


def test_sites_with_too_little_data_are_named_and_do_no_harm(rows, tmp_path):
    def site(name, since, **values):
        return [{**row, "site": name, **values} for row in rows if row["time"] >= since]

    extra = (site("New", "2024-02-10") + site("One row", "2024-02-11T23") + site("Later", BEFORE)
             + site("Empty", "2024-02-01", present=0, waiting=0, on_stretcher=0))
    fitted = Fit(write_trace(tmp_path, rows + extra))
    assert fitted.summary["too_little_data"] == ["Later", "New", "One row"]
    assert "left out: Later." in fitted.said and "guessed: New, One row." in fitted.said
    kpis = fitted.run("--until", "2d")
    assert set(kpis) == {"feed", "North", "New", "One row", "Empty"}
    assert kpis["New"]["error_present"] < kpis["New"]["persistence_present"]
    assert kpis["One row"]["forecasts"] == 48 and kpis["Empty"]["error_present"] == 0


def test_odd_site_names_survive_and_the_folder_can_move(rows, tmp_path):
    names = ["feed", "a/b", "a_b", 'St. "Mary": #1 \\', "{site}", "true", "Hôpital <b>", "é" * 100]
    recent = [row for row in rows if "2024-02-11" < row["time"] < "2024-02-12T02"]
    (tmp_path / "here").mkdir()
    Fit(write_trace(tmp_path / "here", [{**row, "site": name} for name in names for row in recent]))
    shutil.move(tmp_path / "here", tmp_path / "there")
    harness.run(tmp_path / "there/fit/scenario.yaml", tmp_path / "run")
    assert {row["site"] for row in twins.forecasts(tmp_path / "run")} == set(names)
    assert "Hôpital &lt;b&gt;" in (tmp_path / "there/fit/report.html").read_text()


def test_reading_options_reach_the_scenario(rows, tmp_path):
    lines = [f"{row['time'][8:10]}/02/2024 {row['time'][11:]};{row['present']};{row['waiting']}"
             for row in rows if "2024-02-01" < row["time"] < "2024-02-13"]
    trace = tmp_path / "export.csv"
    trace.write_text("\n".join(["Stamp;Load;Other", *lines]))
    harness.fedsim("fit", trace, "--before", BEFORE, "--out", tmp_path / "no", status=2)
    fitted = Fit(trace, "--date-order", "day_first", "--column", "present=Load", "--seed", "5")
    assert fitted.run()["ed"]["forecasts"] == 24

    trace.write_text("\n".join(["Stamp;Load;Waiting", *lines]))
    assert "--column present=" in Fit(trace, "--date-order", "day_first", name="partial").said

    trace.write_text("\n".join(["Stamp;Load", *(line.rsplit(";", 1)[0] for line in lines)]))
    lone = Fit(trace, "--date-order", "day_first", name="lone")
    assert lone.sites == fitted.sites and "load, is taken as the number present" in lone.said


@pytest.mark.parametrize("options, message", [
    ([], "fit needs --before DATE"),
    (["--before", "July"], "not a date"),
    (["--before", "2023-01-01"], "the trace runs from 2024-01-03T00:00"),
    (["--before", BEFORE, "--site", "Nort"], 'did you mean "North"'),
    (["--before", BEFORE, "--column", "present"], "needs an ="),
    (["--before", BEFORE, "--set", "twins.horizon=2h"], "give other changes to run"),
    (["--before", BEFORE, "--set", "feed.date_ordre=day_first"], "date_order"),
    (["--before", BEFORE, "--stays", "trace.csv"], "no column is known as mean_stay")])
def test_bad_requests_are_refused_and_write_nothing(rows, tmp_path, options, message):
    trace = write_trace(tmp_path, rows[:50])
    done = harness.fedsim("fit", trace, "--out", "fit", *options, status=2, cwd=tmp_path)
    assert done.stderr.count(message) == 1 and not (tmp_path / "fit").exists()


@pytest.mark.parametrize("column", ["present", "arrivals"])
def test_absurd_sizes_are_refused(rows, tmp_path, column):
    absurd = [{**row, column: 10**7} for row in rows[:50]]
    trace = write_trace(tmp_path, absurd, ["present", "arrivals"])
    done = harness.fedsim("fit", trace, "--before", BEFORE, "--out", tmp_path / "fit", status=2)
    assert "past the limit" in done.stderr and not (tmp_path / "fit/scenario.yaml").exists()


def score(trace, out):
    scorer = harness.shared("tools/score_forecasts.py")
    return json.loads(harness.execute([sys.executable, scorer, trace, out / "forecasts.csv"])
                      .stdout.splitlines()[-1])


def test_real_departments_are_forecast_as_well_as_by_regression(tmp_path):
    lines = harness.shared("data/montreal/hourly_2024.csv").read_text().splitlines()
    trace = tmp_path / "three.csv"
    trace.write_text("\n".join(line for line in lines
                               if line.split(",")[1] in ("site", "FLEU", "LASA", "STM")))
    fitted = Fit(trace, before="2024-09-01")
    fitted.run("--until", "10d", replications=100)
    scores = score(trace, fitted.out / "run")
    assert scores["4"]["simulation"] < 0.72 * scores["4"]["persistence"]
    for lead in scores.values():
        assert lead["simulation"] < 1.02 * lead["regression"]
        assert 0.85 < lead["coverage"] < 0.95 and lead["answered"] > 0.95


def test_the_montreal_scenario_forecasts_every_department(tmp_path):
    trace = harness.shared("data/montreal/hourly_2024.csv")
    harness.run(harness.SCENARIOS / "montreal.yaml", tmp_path / "out", "--set",
                f"feed.trace={trace}", "--until", "6h")
    assert len({row["site"] for row in twins.forecasts(tmp_path / "out")}) == 21
