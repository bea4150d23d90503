"""Lemmas for problems that ask for a finite model. This file is given.

There, terms must equal one of a few distinct constants, the *values*. The list of a term's possible
values is its *domain*. With a Boolean variable for each `term = value`, congruence becomes clauses,
as in Claessen and Sörensson's Paradox (2003).
"""

from collections.abc import Hashable, Iterator, Mapping
from itertools import combinations, product
from math import prod

from smtlab import Egraph, Node
from smtlab.cdclt.theory import Setting
from smtlab.sat.clauses import Clause, Literal

# If congruence would take more instances than this, it is left to the e-graph.
MOST_CLAUSES = 3_000_000
# Some values, and the terms that are asserted to equal one of them.
Group = tuple[list[Node], list[Node]]


class Domains:
    """Encodes equality and congruence as clauses, for the terms that have a finite domain."""

    def __init__(
        self, egraph: Egraph, meaning: Mapping[Literal, tuple[Node, Node, bool]], setting: Setting
    ) -> None:
        """No classes of the e-graph may be merged yet. `meaning` is `CongruenceClosure.meaning`."""
        self.egraph, self.meaning, self.setting = egraph, meaning, setting
        # The literal that says `a = b`, for each pair that has one in the input.
        self.atoms = {frozenset((a, b)): lit for lit, (a, b, same) in meaning.items() if same}
        # A literal that a unit clause makes true.
        self.true = setting.fresh()
        # `equals[term][value]` is the literal for `term = value`.
        self.equals: dict[Node, dict[Node, Literal]] = {}
        # The same for a predicate at a tuple of values, where the input has no such application.
        self.cells: dict[Hashable, dict[Node, Literal]] = {}
        # True if the clauses cover every application and atom, and so decide the problem alone.
        self.are_complete = False

    def clauses(self, groups: list[Group], answers: list[Node]) -> Iterator[Clause]:
        """The encoding. Every model of the facts extends to a model of these clauses.

        `answers` are the nodes of the sort that stands in for Bool, with YES and NO first. A group
        is used only if the facts say that its values are pairwise different.
        """
        yield [self.true]
        meaning, equals = self.meaning, self.equals
        apart = {
            frozenset(meaning[fact][:2]) for fact in self.setting.facts if not meaning[fact][2]
        }
        domain: dict[Node, list[Node]] = dict.fromkeys(answers, answers[:2])
        equals.update({value: {value: self.true} for value in answers[:2]})
        for values, terms in sorted(groups, key=lambda group: -len(group[0])):
            # Values of two groups might be equal, unless one group lies within the other.
            if all(frozenset(pair) in apart for pair in combinations(values, 2)):
                if not any(value in domain for value in values):
                    domain.update(dict.fromkeys(values, values))
                    equals.update({value: {value: self.true} for value in values})
                if all(v in equals and domain[v] is domain[values[0]] for v in values):
                    domain.update({term: domain[values[0]] for term in terms if term not in domain})
        instances = self._instances(domain, answers[:2])
        if sum(len(rows) * len(domain[node]) for node, rows in instances.items()) > MOST_CLAUSES:
            instances = {}
        for node, values in domain.items():
            if node not in equals:
                equals[node] = {v: self._literal(node, v) for v in values}
                yield from _exactly_one(equals[node])
        yield from self._congruences(instances, domain)
        yield from self._equations(domain)
        sides = (side for literal in self.setting.wanted for side in meaning[literal][:2])
        is_covered = len(instances) == len(self.egraph.application)
        self.are_complete = is_covered and all(side in domain for side in sides)

    def _literal(self, a: Node, b: Node) -> Literal:
        """The input's literal for `a = b` if it has one, or else a new variable."""
        return self.atoms.get(frozenset((a, b))) or self.setting.fresh()

    def _instances(
        self, domain: dict[Node, list[Node]], answers: list[Node]
    ) -> dict[Node, list[tuple[Node, ...]]]:
        """For each application that can be encoded, the tuples of values of its arguments.

        An application with no domain yet gets one in `domain`, if the function's results at all
        those tuples have the same domain.
        """
        found, table, room = {}, self.egraph.table, MOST_CLAUSES
        for node, (function, args) in self.egraph.application.items():
            if all(arg in domain for arg in args):
                options = [[arg] if arg in self.equals else domain[arg] for arg in args]
                room -= prod(map(len, options))
                if room < 0:
                    break
                rows = list(product(*options))
                cells = (table.get((function, *row)) for row in rows)
                results = [domain.get(cell) for cell in cells]
                if domain.get(node) == answers:
                    found[node] = rows
                elif (own := domain.get(node, results[0])) and all(r is own for r in results):
                    found[node], domain[node] = rows, own
        return found

    def _congruences(
        self, instances: Mapping[Node, list[tuple[Node, ...]]], domain: Mapping[Node, list[Node]]
    ) -> Iterator[Clause]:
        """Clauses that say: if `a = u` and `b = v`, then `f(a, b)` has the value of `f(u, v)`."""
        equals, table = self.equals, self.egraph.table
        for node, rows in instances.items():
            function, args = self.egraph.application[node]
            for row in rows:
                key = function, *row
                if key not in table and key not in self.cells:
                    yes, no = domain[node]
                    self.cells[key] = {yes: (holds := self.setting.fresh()), no: -holds}
                cell, own = equals[table[key]] if key in table else self.cells[key], equals[node]
                if cell is not own:
                    premises = [-equals[a][v] for a, v in zip(args, row, strict=True) if a != v]
                    for value, literal in cell.items():
                        yield [*premises, -literal, own[value]]
                        if len(premises) == 1:
                            yield [*premises, literal, -own[value]]

    def _equations(self, domain: Mapping[Node, list[Node]]) -> Iterator[Clause]:
        """Clauses that say: two terms of one domain are equal if and only if their values are."""
        equals, false = self.equals, -self.true
        for literal, (a, b, same) in self.meaning.items():
            is_covered = same and a in domain and domain[a] is domain.get(b)
            if is_covered and literal not in (equals[a].get(b), equals[b].get(a)):
                for value in domain[a]:
                    p, q = equals[a].get(value, false), equals[b].get(value, false)
                    yield from ([literal, -p, -q], [-literal, -p, q], [-literal, p, -q])


def _exactly_one(literals: Mapping[Node, Literal]) -> Iterator[Clause]:
    """Clauses that hold if and only if exactly one of the literals is true."""
    yield list(literals.values())
    yield from ([-p, -q] for p, q in combinations(literals.values(), 2))
