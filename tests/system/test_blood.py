"""The blood supply chain: its books, its clinical rules, and a case with an exact answer."""

import random
from collections import Counter, defaultdict

import h5py
import pytest

from harness import SCENARIOS, assert_reproducible, fedsim, run, table_rows, write_scenario

PERISHABLE = SCENARIOS / "reference/perishable.yaml"
PRODUCTS = ("red_cells", "platelets", "plasma")
FATES = ("transfused", "outdated", "discarded", "in_stock")
GROUPS = ("O-", "O+", "A-", "A+", "B-", "B+", "AB-", "AB+")
DAY = 1440

# The textbook tables: the donors of each recipient's ABO group.
RED_CELL_DONORS = {"O": {"O"}, "A": {"A", "O"}, "B": {"B", "O"}, "AB": {"AB", "A", "B", "O"}}
PLASMA_DONORS = {"O": {"O", "A", "B", "AB"}, "A": {"A", "AB"}, "B": {"B", "AB"}, "AB": {"AB"}}


def compatible(product, donor, patient):
    if product == "plasma":
        return donor[:-1] in PLASMA_DONORS[patient[:-1]]
    if donor.endswith("+") and patient.endswith("-"):
        return False
    return product == "platelets" or donor[:-1] in RED_CELL_DONORS[patient[:-1]]


def write(folder, models, until="60d", **keys):
    return write_scenario(folder, models, until=until, **keys)


def kpis_of(folder, models, **keys):
    folder.mkdir(exist_ok=True)
    return run(write(folder, models, **keys), folder / "out")["kpis"]


def rows_of(out, model, table):
    rows = table_rows(out, model, table)
    return [{name: value.decode() if isinstance(value, bytes) else value
             for name, value in zip(rows.dtype.names, row)} for row in rows.tolist()]


def total(kpis, name):
    return sum(site.get(name, 0) for site in kpis.values())


def assert_books_balance(kpis):
    for prefix in ("", *(f"{product}." for product in PRODUCTS)):
        accounted = sum(total(kpis, prefix + fate) for fate in (*FATES, "in_transit"))
        assert total(kpis, prefix + "collected") == accounted > 0, prefix
    for name, site in kpis.items():
        gone = site["sent"] + sum(site[fate] for fate in FATES)
        assert site["collected"] + site["received"] == gone, name


def random_network(seed):
    """Two centres, one short of donors, and hospitals with policies drawn at random."""
    pick = random.Random(seed).choice
    centre = {"type": "pti_centre", "partners": ["rich", "poor"], "audit": True,
              "transfer_time": pick(["1h", "8h", "3d"]), "processing": pick(["1d", "exp(2d)"]),
              "red_cells": {"shelf_life": pick(["12d", "35d"])}, "plasma": {"shelf_life": "20d"}}
    models = {"rich": {**centre, "donations_per_day": 45},
              "poor": {**centre, "donations_per_day": 12}}
    for i in range(4):
        models[f"h{i}"] = {
            "type": "hospital", "supplier": ["rich", "poor"][i % 2], "audit": True,
            "size": pick([0.3, 1]), "issue": pick(["fifo", "lifo"]),
            "release": pick([0, "1d", "6d"]), "stock_cover": pick(["1d", "5d", "15d"]),
            "travel": pick([10, "exp(3h)", "2d"]), "transfusion_ratio": pick([0.3, 0.8]),
            "emergency_orders": pick([True, True, False])}
    return models


