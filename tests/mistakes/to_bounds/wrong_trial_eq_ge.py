"""Model-written. Leaves a >= in Eq.

Mistake: operator
"""

from smtlab import And, Distinct, Eq, Ge, Gt, Le, Lt, Or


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
            return And(y - x <= n, y - x >= n)
        case Distinct():
            return Or(y - x <= n - 1, x - y <= -n - 1)
