"""Activity diagrams against closed forms, and their ports, settings and report."""

import math
import random
import shutil
import xml.etree.ElementTree as ElementTree

import h5py
import numpy as np
import pytest
import yaml
from harness import ROOT, SCENARIOS, assert_reproducible, execute, fedsim, run, summary
from pytest import approx


def write(folder, body, name="path"):
    file = folder / f"{name}.puml"
    file.write_text(f"@startuml\n{body}\n@enduml\n", encoding="utf-8")
    return file


def simulate(folder, body, *arguments, until="100d"):
    """The KPIs of a diagram, which must account for every patient."""
    options = ("--until", until, "--overwrite", *arguments)
    kpis = run(write(folder, body), folder / "out", *options)["kpis"]["path"]
    assert kpis["inside_at_start"] + kpis["started"] == (
        kpis["completed"] + kpis["lost"] + kpis["inside"])
    return kpis


def scenario(folder, until, **models):
    file = folder / "scenario.yaml"
    file.write_text(yaml.safe_dump({"until": until, "models": models}))
    return file


def erlang_c_wait(servers, rate, mean):
    load = rate * mean
    tail = load**servers / math.factorial(servers) / (1 - load / servers)
    waiting = tail / (sum(load**n / math.factorial(n) for n in range(servers)) + tail)
    return waiting * mean / (servers - load)


# ---- Closed forms ----


def test_a_diagram_runs_without_a_scenario(tmp_path):
    kpis = simulate(tmp_path, """
        '@sim arrivals exp(6)
        '@sim resource Nurse 2
        |Nurse|
        start
        :Triage [time=exp(3)];
        if (Trauma?) then (yes [p=0.12])
          :Stabilise [time=lognormal(45, 10)];
        else (no)
          :Examine [time=5];
        endif
        stop""", "--set", "path.resources.Nurse=40")
    assert kpis["started"] == kpis["visits.Triage"] == approx(24000, rel=0.03)
    assert kpis["visits.Stabilise"] / kpis["started"] == approx(0.12, abs=0.008)
    assert kpis["mean_time"] == approx(3 + 0.12 * 45 + 0.88 * 5, rel=0.03)
    assert kpis["utilisation.Nurse"] == approx(12.8 / 6 / 40, rel=0.04)


def test_defaults_are_equal_chances_and_are_said(tmp_path):
    file = write(tmp_path, "start\nswitch (q)\ncase (a)\n:A;\ncase (b)\n:B;\ncase (c)\n:C;\n"
                           "endswitch\nstop")
    said = fedsim("run", file, "--until", "100d", "--out", tmp_path / "out")
    for assumption in ("equal chances", "exp(10)", "exp(1)"):
        assert assumption in said.stdout + said.stderr
        assert assumption in (tmp_path / "out/report.html").read_text()
    kpis = summary(tmp_path / "out")["kpis"]["path"]
    assert [kpis[f"visits.{name}"] for name in "ABC"] == approx([4800] * 3, rel=0.06)
    assert kpis["mean_time"] == approx(1, rel=0.04)


def test_loop_visits_are_geometric(tmp_path):
    kpis = simulate(tmp_path, """
        '@sim arrivals exp(4)
        '@sim time 1
        while (More?) is (yes [p=0.6])
          :While;
        endwhile
        repeat
          :Repeat;
          if (Leave?) then (yes [p=0.2])
            :Broke;
            break
          endif
          backward :Back;
        repeat while (Again?) is (yes [p=0.75])""")
    rounds = 1 / (1 - 0.8 * 0.75)
    expected = {"While": 1.5, "Repeat": rounds, "Broke": 0.2 * rounds, "Back": rounds - 1}
    for name, visits in expected.items():
        assert kpis[f"visits.{name}"] / kpis["started"] == approx(visits, rel=0.03), name
    assert kpis["mean_time"] == approx(sum(expected.values()), rel=0.02)


@pytest.mark.parametrize("ending, expected", [
    ("end fork\nstop", 10 + 20 - 1 / (1 / 10 + 1 / 20)),  # the later of the two
    ("end merge\nend", 10 + 20 - 1 / (1 / 10 + 1 / 20)),
    ("end merge\nstop", 1 / (1 / 10 + 1 / 20)),  # the first ends the activity
])
def test_fork_times(tmp_path, ending, expected):
    """With many patients inside, a join that mixed them up would give a shorter time."""
    kpis = simulate(tmp_path, "'@sim arrivals exp(1)\nfork\n:A [time=exp(10)];\nfork again\n"
                              f":B [time=exp(20)];\n{ending}", until="20d")
    assert kpis["mean_time"] == approx(expected, rel=0.025)


