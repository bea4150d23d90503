"""The plugin for linear real arithmetic that lab 06's exercises add up to. This file is given.

A constraint is *unit* if just one of its variables has no value. Once its literal is assigned, it
then restricts that variable's feasible set.
"""

from collections.abc import Iterator, Set
from math import inf
from typing import Any

from smtlab import Constraint, Farkas, Feasible, Lemma, Literal, Plugin, Variable
from smtlab.arith.linear import Rational
from smtlab.base.errors import unusable
from smtlab.mcsat.core import Core
from smtlab.terms.sorts import REAL

from .bound_lemmas import contradictions
from .explanations import explain_disequality, fourier_motzkin
from .values import blame_empty, evaluate_literal, narrow_feasible, pick_value


class Watch:
    """The variables of the constraint `atom`, of which only `first` and `second` are watched.

    After propagation, one of these two has a value only if all the `others` have theirs. So they
    show whether the constraint is unit. If it has just one variable, that is both.
    """

    __slots__ = ("atom", "first", "others", "second")

    def __init__(self, atom: Literal, variables: list[str]) -> None:
        """The `variables` must have the unassigned ones first, then the others by falling level."""
        self.atom = atom
        self.first = variables[0]
        self.second = variables[1] if len(variables) > 1 else variables[0]
        self.others = variables[2:]


class RealPlugin(Plugin):
    """Evaluates linear constraints, and gives each real variable a value that they allow.

    Invariant after a `propagate` with no conflict: each unassigned variable's feasible set is not
    empty, and has just the values that satisfy the true constraints that are unit in it.
    """

    def __init__(self, core: Core) -> None:
        """Start with no variables and no constraints."""
        super().__init__(core)
        self.feasible: dict[str, Feasible] = {}
        # The sets that were replaced, each with its level and its variable.
        self.history: list[tuple[int, str, Feasible]] = []
        # For each real variable, the watches in which it is `first` or `second`.
        self.watchers: dict[Variable, list[Watch]] = {}
        # The watch of each constraint's literal, for both signs.
        self.watch: dict[Literal, Watch] = {}

    def on_variable(self, variable: Variable) -> None:
        """Give a new real variable the whole line, or a new constraint its watch."""
        trail = self.trail
        if isinstance(variable, str) and trail.sort[variable] == REAL:
            self.feasible[variable], self.watchers[variable] = Feasible(), []
        elif isinstance(variable, int) and isinstance(atom := trail.atom.get(variable), Constraint):
            value, level = trail.value, trail.level
            names = sorted(atom.coefficients, key=lambda x: -inf if value[x] is None else -level[x])
            self.watch[variable] = self.watch[-variable] = watch = Watch(variable, names)
            for name in names[:2]:
                self.watchers[name].append(watch)

    def on_evaluable(self, variable: Literal) -> None:
        """If this atom is a constraint, assign it at the level of the last of its variables."""
        if variable in self.watch:
            level = max(map(self.trail.level.__getitem__, self.trail.atom[variable].coefficients))
            holds = evaluate_literal(self.trail, variable)
            self.trail.evaluated(variable if holds else -variable, level)

    def on_backtrack(self, level: int) -> None:
        """Restore the feasible sets to what they were at this level."""
        history, feasible = self.history, self.feasible
        while history and history[-1][0] > level:
            _, variable, feasible[variable] = history.pop()

    def on_forget(self, variables: Set[Literal]) -> None:
        """Stop watching these atoms, which are about to be deleted."""
        for watches in self.watchers.values():
            watches[:] = [watch for watch in watches if watch.atom not in variables]
        self.watch = {lit: own for lit, own in self.watch.items() if own.atom not in variables}

    def lemmas(self) -> Iterator[Lemma]:
        """Valid clauses that forbid contradictory bounds on one sum, with their certificates."""
        atom = self.trail.atom
        for low, high in contradictions({literal: atom[literal] for literal in self.watch}):
            variable = min(atom[low].coefficients)
            yield Lemma([-low, -high], [fourier_motzkin(variable, atom[low], atom[high])])

    def propagate(self, start: int) -> Lemma | None:
        """Narrow by each true constraint that is now unit, and evaluate those that are complete.

        Return a valid clause that is false on the trail if some feasible set becomes empty.
        """
        value, watches = self.trail.value, self.watch
        for entry in self.trail.entries[start:]:
            lemma = None
            if entry in watches:
                watch = watches[entry]
                first, second = watch.first, watch.second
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
        """This real variable has got a value. Deal with the constraints that were waiting for it.

        One with a single variable left is unit, and one with none is evaluated. A lemma is a
        conflict, as in `propagate`.
        """
        trail, value, watchers = self.trail, self.trail.value, self.watchers
        waiting = watchers[variable]
        kept = watchers[variable] = []
        complete = []
        for watch in waiting:
            partner = watch.second if watch.first == variable else watch.first
            if value[partner] is None:
                others = watch.others
                for name in others:
                    if value[name] is None:
                        others[others.index(name)] = variable
                        watch.first, watch.second = partner, name
                        watchers[name].append(watch)
                        break
                else:
                    kept.append(watch)
                    atom = watch.atom
                    if value[atom] is not None and (
                        lemma := self.narrow(partner, atom if value[atom] else -atom)
                    ):
                        kept += waiting[waiting.index(watch) + 1 :]
                        return lemma
            else:
                kept.append(watch)
                if value[watch.atom] is None:
                    complete.append(watch.atom)
        level = trail.depth
        for atom in complete:
            trail.evaluated(atom if evaluate_literal(trail, atom) else -atom, level)
        return None

    def narrow(self, variable: str, literal: Literal) -> Lemma | None:
        """Restrict the variable by a true literal that is unit in it. Explain an empty result."""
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
        """A valid clause that is false now, from literals that leave the variable no value.

        It says that the blamed literals imply one of some conclusions without the variable.
        """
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
        """A value from a real variable's feasible set. None for any other variable."""
        if variable not in self.feasible:
            return None
        value = pick_value(self.feasible[variable], self.core.last.get(variable))
        if not hasattr(value, "denominator"):
            raise unusable("pick_value", value)
        return Rational(value)


def _is_step(step: object) -> bool:
    """Is this result of an exercise a `Farkas` step that concludes a constraint?"""
    return isinstance(step, Farkas) and isinstance(step.conclusion, Constraint)
