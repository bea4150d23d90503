"""Lemmas of difference logic that are added before the search. This file is given.

Unit propagation on them draws conclusions that would otherwise each cost a theory conflict.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from smtlab import And, Edge, Eq, Network, Node, Num, Or, Term
from smtlab.sat.clauses import Clause, Literal
from smtlab.terms.walk import conjuncts, disjuncts

# A node with more possible values than this is left out of the order encoding.
WIDEST_RANGE = 256
# If the edges could need more clauses than this, there is no order encoding at all.
MOST_CLAUSES = 1_500_000


def bound_implications(edges: Mapping[Literal, Edge]) -> Iterator[Clause]:
    """Valid clauses: of two bounds on the same difference, the tighter implies the looser.

    `edges` has the edge of each literal, for both signs. Only bounds that are adjacent by weight
    get a clause, since unit propagation chains those.
    """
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


def with_range_bounds(formulas: list[Term]) -> list[Term]:
    """Equivalent formulas that also state the range of each term with a few listed values.

    For example, the conjunct `t = 2 or t = 7 or t = 5` is joined by `t >= 2` and `t <= 7`.
    """

    def range_bounds(formula: Term) -> Iterator[Term]:
        """The two bounds that each such conjunct of the formula implies."""
        for part in conjuncts(formula):
            cases = disjuncts(part) if isinstance(part, Or) else []
            if cases and all(isinstance(c, Eq) and c.left is cases[0].args[0] for c in cases):
                numbers = [case.args[1] for case in cases]
                if all(isinstance(number, Num) for number in numbers):
                    numbers.sort(key=lambda number: number.payload)
                    yield from (cases[0].args[0] >= numbers[0], cases[0].args[0] <= numbers[-1])

    return [And([formula, *range_bounds(formula)]) for formula in formulas]


def small_ranges(facts: Network, distances: Callable[..., dict[Node, int]]) -> dict[Node, range]:
    """For some nodes x, a range in which `x - origin` lies in every model of the facts.

    The origin is the node with the most edges. A node is left out unless its range has at most
    WIDEST_RANGE values. `distances` is the exercise `distances_by_slack`.
    """
    if not facts.edges:
        return {}
    [(origin, _)] = Counter(node for edge in facts.edges for node in edge[:2]).most_common(1)
    above, below = distances(facts, origin, False), distances(facts, origin, True)
    close = [node for node in above if node in below and above[node] + below[node] < WIDEST_RANGE]
    return {node: range(-below[node], above[node] + 1) for node in close}


def order_encoding(
    edges: Mapping[Literal, Edge], ranges: Mapping[Node, range], fresh: Callable[[], Literal]
) -> Iterator[Clause]:
    """Clauses that tie the edges to a new Boolean variable for each `x <= k` in x's range.

    They say that `x <= k` implies `x <= k + 1`, and that with an edge x → y of weight n it implies
    `y <= k + n`. Every integer model within the ranges extends to the new variables.

    This is the order encoding (Tamura et al., 2009). The SAT solver can then learn about values,
    and not only about the given atoms.
    """
    inside = {lit: e for lit, e in edges.items() if e.source in ranges and e.target in ranges}
    if sum(len(ranges[edge.source]) for edge in inside.values()) > MOST_CLAUSES:
        return
    true = fresh()
    yield [true]
    # `at_most[x][i]` says `x <= ranges[x][i]`. The last of these always holds.
    at_most = {node: [*(fresh() for _ in values[1:]), true] for node, values in ranges.items()}
    for steps in at_most.values():
        yield from ([-lower, higher] for lower, higher in pairwise(steps))
    for literal, (x, y, weight) in inside.items():
        conclusions = at_most[y]
        # k is the position of the conclusion in y's range. Below 0, the conclusion is false.
        for k, premise in enumerate(at_most[x], ranges[x].start + weight - ranges[y].start):
            if k >= len(conclusions) - 1:
                break
            if k >= -1 or premise == true:
                yield [-literal, -premise, conclusions[k] if k >= 0 else -true]
