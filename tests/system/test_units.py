"""Runs each cmocka program of tests/unit, so that one command covers every test."""

import pytest
from harness import BUILD, ROOT, execute


@pytest.mark.parametrize("name", sorted(path.stem for path in ROOT.glob("tests/unit/test_*.c")))
def test_unit_program(name):
    assert "PASSED" in execute([BUILD / "tests/unit" / name]).stderr
