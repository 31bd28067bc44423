"""Installation from the tarball and from a clone, and the three examples built against it."""

import os
import shutil

import pytest
from harness import MPIRUN, ROOT, SANITIZED, execute, summary

pytestmark = pytest.mark.skipif(SANITIZED, reason="it makes a build of its own")
QUICK_BUILD = ["-j2", "OPTIMISE=-O0"]


@pytest.fixture(scope="module", name="prefix")
def installed_from_tarball(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    execute(["make", "dist", f"BUILD={folder}"])
    execute(["tar", "-xf", next(folder.glob("fedsim-*.tar.gz"))], cwd=folder)
    source = next(path for path in folder.glob("fedsim-*") if path.is_dir())
    execute(["make", "install", *QUICK_BUILD, f"DESTDIR={folder}/stage", "PREFIX=/opt/sim"], cwd=source)
    shutil.rmtree(source)
    return folder / "stage/opt/sim"


def build_example(prefix, name, folder):
    shutil.copytree(prefix / "share/fedsim/scenarios/examples" / name, folder, dirs_exist_ok=True)
    if (folder / "Makefile").exists():
        execute(["make", "CFLAGS=-std=c11 -Wall -Wextra -Werror"], cwd=folder,
                env={"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")})


def test_the_default_scenario_runs_without_the_source(prefix, tmp_path):
    execute([prefix / "bin/fedsim", "--until", "1d", "--out", "out"], cwd=tmp_path)
    assert (tmp_path / "out/forecasts.csv").stat().st_size > 1000
    assert ".TH FEDSIM" in (prefix / "share/man/man1/fedsim.1").read_text()


def test_each_public_header_compiles_alone(prefix):
    flags = execute(["pkg-config", "--cflags", prefix / "lib/pkgconfig/fedsim.pc"]).stdout.split()
    execute(["cc", "-std=c11", "-Wall", "-Wpedantic", "-Werror", "-fsyntax-only", *flags, "-x", "c",
             *(prefix / "include").rglob("*.h")])


def test_a_model_in_a_shared_library(prefix, tmp_path):
    build_example(prefix, "library", tmp_path)
    execute([prefix / "bin/fedsim", "run", "clinic.yaml", "--out", "one"], cwd=tmp_path)
    execute([*MPIRUN, "-n", "2", prefix / "bin/fedsim", "run", "clinic.yaml", "--sync", "timewarp",
             "--out", "two"], cwd=tmp_path)
    assert summary(tmp_path / "one")["digest"] == summary(tmp_path / "two")["digest"]
    waits = [kpis["mean_wait"] for kpis in summary(tmp_path / "one")["kpis"].values()]
    assert sum(waits) / 4 == pytest.approx(10 / 3, rel=0.05)  # M/M/2 at half load


def test_a_program_with_its_own_event_loop(prefix, tmp_path):
    build_example(prefix, "federate", tmp_path)
    digests = set()
    for ranks, sync, first in ((1, "ner", False), (2, "timewarp", False), (2, "tar", True)):
        parts = [["-n", ranks, prefix / "bin/fedsim", "run", "ambulances.yaml", "--sync", sync,
                  "--out", sync, "--quiet"], ["-n", 1, "./ambulances"]]
        said = execute([*MPIRUN, *parts[first], ":", *parts[not first]], cwd=tmp_path).stdout.split()
        result = summary(tmp_path / sync)
        brought, taken = (int(word) for word in said if word.isdigit())
        assert brought == result["kpis"]["ed"]["transfers_in"] > 400
        assert 0 <= result["kpis"]["ed"]["departures"] - taken <= 3  # some are still on their way
        digests.add(result["digest"])
    assert len(digests) == 1


def test_a_simpy_program_through_the_adapter(prefix, tmp_path):
    build_example(prefix, "simpy", tmp_path)
    execute([prefix / "bin/fedsim", "run", next(tmp_path.glob("*.yaml")), "--out", "out"], cwd=tmp_path)
    assert summary(tmp_path / "out")["kpis"]["ward"]


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is not a git checkout")
def test_a_clone_in_a_path_with_spaces_builds_runs_and_installs(tmp_path):
    clone, prefix = tmp_path / "my clone", tmp_path / "my prefix"
    execute(["git", "-c", "safe.directory=*", "clone", "--quiet", f"file://{ROOT}", clone])
    env = {"OPTIMISE": "-O0", "FEDSIM_BUILD": "build"}
    execute([clone / "run_federation.sh", "--until", "1d", "--out", "my results"], cwd=tmp_path, env=env)
    execute(["make", "install", f"PREFIX={prefix}"], cwd=clone, env=env)
    shutil.rmtree(clone)
    execute([prefix / "bin/fedsim", "--until", "1d", "--out", "again"], cwd=tmp_path)
    assert summary(tmp_path / "again")["digest"] == summary(tmp_path / "my results")["digest"]


def test_without_the_right_to_install_the_command_is_printed(tmp_path):
    for program in ("bash", "env"):
        os.symlink(shutil.which(program), tmp_path / program)
    said = execute([ROOT / ".ci/packages", "build"], env={"PATH": str(tmp_path)}, status=1).stderr
    assert "sudo apt-get install" in said and "libhdf5-dev" in said
