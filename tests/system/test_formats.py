"""Files that format version 1 wrote must stay readable. tests/fixtures/README.md describes them."""

import shutil

import h5py
import pytest

import harness
import wards

KEPT = wards.FIXTURES / "version_1"


def layout(path):
    """The names of a file's datasets, of their fields and of all attributes."""
    found = set()

    def note(name, item):
        fields = item.dtype.names or () if isinstance(item, h5py.Dataset) else ()
        found.update((name, part) for part in ["", *fields, *item.attrs])

    with h5py.File(path) as file:
        note("/", file)
        file.visititems(note)
    return found


def resume_kept(folder, flags=()):
    wards.scenario(folder, flags=flags)
    shutil.copytree(KEPT / "checkpoints", folder / "out" / "checkpoints")
    harness.fedsim("resume", "out", "--quiet", cwd=folder)
    assert harness.summary(folder / "out")["resumed_from_minute"] == 600
    return folder / "out"


def test_a_kept_checkpoint_resumes_to_the_kept_results(tmp_path):
    out = resume_kept(tmp_path)
    assert harness.outcome(out) == harness.outcome(KEPT)
    assert layout(KEPT / "results.h5") <= layout(out / "results.h5")
    assert set(harness.summary(KEPT)) <= set(harness.summary(out))


def test_a_checkpoint_opens_after_fields_are_added_to_the_state(tmp_path):
    assert harness.outcome(resume_kept(tmp_path, ("-DLATER_STATE",))) == harness.outcome(KEPT)


def test_earlier_rows_gain_a_field_that_is_added_to_an_output(tmp_path):
    out = resume_kept(tmp_path, ("-DLATER_OUTPUT",))
    _, *facts, tables = harness.outcome(out)  # the digest covers rows, so it moves
    _, *kept_facts, kept_tables = harness.outcome(KEPT)
    assert facts == kept_facts
    for name, fields in tables.items():
        assert fields.pop("added") is not None and fields == kept_tables[name]
    with h5py.File(out / "results.h5") as file:
        visits = file["models/nest/visits"][()]
    assert (visits["added"] == (visits["time"] >= 600)).all()
    assert visits["added"].mean() == pytest.approx(0.4, abs=0.3)
