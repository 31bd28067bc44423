"""The costs of an event, a message and a grant, and from them a projection of PHOLD to many ranks.

The projection is arithmetic, not a measurement: docs/performance.md gives its assumptions.
"""

import os
import statistics
from dataclasses import dataclass
from functools import partial

from measure import BUILD, SCENARIOS, fedsim, in_turns, on_ranks, printed_by, row

MODELS = 8192  # on each rank
LOOKAHEAD, MEAN_HOP, REMOTE = 0.1, 1.1, 0.25
LATENCY = float(os.environ.get("LATENCY_US", "2")) * 1000  # of the network, one way; assumed
RANKS = (16, 64, 256, 1000)
MANY_PEERS = 100


@dataclass
class Costs:
    """Nanoseconds of one core."""

    event: float
    message: float  # more, for an event that goes to another rank
    packet: float  # sending one and receiving one
    grant: float  # the RTI's decision, among 1,000 federates
    peer: float  # more, for each destination that a request reports


def event_cost(ranks: int, remote: float) -> float:
    summary = fedsim("run", SCENARIOS / "phold.yaml", "--sync", "tar", "--until", 500,
                     "--set", f"phold.count={MODELS * ranks}", "--set", f"phold.remote={remote}",
                     ranks=ranks).summary
    return float(1e9 * ranks * summary["run_seconds"] / summary["events_committed"])


def measure_costs() -> Costs:
    grant_cost = (BUILD / "tests/bench/grant_cost", 1000, "tar")
    values = in_turns({"event": partial(event_cost, 1, REMOTE),
                       "none cross": partial(event_cost, 2, 0),
                       "half cross": partial(event_cost, 2, 1),
                       "round trips": printed_by(*on_ranks(2), BUILD / "tests/bench/lock_step"),
                       "grant": printed_by(*grant_cost, 1),
                       "wide grant": printed_by(*grant_cost, MANY_PEERS)})
    grant = statistics.median(values["grant"])
    local = statistics.median(values["none cross"])
    return Costs(
        row("an event", values["event"], "ns"),
        row("more, if it goes to another rank", [2 * (cost - local) for cost in values["half cross"]], "ns"),
        row("a packet, sent and received", [(1e9 / rate - grant) / 2 for rate in values["round trips"]], "ns"),
        row("a grant", values["grant"], "ns"),
        row("more, for each destination reported",
            [(cost - grant) / (MANY_PEERS - 1) for cost in values["wide grant"]], "ns"))


def one_step(costs: Costs, ranks: int, events: float, neighbours: int) -> tuple[float, float]:
    """The time that each federate works, and that the RTI does, between one grant and the next."""
    federates = ranks - 1
    candidates = min(neighbours, federates - 1)
    messages = events * REMOTE
    destinations = candidates * (1 - (1 - 1 / candidates) ** messages)
    return (events * costs.event + messages * costs.message + (destinations + 1) * costs.packet,
            federates * (costs.packet + costs.grant + destinations * costs.peer))


def project(costs: Costs, title: str, events: float, neighbours: int) -> None:
    print(f"Projection, not measured: {title}, {events:.0f} events a rank between grants")
    for ranks in RANKS:
        federate, rti = one_step(costs, ranks, events, neighbours)
        step = federate + rti + 2 * LATENCY
        row(f"  {ranks} ranks", [(ranks - 1) * events * costs.event / step], "x 1 rank",
            f"{100 * rti / step:.0f}% of the time is the RTI's")
    for ranks in range(3, 100_000):
        federate, rti = one_step(costs, ranks, events, neighbours)
        if rti > federate:
            row("  the RTI works longer than a federate from", [ranks], "ranks")
            return


def main() -> None:
    costs = measure_costs()
    events = MODELS * LOOKAHEAD / MEAN_HOP
    project(costs, "PHOLD, any rank to any", events, max(RANKS))
    project(costs, "PHOLD, to 2 neighbours", events, 2)
    project(costs, "10 times the lookahead, to 2 neighbours", 10 * events, 2)
