"""PHOLD over real MPI ranks."""

import pytest
from harness import SANITIZED, SCENARIOS, assert_reproducible, run

PHOLD = SCENARIOS / "phold.yaml"
SMALL = ("--set", "phold.count=512", "--until", "40")
EVERY_LAYOUT = [(ranks, sync) for ranks in (2, 3, 5) for sync in ("tar", "ner", "timewarp")]


def test_one_digest_on_any_ranks_under_any_mode(tmp_path):
    result = assert_reproducible(PHOLD, tmp_path, *SMALL, checkpoint_every="15", layouts=EVERY_LAYOUT)
    # A renewal process for each of 512 events, with a mean interval of 1.1.
    assert result["events_committed"] == pytest.approx(512 * 40 / 1.1, rel=0.03)
    assert run(PHOLD, tmp_path / "other", *SMALL, "--seed", "2")["digest"] != result["digest"]


def test_time_warp_rolls_back_without_lookahead(tmp_path):
    settings = (*SMALL, "--set", "phold.lookahead=0")
    optimistic = run(PHOLD, tmp_path / "optimistic", *settings, "--sync", "timewarp", ranks=3)
    assert optimistic["events_rolled_back"] > 0
    assert optimistic["digest"] == run(PHOLD, tmp_path / "alone", *settings)["digest"]


@pytest.mark.skipif(SANITIZED, reason="the sanitizer holds on to freed memory")
def test_time_warp_takes_no_more_memory_for_ten_times_the_end_time(tmp_path):
    short, long = (run(PHOLD, tmp_path / until, "--sync", "timewarp", "--until", until, ranks=2)
                   for until in ("50", "500"))
    assert long["events_committed"] > 9 * short["events_committed"]
    # A leak of a single byte for each event would add over 3 MB.
    assert long["peak_memory_mb"] < short["peak_memory_mb"] + 3
