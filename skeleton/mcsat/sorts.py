"""The plugin that decides values of declared sorts. This file is given."""

from collections.abc import Set
from typing import Any

from smtlab import Core, Equation, Lemma, Literal, Plugin, Variable
from smtlab.mcsat.plugin import TRANSITIVITY
from smtlab.terms.sorts import REAL

# A true equation or disequality, and the one of its two sides that has a value.
Restriction = tuple[Literal, str]


class SortPlugin(Plugin):
    """Gives values to variables of declared sorts. A value is an integer, used only as a label.

    A declared sort has as many values as are needed. So a variable has none left only if it must
    equal two different values, or must both equal and differ from one.
    """

    def __init__(self, core: Core) -> None:
        """Start with no variables."""
        super().__init__(core)
        # For each variable, the atoms that equate it with another one, and that other one.
        self.equations: dict[Variable, dict[Literal, str]] = {}
        # For each variable, what it must equal (at most one entry) and differ from, by value.
        self.equal: dict[Variable, dict[int, Restriction]] = {}
        self.unequal: dict[Variable, dict[int, Restriction]] = {}
        # For each entry made in those two, its level and the dict that it went into.
        self.history: list[tuple[int, dict[int, Restriction]]] = []
        # The latest new value. No variable has ever had a greater one.
        self.unused = 0

    def on_variable(self, variable: Variable) -> None:
        """Note a new variable of a declared sort, or a new equation between two of them."""
        if isinstance(variable, str) and self.trail.sort[variable] != REAL:
            self.equations[variable], self.equal[variable], self.unequal[variable] = {}, {}, {}
        elif isinstance(variable, int) and isinstance(e := self.trail.atom.get(variable), Equation):
            self.equations[e.left][variable], self.equations[e.right][variable] = e.right, e.left

    def on_backtrack(self, level: int) -> None:
        """Drop the restrictions that were made above this level."""
        while self.history and self.history[-1][0] > level:
            self.history.pop()[1].popitem()

    def on_forget(self, variables: Set[Literal]) -> None:
        """Forget the equations of these atoms, which are about to be deleted."""
        for variable in variables:
            if isinstance(equation := self.trail.atom[variable], Equation):
                del self.equations[equation.left][variable]
                del self.equations[equation.right][variable]

    def propagate(self, start: int) -> Lemma | None:
        """Restrict the unassigned side of each assigned equation whose other side has a value.

        Return a valid clause that is false on the trail if some variable has no value left.
        """
        value, atom = self.trail.value, self.trail.atom
        for entry in self.trail.entries[start:]:
            if entry in self.equations:
                for variable, other in self.equations[entry].items():
                    if value[other] is None and value[variable] is not None:
                        literal = variable if value[variable] else -variable
                        if lemma := self.restrict(other, literal, entry):
                            return lemma
            elif type(equation := atom.get(entry)) is Equation:
                a, b, _ = equation
                if (value[a] is None) != (value[b] is None):
                    a, b = (a, b) if value[a] is None else (b, a)
                    if lemma := self.restrict(a, entry, b):
                        return lemma
        return None

    def restrict(self, variable: str, literal: Literal, side: str) -> Lemma | None:
        """Note that the true literal compares the unassigned variable with the assigned `side`.

        If that contradicts an earlier restriction, return an instance of transitivity that is false
        on the trail, such as `x ≠ a or x ≠ b or a = b`.
        """
        equal, unequal, value = self.equal[variable], self.unequal[variable], self.trail.value[side]
        is_equal = self.trail.atom[literal].is_equal
        clash = unequal.get(value) if is_equal else equal.get(value)
        if is_equal and equal and value not in equal:
            [clash] = equal.values()
        if clash:
            # The two sides are different variables, or the two literals would be one atom.
            same = self.core.equal(side, clash[1])
            return Lemma(
                [-literal, -clash[0], -same if self.trail.value[same] else same], TRANSITIVITY
            )
        table = equal if is_equal else unequal
        if value not in table:
            table[value] = literal, side
            self.history.append((self.trail.depth, table))
            if is_equal:
                self.core.hurry(variable)
        return None

    def decide(self, variable: Variable) -> Any:
        """The value that an equation forces, or else the last one if allowed, or else a new one."""
        if variable not in self.equal:
            return None
        for forced in self.equal[variable]:
            return forced
        last = self.core.last.get(variable)
        if last is not None and last not in self.unequal[variable]:
            return last
        self.unused += 1
        return self.unused
