"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from random import Random

from ...model.model import Model
from ...terms.terms import And, Eq, Not, Or, Term
from ..shared.hidden.families import Family, named_variables, script
from .rewrites import OPERATORS


def _comparisons(shape: str, sign: int) -> Family:
    """Fixes the variables, and asserts all atoms that are then true, and one of the false ones.

    The satisfiable script has one true atom among those false ones.
    """

    def family(rng: Random, holds: bool) -> str:
        x, y = named_variables(rng, 2)
        gap = sign * rng.randint(2, 9)
        start = gap if "variable" in shape else rng.randint(-5, 5)
        point = {x: start, y: start + (sign if shape == "variable pair" else gap)}
        side = x if "variable" in shape else y - x
        near = [gap - 1, gap, gap + 1]
        if shape == "variable pair":
            candidates = [op(*pair) for op in OPERATORS for pair in ((x, y), (y, x), (x, x))]
        elif "number first" in shape:
            candidates = [op(n, side) for op in OPERATORS for n in near]
        else:
            candidates = [op(side, n) for op in OPERATORS for n in near]
        rng.shuffle(candidates)
        true: list[Term] = [atom for atom in candidates if Model(point).evaluate(atom)]
        false: list[Term] = [atom for atom in candidates if atom not in true]
        # With a negation among them, atoms that are all true or all false cannot pass.
        true, false = [*true, Not(false[0])], [*false, Not(true[0])]
        pins = [Eq(var, value) for var, value in point.items()]
        return script([*pins, And(true), Or([*false, true[0]] if holds else false)], holds)

    return family


_SHAPES = ("difference", "number first", "variable", "variable, number first", "variable pair")
FAMILIES: dict[str, Family] = {
    f"{shape.replace(',', '').replace(' ', '-')}-{name}": _comparisons(shape, sign)
    for shape in _SHAPES
    for name, sign in (("above", 1), ("below", -1))
}
