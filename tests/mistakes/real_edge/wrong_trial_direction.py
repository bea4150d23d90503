"""Model-written. Points the edges the other way.

Mistake: direction
"""

from smtlab import Delta, Ge, Gt, Le, Lt, Num, Sub, Var


def real_edge(atom, truth):
    match atom:
        case Le(Sub(Var(x), Var(y)), Num(n)):
            a, b, w = x, y, Delta(n)
        case Lt(Sub(Var(x), Var(y)), Num(n)):
            a, b, w = x, y, Delta(n, -1)
        case Ge(Sub(Var(x), Var(y)), Num(n)):
            a, b, w = y, x, Delta(-n)
        case Gt(Sub(Var(x), Var(y)), Num(n)):
            a, b, w = y, x, Delta(-n, -1)
    if truth:
        return a, b, w
    return b, a, Delta(-w.number, -1 - w.deltas)
