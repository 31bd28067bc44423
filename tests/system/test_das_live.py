"""A feed that is followed as it comes. The tests wait for what they expect, never for a time."""

import contextlib
import json
import os
import signal
import subprocess
import time

import pytest
from feeds import END, LATE, OUTAGE, heard, listener, stamp, write_scenario
from harness import ENVIRONMENT, TIMEOUT, command_line, fedsim, run, summary, table_rows
from test_das import rough_rows, series


def scenario(folder, site="", until="4d", **keys):
    return write_scenario(folder, {"ears": listener("feed", site), "feed": {"type": "das", **keys}},
                          until=until)


@contextlib.contextmanager
def running(out, *arguments):
    """Yields the process, and a function that waits until the listener hears such a reading."""
    def wait_for(**wanted):
        deadline = time.monotonic() + TIMEOUT
        while process.poll() is None and time.monotonic() < deadline:
            alerts = out / "alerts.jsonl"
            lines = alerts.read_text().split("\n")[:-1] if alerts.exists() else []
            if any(wanted.items() <= json.loads(line).items() for line in lines):
                return
            time.sleep(0.02)
        pytest.fail(f"never heard {wanted}")

    with subprocess.Popen(command_line(*arguments, "--quiet"), env=ENVIRONMENT) as process:
        try:
            yield process, wait_for
        finally:
            process.kill()


def data(out):
    return [(r.measured / 60, r.value) for r in heard(out, "ears") if r.variable]


def without_header(text):
    return text.split("\n", 1)[1]


@pytest.mark.parametrize("ranks", [1, 3])
def test_standard_input_publishes_what_a_replay_does(tmp_path, ranks):
    text = "Export\ntime,site,present\n" + "".join(line for _, line in rough_rows(6)[::-1])
    (tmp_path / "in.csv").write_text(text)
    path = scenario(tmp_path, "A", trace="in.csv", history="2h")
    later = ("--set", f"start={stamp(5)}")
    run(path, tmp_path / "replay", *later)
    fedsim("run", path, "--out", tmp_path / "live", *later, "--set", "feed.trace=-", stdin=text,
           ranks=ranks)
    assert len(heard(tmp_path / "live", "ears")) > 70
    assert heard(tmp_path / "live", "ears") == heard(tmp_path / "replay", "ears")


def test_a_burst_is_sorted_and_bad_rows_are_recorded(tmp_path):
    text = series([(0, 1), (1, 2), (1, 9), (3, 4), (2, 3), (9000, 9)]) + "never,9\n"
    fedsim("run", scenario(tmp_path, trace="-"), "--out", tmp_path / "out", stdin=text)
    assert data(tmp_path / "out") == [(0, 1), (1, 2), (2, 3), (3, 4)]
    assert sorted(table_rows(tmp_path / "out", "feed", "feed_events")["kind"]) == [
        b"far ahead", b"repeated", b"unreadable"]
    kpis = summary(tmp_path / "out")["kpis"]["feed"]
    assert (kpis["dropped_values"], kpis["unreadable_rows"]) == (2, 1)


def test_a_stalled_pipe_is_an_outage_and_recovers(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    out, path = tmp_path / "out", scenario(tmp_path, until="999d", trace="pipe", stale_after="0.2s")
    with running(out, "run", path, "--out", out) as (process, wait_for):
        with open(tmp_path / "pipe", "w", buffering=1) as pipe:
            pipe.write(series((hour, hour) for hour in range(4)))
            wait_for(flags=OUTAGE)
            pipe.write(without_header(series([(2.5, 9), (4, 4), (150, 5)])))
        assert process.wait(TIMEOUT) == 0
    readings = heard(out, "ears")
    assert (readings[4].time, readings[4].flags) == (5 * 60, OUTAGE)
    assert [(r.measured, r.flags) for r in readings if r.value == 4] == [(4 * 60, LATE)]
    assert readings[-2].value == 5 and readings[-1].flags == END
    assert {b"out of order", b"recovered"} <= set(table_rows(out, "feed", "feed_events")["kind"])
    assert 9 not in [reading.value for reading in readings]


def test_a_followed_file_grows_is_rewritten_and_is_resumed(tmp_path):
    file, out = tmp_path / "in.csv", tmp_path / "out"
    file.write_text(series([(0, 10), (1, 11)]) + f"{stamp(2)},1")
    path = scenario(tmp_path, until="6h", trace="in.csv", follow=True)
    with running(out, "run", path, "--out", out) as (process, wait_for):
        wait_for(value=11)
        with file.open("a") as grown:
            grown.write("2\n")
        wait_for(value=12)
        file.write_text(series([(1, 11), (2, 12), (3, 13)]))
        wait_for(value=13)
        process.send_signal(signal.SIGINT)
        process.wait(TIMEOUT)
    file.write_text(series((hour, 10 + hour) for hour in range(8)))
    fedsim("resume", out, "--quiet")
    assert data(out) == [(hour, 10 + hour) for hour in range(6)]
    assert summary(out)["kpis"]["feed"]["dropped_values"] == 2


def test_a_followed_folder_gains_snapshots(tmp_path):
    folder, out = tmp_path / "snapshots", tmp_path / "out"
    folder.mkdir()
    (folder / "0.csv").write_text(series([(0, 10)]))
    path = scenario(tmp_path, until="3h", trace="snapshots", follow=True)
    with running(out, "run", path, "--out", out) as (process, wait_for):
        wait_for(value=10)
        (folder / "1.csv").write_text("<html>Service unavailable</html>")
        (folder / "2.csv").write_text(series([(2, 12), (3, 13)]), "utf-16")
        assert process.wait(TIMEOUT) == 0
    assert data(out) == [(0, 10), (2, 12)]
    assert summary(out)["kpis"]["feed"]["unreadable_rows"] == 1


@pytest.mark.parametrize("text, message", [
    ("", "ended before its first row"), ("site,n\nA,1\n", "no column for 'time'"),
    ("time,n\n11/07/2024,1\n", "date_order"), ("time,n\n2020-01-01,1\n", "set `start`")])
def test_a_bad_live_feed_ends_the_run_with_its_cause(tmp_path, text, message):
    done = fedsim("run", scenario(tmp_path, trace="-"), "--out", tmp_path / "out", stdin=text,
                  status=2)
    assert done.stderr.count(message) == 1
