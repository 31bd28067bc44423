"""Every kind of report, loaded in headless Chromium at a phone's width."""

import html
import json
import os
import re
import shutil

import pytest

import harness
import wards

BROWSER = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--allow-file-access-from-files", "--enable-logging=stderr", "--dump-dom",
         *(["--no-sandbox"] if os.geteuid() == 0 else [])]
HOSTILE = """  "<script>alert(1)<script>": {type: ward, library: ward.so}
  "=1+1": {type: ward, library: ward.so}
"""
COMMANDS = {
    "phold": "run scenarios/phold.yaml --until 2",
    "twin": "run scenarios/default.yaml --until 6h",
    "concourse": "run scenarios/concourse.yaml --until 1h",
    "region": "run scenarios/region.yaml --until 6d",
    "england": "run scenarios/blood_england.yaml --until 3d --set warm_up=0",
    "replicate": "replicate scenarios/sabadell.yaml --replications 3 --until 9d"
                 " --sweep ed.pools.nurses_b=4,6",
    "calibrate": "calibrate scenarios/calibrate.yaml --starts 1 --until 7d"
                 " --set search.max_trials=2 --set funnel.rounds=1 --set compare_with=",
    "fit": "fit scenarios/samples/status.csv --before 2024-03-08 --site Lakeview",
    "speedup": "speedup scenarios/blood_1.yaml --until 20d --ranks 1 --repeats 1",
    "strategies": "strategies scenarios/strategies.yaml --until 6h",
}

# It shows that the checks can fail.
BROKEN = '<svg><path d="M0 nan"/></svg><div style="width:900px">wide</div>'
FRAMES = """<!DOCTYPE html><pre></pre>%s<script>
onload = () => {
  const found = {};
  for (const frame of document.querySelectorAll("iframe")) {
    const page = frame.contentDocument;
    page.querySelectorAll("details").forEach(fold => fold.open = true);
    found[frame.name] = {
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      first: page.querySelector("h1 + *")?.className,
      scripts: page.scripts.length,
      links: [...page.querySelectorAll("[href], [src]")].map(
        item => item.getAttribute("href") ?? item.getAttribute("src")),
      unlabelled: [...page.querySelectorAll("figure:has(.plot)")].filter(
        figure => !figure.querySelector(".axis:not(.x)")).map(figure => figure.textContent)};
  }
  document.querySelector("pre").textContent = JSON.stringify(found);
};
</script>"""


@pytest.fixture(scope="module", name="loaded")
def load_all_reports(tmp_path_factory):
    if not BROWSER:
        pytest.skip("Chromium is not installed; install it, or set CHROMIUM to its path")
    folder = tmp_path_factory.mktemp("reports")
    scenario = wards.scenario(folder)
    scenario.write_text(scenario.read_text().replace("models:\n", "models:\n" + HOSTILE))
    harness.run(scenario, folder / "hostile")
    for name, line in COMMANDS.items():
        harness.fedsim(*line.split(), "--out", folder / name, "--quiet")
    (folder / "broken").mkdir()
    (folder / "broken" / "report.html").write_text(BROKEN)
    (folder / "all.html").write_text(FRAMES % "".join(
        f'<iframe name="{name}" src="{name}/report.html" width="360"></iframe>'
        for name in [*COMMANDS, "hostile", "broken"]))
    shown = harness.execute([BROWSER, *FLAGS, f"--user-data-dir={folder / 'profile'}",
                             (folder / "all.html").as_uri()])
    found = json.loads(html.unescape(re.search("<pre>(.*?)</pre>", shown.stdout)[1]))
    return folder, found, [line for line in shown.stderr.splitlines() if "CONSOLE" in line]


def test_only_the_broken_page_has_errors(loaded):
    _, found, console = loaded
    assert console and [line for line in console if "/broken/" not in line] == []
    assert found["broken"]["overflow"] > 0


@pytest.mark.parametrize("name", [*COMMANDS, "hostile"])
def test_a_report_is_small_self_contained_and_fits_a_phone(name, loaded):
    folder, page = loaded[0] / name, loaded[1][name]
    assert (folder / "report.html").stat().st_size < 5e6
    assert (page["first"], page["overflow"], page["scripts"]) == ("answer", 0, 0)
    assert page["unlabelled"] == []
    for link in page["links"]:
        assert link.startswith(("#", "data:")) or (folder / link).exists()


def test_names_stay_text(loaded):
    folder = loaded[0] / "hostile"
    assert "&lt;script&gt;alert(1)" in (folder / "report.html").read_text()
    assert "\n'=1+1,arrivals," in (folder / "kpis.csv").read_text()
