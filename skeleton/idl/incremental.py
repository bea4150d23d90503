"""The theory solver that lab 04's exercises add up to. This file is given."""

from collections.abc import Iterator, Mapping, Sequence, Set
from copy import copy
from typing import Any

from smtlab import Edge, IncrementalTheory, Network, Sort, Term, Var
from smtlab.arith.vacancies import Vacancies
from smtlab.base.errors import unusable
from smtlab.cdclt.theory import Setting
from smtlab.preprocess.differences import Shaper
from smtlab.preprocess.passes.ite_cases import IteCases
from smtlab.preprocess.passes.range_bounds import RangeBounds
from smtlab.preprocess.purification import is_arithmetic
from smtlab.sat.clauses import Clause, Literal
from smtlab.structures.graph import in_path_order
from smtlab.structures.snapshots import record_graph
from smtlab.terms.sorts import INT, REAL

from . import lemmas
from .edges import Edges
from .potentials import conflict_cycle, repair_potential, undo_edges
from .propagation import distances_by_slack, explain_edge, implied_edges

# In Python, looking for implied edges costs more than it saves on all but small graphs. So it
# draws on an allowance, counted in edges looked at, to which each conflict adds a little.
FIRST_ALLOWANCE, ALLOWANCE_PER_CONFLICT = 20_000, 10


