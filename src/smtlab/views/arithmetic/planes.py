"""Constraints over two variables as half-planes, with the point tried and the cut learned."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

from ...arith.linear import Constraint
from ...base.errors import PlainError
from ...terms.terms import Term
from ..picture import BLUE, INK, RED, Picture, chart, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Point = tuple[float, float]
Line = tuple[float, float, float]
COLOURS = (BLUE, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a7a7a")
_MARKERS = "osD^v*"
_MOST_LINES, _FARTHEST = 8, 10**12


def line_of(constraint: Constraint, names: Sequence[str]) -> Line:
    """The constraint's boundary line, scaled to fit into floats. It is only for the picture."""
    parts: list[Any] = [constraint.coefficients.get(name, 0) for name in names]
    size = max(map(abs, parts))
    return float(parts[0] / size), float(parts[1] / size), near(constraint.bound / size)


def near(number: Any) -> float:
    """The number as a float, clamped to the range that can be drawn."""
    return float(max(-_FARTHEST, min(number, _FARTHEST)))


def crossings_of(lines: Sequence[Line]) -> list[Point]:
    return [
        ((c * e - b * f) / det, (a * f - c * d) / det)
        for (a, b, c), (d, e, f) in combinations(lines, 2)
        if abs(det := a * e - b * d) > 1e-9
    ]


def window(constraints: Sequence[Constraint], names: Sequence[str], at: Mapping[str, Any]) -> Any:
    """The ranges of both axes: around the crossings, and the values that were tried."""
    lines = [line_of(constraint, names) for constraint in constraints]
    points = [(a * c / (a * a + b * b), b * c / (a * a + b * b)) for a, b, c in lines]
    crossings = crossings_of(lines)
    if names[0] in at:
        x = near(at[names[0]])
        crossings += [(x, (c - a * x) / b) for a, b, c in lines if abs(b) > 0.1]
    elif names[1] in at:
        y = near(at[names[1]])
        crossings += [((c - b * y) / a, y) for a, b, c in lines if abs(a) > 0.1]
    spans = []
    for axis, name in enumerate(names):
        seen = [p[axis] for p in crossings or points] + ([near(at[name])] if name in at else [])
        low, high = min(seen, default=0), max(seen, default=0)
        margin = max(1.5, 0.4 * (high - low))
        spans.append((low - margin, high + margin))
    return spans


def rule(axes: Axes, line: Line, relation: str, spans: Any, **style: Any) -> None:
    """Draw the boundary line. It is dashed if the points on it violate the constraint."""
    (a, b, c), ((left, right), (bottom, top)) = line, spans
    centre, reach = complex(left + right, bottom + top) / 2, 2 * (right - left + top - bottom)
    normal = complex(a, b) / abs(complex(a, b))
    foot = centre + normal * (c - a * centre.real - b * centre.imag) / abs(complex(a, b))
    ends = [foot + normal * 1j * reach * (step / 40 - 1) for step in range(81)]
    dashes = "--" if relation in ("<", "!=") else "-"
    axes.plot([z.real for z in ends], [z.imag for z in ends], ls=dashes, ms=4, **style)


def clipped(points: list[Point], line: Line) -> list[Point]:
    """The part of a convex polygon in which a·x + b·y <= c, for the line (a, b, c)."""
    kept, (a, b, c) = [], line
    for p, q in pairwise([*points, *points[:1]]):
        over_p, over_q = (a * x + b * y - c for x, y in (p, q))
        if over_p <= 0:
            kept.append(p)
        if over_p * over_q < 0:
            share = over_p / (over_p - over_q)
            kept.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
    return kept


def allowed_region(lines: Sequence[Line], spans: Any) -> list[Point]:
    """The corners of what the half-planes leave of the window."""
    (left, right), (bottom, top) = spans
    corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
    for line in lines:
        corners = clipped(corners, line)
    return corners


def plane(
    names: Sequence[str],
    constraints: Sequence[Constraint],
    at: Mapping[str, Any],
    cuts: Sequence[Constraint],
    caption: str,
    spans: Any = None,
) -> Picture:
    def paint() -> Figure:
        shown = constraints[-_MOST_LINES:]
        (xs, ys) = view = spans or window([*shown, *cuts], names, at)
        halves = [line_of(one, names) for one in (*shown, *cuts) if one.relation[0] == "<"]
        is_flat = not halves or any(one.relation == "=" for one in shown)
        corners = [] if is_flat else allowed_region(halves, view)
        note = "Tinted: allowed." if corners else "" if is_flat else "No point here is allowed."
        made, [axes] = chart(5.4, 3.1, f"{note} {caption}".strip())
        axes.fill([x for x, _ in corners], [y for _, y in corners], BLUE, alpha=0.16, lw=0)
        for index, one in enumerate(shown):
            looks = {"color": COLOURS[index % 6], "marker": _MARKERS[index % 6], "lw": 1.5}
            rule(axes, line_of(one, names), one.relation, view, label=label(one, 28), **looks)
        for cut in cuts:
            text = f"learned: {label(cut, 20)}"
            rule(axes, line_of(cut, names), cut.relation, view, label=text, color=RED, lw=3)
        tried = [name for name in names if name in at]
        text = "tried: " + ", ".join(f"{label(n, 8)} = {label(at[n], 8)}" for n in tried)
        if len(tried) == 2:
            axes.plot(*(near(at[name]) for name in names), "X", color=INK, ms=10, label=text)
        elif tried:
            across = axes.axvline if tried[0] == names[0] else axes.axhline
            across(near(at[tried[0]]), color=INK, ls=":", lw=2, label=text)
        axes.set(xlim=xs, ylim=ys, xlabel=label(names[0], 40), ylabel=label(names[1], 40))
        if shown or cuts or tried:
            axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1), fontsize=9)
        return made

    listed = "; ".join(label(one, 40) for one in constraints[-_MOST_LINES:])
    return Picture(paint, f"The half-planes of {listed}. {caption}".strip())


def half_planes(
    *constraints: Constraint | Term,
    at: Mapping[Any, Any] | None = None,
    cut: Constraint | Term | Iterable[Constraint | Term] = (),
    caption: str = "",
) -> Picture:
    """Constraints over two reals. `at` has a value for one or both, and `cut` stands out."""

    def read(some: Iterable[Any]) -> list[Constraint]:
        found = [one if isinstance(one, Constraint) else Constraint.of(one) for one in some]
        return [one for one in found if one.coefficients]

    given, cuts = read(constraints), read([cut] if isinstance(cut, (Constraint, Term)) else cut)
    names = sorted({name for one in given + cuts for name in one.coefficients})
    if len(names) != 2:
        raise PlainError(
            f"half_planes needs two variables, and these constraints have {len(names)}"
        )
    return plane(
        names, given, {str(key): value for key, value in (at or {}).items()}, cuts, caption
    )
