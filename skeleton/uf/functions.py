"""Lab 05: functions as finite tables, and doing without functions."""

from collections.abc import Hashable
from itertools import combinations

from smtlab import And, Apply, Egraph, Eq, Implies, Node, NotStarted, Term, Var


def function_tables(egraph: Egraph) -> dict[Hashable, dict[tuple[Node, ...], Node]]:
    """For each function, a dict from tuples of arguments to results. A class's value is its root.

    The classes are closed under congruence. There is a row for each application, and no other.
    """
    raise NotStarted("function_tables")  # TODO: your code replaces this line


def ackermann_constraints(names: dict[Apply, Var]) -> list[Term]:
    """Formulas without functions that hold exactly if these variables can be those applications.

    `names` has a variable for each application, nested ones too. Every other argument is a variable
    already. No function is Boolean, or has a Boolean argument.
    """
    raise NotStarted("ackermann_constraints")  # TODO: your code replaces this line
