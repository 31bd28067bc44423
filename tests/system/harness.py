"""Starts the built program as users do, always with a time-out."""

import csv
import json
import os
import signal
import subprocess
import tempfile
from pathlib import Path

import h5py
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]
BUILD = (ROOT / os.environ.get("FEDSIM_BUILD", "build")).resolve()
FEDSIM = BUILD / "fedsim"
SCENARIOS = ROOT / "scenarios"
SHARED = ROOT.parent / "shared"
SANITIZE_FLAGS = os.environ.get("FEDSIM_SANITIZE", "").split()
SANITIZED = bool(SANITIZE_FLAGS)
TIMEOUT = 300

# Two mpiruns that start together can trip over one session folder, so each test process has its own.
SESSIONS = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)

ENVIRONMENT = {
    **os.environ,
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_orte_tmpdir_base": SESSIONS.name,
    # Open MPI itself leaks, so leaks are looked for only in processes that do not start it.
    "OMPI_MCA_mca_base_env_list": "LSAN_OPTIONS=detect_leaks=0",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
}
MPIRUN = ["mpirun", "--oversubscribe", "--bind-to", "none", "--quiet"]


def shared(path):
    """Real data that is not part of the project; the test is skipped without it."""
    if not (SHARED / path).exists():
        pytest.skip(f"../shared/{path} is absent")
    return SHARED / path


def command_line(*arguments, ranks=1):
    launcher = [*MPIRUN, "-n", str(ranks)] if ranks > 1 else []
    return [*launcher, str(FEDSIM), *map(str, arguments)]


def execute(line, status=0, timeout=TIMEOUT, cwd=ROOT, stdin="", env=None):
    """Run a command, and check its exit status unless that is None."""
    with subprocess.Popen(
        [str(word) for word in line], cwd=cwd, env={**ENVIRONMENT, **(env or {})}, text=True,
        errors="replace", stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            out, err = process.communicate(stdin, timeout)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            pytest.fail(f"timed out after {timeout} s: {line}")
    assert status in (None, process.returncode), f"{line}\n{out}\n{err}"
    return subprocess.CompletedProcess(line, process.returncode, out, err)


def fedsim(*arguments, ranks=1, **options):
    return execute(command_line(*arguments, ranks=ranks), **options)


def write_scenario(folder, models, name="scenario", **keys):
    path = Path(folder) / f"{name}.yaml"
    text = yaml.safe_dump({**keys, "models": models}, allow_unicode=True, sort_keys=False)
    path.write_text(text, "utf-8")
    return path


def read_csv(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def table_rows(out, model, table):
    with h5py.File(Path(out) / "results.h5") as file:
        return file["models"][model][table][()]


def summary(out):
    return json.loads((Path(out) / "summary.json").read_text())


def run(scenario, out, *arguments, ranks=1):
    """Run a scenario and return its summary."""
    fedsim("run", scenario, "--out", out, "--quiet", *arguments, ranks=ranks)
    return summary(out)


def tables(out):
    """Every output table as {path: {field: bytes}}, for exact comparison."""
    found = {}

    def collect(name, item):
        if isinstance(item, h5py.Dataset):
            rows = item[()]
            found[name] = {field: rows[field].tobytes() for field in rows.dtype.names}

    with h5py.File(Path(out) / "results.h5") as file:
        file["models"].visititems(collect)
    return found


def outcome(out):
    result = summary(out)
    return result["digest"], result["events_committed"], result["kpis"], tables(out)


def assert_reproducible(scenario, folder, *arguments, checkpoint_every,
                        layouts=((2, "tar"), (3, "ner"), (2, "timewarp"))):
    """The promise: one result across ranks, sync modes, forced rollbacks and a resume.

    `checkpoint_every` is a duration shorter than the run, so that resuming has work to do.
    """
    folder = Path(folder)
    assert run(scenario, folder / "alone", *arguments)["events_committed"] > 0
    expected = outcome(folder / "alone")
    for ranks, sync in layouts:
        out = folder / f"{sync}{ranks}"
        run(scenario, out, *arguments, "--sync", sync, ranks=ranks)
        assert outcome(out) == expected, f"{sync} on {ranks} ranks"
    out = folder / "resumed"
    run(scenario, out, *arguments, "--check-rollback", "--checkpoint-every", checkpoint_every)
    assert outcome(out) == expected, "forced rollbacks"
    for name in ("summary.json", "results.h5"):
        (out / name).unlink()
    fedsim("resume", out, "--quiet", ranks=3)
    assert outcome(out) == expected, "resumed on 3 ranks"
    return summary(folder / "alone")
