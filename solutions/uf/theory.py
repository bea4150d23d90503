"""The theory solvers that lab 05's exercises add up to. This file is given."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from smtlab import (
    BOOL,
    Apply,
    Egraph,
    Eq,
    Function,
    IncrementalTheory,
    Model,
    Node,
    Sort,
    Term,
    Var,
)
from smtlab.base.errors import unusable, vetted
from smtlab.cdclt.theory import Setting
from smtlab.model.model import Table
from smtlab.model.values import Element, Value
from smtlab.preprocess.equalities import ANSWER, NO, YES, Flattener
from smtlab.sat.clauses import Clause, Literal
from smtlab.terms.walk import atoms, map_atoms, subterms

from . import lemmas, symmetry
from .classes import broken_disequality, merge_terms, undo_union
from .domains import Domains
from .functions import ackermann_constraints, function_tables
from .proofs import explain_equality

AXIOM = "true ≠ false"


class CongruenceClosure(IncrementalTheory):
    """Each literal merges two classes or keeps them apart. The nodes are numbers, for speed.

    `shortcuts` are lemmas in advance, and the breaking of symmetries. With `propagation`, it tells
    the SAT solver which equations follow.
    """

    name = "congruence closure"

    def __init__(self, shortcuts: bool = True, propagation: bool = True) -> None:
        self.shortcuts, self.propagation = shortcuts, propagation
        self.flattener = Flattener()
        self.atoms: dict[Literal, Term] = {}
        # The two sides of each literal, and whether it says that they are equal.
        self.meaning: dict[Literal, tuple[Node, Node, bool]] = {}
        # For each assumed literal, the sizes of `unions`, `table` and `apart` before it.
        self.marks: list[tuple[int, int, int]] = []
        self.apart: list[tuple[Node, Node]] = []
        self.examined = 0
        # How many of the formulas, from the last, are known to be no mere assumptions.
        self.asserted = 0
        self.confined: dict[frozenset[Term], dict[Term, None]] = {}

    def narrow(self, assertions: list[Term]) -> list[Term]:
        added = symmetry.breakers(assertions) if self.shortcuts else []
        self.asserted = len(assertions) + len(added)
        return added

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        flat = self.flattener.flatten(formulas)
        self.confined = symmetry.choices(flat[len(formulas) - self.asserted : len(formulas)])
        return lemmas.with_common_equalities(flat, self.flattener) if self.shortcuts else flat

    def register(self, literal: Literal, atom: Term) -> None:
        self.atoms[literal] = atom

    def start(self, setting: Setting) -> None:
        self.setting = setting
        self.terms = list(subterms([YES, NO, *(s for a in self.atoms.values() for s in a.args)]))
        self.nodes: dict[Term, Node] = {term: index for index, term in enumerate(self.terms)}
        node = self.nodes
        self.functions = list(dict.fromkeys(t.function for t in node if isinstance(t, Apply)))
        number = {function: index for index, function in enumerate(self.functions)}
        calls = [term for term in self.terms if isinstance(term, Apply)]
        parts: dict[Node, Any] = {
            node[t]: (number[t.function], map(node.get, t.args)) for t in calls
        }
        self.egraph = egraph = Egraph(node.values(), parts)
        egraph.separate(node[YES], node[NO], AXIOM)
        # For each node, the literals that hold once it is equal to some other node.
        self.watched: dict[Node, list[tuple[Node, Literal]]] = {n: [] for n in egraph.root}
        for literal, atom in self.atoms.items():
            a, b = (node[side] for side in atom.args)
            if a == node[YES]:
                a, b = b, a
            self.meaning[literal] = a, b, True
            self.meaning[-literal] = (a, node[NO], True) if b == node[YES] else (a, b, False)
        for literal, (a, b, is_equal) in self.meaning.items():
            if self.propagation and is_equal and -literal in setting.wanted:
                for one, other in ((a, b), (b, a)):
                    self.watched[one].append((other, literal))
                    egraph.weight[one] += 1

    def add_equation(self, literal: Literal, a: Node, b: Node) -> None:
        """A new atom in mid-search. The weights stay, since unions that are made rest on them."""
        self.atoms[literal] = Eq(self.terms[a], self.terms[b])  # type: ignore[call-overload]
        self.meaning[literal], self.meaning[-literal] = (a, b, True), (a, b, False)
        self.watched[a].append((b, literal))
        self.watched[b].append((a, literal))

    def lemmas(self) -> Iterator[Clause]:
        if self.shortcuts and self.confined and not self.recorder:
            groups = [
                ([self.nodes[c] for c in self.terms if c in group], [self.nodes[t] for t in terms])
                for group, terms in self.confined.items()
            ]
            answers = [node for term, node in self.nodes.items() if term.sort == ANSWER]
            domains = Domains(self.egraph, self.meaning, self.setting)
            yield from domains.clauses(groups, answers)
            self.postponed = domains.are_complete

    def assume(self, literal: Literal) -> list[Literal] | None:
        egraph = self.egraph
        a, b, is_equal = self.meaning[literal]
        count = len(egraph.unions)
        self.marks.append((count, len(egraph.table), len(self.apart)))
        if egraph.root[a] == egraph.root[b]:
            return None if is_equal else self.conflict(a, b, literal)
        if not is_equal:
            egraph.separate(a, b, literal)
            self.apart.append((a, b))
            return None
        merge_terms(egraph, a, b, literal)
        broken = broken_disequality(egraph, count)
        if broken is None:
            return None
        return self.conflict(*vetted("broken_disequality", broken, self.is_disequality))

    def is_disequality(self, given: Any) -> bool:
        return isinstance(given, tuple) and given in self.egraph.disequalities.get(given[0], ())

    def conflict(self, a: Node, b: Node, reason: Any) -> list[Literal]:
        self.show((a, b))
        return self.reasons(a, b) + [reason] * (reason != AXIOM)

    def reasons(self, a: Node, b: Node) -> list[Any]:
        found = explain_equality(self.egraph, a, b)
        return list(vetted("explain_equality", found, lambda given: isinstance(given, (set, list))))

    def backtrack(self, count: int) -> None:
        if count == len(self.marks):
            return
        egraph, (unions, rows, apart) = self.egraph, self.marks[count]
        del self.marks[count:]
        for _ in range(len(egraph.unions) - unions):
            undo_union(egraph)
            egraph.unlink()
        for _ in range(len(egraph.table) - rows):
            egraph.table.popitem()
        for a, b in self.apart[apart:]:
            egraph.disequalities[a].pop()
            egraph.disequalities[b].pop()
        del self.apart[apart:]
        self.examined = min(self.examined, unions)

    def propagate(self) -> list[Literal]:
        egraph, watched, found = self.egraph, self.watched, []
        root = egraph.root
        for absorbed, _ in egraph.unions[self.examined :]:
            own = root[absorbed]
            for node in egraph.members[absorbed]:
                for other, literal in watched[node]:
                    if root[other] == own:
                        found.append(literal)
        self.examined = len(egraph.unions)
        return found

    def explain(self, literal: Literal, count: int) -> list[Literal]:
        """A path in the forest never changes while its ends stay equal, so `count` is respected."""
        self.show(None)
        return self.reasons(*self.meaning[literal][:2])

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        self.show(None)
        return []

    def show(self, clash: tuple[Node, Node] | None) -> None:
        if self.recorder:
            names = {node: str(term) for term, node in self.nodes.items()}
            labels = {
                lit: str(a if lit > 0 else ~a) for v, a in self.atoms.items() for lit in (v, -v)
            }
            functions = {index: function.name for index, function in enumerate(self.functions)}
            egraph = self.egraph.renamed(names, functions, labels)
            self.record("egraph", egraph=egraph, clash=clash and tuple(names[n] for n in clash))

    def values(self) -> dict[Node, Value]:
        """Each class is an element of its own. A predicate that nothing has settled is false."""
        root, sizes = self.egraph.root, Counter[Sort]()
        found: dict[Node, Value] = {}
        for term, node in self.nodes.items():
            if term.sort == ANSWER:
                found[root[node]] = root[node] == root[self.nodes[YES]]
            elif root[node] not in found:
                found[root[node]] = Element(term.sort, sizes[term.sort])
                sizes[term.sort] += 1
        return {node: found[root[node]] for node in root}

    def model(self) -> Mapping[Var, Value]:
        value = self.values()
        return {term: value[node] for term, node in self.nodes.items() if isinstance(term, Var)}

    def tables(self) -> Mapping[Function, Table]:
        return self.tables_by(self.values())

    def tables_by(self, value: Mapping[Node, Value]) -> dict[Function, Table]:
        given = self.flattener.functions
        found: Any = function_tables(self.egraph)
        try:
            return {
                given[function]: {
                    tuple(value[arg] for arg in args): value[result]
                    for args, result in found[index].items()
                }
                for index, function in enumerate(self.functions)
            }
        except (KeyError, TypeError, AttributeError):
            raise unusable("function_tables", found) from None


class Ackermann(CongruenceClosure):
    """The eager way: a variable for each application, and congruence as clauses."""

    name = "Ackermann's reduction"

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        flat, equation = self.flattener.flatten(formulas), self.flattener.equation
        calls = (term for term in subterms(flat) if isinstance(term, Apply))
        self.names = {t: Var.fresh(f"{t.function.name}_{n}", t.sort) for n, t in enumerate(calls)}
        named: dict[Term, Term] = dict(self.names.items())

        def is_made_of_equations(given: Any) -> bool:
            are_formulas = all(isinstance(f, Term) and f.sort == BOOL for f in given)
            return are_formulas and not any(s.args for a in atoms(*given) for s in a.args)

        given = vetted(
            "ackermann_constraints",
            ackermann_constraints(dict(self.names)),
            lambda g: isinstance(g, list),
        )
        constraints = self.flattener.flatten(
            vetted("ackermann_constraints", given, is_made_of_equations)
        )
        without = map_atoms(flat, lambda atom: equation(*(named.get(s, s) for s in atom.args)))
        return without + constraints[: len(given)]

    def tables(self) -> Mapping[Function, Table]:
        unsettled = {name: False for name in self.names.values() if name.sort == ANSWER}
        model = Model({**unsettled, **self.model()})
        value: dict[Term, Any] = {t: model.evaluate(name) for t, name in self.names.items()}
        found: dict[Function, dict[tuple[Value, ...], Value]] = {}
        for term in self.names:
            point = tuple(value[a] if a in value else model.evaluate(a) for a in term.args)
            found.setdefault(self.flattener.functions[term.function], {})[point] = value[term]
        return found
