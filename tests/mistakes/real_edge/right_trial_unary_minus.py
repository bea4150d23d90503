"""Model-written. Negates with unary minus and returns Edge."""

from smtlab import Delta, Edge, Ge, Gt, Le, Lt, Num, Sub, Var


def real_edge(atom, truth):
    match atom:
        case Le(Sub(Var(y), Var(x)), Num(n)):
            a, b, w = x, y, Delta(n)
        case Lt(Sub(Var(y), Var(x)), Num(n)):
            a, b, w = x, y, Delta(n, -1)
        case Ge(Sub(Var(y), Var(x)), Num(n)):
            a, b, w = y, x, Delta(-n)
        case Gt(Sub(Var(y), Var(x)), Num(n)):
            a, b, w = y, x, Delta(-n, -1)
    if truth:
        return a, b, w
    return Edge(b, a, -w - Delta(0, 1))