@pytest.mark.parametrize("seed", range(4))
def test_every_unit_has_one_history_and_is_safe_to_transfuse(tmp_path, seed):
    kpis = kpis_of(tmp_path, random_network(seed), until=f"{45 * DAY + 600}", seed=seed + 1,
                   start=f"2024-03-0{seed + 1}T0{seed}:{seed}0", warm_up=f"{seed}d")
    assert_books_balance(kpis)
    histories = defaultdict(list)
    for site in kpis:
        for row in rows_of(tmp_path / "out", site, "units"):
            histories[row["origin"], row["serial"]].append({**row, "site": site})
    endings, substituted = Counter(), set()
    for moves in histories.values():
        moves.sort(key=lambda row: row["time"])
        first, *journey, last = moves
        assert first["move"] == "collected"
        assert [row["move"] for row in journey] == ["sent", "received"] * (len(journey) // 2)
        assert last["site"] == (journey or [first])[-1]["site"]
        assert len({(row["product"], row["group"], row["expires"]) for row in moves}) == 1
        endings["in_transit" if last["move"] == "sent" else last["move"]] += 1
        if last["move"] == "transfused":
            assert last["time"] < last["expires"]
            assert compatible(last["product"], last["group"], last["patient_group"]), last
            if last["group"][:-1] != last["patient_group"][:-1]:
                substituted.add(last["product"])
    assert endings == Counter({fate: total(kpis, fate) for fate in (*FATES, "in_transit")})
    assert all(endings[fate] > 0 for fate in FATES) and substituted == set(PRODUCTS)


def test_each_group_gets_exactly_its_compatible_donors(tmp_path):
    models = {f"stocks {group}": {"type": "hospital", "supplier": "unlimited", "lead_time": 0,
                                  "base_stock": {group: 300}, "emergency_orders": False,
                                  "groups": dict.fromkeys(GROUPS, 1), "requests_per_day": 30}
              for group in GROUPS}
    kpis = kpis_of(tmp_path, models, until="7d")
    for donor in GROUPS:
        for product in PRODUCTS:
            for patient in GROUPS:
                met = kpis[f"stocks {donor}"][f"{product}.{patient}.fill_rate"]
                assert met == compatible(product, donor, patient), (product, donor, patient)


@pytest.mark.parametrize("lead_time, issue, level, met, wasted, held", [
    ("1d", "LIFO", 5, 0.5853, 0.0223, 0.2104),
    ("1d", "fifo", 7, 0.7654, 0.0152, 0.7826),
    ("2d", "fifo", 9, 0.6940, 0.0114, 0.5762)])
def test_perishable_stock_matches_its_markov_chain(tmp_path, lead_time, issue, level, met, wasted,
                                                   held):
    changes = {"shelf_life": "2d", "lead_time": lead_time, "issue": issue, "base_stock": level}
    words = [word for key, value in changes.items() for word in ("--set", f"bank.{key}={value}")]
    bank = run(PERISHABLE, tmp_path, *words)["kpis"]["bank"]
    # About four standard errors of 200,000 days.
    assert bank["fill_rate"] == pytest.approx(met, abs=0.003)
    assert bank["waste_rate"] == pytest.approx(wasted, abs=0.001)
    assert bank["mean_stock"] == pytest.approx(held, abs=0.012)


def test_demand_follows_weekdays_hours_and_the_transfusion_ratio(tmp_path):
    means = [5.66, 6.92, 6.50, 6.17, 5.82, 3.33, 3.43]
    bank = {"type": "hospital", "supplier": "unlimited", "base_stock": 400, "audit": True,
            "products": ["red_cells", "platelets"], "emergency_orders": False,
            "request_pattern": {"hourly": [0] * 9 + [3, 1] + [0] * 13},
            "red_cells": {"requests_per_day": 4, "request_units": 2, "transfusion_ratio": 0.4},
            "platelets": {"base_stock": 30,
                          "daily_demand": [f"negative_binomial({mean}, 7)" for mean in means]}}
    kpis = kpis_of(tmp_path, {"bank": bank}, until="1400d")["bank"]
    assert kpis["red_cells.demand"] == pytest.approx(1400 * 8, rel=0.05)
    assert kpis["red_cells.used"] / kpis["red_cells.demand"] == pytest.approx(0.4, abs=0.02)
    days = [row["demand"] for row in rows_of(tmp_path / "out", "bank", "stock")
            if row["product"] == 1]
    assert [sum(days[day::7]) / 200 for day in range(7)] == pytest.approx(means, rel=0.2)
    hours = Counter(row["time"] % DAY // 60 for row in rows_of(tmp_path / "out", "bank", "units")
                    if row["move"] == "transfused" and row["product"] == "red_cells")
    assert set(hours) == {9, 10} and hours[9] / hours[10] == pytest.approx(3, rel=0.15)


def test_reserved_units_obey_littles_law(tmp_path):
    """With nothing transfused, units off the shelf are the request rate times the release."""
    bank = {"type": "hospital", "supplier": "unlimited", "products": ["red_cells"],
            "groups": {"O+": 1}, "base_stock": 500, "order_hours": [], "reorder_below": 0,
            "shelf_life": "3000d", "request_pattern": 1, "requests_per_day": 20,
            "request_units": 2, "transfusion_ratio": 0, "release": "36h", "lead_time": 0}
    kpis = kpis_of(tmp_path, {"bank": bank}, until="2000d", warm_up="10d")["bank"]
    assert 500 - kpis["mean_stock"] == pytest.approx(20 * 2 * 1.5, rel=0.03)
    assert kpis["in_stock"] == 500


def test_scarce_blood_is_shared_in_proportion(tmp_path):
    hospital = {"type": "hospital", "supplier": "centre", "groups": {"O+": 1},
                "products": ["red_cells"], "emergency_orders": False, "reorder_below": 0}
    kpis = kpis_of(tmp_path, {
        "centre": {"type": "pti_centre", "donations_per_day": 20, "groups": {"O+": 1}},
        "first": {**hospital, "size": 3}, "last": {**hospital, "size": 1}},
        until="365d", warm_up="30d")
    assert kpis["centre"]["part_filled_orders"] > 600
    assert 0 < kpis["first"]["order_fill_rate"] < 0.3
    assert kpis["last"]["order_fill_rate"] == pytest.approx(kpis["first"]["order_fill_rate"],
                                                            rel=0.05)


def test_emergency_orders_arrive_on_the_hour_after_their_journey(tmp_path):
    ward = {"type": "hospital", "supplier": "centre", "base_stock": 0, "transfusion_ratio": 1,
            "travel": "150min", "size": 0.2, "products": ["red_cells"], "audit": True}
    models = {"centre": {"type": "pti_centre", "donations_per_day": 200, "audit": True},
              "ward": ward, "hasty": {**ward, "patience": "3h"}}
    kpis = kpis_of(tmp_path, models)
    assert kpis["ward"]["fill_rate"] == kpis["ward"]["unmet"] == 0
    assert kpis["ward"]["deliveries.routine"] == 0 < kpis["ward"]["deliveries.emergency"]
    assert kpis["hasty"]["unmet"] > 0
    sent = {row["serial"]: row["time"] for row in rows_of(tmp_path / "out", "centre", "units")
            if row["move"] == "sent"}
    journeys = {(row["time"] % 60, row["time"] - sent[row["serial"]])
                for row in rows_of(tmp_path / "out", "ward", "units") if row["move"] == "received"}
    assert journeys == {(0, 180)}


def test_transfers_relieve_a_centre_that_is_short(tmp_path):
    def network(partners):
        return {"rich": {"type": "pti_centre", "donations_per_day": 100},
                "poor": {"type": "pti_centre", "donations_per_day": 20, "partners": partners},
                "ward": {"type": "hospital", "supplier": "poor", "size": 2}}
    alone = kpis_of(tmp_path / "alone", network([]), until="120d")
    helped = kpis_of(tmp_path / "helped", network(["rich"]), until="120d")
    assert alone["rich"]["transferred_out"] == 0 < helped["rich"]["transferred_out"]
    assert helped["ward"]["demand"] == alone["ward"]["demand"]  # common random numbers
    assert helped["ward"]["shortage"] < alone["ward"]["shortage"] / 4


@pytest.mark.parametrize("hospitals", [1, 2, 3, 4, 16])
def test_a_year_balances_and_serves_its_patients(tmp_path, hospitals):
    kpis = run(SCENARIOS / f"blood_{hospitals}.yaml", tmp_path)["kpis"]
    assert len(kpis) == hospitals + 1
    assert_books_balance(kpis)
    assert all(site["red_cells.fill_rate"] > 0.9 for name, site in kpis.items() if name != "centre")


def test_england_has_its_published_size(tmp_path):
    kpis = run(SCENARIOS / "blood_england.yaml", tmp_path)["kpis"]
    assert Counter("donations" in site for site in kpis.values()) == {True: 15, False: 316}
    assert total(kpis, "donations") == pytest.approx(1.9e6, rel=0.03)
    assert total(kpis, "transferred_out") > 0
    assert_books_balance(kpis)
    page = (tmp_path / "report.html").read_text()
    assert "Stock in hospitals" in page and "Every hospital" in page and len(page) < 5e6
    assert len((tmp_path / "blood_hospitals.csv").read_text().splitlines()) == 317


def test_the_state_does_not_grow(tmp_path):
    stock = [total(run(SCENARIOS / "blood_4.yaml", tmp_path / until, "--until", until)["kpis"],
                   "in_stock") for until in ("364d", "3640d")]
    assert stock[1] < 1.25 * stock[0]


def test_one_result_on_any_ranks(tmp_path):
    assert_reproducible(write(tmp_path, random_network(1), until="30d", warm_up="5d"), tmp_path,
                        checkpoint_every="11d")


def test_a_rank_for_each_of_17_models(tmp_path):
    digests = {run(SCENARIOS / "blood_16.yaml", tmp_path / str(ranks), "--until", "7d",
                   ranks=ranks)["digest"] for ranks in (1, 18)}
    assert len(digests) == 1


def test_a_private_hospital_shows_only_what_it_shares(tmp_path):
    result = run(SCENARIOS / "examples/private/federation.yaml", tmp_path, ranks=2)
    assert set(result["kpis"]["clinic"]) == {"fill_rate", "waste_rate", "deliveries.routine",
                                             "deliveries.ad_hoc", "deliveries.emergency"}
    with h5py.File(tmp_path / "results.h5") as public:
        assert "general" in public["models"] and "clinic" not in public["models"]
    assert rows_of(tmp_path / "private/clinic", "clinic", "stock")
    for path in tmp_path.iterdir():
        assert path.is_dir() or b"transfusion_ratio" not in path.read_bytes(), path


@pytest.mark.parametrize("scenario, change, message", [
    (PERISHABLE, "bank.shelf_life=2", "2d for days"),
    (PERISHABLE, "bank.lead_time=1", "1d for days"),
    (PERISHABLE, "bank.issue=random", "fifo"),
    (PERISHABLE, "bank.base_stock=-1", "base_stock"),
    (PERISHABLE, "bank.base_stock={O: 4}", "O-, O+"),
    (PERISHABLE, "bank.groups.O+=0", "a share above 0"),
    (PERISHABLE, "bank.daily_demand=1e7", "past the limit"),
    (PERISHABLE, "bank.daily_demand=[1, 2]", "7 from Monday"),
    (PERISHABLE, "bank.requests_per_day=3", "beside daily_demand"),
    (PERISHABLE, "bank.request_pattern=0", "factor above 0"),
    (PERISHABLE, "bank.order_hours={at: 8}", "must be a list"),
    (PERISHABLE, "bank.record_every=36h", "whole number of days"),
    (PERISHABLE, "bank.supplier=bank", "name a pti_centre"),
    (SCENARIOS / "blood_1.yaml", "general.shelf_life=2d", "set it on the centre"),
    (SCENARIOS / "blood_1.yaml", "general.lead_time=2d", "set travel here"),
    (SCENARIOS / "blood_1.yaml", "general.platelets.isue=lifo", "issue"),
    (SCENARIOS / "blood_1.yaml", "centre.partners=general", "only centres"),
    (SCENARIOS / "blood_1.yaml", "centre.platelets.least_life=8d", "less than the shelf_life")])
def test_bad_settings_are_refused_with_a_remedy(scenario, change, message):
    assert message in fedsim("check", scenario, "--set", change, status=2).stderr
