"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from ...course.paper.problem import Block, Key
from ...preprocess.purification import ARITHMETIC, FUNCTIONS, Names, owner
from ...solver.reference import reference
from ...terms.terms import Eq, Term
from ...terms.walk import variables
from ...views.exchanges import draw_exchange
from ...views.graphs import draw
from .paper import TwoSides, formula_text


def purify(formulas: Sequence[Term]) -> Key:
    """It has a step for each name, one for the formulas, and one for the two sides."""
    names = Names()
    pure = reference("combination.purity").purify(list(formulas), names)
    sides: dict[str, list[Term]] = {ARITHMETIC: [], FUNCTIONS: []}
    lines, steps = [], list[list[Block]]()
    for name, term in names.terms.items():
        sides[str(owner(term))].append(Eq(name, term))
        lines.append(f"{name} = {formula_text(term)}")
        place = "in a sum or a comparison" if owner(term) == FUNCTIONS else "as an argument"
        steps.append([f"{formula_text(term)} is alien {place}. Name it {name}."])
    sides[ARITHMETIC] += pure
    both = set(variables(*sides[ARITHMETIC])) & set(variables(*sides[FUNCTIONS]))
    shared, texts = ", ".join(sorted(x.name for x in both)), list(map(formula_text, pure))
    return Key(
        "\n".join([*lines, *texts, f"shared: {shared}"]),
        [
            *steps,
            ["A term that occurs twice has one name. The formulas are now:", texts],
            [f"Both sides have {shared}.", draw_exchange(list(sides.values()), [])],
        ],
    )


def _reasons(problem: TwoSides, sender: str, facts: list[Term], found: Term | None) -> str:
    """Formulas and facts that give the equation, or else a contradiction. None is needless."""

    def suffices(kept: Sequence[object]) -> bool:
        known = [fact for fact in facts if fact in kept]
        differences = tuple(one for one in problem.differences if one.formula in kept)
        side = problem._replace(differences=differences).arithmetic()
        return not side.allows(known) if found is None else side.implies(known, found)

    if sender == FUNCTIONS and found is not None:
        kept = next(
            [one, other, fact]
            for one, other in combinations(problem.definitions, 2)
            for fact in facts
            if {one.args[0], other.args[0]} == set(found.args)
            and {*one.args[1].args, *other.args[1].args} == set(fact.args)
        )
    else:
        kept = [*(one.formula for one in problem.differences), *facts]
        for formula in list(kept):
            if suffices(fewer := [one for one in kept if one is not formula]):
                kept = fewer
    return ", ".join(map(formula_text, kept))


def exchange_equalities(problem: TwoSides) -> Key:
    """It has a step for each message."""
    sides, facts = problem.sides(), list[Term]()
    reference("combination.exchange").exchange_equalities(sides, list(problem.shared), [])
    equations = {str(Eq(x, y)): Eq(x, y) for x, y in combinations(problem.shared, 2)}
    lines, steps = [], list[list[Block]]()
    for sender, _, text, _ in sides[0].messages:
        found = equations.get(text)
        news = "contradiction" if found is None else formula_text(found)
        lines.append(f"{sender}: {news}")
        reasons = _reasons(problem, sender, facts, found)
        if found is None:
            steps.append([f"For {sender}, {reasons} is a contradiction.", draw(sides)])
        else:
            steps.append([f"For {sender}, {news} follows from {reasons}."])
            facts.append(found)
    return Key("\n".join(lines), steps)
