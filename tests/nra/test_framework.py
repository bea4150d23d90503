"""Modules, strategies and the manager, as a program uses them."""

from fractions import Fraction

import pytest

from smtlab import (
    Condition,
    Eq,
    Formula,
    Manager,
    Module,
    Or,
    PolyConstraint,
    Polys,
    Reals,
    SmtlabError,
    Solver,
    Strategy,
    run_script,
)
from smtlab.nra.texts import as_constraint
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from support import ROOT, smtlab

manager = reference("nra").manager
x, y = Polys("x y")
a, b = Reals("a b")
ZERO = PolyConstraint(x, "=")


def decided(strategy, *constraints):
    made = manager(strategy)
    for constraint in constraints:
        made.add(constraint)
    return made.decide(), made


@pytest.mark.parametrize(
    "text",
    ["x^2 + 0.1*y <= 3", " x**2+y/10 ≤ 3", "(<= (+ (* x x) (* 0.1 y)) 3)", "(x*x) <= (3 - y/10)"],
)
def test_a_constraint_may_be_infix_or_prefix(text):
    assert as_constraint(text) == (x * x + y * Fraction(1, 10) <= 3)


@pytest.mark.parametrize(
    "text",
    [
        "x +",
        "x",
        "0 < x < 1",
        "x/y < 1",
        "x/0 < 1",
        "x^y = 1",
        "f(x) = 1",
        "é < 1",
        "(< x",
        "x < 1\0",
    ],
)
def test_anything_else_is_explained(text):
    with pytest.raises(SmtlabError):
        as_constraint(text)


def test_a_manager_alone():
    own = manager()
    own.inform("x*y > 1")
    assert [own.add("x^2 + y^2 <= 2"), own.add("(> x 5)", polarity=False)] == [0, 1]
    own.push()
    own.add("x*y > 1")
    assert (own.decide(), own.reasons()) == ("unsat", [[0, 2]])
    own.pop()
    own.add("x*y < 1", polarity=False)
    assert own.decide() == "sat" and own.point() in ({"x": 1, "y": 1}, {"x": -1, "y": -1})
    for misuse in (own.reasons, own.pop):
        with pytest.raises(SmtlabError):
            misuse()


def test_properties():
    assert Formula([x * x * y > 0, ZERO]).properties == {
        "true": True,
        "equations": True,
        "disequations": False,
        "strict": True,
        "weak": False,
        "linear": False,
        "some_linear": True,
        "multivariate": True,
        "degree": 2,
        "total_degree": 3,
        "variables": 2,
        "constraints": 2,
    }


def test_cases_are_ordered_and_can_be_added_and_removed():
    strategy = Strategy(
        [(Condition("linear") | "degree = 2", "A"), (~Condition("gave_up(A)"), "B")]
    )
    assert strategy.add("gave_up(A)", "C") and not strategy.add("gave_up(A)", "C")
    assert strategy.order(Formula([x * x > 0])) == ["A", "C"]
    assert strategy.order(Formula([x**3 > 0])) == ["B"]
    assert Strategy.parse(str(strategy)) == eval(strategy.python()) == strategy
    assert strategy.remove(module="A") and not strategy.remove("linear")
    assert strategy.order(Formula([x * x > 0])) == ["B"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("CAD\nlinaer -> Linear", "strategy:2: there is no property linaer. Did you mean linear"),
        ("# first\n\ntrue -> Groebnr", "strategy:3: there is no module Groebnr. Did you mean"),
        ("gave_up(Nobody) -> CAD", "no module Nobody"),
        ("degree -> CAD", "degree is no condition"),
        ("linear and -> CAD", "cannot be read"),
        ("linear ->", "is no module"),
        ("exit() -> CAD", "is no condition"),
        ("# nothing", "has no case"),
        ("format 2\nCAD", "later version"),
    ],
)
def test_a_bad_strategy_is_explained(text, message):
    with pytest.raises(SmtlabError, match=message):
        manager(text)


class Spy(Module):
    """Refutes whatever it gets, and notes what it hears."""

    heard = None

    def inform(self, constraint):
        Spy.heard.append(("inform", constraint))

    def add(self, constraint):
        super().add(constraint)
        Spy.heard.append(("add", constraint))

    def pop(self):
        Spy.heard.append(("pop", self.received[-1]))
        super().pop()

    def check(self):
        return self.unsat()


class Relay(Module):
    def check(self):
        for constraint in self.received:
            self.pass_on(constraint)
        return self.ask_backend()


def test_a_reason_comes_back_through_its_smallest_origin(monkeypatch):
    monkeypatch.setattr(Spy, "heard", [])
    answer, own = decided("Simplifier; Spy", x <= 0, x >= 0, ZERO)
    assert (answer, own.reasons(), Spy.heard) == ("unsat", [[2]], [("add", ZERO)])
    assert decided("Simplifier; Spy", x <= 0, x >= 0)[1].reasons() == [[0, 1]]


