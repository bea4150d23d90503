"""Equations with uninterpreted functions, around a planted chain of equal terms."""

from __future__ import annotations

from itertools import pairwise
from random import Random
from typing import Any

from ....terms.sorts import BOOL, Sort
from ....terms.terms import Distinct, Eq, Function, Ite, Or, Term
from .families import Family, named_variables, script


def equalities(feature: str, length: int) -> Family:
    """A chain of equations, and a disequality between one context applied to its two ends.

    `feature` chooses the context. In the satisfiable script, one equation of the chain is broken.
    """

    def family(rng: Random, holds: bool) -> str:
        sort = Sort("U")
        stray, other, *names = named_variables(rng, 2 * length + 3, sort)
        f, g = (Function(name, (sort,) * n, sort) for name, n in (("f", 1), ("g", 2)))
        chain: list[Term] = [f(x) if rng.random() < 0.4 else x for x in names[: length + 1]]
        broken = rng.randrange(length) if holds else None
        formulas: list[Term] = []
        for index, ((x, y), via) in enumerate(
            zip(pairwise(chain), names[length + 1 :], strict=True)
        ):
            link = Eq(*rng.sample([x, stray if index == broken else y], 2))
            formulas.append(Or(Eq(x, via) & Eq(via, y), link) if feature == "cases" else link)
        contexts: dict[str, Any] = {
            "plain": lambda x: x,
            "nested": lambda x: f(g(f(x), other)),
            "second": lambda x: g(other, x),
            "predicate": Function("p", (sort,), BOOL),
            "choice": lambda x: f(Ite(Eq(x, other), other, x)),
        }
        ends = map(contexts.get(feature, f), (chain[0], chain[-1]))
        formulas += [Distinct(*ends), Distinct(g(chain[0], other), g(other, chain[0]))]
        return script(rng.sample(formulas, len(formulas)), holds)

    return family