class IncrementalDifferences(IncrementalTheory):
    """Difference logic over the integers and the reals (Cotton and Maler, SAT 2006).

    Each assumed literal is an edge of `network`, in the same order. Invariant: the network's
    potential satisfies all its edges, which proves that the assumed literals can all hold.
    """

    name = "incremental difference logic"

    def __init__(self, shortcuts: bool = True, propagation: bool = True, phases: bool = True):
        """Each option may change the speed, but never the answer.

        `shortcuts` adds the lemmas of lemmas.py before the search. `propagation` reports implied
        literals. `phases` lets the potential advise the SAT solver's decisions.
        """
        self.shortcuts, self.propagation, self.phases = shortcuts, propagation, phases
        self.passes = (IteCases, RangeBounds) if shortcuts else ()
        self.shaper, self.atoms = Shaper((INT, REAL)), Edges()
        self.network = Network({})
        self.setting: Setting | None = None
        # The edges worth propagating: at first, those whose negation occurs in a clause.
        self.candidates: list[Edge] = []
        # The bounds on each difference that `lemmas` has dealt with, and the literals since then.
        self.implications = lemmas.BoundImplications()
        self.new_literals: list[Literal] = []
        # The edge of each literal, for both signs. `literals` is the inverse.
        self.edges: dict[Literal, Edge] = {}
        self.literals: dict[Edge, Literal] = {}
        self.allowance = FIRST_ALLOWANCE
        # How many of the network's edges `propagate` has dealt with.
        self.examined = 0

    def owns(self, term: Term) -> bool:
        """All of arithmetic. `preprocess` refuses what is no difference."""
        return is_arithmetic(term)

    def owns_sort(self, sort: Sort) -> bool:
        """The integers and the reals."""
        return sort in (INT, REAL)

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas in which each atom, and its negation, is one edge."""
        before = self.atoms.denominator
        rewritten = self.atoms.rewrite(self.shaper.shaped(formulas))
        if self.edges and self.atoms.denominator != before:
            self.rescale(self.atoms.denominator // before)
        return rewritten

    def rescale(self, factor: int) -> None:
        """A new constant has made the common denominator larger, so all real weights grow."""
        scaled = self.atoms.scaled

        def new(edge: Edge) -> Edge:
            """The same bound, over the new denominator."""
            return edge._replace(weight=scaled(edge.source, edge.weight, factor))

        potential = {x: scaled(x, value, factor) for x, value in self.network.potential.items()}
        self.network = Network(potential, map(new, self.network.edges))
        self.candidates = list(map(new, self.candidates))
        self.edges = {literal: new(edge) for literal, edge in self.edges.items()}
        self.literals = {edge: literal for literal, edge in self.edges.items()}
        self.implications = lemmas.BoundImplications()

    def register(self, literal: Literal, atom: Term) -> None:
        """Note the edges of `literal` and `-literal`. The atom comes from `preprocess`."""
        for signed, edge in zip((literal, -literal), self.atoms.of(atom), strict=True):
            self.edges[signed], self.literals[edge] = edge, signed
            self.network.add_node(edge.source)
            self.network.add_node(edge.target)
            self.new_literals.append(signed)
            if self.setting:
                self.candidates.append(edge)

    def share(self, variable: Var) -> None:
        """Give the variable a node, and its sort's zero too."""
        self.network.add_node(self.atoms.node(variable))
        self.network.add_node(self.atoms.zeros[variable.sort])

    def start(self, setting: Setting) -> None:
        """Fit the potential to the facts in advance."""
        self.setting = setting
        self.candidates = [edge for lit, edge in self.edges.items() if -lit in setting.wanted]
        if self.assume_along_paths([*setting.facts, *setting.assumptions]):
            self.show(None)
        self.backtrack(0)

    def assume_along_paths(self, literals: Sequence[Literal]) -> bool:
        """Assume these literals up to the first conflict. Return whether there was none.

        They are taken along their paths, since in another order a chain can take quadratic time.
        The potential stays when they are taken back, so assuming them again needs no repair.
        """
        edges = in_path_order((self.edges[literal] for literal in literals), everywhere=True)
        return all(self.assume(self.literals[edge]) is None for edge in edges)

    def lemmas(self) -> Iterator[Clause]:
        """Implications between bounds and, at first, the order encoding of small ranges.

        Every model of the facts extends to a model of these clauses.
        """
        new, self.new_literals = self.new_literals, []
        if self.shortcuts:
            yield from self.implications.of({literal: self.edges[literal] for literal in new})
        is_first = len(new) == len(self.edges) and not self.network.edges
        setting = self.setting
        if is_first and setting and self.shortcuts and self.propagation:
            is_feasible = self.assume_along_paths(setting.facts)
            ranges = lemmas.small_ranges(self.network, distances_by_slack) if is_feasible else {}
            self.backtrack(0)
            integers = {
                node: values for node, values in ranges.items() if self.atoms.is_integer(node)
            }
            wanted = {lit: edge for lit, edge in self.edges.items() if lit in setting.wanted}
            yield from lemmas.order_encoding(wanted, integers, setting.fresh)

    def assume(self, literal: Literal) -> list[Literal] | None:
        """Add the literal's edge, or return the literals of a negative cycle that it closes.

        After a conflict the network is as it was before the call.
        """
        network = self.network
        source, target, weight = edge = self.edges[literal]
        holds = network.potential[source] + weight >= network.potential[target]
        if holds or (parent := repair_potential(network, edge)) is None:
            network.add(edge)
            return None
        self.allowance += ALLOWANCE_PER_CONFLICT
        cycle = conflict_cycle(network, edge, parent)
        conflict = self.literals_of("conflict_cycle", cycle)
        self.show(cycle, edge)
        return conflict

    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals. The potential still satisfies those."""
        undo_edges(self.network, count)
        if count < self.examined:
            self.examined = count

    def propagate(self) -> list[Literal]:
        """Literals that the assumed ones imply by a path through a new edge.

        Some may be missed: it stops looking when the allowance is spent.
        """
        found: list[Literal] = []
        edges = self.network.edges
        if self.allowance > 0 and self.propagation:
            for edge in edges[self.examined :]:
                self.allowance -= len(edges) + len(self.candidates)
                if self.allowance < 0:
                    break
                implied = implied_edges(self.network, edge, self.candidates)
                found += self.literals_of("implied_edges", implied)
        self.examined = len(edges)
        return found

    def explain(self, literal: Literal, count: int) -> list[Literal]:
        """Some of the first `count` assumed literals, which together imply this propagated one."""
        self.allowance -= count
        path = explain_edge(self.network, self.edges[literal], count)
        reasons = self.literals_of("explain_edge", path)
        if self.recorder:
            self.show([*path, self.edges[-literal]], self.edges[-literal], count)
        return reasons

    def phase(self, variable: Literal) -> bool | None:
        """The atom's truth value under the potential, since assuming that needs no repair."""
        if self.phases and variable in self.edges:
            (source, target, weight), potential = self.edges[variable], self.network.potential
            return bool(potential[target] - potential[source] <= weight)
        return None

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """No conflict is left to find: `assume` has accepted every one of these literals."""
        self.show(None)
        return []

    def model(self) -> Mapping[Var, Any]:
        """Values under which all assumed literals hold, read off the potential."""
        values = self.atoms.model(self.network.potential, self.network.edges)
        nodes = self.atoms.variables.items()
        self.record("model", value={node: values[var] for node, var in nodes if var in values})
        return values

    def spread(self, variables: Sequence[Var], taken: Set[Any]) -> None:
        """Move each variable alone to an unused value, as far as its own edges allow."""
        network, potential, vacancies = self.network, self.network.potential, Vacancies(taken)
        for variable in variables:
            x, unit = self.atoms.node(variable), self.atoms.unit(variable.sort)
            own = potential[x]
            down = [own + n - potential[y] for y, n in network.leaving[x].items() if y != x]
            up = [potential[y] + n - own for y, n in network.entering[x].items() if y != x]
            limits = (min(room) // unit if room else None for room in (down, up))
            value = self.atoms.unpacked(x, own - potential[self.atoms.zeros[variable.sort]])
            number = value if variable.sort == INT else value.number
            potential[x] += unit * vacancies.take(number, 1, *limits)

    def literals_of(self, exercise: str, edges: list[Edge]) -> list[Literal]:
        """The literals of the edges that an exercise returned. An unknown edge is its error."""
        try:
            return [self.literals[edge] for edge in edges]
        except (KeyError, TypeError):
            raise unusable(exercise, edges) from None

    def show(
        self, cycle: list[Edge] | None, closing: Edge | None = None, count: int | None = None
    ) -> None:
        """Record the first `count` edges for the viewers, and any cycle with its closing edge."""
        if self.recorder:
            edges = self.network.edges[:count]
            if closing:
                edges.append(closing)
            # The copy keeps the present denominator.
            record_graph(self.recorder, edges, cycle, copy(self.atoms).unpacked)
