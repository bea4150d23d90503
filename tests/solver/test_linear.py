"""The simplex and the combination, as a script meets them."""

import re
from random import Random

import pytest

from smtlab import (
    INT,
    Distinct,
    Eq,
    Function,
    Ints,
    Reals,
    SmtlabError,
    Solver,
    run_script,
    validate,
)
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from support import SCALE, smtlab

HEAD = "".join(f"(declare-const {n} {'Int' if n < 'x' else 'Real'})" for n in "ijkxy")
each_host = pytest.mark.parametrize("sat", HOSTS)


@each_host
@pytest.mark.parametrize(
    ("formula", "answer"),
    [
        ("(< 0 (- (* 3 i) (* 3 j)) 3)", "unsat"),
        ("(= (+ (* 6 i) (* 10 j)) (+ 7 (* 4 k)))", "unsat"),
        ("(and (= i (* 2 j)) (= i (+ 1 (* 2 k))))", "unsat"),
        ("(= (+ (* 6 i) (* 10 j) (* 15 k)) 1)", "sat"),
        ("(and (< 0 (- x (to_real i)) 1) (is_int x))", "unsat"),
        ("(and (< (- 1) x 0) (distinct (to_int x) (- 1)))", "unsat"),
        ("(and (= (mod i (- 3)) 2) (= (div i (- 3)) 2) (distinct i (- 4)))", "unsat"),
        ("(< (+ (abs i) (abs j)) (abs (+ i j)))", "unsat"),
        ("(and (= (div i 0) 1) (= (div j 0) 2) (= (mod i 0) (- 5)))", "sat"),
        ("(and (= (/ x 0) 1) (= (/ y 0) 2) (<= x y x))", "unsat"),
        (f"(< 0 x (* {10**40} x) y (/ 1 {10**40}))", "sat"),
    ],
)
def test_corner_cases(formula, answer, sat):
    text = f"{HEAD}(assert {formula})(check-sat)"
    solver = Solver(check_models=True, sat=sat, timeout=20)
    replies = run_script(text + "(get-model)" * (answer == "sat"), solver)
    assert replies[0] == answer
    assert answer == "unsat" or validate(text, replies[1]).status == "valid"


def test_the_theory_follows_the_assertions_whatever_the_logic(tmp_path):
    steps = ["(< i j)", "(< (+ x y) 1)", "(< (+ i j) 1)", "(< (f i) 0)", "(< (+ (f i) j) 0)"]
    text = f"(set-logic QF_UF){HEAD}(declare-fun f (Int) Int)"
    text += "".join(f"(push 1)(assert {step})(check-sat)(pop 1)" for step in [*steps, steps[0]])
    (tmp_path / "a.smt2").write_text(text)
    assert re.findall("with (.*), under", smtlab("solve", "a.smt2", "--stats").stderr) == [
        "incremental difference logic",
        "the simplex",
        "the simplex and branch and bound",
        "congruence closure and incremental difference logic, combined by their models",
        "congruence closure and the simplex and branch and bound, combined by their models",
        "incremental difference logic",
    ]


@each_host
def test_the_integers_are_not_convex_and_the_reals_are(sat):
    for [i], answer in ((Ints("i"), "unsat"), (Reals("i"), "sat")):
        f = Function("f", (i.sort,), INT)
        solver = Solver(check_models=True, sat=sat)
        assert solver.check(i >= 0, i <= 3, *(f(i) > f(n) for n in range(4))) == answer
        assert solver.statistics.theory_lemmas


def test_both_ways_of_combining_agree():
    answers = set()
    for seed in range(25 * SCALE):
        rng, (a, b) = Random(seed), (Ints, Reals)[seed % 2]("a b")
        f = Function("f", (a.sort,), a.sort)
        terms = [a, b, a + 1, f(a), f(rng.choice([b, a + 1, f(a)]))]
        relations = [Eq, Distinct, lambda s, t: s <= t, lambda s, t: s <= t]
        formulas = [rng.choice(relations)(*rng.sample(terms, 2)) for _ in range(7)]
        solver = Solver(reference("combination").NelsonOppen, check_models=True)
        answers.add(answer := solver.check(*formulas))
        assert answer == Solver().check(*formulas), seed
    assert answers == {"sat", "unsat"}


@each_host
def test_splits_need_a_new_variable(sat):
    kind = type("Stuck", (reference("simplex").Simplex,), {"splits": lambda self: [[1, -1]]})
    x, y = Reals("x y")
    with pytest.raises(SmtlabError, match="need both clauses and a new variable"):
        Solver(kind, sat=sat).check(x + y < 1)


def test_a_workspace_goes_on_when_its_branching_runs_out_of_pivots(solved):
    given = solved / "skeleton/simplex/integer_search.py"
    given.write_text(given.read_text().replace("BUDGET_ALONE = 30, 400", "BUDGET_ALONE = 0, 0"))
    (solved / "a.smt2").write_text(
        f"{HEAD}(assert (< 0 (+ (* 6 i) (* 10 j) (* 15 k)) 2))(check-sat)"
    )
    assert smtlab("solve", "a.smt2", "--check-models", cwd=solved).stdout == "sat\n"
