"""Programs that join a run through rti.h."""

from harness import BUILD, SCENARIOS, command_line, execute, fedsim, tables

BYSTANDER = BUILD / "tests/federates/bystander"
MIRRORS = """
until: 1d
models:
  hospital:
    type: ed
    arrivals: {per_day: 72}
    steps: {care: {time: exp(1h)}}
    status: {every: 1h}
  mirror: {type: twin, form: mirror, feed: hospital, site: hospital, variables: [present]}
  bystander: {type: external}
"""


def run_beside(tmp_path, role, *options, status=0):
    (tmp_path / "s.yaml").write_text(MIRRORS)
    line = command_line("run", tmp_path / "s.yaml", "--out", tmp_path / "out", "--quiet", *options, ranks=2)
    return execute([*line, ":", "-n", "1", BYSTANDER, role], status=status, timeout=60)


def test_a_mirror_publishes_its_state_as_an_object(tmp_path):
    lines = run_beside(tmp_path, "watch").stdout.splitlines()
    assert lines.count("discovered mirror") == 1
    updates = int(lines[-1].split()[1])
    assert updates >= 23 and any(path.startswith("mirror/") for path in tables(tmp_path / "out"))


def test_the_ranks_pass_an_outsiders_points_and_decline_its_saves(tmp_path):
    assert run_beside(tmp_path, "meddle", "--checkpoint-every", "2h").stdout == "declined 23\n"


def test_a_model_that_fails_to_start_on_one_rank_ends_them_all(tmp_path):
    errors = fedsim("run", SCENARIOS / "examples/simpy/federation.yaml", "--set", "ward.command=[false]",
                    "--out", tmp_path, ranks=4, status=1, timeout=60).stderr
    assert errors.count('model "ward"') == 1


def test_other_fields_are_refused_at_joining(tmp_path):
    errors = run_beside(tmp_path, "disagree", status=2).stderr
    assert errors.count("federates disagree on interaction patient") == 1


def test_a_deadlock_is_reported_with_who_waits_for_whom(tmp_path):
    errors = run_beside(tmp_path, "stall", status=1).stderr
    assert errors.count("deadlock") == 1
    assert 'waits for "bystander" to pass time' in errors


def test_a_program_that_was_not_started_is_named(tmp_path):
    scenario = SCENARIOS / "examples/federate/ambulances.yaml"
    for ranks in (1, 2):
        errors = fedsim("run", scenario, "--out", tmp_path / str(ranks), ranks=ranks, status=2).stderr
        assert "ambulances" in errors and "was not started" in errors
