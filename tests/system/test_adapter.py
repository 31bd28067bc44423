"""The adapter: the SimPy example, the protocol, and programs that misbehave."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml

from harness import (ENVIRONMENT, SCENARIOS, assert_reproducible, command_line, fedsim, outcome,
                     run, summary)

EXAMPLE = SCENARIOS / "examples/simpy/federation.yaml"

# A program that acts every hour. Each test supplies `step`, which may replace the answer.
PROGRAM = """\
import json, os, signal, subprocess, sys, time
from pathlib import Path
Path("pid").write_text(str(os.getpid()))
kpis = {{}}
for line in sys.stdin:
    request = json.loads(line)
    kind, now = request["request"], request.get("time", 0)
    answer = {{"kpis": kpis}} if kind == "finish" else {{"next": now // 60 * 60 + 60}}
    {step}
    print(json.dumps(answer), flush=True)
"""


def write(folder, step, until="5h", **keys):
    (folder / "ward.py").write_text(PROGRAM.format(step="\n    ".join(step.splitlines())))
    ward = {"type": "adapter", "command": [sys.executable, "-S", "ward.py"],
            "links": [{"to": "centre", "lookahead": 60}, {"from": "centre", "lookahead": 60}],
            "sends": ["blood_order"], "receives": ["blood_delivery", "blood_note"], **keys}
    models = {"centre": {"type": "pti_centre", "donations_per_day": 50}, "ward": ward}
    (folder / "scenario.yaml").write_text(yaml.safe_dump({"until": until, "models": models}))
    return folder / "scenario.yaml"


def sending(rows, **changes):
    message = {"to": "centre", "interaction": "blood_order", "time": 60, "rows": rows, **changes}
    return f"if kind == 'start': answer['send'] = [{message!r}]"


def eventually(condition):
    for _ in range(6000):
        if condition():
            return True
        time.sleep(0.01)
    return False


def has_ended(pid_file):
    try:
        return Path(f"/proc/{pid_file.read_text()}/stat").read_text().rsplit(") ")[-1][0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def test_the_simpy_hospital_gives_one_result(tmp_path):
    kpis = assert_reproducible(EXAMPLE, tmp_path, "--until", "20d", checkpoint_every="7d",
                               layouts=((2, "ner"), (4, "timewarp")))["kpis"]
    ward, centre = kpis["ward"], kpis["centre"]
    assert ward["demand"] == pytest.approx(120, abs=40) and ward["fill_rate"] > 0.9
    assert ward["received"] == ward["transfused"] + ward["outdated"] + ward["in_stock"]
    assert centre["sent"] == ward["received"] + kpis["general"]["received"] + centre["in_transit"]


def test_rows_and_parameters_arrive_intact(tmp_path):
    step = sending([{"product": 2, "group": 3, "units": 4, "kind": 1, "travel": 100}]) + """
if kind == "start":
    assert request["parameters"] == {"beds": [3, 2.5], "open": True, "stay": "4h", "name": "Sé"}
    assert (request["name"], request["date"]) == ("ward", "2024-01-01T00:00")
for message in request.get("receive", []):
    kpis[message["interaction"]] = now
    kpis.update({"rows": len(message["rows"]), **kpis, **message["rows"][0]})"""
    parameters = {"beds": [3, 2.5], "open": True, "stay": "4h", "name": "Sé"}
    ward = run(write(tmp_path, step, parameters=parameters), tmp_path / "out")["kpis"]["ward"]
    assert ward["blood_delivery"] == ward["blood_note"] == 60 + 180  # picking and travel
    assert (ward["rows"], ward["sent"], ward["product"], ward["group"]) == (4, 4, 2, 3)
    assert ward["expires"] - ward["collected"] == 365 * 1440


def test_a_program_may_draw_on_a_hospitals_bank(tmp_path):
    need = {"patient": str(2**64 - 1), "units": 9, "product": 0, "group": 255}
    scenario = write(tmp_path, sending([need], to="bank", interaction="blood_request") + f"""
for message in request.get("receive", []):
    row = message["rows"][0]
    kpis.update(at=now, units=row["units"], group=row["group"], same=int(row["patient"] == "{2**64 - 1}"))""",
                     links=[{"to": "bank"}, {"from": "bank", "lookahead": 5}],
                     sends="blood_request", receives="blood_issued")
    bank = ("{type: hospital, supplier: unlimited, lead_time: 0, size: 0, groups: {B+: 1},"
            " base_stock: {O-: 4, A+: 20}}")
    scenario.write_text(scenario.read_text().replace("models:", f"models:\n  bank: {bank}"))
    kpis = run(scenario, tmp_path / "out")["kpis"]
    assert kpis["ward"] == {"at": 65, "units": 4, "group": 5, "same": 1}
    assert (kpis["bank"]["shortage"], kpis["bank"]["transfused"]) == (5, 9)


@pytest.mark.parametrize("step, said", [
    ("if now == 120: 1 / 0", "status 1 without answering. Its last words:\nTraceback"),
    ("if now == 120: os.kill(os.getpid(), signal.SIGKILL)", "killed by signal 9"),
    ("if now == 120: sys.exit()", "status 0 without answering, and said nothing"),
    ("if now == 120: print('Loading ward 7')", "said 'Loading ward 7': that is not JSON"),
    ("if now == 120: print(json.dumps(answer))", "said '{\"next\": "),
    ("while now == 120: print('x' * 99999, end='')", "longer than the limit"),
    ("if now == 120: answer = {'next': 7}", "in the past"),
    ("if now == 120: answer['sned'] = []", "sned"),
    ("kpis['beds'] = 'many'", "\"beds\" must be a number"),
    ("if kind == 'finish': print(json.dumps(answer)); sys.exit(3)", "3 after its last answer"),
    (sending([{"unit": 1}]), "no field \"unit\"; the fields are: units"),
    (sending([{"units": -1}]), "\"units\" must be a whole number"),
    (sending([{"units": 1.5}]), "\"units\" must be a whole number"),
    (sending([]), "at least one row"),
    (sending([{}], to="nobody"), "no link in the scenario leads to \"nobody\""),
    (sending([{}], interaction="blood_note"), "not under `sends`")])
def test_a_misbehaving_program_is_named(tmp_path, step, said):
    errors = fedsim("run", write(tmp_path, step), "--out", tmp_path / "out", status=1).stderr
    assert 'model "ward"' in errors and "ward.py`" in errors and said in errors
    assert has_ended(tmp_path / "pid")


@pytest.mark.parametrize("step, said", [
    (sending([{"units": 1}], time=30), "inside their lookahead"),
    (sending([{"units": 1, "group": 8}]), "ward sent a blood_order with group 8")])
def test_what_it_sends_is_checked(tmp_path, step, said):
    assert said in fedsim("run", write(tmp_path, step), "--out", tmp_path / "out", status=1).stderr


def test_a_crash_ends_every_rank_and_the_programs_children(tmp_path):
    scenario = write(tmp_path, "if now == 120: Path('child').write_text("
                               "str(subprocess.Popen(['sleep', '600']).pid)); sys.exit(4)")
    done = fedsim("run", scenario, "--out", tmp_path / "out", "--sync", "timewarp", ranks=3, status=1)
    assert done.stderr.count("ended with status 4") == 1
    assert eventually(lambda: has_ended(tmp_path / "child"))


def test_a_slow_and_noisy_program_is_waited_for(tmp_path):
    step = sending([{"units": 2}])
    run(write(tmp_path, step), tmp_path / "quick")
    slow = "\nif now == 120: print('.' * 200000, file=sys.stderr); time.sleep(0.7)"
    run(write(tmp_path, step + slow), tmp_path / "slow")
    assert outcome(tmp_path / "slow") == outcome(tmp_path / "quick")


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_a_signal_leaves_no_orphan(tmp_path, how):
    scenario = write(tmp_path, "if now == 120: Path('busy').touch(); time.sleep(%s)"
                     % (600 if how == signal.SIGKILL else 0.3), until="36500d")
    line = command_line("run", scenario, "--out", tmp_path / "out", "--quiet")
    with subprocess.Popen(line, env=ENVIRONMENT) as process:
        assert eventually((tmp_path / "busy").exists)
        if how == signal.SIGTERM:  # a scheduler signals every process of the job
            os.kill(int((tmp_path / "pid").read_text()), how)
        process.send_signal(how)
        process.wait(120)
    assert eventually(lambda: has_ended(tmp_path / "pid"))
    assert how == signal.SIGKILL or summary(tmp_path / "out")["ended"] == "stopped by SIGTERM"


@pytest.mark.parametrize("step, keys, said", [
    (sending([{"units": 1}]).replace("1}", "1, 'travel': os.getpid()}"), {}, "differently"),
    ("pass", {"resumable": False}, "`resumable` is false")])
def test_a_resume_that_cannot_be_exact_is_refused(tmp_path, step, keys, said):
    out = tmp_path / "out"
    run(write(tmp_path, step, **keys), out, "--checkpoint-every", "2h")
    (out / "summary.json").unlink()
    assert said in fedsim("resume", out, status=2).stderr


@pytest.mark.parametrize("keys, said", [
    ({"command": "python3 ward.py"}, "There is no shell"),
    ({"command": ["./ward.py"]}, "not executable"),
    ({"sends": ["blood_ordre"]}, "blood_ordre"),
    ({"links": [{"to": "centre", "from": "centre"}]}, "a link reads")])
def test_bad_settings_are_refused(tmp_path, keys, said):
    assert said in fedsim("check", write(tmp_path, "pass", **keys), status=2).stderr
