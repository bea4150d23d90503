"""Mocks of the core, the clause database and the parser, to try one plugin by itself."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..arith.linear import Constraint, Rational, is_exact
from ..base.errors import PlainError
from ..sat.clauses import Clause, Literal
from ..terms.sorts import BOOL, INT, REAL
from ..terms.terms import Apply, Comparison, Eq, Not, Term, Var
from ..terms.walk import substitute, subterms
from .atoms import Equation, Variable
from .audit import Audit, holds
from .core import Core
from .plugin import Lemma, Plugin
from .trail import Trail


class MockClauses:
    """Keeps what it is given. It learns nothing and deletes nothing."""

    def __init__(self) -> None:
        self.watchers: dict[Literal, list[Clause]] = {}
        self.given: list[Clause] = []

    def add(self, clause: Clause) -> None:
        self.given.append(clause)
        for literal in clause[:2]:
            self.watchers[literal].append(clause)


class MockParser:
    """Reads variables, applications of those, comparisons and negations. It adds no helpers."""

    def __init__(self, core: Core) -> None:
        self._core = core
        self._known: dict[Term, Variable] = {}

    def read(self, term: Term) -> Any:
        """The term's variable or literal. The plugin hears of what is new."""
        core, known = self._core, self._known
        if isinstance(term, Constraint):
            return self.read(term.term())
        if isinstance(term, bool):
            raise PlainError(
                f"got Python's {term}: write Eq(a, b) for == and Distinct(a, b) for !="
            )
        if isinstance(term, str):
            raise PlainError(f"a move takes the term, such as x, and not the name {term!r:.60}")
        if isinstance(term, Not):
            return -self.read(term.arg)
        if isinstance(term, Comparison) and len(term.args) == 2 and term.left.sort != BOOL:
            inside = subterms(term.args, enter=lambda part: not isinstance(part, Apply))
            leaves = [part for part in inside if isinstance(part, (Var, Apply))]
            flat = substitute(term, {leaf: Var(self.read(leaf), leaf.sort) for leaf in leaves})
            if term.left.sort != REAL and len(leaves) == 2:
                left, right = map(self.read, term.args)
                return core.find(Equation(left, right, isinstance(term, Eq)))
            if term.left.sort == REAL and (constraint := Constraint.of(flat)).coefficients:
                return core.find(constraint)
        if not isinstance(term, (Var, Apply)) or term.sort == INT:
            raise PlainError(
                f"the mock parser cannot read {term!r:.80}. It takes variables that are not "
                "integers, "
                "applications to those, comparisons of them, and negations."
            )
        if term not in known:
            call = None
            if isinstance(term, Apply):
                if not all(isinstance(arg, (Var, Apply)) for arg in term.args):
                    raise PlainError(
                        f"the mock parser adds no variables for the arguments of {term!r:.80}. "
                        "For f(0), write f(x) and decide that x is 0."
                    )
                call = term.function.name, tuple(map(self.read, term.args))
            name = str(term)
            is_boolean = term.sort == BOOL
            known[term] = (
                core.boolean(name, call=call) if is_boolean else core.named(name, term.sort, call)
            )
        return known[term]


