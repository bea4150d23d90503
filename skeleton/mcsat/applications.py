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
    raise NotStarted("move_watches")  # TODO: your code replaces this line


def enter_application(trail: Trail, table: Table, application: Application) -> Application | None:
    """Look an application up under the key `(function, value of each argument, …)`.

    It has become complete on the current level. If the key is new, enter `(application, level)`
    under it. Otherwise leave the table as it is. Return the application that is there if its result
    has another value, or else None.
    """
    raise NotStarted("enter_application")  # TODO: your code replaces this line


def undo_entries(table: Table, level: int) -> None:
    """Delete the entries that were made above this level.

    The dict's order is the order in which they were made. Look only at those that go, and one more.
    """
    raise NotStarted("undo_entries")  # TODO: your code replaces this line


def congruence_lemma(core: Core, first: Application, second: Application) -> Clause:
    """A valid clause that is false, since these two have equal arguments and different results.

    It says that some two arguments differ, or else the results agree. `core.equal(a, b)` is the
    literal `a = b` for two different names. A Boolean variable is an int, and has no equation: use
    the variable itself, with the sign that makes it false. A position at which both have the same
    variable gives no literal, and the clause has no others. A literal may be repeated.
    """
    raise NotStarted("congruence_lemma")  # TODO: your code replaces this line


def evaluate_equation(core: Core, equation: Equation) -> None:
    """Both sides have values. Unless its literal is assigned, put it or its negation on the trail.

    `core.find(equation)` is that literal. Use `trail.evaluated`, with the lowest level at which
    both sides had their values. That need not be the current one.
    """
    raise NotStarted("evaluate_equation")  # TODO: your code replaces this line


def propagate_functions(core: Core, watches: Watches, table: Table, start: int) -> Lemma | None:
    """The plugin's `propagate`: deal with `core.trail.entries` from position `start` on.

    An entry is a name or a literal of either sign, and not every variable is a key of `watches`.
    Evaluate each equation that is now complete, and enter each such application. At the first two
    that disagree, return `Lemma(clause, (one application, the other))`.
    """
    raise NotStarted("propagate_functions")  # TODO: your code replaces this line
