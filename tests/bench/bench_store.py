"""What results and checkpoints cost, in time and memory."""

import tempfile
from pathlib import Path

import measure

PHOLD = measure.SCENARIOS / "phold.yaml"
ENGLAND = measure.SCENARIOS / "blood_england.yaml"
MILLION = 1_000_000


def output_seconds(*arguments: object) -> float:
    """Wall time outside the simulation itself."""
    summary = measure.fedsim("run", *arguments).summary
    return float(summary["wall_seconds"] - summary["run_seconds"])


def checkpoint_seconds(scenario: Path, step: int, *arguments: object) -> float:
    run = (scenario, "--until", 5 * step, *arguments)
    return (output_seconds(*run, "--checkpoint-every", step) - output_seconds(*run)) / 4


def million_models() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        saved = measure.fedsim("run", PHOLD, "--set", f"phold.count={MILLION}", "--until", 2,
                               "--checkpoint-every", 1, out=out)
        resumed = measure.fedsim("resume", out, out=out)
        assert resumed.summary["digest"] == saved.summary["digest"]
        stored = sum(path.stat().st_size for path in (out / "checkpoints").rglob("*.h5"))
    peak = max(saved.megabytes, resumed.megabytes) * 2**20
    measure.row("1M models, saved and resumed: memory", [peak / MILLION], "B/model",
                "target: under 1,024")
    measure.row("1M models: checkpoint", [stored / MILLION], "B/model")


def main() -> None:
    measure.row("checkpoint of PHOLD (8,192 models)",
                measure.repeat(lambda: checkpoint_seconds(PHOLD, 10)), "s")
    measure.row("checkpoint of blood_england",
                measure.repeat(lambda: checkpoint_seconds(ENGLAND, 7 * 1440), 3), "s")
    measure.row("results and report of blood_england, 90 days",
                measure.repeat(lambda: output_seconds(ENGLAND, "--until", "90d"), 3), "s")
    million_models()
