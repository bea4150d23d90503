import pytest

from built_in import CATALOG, EXERCISES
from smtlab import (
    BOOL,
    INT,
    REAL,
    Function,
    Ints,
    Reals,
    SmtlabError,
    Solver,
    Tableau,
    Var,
    dialogue,
    draw,
    polygon,
)
from smtlab.course.interactive.replaying import replay
from smtlab.course.loader import Loader
from smtlab.smtlib.source import Source
from smtlab.solver.reference import reference
from smtlab.solver.script import problems
from support import SCALE
from support.scripts import LINEAR_MAKERS

NASTY = "</script><img src=x>"
m, n = Ints("m n")
used = Function("used", (INT,), BOOL)
EITHER = m >= 0, m <= 1, used(m), ~used(0), ~used(1)


def test_a_tableau_and_its_polygon_show_what_is_broken_and_allowed():
    tableau = Tableau.of(m >= 0, n >= 0, 2 * m + 3 * n >= 5)
    assert "0 ✗" in draw(tableau).render("svg").decode()
    shown = polygon(tableau).render("svg").decode()
    assert "2m + 3n ≥ 5" in shown and "integer points" in shown
    with pytest.raises(SmtlabError, match="two variables"):
        polygon(Tableau.of(m >= 0))


@pytest.mark.slow
def test_a_replay_shows_each_pivot_cut_and_case(solved):
    week = Tableau.of(m >= 0, n >= 0, 4 * m + 3 * n <= 22, 2 * m + 5 * n <= 17, 5 * m + 7 * n >= 30)
    frames = replay(
        CATALOG, Loader(str(solved)).program(), EXERCISES["branch_and_bound"], week, 1
    ).frames
    assert frames[1].note == "s3 breaks s3 ≥ 30. Pivot: m moves, and the two change places."
    assert {"A cut", "A new bound"} <= {frame.note.partition(":")[0] for frame in frames}
    assert any(frame.note.startswith("That case has failed") for frame in frames)
    assert "cut: m ≤ 4" in frames[7].picture.render("svg").decode()


def test_cases_are_told_apart_from_what_follows():
    sides, shared = reference("combination").separate(*EITHER)
    assert reference("combination.exchange").find_arrangement(sides, shared, []) is None
    assert [message[:3] for message in sides[0].messages] == [
        ("", "case", "m ≠ v1"),
        ("arithmetic", "implied", "m = v2"),
        ("functions", "conflict", "contradiction"),
        ("", "case", "m = v1"),
        ("functions", "conflict", "contradiction"),
    ]
    assert "suppose m ≠ v1" in draw(sides).render("svg").decode()


@pytest.mark.parametrize("logic", LINEAR_MAKERS)
def test_any_search_can_be_told(logic, monkeypatch):
    monkeypatch.setattr("smtlab.views.viewer._MOST_PICTURES", 1)
    for seed in range(3 * SCALE):
        solver, text = Solver(record=True), LINEAR_MAKERS[logic](seed).text
        answer = solver.check(*problems(Source.of_text(text))[-1].formulas)
        assert f"The answer is {answer}" in dialogue(solver).frames[-1].note


@pytest.mark.slow
@pytest.mark.parametrize("seen", ["Tinted: allowed.", "m = v1 ?"])
def test_stepping_in_a_browser(page, tmp_path, seen):
    x, [y] = Var(NASTY, REAL), Reals("y")
    solver, errors = Solver(record=True), []
    solver.check(*(EITHER if "?" in seen else [x + y >= 3, x - 2 * y >= 1, x <= 2]))
    viewer = dialogue(solver)
    viewer.save(tmp_path / "viewer.html")
    page.on("pageerror", lambda error: errors.append(error))
    page.goto((tmp_path / "viewer.html").as_uri())
    texts = []
    for frame in viewer.frames:
        assert page.text_content("#note") == frame.note
        texts += page.locator("figure:visible").all_text_contents()
        page.click("#next", force=True)
    assert any(seen in text for text in texts)
    assert (errors, page.locator("img").count()) == ([], 0)


def test_each_new_atom_has_a_name_of_its_own():
    solver = Solver(record=True)
    solver.check(*EITHER)
    names = [row.cells[0] for row in dialogue(solver).frames[-1].rows]
    assert names[-6:] == ["N1", "N2", "N3", "N4", "N5", "N6"]