def test_a_wide_fork_takes_the_harmonic_number(tmp_path):
    branches = "\nfork again\n".join([":Test [time=exp(10)];"] * 70)
    kpis = simulate(tmp_path, f"fork\n{branches}\nend fork", until="7d")
    assert kpis["mean_time"] == approx(10 * sum(1 / n for n in range(1, 71)), rel=0.035)
    assert kpis["cleared"] == 0


def test_queue_waits(tmp_path):
    """A line of M/M/2, M/M/1 and M/D/1 queues; by Burke's theorem each has Poisson arrivals."""
    kpis = simulate(tmp_path, """
        '@sim arrivals exp(5)
        '@sim resource Senior nurse 2
        |Senior nurse|
        :Triage [time=exp(6)];
        if (Admit? [time=exp(2.5)]) then
        endif
        |Desk|
        :Register [time=3, servers=1];""", until="500d")
    assert kpis["wait.Triage"] == approx(erlang_c_wait(2, 0.2, 6), rel=0.06)
    assert kpis["wait.Admit?"] == approx(erlang_c_wait(1, 0.2, 2.5), rel=0.05)
    assert kpis["wait.Register"] == approx(0.6 * 3 / (2 * 0.4), rel=0.04)
    assert kpis["queue.Senior nurse"] == approx(0.2 * kpis["wait.Triage"], rel=0.02)


def test_actions_in_one_lane_share_its_queue(tmp_path):
    """M/G/1 with two classes: both wait as Pollaczek and Khinchine say."""
    kpis = simulate(tmp_path, """
        '@sim arrivals exp(10)
        '@sim resource Doctor 1
        |Doctor|
        if (Long?) then ([p=0.2])
          :Long [time=17];
        else
          :Short [time=2];
        endif""", until="700d")
    wait = 0.1 * (0.2 * 17**2 + 0.8 * 2**2) / (2 * (1 - 0.5))
    assert [kpis["wait.Long"], kpis["wait.Short"]] == approx([wait, wait], rel=0.06)


def test_a_busy_select_may_lose_its_inputs(tmp_path):
    """Erlang's loss formula for the paper's SELECT, and M/M/1/3 for a bounded queue."""
    kpis = simulate(tmp_path, "'@sim arrivals exp(4)\n'@sim busy lose\n"
                              "if (Assess [time=6]) then\nendif")
    assert kpis["lost.Assess"] == kpis["lost"] == approx(0.6 * kpis["started"], rel=0.015)
    kpis = simulate(tmp_path, "'@sim arrivals exp(4)\n:Scan [time=exp(4), servers=1, queue=2];")
    assert kpis["lost"] / kpis["started"] == approx(1 / 4, abs=0.012)


def test_simultaneous_events(tmp_path):
    """A server freed as the next patient comes is free; two flows at once make one bag."""
    body = "'@sim arrivals 5\n:Scan [time=5, servers=1, busy=lose];\nfork\nfork again\nend merge\n"
    kpis = simulate(tmp_path, body + "if (One? [busy=lose]) then\nendif", until="501")
    assert (kpis["started"], kpis["lost.Scan"], kpis["lost.One?"]) == (100, 0, 99)
    kpis = simulate(tmp_path, body + "if (One? [time=1]) then\nendif", until="504")
    assert (kpis["completed"], kpis["mean_time"], kpis["wait.One?"]) == (99, 7, 0.5)


# ---- Joins that cannot complete ----


def test_a_stranded_flow_is_cleared_and_counted(tmp_path):
    kpis = simulate(tmp_path, """
        fork
          :Sample [time=1];
        fork again
          if (Consents?) then ([p=0.7])
          else
            :Refuses [time=2];
            kill
          endif
        end fork
        :Analyse [time=0];""")
    assert kpis["cleared"] == kpis["lost"] == approx(kpis["visits.Refuses"], abs=2)
    assert kpis["completed"] == kpis["visits.Analyse"] == approx(0.7 * kpis["started"], rel=0.025)
    assert kpis["inside"] < 5


