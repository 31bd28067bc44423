"""The manual tells the truth: its commands run, and its links lead somewhere."""

import os
import re

import pytest
from harness import BUILD, ROOT, SANITIZED, SCENARIOS, SHARED, execute

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]

# Blocks marked `console` need real data, a cluster or a long time. These rewrites cut them down.
CUT_DOWN = {
    r"calibrate (scenarios/\S+)": r"calibrate \1 --starts 1 --until 7d --set search.max_trials=4 --set funnel.rounds=1",
    r"--replications \d+": "--replications 2",
    r"--until 365d": "--until 6h",
    r"--until 2024-07-29": "--until 2024-07-02",
    r"scenarios/(calit2|montreal|ed_initialisation|strategies)\.yaml": r"\g<0> --until 2d",
    r"speedup (\S+)": r"speedup \1 --until 2d --repeats 1",
    r"--ranks 2,4,8,16": "--ranks 2 --sync ner",
    r"mpirun -n 32": "mpirun -n 3",
    r"/shared/england": "out/england --until 2d",
    r"poll_my_feed": "head -n 500 status.csv",
}
OWN_FILES = {"run_federation.sh": ROOT / "run_federation.sh", "scenarios": SCENARIOS,
             "status.csv": SCENARIOS / "samples/status.csv", "ed.yaml": SCENARIOS / "default.yaml",
             "blood_england.yaml": SCENARIOS / "blood_england.yaml"}
REAL_DATA = {"nhamcs_2022_visits.csv": SHARED / "data/nhamcs_2022_visits.csv",
             "CalIt2.data": SHARED / "data/calit2_door_counts.csv",
             "hourly_2024.csv": SHARED / "data/montreal/hourly_2024.csv"}
LEFT_OUT = "|".join([
    r"\bsrun\b|^module load",  # only a cluster has them
    r"^make\b|^export PATH|^fedsim$|clinic\.yaml|ambulances\.yaml",  # test_install.py
    r"COMMAND ARGUMENTS",  # a synopsis
    r"-m pytest|^tests/fuzz/",  # themselves tests
])


def blocks_of(page, kind):
    """Each as a list of commands. An indented line continues the one before."""
    blocks = re.findall(rf"^```{kind}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return [[command.removeprefix("$ ") for command in re.split(r"\n(?! )", block.strip())] for block in blocks]


def cut_down(command):
    for pattern, shorter in CUT_DOWN.items():
        command = re.sub(pattern, shorter, command)
    return command


def scripts_of(page):
    """One for each block. `make test` is what runs this."""
    quick = [[command for command in block if not command.startswith("make test")] for block in blocks_of(page, "sh")]
    long = [[cut_down(command) for command in block if not re.search(LEFT_OUT, command)]
            for block in blocks_of(page, "console")]
    return ["\n".join(block) for block in quick + long if block]


def has_its_data(script):
    return all(path.exists() for name, path in REAL_DATA.items() if name in script)


def lay_out(folder):
    """A user's checkout, with the files that the commands name."""
    folder.mkdir()
    (folder.parent / "shared").symlink_to(SHARED)
    for name, path in {**OWN_FILES, **REAL_DATA}.items():
        (folder / name).symlink_to(path)
    (folder / "hosts").write_text("localhost slots=3\n")
    return folder


@pytest.mark.skipif(SANITIZED, reason="other tests take the same paths on smaller runs")
@pytest.mark.parametrize("page", filter(scripts_of, PAGES), ids=lambda page: page.name)
def test_the_commands_of_a_page_run_in_order(page, tmp_path):
    scripts, folder = scripts_of(page), lay_out(tmp_path / "fedsim")
    for script in filter(has_its_data, scripts):
        execute(["bash", "-euo", "pipefail", "-c", script], cwd=folder, env={"PATH": f"{BUILD}:{os.environ['PATH']}"})
    assert any((folder / "out").iterdir())
    if not all(map(has_its_data, scripts)):
        pytest.skip("its other commands ran, but some need real data from ../shared")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            linked = page.parent / target if target else page
            assert linked.exists(), f"{page.name}: {target}"
            assert not anchor or anchor in anchors_of(linked), f"{page.name}: {target}#{anchor}"
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []
