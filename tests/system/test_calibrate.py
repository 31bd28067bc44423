"""The calibrate command, on a small department whose hidden service times are known."""

import math
import shutil
from collections import Counter

import h5py
import numpy as np
import pytest

import harness
from interrupting import interrupt_at

# Nobody reaches the step `unused`, so no log can tell its time.
DEPARTMENT = """
until: 77d
warm_up: 1d
models:
  ed:
    type: ed
    arrivals: {per_day: 36}
    acuity: [0, 1, 2, 2, 1]
    patience: [never, never, never, 3h, 3h]
    pools: {doctors: 2}
    steps:
      consultation:
        uses: doctors
        time: {distribution: exponential, mean: 35}
        next: {tests: [1, 1, 1, 0, 0]}
      tests: {time: {distribution: gamma, shape: 4, mean: 60}}
      unused: {time: {distribution: exponential, mean: 10}}
"""
STUDY = """
scenario: department.yaml
log: hidden/visits.csv
parameters:
  doctor: {path: ed.steps.consultation.time.mean, bounds: [5, 40]}
  tests: {path: ed.steps.tests.time.mean, bounds: [30, 4h]}
  ed.steps.unused.time.mean: [5, 20]
compare_with: {doctor: 18, tests: 130}
funnel: {k1: 3, k2: 2, k3: 2}
search: {tolerance: 0.03, trials_at_once: 3}
"""
QUICK = ["--starts", 1, "--until", "14d", "--set", "search.max_trials=4", "--set", "funnel.rounds=1",
         "--set", "parameters.tests=", "--set", "parameters.ed.steps.unused.time.mean=",
         "--set", "compare_with="]


def calibrate(folder, out, *arguments, **options):
    done = harness.fedsim("calibrate", folder / "study.yaml", "--out", out, *arguments, **options)
    return done if done.returncode else harness.summary(out)


def answer(summary):
    return {key: value for key, value in summary.items()
            if key not in ("ranks", "run_seconds", "evaluations_recalled")}


def visits(folder):
    return harness.read_csv(folder / "hidden/visits.csv")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("study")
    (path / "department.yaml").write_text(DEPARTMENT)
    (path / "study.yaml").write_text(STUDY)
    harness.run(path / "department.yaml", path / "hidden", "--seed", 77, "--set", "ed.record.visits=true",
                "--set", "ed.steps.consultation.time.mean=18", "--set", "ed.steps.tests.time.mean=130")
    return path


@pytest.fixture(scope="module")
def result(folder):
    return calibrate(folder, folder / "out")


def test_finds_the_hidden_times(result):
    found, truth = result["after"]["validation"], result["compared_with"]["validation"]
    assert result["validated"] and result["arrivals"] == "replay"
    assert found["fitness"] < truth["fitness"] + 2 * truth["noise"]["deviation"]
    assert result["before"]["validation"]["fitness"] > 2 * found["fitness"]
    for name, hidden in (("doctor", 18), ("tests", 130)):
        one = result["parameters"][name]
        assert one["best"] == pytest.approx(hidden, rel=0.2)
        assert one["verdict"] != "not pinned down" and one["plausible_to"] < 1.5 * hidden
    assert result["parameters"]["ed.steps.unused.time.mean"]["verdict"] == "not pinned down"


def test_splits_share_out_the_log(folder, result):
    splits = [result["splits"][name] for name in ("training", "test", "validation")]
    assert [(one["days_simulated"], one["replications"]) for one in splits] == [(42, 4), (21, 8), (14, 12)]
    logged = Counter(row["acuity"] for row in visits(folder) if row["outcome"] != "lwbs")
    assert {level: sum(one["visits"][level] for one in splits) for level in "2345"} == logged


def test_fitness_is_the_weighted_divergence_plus_the_penalty(folder, result):
    def entropy(shares):
        return -sum(share * math.log2(share) for share in shares if share > 0)

    with h5py.File(folder / "out/results.h5") as file:
        stays = file["calibration/stays/validation"][()]
    split, after = result["splits"]["validation"], result["after"]["validation"]
    fitness = 5 * abs(after["lwbs_rate"] - split["lwbs_rate"])
    for level in (2, 3, 4, 5):
        p, q = (stays[name][stays["acuity"] == level] for name in ("actual", "simulated"))
        p, q = p / p.sum(), q / q.sum()
        fitness += split["weights"][str(level)] * (entropy((p + q) / 2) - (entropy(p) + entropy(q)) / 2)
    assert sum(split["weights"].values()) == pytest.approx(5)
    assert after["fitness"] == pytest.approx(fitness)


def test_candidates_are_ranked_and_run_anywhere(folder, result, tmp_path):
    fitness = [one["validation"]["fitness"] for one in result["candidates"]]
    assert len(fitness) == 2 and fitness == sorted(fitness)
    shutil.copy(folder / "out" / result["candidates"][0]["scenario"], tmp_path / "moved.yaml")
    kpis = harness.run(tmp_path / "moved.yaml", tmp_path / "run")["kpis"]["ed"]
    assert kpis["stay"] == pytest.approx(np.mean([float(row["stay"]) for row in visits(folder)]), rel=0.1)


def test_ranks_change_nothing(folder, result, tmp_path):
    assert answer(calibrate(folder, tmp_path, ranks=3)) == answer(result)
    assert (tmp_path / "candidate_1.yaml").read_text() == (folder / "out/candidate_1.yaml").read_text()


