"""What a replayed feed publishes."""

import csv
import random
from datetime import datetime
from pathlib import Path

import pytest
from feeds import END, LATE, OUTAGE, SUSPECT, heard, listener, stamp, write_scenario
from harness import assert_reproducible, run, shared, table_rows


def replay(folder, traces, site="", **options):
    """Replays each of {name: (text, settings)} in one run. Returns the readings, and the KPIs."""
    models = {}
    for name, (text, settings) in traces.items():
        (folder / f"{name}.csv").write_text(text)
        models[name] = {"type": "das", "trace": f"{name}.csv", **settings}
        models[f"{name}_heard"] = listener(name, site)
    result = run(write_scenario(folder, models, **options), folder / "out")
    return {name: heard(folder / "out", f"{name}_heard") for name in traces}, result["kpis"]


def series(pairs):
    return "time,present\n" + "".join(f"{stamp(hour)},{value}\n" for hour, value in pairs)


def hours(readings, flags):
    return [reading.time / 60 for reading in readings if reading.flags == flags]


def test_outages_move_time_on_or_pause(tmp_path):
    text = series((hour, 5) for hour in (0, 1, 2, 3, 5, 6, 7, 12, 13))
    got, kpis = replay(tmp_path, {"plain": (text, {}), "paused": (text, {"outage": "pause"}),
                                  "hasty": (text, {"outage_after": "90min"})})
    assert hours(got["plain"], 0) == [0, 1, 2, 3, 5, 6, 7, 12, 13]
    assert hours(got["plain"], OUTAGE) == [9, 10, 11]
    assert hours(got["hasty"], OUTAGE) == [4.5, 8.5, 9.5, 10.5, 11.5]
    assert hours(got["paused"], OUTAGE) == [] and kpis["paused"]["outages"] == 1
    assert got["plain"][-1][:4] == (13 * 60, "", None, END)
    assert kpis["plain"] == {"updates": 9, "suspect_values": 0, "outages": 1, "outage_updates": 3}
    events = table_rows(tmp_path / "out", "plain", "feed_events")
    assert list(zip(events["time"] / 60, events["kind"])) == [(9, b"outage"), (12, b"recovered")]


def test_irregular_times_are_no_outage_and_long_outages_thin_out(tmp_path):
    chance, times = random.Random(3), [0]
    for _ in range(1000):
        times.append(times[-1] + 1 / 60 + round(chance.expovariate(1 / 30)) / 60)
    got, kpis = replay(tmp_path, {
        "poisson": (series((time + 1e-6, 5) for time in times), {}),
        "gap": (series((hour, 5) for hour in (0, 1, 2, 3, 8000)), {})}, until="365d")
    assert kpis["poisson"]["updates"] == 1001 and kpis["poisson"]["outages"] < 30
    assert 100 < len(hours(got["gap"], OUTAGE)) < 500


def test_implausible_values_are_flagged_and_passed_on(tmp_path):
    usual = [108, 112, 109, 113, 110, 106, 111, 108, 112, 110]
    values = usual + [1, 1, 111, 1100, -3, 109, 135] + [10] * 30
    got, _ = replay(tmp_path, {"plain": (series(enumerate(values)), {}), "bounded": (
        series(enumerate(usual)), {"plausible": {"present": [107, 112]}})})
    assert [reading.value for reading in got["plain"][:-1]] == values
    assert hours(got["plain"], SUSPECT) == [10, 11, 13, 14, *range(17, 17 + 24)]
    assert hours(got["bounded"], SUSPECT) == [3, 5]


def test_history_comes_first_and_late(tmp_path):
    text = series((hour, 9 + hour) for hour in range(-5, 2))
    got, kpis = replay(tmp_path, {"feed": (text, {"history": "2h"})})
    assert [(r.time, r.measured, r.value, r.flags) for r in got["feed"][:-1]] == [
        (0, -120, 7, LATE), (0, -60, 8, LATE), (0, 0, 9, 0), (60, 60, 10, 0)]
    assert kpis["feed"]["updates"] == 2


def test_clocks_going_back(tmp_path):
    text = "time,present\n" + "".join(f"2024-11-03T0{time},{i}\n" for i, time in enumerate(
        ("0:00-04:00", "1:00-04:00", "1:00-05:00", "2:00-05:00")))
    got, _ = replay(tmp_path, {"wall": (text, {}), "fixed": (text, {"time_zone": "-04:00"})},
                    start=datetime(2024, 11, 3))
    assert [(r.time, r.value) for r in got["wall"][:-1]] == [(0, 0), (60, 1), (120, 3)]
    assert [(r.time, r.value) for r in got["fixed"][:-1]] == [(0, 0), (60, 1), (120, 2), (180, 3)]


