"""DEVStone on the simulator that runs diagrams, beside xDEVS/C if XDEVS_DEVSTONE names its
`devstone` example program. Both times leave out building the model."""

import os
import re

import measure

PEER = os.environ.get("XDEVS_DEVSTONE")


def transitions(shape: str, size: int) -> int:
    each_level = size - 1 if shape == "LI" else size * (size - 1) // 2
    return each_level * (size - 1) + 1


def ours(shape: str, size: int) -> float:
    settings = {"shape": shape, "width": size, "depth": size}
    changes = [f"--set=devstone.{key}={value}" for key, value in settings.items()]
    summary = measure.fedsim("run", measure.SCENARIOS / "devstone.yaml", *changes).summary
    assert summary["kpis"]["devstone"]["internal_transitions"] == transitions(shape, size)
    return float(summary["run_seconds"])


def theirs(shape: str, size: int) -> float:
    output = measure.execute([PEER, "-b", shape, "-w", size, "-d", size]).output
    assert f"delta_int: {transitions(shape, size)}," in output
    return float(re.findall(r"Simulation time \(s\): (\S+)", output)[0])


def compare(shape: str, size: int) -> None:
    label = f"DEVStone {shape} {size} x {size}"
    target = "target: no slower than xDEVS/C" if (shape, size) == ("HI", 300) else ""
    own = measure.row(label, measure.repeat(lambda: ours(shape, size)), "s", target)
    if PEER:
        times = measure.repeat(lambda: theirs(shape, size), min(measure.REPEATS, 3))
        ratio = sorted(times)[len(times) // 2] / own
        measure.row(f"{label}, xDEVS/C", times, "s", f"{ratio:.1f} x our time")


def main() -> None:
    for shape, size in (("LI", 300), ("HI", 100), ("HI", 300)):
        compare(shape, size)
    if not PEER:
        print("Set XDEVS_DEVSTONE to the path of xDEVS/C's devstone program to compare.")


if __name__ == "__main__":
    main()
