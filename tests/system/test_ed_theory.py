"""The ED model against published figures and queueing formulas."""

import math

import pytest
import yaml
from harness import SCENARIOS, fedsim, run, summary

# Mean and 95% half-width over 50,000 replications of an independent program.
NELSON = {
    "wait_triage": (31.09, 0.16),
    "wait_registration": (103.60, 0.21),
    "wait_examination": (25.20, 0.08),
    "wait_treatment": (134.73, 0.23),
    "wait_stabilisation": (152.06, 0.66),
    "wait_trauma_treatment": (17.94, 0.12),
    "arrivals": (229.5, 0),
    "departures": (165.95, 0.07),
    "stay_non_trauma": (228.53, 0.21),
    "stay_trauma": (291.85, 0.65),
}
CENTRE = SCENARIOS / "reference" / "treatment_centre.yaml"


def replicate(scenario, out, replications, *arguments):
    fedsim("replicate", scenario, "--replications", replications, "--out", out, "--quiet",
           *arguments)
    return summary(out)["kpis"]["ed"]


def steady_state(folder, **model):
    """One arrival a minute, unless the model says otherwise."""
    scenario = {"until": 41000, "warm_up": 1000,
                "models": {"ed": {"type": "ed", "arrivals": 60, **model}}}
    (folder / "queue.yaml").write_text(yaml.safe_dump(scenario, sort_keys=False))
    return replicate(folder / "queue.yaml", folder / "out", 10)


def assert_agrees(kpi, expected, own_half_width=0):
    """Within about four standard errors, which must themselves be small."""
    assert kpi["half_width"] < 0.08 * expected
    assert abs(kpi["mean"] - expected) <= 2 * math.hypot(kpi["half_width"], own_half_width)


def erlang_b(servers, load):
    loss = 1.0
    for count in range(1, servers + 1):
        loss = load * loss / (count + load * loss)
    return loss


def erlang_c(servers, load):
    loss = erlang_b(servers, load)
    return loss / (1 - load / servers * (1 - loss))


def test_nelsons_centre_gives_the_reference_figures(tmp_path):
    kpis = replicate(CENTRE, tmp_path, 4000)
    for name, (mean, half_width) in NELSON.items():
        assert_agrees(kpis[name], mean, half_width)


def test_a_second_triage_nurse_sees_the_same_patients_sooner(tmp_path):
    one = run(CENTRE, tmp_path / "one")["kpis"]["ed"]
    two = run(CENTRE, tmp_path / "two", "--set", "ed.pools.triage=2")["kpis"]["ed"]
    assert two["arrivals_trauma"] == one["arrivals_trauma"]
    assert two["wait_triage"] < one["wait_triage"] / 2


@pytest.mark.parametrize("servers, load", [(1, 0.7), (3, 2.2), (12, 9)])
def test_mmc_follows_erlang(tmp_path, servers, load):
    kpis = steady_state(tmp_path, pools={"desk": servers},
                        steps={"serve": {"uses": "desk", "time": f"exp({load})"}})
    wait = erlang_c(servers, load) * load / (servers - load)
    assert_agrees(kpis["wait_serve"], wait)
    assert_agrees(kpis["queue_desk"], wait)
    assert_agrees(kpis["stay"], wait + load)
    assert_agrees(kpis["mean_present"], wait + load)
    assert_agrees(kpis["utilisation_desk"], load / servers)
    assert kpis["saturated"]["mean"] == 0


def cobham(residual_work, loads):
    """Mean waits by class under non-preemptive priority."""
    return [residual_work / ((1 - sum(loads[:k])) * (1 - sum(loads[: k + 1])))
            for k in range(len(loads))]


def test_priorities_follow_cobham_with_general_service(tmp_path):
    shares, means, variances = [0.2, 0.3, 0.5], [1.0, 0.5, 0.7], [0, 0.25, 0.09]
    kpis = steady_state(tmp_path, acuity=shares, pools={"desk": 1}, steps={
        "serve": {"uses": "desk", "time": [1, "exp(0.5)", "lognormal(0.7, 0.3)"]}})
    residual = sum(s * (v + m * m) / 2 for s, m, v in zip(shares, means, variances))
    for level, wait in enumerate(cobham(residual, [s * m for s, m in zip(shares, means)]), 1):
        assert_agrees(kpis[f"door_to_doctor_acuity_{level}"], wait)


def test_priorities_follow_cobham_with_several_servers(tmp_path):
    shares, servers, load = [0.1, 0.15, 0.25, 0.3, 0.2], 4, 3
    kpis = steady_state(tmp_path, acuity=shares, pools={"desk": servers},
                        steps={"serve": {"uses": "desk", "time": f"exp({load})"}})
    residual = erlang_c(servers, load) * load / servers
    for level, wait in enumerate(cobham(residual, [s * load / servers for s in shares]), 1):
        assert_agrees(kpis[f"door_to_doctor_acuity_{level}"], wait)


def test_leaving_unseen_follows_erlang_a(tmp_path):
    servers, service, patience = 3, 2.8, 4
    kpis = steady_state(tmp_path, patience=f"exp({patience})", pools={"desk": servers},
                        steps={"serve": {"uses": "desk", "time": f"exp({service})"}})
    weights = [1.0]
    for inside in range(1, 100):
        leaving = min(inside, servers) / service + max(inside - servers, 0) / patience
        weights.append(weights[-1] / leaving)
    queue = sum(max(n - servers, 0) * weight for n, weight in enumerate(weights)) / sum(weights)
    assert_agrees(kpis["lwbs_rate"], queue / patience)


def test_repeated_rounds_follow_jackson(tmp_path):
    kpis = steady_state(tmp_path, pools={"doctor": 1, "lab": 1}, steps={
        "see": {"uses": "doctor", "time": "exp(0.4)", "next": {"test": 0.4}},
        "test": {"uses": "lab", "time": "exp(0.75)", "next": "result"},
        "result": {"time": "uniform(2, 4)", "next": "see"}})
    rounds = 1 / 0.6
    loads = [rounds * 0.4, (rounds - 1) * 0.75]
    assert_agrees(kpis["stay"], sum(load / (1 - load) for load in loads) + (rounds - 1) * 3)


def test_a_full_department_loses_patients_as_erlang_b(tmp_path):
    kpis = steady_state(tmp_path, most_inside=5, steps={"stay": {"time": "gamma(2, 2)"}})
    assert_agrees(kpis["turned_away"], 40000 * erlang_b(5, 4))


def test_sabadell_is_near_its_published_stays(tmp_path):
    kpis = run(SCENARIOS / "sabadell.yaml", tmp_path)["kpis"]["ed"]
    assert kpis["arrivals"] == pytest.approx(100_000 * 182 / 365, rel=0.02)
    assert kpis["saturated"] == 0
    for level, stay in enumerate([520, 437, 618, 166, 116], 1):
        assert kpis[f"stay_acuity_{level}"] == pytest.approx(stay, rel=0.12)
