"""Lab 05: classes of equal terms, closed under congruence."""

from smtlab import CONGRUENCE, Disequality, Egraph, Node, NotStarted, Reason

from .proofs import link_proof


def union_classes(egraph: Egraph, a: Node, b: Node) -> Node:
    """Join the classes of the two different roots `a` and `b`, and return the absorbed one.

    The class of less weight is absorbed; of two equal ones, either. Bring `root`, `members`,
    `weight` and `unions` up to date. The absorbed nodes go to the end of the kept root's members.
    The absorbed root's own `members` and `weight` stay as they are. Look only at the nodes
    that move.
    """
    raise NotStarted("union_classes")  # TODO: your code replaces this line


def undo_union(egraph: Egraph) -> None:
    """Take back the latest union: `root`, `members`, `weight` and `unions` are as before it.

    Look only at the nodes that move.
    """
    raise NotStarted("undo_union")  # TODO: your code replaces this line


def merge_terms(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    """Make the nodes `a` and `b` equal, and then all applications whose arguments are equal.

    For each two classes that you join, call `union_classes` on their roots. Then call `link_proof`
    on the two nodes that were found equal, the one from the absorbed class first. Its reason is
    `reason` for `a` and `b`, and CONGRUENCE for the others.

    Afterwards `table` has every application's signature. Only add to it: never replace or delete an
    entry. Look only at the parents of nodes that move.
    """
    raise NotStarted("merge_terms")  # TODO: your code replaces this line


def broken_disequality(egraph: Egraph, count: int) -> Disequality | None:
    """A disequality whose two sides are in one class, or None.

    None was broken when `unions` had `count` entries. Look only at the nodes that moved since.
    """
    raise NotStarted("broken_disequality")  # TODO: your code replaces this line
