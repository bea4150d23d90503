"""Lab 11: model-based combination (de Moura and Bjørner, 2008)."""

from collections.abc import Hashable
from itertools import count

from smtlab import Egraph, Node, NotStarted, Rational


def unheard_equalities(egraph: Egraph, value: dict[Node, Rational]) -> list[tuple[Node, Node]]:
    """Pairs of shared nodes that are in one class, but have different values.

    `value` is the arithmetic model, and its keys are the shared nodes. For a class with k different
    values return k - 1 pairs, which link all those values. Change nothing.
    """
    raise NotStarted("unheard_equalities")  # TODO: your code replaces this line


def class_values(egraph: Egraph, value: dict[Node, Rational]) -> dict[Node, Rational]:
    """A value for every node: that of the shared nodes in its class, which all have the same.

    A class with no shared node gets an integer that no other class has. Change nothing.
    """
    raise NotStarted("class_values")  # TODO: your code replaces this line


def guessed_equalities(egraph: Egraph, value: dict[Node, Rational]) -> list[tuple[Node, Node]]:
    """Pairs of arguments that have the same value by chance, where that breaks a function.

    Every node has a value. Two applications of one function clash if their arguments have the same
    values and their results do not. Return no pairs if there is no clash. Otherwise take one clash
    or more, and return each two of its corresponding arguments that are in different classes.
    Take time linear in the size of the e-graph. Change nothing.
    """
    raise NotStarted("guessed_equalities")  # TODO: your code replaces this line
