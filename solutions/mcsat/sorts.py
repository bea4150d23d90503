"""The plugin that decides values of declared sorts. This file is given."""

from collections.abc import Set
from typing import Any

from smtlab import Core, Equation, Lemma, Literal, Plugin, Variable
from smtlab.mcsat.plugin import TRANSITIVITY
from smtlab.terms.sorts import REAL

# A true literal, and its side that has a value.
Demand = tuple[Literal, str]


class SortPlugin(Plugin):
    """A variable takes the value that an equation demands, or its last one, or else a new one."""

    def __init__(self, core: Core) -> None:
        super().__init__(core)
        self.neighbours: dict[Variable, dict[Literal, str]] = {}
        # For each variable, what it must equal (at most one entry) and differ from, by value.
        self.equal: dict[Variable, dict[int, Demand]] = {}
        self.unequal: dict[Variable, dict[int, Demand]] = {}
        self.history: list[tuple[int, dict[int, Demand]]] = []
        self.unused = 0

    def on_variable(self, variable: Variable) -> None:
        if isinstance(variable, str) and self.trail.sort[variable] != REAL:
            self.neighbours[variable], self.equal[variable], self.unequal[variable] = {}, {}, {}
        elif isinstance(variable, int) and isinstance(e := self.trail.atom.get(variable), Equation):
            self.neighbours[e.left][variable], self.neighbours[e.right][variable] = e.right, e.left

    def on_backtrack(self, level: int) -> None:
        while self.history and self.history[-1][0] > level:
            self.history.pop()[1].popitem()

    def on_forget(self, variables: Set[Literal]) -> None:
        for variable in variables:
            if isinstance(equation := self.trail.atom[variable], Equation):
                del self.neighbours[equation.left][variable]
                del self.neighbours[equation.right][variable]

    def propagate(self, start: int) -> Lemma | None:
        value, atom = self.trail.value, self.trail.atom
        for entry in self.trail.entries[start:]:
            if entry in self.neighbours:
                for variable, other in self.neighbours[entry].items():
                    if value[other] is None and value[variable] is not None:
                        literal = variable if value[variable] else -variable
                        if lemma := self.demand(other, literal, entry):
                            return lemma
            elif type(equation := atom.get(entry)) is Equation:
                a, b, _ = equation
                if (value[a] is None) != (value[b] is None):
                    a, b = (a, b) if value[a] is None else (b, a)
                    if lemma := self.demand(a, entry, b):
                        return lemma
        return None

    def demand(self, variable: str, literal: Literal, side: str) -> Lemma | None:
        """The literal compares the unassigned variable with `side`, which has a value."""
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
        if variable not in self.equal:
            return None
        for demanded in self.equal[variable]:
            return demanded
        last = self.core.last.get(variable)
        if last is not None and last not in self.unequal[variable]:
            return last
        self.unused += 1
        return self.unused
