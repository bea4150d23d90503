"""Model-written. Builds a Comparison."""

from smtlab import ZERO, Comparison, Distinct, Eq, Ge, Gt, Le, Lt, Num, Sub, Var


def to_difference(atom):
    mirror = {Lt: Gt, Gt: Lt, Le: Ge, Ge: Le, Eq: Eq, Distinct: Distinct}
    op = type(atom)
    match atom:
        case Comparison(Sub(y, x), Num(n)):
            return atom
        case Comparison(Num(n), Sub(y, x)):
            return mirror[op](y - x, n)
        case Comparison(Var() as y, Var() as x):
            return Comparison(y - x, 0)
        case Comparison(Var() as x, Num(n)):
            return op(x - ZERO, n)
        case Comparison(Num(n), Var() as x):
            return mirror[op](x - ZERO, n)
