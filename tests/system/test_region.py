"""The regional federation: its models really feed each other, with one result everywhere."""

from harness import SCENARIOS, assert_reproducible, read_csv, run
from pytest import approx

REGION = SCENARIOS / "region.yaml"
SITES = ("Northside", "Central", "Lakeview")


def test_one_digest_across_ranks_and_sync_modes(tmp_path):
    assert_reproducible(REGION, tmp_path, "--until", "3d", "--set", "warm_up=1d",
                        checkpoint_every="2d",
                        layouts=((2, "tar"), (4, "ner"), (3, "timewarp")))


def test_patients_and_blood_pass_between_the_models(tmp_path):
    kpis = run(REGION, tmp_path / "whole", "--set", "warm_up=0")["kpis"]
    rows = read_csv(SCENARIOS / "samples/calls.csv")
    for site in SITES:
        calls = sum(int(row["arrivals"]) for row in rows if row["site"] == site)
        assert kpis[f"{site}_ambulances"]["started"] == calls

    sent = kpis["follow_up"]["sent.readmit"] + sum(
        kpis[f"{site}_ambulances"]["sent.hospital"] for site in SITES)
    transferred = sum(kpis[site]["transfers_in"] for site in SITES)
    assert 0 <= transferred - sent + 5 <= sum(kpis[site]["diverted"] for site in SITES) + 5
    observed = sum(kpis[site]["served_observation"] for site in SITES)
    assert kpis["follow_up"]["received"] == approx(observed, abs=30)
    assert kpis["follow_up"]["sent.readmit"] > 50

    short = run(REGION, tmp_path / "short", "--set", "warm_up=0",
                "--set", "centre.donations_per_day=5")["kpis"]
    for model in ("Central", "Central_ambulances"):
        assert kpis[model]["blood_units_issued"] > 0.95 * kpis[model]["blood_units_requested"]
        assert short[model]["blood_units_issued"] < 0.7 * short[model]["blood_units_requested"]
