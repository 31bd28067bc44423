"""Children inside the parent, or on a pool of forecasters."""

import pytest
import yaml

import harness
from twins import Run, stand_in_scenario

POOL = {"pool": {"type": "forecaster", "count": 2, "twins": "twin"}}
ACTIONS = {"another doctor": {"pools": {"doctors": 4}}}
WAYS = {
    "instant": {"actions": ACTIONS},
    "from dumps": {"actions": ACTIONS, "experiment_speed": 8, "strategy": "rollback", "tolerance": 1},
    "with scouts": {"form": "twin", "scouts": 3, "initialisation": "generation"},
}


def twin_outcome(run):
    tables = {name: rows for name, rows in harness.tables(run.out).items() if name.startswith("twin/")}
    return (run.out / "forecasts.csv").read_bytes(), run.kpis, tables


@pytest.mark.parametrize("way", WAYS)
def test_forecasts_are_identical_on_any_pool(tmp_path, way):
    scenario = stand_in_scenario(tmp_path, "exp(20min)", "12h", others=POOL, replications=11,
                                 thresholds={"waiting": 5}, **WAYS[way])
    inside = Run(scenario, "pool.count=0", name="inside")
    assert inside.kpis["forecasts"] > 3
    for size in (1, 2, 4):
        # With three ranks to spare, each forecaster has one of its own.
        ranks = size + 3 if way == "instant" else 1
        pooled = Run(scenario, f"pool.count={size}", name=f"pool{size}", ranks=ranks)
        assert twin_outcome(pooled) == twin_outcome(inside)
        assert pooled.summary["kpis"][f"pool_{size}"]["jobs"] >= inside.kpis["forecasts"]


def test_a_concourse_has_the_same_forecasts_on_a_pool(tmp_path):
    scenario = yaml.safe_load((harness.SCENARIOS / "concourse.yaml").read_text())
    scenario["models"].update(POOL)
    path = tmp_path / "concourse.yaml"
    path.write_text(yaml.safe_dump(scenario, sort_keys=False))
    (tmp_path / "samples").symlink_to(harness.SCENARIOS / "samples")
    changes = ("until=8h", "twin.replications=5")
    inside = Run(path, *changes, "pool.count=0", name="inside")
    assert inside.kpis["forecasts"] > 3
    assert twin_outcome(Run(path, *changes, name="pooled", ranks=2)) == twin_outcome(inside)


def test_pool_is_reproducible(tmp_path):
    harness.assert_reproducible(harness.SCENARIOS / "forecasters.yaml", tmp_path, "--until", "8h",
                                "--set", "twin.replications=9", checkpoint_every="5h")


def test_deadline_cuts_a_paced_forecast_and_never_a_replay(tmp_path):
    scenario = stand_in_scenario(tmp_path, "1h", "150min", others=POOL, replications=300,
                                 deadline="0.000001s")
    assert Run(scenario, name="replay").kpis["replications"] == 300
    paced = Run(scenario, name="paced", options=("--speed", "1000000"))
    # However short the deadline, each of the two forecasters finishes one replication.
    assert {(row["outcome"], row["replications"]) for row in paced.rows("experiments")} == {
        ("deadline", 2)}
    assert "2 of 300 replications" in (paced.out / "report.html").read_text()


def test_a_pool_works_only_for_twins(tmp_path):
    scenario = stand_in_scenario(tmp_path, "1h", "1h", others=POOL)
    said = harness.fedsim("check", scenario, "--set", "pool.twins=hospital", status=2).stderr
    assert "not a model of type twin" in said
