"""Every form in which people save a table, on every kind of table, against the values written."""

import csv
import io
import random
from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from typing import Callable

import pytest
from feeds import START, END, heard, listener, probe, write_scenario
from harness import run, table_rows

# From the 11th to the 14th, so that the first dates are ambiguous and later ones settle them.
HOURS = [START + timedelta(hours=hour) for hour in range(0, 96, 3)]
SITES = ["Hôpital Saint-Éloi", "O'Brien, North"]
CHANCE = random.Random(1)

TRACE = [("time", "site", "present", "longest_wait")] + [
    (time, site, CHANCE.randint(1000, 1010), CHANCE.randint(1, 900) / 4)
    for time in HOURS for site in SITES]
GATES = [("time", "gate", "in", "out")] + [
    (time, gate, CHANCE.randint(0, 50), CHANCE.randint(0, 50))
    for time in HOURS for gate in ("Entrée", "South")]
COUNTS = [("time", "count")] + [(time, float(CHANCE.randint(0, 4))) for time in HOURS]
VISITS = [("arrival_time", "acuity", "length_of_stay")] + [
    (time + timedelta(minutes=CHANCE.randrange(180)), CHANCE.randint(1, 5),
     CHANCE.randint(40, 8000) / 4) for time in HOURS]
TABLES = {"trace": TRACE, "gates": GATES, "counts": COUNTS, "visits": VISITS, "stays": VISITS}


def serial(time):
    return (time - datetime(1899, 12, 30)) / timedelta(days=1)


def same(table):
    return table


@dataclass
class Form:
    encoding: str = "utf-8"
    delimiter: str = ","
    line_end: str = "\n"
    quoting: int = csv.QUOTE_MINIMAL
    date: Callable | str = "%Y-%m-%dT%H:%M"
    number: Callable = str
    reshape: Callable = same
    settings: dict = field(default_factory=dict)

    def cell(self, value):
        if isinstance(value, datetime):
            return value.strftime(self.date) if isinstance(self.date, str) else self.date(value)
        return value if isinstance(value, str) else self.number(value)

    def write(self, table, path):
        text = io.StringIO()
        writer = csv.writer(text, delimiter=self.delimiter, lineterminator=self.line_end,
                            quoting=self.quoting)
        writer.writerows([self.cell(value) for value in row] for row in self.reshape(table))
        path.write_bytes(text.getvalue().encode(self.encoding))


def with_comma(number):
    return str(number).replace(".", ",")


def shouted(table):
    return [[f" {name.replace('_', ' ').upper()}\t" for name in table[0]], *table[1:]]


def titled(table):
    return [["Résumé of July"], ["Date", "2024-08-01"], [], *table]


def spaced(table):
    return [table[0], [], *table[1:9], [""] * len(table[0]), ["  "], *table[9:], [], []]


def totalled(table):
    total = ["Total", *[""] * (len(table[0]) - 2), 99]
    return [*table[:9], total, *table[9:], total]


def with_unavailable(table):
    """A site or a gate with text in its number columns; in the others, a row with no date."""
    width = len(table[0])
    extra = [[HOURS[0], "Closed", text, text] if width == 4 else [text] * width
             for text in ("NA", "not available", "#N/A", "pas d'information disponible")]
    return [*table[:5], *extra, *table[5:]]


def split_dates(table):
    name = table[0][0]
    return [(name.replace("time", "date"), *table[0])] + [
        (f"{row[0]:%d/%m/%Y}", f"{row[0]:%H:%M}", *row[1:]) for row in table[1:]]


def shuffled(table):
    return [table[0], *random.Random(2).sample(table[1:], len(table) - 1)]


def in_utc(time):
    return time.replace(tzinfo=timezone(timedelta(hours=-4))).astimezone(timezone.utc).isoformat()


FORMS = {
    "clean": Form(),
    "bom": Form(encoding="utf-8-sig"),
    "utf16": Form(encoding="utf-16", delimiter="\t", line_end="\r\n"),
    "utf16_unmarked": Form(encoding="utf-16-be"),
    "windows_1252": Form(encoding="cp1252", reshape=titled),
    "semicolons": Form(delimiter=";"),
    "tabs": Form(delimiter="\t"),
    "decimal_commas": Form(delimiter=";", number=with_comma),
    "quoted_decimal_commas": Form(number=with_comma),
    "thousands": Form(number=lambda number: f"{number:,}", settings={"decimal": "point"}),
    "crlf": Form(line_end="\r\n"),
    "cr": Form(line_end="\r"),
    "quoted": Form(quoting=csv.QUOTE_ALL),
    "header_case_and_spaces": Form(reshape=shouted),
    "columns_reversed": Form(reshape=lambda table: [row[::-1] for row in table]),
    "title_rows": Form(reshape=titled),
    "empty_rows": Form(reshape=spaced),
    "total_rows": Form(reshape=totalled),
    "not_available": Form(reshape=with_unavailable),
    "iso_with_space": Form(date="%Y-%m-%d %H:%M:%S"),
    "day_first": Form(date="%d/%m/%Y %H:%M"),
    "month_first": Form(date="%m/%d/%y %I:%M %p"),
    "year_first": Form(date="%y/%m/%d %H:%M", settings={"date_order": "year_first"}),
    "month_names": Form(date="%d %b %Y %H:%M"),
    "two_columns": Form(reshape=split_dates),
    "offsets": Form(date="%Y-%m-%dT%H:%M:00-04:00"),
    "utc": Form(date=in_utc, settings={"time_zone": "-04:00"}),
    "serial_dates": Form(date=lambda time: f"{serial(time):.6f}"),
    "unsorted": Form(reshape=shuffled),
    "all_at_once": Form("cp1252", ";", "\r\n", number=with_comma, reshape=lambda table: titled(
        spaced(totalled(shouted(shuffled(split_dates(table))))))),
}
ROLES = {"trace": TRACE[0], "gates": GATES[0], "counts": COUNTS[0], "visits": ("arrived", "acuity"),
         "stays": ("arrived", "acuity", "stay")}
