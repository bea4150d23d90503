"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from math import lcm

from ...arith.linear import Constraint, Feasible
from ...course.paper.problem import Block, Key
from ...mcsat.mocks import MockCore
from ...solver.reference import reference
from ...terms.sorts import REAL
from ...terms.terms import Var
from ...views.arithmetic.planes import half_planes
from ...views.graphs import draw
from ...views.picture import label
from .paper import Situation
from .paper_constraints import constraint, constraint_text


def _signed(thing: object) -> str:
    return str(thing).replace("-", "−")


def _narrowed(situation: Situation) -> tuple[Feasible, dict[int, str]]:
    """The feasible set of y, and the name of each literal in it."""
    core, feasible = MockCore(), Feasible()
    names = {core.find(one): name for name, one in situation.constraints.items()}
    core.decide(Var("x", REAL), situation.x)
    for literal in names:
        feasible = reference("mcsat.values").narrow_feasible(core.trail, feasible, "y", literal)
    return feasible, names


def _unit(situation: Situation, name: str) -> tuple[str, str]:
    """What the constraint says about y, and the way to that in words."""
    coefficients, relation, bound = situation.constraints[name]
    own = coefficients["y"]
    rest = constraint({"y": own}, relation, bound - coefficients["x"] * situation.x)
    before, after = constraint_text(rest), _signed(rest.scaled(1 / abs(own)))
    return after, f"{name} says {before}" + ("." if before == after else f", so {after}.")


def feasible_set(situation: Situation) -> Key:
    units = [_unit(situation, name) for name in situation.constraints]
    feasible, names = _narrowed(situation)
    assert feasible.lower and feasible.upper
    ending = (
        f"The tightest lower bound is from {names[feasible.lower.literal]}, and the tightest upper "
        f"one from {names[feasible.upper.literal]}. The set is {_signed(feasible)}."
    )
    steps: list[list[Block]] = [[words] for _, words in units]
    lines = [*(unit for unit, _ in units), _signed(feasible)]
    return Key("\n".join(lines), [*steps, [ending, draw(feasible)]])


def fourier_motzkin_lemma(situation: Situation) -> Key:
    feasible, names = _narrowed(situation)
    blamed = [names[literal] for literal in reference("mcsat.values").blame_empty(feasible)]
    premises = [situation.constraints[name] for name in blamed]
    farkas = reference("mcsat.explanations").fourier_motzkin("y", *premises)
    scale = lcm(*(int(factor.denominator) for factor, _ in farkas.premises))
    factors = [int(factor * scale) for factor, _ in farkas.premises]
    multiples = [f"{'' if k == 1 else k}{name}" for k, name in zip(factors, blamed, strict=True)]
    total: Constraint = farkas.conclusion.scaled(scale)
    rows = [
        f"{multiple}:  {constraint_text(premise.scaled(factor))}"
        for multiple, premise, factor in zip(multiples, premises, factors, strict=True)
    ]
    atom = _signed(total)
    lemma = f"¬{blamed[0]} ∨ ¬{blamed[1]} ∨ {atom}"
    return Key(
        f"{' + '.join(multiples)}\n{lemma}",
        [
            [" ".join(_unit(situation, name)[1] for name in situation.constraints)],
            [f"The lower bound from {blamed[0]} is above the upper bound from {blamed[1]}."],
            ["Add them so that y cancels.", [*rows, f"sum:  {constraint_text(total)}"]],
            [
                f"The lemma is {lemma}. Its new atom is false at x = {label(situation.x)}, so it "
                "is a conflict.",
                half_planes(*premises, at={"x": situation.x}, cut=total),
            ],
        ],
    )
