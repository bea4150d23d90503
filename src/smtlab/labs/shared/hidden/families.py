"""Helpers for writing a family: a function that makes a sat or an unsat script, on request."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product
from random import Random

from ....smtlib.printing import printer
from ....terms.sorts import INT, REAL, Sort
from ....terms.terms import Term, Var

Family = Callable[[Random, bool], str]
# Makes formulas over the given variables, which are satisfiable if and only if the flag is true.
Maker = Callable[[Random, Sequence[Var], bool], list[Term]]


def script(formulas: Sequence[Term], holds: bool, comment: str = "") -> str:
    return printer.script(formulas, "sat" if holds else "unsat", comment)


def named_variables(rng: Random, count: int, sort: Sort = INT) -> list[Var]:
    names = ["".join(letters) for letters in product("bdfgkmprstvz", "aeiou", "123456789")]
    return [Var(name, sort) for name in rng.sample(names, count)]


def planted(make: Maker, count: int, sort: Sort = REAL) -> Family:
    """The family whose scripts assert `make`'s formulas over `count` variables, shuffled."""

    def family(rng: Random, holds: bool) -> str:
        formulas = make(rng, named_variables(rng, count, sort), holds)
        return script(rng.sample(formulas, len(formulas)), holds)

    return family
