"""Lab 04: strict bounds over the reals, by an infinitesimal (Dutertre and de Moura, 2006)."""

from fractions import Fraction

from smtlab import Delta, Ge, Gt, Le, Lt, Node, NotStarted, Num, Sub, Term, Var


def real_edge(atom: Term, truth: bool) -> tuple[str, str, Delta]:
    """The edge `(source, target, weight)` that says that the atom has this truth value.

    The atom is `y - x op n` over the reals, where op is `<=`, `<`, `>=` or `>`, and n is an int or
    a Fraction. The nodes are the variables' names. A strict bound has one δ less than its number.
    """
    raise NotStarted("real_edge")  # TODO: your code replaces this line


def exact_model(
    potential: dict[Node, Delta], edges: list[tuple[Node, Node, Delta]]
) -> dict[Node, Fraction]:
    """Give each node of the potential an int or a Fraction, so that every edge holds.

    The potential satisfies each edge `(source, target, weight)` for all δ that are small enough.
    An edge of weight n holds if `target - source <= n`, and one of weight n - δ if that is `< n`.
    """
    raise NotStarted("exact_model")  # TODO: your code replaces this line
