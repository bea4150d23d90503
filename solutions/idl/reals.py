"""Lab 04: strict bounds over the reals, by an infinitesimal (Dutertre and de Moura, 2006)."""

from fractions import Fraction

from smtlab import Delta, Ge, Gt, Le, Lt, Node, NotStarted, Num, Sub, Term, Var


def real_edge(atom: Term, truth: bool) -> tuple[str, str, Delta]:
    """The edge `(source, target, weight)` that says that the atom has this truth value.

    The atom is `y - x op n` over the reals, where op is `<=`, `<`, `>=` or `>`, and n is an int or
    a Fraction. The nodes are the variables' names. A strict bound has one δ less than its number.
    """
    ### BEGIN SOLUTION
    match atom.args:
        case Sub(Var(y), Var(x)), Num(n):
            is_upper = isinstance(atom, (Le, Lt)) == truth
            is_strict = isinstance(atom, (Lt, Gt)) == truth
            deltas = -1 if is_strict else 0
            return (x, y, Delta(n, deltas)) if is_upper else (y, x, Delta(-n, deltas))
    raise ValueError(f"{atom} does not compare a difference with a number")
    ### END SOLUTION


def exact_model(
    potential: dict[Node, Delta], edges: list[tuple[Node, Node, Delta]]
) -> dict[Node, Fraction]:
    """Give each node of the potential an int or a Fraction, so that every edge holds.

    The potential satisfies each edge `(source, target, weight)` for all δ that are small enough.
    An edge of weight n holds if `target - source <= n`, and one of weight n - δ if that is `< n`.
    """
    ### BEGIN SOLUTION
    delta = Fraction(1)
    for source, target, weight in edges:
        slack = weight - (potential[target] - potential[source])
        if slack.deltas < 0:
            delta = min(delta, Fraction(slack.number, -slack.deltas))
    return {node: value.number + value.deltas * delta for node, value in potential.items()}
    ### END SOLUTION
