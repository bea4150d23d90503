"""Several theories behind one interface. This file is given.

It hands each literal to the theory that it belongs to. `theory.py` makes their models agree.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from smtlab import IncrementalTheory, Theory
from smtlab.cdclt.theory import Setting
from smtlab.sat.clauses import Clause, Literal


class Peers(IncrementalTheory):
    """Invariant: each theory has assumed just its own assumed literals, in order.

    A lazy theory assumes nothing. It gets those literals in `check`.
    """

    def __init__(self, theories: Sequence[Theory]) -> None:
        """Start with no atoms."""
        self.theories = self.member_theories = theories
        self.incremental = [one for one in theories if isinstance(one, IncrementalTheory)]
        # The same theories as a set, since it is asked about each literal.
        self.follow_trail: set[Any] = set(self.incremental)
        # The theory of each literal, for both signs. A literal may belong to none.
        self.theory_of: dict[Literal, Theory] = {}
        self.assumed: list[Literal] = []
        # What `preferences` begins with the first time.
        self.first_preferences: list[Literal] = []
        # For each theory, the positions of its own literals in `assumed`.
        self.positions: dict[Theory, list[int]] = {theory: [] for theory in theories}

    def start(self, setting: Setting) -> None:
        """Start each theory, with those of the facts that are its own."""
        self.first_preferences = setting.harmless_literals()
        for theory in self.incremental:
            theory.start(self.setting_for(theory, setting))

    def setting_for(self, theory: Theory, setting: Setting) -> Setting:
        """The setting as one theory sees it. It alone hears of the variables that it makes."""

        def own(literals: Sequence[Literal]) -> list[Literal]:
            """Those of this theory."""
            return [literal for literal in literals if self.theory_of.get(literal) is theory]

        def fresh() -> Literal:
            """A new variable."""
            variable = setting.fresh()
            self.theory_of[variable] = self.theory_of[-variable] = theory
            return variable

        return Setting(setting.wanted, own(setting.facts), own(setting.assumptions), fresh)

    def lemmas(self) -> Iterator[Clause]:
        """Those of all the theories."""
        for theory in self.theories:
            yield from theory.lemmas()

    def assume(self, literal: Literal) -> list[Literal] | None:
        """Hand the literal to its theory, and return that theory's conflict if it has one."""
        theory: Any = self.theory_of.get(literal)
        if theory is not None:
            self.positions[theory].append(len(self.assumed))
        self.assumed.append(literal)
        if theory in self.follow_trail:
            conflict = theory.assume(literal)
            return None if conflict is None else self.noted(theory, conflict)
        return None

    def settle(self) -> list[Literal] | None:
        """Let each theory do its postponed work, up to the first conflict."""
        for theory in self.incremental:
            if (conflict := theory.settle()) is not None:
                return self.noted(theory, conflict)
        return None

    def noted(self, theory: Theory, conflict: list[Literal]) -> list[Literal]:
        """Return this theory's conflict as it is. A subclass may tell the viewers."""
        return conflict

    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals, of all theories together."""
        del self.assumed[count:]
        for theory, positions in self.positions.items():
            if positions and positions[-1] >= count:
                del positions[bisect_left(positions, count) :]
                if isinstance(theory, IncrementalTheory):
                    theory.backtrack(len(positions))

    def propagate(self) -> list[Literal]:
        """Literals that some theory finds to follow from its own assumed ones."""
        return [literal for theory in self.incremental for literal in theory.propagate()]

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        """Assumed literals that imply this one, from the theory that propagated it."""
        theory = self.theory_of[literal]
        assert isinstance(theory, IncrementalTheory)
        return theory.explain(literal, bisect_left(self.positions[theory], count))

    def phase(self, variable: Literal) -> bool | None:
        """The advice of the variable's theory."""
        theory = self.theory_of.get(variable)
        return theory.phase(variable) if isinstance(theory, IncrementalTheory) else None

    def preferences(self) -> list[Literal]:
        """The literals that any theory would like to have tried first.

        The first call also advises against every atom that can be avoided.
        """
        found, self.first_preferences = self.first_preferences, []
        return found + [literal for theory in self.incremental for literal in theory.preferences()]

    def literals_of(self, theory: Theory) -> list[Literal]:
        """The assumed literals of this theory."""
        return [self.assumed[at] for at in self.positions[theory]]

    def report(self) -> str:
        """What the theories have to say."""
        return "\n".join(filter(None, (theory.report() for theory in self.theories)))
