"""Fits Montreal's 21 EDs, forecasts four weeks of them, and scores the forecasts."""

import json
import os
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

import measure

TRACE = measure.SHARED / "data/montreal/hourly_2024.csv"
SCORER = measure.SHARED / "tools/score_forecasts.py"
FIRST_DAY = date.fromisoformat(os.environ.get("FIRST_DAY", "2024-07-01"))
RANKS = 2


def print_scores(forecasts: Path) -> None:
    output = measure.execute([sys.executable, SCORER, TRACE, forecasts]).output
    scores = json.loads(output.splitlines()[-1])
    measure.row("present at 4 h, error over persistence's",
                [scores["4"]["simulation"] / scores["4"]["persistence"]], "", "target 0.72 at most")
    for hours, lead in scores.items():
        measure.row(f"present at {hours} h, error over the regression's",
                    [lead["simulation"] / lead["regression"]], "", "target 1.02 at most")
    measure.row("inside the 90% band, over the leads",
                [100 * lead["coverage"] for lead in scores.values()], "%", "target 85 to 95")
    measure.row("answered, over the leads",
                [100 * lead["answered"] for lead in scores.values()], "%", "target 95 at least")


def main() -> None:
    if not (TRACE.exists() and SCORER.exists()):
        print("skipped: ../shared/data/montreal is absent")
        return
    with tempfile.TemporaryDirectory() as scratch:
        fitted, run = Path(scratch) / "fit", Path(scratch) / "run"
        timed = measure.fedsim("fit", TRACE, "--before", FIRST_DAY, ranks=RANKS, out=fitted)
        measure.row(f"fit 21 EDs, {RANKS} ranks", [timed.seconds], "s", "target 60 at most")
        timed = measure.fedsim("run", fitted / "scenario.yaml", "--until",
                               FIRST_DAY + timedelta(weeks=4), ranks=RANKS, out=run)
        measure.row(f"forecast them for 4 weeks, {RANKS} ranks", [timed.seconds], "s",
                    "target 120 at most")
        print_scores(run / "forecasts.csv")


if __name__ == "__main__":
    main()
