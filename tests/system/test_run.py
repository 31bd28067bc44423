"""What `run` and `check` print and leave in the output folder."""

import csv
import json
import os
import re
import signal

import h5py
import pytest
import yaml

import harness
import wards

PHOLD = harness.SCENARIOS / "phold.yaml"
SMALL = ("--until", "20", "--set", "phold.count=16")
SECRET = """
  secret:
    type: ward
    library: ward.so
    private: secret.yaml
    share: [arrivals]
    refers_to: ward
"""


@pytest.fixture(scope="module", name="done")
def finished_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wards")
    scenario = wards.scenario(folder)
    printed = harness.fedsim("run", scenario, "--out", folder / "out", "--seed", "7",
                             "--set", "nest.warning=mind <b>this</b>", "--until", "3d", ranks=2)
    return folder / "out", printed


def test_summary_keeps_the_contract(done):
    summary = harness.summary(done[0])
    assert re.fullmatch("[0-9a-f]{16}", summary["digest"])
    assert (summary["sync"], summary["ranks"], summary["seed"]) == ("ner", 2, 7)
    assert (summary["finished"], summary["reached"]) == (True, "2024-07-04T00:00")
    assert summary["events_committed"] == sum(r["events_committed"] for r in summary["by_rank"])
    assert summary["events_rolled_back"] == 0
    assert 0 < summary["run_seconds"] < summary["wall_seconds"]
    assert list(summary["kpis"]) == [f"ward_{n}" for n in range(1, 6)] + ["nest"]


def test_summary_times_each_simulated_month(tmp_path):
    summary = harness.run(PHOLD, tmp_path, "--until", "70d", "--set", "phold.count=2")
    first, second = summary["month_seconds"]
    assert 0 < first < second < summary["wall_seconds"]


def test_results_hold_every_row_with_units_and_the_scenario(done):
    kpis = harness.summary(done[0])["kpis"]
    with h5py.File(done[0] / "results.h5") as file:
        assert (file.attrs["format_version"], file.attrs["seed"]) == (1, 7)
        assert yaml.safe_load(file["scenario"][()])["models"]["ward"]["count"] == 5
        for name, values in kpis.items():
            visits = file["models"][name]["visits"]
            assert len(visits) == values["arrivals"] - values["waiting"]
            assert (visits["time"][1:] >= visits["time"][:-1]).all()
        units = dict(zip(visits.dtype.names, visits.attrs["units"]))
        assert (units["time"], units["wait"]) == ("minutes since 2024-07-01T00:00", "min")
        assert visits[0]["label"].decode().startswith("né ")
        stored = {(m.decode(), k.decode()): v for m, k, v in file["kpis"]}
    listed = {(m, k): v for m, values in kpis.items() for k, v in values.items()}
    with open(done[0] / "kpis.csv", encoding="utf-8") as file:
        assert {(r["model"], r["kpi"]): float(r["value"]) for r in csv.DictReader(file)} == listed
    assert stored == listed


def test_alerts_are_the_alert_rows_in_order_of_time(done):
    alerts = [json.loads(line) for line in (done[0] / "alerts.jsonl").read_text().splitlines()]
    with h5py.File(done[0] / "results.h5") as file:
        assert len(alerts) == sum(len(model["long_waits"]) for model in file["models"].values())
    assert min(alert["wait"] for alert in alerts) >= 25
    assert [alert["time"] for alert in alerts] == sorted(alert["time"] for alert in alerts)
    assert alerts[0]["time"].startswith("2024-07-01T")


def test_a_type_without_a_report_gets_a_useful_page(done):
    out, printed = done
    page = (out / "report.html").read_text()
    assert "wait (min)" in page and "<svg" in page and "mind &lt;b&gt;this" in page
    assert "ward_1: arrivals" in printed.stdout and f"{out}/report.html" in printed.stdout
    assert printed.stderr.count("warning: nest: mind <b>this</b>") == 1
    assert "\033" not in printed.stdout and len(printed.stdout.splitlines()) < 12


def test_nothing_temporary_is_left(done):
    left = {path.name for path in done[0].rglob("*") if path.is_file()}
    assert left == {"summary.json", "results.h5", "report.html", "alerts.jsonl", "kpis.csv",
                    "ranks.csv", "manifest.h5", ".run"}


def test_results_are_never_overwritten_unasked(tmp_path):
    (tmp_path / "notes.csv").write_text("mine")
    first = harness.run(wards.scenario(tmp_path), tmp_path)
    refused = harness.fedsim("run", PHOLD, *SMALL, "--out", tmp_path, status=2, ranks=2)
    assert refused.stderr.count("--overwrite") == 1
    assert harness.summary(tmp_path) == first
    assert harness.run(PHOLD, tmp_path, *SMALL, "--overwrite")["digest"] != first["digest"]
    assert {path.name for path in tmp_path.glob("*.*")} == {
        "notes.csv", "wards.yaml", "ward.so", "summary.json", "results.h5", "report.html", ".run"}


