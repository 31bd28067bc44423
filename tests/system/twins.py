"""Small twin scenarios, and readers for what they write."""

import json
from datetime import datetime, timedelta

import h5py

import harness

START = datetime(2024, 1, 1)
# Poisson arrivals and unlimited exponential stays: its forecasts are known in closed form.
ARRIVALS_PER_HOUR, STAY_HOURS = 10, 4
WARD = {"type": "ed", "arrivals": ARRIVALS_PER_HOUR, "steps": {"stay": {"time": f"exp({STAY_HOURS}h)"}}}
# Nearly as much work as its doctors can do, so that queues build.
CLINIC = {
    "type": "ed",
    "arrivals": {"hourly": 9, "ambulance": 0.4},
    "pools": {"doctors": 3},
    "steps": {
        "consultation": {"uses": "doctors", "time": "exp(18)", "next": "care"},
        "care": {"time": "exp(2h)", "counts_as": "on_stretcher"},
    },
}


def date(minutes):
    return (START + timedelta(minutes=minutes)).isoformat(timespec="minutes")


def write_scenario(folder, models, until, name="scenario"):
    return harness.write_scenario(folder, models, name, until=until)


def trace_scenario(folder, rows, until, columns="present", feed=None, others=None, **twin):
    """A twin named `twin` on a trace whose rows are (minutes, values...)."""
    lines = [f"time,{columns}"] + [",".join([date(row[0]), *map(str, row[1:])]) for row in rows]
    (folder / "trace.csv").write_text("\n".join(lines) + "\n")
    settings = {"type": "twin", "feed": "feed", "model": WARD, "variables": ["present"], **twin}
    models = {"feed": {"type": "das", "trace": "trace.csv", **(feed or {})},
              "twin": {key: value for key, value in settings.items() if value is not None}}
    return write_scenario(folder, {**models, **(others or {})}, until)


def stand_in_scenario(folder, every, until, model=CLINIC, others=None, status=None, **twin):
    """A twin named `twin` that follows an ED model."""
    models = {"hospital": {**model, "status": {"every": every, **(status or {})}},
              "twin": {"type": "twin", "feed": "hospital", "model": model, **twin}}
    return write_scenario(folder, {**models, **(others or {})}, until)


class Run:
    """Runs a scenario into a folder beside it."""

    def __init__(self, scenario, *changes, name="out", ranks=1, options=()):
        self.out = scenario.parent / name
        settings = [word for change in changes for word in ("--set", change)]
        self.summary = harness.run(scenario, self.out, *settings, *options, ranks=ranks)
        self.kpis = self.summary["kpis"]["twin"]

    def rows(self, name):
        return table(self.out, name)

    def forecasts(self):
        return forecasts(self.out)

    def alerts(self):
        return alerts(self.out)


def table(out, name, model="twin"):
    with h5py.File(out / "results.h5") as file:
        if f"models/{model}/{name}" not in file:
            return []
        rows = file[f"models/{model}/{name}"][()]
    return [{key: value.decode() if isinstance(value, bytes) else value
             for key, value in zip(rows.dtype.names, row)} for row in rows.tolist()]


def forecasts(out):
    return harness.read_csv(out / "forecasts.csv")


def alerts(out):
    path = out / "alerts.jsonl"
    lines = path.read_text().splitlines(keepends=True) if path.exists() else []
    return [json.loads(line) for line in lines if line.endswith("\n")]