def test_flows_left_over_from_one_round_miss_the_next(tmp_path):
    kpis = simulate(tmp_path, """
        '@sim join J
        '@sim time exp(3)
        repeat
          :Round;
          fork
            if (Left?) then
              (J)
              detach
            endif
            end
          fork again
            if (Right?) then
              (J)
              detach
            endif
            end
          fork again
            :Pause;
          end fork
        repeat while (Again?) is ([p=0.8])
        end
        (J)
        :Both;""", until="30d")
    assert kpis["visits.Both"] / kpis["visits.Round"] == approx(1 / 4, abs=0.012)
    assert kpis["cleared"] / kpis["visits.Round"] == approx(1 / 2, abs=0.015)


def test_both_forms_of_the_intake_give_the_four_outcomes(tmp_path):
    shares = {"Both": 0.12, "Food only": 0.28, "Physician only": 0.18, "Neither": 0.42}
    found = {}
    for form in ("parallel", "sequential"):
        kpis = found[form] = run(SCENARIOS / f"intake_{form}.yaml", tmp_path / form, "--until",
                                 "700d")["kpis"]["intake"]
        for outcome, share in shares.items():
            assert kpis[f"visits.{outcome}"] / kpis["completed"] == approx(share, abs=0.013)
        assert kpis["started.self"] / kpis["started"] == approx(0.5, abs=0.013)
        assert kpis["lost"] / kpis["started"] == approx(0.2, abs=0.01)
        assert kpis["inside"] < 25
    assert found["parallel"]["cleared"] == approx(2 * found["parallel"]["completed"], abs=30)
    assert found["sequential"]["cleared"] == 0
    assert found["parallel"]["mean_time"] < found["sequential"]["mean_time"] - 10


def test_sub_activities_nest(tmp_path):
    depth = 200
    opening = "".join(f"partition P{level} {{\n:Step [time=1];\n" for level in range(depth))
    kpis = simulate(tmp_path, "'@sim arrivals 300\n" + opening + "}\n" * depth, until="3250")
    assert (kpis["completed"], kpis["mean_time"], kpis["visits.Step"]) == (10, depth, 10 * depth)
    assert kpis["entered.P0"] == kpis[f"entered.P{depth - 1}"] == 10


def random_block(luck, depth):
    """Any nesting of the syntax, with flows that end, are lost or queue inside it."""
    def inner():
        return "\n".join(random_block(luck, depth - 1) for _ in range(luck.randint(1, 2)))

    if depth == 0:
        extra = luck.choice(["", ", uses=Staff", ", servers=1, queue=1"])
        return f":Step [time={luck.choice(['0', '1', 'exp(1)'])}{extra}];"
    return luck.choice([
        lambda: f"if (q) then\n{inner()}\nelse\n{inner()}\nendif",
        lambda: f"if (q) then ([p=0.2])\n{inner()}\n{luck.choice(['stop', 'end', 'kill'])}\nendif",
        lambda: f"fork\n{inner()}\nfork again\n{inner()}\nend fork",
        lambda: f"fork\n{inner()}\nfork again\nend merge" if depth == 1 else inner(),
        lambda: f"while (q) is ([p=0.2])\n{inner()}\nendwhile",
        lambda: f"repeat\n{inner()}\nif (b) then\nbreak\nendif\nrepeat while (q) is ([p=0.3])",
        lambda: f"partition P {{\n{inner()}\n}}"])()


def test_nobody_is_left_behind_in_any_diagram(tmp_path):
    """Patients come for an hour. A flow or a unit of staff that leaked would keep one inside."""
    luck, models = random.Random(3), {}
    for number in range(60):
        file = write(tmp_path, "'@sim resource Staff 3\n" + random_block(luck, 4), f"d{number}")
        models[file.stem] = {"type": "activity", "file": file.name, "arrivals": [40] + [0] * 167}
    found = run(scenario(tmp_path, "6d", **models), tmp_path / "out", "--check-rollback")["kpis"]
    for name, kpis in found.items():
        assert kpis["inside"] == 0 < kpis["started"] == kpis["completed"] + kpis["lost"], name
    assert sum(kpis["cleared"] > 0 for kpis in found.values()) > 15


# ---- Compare ----

ARMS = """
    '@sim arrivals 60
    if (Randomise) then (old [p=0.6])
      :Old [time=exp(10)];
    else (new)
      :New [time=uniform(5, 9)];
    endif
    if (Moves away?) then ([p=0])
      kill
    endif
"""


