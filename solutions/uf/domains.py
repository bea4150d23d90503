"""Lemmas for problems that ask for a finite model. This file is given.

There, terms must equal one of a few distinct constants, the values. With a variable for each
`term = value`, congruence becomes clauses, as in Claessen and Sörensson's Paradox (2003).
"""

from collections.abc import Hashable, Iterator, Mapping
from itertools import combinations, product
from math import prod

from smtlab import Egraph, Node
from smtlab.cdclt.theory import Setting
from smtlab.sat.clauses import Clause, Literal

MOST_CLAUSES = 3_000_000
Group = tuple[list[Node], list[Node]]


class Domains:
    """`equals[term][value]` is a literal, for the terms that must have one of the values."""

    def __init__(
        self, egraph: Egraph, meaning: Mapping[Literal, tuple[Node, Node, bool]], setting: Setting
    ) -> None:
        self.egraph, self.meaning, self.setting = egraph, meaning, setting
        self.atoms = {frozenset((a, b)): lit for lit, (a, b, same) in meaning.items() if same}
        self.true = setting.fresh()
        self.equals: dict[Node, dict[Node, Literal]] = {}
        self.cells: dict[Hashable, dict[Node, Literal]] = {}
        self.are_complete = False

    def clauses(self, groups: list[Group], answers: list[Node]) -> Iterator[Clause]:
        """Each group is some values, and terms that must equal one. `answers` are YES, NO, …"""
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
        return self.atoms.get(frozenset((a, b))) or self.setting.fresh()

    def _instances(
        self, domain: dict[Node, list[Node]], answers: list[Node]
    ) -> dict[Node, list[tuple[Node, ...]]]:
        """The values that each application's arguments can take. Its own domain follows."""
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
        """If the arguments have these values, the application has the value of that cell."""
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
        """Two terms are equal exactly if they have the same value."""
        equals, false = self.equals, -self.true
        for literal, (a, b, same) in self.meaning.items():
            is_covered = same and a in domain and domain[a] is domain.get(b)
            if is_covered and literal not in (equals[a].get(b), equals[b].get(a)):
                for value in domain[a]:
                    p, q = equals[a].get(value, false), equals[b].get(value, false)
                    yield from ([literal, -p, -q], [-literal, -p, q], [-literal, p, -q])


def _exactly_one(literals: Mapping[Node, Literal]) -> Iterator[Clause]:
    yield list(literals.values())
    yield from ([-p, -q] for p, q in combinations(literals.values(), 2))
