"""Lab 05: why two terms are equal, from a proof forest (Nieuwenhuis and Oliveras, 2005)."""

from smtlab import CONGRUENCE, Egraph, Node, NotStarted, Reason


def link_proof(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    """Join two trees of `egraph.proof` by an edge from `a` to `b` with this reason.

    A node has room for one edge, so first turn round the edges on the way from `a` to the top of
    its tree. Each keeps its reason. The way may be thousands of edges long. Also append `(a, b)` to
    `egraph.links`.
    """
    raise NotStarted("link_proof")  # TODO: your code replaces this line


def explain_equality(egraph: Egraph, a: Node, b: Node) -> set[Reason]:
    """The reasons that make `a` and `b` equal. They are in one tree of `egraph.proof`.

    Take those on the path between the two, and no others. For an edge whose reason is CONGRUENCE,
    take instead what explains each pair of its ends' arguments. Congruences may nest thousands
    deep, and may need the same pair many times over. Change nothing.
    """
    raise NotStarted("explain_equality")  # TODO: your code replaces this line