class MockCore(Core):
    """A core that does not search: you make the moves, and it checks the plugin's replies.

    `decide` and `imply` let the plugin propagate, and return its conflict or None. An atom that a
    lemma needs is evaluated here if the plugin does not own it.
    """

    clauses: MockClauses

    def __init__(self, plugin: Callable[[Core], Plugin] | None = None) -> None:
        super().__init__(MockClauses())
        self.parser, self._head = MockParser(self), 0
        self._conflict_level: int | None = None
        self.plugin: Any = plugin and plugin(self)
        if self.plugin:
            self.listeners.append(self.plugin)
            Audit(self, self.clauses.given.__contains__).watch(self.plugin)

    @classmethod
    def around(cls, trail: Trail) -> MockCore:
        """A core with no plugin, around a trail that was made elsewhere."""
        core = cls()
        core.trail, core.size = trail, max((v for v in trail.value if type(v) is int), default=0)
        for literal, atom in trail.atom.items():
            key, sign = atom.key()
            core._literals[key] = sign * int(literal)
        return core

    def read(self, *terms: Term) -> Any:
        """The variable or literal of a term, or a list for several."""
        found = [self.parser.read(term) for term in terms]
        return found[0] if len(found) == 1 else found

    def add_clause(self, *formulas: Term) -> Clause:
        """Add a clause of at least two literals, the first two of which are not false."""
        clause = list(dict.fromkeys(map(self.parser.read, formulas)))
        is_watchable = len(clause) > 1 and all(self.trail.value[x] is not False for x in clause[:2])
        if not is_watchable or not all(isinstance(literal, int) for literal in clause):
            raise PlainError(
                "a clause needs two formulas or more, and its first two must not be false"
            )
        self.clauses.add(clause)
        return clause

    def decide(self, term: Term, value: Any = True) -> Lemma | None:
        """Open a level with a formula, or with a value for a variable or an application."""
        variable = self._unassigned(term)
        if isinstance(variable, str):
            if not is_exact(value):
                raise PlainError(
                    f"{term} needs a value that is an int or a Rational, not {value!r:.60}"
                )
            value = Rational(value) if term.sort == REAL else value
            self._expect_room(variable, value)
        elif value not in (True, False):
            raise PlainError(
                f"{term} is a formula, so its value is True or False, not {value!r:.60}"
            )
        self.trail.decide(variable, value)
        return self._propagate()

    def imply(self, formula: Term) -> Lemma | None:
        """Make a formula true at the current level, as if a clause had forced it."""
        if isinstance(literal := self._unassigned(formula), str):
            raise PlainError(f"{formula} is no formula. To give it a value, use decide")
        self.trail.imply(literal, [literal])
        return self._propagate()

    def pick(self, term: Term) -> Any:
        """The value that the plugin would decide, or None. Nothing is assigned."""
        if not self.plugin:
            raise PlainError("this MockCore has no plugin to ask")
        return self.plugin.decide(self._unassigned(term))

    def backtrack(self, level: int) -> None:
        trail = self.trail
        if level not in range(trail.depth):
            raise PlainError(
                f"the trail is at level {trail.depth}, so it cannot go back to {level!r}"
            )
        self._head, self._conflict_level = trail.starts[level], None
        trail.backtrack(level, self.last)
        if self.plugin:
            self.plugin.on_backtrack(level)
        self._propagate()

    def evaluate(self, variable: int) -> None:
        super().evaluate(variable)
        trail, atom = self.trail, self.trail.atom[variable]
        if trail.value[variable] is None:
            level = max(trail.level[name] for name in atom.variables)
            trail.evaluated(variable if holds(atom, trail.value) else -variable, level)

    def _unassigned(self, term: Term) -> Variable:
        if self._conflict_level is not None:
            raise PlainError(
                f"there is a conflict at level {self._conflict_level}: backtrack first"
            )
        variable: Variable = self.parser.read(term)
        if self.trail.value[variable] is not None:
            raise PlainError(f"{term} has a value already: {self.trail.value[variable]}")
        atom = self.trail.atom.get(variable)
        if atom and (truth := holds(atom, self.trail.value)) is not None:
            raise PlainError(f"the values on the trail make {term} {str(truth).lower()} already")
        return variable

    def _expect_room(self, name: str, value: Any) -> None:
        point = {**self.trail.value, name: value}
        for atom in filter(None, map(self.trail.atom.get, self.trail.entries)):
            if holds(atom, point) is False:
                raise PlainError(
                    f"{name} ↦ {value} makes {atom} false, which is on the trail. No plugin would "
                    "decide such a value."
                )

    def _propagate(self) -> Lemma | None:
        lemma: Lemma | None = self.plugin and self.plugin.propagate(self._head)
        self._head = len(self.trail.entries)
        self._conflict_level = None if lemma is None else self.trail.depth
        return lemma
