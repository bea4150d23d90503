"""Under the debug mode, sound theories raise no alarm, and give the same answers."""

import pytest

from smtlab import Solver
from smtlab.sat.hosts import HOSTS
from smtlab.smtlib.source import Source
from smtlab.solver import script
from smtlab.solver.commands import Interpreter
from smtlab.solver.reference import reference
from support import SCALE
from support.recurring import RECURRING_MAKERS
from support.scripts import LINEAR_MAKERS, MAKERS, PolynomialScriptMaker, in_dialogue

EVERY_LOGIC = MAKERS | LINEAR_MAKERS | {"QF_NRA": PolynomialScriptMaker}


def answers(text, solver):
    """Those of a script's checks, and how many claims were audited for them."""
    found, audited = [], 0
    for reply in script.run(Source("generated", [text]), Interpreter(solver)):
        if reply.command in script.CHECKS:
            found.append(reply.text)
            audited += solver.statistics.claims_audited or 0
    return found, audited


def compare(maker, count, theory=None):
    total = 0
    for seed in range(count * SCALE):
        # An audit is slow, so it gets the shortest of a few scripts.
        text = min((maker(8 * seed + n).text for n in range(8)), key=len)
        sat = HOSTS[seed % 2]
        found, audited = answers(text, Solver(theory, sat=sat, debug=True))
        assert found == answers(text, Solver(theory, sat=sat))[0], seed
        assert set(found) <= {"sat", "unsat", "unknown"}, seed
        total += audited
    assert total > 0


@pytest.mark.parametrize("logic", EVERY_LOGIC)
def test_the_reference(logic):
    compare(EVERY_LOGIC[logic], 2)


def test_many_checks_with_scopes():
    compare(in_dialogue(MAKERS["QF_UF"]), 2)


@pytest.mark.parametrize("logic", RECURRING_MAKERS)
def test_terms_that_recur_inside_and_outside_functions(logic):
    compare(RECURRING_MAKERS[logic], 1)


def test_the_other_given_theories():
    compare(MAKERS["QF_IDL"], 2, reference("idl").DifferenceLogic)
    compare(MAKERS["QF_UF"], 2, reference("uf").Ackermann)


def test_variables_that_the_nonlinear_modules_rename():
    text = """(declare-const |a b| Real) (declare-const v Real)
        (assert (< (+ (* |a b| |a b|) |a b| (- v v)) 0)) (check-sat)"""
    assert answers(text, Solver(debug=True))[0] == ["sat"]


@pytest.mark.parametrize(
    ("logic", "package", "name"),
    [
        ("QF_IDL", "idl", "IncrementalDifferences"),
        ("QF_RDL", "idl", "IncrementalDifferences"),
        ("QF_UF", "uf", "CongruenceClosure"),
        ("QF_LRA", "simplex", "Simplex"),
    ],
)
def test_small_values_find_a_literal_that_is_dropped(logic, package, name):
    class Hasty(getattr(reference(package), name)):
        def assume(self, literal):
            conflict = super().assume(literal)
            return conflict and conflict[1:]

    def errors():
        for seed in range(40):
            solver = Solver(lambda: Hasty(False, False), debug="values")
            source = Source("generated", [EVERY_LOGIC[logic](seed).text])
            replies = script.run(source, Interpreter(solver))
            yield from (r.problem for r in replies if r.command in script.CHECKS and r.problem)

    assert "Hasty.assume reported a conflict" in str(next(errors()))
