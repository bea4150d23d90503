"""Your congruence closure and your simplex as one theory, by their models. This file is given."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from smtlab import INT, REAL, Apply, Eq, Function, IncrementalTheory, Names, Node, Term, Var
from smtlab.arith.linear import is_exact, plain
from smtlab.base.errors import unusable, vetted
from smtlab.cdclt.theory import Setting
from smtlab.model.model import Table
from smtlab.model.values import Value
from smtlab.preprocess.linearizer import difference
from smtlab.preprocess.purification import ARITHMETIC, FUNCTIONS, BesideFunctions, is_pure
from smtlab.sat.clauses import Clause, Literal
from smtlab.structures.sides import Message

from ..simplex import Simplex
from ..uf import CongruenceClosure
from .models import class_values, guessed_equalities, unheard_equalities
from .purity import purify


def purified(formulas: list[Term], names: Names) -> list[Term]:
    def is_usable(given: Any) -> bool:
        is_list = isinstance(given, list) and len(given) == len(formulas)
        return is_list and is_pure([*given, *names.terms.values()])

    return vetted("purify", purify(list(formulas), names), is_usable)


class Combination(IncrementalTheory):
    """Each literal goes to one of the two. Clauses tie a shared equation to its two bounds.

    Such equations are made when the two models disagree, and the SAT solver then decides them.
    """

    @property
    def name(self) -> str:
        return f"congruence closure and {self.arithmetic.name}, combined by their models"

    def __init__(self, shortcuts: bool = True, propagation: bool = True) -> None:
        self.functions = CongruenceClosure(shortcuts=False)
        self.arithmetic = Simplex(shortcuts, propagation)
        self.arithmetic.reader = self.reader = BesideFunctions(self.functions.flattener)
        self.names = Names()
        # For each assumed literal, how many the congruence closure had before it.
        self.marks: list[int] = []
        self.value: dict[Node, Any] = {}

    def part(self, literal: Literal) -> IncrementalTheory:
        return self.arithmetic if literal in self.arithmetic.limits else self.functions

    def narrow(self, assertions: list[Term]) -> list[Term]:
        return [] if self.recorder else self.arithmetic.narrow(assertions)

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        self.arithmetic.recorder = self.recorder
        pure = purified(formulas, self.names)
        if self.recorder:
            named = [Eq(name, term) for name, term in self.names.terms.items()]
            calls = [equation for equation in named if isinstance(equation.right, Apply)]
            self.record("sides", formulas=[[e for e in named if e not in calls], calls])
        facts = pure[len(pure) - len(self.arithmetic.facts) :]
        return self.reader.separate(pure, facts, self.names)

    def register(self, literal: Literal, atom: Term) -> None:
        part = self.arithmetic if atom in self.reader.bounds.atoms else self.functions
        part.register(literal, atom)

    def start(self, setting: Setting) -> None:
        self.setting = setting
        self.arithmetic.start(setting)
        self.functions.start(setting)
        numbers = (t for t in self.functions.nodes if type(t) is Var and t.sort in (INT, REAL))
        self.shared = {self.functions.nodes[var]: self.reader.sum_of(var) for var in numbers}

    def lemmas(self) -> Iterator[Clause]:
        return self.arithmetic.lemmas()

    def assume(self, literal: Literal) -> list[Literal] | None:
        self.marks.append(len(self.functions.marks))
        if literal in self.arithmetic.limits:
            return self.noted(ARITHMETIC, self.arithmetic.assume(literal))
        return self.noted(FUNCTIONS, self.functions.assume(literal))

    def settle(self) -> list[Literal] | None:
        return self.noted(ARITHMETIC, self.arithmetic.settle())

    def noted(self, sender: str, conflict: list[Literal] | None) -> list[Literal] | None:
        if conflict is not None and self.recorder:
            self.record("message", message=Message(sender, "conflict", "conflict"), why="")
        return conflict

    def backtrack(self, count: int) -> None:
        if count < len(self.marks):
            self.functions.backtrack(self.marks[count])
            self.arithmetic.backtrack(count - self.marks[count])
            del self.marks[count:]

    def propagate(self) -> list[Literal]:
        return self.functions.propagate() + self.arithmetic.propagate()

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        return self.part(literal).explain(literal, count)

    def phase(self, variable: Literal) -> bool | None:
        return self.arithmetic.phase(variable)

    def preferences(self) -> list[Literal]:
        return self.arithmetic.preferences()

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        conflicts = self.arithmetic.check(literals)
        self.noted(ARITHMETIC, next(iter(conflicts), None))
        return conflicts

    def splits(self) -> list[Clause]:
        if clauses := self.arithmetic.splits():
            return clauses
        egraph, numbers = self.functions.egraph, self.arithmetic.numbers()
        value = {node: self.reader.evaluate(side, numbers) for node, side in self.shared.items()}
        pairs = self.usable("unheard_equalities", unheard_equalities(egraph, value), value)
        sender, kind = FUNCTIONS, "implied"
        if not pairs:
            self.value = vetted("class_values", class_values(egraph, value), self.are_values)
            guesses = guessed_equalities(egraph, self.value)
            pairs = self.usable("guessed_equalities", guesses, value)
            sender, kind = ARITHMETIC, "guess"
        for a, b in pairs:
            if self.recorder:
                x, y = self.functions.terms[a], self.functions.terms[b]  # type: ignore[call-overload]
                why = f"The arithmetic model has {x} = {value[a]} and {y} = {value[b]}."
                self.record("message", message=Message(sender, kind, f"{x} = {y}"), why=why)
            self.equate(a, b, clauses)
        return clauses

    def usable(self, exercise: str, given: Any, value: dict[Node, Any]) -> list[tuple[Node, Node]]:
        """The pairs once each, of shared nodes. The two models must disagree on every one."""
        root = self.functions.egraph.root
        # A node that is not shared has its value from one that is.
        speaker: dict[Node, Any] = {root[node]: node for node in value}
        try:
            pairs = [sorted(n if n in value else speaker[root[n]] for n in pair) for pair in given]
            if all((root[a] == root[b]) != (value[a] == value[b]) for a, b in pairs):
                return list(dict.fromkeys((a, b) for a, b in pairs))
        except (KeyError, TypeError, ValueError):
            pass
        raise unusable(exercise, given)

    def equate(self, a: Node, b: Node, clauses: list[Clause]) -> None:
        """Make the atom `a = b`, and clauses by which it is true just if both its bounds are."""
        equal = self.setting.fresh()
        self.functions.add_equation(equal, a, b)
        self.record("atom", literal=equal, term=self.functions.atoms[equal])
        gap = difference(self.shared[a], self.shared[b])
        bounds = self.arithmetic.new_literals(Eq, gap, clauses)
        if isinstance(bounds, bool):
            clauses.append([equal if bounds else -equal])
        else:
            clauses += [[equal, *(-bound for bound in bounds)], *([-equal, b] for b in bounds)]

    def are_values(self, given: Any) -> bool:
        nodes = self.functions.egraph.root
        return isinstance(given, dict) and all(is_exact(given.get(node)) for node in nodes)

    def values(self) -> dict[Node, Value]:
        """Arithmetic has no say in a declared sort, or in a predicate."""
        own = self.functions.values()
        terms = self.functions.nodes.items()
        return own | {n: plain(self.value[n]) for term, n in terms if term.sort in (INT, REAL)}

    def model(self) -> Mapping[Var, Value]:
        value, nodes = self.values(), self.functions.nodes.items()
        return {**self.arithmetic.model(), **{t: value[n] for t, n in nodes if isinstance(t, Var)}}

    def tables(self) -> Mapping[Function, Table]:
        return {**self.arithmetic.tables(), **self.functions.tables_by(self.values())}
