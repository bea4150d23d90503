"""Brings every atom that is a difference constraint in disguise into one of a few shapes.

With x and y variables, n a number and op any of `< <= > >= = distinct`, the shapes are

    (op (- y x) n)   (op n (- y x))   (op y x)   (op x n)   (op n x)

The operator stays, and so does the side that the constant is on. What to make of these shapes is
up to a theory. The variables of one atom are all Int or, where that is allowed, all Real.
"""

from __future__ import annotations

from collections.abc import Container
from itertools import combinations
from typing import NamedTuple

from ..base.errors import Unsupported
from ..model.evaluation import MEANING
from ..terms import terms as t
from ..terms.sorts import BOOL, INT, REAL, Sort
from ..terms.terms import Comparison, Ite, Num, Number, Term, Var
from ..terms.text import brief
from ..terms.walk import Recursion, is_atom, is_connective, run

_MOST_SUMMANDS = 1000
# Each `ite` in a sum may double its cases.
_MOST_CHOICES = 6
_HINT = "Difference logic compares y - x, or one variable, with a number: (<= (- y x) 3)."


class Sum(NamedTuple):
    """`constant` plus coefficient × leaf for each of `parts`. A leaf is a variable or an `ite`."""

    parts: dict[Term, Number]
    constant: Number

    def plus(self, other: Sum, factor: Number = 1) -> Sum:
        parts = dict(self.parts)
        for leaf, coefficient in other.parts.items():
            parts[leaf] = parts.get(leaf, 0) + factor * coefficient
            if not parts[leaf]:
                del parts[leaf]
        return Sum(parts, self.constant + factor * other.constant)


_NOTHING = Sum({}, 0)


class _NotADifference(Exception):
    """Says why not."""


def has_shape(atom: Term, sorts: Container[Sort] = (INT,)) -> bool:
    match atom:
        case Comparison(t.Sub(Var(), Var()), Num()) | Comparison(Num(), t.Sub(Var(), Var())):
            return atom.args[0].sort in sorts
        case Comparison(Var(), Var() | Num()) | Comparison(Num(), Var()):
            return atom.args[0].sort in sorts
    return False


def _refusal(term: Term, sorts: Container[Sort]) -> _NotADifference:
    if isinstance(term, t.Quantifier):
        return _NotADifference("it has a quantifier")
    if isinstance(term, t.Apply):
        return _NotADifference(f"it applies the uninterpreted function {term.function.name}")
    if isinstance(term, (t.ToInt, t.IsInt)):
        return _NotADifference("it rounds a real number")
    if term.sort == REAL and REAL not in sorts:
        return _NotADifference("it is over the reals")
    if term.sort not in sorts:
        return _NotADifference(f"it is over the declared sort {term.sort}")
    if isinstance(term, t.Mul):
        return _NotADifference("it multiplies variables")
    return _NotADifference("it divides a variable, or by zero")


