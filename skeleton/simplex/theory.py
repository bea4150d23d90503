"""The theory solver that lab 10's exercises add up to. This file is given."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import floor
from typing import Any

from smtlab import Delta, Function, IncrementalTheory, Le, Limit, Rational, Tableau, Term, Var
from smtlab.arith.linear import is_exact
from smtlab.arith.sums import Sum
from smtlab.base.errors import unusable, vetted
from smtlab.cdclt.theory import Setting
from smtlab.model.model import Table
from smtlab.preprocess.bounds import Atom, Form
from smtlab.preprocess.linearizer import Linearizer
from smtlab.sat.clauses import Clause, Literal

from .consequences import concrete_values, implied_bounds
from .pivoting import assert_bound, repair_rows, row_conflict
from .whole import IntegerSearch

PATIENCE = 200
# A longer row seldom implies anything, and takes long to ask.
LONGEST_ROW = 8
SWEEP = 50
# Looking for implied bounds draws on an allowance, counted in rows, to which each conflict adds.
FIRST_ALLOWANCE, ALLOWANCE_PER_CONFLICT = 2_000, 10


class Simplex(IncrementalTheory):
    """Linear arithmetic over the reals and the integers. Each assumed literal is a bound.

    The tableau's variables are numbers, for speed. A sum has a row only while it is needed.
    `shortcuts` are lemmas in advance, solved equations, and the given tests for integers.
    `propagation` switches `implied_bounds` on.
    """

    @property
    def name(self) -> str:
        return "the simplex" + " and branch and bound" * bool(self.tableau.integers)

    def __init__(self, shortcuts: bool = True, propagation: bool = True) -> None:
        self.shortcuts, self.propagation = shortcuts, propagation
        self.reader = Linearizer()
        self.tableau = Tableau()
        self.integers = IntegerSearch(shortcuts)
        self.facts: list[Term] = []
        self.limits: dict[Literal, Limit] = {}
        self.slacks: dict[Form, int] = {}
        self.forms: dict[int, Form] = {}
        # For each variable, the literals that are upper bounds on it, the tightest first.
        self.ladders: dict[int, list[tuple[Delta, Literal]]] = {}
        # For each assumed literal, the size of the tableau's trail before it.
        self.marks: list[int] = []
        self.reasons: dict[Literal, tuple[int, Iterable[Any]]] = {}
        self.preferred: tuple[int, dict[int, Delta]] = -1, {}
        self.examined, self.allowance, self.next_sweep = 0, FIRST_ALLOWANCE, SWEEP

    def narrow(self, assertions: list[Term]) -> list[Term]:
        self.facts = assertions if self.shortcuts and not self.recorder else []
        return []

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        return self.reader.read(formulas, self.facts)

    def register(self, literal: Literal, atom: Term) -> None:
        self.enter(literal, self.reader.bounds.atoms[atom])

    def enter(self, literal: Literal, atom: Atom) -> int:
        """Give the literal and its negation their bounds. Return its place on the ladder."""
        form, is_upper, number = atom
        bounds, zero = self.reader.bounds, Rational(0)
        if len(form) == 1:
            variable = form[0][0]
        else:
            variable = self.slacks.setdefault(form, len(bounds.variables) + len(self.slacks))
            self.forms[variable] = form
        for x, _ in form:
            if x not in self.tableau.value:
                self.tableau.declare(x)
                if bounds.is_whole([x]):
                    self.tableau.integers.append(x)
                    self.integers.whole.add(x)
        if bounds.is_whole(x for x, _ in form):
            self.integers.whole.add(variable)
            beyond = Delta(number + 1, zero)
        else:
            beyond = Delta(number, Rational(1 if is_upper else -1))
        self.limits[literal] = Limit(variable, is_upper, Delta(number, zero), (literal,))
        self.limits[-literal] = Limit(variable, not is_upper, beyond, (-literal,))
        upper = literal if is_upper else -literal
        ladder, rung = self.ladders.setdefault(variable, []), (self.limits[upper].value, upper)
        ladder.insert(place := bisect_left(ladder, rung), rung)
        return place

    def start(self, setting: Setting) -> None:
        self.setting = setting
        if self.recorder:
            self.tableau.history = []

    def lemmas(self) -> Iterator[Clause]:
        for ladder in self.ladders.values() if self.shortcuts and not self.recorder else ():
            yield from self.along(ladder)

    def along(self, rungs: list[tuple[Delta, Literal]]) -> Iterator[Clause]:
        """Of two upper bounds on one variable, the tighter implies the looser."""
        for (low, tighter), (high, looser) in pairwise(rungs):
            yield [-tighter, looser]
            if low == high:
                yield [-looser, tighter]

    def new_literals(
        self, op: type[Term], side: Sum, clauses: list[Clause]
    ) -> list[Literal] | bool:
        """`side op 0` in mid-search, as new literals that must all hold. It adds to `clauses`."""
        found = self.reader.bounds.literals(op, side)
        if isinstance(found, bool):
            return found
        literals = []
        for atom, truth in found:
            literals.append(literal := self.setting.fresh())
            place = self.enter(literal if truth else -literal, atom)
            ladder = self.ladders[self.limits[literal].variable]
            clauses += self.along(ladder[max(place - 1, 0) : place + 2])
            term = self.reader.bounds.term(atom)
            self.record("atom", literal=literal, term=term if truth else ~term)
        return literals

    def assume(self, literal: Literal) -> list[Literal] | None:
        tableau, limit = self.tableau, self.limits[literal]
        self.marks.append(len(tableau.trail))
        if limit.variable not in tableau.value:
            tableau.define(dict(self.forms[limit.variable]), limit.variable)
        if (clash := assert_bound(tableau, limit)) is None:
            return None
        self.show([limit, vetted("assert_bound", clash, lambda given: isinstance(given, Limit))])
        return [literal, *clash.reasons]  # type: ignore[list-item]

    def settle(self) -> list[Literal] | None:
        tableau = self.tableau
        if not tableau.suspects:
            return None
        if tableau.pivots > self.next_sweep:
            self.sweep()
        if (stuck := repair_rows(tableau, PATIENCE)) is None:
            self.show([])
            return None
        self.allowance += ALLOWANCE_PER_CONFLICT
        pairs: Any = row_conflict(tableau, vetted("repair_rows", stuck, self.is_basic))
        try:
            conflict = [reason for _, limit in pairs for reason in limit.reasons]
        except (TypeError, ValueError, AttributeError):
            raise unusable("row_conflict", pairs) from None
        self.show([limit for _, limit in pairs])
        return conflict

    def is_basic(self, given: object) -> bool:
        return type(given) is int and given in self.tableau.rows

    def sweep(self) -> None:
        """A row whose sum has no bound only slows the pivots down."""
        tableau = self.tableau
        self.next_sweep = tableau.pivots + SWEEP
        for x in list(tableau.rows):
            if x in self.forms and not (tableau.lower[x] or tableau.upper[x]):
                tableau.drop(x)

    def backtrack(self, count: int) -> None:
        if count < len(self.marks):
            self.tableau.backtrack(self.marks[count])
            del self.marks[count:]
            self.examined = min(self.examined, len(self.tableau.trail))
            while self.reasons and self.reasons[next(reversed(self.reasons))][0] > count:
                self.reasons.popitem()

    def propagate(self) -> list[Literal]:
        tableau, found = self.tableau, []
        start, self.examined = self.examined, len(tableau.trail)
        if not self.propagation or self.allowance <= 0:
            return []
        touched: set[int] = set()
        for limit, _ in tableau.trail[start:]:
            x = limit.variable
            touched.update([x] if x in tableau.rows else tableau.columns[x])
        for basic in touched:
            if len(tableau.rows[basic]) <= LONGEST_ROW and self.allowance > 0:
                self.allowance -= 1
                for limit in vetted("implied_bounds", implied_bounds(tableau, basic), _are_limits):
                    if (literal := self.implied_by(limit)) and literal not in self.reasons:
                        self.reasons[literal] = len(self.marks), limit.reasons
                        found.append(literal)
        return found

    def implied_by(self, limit: Limit) -> Literal | None:
        """The tightest literal that follows from this bound, if that is news."""
        variable, is_upper, value, _ = limit
        if variable in self.integers.whole:
            value = limit.rounded().value
        ladder = self.ladders.get(variable, [])
        place = bisect_left(ladder, (value,)) - (not is_upper)
        if not 0 <= place < len(ladder):
            return None
        literal = ladder[place][1] if is_upper else -ladder[place][1]
        own = self.limits[literal].value
        present = (self.tableau.upper if is_upper else self.tableau.lower)[variable]
        is_old = present and (present.value <= own if is_upper else present.value >= own)
        return None if is_old else literal

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        return self.reasons[literal][1]

    def phase(self, variable: Literal) -> bool | None:
        """The side on which the present value lies needs no pivot."""
        if (limit := self.limits.get(variable)) and (now := self.tableau.value.get(limit.variable)):
            return now <= limit.value if limit.is_upper else now >= limit.value
        return None

    def preferences(self) -> list[Literal]:
        """The phases of the atoms whose variables have moved, after each round of pivots."""
        tableau, ladders, (pivots, before) = self.tableau, self.ladders, self.preferred
        if pivots == tableau.pivots:
            return []
        self.preferred = tableau.pivots, dict(tableau.value)
        moved = [(x, now) for x, now in tableau.value.items() if before.get(x) is not now]
        return [lit if now <= at else -lit for x, now in moved for at, lit in ladders.get(x, ())]

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        conflict = self.settle()
        if conflict is None:
            conflict = self.integers.conflict(self.tableau)
            self.show([])
        return [] if conflict is None else [conflict]

    def splits(self) -> list[Clause]:
        """Where the search for whole values has given up, the SAT solver does the branching."""
        clauses: list[Clause] = []
        if (x := self.integers.undecided) is not None:
            below, one = Rational(floor(self.tableau.value[x])), Rational(1)
            # It is tried true first, so it says what is nearer to 0.
            side = ({x: one}, -below) if below >= 0 else ({x: -one}, below + 1)
            [literal] = self.new_literals(Le, side, clauses)  # type: ignore[misc]
            clauses.append([literal, -literal])
        return clauses

    def numbers(self) -> dict[int, Rational]:
        def is_usable(given: Any) -> bool:
            return isinstance(given, dict) and all(
                is_exact(given.get(x)) for x in self.tableau.value
            )

        return vetted("concrete_values", concrete_values(self.tableau), is_usable)

    def model(self) -> Mapping[Var, Any]:
        return self.reader.values(self.numbers())

    def tables(self) -> Mapping[Function, Table]:
        return self.reader.tables(self.numbers())

    def show(self, conflict: list[Limit]) -> None:
        """Tell the viewer of the pivots since the last time, and of what has come of them."""
        if self.recorder and (history := self.tableau.history) is not None:
            own = [x.name for x in self.reader.bounds.variables]

            def name(x: int) -> str:
                text = own[x] if x < len(own) else f"s{x - len(own) + 1}"
                return text + "'" * own[:x].count(text)

            for event, before in history:
                if not isinstance(event, Limit):
                    self.record("pivot", tableau=before.renamed(name), pair=tuple(map(name, event)))
            history.clear()
            blamed = [limit._replace(variable=name(limit.variable)) for limit in conflict]
            self.record("tableau", tableau=self.tableau.renamed(name), blamed=blamed)


def _are_limits(given: Any) -> bool:
    return isinstance(given, list) and all(isinstance(limit, Limit) for limit in given)
