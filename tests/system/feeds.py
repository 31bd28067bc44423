"""What the tests of input share: scenarios in which listeners record all that a feed publishes."""

import functools
import os
import tempfile
from collections import namedtuple
from datetime import datetime, timedelta
from pathlib import Path

import h5py
import yaml
from harness import ROOT, execute

START = datetime(2024, 7, 11)
SUSPECT, LATE, OUTAGE, END = 1, 2, 4, 8

Reading = namedtuple("Reading", "time variable value flags measured")


@functools.cache
def listener_folder():
    folder = tempfile.TemporaryDirectory()
    execute([os.environ.get("CC", "cc"), "-shared", "-fPIC", f"-I{ROOT}",
             ROOT / "tests/system/listener.c", "-o", Path(folder.name) / "listener.so"])
    return folder


def probe(type, **settings):
    return {"type": type, "library": str(Path(listener_folder().name) / "listener.so"), **settings}


def listener(feed, site=""):
    return probe("listener", feed=feed, site=site)


def write_scenario(folder, models, start=START, until="4d"):
    path = Path(folder) / "scenario.yaml"
    scenario = {"start": start.isoformat(), "until": until, "models": models}
    path.write_text(yaml.safe_dump(scenario, allow_unicode=True, sort_keys=False), "utf-8")
    return path


def rows(out, model, table):
    with h5py.File(Path(out) / "results.h5") as file:
        return file["models"][model][table][()]


def heard(out, model):
    """A listener's readings; one with no data has the value None."""
    return [Reading(row["time"], row["variable"].decode(),
                    row["value"] if row["variable"] else None, row["flags"], row["measured"])
            for row in rows(out, model, "heard")]


def stamp(hours):
    return (START + timedelta(hours=hours)).isoformat(timespec="minutes")
