"""An engine that is driven by hand, to try a theory without a SAT solver."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import count

from ..base.errors import PlainError
from ..model.model import Model, computed_tables
from ..model.values import Value
from ..sat.clauses import Literal
from ..terms.sorts import BOOL
from ..terms.terms import Eq, Not, Term, Var
from ..terms.walk import is_atom
from .audit.shapes import ShapeWatch
from .theory import IncrementalTheory, Setting, Theory


def _is_call_of(theory: Theory, term: Term) -> bool:
    """Is it the theory's own, but of a sort that another theory has?"""
    return bool(term.args) and theory.owns(term) and not theory.owns_sort(term.sort)


class MockEngine:
    """It speaks in formulas, and registers each atom with the `theory` when it first comes up.

    `trail` has the assumed formulas, and `lemmas` those that the theory has sent.
    """

    def __init__(self, theory: Theory | Callable[[], Theory], *atoms: Term) -> None:
        """The `atoms` are registered at once, so that the theory can propagate them."""
        self.theory = theory if isinstance(theory, Theory) else theory()
        ShapeWatch(self.theory)
        self.trail: list[Term] = []
        self.lemmas = self.theory.channel.lemmas
        self._literals: list[Literal] = []
        self._literal_of: dict[Term, Literal] = {}
        self._formula_of: dict[Literal, Term] = {}
        # How many literals were assumed when each one was propagated.
        self._propagated: dict[Literal, int] = {}
        self._variables, self._wanted = count(1), set[Literal]()
        for atom in atoms:
            self.literal(atom)
        if isinstance(self.theory, IncrementalTheory):
            self.theory.start(Setting(self._wanted, [], [], self._variables.__next__))

    def literal(self, formula: Term) -> Literal:
        """The number by which the theory knows this atom or negated atom."""
        if not isinstance(formula, Term) or formula.sort != BOOL:
            raise PlainError(f"expected an atom such as x - y <= 3, but got {formula!r:.60}")
        if type(formula) is Not:
            return -self.literal(formula.args[0])
        if formula not in self._literal_of:
            self._literal_of[formula] = self._registered(formula)
        return self._literal_of[formula]

    def _registered(self, formula: Term) -> Literal:
        if (
            type(formula) is Eq
            and _is_call_of(self.theory, formula.left)
            and type(formula.right) is Var
        ):
            formula = Eq(formula.right, formula.left)  # As a combination would give it.
        results = self.theory.preprocess([formula]) if is_atom(formula) else [formula]
        atom, sign = (results[0].args[0], -1) if type(results[0]) is Not else (results[0], 1)
        if len(results) > 1 or not is_atom(atom):
            raise PlainError(
                f"{formula!r:.60} is more than one literal for {self.theory.name}, and so needs a "
                "SAT solver. Give it to a Solver."
            )
        known = next((n for n, own in self._formula_of.items() if own is atom), None)
        if known is None:
            known = next(self._variables)
            self._formula_of[known], self._formula_of[-known] = atom, Not(atom)
            self._wanted |= {known, -known}
            self.theory.register(known, atom)
        return sign * known

    def _formulas(self, literals: Iterable[Literal]) -> list[Term]:
        """As the caller wrote them, where they did."""
        written: dict[Literal, Term] = {-n: Not(formula) for formula, n in self._literal_of.items()}
        written |= {n: formula for formula, n in self._literal_of.items()}
        return [written[n] if n in written else self._formula_of[n] for n in literals]

    def assume(self, *formulas: Term) -> list[Term] | None:
        """Add these, up to the first conflict, which is returned. Its last literal is taken back.

        A lazy theory hears of them only at `check`.
        """
        for formula in formulas:
            literal = self.literal(formula)
            if -literal in self._literals:
                raise PlainError(f"the negation of {formula!r:.60} is assumed: backtrack first")
            if literal in self._literals:
                continue
            self.trail.append(formula)
            self._literals.append(literal)
            if not isinstance(self.theory, IncrementalTheory):
                continue
            if conflict := self.theory.assume(literal) or self.theory.settle():
                self.backtrack(len(self.trail) - 1)
                return self._formulas(conflict)
        return None

    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed formulas."""
        if not 0 <= count <= len(self.trail):
            raise PlainError(
                f"cannot keep {count}: the number of assumed formulas is {len(self.trail)}"
            )
        del self.trail[count:], self._literals[count:]
        self._propagated = {n: at for n, at in self._propagated.items() if at <= count}
        if isinstance(self.theory, IncrementalTheory):
            self.theory.backtrack(count)

    def propagate(self) -> list[Term]:
        """The registered literals that the theory finds to follow. They are not assumed."""
        literals = self.theory.propagate() if isinstance(self.theory, IncrementalTheory) else []
        self._propagated = dict.fromkeys(literals, len(self.trail)) | self._propagated
        return self._formulas(literals)

    def explain(self, formula: Term) -> list[Term]:
        """The assumed formulas that imply this propagated one."""
        literal = self.literal(formula)
        if literal not in self._propagated or not isinstance(self.theory, IncrementalTheory):
            raise PlainError(f"{formula!r:.60} has not been propagated, so it has no explanation")
        return self._formulas(self.theory.explain(literal, self._propagated[literal]))

    def check(self, values: Mapping[Var, Value] | None = None) -> list[list[Term]]:
        """The conflicts among the assumed formulas. `values` are what `value_of` is to give."""
        self.theory.channel.values = dict(values or {})
        return [self._formulas(one) for one in self.theory.check(list(self._literals)) or ()]

    def model(self) -> Model:
        """After a `check` that accepted."""
        tables = {**self.theory.tables(), **computed_tables(self.theory.all_meanings)}
        return Model({**self.theory.channel.values, **self.theory.model()}, tables)
