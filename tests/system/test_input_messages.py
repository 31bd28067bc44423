"""What the readers say: what they understood, what they dropped, and why they refuse."""

import re
import subprocess

import pytest
from feeds import stamp, write_scenario
from harness import ENVIRONMENT, SANITIZED, TIMEOUT, command_line, fedsim, run, shared
from input_limits import LIMITS, cap_memory

KINDS = {
    "trace": lambda **keys: {"type": "das", "trace": "in.csv", **keys},
    "counts": lambda **keys: {"type": "ed", "arrivals": {"counts": "in.csv", **keys},
                              "steps": {"care": {"time": 1}}},
    "visits": lambda **keys: {"type": "ed", "arrivals": {"log": "in.csv", **keys},
                              "steps": {"care": {"time": 1}}},
}


def check(folder, text, *arguments, kind="trace", status=0, **keys):
    (folder / "in.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    done = fedsim("check", write_scenario(folder, {"feed": KINDS[kind](**keys)}), *arguments,
                  status=status)
    return done.stdout + done.stderr


def test_check_accounts_for_every_row(tmp_path):
    lines = ["Status export", "time,site,present,note",
             *(f"{stamp(hour)},{site},5," for hour in (0, 1, 2, 3, 6, 7) for site in "AB"),
             "", "time,site,present,note", f"{stamp(7)},A,5,", f"{stamp(7)},B,6,",
             f"{stamp(8)},A,,", f"{stamp(8)},B,closed,", f"{stamp(8)},,5,", "soon,A,5,",
             f"{stamp(9)},A,5,a,b", f"{stamp(9)},Total,10,"]
    said = check(tmp_path, "\n".join(lines))
    for part in ("2 sites: A, B", f"period: {stamp(0)} to {stamp(7)}", "interval: 1 h", "gaps: 2,",
                 f"the longest is 3 h from {stamp(3)}", "line 22: 'soon' under time",
                 "line 20: 'closed' under present", "1 total row (line 24)"):
        assert part in said
    assert sum(map(int, re.findall(r"dropped (\d+)", said))) == len(lines) - 1 - 12


@pytest.mark.parametrize("kind", KINDS)
def test_ambiguous_dates_name_the_setting_that_decides(tmp_path, kind):
    text = "time,count\n11/07/2024 00:00,1\n12/07/2024 00:00,2\n"
    said = check(tmp_path, text, kind=kind, status=2)
    assert "line 2: '11/07/2024 00:00'" in said and "date_order" in said
    key = "feed.date_order" if kind == "trace" else "feed.arrivals.date_order"
    assert "day first" in check(tmp_path, text, "--set", f"{key}=day_first", kind=kind)


REFUSALS = {
    "mixed date orders": ("time,n\n13/07/2024,1\n07/14/2024,1\n", "in.csv:3: '07/14/2024'"),
    "short year first": ("time,n\n24/07/13,1\n24/07/14,1\n", "year_first"),
    "thousands or decimals": (f'time,n\n{stamp(0)},"1,234"\n', "set `decimal`"),
    "offsets far apart": (f"time,n\n{stamp(0)}Z,1\n{stamp(1)}-04:00,1\n", "set `time_zone`"),
    "sites not told apart": (
        "time,ward,n\n" + "".join(f"{stamp(i // 2)},W{i % 2},{i}\n" for i in range(12)), "{site:"),
    "two like headings": (f"time,present,present\n{stamp(0)},1,2\n", "columns 2 and 3"),
    "open quote": (f'time,site,n\n{stamp(0)},"A,1\n{stamp(1)},A,1\n', "in.csv:2: a quote"),
    "no time": ("site,present\nA,1\n", "no column for 'time'"),
    "no dates": ("time,present\n0,1\n60,2\n", "line 2: '0' under time"),
    "a workbook": (b"PK\3\4....", "save the sheet as CSV"),
    "another period": ("time,n\n2020-01-01,1\n", "--set start=2020-01-01T00:00"),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_a_file_that_could_be_misread_is_refused(tmp_path, case):
    text, message = REFUSALS[case]
    assert check(tmp_path, text, status=2).count(message) == 1


def test_columns_are_mapped_on_the_command_line(tmp_path):
    text = f"Quand,Tally,Other\n{stamp(0)},3,4\n"
    assert "present from Tally" in check(tmp_path, text, "--set", "feed.columns.present=tally")
    for change, hint in (("columns.present=Taly", "Tally"), ("columns.presnt=Tally", "present"),
                         ("colums.present=Tally", "columns")):
        said = check(tmp_path, text, "--set", f"feed.{change}", status=2)
        assert f"did you mean '{hint}'" in said


def test_check_describes_a_followed_file_so_far(tmp_path):
    assert "1 site: A" in check(tmp_path, f"time,site,n\n{stamp(0)},A,1\n", follow=True)


def test_a_missing_trace_says_how_to_give_one(tmp_path):
    said = check(tmp_path, "", "--set", "feed.trace=nowhere.csv", status=2)
    assert "nowhere.csv" in said and "--set feed.trace=PATH" in said


def test_published_snapshots_are_read_as_they_are(tmp_path):
    said = check(tmp_path, "", "--set", f"feed.trace={shared('data/montreal/raw')}",
                 "--set", "start=2024-07-05")
    for part in ("114 sites", "Windows-1252", "dropped 16 total rows", "period: 2024-07-05T02:00",
                 "present from Nombre_total_de_patients_presents"):
        assert part in said


SCENARIO = "# Données\nuntil:\u00a020\nmodels:\n  Hôpital:\n    type: phold\n"
DIAGRAM = "@startuml\nstart\n:Réception [time=exp(3)];\nstop\n@enduml\n"


@pytest.mark.parametrize("name, text", [("a.yaml", SCENARIO), ("a.puml", DIAGRAM)])
def test_scenarios_and_diagrams_in_any_encoding(tmp_path, name, text):
    results = []
    for encoding, line_end in (("utf-8", "\n"), ("utf-8-sig", "\r"), ("utf-16", "\r\n"),
                               ("cp1252", "\r\n")):
        (tmp_path / name).write_bytes(text.replace("\n", line_end).encode(encoding))
        result = run(tmp_path / name, tmp_path / encoding, "--until", "600")
        results.append((result["digest"], result["events_committed"], result["kpis"]))
    assert results[0][1] > 0 and results.count(results[0]) == len(results)


@pytest.mark.parametrize("limit", LIMITS)
def test_input_past_a_limit_is_refused_in_little_memory(tmp_path, limit):
    write, message = LIMITS[limit]
    # AddressSanitizer reserves terabytes of addresses, so it cannot start under a cap.
    done = subprocess.run(command_line("check", write(tmp_path), "--until", "1d"), env=ENVIRONMENT,
                          text=True, capture_output=True, timeout=TIMEOUT,
                          preexec_fn=None if SANITIZED else cap_memory)
    assert done.returncode == 2 and message in done.stderr, done.stderr
