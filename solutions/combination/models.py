"""Lab 11: model-based combination (de Moura and Bjørner, 2008)."""

from collections.abc import Hashable
from itertools import count

from smtlab import Egraph, Node, NotStarted, Rational


def unheard_equalities(egraph: Egraph, value: dict[Node, Rational]) -> list[tuple[Node, Node]]:
    """Pairs of shared nodes that are in one class, but have different values.

    `value` is the arithmetic model, and its keys are the shared nodes. For a class with k different
    values return k - 1 pairs, which link all those values. Change nothing.
    """
    ### BEGIN SOLUTION
    seen: dict[Node, dict[Rational, Node]] = {}
    for node, number in value.items():
        seen.setdefault(egraph.root[node], {}).setdefault(number, node)
    return [(first, node) for first, *others in map(dict.values, seen.values()) for node in others]
    ### END SOLUTION


def class_values(egraph: Egraph, value: dict[Node, Rational]) -> dict[Node, Rational]:
    """A value for every node: that of the shared nodes in its class, which all have the same.

    A class with no shared node gets an integer that no other class has. Change nothing.
    """
    ### BEGIN SOLUTION
    of_root = {egraph.root[node]: number for node, number in value.items()}
    taken = set(value.values())
    unused = (Rational(number) for number in count() if number not in taken)
    for root in egraph.root.values():
        if root not in of_root:
            of_root[root] = next(unused)
    return {node: of_root[root] for node, root in egraph.root.items()}
    ### END SOLUTION


def guessed_equalities(egraph: Egraph, value: dict[Node, Rational]) -> list[tuple[Node, Node]]:
    """Pairs of arguments that have the same value by chance, where that breaks a function.

    Every node has a value. Two applications of one function clash if their arguments have the same
    values and their results do not. Return no pairs if there is no clash. Otherwise take one clash
    or more, and return each two of its corresponding arguments that are in different classes.
    Take time linear in the size of the e-graph. Change nothing.
    """
    ### BEGIN SOLUTION
    root, pairs = egraph.root, []
    first: dict[tuple[Hashable, ...], Node] = {}
    for node, (function, args) in egraph.application.items():
        other = first.setdefault((function, *(value[arg] for arg in args)), node)
        if value[other] != value[node]:
            both = zip(egraph.application[other].args, args, strict=True)
            pairs += [(a, b) for a, b in both if root[a] != root[b]]
    return pairs
    ### END SOLUTION