def test_compare_gives_welchs_interval(tmp_path):
    kpis = simulate(tmp_path, ARMS + ":Compare;", "--set", "path.record=true")
    with h5py.File(tmp_path / "out/results.h5") as file:
        rows = file["models/path/patients"][()]
    old, new = ((rows["left"] - rows["arrived"])[rows["arm"] == arm] for arm in (1, 2))
    assert (kpis["arm.old.patients"], kpis["arm.new.patients"]) == (len(old), len(new))
    assert kpis["difference.new.time"] == approx(new.mean() - old.mean())
    error = np.sqrt(old.var(ddof=1) / len(old) + new.var(ddof=1) / len(new))
    assert kpis["difference_half_width.new.time"] == approx(1.9616 * error, rel=2e-4)


def test_the_interval_covers_the_true_difference(tmp_path):
    trials = {"type": "activity", "file": write(tmp_path, ARMS + ":Compare;").name, "count": 400}
    found = run(scenario(tmp_path, "5d", trial=trials), tmp_path / "out")["kpis"].values()
    covered = [abs(k["difference.new.time"] + 3) < k["difference_half_width.new.time"]
               for k in found]
    assert 0.91 < np.mean(covered) < 0.98


def test_the_trial_matches_its_expected_values(tmp_path):
    kpis = run(SCENARIOS / "trial.yaml", tmp_path, "--until", "4000d")["kpis"]["trial"]
    sessions = 1 / 0.7 + 1 / 0.65 + 1 / 0.8
    assert kpis["difference.Test Intervention.cost"] == approx(45 * sessions - 15 * 4, abs=3)
    assert kpis["difference.Test Intervention.retained"] == approx(0.05, abs=0.02)
    assert kpis["entered.Stage 3"] / kpis["entered.Stage 1"] == approx(0.85, abs=0.015)


# ---- Settings, ports and the promise ----


def test_settings_change_the_diagram(tmp_path):
    body = ("'@sim arrivals 10\n|Desk|\nif (Go?) then\n:A [time=1];\nelse\n:B [time=2];\nendif")
    changes = ["arrivals=2", "times.A=3", "chances.Go?=[1]", "resources.Desk=1"]
    kpis = simulate(tmp_path, body, *(f"--set=path.{change}" for change in changes), until="21")
    assert (kpis["started"], kpis["visits.A"], kpis["completed"]) == (10, 10, 6)
    mornings = "{hourly: %s}" % ([0] * 8 + [30] + [0] * 15)
    kpis = simulate(tmp_path, body, f"--set=path.arrivals={mornings}", "--set=warm_up=50d")
    assert kpis["started"] == approx(1500, rel=0.1)
    refusal = fedsim("run", tmp_path / "path.puml", "--until", "1d", "--out", tmp_path / "no",
                     "--set", "path.resources.Desc=2", status=2)
    assert "Desc" in refusal.stderr and "Desk" in refusal.stderr


