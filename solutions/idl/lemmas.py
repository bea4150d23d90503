"""Lemmas of difference logic that are added before the search. This file is given.

Unit propagation on them draws conclusions that would otherwise each cost a theory conflict.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from smtlab import Edge, Network, Node
from smtlab.sat.clauses import Clause, Literal

# A node with more possible values than this is left out of the order encoding.
WIDEST_RANGE = 256
# If the edges could need more clauses than this, there is no order encoding at all.
MOST_CLAUSES = 1_500_000


class BoundImplications:
    """Valid clauses: of two bounds on the same difference, the tighter implies the looser.

    Only bounds that are adjacent by weight get a clause, since unit propagation chains those.
    """

    def __init__(self) -> None:
        """Start with no bounds."""
        # For each difference, the weight and the literal of each bound, the tightest first.
        self.parallel: dict[tuple[Node, Node], list[tuple[int, Literal]]] = {}

    def of(self, edges: Mapping[Literal, Edge]) -> Iterator[Clause]:
        """The clauses for some further bounds. `edges` has each literal's edge, for both signs."""
        changed = {}
        for literal, (source, target, weight) in edges.items():
            # The opposite direction holds the negations, and would give the same clauses.
            if str(source) < str(target):
                changed[source, target] = bounds = self.parallel.setdefault((source, target), [])
                bounds.append((weight, literal))
        for bounds in changed.values():
            bounds.sort()
            for (low, tighter), (high, looser) in pairwise(bounds):
                if tighter in edges or looser in edges:
                    yield [-tighter, looser]
                    if low == high:
                        yield [-looser, tighter]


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
    # A node that is only compared with fixed ones needs no more than `BoundImplications`.
    between = [edge for edge in inside.values() if all(len(ranges[x]) > 1 for x in edge[:2])]
    linked = {node for edge in between for node in edge[:2]}
    ranges = {x: values for x, values in ranges.items() if x in linked or len(values) == 1}
    inside = {lit: e for lit, e in inside.items() if e.source in ranges and e.target in ranges}
    if not linked or sum(len(ranges[edge.source]) for edge in inside.values()) > MOST_CLAUSES:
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
