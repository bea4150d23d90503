from fractions import Fraction

from support.paper import confirm_kind
from support.paper_z3 import shortest, values


def is_repaired(repair, text):
    old, edges, (source, target, weight) = repair
    offers = {x: old[source] + weight + n for x, n in shortest(edges, [target]).items()}
    lowered = sorted((n - old[x], x, n) for x, n in offers.items() if n < old[x])
    return list(map(values, text.splitlines())) == [{x: n} for _, x, n in lowered]


def test_repair():
    confirm_kind("04", "repair", is_repaired)


def are_implied(variant, text):
    before, after, named = text.splitlines()
    (source, target, _), edges = variant.new, [*variant.edges, variant.new]
    implied = {f"{x} → {y}" for x, y, n in variant.candidates if shortest(edges, [x])[y] <= n}
    return (
        {source: 0} | values(before) == shortest([(y, x, n) for x, y, n in edges], [source])
        and {target: 0} | values(after) == shortest(edges, [target])
        and set(named.split(", ")) == implied
    )


def test_implied_edges():
    confirm_kind("04", "implied-edges", are_implied)


def has_largest_delta(variant, text):
    def model(delta):
        return {x: n + k * delta for x, (n, k) in variant.potential.items()}

    def fits(delta):
        value = model(delta)
        return all(
            value[y] - value[x] <= (n - delta if is_strict else n)
            for x, y, n, is_strict in variant.bounds
        )

    first, second = map(values, text.splitlines())
    delta = first["δ"]
    return (
        delta > 0 and fits(delta) and not fits(delta + Fraction(1, 1000)) and second == model(delta)
    )


def test_delta():
    confirm_kind("04", "delta", has_largest_delta)
