"""MCSat as `solve` and `Solver` offer it."""

import pytest

from smtlab import (
    REAL,
    Calculus,
    Distinct,
    Eq,
    Function,
    Ite,
    Plugin,
    Reals,
    SmtlabError,
    Solver,
    dialogue,
    draw,
    family,
    run_script,
)
from smtlab.mcsat.engine import Search
from smtlab.solver.reference import reference
from support import ROOT, smtlab

x, y, z = Reals("x y z")
HEAD = "(declare-const x Real)(declare-const y Real)(declare-const n Int)(declare-const m Int)\n"
SQUARES = ROOT / "regress/06-mcsat/squares-unsat.smt2"


def solve(tmp_path, formula, *options):
    (tmp_path / "a.smt2").write_text(f"{HEAD}(assert {formula})\n(check-sat)")
    return smtlab("solve", "a.smt2", *options)


@pytest.mark.parametrize(
    ("formula", "construct", "has_other"),
    [
        ("(< (+ n m) 3)", "n is an integer", True),
        ("(< (* x y) 3)", "multiplies variables", True),
        ("(< (/ x y) 3)", "divides by a variable", True),
        ("(< (* n m) 3)", "multiplies variables", False),
        ("(< (/ x 0) 3)", "or by zero", True),
        ("(is_int x)", "rounds a real", True),
        ("(forall ((u Real)) (< u x))", "has a quantifier", False),
    ],
)
def test_what_is_not_covered_is_named(formula, construct, has_other, tmp_path):
    done = solve(tmp_path, formula, "--engine", "mcsat")
    assert done.returncode == 2 and construct in done.stdout and "a.smt2:2:9" in done.stdout
    assert ("--engine cdclt" in done.stderr) == has_other


@pytest.mark.slow
def test_the_default_engine_is_one_that_covers_the_input(tmp_path, fresh):
    linear = "(< (+ x y) 3)"
    assert "simplex" in solve(tmp_path, linear, "--stats").stderr
    assert "MCSat" in solve(tmp_path, linear, "--engine", "mcsat", "--stats").stderr
    assert "after lab 06" in solve(tmp_path, linear, "--work", fresh).stderr
    unstarted = solve(tmp_path, linear, "--work", fresh, "--engine", "mcsat")
    assert unstarted.returncode == 2 and "propagate_clauses" in unstarted.stdout
    assert solve(tmp_path, linear, "--engine", "mcsat", "--sat", "python").returncode == 2


def test_a_workspace_runs_its_own_plugins(solved):
    done = smtlab("solve", SQUARES, "--engine", "mcsat", "--debug", "--stats", "--work", solved)
    assert done.stdout == "unsat\n" and "your MCSat plugins" in done.stderr
    assert "theory_conflicts=0" not in done.stderr


def test_a_time_limit_ends_the_search():
    solver = Solver(engine="mcsat", timeout=0.3)
    assert run_script(*family("pigeons", [14]).values(), solver) == ["unknown"]
    assert solver.reason_unknown == "timeout"


def test_listeners_hear_of_everything(monkeypatch):
    monkeypatch.setattr(Search, "restart_unit", 1)
    monkeypatch.setattr(Search, "first_cleanup", 1)
    heard = set()
    listeners = {
        name: lambda *arguments, name=name: heard.add(name)
        for name in vars(Plugin)
        if name.startswith("on_")
    }
    silent = dict.fromkeys(("propagate", "decide"), lambda *_: None)
    usual = reference("mcsat").calculus()
    calculus = Calculus([*usual.plugins, type("Ears", (Plugin,), listeners | silent)], usual.jump)
    solver = Solver(lambda: calculus)
    assert run_script(SQUARES.read_text(), solver) == ["unsat"]
    assert heard == set(listeners) and solver.statistics.deleted_clauses


def test_a_variable_that_no_plugin_decides_is_an_error():
    usual = reference("mcsat").calculus()
    with pytest.raises(SmtlabError, match="no plugin decides a value for x"):
        Solver(lambda: usual._replace(plugins=usual.plugins[:1])).check(x < 1)


def test_new_atoms_make_diamonds_easy():
    solver = Solver(engine="mcsat")
    text = family("real-diamonds", [20])["real-diamonds-20"]
    assert run_script(text, solver) == ["unsat"] and solver.statistics.conflicts < 2**20 / 200


@pytest.mark.parametrize("kind", ["sum", "ite", "calls", "equations"])
def test_deep_input(kind):
    f, term, formulas = Function("f", (REAL,), REAL), x, []
    for n, own in enumerate(Reals(" ".join(f"v{n}" for n in range(1200)))):
        if kind == "equations":
            formulas.append(Eq(own, term + 1))
        term = {"sum": term + own, "ite": Ite(own < n, own, term), "calls": f(term)}.get(kind, own)
    solver = Solver(engine="mcsat", check_models=True)
    solver.add(*formulas, term > y + z)
    assert solver.check() == "sat"


def test_names_that_look_alike_stay_apart():
    f, twin = Function("f", (REAL,), REAL), Function("f", (REAL, REAL), REAL)
    alike = Reals("f(x) ite [0]")
    terms = [*alike, f(x), f(0), twin(x, x), Ite(x < y, x, y)]
    assert Solver(engine="mcsat", check_models=True).check(Distinct(terms), x > 0) == "sat"


@pytest.mark.slow
def test_the_viewer_tells_of_cuts_splits_and_congruence():
    f = Function("f", (REAL,), REAL)
    solver = Solver(engine="mcsat", record=True)
    solver.add(x <= y, y <= x, f(x) < f(y))
    assert solver.check() == "unsat" and draw(solver).render("svg")
    notes = "\n".join(frame.note for frame in dialogue(solver).frames)
    assert "f(x) and f(y) differ at equal arguments" in notes and "I enter f(0) = 0" in notes
    solver.reset()
    solver.add(x + 4 * y >= 14, 3 * x + 2 * y >= 17, Eq(y, 0) | (y >= 3), 2 * x + 5 * y <= 22)
    solver.check()
    notes = "\n".join(frame.note for frame in dialogue(solver).frames)
    assert "I split" in notes and "The answer is unsat" in notes
