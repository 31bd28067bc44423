"""What a cluster needs: many ranks, TCP between hosts, and private files that stay private."""

import os
import re
import shutil

import pytest
from harness import FEDSIM, MPIRUN, SANITIZED, SCENARIOS, execute, outcome, run

PRIVATE = SCENARIOS / "examples/private"
ADDRESSES = ("10.213.0.1", "10.213.0.2")  # inside the namespaces made below, and nowhere else

# Stands in for ssh: starts a host's daemon in that host's namespace, under a name of its own.
AGENT = """#!/bin/sh
host=$1
shift
exec ip netns exec {second} unshare --uts sh -c "hostname host-$(echo "$host" | tr . -); $*"
"""


@pytest.mark.skipif(SANITIZED, reason="64 sanitized ranks are slow to start")
def test_all_of_england_on_64_ranks(tmp_path):
    scenario = SCENARIOS / "blood_england.yaml"
    run(scenario, tmp_path / "one", "--until", "30d")
    assert run(scenario, tmp_path / "many", "--until", "30d", ranks=64)["ranks"] == 64
    assert outcome(tmp_path / "many") == outcome(tmp_path / "one")


@pytest.fixture(name="hosts")
def two_network_namespaces():
    names = [f"fedsim-{os.getpid()}-{side}" for side in "ab"]
    if not (shutil.which("ip") and shutil.which("strace")) or \
            execute(["ip", "netns", "add", names[0]], status=None).returncode != 0:
        pytest.skip("network namespaces need root, iproute2 and strace")
    try:
        execute(["ip", "netns", "add", names[1]])
        execute(["ip", "-n", names[0], "link", "add", "wire", "type", "veth", "peer", "name", "wire",
                 "netns", names[1]])
        for name, address in zip(names, ADDRESSES):
            execute(["ip", "-n", name, "address", "add", f"{address}/30", "dev", "wire"])
            for device in ("wire", "lo"):
                execute(["ip", "-n", name, "link", "set", device, "up"])
        yield names
    finally:
        for name in names:
            execute(["ip", "netns", "delete", name], status=None)


def bytes_received(namespace):
    counter = ["ip", "netns", "exec", namespace, "cat", "/sys/class/net/wire/statistics/rx_bytes"]
    return int(execute(counter).stdout)


def test_two_hosts_over_tcp_with_a_private_hospital(hosts, tmp_path):
    scenario = next(path for path in PRIVATE.glob("*.yaml") if "models:" in path.read_text())
    secret = re.search(r"^\s+private: *(\S+)", scenario.read_text(), re.MULTILINE).group(1)
    agent = tmp_path / "agent"
    agent.write_text(AGENT.format(second=hosts[1]))
    agent.chmod(0o755)
    traced = f'exec strace -f -e trace=%file -o "{tmp_path}/opened.$OMPI_COMM_WORLD_RANK" "$@"'
    execute(["ip", "netns", "exec", hosts[0], *MPIRUN, "--host", f"{ADDRESSES[0]}:2,{ADDRESSES[1]}:2",
             "--mca", "plm_rsh_agent", agent, "--mca", "btl", "self,tcp", "--mca", "btl_tcp_if_include",
             "wire", "--mca", "oob_tcp_if_include", "wire", "-n", "4", "sh", "-c", traced, "sh",
             FEDSIM, "run", scenario, "--until", "20d", "--sync", "timewarp", "--out", tmp_path / "tcp",
             "--quiet"], timeout=120)
    run(scenario, tmp_path / "alone", "--until", "20d")
    assert outcome(tmp_path / "tcp") == outcome(tmp_path / "alone")
    assert bytes_received(hosts[1]) > 20000
    openers = [rank for rank in range(4) if secret in (tmp_path / f"opened.{rank}").read_text()]
    assert len(openers) == 1 and openers != [0]