def _shape(op: type[Term], difference: Sum, constant_first: bool) -> Term | None:
    """`difference op 0` as one of the shapes, if it is a multiple of one."""
    parts = sorted(difference.parts.items(), key=lambda part: -part[1])
    if not parts:
        return t.Truth(MEANING[op](difference.constant, 0))
    if len(parts) > 2 or (len(parts) == 2 and parts[0][1] != -parts[1][1]):
        return None
    if parts[0][0].sort != parts[-1][0].sort:
        return None
    if len(parts) == 1:
        constant_first = parts[0][1] < 0
    elif constant_first:
        parts.reverse()
    side = parts[0][0] if len(parts) == 1 else parts[0][0] - parts[1][0]
    scale = max(parts[0][1], -parts[0][1])
    # Now the atom is `n op scale × side` or `scale × side op n`.
    n = difference.constant if constant_first else -difference.constant
    if side.sort == REAL:
        bound = Num(MEANING[t.Quotient](n, scale), REAL)
    elif n % scale and op in (t.Eq, t.Distinct):
        return t.Truth(op is t.Distinct)
    else:
        rounds_down = (op in (t.Le, t.Gt)) != constant_first
        bound = Num(n // scale if rounds_down else -(-n // scale))
    assert issubclass(op, Comparison)
    return op(bound, side) if constant_first else op(side, bound)


class _Shaper:
    def __init__(self, sorts: Container[Sort]) -> None:
        self._sorts = sorts
        self.definitions: list[Term] = []
        self._formulas: dict[Term, Term] = {}
        self._sums: dict[Term, Sum] = {}
        self._comparisons: dict[object, Term] = {}
        # The `ite`s that a variable can stand for, since their branches are `x + n` at worst.
        self._simple: set[Term] = set()
        self._names: dict[Term, Var] = {}
        self._undefined: list[Ite] = []
        self._atom: Term = t.TRUE

    def shape(self, formula: Term) -> Term:
        try:
            result = run(self._formula(formula))
            while self._undefined:
                run(self._define(self._undefined.pop()))
        except _NotADifference as reason:
            logic = "difference logic" if REAL in self._sorts else "integer difference logic"
            message = f"{brief(self._atom.smtlib())} is not {logic}: {reason}"
            raise Unsupported(message, self._atom, _HINT) from None
        return result

    def _formula(self, term: Term) -> Recursion[Term]:
        if term not in self._formulas:
            if is_connective(term):
                args = []
                for arg in term.args:
                    args.append((yield self._formula(arg)))
                self._formulas[term] = term.with_args(args)
            elif not is_atom(term) or has_shape(term, self._sorts):
                self._formulas[term] = term
            else:
                outer, self._atom = self._atom, term
                self._formulas[term] = yield self._disguised(term)
                self._atom = outer
        return self._formulas[term]

    def _disguised(self, atom: Term) -> Recursion[Term]:
        if not isinstance(atom, Comparison):
            raise _refusal(atom, self._sorts)
        shaped = []
        for left, right in combinations(atom.args, 2):
            pair = type(atom)(left, right)
            if not has_shape(pair, self._sorts):
                first, second = (yield self._sum(left)), (yield self._sum(right))
                pair = yield self._compare(type(atom), first.plus(second, -1), not first.parts)
            shaped.append(pair)
        return t.And(shaped)

    def _sum(self, term: Term) -> Recursion[Sum]:
        if term in self._sums:
            return self._sums[term]
        if term.sort not in self._sorts or isinstance(term, (t.Apply, t.ToInt)):
            raise _refusal(term, self._sorts)
        args: list[Sum] = []
        for arg in term.args:
            if arg.sort != BOOL:
                args.append((yield self._sum(arg)))
        result = _NOTHING
        match term:
            case Num(value):
                result = Sum({}, value)
            case Var() | Ite():
                result = Sum({term: 1}, 0)
                if all(self._is_offset(branch, term.sort) for branch in args):
                    self._simple.add(term)
            case t.Add():
                for summand in args:
                    result = result.plus(summand)
                    if len(result.parts) > _MOST_SUMMANDS:
                        raise _NotADifference("it adds up variables")
            case t.Sub():
                result = args[0].plus(args[1], -1)
            case t.ToReal():
                result = args[0]
            case t.Quotient() if args[1].constant and not args[1].parts:
                result = result.plus(args[0], MEANING[t.Quotient](1, args[1].constant))
            case t.Neg():
                result = result.plus(args[0], -1)
            case _ if not any(arg.parts for arg in args) and (
                isinstance(term, (t.Mul, t.Abs)) or args[1].constant
            ):
                result = Sum({}, MEANING[type(term)](*[arg.constant for arg in args]))
            case t.Abs(arg):
                result = yield self._sum(Ite(arg >= 0, arg, -arg))
            case t.Mul() if sum(bool(arg.parts) for arg in args) == 1:
                args.sort(key=lambda factor: bool(factor.parts))
                factor = MEANING[t.Mul](*[arg.constant for arg in args[:-1]])
                result = result.plus(args[-1], factor)
            case _:
                raise _refusal(term, self._sorts)
        if len(result.parts) > _MOST_SUMMANDS:
            raise _NotADifference("it adds up variables")
        self._sums[term] = result
        return result

    def _is_offset(self, branch: Sum, sort: Sort) -> bool:
        return len(branch.parts) < 2 and all(
            factor == 1 and leaf in self._simple and leaf.sort == sort
            for leaf, factor in branch.parts.items()
        )

    def _compare(self, op: type[Term], difference: Sum, constant_first: bool) -> Recursion[Term]:
        """`difference op 0`. An `ite` gets a name if that leaves a shape, or else a case split."""
        key = (op, frozenset(difference.parts.items()), difference.constant, constant_first)
        if key in self._comparisons:
            return self._comparisons[key]
        choices = [leaf for leaf in difference.parts if isinstance(leaf, Ite)]
        choices.sort(key=lambda leaf: leaf in self._simple)
        if self._simple.issuperset(choices) and _shape(op, difference, False) is not None:
            parts = {self._name(leaf): factor for leaf, factor in difference.parts.items()}
            result = _shape(op, Sum(parts, difference.constant), constant_first)
            assert result is not None
        elif len(choices) > _MOST_CHOICES:
            raise _NotADifference(f"it adds up {len(choices)} ites")
        elif choices:
            choice, factor = choices[0], difference.parts[choices[0]]
            rest = difference.plus(Sum({choice: 1}, 0), -factor)
            args = [(yield self._formula(choice.condition))]
            for branch in (choice.then, choice.otherwise):
                case = rest.plus(self._sums[branch], factor)
                args.append((yield self._compare(op, case, constant_first)))
            result = Ite(*args)
        elif len(difference.parts) > 2:
            raise _NotADifference(f"it relates {len(difference.parts)} variables")
        elif len({leaf.sort for leaf in difference.parts}) > 1:
            raise _NotADifference("it relates an integer to a real")
        elif len({factor > 0 for factor in difference.parts.values()}) == 1:
            raise _NotADifference("it adds two variables, where it should subtract them")
        else:
            raise _NotADifference("its two variables have different coefficients")
        self._comparisons[key] = result
        return result

    def _name(self, leaf: Term) -> Term:
        if not isinstance(leaf, Ite):
            return leaf
        if leaf not in self._names:
            self._names[leaf] = Var.fresh(f"ite{len(self._names) + 1}", leaf.sort)
            self._undefined.append(leaf)
        return self._names[leaf]

    def _define(self, choice: Ite) -> Recursion[None]:
        args = [(yield self._formula(choice.condition))]
        for branch in (choice.then, choice.otherwise):
            difference = Sum({choice: 1}, 0).plus(self._sums[branch], -1)
            args.append((yield self._compare(t.Eq, difference, False)))
        self.definitions.append(Ite(*args))


def into_shapes(formulas: list[Term], sorts: Container[Sort] = (INT,)) -> list[Term]:
    """The formulas with every atom in shape, then the definitions of the names given to `ite`s."""
    shaper = _Shaper(sorts)
    return [shaper.shape(formula) for formula in formulas] + shaper.definitions
