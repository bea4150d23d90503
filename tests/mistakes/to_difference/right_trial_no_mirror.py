"""Model-written. Subtracts and never mirrors."""

from smtlab import ZERO, Num, Sub


def to_difference(atom):
    def split(t):
        if isinstance(t, Num):
            return [], [], t.value
        return ([t.left], [t.right], 0) if isinstance(t, Sub) else ([t], [], 0)

    p, m, a = split(atom.left)
    q, r, b = split(atom.right)
    return type(atom)((p + r + [ZERO])[0] - (m + q + [ZERO])[0], b - a)
