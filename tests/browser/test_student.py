"""A student's time with the browser edition, in Chromium."""

import re
import shutil
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from support import site
from support.grading import COURSE, grade
from support.workspaces import sample

NAME, NOTEBOOK = "has_negative_cycle", "labs/02-negative-cycles.ipynb"
DEFINITION, CHECK = f"def {NAME}", f'check("{NAME}")'
RECURSION = "import sys\nsys.setrecursionlimit(10**5)\n"
RECURSION += f"{DEFINITION}(graph): return max(map({NAME}, [graph]))"


def works_on_lab_02(tab):
    tab.open(NOTEBOOK)
    expect(tab.run("from smtlab import")).to_contain_text("unknown")
    expect(tab.run("triangle = Graph.of")).to_contain_text(re.compile(r"a → b \d \(thick"))
    tab.run(DEFINITION, sample(NAME, "wrong_not_strict"))
    expect(tab.run(CHECK)).to_contain_text(re.compile(r"wrong on 1 constraint.*\(<= ", re.DOTALL))
    expect(tab.run(CHECK, f'hint("{NAME}")  # {CHECK}')).to_contain_text("hint 1 of 3")

    tab.run(DEFINITION, f"{DEFINITION}(graph):\n    while True: pass")
    expect(tab.run(CHECK, CHECK)).to_contain_text(re.compile("did not finish.*line 2", re.DOTALL))
    stopped = tab.start(CHECK, f"print('begun'); {CHECK}")
    expect(stopped.locator(".jp-OutputArea")).to_contain_text("begun")
    tab.stop()
    expect(stopped).to_contain_text("Stopped.")
    looping = tab.start(CHECK, f"while True: print('round')  # {CHECK}")
    expect(looping.locator(".jp-OutputArea")).to_contain_text("is not shown")
    tab.stop()
    expect(looping).to_contain_text("Stopped.")
    tab.run(DEFINITION, RECURSION)
    expect(tab.run(CHECK, CHECK)).to_contain_text("RecursionError")

    tab.run(DEFINITION, sample(NAME, "right_textbook"))
    expect(tab.run(CHECK)).to_have_text(re.compile("✓[^!]*$"))
    assert "\nsat\n" in tab.python("!smtlab solve regress/02-negative-cycles/queens-5-sat.smt2")
    viewer = tab.run(f'replay("{NAME}"').frame_locator("iframe")
    viewer.locator("#last").click()
    expect(viewer.locator("#note")).to_have_text("It returns True.")


def renew(folder):
    """The next week's site comes out."""
    (folder / "CNAME").write_text("the instructor's own")
    site.build(folder.parent, "--labs", "02,03")
    assert (folder / "CNAME").exists()


def assert_has_no_secret(folder):
    [wheel] = folder.rglob("smtlab-*.whl")
    secret = {"solutions", "grading", "hidden.py", "paper_keys.py"}
    assert all(secret.isdisjoint(n.split("/")) for n in zipfile.ZipFile(wheel).namelist())
    assert "BEGIN SOLUTION" not in (folder / "files" / NOTEBOOK).read_text(encoding="utf-8")
    assert "NotStarted(" in (folder / "files/skeleton/idl/cycles.py").read_text(encoding="utf-8")


def restores_in_another_browser(page, address, submission):
    other = site.Tab(page.context.browser.new_page(), address)
    page.close()
    other.open("hand-in.ipynb")
    with other.page.expect_file_chooser() as chooser:
        other.page.get_by_title("Upload Files").first.click()
    chooser.value.set_files(submission)
    expect(other.page.locator(".jp-DirListing-item", has_text=submission.name)).to_be_visible()
    expect(other.run("restore()")).to_contain_text(f"Restored from submission.zip: {NOTEBOOK}")
    other.python("")  # The page has stored the files before the next cell starts.
    other.open(NOTEBOOK)
    expect(other.cell(DEFINITION)).to_contain_text("dist[v] = dist[u] + w")
    assert other.blocked == []


@pytest.mark.slow
def test_from_the_link_to_the_grade(page, tmp_path):
    Path("course.toml").write_text(COURSE + 'labs = ["02"]\nreleased = ["01"]\n')
    folder = site.build(tmp_path)
    with site.serving(tmp_path) as address:
        tab = site.Tab(page, address)
        works_on_lab_02(tab)

        if site.IS_THOROUGH:
            renew(folder)
        assert_has_no_secret(folder)
        tab.open("hand-in.ipynb")
        with page.expect_download(timeout=tab.patience * 1000) as download:
            expect(tab.run("submit()")).to_contain_text(f"✓ {NAME}")
        submission = Path(shutil.copy(download.value.path(), "submission.zip"))
        assert "hint 2 of 3" in tab.python(f"from smtlab import hint; hint({NAME!r})")
        if site.IS_THOROUGH:
            assert "labs/03-models.ipynb" in zipfile.ZipFile(submission).namelist()
            restores_in_another_browser(page, address, submission)
    assert tab.blocked == []
    [row] = grade(submission).rows.values()
    # Half of the files' 20 points need only this exercise.
    assert [row[key] for key in (NAME, "find_negative_cycle", "total")] == ["10", "0", "20"]
