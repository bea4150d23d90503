"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from itertools import combinations
from typing import Any

from ...course.paper.problem import Block, Key
from ...mcsat.mocks import MockCore
from ...solver.reference import reference
from ...terms.sorts import BOOL, REAL, Sort
from ...terms.terms import Function, Term, Var
from ...views.graphs import draw
from .paper import Run, Values, applications, arguments, point, value_text


def _term(text: str, values: Values) -> Term:
    def sort(name: str) -> Sort:
        return BOOL if isinstance(values[name], bool) else REAL

    if not (args := arguments(text)):
        return Var(text, sort(text))
    function = Function(text[0], tuple(map(sort, args)), sort(text))
    return function(*(_term(arg, values) for arg in args))


def fill_the_table(run: Run) -> Key:
    """It has a step for each application, and one for the backtrack."""
    values, core, plugin = run.values, MockCore(), reference("mcsat.applications")
    core.read(*(_term(text, values) for text in values))
    table: dict[Any, Any] = {}
    lines, steps = [], list[list[Block]]()
    for level, (text, value) in enumerate(values.items(), start=1):
        core.decide(_term(text, values), value)
        for term in (term for term in applications(values) if run.completed(term) == level):
            size, row = len(table), f"{point(term, values)} = {values[term]}"
            plugin.enter_application(core.trail, table, core.application[term])
            words = f"On level {level}, {term} is complete, and says {row}."
            if len(table) > size:
                lines.append(f"{term}: {row}, level {level}")
            steps.append([f"{words} {'It is entered.' if len(table) > size else 'That is known.'}"])
    plugin.undo_entries(table, run.back)
    core.backtrack(run.back)
    staying = ", ".join(application.result for application, _ in table.values())
    ending = f"The entries of levels above {run.back} go. What stays is: {staying}."
    picture = draw(core.trail, caption="The trail after the backtrack.")
    return Key("\n".join([*lines, staying]), [*steps, [ending, picture]])


def congruence_lemma(values: Values) -> Key:
    calls = applications(values)
    first, second = next(
        (s, t)
        for s, t in combinations(calls, 2)
        if point(s, values) == point(t, values) and values[s] != values[t]
    )

    def literals(x: str, y: str) -> str:
        """Those that compare two corresponding variables, with the signs that are false."""
        if isinstance(values[x], bool):
            return " ∨ ".join(f"¬{name}" if values[name] else name for name in (x, y))
        return f"{x} {'≠' if values[x] == values[y] else '='} {y}"

    pairs = [(x, y) for x, y in zip(arguments(first), arguments(second), strict=True) if x != y]
    differ, agree = " ∨ ".join(literals(x, y) for x, y in pairs), literals(first, second)
    core = MockCore()
    for text in dict.fromkeys([*arguments(first), *arguments(second), first, second]):
        core.decide(_term(text, values), values[text])
    rows = [[term, point(term, values), value_text(values[term])] for term in calls]
    return Key(
        f"{first}, {second}\n{differ} ∨ {agree}",
        [
            ["Put in the values of the arguments.", [["application", "point", "result"], *rows]],
            [
                f"{first} and {second} have the same point, and different results.",
                draw(core.trail, caption="The values that matter, in one possible order."),
            ],
            [
                f"If their arguments differ, then {differ}. A position with the same variable in "
                "both needs no literal."
            ],
            [f"If their results agree, then {agree}. So the lemma is {differ} ∨ {agree}."],
        ],
    )
