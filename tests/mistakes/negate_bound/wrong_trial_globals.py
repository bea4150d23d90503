"""Model-written. Uses the global x and y of the notebook.

Mistake: own-variables
"""

from smtlab import Ints

x, y = Ints("x y")


def negate_bound(bound):
    n = bound.right.value
    return x - y <= -n - 1
