"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

from ...terms.sorts import INT, REAL, Sort
from ...terms.terms import And, Ge, Gt, Not, Or, Term
from ..shared.hidden import long_conflicts
from ..shared.hidden.families import Family, named_variables, planted, script
from ..shared.hidden.graphs import GRAPH_FAMILIES


def _one_machine(sort: Sort, count: int) -> Family:
    """Tasks on one machine, whose deadline is barely met if sat, and barely missed if unsat.

    Over the reals, a task must start strictly after the one before it has ended.
    """

    def family(rng: Random, holds: bool) -> str:
        origin, *starts = named_variables(rng, count + 1, sort)
        tasks = [(start, rng.randint(10**3, 10**6)) for start in starts]
        spare: int | Fraction = 0 if holds else -1
        if sort == REAL:
            spare = Fraction(1 if holds else 0, rng.randint(10**9, 10**12))
        deadline, after = sum(hours for _, hours in tasks) + spare, Gt if sort == REAL else Ge
        formulas: list[Term] = [
            And(s >= origin, s - origin <= deadline - hours) for s, hours in tasks
        ]
        pairs = combinations(tasks, 2)
        formulas += [Or(after(b - a, p), after(a - b, q)) for (a, p), (b, q) in pairs]
        return script(rng.sample(formulas, len(formulas)), holds)

    return family


def _real_ring(length: int, is_narrow: bool) -> Family:
    """A cycle of weight 0, which one strict bound makes unsatisfiable.

    In a narrow cycle all bounds are strict, and the satisfiable one weighs slightly more than 0.
    """

    def family(rng: Random, holds: bool) -> str:
        nodes, formulas = named_variables(rng, length, REAL), []
        value = {node: Fraction(rng.randint(-(10**6), 10**6), rng.randint(1, 9)) for node in nodes}
        for index, (x, y) in enumerate(pairwise([*nodes, nodes[0]])):
            n = value[y] - value[x]
            if holds and is_narrow and index == 0:
                n += Fraction(1, 10**20)
            weak = [y - x <= n, x - y >= -n, Not(y - x > n), Not(x - y < -n)]
            strict = [y - x < n, x - y > -n, Not(y - x >= n), Not(x - y <= -n)]
            formulas.append(rng.choice(strict if is_narrow or (index == 0 and not holds) else weak))
        return script(rng.sample(formulas, length), holds)

    return family


FAMILIES: dict[str, Family] = {
    **{
        name: GRAPH_FAMILIES[name]
        for name in ("long", "loop", "parallel", "dense", "choices", "huge")
    },
    **{
        f"machine-{sort}-{n}".lower(): _one_machine(sort, n) for sort in (INT, REAL) for n in (3, 4)
    },
    **{f"ring-{n}": _real_ring(n, is_narrow=False) for n in (2, 5)},
    **{f"narrow-{n}": _real_ring(n, is_narrow=True) for n in (3, 8)},
    "long-conflict": planted(long_conflicts.ring, 68, INT),
    "long-real-conflict": planted(long_conflicts.ring, 68, REAL),
}
