"""The plugin for linear real arithmetic that lab 06's exercises add up to. This file is given.

A constraint is *unit* if just one of its variables has no value. Each constraint watches two
variables, and one of those keeps a value only while all the unwatched ones have theirs.
"""

from collections.abc import Iterator, Set
from typing import Any

from smtlab import Constraint, Farkas, Feasible, Lemma, Literal, Plugin, Variable
from smtlab.arith.linear import Rational
from smtlab.base.errors import unusable
from smtlab.mcsat.core import Core
from smtlab.terms.sorts import REAL

from .explanations import explain_disequality, fourier_motzkin
from .neighbours import contradictions
from .values import blame_empty, evaluate_literal, narrow_feasible, pick_value


class RealPlugin(Plugin):
    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self.feasible: dict[str, Feasible] = {}
        # The sets that were replaced, each with its level and its variable.
        self.history: list[tuple[int, str, Feasible]] = []
        # A watch is `[variable, variable, the others …, atom]`, listed under its first two.
        self.watchers: dict[Variable, list[list[Any]]] = {}
        self.watch: dict[Literal, list[Any]] = {}

    def on_variable(self, variable: Variable) -> None:
        trail = self.trail
        if isinstance(variable, str) and trail.sort[variable] == REAL:
            self.feasible[variable], self.watchers[variable] = Feasible(), []
        elif isinstance(variable, int) and isinstance(atom := trail.atom.get(variable), Constraint):
            value, level = trail.value, trail.level
            names = sorted(atom[0], key=lambda x: -1e99 if value[x] is None else -level[x])
            watch = [*names, variable] if len(names) > 1 else [*names, *names, variable]
            self.watch[variable] = self.watch[-variable] = watch
            for name in names[:2]:
                self.watchers[name].append(watch)

    def on_evaluable(self, variable: Literal) -> None:
        if variable in self.watch:
            level = max(map(self.trail.level.__getitem__, self.watch[variable][:-1]))
            holds = evaluate_literal(self.trail, variable)
            self.trail.evaluated(variable if holds else -variable, level)

    def on_backtrack(self, level: int) -> None:
        history, feasible = self.history, self.feasible
        while history and history[-1][0] > level:
            _, variable, feasible[variable] = history.pop()

    def on_forget(self, variables: Set[Literal]) -> None:
        for watches in self.watchers.values():
            watches[:] = [watch for watch in watches if watch[-1] not in variables]
        self.watch = {lit: own for lit, own in self.watch.items() if own[-1] not in variables}

    def lemmas(self) -> Iterator[Lemma]:
        atom = self.trail.atom
        for low, high in contradictions({literal: atom[literal] for literal in self.watch}):
            variable = min(atom[low].coefficients)
            yield Lemma([-low, -high], [fourier_motzkin(variable, atom[low], atom[high])])

    def propagate(self, start: int) -> Lemma | None:
        value, watches = self.trail.value, self.watch
        for entry in self.trail.entries[start:]:
            lemma = None
            if entry in watches:
                first, second = watches[entry][:2]
                if value[first] is None:
                    if value[second] is not None or first == second:
                        lemma = self.narrow(first, entry)
                elif value[second] is None:
                    lemma = self.narrow(second, entry)
            elif entry in self.watchers:
                lemma = self.assigned(entry)
            if lemma:
                return lemma
        return None

    def assigned(self, variable: str) -> Lemma | None:
        """Move the watches off a variable. Those that cannot move are unit, or can be evaluated."""
        trail, value, watchers = self.trail, self.trail.value, self.watchers
        unvisited = iter(watchers[variable])
        staying = watchers[variable] = []
        complete = []
        for watch in unvisited:
            other = watch[0]
            if other == variable:
                other = watch[0] = watch[1]
                watch[1] = variable
            atom = watch[-1]
            if value[other] is not None:
                staying.append(watch)
                if value[atom] is None:
                    complete.append(atom)
                continue
            for index in range(2, len(watch) - 1):
                if value[name := watch[index]] is None:
                    watch[1], watch[index] = name, variable
                    watchers[name].append(watch)
                    break
            else:
                staying.append(watch)
                if value[atom] is not None and (
                    lemma := self.narrow(other, atom if value[atom] else -atom)
                ):
                    staying += unvisited
                    return lemma
        level = trail.depth
        for atom in complete:
            trail.evaluated(atom if evaluate_literal(trail, atom) else -atom, level)
        return None

    def narrow(self, variable: str, literal: Literal) -> Lemma | None:
        before = self.feasible[variable]
        after = narrow_feasible(self.trail, before, variable, literal)
        if after is before:
            return None
        if not isinstance(after, Feasible):
            raise unusable("narrow_feasible", after)
        self.history.append((len(self.trail.starts), variable, before))
        self.feasible[variable] = after
        if self.core.recorder and after != before:
            self.core.record("narrowed", variable=variable, literal=literal, feasible=after)
        if after.lower and after.upper:
            if blamed := blame_empty(after):
                return self.explain(variable, blamed)
            if after.lower.value == after.upper.value:
                self.core.hurry(variable)
        return None

    def explain(self, variable: str, blamed: list[Literal]) -> Lemma:
        """The blamed literals imply one of the conclusions, and those are false on the trail."""
        premises = [self.trail.atom[literal] for literal in blamed]
        if len(premises) == 2:
            name, steps = "fourier_motzkin", [fourier_motzkin(variable, *premises)]
        else:
            name, steps = "explain_disequality", explain_disequality(variable, *premises)
        if not isinstance(steps, (list, tuple)) or not all(map(_is_step, steps)):
            raise unusable(name, steps)
        conclusions = [step.conclusion for step in steps]
        if len(blamed) == 3 and blamed[0] == blamed[1]:
            # From one equation come `s < n` and `s > n`, which one literal can say.
            conclusions = [first._replace(relation="!=") for first in conclusions[:1]]
        new = [self.core.literal(one) for one in conclusions if one.coefficients]
        return Lemma([*dict.fromkeys([*(-literal for literal in blamed), *new])], steps)

    def decide(self, variable: Variable) -> Any:
        if variable not in self.feasible:
            return None
        value = pick_value(self.feasible[variable], self.core.last.get(variable))
        if not hasattr(value, "denominator"):
            raise unusable("pick_value", value)
        return Rational(value)


def _is_step(step: object) -> bool:
    return isinstance(step, Farkas) and isinstance(step.conclusion, Constraint)
