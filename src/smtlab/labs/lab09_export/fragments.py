"""Lab 09's judges of classification. Each term is written to be in a known fragment."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, Family, Fault, shown, thinned, wrong_type
from ...smtlib import logics
from ...smtlib.printing import printer
from ...terms import terms as t
from ...terms.sorts import INT, REAL
from ...terms.terms import Add, Function, Mul, Neg, Num, Quotient, Sub, Term, ToReal, Var
from ...terms.walk import variables
from ...views.logics import lattice
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge, returned
from . import logic_tables
from .logic_tables import LogicChoice

_LOGIC = "Try it with: smtlab logic --why FILE"
_MOST_DRAWN = 12
_F, _G = Function("f", (INT,), INT), Function("g", (REAL,), REAL)


class PlantedTerm(NamedTuple):
    """A term, its right classification, and the key of the advice for getting it wrong."""

    term: Term
    answer: str
    why: str


def _names(rng: Random) -> tuple[Var, ...]:
    integers, real = rng.sample("xyzijk", 3), rng.sample("rsuv", 2)
    return *(Var(name, INT) for name in integers), *(Var(name, REAL) for name in real)


def _real(value: int | Fraction) -> Num:
    return Num(value, REAL)


def _exhibit(term: Term, formula: Term) -> Exhibit:
    sorts = ", ".join(f"{var}: {var.sort}" for var in variables(term))
    script = printer.script([formula], logic="ALL")
    return Exhibit([term.smtlib(), *filter(None, [sorts])], [], remark=_LOGIC, script=script)


class Linearity(ObservedJudge[PlantedTerm]):
    size_unit = "term"
    mistakes = {
        "symbol": "A coefficient times a variable is strict, in either order. is_coefficient knows "
        "all the forms of a coefficient.",
        "to_real": "A variable under to_real counts as a variable. Nothing else under it does.",
        "foreign": "A coefficient times a term that is neither Var nor ARITHMETIC is large.",
        "arithmetic": "A coefficient times an ARITHMETIC term is in no linear fragment, though "
        "it could be multiplied out. A second coefficient is ARITHMETIC too.",
        "unknowns": "One of the two factors must be a coefficient.",
        "many": "A linear product has exactly two factors.",
        "division": "div, mod, abs and / are in no linear fragment, unless the whole term is a "
        "coefficient.",
        "coefficient": "A Quotient may be a coefficient itself, and then it is strict.",
    }

    def inputs(self, rng: Random) -> Iterable[PlantedTerm]:
        for _ in range(3):
            (x, y, _z, r, s), n = _names(rng), rng.randint(2, 99)
            third = Quotient(_real(rng.choice([1, -1])), _real(3 * n))
            top_level_terms = [(x, "strict", "symbol"), (_F(x), "large", "foreign")]
            top_level_terms += [
                (own, "large", "foreign") for own in (t.Ite(x < y, x, y), _F(Mul(x, y)))
            ]
            others: list[Term] = [Add(x, y), Neg(x), Mul(n, x), Num(3), t.Abs(x), t.ToInt(r)]
            rows: list[tuple[Term, Term, str, str]] = [
                (Num(c), *row)
                for c in (n, -n, 0)
                for row in [*top_level_terms, *((own, "nonlinear", "arithmetic") for own in others)]
            ]
            for c in (_real(n), _real(Fraction(1, 4)), third):
                rows += [(c, r, "strict", "symbol"), (c, _G(r), "large", "foreign")]
                rows += [(c, ToReal(x), "strict", "to_real"), (c, r - s, "nonlinear", "arithmetic")]
                rows += [(c, ToReal(own), "nonlinear", "to_real") for own in (x + y, _F(x))]
            for a, b in ((x, y), (x, x), (x, _F(y)), (Add(n, 1), x), (Quotient(s, _real(n)), r)):
                rows.append((a, b, "nonlinear", "unknowns"))
            for one, other, *answer in rows:
                yield from (PlantedTerm(Mul(*two), *answer) for two in ((one, other), (other, one)))
            for many in ((n, x, y), (x, n, y), (n, 3, x), (n, x, 3)):
                yield PlantedTerm(Mul(*many), "nonlinear", "many")
            divided = (t.Div(x, n), t.Mod(x, n), t.Div(n, x), t.Div(n, 2), t.Abs(x))
            quotients = (Quotient(r, _real(n)), Quotient(_real(n), r), Quotient(_real(n), _real(0)))
            yield from (PlantedTerm(own, "nonlinear", "division") for own in (*divided, *quotients))
            yield PlantedTerm(third, "strict", "coefficient")

    def arguments_of(self, case: PlantedTerm) -> tuple[Any, ...]:
        return (case.term,)

    def inspect(self, case: PlantedTerm, result: Any, after: list[Any]) -> Fault | None:
        if result not in ("strict", "large", "nonlinear"):
            return wrong_type(result, '"strict", "large" or "nonlinear"')
        text = f"You returned {result!r}, but it is {case.answer}."
        return None if result == case.answer else Fault(case.why, text)

    def exhibit_of(self, case: PlantedTerm, value: Any) -> Exhibit:
        return _exhibit(case.term, case.term <= Num(1, case.term.sort))


_X, _Y, _R, _S = Var("x", INT), Var("y", INT), Var("r", REAL), Var("s", REAL)


def _repeated_sums(left: list[Var], right_count: int, answer: str) -> PlantedTerm:
    difference = Sub(Add(_R, *left), Add([_S] * (right_count + 1)))
    return PlantedTerm(t.Le(difference, _real(1)), answer, "copies")


def _equal_sums(length: int) -> PlantedTerm:
    return _repeated_sums([_R] * length, length, "RDL")


def _unequal_sums(length: int) -> PlantedTerm:
    return _repeated_sums([_R] * length, length + 1, "")


def _mixed_sum(length: int) -> PlantedTerm:
    return _repeated_sums([*[_R] * length, _S, *[_R] * length], 2 * length + 1, "")


def _nested_offset(innermost: Term, answer: str, depth: int) -> PlantedTerm:
    term = innermost
    for level in range(depth):
        term = Sub(term, 2) if level % 2 else Add(term, 1)
    return PlantedTerm(t.Le(term, _Y), answer, "offset")


def _wide_offset(is_last: bool, length: int) -> PlantedTerm:
    ones: list[Term] = [Num(1)] * length
    return PlantedTerm(t.Le(Add(decisive_at(is_last, Neg(_X), ones)), _Y), "", "beyond")


class DifferenceFragments(ObservedJudge[PlantedTerm]):
    size_unit = "atom"
    mistakes = {
        "variables": "Two variables are in IDL or in RDL, by their sort. Two integer variables are "
        "offset terms as well, but UFIDL has no reals.",
        "difference": "(- x y) against any number, a negative one too, is in IDL or RDL, by its "
        "sort. It is never in UFIDL, since two of its arguments are no numerals.",
        "order": "The difference must stand on the left, and the number on the right.",
        "bound": "IDL and RDL have no bound on a single variable. UFIDL has, over the integers.",
        "foreign": "IDL and RDL have only variables. To UFIDL, any term that is not ARITHMETIC is "
        "an offset term, whatever is inside it.",
        "offset": "A sum or difference is an offset term if at most one argument is no numeral, "
        "and that one is an offset term itself.",
        "negative": "A numeral is a Num that is not negative, so 0 is one. (+ x (- 1)) has two "
        "arguments that are none.",
        "beyond": "Only +, - with two arguments, numbers and terms that are not ARITHMETIC make "
        "offset terms. And both sides must be such.",
        "copies": "Only RDL has repeated sums. Each side repeats one variable, and both equally "
        "often.",
        "coefficient": "In RDL the number may be any coefficient: is_coefficient.",
    }

    def _rows(self, rng: Random) -> Iterator[tuple[Term, Term, str, str]]:
        (x, y, z, r, s), n = _names(rng), Num(rng.randint(1, 99))
        minus, zero, half = Num(-n.value), Num(0), _real(Fraction(n.value, 2))
        yield from ((x, y, "IDL UFIDL", "variables"), (r, s, "RDL", "variables"))
        yield from ((Sub(x, y), c, "IDL", "difference") for c in (n, minus, zero))
        yield from ((Sub(r, s), half, "RDL", "difference"), (Sub(x, x), n, "IDL", "difference"))
        yield from ((n, Sub(x, y), "", "order"), (half, Sub(r, s), "", "order"))
        yield from ((Sub(x, y), z, "", "order"), (Sub(r, s), r, "", "order"))
        yield from ((x, n, "UFIDL", "bound"), (minus, x, "UFIDL", "bound"), (r, half, "", "bound"))
        yield from ((_F(x), y, "UFIDL", "foreign"), (_F(x + y), n, "UFIDL", "foreign"))
        yield from ((t.Ite(x < y, x, y), z, "UFIDL", "foreign"), (_G(r), s, "", "foreign"))
        yield from ((Sub(_F(x), y), n, "", "foreign"), (Sub(_G(r), _G(s)), half, "", "foreign"))
        offsets = (Add(x, n), Add(n, _F(x)), Sub(x, n), Sub(n, x), Add(n, x, n), Add(n, n))
        for own in (*offsets, Sub(Add(x, n), n)):
            yield from ((own, y, "UFIDL", "offset"), (n, own, "UFIDL", "offset"))
        for own in (Add(x, y), Add(x, n, x), Add(Add(x, y), n), Add(x, Add(n, n))):
            yield from ((own, n, "", "offset"), (z, own, "", "offset"))
        yield Add(x, Num(-1)), y, "", "negative"
        yield from ((Add(x, minus), y, "", "negative"), (Add(x, zero), y, "UFIDL", "negative"))
        for other in (Neg(x), Mul(n, x), Add(Mul(n, x), n), t.Mod(x, n)):
            yield from ((other, y, "", "beyond"), (y, other, "", "beyond"))
        yield Add(r, half), s, "", "bound"
        for a, b in ((2, 2), (3, 3), (2, 3), (2, 1), (1, 3)):
            left, right = (Add([var] * k) if k > 1 else var for var, k in ((r, a), (s, b)))
            yield Sub(left, right), half, "RDL" if a == b else "", "copies"
        for two in ((Add(r, s), Add(s, s)), (Add(r, r), Add(s, r)), (r + half, s + half)):
            yield Sub(*two), half, "", "copies"
        for at in range(3):
            mixed, plain = Add([s if i == at else r for i in range(3)]), Add(s, s, s)
            yield from ((Sub(*two), half, "", "copies") for two in ((mixed, plain), (plain, mixed)))
        yield Sub(Add(_G(r), _G(r)), Add(s, s)), half, "", "copies"
        yield Sub(Add(x, x), Add(y, y)), n, "", "copies"
        yield Sub(r, s), Quotient(_real(minus.value), _real(7)), "RDL", "coefficient"
        yield Sub(r, s), Quotient(r, _real(7)), "", "coefficient"

    def inputs(self, rng: Random) -> Iterable[PlantedTerm]:
        for _ in range(3):
            for left, right, answer, why in self._rows(rng):
                compare = rng.choice([t.Le, t.Lt, t.Ge, t.Gt, t.Eq, t.Distinct])
                yield PlantedTerm(compare(left, right), answer, why)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[PlantedTerm]]:
        return [
            Family(_equal_sums, "(<= (- (+ r r …) (+ s s …)) 1.0), with {n} additions in each sum"),
            Family(
                _unequal_sums,
                "(<= (- (+ r r …) (+ s s …)) 1.0), with {n} additions of r, one more of s",
            ),
            Family(
                _mixed_sum,
                "(<= (- (+ r r … s … r) (+ s s …)) 1.0), with sums of one length, and {n} r's "
                "after that s",
            ),
            Family(
                partial(_nested_offset, _X, "UFIDL"), "(<= (… (- (+ x 1) 2) …) y), nested {n} deep"
            ),
            Family(
                partial(_nested_offset, Neg(_X), ""),
                "(<= (… (- (+ (- x) 1) 2) …) y), nested {n} deep",
            ),
            *at_each_end(
                _wide_offset, "(<= (+ …) y), where the sum has {n} times 1, and (- x) comes {place}"
            ),
        ]

    def arguments_of(self, case: PlantedTerm) -> tuple[Any, ...]:
        return (case.term,)

    def inspect(self, case: PlantedTerm, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, frozenset) or not result <= {"IDL", "RDL", "UFIDL"}:
            return wrong_type(result, 'a set of "IDL", "RDL" and "UFIDL"')
        if not (wrong := result ^ set(case.answer.split())):
            return None
        said = f"{{{str(sorted(result))[1:-1]}}}" if result else "set()"
        verb = "does not admit" if min(wrong) in result else "admits"
        return Fault(case.why, f"You returned {said}, but {min(wrong)} {verb} it.")

    def exhibit_of(self, case: PlantedTerm, value: Any) -> Exhibit:
        return _exhibit(case.term, case.term)


class MinimalLogics(ObservedJudge[LogicChoice]):
    size_unit, size_subject = "logic", "a choice among "
    mistakes = {
        "unable": "A logic will do if it admits all that is needed: needs <= its features.",
        "above": "A logic will do if needs <= its features, which includes ==. Compare each such "
        "logic with all the others, not only with earlier ones.",
        "lost": "There may be several, with different numbers of features. Only a logic that "
        "admits all the needs, and strictly less than this one, is below it: < on sets.",
    }

    def inputs(self, rng: Random) -> Iterable[LogicChoice]:
        for choice in logic_tables.STANDARD_CHOICES:
            yield choice
            yield choice.among(rng.sample(list(choice.table), len(choice.table)))
        yield from (
            logic_tables.random_choice(rng, turn > 60 and turn % 3 == 0) for turn in range(130)
        )
        yield from logic_tables.CORNER_CASES
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[LogicChoice]]:
        return logic_tables.LONG_INPUTS

    def arguments_of(self, case: LogicChoice) -> tuple[Any, ...]:
        return set(case.needs), case.table

    def size_of(self, case: LogicChoice) -> int:
        return len(case.table)

    def smaller(self, case: LogicChoice) -> Iterator[LogicChoice]:
        table = case.table
        for gone in case.minimal:
            if rest := [name for name in table if not table[gone].issubset(table[name])]:
                yield case.among(rest)
        for rest in thinned([name for name in table if name not in case.minimal]):
            if rest or case.minimal:
                yield case.among(name for name in table if name in (*rest, *case.minimal))

    def inspect(self, case: LogicChoice, result: Any, after: list[Any]) -> Fault | None:
        table = case.table
        if not isinstance(result, list) or not all(type(n) is str and n in table for n in result):
            return wrong_type(result, "a list of the names in `logics`")
        said = f"You returned {shown(result)}"
        if after[1] != table:
            return Fault("changes", "It changes `logics`.")
        if len(set(result)) < len(result):
            return Fault("twice", f"{said}, which has a name twice.")
        extra = [name for name in result if name not in case.minimal]
        for name in extra:
            if lacking := case.needs - table[name]:
                return Fault("unable", f"{said}, but {name} does not admit {min(lacking)}.")
        for name in extra:
            lower = next(own for own in case.minimal if table[own].issubset(table[name]))
            return Fault("above", f"{said}, but {lower} will do too, and is below {name}.")
        for name in (name for name in case.minimal if name not in result):
            return Fault("lost", f"{said}, but {name} will do, and none that does is below it.")
        return None

    def exhibit_of(self, case: LogicChoice, value: Any) -> Exhibit:
        table, result = case.table, returned(value)
        lines = [f"needs: {', '.join(sorted(case.needs)) or 'nothing'}"]
        lines += [f"{name} admits: {', '.join(sorted(own))}" for name, own in table.items()]
        rows = [
            row
            for name, row in logic_tables.ASSERTION_NEEDING.items()
            if name in (logics.INTEGERS, *case.needs)
        ]
        commands = [*(row[0] for row in rows if row[0]), *(f"(assert {row[1]})" for row in rows)]
        marked = [name for name in table if isinstance(result, list) and name in result]
        is_drawn = 0 < len(table) <= _MOST_DRAWN
        picture = lattice(table, case.needs, marked, "Outlined: yours.") if is_drawn else None
        remark = f"This script has those needs. The choice was among {', '.join(table)}."
        script = "\n".join(["(set-logic ALL)", *commands, "(check-sat)", ""])
        return Exhibit(lines, [], None, picture, remark=remark, script=script)
