"""What congruence closure keeps: terms, their classes, and why they are equal."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from ..terms.terms import Apply, Term
from ..terms.walk import subterms
from .graph import Node

Reason: TypeAlias = Hashable
CONGRUENCE = "congruence"
"""The reason for an equality between two applications whose arguments are equal."""


class Application(NamedTuple):
    function: Hashable
    args: tuple[Node, ...]


class Disequality(NamedTuple):
    left: Node
    right: Node
    reason: Reason


class Egraph:
    """Each node is a term, and starts in a class of its own.

    application    for each node that is no constant, its function and arguments
    parents        for each node, the applications that have that very node as an argument
    root           for each node, the one that stands for its class
    members        for each root, the nodes of its class, the root first
    weight         for each root, the cost of moving its class: 1 per member and per parent
    unions         the pairs (absorbed root, kept root), oldest first
    table          from a signature `(function, root of each argument, …)` to a node that has it
    proof          a forest: from a node to `(its neighbour towards the tree's top, reason)`
    links          the two ends of each edge of that forest, oldest first
    disequalities  for each node, those that it takes part in
    """

    __slots__ = (
        *("application", "parents", "root", "members", "weight"),
        *("unions", "table", "proof", "links", "disequalities"),
    )

    def __init__(
        self, nodes: Iterable[Node] = (), application: Mapping[Node, tuple[Any, Any]] | None = None
    ) -> None:
        """No two nodes may apply one function to the same arguments."""
        given = (application or {}).items()
        self.application = {node: Application(f, tuple(args)) for node, (f, args) in given}
        inner = [n for node, (_, args) in self.application.items() for n in (*args, node)]
        self.root: dict[Node, Node] = {node: node for node in (*nodes, *inner)}
        self.members = {node: [node] for node in self.root}
        self.parents: dict[Node, list[Node]] = {node: [] for node in self.root}
        self.table: dict[tuple[Any, ...], Node] = {}
        for node, (function, args) in self.application.items():
            self.table[function, *args] = node
            for arg in dict.fromkeys(args):
                self.parents[arg].append(node)
        self.weight = {node: 1 + len(parents) for node, parents in self.parents.items()}
        self.unions: list[tuple[Node, Node]] = []
        self.proof: dict[Node, tuple[Node, Reason]] = {}
        self.links: list[tuple[Node, Node]] = []
        self.disequalities: dict[Node, list[Disequality]] = {node: [] for node in self.root}

    @classmethod
    def of(cls, *terms: Term) -> Egraph:
        """The e-graph of these terms and their subterms. A node is a text, such as `"f(a, b)"`."""
        found = list(subterms(terms))
        calls = [term for term in found if isinstance(term, Apply)]
        parts: dict[Node, Any] = {str(t): (t.function.name, map(str, t.args)) for t in calls}
        return cls(map(str, found), parts)

    def add(self, node: Node, application: Application | None = None) -> None:
        """Add a node in a class of its own. An application's signature is left to the caller."""
        self.root[node], self.members[node], self.weight[node] = node, [node], 1
        self.parents[node], self.disequalities[node] = [], []
        if application:
            self.application[node] = application
            for arg in dict.fromkeys(application.args):
                self.parents[arg].append(node)
                # Undoing a union depends on the weights that it was made with.
                if not self.unions:
                    self.weight[arg] += 1

    def separate(self, left: Node, right: Node, reason: Reason) -> None:
        """Note that these two must stay in different classes."""
        entry = Disequality(left, right, reason)
        self.disequalities[left].append(entry)
        self.disequalities[right].append(entry)

    def unlink(self) -> None:
        """Remove the latest edge of the forest. Later links may have turned it round."""
        a, b = self.links.pop()
        del self.proof[a if a in self.proof and self.proof[a][0] == b else b]

    def renamed(self, *names: Mapping[Any, Any]) -> Egraph:
        """A copy to draw, with other names for the nodes, the functions and the reasons."""
        node, function, reason = names
        parts = {
            node[n]: (function[f], map(node.get, xs)) for n, (f, xs) in self.application.items()
        }
        copy = Egraph(map(node.get, self.root), parts)
        copy.root = {node[n]: node[root] for n, root in self.root.items()}
        copy.members = {node[n]: [node[m] for m in own] for n, own in self.members.items()}
        copy.proof = {node[a]: (node[b], reason.get(r, r)) for a, (b, r) in self.proof.items()}
        for a, b, why in dict.fromkeys(d for own in self.disequalities.values() for d in own):
            copy.separate(node[a], node[b], reason.get(why, why))
        return copy

    def classes(self) -> list[list[Node]]:
        return [self.members[node] for node, root in self.root.items() if node == root]

    def __repr__(self) -> str:
        return " ".join("{" + ", ".join(map(str, members)) + "}" for members in self.classes())
