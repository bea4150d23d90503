"""Model-written. Uses the bitwise complement, which is -n - 1."""


def negate_bound(bound):
    y, x = bound.left.args
    n = bound.right.value
    return x - y <= ~n
