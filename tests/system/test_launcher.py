"""run_federation.sh and the command line."""

import signal
import subprocess
import time

import pytest
from harness import ENVIRONMENT, ROOT, SCENARIOS, execute, fedsim, run, summary

LAUNCHER = ROOT / "run_federation.sh"
PHOLD = SCENARIOS / "phold.yaml"


def test_more_ranks_than_cores_from_any_folder(tmp_path):
    (tmp_path / "my phold.yaml").write_text(PHOLD.read_text())
    execute([LAUNCHER, "-n", "6", "run", "my phold.yaml", "--until", "3", "--out", "my out"], cwd=tmp_path)
    assert summary(tmp_path / "my out")["ranks"] == 6


@pytest.mark.parametrize("words, message", [
    (["-n", "many"], "not a number of ranks"),
    (["-n", "3", "rn", PHOLD], 'did you mean "run"'),
    (["-n", "3", "run", PHOLD, "--untill", "3"], "did you mean --until"),
    (["-n", "1", "run", PHOLD, "--until"], "needs a value"),
    (["-n", "1", "run"], "usage: fedsim run SCENARIO"),
    (["-n", "3", "run", "absent.yaml"], "absent.yaml"),
])
def test_bad_usage_is_reported_once_with_status_2(words, message, tmp_path):
    errors = execute([LAUNCHER, *words], status=2, cwd=tmp_path).stderr
    assert message in errors and len(errors.splitlines()) == 1


def test_every_command_has_help_with_examples():
    overview = fedsim("--help").stdout.split("Examples:")[0]
    names = [line.split()[0] for line in overview.splitlines() if line.startswith("  ") and line[2] != " "]
    assert {"run", "replicate", "speedup", "fit", "calibrate", "resume", "check"} <= set(names)
    for name in names:
        assert f"fedsim {name} " in fedsim(name, "--help").stdout.split("Examples:")[1]


def test_ctrl_c_leaves_a_run_that_resumes_to_the_same_result(tmp_path):
    settings = ["--set", "phold.count=64", "--until", "60"]
    out = tmp_path / "out"
    # Paced, so that it lasts a minute unless it is stopped.
    line = [LAUNCHER, "-n", "2", "run", PHOLD, *settings, "--speed", "60", "--out", out]
    with subprocess.Popen(line, env=ENVIRONMENT, stdin=subprocess.DEVNULL,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        try:
            deadline = time.monotonic() + 40
            while not (out / "report.html").exists() and time.monotonic() < deadline:
                time.sleep(0.05)
        finally:
            process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    assert not summary(out)["finished"]
    fedsim("resume", out, "--speed", "0", "--quiet")
    assert summary(out)["digest"] == run(PHOLD, tmp_path / "whole", *settings)["digest"]
