"""The manual tells the truth: its commands run, and its links lead somewhere."""

import re

import pytest
from harness import ROOT, SANITIZED, execute

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# It is what runs this test.
NOT_RUN = "make test"


def commands_of(page):
    """Blocks marked `sh`. Those marked `console` need real data, a cluster or a long time."""
    blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return "".join(line for block in blocks for line in block.splitlines(True) if not line.startswith(NOT_RUN))


@pytest.mark.skipif(SANITIZED, reason="other tests take the same paths on smaller runs")
@pytest.mark.parametrize("page", [page for page in PAGES if commands_of(page)], ids=lambda page: page.name)
def test_the_commands_of_a_page_run_in_order(page, tmp_path):
    for name in ("run_federation.sh", "scenarios"):
        (tmp_path / name).symlink_to(ROOT / name)
    execute(["bash", "-euo", "pipefail", "-c", commands_of(page)], cwd=tmp_path)
    assert any((tmp_path / "out").iterdir())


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
