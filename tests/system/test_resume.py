"""Checkpoints, and runs that are killed, stopped, starved of disk or given damaged files."""

import math
import os
import random
import resource
import shutil
import signal
import time

import h5py
import pytest

import harness
import wards

KILL_TRIALS = int(os.environ.get("FEDSIM_KILL_TRIALS", "3"))
PHOLD = "  phold: {type: phold, count: 8, lookahead: 1, mean_delay: 30}\n"


@pytest.fixture(scope="module", name="original")
def checkpointed_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    harness.run(wards.scenario(folder), folder / "out", "--checkpoint-every", "10h", ranks=2)
    return folder / "out"


@pytest.fixture(name="out")
def copy_of_it(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def uninterrupted(scenario, folder, until):
    harness.run(scenario, folder / "whole", "--until", until)
    return harness.outcome(folder / "whole")


def test_one_result_on_any_ranks_and_after_a_resume(tmp_path):
    harness.assert_reproducible(wards.scenario(tmp_path), tmp_path, checkpoint_every="17h")


def test_h5py_shows_a_waiting_patient_by_name(original):
    assert [path.name for path in wards.checkpoints(original)] == ["000003", "000004"]
    newest = wards.checkpoints(original)[-1]
    with h5py.File(newest / "manifest.h5") as file:
        assert file["checkpoint"][0]["time"] == 2400
    found = {}
    for dump in newest.glob("rank_*.h5"):
        with h5py.File(dump) as file:
            file.visititems(lambda name, item: found.update(
                {name: item[()]} if isinstance(item, h5py.Dataset) else {}))
    patient = found["models/ward_1..ward_5/tables/bays.1.waiting"][0]
    assert 0 < patient["arrived"] < 2400 and patient["acuity"] in (1, 3, 5)
    assert patient["label"].decode().startswith("né ")
    assert found["models/nest/events/arrival"]["time"] >= 2400
    assert len(found["models/nest/inner/inner/state"]["arrivals"]) == 4


def test_an_emergency_departments_waiting_patients_are_there_too(tmp_path):
    harness.run(harness.SCENARIOS / "sabadell.yaml", tmp_path, "--until", "8d", "--set",
                "ed.pools.careboxes.capacity=2", "--checkpoint-every", "7d")
    with h5py.File(wards.checkpoints(tmp_path)[-1] / "rank_0.h5") as file:
        patients = file["models/ed/tables/patients"][()]
    unseen = patients[patients["seen"] == math.inf]
    assert len(unseen) > 0 and (unseen["arrived"] < 7 * 1440).all()


def test_a_finished_run_goes_on_to_a_later_end(original, out, tmp_path):
    expected = uninterrupted(original.parent / "wards.yaml", tmp_path, "5d")
    harness.fedsim("resume", out, "--until", "3d", "--sync", "timewarp", "--quiet", ranks=3)
    harness.fedsim("resume", out, "--until", "5d", "--quiet")
    assert harness.outcome(out) == expected
    assert harness.summary(out)["resumed_from_minute"] == 4200
    assert (out / "alerts.jsonl").read_text() == (tmp_path / "whole" / "alerts.jsonl").read_text()


def test_a_run_without_checkpoints_starts_again(tmp_path):
    scenario = wards.scenario(tmp_path)
    harness.run(scenario, tmp_path / "out")
    harness.fedsim("resume", tmp_path / "out", "--until", "3d", "--quiet")
    assert harness.outcome(tmp_path / "out") == uninterrupted(scenario, tmp_path, "3d")


def assert_resumes(scenario, out, ranks):
    """Resume a run that had no end in sight, for one more day, and return where it went on from."""
    with h5py.File(wards.checkpoints(out)[-1] / "manifest.h5") as file:
        until = int(file["checkpoint"][0]["latest"]) + 1440
    harness.fedsim("resume", out, "--until", until, "--quiet", ranks=ranks)
    assert harness.outcome(out) == uninterrupted(scenario, out.parent, until)
    return harness.summary(out)["resumed_from_minute"]


@pytest.mark.parametrize("trial", range(KILL_TRIALS))
def test_a_killed_run_resumes_to_the_same_result(trial, tmp_path):
    """Checkpoints come so often that many of these kills land in the middle of one."""
    scenario = wards.scenario(tmp_path, PHOLD)
    chance = random.Random(trial)
    sync, out = ("timewarp", "ner", "tar")[trial % 3], tmp_path / "out"
    with wards.started("run", scenario, "--out", out, "--until", "3000d", "--sync", sync,
                       "--checkpoint-every", "6h", ranks=chance.choice((2, 3))) as process:
        number = chance.randrange(12)
        wards.wait_for(lambda: wards.newest_checkpoint(out) >= number, process)
        ranks = wards.rank_ids(process)
        time.sleep(chance.uniform(0, 0.02))
        os.kill(chance.choice(ranks), signal.SIGKILL)
        process.communicate(timeout=harness.TIMEOUT)
    assert process.returncode != 0 and not (out / "summary.json").exists()
    reached = 360 * wards.newest_checkpoint(out)
    assert assert_resumes(scenario, out, chance.choice((1, 2, 3))) == reached >= 360 * number


@pytest.mark.parametrize("name, ranks, sync", [("SIGTERM", 3, "timewarp"), ("SIGUSR1", 2, "ner"),
                                               ("SIGINT", 1, "ner")])
def test_a_signal_gives_a_checkpoint_and_a_clean_exit(name, ranks, sync, tmp_path):
    scenario, out = wards.scenario(tmp_path), tmp_path / "out"
    with wards.started("run", scenario, "--out", out, "--until", "30000d", "--sync", sync,
                       ranks=ranks) as process:
        wards.wait_for(lambda: wards.newest_checkpoint(out) == 0, process)
        time.sleep(0.1)  # so that it is under way
        os.kill(wards.rank_ids(process)[-1] if ranks > 1 else process.pid, getattr(signal, name))
        printed, _ = process.communicate(timeout=harness.TIMEOUT)
    summary = harness.summary(out)
    assert (process.returncode, summary["finished"], summary["kpis"]) == (0, False, {})
    assert name in summary["ended"] and f"resume {out}" in printed
    assert assert_resumes(scenario, out, ranks=2) == summary["simulated_minutes"]


@pytest.mark.parametrize("limit", [600, 9000])
def test_a_full_disk_is_named_and_leaves_the_last_checkpoint(limit, tmp_path):
    scenario, out = wards.scenario(tmp_path), tmp_path / "out"
    with wards.started("run", scenario, "--out", out, "--until", "3000d", "--checkpoint-every",
                       "6h") as process:
        wards.wait_for(lambda: wards.newest_checkpoint(out) >= 2, process)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (limit, limit))
        _, complaint = process.communicate(timeout=harness.TIMEOUT)
    assert process.returncode == 1 and len(complaint.splitlines()) == 1
    assert f"cannot write {out}/checkpoints" in complaint and "free some space" in complaint
    assert assert_resumes(scenario, out, ranks=1) >= 720


def flip_a_bit(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize("name, harm, cause", [
    ("000004/rank_1.h5", flip_a_bit, "is damaged"),
    ("000004/manifest.h5", lambda path: os.truncate(path, 100), "is damaged"),
    ("000004/rank_0.h5", os.remove, "is missing"),
    ("000004/rank_0.h5", lambda path: shutil.copy(path.with_stem("rank_1"), path), "belongs to"),
    ("000004/rank_0.h5", lambda path: shutil.copy(path.parents[2] / "results.h5", path),
     "is damaged, or is not a fedsim checkpoint"),
    ("000004/manifest.h5",
     lambda path: path.write_bytes(path.read_bytes().replace(b"format 1", b"format 9", 1)),
     "is in the format of a later version"),
    ("journal/0-1.rows", flip_a_bit, "is missing, damaged"),
])
def test_a_damaged_file_is_refused_by_name(name, harm, cause, out):
    before = harness.summary(out)
    harm(out / "checkpoints" / name)
    complaint = harness.fedsim("resume", out, status=2).stderr
    assert f"{out}/checkpoints/{name} {cause}" in complaint and len(complaint.splitlines()) == 1
    assert harness.summary(out) == before


def test_the_checkpoint_before_a_damaged_one_serves(original, out):
    shutil.rmtree(out / "checkpoints" / "000004")
    harness.fedsim("resume", out, "--quiet")
    assert harness.outcome(out) == harness.outcome(original)


def test_another_runs_checkpoints_are_refused(out, tmp_path):
    harness.run(harness.SCENARIOS / "phold.yaml", tmp_path / "other", "--until", "2",
                "--checkpoint-every", "1")
    shutil.rmtree(out / "checkpoints")
    shutil.copytree(tmp_path / "other" / "checkpoints", out / "checkpoints")
    assert "manifest.h5 belongs to another run" in harness.fedsim("resume", out, status=2).stderr


@pytest.mark.parametrize("arguments, remedy", [
    (("--seed", "5"), "keeps its seed"),
    (("--set", "ward.count=6"), "keeps its seed"),
    (("--until", "1d"), "give a later --until"),
    (("--checkpoint-every", "1e-6"), "--checkpoint-every"),
])
def test_what_cannot_change_is_refused(arguments, remedy, out):
    assert remedy in harness.fedsim("resume", out, *arguments, status=2).stderr


def test_a_folder_without_a_run_is_refused(tmp_path):
    assert "holds no checkpoint" in harness.fedsim("resume", tmp_path, status=2, ranks=2).stderr


def test_an_input_may_grow_but_not_change(tmp_path):
    data, out = tmp_path / "data.csv", tmp_path / "out"
    data.write_text("1,2\n")
    harness.run(wards.scenario(tmp_path), out, "--set", f"nest.file={data}",
                "--checkpoint-every", "1d")
    data.write_text("1,2\n3,4\n")
    harness.fedsim("resume", out, "--quiet")
    data.write_text("1,9\n3,4\n")
    assert f"{data} has changed" in harness.fedsim("resume", out, status=2).stderr
    harness.fedsim("resume", out, "--changed-inputs", "--quiet")
