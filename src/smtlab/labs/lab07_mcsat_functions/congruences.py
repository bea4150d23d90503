"""Lab 07's judges of lemmas and propagation. They find conflicts by trying all pairs."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from random import Random
from typing import Any

from ...course.checking.judge import Family, Fault, shown, wrong_type
from ...mcsat.atoms import Application, Equation, Table, Watches
from ...mcsat.audit import holds
from ...mcsat.certificates import congruence_flaw
from ...mcsat.mocks import MockCore
from ...mcsat.plugin import Lemma
from ...mcsat.trail import EVALUATED, Trail
from ...terms.sorts import BOOL
from ...terms.terms import Consts, Distinct, Eq, Reals
from ..lab06_mcsat.trails import only_grew
from . import long_cases
from .applications import table_text, watch_fault
from .generators import (
    TrailCase,
    TrailJudge,
    U,
    clashes,
    complete_applications,
    completion_level,
    is_complete,
    item_text,
    random_cases,
    staged,
    table_key,
    table_of,
    watches_of,
)

_LEMMA_MISTAKES = {
    "argument": "For each position at which the arguments are different variables, the clause "
    "needs a way out: that they are not equal. For Booleans that is two literals, one for each.",
    "result": "The clause ends with: the results are equal. For predicates that is two literals.",
    "true": "Every literal must be false now. The arguments are equal, so theirs is "
    "-core.equal(a, b). For a Boolean variable v, the false literal is -v if it is true, and v if "
    "it is false.",
    "extra": "A longer clause is valid too, but rules out less. A position at which both have the "
    "same variable gives no literal, also if it is Boolean.",
    "ValueError": "Where both have the same variable, no literal is needed. And core.equal is not "
    "for Boolean variables, which are ints.",
}


def _restricted_to(
    trail: Trail, literal: int, first: Application, second: Application
) -> list[Application]:
    """The two applications, with only the argument positions that the literal mentions."""
    atom = trail.atom.get(literal)
    own = set(atom.variables) if atom else {abs(literal)}
    pairs = zip(first.args, second.args, strict=True)
    positions = [index for index, pair in enumerate(pairs) if not own.isdisjoint(pair)]
    return [one._replace(args=tuple(one.args[i] for i in positions)) for one in (first, second)]


def _lemma_fault(
    trail: Trail, clause: Any, first: Application, second: Application
) -> Fault | None:
    if not isinstance(clause, list) or not all(type(x) is int and x in trail.value for x in clause):
        return wrong_type(clause, "a list of literals")
    said = f"Your clause is  {trail.clause_text(clause)}"
    for literal in clause:
        atom = trail.atom.get(literal)
        if (holds(atom, trail.value) if atom else trail.value[literal]) is not False:
            return Fault("true", f"{said}, in which {trail.text(literal)} is not false.")
    if flaw := congruence_flaw(trail, clause, first, second):
        return Fault(flaw[0], f"{said}. That is not valid: {flaw[1]}.")
    for literal in clause:
        rest = [other for other in clause if other != literal]
        if not congruence_flaw(trail, rest, *_restricted_to(trail, literal, first, second)):
            return Fault("extra", f"{said}, which does not need {trail.text(literal)}.")
    return None


class CongruenceLemma(TrailJudge):
    mistakes = _LEMMA_MISTAKES

    def arguments_of(self, case: TrailCase) -> tuple[MockCore, Application, Application]:
        core, items = staged(case)
        return core, *clashes(core.trail, items)[0]

    def is_valid(self, case: TrailCase) -> bool:
        core, items = staged(case)
        return bool(clashes(core.trail, items))

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        return [*filter(self.is_valid, random_cases(rng, 420)), *self.long_cases()]

    def long_families(self) -> Iterable[Family[TrailCase]]:
        return [Family(lambda length: long_cases.wide_pair(length, is_clash=True))]

    def details(self, case: TrailCase) -> list[str]:
        _, first, second = self.arguments_of(case)
        return [f"first = {first}", f"second = {second}"]

    def inspect(self, case: TrailCase, result: Any, after: list[Any]) -> Fault | None:
        core, first, second = self.arguments_of(case)
        return only_grew(after[0].trail, core.trail) or _lemma_fault(
            after[0].trail, result, first, second
        )


_EQUATION_MISTAKES = {
    "unassigned": "Assign the literal if the equation holds, and its negation if it does not.",
    "truth": "An Equation with is_equal = False says that the sides differ.",
    "level": "It could have been evaluated as soon as the later of its two sides had a value.",
    "reason": "Use trail.evaluated. No clause forces this literal.",
    "twice": "Leave a literal alone if it is true or false already. None is not False.",
}


def _equation_fault(after: Trail, core: MockCore, equations: Iterable[Equation]) -> Fault | None:
    """The fault, unless these equations are assigned, and every new literal is evaluated right."""
    for literal in after.entries[len(core.trail.entries) :]:
        atom, said = after.atom.get(literal), f"It makes {after.text(literal)} true"
        if not atom or not holds(atom, after.value):
            return Fault("truth", f"{said}, which the values do not.")
        if after.reason[literal] is not EVALUATED:
            return Fault("reason", f"{said}, with the reason {shown(after.reason[literal])}.")
        if after.level[literal] != completion_level(after, atom):
            return Fault(
                "level",
                f"{said} at level {after.level[literal]}, not {completion_level(after, atom)}.",
            )
    for equation in (own for own in equations if after.value[core.find(own)] is None):
        return Fault("unassigned", f"Afterwards {equation} is still unassigned.")
    return None


class EvaluateEquation(TrailJudge):
    mistakes = _EQUATION_MISTAKES

    def arguments_of(self, case: TrailCase) -> tuple[MockCore, Equation]:
        """A case that lists its term twice stands for an equation that is assigned already."""
        core, [equation] = case.new_core(evaluates=False)
        assert isinstance(equation, Equation)
        if len(case.terms) > 1:
            core.literal(equation)
        return core, equation

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        a, b, c = Consts("a b c", U)
        orders = [(a, b), (b, a), (a, c, b), (a, b, c), (c, b, a, *Reals("x"))]
        for repeats, sign, order, gap in product((1, 2), (True, False), orders, (0, 1)):
            term = (Eq if sign else Distinct)(a, b)
            low = rng.choice([0, 0, rng.randint(1, 99)])
            yield TrailCase(
                (term,) * repeats, tuple((leaf, low + gap if leaf is b else low) for leaf in order)
            )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[TrailCase]]:
        return [Family(long_cases.old_equation)]

    def size_of(self, case: TrailCase) -> int:
        return 1

    def smaller(self, case: TrailCase) -> Any:
        return ()

    def details(self, case: TrailCase) -> list[str]:
        lines = [f"{self.arguments_of(case)[1]!r}"]
        if len(case.terms) > 1:
            lines.append("Its literal is assigned already.")
        return lines

    def inspect(self, case: TrailCase, result: Any, after: list[Any]) -> Fault | None:
        core, equation = self.arguments_of(case)
        trail = after[0].trail
        return only_grew(trail, core.trail) or _equation_fault(trail, core, [equation])


def _last_decision(case: TrailCase) -> int:
    """The index of the step that opens the last level."""
    return max((i for i, (term, _) in enumerate(case.steps) if term.sort != BOOL), default=0)


@lru_cache(200)
def _before_propagation(case: TrailCase) -> tuple[MockCore, Watches, Table, int]:
    """The trail has all the steps. The watches and the table know nothing of its last level."""
    earlier, items = staged(case, _last_decision(case))
    core, _ = case.new_core()
    # A literal that no item watches.
    core.trail.imply(-core.boolean("other"), [-core.size])
    watches, table = watches_of(earlier.trail, items), table_of(earlier.trail, items)
    return core, watches, table, core.trail.starts[-1]


class PropagateFunctions(TrailJudge):
    mistakes = {
        **_LEMMA_MISTAKES,
        **_EQUATION_MISTAKES,
        "missed": "Go through every entry from `start` on, and every item that it completes. A "
        "false Boolean variable is on the trail as a negative number, but `watches` has the "
        "positive one.",
        "table": "Every application that has become complete must be entered. A false Boolean "
        "variable is on the trail as a negative number, but `watches` has the positive one.",
        "unassigned": "Call evaluate_equation on each Equation that move_watches returns.",
        "certificate": "The certificate is the pair of the two applications that disagree.",
        "KeyError": "Not every variable is a key of `watches`, and no negative literal is.",
        "stayed": "move_watches finds the complete items, and moves the others on. Call it.",
        "work": "The entries before `start` have been dealt with.",
    }

    def is_valid(self, case: TrailCase) -> bool:
        earlier, items = staged(case, _last_decision(case))
        return not clashes(earlier.trail, items)

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        cases = [s for s in random_cases(rng, 150, equations=True) if s.steps and self.is_valid(s)]
        return [*cases, *self.long_cases(), long_cases.many_levels(150)._replace(most_steps=250)]

    def long_families(self) -> Iterable[Family[TrailCase]]:
        yield Family(long_cases.many_completed)
        yield Family(long_cases.many_new_entries)
        yield Family(lambda length: long_cases.wide_pair(length, is_clash=True))

    def arguments_of(self, case: TrailCase) -> tuple[Any, ...]:
        return _before_propagation(case)

    def details(self, case: TrailCase) -> list[str]:
        core, _, table, start = _before_propagation(case)
        return [
            f"new entries: {core.trail.entries[start:]}, of which the last is in no item",
            f"table = {table_text(core.trail, table)}",
        ]

    def inspect(self, case: TrailCase, result: Any, after: list[Any]) -> Fault | None:
        core, trail = _before_propagation(case)[0], after[0].trail
        _, items = staged(case, _last_decision(case))
        found = clashes(core.trail, items)
        if fault := only_grew(trail, core.trail) or _equation_fault(trail, core, ()):
            return fault
        if result is not None:
            if not isinstance(result, Lemma):
                return wrong_type(result, "a Lemma or None")
            pair = (
                tuple(result.certificate) if isinstance(result.certificate, (list, tuple)) else ()
            )
            if pair not in found and pair[::-1] not in found:
                text = (
                    f"Your certificate is {shown(result.certificate)}, and not two that disagree."
                )
                return Fault("certificate", text)
            return _lemma_fault(trail, result.clause, *pair)
        for pair in found:
            names = " and ".join(item_text(trail, application) for application in pair)
            return Fault("missed", f"You returned None, but {names} differ at equal arguments.")
        for application in complete_applications(trail, items):
            if table_key(trail, application) not in after[2]:
                return Fault(
                    "table", f"Afterwards the table lacks {item_text(trail, application)}."
                )
        equations = [i for i in items if isinstance(i, Equation) and is_complete(trail, i)]
        return _equation_fault(trail, core, equations) or watch_fault(trail, items, after[1])
