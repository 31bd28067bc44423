"""The replicate command: intervals, stopping, paired comparisons and one result on any ranks."""

import math

import h5py
import numpy as np
import pytest

import harness
from interrupting import interrupt_at

# M/M/1 at a load of 0.5: the mean wait is 5 minutes.
CLINIC = """
until: 4d
warm_up: 4h
models:
  ed:
    type: ed
    arrivals: {hourly: 6}
    pools: {desk: 1}
    steps:
      visit: {uses: desk, time: {distribution: exponential, mean: 5}}
"""


@pytest.fixture
def replicate(tmp_path):
    def start(*arguments, section="", ranks=1, out="out", status=0):
        (tmp_path / "clinic.yaml").write_text(CLINIC + section)
        done = harness.fedsim("replicate", tmp_path / "clinic.yaml", "--out", tmp_path / out,
                              *arguments, ranks=ranks, status=status)
        return done if status != 0 else {**harness.summary(tmp_path / out), "said": done.stdout}
    return start


def runs(folder, kpi, group=""):
    with h5py.File(folder / "results.h5") as file:
        return file[f"{group}/models/ed/replications"][kpi]


def test_interval_is_students_and_holds_the_formula(replicate, tmp_path):
    wait = replicate("--replications", 121, "--confidence", "99%")["kpis"]["ed"]["wait_visit"]
    each = runs(tmp_path / "out", "wait_visit")
    assert len(set(each)) == 121
    assert wait == {"mean": pytest.approx(each.mean()),
                    "half_width": pytest.approx(2.61742 * each.std(ddof=1) / 11, rel=1e-5)}
    assert abs(wait["mean"] - 5) < wait["half_width"]


def test_first_replication_is_the_plain_run(replicate, tmp_path):
    result = replicate("--replications", 1, "--seed", 9)
    alone = harness.run(tmp_path / "clinic.yaml", tmp_path / "alone", "--seed", 9)
    assert result["kpis"]["ed"] == {name: {"mean": value, "half_width": None}
                                    for name, value in alone["kpis"]["ed"].items()}


def test_warm_up_is_left_out(replicate):
    arrivals = replicate("--warm-up", "3d")["kpis"]["ed"]["arrivals"]
    assert abs(arrivals["mean"] - 144) < 2 * arrivals["half_width"]


def test_ranks_change_nothing(replicate, tmp_path):
    def outcome(ranks):
        result = replicate("--precision", "ed.wait_visit=4%", "--sweep", "ed.pools.desk=2,3", "--table",
                           "census", "--set", "ed.record.census=1d", "--max-replications", 150,
                           ranks=ranks, out=f"on{ranks}")
        folder = tmp_path / f"on{ranks}"
        files = {path.name: path.read_text() for path in folder.glob("*.csv")}
        return [result[key] for key in ("digest", "kpis", "variants")], files, harness.tables(folder)

    expected = outcome(1)
    assert "ed/census" in expected[2]
    assert outcome(2) == expected
    assert outcome(5) == expected


def test_runs_until_the_precision_has_held_five_times(replicate, tmp_path):
    result = replicate("--precision", "ed.wait_visit=0.2", ranks=2)
    count = result["replications"]
    assert result["precision_reached"] and count > 30
    assert result["kpis"]["ed"]["wait_visit"]["half_width"] <= 0.2
    for fewer, is_enough in ((count - 4, True), (count - 5, False)):
        wait = replicate("--replications", fewer, out=str(fewer))["kpis"]["ed"]["wait_visit"]
        assert (wait["half_width"] <= 0.2) == is_enough


def test_says_when_the_precision_is_out_of_reach(replicate):
    result = replicate(section="replicate: {precision: {stay: 0.01%}, max_replications: 25}")
    assert (result["replications"], result["precision_reached"]) == (25, False)
    assert "precision was not reached" in result["said"]


def test_variants_are_paired_under_common_random_numbers(replicate, tmp_path):
    result = replicate("--variant", "idle:ed.most_inside=5000", section="""
replicate:
  kpis: [ed.stay]
  variants:
    <b>slower: {ed.steps.visit.time: {distribution: exponential, mean: 5.1}}
""")
    assert result["variants"]["idle"]["differences"]["ed"]["stay"] == {"mean": 0, "half_width": 0}
    slower = result["variants"]["<b>slower"]
    gap = slower["differences"]["ed"]["stay"]
    each = runs(tmp_path / "out", "stay", "variants/1") - runs(tmp_path / "out", "stay")
    assert gap["mean"] == pytest.approx(each.mean())
    assert gap["mean"] == pytest.approx(1 / (1 / 5.1 - 0.1) - 10, abs=2 * gap["half_width"])
    unpaired = math.hypot(slower["kpis"]["ed"]["stay"]["half_width"],
                          result["kpis"]["ed"]["stay"]["half_width"])
    assert gap["half_width"] < unpaired / 5
    verdicts = {(row["variant"], row["against"]): row["verdict"]
                for row in harness.read_csv(tmp_path / "out/comparisons.csv")
                if row["kpi"] == "stay"}
    assert verdicts == {("<b>slower", "base"): "higher", ("idle", "base"): "the same",
                        ("idle", "<b>slower"): "lower"}
    assert "<b>slower" not in (tmp_path / "out/report.html").read_text()


