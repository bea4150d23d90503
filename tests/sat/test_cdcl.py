from itertools import combinations
from random import Random

import pytest
import z3

from smtlab.base.statistics import Statistics
from smtlab.sat.cdcl import SatSolver
from smtlab.sat.variable_order import luby
from support import SCALE


def z3_says_sat(size, clauses):
    solver = z3.SolverFor("QF_FD")
    lines = [f"p cnf {size} {len(clauses)}", *(" ".join(map(str, [*c, 0])) for c in clauses)]
    solver.from_string("\n".join(lines) + "\n")
    return solver.check() == z3.sat


@pytest.mark.parametrize("hidden_share", [0, 0.3])
def test_random_clauses(hidden_share, monkeypatch):
    """Some clauses are known only to the theory, which reveals them when they are false."""
    monkeypatch.setattr(SatSolver, "restart_unit", 2)
    monkeypatch.setattr(SatSolver, "first_cleanup", 10)
    total, answers = Statistics(), set()
    for seed in range(60 * SCALE):
        rng = Random(seed)
        size = rng.randint(3, 60)

        def literals(count, rng=rng, size=size):
            return [rng.choice((1, -1)) * v for v in rng.sample(range(1, size + 1), count)]

        clauses = [literals(rng.choice([3] * 60 + [2, 2, 1])) for _ in range(int(size * 3.8))]
        assumed = literals(rng.randint(0, 3))
        cut = int(len(clauses) * hidden_share)

        def final_check(trail, hidden=clauses[:cut]):
            return [list(clause) for clause in hidden if set(trail).isdisjoint(clause)]

        solver = SatSolver(size, clauses[cut:], final_check, total)
        answer = solver.solve(assumed)
        answers.add(answer)
        if answer:
            assert all(set(solver.trail) & set(c) for c in clauses + [[a] for a in assumed]), seed
            assert len(solver.trail) == len(set(map(abs, solver.trail))) == size, seed
        else:
            assert set(solver.core) <= set(assumed), seed
            assert not z3_says_sat(size, clauses + [[a] for a in solver.core]), seed
    assert answers == {True, False}
    assert total.restarts and total.deleted_clauses


def test_pigeons_do_not_fit():
    holes = 6
    rows = [[1 + pigeon * holes + hole for hole in range(holes)] for pigeon in range(holes + 1)]
    apart = [[-a, -b] for column in zip(*rows, strict=True) for a, b in combinations(column, 2)]
    assert not SatSolver(holes * (holes + 1), rows + apart, lambda _: [], Statistics()).solve()


def test_luby():
    sequence = luby()
    assert [next(sequence) for _ in range(15)] == [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]
