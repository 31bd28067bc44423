"""`check` on a data file alone, and files given to the wrong command."""

import pytest

import harness

EXPORT = ("Urgences\nJour;Heure;Hôpital;Nb patients\n"
          "01/07/2024;08:00;Nord;31\n01/07/2024;09:00;Nord;34\nTotal;;;65\n")


@pytest.fixture
def export(tmp_path):
    path = tmp_path / "export.csv"
    path.write_text(EXPORT, encoding="cp1252")
    return path


@pytest.mark.parametrize("key", ["date_order", "feed.date_order"])
def test_a_status_export_is_described(export, key):
    said = harness.fedsim("check", export, "--set", f"{key}=day_first").stdout
    for fact in ("present from Nb patients", "Nord", "2024-07-01", "1 total row", "status feed"):
        assert fact in said


def test_a_folder_of_snapshots_is_described(export):
    said = harness.fedsim("check", export.parent, "--set", "date_order=month_first").stdout
    assert "2024-01-07" in said


def test_doubts_and_misspelt_settings_are_refused(export):
    assert "date_order" in harness.fedsim("check", export, status=2).stderr
    said = harness.fedsim("check", export, "--set", "date_order=day_first", "--set", "decmal=comma",
                          status=2).stderr
    assert "did you mean 'decimal'" in said


def test_a_visit_log_is_told_from_a_feed():
    assert "visit log" in harness.fedsim("check", harness.SCENARIOS / "samples/visits.csv").stdout


def test_a_scenario_saved_as_text_is_still_a_scenario(tmp_path):
    path = tmp_path / "phold.txt"
    path.write_text((harness.SCENARIOS / "phold.yaml").read_text())
    assert "ready to run" in harness.fedsim("check", path).stdout


def test_run_names_the_command_that_takes_the_file(export):
    assert "`fit`" in harness.fedsim("run", export, status=2).stderr
    study = harness.SCENARIOS / "calibrate.yaml"
    assert "`calibrate`" in harness.fedsim("run", study, status=2).stderr
