"""The reports in a real browser."""

import json
import subprocess
import sys

import numpy as np
import pytest
from plates import MEDIUM, SMALL_STUDY, settings, solved

import caissonfe

NASTY = "<script>alert(1)</script>"
MODEL = MEDIUM | {
    "support.type": "pinned",
    "column.height": 3,
    "load.horizontal": 400,
    "load.self_weight": True,
}


@pytest.fixture
def visit(browser):
    """Opens a report offline. Any error, dialog or request for another file fails the test."""
    page, trouble = browser.new_context(offline=True).new_page(), []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    page.on(
        "request",
        lambda r: r.url.startswith("data:") or r.url.endswith("report.html") or trouble.append(r.url),
    )

    def go(folder):
        page.goto((folder / "report.html").as_uri())
        return page

    yield go
    page.context.close()
    assert trouble == []


def drawn(page, stress):
    return np.array(json.loads(page.get_attribute(f"#{stress}-chart", "data-values")))


def assert_fits_a4(page):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})  # 182 mm between the margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 688


def test_a_cases_report_redraws_the_solvers_values_for_other_loads(cli, visit, tmp_path):
    cli("solve", *settings(MODEL), "--units", "tf", "--format", "svg", "--out", "out")
    assert {"section.svg", "section.csv", "plate.vtu", "result.json"} <= {
        path.name for path in (tmp_path / "out").iterdir()
    }
    page = visit(tmp_path / "out")
    assert page.locator("h2").all_inner_texts()[:4] == ["Conclusion", "Inputs", "Assumptions", "Figures"]
    assert f"caissonfe {caissonfe.__version__}" in page.inner_text("footer")
    assert "--units tf" in page.inner_text("footer")
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    first, shape = drawn(page, "sigma"), page.get_attribute("#sigma-chart .model", "points")

    for axial, moment in ((750, 4200), (1200, -3000)):
        page.fill("#input-P", str(axial))
        page.fill("#input-M", str(moment))
        expected = solved(MODEL, {"P": f"{axial} tf", "M": f"{moment} tf-m"})
        for stress in ("sigma", "tau"):
            assert drawn(page, stress) * 98.0665 == pytest.approx(getattr(expected.section, stress), rel=1e-9)
        for field, value in (("moment", expected.section.moment), ("stripShear", expected.design.shear)):
            assert float(page.inner_text(f"#{field}")) == pytest.approx(value / 9.80665, rel=1e-3)
        assert float(page.inner_text("#angle")) == expected.section.angle
    assert page.get_attribute("#sigma-chart .model", "points") != shape

    page.fill("#input-P", "")
    assert page.inner_text("#moment") == "–"
    page.click("button[type=reset]")
    page.wait_for_selector("#sigma-chart .model")
    assert drawn(page, "sigma") == pytest.approx(first, rel=1e-6)
    assert_fits_a4(page)


@pytest.fixture(scope="module")
def big_study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    lines = [f"combination {n},{1000 + n},{n * 7 % 9000}" for n in range(1, 10000)]
    (folder / "loads.csv").write_text("\n".join(["name,P,M", f"{NASTY},50000,-80000", *lines]))
    (folder / "study.toml").write_text(f'title = "{NASTY}"\nloads = "loads.csv"\n{SMALL_STUDY}')
    subprocess.run(
        [sys.executable, "-m", "caissonfe", "run", "study.toml", "--out", "."], cwd=folder, check=True
    )
    return folder


def test_a_study_of_10000_rows_sorts_pages_finds_and_overlays(visit, big_study):
    page, results = visit(big_study), caissonfe.load_results(big_study)
    names = page.locator("#cases tbody td:nth-child(2)")
    assert (page.title(), names.first.inner_text(), names.count()) == (NASTY, NASTY, 100)

    by_moment = [name for _, name in sorted(zip(results.table["moment"], results.table["name"], strict=True))]
    page.click("#cases th button:text-is('Moment (kN·m/m)')")
    assert names.all_inner_texts() == by_moment[:100]
    page.click("#next")
    assert names.first.inner_text() == by_moment[100]
    page.click("#cases th button:text-is('Moment (kN·m/m)')")
    assert names.first.inner_text() == by_moment[-1] == NASTY

    page.get_by_role("button", name="Clear the overlay").click()
    page.locator("#cases tbody input").first.check()
    page.fill("#search", "ion 4321")
    assert names.all_inner_texts() == ["combination 4321"]
    page.locator("#cases tbody input").check()
    expected = np.array([results.profile(name)["tau"] for name in (NASTY, "combination 4321")])
    assert drawn(page, "tau") == pytest.approx(expected, rel=1e-5)
    assert NASTY in page.inner_text("#curve-names")
    page.check("#normalise")
    assert drawn(page, "tau")[0] == pytest.approx(expected[0] / results.table["design_tau"][0], rel=1e-5)
    assert_fits_a4(page)


@pytest.mark.parametrize(
    "command", [["converge", *settings(MEDIUM)], ["check", "--set=H=2.5"], ["wharf", "wharf-vertical"]]
)
def test_the_other_reports_open_offline_in_chinese_and_fit_the_page(cli, visit, tmp_path, command):
    cli(*command, "--language", "zh-TW", "--format", "pdf", "--out", "out")
    page = visit(tmp_path / "out")
    assert page.locator("h2").first.inner_text() == "結論"
    assert page.evaluate(
        "document.images.length > 0 && [...document.images].every(image => image.naturalWidth > 0)"
    )
    assert list(tmp_path.glob("out/**/*.pdf"))
    assert_fits_a4(page)
