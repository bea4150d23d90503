"""The picture of a manager's calls, and the dialogue with one."""

from smtlab import Or, Reals, Solver, dialogue, draw
from smtlab.nra.calls import Call
from smtlab.nra.constraints import Formula
from smtlab.nra.texts import as_constraint
from smtlab.solver.reference import reference
from smtlab.views.module_calls import draw_calls

x, y = Reals("x y")
FORMULA = Formula([as_constraint("x > 0")])


def checked(strategy, *formulas):
    solver = Solver(lambda: reference("nra").manager(strategy), record=True)
    solver.add(*formulas)
    solver.check()
    return solver


def test_a_call_shows_its_module_answer_formula_and_time():
    manager = reference("nra").manager("Simplifier; CAD")
    assert "No module has been asked" in draw(manager).render("svg").decode()
    manager.add("x^2 + y^2 < 1")
    manager.add("x*y > 1")
    manager.decide()
    manager.calls[0].seconds = 1.5
    svg = draw(manager).render("svg").decode()
    for text in "Simplifier", "CAD", "✗ unsat", "xy - 1 &gt; 0", "1.50 s":
        assert text in svg


def test_repeated_siblings_are_merged():
    calls = [Call("A", FORMULA, "sat", 2, [Call("B", FORMULA, "sat", 1)]) for _ in range(1000)]
    told = draw_calls(calls).description
    assert "(A ×1,000: sat; B ×1,000: sat)" in told
    assert "Only the first 2,000 calls" in told


def test_the_quickest_calls_are_left_out():
    told = draw_calls([Call(f"M{n}", FORMULA, "unknown", n) for n in range(30)]).description
    assert "(M6: unknown;" in told
    assert "Left out: 6 calls" in told


def test_a_solver_draws_its_calls():
    solver = Solver(record=True)
    solver.add(x * x + y * y < 1, x * y > 1)
    solver.check()
    assert "Simplifier: unsat" in draw(solver).description


def test_a_dialogue_tells_giving_up_from_refuting():
    solver = checked("not multivariate -> UnivariateCAD", Or(x * x < 0, x * y > 1))
    replies = [frame for frame in dialogue(solver).frames if frame.speaker == "Theory"]
    unsure, refuted = sorted(replies, key=lambda frame: frame.note)
    assert unsure.note.startswith("I cannot tell")
    assert refuted.note.startswith("No.")
    assert "UnivariateCAD: unsat" in refuted.picture.description
