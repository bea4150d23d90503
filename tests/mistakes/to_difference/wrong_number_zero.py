"""Model-written. Subtracts the number 0.

Mistake: number-zero
"""

from smtlab import Ge, Gt, Le, Lt, Num, Var

MIRROR = {Lt: Gt, Gt: Lt, Le: Ge, Ge: Le}


def to_difference(atom):
    op, left, right = type(atom), atom.left, atom.right
    if isinstance(left, Num):
        op, left, right = MIRROR.get(op, op), right, left
    if isinstance(right, Var):
        return op(left - right, 0)
    if isinstance(left, Var):
        return op(left - 0, right)
    return op(left, right)
