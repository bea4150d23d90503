"""Generated scripts: each answer, model and core is confirmed by Z3."""

from collections import Counter

import pytest

from smtlab import GiveUp, SmallValues, Solver
from smtlab.cdclt.sat import SatSolver
from smtlab.smtlib import sexpr
from smtlab.smtlib.source import Source
from smtlab.solver import script
from smtlab.solver.commands import Interpreter
from smtlab.solver.reference import reference
from support import SCALE, oracle
from support.scripts import ScriptMaker


def items(text):
    [group] = sexpr.read([text])
    return [sexpr.write(item) for item in group]


def confirm(seed, solver):
    made = ScriptMaker(seed)
    source = Source("generated", [made.text])
    replies = [r.text for r in script.run(source, Interpreter(solver)) if r.text is not None]
    assert len(replies) == 4 * len(made.checks), (seed, replies)
    preamble = made.declarations + made.definitions
    answers = []
    for index, (assertions, assumed) in enumerate(made.checks):
        answer, model, core, failed = replies[4 * index : 4 * index + 4]
        everything = oracle.asserting([formula for _, formula in assertions] + assumed)
        answers.append(answer)
        if answer == "unknown":
            continue
        assert answer == oracle.answer(*preamble, *everything), (seed, index)
        if answer == "sat":
            # The model's definitions stand in for the declarations, so nothing is left to choose.
            assert oracle.answer(*items(model), *made.definitions, *everything) == "sat", seed
        else:
            blamed = [f for name, f in assertions if name is None or name in items(core)]
            assert set(items(failed)) <= set(assumed), seed
            assert oracle.answer(*preamble, *oracle.asserting(blamed + items(failed))) == "unsat", (
                seed
            )
    return answers


def confirm_many(batch, count, theory=None):
    seeds = range(batch * 10**6, batch * 10**6 + count * SCALE)
    return Counter(a for seed in seeds for a in confirm(seed, Solver(theory, check_models=True)))


@pytest.mark.parametrize("batch", range(4))
def test_reference(batch):
    answers = confirm_many(batch, 100)
    assert not answers["unknown"]
    assert min(answers["sat"], answers["unsat"]) > answers.total() / 5


def test_with_constant_restarts_and_deletions(monkeypatch):
    monkeypatch.setattr(SatSolver, "restart_unit", 1)
    monkeypatch.setattr(SatSolver, "first_cleanup", 1)
    assert not confirm_many(4, 60)["unknown"]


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
