"""The theory solver that the exercises add up to. This file is given."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from smtlab import ZERO, Edge, Graph, Node, SmallValues, Term, Theory, Var
from smtlab.base.errors import vetted
from smtlab.preprocess.differences import has_shape, into_shapes
from smtlab.sat.clauses import Clause, Literal
from smtlab.structures.graph import in_path_order, is_bound, parts_of_bound
from smtlab.terms.sorts import BOOL
from smtlab.terms.walk import atoms, map_atoms

from .cycles import find_negative_cycle, has_negative_cycle
from .lemmas import between_bounds
from .models import shift_to_zero, shortest_path_model
from .rewrites import negate_bound, to_bounds, to_difference

MOST_CONFLICTS = 20


def is_made_of(is_right_atom: Callable[[Term], bool]) -> Callable[[object], bool]:
    return lambda f: isinstance(f, Term) and f.sort == BOOL and all(map(is_right_atom, atoms(f)))


def rewritten(atom: Term) -> Term:
    difference = vetted("to_difference", to_difference(atom), is_made_of(has_shape))
    return vetted("to_bounds", to_bounds(difference), is_made_of(is_bound))


def rewrite(formulas: list[Term]) -> list[Term]:
    """The formulas, with bounds `y - x <= n` as their only atoms."""
    return map_atoms(into_shapes(formulas), rewritten)


def negated(bound: Term) -> Term:
    return vetted("negate_bound", negate_bound(bound), is_bound)


class RewritesOnly(SmallValues):
    """Lab 01: your rewrites, in front of the theory that tries small values."""

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        return rewrite(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        self.teach(literal, atom)
        self.teach(-literal, negated(atom))


class DifferenceLogic(Theory):
    """Each literal is an edge, and a set of literals can hold unless it has a negative cycle.

    With `small_conflicts` a conflict is a cycle; without, it is every literal. `shortcuts` are
    three ways to save time: lemmas in advance, a good order of the edges, and several conflicts
    from one check.
    """

    def __init__(self, small_conflicts: bool = True, shortcuts: bool = True) -> None:
        self.small_conflicts = small_conflicts
        self.shortcuts = shortcuts
        self.nodes: dict[Var, Node] = {ZERO: "ZERO"}
        self.taken = {"ZERO"}
        self.edges: dict[Literal, Edge] = {}
        self.graph = Graph()

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        return rewrite(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        for signed, bound in ((literal, atom), (-literal, negated(atom))):
            y, x, n = parts_of_bound(bound)
            self.edges[signed] = Edge(self.node(x), self.node(y), n)

    def node(self, var: Var) -> Node:
        """Nodes are the variables' names, with primes where two variables share one."""
        if var not in self.nodes:
            name = var.name
            while name in self.taken:
                name += "'"
            self.taken.add(name)
            self.nodes[var] = name
        return self.nodes[var]

    def lemmas(self) -> Iterable[Clause]:
        return between_bounds(self.edges) if self.shortcuts else ()

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        literal_of = {self.edges[literal]: literal for literal in literals}
        if self.shortcuts:
            literal_of = {edge: literal_of[edge] for edge in in_path_order(literal_of)}
        self.graph = graph = Graph((), literal_of)
        if not self.small_conflicts:
            self.record("graph", graph=graph, cycle=None)
            answer = has_negative_cycle(graph)
            vetted("has_negative_cycle", answer, lambda given: given in (True, False))
            return [list(literals)] if answer else []

        def has_only_edges(cycle: Any) -> bool:
            edges = cycle if isinstance(cycle, Sequence) else ()
            return bool(edges) and all(isinstance(e, tuple) and e in literal_of for e in edges)

        conflicts: list[list[Literal]] = []
        while len(conflicts) < (MOST_CONFLICTS if self.shortcuts else 1):
            cycle = find_negative_cycle(graph)
            if cycle is not None:
                vetted("find_negative_cycle", cycle, has_only_edges)
            if not conflicts:
                self.record("graph", graph=graph, cycle=cycle)
            if cycle is None:
                break
            conflicts.append([literal_of[edge] for edge in cycle])
            # Break this cycle, and look for another.
            del literal_of[cycle[0]]
            graph = Graph(graph.nodes, literal_of)
        return conflicts

    def model(self) -> dict[Var, int]:
        def is_complete(value: Any) -> bool:
            numbers = (value.get(node) for node in self.graph.nodes)
            return isinstance(value, Mapping) and all(type(n) is int for n in numbers)

        value = vetted("shortest_path_model", shortest_path_model(self.graph), is_complete)
        value = vetted("shift_to_zero", shift_to_zero(value, self.nodes[ZERO]), is_complete)
        self.record("model", value=value)
        used = set(self.graph.nodes)
        return {var: value[node] for var, node in self.nodes.items() if node in used}


def best_available(
    has: Callable[..., bool], shortcuts: bool = True
) -> tuple[Callable[[], Theory], str]:
    """The best solver that the exercises of labs 01 to 03 make, and what it is.

    `has` says whether some exercises are all started.
    """
    if not has("negate_bound", "to_difference", "to_bounds"):
        return SmallValues, "lab 01 is not finished, so the given theory tries small values"
    for name, small_conflicts in (("find_negative_cycle", True), ("has_negative_cycle", False)):
        if has(name):
            theory = partial(DifferenceLogic, small_conflicts, shortcuts)
            return theory, f"your rewrites and your {name}"
    return RewritesOnly, "your rewrites; lab 02 is not started, so small values are tried"
