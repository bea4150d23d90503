"""Model-written. Swaps the sides and keeps the operator.

Mistake: direction
"""

from smtlab import ZERO, Num, Var


def to_difference(atom):
    op, left, right = type(atom), atom.left, atom.right
    if isinstance(left, Num):
        op, left, right = op, right, left
    if isinstance(right, Var):
        return op(left - right, 0)
    if isinstance(left, Var):
        return op(left - ZERO, right)
    return op(left, right)
