"""Generated scripts under every strategy. Z3 confirms each answer, model and infeasible subset."""

import re
from collections import Counter
from functools import lru_cache
from random import Random

import pytest
import z3

from smtlab import Module, Poly, PolyConstraint, Solver, validate
from smtlab.labs.shared.polynomials import random_poly
from smtlab.sat.hosts import HOSTS
from smtlab.smtlib import sexpr
from smtlab.smtlib.printing import printer
from smtlab.smtlib.source import Source
from smtlab.solver import script
from smtlab.solver.commands import Interpreter
from smtlab.solver.reference import reference
from support import SCALE, oracle
from support.scripts import PolynomialScriptMaker

manager = reference("nra").manager
COMPLETE = (None, "CAD", "SafeCAD")
INCOMPLETE = (
    "Simplifier",
    "Linear",
    "Groebner",
    "Intervals",
    "VirtualSubstitution",
    "UnivariateCAD",
)


@lru_cache(5000)
def by_z3(*lines):
    """It may give up. The limit counts steps, so that the result is the same on any machine."""
    for solver in (z3.SolverFor("QF_NRA"), z3.SimpleSolver()):
        solver.set(rlimit=3_000_000, timeout=20_000)
        solver.from_string("\n".join(lines))
        if (answer := str(solver.check())) != "unknown":
            break
    return answer


def for_z3(model):
    def root(found):
        numbers = re.findall(r"\(- \d+\)|\d+", found[1])
        terms = " ".join(f"(* {a} (^ x {n}))" if n else a for n, a in enumerate(numbers))
        return f"(root-obj (+ {terms}) {int(found[2]) + 1})"

    pattern = r"\(root-of-with-ordering \(coeffs ((?:\(- \d+\)|[\d ])+)\) (\d+)\)"
    [group] = sexpr.read([re.sub(pattern, root, model)])
    return [sexpr.write(item) for item in group]


def confirm_subsets(subsets, seen):
    for subset in set(subsets):
        text = printer.script(sorted((c.term() for c in subset), key=str))
        answer = by_z3(text.removesuffix("(check-sat)\n"))
        assert answer != "sat", subset
        seen[f"subset {answer}"] += 1
    subsets.clear()


def confirm(seed, strategy, subsets, seen):
    made = PolynomialScriptMaker(seed)
    solver = Solver(lambda: manager(strategy), sat=HOSTS[seed % 2], timeout=60)
    replies = script.run(Source("generated", [made.text]), Interpreter(solver))
    texts = [reply.text for reply in replies if reply.text is not None]
    assert len(texts) == 4 * len(made.checks), (seed, texts)
    for index, (assertions, assumed) in enumerate(made.checks):
        answer, model = texts[4 * index : 4 * index + 2]
        everything = [*made.definitions, *oracle.asserting([f for _, f in assertions] + assumed)]
        seen[answer] += 1
        if answer == "sat":
            problem = "\n".join([*made.declarations, *everything, "(check-sat)"])
            assert validate(problem, model).status == "valid", seed
            lines = oracle.completed([*for_z3(model), *everything])
            assert by_z3(*lines) == "sat", seed
        elif answer == "unsat":
            other = by_z3(*made.declarations, *everything)
            assert other != "sat", seed
            seen["Z3 gave up"] += other == "unknown"
    confirm_subsets(subsets, seen)


@pytest.fixture
def subsets(monkeypatch):
    """Those of every module, however deep it is called."""
    found, unsat = [], Module.unsat

    def noting(self, *given):
        answer = unsat(self, *given)
        found.extend(self.infeasible)
        return answer

    monkeypatch.setattr(Module, "unsat", noting)
    return found


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("strategy", [*COMPLETE, *INCOMPLETE])
def test_scripts(strategy, subsets):
    seen = Counter()
    for seed in range((50 if strategy is None else 15) * SCALE):
        confirm(seed, strategy, subsets, seen)
    assert seen["unsat"] and seen["subset unsat"] > 20 * seen["subset unknown"]
    assert strategy in INCOMPLETE or (seen["sat"] and not seen["unknown"])


def conjunction(seed):
    """Dense, with no Boolean structure to make it easy. Four variables reach the fallback."""
    rng = Random(seed)
    names = "xyzw"[: rng.choice([2, 3, 3, 4])]
    polys = [random_poly(rng, names, 2 + (len(names) < 3), rng.randint(2, 4)) for _ in range(5)]
    polys[0] += Poly(names[0]) * Poly(names[1])
    return [PolyConstraint(p, rng.choice(["<", "<=", "=", "=", "!=", ">", ">="])) for p in polys]


def confirm_conjunction(seed, strategy, subsets, seen):
    constraints, solver = conjunction(seed), Solver(lambda: manager(strategy), timeout=60)
    answer = solver.check(*(c.term() for c in constraints))
    seen[answer] += 1
    if answer == "sat":
        text = printer.script([c.term() for c in constraints])
        model = printer.model(solver.model(), solver.model())
        assert validate(text, model).status == "valid", seed
        assert by_z3(*for_z3(model), *re.findall(r"^\(assert .*", text, re.M)) == "sat", seed
    confirm_subsets(subsets, seen)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("strategy", [*COMPLETE, "VirtualSubstitution; CAD", "Groebner; CAD"])
def test_conjunctions(strategy, subsets):
    seen = Counter()
    for seed in range(20 * SCALE):
        confirm_conjunction(seed, strategy, subsets, seen)
    assert seen["sat"] and seen["subset unsat"] and not seen["unknown"]
