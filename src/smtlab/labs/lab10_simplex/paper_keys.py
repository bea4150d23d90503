"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.tableau import Limit, Tableau, exact
from ...views.arithmetic.polygons import polygon
from ...views.graphs import draw
from ...views.picture import label
from ..shared.paper_sums import ONE, combined, sum_text
from .paper import Bound, System


def _tableau(system: System) -> Tableau:
    limits = [Limit(x, is_upper, exact(number)) for x, is_upper, number in system.bounds]
    return Tableau.at(system.start, system.rows, limits)


def _row(tableau: Tableau, basic: str) -> str:
    row = sorted(tableau.rows[basic].items())
    return f"{basic} = {sum_text({x: Fraction(str(a)) for x, a in row})}"


def _value(tableau: Tableau, x: str) -> str:
    return label(Fraction(str(tableau.value[x].number)))


def _bound(limit: Limit) -> Bound:
    return Bound(limit.variable, limit.is_upper, int(limit.value.number))


def pivot_until_feasible(system: System) -> Key:
    """By Bland's rule, with a step for each pivot."""
    tableau = _tableau(system)
    history: list[Any] = []
    tableau.history = history
    reference("simplex.pivoting").repair_rows(tableau, 0)
    lines, steps = [], list[list[Block]]()
    later = [*(moment.tableau for moment in history[1:]), tableau]
    for ((basic, helper), before), after in zip(history, later, strict=True):
        point = f"x = {_value(after, 'x')}, y = {_value(after, 'y')}"
        lines.append(f"{_row(after, helper)}: {point}")
        rows = (
            [_row(after, x), _value(after, x), f"{_bound(limit)} ✗" if limit else ""]
            for x, limit in ((x, after.broken(x)) for x in sorted(after.rows))
        )
        steps.append(
            [
                f"{basic} is {_value(before, basic)}, and must get to {_value(after, basic)}. Its "
                f"first helper is {helper}, which moves from {_value(before, helper)} to "
                f"{_value(after, helper)}. After the pivot:",
                [["row", "value", "breaks"], *rows],
            ]
        )
    ending = f"All bounds hold at {lines[-1].partition(': ')[2]}. Other choices may end elsewhere."
    return Key("\n".join(lines), [*steps, [ending, polygon(tableau)]])


def farkas_certificate(system: System) -> Key:
    """It has a step for each row, one for the bounds and one for their sum."""
    tableau, steps, stuck = _tableau(system), list[list[Block]](), ""
    for basic, _, number in system.broken(system.start):
        is_too_low = system.values(system.start)[basic] < number
        moves = {str(x): (a > 0) == is_too_low for x, a in system.rows[basic].items()}
        needs = ", or ".join(f"{x} {'rises' if rises else 'falls'}" for x, rises in moves.items())
        helpers = [
            x
            for x, rises in moves.items()
            if Bound(x, rises, int(system.start[x])) not in system.bounds
        ]
        verdict = f"{helpers[0]} has room for that." if helpers else "None has room: it is stuck."
        stuck = stuck if helpers else basic
        side = "low" if is_too_low else "high"
        steps.append([f"{basic} is too {side}. It would help if {needs}. {verdict}"])
    pairs = reference("simplex.pivoting").row_conflict(tableau, stuck)
    multiples = [(int(multiplier), _bound(limit)) for multiplier, limit in pairs]
    table = [["multiplier", "bound", "multiplied, with ≤"]]
    for multiplier, bound in multiples:
        excess = combined([(multiplier, bound.excess)])
        constant = -excess.pop(ONE, Fraction(0))
        table.append([str(multiplier), str(bound), f"{sum_text(excess)} ≤ {label(constant)}"])
    total = -combined((multiplier, bound.excess) for multiplier, bound in multiples)[ONE]
    taken = f"Take the bound that {stuck} breaks, and those on which its row's variables stand."
    return Key(
        "\n".join(f"{multiplier} × ({bound})" for multiplier, bound in multiples),
        [
            *steps,
            [taken, draw(tableau, marked=[stuck])],
            [f"By {_row(tableau, stuck)}, these add up to 0 ≤ {label(total)}.", table],
        ],
    )