def test_a_feed_drives_arrivals(tmp_path):
    (tmp_path / "calls.csv").write_text(
        "time,site,arrivals\n2024-01-01 00:00,A,4\n2024-01-01 00:00,B,9\n2024-01-01 02:00,A,3\n")
    write(tmp_path, ":Call [time=0];")
    fed = {site: {"type": "activity", "file": "path.puml", "record": True,
                  "arrivals": {"feed": "feed", "site": site, "over": "30min"}} for site in "AC"}
    file = scenario(tmp_path, "1d", feed={"type": "das", "trace": "calls.csv"}, **fed)
    assert 'C got no "arrivals"' in fedsim("run", file, "--out", tmp_path / "out").stdout
    with h5py.File(tmp_path / "out/results.h5") as results:
        assert list(results["models/A/patients"]["arrived"] // 30) == [0] * 4 + [4] * 3


def test_replicate_takes_a_diagram(tmp_path):
    file = write(tmp_path, "'@sim arrivals exp(5)\n:A [time=exp(4)];")
    fedsim("replicate", file, "--until", "5d", "--replications", 20, "--out", tmp_path / "out")
    time = summary(tmp_path / "out")["kpis"]["path"]["mean_time"]
    assert 0 < time["half_width"] < 0.1 and abs(time["mean"] - 4) < 2 * time["half_width"]


@pytest.mark.parametrize("encoding, line_end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                                ("cp1252", "\r")])
def test_encodings(tmp_path, encoding, line_end):
    text = "@startuml\n'@sim arrivals 10\n:Accueil dédié [time=2];\n@enduml\n"
    (tmp_path / "d.puml").write_bytes(text.replace("\n", line_end).encode(encoding))
    kpis = run(tmp_path / "d.puml", tmp_path / "out", "--until", "105")["kpis"]["d"]
    assert kpis["visits.Accueil dédié"] == 10


@pytest.mark.parametrize("body, message", [
    ("start\n:A;\nAlice -> Bob\nstop", "path.puml:4: "),
    ("repeat\nfork\nfork again\nend merge\n:A;\nrepeat while (q) is ([p=0.99])", "1000 flows"),
])
def test_bad_diagrams_end_with_status_2(tmp_path, body, message):
    refusal = fedsim("run", write(tmp_path, body), "--until", "1d", "--out", tmp_path / "out",
                     status=2)
    assert refusal.stderr.count(message) == 1


def test_diagrams_couple_through_ports_reproducibly(tmp_path):
    write(tmp_path, """
        '@sim arrivals 30
        fork
          :Transfuse [blood=2, time=10];
        fork again
          :Scan [time=exp(20), servers=1];
        end fork
        if (Refer?) then ([p=0.3])
          :Refer [send=clinic];
        endif""", "first")
    write(tmp_path, "'@sim arrivals none\nstart\n-> own;\nstop\nstart\n-> sent;\n"
                    ":See [time=30, servers=2];\nstop", "second")
    second = {"type": "activity", "file": "second.puml", "enter_at": "sent"}
    file = scenario(tmp_path, "3d", clinic=second, home=second,
                    bank={"type": "hospital", "supplier": "unlimited", "size": 10},
                    first={"type": "activity", "file": "first.puml", "blood_bank": "bank",
                           "send_to": {"clinic": "clinic", "completed": "home"}, "send_delay": 0})
    kpis = assert_reproducible(file, tmp_path, checkpoint_every="2d")["kpis"]
    first = kpis["first"]
    assert kpis["clinic"]["visits.See"] == first["sent.clinic"] == first["visits.Refer"] > 25
    assert kpis["home"]["received"] == first["completed"]
    assert first["blood_wait"] == 7
    assert 0 < first["blood_units_issued"] <= first["blood_units_requested"] == 2 * first["started"]


def test_a_checkpoint_does_not_fit_a_changed_diagram(tmp_path):
    simulate(tmp_path, ":A;", "--checkpoint-every", "1d", until="2d")
    write(tmp_path, ":A;\n:B;")
    refusal = fedsim("resume", tmp_path / "out", "--until", "3d", status=2)
    assert "changed" in refusal.stderr


@pytest.mark.parametrize("width, depth", [(10, 10), (1, 1), (7, 300), (60, 2)])
def test_devstone_transition_counts(tmp_path, width, depth):
    models = {shape: {"type": "devstone", "shape": shape, "width": width, "depth": depth}
              for shape in ("LI", "HI")}
    kpis = run(scenario(tmp_path, 1, **models), tmp_path / "out")["kpis"]
    for shape, each_level in (("LI", width - 1), ("HI", width * (width - 1) // 2)):
        expected = each_level * (depth - 1) + 1
        assert kpis[shape]["internal_transitions"] == expected
        assert kpis[shape]["external_transitions"] == expected


# ---- Pictures ----


def test_the_report_draws_the_diagram_with_its_counts(tmp_path):
    kpis = simulate(tmp_path, "'@sim arrivals 10\n:<script> & co [time=25, servers=1, queue=1];",
                    until="10d")
    page = (tmp_path / "out/report.html").read_text()
    start = page.index('<svg class="diagram"')
    picture = ElementTree.fromstring(page[start:page.index("</svg>", start) + 6])
    words = [text.text for text in picture.iter("text")]
    assert {"<script> & co", "1,439 visits", f"{kpis['lost']:.0f} lost"} <= set(words)
    assert any(word.startswith("wait ") for word in words)


def test_every_shipped_diagram_renders_in_plantuml(tmp_path):
    if not shutil.which("plantuml"):
        pytest.skip("plantuml is not installed")
    files = sorted(SCENARIOS.rglob("*.puml"))
    guide = (ROOT / "docs/diagrams.md").read_text().split("```plantuml\n")[1:]
    for number, block in enumerate(guide):
        files.append(tmp_path / f"guide_{number}.puml")
        files[-1].write_text(block.split("```")[0])
        fedsim("check", files[-1], "--until", "1d")
    execute(["plantuml", "-tsvg", "-o", tmp_path, *files],
            env={"JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"})
    assert len(list(tmp_path.glob("*.svg"))) == len(files) >= 4
