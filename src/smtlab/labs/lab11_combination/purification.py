"""Lab 11's judge of purification. The result must be pure, and unfold to what was given."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import LONG, Exhibit, Family, Fault, thinned, wrong_type
from ...preprocess.purification import Names, owner
from ...terms.sorts import BOOL, REAL, Sort
from ...terms.terms import Add, Eq, Function, Ite, Not, Num, Or, Reals, Term, Var
from ...terms.walk import substitute, subterms
from ..shared.observed import ObservedJudge
from ..shared.replies import is_list_of

X, Y = Reals("x y")
F, G = Function("f", (REAL,), REAL), Function("g", (REAL, REAL), REAL)
_GOOD, _PICK = Function("good", (REAL,), BOOL), Function("pick", (BOOL,), REAL)
_KEY = Function("key", (REAL,), Sort("U"))


class MixedFormulas(NamedTuple):
    """`is_printable` is false if the formulas' text would be far too long for a message."""

    formulas: tuple[Term, ...]
    is_printable: bool = True


def _random_real_term(rng: Random, depth: int, is_plain: bool) -> Term:
    if not depth:
        return rng.choice([X, X, Y, Num(rng.randint(0, 2), REAL)])
    inner, other = (
        _random_real_term(rng, depth - 1, is_plain),
        _random_real_term(rng, rng.randrange(depth), is_plain),
    )
    forms = [F(inner), F(inner), G(other, inner), inner + other, 2 * inner]
    if not is_plain:
        forms += [Ite(_GOOD(other), inner, X), _PICK(inner < Y)]
    return rng.choice(forms)


def _random_formula(rng: Random, depth: int, is_plain: bool) -> Term:
    left, right = (
        _random_real_term(rng, depth, is_plain),
        _random_real_term(rng, rng.randint(0, 1), is_plain),
    )
    rare = [_GOOD(left), Or(Not(_GOOD(right)), left > 0), Eq(_KEY(left), _KEY(right))]
    return rng.choice([left <= right, Eq(right, left), *([] if is_plain else rare)])


def _long_formulas(formulas: list[Term], length: int) -> MixedFormulas:
    return MixedFormulas(tuple(formulas), is_printable=length < 5)


def _applications(length: int) -> list[Term]:
    return [F(Var(f"x{n}", REAL)) for n in range(1, length + 1)]


def _many_formulas(length: int) -> MixedFormulas:
    return _long_formulas([call <= Y for call in _applications(length)], length)


def _long_sum(length: int) -> MixedFormulas:
    return _long_formulas([Add(*_applications(length), X) <= Y], length)


def _nested(sum_every: int, depth: int) -> MixedFormulas:
    term: Term = X
    for level in range(depth):
        term = F(term) if level % sum_every else term + 1
    return _long_formulas([term <= Y], depth)


def _doubling(depth: int) -> MixedFormulas:
    term: Term = X
    for _ in range(depth):
        term = G(term, term) + 1
    return _long_formulas([term <= Y], depth)


def _alien_arguments(roots: list[Term], named: dict[Term, Term]) -> Iterator[tuple[Term, Term]]:
    """Each subterm with each argument of another theory. A name counts as the term it names."""
    for term in filter(owner, subterms(roots)):
        for arg in term.args:
            if arg.sort != BOOL and owner(named.get(arg, arg)) not in (None, owner(term)):
                yield term, arg