@pytest.mark.skipif(not Path("/usr/share/zoneinfo/America/Toronto").exists(), reason="no tzdata")
def test_clocks_going_forward(tmp_path):
    utc = [f"{minute // 60:02}:{minute % 60:02}Z" for minute in range(300, 480, 15)]
    local = [minute for minute in range(0, 240, 15) if minute // 60 != 2]
    zone = {"time_zone": "America/Toronto"}
    text = "time,present\n" + "".join(f"2024-03-10T{m // 60:02}:{m % 60:02},1\n" for m in local)
    got, kpis = replay(tmp_path, {
        "unaware": (text, {}), "aware": (text, zone),
        "utc": ("time,present\n" + "".join(f"2024-03-10T{time},1\n" for time in utc), zone),
    }, start=datetime(2024, 3, 10))
    assert (kpis["unaware"]["outages"], kpis["aware"]["outages"]) == (1, 0)
    assert [reading.time for reading in got["utc"][:-1]] == local and got["utc"] == got["aware"]


def rough_rows(seed):
    """Two sites, with gaps and wrong values."""
    chance = random.Random(seed)
    return [(hour, f"{stamp(hour)},{site},{chance.choices([100 + hour % 7, 1], [9, 1])[0]}\n")
            for hour in range(90) for site in "AB"
            if site == "B" or hour % 20 < chance.randint(9, 22)]


def test_cutting_a_trace_changes_nothing_earlier(tmp_path):
    lines, cuts = rough_rows(4), (1, 5, 17, 18, 39, 58, 77, 90)
    got, kpis = replay(tmp_path, {f"cut{cut}": ("time,site,present\n" + "".join(
        line for hour, line in lines if hour <= cut), {}) for cut in cuts}, site="A")
    assert kpis["cut90"]["outages"] > 2 and kpis["cut90"]["suspect_values"] > 2
    for cut in cuts[:-1]:
        assert got[f"cut{cut}"][:-1] == [r for r in got["cut90"] if r.time <= cut * 60]


def test_replay_is_reproducible(tmp_path):
    (tmp_path / "in.csv").write_text("time,site,present\n" + "".join(r for _, r in rough_rows(5)))
    scenario = write_scenario(tmp_path, {"feed": {"type": "das", "trace": "in.csv"},
                                         "a": listener("feed", "A"), "b": listener("feed", "B")})
    assert_reproducible(scenario, tmp_path, checkpoint_every="1d")


def test_a_folder_of_snapshots_with_quebec_headings(tmp_path):
    """Invented figures. The second snapshot was taken at 23:00, and published after midnight."""
    (tmp_path / "raw").mkdir()
    for hour, published in ((22, "2024-07-11T22:45"), (23, "2024-07-12T0:05"),
                            (0, "2024-07-12T0:45")):
        lines = ["RSS,Nom_installation,Nombre_total_de_patients_presents_a_lurgence\t\t,"
                 "DMS_sur_civiere,Heure_de_l'extraction_(image), Mise_a_jour",
                 *(f"01,{site},{40 + hour},1.5,{hour:02}:00:00,{published}"
                   for site in ("Total régional", "HÔPITAL DU LAC"))]
        (tmp_path / "raw" / f"{hour}.csv").write_bytes("\r\n".join(lines).encode("cp1252"))
    feed = {"type": "das", "trace": "raw", "rename": {"Hôpital du Lac": "LAC"}}
    result = run(write_scenario(tmp_path, {"feed": feed, "ears": listener("feed", "LAC")}),
                 tmp_path / "out")
    assert [(r.time / 60, r.variable, r.value) for r in heard(tmp_path / "out", "ears")[:-1]] == [
        (hour, *reading) for hour in (22, 23, 24)
        for reading in (("mean_stay_stretcher", 90), ("present", 40 + hour % 24))]
    assert result["kpis"]["feed"]["updates"] == 3


def test_real_door_counts_in_the_long_layout(tmp_path):
    text = shared("data/calit2_door_counts.csv").read_text()
    settings = {"columns": {"variable": 1, "time": [2, 3], "value": 4},
                "rename": {7: "out", 9: "in"}}
    got, kpis = replay(tmp_path, {"feed": (text, settings)}, start=datetime(2005, 7, 24))
    written = [("out" if row[0] == "7" else "in", i // 2 * 30, int(row[3]))
               for i, row in enumerate(csv.reader(text.splitlines()[:4 * 96]))]
    assert sorted((r.variable, r.time, r.value) for r in got["feed"]) == sorted(written)
    assert kpis["feed"]["updates"] == 4 * 48
