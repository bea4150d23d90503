"""Model-written. Turns the edge, but not the number.

Mistake: direction
"""

from smtlab import Delta, Gt, Le, Lt, Num, Sub, Var


def real_edge(atom, truth):
    match atom.args:
        case Sub(Var(y), Var(x)), Num(n):
            is_upper = isinstance(atom, (Le, Lt)) == truth
            is_strict = isinstance(atom, (Lt, Gt)) == truth
            deltas = -1 if is_strict else 0
            return (x, y, Delta(n, deltas)) if is_upper else (y, x, Delta(n, deltas))
    raise ValueError(f"{atom} does not compare a difference with a number")
