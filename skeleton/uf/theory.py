"""The incremental theory solver that lab 05's exercises add up to. This file is given."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from smtlab import (
    Apply,
    Egraph,
    Eq,
    Function,
    IncrementalTheory,
    Node,
    Sort,
    Term,
    Var,
)
from smtlab.base.errors import unusable, validated
from smtlab.cdclt.theory import Setting
from smtlab.model.model import Table
from smtlab.model.values import Element, Value
from smtlab.preprocess.equalities import ANSWER, NO, YES, Flattener
from smtlab.sat.clauses import Clause, Literal
from smtlab.terms.walk import subterms

from . import lemmas, symmetry
from .classes import broken_disequality, merge_terms, undo_union
from .domains import Domains
from .functions import function_tables
from .proofs import explain_equality

# The reason of the disequality between YES and NO. It is no literal, so no conflict lists it.
AXIOM = "true ≠ false"


class CongruenceClosure(IncrementalTheory):
    """Equality with uninterpreted functions. A literal merges two classes or keeps them apart.

    Invariant: two nodes are in one class of the e-graph if and only if the assumed equations imply
    that their terms are equal. The literals can all hold unless such a pair is also assumed to
    differ. A predicate is read as a function whose result is YES or NO.
    """

    name = "congruence closure"

    def __init__(self, shortcuts: bool = True, propagation: bool = True) -> None:
        """Each option may change the speed, but never the answer.

        `shortcuts` adds lemmas before the search, and breaks symmetries. `propagation` tells the
        SAT solver which equations follow from the assumed ones.
        """
        self.shortcuts, self.propagation = shortcuts, propagation
        self.flattener = Flattener()
        self.atoms: dict[Literal, Term] = {}
        # The two sides of each literal, and whether it says that they are equal.
        self.meaning: dict[Literal, tuple[Node, Node, bool]] = {}
        # For each assumed literal, the sizes of the e-graph's `unions` and `table`, and of `apart`,
        # before it.
        self.marks: list[tuple[int, int, int]] = []
        # The pairs of nodes that are assumed to differ, oldest first.
        self.apart: list[tuple[Node, Node]] = []
        # How many of the e-graph's unions `propagate` has dealt with.
        self.examined = 0
        # How many formulas, at the end of those that `preprocess` gets, hold in every model. Those
        # before them may be assumptions, on which no lemma may rest.
        self.asserted = 0
        # For each group of constants, the terms that are asserted to equal one of them.
        self.confined: dict[frozenset[Term], dict[Term, None]] = {}

    def narrow(self, assertions: list[Term]) -> list[Term]:
        """Clauses that break symmetries. With them, the assertions keep a model if they had one."""
        added = symmetry.symmetry_breakers(assertions) if self.shortcuts else []
        self.asserted = len(assertions) + len(added)
        return added

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas whose atoms all equate terms made of variables and functions."""
        flat = self.flattener.flatten(formulas)
        self.confined = symmetry.domain_constraints(
            flat[len(formulas) - self.asserted : len(formulas)]
        )
        return lemmas.with_common_equalities(flat, self.flattener) if self.shortcuts else flat

    def register(self, literal: Literal, atom: Term) -> None:
        """Note the equation of `literal`. Its nodes are made in `start`, when all are known."""
        self.atoms[literal] = atom

    def start(self, setting: Setting) -> None:
        """Build the e-graph of all subterms of the atoms, each in a class of its own."""
        self.setting = setting
        # A node is a position in `terms`, and a function one in `functions`: numbers are fast.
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
        """Let a new `literal` mean `a = b`, in the middle of the search.

        The e-graph's weights stay as they are, since undoing the earlier unions depends on them.
        """
        self.atoms[literal] = Eq(self.terms[a], self.terms[b])  # type: ignore[call-overload]
        self.meaning[literal], self.meaning[-literal] = (a, b, True), (a, b, False)
        self.watched[a].append((b, literal))
        self.watched[b].append((a, literal))

    def lemmas(self) -> Iterator[Clause]:
        """The clauses of domains.py, if some terms must equal one of a few constants."""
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
        """Add an equation or a disequality. Return a conflict if the literals cannot all hold."""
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
        return self.conflict(*validated("broken_disequality", broken, self.is_disequality))

    def is_disequality(self, given: Any) -> bool:
        """Is this result of an exercise one of the e-graph's disequalities?"""
        return isinstance(given, tuple) and given in self.egraph.disequalities.get(given[0], ())

    def conflict(self, a: Node, b: Node, reason: Any) -> list[Literal]:
        """Literals that cannot all hold: those that imply `a = b`, and the `reason` for `a ≠ b`."""
        self.show((a, b))
        literals = self.reasons(a, b)
        if reason != AXIOM:
            literals.append(reason)
        return literals

    def reasons(self, a: Node, b: Node) -> list[Any]:
        """Assumed literals that imply `a = b`. The two nodes must be in one class."""
        found = explain_equality(self.egraph, a, b)
        return list(
            validated("explain_equality", found, lambda given: isinstance(given, (set, list)))
        )

    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals, and undo what the others did."""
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
        """Watched literals whose two sides have come into one class since the last call."""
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
        """Some of the first `count` assumed literals, which together imply this propagated one.

        The path between two nodes of the proof forest never changes while they stay equal. So it
        has no later literal, and `count` need not be looked at.
        """
        self.show(None)
        return self.reasons(*self.meaning[literal][:2])

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """No conflict is left to find: `assume` has accepted every one of these literals."""
        self.show(None)
        return []

    def show(self, clash: tuple[Node, Node] | None) -> None:
        """Record the e-graph for the viewers. `clash` is a pair that is equal but must differ."""
        if self.recorder:
            names = {node: str(term) for term, node in self.nodes.items()}
            labels = {
                lit: str(a if lit > 0 else ~a) for v, a in self.atoms.items() for lit in (v, -v)
            }
            functions = {index: function.name for index, function in enumerate(self.functions)}
            egraph = self.egraph.renamed(names, functions, labels)
            self.record("egraph", egraph=egraph, clash=clash and tuple(names[n] for n in clash))

    def values(self) -> dict[Node, Value]:
        """A value for each node, such that every assumed literal holds.

        Each class is an element of its own. A predicate is true only if it is in the class of YES.
        """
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
        """The variables' part of `values`. With `tables`, it satisfies all assumed literals."""
        value = self.values()
        return {term: value[node] for term, node in self.nodes.items() if isinstance(term, Var)}

    def tables(self) -> Mapping[Function, Table]:
        """The functions of the model, at the arguments to which the formulas apply them."""
        return self.tables_by(self.values())

    def tables_by(self, value: Mapping[Node, Value]) -> dict[Function, Table]:
        """The result of `function_tables`, in the input's functions and these values of nodes.

        Applications of one function whose arguments have equal values must have equal values too.
        """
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
