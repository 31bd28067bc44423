"""The model in tests/fixtures/ward.c, and runs that a test can watch and disturb."""

import contextlib
import functools
import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import harness

FIXTURES = harness.ROOT / "tests" / "fixtures"


@functools.cache
def library(*flags):
    with tempfile.TemporaryDirectory() as scratch:
        built = Path(scratch) / "ward.so"
        harness.execute(["cc", "-std=c11", "-shared", "-fPIC", "-I", harness.ROOT, *flags,
                         FIXTURES / "ward.c", "-o", built])
        return built.read_bytes()


def scenario(folder, more="", flags=()):
    """Put the scenario, with `more` models, and its library in a folder."""
    (folder / "ward.so").write_bytes(library(*flags))
    shutil.copy(FIXTURES / "wards.yaml", folder)
    with open(folder / "wards.yaml", "a", encoding="utf-8") as file:
        file.write(more)
    return folder / "wards.yaml"


def checkpoints(out):
    return sorted((out / "checkpoints").glob("[0-9]*"))


def newest_checkpoint(out):
    with contextlib.suppress(FileNotFoundError):
        return max((int(path.name) for path in checkpoints(out)), default=-1)
    return -1


@contextlib.contextmanager
def started(*arguments, ranks=1):
    with subprocess.Popen(
        harness.command_line(*arguments, ranks=ranks), env=harness.ENVIRONMENT, text=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def wait_for(condition, process):
    deadline = time.monotonic() + harness.TIMEOUT
    while not condition():
        assert process.poll() is None or condition(), f"it ended first: {process.communicate()}"
        assert time.monotonic() < deadline
        time.sleep(0.002)


def rank_ids(launcher):
    """The processes that an mpirun has started."""
    tasks = Path(f"/proc/{launcher.pid}/task").glob("*/children")
    return sorted(int(child) for task in tasks for child in task.read_text().split())
