"""The speedup command: real runs, and a stand-in launcher whose times are known."""

import shlex
import sys

import pytest

from harness import SCENARIOS, fedsim, read_csv, run, summary

BLOOD = SCENARIOS / "blood_2.yaml"

# It runs nothing. Its nth run of a combination takes n times a base time, which falls with ranks.
LAUNCHER = """\
import json, sys
from pathlib import Path
words = sys.argv[1:]
ranks, sync = int(words[0].removeprefix("--tasks=")), words[words.index("--sync") + 1]
log = Path(__file__).with_name("log")
earlier = log.read_text().splitlines() if log.exists() else []
if Path(__file__).with_name("fails").exists() and len(earlier) == 5:
    sys.exit("node 7 is down")
log.write_text("".join(f"{line}\\n" for line in [*earlier, f"{ranks} {sync}"]))
seconds = (earlier.count(f"{ranks} {sync}") + 1) * {"tar": 12, "ner": 8}[sync] / ranks ** 0.5
out = Path(words[words.index("--out") + 1])
out.mkdir()
(out / "summary.json").write_text(json.dumps({
    "digest": "%016x" % (ranks == 3), "ranks": ranks, "finished": True, "run_seconds": seconds,
    "compute_seconds": 6, "waiting_seconds": 3, "rolled_back_seconds": 1,
    "simulated_minutes": 87600, "month_seconds": [seconds / 4, seconds]}))
"""


@pytest.fixture
def pretend(tmp_path):
    script = tmp_path / "a launcher.py"
    script.write_text(LAUNCHER)
    launcher = f"{sys.executable} -S {shlex.quote(str(script))} --tasks={{ranks}}"

    def speedup(*arguments, **options):
        return fedsim("speedup", BLOOD, "--launcher", launcher, "--sync", "tar,ner", "--cores", 4,
                      "--out", tmp_path / "out", *arguments, **options)
    return speedup


def test_the_figures_follow_from_the_times(pretend, tmp_path):
    printed = pretend("--ranks", "16,each", "--repeats", 3).stdout
    assert "16 s on one rank, and at best 4 s on 16 under ner: 4.00 times faster, with" in printed
    table = {(int(row["ranks"]), row["sync"]): row
             for row in read_csv(tmp_path / "out/speedup.csv")}
    assert list(table) == [(ranks, sync) for ranks in (1, 4, 16) for sync in ("tar", "ner")]
    expected = {"median_seconds": 12, "least_seconds": 6, "most_seconds": 18, "speedup": 16 / 12,
                "efficiency": 1 / 3, "seconds_per_month": 6, "compute_share": 0.6,
                "waiting_share": 0.3, "rolled_back_share": 0.1}
    assert {key: float(table[4, "tar"][key]) for key in expected} == pytest.approx(expected, 1e-5)
    assert [row["oversubscribed"] for row in table.values()] == ["false"] * 4 + ["true"] * 2
    months = read_csv(tmp_path / "out/months.csv")
    assert [row["median_seconds"] for row in months][:2] == ["6", "18"]
    assert len(read_csv(tmp_path / "out/runs.csv")) == 18


def test_a_restart_skips_finished_runs(pretend, tmp_path):
    (tmp_path / "fails").touch()
    assert "node 7 is down" in pretend("--ranks", 2, "--repeats", 2, status=1).stderr
    (tmp_path / "fails").unlink()
    pretend("--ranks", 2, "--repeats", 2)
    assert summary(tmp_path / "out")["runs_reused"] == 5
    assert len((tmp_path / "log").read_text().splitlines()) == 8
    assert "--overwrite" in pretend("--ranks", 2, "--seed", 9, status=2).stderr
    pretend("--ranks", 1, "--seed", 9, "--overwrite")
    assert summary(tmp_path / "out")["runs_reused"] == 0
    assert len(read_csv(tmp_path / "out/runs.csv")) == 2 * 5


def test_differing_digests_fail(pretend, tmp_path):
    assert "digests differ" in pretend("--ranks", 3, status=1).stderr
    assert summary(tmp_path / "out")["digests_agree"] is False


@pytest.mark.parametrize("ranks", [1, 2])
def test_real_runs_give_the_digest_of_run(tmp_path, ranks):
    changes = ["--until", "62d", "--seed", 5, "--set", "general.size=2"]
    digest = run(BLOOD, tmp_path / "run", *changes)["digest"]
    fedsim("speedup", BLOOD, *changes, "--ranks", "each", "--sync", "timewarp", "--repeats", 1,
           "--out", tmp_path / "out", ranks=ranks)
    results = summary(tmp_path / "out")["results"]
    assert [(row["ranks"], row["digest"]) for row in results] == [(1, digest), (4, digest)]
    assert results[0]["speedup"] == 1 and results[1]["waiting_share"] > 0
    assert "Time for each simulated month" in (tmp_path / "out/report.html").read_text()
    assert "another command" in fedsim("speedup", BLOOD, "--out", tmp_path / "run", status=2).stderr


@pytest.mark.parametrize("arguments, said", [
    (["--ranks", "1,two"], "--ranks takes"), (["--ranks", "0"], "--ranks takes"),
    (["--repeats", "-1"], "--repeats takes"), (["--sync", "ner,fast"], "--sync takes"),
    (["--launcher", "no-such-launcher -x"], "cannot find the launcher"),
    (["--launcher", "mpirun 'x"], "quotes closed"), (["absent.yaml"], "absent.yaml"),
    (["--set", "general.issue=newest"], "not one of")])
def test_bad_input_is_refused(tmp_path, arguments, said):
    assert said in fedsim("speedup", BLOOD, "--out", tmp_path, *arguments, status=2).stderr
