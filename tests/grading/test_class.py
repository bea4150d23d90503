"""A generated class, graded by the command. The benchmark does the same with 300 students."""

import contextlib
import os
import re
import sys
from xml.etree import ElementTree

import psutil
import pytest

import classroom
from smtlab.grading.marking import pairs
from support.grading import COURSE, grade, put, table

MARKUP = "<img src=x onerror=alert(1)>" if os.name == "posix" else "markup"
FORMULA = "=SUM(1;2)+cmd"
KINDS = list(classroom.kinds())


def graded(kinds, folder, names=()):
    ids = sorted([*names, *(f"s{n:03}" for n in range(len(kinds) - len(names)))])
    students = list(map(classroom.student, ids, kinds))
    classroom.write(students, folder / "class")
    put(folder, {"course.toml": COURSE})
    stuck = any(student.expected is None for student in students)
    return students, grade("class", "--labs", "01,02,03", cwd=folder, status=int(stuck))


@pytest.mark.slow
@pytest.mark.parametrize("family", ["messy", "hostile", "dud|todo|syntax|blank|calls", "wrong"])
def test_each_row_is_as_expected(family, tmp_path, monkeypatch):
    if family == "hostile" and sys.platform != "linux":
        pytest.skip("only Linux confines")
    (tmp_path / "temp").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temp"))
    kinds = [kind for kind in KINDS if re.match(family, kind)]
    if family == "wrong":
        # One for each exercise. The judges meet every wrong attempt in `test_mistakes.py`.
        kinds = list({kind.split()[1]: kind for kind in kinds}.values())
    students, results = graded(kinds, tmp_path)
    assert list(classroom.surprises(students, results.folder)) == []
    assert os.listdir(tmp_path / "temp") == []
    for process in psutil.process_iter():
        with contextlib.suppress(psutil.Error):
            is_ours = process.environ().get("TMPDIR") == str(tmp_path / "temp")
            assert not is_ours or process.pid == os.getpid(), process.cmdline()


def test_the_comparison_notices_a_wrong_row(tmp_path):
    students, results = graded(["right"], tmp_path)
    students[0].expect("to_bounds", 0)
    assert "to_bounds is 10" in "".join(classroom.surprises(students, results.folder))


@pytest.mark.slow
def test_the_reports(tmp_path, page):
    wrong = "wrong has_negative_cycle wrong_not_strict"
    kinds = ["hostile markup", "hostile markup", wrong, wrong, "dud only a pdf", "right"]
    kinds += ["wrong shortest_path_model wrong_floats"]
    _, results = graded(kinds, tmp_path, [MARKUP, FORMULA])
    folder = results.folder

    header, *rows = table(folder / "grades.csv")
    assert header[:5] == ["id", "name", "late", "total", "max"]
    assert header[5:] == [*classroom.NAMES, "regress_01", "regress_02", "regress_03"]
    assert results.rows[f"'{FORMULA}"]["name"] == f"'{FORMULA}"
    for name in ("grades.csv", "canvas.csv"):
        assert not [c for row in table(folder / name) for c in row if re.match(r"[-+=@]", c)]
    assert results.totals["s002"] == "needs attention" and len(rows) == len(kinds)
    assert "Needs attention: s002: It holds no notebook" in results.done.stdout
    assert results.data["format"] == 1 and results.students[FORMULA]["total"] == 140

    suites = {
        suite.get("name"): suite for suite in ElementTree.parse(folder / "junit.xml").getroot()
    }
    counts = {who: (s.get("failures"), s.get("errors")) for who, s in suites.items()}
    assert (counts[MARKUP], counts["s002"], counts["s003"]) == (("2", "0"), ("0", "11"), ("0", "0"))

    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(results.page(MARKUP).as_uri())
    assert page.inner_text("h1") == MARKUP
    assert "<script>document.title" in page.inner_text("body")
    assert page.locator("script, img:not([src^='data:'])").count() == 0

    page.goto((folder / "index.html").as_uri())
    assert page.locator("img:not([src^='data:'])").count() == 0
    assert page.locator("script").count() == 1
    assert page.locator("td code").first.inner_text() == "has_negative_cycle"
    page.locator("#wrong summary", has_text="not strict").click()
    group = page.locator(".mistake", has_text="not strict")
    assert group.locator("a").all_inner_texts() == ["s000", "s001"]
    group.locator("a").first.click()
    assert "wrong on 1 constraint" in page.inner_text("body")
    assert page.locator("img").first.evaluate("image => image.naturalWidth") > 100
    assert {url.partition(":")[0] for url in asked} <= {"file", "data"}

    failed = {
        name for s in results.students.values() for i in s["items"] for name in i["failed_files"]
    }
    hidden = [name for name in failed if not pairs.is_visible(name)]
    pages = "".join(results.page(who).read_text(encoding="utf-8") for who in results.students)
    assert hidden and "hidden/" not in pages
    for name in hidden:
        text = (folder / name).read_text(encoding="utf-8")
        assert not [number for number in re.findall(r"\b\d{6,}\b", text) if number in pages]
