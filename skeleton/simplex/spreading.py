"""Moves variables apart that are equal by chance, for theory combination. This file is given."""

from collections.abc import Iterable, Set
from math import floor, lcm
from typing import Any

from smtlab import Delta, Rational, Tableau
from smtlab.arith.vacancies import Vacancies

from .pivoting import update_value

# A real variable that cannot move by 1 tries steps of this size.
SMALL_STEP = Rational(1, 2**16)


def spread_values(
    tableau: Tableau, variables: Iterable[int], taken: Set[Any], integral: Set[int]
) -> None:
    """Move each nonbasic one of the variables to a value that is not taken, if there is room.

    All bounds hold before and after, and each variable in `integral` keeps an integer value.
    """
    vacancies = Vacancies(taken)
    for x in variables:
        if x in tableau.rows:
            continue
        # How fast each variable changes with x.
        rates = {x: Rational(1), **{y: tableau.rows[y][x] for y in tableau.columns[x]}}
        denominators = [rate.denominator for y, rate in rates.items() if y in integral]
        for step in [Rational(lcm(*denominators))] if denominators else [Rational(1), SMALL_STEP]:
            down, up = (_steps_allowed(tableau, rates, change) for change in (-step, step))
            if count := vacancies.take(tableau.value[x].number, step, down, up):
                update_value(tableau, x, tableau.value[x] + Delta(count * step, Rational(0)))
                break


def _steps_allowed(tableau: Tableau, rates: dict[int, Rational], change: Rational) -> int | None:
    """How often x can make this change before a bound breaks. None if there is no limit."""
    counts = []
    for y, rate in rates.items():
        speed = rate * change
        if limit := (tableau.upper if speed > 0 else tableau.lower)[y]:
            counts.append(floor((limit.value - tableau.value[y]) / speed))
    return min(counts, default=None)
