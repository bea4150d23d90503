"""The theory solver that lab 10's exercises add up to. This file is given."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import pairwise
from math import floor
from typing import Any

from smtlab import (
    INT,
    REAL,
    Delta,
    Function,
    Ge,
    IncrementalTheory,
    Le,
    Limit,
    Rational,
    Sort,
    Tableau,
    Term,
    Var,
)
from smtlab.arith.linear import is_exact
from smtlab.arith.sums import Sum
from smtlab.base.errors import unusable, validated
from smtlab.cdclt.theory import Setting
from smtlab.model.model import Table
from smtlab.preprocess.bounds import Atom, Form
from smtlab.preprocess.linearizer import Linearizer
from smtlab.preprocess.passes.equation_solving import SolveEquations
from smtlab.preprocess.passes.ite_cases import IteCases
from smtlab.preprocess.purification import is_arithmetic
from smtlab.sat.clauses import Clause, Literal
from smtlab.structures.snapshots import TableauRecording

from .consequences import concrete_values, implied_bounds
from .integer_search import IntegerSearch
from .pivoting import assert_bound, repair_rows, row_conflict
from .spreading import spread_values

# The pivots after which `repair_rows` turns to Bland's rule.
PATIENCE = 200
# Longer rows are not asked for implied bounds: that takes long, and seldom finds any.
LONGEST_ROW = 8
# The pivots between two calls of `drop_unbounded_rows`.
CLEANUP_INTERVAL = 50
# Looking for implied bounds draws on an allowance, counted in rows, to which each conflict adds.
FIRST_ALLOWANCE, ALLOWANCE_PER_CONFLICT = 2_000, 10


class Simplex(IncrementalTheory):
    """Linear arithmetic over the reals and the integers (Dutertre and de Moura, CAV 2006).

    Each literal is a bound on one variable of the tableau. A sum of several variables is given a
    *slack* variable, which has a row only while it is needed. Variables are numbers, for speed.

    Invariant: the tableau's bounds are equivalent to the assumed literals. When `settle` has found
    no conflict, its values satisfy them over the reals. Only `check` asks for integers.
    """

    @property
    def name(self) -> str:
        """What `--stats` calls it."""
        return "the simplex and branch and bound" if self.tableau.integers else "the simplex"

    def __init__(self, shortcuts: bool = True, propagation: bool = True) -> None:
        """Both options are there for speed, and neither can make an answer wrong.

        `shortcuts` adds lemmas before the search, solves asserted equations, and switches on the
        given methods for integers. `propagation` switches `implied_bounds` on.
        """
        self.shortcuts, self.propagation = shortcuts, propagation
        self.reader = Linearizer()
        self.tableau = Tableau()
        self.integers = IntegerSearch(shortcuts)
        self.passes = (SolveEquations, IteCases) if shortcuts else ()
        # The literals that `lemmas` has not dealt with yet.
        self.new_atoms: list[Literal] = []
        # The bound of each literal, for both signs. Its one reason is that literal.
        self.limits: dict[Literal, Limit] = {}
        # The slack variable of each sum. `forms` is the inverse.
        self.slacks: dict[Form, int] = {}
        self.forms: dict[int, Form] = {}
        # For each variable, `(value, literal)` of each upper bound on it, the tightest first. Its
        # lower bounds are the negations of these.
        self.sorted_bounds: dict[int, list[tuple[Delta, Literal]]] = {}
        # For each assumed literal, the size of the tableau's trail before it.
        self.marks: list[int] = []
        # For each propagated literal, how many were assumed at the time, and those that imply it.
        self.reasons: dict[Literal, tuple[int, Iterable[Any]]] = {}
        # The count of pivots, and the values, when `preferences` last looked.
        self.preferred: tuple[int, dict[int, Delta]] = -1, {}
        # What `preferences` returns the first time.
        self.first_preferences: list[Literal] = []
        # How many bounds on the tableau's trail `propagate` has dealt with.
        self.examined = 0
        self.allowance = FIRST_ALLOWANCE
        self.next_cleanup = CLEANUP_INTERVAL
        self.recording = TableauRecording(self.reader.bounds.variables, self.slacks)

    def owns(self, term: Term) -> bool:
        """All of arithmetic. `preprocess` refuses what is not linear."""
        return is_arithmetic(term)

    def owns_sort(self, sort: Sort) -> bool:
        """The integers and the reals."""
        return sort in (INT, REAL)

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas whose atoms are all bounds on sums of variables."""
        return self.reader.read(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        """Let `literal` mean this atom, which comes from `preprocess`."""
        self.add_atom(literal, self.reader.bounds.atoms[atom])
        self.new_atoms.append(literal)

    def share(self, variable: Var) -> None:
        """Put the variable into the tableau, so that the model has a value for it."""
        self.declare(self.reader.index_of(variable))

    def declare(self, x: int) -> None:
        """Put one of the reader's variables into the tableau, unless it is there."""
        if x not in self.tableau.value:
            self.tableau.declare(x)
            if self.reader.bounds.are_integers([x]):
                self.tableau.integers.append(x)
                self.integers.integral.add(x)

    def add_atom(self, literal: Literal, atom: Atom) -> int:
        """Give the literal and its negation their bounds. Return the place in `sorted_bounds`.

        A variable that is new to the tableau is declared, but a slack gets its row only in
        `assume`.
        """
        form, is_upper, number = atom
        bounds, zero = self.reader.bounds, Rational(0)
        if len(form) == 1:
            variable = form[0][0]
        elif form in self.slacks:
            variable = self.slacks[form]
        else:
            self.slacks[form] = variable = len(bounds.variables)
            self.forms[variable] = form
            bounds.variables.append(Var.fresh(f"s{len(self.slacks)}", REAL))
        for x, _ in form:
            self.declare(x)
        if bounds.are_integers(x for x, _ in form):
            self.integers.integral.add(variable)
            beyond = Delta(number + 1, zero)
        else:
            beyond = Delta(number, Rational(1 if is_upper else -1))
        self.limits[literal] = Limit(variable, is_upper, Delta(number, zero), (literal,))
        self.limits[-literal] = Limit(variable, not is_upper, beyond, (-literal,))
        upper = literal if is_upper else -literal
        entries, entry = (
            self.sorted_bounds.setdefault(variable, []),
            (self.limits[upper].value, upper),
        )
        entries.insert(place := bisect_left(entries, entry), entry)
        return place

    def start(self, setting: Setting) -> None:
        """Keep the setting."""
        self.setting = setting
        self.first_preferences = setting.harmless_literals()

    def lemmas(self) -> Iterator[Clause]:
        """Valid clauses that tie each new bound to its neighbours, if the shortcuts are on."""
        new, self.new_atoms = self.new_atoms, []
        if self.shortcuts:
            variables = set(new)
            for x in dict.fromkeys(self.limits[literal].variable for literal in new):
                for clause in self.implications(self.sorted_bounds[x]):
                    if not variables.isdisjoint(map(abs, clause)):
                        yield clause

    def implications(self, entries: list[tuple[Delta, Literal]]) -> Iterator[Clause]:
        """Valid clauses: each of these sorted upper bounds on one variable implies the next."""
        for (low, tighter), (high, looser) in pairwise(entries):
            yield [-tighter, looser]
            if low == high:
                yield [-looser, tighter]

    def new_literals(
        self, op: type[Term], side: Sum, clauses: list[Clause]
    ) -> list[Literal] | bool:
        """New literals whose conjunction is equivalent to `side op 0`, in the middle of a search.

        If the comparison is true or false by itself, the result is that truth value. Valid clauses
        that tie the new bounds to the adjacent old ones are added to `clauses`.
        """
        found = self.reader.bounds.literals(op, side)
        if isinstance(found, bool):
            return found
        literals = []
        for atom, truth in found:
            literals.append(literal := self.setting.fresh())
            place = self.add_atom(literal if truth else -literal, atom)
            entries = self.sorted_bounds[self.limits[literal].variable]
            clauses += self.implications(entries[max(place - 1, 0) : place + 2])
            term = self.reader.bounds.term(atom)
            self.record_atom(literal, term if truth else ~term)
        return literals

    def assume(self, literal: Literal) -> list[Literal] | None:
        """Add the literal's bound. Return a conflict if the opposite bound contradicts it.

        No pivot is made here, so a conflict that involves a row is left for `settle` to find.
        """
        tableau, limit = self.tableau, self.limits[literal]
        self.marks.append(len(tableau.trail))
        if limit.variable not in tableau.value:
            tableau.define(dict(self.forms[limit.variable]), limit.variable)
        if (clash := assert_bound(tableau, limit)) is None:
            return None
        self.show([limit, validated("assert_bound", clash, lambda given: isinstance(given, Limit))])
        return [literal, *clash.reasons]  # type: ignore[list-item]

    def settle(self) -> list[Literal] | None:
        """Bring all values within bounds, or return assumed literals with no real solution."""
        tableau = self.tableau
        if not tableau.suspects:
            return None
        if tableau.pivots > self.next_cleanup:
            self.drop_unbounded_rows()
        self.watch_pivots()
        if (stuck := repair_rows(tableau, PATIENCE)) is None:
            self.show([])
            return None
        self.allowance += ALLOWANCE_PER_CONFLICT
        pairs: Any = row_conflict(tableau, validated("repair_rows", stuck, self.is_basic))
        try:
            conflict = [reason for _, limit in pairs for reason in limit.reasons]
        except (TypeError, ValueError, AttributeError):
            raise unusable("row_conflict", pairs) from None
        self.show([limit for _, limit in pairs])
        return conflict

    def is_basic(self, given: object) -> bool:
        """Is this result of an exercise a basic variable of the tableau?"""
        return type(given) is int and given in self.tableau.rows

    def drop_unbounded_rows(self) -> None:
        """Drop the rows of slacks with no bound. They constrain nothing, and slow pivots down."""
        tableau = self.tableau
        self.next_cleanup = tableau.pivots + CLEANUP_INTERVAL
        for x in list(tableau.rows):
            if x in self.forms and not (tableau.lower[x] or tableau.upper[x]):
                tableau.drop(x)

    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals. The rows and the values stay."""
        if count < len(self.marks):
            self.tableau.backtrack(self.marks[count])
            del self.marks[count:]
            self.examined = min(self.examined, len(self.tableau.trail))
            while self.reasons and self.reasons[next(reversed(self.reasons))][0] > count:
                self.reasons.popitem()

    def propagate(self) -> list[Literal]:
        """Literals that the assumed ones imply by a single row in which a bound has changed.

        Some may be missed: it skips long rows, and stops when the allowance is spent.
        """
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
                for limit in validated(
                    "implied_bounds", implied_bounds(tableau, basic), _are_limits
                ):
                    if (literal := self.implied_by(limit)) and literal not in self.reasons:
                        self.reasons[literal] = len(self.marks), limit.reasons
                        found.append(literal)
        return found

    def implied_by(self, limit: Limit) -> Literal | None:
        """The tightest literal that this bound implies, or None if the tableau knows as much."""
        variable, is_upper, value, _ = limit
        if variable in self.integers.integral:
            value = limit.rounded().value
        entries = self.sorted_bounds.get(variable, [])
        # An upper bound implies the entries from this place on. A lower one refutes those before.
        place = bisect_left(entries, (value,))
        if not is_upper:
            place -= 1
        if not 0 <= place < len(entries):
            return None
        literal = entries[place][1] if is_upper else -entries[place][1]
        own = self.limits[literal].value
        present = (self.tableau.upper if is_upper else self.tableau.lower)[variable]
        is_old = present and (present.value <= own if is_upper else present.value >= own)
        return None if is_old else literal

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        """The assumed literals that implied this one when it was propagated."""
        return self.reasons[literal][1]

    def phase(self, variable: Literal) -> bool | None:
        """The atom's truth value under the present values, since assuming that needs no pivot."""
        if (limit := self.limits.get(variable)) and (now := self.tableau.value.get(limit.variable)):
            return now <= limit.value if limit.is_upper else now >= limit.value
        return None

    def preferences(self) -> list[Literal]:
        """As `phase`, for all atoms whose variables have moved. Empty until the next pivot.

        The first call advises against every atom that can be avoided.
        """
        if first := self.first_preferences:
            self.first_preferences = []
            return first
        tableau, sorted_bounds, (pivots, before) = self.tableau, self.sorted_bounds, self.preferred
        if pivots == tableau.pivots:
            return []
        self.preferred = tableau.pivots, dict(tableau.value)
        moved = [(x, now) for x, now in tableau.value.items() if before.get(x) is not now]
        return [
            lit if now <= at else -lit for x, now in moved for at, lit in sorted_bounds.get(x, ())
        ]

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """A conflict over the reals or the integers, if one is found.

        If there is none, then either the values are a model, or `splits` has a case split.
        """
        conflict = self.settle()
        if conflict is None:
            self.watch_pivots()
            conflict = self.integers.conflict(self.tableau)
            self.show([], is_final=True)
        return [] if conflict is None else [conflict]

    def splits(self) -> list[Clause]:
        """If the search for integers gave up: its cuts, or a case split `x <= n or x >= n + 1`.

        A cut is a clause by which its reasons imply it. Both cases of a split rule out the present
        value of x. The SAT solver then does the branching.
        """
        clauses: list[Clause] = []
        for row, bound, reasons in self.integers.cuts:
            [literal] = self.new_literals(Ge, (row, -bound), clauses)  # type: ignore[misc]
            premises: Any = dict.fromkeys(reasons)
            clauses.append([literal, *(-premise for premise in premises)])
        if (x := self.integers.undecided) is not None:
            below, one = Rational(floor(self.tableau.value[x])), Rational(1)
            # The new literal is tried true first, so let it be the case that is nearer to 0.
            side = ({x: one}, -below) if below >= 0 else ({x: -one}, below + 1)
            [literal] = self.new_literals(Le, side, clauses)  # type: ignore[misc]
            clauses.append([literal, -literal])
        return clauses

    def numbers(self) -> dict[int, Rational]:
        """A rational for each variable of the tableau, such that all rows and bounds hold."""

        def is_usable(given: Any) -> bool:
            """Does this give an exact number to every variable of the tableau?"""
            return isinstance(given, dict) and all(
                is_exact(given.get(x)) for x in self.tableau.value
            )

        return validated("concrete_values", concrete_values(self.tableau), is_usable)

    def model(self) -> Mapping[Var, Any]:
        """Values that satisfy the assumed literals."""
        return self.reader.values(self.numbers())

    def spread(self, variables: Sequence[Var], taken: Set[Any]) -> None:
        """Move each of these that is nonbasic to an unused value, as far as the bounds allow."""
        own = map(self.reader.index_of, variables)
        spread_values(self.tableau, own, taken, self.integers.integral)

    def tables(self) -> Mapping[Function, Table]:
        """What each division by zero gives in the model. SMT-LIB leaves that open."""
        return self.reader.tables(self.numbers())

    def watch_pivots(self) -> None:
        """If the search is recorded, have the pivots up to the next `show` recorded too."""
        if self.recorder:
            self.recording.watch(self.recorder, self.tableau)

    def show(self, conflict: list[Limit], is_final: bool = False) -> None:
        """Record for the viewers those pivots, the tableau, and any conflict."""
        if self.recorder:
            self.recording.show(self.recorder, self.tableau, conflict, is_final)


def _are_limits(given: Any) -> bool:
    """Is this result of an exercise a list of bounds?"""
    return isinstance(given, list) and all(isinstance(limit, Limit) for limit in given)
