"""Clauses that let the SAT solver draw some conclusions by itself. This is given."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from smtlab import And, Edge, Eq, Network, Node, Num, Or, Term
from smtlab.sat.clauses import Clause, Literal
from smtlab.terms.walk import conjuncts, disjuncts

WIDEST_RANGE = 256
MOST_CLAUSES = 1_500_000


def between_bounds(edges: Mapping[Literal, Edge]) -> Iterator[Clause]:
    """Of two bounds on the same difference, the tighter implies the looser."""
    parallel: dict[tuple[Node, Node], list[tuple[int, Literal]]] = {}
    for literal, (source, target, weight) in edges.items():
        # The opposite direction holds the negations, and would give the same clauses.
        if str(source) < str(target):
            parallel.setdefault((source, target), []).append((weight, literal))
    for bounds in parallel.values():
        for (low, tighter), (high, looser) in pairwise(sorted(bounds)):
            yield [-tighter, looser]
            if low == high:
                yield [-looser, tighter]


def with_hulls(formulas: list[Term]) -> list[Term]:
    """Adds that a term which must equal one of some numbers lies between the outer two."""

    def hulls(formula: Term) -> Iterator[Term]:
        for part in conjuncts(formula):
            cases = disjuncts(part) if isinstance(part, Or) else []
            if cases and all(isinstance(c, Eq) and c.left is cases[0].args[0] for c in cases):
                numbers = [case.args[1] for case in cases]
                if all(isinstance(number, Num) for number in numbers):
                    numbers.sort(key=lambda number: number.payload)
                    yield from (cases[0].args[0] >= numbers[0], cases[0].args[0] <= numbers[-1])

    return [And([formula, *hulls(formula)]) for formula in formulas]


def small_ranges(facts: Network, distances: Callable[..., dict[Node, int]]) -> dict[Node, range]:
    """The values of the nodes that the facts keep close to the busiest one, measured from it."""
    if not facts.edges:
        return {}
    [(origin, _)] = Counter(node for edge in facts.edges for node in edge[:2]).most_common(1)
    above, below = distances(facts, origin, False), distances(facts, origin, True)
    close = [node for node in above if node in below and above[node] + below[node] < WIDEST_RANGE]
    return {node: range(-below[node], above[node] + 1) for node in close}


def within_ranges(
    edges: Mapping[Literal, Edge], ranges: Mapping[Node, range], fresh: Callable[[], Literal]
) -> Iterator[Clause]:
    """The edge x → y of weight n and `x <= k` imply `y <= k + n`. Each `x <= k` gets a variable.

    This is the order encoding (Tamura et al., 2009). The SAT solver can then learn about values,
    and not only about the given atoms.
    """
    inside = {lit: e for lit, e in edges.items() if e.source in ranges and e.target in ranges}
    if sum(len(ranges[edge.source]) for edge in inside.values()) > MOST_CLAUSES:
        return
    true = fresh()
    yield [true]
    at_most = {node: [*(fresh() for _ in values[1:]), true] for node, values in ranges.items()}
    for steps in at_most.values():
        yield from ([-lower, higher] for lower, higher in pairwise(steps))
    for literal, (x, y, weight) in inside.items():
        conclusions = at_most[y]
        for k, premise in enumerate(at_most[x], ranges[x].start + weight - ranges[y].start):
            if k >= len(conclusions) - 1:
                break
            if k >= -1 or premise == true:
                yield [-literal, -premise, conclusions[k] if k >= 0 else -true]
