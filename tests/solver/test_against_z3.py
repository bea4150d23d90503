"""Generated scripts: each answer, model and core is confirmed by Z3."""

from collections import Counter

import pytest

from smtlab import GiveUp, SmallValues, Solver
from smtlab.mcsat.engine import Search
from smtlab.sat.cdcl import SatSolver
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from support import SCALE
from support.confirming import confirm_script
from support.recurring import RECURRING_MAKERS
from support.scripts import LINEAR_MAKERS, MAKERS, MCSAT_MAKERS


def confirm(logic, seed, solver, makers=MAKERS | MCSAT_MAKERS | LINEAR_MAKERS):
    return confirm_script(makers[logic], seed, solver)


def confirm_many(batch, count, theory=None, logic="QF_IDL", hosts=(None,)):
    answers = Counter()
    for seed in range(batch * 10**6, batch * 10**6 + count * SCALE):
        for sat in hosts:
            answers.update(confirm(logic, seed, Solver(theory, check_models=True, sat=sat)))
    return answers


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("batch", range(10, 14))
@pytest.mark.parametrize("logic", MAKERS)
def test_reference(logic, batch):
    answers = confirm_many(batch, 50, None, logic, HOSTS)
    assert not answers["unknown"]
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 5


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("logic", "theory", "options"),
    [
        ("QF_IDL", "idl.DifferenceLogic", {}),
        ("QF_IDL", "idl.IncrementalDifferences", {"shortcuts": False}),
        ("QF_RDL", "idl.IncrementalDifferences", {"propagation": False, "phases": False}),
        ("QF_UF", "uf.CongruenceClosure", {"shortcuts": False, "propagation": False}),
        ("QF_UF", "uf.Ackermann", {}),
    ],
)
def test_other_theories(logic, theory, options):
    package, name = theory.split(".")
    make = getattr(reference(package), name)
    assert not confirm_many(1, 50, lambda: make(**options), logic, HOSTS)["unknown"]


@pytest.mark.slow
def test_with_constant_restarts_and_deletions(monkeypatch):
    monkeypatch.setattr(SatSolver, "restart_unit", 1)
    monkeypatch.setattr(SatSolver, "first_cleanup", 1)
    for logic in MAKERS:
        assert not confirm_many(4, 30, None, logic, ["python"])["unknown"]


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("batch", range(30, 34))
@pytest.mark.parametrize("logic", LINEAR_MAKERS)
def test_linear(logic, batch):
    """The hosts take turns. The batches are small, since `test_mcsat` has as many on the reals."""
    answers = confirm_many(batch, 25, None, logic, HOSTS[batch % 2 :][:1])
    assert not answers["unknown"]
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 10


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("logic", RECURRING_MAKERS)
def test_terms_that_recur_inside_and_outside_functions(logic):
    """The hosts take turns, and MCSat gets every script that has no integers."""
    answers = Counter()
    for seed in range(50 * SCALE):
        solvers = [Solver(check_models=True, sat=HOSTS[seed % 2])]
        if logic in MCSAT_MAKERS:
            solvers.append(Solver(check_models=True, engine="mcsat", debug=True))
        for solver in solvers:
            answers.update(confirm(logic, seed, solver, RECURRING_MAKERS))
    assert not answers["unknown"]
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 8


def confirm_mcsat(logic, batch, count, theory=None):
    answers = Counter()
    for seed in range(batch * 10**6, batch * 10**6 + count * SCALE):
        solver = Solver(theory, check_models=True, engine="mcsat", debug=True)
        answers.update(confirm(logic, seed, solver))
    assert not answers["unknown"]
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 8


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("batch", range(20, 24))
@pytest.mark.parametrize("logic", MCSAT_MAKERS)
def test_mcsat(logic, batch):
    confirm_mcsat(logic, batch, 50)


@pytest.mark.slow
@pytest.mark.parametrize("logic", MCSAT_MAKERS)
def test_mcsat_without_shortcuts_and_with_constant_deletions(logic, monkeypatch):
    monkeypatch.setattr(Search, "restart_unit", 1)
    monkeypatch.setattr(Search, "first_cleanup", 1)
    confirm_mcsat(logic, 25, 60, lambda: reference("mcsat").calculus(shortcuts=False))


def test_without_shortcuts():
    answers = confirm_many(5, 60, lambda: reference("idl").DifferenceLogic(shortcuts=False))
    assert not answers["unknown"]


class Impatient(reference("idl").DifferenceLogic):
    """Conflicts of every literal can need exponentially many checks."""

    checks = 0

    def check(self, literals):
        self.checks += 1
        if self.checks > 200:
            raise GiveUp("too many checks")
        return super().check(literals)


def test_with_every_literal_as_the_conflict():
    answers = confirm_many(7, 40, lambda: Impatient(small_conflicts=False))
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 10


@pytest.mark.parametrize("rewritten", [False, True])
def test_small_values_may_give_up_but_is_never_wrong(rewritten):
    theory = reference("idl").RewritesOnly if rewritten else SmallValues
    answers = confirm_many(6, 60, lambda: theory(patience=30_000))
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 10
