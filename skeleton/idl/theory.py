"""The lazy theory solver that the exercises of labs 01 to 03 add up to. This file is given.

*Lazy* means that it is asked only about full assignments, and starts from scratch each time.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from smtlab import ZERO, Edge, Graph, Node, SmallValues, Term, Theory, Var
from smtlab.base.errors import validated
from smtlab.preprocess.differences import has_shape, into_shapes
from smtlab.sat.clauses import Clause, Literal
from smtlab.structures.graph import in_path_order, is_bound, parts_of_bound
from smtlab.terms.sorts import BOOL
from smtlab.terms.walk import atoms, map_atoms

from .cycles import find_negative_cycle, has_negative_cycle
from .lemmas import BoundImplications
from .models import shift_to_zero, shortest_path_model
from .rewrites import negate_bound, to_bounds, to_difference

# How many negative cycles one check may report.
MOST_CONFLICTS = 20


def is_made_of(is_right_atom: Callable[[Term], bool]) -> Callable[[object], bool]:
    """A test of an exercise's result: is it a formula whose atoms all pass `is_right_atom`?"""
    return lambda f: isinstance(f, Term) and f.sort == BOOL and all(map(is_right_atom, atoms(f)))


def rewritten(atom: Term) -> Term:
    """A Boolean combination of bounds that is equivalent to an atom in a shape of lab 01."""
    difference = validated("to_difference", to_difference(atom), is_made_of(has_shape))
    return validated("to_bounds", to_bounds(difference), is_made_of(is_bound))


def rewrite(formulas: list[Term]) -> list[Term]:
    """Equisatisfiable formulas, with bounds `y - x <= n` as their only atoms."""
    return map_atoms(into_shapes(formulas), rewritten)


def negated(bound: Term) -> Term:
    """The result of `negate_bound`, after a check that it is a bound."""
    return validated("negate_bound", negate_bound(bound), is_bound)


class RewritesOnly(SmallValues):
    """Lab 01: your rewrites, in front of the theory that tries small values."""

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas whose atoms are all bounds."""
        return rewrite(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        """Let `literal` mean the bound, and `-literal` what `negate_bound` makes of it."""
        self.teach(literal, atom)
        self.teach(-literal, negated(atom))


class DifferenceLogic(Theory):
    """Integer difference logic, decided by looking for negative cycles.

    The bound `y - x <= n` is an edge x → y of weight n. A set of literals is satisfiable if and
    only if the graph of their edges has no negative cycle.
    """

    def __init__(self, small_conflicts: bool = True, shortcuts: bool = True) -> None:
        """With `small_conflicts` a conflict is one cycle. Without, it is all the literals.

        `shortcuts` are three ways to save time: lemmas before the search, a good order of the
        edges, and several conflicts from one check.
        """
        self.small_conflicts = small_conflicts
        self.shortcuts = shortcuts
        # The node of each variable. `taken` is the set of these nodes.
        self.nodes: dict[Var, Node] = {ZERO: "ZERO"}
        self.taken = {"ZERO"}
        # The edge of each literal, for both signs.
        self.edges: dict[Literal, Edge] = {}
        # The graph of the latest check, which `model` reads.
        self.graph = Graph()

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas whose atoms are all bounds."""
        return rewrite(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        """Note the edge of the bound for `literal`, and that of its negation for `-literal`."""
        for signed, bound in ((literal, atom), (-literal, negated(atom))):
            y, x, n = parts_of_bound(bound)
            self.edges[signed] = Edge(self.node(x), self.node(y), n)

    def node(self, var: Var) -> Node:
        """The variable's node: its name, with primes added if another variable has that name."""
        if var not in self.nodes:
            name = var.name
            while name in self.taken:
                name += "'"
            self.taken.add(name)
            self.nodes[var] = name
        return self.nodes[var]

    def lemmas(self) -> Iterable[Clause]:
        """Valid clauses between bounds on the same difference, if the shortcuts are on."""
        return BoundImplications().of(self.edges) if self.shortcuts else ()

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """Unsatisfiable subsets of the literals. There is none if and only if all can hold."""
        literal_of = {self.edges[literal]: literal for literal in literals}
        if self.shortcuts:
            literal_of = {edge: literal_of[edge] for edge in in_path_order(literal_of)}
        self.graph = graph = Graph((), literal_of)
        if not self.small_conflicts:
            self.record("graph", graph=graph, cycle=None)
            answer = has_negative_cycle(graph)
            validated("has_negative_cycle", answer, lambda given: given in (True, False))
            return [list(literals)] if answer else []

        def has_only_edges(cycle: Any) -> bool:
            """Is this a nonempty sequence of the graph's edges?"""
            edges = cycle if isinstance(cycle, Sequence) else ()
            return bool(edges) and all(isinstance(e, tuple) and e in literal_of for e in edges)

        conflicts: list[list[Literal]] = []
        while len(conflicts) < (MOST_CONFLICTS if self.shortcuts else 1):
            cycle = find_negative_cycle(graph)
            if cycle is not None:
                validated("find_negative_cycle", cycle, has_only_edges)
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
        """Values that satisfy the literals of the latest check, which found no conflict."""

        def is_complete(value: Any) -> bool:
            """Does this give an int to every node of the graph?"""
            numbers = (value.get(node) for node in self.graph.nodes)
            return isinstance(value, Mapping) and all(type(n) is int for n in numbers)

        value = validated("shortest_path_model", shortest_path_model(self.graph), is_complete)
        value = validated("shift_to_zero", shift_to_zero(value, self.nodes[ZERO]), is_complete)
        self.record("model", value=value)
        used = set(self.graph.nodes)
        return {var: value[node] for var, node in self.nodes.items() if node in used}
