"""The problems of the course's last page: a satisfiable and an unsatisfiable one in each logic."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, pairwise

from smtlab import INT, REAL, Add, Distinct, Eq, Function, Implies, Ints, Or, Reals, Term, Var
from smtlab.bench.families import job_shop, pipeline
from smtlab.smtlib.printing.printer import script


def trains(closes: int) -> list[Term]:
    opens, *starts = Reals("opens t0 t1 t2 t3 t4")
    runs = [(start, 30 + 10 * n) for n, start in enumerate(starts)]
    inside = [c for t, minutes in runs for c in (t > opens, t - opens <= closes - minutes)]
    return [*inside, *(Or(b - a >= p, a - b >= q) for (a, p), (b, q) in combinations(runs, 2))]


def squares(leg: int) -> list[Term]:
    tiles = [(Var(f"x{n}", REAL), Var(f"y{n}", REAL), side) for n, side in enumerate((3, 2, 2, 2))]
    inside = [c for x, y, side in tiles for c in (x >= 0, y >= 0, x + y <= leg - 2 * side)]
    apart = [
        Or(x + s <= u, u + t <= x, y + s <= v, v + t <= y)
        for (x, y, s), (u, v, t) in combinations(tiles, 2)
    ]
    return [*inside, *apart]


def money() -> list[Term]:
    letters = dict(zip("SENDMORY", Ints("S E N D M O R Y"), strict=True))

    def number(word: str) -> Term:
        return Add(10**place * letters[c] for place, c in enumerate(reversed(word)))

    digits = [c for name, v in letters.items() for c in (v >= int(name in "SM"), v <= 9)]
    return [
        *digits,
        Distinct(*letters.values()),
        Eq(number("SEND") + number("MORE"), number("MONEY")),
    ]


def stamps() -> list[Term]:
    a, b, c = Ints("a b c")
    return [a >= 0, b >= 0, c >= 0, Eq(6 * a + 9 * b + 20 * c, 43)]


def tariff(saving: int) -> list[Term]:
    price, (a, b) = Function("price", (REAL,), REAL), Reals("a b")
    amounts = [a, b, a + b, 2 * a, 2 * b]
    rising = [Implies(x <= y, price(x) <= price(y)) for x in amounts for y in amounts if x is not y]
    doubled = [Eq(price(2 * x), price(x) + price(x)) for x in (a, b)]
    dearer = [price(a + b) > price(x) + price(x) - saving for x in (a, b)]
    return [a > 0, b > 0, *rising, *doubled, *dearer]


def partners(count: int) -> list[Term]:
    partner = Function("partner", (INT,), INT)
    guests = Ints(" ".join(f"g{n}" for n in range(count)))
    formulas = [a < b for a, b in pairwise(guests)]
    for guest in guests:
        formulas.append(Or(Eq(partner(guest), other) for other in guests if other is not guest))
        formulas.append(Eq(partner(partner(guest)), guest))
    return formulas


def search(step: int) -> list[Term]:
    array, (low, high, middle, at) = Function("array", (INT,), INT), Ints("low high middle at")
    halved = [2 * middle <= low + high, low + high <= 2 * middle + 1]
    is_sorted = Implies(at <= middle, array(at) <= array(middle))
    goes_right = array(middle) < array(at)
    return [low <= at, at <= high, *halved, is_sorted, goes_right, at < middle + step]


def ladder(length: Fraction) -> list[Term]:
    x, y = Reals("x y")
    return [x > 1, y > 1, Eq(x * y, x + y), Eq(x * x + y * y, length * length)]


def mixed() -> Iterator[tuple[str, str]]:
    """Each file's name and text."""
    shop, track = (
        "Can five jobs be done in {} hours?",
        "Can five trains use one track, if it opens just after 0 and closes at {}?",
    )
    tiles = "Do four squares fit into a right triangle with legs of {}?"
    leaning = "Can a ladder of {} m touch the floor, the wall and a 1 m box between them?"
    pairs = {
        "QF_IDL": [("workshop", shop.format(n), job_shop(5, 4, 3, n)) for n in (37, 36)],
        "QF_RDL": [("trains", track.format(n), trains(n)) for n in (251, 250)],
        "QF_UF": [
            ("compiler", "Can a careless optimisation change the result?", pipeline(12, True)),
            ("compiler", "Can a careful optimisation change the result?", pipeline(12)),
        ],
        "QF_LRA": [("squares", tiles.format(n), squares(n)) for n in (9, 7)],
        "QF_LIA": [
            ("money", "Do different digits make SEND + MORE = MONEY true?", money()),
            ("stamps", "Do stamps of 6, 9 and 20 add up to 43?", stamps()),
        ],
        "QF_UFLRA": [
            ("tariff", "Can one parcel cost nearly twice the dearer of its parts?", tariff(1)),
            ("tariff", "Can one parcel cost over twice the dearer of its parts?", tariff(0)),
        ],
        "QF_UFIDL": [("partners", f"Can {n} guests dance in pairs?", partners(n)) for n in (6, 5)],
        "QF_UFLIA": [
            ("search", "Can a binary search that skips two places lose its key?", search(2)),
            ("search", "Can a binary search that skips one place lose its key?", search(1)),
        ],
        "QF_NRA": [("ladder", leaning.format(n), ladder(Fraction(n))) for n in ("4", "2.8")],
    }
    for logic, both in pairs.items():
        for status, (name, question, formulas) in zip(("sat", "unsat"), both, strict=True):
            comment = f"{question}\nThis file is generated."
            yield f"mixed/{name}-{status}.smt2", script(formulas, status, comment, logic)