class Purify(ObservedJudge[MixedFormulas]):
    size_unit = "formula"
    mistakes = {
        "mixed": "Look at every argument of every term, also inside a connective or an ite, and "
        "inside what you name. A numeral is arithmetic's. Ask for the owner of the argument as it "
        "was given, since a name has none.",
        "inner": "What you name must be pure too. Give names.of the term with its own aliens "
        "replaced, and not the term as it was given.",
        "type": "The definitions stay in `names`. Return just the formulas, in their order.",
        "meaning": "Rebuild each term from its new arguments, in their order, with "
        "term.with_args(args). Get each new variable from the `names` that you are given.",
        "needless": "Name an argument only if both owners are not None, they differ, and its sort "
        "is not BOOL.",
        "RecursionError": "subterms(formulas) gives each term once, after its arguments. Keep the "
        "results in a dict, and no recursion is needed.",
        "time": "A term may occur in very many places. Deal with each only once.",
    }

    def inputs(self, rng: Random) -> Iterable[MixedFormulas]:
        # No alien subterm is nested here, so a missed one is not mistaken for an impure definition.
        for formula in (F(X) <= Y, _GOOD(X + 1), _GOOD(Num(0, REAL))):
            yield MixedFormulas((formula,))
        for is_plain, count in ((True, 24), (False, 36)):
            for index in range(count):
                depths = [1 + index * 3 // count] * (1 + index % 3)
                yield MixedFormulas(
                    tuple(_random_formula(rng, depth, is_plain) for depth in depths)
                )
        yield MixedFormulas((Eq(_KEY(X), _KEY(Y)), _GOOD(Ite(_GOOD(X), X, Y)), _PICK(X < Y) <= Y))
        yield MixedFormulas((F(F(X)) <= F(X), F(X + 1) <= X + 1, F(X + 1) <= X + 1))
        yield MixedFormulas(())
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[MixedFormulas]]:
        return [
            Family(_many_formulas, "f(x1) ≤ y, f(x2) ≤ y, …, f(x{n}) ≤ y"),
            Family(_long_sum, "f(x1) + f(x2) + … + f(x{n}) + x ≤ y"),
            Family(partial(_nested, 2), "… f(f(x + 1) + 1) … ≤ y, nested {n} deep", 2 * LONG),
            Family(partial(_nested, 40), "f(f(f(…))) ≤ y, nested 1,200 deep", 1200, shortest=1200),
            # This one is not shrunk: with fewer levels, exponential code would fail only narrowly.
            Family(
                _doubling, "t50 ≤ y, where each t is g(t, t) + 1 of the t before", 50, shortest=50
            ),
        ]

    def arguments_of(self, case: MixedFormulas) -> tuple[Any, ...]:
        return list(case.formulas), Names()

    def size_of(self, case: MixedFormulas) -> int:
        return len(case.formulas)

    def smaller(self, case: MixedFormulas) -> Iterator[MixedFormulas]:
        yield from (MixedFormulas(tuple(rest)) for rest in thinned(case.formulas))
        for term in reversed(list(subterms(case.formulas))):
            simpler = [
                *(a for a in term.args if a.sort == term.sort),
                *([X] if term.sort == REAL else []),
            ]
            for other in simpler if term.args else ():
                yield MixedFormulas(tuple(substitute(f, {term: other}) for f in case.formulas))

    def inspect(self, case: MixedFormulas, result: Any, after: list[Any]) -> Fault | None:
        if not is_list_of(Term, result) or len(result) != len(case.formulas):
            wanted = "a list with one formula for each that was given"
            if not case.is_printable:
                return Fault("type", f"What you returned is not {wanted}.")
            return wrong_type(result, wanted)
        named: dict[Term, Term] = after[1].terms
        if not all(isinstance(one, Term) for entry in named.items() for one in entry):
            return Fault("form", "names.terms holds more than terms. Add to it only by names.of.")
        said = f"You returned {result}, with the names {after[1]}. " if case.is_printable else ""
        meaning: dict[Term, Term] = {}
        for name, term in named.items():
            meaning[name] = substitute(term, meaning)
        if tuple(substitute(one, meaning) for one in result) != case.formulas:
            return Fault("meaning", f"{said}With the names put back, that is not what was given.")
        needed = set()
        for kind, roots in (("mixed", result), ("inner", list(named.values()))):
            for term, arg in _alien_arguments(roots, named):
                if arg not in named:
                    where = f"In {term}, {arg}" if said else "Some argument"
                    return Fault(kind, f"{said}{where} is alien.")
                needed.add(arg)
        for name in named:
            if name not in needed:
                return Fault("needless", f"{said}Nothing is alien where {name} stands.")
        return None

    def exhibit_of(self, case: MixedFormulas, value: Any) -> Exhibit:
        lines = [*map(str, case.formulas)] if case.is_printable else []
        return Exhibit(lines, case.formulas)
