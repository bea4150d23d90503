"""A module that fixes variables until the rest is linear. This file is given."""

from collections import Counter
from random import Random
from typing import Any

from smtlab import Answer, Formula, Module, PolyConstraint

from .linear import Linear

TRIES = 60
VALUES = (0, 1, 0, 1, 2, -1, 3)


def _factors_to_fix(constraints: list[PolyConstraint], rng: Random) -> list[str]:
    """Few variables, without which no term is a product."""
    terms = [list(m.degrees.items()) for c in constraints for _, m in c.poly.terms()]
    chosen: list[str] = []
    while terms := [term for term in terms if sum(n for _, n in term) > 1]:
        uses = Counter(x for term in terms for x, _ in term)
        squared = [x for term in terms for x, n in term if n > 1]
        chosen.append(squared[0] if squared else max(uses, key=lambda x: uses[x] * rng.uniform(1, 2)))
        terms = [[(x, n) for x, n in term if x != chosen[-1]] for term in terms]
    return chosen


class Guessing(Module):
    """Finds a model if small numbers will do. A conflict of the simplex says which to change."""

    needs = Linear.needs

    def __init__(self, dispatcher: Any) -> None:
        super().__init__(dispatcher)
        self.linear, self.rng = Linear(dispatcher), Random(0)

    def check(self) -> Answer:
        rng = self.rng
        guess = dict.fromkeys(_factors_to_fix(self.received, rng), 1)
        for _ in range(TRIES):
            source = {PolyConstraint(c.poly.at(guess), c.relation): c for c in self.received}
            self.linear.follow(Formula(source))
            if self.linear.check() == "sat":
                return self.sat(self.linear.model | guess)
            conflict = [source[c] for c in self.linear.infeasible[0]]
            blamed = sorted({x for c in conflict for x in c.poly.degrees if x in guess})
            if not blamed:
                return self.unsat(conflict)
            x = rng.choice(blamed)
            guess[x] = rng.choice([value for value in VALUES if value != guess[x]])
        return "unknown"
