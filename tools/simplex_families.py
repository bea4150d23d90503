"""The regression files of labs 10 and 11, which `families.py` writes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from mcsat_families import Pair
from smtlab import BOOL, And, Consts, Distinct, Eq, Function, Ints, Ite, Not, Or, Reals, Term, Var
from smtlab.bench.families import U
from smtlab.smtlib.printing.printer import declarations
from smtlab.terms.sorts import INT, REAL
from smtlab.terms.terms import Abs, Add, Div, Mod

TINY = Fraction(1, 10**20)


def _box(names: Sequence[Var], low: int, high: int) -> list[Term]:
    return [And(x >= low, x <= high) for x in names]


def _sum(row: Sequence[int | Fraction], names: Sequence[Var]) -> Term:
    return Add([x if a == 1 else a * x for a, x in zip(row, names, strict=True) if a])


def _shifts(count: int, total: int) -> list[Term]:
    """Each two neighbours do 3 hours, or one of them does 2 and the other none."""
    hours = Reals(" ".join(f"h{n}" for n in range(count)))
    pairs = pairwise([*hours, hours[0]])
    rules = [Or(a + b >= 3, a - b >= 2, b - a >= 2) for a, b in pairs]
    return [*(h >= 0 for h in hours), *rules, Add(hours) <= total]


def simplex_reals() -> Iterator[Pair]:
    w, x, y, z = names = Reals("w x y z")
    moved = [x >= 2, y >= 3, x - 2 * y <= -4]
    yield (
        "columns",
        "a row that does not follow when a nonbasic variable moves",
        [*moved, 3 * x + y <= 9],
        [*moved, 3 * x + y <= 8],
    )
    yield (
        "looser",
        "a looser bound that replaces a tighter one, or equal bounds taken for a clash",
        [x <= 1, x <= 5, y <= 2, y <= 7, y >= 2, x + y >= 3],
        [x <= 1, x <= 5, y <= 2, y <= 7, y >= 2, x + y >= 4],
    )
    strict = [x + 2 * y > 4, x - y > 1]
    yield "strict", "a δ that is lost in a step", [*strict, x < 3], [*strict, x <= 2]
    narrow = [x > 0, y > 2 * x, z > x + y]
    yield (
        "narrow",
        "a fixed δ",
        [*narrow, x + y + z < TINY],
        [*narrow, x + y + z <= 0],
    )
    twice = [y <= 1, x - y < 2, z > -3, x - y < 0]
    yield "deltas", "a δ that the last bound alone decides", twice, [*twice, x >= 1]
    big = 10**18
    steep = [(big + 1) * x + big * y >= 2 * big + 1, big * x + (big - 1) * y <= 2 * big - 1]
    yield "huge", "floats, to which these lines are parallel", [*steep, x >= 1], [*steep, x > 1]
    hilbert = [[Fraction(1, i + j + 1) for j in range(4)] for i in range(4)]
    system = [Eq(_sum(row, names), sum(row)) for row in hilbert]
    yield (
        "fractions",
        "a coefficient that is rounded or not inverted in a pivot",
        [*system, w + z >= 2],
        [*system, w + z >= 2 + TINY],
    )
    cancel = [x + y + z >= 3, x + y - w <= 1, 2 * x + 2 * y + z - w >= 4, z <= 1]
    yield (
        "cancel",
        "a coefficient 0 that stays in a row or a column after a pivot",
        [*cancel, w <= 1],
        [*cancel, w < 1],
    )
    cone = [*(v >= 0 for v in names), w + x <= 2 * y, y + z <= 2 * x, x + y <= w + z, z <= x + w]
    yield (
        "degenerate",
        "a variable at its bound taken for a helper, where eight bounds meet in a point",
        [*cone, 2 * w + x - y - 2 * z >= 1],
        [*cone, w + z > 4 * (x + y)],
    )
    signs = [x + y <= 0, Or(z <= 0, y >= -2), x + y + z > -1, Or(z <= -1, z > 3), y <= 0]
    yield (
        "signs",
        "a conflict with the wrong bound of a variable whose coefficient is negative",
        signs,
        [*signs, z <= 3],
    )
    blame = [z < 1, Or(y + z > 2, x >= -2), y <= -2, Or(y + z <= 1, z <= -3)]
    yield "blame", "a conflict that lacks a bound of the row", blame, [*blame, x < -2]
    yield (
        "shifts",
        "a stuck variable that is no suspect after the backtrack",
        _shifts(5, 6),
        _shifts(5, 5),
    )
    rungs = [Or(x <= n, y >= 5 - n) for n in range(1, 4)] + [Or(y <= 1, x + 2 * y >= 9)]
    implied = [x >= 0, y >= 0, *rungs, x - y >= 1]
    yield (
        "implied",
        "an implied bound that is strict without cause",
        [*implied, Or(x + y < 1, x + y <= 1, Eq(x + y, -1))],
        [*implied, Or(x + y < 1, And(x + y <= 6, x > 1))],
    )
    s, t, u = x - 2 * z, y + z, x + y
    maze = [
        Or(Not(x >= -3), z <= 4, Not(s >= -11)),
        Or(Not(y <= -1), z <= 3, Not(z >= 3)),
        Or(s <= -9, Not(t <= 2), Not(z <= 4)),
        Or(u <= -4, Not(y >= -1), Not(z <= 4)),
        Or(Not(s <= -9), u >= -4, Not(x <= -2)),
        Or(Not(t >= 2), z >= 3, Not(t >= 1)),
        Or(Not(s <= -7), s >= -10, Not(x <= -3)),
        Or(t <= 2, Not(x >= -4), Not(y <= 1)),
    ]
    yield "maze", "an implied bound that lacks a reason", maze, [*maze, u > -4, y >= 0, s >= -8]
    cost = Abs(x - 3) + Abs(x + y) + Ite(y > 0, 2 * y, -y)
    yield "pieces", "a stale column, among the many rows of ite and abs", [cost <= 3], [cost < 3]


def simplex_integers() -> Iterator[Pair]:
    x, y, z = Ints("x y z")
    below = _box([x, y], -9, -1)
    yield (
        "negative",
        "a cut that takes the fraction of a value below 0 by int()",
        [*below, Eq(3 * x + 5 * y, -13)],
        [*below, Eq(3 * x + 5 * y, -12)],
    )
    coins = _box([x, y, z], 0, 9)
    yield (
        "coins",
        "a second case that is never tried, or a conflict with the reasons of one case",
        [*coins, Eq(7 * x + 11 * y + 16 * z, 45)],
        [*coins, Eq(7 * x + 11 * y + 16 * z, 31)],
    )
    wedge = [*_box([x, y], -6, 6), 5 * x - 3 * y >= 1, 2 * x + 7 * y >= 4]
    yield (
        "cuts",
        "a cut that takes away the only whole point",
        [*wedge, 7 * x + 4 * y <= 11],
        [*wedge, 7 * x + 4 * y <= 10],
    )
    full = [*_box([x, y, z], 0, 3), 4 * x + 7 * y + 9 * z <= 41]
    yield (
        "upper-cuts",
        "a cut with the wrong sign for a variable at its upper bound",
        [*full, 5 * x + 8 * y + 11 * z >= 49],
        [*full, 5 * x + 8 * y + 11 * z >= 50],
    )
    line = [*below, Eq(5 * x + 7 * y, -37)]
    yield (
        "reasons",
        "a conflict without the reasons of a cut",
        [*line, Or(Eq(-5 * x + 4 * y, 3), -3 * x + 4 * y >= -4)],
        [*line, Or(Eq(-5 * x + 4 * y, 3), -3 * x + 4 * y >= 15)],
    )
    clock = [*_box([x], -20, 0), Eq(Mod(x, 5), 3), Eq(Mod(x, 3), 2)]
    yield (
        "remainders",
        "a quotient of div or mod that is left as a fraction",
        [*clock, Eq(Abs(Div(x, 4)), 2)],
        [*clock, Eq(Abs(Div(x, 4)), 1)],
    )
    far = 10**20
    distant = _box([x, y], far, far + 8)
    yield (
        "distant",
        "a fraction that vanishes in a float",
        [*distant, Eq(3 * x + 5 * y, 8 * far + 13)],
        [*distant, Eq(3 * x + 5 * y, 8 * far + 7)],
    )


def scopes() -> str:
    """A file of several checks. It is named after the first."""
    x, y = Reals("x y")
    always = [x + y >= 4, x - y <= 1]
    steps = [(y <= Fraction(3, 2), "sat"), (y < Fraction(3, 2), "unsat"), (x + 3 * y < 8, "sat")]
    lines = ["; Catches: a strict bound taken for a weak one, in the second of three scopes."]
    lines += ["; This file is generated.", "(set-logic QF_LRA)", *declarations(always)]
    lines += [f"(assert {formula.smtlib()})" for formula in always]
    for formula, status in steps:
        lines += ["(push 1)", f"(assert {formula.smtlib()})", f"(set-info :status {status})"]
        lines += ["(check-sat)", "(pop 1)"]
    return "\n".join([*lines, ""])


def combination() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    f, h = Function("f", (REAL,), REAL), Function("h", (REAL,), REAL)
    g, good = Function("g", (REAL, REAL), REAL), Function("good", (REAL,), BOOL)
    squeezed = [x <= y, f(x) < f(y)]
    yield (
        "squeeze",
        "an equality that arithmetic keeps to itself",
        [*squeezed, y <= x + TINY],
        [*squeezed, y <= x],
    )
    yield (
        "unheard",
        "an equality that the functions keep to themselves",
        [Eq(x, y), f(x) + 1 <= h(y)],
        [Eq(x, y), f(x) + 1 <= f(y)],
    )
    yield (
        "nested",
        "an alien inside an alien that gets no name",
        [Eq(f(x), x), f(2 * f(x) - x + 1) > x],
        [Eq(f(x), x), f(2 * f(x) - x) > x],
    )
    a, b = Consts("a b", U)
    item, weight = Function("item", (REAL,), U), Function("weight", (U,), REAL)
    fro = [x <= y, Eq(f(x), x), Eq(f(y), z), x + z > 2 * y]
    yield "to-and-fro", "an exchange that stops after one round", [*fro, x < 0], [*fro, y <= x]
    chance = [x >= 0, y >= 0, z >= 0, Distinct(item(x), item(y), item(z))]
    yield (
        "chance",
        "arguments that are equal by chance, taken for equal or left so in the model",
        [*chance, x + y <= 1],
        [*chance, x + y <= 0],
    )
    second = [Eq(x, 0), y >= 0, g(x, y) > g(x, x)]
    yield "second", "a guess that looks at the first argument only", second, [*second, y <= 0]
    yield (
        "symbols",
        "a clash that hides behind another function with the same arguments",
        [Eq(h(x), 0), Eq(f(x), 1), Eq(f(y), 0), y <= x],
        [Eq(h(x), 0), Eq(f(x), 1), Eq(f(y), 0), y <= x, x <= y],
    )
    differ = [good(x + 1), Not(good(2 * y)), x >= 1, y <= 1]
    yield (
        "predicates",
        "a clash that is missed because the results are no numbers",
        differ,
        [*differ, x <= y],
    )
    items = [Eq(item(x), a), Eq(item(y), b), weight(a) < weight(b), x <= y]
    yield "sorts", "an equality that has to pass through a declared sort", items, [*items, y <= x]
    apart = [Distinct(item(x), item(y), a), Eq(weight(a), 0), Eq(weight(item(x)), 1), x >= 0]
    yield (
        "unshared",
        "one value for two classes with no shared node",
        [*apart, Eq(weight(b), 2), Eq(x + y, 0)],
        [*apart, Eq(weight(b), 2), Eq(item(2 * x - x), b)],
    )
    cases = [Or(Eq(x, y + n) for n in range(4)), *(f(x) > f(y + n) for n in range(3))]
    yield (
        "cases",
        "a clash that is missed after earlier guesses have failed",
        cases,
        [*cases, f(x) > f(y + 3)],
    )

    i, j, k = Ints("i j k")
    at, seat = Function("at", (INT,), INT), Function("seat", (INT,), U)
    either = [i >= 1, Distinct(seat(i), seat(1)), Distinct(seat(i), seat(2))]
    yield (
        "nonconvex",
        "an exchange with no split, where integers imply only one of two equalities",
        [*either, i <= 3],
        [*either, i <= 2],
    )
    holes = [*_box([i, j, k], 0, 1), Distinct(seat(i), seat(j)), Distinct(seat(j), seat(k))]
    yield (
        "pigeons",
        "a split that never tries the equal case",
        holes,
        [*holes, Distinct(seat(i), seat(k))],
    )
    halves = [*_box([i], 0, 4), at(i) > at(j), 2 * j <= 2 * i + 1]
    yield (
        "rounding",
        "an equality that holds only since the values are whole",
        [*halves, 3 * i <= 3 * j + 3],
        [*halves, 3 * i <= 3 * j + 2],
    )
