"""The regression files of labs 06 and 07, which `families.py` writes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from smtlab import BOOL, Bools, Consts, Distinct, Eq, Function, Implies, Not, Or, Reals, Term
from smtlab.bench.families import U, equality_diamonds, pigeons
from smtlab.terms.sorts import REAL

# A name, what it catches, a satisfiable problem and an unsatisfiable one.
Pair = tuple[str, str, Sequence[Term], Sequence[Term]]


def _seats(guests: int, chairs: int) -> list[Term]:
    rows = [Bools(" ".join(f"g{g}c{c}" for c in range(chairs))) for g in range(guests)]
    apart = [Not(a & b) for column in zip(*rows, strict=True) for a, b in combinations(column, 2)]
    return [*map(Or, rows), *apart]


def _squares(count: int, width: Fraction) -> list[Term]:
    """Unit squares that do not overlap, in a right triangle with legs of this width."""
    corners = [Reals(f"x{n} y{n}") for n in range(count)]
    formulas = [(x >= 0) & (y >= 0) & (x + y + 2 <= width) for x, y in corners]
    for (a, b), (c, d) in combinations(corners, 2):
        formulas.append(Or(a + 1 <= c, c + 1 <= a, b + 1 <= d, d + 1 <= b))
    return formulas


def linear_reals() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    tiny = Fraction(1, 10**20)
    yield "clauses", "a clause that is lost or passed over", _seats(4, 4), _seats(4, 3)
    yield (
        "strict",
        "a strict bound taken for a weak one",
        [x + y >= 3, x + y <= 3, x > 1],
        [x + y >= 3, y <= 2, x < 1],
    )
    tie = [x - y >= 1, y >= 1, x <= 2]
    yield "tie", "a weak bound that replaces a strict one", [*tie, x < 3], [x < 2, *tie]
    signs = [-2 * x + 3 * y <= -4, -3 * y - x <= -5]
    yield (
        "signs",
        "a bound that a negative coefficient turns round",
        [*signs, x <= 3],
        [*signs, x < 3],
    )
    lines = [Eq(2 * x + y, 7), Eq(y - 3 * x, -1), Eq(z, x - y)]
    yield "equations", "an equation as only one bound", [*lines, z < -2], [*lines, z > -2]
    point = [x >= y + 1, 2 * x <= 2 * y + 2, Eq(z, y)]
    yield (
        "hole",
        "an excluded point where two bounds meet",
        [*point, Distinct(x, z)],
        [*point, Distinct(z + 1, x)],
    )
    holes = [Distinct(x, 0, 1, Fraction(1, 2), Fraction(1, 4)), x >= 0]
    yield "holes", "a value that is picked in a hole", [*holes, x <= 1], [*holes, x <= 0]
    third = [3 * x > 1, 3 * y < 1 + tiny]
    yield (
        "narrow",
        "floats, and an interval with no simple number",
        [*third, x < y],
        [*third, x + tiny < y],
    )
    split = [Or(x < y, x > y + 1, z > x + y), z <= 0, x >= 0, y >= 0]
    yield (
        "split",
        "a clause that one value makes false in two places",
        [*split, x >= y],
        [*split, x >= y, x <= y + 1],
    )
    feed = [x >= 0, x + 4 * y >= 14, 3 * x + 2 * y >= 17, Or(Eq(y, 0), y >= 3)]
    yield "feed", "a wrong multiplier", [*feed, 2 * x + 5 * y <= 23], [*feed, 2 * x + 5 * y <= 22]
    yield "squares", "a jump to the wrong level", _squares(3, Fraction(3)), _squares(3, 3 - tiny)


def reals_and_functions() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    f, h = Function("f", (REAL,), REAL), Function("h", (REAL,), REAL)
    g, good = Function("g", (REAL, REAL), REAL), Function("good", (REAL,), BOOL)
    yield "zero", "0 taken for no value", [Eq(f(0), 1)], [Eq(f(0), 1), Eq(f(0 * x), 0)]
    same = [x <= y, y <= x, f(x) > 0]
    yield "symbols", "a key without the function", [*same, h(y) < 0], [*same, f(y) < 0]
    yield (
        "offsets",
        "an argument that is a sum",
        [Eq(x + 1, y), Distinct(f(x), f(y))],
        [Eq(x + 1, y), Distinct(f(x + 1), f(y))],
    )
    nested = [x <= y, z >= 0, Distinct(f(f(x) - f(y)), f(z))]
    yield "nested", "an application as an argument", [*nested, y <= x + z], [*nested, y + z <= x]
    second = [g(x, y) < g(x, z), y <= z]
    yield "second", "a lemma that leaves out a later argument", second, [*second, z <= y]
    differ = [good(x), Not(good(y)), x <= y]
    yield "predicates", "a false predicate that is never entered", differ, [*differ, y <= x]
    pick, (p, q, r) = Function("pick", (BOOL,), REAL), Bools("p q r")
    yield (
        "booleans",
        "a Boolean argument with the wrong sign",
        [pick(p) < pick(q), Implies(p, r), Implies(r, q)],
        [Distinct(pick(p), pick(q), pick(r))],
    )
    cases = [Or(Eq(x, n) for n in range(3)), Distinct(f(x), f(0)), Distinct(f(x), f(1))]
    yield "cases", "an entry that outlives a backtrack", cases, [*cases, Distinct(f(x), f(2))]
    a, b, c = Consts("a b c", U)
    step = Function("step", (U,), U)
    loop = [Eq(step(step(a)), a), Distinct(step(a), a), Eq(b, c)]
    yield "sorts", "an equation that is never evaluated", loop, [*loop, Eq(step(step(step(a))), a)]
    yield (
        "diamonds",
        "an equation at the wrong level",
        equality_diamonds(3, True),
        equality_diamonds(3),
    )
    yield "pigeons", "a watch that is lost on a backtrack", pigeons(3, 3), pigeons(3, 2)
