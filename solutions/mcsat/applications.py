"""Lab 07: congruence by values. Equal arguments must give equal results."""

from typing import Any

from smtlab import (
    Application,
    Clause,
    Core,
    Equation,
    Lemma,
    Literal,
    NotStarted,
    Table,
    Trail,
    Variable,
    Watches,
)


def move_watches(
    trail: Trail, watches: Watches, variable: Variable
) -> list[Application | Equation]:
    """The variable has just got a value. Return the items that watch it and are now complete.

    An item is complete if all its `variables` have values. It then stays in `watches[variable]`.
    Every other item of that list moves to the list of one of its variables that has no value.
    """
    ### BEGIN SOLUTION
    value, complete = trail.value, []
    for item in watches[variable]:
        for other in item.variables:
            if value[other] is None:
                watches[other].append(item)
                break
        else:
            complete.append(item)
    watches[variable] = complete
    return complete
    ### END SOLUTION


def enter_application(trail: Trail, table: Table, application: Application) -> Application | None:
    """Look an application up under the key `(function, value of each argument, …)`.

    It has become complete on the current level. If the key is new, enter `(application, level)`
    under it. Otherwise leave the table as it is. Return the application that is there if its result
    has another value, or else None.
    """
    ### BEGIN SOLUTION
    value = trail.value
    key = (application.function, *map(value.__getitem__, application.args))
    other, _ = table.setdefault(key, (application, trail.depth))
    return other if value[other.result] != value[application.result] else None
    ### END SOLUTION


def undo_entries(table: Table, level: int) -> None:
    """Delete the entries that were made above this level.

    The dict's order is the order in which they were made. Look only at those that go, and one more.
    """
    ### BEGIN SOLUTION
    while table:
        key, entry = table.popitem()
        if entry[1] <= level:
            table[key] = entry
            break
    ### END SOLUTION


def congruence_lemma(core: Core, first: Application, second: Application) -> Clause:
    """A valid clause that is false, since these two have equal arguments and different results.

    It says that some two arguments differ, or else the results agree. `core.equal(a, b)` is the
    literal `a = b` for two different names. A Boolean variable is an int, and has no equation: use
    the variable itself, with the sign that makes it false. A position at which both have the same
    variable gives no literal, and the clause has no others. A literal may be repeated.
    """
    ### BEGIN SOLUTION
    value = core.trail.value

    def now_false(a: Variable, b: Variable) -> Clause:
        """The literals that compare two corresponding variables, with the signs that are false."""
        if isinstance(a, int) and isinstance(b, int):
            return [-a if value[a] else a, -b if value[b] else b]
        equal = core.equal(a, b)
        return [-equal if value[a] == value[b] else equal]

    pairs = zip(first.variables, second.variables, strict=True)
    return [literal for a, b in pairs if a != b for literal in now_false(a, b)]
    ### END SOLUTION


def evaluate_equation(core: Core, equation: Equation) -> None:
    """Both sides have values. Unless its literal is assigned, put it or its negation on the trail.

    `core.find(equation)` is that literal. Use `trail.evaluated`, with the lowest level at which
    both sides had their values. That need not be the current one.
    """
    ### BEGIN SOLUTION
    trail, literal = core.trail, core.find(equation)
    if trail.value[literal] is None:
        left, right, is_equal = equation
        holds = (trail.value[left] == trail.value[right]) == is_equal
        level = max(trail.level[left], trail.level[right])
        trail.evaluated(literal if holds else -literal, level)
    ### END SOLUTION


def propagate_functions(core: Core, watches: Watches, table: Table, start: int) -> Lemma | None:
    """The plugin's `propagate`: deal with `core.trail.entries` from position `start` on.

    An entry is a name or a literal of either sign, and not every variable is a key of `watches`.
    Evaluate each equation that is now complete, and enter each such application. At the first two
    that disagree, return `Lemma(clause, (one application, the other))`.
    """
    ### BEGIN SOLUTION
    trail = core.trail
    for entry in trail.entries[start:]:
        variable = entry if type(entry) is str else abs(entry)
        if watches.get(variable):
            for item in move_watches(trail, watches, variable):
                if isinstance(item, Equation):
                    evaluate_equation(core, item)
                elif other := enter_application(trail, table, item):
                    return Lemma(congruence_lemma(core, other, item), (other, item))
    return None
    ### END SOLUTION
