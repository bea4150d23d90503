"""Lab 14's judges of projection. The right answers come from worked examples."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from random import Random
from typing import Any

from ...course.checking.judge import (
    LONG_FOR_PAIRS,
    LONG_IF_COSTLY,
    Exhibit,
    Family,
    Fault,
    thinned,
    wrong_type,
)
from ...nra.poly import Poly, PolyConstraint
from ...terms.text import brief
from ..shared.observed import ObservedJudge
from ..shared.polynomials import code
from ..shared.replies import braced
from . import worked_projections
from .lifting import SIGN_AT_ADVICE, place_text, plane_picture, point_formulas
from .worked_projections import Part, ProjectionCase


def _factors(p: Poly) -> list[Poly]:
    return [factor for factor, _ in p.factors()[1]] if p.degrees else []


def _part_text(case: ProjectionCase, part: Part) -> str:
    polys = " and ".join(brief(str(case.polys[at]), 60) for at in part.places)
    if part.kind in ("coefficient", "lower"):
        return f"the coefficient of {case.x}**{part.number} in {polys}"
    if part.kind in ("discriminant", "resultant"):
        return f"the {part.kind} of {polys}"
    if len(part.places) == 1:
        polys += " and its derivative"
    return (
        f"subresultant {part.number} of {polys}, {'uncut' if part.kind == 'uncut' else 'once cut'}"
    )


_LONG_PROJECTIONS = (
    Family(
        worked_projections.many_lines,
        "y - 1, y - 2, …, y - {n}, and (x + 1)·y² - x, in the variable y, at x = 0",
        LONG_FOR_PAIRS,
    ),
    Family(
        worked_projections.many_vanishing_coefficients,
        "x·y**{n} + (x + 3)·y + x + 5, in the variable y, at x = 0",
        LONG_IF_COSTLY,
        shortest=2,
    ),
)
# Each of its subresultants is a large determinant, so the degree cannot be much higher.
_HIGH_DEGREE = Family(
    worked_projections.high_degree,
    "y**{n} + x + 1, in the variable y, at x = 0",
    LONG_FOR_PAIRS,
    shortest=2,
)


class _ProjectionJudge(ObservedJudge[ProjectionCase]):
    """The result must have exactly the irreducible factors of the required parts."""

    size_unit = "polynomial"
    # The kinds of parts that it must have, and those that it may have taken by mistake.
    due: tuple[str, ...]
    needless: tuple[str, ...]
    mistakes = {
        "coefficient": "p.coefficients(x) ascends, so start at its end. Take those that are 0 at "
        f"the point, and also the first that is not. {SIGN_AT_ADVICE}",
        "lower": "Go from the leading coefficient down, and stop after the first that is not 0 at "
        "the point. More would do no harm to the answer, but each root is another cut.",
        "variable": "A projection is free of the variable x. Give that one to every method.",
        "extra": "Do not put the point's values into what you return: it must speak of the "
        "neighbours too. Take nothing but what the definition lists.",
    }

    def inputs(self, rng: Random) -> Iterable[ProjectionCase]:
        yield from worked_projections.planted_projections(rng)
        yield from self.long_cases()

    def arguments_of(self, case: ProjectionCase) -> tuple[Any, ...]:
        return case.polys, case.x, case.point

    def size_of(self, case: ProjectionCase) -> int:
        return len(case.polys)

    def smaller(self, case: ProjectionCase) -> Iterable[ProjectionCase]:
        return (case.only(places) for places in thinned(range(len(case.polys))) if places)

    def _by_factor(self, case: ProjectionCase, kinds: tuple[str, ...]) -> dict[Poly, Part]:
        """Each irreducible factor, with the first part that has it, in the order of the kinds."""
        found: dict[Poly, Part] = {}
        for kind, part in product(kinds, case.parts):
            if part.kind == kind:
                for factor in _factors(part.poly):
                    found.setdefault(factor, part)
        return found

    def inspect(self, case: ProjectionCase, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, (frozenset, list)) or not all(type(p) is Poly for p in result):
            return wrong_type(result, "a set of Polys")
        ordered = sorted(result, key=str)
        text = f"You returned {brief(braced(ordered), 200)}"
        for p in ordered:
            if p.degree(case.x):
                return Fault("variable", f"{text}. There is still {case.x} in {p!s:.80}.")
        found = dict.fromkeys(f for p in ordered for f in _factors(p))
        due = self._by_factor(case, self.due)
        spare = [f for f in found if f not in due]
        needless = self._by_factor(case, self.needless) if spare else {}
        lacking = [f for f in due if f not in found]
        for f in spare:
            part = needless.get(f)
            # A wrong discriminant or resultant may have a lower coefficient as a factor.
            if part and not (lacking and part.kind == "lower"):
                why = f"The factor {brief(str(f))} is not needed"
                return Fault(part.kind, f"{text}. {why}. It is from {_part_text(case, part)}.")
        for f in lacking:
            why = f"That lacks the factor {brief(str(f))} of {_part_text(case, due[f])}"
            return Fault(due[f].kind, f"{text}. {why}.")
        for f in spare:
            return Fault("extra", f"{text}. The factor {f!s:.80} is no part of the projection.")
        return None

    def exhibit_of(self, case: ProjectionCase, value: Any) -> Exhibit:
        arguments = self.arguments_of(case)
        lines = [*map(str, case.polys), place_text(case.x, case.point)]
        formulas = [
            *point_formulas(case.point),
            *(PolyConstraint(p, "=").term() for p in case.polys),
        ]
        return Exhibit(lines, formulas, None, plane_picture(*arguments), code(arguments)[1:-1])


class ReducedProjection(_ProjectionJudge):
    due, needless = ("coefficient", "discriminant", "resultant"), ("lower",)
    mistakes = _ProjectionJudge.mistakes | {
        "discriminant": "Where a discriminant is 0, two roots of one polynomial may meet. Each "
        "polynomial needs its own, as it stands, without the point's values.",
        "resultant": "Where a resultant is 0, roots of two polynomials may cross. Every two need "
        "theirs, and not only neighbours in the list.",
    }

    def long_families(self) -> Iterable[Family[ProjectionCase]]:
        return _LONG_PROJECTIONS


class SafeProjection(_ProjectionJudge):
    due, needless = ("coefficient", "derivative", "pair"), ("later", "uncut", "lower")
    _CHAIN = "Take the subresultants that are 0 at the point, and also the first that is not."
    _LEADING = "Cut only leading terms."
    mistakes = _ProjectionJudge.mistakes | {
        "derivative": f"Each polynomial, once it is cut, goes with its own derivative. {_CHAIN} "
        f"{_LEADING}",
        "pair": f"Every two polynomials go together, once they are cut. {_CHAIN} {_LEADING}",
        "later": "Stop after the first subresultant that is not 0 at the point. More would do no "
        "harm to the answer, but each root is another cut.",
        "uncut": "Subresultants count shared roots only where the leading coefficients are not 0. "
        "First cut off the leading terms that are 0 at the point. Then differentiate, and pair, "
        "what is left.",
        "IndexError": "All the coefficients may be 0 at the point, and then nothing is left of the "
        "polynomial. A list of subresultants may be empty, or all 0.",
    }

    def long_families(self) -> Iterable[Family[ProjectionCase]]:
        return *_LONG_PROJECTIONS, _HIGH_DEGREE
