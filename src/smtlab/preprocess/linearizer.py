"""Brings linear arithmetic into a form whose only atoms are bounds on sums of variables.

An `ite`, `abs`, `div` or `to_int` gets a variable and a definition. An equation becomes two bounds.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import combinations
from math import gcd
from typing import Any, NamedTuple

from ..arith.linear import Rational, plain
from ..arith.sums import Sum, apply_operator, combined, difference, scaled
from ..model.evaluation import BY_ZERO
from ..model.model import Table
from ..terms import terms as t
from ..terms.meaning import MEANING
from ..terms.sorts import BOOL, INT, REAL, Sort
from ..terms.terms import And, Eq, Function, Ge, Ite, Le, Lt, Num, Term, Var
from ..terms.text import brief
from ..terms.theory_terms import Builtin, Match
from ..terms.unsupported import Unsupported
from ..terms.walk import Recursion, enclosing_formula, run, subterms
from .bounds import TURNED, Bounds
from .ite_removal import IteRemover, negation

_HINT = "The simplex decides linear arithmetic: one side of each product is a number."
_ZERO, _ONE = Rational(0), Rational(1)
_NUMBERS = (INT, REAL)
_FOREIGN = (t.Apply, Builtin, Match)
# A longer sum inside another gets a variable, or a deep one would take quadratic time.
_LONGEST_INNER_SUM = 200
_MOST_OUTCOMES = 400


class _Ite(NamedTuple):
    """An `ite`. If it always is one of a few numbers, those are its `outcomes`."""

    condition: Term
    then: Sum
    otherwise: Sum
    outcomes: frozenset[Rational] | None


class _NotLinear(Exception):
    """Says why not."""


class Linearizer:
    """`bounds` has the variables, and the meaning of each new atom."""

    def __init__(self) -> None:
        self.bounds = Bounds()
        self._sums: dict[Term, Sum] = {}
        self._formulas: dict[Term, Term] = {}
        self._known: set[Term] = set()
        self._conditions: list[tuple[type[Term], Sum]] = []
        self._ites: dict[int, _Ite] = {}
        self._remover = IteRemover[Sum](
            lambda name, branch: self._compare(Eq, difference(name, branch)), self._condition
        )
        # Each `ite` has a variable, which gets a definition only if an atom is left that has it.
        # One that occurs only once is lifted instead.
        self._undefined: set[int] = set()
        self._occurs_once: set[int] = set()
        self._needed: list[int] = []
        self._cases: dict[Any, Term] = {}
        self._quotients: dict[Any, Sum] = {}
        self._by_zero: dict[Function, list[tuple[Sum, Sum]]] = {}
        # The pairs of such divisions that are not tied together yet.
        self._untied: list[tuple[tuple[Sum, Sum], tuple[Sum, Sum]]] = []

    def read(self, formulas: list[Term]) -> list[Term]:
        """An equivalent of each formula, then the definitions of the variables that are new."""
        parts = list(subterms(formulas, known=self._known))
        self._known.update(parts)
        uses = Counter(arg for term in parts for arg in term.args)
        for term in parts:
            try:
                self._visit(term, uses)
            except _NotLinear as reason:
                atom = enclosing_formula(term, parts)
                message = f"{brief(atom.smtlib())} is not linear arithmetic: {reason}"
                raise Unsupported(message, atom, _HINT) from None
        for term in parts:
            if term.sort not in _NUMBERS:
                self._formulas[term] = self._converted(term)
        definitions = [run(self._compare(*condition)) for condition in self._conditions]
        definitions += self._same_dividends()
        self._conditions, self._untied = [], []
        while self._needed:
            definitions.append(self._defined(self._needed.pop()))
        return [self._formulas[formula] for formula in formulas] + definitions

    def foreign(self, term: Term) -> None:
        """Handle a term of another theory. By default it is refused."""
        is_call = isinstance(term, (t.Apply, Builtin))
        raise _NotLinear("it applies a function" if is_call else f"{term} is no number")

    def equation(self, left: Term, right: Term) -> Term:
        """The formula for an equation between numbers."""
        return run(self._compare(Eq, difference(self._sums[left], self._sums[right])))

    def index_of(self, variable: Var) -> int:
        """Its position in `bounds.variables`, where it is put if it has not occurred yet."""
        if variable not in self._known:
            self._known.add(variable)
            self._sums[variable] = self._variable(variable)
        [index] = self._sums[variable][0]
        return int(index)

    def _visit(self, term: Term, uses: Counter[Term]) -> None:
        if isinstance(term, t.Quantifier):
            raise _NotLinear("it has a quantifier")
        if type(term) in _FOREIGN or term.sort not in (BOOL, *_NUMBERS):
            self.foreign(term)
        elif term.sort != BOOL:
            self._sums[term] = self._sum(term)
        elif isinstance(term, t.IsInt):
            self._floor(self._sums[term.arg])
        if isinstance(term, (t.Comparison, Ite)) and len(term.args) < 4:
            for arg in term.args:
                if type(arg) is Ite and uses[arg] == 1 and arg in self._sums:
                    self._occurs_once.update(self._undefined.intersection(self._sums[arg][0]))

    def _variable(self, name: str | Var, sort: Sort = INT) -> Sum:
        index = len(self.bounds.variables)
        self.bounds.variables.append(
            Var.fresh(f"{name}{index}", sort) if isinstance(name, str) else name
        )
        return {index: _ONE}, _ZERO

    def _sum(self, term: Term) -> Sum:
        if isinstance(term, Num):
            return {}, Rational(term.value)
        if isinstance(term, Var):
            return ({}, _ZERO) if term is t.ZERO else self._variable(term)
        args = [self._short(arg) for arg in term.args if arg.sort != BOOL]
        if isinstance(term, Ite):
            wrapped = self._wrapped(term.condition, *args) if term.sort == INT else None
            return wrapped or self._ite(term.condition, args[0], args[1], term.sort)
        if (result := apply_operator(type(term), args, Rational)) is not None:
            return result
        match term:
            case t.Mul():
                raise _NotLinear("it multiplies variables")
            case t.Abs(arg):
                self._sums.setdefault(zero := Num(0, term.sort), ({}, _ZERO))
                return self._ite(arg >= zero, args[0], scaled(-1, args[0]), term.sort)
            case t.ToInt():
                return self._floor(args[0])
        return self._divided(term, *args)

    def _short(self, term: Term) -> Sum:
        if len(self._sums[term][0]) > _LONGEST_INNER_SUM:
            name = self._variable("sum", term.sort)
            self._conditions.append((Eq, difference(name, self._sums[term])))
            self._sums[term] = name
        return self._sums[term]

    def _wrapped(self, condition: Term, then: Sum, otherwise: Sum) -> Sum | None:
        """`ite(c, s + g·a, s + g·b)` as `s + g·ite(c, a, b)`, if s is not constant and g > 1.

        That is how a machine integer wraps around. Tests of divisibility can then see the g.
        """
        shared = {x: a for x, a in then[0].items() if otherwise[0].get(x) == a}, then[1]
        if not shared[0]:
            return None
        rests = difference(then, shared), difference(otherwise, shared)
        factor = Rational(gcd(*(int(a) for parts, n in rests for a in (*parts.values(), n))))
        if factor <= 1:
            return None
        name = self._ite(condition, scaled(1 / factor, rests[0]), scaled(1 / factor, rests[1]), INT)
        return combined([(_ONE, shared), (factor, name)])

    def _ite(self, condition: Term, then: Sum, otherwise: Sum, sort: Sort) -> Sum:
        outcomes = [self._outcomes(then), self._outcomes(otherwise)]
        both = outcomes[0] | outcomes[1] if outcomes[0] and outcomes[1] else frozenset()
        index = len(self.bounds.variables)
        few = both if 0 < len(both) <= _MOST_OUTCOMES else None
        self._ites[index] = _Ite(condition, then, otherwise, few)
        self._undefined.add(index)
        return self._variable("ite", sort)

    def _outcomes(self, branch: Sum) -> frozenset[Rational] | None:
        parts, constant = branch
        if not parts:
            return frozenset([constant])
        index, *others = parts
        is_plain = not others and not constant and parts[index] == 1 and index in self._ites
        return self._ites[index].outcomes if is_plain else None

    def _floor(self, real: Sum) -> Sum:
        if not real[0]:
            return {}, Rational(real[1].numerator // real[1].denominator)
        key = frozenset(real[0].items()), real[1]
        if key not in self._quotients:
            self._quotients[key] = integer = self._variable("floor")
            parts, constant = difference(real, integer)
            self._conditions += [(Ge, (parts, constant)), (Lt, (parts, constant - 1))]
        return self._quotients[key]

    def _divided(self, term: Term, dividend: Sum, divisor: Sum) -> Sum:
        if divisor[0]:
            raise _NotLinear("it divides by a variable")
        if not (number := divisor[1]):
            result = self._variable("undefined", term.sort)
            self._need(dividend[0])
            earlier = self._by_zero.setdefault(BY_ZERO[type(term)], [])
            self._untied += [(other, (dividend, result)) for other in earlier]
            earlier.append((dividend, result))
            return result
        quotient = self._floor(scaled(1 / abs(number), dividend))
        if isinstance(term, t.Div):
            return scaled(number / abs(number), quotient)
        return combined([(_ONE, dividend), (-abs(number), quotient)])

    def _same_dividends(self) -> Iterable[Term]:
        """SMT-LIB leaves x / 0 unspecified, but equal dividends must give equal results."""
        for one, other in self._untied:
            gaps = map(difference, one, other)
            yield t.Implies(*[run(self._compare(Eq, gap)) for gap in gaps])

    def _converted(self, term: Term) -> Term:
        if isinstance(term, t.IsInt):
            real = self._sums[term.arg]
            return run(self._compare(Le, difference(real, self._floor(real))))
        if not isinstance(term, t.Comparison) or term.args[0].sort not in _NUMBERS:
            args = [self._formulas.get(arg, arg) for arg in term.args]
            return term if tuple(args) == term.args else term.with_args(args)
        if isinstance(term, Eq):
            return self.equation(*term.args)
        if isinstance(term, t.Distinct):
            return And([negation(self.equation(*pair)) for pair in combinations(term.args, 2)])
        return run(self._compare(type(term), difference(*map(self._sums.__getitem__, term.args))))

    def _compare(self, op: type[Term], side: Sum) -> Recursion[Term]:
        """`side op 0`. An `ite` is lifted where that saves a variable cheaply."""
        parts, constant = side
        if len(parts) == 1 and (x := next(iter(parts))) in self._ites:
            number, own = -constant / parts[x], op if parts[x] > 0 else TURNED[op]
            if outcomes := self._ites[x].outcomes:
                if (x, own, number) not in self._cases:
                    truths = {MEANING[own](outcome, number) for outcome in outcomes}
                    cases = self._lifted(own, ({}, -number), _ONE, self._ites[x])
                    found = t.Truth(*truths) if len(truths) == 1 else (yield cases)
                    self._cases[x, own, number] = found
                return self._cases[x, own, number]
        single = [x for x in parts if x in self._occurs_once]
        self._occurs_once.difference_update(single)
        if len(single) == 1:
            [x] = single
            rest = {y: a for y, a in parts.items() if y != x}, constant
            return (yield self._lifted(op, rest, parts[x], self._ites[x]))  # type: ignore[no-any-return]
        self._need(parts)
        return self.bounds.formula(op, side)

    def _lifted(self, op: type[Term], rest: Sum, factor: Rational, ite: _Ite) -> Recursion[Term]:
        """`rest + factor × ite op 0`, with one case for each branch."""

        def atom_of(branch: Sum) -> Recursion[Term]:
            return self._compare(op, combined([(1, rest), (factor, branch)]))

        return self._remover.lift(atom_of, ite.condition, ite.then, ite.otherwise)

    def _condition(self, condition: Term) -> Recursion[Term]:
        """The comparison that `abs` tests is not in the input, so it is translated on demand."""
        if condition not in self._formulas:
            tested = difference(*map(self._sums.__getitem__, condition.args))
            self._formulas[condition] = yield self._compare(type(condition), tested)
        return self._formulas[condition]

    def _need(self, variables: Iterable[int]) -> None:
        """These variables occur in an atom, so those that stand for `ite`s need definitions."""
        for x in variables:
            if x in self._undefined:
                self._undefined.remove(x)
                self._occurs_once.discard(x)
                self._needed.append(x)

    def _defined(self, index: int) -> Term:
        """The definition of an `ite`'s variable, and the bounds that its outcomes give."""
        # From here on it is an ordinary variable, or it would be lifted out of its own definition.
        condition, then, otherwise, outcomes = self._ites.pop(index)
        own = {index: _ONE}
        ends = [(Ge, min(outcomes)), (Le, max(outcomes))] if outcomes else []
        hull = [self.bounds.formula(op, (own, -end)) for op, end in ends]
        return And([self._remover.definition((own, _ZERO), condition, then, otherwise), *hull])

    def evaluate(self, side: Sum, value: Mapping[int, Any]) -> Rational:
        parts, constant = side
        total: Rational = sum((a * value.get(x, 0) for x, a in parts.items()), constant)
        return total

    def values(self, value: Mapping[int, Any]) -> dict[Var, Any]:
        """The values of the input's variables, given those of the variables in the atoms."""
        own = ((term, side) for term, side in self._sums.items() if isinstance(term, Var))
        return {var: plain(self.evaluate(side, value)) for var, side in own}

    def tables(self, value: Mapping[int, Any]) -> dict[Function, Table]:
        """What each division by zero gives."""

        def at(side: Sum) -> Any:
            return plain(self.evaluate(side, value))

        return {f: {(at(x),): at(y) for x, y in pairs} for f, pairs in self._by_zero.items()}


class _LinearityCheck(Linearizer):
    def foreign(self, term: Term) -> None:
        if term.sort in _NUMBERS:
            self._sums[term] = self._variable("", term.sort)


def require_linear(formulas: list[Term]) -> None:
    """Raises `Unsupported` for all but linear arithmetic with functions."""
    _LinearityCheck().read(formulas)
