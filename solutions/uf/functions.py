"""Lab 05: functions as finite tables, and doing without functions."""

from collections.abc import Hashable
from itertools import combinations

from smtlab import And, Apply, Egraph, Eq, Implies, Node, NotStarted, Term, Var


def function_tables(egraph: Egraph) -> dict[Hashable, dict[tuple[Node, ...], Node]]:
    """For each function, a dict from tuples of arguments to results. A class's value is its root.

    The classes are closed under congruence. There is a row for each application, and no other.
    """
    ### BEGIN SOLUTION
    root = egraph.root
    tables: dict[Hashable, dict[tuple[Node, ...], Node]] = {}
    for node, (function, args) in egraph.application.items():
        tables.setdefault(function, {})[tuple(root[arg] for arg in args)] = root[node]
    return tables
    ### END SOLUTION


def ackermann_constraints(names: dict[Apply, Var]) -> list[Term]:
    """Formulas without functions that hold exactly if these variables can be those applications.

    `names` has a variable for each application, nested ones too. Every other argument is a variable
    already. No function is Boolean, or has a Boolean argument.
    """
    ### BEGIN SOLUTION
    named: dict[Term, Var] = dict(names.items())
    by_function: dict[Hashable, list[Apply]] = {}
    for term in names:
        by_function.setdefault(term.function, []).append(term)
    constraints: list[Term] = []
    for terms in by_function.values():
        for s, t in combinations(terms, 2):
            pairs = zip(s.args, t.args, strict=True)
            same = [Eq(named.get(x, x), named.get(y, y)) for x, y in pairs if x is not y]
            constraints.append(Implies(And(same), Eq(names[s], names[t])))
    return constraints
    ### END SOLUTION