def test_a_passed_constraint_stays_while_one_origin_does():
    module = Module(None)
    for constraint in (ZERO, x <= 0, x >= 0):
        module.push()
        module.add(constraint)
    module.pass_on(x * y <= 0, [x <= 0, x >= 0], [ZERO], [ZERO, x <= 0])
    assert module.passed == {x * y <= 0: [{x <= 0, x >= 0}, {ZERO}]}
    module.pop()
    module.pop()
    assert module.passed == {x * y <= 0: [{ZERO}]}
    module.pop()
    assert module.passed == {}


def test_a_backend_hears_only_what_has_changed(monkeypatch):
    monkeypatch.setattr(Spy, "heard", [])
    own = Manager(Strategy([("true", Relay), ("true", Spy)]))
    own.inform(y > 0)
    own.add(ZERO)
    for constraint in (y > 0, y < 0):
        own.push()
        own.add(constraint)
        assert own.decide() == "unsat"
        own.pop()
    expected = [("inform", y > 0), ("add", ZERO), ("add", y > 0), ("pop", y > 0), ("add", y < 0)]
    assert Spy.heard == expected


def test_a_module_that_gave_up_is_not_asked_again():
    answer, own = decided("Relay; linear -> Relay; Intervals; true -> Relay", x > 0)
    assert answer == "unknown"
    assert [line.partition(":")[0] for call in own.calls for line in call.lines()] == [
        "Relay",
        "  Intervals",
        "Intervals",
    ]


def test_a_wrong_model_is_no_sat_and_a_foreign_subset_is_an_error():
    def module(check):
        return Strategy([("true", type("Faulty", (Module,), {"check": check}))])

    assert decided(module(lambda self: self.sat({"x": 0})), x > 0)[0] == "unknown"
    with pytest.raises(SmtlabError, match="no subset of what it has received"):
        decided(module(lambda self: self.unsat([y > 0])), x > 0)
    with pytest.raises(SmtlabError, match="returned True"):
        decided(module(lambda self: True), x > 0)


@pytest.mark.parametrize("sat", HOSTS)
def test_unknown_never_becomes_an_answer(sat):
    solver = Solver(lambda: manager("linear -> Linear"), sat=sat, check_models=True)
    hard = Eq(a * a, 2)
    assert (solver.check(Or(hard, a < a - 1)), solver.reason_unknown) == (
        "unknown",
        "every module gave up",
    )
    assert solver.check(Or(hard, b > 0), Or(hard, b < 0)) == "unknown"
    assert solver.check(Or(hard, b > 0)) == "sat"
    assert solver.check(b > 0, b < 0) == "unsat"


def test_a_module_whose_exercises_are_not_started_is_passed_over():
    solver = Solver(lambda: manager("CAD", lambda *names: "roots_over" not in names))
    assert solver.check(a * b > 1) == "unknown" and "CAD: not started" in solver.reason_unknown


def test_the_command_line_takes_a_strategy_and_finds_a_workspaces_own_module(solved):
    (solved / "a.smt2").write_text("(declare-const x Real)(assert (< (* x x) 0))(check-sat)")
    (solved / "skeleton/nra/mine.py").write_text(
        "from smtlab import Module\nclass Gloom(Module):\n  def check(self): return self.unsat()"
    )
    (solved / "s.txt").write_text("format 1\nlinear -> CAD  # never\nGloom")
    done = smtlab("solve", "a.smt2", "--strategy", "s.txt", "--stats", cwd=solved)
    assert done.stdout == "unsat\n" and "Gloom: 1 answer" in done.stderr
    done = smtlab("solve", "a.smt2", "--strategy", "linear -> CAD", "--reference", cwd=solved)
    assert done.stdout == "unknown\n"
    done = smtlab("solve", "a.smt2", "--strategy", "gone.txt", cwd=solved)
    assert done.returncode == 2 and "gone.txt" in done.stderr


def test_a_time_limit_ends_a_resultant_that_would_take_hours():
    p, q = (x + y + 1) ** 150 + x, (x - 3 * y + 2) ** 149 + y
    [z] = Polys("z")

    class Endless(Module):
        def check(self):
            (p + z**90 * x).resultant(q + z**80 * y * x, "x")

    solver = Solver(lambda: Manager("Endless"), timeout=0.5)
    assert (solver.check(a * b > 0), solver.reason_unknown) == ("unknown", "timeout")


@pytest.mark.parametrize("answer", ["sat", "unsat"])
def test_a_nullified_polynomial_brings_the_safe_projection(answer, monkeypatch):
    cad, calls = reference("nra.decomposition"), []
    safe = cad.safe_projection
    both = cad.reduced_projection, lambda *given: calls.append(1) or safe(*given)
    monkeypatch.setattr(cad.CAD, "projections", both)
    text = (ROOT / "regress" / "14-cad" / f"nullified-{answer}.smt2").read_text()
    solver = Solver(lambda: reference("nra").manager("CAD"), check_models=True)
    assert run_script(text, solver) == [answer] and calls