def test_goes_on_from_a_torn_ledger(folder, result, tmp_path):
    shutil.copytree(folder / "out/checkpoints", tmp_path / "checkpoints")
    ledger = tmp_path / "checkpoints/evaluations.bin"
    whole = ledger.read_bytes()
    # Three large records come before the search's small ones, and four after.
    ledger.write_bytes(whole[:len(whole) * 3 // 7 | 1])
    harness.fedsim("resume", tmp_path, ranks=2, cwd=tmp_path)
    resumed = harness.summary(tmp_path)
    assert 30 < resumed["evaluations_recalled"] < resumed["evaluations"] - 30
    assert answer(resumed) == answer(result)
    assert ledger.read_bytes() == whole
    again = calibrate(folder, tmp_path)
    assert again["evaluations_recalled"] == again["evaluations"] - 3
    assert "--overwrite" in calibrate(folder, tmp_path, "--seed", 2, status=2).stderr


def test_shows_progress_and_stops_on_a_signal(folder, tmp_path):
    line = harness.command_line("calibrate", folder / "study.yaml", "--out", tmp_path, "--starts", 1000,
                                "--set", "search.start_distance=0")
    assert f"resume {tmp_path}" in interrupt_at("best fitness", line)
    assert (tmp_path / "checkpoints/evaluations.bin").stat().st_size > 0
    assert not (tmp_path / "summary.json").exists()


def test_undated_log_with_words_for_acuity(folder, tmp_path):
    words = {"2": "Emergent", "3": "ESI 3", "4": "Semi-urgent", "5": "trivial"}
    seen = [row for row in visits(folder) if row["outcome"] != "lwbs"]
    lines = [f"{row['arrived'][11:13]};{words[row['acuity']]};{float(row['stay']) / 60:.3f}".replace(".", ",")
             for row in seen]
    (tmp_path / "log.csv").write_text("\n".join(["Arrival hour;Triage level;LOS (hours)", *lines, "3;?;2"]))
    done = harness.fedsim("calibrate", folder / "study.yaml", "--out", tmp_path / "out", *QUICK, "--log",
                          tmp_path / "log.csv", "--set", "visits_per_day=36", "--set", "levels.trivial=5")
    assert f"1 visits have no acuity from 1 to 5 (first on line {len(seen) + 2})" in done.stderr
    summary = harness.summary(tmp_path / "out")
    assert summary["arrivals"] == "profile"
    assert sum(sum(one["visits"].values()) for one in summary["splits"].values()) == len(seen)
    with h5py.File(tmp_path / "out/results.h5") as file:
        stays = np.concatenate([table[()] for table in file["calibration/stays"].values()])
    long_stays = stays["actual"][(stays["acuity"] == 3) & (stays["from"] >= 180)].sum()
    assert long_stays == pytest.approx(sum(row["acuity"] == "3" and float(row["stay"]) >= 180 for row in seen), abs=2)


def test_saturation_is_the_worst_fitness_and_staff_can_be_searched(folder, tmp_path):
    summary = calibrate(folder, tmp_path, *QUICK, "--set", "ed.pools.doctors=0", "--set", "ed.patience=never",
                        "--set", "parameters.doctor={path: ed.pools.doctors, bounds: [0, 4], integer: true}")
    assert summary["before"]["training"]["saturated"] and summary["before"]["training"]["fitness"] == 10
    assert summary["parameters"]["doctor"]["best"] in (2, 3, 4)


def test_more_starts_are_drawn_when_none_passes(folder, tmp_path):
    summary = calibrate(folder, tmp_path, *QUICK, "--set", "funnel.rounds=2", "--set", "funnel.test_threshold=0")
    assert (summary["validated"], summary["search"]["starts"]) == (False, 2)
    assert "Not validated" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("change, words", [
    ("parameters.doctor.bounds=[9, 3]", "lower bound must come first"),
    ("parameters.doctor.path=ed.steps.consultation.time.maen", "study.yaml:5"),
    ("parameters.doctor.path=ed.pools.doctors", "integer: true"),
    ("parameters.doctor.path=ed.steps.unused.time.mean", "already sets"),
    ("funel=3", "funnel"),
    ("fitness.bins=1", "past the limit of 300"),
    ("splits.test.share=0", "share: 0 is too small"),
    ("log=absent.csv", "absent.csv"),
    ("columns.acuity=outcome", "no acuity from 1 to 5"),
    ("model=ward", "the one that the log is of: ed"),
])
def test_bad_studies_are_refused(folder, tmp_path, change, words):
    assert words in calibrate(folder, tmp_path / "out", "--set", change, status=2).stderr
    assert not (tmp_path / "out").exists()


def test_shipped_study_is_sound():
    said = harness.fedsim("check", harness.SCENARIOS / "calibrate.yaml").stdout
    assert "Parameters: 8." in said and "week by week" in said


def test_nhamcs_is_read_as_published():
    log = harness.shared("data/nhamcs_2022_visits.csv")
    done = harness.fedsim("check", harness.SCENARIOS / "calibrate_nhamcs.yaml", "--set", f"log={log}")
    assert "4532 visits have no acuity" in done.stderr and "by hour and weekday" in done.stdout
