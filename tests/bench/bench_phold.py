"""PHOLD by mode and ranks, beside its floor and any peer.

ROSS_PHOLD is ROSS's own phold program. ROOTSIM_PHOLD is a PHOLD on ROOT-Sim that takes the
arguments MODELS END LOOKAHEAD THREADS (0 for its serial mode) and prints its seconds last.
"""

import os
import re
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from measure import REPEATS, SCENARIOS, execute, fedsim, floor_program, in_turns, on_ranks, ratios, row

MILLION = 1e6


@dataclass
class Workload:
    models: int
    end: float
    lookahead: float
    measures: dict[str, Callable[[], float]] = field(default_factory=dict)
    megabytes: dict[str, float] = field(default_factory=dict)
    digests: set[str] = field(default_factory=set)

    def add_ours(self, label: str, ranks: int, sync: str) -> None:
        def measure() -> float:
            timed = fedsim("run", SCENARIOS / "phold.yaml", "--sync", sync, "--until", self.end,
                           "--set", f"phold.count={self.models}",
                           "--set", f"phold.lookahead={self.lookahead}", ranks=ranks)
            self.megabytes[label] = timed.summary["peak_memory_mb"]
            self.digests.add(timed.summary["digest"])
            return timed.summary["events_committed"] / timed.summary["run_seconds"] / MILLION

        self.measures[label] = measure

    def add_ross(self, label: str, ranks: int, synch: int) -> None:
        def measure() -> float:
            with tempfile.TemporaryDirectory() as scratch:
                timed = execute([*on_ranks(ranks), os.environ["ROSS_PHOLD"], f"--synch={synch}",
                                 f"--nlp={self.models // ranks}", f"--end={self.end}", "--remote=0.25",
                                 f"--lookahead={self.lookahead}", f"--mean={1 + self.lookahead}",
                                 "--memory=65536"], cwd=Path(scratch))
            self.megabytes[label] = timed.megabytes
            return float(re.findall(r"Event Rate \(events/sec\)\s+([\d.]+)", timed.output)[0]) / MILLION

        if "ROSS_PHOLD" in os.environ:
            self.measures[label] = measure

    def add_rootsim(self, label: str, threads: int) -> None:
        def measure() -> float:
            setting_up, timed = (execute([os.environ["ROOTSIM_PHOLD"], self.models, end, self.lookahead, threads])
                                 for end in (1e-6, self.end))
            self.megabytes[label] = timed.megabytes
            events = self.models * self.end / (1 + self.lookahead)
            return events / (float(timed.output.split()[-1]) - float(setting_up.output.split()[-1])) / MILLION

        if "ROOTSIM_PHOLD" in os.environ:
            self.measures[label] = measure

    def report(self, title: str, comparisons: dict[str, list[tuple[str, str]]], times: int = REPEATS) -> None:
        print(title)
        values = in_turns(self.measures, times)
        assert len(self.digests) == 1, "digests differ"
        for label in values:
            memory = f"{self.megabytes[label]:.0f} MB  " if label in self.megabytes else ""
            row(f"  {label}", values[label], "M events/s",
                memory + ratios(values, label, *comparisons.get(label, [])))


def standard() -> None:
    work = Workload(8192, 2000, 0.1)
    if floor := floor_program("phold_floor", ["cc", "-O3"]):
        work.measures["floor"] = lambda: float(execute([floor]).output) / MILLION
    work.add_ours("1 rank", 1, "ner")
    for sync in ("tar", "ner", "timewarp"):
        work.add_ours(f"2 ranks, {sync}", 2, sync)
    work.add_ross("ROSS", 1, 1)
    work.add_ross("ROSS conservative", 2, 2)
    work.add_ross("ROSS optimistic", 2, 3)
    work.add_rootsim("ROOT-Sim", 0)
    work.add_rootsim("ROOT-Sim on 2", 2)
    work.report("8,192 models, lookahead 0.1", {
        "1 rank": [("floor", "0.6"), ("ROOT-Sim", ""), ("ROSS", "")],
        "2 ranks, tar": [("floor", ""), ("1 rank", "")],
        "2 ranks, ner": [("floor", ""), ("1 rank", "1.3"), ("ROSS conservative", "")],
        "2 ranks, timewarp": [("floor", "0.5"), ("ROOT-Sim on 2", ""), ("ROSS optimistic", "")]})


def zero_lookahead() -> None:
    work = Workload(8192, 200, 0)
    work.add_ours("2 ranks, ner", 2, "ner")
    work.add_ours("2 ranks, timewarp", 2, "timewarp")
    work.add_rootsim("ROOT-Sim on 2", 2)
    work.report("8,192 models, no lookahead",
                {"2 ranks, timewarp": [("2 ranks, ner", ""), ("ROOT-Sim on 2", "3")]})


def many_models() -> None:
    work = Workload(1_000_000, 10, 0.1)
    work.add_ours("1 rank", 1, "ner")
    work.add_ours("2 ranks, timewarp", 2, "timewarp")
    work.add_rootsim("ROOT-Sim", 0)
    work.add_rootsim("ROOT-Sim on 2", 2)
    times = 1 if "ROOTSIM_PHOLD" in os.environ else REPEATS  # it takes minutes, and 10 GB
    work.report("1,000,000 models",
                {"1 rank": [("ROOT-Sim", "3")], "2 ranks, timewarp": [("ROOT-Sim on 2", "3")]}, times)
    row("  memory for each model, 1 rank", [work.megabytes["1 rank"] * 2**20 / work.models], "bytes",
        "target under 1,024")


def main() -> None:
    standard()
    zero_lookahead()
    many_models()
