"""Model-written. Makes a variable of its own for 0.

Mistake: stranger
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
        return op(left - Var("zero"), right)
    return op(left, right)
