"""A SimPy hospital that keeps O+ red cells, and orders them each day from a PTI centre.

`Hospital` is an ordinary SimPy model. `serve` joins it to fedsim's adapter: see docs/adapter.md.
"""

import json
import math
import os
import random
import sys
from collections.abc import Iterator
from typing import Any

try:
    import simpy
except ImportError:
    # A private Python often comes first on the PATH, while the package is the system's.
    SYSTEM_PYTHON = "/usr/bin/python3"
    if sys.executable != SYSTEM_PYTHON and os.access(SYSTEM_PYTHON, os.X_OK):
        os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, *sys.argv])
    sys.exit("this example needs SimPy: apt install python3-simpy3, or pip install simpy")

Json = dict[str, Any]
HOUR, DAY = 60, 1440
RED_CELLS, O_POSITIVE, ROUTINE = 0, 1, 0


class Hospital:
    def __init__(self, env: simpy.Environment, seed: int, settings: Json) -> None:
        self.env, self.random, self.settings = env, random.Random(seed), settings
        self.shelf: list[float] = []  # each unit's expiry, the nearest first
        self.on_order = 0
        self.outbox: list[Json] = []
        self.counts = dict.fromkeys(["demand", "received", "transfused", "outdated"], 0)
        env.process(self.patients())
        env.process(self.ordering())

    def outdate(self) -> None:
        while self.shelf and self.shelf[0] <= self.env.now:
            self.shelf.pop(0)
            self.counts["outdated"] += 1

    def patients(self) -> Iterator[simpy.Event]:
        while True:
            yield self.env.timeout(self.random.expovariate(self.settings["units_per_day"] / DAY))
            self.outdate()
            self.counts["demand"] += 1
            if self.shelf:
                self.shelf.pop(0)
                self.counts["transfused"] += 1

    def ordering(self) -> Iterator[simpy.Event]:
        while True:
            self.outdate()
            units = self.settings["base_stock"] - len(self.shelf) - self.on_order
            if units > 0:
                self.on_order += units
                line = {"product": RED_CELLS, "group": O_POSITIVE, "units": units,
                        "kind": ROUTINE, "travel": self.settings["travel"]}
                self.outbox.append({"to": self.settings["supplier"], "time": self.env.now + HOUR,
                                    "interaction": "blood_order", "rows": [line]})
            yield self.env.timeout(DAY)

    def receive(self, interaction: str, rows: list[Json]) -> None:
        if interaction == "blood_delivery":
            self.shelf = sorted(self.shelf + [unit["expires"] for unit in rows])
            self.counts["received"] += len(rows)
        else:  # the note closes an order, whether or not the centre could fill it
            self.on_order -= sum(line["units"] for line in rows)

    def kpis(self) -> Json:
        demand = self.counts["demand"]
        fill_rate = self.counts["transfused"] / demand if demand else None
        return {**self.counts, "in_stock": len(self.shelf), "fill_rate": fill_rate}


def run_to(env: simpy.Environment, time: float) -> None:
    """Run the events up to and including `time`, and leave the clock there."""
    if time > env.now:
        env.run(until=time)
    while env.peek() <= time:
        env.step()


def serve() -> None:
    env = simpy.Environment()
    for line in sys.stdin:
        request = json.loads(line)
        if request["request"] == "start":
            hospital = Hospital(env, request["seed"], request["parameters"])
        elif request["request"] == "advance":
            run_to(env, request["time"])
            for message in request["receive"]:
                hospital.receive(message["interaction"], message["rows"])
        else:
            print(json.dumps({"kpis": hospital.kpis()}), flush=True)
            return
        next_event = env.peek() if math.isfinite(env.peek()) else None
        print(json.dumps({"next": next_event, "send": hospital.outbox}), flush=True)
        hospital.outbox.clear()


if __name__ == "__main__":
    serve()
