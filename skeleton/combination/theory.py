"""Model-based theory combination (de Moura and Bjørner, 2008). This file is given."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from smtlab import INT, REAL, Apply, Eq, Function, IncrementalTheory, Names, Node, Term, Var
from smtlab.arith.linear import is_exact, plain
from smtlab.arith.sums import difference
from smtlab.base.errors import unusable, validated
from smtlab.cdclt.theory import Setting
from smtlab.model.model import Table
from smtlab.model.values import Value
from smtlab.preprocess.purification import ARITHMETIC, FUNCTIONS, BesideFunctions, is_pure
from smtlab.sat.clauses import Clause, Literal
from smtlab.structures.sides import Message

from ..simplex import Simplex
from ..uf import CongruenceClosure
from .models import class_values, guessed_equalities, unheard_equalities
from .purity import purify


def purified(formulas: list[Term], names: Names) -> list[Term]:
    """The result of `purify`, after a check that it is pure, and the named terms are too."""

    def is_usable(given: Any) -> bool:
        """Is this one pure formula for each given one, with only pure terms in `names`?"""
        is_list = isinstance(given, list) and len(given) == len(formulas)
        return is_list and is_pure([*given, *names.terms.values()])

    return validated("purify", purify(list(formulas), names), is_usable)


class Combination(IncrementalTheory):
    """Your congruence closure and your simplex as one theory. Each literal goes to one of them.

    When neither has a conflict, their models are compared on the shared variables. Where they
    disagree about x and y in a way that matters, `x = y` becomes a new atom, which both theories
    hear of and the SAT solver decides. There are finitely many such pairs.
    """

    @property
    def name(self) -> str:
        """What `--stats` calls it."""
        return f"congruence closure and {self.arithmetic.name}, combined by their models"

    def __init__(self, shortcuts: bool = True, propagation: bool = True) -> None:
        """`shortcuts` and `propagation` are passed on to the simplex."""
        self.functions = CongruenceClosure(shortcuts=False)
        self.arithmetic = Simplex(shortcuts, propagation)
        self.arithmetic.reader = self.reader = BesideFunctions(self.functions.flattener)
        # The variables that purification has made, with the terms that they stand for.
        self.names = Names()
        # For each assumed literal, how many the congruence closure had before it.
        self.marks: list[int] = []
        # The value of each node of the e-graph, from the latest comparison of the models.
        self.value: dict[Node, Any] = {}

    def theory_of(self, literal: Literal) -> IncrementalTheory:
        """The one of the two theories that has registered this literal."""
        return self.arithmetic if literal in self.arithmetic.limits else self.functions

    def narrow(self, assertions: list[Term]) -> list[Term]:
        """Add nothing, but let the simplex note the assertions whose equations it may solve."""
        return [] if self.recorder else self.arithmetic.narrow(assertions)

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas in which each atom belongs to just one of the theories."""
        self.arithmetic.recorder = self.recorder
        pure = purified(formulas, self.names)
        if self.recorder:
            named = [Eq(name, term) for name, term in self.names.terms.items()]
            calls = [equation for equation in named if isinstance(equation.right, Apply)]
            self.record("sides", formulas=[[e for e in named if e not in calls], calls])
        facts = pure[len(pure) - len(self.arithmetic.facts) :]
        return self.reader.separate(pure, facts, self.names)

    def register(self, literal: Literal, atom: Term) -> None:
        """Give a bound to the simplex, and any other atom to the congruence closure."""
        part = self.arithmetic if atom in self.reader.bounds.atoms else self.functions
        part.register(literal, atom)

    def start(self, setting: Setting) -> None:
        """Start both theories, and find the variables that they share."""
        self.setting = setting
        self.arithmetic.start(setting)
        self.functions.start(setting)
        numbers = (t for t in self.functions.nodes if type(t) is Var and t.sort in (INT, REAL))
        # For each node of the e-graph that is a numeric variable, the simplex's sum for it.
        self.shared = {self.functions.nodes[var]: self.reader.sum_of(var) for var in numbers}

    def lemmas(self) -> Iterator[Clause]:
        """The simplex's valid clauses between bounds. The congruence closure adds none."""
        return self.arithmetic.lemmas()

    def assume(self, literal: Literal) -> list[Literal] | None:
        """Hand the literal to its theory, and return that theory's conflict if it has one."""
        self.marks.append(len(self.functions.marks))
        if literal in self.arithmetic.limits:
            return self.record_conflict(ARITHMETIC, self.arithmetic.assume(literal))
        return self.record_conflict(FUNCTIONS, self.functions.assume(literal))

    def settle(self) -> list[Literal] | None:
        """Let the simplex pivot, and return its conflict if it has one."""
        return self.record_conflict(ARITHMETIC, self.arithmetic.settle())

    def record_conflict(self, sender: str, conflict: list[Literal] | None) -> list[Literal] | None:
        """Return the conflict as it is. If there is one, tell the viewers which theory sent it."""
        if conflict is not None and self.recorder:
            self.record("message", message=Message(sender, "conflict", "conflict"), why="")
        return conflict

    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals, of both theories together."""
        if count < len(self.marks):
            self.functions.backtrack(self.marks[count])
            self.arithmetic.backtrack(count - self.marks[count])
            del self.marks[count:]

    def propagate(self) -> list[Literal]:
        """Literals that either theory finds to follow from its own assumed ones."""
        return self.functions.propagate() + self.arithmetic.propagate()

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        """Assumed literals that imply this one, from the theory that propagated it."""
        return self.theory_of(literal).explain(literal, count)

    def phase(self, variable: Literal) -> bool | None:
        """The simplex's advice for a decision. The congruence closure has none."""
        return self.arithmetic.phase(variable)

    def preferences(self) -> list[Literal]:
        """The literals that the simplex would like to have tried first."""
        return self.arithmetic.preferences()

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """The simplex's conflicts. The congruence closure has reported its own in `assume`."""
        conflicts = self.arithmetic.check(literals)
        self.record_conflict(ARITHMETIC, next(iter(conflicts), None))
        return conflicts

    def splits(self) -> list[Clause]:
        """Valid clauses with new atoms, or none if the two models can be joined into one.

        A case split of the simplex goes first. Then come equations that the e-graph implies and the
        arithmetic model breaks. Last come those that hold by chance and break a function.
        """
        if clauses := self.arithmetic.splits():
            return clauses
        egraph, numbers = self.functions.egraph, self.arithmetic.numbers()
        value = {node: self.reader.evaluate(side, numbers) for node, side in self.shared.items()}
        pairs = self.disputed_pairs("unheard_equalities", unheard_equalities(egraph, value), value)
        sender, kind = FUNCTIONS, "implied"
        if not pairs:
            self.value = validated("class_values", class_values(egraph, value), self.are_values)
            guesses = guessed_equalities(egraph, self.value)
            pairs = self.disputed_pairs("guessed_equalities", guesses, value)
            sender, kind = ARITHMETIC, "guess"
        for a, b in pairs:
            if self.recorder:
                x, y = self.functions.terms[a], self.functions.terms[b]  # type: ignore[call-overload]
                why = f"The arithmetic model has {x} = {value[a]} and {y} = {value[b]}."
                self.record("message", message=Message(sender, kind, f"{x} = {y}"), why=why)
            self.equate(a, b, clauses)
        return clauses

    def disputed_pairs(
        self, exercise: str, given: Any, value: dict[Node, Any]
    ) -> list[tuple[Node, Node]]:
        """An exercise's pairs, as pairs of shared nodes and without repeats.

        Each must be equal in just one of the two models, or else the exercise is reported as wrong.
        """
        root = self.functions.egraph.root
        # A node that is not shared has its value from one that is.
        shared_in_class: dict[Node, Any] = {root[node]: node for node in value}
        try:
            pairs = [
                sorted(n if n in value else shared_in_class[root[n]] for n in pair)
                for pair in given
            ]
            if all((root[a] == root[b]) != (value[a] == value[b]) for a, b in pairs):
                return list(dict.fromkeys((a, b) for a, b in pairs))
        except (KeyError, TypeError, ValueError):
            pass
        raise unusable(exercise, given)

    def equate(self, a: Node, b: Node, clauses: list[Clause]) -> None:
        """Make the atom `a = b`, and add clauses that make it equivalent to `a <= b and a >= b`."""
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
        """Does this result of an exercise give an exact number to every node of the e-graph?"""
        nodes = self.functions.egraph.root
        return isinstance(given, dict) and all(is_exact(given.get(node)) for node in nodes)

    def values(self) -> dict[Node, Value]:
        """Each node's value: from the joined models if numeric, and otherwise from its class."""
        own = self.functions.values()
        terms = self.functions.nodes.items()
        return own | {n: plain(self.value[n]) for term, n in terms if term.sort in (INT, REAL)}

    def model(self) -> Mapping[Var, Value]:
        """Values of the variables of both theories. `splits` must have returned no clause."""
        value, nodes = self.values(), self.functions.nodes.items()
        return {**self.arithmetic.model(), **{t: value[n] for t, n in nodes if isinstance(t, Var)}}

    def tables(self) -> Mapping[Function, Table]:
        """The functions of that model, and what each division by zero gives."""
        return {**self.arithmetic.tables(), **self.functions.tables_by(self.values())}
