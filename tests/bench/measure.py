"""What the benchmarks share: starting programs, repeating them and printing rows."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
BUILD = (ROOT / os.environ.get("FEDSIM_BUILD", "build")).resolve()
SCENARIOS = ROOT / "scenarios"
SHARED = ROOT.parent / "shared"
REPEATS = int(os.environ.get("REPEATS", "5"))
ENVIRONMENT = {
    **os.environ,
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
}

Result = TypeVar("Result")


@dataclass
class Timed:
    output: str
    seconds: float  # wall time, start-up included
    megabytes: float  # peak memory of the largest process
    summary: dict[str, Any]  # summary.json, if the command wrote one


def on_ranks(ranks: int) -> list[str]:
    return ["mpirun", "--oversubscribe", "--quiet", "-n", str(ranks)]


def execute(line: Sequence[object], cwd: Path = ROOT) -> Timed:
    with tempfile.NamedTemporaryFile("r") as usage:
        words = ["/usr/bin/time", "-f", "%M", "-o", usage.name, *map(str, line)]
        started = time.perf_counter()
        done = subprocess.run(words, cwd=cwd, env=ENVIRONMENT, text=True, check=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, timeout=3600)
        return Timed(done.stdout, time.perf_counter() - started, int(usage.read()) / 1024, {})


def fedsim(*arguments: object, ranks: int = 1, out: Path | None = None) -> Timed:
    """Run a command, into a scratch folder unless `out` is given."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = out or Path(scratch) / "out"
        launcher = on_ranks(ranks) if ranks > 1 else []
        timed = execute([*launcher, BUILD / "fedsim", *arguments, "--out", folder, "--quiet"])
        if (folder / "summary.json").exists():
            timed.summary = json.loads((folder / "summary.json").read_text())
        return timed


def printed_by(*line: object) -> Callable[[], float]:
    return lambda: float(execute(line).output)


def run_seconds(runs: Sequence[Timed]) -> list[float]:
    return [run.summary["run_seconds"] for run in runs]


def speed_ups(slow: Sequence[float], fast: Sequence[float]) -> list[float]:
    """Each time over the one that was measured in the same turn."""
    return [before / after for before, after in zip(slow, fast, strict=True)]


def repeat(measure: Callable[[], float], times: int = REPEATS) -> list[float]:
    return [measure() for _ in range(times)]


def row(label: str, values: Sequence[float], unit: str, remark: str = "") -> float:
    """Print the median with its range, and return the median."""
    median = statistics.median(values)
    spread = f"({min(values):.3g} to {max(values):.3g})" if len(values) > 1 else ""
    print(f"{label:<46}{median:>10.4g} {unit:<12}{spread:<24}{remark}", flush=True)
    return median


def floor_program(name: str, compiler: Sequence[str]) -> Path | None:
    """Build a floor from FLOORS, a folder that is not part of the project; None if it is absent."""
    source = Path(os.environ.get("FLOORS", SHARED / "tools")) / f"{name}.c"
    if not source.exists():
        print(f"{source} is absent, so there is no ratio to it; set FLOORS to its folder")
        return None
    subprocess.run([*compiler, source, "-lm", "-o", BUILD / name], check=True)
    return BUILD / name


def in_turns(measures: dict[str, Callable[[], Result]], times: int = REPEATS) -> dict[str, list[Result]]:
    """Repeat several measurements in turn, so that a change in the machine's mood hits all alike."""
    values: dict[str, list[Result]] = {label: [] for label in measures}
    for _ in range(times):
        for label, measure in measures.items():
            values[label].append(measure())
    return values


def ratios(values: dict[str, list[float]], label: str, *others: tuple[str, str]) -> str:
    """The median of `label` over that of each other that was measured, with its target if any."""
    return ", ".join(
        f"{statistics.median(values[label]) / statistics.median(values[other]):.2f} x {other}"
        + (f" (target {target})" if target else "")
        for other, target in others if other in values)
