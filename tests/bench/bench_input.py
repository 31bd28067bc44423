"""Reading a trace of Montreal's size and one ten times that, and refusing input past each limit."""

import random
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

from measure import BUILD, ENVIRONMENT, ROOT, execute, repeat, row

sys.path.append(str(ROOT / "tests/system"))
from input_limits import FEED, LIMITS, cap_memory  # noqa: E402

SITES, YEAR = 21, 8784


def write_trace(folder: Path, hours: int) -> Path:
    """Generated rows with the columns and sizes of Montreal's."""
    chance = random.Random(1)
    tails = [f",S{i % SITES:03},38,{chance.randint(30, 45)},7,0,{chance.randint(50, 70)},10\n"
             for i in range(SITES * 100)]
    with open(folder / "in.csv", "w") as file:
        file.write("time_local,site,stretchers,on_stretcher,over_24h,over_48h,present,waiting\n")
        for hour in range(hours):
            stamp = (datetime(2024, 1, 1) + timedelta(hours=hour)).isoformat(timespec="minutes")
            file.write(stamp + stamp.join(tails[hour % 100 * SITES:][:SITES]))
    (folder / "scenario.yaml").write_text(FEED)
    return folder / "scenario.yaml"


def time_reading(folder: Path, label: str, hours: int) -> tuple[float, float]:
    line = [BUILD / "fedsim", "check", write_trace(folder, hours)]
    seconds = row(f"check, {label}", repeat(lambda: execute(line).seconds), "s")
    return seconds, execute(line).megabytes


def time_refusal(scenario: Path, message: str) -> float:
    started = time.perf_counter()
    done = subprocess.run([BUILD / "fedsim", "check", scenario, "--until", "1d"], env=ENVIRONMENT,
                          text=True, capture_output=True, preexec_fn=cap_memory, timeout=60)
    assert done.returncode == 2 and message in done.stderr, done.stderr
    return time.perf_counter() - started


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        base = time_reading(folder, "one hour (start-up)", 1)
        year = time_reading(folder, f"a year of {SITES} sites", YEAR)
        ten = time_reading(folder, f"ten years of {SITES} sites", 10 * YEAR)
        for i, name in enumerate(("time", "memory")):
            row(f"{name}, ten years over one, less start-up",
                [(ten[i] - base[i]) / (year[i] - base[i])], "times", "target: about 10")
        for name, (write, message) in LIMITS.items():
            row(f"refusing too much: {name}", [time_refusal(write(folder), message)], "s",
                "target: under 2, within 1 GB")
