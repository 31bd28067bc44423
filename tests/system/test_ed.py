"""The ED model's rules, on patients whose every move can be worked out by hand."""

import random
from collections import Counter, defaultdict
from datetime import datetime, timedelta

import pytest
import yaml
from harness import (SCENARIOS, assert_reproducible, fedsim, read_csv, run, table_rows,
                     write_scenario)

START = datetime(2024, 1, 1)


def write(folder, models, until="1d", **keys):
    models = {name: {"type": "ed", **model} for name, model in models.items()}
    return write_scenario(folder, models, until=until, **keys)


def rows(out, table, model="ed"):
    return table_rows(out, model, table)


def replay(folder, visits, until="1d", **model):
    """Run (minute, acuity[, ambulance]) arrivals; return the KPIs and each one's (seen, left)."""
    lines = [f"{START + timedelta(minutes=minute)},{acuity},{int(bool(ambulance))}"
             for minute, acuity, *ambulance in visits]
    (folder / "log.csv").write_text("\n".join(["arrived,acuity,ambulance", *lines]) + "\n")
    model = {"acuity": [1] * 5, "arrivals": {"log": "log.csv"}, "record": {"visits": True}, **model}
    kpis = run(write(folder, {"ed": model}, until=until), folder / "out")["kpis"]["ed"]
    left = sorted(rows(folder / "out", "visits"), key=lambda visit: visit["patient"])
    return kpis, [(None if visit["outcome"] == 2 else visit["seen"], visit["left"]) for visit in left]


def test_triage_is_in_order_of_arrival_and_entry_by_acuity(tmp_path):
    _, times = replay(tmp_path, [(0, 5), (1, 4), (2, 1), (3, 4), (50, 2, "ambulance")],
                      ambulance_first="see", pools={"nurse": 1, "doctor": 1}, steps={
                          "triage": {"uses": "nurse", "order": "arrival", "time": 10, "next": "see"},
                          "see": {"uses": "doctor", "doctor": True, "time": 100}})
    assert [seen for seen, _ in times] == [10, 310, 110, 410, 210]


def test_staff_finish_their_task_and_a_shift_may_have_nobody(tmp_path):
    kpis, times = replay(tmp_path, [(50, 3), (55, 3), (56, 3)], until="4h",
                         pools={"doctor": {"00:00": 1, "01:00": 0, "03:00": 2}},
                         steps={"see": {"uses": "doctor", "time": 30}})
    assert times == [(50, 80), (180, 210), (180, 210)]
    assert kpis["utilisation_doctor"] == pytest.approx(90 / (60 + 20 + 120))


def test_a_weekly_roster_closes_at_the_weekend(tmp_path):
    saturday = 5 * 1440 + 600
    _, times = replay(tmp_path, [(10, 3), (saturday, 3)], until="8d",
                      pools={"doctor": {"Mon 08:00": 1, "Friday 18:00": 0}},
                      steps={"see": {"uses": "doctor", "time": 5}})
    assert [seen for seen, _ in times] == [480, 7 * 1440 + 480]


def test_a_carebox_is_held_through_boarding_and_then_cleaned(tmp_path):
    kpis, times = replay(tmp_path, [(0, 2), (1, 3)],
                         pools={"box": {"capacity": 1, "cleaning": 15}, "doctor": 5}, steps={
                             "see": {"takes": "box", "uses": "doctor", "time": 20,
                                     "next": {"board": [1, 1, 0, 0, 0]}},
                             "board": {"time": "4h", "admits": True}})
    assert times == [(0, 260), (275, 295)]
    assert (kpis["admissions"], kpis["boarding"], kpis["breaches"]) == (1, 240, 2)


def test_patients_wait_for_their_own_doctor_while_on_duty(tmp_path):
    steps = {"see": {"uses": "doctors", "time": [10, 10, 100, 5, 5], "next": {"test": [1, 0, 0, 0, 0]}},
             "test": {"time": 20, "next": "review"},
             "review": {"uses": "doctors", "time": 5}}
    visits = [(0, 1), (1, 2), (15, 3)]  # the third gets the first one's doctor
    for name in ("own", "any", "handed_over"):
        (tmp_path / name).mkdir()
    own = {"doctors": {"capacity": 2, "continuity": True}}
    assert replay(tmp_path / "own", visits, pools=own, steps=steps)[1][0] == (0, 120)
    assert replay(tmp_path / "any", visits, pools={"doctors": 2}, steps=steps)[1][0] == (0, 35)
    leaving = {"doctors": {"capacity": {"00:00": 2, "00:20": 1}, "continuity": True}}
    assert replay(tmp_path / "handed_over", [(0, 4), (1, 1)], pools=leaving, steps=steps)[1][1] == (1, 36)


