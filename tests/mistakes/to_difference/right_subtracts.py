"""Model-written. Never mirrors: it moves everything to the left."""

from smtlab import ZERO, Num, Sub


def parts(side):
    match side:
        case Num(n):
            return ZERO, ZERO, n
        case Sub(y, x):
            return y, x, 0
    return side, ZERO, 0


def to_difference(atom):
    (a, b, m), (c, d, n) = parts(atom.left), parts(atom.right)
    plus = a if a is not ZERO else d
    minus = c if c is not ZERO else b
    return type(atom)(plus - minus, n - m)
