"""What the tests of input share: scenarios in which listeners record all that a feed publishes."""

import functools
import os
import tempfile
from collections import namedtuple
from datetime import datetime, timedelta
from pathlib import Path

import harness

START = datetime(2024, 7, 11)
SUSPECT, LATE, OUTAGE, END = 1, 2, 4, 8

Reading = namedtuple("Reading", "time variable value flags measured")


@functools.cache
def listener_folder():
    folder = tempfile.TemporaryDirectory()
    harness.execute([os.environ.get("CC", "cc"), "-shared", "-fPIC", f"-I{harness.ROOT}",
                     harness.ROOT / "tests/system/listener.c",
                     "-o", Path(folder.name) / "listener.so"])
    return folder


def probe(type, **settings):
    return {"type": type, "library": str(Path(listener_folder().name) / "listener.so"), **settings}


def listener(feed, site=""):
    return probe("listener", feed=feed, site=site)


def write_scenario(folder, models, start=START, until="4d"):
    return harness.write_scenario(folder, models, start=start.isoformat(), until=until)


def heard(out, model):
    """A listener's readings; one with no data has the value None."""
    return [Reading(row["time"], row["variable"].decode(),
                    row["value"] if row["variable"] else None, row["flags"], row["measured"])
            for row in harness.table_rows(out, model, "heard")]


def stamp(hours):
    return (START + timedelta(hours=hours)).isoformat(timespec="minutes")
