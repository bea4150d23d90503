"""Model-written. Passes a non-bound to negate_bound, inside Or."""

from smtlab import And, Distinct, Eq, Ge, Gt, Le, Lt, Num, Or, Sub


def negate_bound(bound):
    match bound:
        case Le(Sub(y, x), Num(n)):
            return x - y <= -n - 1


def to_bounds(atom):
    y, x, n = atom.left.left, atom.left.right, atom.right.value
    match atom:
        case Le():
            return atom
        case Lt():
            return y - x <= n - 1
        case Ge():
            return x - y <= -n
        case Gt():
            return x - y <= -n - 1
        case Eq():
            return And(y - x <= n, x - y <= -n)
        case Distinct():
            return Or(y - x <= n - 1, negate_bound(atom))