def test_default_folders_are_numbered_and_a_terminal_shows_progress(tmp_path):
    for _ in range(2):
        printed = harness.fedsim("run", PHOLD, *SMALL, cwd=tmp_path, env={"FEDSIM_TERMINAL": "1"})
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["phold", "phold-2"]
    assert "%  2024-01-01 00:" in printed.stdout


def test_a_failed_run_leaves_its_folder_free(tmp_path):
    scenario, out = wards.scenario(tmp_path), tmp_path / "out"
    harness.fedsim("run", scenario, "--out", out, "--set", "nest.typo=1", status=2)
    assert not out.exists()
    failed = harness.fedsim("run", scenario, "--out", out, "--set", "nest.fails_at=1d", status=1,
                            ranks=2)
    assert failed.stderr.count("told to fail") == 1
    assert not list(out.iterdir())


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    failed = harness.fedsim("run", PHOLD, *SMALL, "--out", tmp_path / "file" / "out", status=1)
    assert f"cannot make the folder {tmp_path}/file" in failed.stderr


def test_a_private_model_keeps_to_its_own_folder(tmp_path):
    (tmp_path / "secret.yaml").write_text("warning: hush-hush\n")
    scenario, out = wards.scenario(tmp_path, SECRET), tmp_path / "out"
    summary = harness.run(scenario, out, "--checkpoint-every", "20h", ranks=3)
    assert list(summary["kpis"]["secret"]) == ["arrivals"]
    own = out / "private" / "secret"
    assert not any("secret" in name for name in harness.tables(out))
    tables = harness.tables(own)
    assert set(tables) == {"secret/visits", "secret/long_waits"}
    with h5py.File(own / "results.h5") as file:
        assert b"waiting" in file["kpis"]["kpi"]
    last_time = tables["secret/visits"]["time"][-8:]
    for path in out.rglob("*"):
        if path.is_file() and own not in path.parents:
            content = path.read_bytes()
            assert b"hush-hush" not in content and last_time not in content, path
            assert b"secret" not in content or not path.name.startswith(("rank_", "alerts")), path

    harness.fedsim("resume", out, "--out", tmp_path / "copy", "--quiet", ranks=2)
    assert harness.outcome(tmp_path / "copy") == harness.outcome(out)
    assert harness.tables(tmp_path / "copy" / "private" / "secret") == tables


def test_a_live_run_keeps_its_report_and_alerts_up_to_date(tmp_path):
    scenario, out = wards.scenario(tmp_path), tmp_path / "out"
    alerts = out / "alerts.jsonl"
    with wards.started("run", scenario, "--out", out, "--speed", "30000", "--until", "3000d",
                       ranks=2) as process:
        wards.wait_for(lambda: alerts.exists() and alerts.stat().st_size > 0, process)
        early = alerts.read_text().splitlines()[0]
        wards.wait_for(lambda: "<svg" in (out / "report.html").read_text(), process)
        assert "still going" in (out / "report.html").read_text()
        refused = harness.fedsim("resume", out, status=2)
        assert "another fedsim is writing" in refused.stderr
        os.kill(wards.rank_ids(process)[1], signal.SIGINT)
        printed, _ = process.communicate(timeout=harness.TIMEOUT)
    assert process.returncode == 0
    lines = alerts.read_text().splitlines()
    assert lines[0] == early and lines == [line for line in printed.splitlines() if "{" in line]
    with h5py.File(out / "results.h5") as file:
        assert len(lines) == sum(len(model["long_waits"]) for model in file["models"].values())
    assert 'http-equiv="refresh"' not in (out / "report.html").read_text()


def test_check_says_what_it_understood_and_writes_nothing(tmp_path):
    scenario = wards.scenario(tmp_path)
    printed = harness.fedsim("check", scenario, "--set", "nest.file=x", "--set",
                             "ward.warning=careful", cwd=tmp_path, ranks=3)
    for part in ("2024-07-01 00:00 to 2024-07-03 00:00", "ward_1, ward_2", "nest: it has a file"):
        assert printed.stdout.count(part) == 1
    assert printed.stderr.count("careful") == 1
    assert not (tmp_path / "out").exists()
    assert "fails_at" in harness.fedsim("check", scenario, "--set", "nest.fail_at=1",
                                        status=2).stderr


def test_the_manual_lists_every_command_and_option():
    manual = (harness.ROOT / "docs" / "commands.md").read_text()
    commands = re.findall(r"^  (\w+)  +[A-Z]", harness.fedsim("--help").stdout, re.MULTILINE)
    assert {"run", "resume", "check"} <= set(commands)
    for command in commands:
        assert f"| `{command} " in manual
        shown = harness.fedsim(command, "--help").stdout.split("Examples")[0]
        for option in re.findall(r"^ {6}(--[\w-]+)", shown, re.MULTILINE):
            assert f"| `{option}" in manual, f"{command} {option}"
