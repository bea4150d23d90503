"""Cuts a script down while it shows its fault, by delta debugging (Zeller and Hildebrandt, 2002).

A theory of one's own may know only some shapes of atoms. Any other would give it a fault that is
none. So for such a theory, the arithmetic within an atom keeps its shape.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from ..terms.sorts import BOOL
from ..terms.terms import And, Distinct, Ite, Not, Num, Or, Term, Var
from ..terms.walk import atoms, conjuncts, is_connective, subterms, variables
from .examining import Fault
from .generating import HUGE
from .shapes import is_call, is_coefficient_of, is_variable
from .steps import Step, asserting, balanced, formulas_of, in_force

# With more variables, trying to merge each two takes too long.
_MOST_MERGED = 12


class OutOfPatience(Exception):
    """The time for shrinking is up."""


class Shrinker:
    """`steps` and `fault` are the smallest so far. `examine` gives a script's fault, if any."""

    def __init__(
        self,
        steps: list[Step],
        fault: Fault,
        examine: Callable[[list[Step], Fault], Fault | None],
        keeps_shapes: bool,
    ) -> None:
        self.steps, self.fault = steps[: fault.step + 1], fault
        self._examine, self._keeps_shapes = examine, keeps_shapes
        self._tried: set[tuple[Step, ...]] = {tuple(self.steps)}
        self._deadline = 0.0

    def run(self, seconds: float) -> None:
        """Until no single change keeps the fault, or the time is up."""
        self._deadline = time.monotonic() + seconds
        passes = (
            *(self._restate, self._drop_steps, self._drop_huge_offsets),
            *(self._simplify_formulas, self._simplify_terms),
        )
        try:
            before = None
            while self.steps != before:
                before = self.steps
                for shrink in passes:
                    shrink()
        except OutOfPatience:
            pass

    def _accepts(self, steps: Sequence[Step]) -> bool:
        """If this script shows the same fault, it takes the place of the present one."""
        candidate = balanced(steps)
        if tuple(candidate) in self._tried:
            return False
        if time.monotonic() > self._deadline:
            raise OutOfPatience
        self._tried.add(tuple(candidate))
        found = self._examine(candidate, self.fault)
        if found is None or (found.kind, found.detail) != (self.fault.kind, self.fault.detail):
            return False
        self.steps, self.fault = candidate[: found.step + 1], found
        return True

    def _restate(self) -> None:
        """Try just the formulas at fault, then one plain check of the conjuncts in force."""
        present = formulas_of(self.steps)
        blamed = list(self.fault.formulas)
        are_known = set(atoms(*blamed)) <= set(atoms(*present))
        if not self._keeps_shapes:
            are_known = set(variables(*blamed)) <= set(variables(*present))
        if 0 < len(blamed) < len(conjuncts(*present)) and are_known:
            self._accepts(asserting(blamed))
        asked = formulas_of([*in_force(self.steps), self.steps[-1]])
        if not self._accepts(asserting(conjuncts(*asked))):
            self._accepts([step._replace(name=None) for step in self.steps])

    def _drop_steps(self) -> None:
        length = len(self.steps) // 2
        while length:
            start = 0
            while start < len(self.steps) - 1:
                end = min(start + length, len(self.steps) - 1)
                if not self._accepts(self.steps[:start] + self.steps[end:]):
                    start += length
            length //= 2
        # A scope goes only if both its ends do.
        opened = []
        for position, step in enumerate(self.steps):
            if step.command == "push":
                opened.append(position)
            elif step.command == "pop":
                ends = opened.pop(), position
                if self._accepts([one for at, one in enumerate(self.steps) if at not in ends]):
                    return

    def _drop_huge_offsets(self) -> None:
        """The generator's huge numbers may cancel only if all of them go at once."""
        half = HUGE // 2
        numbers = (term for term in subterms(formulas_of(self.steps)) if type(term) is Num)
        small: dict[Term, Term] = {
            n: Num(n.value - (n.value + half // 2) // half * half, n.sort) for n in numbers
        }
        self._accepts(_replaced(self.steps, small))

    def _simplify_formulas(self) -> None:
        position = 0
        while position < len(self.steps):
            before, step, after = (
                self.steps[:position],
                self.steps[position],
                self.steps[position + 1 :],
            )
            if not any(self._accepts([*before, new, *after]) for new in _simpler_steps(step)):
                position += 1

    def _simplify_terms(self) -> None:
        """Each change is made throughout the script, so that equal terms stay equal."""
        formulas = formulas_of(self.steps)
        present = set(terms := list(subterms(formulas)))
        for term in reversed(terms):
            if term in present and any(
                self._accepts(_replaced(self.steps, {term: new})) for new in self._simpler(term)
            ):
                present = set(subterms(formulas_of(self.steps)))
        unknowns = list(filter(is_variable, variables(*formulas_of(self.steps))))
        for x, y in combinations(unknowns, 2) if len(unknowns) <= _MOST_MERGED else ():
            together = any({x, y} <= {*variables(a)} for a in atoms(*formulas_of(self.steps)))
            if x.sort == y.sort and not together:
                self._accepts(_replaced(self.steps, {y: x}))

    def _simpler(self, term: Term) -> Iterator[Term]:
        if is_connective(term):
            yield from term.args
        elif type(term) is Ite:
            yield from term.args[1:]
        elif is_call(term) and term.sort != BOOL and term.args:
            yield from (arg for arg in term.args if arg.sort == term.sort and not self._is_sum(arg))
            yield self._new_variable(term)
        elif term.args and not self._keeps_shapes:
            yield from (arg for arg in term.args if arg.sort == term.sort)
            for at in range(len(term.args)) if len(term.args) > 2 else ():
                yield term.with_args(term.args[:at] + term.args[at + 1 :])
        elif type(term) is Distinct and len(term.args) > 2:
            yield from (term.with_args(pair) for pair in combinations(term.args[:6], 2))
        for at, arg in enumerate(term.args):
            if type(arg) is Num and not (self._keeps_shapes and is_coefficient_of(term, at)):
                for number in _nearer_zero(arg):
                    yield term.with_args([*term.args[:at], number, *term.args[at + 1 :]])

    def _is_sum(self, term: Term) -> bool:
        """Would it bring arithmetic, or a numeral, to a place that has none in the samples?"""
        return self._keeps_shapes and not (is_variable(term) or is_call(term))

    def _new_variable(self, term: Term) -> Var:
        taken = {x.name for x in variables(*formulas_of(self.steps))}
        names = (f"t{n}" for n in range(len(taken) + 1))
        return Var(next(name for name in names if name not in taken), term.sort)


def _simpler_steps(step: Step) -> Iterator[Step]:
    if step.command == "check":
        for at in range(len(step.formulas)):
            yield step._replace(formulas=step.formulas[:at] + step.formulas[at + 1 :])
    elif step.command == "assert":
        yield from (step._replace(formulas=(new,)) for new in _simpler_formulas(step.formulas[0]))


def _simpler_formulas(formula: Term) -> Iterator[Term]:
    """Its parts and their negations, and then the formula without some of its parts."""
    inner = formula.args[0] if type(formula) is Not else formula
    if not is_connective(inner):
        return
    parts = inner.args
    if len(parts) > 4 and type(inner) in (And, Or):
        halves = parts[: len(parts) // 2], parts[len(parts) // 2 :]
        yield from (_like(formula, inner.with_args(half)) for half in halves)
    yield from parts
    yield from (part.args[0] if type(part) is Not else Not(part) for part in parts)
    for at in range(len(parts)) if len(parts) > 2 and type(inner) in (And, Or) else ():
        yield _like(formula, inner.with_args(parts[:at] + parts[at + 1 :]))


def _like(formula: Term, inner: Term) -> Term:
    return Not(inner) if type(formula) is Not else inner


def _nearer_zero(number: Num) -> list[Term]:
    size, sign = abs(int(number.value)), -1 if number.value < 0 else 1
    sizes = dict.fromkeys([0, 1, size >> 32, size // 2, size if size > 20 else size - 1])
    return [Num(sign * n, number.sort) for n in sizes if 0 <= n < sign * number.value]


def _replaced(steps: Sequence[Step], replacements: dict[Term, Term]) -> list[Step]:
    done = dict(replacements)
    for term in subterms(formulas_of(steps), known=done):
        args = tuple(done[arg] for arg in term.args)
        done[term] = term if args == term.args else term.with_args(args)
    return [step._replace(formulas=tuple(map(done.__getitem__, step.formulas))) for step in steps]