def test_sweeps_are_crossed(replicate):
    result = replicate("--replications", 3, section="""
replicate:
  sweep: {ed.pools.desk: [1, 2], ed.arrivals.hourly: {from: 2, to: 3, step: 0.5}}
""")
    assert list(result["variants"]) == [f"ed.pools.desk={desks}, ed.arrivals.hourly={rate}"
                                        for desks in (1, 2) for rate in (2, 2.5, 3)]
    load = [one["kpis"]["ed"]["utilisation_desk"]["mean"] for one in result["variants"].values()]
    assert np.allclose(load, [rate / 12 / desks for desks in (1, 2) for rate in (2, 2.5, 3)], rtol=0.2)


def test_event_log_holds_every_run(replicate, tmp_path):
    replicate("--replications", 3, "--warm-up", 0, "--until", "5h", "--set", "ed.record.events=true",
              ranks=2)
    arrivals = [row["run_number"] for row in harness.read_csv(tmp_path / "out/event_log.csv")
                if row["event"] == "arrival"]
    assert [arrivals.count(run) for run in "123"] == list(runs(tmp_path / "out", "arrivals"))


def test_the_first_failure_is_the_one_reported_on_any_ranks(replicate):
    # Now and then a patient goes round a step of no length more often than the limit allows.
    looping = ["--set", "ed.steps.visit={uses: desk, time: 0, next: {visit: 0.5}}",
               "--set", "microstep_limit=12", "--replications", 200]
    said = [replicate(*looping, ranks=ranks, out=f"on{ranks}", status=None).stderr for ranks in (1, 3)]
    assert said[0] == said[1] and said[0].count("fedsim: replication") == 1


def test_interruption_keeps_the_replications_done(tmp_path):
    (tmp_path / "clinic.yaml").write_text(CLINIC)
    line = harness.command_line("replicate", tmp_path / "clinic.yaml", "--replications", 10**6,
                                "--out", tmp_path / "out")
    said = interrupt_at(r"replication \d\d+ of", line)
    result = harness.summary(tmp_path / "out")
    assert result["interrupted"] and f"{result['replications']} replications" in said
    assert len(runs(tmp_path / "out", "stay")) == result["replications"]


@pytest.mark.parametrize("name, until", [("phold", "2"), ("blood_2", "20d")])
def test_other_model_types(tmp_path, name, until):
    def outcome(ranks):
        harness.fedsim("replicate", harness.SCENARIOS / f"{name}.yaml", "--replications", 3, "--until", until,
                       "--warm-up", 0, "--out", tmp_path / str(ranks), ranks=ranks)
        result = harness.summary(tmp_path / str(ranks))
        assert result["events_committed"] > 0
        return result["digest"], result["kpis"]

    assert outcome(1) == outcome(2)


@pytest.mark.parametrize("arguments, section, words", [
    (["--replications", "0"], "", "--replications"),
    (["--replications", "lots"], "", "lots"),
    (["--confidence", "95"], "", "such as 95%"),
    (["--kpi", "ed.stai"], "", 'did you mean "ed.stay"'),
    (["--precision", "5"], "", "such as 5%"),
    (["--precision", "1%", "--replications", "50", "--max-replications", "20"], "", "below the 50"),
    (["--variant", "more:ed.pools.desk=many"], "", "--variant more"),
    (["--variant", "nothing"], "", "NAME:MODEL.key=VALUE"),
    (["--sweep", "ed.pools.desk={from: 1, to: 1e9}"], "", "from 1 to 1000 values"),
    (["--table", "sensus"], "", "census"),
    (["--speed", "60"], "", "cannot be replicated"),
    (["--replications", "100000000"], "", "past the limit"),
    ([], "replicate: {replicatons: 5}", "clinic.yaml:11"),
    ([], "replicate: {variants: {odd: {ed.pols.desk: 2}}}", "clinic.yaml:11"),
])
def test_bad_input_is_refused(replicate, tmp_path, arguments, section, words):
    assert replicate(*arguments, section=section, status=2).stderr.count(words) == 1
    assert not (tmp_path / "out/summary.json").exists()


def test_kpis_carry_their_units(tmp_path):
    done = harness.fedsim("replicate", harness.SCENARIOS / "region.yaml", "--until", "3d", "--replications", 2,
                          "--kpi", "Northside.stay", "--out", tmp_path)
    assert "Northside.stay (min): " in done.stdout
    units = {(row["model"], row["kpi"]): row["unit"] for row in harness.read_csv(tmp_path / "kpis.csv")}
    expected = {"Northside": {"stay": "min", "wait_ward": "min", "queue_doctors": "patients", "breach_rate": "share",
                              "breaches": "patients", "time_on_diversion": "share", "saturated": ""},
                "Northside_bank": {"platelets.waste": "units", "platelets.waste_rate": "share", "mean_age_days": "days"},
                "Northside_ambulances": {"mean_time": "min", "utilisation.Crew": "share", "completed": "patients"},
                "feed": {"updates": ""}}
    assert {model: {kpi: units[model, kpi] for kpi in kpis} for model, kpis in expected.items()} == expected
    with h5py.File(tmp_path / "results.h5") as file:
        runs = file["models/Northside/replications"]
        assert dict(zip(runs.dtype.names, runs.attrs["units"]))["door_to_doctor"] == "min"