WAYS = [*FORMS, "mapped", "headerless", "folder"]


def save(kind, way, folder):
    """Returns the path, and the settings that it needs."""
    table, path = TABLES[kind], folder / f"{kind}_{way}.csv"
    if way == "mapped":
        Form().write([list("WXYZ"[:len(table[0])]), *table[1:]], path)
        return path, {"columns": dict(zip(ROLES[kind], "wxyz"))}
    if way == "headerless":
        Form().write(table[1:], path)
        return path, {"columns": {role: i + 1 for i, role in enumerate(ROLES[kind])}}
    if way == "folder":
        path.mkdir()
        FORMS["clean"].write(table[:9], path / "a.csv")
        FORMS["all_at_once"].write([table[0], *table[9:]], path / "b.csv")
        return path, {}
    FORMS[way].write(table, path)
    return path, FORMS[way].settings


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """One run reads them all."""
    folder, models = tmp_path_factory.mktemp("forms"), {}
    for way in WAYS:
        for kind, sites in (("trace", SITES), ("gates", [""])):
            path, settings = save(kind, way, folder)
            models[f"{kind}_{way}"] = {"type": "das", "trace": str(path), **settings}
            for i, site in enumerate(sites):
                models[f"{kind}_{way}_{i}"] = listener(f"{kind}_{way}", site)
        for kind, key in (("counts", "counts"), ("visits", "log")):
            path, settings = save(kind, way, folder)
            models[f"{kind}_{way}"] = {"type": "ed", "arrivals": {key: str(path), **settings},
                                       "steps": {"care": {"time": 0}}, "record": {"visits": True},
                                       "acuity": [0.2] * 5}
        path, settings = save("stays", way, folder)
        models[f"stays_{way}"] = probe("log_reader", log=str(path), **settings)
    run(write_scenario(folder, models), folder / "out")
    return folder / "out"


def minutes(time):
    return (time - START) / timedelta(minutes=1)


def values(out, model):
    return {(r.time, r.variable): r.value for r in heard(out, model) if r.flags != END}


@pytest.mark.parametrize("way", WAYS)
def test_trace(out, way):
    for i, site in enumerate(SITES):
        assert values(out, f"trace_{way}_{i}") == {
            (minutes(row[0]), name): value for row in TRACE[1:] if row[1] == site
            for name, value in zip(TRACE[0][2:], row[2:])}


@pytest.mark.parametrize("way", WAYS)
def test_gate_data(out, way):
    prefixes = {"Entrée": "entree", "South": "south"}
    assert values(out, f"gates_{way}_0") == {
        (minutes(row[0]), f"{prefixes[row[1]]}_{name}"): value for row in GATES[1:]
        for name, value in zip(GATES[0][2:], row[2:])}


@pytest.mark.parametrize("way", WAYS)
def test_counts(out, way):
    arrived = table_rows(out, f"counts_{way}", "visits")["arrived"]
    assert Counter(arrived // 180 * 180) == {minutes(time): n for time, n in COUNTS[1:] if n}


@pytest.mark.parametrize("way", WAYS)
def test_visit_log(out, way):
    visits = table_rows(out, f"visits_{way}", "visits")
    assert list(zip(visits["arrived"], visits["acuity"])) == [
        (minutes(time), acuity) for time, acuity, _ in VISITS[1:]]


def test_a_departure_with_no_date_follows_its_arrival(tmp_path):
    (tmp_path / "log.csv").write_text("Date,Arrival time,Departure time,Triage\n"
                                      "2024-07-11,09:00,10:30,3\n2024-07-11,23:30,00:45,2\n")
    run(write_scenario(tmp_path, {"log": probe("log_reader", log="log.csv")}), tmp_path / "out")
    visits = heard(tmp_path / "out", "log")
    assert [(visit.measured, visit.value) for visit in visits] == [(540, 90), (1410, 75)]


@pytest.mark.parametrize("way", WAYS)
def test_visit_log_for_calibration(out, way):
    visits = [(r.measured, r.flags, r.value) for r in heard(out, f"stays_{way}") if r.value > 0]
    assert sorted(visits) == [(minutes(time), acuity, stay) for time, acuity, stay in VISITS[1:]]
