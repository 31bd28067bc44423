"""An input just past each stated limit. Tests check the messages; a benchmark, the time."""

import resource
from collections.abc import Callable
from pathlib import Path

FEED = "until: 1d\nmodels:\n  feed: {type: das, trace: in.csv}\n"
PHOLD = "until: 1\nmodels:\n  a: {type: phold}\n"
ROW = "2024-01-01"


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def scenario(text: str, size: int = 0, name: str = "scenario.yaml") -> Callable[[Path], Path]:
    def write(folder: Path) -> Path:
        with open(folder / name, "w") as file:
            file.write(text)
            file.truncate(size or None)
        return folder / name
    return write


def trace(text: Callable[[], str], size: int = 0) -> Callable[[Path], Path]:
    def write(folder: Path) -> Path:
        with open(folder / "in.csv", "w") as file:
            file.write(text())
            file.truncate(size or None)
        return scenario(FEED)(folder)
    return write


def large_folder(folder: Path) -> Path:
    (folder / "snapshots").mkdir()
    for name in "abcde":
        with open(folder / "snapshots" / f"{name}.csv", "w") as file:
            file.truncate(250 << 20)
    return scenario(FEED.replace("in.csv", "snapshots"))(folder)


def wide_and_sparse() -> str:
    names = ",".join(f"v{i}" for i in range(250))
    return f"time,{names}\n{ROW}{',1' * 250}\n" + f"{ROW},1\n" * 400_000


ALIASES = "define:\n  - &a0 [x, x]\n" + "".join(
    f"  - &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40))

# By name: what writes the scenario, and a part of the message.
LIMITS: dict[str, tuple[Callable[[Path], Path], str]] = {
    "scenario size": (scenario(PHOLD, (16 << 20) + 1), "limit of 16 MB"),
    "nesting": (scenario(PHOLD + "define: " + "[" * 100_000), "limit of 64 levels"),
    "aliases": (scenario(PHOLD + ALIASES), "limit of 200000"),
    "models": (scenario("until: 1\nmodels:\n  a: {type: phold, count: 16000001}"), "16000000"),
    "arrival rate": (scenario("until: 1d\nmodels:\n  a: {type: ed, arrivals: {per_day: 1e12}, "
                              "steps: {care: {time: 1}}}"), "limit"),
    "diagram nesting": (scenario("@startuml\nstart\n" + "repeat\n" * 50_000 + "@enduml\n",
                                 name="a.puml"), "256"),
    "table size": (trace(lambda: "time,n\n", (256 << 20) + 1), "limit of 256 MB"),
    "line length": (trace(lambda: "time,n\n" + "1" * (1 << 20) + "1\n"), "limit of 1 MB"),
    "lines": (trace(lambda: "time,n" + "\n" * 10_000_001), "limit of 10000000"),
    "columns": (trace(lambda: "time" + ",n" * 1000 + "\n"), "limit of 1000"),
    "variables": (trace(lambda: "time,variable,value\n" + "".join(
        f"{ROW},v{i},1\n" for i in range(251))), "limit of 250"),
    "folder size": (large_folder, "or 1024 MB"),
    "sites": (trace(lambda: "time,site,n\n" + "".join(
        f"{ROW},s{i},1\n" for i in range(100_001))), "limit of 100000"),
    "values": (trace(wide_and_sparse), "limit of 100000000"),
}
