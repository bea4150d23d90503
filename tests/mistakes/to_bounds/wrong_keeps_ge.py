"""Model-written. Leaves a >= in the result.

Mistake: operator
"""

from smtlab import And, Distinct, Eq, Ge, Gt, Le, Lt, Or


def to_bounds(atom):
    y, x = atom.left.args
    n = atom.right.value
    return {
        Le: y - x <= n,
        Lt: y - x <= n - 1,
        Ge: x - y <= -n,
        Gt: x - y <= -n - 1,
        Eq: And(y - x <= n, y - x >= n),
        Distinct: Or(y - x <= n - 1, x - y <= -n - 1),
    }[type(atom)]
