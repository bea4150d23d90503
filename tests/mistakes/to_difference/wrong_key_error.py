"""Model-written. The table lacks = and distinct."""

from smtlab import ZERO, Ge, Gt, Le, Lt, Num, Var

MIRROR = {Lt: Gt, Gt: Lt, Le: Ge, Ge: Le}


def to_difference(atom):
    op, left, right = type(atom), atom.left, atom.right
    if isinstance(left, Num):
        op, left, right = MIRROR[op], right, left
    if isinstance(right, Var):
        return op(left - right, 0)
    if isinstance(left, Var):
        return op(left - ZERO, right)
    return op(left, right)
