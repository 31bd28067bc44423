"""A twin on a pipe that stalls and comes back."""

import os
import subprocess
import time

import pytest

import harness
import twins


def wait_for(what, condition, process):
    deadline = time.monotonic() + harness.TIMEOUT
    while not condition():
        if process.poll() is not None or time.monotonic() > deadline:
            pytest.fail(f"never saw {what}")
        time.sleep(0.02)


def test_stall_is_marked_stale_and_recovery_brings_an_alert(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    scenario = twins.write_scenario(tmp_path, {
        "feed": {"type": "das", "trace": "pipe", "interval": "1h", "stale_after": "0.3s"},
        "twin": {"type": "twin", "feed": "feed", "model": twins.WARD, "variables": ["present"],
                 "replications": 50, "thresholds": {"present": 58}},
    }, "3650d")
    out = tmp_path / "out"

    def kinds():
        return [alert["kind"] for alert in twins.alerts(out)]

    def page():
        return (out / "report.html").read_text() if (out / "report.html").exists() else ""

    # Opened for reading too, so that this end never blocks, whatever becomes of the other.
    pipe = os.open(tmp_path / "pipe", os.O_RDWR)
    with subprocess.Popen(harness.command_line("run", scenario, "--out", out, "--quiet"),
                          env=harness.ENVIRONMENT) as process:
        try:
            rows = "".join(f"{twins.date(60 * hour)},40\n" for hour in range(3))
            os.write(pipe, f"time,present\n{rows}".encode())
            wait_for("a stale alert", lambda: "stale" in kinds(), process)
            wait_for("a stale mark in the report", lambda: "stale: no data since" in page(), process)
            assert "breach" not in kinds() and page().rstrip().endswith("</html>")
            os.write(pipe, f"{twins.date(60 * 12)},64\n".encode())
            wait_for("the breach", lambda: "breach" in kinds(), process)
            wait_for("the breach in the report", lambda: "is past its limit" in page(), process)
            os.close(pipe)
            assert process.wait(harness.TIMEOUT) == 0
        finally:
            process.kill()

    assert kinds()[:3] == ["stale", "recovered", "breach"]
    rows = twins.table(out, "forecasts")
    assert any(row["stale"] and row["origin"] > 120 for row in rows)
    recovered = [row for row in rows if row["origin"] == 720 and not row["stale"]]
    assert recovered[0]["p50"] > 52