def test_only_queueing_patients_leave_unseen(tmp_path):
    kpis, times = replay(tmp_path, [(0, 1), (1, 5), (2, 4)], patience=["never", 1, 1, 60, 5],
                         pools={"nurse": 9, "doctor": 1}, steps={
                             "triage": {"uses": "nurse", "time": 10, "next": "see"},
                             "see": {"uses": "doctor", "doctor": True, "time": 100}})
    assert times == [(10, 110), (None, 11), (None, 62)]
    assert (kpis["lwbs"], kpis["stay"], kpis["departures"]) == (2, 110, 3)


def test_work_slows_with_the_pace(tmp_path):
    _, times = replay(tmp_path, [(30, 3)],
                      steps={"stay": {"time": 100, "pace": [1, 0, 0.5] + [2] * 21}})
    assert times == [(30, pytest.approx(200))]


def test_hourly_counts_arrive_exactly(tmp_path):
    counts = [random.Random(hour).randrange(9) for hour in range(24)]
    lines = [f"01/01/2024 {hour:02}:00;{count}" for hour, count in enumerate(counts)]
    (tmp_path / "counts.csv").write_text("\n".join(["Time;Arrivals", *lines]), encoding="utf-16")
    model = {"arrivals": {"counts": "counts.csv"}, "steps": {"pass": {"time": 0}},
             "record": {"visits": True}}
    run(write(tmp_path, {"ed": model}), tmp_path / "out")
    hours = Counter(int(minute // 60) for minute in rows(tmp_path / "out", "visits")["arrived"])
    assert [hours[hour] for hour in range(24)] == counts
    (tmp_path / "counts.csv").write_text("\n".join(["Time;Arrivals", *lines, "01/01/2024 23:05;1"]))
    assert "counts.csv:26" in fedsim("check", tmp_path / "scenario.yaml", status=2).stderr


def test_its_own_visit_log_replays(tmp_path):
    short = ["--until", "9d", "--set", "warm_up=0", "--set", "ed.record.visits=true"]
    run(SCENARIOS / "sabadell.yaml", tmp_path / "first", *short)
    log = tmp_path / "first" / "visits.csv"
    kpis = run(SCENARIOS / "sabadell.yaml", tmp_path / "again", *short, "--seed", "9",
               "--set", f"ed.arrivals.log={log}")["kpis"]["ed"]
    visits = read_csv(log)
    assert kpis["ambulances"] == sum(visit["ambulance"] == "1" for visit in visits)
    for level in "12345":
        assert kpis[f"arrivals_acuity_{level}"] == sum(visit["acuity"] == level for visit in visits)


@pytest.mark.parametrize("initial, expected", [
    ("{present: 90, waiting: 15, on_stretcher: 55}", (90, 15, 55)),
    ("[{step: boarding, count: 6, acuity: 2, elapsed: 5h}, {step: triage, count: 4}]", (10, 4, 6))])
def test_it_can_start_with_patients_inside(tmp_path, initial, expected):
    kpis = run(SCENARIOS / "sabadell.yaml", tmp_path, "--until", "30d", "--set", "warm_up=0",
               "--set", "ed.arrivals=0", "--set", f"ed.initial={initial}",
               "--set", "ed.status={record: true, every: 10d}")["kpis"]["ed"]
    first = rows(tmp_path, "status")[0]
    assert (first["present"], first["on_stretcher"]) == (expected[0], expected[2])
    assert first["waiting"] <= expected[1]  # free doctors call some in at once
    assert (kpis["inside_at_start"], kpis["departures"], kpis["inside"]) == (expected[0], expected[0], 0)


def test_an_overloaded_department_is_saturated_and_can_stop(tmp_path):
    model = {"arrivals": 12, "pools": {"doctor": 1},
             "steps": {"see": {"uses": "doctor", "time": "exp(10)"}}}
    scenario = write(tmp_path, {"ed": model}, until="30d")
    done = fedsim("run", scenario, "--out", tmp_path / "long")
    assert "saturated" in done.stdout and "doctor" in done.stdout
    assert run(scenario, tmp_path / "short", "--until", "12h")["kpis"]["ed"]["saturated"] == 1
    stopped = run(scenario, tmp_path / "stop", "--set", "ed.saturation.stop=true")["kpis"]["ed"]
    assert (stopped["saturated"], stopped["inside"]) == (1, 290)
    assert rows(tmp_path / "stop", "saturation")["queued"].tolist() == [289]


def test_the_stay_histogram_holds_every_stay_after_the_warm_up(tmp_path):
    run(SCENARIOS / "sabadell.yaml", tmp_path, "--until", "12d",
        "--set", "ed.record={visits: true, stays: 1h, longest_stay: 10h}")
    expected = Counter((visit["acuity"], min((visit["left"] - visit["arrived"]) // 60, 10) * 60)
                       for visit in rows(tmp_path, "visits")
                       if visit["left"] >= 7 * 1440 and visit["outcome"] != 2)
    assert {(row["acuity"], row["from"]): row["count"] for row in rows(tmp_path, "stays")} == expected


def test_status_is_sent_on_change(tmp_path):
    replay(tmp_path, [(1, 3), (2, 3), (3, 3)], pools={"doctor": 1},
           steps={"see": {"uses": "doctor", "time": 10}},
           status={"on_change": 2, "record": True, "site": "North",
                   "variables": ["present", "longest_wait", "arrivals"]})
    assert [(row["time"][-2:], row["site"], row["present"], row["arrivals"])
            for row in read_csv(tmp_path / "out" / "status.csv")] == [
        ("00", "North", "0", "0"), ("02", "North", "2", "2"), ("31", "North", "0", "1")]


def random_department(chance):
    pools = {f"p{i}": {"capacity": {"03:00": chance.randint(1, 4), "15:00": chance.randint(0, 4)},
                       **chance.choice([{}, {"continuity": True}, {"cleaning": "exp(4)"}])}
             for i in range(3)}
    names = [f"s{i}" for i in range(4)]
    steps = {name: {"uses": chance.sample(sorted(pools), chance.randint(0, 2)),
                    "time": chance.choice([0, 5, "exp(9)", "weibull(2, 8)"]),
                    "next": {other: 0.3 for other in chance.sample(names, 2)},
                    **chance.choice([{}, {"takes": "bed"}, {"releases": "bed"}, {"doctor": True}])}
             for name in names}
    return {"arrivals": 5, "acuity": [1, 2, 3], "patience": "exp(90)", "steps": steps,
            "pools": {"bed": chance.randint(2, 6), **pools}, "initial": {"present": 3}}


def test_random_pathways_lose_nobody_and_share_no_server(tmp_path):
    for seed in range(6):
        model = random_department(random.Random(seed))
        scenario, out = write(tmp_path, {"ed": model}, until="3d"), tmp_path / str(seed)
        kpis = run(scenario, out, "--set", "ed.record.events=true")["kpis"]["ed"]
        assert kpis["inside_at_start"] + kpis["arrivals"] == kpis["departures"] + kpis["inside"]
        events = read_csv(out / "event_log.csv")
        tally = Counter(event["event"] for event in events)
        assert (tally["arrival"], tally["depart"]) == (kpis["arrivals"] + 3, kpis["departures"])
        assert tally["left_without_being_seen"] == kpis["lwbs"]
        serving = defaultdict(dict)
        for event in events:
            if event["event_type"].startswith("resource_use") and float(event["time"]) > 300:
                step = model["steps"][event["event"].split("_")[0]]
                members = serving[min(step["uses"], default="bed")]
                if event["event_type"] == "resource_use":
                    assert event["resource_id"] not in members
                    assert 1 <= int(event["resource_id"]) <= 6
                    members[event["resource_id"]] = event["entity_id"]
                else:
                    assert members.pop(event["resource_id"], None) in (None, event["entity_id"])
        assert serving


def test_a_twin_can_correct_any_pathway_and_try_actions_on_it(tmp_path):
    chance = random.Random(1)
    counts = [(chance.randrange(60), chance.randrange(70), chance.randrange(9)) for _ in range(24)]
    lines = [f"{START + timedelta(hours=hour)},{sum(row)},{row[0]},{row[1]}"
             for hour, row in enumerate(counts)]
    (tmp_path / "feed.csv").write_text("\n".join(["time,present,waiting,on_stretcher", *lines]) + "\n")
    sabadell = yaml.safe_load((SCENARIOS / "sabadell.yaml").read_text())["models"]["ed"]
    actions = {"close": {"pools": {"doctors_b": {"capacity": 0}}},
               "divert": {"diversion": {"when": {"present": 1}}}}
    twin = {"type": "twin", "feed": "feed", "suspect": "use", "replications": 5, "model": sabadell,
            "actions": actions}
    run(write(tmp_path, {"feed": {"type": "das", "trace": "feed.csv"}, "twin": twin}), tmp_path / "out")
    seen = rows(tmp_path / "out", "observations", "twin")
    assert len(seen) == 72
    assert seen["estimate"].tolist() == seen["measured"].tolist()
    tried = rows(tmp_path / "out", "actions", "twin")
    assert tried[tried["action"] == b"close"]["change"].min() > 0
    assert tried[tried["action"] == b"divert"]["sent_away"].min() > 0


def network(folder):
    def department(doctors, others):
        return {"arrivals": {"hourly": 6, "ambulance": 0.5}, "acuity": [1, 4, 5],
                "patience": "exp(5h)", "pools": {"doctors": {"capacity": doctors, "continuity": True}},
                "diversion": {"to": others, "travel": 20, "when": {"waiting": 4}, "until": 0.5},
                "blood_bank": "bank", "status": {"every": "exp(2h)", "record": True},
                "record": {"visits": True, "stays": 30},
                "steps": {"see": {"uses": "doctors", "time": "exp(20)", "next": {"see": 0.2},
                                  "blood": {"chance": [0.3, 0, 0]}}}}

    models = {"north": department(2, ["south", "east"]), "south": department(3, "north"),
              "east": department(5, "north"), "clinic": {"steps": {"visit": {"time": 10}}},
              "bank": {"type": "hospital", "supplier": "unlimited"}}
    models["east"]["steps"]["see"]["send_to"] = "clinic"
    return write(folder, models, until="4d")


def test_a_network_diverts_ambulances_and_is_reproducible(tmp_path):
    kpis = assert_reproducible(network(tmp_path), tmp_path, checkpoint_every="1d")["kpis"]
    departments = [kpis[name] for name in ("north", "south", "east")]
    on_the_road = sum(ed["diverted"] - ed["transfers_in"] for ed in departments)
    assert 0 <= on_the_road <= 3
    assert kpis["north"]["diverted"] > 20
    assert kpis["east"]["transfers_in"] > 0  # only while south, the first choice, diverts too
    assert 0 <= kpis["east"]["departures"] - kpis["east"]["lwbs"] - kpis["clinic"]["arrivals"] <= 5
    assert 0 < kpis["north"]["blood_units_issued"] <= kpis["north"]["blood_units_requested"]


@pytest.mark.parametrize("change, message", [
    ("steps.triage.uses=triag", "triage"),
    ("steps.triage.next={examinaton: 1}", "examination"),
    ("steps.examination.next={treatment: 0.7, triage: 0.7}", "sum to 1.4"),
    ("steps.treatment.next=treatment", "hardly ever leave"),
    ("steps.triage.time=[1, 2, 3]", "2 level"),
    ("steps.triage.time=exp(-3)", "not a number"),
    ("steps.triage.takes=triage", "taken already"),
    ("steps.triage.pace=0", "nobody would finish"),
    ("pools.triag=2", "did you mean 'triage'"),
    ("pools.porters=2", "the others are triage, registration"),
    ("steps.examinaton.time=3", "did you mean 'examination'"),
    ("pools.triage=-1", "triage"),
    ("pools.triage={noon: 2}", "06:30"),
    ("pools.triage={capacity: 65, continuity: true}", "at most 64"),
    ("arrivals.scale=1e9", "past the limit"),
    ("arrivals={per_dya: 100}", "per_day"),
    ("acuity=[0, 0]", "above 0"),
    ("initial=[{step: stabilisation, acuity: non_trauma}]", "no route"),
    ("initial={present: 5, waiting: 9}", "includes the other counts"),
    ("diversion.travel=5", "needs a limit"),
    ("status.every=0", "a second or more")])
def test_mistakes_are_refused_with_a_remedy(change, message):
    done = fedsim("check", SCENARIOS / "reference" / "treatment_centre.yaml",
                  "--set", f"ed.{change}", status=2)
    assert message in done.stderr
